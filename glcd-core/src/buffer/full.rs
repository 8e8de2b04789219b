//! A whole frame with change marks.

use core::ops::Range;

use super::{Brush, Buffer, Memory, Tracking, WholeFrame, marks, pages::Pages};

/// A whole frame, and a mark for each byte that was drawn on since the last flush.
///
/// It takes `COLUMNS * (PAGES + 1)` bytes: `FullFrame<128, 8>` holds 128x64 in 1,152. A flush sends
/// what was drawn on, whether or not it differs, so this suits firmware that redraws only what
/// changes. With more than 8 `PAGES`, neighbouring bytes share a mark.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
/// let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
/// screen.init()?;
///
/// // One dot costs its byte, and the address of its page and column.
/// let before = sim.counters().bytes_written();
/// Pixel(Point::new(9, 9), BinaryColor::On).draw(&mut screen)?;
/// screen.flush()?;
/// assert_eq!(sim.counters().bytes_written() - before, 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct FullFrame<const COLUMNS: usize, const PAGES: usize> {
    frame: Pages<COLUMNS, PAGES>,
    marks: Pages<COLUMNS, 1>,
}

impl<const COLUMNS: usize, const PAGES: usize> FullFrame<COLUMNS, PAGES> {
    /// Log2 of the bytes under one mark. Stable Rust cannot size `marks` by a product.
    const GRAIN: u32 = PAGES.div_ceil(8).next_power_of_two().trailing_zeros();

    /// The bytes of `marks` that are used.
    const GROUPS: usize = (COLUMNS * PAGES).div_ceil(8 << Self::GRAIN);

    /// A blank frame.
    ///
    /// ```
    /// # use glcd_core::FullFrame;
    /// let frame: FullFrame<128, 8> = const { FullFrame::new() };
    /// assert_eq!(size_of_val(&frame), 1152);
    /// ```
    pub const fn new() -> Self {
        Self {
            frame: Pages::BLANK,
            marks: Pages::BLANK,
        }
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Default for FullFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for FullFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> WholeFrame for FullFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Tracking for FullFrame<COLUMNS, PAGES> {
    const BYTES_PER_MARK: usize = 1 << Self::GRAIN;
    const FORGETS_TAKEN: bool = Self::GRAIN == 0;

    // A constant length takes far less code. Clearing marks the whole buffer, however small the glass.
    fn all_changed(this: &Self) -> bool {
        this.marks.starts_with_ones(Self::GROUPS)
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Memory for FullFrame<COLUMNS, PAGES> {
    const WHOLE: bool = true;
    const MARKED: bool = true;

    fn bytes(&self) -> &[u8] {
        self.frame.bytes()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.frame.bytes_mut()
    }

    #[inline]
    fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        self.frame.paint(indices, brush);
    }

    #[inline]
    fn mark_one(&mut self, index: usize) {
        let mark = index >> Self::GRAIN;
        if let Some(marks) = self.marks.bytes_mut().get_mut(mark / 8) {
            *marks |= 1 << (mark % 8);
        }
    }

    fn mark(&mut self, indices: Range<usize>) {
        marks::set(self.marks.bytes_mut(), Self::GRAIN, indices);
    }

    fn mark_all(&mut self) {
        self.mark(0..Self::GROUPS * 8 * Self::BYTES_PER_MARK);
    }

    fn assume_unknown(&mut self, indices: Range<usize>) {
        self.mark(indices);
    }

    fn assume_blank(&mut self) {
        self.assume_sent();
        if self.bytes().iter().any(|&byte| byte != 0) {
            self.mark_all();
        }
    }

    fn assume_sent(&mut self) {
        self.marks.clear();
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        let marks = self
            .marks
            .bytes_mut()
            .get_mut(..Self::GROUPS)
            .unwrap_or_default();
        (self.frame.bytes(), move |changed, within| {
            marks::skip(marks, Self::GRAIN, changed, within)
        })
    }
}
