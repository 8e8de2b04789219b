//! From a character to its glyph, in a slice or through reads.

use glcd_core::Storage;

use super::{
    ProportionalFont,
    format::{BLOCK_BYTES, BLOCK_SPAN, RECORD_BYTES, Record, record_offset},
};

impl<S: Storage> ProportionalFont<S> {
    /// The bytes at `offset`: the storage's own if it is a slice, or else read into `buffer`.
    #[inline]
    fn fetch<'a, const N: usize>(
        &'a self,
        offset: u32,
        buffer: &'a mut [u8; N],
    ) -> Option<&'a [u8; N]> {
        match self.storage.as_slice() {
            Some(bytes) => {
                let start = usize::try_from(offset).ok()?;
                bytes.get(start..start.checked_add(N)?)?.first_chunk()
            }
            None => self.storage.read(offset, buffer).ok().map(|()| &*buffer),
        }
    }

    /// The record of the glyph that shows for a character. `None` if it cannot be read.
    #[inline]
    pub(super) fn record_of<'a>(
        &'a self,
        code: u32,
        buffer: &'a mut [u8; RECORD_BYTES],
    ) -> Option<Record<'a>> {
        self.fetch(self.record_offset_of(code)?, buffer).map(Record)
    }

    /// The first byte of that record, which is all that measuring needs to read.
    #[inline]
    pub(super) fn advance_in_record(&self, code: u32) -> Option<u8> {
        self.fetch(self.record_offset_of(code)?, &mut [0])
            .map(|&[advance]| advance)
    }

    #[inline]
    fn record_offset_of(&self, code: u32) -> Option<u32> {
        let glyph = match self.glyph_in_run(code) {
            Some(glyph) => glyph,
            None => self.search(code, self.header.replacement)?,
        };
        Some(record_offset(glyph))
    }

    #[inline]
    pub(super) fn glyph_in_run(&self, code: u32) -> Option<u16> {
        let place = code.wrapping_sub(self.header.run_start);
        (place < self.header.run_length.into()).then_some(place as u16)
    }

    /// A binary search of the blocks, which gives `missing` for a character that is in none, and
    /// `None` if they cannot be read.
    #[inline(never)]
    pub(super) fn search(&self, code: u32, missing: u16) -> Option<u16> {
        let wanted = (code / BLOCK_SPAN) as u16;
        let bit = 1 << (code % BLOCK_SPAN);
        let blocks = self.header.blocks_offset();
        let (mut low, mut high) = (0, usize::from(self.header.blocks));
        let mut buffer = [0; BLOCK_BYTES];
        while low < high {
            let middle = low + (high - low) / 2;
            let block = self.fetch(blocks + middle as u32 * BLOCK_BYTES as u32, &mut buffer)?;
            let number = u16::from(block[0]) | u16::from(block[1]) << 8;
            if number < wanted {
                low = middle + 1;
            } else if number > wanted {
                high = middle;
            } else {
                let first = u16::from_le_bytes([block[2], block[3]]);
                let present = u32::from_le_bytes([block[4], block[5], block[6], block[7]]);
                if present & bit == 0 {
                    break;
                }
                return Some(first.wrapping_add((present & (bit - 1)).count_ones() as u16));
            }
        }
        Some(missing)
    }
}
