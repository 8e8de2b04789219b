//! Finding where two frames differ.
//!
//! These are not inlined, since the compiler would then forget that the frames are aligned.

use core::ops::Range;

use super::pages::{EIGHT_BIT, Pages, aligned};

/// Bytes compared in one step. AVR has the registers for a long comparison, and its branches are
/// dear.
const STEP: usize = if EIGHT_BIT { 8 } else { 4 };

impl<const COLUMNS: usize, const PAGES: usize> Pages<COLUMNS, PAGES> {
    /// The first byte `within` at which the two differ, or else its end.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub fn skip_equal(&self, other: &Self, within: Range<usize>) -> usize {
        let (mut at, end) = (within.start, within.end.min(self.bytes().len()));
        let same_byte = |at: usize| at < end && self.bytes().get(at) == other.bytes().get(at);
        // In a dense change, nearly every search ends at once.
        if !EIGHT_BIT && !same_byte(at) {
            return at;
        }
        while at % STEP != 0 {
            if !same_byte(at) {
                return at;
            }
            at += 1;
        }
        // Unrolled, a step costs four instructions on Cortex-M0.
        at = self.skip_chunks(other, at..end, |ours: &[u8; 8 * STEP], theirs| {
            let same = |step| same_step(ours, theirs, step);
            let first_half = same(0) && same(1) && same(2) && same(3);
            first_half && same(4) && same(5) && same(6) && same(7)
        });
        // Most rows end here. Setting up the shorter steps is dear on AVR.
        if EIGHT_BIT && at >= end {
            return at;
        }
        at = self.skip_chunks(other, at..end, |ours: &[u8; STEP], theirs| {
            same_step(ours, theirs, 0)
        });
        while same_byte(at) {
            at += 1;
        }
        at
    }

    /// Passes over whole chunks that are the `same`, from a multiple of `STEP`.
    #[inline]
    fn skip_chunks<const N: usize>(
        &self,
        other: &Self,
        within: Range<usize>,
        same: impl Fn(&[u8; N], &[u8; N]) -> bool,
    ) -> usize {
        let mut at = aligned(within.start);
        while at < within.end.saturating_sub(N - 1) {
            match (self.chunk(at), other.chunk(at)) {
                (Some(ours), Some(theirs)) if same(ours, theirs) => at += N,
                _ => break,
            }
        }
        at
    }

    /// Copies bytes to `other` for as long as they differ, and says where it stopped.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    pub fn copy_differing(&self, other: &mut Self, within: Range<usize>) -> usize {
        let mut at = within.start;
        let ours = self.bytes().get(..within.end).unwrap_or(self.bytes());
        while let (Some(new), Some(old)) = (ours.get(at), other.bytes_mut().get_mut(at)) {
            if new == old {
                break;
            }
            (*old, at) = (*new, at + 1);
        }
        at
    }
}

/// Compares them as numbers: as slices, they would go to `memcmp`.
#[inline]
fn same_step(ours: &[u8], theirs: &[u8], step: usize) -> bool {
    let (Some(ours), Some(theirs)) = (ours.get(step * STEP..), theirs.get(step * STEP..)) else {
        return false;
    };
    if EIGHT_BIT {
        let number = |bytes: &[u8]| bytes.first_chunk().copied().map(u64::from_ne_bytes);
        number(ours) == number(theirs)
    } else {
        let number = |bytes: &[u8]| bytes.first_chunk().copied().map(u32::from_ne_bytes);
        number(ours) == number(theirs)
    }
}
