//! The bytes that every kind of buffer holds.

use core::ops::Range;

pub const WORD: usize = 4;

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

    /// Counting in words is what lets the compiler see that they are aligned.
    #[inline(always)]
    pub fn word(&self, number: usize) -> Option<u32> {
        let bytes = self.bytes().get(number * WORD..)?.first_chunk()?;
        Some(u32::from_ne_bytes(*bytes))
    }

    /// Applies a brush to these bytes.
    // Inlining would lose the alignment of `self`.
    #[inline(never)]
    pub fn paint(&mut self, indices: Range<usize>, brush: Brush) {
        let bytes = self.bytes_mut();
        let (mut at, end) = (indices.start, indices.end.min(bytes.len()));
        while at < end {
            if at % WORD == 0 && end - at >= WORD {
                let keep = u32::from(brush.keep) * 0x0101_0101;
                let ink = u32::from(brush.ink) * 0x0101_0101;
                for number in at / WORD..(end / WORD).min(COLUMNS * PAGES / WORD) {
                    let word = bytes
                        .get_mut(number * WORD..)
                        .and_then(<[u8]>::first_chunk_mut);
                    if let Some(word) = word {
                        *word = (u32::from_ne_bytes(*word) & keep | ink).to_ne_bytes();
                    }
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

/// What a fill does to a byte.
#[derive(Clone, Copy)]
pub struct Brush {
    pub keep: u8,
    pub ink: u8,
}
