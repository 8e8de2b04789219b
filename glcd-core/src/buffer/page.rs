//! A few pages at a time.

use core::ops::Range;

use super::{Brush, Buffer, Memory, Tracking, pages::Pages};

/// One page of the picture at a time: the least RAM.
///
/// [`Screen::render`](crate::Screen::render) runs the drawing code once for each page and sends
/// every byte. More `PAGES` mean fewer runs.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
/// let mut screen = Screen::new(lcd, PageFrame::<128>::new());
/// screen.init()?;
///
/// let mut runs = 0;
/// screen.render(|canvas| {
///     runs += 1;
///     canvas.fill_solid(&Rectangle::new(Point::new(5, 3), Size::new(100, 50)), BinaryColor::On)
/// })?;
/// assert_eq!(runs, 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct PageFrame<const COLUMNS: usize, const PAGES: usize = 1> {
    pages: Pages<COLUMNS, PAGES>,
}

impl<const COLUMNS: usize, const PAGES: usize> PageFrame<COLUMNS, PAGES> {
    /// An empty buffer.
    ///
    /// ```
    /// # use glcd_core::PageFrame;
    /// let frame: PageFrame<128> = const { PageFrame::new() };
    /// assert_eq!(size_of_val(&frame), 128);
    /// ```
    pub const fn new() -> Self {
        Self {
            pages: Pages::BLANK,
        }
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Default for PageFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for PageFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Tracking for PageFrame<COLUMNS, PAGES> {
    const FORGETS_TAKEN: bool = false;

    fn all_changed(_: &Self) -> bool {
        true
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Memory for PageFrame<COLUMNS, PAGES> {
    const WHOLE: bool = false;

    fn bytes(&self) -> &[u8] {
        self.pages.bytes()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.pages.bytes_mut()
    }

    #[inline]
    fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        self.pages.paint(indices, brush);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        let skip = |changed, within: Range<usize>| if changed { within.end } else { within.start };
        (self.pages.bytes(), skip)
    }
}
