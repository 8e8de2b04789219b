//! Bars that show a share of a whole.

use core::ops::RangeInclusive;

use embedded_graphics::prelude::*;

use crate::format::{Span, share, times};
use crate::pane::{sides, size};
use crate::{Integer, Pane, Theme, Widget};

const SHORTEST: i32 = 16;
const THINNEST: i32 = 5;

/// The length and the thickness that a bar takes of those on offer.
fn bar_sides(theme: &Theme<'_>, length: i32, thickness: i32) -> (i32, i32) {
    let thickness = thickness.min(theme.line().capital).max(THINNEST);
    (length.max(SHORTEST), thickness)
}

/// A frame across the pane, with `filled` of the `width - 4` columns inside it filled.
pub fn draw_bar(pane: &mut Pane<'_>, top: i32, height: i32, filled: i32) {
    pane.outline(0, top, pane.width, height);
    pane.fill(2, top + 2, filled, height - 4);
}

/// A frame that fills from the left. It is empty only at the start, and full only at the end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProgressBar {
    done: u32,
    total: u32,
}

impl ProgressBar {
    /// A bar with `done` parts of `total` filled.
    pub const fn new(done: u32, total: u32) -> Self {
        Self { done, total }
    }
}

impl Widget for ProgressBar {
    fn draw(&self, pane: &mut Pane<'_>) {
        let (_, height) = bar_sides(pane.theme(), pane.width, pane.height);
        let inside = pane.width - 4;
        let filled = match self.done {
            0 => 0,
            done if done >= self.total => inside,
            done => share(done, self.total, inside).max(1).min(inside - 1),
        };
        if height <= pane.height {
            draw_bar(pane, (pane.height - height) >> 1, height, filled);
        }
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let (width, height) = sides(room);
        let (width, height) = bar_sides(theme, width, height);
        size(width, height)
    }
}

/// A line of segments that light up to a level, as on a signal meter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LevelBar {
    rank: u32,
    span: Span,
    is_vertical: bool,
}

impl LevelBar {
    /// A bar that lights from the left. A value outside the range shows as the nearer end.
    pub fn new<T: Integer>(value: T, range: RangeInclusive<T>) -> Self {
        Self {
            rank: value.rank(),
            span: Span::new(&range),
            is_vertical: false,
        }
    }

    /// Stands it upright, to light from the bottom.
    #[must_use]
    pub const fn vertical(mut self) -> Self {
        self.is_vertical = true;
        self
    }

    /// Turns a width and a height into a length and a thickness, or back.
    fn turn(&self, (first, second): (i32, i32)) -> (i32, i32) {
        if self.is_vertical {
            (second, first)
        } else {
            (first, second)
        }
    }
}

impl Widget for LevelBar {
    fn draw(&self, pane: &mut Pane<'_>) {
        let (length, room) = self.turn((pane.width, pane.height));
        let thickness = bar_sides(pane.theme(), length, room).1.min(room);
        let pitch = if length < 48 { 3 } else { 4 };
        let segments = times(pitch, length + 1);
        let lit = self.span.place(self.rank, segments);
        let start = (length + 1 - segments * pitch) >> 1;
        for segment in 0..segments {
            let thickness = if segment < lit { thickness } else { 1 };
            let mut along = start + segment * pitch;
            if self.is_vertical {
                along = length - along - (pitch - 1);
            }
            let (x, y) = self.turn((along, (room - thickness) >> 1));
            let (width, height) = self.turn((pitch - 1, thickness));
            pane.fill(x, y, width, height);
        }
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let (length, thickness) = self.turn(sides(room));
        let (width, height) = self.turn(bar_sides(theme, length, thickness));
        size(width, height)
    }
}
