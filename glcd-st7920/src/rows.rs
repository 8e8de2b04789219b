//! From the frame's pages to the chip's rows.
//!
//! The chip scans 32 rows of 16 words, each 16 dots across. Taller glass is folded: its lower half
//! is words 8 to 15 of the same rows. So a *band* of eight rows holds one page, or two that are
//! four apart.

use glcd_core::{
    Changes, Geometry,
    driver::{Block, Pointer},
};

pub const WORD_DOTS: u8 = 16;
pub const WORDS: u8 = 16;
pub const BANDS: u8 = 4;
/// The word at which the lower half of folded glass begins.
pub const FOLD: u8 = 8;

pub const fn is_folded(glass: Geometry) -> bool {
    glass.pages > BANDS
}

/// The rows, and the words of each, that hold all of the glass.
pub fn extent(glass: Geometry) -> (u8, u8) {
    let words = (glass.columns / u16::from(WORD_DOTS)) as u8;
    match is_folded(glass) {
        true => (8 * BANDS, FOLD + words),
        false => (8 * glass.pages, words),
    }
}

/// How far a flush has got. It starts as zeros.
pub struct Sweep {
    /// The row after the one in hand.
    next_row: u8,
    /// A bit for each word that has changed in this band.
    changed: u16,
    /// Those still to be sent in this row.
    unsent: u16,
}

impl Sweep {
    pub fn load([next_row, a, b, c, d, ..]: [u8; 8]) -> Self {
        Self {
            next_row,
            changed: u16::from_le_bytes([a, b]),
            unsent: u16::from_le_bytes([c, d]),
        }
    }

    pub fn store(&self) -> [u8; 8] {
        let ([a, b], [c, d]) = (self.changed.to_le_bytes(), self.unsent.to_le_bytes());
        [self.next_row, a, b, c, d, 0, 0, 0]
    }

    /// The next run of changed words. No gap is bridged: a word costs as much as an address.
    pub fn next(&mut self, glass: Geometry, changes: &mut dyn Changes<'_>) -> Option<Block> {
        while self.unsent == 0 {
            if self.next_row % 8 == 0 {
                let band = self.next_row / 8;
                if band >= BANDS {
                    return None;
                }
                self.changed = take_words(changes, band);
                if is_folded(glass) {
                    self.changed |= take_words(changes, band + BANDS) << FOLD;
                }
            }
            (self.next_row, self.unsent) = (self.next_row + 1, self.changed);
        }
        let first = self.unsent.trailing_zeros();
        let count = (self.unsent >> first).trailing_ones();
        self.unsent &= u16::MAX.checked_shl(first + count).unwrap_or(0);

        let row = self.next_row.wrapping_sub(1);
        let (upper, lower) = (changes.row(row / 8), changes.row(row / 8 + BANDS));
        let fold = usize::from(if is_folded(glass) { FOLD } else { WORDS });
        let (left, fold) = (first as usize * 16, fold * 16);
        let at = Pointer::new(row, first as u8);
        Some(Block::from_fn(at, 2 * count as usize, |index| {
            let column = left + 8 * index;
            let columns = match column.checked_sub(fold) {
                Some(column) => lower.get(column..),
                None => upper.get(column..),
            };
            across(columns.unwrap_or_default(), row % 8)
        }))
    }
}

/// Takes a page's changes, and gives a bit for each word that they touch.
fn take_words(changes: &mut dyn Changes<'_>, page: u8) -> u16 {
    let word_dots = usize::from(WORD_DOTS);
    let width = changes.row(page).len().min(word_dots * usize::from(WORDS));
    let (mut words, mut from) = (0, 0);
    // A gap that is narrower than a word cannot hold an unchanged one.
    while let Some(run) = changes.take_run(page, from..width, word_dots - 1) {
        for word in run.start / word_dots..run.end.div_ceil(word_dots) {
            words |= 1 << (word % usize::from(WORDS));
        }
        from = run.end;
    }
    words
}

/// One line of the first eight columns, with the leftmost dot in bit 7.
fn across(columns: &[u8], line: u8) -> u8 {
    let Some(&[a, b, c, d, e, f, g, h]) = columns.first_chunk() else {
        return 0;
    };
    // The product has each byte's dot in its top four bits, and nothing carries into them.
    let gather = |four: [u8; 4]| {
        (u32::from_le_bytes(four) >> line & 0x0101_0101).wrapping_mul(0x8040_2010) >> 28
    };
    (gather([a, b, c, d]) << 4 | gather([e, f, g, h])) as u8
}
