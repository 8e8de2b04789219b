//! Filling a frame's bytes.

use core::ops::Range;

use super::pages::{EIGHT_BIT, Pages, aligned};

const WORD: usize = size_of::<u32>();

impl<const COLUMNS: usize, const PAGES: usize> Pages<COLUMNS, PAGES> {
    /// Applies a brush to these bytes.
    // Inlining would lose the alignment of `self`.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        if EIGHT_BIT {
            let bytes = self.bytes_mut();
            if brush.keep == 0 {
                return fill(bytes.get_mut(indices).unwrap_or_default(), brush.ink);
            }
            let paint = |byte: &mut u8| brush.paint(byte);
            let mut chunks = bytes
                .get_mut(indices)
                .unwrap_or_default()
                .chunks_exact_mut(16);
            chunks
                .by_ref()
                .for_each(|chunk| chunk.iter_mut().for_each(paint));
            return chunks.into_remainder().iter_mut().for_each(paint);
        }
        let bytes = self.bytes_mut();
        let splat = |byte: u8| u32::from(byte) * 0x0101_0101;
        let (keep, ink) = (splat(brush.keep), splat(brush.ink));
        let end = indices.end.min(bytes.len());
        let first_word = indices.start.wrapping_add(WORD - 1) / WORD * WORD;

        // Whole pages need no reading, and take eight words a step.
        let mut after = first_word;
        if keep == 0 {
            after = each_chunk(bytes, first_word..end, |words: &mut [u8; 8 * WORD]| {
                let mut put = |number| put_word(words, number, ink);
                _ = (
                    put(0),
                    put(1),
                    put(2),
                    put(3),
                    put(4),
                    put(5),
                    put(6),
                    put(7),
                );
            });
        }
        let after = each_chunk(bytes, aligned(after)..end, |word| {
            *word = (u32::from_ne_bytes(*word) & keep ^ ink).to_ne_bytes();
        });

        let mut at = indices.start;
        loop {
            if at == first_word {
                at = after;
            }
            match bytes.get_mut(at) {
                Some(byte) if at < end => brush.paint(byte),
                _ => return,
            }
            at += 1;
        }
    }

    /// Zeroes every byte. Unlike `memset`, the loop can be unrolled when optimising for speed.
    #[inline(never)]
    pub fn clear(&mut self) {
        let bytes = self.bytes_mut();
        if EIGHT_BIT {
            return fill(bytes, 0);
        }
        let zero = core::hint::black_box(0u32);
        let after = each_chunk(bytes, 0..COLUMNS * PAGES, |word| *word = zero.to_ne_bytes());
        bytes.get_mut(after..).unwrap_or_default().fill(0);
    }
}

/// Visits as many whole chunks as `within` holds, and says where they end. Iterators would hide the
/// chunks' alignment from the compiler, and this form of the limit spares a bounds check.
#[inline]
fn each_chunk<const N: usize>(
    bytes: &mut [u8],
    within: Range<usize>,
    mut visit: impl FnMut(&mut [u8; N]),
) -> usize {
    let mut at = within.start;
    while at < within.end.saturating_sub(N - 1) {
        if let Some(chunk) = bytes.get_mut(at..).and_then(<[u8]>::first_chunk_mut) {
            visit(chunk);
        }
        at += N;
    }
    at
}

#[inline]
fn put_word(bytes: &mut [u8], number: usize, value: u32) {
    let word = bytes.get_mut(number * WORD..);
    if let Some(word) = word.and_then(<[u8]>::first_chunk_mut) {
        *word = value.to_ne_bytes();
    }
}

/// `fill` for AVR, twice as fast as the `memset` that it would become.
// Inlined, it would be unrolled past the reach of the short offsets.
#[inline(never)]
pub fn fill(bytes: &mut [u8], value: u8) {
    // Two values that the compiler cannot tell are the same.
    let (even, odd) = core::hint::black_box((value, value));
    let mut chunks = bytes.chunks_exact_mut(32);
    for chunk in &mut chunks {
        for (index, byte) in chunk.iter_mut().enumerate() {
            *byte = if index % 2 == 0 { even } else { odd };
        }
    }
    chunks.into_remainder().fill(value);
}

/// What a fill does to a byte.
#[derive(Clone, Copy)]
pub struct Brush {
    pub keep: u8,
    pub ink: u8,
}

impl Brush {
    /// The same, for only the bits of `mask`.
    #[inline]
    pub fn within(self, mask: u8) -> Self {
        Self {
            keep: self.keep | !mask,
            ink: self.ink & mask,
        }
    }

    #[inline]
    pub fn paint(self, byte: &mut u8) {
        *byte = *byte & self.keep ^ self.ink;
    }
}
