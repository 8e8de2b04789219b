//! A whole frame with change marks.

use core::ops::Range;

use super::{Brush, Buffer, Storage, WholeFrame, fill, pages::Pages};

/// A whole frame, and a mark for each byte that was drawn on since the last flush.
///
/// It takes `COLUMNS * (PAGES + 1)` bytes: `FullFrame<128, 8>` holds 128x64 in 1,152. A flush sends
/// what was drawn on, whether or not it differs, so this suits firmware that redraws only what
/// changes. With more than 8 `PAGES`, neighbouring bytes share a mark.
#[derive(Clone, Debug)]
pub struct FullFrame<const COLUMNS: usize, const PAGES: usize> {
    frame: Pages<COLUMNS, PAGES>,
    marks: [u8; COLUMNS],
}

impl<const COLUMNS: usize, const PAGES: usize> FullFrame<COLUMNS, PAGES> {
    /// Log2 of the bytes under one mark. Stable Rust cannot size `marks` by a product.
    const GRAIN: u32 = PAGES.div_ceil(8).next_power_of_two().trailing_zeros();

    /// A blank frame.
    pub const fn new() -> Self {
        Self {
            frame: Pages::BLANK,
            marks: [0; COLUMNS],
        }
    }

    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn skip(&self, marked: bool, within: Range<usize>) -> usize {
        let skipped = if marked { 0xff } else { 0 };
        let mut at = within.start;
        while at < within.end {
            let mark = at >> Self::GRAIN;
            let mut group = mark / 8;
            let Some(&marks) = self.marks.get(group) else {
                break;
            };
            if marks == skipped {
                let last = (within.end - 1) >> Self::GRAIN >> 3;
                while group <= last && self.marks.get(group) == Some(&skipped) {
                    group += 1;
                }
                at = group << 3 << Self::GRAIN;
            } else if (marks ^ skipped) >> (mark % 8) & 1 == 0 {
                at += 1;
            } else {
                return at;
            }
        }
        within.end
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Default for FullFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for FullFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> WholeFrame for FullFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Storage for FullFrame<COLUMNS, PAGES> {
    const WHOLE: bool = true;
    const MARKED: bool = true;

    fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.frame.bytes_mut()
    }

    #[inline(always)]
    fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        self.frame.paint(indices, brush);
    }

    #[inline(always)]
    fn mark_one(&mut self, index: usize) {
        let mark = index >> Self::GRAIN;
        if let Some(marks) = self.marks.get_mut(mark / 8) {
            *marks |= 1 << (mark % 8);
        }
    }

    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn mark(&mut self, indices: Range<usize>) {
        let first = indices.start >> Self::GRAIN;
        let last = indices.end.wrapping_sub(1) >> Self::GRAIN;
        let mut bits = 0xff << (first % 8);
        let last_group = (last / 8).min(COLUMNS.saturating_sub(1));
        for group in first / 8..last_group {
            if let Some(marks) = self.marks.get_mut(group) {
                *marks |= core::mem::replace(&mut bits, 0xff);
            }
        }
        if let Some(marks) = self.marks.get_mut(last_group) {
            *marks |= bits & !(0xfe << (last % 8));
        }
    }

    fn mark_all(&mut self) {
        self.marks.fill(0xff);
    }

    fn assume_unknown(&mut self) {
        self.mark_all();
    }

    fn assume_blank(&mut self) {
        self.assume_sent();
        for index in 0..COLUMNS * PAGES {
            if self.bytes().get(index) != Some(&0) {
                self.mark_one(index);
            }
        }
    }

    fn assume_sent(&mut self) {
        fill(&mut self.marks, 0);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        let this = &*self;
        (this.bytes(), move |changed, within| {
            this.skip(changed, within)
        })
    }
}
