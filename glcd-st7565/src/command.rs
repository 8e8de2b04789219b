//! The chip's RAM, commands and status byte.

use glcd_core::units::Nanoseconds;

/// The wait after a software reset: as after a pulse on the pin.
pub const RESET_TIME: Nanoseconds = Nanoseconds(1_000_000);

pub const COLUMNS: u8 = 132;
/// The page after the picture's eight. Only its bit 0 exists.
pub const ICON_PAGE: u8 = 8;
pub const LINES: u8 = 64;
pub const MAX_RATIO: u8 = 7;
pub const MAX_VOLUME: u8 = 63;

/// The order in which the chip scans its segment (column) or common (row) outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// From output 0 up: command `A0` or `C0`.
    Normal,
    /// From the last output down: command `A1` or `C8`.
    Reversed,
}

impl Direction {
    pub(crate) const fn reversed_if(self, reverse: bool) -> Self {
        if matches!(self, Self::Reversed) != reverse {
            Self::Reversed
        } else {
            Self::Normal
        }
    }
}

/// Which of its duty's two bias ratios the chip makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BiasSetting {
    /// Command `A2`: 1/9 at a duty of 1/65, 1/6 at 1/33, and otherwise 1/8.
    Fine,
    /// Command `A3`: 1/7 at a duty of 1/65, 1/5 at 1/33, and otherwise 1/6.
    Coarse,
}

/// How many times the charge pump multiplies the supply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Booster {
    /// Two, three or four times, as the capacitors are wired. Reset selects it.
    UpTo4 = 0b00,
    /// Five times.
    Times5 = 0b01,
    /// Six times. Only the ST7565R has it.
    Times6 = 0b11,
}

/// What the static indicator, a single segment with outputs of its own, does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Indicator {
    /// It is off.
    Off = 0,
    /// It blinks about once a second.
    SlowBlink = 1,
    /// It blinks about twice a second.
    FastBlink = 2,
    /// It is on.
    On = 3,
}

/// Every command of the data sheet but the factory test, for [`St7565::send`](crate::St7565::send).
///
/// Status and RAM have methods of their own. For what a [`Screen`](glcd_core::Screen) can do, use
/// the screen, which remembers it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Shows or blanks the picture.
    DisplayOn(bool),
    /// The row of RAM that is shown first, 0 to 63.
    StartLine(u8),
    /// The page to read or write, 0 to 8.
    Page(u8),
    /// The column to read or write, 0 to 131.
    Column(u8),
    /// The ADC select.
    Segments(Direction),
    /// The common output mode.
    Commons(Direction),
    /// Shows every dot as its opposite.
    Inverted(bool),
    /// Turns every dot on. With the display off, it saves power.
    AllPointsOn(bool),
    /// The bias ratio.
    Bias(BiasSetting),
    /// From now on, reads leave the column alone.
    ReadModifyWrite,
    /// Ends read-modify-write, and returns to the column where it began.
    End,
    /// Resets the addresses, the start line, the common direction and the regulator.
    Reset,
    /// Switches the three circuits that make the LCD's voltages.
    Power {
        /// The charge pump.
        booster: bool,
        /// The regulator that makes V0.
        regulator: bool,
        /// The followers that make the bias levels.
        follower: bool,
    },
    /// The regulator's resistor ratio, 0 to 7: the coarse contrast.
    ResistorRatio(u8),
    /// The electronic volume, 0 to 63: the fine contrast.
    Volume(u8),
    /// The booster ratio.
    Booster(Booster),
    /// Sleep mode, on an ST7565R of data sheet v1.7. Earlier ones take it for the static indicator.
    SleepMode(bool),
    /// The static indicator. An ST7565R of data sheet v1.7 takes it for sleep mode.
    StaticIndicator(Indicator),
    /// Does nothing, and ends the factory test mode.
    Nop,
}

const fn one(byte: u8) -> (u8, Option<u8>) {
    (byte, None)
}

impl Command {
    /// The opcode, and the second byte if there is one. The argument must be in range.
    #[inline(always)]
    const fn encode(self) -> (u8, Option<u8>) {
        match self {
            Self::DisplayOn(on) => one(0xae | on as u8),
            Self::StartLine(line) => one(0x40 | line),
            Self::Page(page) => one(0xb0 | page),
            // The data sheet asks for both halves together.
            Self::Column(column) => (0x10 | column >> 4, Some(column & 0x0f)),
            Self::Segments(direction) => one(0xa0 | direction as u8),
            Self::Commons(direction) => one(0xc0 | (direction as u8) << 3),
            Self::Inverted(inverted) => one(0xa6 | inverted as u8),
            Self::AllPointsOn(on) => one(0xa4 | on as u8),
            Self::Bias(setting) => one(0xa2 | setting as u8),
            Self::ReadModifyWrite => one(0xe0),
            Self::End => one(0xee),
            Self::Reset => one(0xe2),
            Self::Power {
                booster,
                regulator,
                follower,
            } => one(0x28 | (booster as u8) << 2 | (regulator as u8) << 1 | follower as u8),
            Self::ResistorRatio(ratio) => one(0x20 | ratio),
            Self::Volume(volume) => (0x81, Some(volume)),
            Self::Booster(ratio) => (0xf8, Some(ratio as u8)),
            // A chip on which AC has no argument takes the zero for half a column address.
            Self::SleepMode(true) | Self::StaticIndicator(Indicator::Off) => (0xac, Some(0)),
            Self::SleepMode(false) => (0xad, Some(0)),
            Self::StaticIndicator(mode) => (0xad, Some(mode as u8)),
            Self::Nop => one(0xe3),
        }
    }

    #[inline(always)]
    pub(crate) const fn opcode(self) -> u8 {
        self.encode().0
    }

    /// Both bytes of a command that has two.
    #[inline(always)]
    pub(crate) const fn pair(self) -> [u8; 2] {
        match self.encode() {
            (opcode, Some(argument)) => [opcode, argument],
            (opcode, None) => [opcode, Self::Nop.encode().0],
        }
    }

    /// The command's bytes, kept in `space`.
    pub(crate) fn bytes(self, space: &mut [u8; 2]) -> &[u8] {
        *space = self.pair();
        let [opcode, _] = &*space;
        if self.encode().1.is_some() {
            &*space
        } else {
            core::slice::from_ref(opcode)
        }
    }
}

/// The commands that set the page and the column.
#[inline(always)]
pub fn address(page: u8, column: u8) -> [u8; 3] {
    let [high, low] = Command::Column(column).pair();
    [Command::Page(page).opcode(), high, low]
}

/// Between these two the ST7567A takes only the commands of its extension set.
pub const ENTER_EXTENSION: u8 = 0xff;
pub const LEAVE_EXTENSION: u8 = 0xfe;

const STATUS_BUSY: u8 = 1 << 7;
pub const STATUS_RESET: u8 = 1 << 4;
pub const STATUS_ZEROS: u8 = 0x0f;

/// What the chip says about itself. The documents disagree on its other two bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// It would lose a write. An ST7567 never says so.
    pub busy: bool,
    /// It is being reset.
    pub in_reset: bool,
}

impl Status {
    pub(crate) const fn from_byte(byte: u8) -> Self {
        Self {
            busy: byte & STATUS_BUSY != 0,
            in_reset: byte & STATUS_RESET != 0,
        }
    }
}
