//! The bytes that every kind of buffer holds.

use core::ops::Range;

const EIGHT_BIT: bool = cfg!(target_arch = "avr");
const WORD: usize = size_of::<usize>();

/// Bytes compared in one step.
pub const BLOCK: usize = if EIGHT_BIT { 16 } else { 8 };

/// Aligned so that cores with no unaligned access can work a word at a time.
#[derive(Clone, Debug)]
#[cfg_attr(not(target_pointer_width = "16"), repr(align(4)))]
pub struct Pages<const COLUMNS: usize, const PAGES: usize>([[u8; COLUMNS]; PAGES]);

impl<const COLUMNS: usize, const PAGES: usize> Pages<COLUMNS, PAGES> {
    pub const BLANK: Self = Self([[0; COLUMNS]; PAGES]);

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        self.0.as_flattened()
    }

    #[inline(always)]
    pub fn bytes_mut(&mut self) -> &mut [u8] {
        self.0.as_flattened_mut()
    }

    /// Whether both hold the same block. Counting in blocks is what lets the compiler see that they
    /// are aligned.
    #[inline(always)]
    pub fn same_block(&self, other: &Self, number: usize) -> bool {
        // AVR has the registers for one long comparison, and its branches are dear.
        if EIGHT_BIT {
            let block = |pages: &Self| pages.part(number).map_or(0, u128::from_ne_bytes);
            return block(self) == block(other);
        }
        let word = |pages: &Self, number| pages.part(number).map_or(0, u32::from_ne_bytes);
        let same = |number| word(self, number) == word(other, number);
        same(2 * number) && same(2 * number + 1)
    }

    #[inline(always)]
    fn part<const N: usize>(&self, number: usize) -> Option<[u8; N]> {
        self.bytes().get(number * N..)?.first_chunk().copied()
    }

    /// Applies a brush to these bytes.
    // Inlining would lose the alignment of `self`.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        let bytes = self.bytes_mut();
        if EIGHT_BIT {
            let paint = |byte: &mut u8| *byte = *byte & brush.keep | brush.ink;
            let mut chunks = bytes
                .get_mut(indices)
                .unwrap_or_default()
                .chunks_exact_mut(8);
            chunks
                .by_ref()
                .for_each(|chunk| chunk.iter_mut().for_each(paint));
            return chunks.into_remainder().iter_mut().for_each(paint);
        }
        let (mut at, end) = (indices.start, indices.end.min(bytes.len()));
        while at < end {
            if at % WORD == 0 && at / WORD < end / WORD {
                let (keep, ink) = ([brush.keep; WORD], [brush.ink; WORD]);
                let (keep, ink) = (usize::from_ne_bytes(keep), usize::from_ne_bytes(ink));
                let mut number = at / WORD;
                while number < end / WORD {
                    let word = bytes.get_mut(number * WORD..);
                    if let Some(word) = word.and_then(<[u8]>::first_chunk_mut) {
                        *word = (usize::from_ne_bytes(*word) & keep | ink).to_ne_bytes();
                    }
                    number += 1;
                }
                at = end / WORD * WORD;
            } else {
                if let Some(byte) = bytes.get_mut(at) {
                    *byte = *byte & brush.keep | brush.ink;
                }
                at += 1;
            }
        }
    }
}

/// `fill`, but on AVR twice as fast as the `memset` that it would become.
#[inline(always)]
pub fn fill(bytes: &mut [u8], value: u8) {
    if !EIGHT_BIT {
        return bytes.fill(value);
    }
    let block = core::hint::black_box(u128::from_ne_bytes([value; 16]));
    let mut chunks = bytes.chunks_exact_mut(16);
    for chunk in &mut chunks {
        if let Some(chunk) = chunk.first_chunk_mut() {
            *chunk = block.to_ne_bytes();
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
