//! The flush plan: the fewest bytes that carry the changes, in reading order.

use core::ops::Range;

use glcd_core::Changes;

use crate::Command;

/// Setting the column takes two bytes, so sending up to two unchanged ones costs no more.
const LONGEST_BRIDGE: u8 = 2;

/// Bytes for one place in RAM.
#[derive(Clone, Copy)]
pub struct Transfer<'a> {
    pub page: u8,
    pub column: u8,
    pub bytes: &'a [u8],
}

/// The commands that set the page and the column.
#[inline(always)]
pub fn address(page: u8, column: u8) -> [u8; 3] {
    let [high, low] = Command::Column(column).pair();
    [Command::Page(page).opcode(), high, low]
}

/// Where the chip's next data byte will go.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    page: u8,
    /// Past the last column it matches no transfer, so it does not matter if the chip wraps there.
    column: u8,
}

impl Address {
    pub const UNKNOWN: Self = Self {
        page: u8::MAX,
        column: u8::MAX,
    };

    /// Keeps those of a transfer's `commands` that the chip needs, and takes it all as sent.
    #[inline(always)]
    pub fn follow<'a>(&mut self, transfer: &Transfer<'_>, commands: &'a [u8; 3]) -> &'a [u8] {
        let first = usize::from(self.page == transfer.page);
        let end = if self.column == transfer.column { 1 } else { 3 };
        self.page = transfer.page;
        self.column = transfer.column.wrapping_add(transfer.bytes.len() as u8);
        commands.get(first..end).unwrap_or_default()
    }
}

pub struct Plan<'a, C> {
    changes: &'a mut C,
    pages: Range<u8>,
    /// The column of RAM that holds column 0 of the frame.
    origin: u8,
    /// Where the search goes on, in the first of `pages`.
    column: usize,
}

impl<'a, 'frame, C: Changes<'frame>> Plan<'a, C> {
    #[inline(always)]
    pub fn new(changes: &'a mut C, origin: u8) -> Self {
        Self {
            pages: changes.pages(),
            changes,
            origin,
            column: 0,
        }
    }

    #[inline(always)]
    pub fn next(&mut self, held: Address) -> Option<Transfer<'frame>> {
        while !self.pages.is_empty() {
            let page = self.pages.start;
            let found = self
                .changes
                .take_run(page, self.column..usize::MAX, LONGEST_BRIDGE.into());
            let Some(mut run) = found else {
                (self.pages.start, self.column) = (page + 1, 0);
                continue;
            };
            self.column = run.end;
            // The column survives a change of page, and the end of a flush.
            let gap = run
                .start
                .wrapping_add(self.origin.into())
                .wrapping_sub(held.column.into());
            if gap <= run.start.min(LONGEST_BRIDGE.into()) {
                run.start -= gap;
            }
            return Some(Transfer {
                page,
                column: self.origin.wrapping_add(run.start as u8),
                bytes: self.changes.row(page).get(run)?,
            });
        }
        None
    }
}
