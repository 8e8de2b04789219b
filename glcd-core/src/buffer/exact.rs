//! A whole frame with a copy of what was sent.

use core::ops::Range;

use super::{Brush, Buffer, Memory, Tracking, WholeFrame, pages::Pages};

/// A whole frame, and an exact copy of what the display holds.
///
/// It takes `2 * COLUMNS * PAGES` bytes: `ExactFrame<128, 8>` holds 128x64 in 2,048. A flush sends
/// only the bytes that differ, so firmware can clear and redraw everything each time.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
/// let mut screen = Screen::new(lcd, ExactFrame::<128, 8>::new());
/// screen.init()?;
/// screen.render(|canvas| glcd::TestPicture.draw(canvas))?;
///
/// // The same picture again costs nothing on the bus.
/// let before = sim.counters().bytes_written();
/// screen.render(|canvas| glcd::TestPicture.draw(canvas))?;
/// assert_eq!(sim.counters().bytes_written(), before);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct ExactFrame<const COLUMNS: usize, const PAGES: usize> {
    frame: Pages<COLUMNS, PAGES>,
    sent: Pages<COLUMNS, PAGES>,
}

impl<const COLUMNS: usize, const PAGES: usize> ExactFrame<COLUMNS, PAGES> {
    /// A blank frame.
    ///
    /// ```
    /// # use glcd_core::ExactFrame;
    /// let frame: ExactFrame<128, 8> = const { ExactFrame::new() };
    /// assert_eq!(size_of_val(&frame), 2048);
    /// ```
    pub const fn new() -> Self {
        Self {
            frame: Pages::BLANK,
            sent: Pages::BLANK,
        }
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Default for ExactFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for ExactFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> WholeFrame for ExactFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Tracking for ExactFrame<COLUMNS, PAGES> {
    const FORGETS_TAKEN: bool = true;

    fn all_changed(_: &Self) -> bool {
        false
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Memory for ExactFrame<COLUMNS, PAGES> {
    const WHOLE: bool = true;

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

    fn assume_unknown(&mut self, indices: Range<usize>) {
        let indices = indices.start..indices.end.min(self.bytes().len());
        let old = self
            .sent
            .bytes_mut()
            .get_mut(indices.clone())
            .unwrap_or_default();
        for (old, new) in old
            .iter_mut()
            .zip(self.frame.bytes().get(indices).unwrap_or_default())
        {
            *old = !new;
        }
    }

    fn assume_blank(&mut self) {
        self.sent.bytes_mut().fill(0);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(bool, Range<usize>) -> usize) {
        let (frame, sent) = (&self.frame, &mut self.sent);
        (frame.bytes(), move |changed, within| {
            if changed {
                // Copying before they are on the bus saves a second pass. It loses nothing, because
                // the screen sends them again if they do not arrive.
                frame.copy_differing(sent, within)
            } else {
                frame.skip_equal(sent, within)
            }
        })
    }
}
