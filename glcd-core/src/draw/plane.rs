//! The frame as the controller's RAM sees it: no rotation, scroll or inversion.

use core::{cell::Cell, ops::Range};

use embedded_graphics_core::{prelude::Point, primitives::Rectangle};

use super::{DrawMode, clip};
use crate::{Buffer, Changes};

/// A buffer that holds some or all pages of a frame.
#[derive(Debug)]
pub struct Plane<B> {
    pub buffer: B,
    pub columns: u16,
    /// The pages in `buffer`: none if it is too small.
    pub pages: Range<u8>,
}

/// Bitmaps of one size, side by side.
pub struct Strip {
    pub top_left: Point,
    pub width: u16,
    pub height: u16,
}

/// A multiply shifts into two bytes at once, in one step even on cores with no barrel shifter.
static POWERS_OF_TWO: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];

/// The bits of page `page` that lie within `rows`, which must touch it.
#[inline(always)]
fn page_mask(page: usize, rows: &Range<usize>) -> u8 {
    let mut mask = 0xff;
    if page == rows.start / 8 {
        mask <<= rows.start % 8;
    }
    if page == rows.end / 8 {
        mask &= !(0xff << (rows.end % 8));
    }
    mask
}

impl<B: Buffer> Plane<B> {
    #[inline(always)]
    fn first_page(&self) -> usize {
        if B::WHOLE { 0 } else { self.pages.start.into() }
    }

    #[inline(always)]
    pub fn rows(&self) -> Range<usize> {
        self.first_page() * 8..usize::from(self.pages.end) * 8
    }

    /// Where a page starts in the buffer. Past its end for a page that is not held.
    #[inline(always)]
    fn offset(&self, page: usize) -> usize {
        page.wrapping_sub(self.first_page())
            .wrapping_mul(self.columns.into())
    }

    #[inline(always)]
    pub fn set(&mut self, x: u32, y: u32, on: bool) {
        let rows = self.rows();
        if x >= self.columns.into() || y >= rows.end as u32 || y < rows.start as u32 {
            return;
        }
        let index = self.offset(y as usize / 8).wrapping_add(x as usize);
        if let Some(byte) = self.buffer.bytes_mut().get_mut(index) {
            let bit = 1 << (y as u8 % 8);
            *byte = if on { *byte | bit } else { *byte & !bit };
            self.buffer.mark_one(index);
        }
    }

    pub fn get(&self, x: usize, y: usize) -> Option<bool> {
        let byte = self
            .buffer
            .bytes()
            .get(self.offset(y / 8).wrapping_add(x))?;
        self.rows().contains(&y).then_some(byte >> (y % 8) & 1 == 1)
    }

    pub fn clear(&mut self, on: bool) {
        let used = self.offset(self.pages.end.into());
        if let Some(bytes) = self.buffer.bytes_mut().get_mut(..used) {
            bytes.fill(if on { 0xff } else { 0 });
        }
        self.buffer.mark_all();
    }

    pub fn invert(&mut self) {
        for byte in self.buffer.bytes_mut() {
            *byte = !*byte;
        }
        self.buffer.mark_all();
    }

    #[inline(always)]
    pub fn fill(&mut self, area: &Rectangle, on: bool) -> Option<()> {
        let held = self.rows();
        let columns = clip(area.top_left.x, area.size.width, 0, self.columns.into())?;
        let rows = clip(area.top_left.y, area.size.height, held.start, held.end)?;
        let ink = if on { 0xff } else { 0 };
        let mut page = rows.start / 8;
        while page * 8 < rows.end {
            let mask = page_mask(page, &rows);
            let offset = self.offset(page);
            let indices = offset + columns.start..offset + columns.end;
            let bytes = self.buffer.bytes_mut().get_mut(indices.clone())?;
            // `memset` pays for its call only on longer runs.
            if mask == 0xff && bytes.len() >= 8 {
                bytes.fill(ink);
            } else if on {
                bytes.iter_mut().for_each(|byte| *byte |= mask);
            } else {
                bytes.iter_mut().for_each(|byte| *byte &= !mask);
            }
            self.buffer.mark(indices);
            page += 1;
        }
        Some(())
    }

    /// Sets part of row `y`, which is held, to as many colours as there are.
    pub fn fill_row(
        &mut self,
        y: usize,
        columns: Range<usize>,
        colours: impl Iterator<Item = bool>,
    ) {
        let offset = self.offset(y / 8);
        let indices = offset + columns.start..offset + columns.end;
        if let Some(bytes) = self.buffer.bytes_mut().get_mut(indices.clone()) {
            let bit = 1 << (y % 8);
            for (byte, on) in bytes.iter_mut().zip(colours) {
                *byte = if on { *byte | bit } else { *byte & !bit };
            }
            self.buffer.mark(indices);
        }
    }

    /// Inlined, so that a mode known at the call links one loop.
    #[inline(always)]
    pub fn blit<'a>(
        &mut self,
        strip: &Strip,
        tiles: impl Iterator<Item = &'a [u8]> + Clone,
        mode: DrawMode,
    ) {
        match mode {
            DrawMode::Copy => self.blit_with::<true>(strip, tiles, |old, new| old | new),
            DrawMode::Set => self.blit_with::<false>(strip, tiles, |old, new| old | new),
            DrawMode::Clear => self.blit_with::<false>(strip, tiles, |old, new| old & !new),
            DrawMode::Xor => self.blit_with::<false>(strip, tiles, |old, new| old ^ new),
        };
    }

    fn blit_with<'a, const OPAQUE: bool>(
        &mut self,
        strip: &Strip,
        tiles: impl Iterator<Item = &'a [u8]> + Clone,
        combine: impl Fn(u8, u8) -> u8,
    ) -> Option<()> {
        let Strip {
            top_left,
            width,
            height,
        } = *strip;
        let (width, columns) = (usize::from(width), usize::from(self.columns));
        let held = self.rows();
        let rows = clip(top_left.y, height.into(), held.start, held.end)?;
        if top_left.x >= columns as i32 || width == 0 {
            return None;
        }
        // The strip overlaps the frame, so these differences are small and exact.
        let top = top_left.y as usize;
        let source_rows = rows.start.wrapping_sub(top)..rows.end.wrapping_sub(top);
        let spread = u16::from(*POWERS_OF_TWO.get(top % 8)?);

        let mut right = top_left.x;
        let mut page = source_rows.start / 8;
        while page <= source_rows.end.wrapping_sub(1) / 8 {
            let mask = page_mask(page, &source_rows);
            let [keep_upper, keep_lower] = (!(u16::from(mask) * spread)).to_le_bytes();
            // A source page straddles two pages of the frame. Where one is not held, `mask` has
            // removed its bits, so the other can stand in for it.
            let lower = self.offset(top.wrapping_add(page * 8).wrapping_add(8) / 8);
            let frame = Cell::from_mut(self.buffer.bytes_mut()).as_slice_of_cells();
            let row = |offset: usize| frame.get(offset..)?.get(..columns);
            let (upper, lower) = (row(lower.wrapping_sub(columns)), row(lower));
            let (upper, lower) = (upper.or(lower)?, lower.or(upper)?);

            right = top_left.x;
            for tile in tiles.clone() {
                let mut x = right as usize;
                right += width as i32;
                if right <= 0 {
                    continue;
                }
                let source = tile
                    .get(page.wrapping_mul(width)..)
                    .and_then(|rest| rest.get(..width));
                for byte in source.unwrap_or_default() {
                    let bits = byte & mask;
                    if OPAQUE || bits != 0 {
                        if let (Some(upper), Some(lower)) = (upper.get(x), lower.get(x)) {
                            let [high, low] = (u16::from(bits) * spread).to_le_bytes();
                            let kept = |old: u8, keep: u8| if OPAQUE { old & keep } else { old };
                            upper.set(combine(kept(upper.get(), keep_upper), high));
                            lower.set(combine(kept(lower.get(), keep_lower), low));
                        }
                    }
                    x = x.wrapping_add(1);
                }
                if right >= columns as i32 {
                    break;
                }
            }
            page += 1;
        }

        let touched = clip(
            top_left.x,
            right.wrapping_sub(top_left.x) as u32,
            0,
            columns,
        )?;
        for page in rows.start / 8..rows.end.div_ceil(8) {
            let offset = self.offset(page);
            self.buffer
                .mark(offset + touched.start..offset + touched.end);
        }
        Some(())
    }

    pub fn changes(&mut self) -> impl Changes<'_> {
        let (columns, pages) = (self.columns, self.first_page() as u8..self.pages.end);
        let (frame, find_run) = self.buffer.changes();
        Flush {
            frame,
            find_run,
            columns,
            pages,
        }
    }
}

struct Flush<'frame, F> {
    frame: &'frame [u8],
    find_run: F,
    columns: u16,
    pages: Range<u8>,
}

impl<F> Flush<'_, F> {
    #[inline(always)]
    fn offset(&self, page: u8) -> Option<usize> {
        self.pages
            .contains(&page)
            .then(|| usize::from(page - self.pages.start) * usize::from(self.columns))
    }
}

impl<'frame, F: FnMut(Range<usize>) -> Option<Range<usize>>> Changes<'frame> for Flush<'frame, F> {
    fn pages(&self) -> Range<u8> {
        self.pages.clone()
    }

    fn row(&self, page: u8) -> &'frame [u8] {
        let row = |offset| self.frame.get(offset..)?.get(..self.columns.into());
        self.offset(page).and_then(row).unwrap_or_default()
    }

    fn take_run(&mut self, page: u8, columns: Range<u16>) -> Option<Range<u16>> {
        let offset = self.offset(page)?;
        let end = columns.end.min(self.columns);
        if columns.start >= end {
            return None;
        }
        let run = (self.find_run)(offset + usize::from(columns.start)..offset + usize::from(end))?;
        Some((run.start - offset) as u16..(run.end - offset) as u16)
    }
}
