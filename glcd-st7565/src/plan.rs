//! The flush plan: the fewest bytes that carry the changes, in reading order.

use core::ops::Range;

use glcd_core::Changes;

use crate::{Command, command::Batch};

/// Setting the column takes two bytes, so sending up to two unchanged ones costs no more.
const LONGEST_BRIDGE: u16 = 2;

/// Bytes for one place in RAM.
#[derive(Clone, Copy)]
pub struct Transfer<'a> {
    pub page: u8,
    pub column: u8,
    pub bytes: &'a [u8],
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

    /// Adds the commands that a transfer needs, and takes both as sent.
    #[inline]
    pub fn follow(&mut self, transfer: &Transfer<'_>, commands: &mut Batch) {
        if self.page != transfer.page {
            commands.push(Command::Page(transfer.page));
        }
        if self.column != transfer.column {
            commands.push(Command::Column(transfer.column));
        }
        self.page = transfer.page;
        self.column = transfer.column.wrapping_add(transfer.bytes.len() as u8);
    }
}

pub struct Plan<'a, C> {
    changes: &'a mut C,
    pages: Range<u8>,
    /// The column of RAM that holds column 0 of the frame.
    origin: u8,
    /// The last run found on this page, empty if it is handed out.
    run: Range<u16>,
}

impl<'a, 'frame, C: Changes<'frame>> Plan<'a, C> {
    pub fn new(changes: &'a mut C, origin: u8) -> Self {
        Self {
            pages: changes.pages(),
            changes,
            origin,
            run: 0..0,
        }
    }

    pub fn next(&mut self, held: Address) -> Option<Transfer<'frame>> {
        while !self.pages.is_empty() {
            let page = self.pages.start;
            let found = self.changes.take_run(page, self.run.end..u16::MAX);
            let mut ready = match found {
                Some(next)
                    if !self.run.is_empty()
                        && next.start.wrapping_sub(self.run.end) <= LONGEST_BRIDGE =>
                {
                    self.run.end = next.end;
                    continue;
                }
                Some(next) => core::mem::replace(&mut self.run, next),
                None => {
                    self.pages.start += 1;
                    core::mem::replace(&mut self.run, 0..0)
                }
            };
            if ready.is_empty() {
                continue;
            }
            // The column survives a change of page, and the end of a flush.
            if let Some(held) = held.column.checked_sub(self.origin) {
                if ready.start.wrapping_sub(held.into()) <= LONGEST_BRIDGE {
                    ready.start = held.into();
                }
            }
            return Some(Transfer {
                page,
                column: self.origin.wrapping_add(ready.start as u8),
                bytes: self
                    .changes
                    .row(page)
                    .get(ready.start.into()..ready.end.into())?,
            });
        }
        None
    }
}
