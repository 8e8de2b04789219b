//! A whole frame with a copy of what was sent.

use core::ops::Range;

use super::{Buffer, Storage, WholeFrame};

/// Bytes compared in one step.
const BLOCK: usize = 8;

/// Aligned so that cores with no unaligned loads can compare a word at a time.
#[derive(Clone, Debug)]
#[repr(align(4))]
struct Aligned<const COLUMNS: usize, const PAGES: usize>([[u8; COLUMNS]; PAGES]);

/// A whole frame, and an exact copy of what the display holds.
///
/// It takes `2 * COLUMNS * PAGES` bytes: `ExactFrame<128, 8>` holds 128x64 in 2,048. A flush sends
/// only the bytes that differ, so firmware can clear and redraw everything each time.
#[derive(Clone, Debug)]
pub struct ExactFrame<const COLUMNS: usize, const PAGES: usize> {
    frame: Aligned<COLUMNS, PAGES>,
    sent: Aligned<COLUMNS, PAGES>,
}

impl<const COLUMNS: usize, const PAGES: usize> ExactFrame<COLUMNS, PAGES> {
    /// A blank frame.
    pub const fn new() -> Self {
        Self {
            frame: Aligned([[0; COLUMNS]; PAGES]),
            sent: Aligned([[0; COLUMNS]; PAGES]),
        }
    }
}

/// Finds the first differing run and copies it to `sent`.
///
/// Copying before the run is on the bus saves a second pass. It loses nothing, because a flush
/// that does not finish is followed by `assume_unknown`.
// Inlining would lose the alignment of the arguments.
#[inline(never)]
fn take_run<const COLUMNS: usize, const PAGES: usize>(
    frame: &Aligned<COLUMNS, PAGES>,
    sent: &mut Aligned<COLUMNS, PAGES>,
    within: Range<usize>,
) -> Option<Range<usize>> {
    let (frame, sent) = (frame.0.as_flattened(), sent.0.as_flattened_mut());
    let end = within.end.min(frame.len());
    let mut start = within.start;
    loop {
        if start % BLOCK == 0 {
            start = skip_equal_blocks(frame, sent, start / BLOCK, end / BLOCK) * BLOCK;
        }
        if start >= end {
            return None;
        }
        if frame.get(start) != sent.get(start) {
            break;
        }
        start += 1;
    }
    let mut next = start;
    while next < end {
        match (frame.get(next), sent.get_mut(next)) {
            (Some(new), Some(old)) if new != old => *old = *new,
            _ => break,
        }
        next += 1;
    }
    Some(start..next)
}

#[inline(always)]
fn skip_equal_blocks(frame: &[u8], sent: &[u8], mut block: usize, end: usize) -> usize {
    let word = |bytes: &[u8], at: usize| {
        let word = bytes.get(at..).and_then(<[u8]>::first_chunk);
        word.map_or(0, |word| u32::from_ne_bytes(*word))
    };
    while block < end {
        let at = block * BLOCK;
        if word(frame, at) != word(sent, at) || word(frame, at + 4) != word(sent, at + 4) {
            break;
        }
        block += 1;
    }
    block
}

impl<const COLUMNS: usize, const PAGES: usize> Default for ExactFrame<COLUMNS, PAGES> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const COLUMNS: usize, const PAGES: usize> Buffer for ExactFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> WholeFrame for ExactFrame<COLUMNS, PAGES> {}

impl<const COLUMNS: usize, const PAGES: usize> Storage for ExactFrame<COLUMNS, PAGES> {
    const WHOLE: bool = true;

    fn bytes(&self) -> &[u8] {
        self.frame.0.as_flattened()
    }

    fn bytes_mut(&mut self) -> &mut [u8] {
        self.frame.0.as_flattened_mut()
    }

    // Holds only until the next drawing, so the screen calls it just before it writes.
    fn assume_unknown(&mut self) {
        for (old, new) in self
            .sent
            .0
            .as_flattened_mut()
            .iter_mut()
            .zip(self.frame.0.as_flattened())
        {
            *old = !new;
        }
    }

    fn assume_blank(&mut self) {
        self.sent.0.as_flattened_mut().fill(0);
    }

    fn changes(&mut self) -> (&[u8], impl FnMut(Range<usize>) -> Option<Range<usize>>) {
        let Self { frame, sent } = self;
        let frame = &*frame;
        (frame.0.as_flattened(), move |within| {
            take_run(frame, sent, within)
        })
    }
}
