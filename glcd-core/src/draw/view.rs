//! From drawing coordinates to RAM, when they differ.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{
    Bitmap, Canvas, DrawMode, Surface, Turn,
    blit::{Blit, Pane},
    clip,
    window::Piece,
};
use crate::{Buffer, buffer::Brush};

/// What software does to each dot, in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View {
    /// The turn's bits, and `INVERTED`. They share a byte so that a canvas fits in four words.
    flags: u8,
    /// Added to the row, wrapping, to cancel the hardware's start line.
    pub start_line: u8,
}

impl View {
    pub const PLAIN: Self = Self::new(Turn::UPRIGHT, 0, false);

    const INVERTED: u8 = 0x80;

    pub const fn new(turn: Turn, start_line: u8, inverted: bool) -> Self {
        Self {
            flags: turn.bits() | if inverted { Self::INVERTED } else { 0 },
            start_line,
        }
    }

    #[inline]
    pub fn turn(self) -> Turn {
        Turn::from_bits(self.flags)
    }

    #[inline]
    pub fn inverted(self) -> bool {
        self.flags & Self::INVERTED != 0
    }

    /// Whether it does nothing but follow the start line, so that bytes keep their shape.
    #[inline]
    pub fn only_rolls(self) -> bool {
        self.flags == Self::PLAIN.flags
    }
}

/// Drawing that a view has to transform.
pub enum Job<'a> {
    Fill(&'a Rectangle, Brush),
    Bitmap(&'a Bitmap<'a>, Point, DrawMode),
    /// Finds an area's first piece, or the one that has wrapped round.
    Locate(&'a Rectangle, bool, &'a mut Piece),
    Blitter(&'a mut Blit),
}

impl<B: Buffer> Canvas<B> {
    /// Reaching `transform` only through a pointer set here keeps it out of firmware that never
    /// turns, scrolls or inverts in software.
    pub(crate) fn set_view(&mut self, view: View) {
        self.view = view;
        self.transform = (view != View::PLAIN).then_some(Self::transform);
    }

    pub(super) fn clip_to_screen(&self, top_left: Point, size: Size) -> Option<[Range<usize>; 2]> {
        let screen = self.size();
        let x = clip(top_left.x, size.width, 0, screen.width as usize);
        let y = clip(top_left.y, size.height, 0, screen.height as usize);
        (!x.is_empty() && !y.is_empty()).then_some([x, y])
    }

    /// The row of RAM that holds a row of the glass.
    #[inline]
    pub(super) fn rolled(&self, row: usize) -> usize {
        let row = row + usize::from(self.view.start_line);
        row.checked_sub(self.rows()).unwrap_or(row)
    }

    /// The column and the row of RAM that hold a dot.
    #[inline]
    pub(super) fn locate_dot(&self, point: Point) -> Option<(usize, usize)> {
        let turn = self.view.turn();
        let Point { x, y } = if turn.transposed() {
            Point::new(point.y, point.x)
        } else {
            point
        };
        let place = |at: i32, length: usize, flipped: bool| {
            ((at as u32) < length as u32).then(|| {
                if flipped {
                    length - 1 - at as usize
                } else {
                    at as usize
                }
            })
        };
        let x = place(x, self.frame.columns.into(), turn.flips_x())?;
        Some((x, self.rolled(place(y, self.rows(), turn.flips_y())?)))
    }

    #[inline(never)]
    pub(super) fn set_through_view(&mut self, point: Point, on: bool) {
        if let Some((x, y)) = self.locate_dot(point) {
            self.frame
                .set(x as u32, y as u32, on != self.view.inverted());
        }
    }

    fn transform(&mut self, job: Job<'_>) {
        match job {
            Job::Fill(area, brush) => self.fill_through_view(area, brush),
            Job::Bitmap(bitmap, top_left, mode) => self.blit_through_view(bitmap, top_left, mode),
            Job::Locate(area, wrapped, piece) => *piece = self.locate(area, wrapped),
            Job::Blitter(blit) => *blit = Pane::turned,
        }
    }

    /// The columns and rows of the glass that show an area. Both are empty if either is.
    #[inline(always)]
    fn on_glass(&self, &Rectangle { top_left, size }: &Rectangle) -> [Range<usize>; 2] {
        let turn = self.view.turn();
        let (mut x, mut y) = ((top_left.x, size.width), (top_left.y, size.height));
        if turn.transposed() {
            (x, y) = (y, x);
        }
        let (width, height) = (self.frame.columns.into(), self.rows());
        let (x, y) = (clip(x.0, x.1, 0, width), clip(y.0, y.1, 0, height));
        if x.is_empty() || y.is_empty() {
            return [0..0, 0..0];
        }
        [
            if turn.flips_x() {
                width - x.end..width - x.start
            } else {
                x
            },
            if turn.flips_y() {
                height - y.end..height - y.start
            } else {
                y
            },
        ]
    }

    #[inline(never)]
    fn locate(&self, area: &Rectangle, wrapped: bool) -> Piece {
        let (axes, [columns, rows]) = (self.view.turn().axes(), self.on_glass(area));
        // Where the glass starts along each axis.
        let start = |length: u16, flipped| if flipped { -i32::from(length) } else { 0 };
        let (left, top) = (
            start(self.frame.columns, axes.flip_x),
            start(self.rows, axes.flip_y),
        );
        let roll = i32::from(self.view.start_line) - if wrapped { self.rows.into() } else { 0 };
        let (first, held) = ((rows.start as i32).wrapping_add(roll), self.frame.rows());
        Piece {
            columns,
            rows: clip(
                first,
                rows.len() as u32,
                held.start,
                held.end.min(self.rows()),
            ),
            origin: Point::new(left, top - roll),
            axes,
            wraps: roll > 0 && rows.end > self.rows().saturating_sub(roll as usize),
        }
    }

    #[inline(never)]
    fn fill_through_view(&mut self, area: &Rectangle, mut brush: Brush) {
        if self.view.inverted() {
            brush.ink ^= !brush.keep;
        }
        let [columns, rows] = self.on_glass(area);
        if columns.is_empty() {
            return;
        }
        let (top, held) = (self.rolled(rows.start), self.frame.rows());
        let bottom = top + rows.len();
        self.frame
            .paint(&columns, top.max(held.start)..bottom.min(held.end), brush);
        if bottom > self.rows() {
            self.frame
                .paint(&columns, 0..held.end.min(bottom - self.rows()), brush);
        }
    }

    #[inline(never)]
    fn blit_through_view(&mut self, bitmap: &Bitmap<'_>, top_left: Point, mode: DrawMode) {
        self.blit(bitmap, top_left, mode, self.view, Pane::turned);
    }

    /// Draws a bitmap through `view`, which is this canvas's own. Inlined, so that a plain one
    /// folds away.
    #[inline(always)]
    pub(super) fn blit(
        &mut self,
        bitmap: &Bitmap<'_>,
        top_left: Point,
        mode: DrawMode,
        view: View,
        blit: Blit,
    ) {
        let area = Rectangle::new(top_left, bitmap.size());
        if mode == DrawMode::Copy {
            self.fill_area(&area, DrawMode::Clear);
        } else if B::MARKED {
            // What is lent is marked.
            self.lend(&area, |_, _| ());
        }
        let (axes, glass, held) = (view.turn().axes(), self.rows(), self.frame.rows());
        let (mode, stride) = (mode.in_ram(view.inverted()), self.frame.columns.into());
        // The top of the glass lies after the start line, and its bottom before.
        let roll = usize::from(view.start_line);
        let mut wrapped = false;
        loop {
            let (rows, first) = match wrapped {
                false => (held.start.max(roll)..held.end.min(glass), held.start),
                true => (0..roll, glass.saturating_sub(roll)),
            };
            let height = rows.len();
            let first = if axes.flip_y {
                glass.saturating_sub(first + height)
            } else {
                first
            };
            let mut pane = Pane::of_bytes(self.frame.buffer.bytes_mut(), stride, height, mode);
            let mut corner = Point::new(0, first as i32);
            (pane.top, pane.axes) = (rows.start - held.start, axes);
            if axes.swapped {
                (pane.width, pane.height, corner) =
                    (pane.height, pane.width, Point::new(corner.y, 0));
            }
            pane.draw(blit, bitmap, top_left, corner);
            if wrapped || roll == 0 {
                return;
            }
            wrapped = true;
        }
    }
}
