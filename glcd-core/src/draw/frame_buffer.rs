//! The frame as the controller's RAM sees it: no rotation, scroll or inversion.

use core::ops::Range;

use embedded_graphics_core::primitives::Rectangle;

use super::clip;
use crate::{
    Buffer,
    buffer::{Brush, EIGHT_BIT},
};

/// A buffer that holds some or all pages of a frame.
#[derive(Debug)]
pub struct FrameBuffer<B> {
    pub buffer: B,
    pub columns: u16,
    /// The pages in `buffer`: none if it is too small.
    pub pages: Range<u8>,
}

/// What to multiply a byte by, to move its top bit down to `row`. That shifts into two bytes at
/// once, in one step even on cores with no barrel shifter.
#[inline]
pub fn spread(row: usize) -> u8 {
    // A table, or the compiler would turn the multiply back into a shift.
    static POWERS_OF_TWO: [u8; 8] = [1, 2, 4, 8, 16, 32, 64, 128];
    if EIGHT_BIT {
        POWERS_OF_TWO.get(row % 8).copied().unwrap_or(0)
    } else {
        1 << (row % 8)
    }
}

impl<B: Buffer> FrameBuffer<B> {
    #[inline]
    pub fn first_page(&self) -> usize {
        if B::WHOLE { 0 } else { self.pages.start.into() }
    }

    #[inline]
    pub fn rows(&self) -> Range<usize> {
        self.first_page() * 8..usize::from(self.pages.end) * 8
    }

    /// Where a page starts in the buffer. Past its end for a page that is not held.
    #[inline]
    pub fn offset(&self, page: usize) -> usize {
        page.wrapping_sub(self.first_page())
            .wrapping_mul(self.columns.into())
    }

    #[inline]
    pub fn set(&mut self, x: u32, y: u32, on: bool) {
        if x >= self.columns.into() {
            return;
        }
        self.set_in_column(x as usize, y, on);
    }

    /// As [`set`](Self::set), in a column that the frame has.
    #[inline]
    pub fn set_in_column(&mut self, x: usize, y: u32, on: bool) {
        if y / 8 >= self.pages.end.into() || y / 8 < self.first_page() as u32 {
            return;
        }
        let index = self.offset(y as usize / 8).wrapping_add(x);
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
        let ink = if on { 0xff } else { 0 };
        self.buffer.paint(0..used, Brush { keep: 0, ink });
        self.buffer.mark_all();
    }

    pub fn invert(&mut self) {
        for byte in self.buffer.bytes_mut() {
            *byte = !*byte;
        }
        self.buffer.mark_all();
    }

    /// The bytes of these columns, on the page of `row`.
    #[inline]
    pub fn indices(&self, row: usize, columns: &Range<usize>) -> Range<usize> {
        let offset = self.offset(row / 8);
        offset.wrapping_add(columns.start)..offset.wrapping_add(columns.end)
    }

    #[inline]
    pub fn fill(&mut self, area: &Rectangle, brush: Brush) {
        // Curves are drawn as many fills of a few dots.
        let mut left = area.size.width.wrapping_sub(1);
        if area.size.height != 1 || left > 2 || brush.keep != 0 {
            return self.fill_pages(area, brush);
        }
        let (x, y) = (area.top_left.x as u32, area.top_left.y as u32);
        loop {
            self.set(x.wrapping_add(left), y, brush.ink != 0);
            if left == 0 {
                return;
            }
            left -= 1;
        }
    }

    #[inline(never)]
    fn fill_pages(&mut self, area: &Rectangle, brush: Brush) {
        let held = self.rows();
        let rows = clip(area.top_left.y, area.size.height, held.start, held.end);
        if !rows.is_empty() {
            let columns = clip(area.top_left.x, area.size.width, 0, self.columns.into());
            if !columns.is_empty() {
                self.paint(&columns, rows, brush);
            }
        }
    }

    /// Paints rows that are held, in at least one column.
    #[inline]
    pub fn paint(&mut self, columns: &Range<usize>, rows: Range<usize>, brush: Brush) {
        if rows.is_empty() {
            return;
        }
        let mut indices = self.indices(rows.start, columns);
        let mut mask = 0xff << (rows.start % 8);
        // Rows from the top of the page to the end.
        let mut left = rows.end - rows.start / 8 * 8;
        // An upright line, such as a side of a box, is not worth a call for each page. With marks
        // there is a call anyway.
        if !B::MARKED && columns.len() == 1 {
            self.paint_column(indices.start, brush, mask, left);
            return;
        }
        loop {
            if left < 8 {
                mask &= !(0xff << left);
            }
            let brush = brush.within(mask);
            self.buffer.paint(indices.clone(), brush);
            self.buffer.mark(indices.clone());
            if left <= 8 {
                return;
            }
            let stride = usize::from(self.columns);
            indices = indices.start.wrapping_add(stride)..indices.end.wrapping_add(stride);
            (mask, left) = (0xff, left - 8);
        }
    }

    /// Paints the bits of `mask` at `index`, and on down to `rows` from the top of that page.
    #[inline]
    fn paint_column(
        &mut self,
        mut index: usize,
        brush: Brush,
        mask: u8,
        mut rows: usize,
    ) -> Option<()> {
        let (bytes, mut next) = (self.buffer.bytes_mut(), brush.within(mask));
        while rows > 8 {
            core::mem::replace(&mut next, brush).paint(bytes.get_mut(index)?);
            (index, rows) = (index.wrapping_add(self.columns.into()), rows - 8);
        }
        next.within(0xff >> (8 - rows)).paint(bytes.get_mut(index)?);
        Some(())
    }

    /// Sets part of row `y`, which is held, to as many colours as there are.
    pub fn fill_row(
        &mut self,
        y: usize,
        columns: Range<usize>,
        colours: impl Iterator<Item = bool>,
    ) {
        let indices = self.indices(y, &columns);
        if let Some(bytes) = self.buffer.bytes_mut().get_mut(indices.clone()) {
            let bit = 1 << (y % 8);
            for (byte, on) in bytes.iter_mut().zip(colours) {
                *byte = if on { *byte | bit } else { *byte & !bit };
            }
            self.buffer.mark(indices);
        }
    }
}
