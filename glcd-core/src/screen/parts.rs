//! How a frame is shared among chips, and what its bytes cost on the bus.

use core::ops::Range;

use crate::{Buffer, Capabilities, driver::MAX_CHIPS};

/// The frame, as equal parts that are swept side by side: one for each chip. For a `const` module
/// with one chip, nearly all of this folds away.
#[derive(Clone, Copy)]
pub struct Parts {
    pub count: u8,
    pub first_page: u8,
    /// The page after the last of the first part.
    pub end_page: u8,
    /// The page after the last that is held.
    pub end_of_all: u8,
    pub width: usize,
    pub columns: usize,
}

impl Parts {
    #[inline]
    pub fn new(capabilities: &Capabilities, width: usize, held: Range<u8>) -> Self {
        let whole = Self {
            count: 1,
            first_page: held.start,
            end_page: held.end,
            end_of_all: held.end,
            width,
            columns: width,
        };
        let Some(chip) = capabilities.chip_size else {
            return whole;
        };
        let columns = width.min(chip.columns.into());
        let pages = held.len().min(chip.pages.into());
        // By trial, since small cores are slow to divide.
        let cover = |all, size: usize| (1..=MAX_CHIPS).find(|count| count * size >= all);
        match cover(width, columns).zip(cover(held.len(), pages)) {
            Some((across, down)) if across * down <= MAX_CHIPS => Self {
                count: (across * down) as u8,
                end_page: held.start + pages as u8,
                columns,
                ..whole
            },
            _ => whole,
        }
    }

    /// Where a page starts in the buffer.
    #[inline]
    pub fn offset(&self, page: u8) -> usize {
        usize::from(page.wrapping_sub(self.first_page)).wrapping_mul(self.width)
    }

    /// The bytes of this page of each part.
    #[inline]
    pub fn rows(self, mut page: u8) -> impl Iterator<Item = Range<usize>> {
        let mut left = 0;
        (0..self.count).map_while(move |_| {
            let (start, right) = (self.offset(page), self.width.min(left + self.columns));
            let row = (page < self.end_of_all).then_some(start + left..start + right);
            left = right;
            if right == self.width {
                (page, left) = (page.saturating_add(self.end_page - self.first_page), 0);
            }
            row
        })
    }
}

/// What a window of columns costs each part, in bus bytes.
pub struct Costs {
    /// Columns that go together, because the chip takes them so or because they share a mark.
    pub unit_columns: usize,
    pub unit_bytes: usize,
    /// What a run costs besides its columns.
    pub overhead: usize,
}

impl Costs {
    #[inline]
    pub fn new<B: Buffer>(capabilities: &Capabilities, parts: &Parts) -> Self {
        let mut unit_columns = usize::from(capabilities.block_columns.max(1));
        let mut unit_bytes = unit_columns.max(capabilities.block_bytes.into());
        while unit_columns % B::BYTES_PER_MARK != 0 {
            (unit_columns, unit_bytes) = (2 * unit_columns, 2 * unit_bytes);
        }
        let mut overhead = usize::from(capabilities.address_bytes);
        if (parts.width | parts.columns) % B::BYTES_PER_MARK != 0 {
            // A window grows to whole marks, perhaps into the pages on either side.
            overhead = 3 * overhead + unit_bytes * B::BYTES_PER_MARK / unit_columns;
        }
        Self {
            unit_columns,
            unit_bytes,
            overhead,
        }
    }

    #[inline]
    pub fn bytes(&self, columns: usize) -> usize {
        match self.unit_bytes == self.unit_columns {
            true => columns,
            false => columns.div_ceil(self.unit_columns.max(1)) * self.unit_bytes,
        }
    }

    /// How many columns fit in `room`. There are always some, so that any limit makes progress.
    #[inline]
    pub fn columns(&self, room: usize) -> usize {
        let bytes = room.saturating_sub(self.overhead);
        let columns = match self.unit_bytes == self.unit_columns {
            true => round_down(bytes, self.unit_columns),
            false => bytes.checked_div(self.unit_bytes).unwrap_or(0) * self.unit_columns,
        };
        columns.max(self.unit_columns)
    }
}

/// Rounds down to a multiple of `unit`.
#[inline]
pub fn round_down(value: usize, unit: usize) -> usize {
    match unit.is_power_of_two() {
        true => value & !(unit - 1),
        false => value - value.checked_rem(unit).unwrap_or(0),
    }
}
