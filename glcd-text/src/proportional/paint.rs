//! A line of glyphs straight into page-format bytes.

use core::{cell::Cell, ops::Range};

use embedded_graphics_core::prelude::*;
use glcd_core::{
    Axes, Bitmap, DrawMode, Storage,
    blit::{Blit, Pane},
};

use super::{
    ProportionalFont,
    format::{RECORD_BYTES, Record},
};
use crate::font::code_points;

/// Draws a strip on the pages from some byte on, given their stride and how far down it starts.
type Put = fn(&[Cell<u8>], &[u8], usize, usize) -> Option<()>;

/// An area of page-format bytes, and a pen. Places are counted from the area's corner.
pub struct Painter<'a> {
    /// Its row is the top of the font's ink, which reaches into the area.
    pub pen: Point,
    /// Holds every column that has changed. It starts in the area, and may end past it.
    pub changed: Range<isize>,
    pub pane: Pane<'a>,
    blit: Blit,
    /// The font, if it is a slice.
    font: &'a [u8],
    /// The rows in which a glyph can go straight to the bytes: none if they are turned.
    direct_rows: isize,
    /// For a strip that lands on one page, and for one that lands on two.
    loops: &'static [Put; 2],
}

impl<'a> Painter<'a> {
    #[inline]
    pub fn new<S: Storage>(
        font: &'a ProportionalFont<S>,
        pane: Pane<'a>,
        blit: Blit,
        pen: Point,
    ) -> Self {
        let in_memory = font.storage.as_slice();
        Self {
            pen,
            changed: pen.x.max(0).min(pane.width as i32) as isize..0,
            blit,
            font: in_memory.unwrap_or_default(),
            direct_rows: if pane.axes == Axes::default() {
                pane.height as isize
            } else {
                -1
            },
            loops: match pane.mode {
                // Firmware whose fonts are all read through a storage links none of the others.
                _ if in_memory.is_none() => &[|_, _, _, _| None; 2],
                DrawMode::Clear => &[one_page::<CLEAR>, two_pages::<CLEAR>],
                DrawMode::Xor => &[one_page::<XOR>, two_pages::<XOR>],
                _ => &[one_page::<SET>, two_pages::<SET>],
            },
            pane,
        }
    }

    /// Draws a line, and moves the pen past it.
    #[inline(never)]
    pub fn paint<S: Storage>(&mut self, font: &ProportionalFont<S>, line: &str) {
        let in_memory = font.storage.as_slice();
        let (mut record, mut buffer) = ([0; RECORD_BYTES], [0; 16]);
        let (mut pen, right) = (self.pen.x, self.pane.width as i32);
        for code in code_points(line) {
            let Some(glyph) = font.record_of(code, &mut record) else {
                continue;
            };
            let left = pen.wrapping_add(glyph.left().into());
            pen = pen.wrapping_add(glyph.advance().into());
            if glyph.width() == 0 || left >= right {
                continue;
            }
            if left + i32::from(glyph.width()) > 0 {
                // The glyph reaches into the area, so its place fits even where `isize` has 16 bits.
                match in_memory {
                    Some(_) => self.put(glyph, left as isize),
                    None => self.put_read(glyph, left as isize, &font.storage, &mut buffer),
                };
            }
        }
        self.pen.x = pen;
    }

    /// Notes a glyph's last column as changed, and gives its top row.
    #[inline]
    fn begin(&mut self, glyph: Record<'_>, left: isize) -> isize {
        self.changed.end = self.changed.end.max(left + isize::from(glyph.width()));
        (self.pen.y as isize).wrapping_add(glyph.top().into())
    }

    /// Draws a glyph of a slice. Most are upright and whole, and go straight to the bytes.
    #[inline(never)]
    fn put(&mut self, glyph: Record<'_>, left: isize) -> Option<()> {
        let top = self.begin(glyph, left);
        let (pane, width, rows) = (
            &self.pane,
            usize::from(glyph.width()),
            usize::from(glyph.height()),
        );
        // It is whole if none of its four margins is negative.
        let (before, after) = (
            left - self.changed.start,
            pane.width as isize - left - width as isize,
        );
        if (before | after | top | (self.direct_rows - top - rows as isize)) < 0 {
            return self.put_any(glyph, left, top);
        }
        let top = pane.top + top as usize;
        let pages = pane
            .bytes
            .get(top / 8 * pane.stride + pane.left + left as usize..)?;
        if rows > 8 {
            return self.put_tall(glyph, pages, top % 8);
        }
        let start = usize::try_from(glyph.offset()).ok()?;
        let (strip, [one_page, two_pages]) =
            (self.font.get(start..start.checked_add(width)?)?, self.loops);
        (if top % 8 + rows > 8 {
            two_pages
        } else {
            one_page
        })(pages, strip, pane.stride, top % 8)
    }

    #[inline]
    fn dots(&self, glyph: Record<'_>) -> Option<&'a [u8]> {
        self.font.get(usize::try_from(glyph.offset()).ok()?..)
    }

    #[inline(never)]
    fn put_tall(&self, glyph: Record<'_>, mut pages: &[Cell<u8>], shift: usize) -> Option<()> {
        let (mut dots, mut rows) = (self.dots(glyph)?, usize::from(glyph.height()));
        let (&[one_page, two_pages], stride) = (self.loops, self.pane.stride);
        let mut put = if shift > 0 { two_pages } else { one_page };
        loop {
            let (strip, later) = dots.split_at_checked(glyph.width().into())?;
            if shift + rows <= 8 {
                put = one_page;
            }
            put(pages, strip, stride, shift);
            rows = rows.checked_sub(9)? + 1;
            (dots, pages) = (later, pages.get(stride..)?);
        }
    }

    /// Draws a glyph that is cut or turned.
    #[inline(never)]
    fn put_any(&mut self, glyph: Record<'_>, left: isize, top: isize) -> Option<()> {
        self.changed.start = self.changed.start.min(left.max(0));
        let (width, height) = (glyph.width(), glyph.height());
        let dots = self
            .dots(glyph)?
            .get(..usize::from(width) * usize::from(height.div_ceil(8)))?;
        (self.blit)(
            &self.pane,
            &Bitmap::new(width.into(), height.into(), dots).ok()?,
            left,
            top,
        )
    }

    /// Reads and draws the pages of a glyph that can be seen. It stops at a failed read.
    #[inline]
    fn put_read(
        &mut self,
        glyph: Record<'_>,
        left: isize,
        storage: &impl Storage,
        buffer: &mut [u8; 16],
    ) -> Option<()> {
        let mut top = self.begin(glyph, left);
        self.changed.start = self.changed.start.min(left.max(0));
        let (width, mut rest, mut offset) = (glyph.width(), glyph.height(), glyph.offset());
        while rest > 0 && top < self.pane.height as isize {
            let rows = rest.min(8);
            let mut column = if top > -isize::from(rows) { 0 } else { width };
            while column < width {
                let count = (width - column).min(buffer.len() as u8);
                let strip = buffer.get_mut(..count.into())?;
                storage.read(offset + u32::from(column), strip).ok()?;
                let strip = Bitmap::new(count.into(), rows.into(), strip).ok()?;
                (self.blit)(&self.pane, &strip, left + isize::from(column), top);
                column += count;
            }
            (top, offset, rest) = (top + 8, offset + u32::from(width), rest - rows);
        }
        Some(())
    }
}

const SET: u8 = 0;
const CLEAR: u8 = 1;
const XOR: u8 = 2;

#[inline]
fn combine<const MODE: u8>(old: &Cell<u8>, bits: usize) {
    old.set(match MODE {
        SET => old.get() | bits as u8,
        CLEAR => old.get() & !(bits as u8),
        _ => old.get() ^ bits as u8,
    });
}

// A whole glyph needs no mask, and counting down by index saves another register.

fn one_page<const MODE: u8>(page: &[Cell<u8>], strip: &[u8], _: usize, shift: usize) -> Option<()> {
    let page = page.get(..strip.len())?;
    for column in (0..strip.len()).rev() {
        combine::<MODE>(page.get(column)?, usize::from(*strip.get(column)?) << shift);
    }
    Some(())
}

fn two_pages<const MODE: u8>(
    pages: &[Cell<u8>],
    strip: &[u8],
    stride: usize,
    shift: usize,
) -> Option<()> {
    let lower = pages.get(stride..)?.get(..strip.len())?;
    let upper = pages.get(..strip.len())?;
    for column in (0..strip.len()).rev() {
        let bits = usize::from(*strip.get(column)?) << shift;
        combine::<MODE>(upper.get(column)?, bits);
        combine::<MODE>(lower.get(column)?, bits >> 8);
    }
    Some(())
}
