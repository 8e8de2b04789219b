//! Which row of the scan each COM pad carries.

use super::Chip;
use super::registers::{Registers, Setting};

const ALTERNATING: u8 = 0x10;
const SWAPPED: u8 = 0x20;

#[derive(Clone, Copy)]
pub(super) struct Scan {
    pub chip: Chip,
    pub rows: u8,
    pub offset: u8,
    pub reversed: bool,
    /// The argument of `DA`.
    pub pads: u8,
}

impl Scan {
    pub fn of(chip: Chip, registers: &Registers) -> Self {
        Self {
            chip,
            rows: registers.get(Setting::Multiplex) + 1,
            offset: registers.get(Setting::RowOffset),
            reversed: registers.is(Setting::CommonsReversed),
            pads: registers.get(Setting::Pads),
        }
    }

    /// The row of the scan on a pad, or `None` if the pad stays dark.
    pub fn row_on(self, pad: u8) -> Option<u8> {
        let output = match (self.chip, self.pads & (SWAPPED | ALTERNATING)) {
            (Chip::Sh1107, _) | (_, 0) => pad,
            (_, SWAPPED) => (pad + 32) % 64,
            (_, ALTERNATING) => pad % 32 * 2 + pad / 32,
            _ => pad % 32 * 2 + 1 - pad / 32,
        };
        // The offset moves the rows towards output 0, or away from it in a reversed scan.
        let row = match self.reversed {
            false => output + self.offset,
            true => (self.rows - 1 + self.offset).wrapping_sub(output),
        } % self.chip.commons();
        (row < self.rows).then_some(row)
    }

    /// Whether the glass shows the scan's rows in order, from either of its ends.
    pub fn suits(self, commons: &[u8]) -> bool {
        // An SH1107's rows are columns of RAM, where a driver may begin at any.
        let rows = commons.iter().filter_map(|&pad| self.row_on(pad));
        let first = rows
            .min()
            .filter(|_| self.chip == Chip::Sh1107)
            .unwrap_or(0);
        self.shows(first, commons.iter()) || self.shows(first, commons.iter().rev())
    }

    fn shows<'a>(self, first: u8, pads: impl Iterator<Item = &'a u8>) -> bool {
        pads.zip(first..=u8::MAX)
            .all(|(&pad, y)| self.row_on(pad) == Some(y))
    }

    /// The scan of fewest rows that shows the glass upright, if any does.
    pub fn for_glass(chip: Chip, commons: &[u8]) -> Option<Self> {
        let layouts = [0x12, 0x02, 0x32, 0x22];
        let choices = (commons.len() as u8..=chip.commons()).flat_map(|rows| {
            (0..chip.commons()).flat_map(move |offset| {
                layouts.into_iter().flat_map(move |pads| {
                    [false, true].map(|reversed| Self {
                        chip,
                        rows,
                        offset,
                        reversed,
                        pads,
                    })
                })
            })
        });
        choices
            .into_iter()
            .find(|scan| scan.shows(0, commons.iter()))
    }
}
