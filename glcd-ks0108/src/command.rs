//! The chip's RAM, instructions and status byte.

pub const COLUMNS: u8 = 64;
pub const PAGES: u8 = 8;

pub const fn display(on: bool) -> u8 {
    0x3e | on as u8
}

pub const fn column(column: u8) -> u8 {
    0x40 | column
}

pub const fn page(page: u8) -> u8 {
    0xb8 | page
}

pub const fn start_line(line: u8) -> u8 {
    0xc0 | line
}

pub const STATUS_BUSY: u8 = 1 << 7;
/// Several module sheets say the opposite; Samsung's own say that 1 is off.
const STATUS_OFF: u8 = 1 << 5;
pub const STATUS_RESET: u8 = 1 << 4;
pub const STATUS_ZEROS: u8 = !(STATUS_BUSY | STATUS_OFF | STATUS_RESET);

/// What one chip says about itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// It would lose a write.
    pub busy: bool,
    /// It is being reset.
    pub in_reset: bool,
    /// It shows its RAM.
    pub on: bool,
}

impl Status {
    pub(crate) const fn from_byte(byte: u8) -> Self {
        Self {
            busy: byte & STATUS_BUSY != 0,
            in_reset: byte & STATUS_RESET != 0,
            on: byte & STATUS_OFF == 0,
        }
    }
}
