//! The icon row, which costs RAM only in firmware that uses it.

use crate::command::COLUMNS;

/// Marks an [`St7565`](crate::St7565) that keeps the icon row blank.
#[derive(Debug)]
#[non_exhaustive]
pub struct NoIcons;

/// Marks an [`St7565`](crate::St7565) that remembers its icons.
#[derive(Debug)]
pub struct IconRow {
    bits: [u8; COLUMNS.div_ceil(8) as usize],
    unsent: bool,
}

impl IconRow {
    pub(crate) const BLANK: Self = Self {
        bits: [0; COLUMNS.div_ceil(8) as usize],
        unsent: true,
    };

    pub(crate) fn set(&mut self, column: u8, on: bool) {
        if self.get(column) != on {
            if let Some(bits) = self.bits.get_mut(usize::from(column / 8)) {
                *bits ^= 1 << (column % 8);
                self.unsent = true;
            }
        }
    }

    fn get(&self, column: u8) -> bool {
        self.bits
            .get(usize::from(column / 8))
            .is_some_and(|bits| bits >> (column % 8) & 1 == 1)
    }
}

pub trait Icons {
    const KEPT: bool;
    type Bytes: AsRef<[u8]>;

    fn assume_lost(&mut self) {}

    /// The icon page from the left edge of the picture, if it must be sent.
    fn take_unsent(&mut self, _width: u8, _mirrored: bool) -> Option<Self::Bytes> {
        None
    }
}

impl Icons for NoIcons {
    const KEPT: bool = false;
    type Bytes = [u8; 0];
}

impl Icons for IconRow {
    const KEPT: bool = true;
    type Bytes = [u8; COLUMNS as usize];

    fn assume_lost(&mut self) {
        self.unsent = true;
    }

    fn take_unsent(&mut self, width: u8, mirrored: bool) -> Option<Self::Bytes> {
        core::mem::take(&mut self.unsent).then(|| {
            core::array::from_fn(|x| {
                let x = x as u8;
                self.get(if mirrored {
                    width.wrapping_sub(x + 1)
                } else {
                    x
                })
                .into()
            })
        })
    }
}
