//! A few pages at a time.

use core::ops::Range;

use super::{Buffer, Storage};

/// One page of the picture at a time: the least RAM.
///
/// [`Screen::render`](crate::Screen::render) runs the drawing code once for each page and sends
/// every byte. More `PAGES` mean fewer runs.
#[derive(Clone, Debug)]
pub struct PageFrame<const COLUMNS: usize, const PAGES: usize = 1> {
    bytes: [[u8; COLUMNS]; PAGES],
}

impl<const COLUMNS: usize, const PAGES: usize> PageFrame<COLUMNS, PAGES> {
    /// An empty buffer.
    pub const fn new() -> Self {
        Self {
            bytes: [[0; COLUMNS]; PAGES],
        }
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Default for PageFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for PageFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Storage for PageFrame<COLUMNS, PAGES> {
    const WHOLE: bool = false;

    fn bytes(&self) -> &[u8] {
        self.bytes.as_flattened()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.bytes.as_flattened_mut()
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(Range<usize>) -> Option<Range<usize>>) {
        (self.bytes.as_flattened(), Some)
    }
}
