//! The scroll that Solomon's chips run by themselves.

use std::fmt;

use super::Chip;
use super::registers::{Registers, Setting};
use crate::Time;
use crate::model::Ram;

/// What one step of a scroll moves.
#[derive(Clone, Copy)]
pub(super) struct Scroll {
    /// Towards higher segments, which the sheets call right: 1, 0 or -1.
    sideways: i8,
    /// How many columns that is.
    columns: u8,
    pub rows: u8,
    pub frames: u16,
    pages: (u8, u8),
    segments: (u8, u8),
}

impl Scroll {
    /// From a set-up command and all of its arguments.
    pub fn new(chip: Chip, opcode: u8, arguments: &[u8]) -> Self {
        let is_diagonal = matches!(opcode, 0x29 | 0x2A);
        let columns = match chip {
            Chip::Ssd1305 => arguments[0] & 7,
            Chip::Ssd1309 | Chip::Ssd1315 if is_diagonal => arguments[0] & 1,
            _ => 1,
        };
        let intervals = match chip {
            Chip::Ssd1309 => [5, 64, 128, 256, 2, 3, 4, 1],
            Chip::Ssd1315 => [6, 32, 64, 128, 3, 4, 5, 2],
            // Its last is invalid.
            Chip::Ssd1305 => [6, 32, 64, 128, 3, 4, 2, 2],
            _ => [5, 64, 128, 256, 3, 4, 25, 2],
        };
        let has_columns =
            !matches!(chip, Chip::Ssd1305 | Chip::Ssd1306) || matches!(opcode, 0x2C | 0x2D);
        Self {
            sideways: match opcode {
                _ if columns == 0 => 0,
                0x26 | 0x29 | 0x2C => 1,
                _ => -1,
            },
            columns,
            rows: if is_diagonal { arguments[4] & 0x3F } else { 0 },
            frames: intervals[usize::from(arguments[2] & 7)],
            pages: (arguments[1] & 7, arguments[3] & 7),
            segments: match *arguments {
                [.., first, last] if has_columns => (first & 0x7F, last & 0x7F),
                _ => (0, chip.segments() - 1),
            },
        }
    }

    /// No sheet says what runs before any set-up. This moves all of RAM, so that it shows.
    pub fn unset() -> Self {
        Self::new(Chip::Ssd1306, 0x26, &[0, 0, 0, 7, 0, 0xFF])
    }

    pub fn is_in_order(self) -> bool {
        self.pages.0 <= self.pages.1 && self.segments.0 <= self.segments.1
    }

    /// The time between steps. The sheets give the oscillator's rate only at its reset setting.
    pub fn step_time(self, chip: Chip, registers: &Registers) -> Time {
        let (kilohertz, drive_clocks) = match chip {
            Chip::Ssd1309 => (450, 65),
            Chip::Ssd1315 => (688, 99),
            Chip::Ssd1305 => (360, 50),
            _ => (370, 50),
        };
        let get = |setting| u64::from(registers.get(setting));
        let row = get(Setting::Precharge) % 16 + get(Setting::Precharge) / 16 + drive_clocks;
        let frame = (get(Setting::Clock) % 16 + 1) * row * (get(Setting::Multiplex) + 1);
        Time::from_ns(frame * u64::from(self.frames) * 1_000_000 / kilohertz)
    }

    /// Moves RAM sideways by so many steps.
    pub fn shift(self, steps: u64, ram: &mut Ram) {
        let segments = usize::from(self.segments.0)..usize::from(self.segments.1) + 1;
        if segments.is_empty() || steps == 0 {
            return;
        }
        let places = (steps * u64::from(self.columns) % segments.len() as u64) as usize;
        for page in usize::from(self.pages.0)..=self.pages.1.into() {
            let mut bytes: Vec<_> = segments
                .clone()
                .filter_map(|at| ram.get(page, at))
                .collect();
            match self.sideways {
                0 => return,
                1 => bytes.rotate_right(places),
                _ => bytes.rotate_left(places),
            }
            for (segment, byte) in segments.clone().zip(bytes) {
                ram.write(page, segment, byte);
            }
        }
    }
}

impl fmt::Display for Scroll {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((top, bottom), (first, last)) = (self.pages, self.segments);
        let way = ["left", "in place", "right"][(self.sideways + 1) as usize];
        write!(
            f,
            "pages {top} to {bottom}, columns {first} to {last}, {way}"
        )?;
        match self.rows {
            0 => Ok(()),
            rows => write!(f, " and {rows} rows up"),
        }
    }
}
