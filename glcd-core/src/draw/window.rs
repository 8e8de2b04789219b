//! A frame's own bytes, lent to drawing code.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{Axes, Canvas, DrawMode, clip, view::Job};
use crate::Buffer;

/// Part of a frame in page format, from [`Surface::with_pages`](super::Surface::with_pages).
///
/// With `(x, y)` as a dot's distance from `origin`, the dot is bit `y % 8` of
/// `bytes[y / 8 * stride + x]`.
///
#[doc = example!(
    "let area = Rectangle::new(Point::new(120, 0), Size::new(50, 8));",
    "assert!(screen.with_pages(&area, |window| {",
    "    assert_eq!((window.stride, window.area.size.width), (128, 8));",
    "}));",
)]
#[derive(Debug)]
#[non_exhaustive]
pub struct PageWindow<'a> {
    /// Whole pages, from the top.
    pub bytes: &'a mut [u8],
    /// Bytes in a page.
    pub stride: usize,
    /// Where bit 0 of the first byte lies, in drawing coordinates.
    pub origin: Point,
    /// The only dots that may change. It is not empty, and lies within `bytes`.
    pub area: Rectangle,
    /// Whether a 0 stands for a dot that is on.
    pub inverted: bool,
    /// Columns and rows, from `origin`, if the buffer marks them.
    changed: Option<&'a mut [Range<usize>; 2]>,
}

impl PageWindow<'_> {
    /// What the ones of a picture drawn in `mode` must do to these bytes: `Set`, `Clear` or `Xor`.
    ///
    #[doc = example!(
        "let everywhere = screen.bounding_box();",
        "assert!(screen.with_pages(&everywhere, |window| {",
        "    let mode = if window.inverted { DrawMode::Clear } else { DrawMode::Set };",
        "    assert_eq!(window.mode_for(DrawMode::Set), mode);",
        "}));",
    )]
    #[inline]
    pub fn mode_for(&self, mode: DrawMode) -> DrawMode {
        mode.in_ram(self.inverted)
    }

    /// Says that only these columns, counted from `origin`, were drawn on, so that a
    /// [`FullFrame`](crate::FullFrame) does not send the rest of the area.
    ///
    #[doc = example!(
        "let top_page = Rectangle::new(Point::zero(), Size::new(128, 8));",
        "assert!(screen.with_pages(&top_page, |mut window| {",
        "    window.bytes[5] ^= 0xff;",
        "    window.changed_only(5..6);",
        "}));",
        "assert_eq!(screen.read_dot(Point::new(5, 7)), Some(BinaryColor::On));",
    )]
    #[inline]
    pub fn changed_only(&mut self, columns: Range<usize>) {
        self.changed_within([columns, 0..usize::MAX]);
    }

    /// [`changed_only`](Self::changed_only), for both columns and rows.
    #[doc(hidden)]
    #[inline]
    pub fn changed_within(&mut self, [columns, rows]: [Range<usize>; 2]) {
        let both = |a: &Range<usize>, b: Range<usize>| a.start.max(b.start)..a.end.min(b.end);
        if let Some([old_columns, old_rows]) = &mut self.changed {
            (*old_columns, *old_rows) = (both(old_columns, columns), both(old_rows, rows));
        }
    }
}

/// Where an area of the picture lies in RAM.
#[derive(Default)]
pub struct Piece {
    pub columns: Range<usize>,
    /// Only those that are held.
    pub rows: Range<usize>,
    /// Where the first dot of RAM lies along `axes`.
    pub origin: Point,
    pub axes: Axes,
    /// Whether the area goes on at the top of RAM, as a scrolled picture may.
    pub wraps: bool,
}

impl<B: Buffer> Canvas<B> {
    /// Lends each piece of an area, however the picture is turned or scrolled.
    #[inline]
    pub(super) fn lend(&mut self, area: &Rectangle, mut draw: impl FnMut(PageWindow<'_>, Axes)) {
        let (stride, held) = (usize::from(self.frame.columns), self.frame.rows());
        let mut wrapped = false;
        loop {
            let piece = if let Some(transform) = self.transform {
                let mut piece = Piece::default();
                transform(self, Job::Locate(area, wrapped, &mut piece));
                piece
            } else {
                let bottom = held.end.min(self.rows());
                Piece {
                    columns: clip(area.top_left.x, area.size.width, 0, stride),
                    rows: clip(area.top_left.y, area.size.height, held.start, bottom),
                    ..Piece::default()
                }
            };
            let Piece {
                columns,
                rows,
                origin,
                ..
            } = piece;
            if !columns.is_empty() && !rows.is_empty() {
                let corner = origin + Point::new(columns.start as i32, rows.start as i32);
                let size = Size::new(columns.len() as u32, rows.len() as u32);
                let mut changed = [columns, rows.start - held.start..rows.end - held.start];
                let window = PageWindow {
                    bytes: self.frame.buffer.bytes_mut(),
                    stride,
                    origin: origin + Point::new(0, held.start as i32),
                    area: Rectangle::new(corner, size),
                    inverted: self.view.inverted(),
                    changed: B::MARKED.then_some(&mut changed),
                };
                draw(window, piece.axes);
                let [columns, rows] = changed;
                if B::MARKED && !columns.is_empty() && !rows.is_empty() {
                    for page in rows.start / 8..rows.end.div_ceil(8) {
                        self.frame
                            .buffer
                            .mark(self.frame.indices(held.start + 8 * page, &columns));
                    }
                }
            }
            if !piece.wraps {
                return;
            }
            wrapped = true;
        }
    }
}
