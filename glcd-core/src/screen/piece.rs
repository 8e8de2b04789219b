//! What one call of the driver's `write` carries, within a sweep.

use core::ops::Range;

use crate::{Changes, driver::MAX_CHIPS};

/// The same columns of one page in each chip's part of the frame. The driver must send every change
/// in them, and is shown no others.
pub struct Piece {
    pub pages: Range<u8>,
    /// Each part's bytes, as the buffer counts them. The first `count` are used.
    pub windows: [Range<usize>; MAX_CHIPS],
    /// Where each part's row starts.
    pub origins: [usize; MAX_CHIPS],
    pub count: usize,
    pub first_page: u8,
    pub width: usize,
    pub block_columns: usize,
    /// Shorter gaps are sent, so that no pattern of changes costs more than the whole window.
    pub least_bridge: usize,
    /// How many bytes from outside the frame the driver may send.
    pub own_room: usize,
    pub taken: Taken,
}

/// What the driver did with a piece.
#[derive(Default)]
pub struct Taken {
    pub runs: usize,
    pub columns: usize,
    /// The end of the furthest run, from the left of its part.
    pub reached: usize,
    pub own_bytes: usize,
    /// It has more bytes of its own.
    pub wants_more: bool,
}

/// Rounds down to a multiple of `unit`. Small cores are slow to divide.
#[inline]
pub fn round_down(value: usize, unit: usize) -> usize {
    match unit.is_power_of_two() {
        true => value & !(unit - 1),
        false => value - value.checked_rem(unit).unwrap_or(0),
    }
}

/// A frame's changes, as far as they lie in a piece.
pub struct Within<'a, C>(pub &'a mut Piece, pub C);

impl<'frame, C: Changes<'frame>> Changes<'frame> for Within<'_, C> {
    #[inline]
    fn pages(&self) -> Range<u8> {
        self.0.pages.clone()
    }

    #[inline]
    fn row(&self, page: u8) -> &'frame [u8] {
        self.1.row(page)
    }

    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        let Self(piece, changes) = self;
        let offset = usize::from(page.checked_sub(piece.first_page)?).wrapping_mul(piece.width);
        let windows = piece.windows.get(..piece.count)?;
        for (window, origin) in windows.iter().zip(&piece.origins) {
            let start = window.start.saturating_sub(offset).max(columns.start);
            let end = window.end.saturating_sub(offset).min(columns.end);
            if start >= end {
                continue;
            }
            let Some(mut run) = changes.take_run(page, start..end, bridge.max(piece.least_bridge))
            else {
                continue;
            };
            if let block @ 2.. = piece.block_columns {
                let end = round_down(run.end + block - 1, block)
                    .min(columns.end)
                    .min(piece.width);
                while changes.take_run(page, run.end..end, block).is_some() {}
                run = round_down(run.start, block).max(columns.start)..end;
            }
            let taken = &mut piece.taken;
            (taken.runs, taken.columns) = (taken.runs + 1, taken.columns + run.len());
            taken.reached = taken
                .reached
                .max((offset + run.end).saturating_sub(*origin));
            return Some(run);
        }
        None
    }

    fn allow(&mut self, wanted: usize) -> usize {
        let taken = &mut self.0.taken;
        let allowed = wanted.min(self.0.own_room - taken.own_bytes);
        taken.own_bytes += allowed;
        taken.wants_more |= allowed < wanted;
        allowed
    }
}
