//! A whole frame with change marks.

use core::ops::Range;

use super::{Buffer, Storage, WholeFrame};

/// A whole frame, and a mark for each byte that was drawn on since the last flush.
///
/// It takes `COLUMNS * (PAGES + 1)` bytes: `FullFrame<128, 8>` holds 128x64 in 1,152. A flush sends
/// what was drawn on, whether or not it differs, so this suits firmware that redraws only what
/// changes. With more than 8 `PAGES`, neighbouring bytes share a mark.
#[derive(Clone, Debug)]
pub struct FullFrame<const COLUMNS: usize, const PAGES: usize> {
    bytes: [[u8; COLUMNS]; PAGES],
    marks: [u8; COLUMNS],
}

impl<const COLUMNS: usize, const PAGES: usize> FullFrame<COLUMNS, PAGES> {
    /// Log2 of the bytes under one mark. Stable Rust cannot size `marks` by a product.
    const GRAIN: u32 = PAGES.div_ceil(8).next_power_of_two().trailing_zeros();

    /// A blank frame.
    pub const fn new() -> Self {
        Self {
            bytes: [[0; COLUMNS]; PAGES],
            marks: [0; COLUMNS],
        }
    }

    /// The first index in `from..end` whose mark differs from those in `skipped`, or else `end`.
    fn skip(&self, skipped: u8, from: usize, end: usize) -> usize {
        let mut mark = from >> Self::GRAIN;
        while mark << Self::GRAIN < end {
            let Some(marks) = self.marks.get(mark / 8) else {
                break;
            };
            let mut differing = marks ^ skipped;
            if differing != 0 {
                differing >>= mark % 8;
            }
            if differing != 0 {
                while differing & 1 == 0 {
                    differing >>= 1;
                    mark += 1;
                }
                return (mark << Self::GRAIN).max(from).min(end);
            }
            mark = (mark | 7) + 1;
        }
        end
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

    fn bytes(&self) -> &[u8] {
        self.bytes.as_flattened()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.bytes.as_flattened_mut()
    }

    #[inline(always)]
    fn mark_one(&mut self, index: usize) {
        let mark = index >> Self::GRAIN;
        if let Some(marks) = self.marks.get_mut(mark / 8) {
            *marks |= 1 << (mark % 8);
        }
    }

    #[inline(always)]
    fn mark(&mut self, indices: Range<usize>) {
        let first = indices.start >> Self::GRAIN;
        let last = indices.end.wrapping_sub(1) >> Self::GRAIN;
        let mut bits = 0xff << (first % 8);
        let mut at = first / 8;
        while let Some(marks) = self.marks.get_mut(at) {
            if at == last / 8 {
                *marks |= bits & (0xff >> (7 - last % 8));
                break;
            }
            *marks |= bits;
            bits = 0xff;
            at += 1;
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
        self.marks.fill(0);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(Range<usize>) -> Option<Range<usize>>) {
        let this = &*self;
        (this.bytes(), move |within: Range<usize>| {
            let start = this.skip(0x00, within.start, within.end);
            (start < within.end).then(|| start..this.skip(0xff, start, within.end))
        })
    }
}
