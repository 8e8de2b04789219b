//! Where the next byte of RAM goes.

use super::Chip;

/// How the pointer moves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    Horizontal,
    Vertical,
    Page,
}

impl Mode {
    /// The invalid fourth value is taken for page mode.
    pub fn new(register: u8) -> Self {
        match register {
            0 => Self::Horizontal,
            1 => Self::Vertical,
            _ => Self::Page,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Pointer {
    pub page: u8,
    pub column: u8,
    /// Where page mode starts, and returns to.
    start_column: u8,
    columns: (u8, u8),
    pages: (u8, u8),
}

impl Pointer {
    pub fn after_reset(chip: Chip) -> Self {
        Self {
            page: 0,
            column: 0,
            start_column: 0,
            columns: (0, chip.segments() - 1),
            pages: (0, chip.pages() - 1),
        }
    }

    /// Replaces the half of the column that `mask` covers.
    pub fn set_column_half(&mut self, chip: Chip, mask: u8, bits: u8) {
        let counted = chip
            .segments()
            .checked_next_power_of_two()
            .map_or(u8::MAX, |size| size - 1);
        if chip.is_sino_wealth() {
            self.column = (self.column & !mask | bits) & counted;
        } else {
            self.start_column = (self.start_column & !mask | bits) & counted;
            self.column = self.start_column;
        }
    }

    pub fn set_columns(&mut self, start: u8, end: u8) {
        (self.column, self.columns) = (start, (start, end));
    }

    pub fn set_pages(&mut self, start: u8, end: u8) {
        (self.page, self.pages) = (start, (start, end));
    }

    pub fn advance(&mut self, chip: Chip, mode: Mode) {
        if chip == Chip::Sh1106 {
            // Its sheet does not say what follows column 131, so such bytes are lost.
            self.column = self.column.saturating_add(1);
            return;
        }
        let (columns, pages) = (chip.segments(), chip.pages());
        // The SH1107's counters never carry into each other.
        let carries = chip != Chip::Sh1107;
        match mode {
            Mode::Page => _ = count(&mut self.column, (self.start_column, columns - 1), columns),
            Mode::Horizontal => {
                if count(&mut self.column, self.columns, columns) && carries {
                    count(&mut self.page, self.pages, pages);
                }
            }
            Mode::Vertical => {
                if count(&mut self.page, self.pages, pages) && carries {
                    count(&mut self.column, self.columns, columns);
                }
            }
        }
    }
}

/// Steps a counter of `size` values, and says whether it went from `end` back to `start`.
fn count(counter: &mut u8, (start, end): (u8, u8), size: u8) -> bool {
    let wraps = *counter == end;
    *counter = if wraps {
        start
    } else {
        counter.wrapping_add(1) % size
    };
    wraps
}
