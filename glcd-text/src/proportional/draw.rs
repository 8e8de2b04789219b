//! A line of glyphs onto a surface.

use core::ops::Range;

use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use glcd_core::{Bitmap, DrawMode, Storage, Surface, blit::Pane};

use super::{ProportionalFont, format::RECORD_BYTES, paint::Painter};
use crate::{font::code_points, typeface::Clip};

/// The piece of a line that is put together at a time, when it cannot go straight to the frame.
const TILE_COLUMNS: usize = 64;
const TILE_ROWS: usize = 16;

/// Where a line's dots lie, from where the pen starts.
pub struct Ink {
    pub width: u32,
    pub columns: Range<i32>,
    /// From the top of the font's ink.
    pub rows: Range<i32>,
    /// Whether two glyphs share a column.
    pub overlaps: bool,
}

impl<S: Storage> ProportionalFont<S> {
    /// Draws a line's dots and nothing behind them, and gives its width if that was found on the way.
    pub(super) fn draw_glyphs(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        mode: DrawMode,
        clip: &Clip,
    ) -> Option<u32> {
        let start = Point::new(at.x, self.ink_top(at.y));
        // A dot that two glyphs share must not flip twice.
        if mode != DrawMode::Xor || !self.ink_of(line).overlaps {
            let band = clip.band(start.y, self.header.ink_height);
            let (mut width, blit) = (None, surface.blitter());
            let lent = surface.with_turned_pages(&band, |mut window, axes| {
                let (pane, corner) = Pane::of_window(&mut window, axes, mode);
                let pen = relative(start, corner);
                let mut painter = Painter::new(self, pane, blit, pen);
                painter.paint(self, line);
                width = Some(painter.pen.x.wrapping_sub(pen.x) as u32);
                let Range { start, end } = painter.changed;
                let changed = painter.pane.bytes_of(start as usize..end as usize);
                window.changed_within(changed);
            });
            if lent {
                return width;
            }
        }
        Some(self.draw_in_tiles(surface, line, start, mode, clip))
    }

    pub(super) fn ink_top(&self, baseline: i32) -> i32 {
        baseline.saturating_sub(i32::from(self.header.ink_ascent) - 1)
    }

    /// For a surface that lends no pages, and for glyphs that overlap in `Xor`.
    #[inline(never)]
    fn draw_in_tiles(
        &self,
        surface: &mut impl Surface,
        line: &str,
        start: Point,
        mode: DrawMode,
        clip: &Clip,
    ) -> u32 {
        let (ink, Rectangle { top_left, size }) = (self.ink_of(line), surface.clip_area());
        let columns = shown(ink.columns, start.x, &clip.columns, top_left.x, size.width);
        let mut rows = shown(ink.rows, start.y, &clip.rows, top_left.y, size.height);
        while !rows.is_empty() {
            let height = (rows.end - rows.start).min(TILE_ROWS as u16);
            let mut x = columns.start;
            while x < columns.end {
                let width = (columns.end - x).min(TILE_COLUMNS as u16);
                let corner = Point::new(x.into(), rows.start.into());
                let mut tile = [0; TILE_COLUMNS * TILE_ROWS / 8];
                let tile = tile
                    .get_mut(..(width * height.div_ceil(8)).into())
                    .unwrap_or_default();
                let pane = Pane::of_bytes(tile, width.into(), height.into(), DrawMode::Set);
                Painter::new(self, pane, Pane::upright, relative(start, corner)).paint(self, line);
                if let Ok(bitmap) = Bitmap::new(width, height, tile) {
                    surface.draw_bitmap(&bitmap, corner, mode);
                }
                x += width;
            }
            rows.start += height;
        }
        ink.width
    }

    #[inline(never)]
    pub(super) fn ink_of(&self, line: &str) -> Ink {
        let (mut left, mut right, mut top, mut bottom) = (i32::MAX, i32::MIN, u8::MAX, 0);
        let (mut pen, mut overlaps) = (0i32, false);
        let mut buffer = [0; RECORD_BYTES];
        for code in code_points(line) {
            let Some(glyph) = self.record_of(code, &mut buffer) else {
                continue;
            };
            if glyph.width() > 0 {
                let x = pen.wrapping_add(glyph.left().into());
                overlaps |= x < right;
                (left, right) = (left.min(x), right.max(x.wrapping_add(glyph.width().into())));
                top = top.min(glyph.top());
                bottom = bottom.max(i32::from(glyph.top()) + i32::from(glyph.height()));
            }
            pen = pen.wrapping_add(glyph.advance().into());
        }
        Ink {
            width: pen as u32,
            columns: left..right,
            rows: top.into()..bottom,
            overlaps,
        }
    }
}

/// The part of `ink`, counted from `start`, that is within `clip` and the `seen` dots from `first`.
#[inline(never)]
fn shown(ink: Range<i32>, start: i32, clip: &Range<u16>, first: i32, seen: u32) -> Range<u16> {
    let limit = first
        .saturating_add_unsigned(seen)
        .max(0)
        .min(clip.end.into());
    let first = first.max(clip.start.into());
    let edge = |place: i32| start.saturating_add(place).max(first).min(limit) as u16;
    edge(ink.start)..edge(ink.end)
}

/// What wraps is far off the screen, and stays so.
fn relative(point: Point, origin: Point) -> Point {
    Point::new(
        point.x.wrapping_sub(origin.x),
        point.y.wrapping_sub(origin.y),
    )
}
