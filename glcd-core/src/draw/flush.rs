//! A frame's changes, as a driver sees them.

use core::ops::Range;

use super::plane::Plane;
use crate::{Buffer, Changes};

struct Flush<'frame, Skip> {
    frame: &'frame [u8],
    skip: Skip,
    columns: usize,
    pages: Range<u8>,
}

impl<B: Buffer> Plane<B> {
    #[inline(always)]
    pub fn changes(&mut self) -> impl Changes<'_> {
        let (columns, pages) = (self.columns.into(), self.first_page() as u8..self.pages.end);
        let (frame, skip) = self.buffer.changes();
        Flush {
            frame,
            skip,
            columns,
            pages,
        }
    }
}

impl<Skip> Flush<'_, Skip> {
    #[inline(always)]
    fn offset(&self, page: u8) -> Option<usize> {
        let held = page.wrapping_sub(self.pages.start);
        (page < self.pages.end && held <= page).then(|| usize::from(held) * self.columns)
    }
}

impl<'frame, Skip: FnMut(bool, Range<usize>) -> usize> Changes<'frame> for Flush<'frame, Skip> {
    #[inline]
    fn pages(&self) -> Range<u8> {
        self.pages.clone()
    }

    #[inline]
    fn row(&self, page: u8) -> &'frame [u8] {
        let row = |offset| self.frame.get(offset..)?.get(..self.columns);
        self.offset(page).and_then(row).unwrap_or_default()
    }

    #[inline]
    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        let offset = self.offset(page)?;
        let limit = offset + columns.end.min(self.columns);
        let start = (self.skip)(false, offset.checked_add(columns.start)?..limit);
        if start >= limit {
            return None;
        }
        let mut next = start;
        loop {
            let end = (self.skip)(true, next..limit);
            let near = if limit - end > bridge {
                end + bridge + 1
            } else {
                limit
            };
            next = if bridge == 0 {
                near
            } else {
                (self.skip)(false, end..near)
            };
            if next >= near {
                return Some(start - offset..end - offset);
            }
        }
    }
}
