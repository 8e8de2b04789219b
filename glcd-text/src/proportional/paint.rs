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

/// Draws a strip on the pages from some byte on, given their stride and how far down it starts.
type Put = fn(&[Cell<u8>], &[u8], usize, usize) -> Option<()>;

/// Page-format bytes and a pen. Places are in the picture, and if that is upright they are counted
/// from bit 0 of the first byte.
pub struct Painter<'a> {
    /// Its row is the top of the font's ink.
    pub pen: Point,
    /// The dots that may change.
    columns: Range<i32>,
    rows: Range<i32>,
    /// Holds every column that has changed, and starts within `columns`.
    pub changed: Range<i32>,
    /// The font, if it is a slice.
    font: &'a [u8],
    pane: Pane<'a>,
    blit: Blit,
}

impl<'a> Painter<'a> {
    #[inline]
    pub fn new(pane: Pane<'a>, blit: Blit, [columns, rows]: [Range<i32>; 2], pen: Point) -> Self {
        Self {
            pen,
            changed: pen.x.max(columns.start)..0,
            columns,
            rows,
            font: &[],
            pane,
            blit,
        }
    }

    /// Draws a line, and moves the pen past it.
    #[inline(never)]
    pub fn paint<S: Storage>(&mut self, font: &'a ProportionalFont<S>, line: &str) {
        let in_memory = font.storage.as_slice();
        self.font = in_memory.unwrap_or_default();
        // Firmware whose fonts are all read through a storage links none of these.
        let direct = in_memory.is_some() && self.pane.axes == Axes::default();
        let loops: &[Put; 2] = match self.pane.mode {
            DrawMode::Clear => &[put_one_page::<CLEAR>, put_two_pages::<CLEAR>],
            DrawMode::Xor => &[put_one_page::<XOR>, put_two_pages::<XOR>],
            _ => &[put_one_page::<SET>, put_two_pages::<SET>],
        };
        let loops = direct.then_some(loops);
        let (mut record, mut strip) = ([0; RECORD_BYTES], [0; 16]);
        for character in line.chars() {
            let Some(glyph) = font.record_of(character, &mut record) else {
                continue;
            };
            if glyph.width() > 0
                && loops
                    .and_then(|loops| self.put_whole(glyph, loops))
                    .is_none()
            {
                let left = self.pen.x.wrapping_add(glyph.left().into());
                if left < self.columns.end && left > self.columns.start - i32::from(glyph.width()) {
                    self.put_any(glyph, left, &font.storage, &mut strip);
                }
            }
            self.pen.x = self.pen.x.wrapping_add(glyph.advance().into());
        }
    }

    /// The common case. `None` if the glyph needs clipping, or starts left of what has changed.
    #[inline(never)]
    fn put_whole(&mut self, glyph: Record<'_>, [one_page, two_pages]: &[Put; 2]) -> Option<()> {
        let left = self.pen.x.wrapping_add(glyph.left().into());
        if left < self.changed.start {
            return None;
        }
        let right = left as u32 + u32::from(glyph.width());
        if right > self.columns.end as u32 {
            return None;
        }
        self.changed.end = self.changed.end.max(right as i32);
        let top = self.pen.y.wrapping_add(glyph.top().into());
        if top < self.rows.start || top as u32 + u32::from(glyph.height()) > self.rows.end as u32 {
            return None;
        }
        let (stride, shift) = (self.pane.stride, top as usize % 8);
        let index = (top as usize / 8)
            .wrapping_mul(stride)
            .wrapping_add(left as usize);
        let mut pages = Cell::from_mut(self.pane.bytes.get_mut(index..)?).as_slice_of_cells();
        let mut dots = self.font.get(usize::try_from(glyph.offset()).ok()?..)?;
        let mut rows = usize::from(glyph.height());
        while rows > 8 {
            let (strip, later) = dots.split_at_checked(glyph.width().into())?;
            (if shift > 0 { two_pages } else { one_page })(pages, strip, stride, shift);
            (dots, pages, rows) = (later, pages.get(stride..)?, rows - 8);
        }
        let strip = dots.get(..glyph.width().into())?;
        (if shift + rows > 8 {
            two_pages
        } else {
            one_page
        })(pages, strip, stride, shift)
    }

    /// Draws a glyph that is cut, turned or in a storage. It reads only the pages that can be seen,
    /// and stops at a failed read.
    #[inline(never)]
    fn put_any(
        &mut self,
        glyph: Record<'_>,
        left: i32,
        storage: &impl Storage,
        buffer: &mut [u8; 16],
    ) -> Option<()> {
        let (width, height) = (glyph.width(), glyph.height());
        self.changed = self.changed.start.min(left.max(self.columns.start))
            ..self
                .changed
                .end
                .max(left.wrapping_add(width.into()).min(self.columns.end));
        let mut at = Point::new(left, self.pen.y.wrapping_add(glyph.top().into()));
        let mut offset = glyph.offset();
        if let Some(font) = storage.as_slice() {
            let length = usize::from(width) * usize::from(height.div_ceil(8));
            let dots = font.get(usize::try_from(offset).ok()?..)?.get(..length)?;
            return (self.blit)(
                &mut self.pane,
                &Bitmap::new(width.into(), height.into(), dots).ok()?,
                at,
            );
        }
        let mut rest = height;
        while rest > 0 && at.y < self.rows.end {
            let rows = rest.min(8);
            let mut column = if at.y > self.rows.start - i32::from(rows) {
                0
            } else {
                width
            };
            while column < width {
                let count = (width - column).min(buffer.len() as u8);
                let strip = buffer.get_mut(..count.into())?;
                storage.read(offset + u32::from(column), strip).ok()?;
                let strip = Bitmap::new(count.into(), rows.into(), strip).ok()?;
                at.x = left.wrapping_add(column.into());
                (self.blit)(&mut self.pane, &strip, at);
                column += count;
            }
            (at.y, offset, rest) = (at.y.wrapping_add(8), offset + u32::from(width), rest - rows);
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

// These two count down by index, which compiles to fewer instructions than an iterator does.

fn put_one_page<const MODE: u8>(
    page: &[Cell<u8>],
    strip: &[u8],
    _: usize,
    shift: usize,
) -> Option<()> {
    let page = page.get(..strip.len())?;
    for column in (0..strip.len()).rev() {
        combine::<MODE>(page.get(column)?, usize::from(*strip.get(column)?) << shift);
    }
    Some(())
}

fn put_two_pages<const MODE: u8>(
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
