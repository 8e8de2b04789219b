//! Page memory, as the shapes draw on it.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{Axes, DrawMode, PageWindow, Surface};

use crate::scratch;

/// Lets `draw` paint what can be seen of `bounds`, a piece at a time.
#[inline(never)]
pub fn paint(
    surface: &mut impl Surface,
    bounds: &Rectangle,
    mode: DrawMode,
    draw: &dyn Fn(&mut Sheet<'_>),
) {
    let lent = surface.with_turned_pages(bounds, |window, axes| {
        draw(&mut Sheet::of_window(window, axes, mode));
    });
    if !lent {
        scratch::paint_as_tiles(surface, bounds, mode, draw);
    }
}

/// A place along a frame's axes. It counts from `i32::MIN`, so that every distance fits.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Dot {
    pub x: u32,
    pub y: u32,
}

impl From<Point> for Dot {
    #[inline(always)]
    fn from(point: Point) -> Self {
        Self {
            x: (point.x ^ i32::MIN) as u32,
            y: (point.y ^ i32::MIN) as u32,
        }
    }
}

/// Rows or columns, with both ends included. There are none if `last` is before `first`.
#[derive(Clone, Copy)]
pub struct Run {
    pub first: u32,
    pub last: u32,
}

#[inline(always)]
pub const fn run(first: u32, last: u32) -> Run {
    Run { first, last }
}

/// The columns and rows of an area that is not empty, and does not pass `i32::MAX`.
#[inline]
pub fn runs_of(area: &Rectangle) -> (Run, Run) {
    let (Dot { x, y }, Size { width, height }) = (area.top_left.into(), area.size);
    (run(x, x + (width - 1)), run(y, y + (height - 1)))
}

impl Run {
    #[inline(always)]
    pub fn within(self, limits: Self) -> Option<Self> {
        let (first, last) = (self.first.max(limits.first), self.last.min(limits.last));
        (first <= last).then_some(run(first, last))
    }

    #[inline(always)]
    pub fn holds(self, place: u32) -> bool {
        self.first <= place && place <= self.last
    }

    #[inline(always)]
    pub fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }
}

/// What a mode does to the dots under a mask: it clears them or not, and then flips them or not.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ink {
    clear: usize,
    flip: usize,
}

impl Ink {
    pub const SET: Self = Self {
        clear: 0xff,
        flip: 0xff,
    };
    pub const CLEAR: Self = Self {
        clear: 0xff,
        flip: 0,
    };
    pub const XOR: Self = Self {
        clear: 0,
        flip: 0xff,
    };

    #[inline(always)]
    pub fn put(self, byte: &mut u8, mask: usize) {
        *byte = (usize::from(*byte) & !(mask & self.clear) ^ mask & self.flip) as u8;
    }

    #[inline(always)]
    fn put_along(self, bytes: &mut [u8], mask: usize) {
        if mask & self.clear == 0xff {
            bytes.fill(self.flip as u8);
        } else {
            bytes.iter_mut().for_each(|byte| self.put(byte, mask));
        }
    }
}

/// Bytes in page format, the part of them that may be drawn on, and the ink.
pub struct Sheet<'a> {
    pub bytes: &'a mut [u8],
    pub stride: usize,
    /// Bit 0 of the first byte. It may have wrapped round.
    pub origin: Dot,
    /// Neither is empty.
    pub columns: Run,
    pub rows: Run,
    pub ink: Ink,
    pub axes: Axes,
}

impl<'a> Sheet<'a> {
    #[inline]
    fn of_window(window: PageWindow<'a>, axes: Axes, mode: DrawMode) -> Self {
        let ink = match window.mode_for(mode) {
            DrawMode::Xor => Ink::XOR,
            DrawMode::Clear => Ink::CLEAR,
            _ => Ink::SET,
        };
        let (columns, rows) = runs_of(&window.area);
        Self {
            bytes: window.bytes,
            stride: window.stride,
            origin: window.origin.into(),
            columns,
            rows,
            ink,
            axes,
        }
    }

    /// Where a dot of the picture lies.
    #[inline]
    pub fn place(&self, point: Point) -> Dot {
        self.axes.point(point).into()
    }

    /// Counts places from the corner of `bounds`, which hold all that may be drawn on, and gives
    /// their size along the sheet's axes.
    pub fn count_from(&mut self, bounds: &Rectangle) -> Size {
        let bounds = self.axes.area(bounds);
        let Dot { x, y } = bounds.top_left.into();
        let less = |from: Run, by| run(from.first.wrapping_sub(by), from.last.wrapping_sub(by));
        (self.columns, self.rows) = (less(self.columns, x), less(self.rows, y));
        self.origin.x = self.origin.x.wrapping_sub(x);
        self.origin.y = self.origin.y.wrapping_sub(y);
        bounds.size
    }

    /// How far into a page a visible column is.
    #[inline(always)]
    pub fn column_index(&self, x: u32) -> usize {
        x.wrapping_sub(self.origin.x) as usize
    }

    /// How far below the top of the bytes a visible row is.
    #[inline(always)]
    pub fn row_index(&self, y: u32) -> usize {
        y.wrapping_sub(self.origin.y) as usize
    }

    /// Draws a rectangle.
    #[inline(never)]
    pub fn block(&mut self, columns: Run, rows: Run) {
        let (Some(columns), Some(rows)) = (columns.within(self.columns), rows.within(self.rows))
        else {
            return;
        };
        let (top, bottom) = (self.row_index(rows.first), self.row_index(rows.last));
        let (ink, mut mask) = (self.ink, 0xff << (top % 8) & 0xff);
        for page in top / 8..bottom / 8 + 1 {
            if page == bottom / 8 {
                mask &= (2 << (bottom % 8)) - 1;
            }
            ink.put_along(self.part_of_page(page * self.stride, columns), mask);
            mask = 0xff;
        }
    }

    /// The bytes of visible columns, in the page that starts at `page`.
    #[inline(always)]
    pub fn part_of_page(&mut self, page: usize, columns: Run) -> &mut [u8] {
        let first = page + self.column_index(columns.first);
        let last = page + self.column_index(columns.last);
        self.bytes.get_mut(first..last + 1).unwrap_or_default()
    }
}
