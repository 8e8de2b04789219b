//! What fills the chips' queues.

use core::ops::Range;

use super::{
    Area, Commands, Controller, Pointer, plan,
    queue::{ChipQueue, Source},
};
use crate::{Changes, bus::Interface};

/// Nothing follows what the queues begin with.
pub struct NoMore;

impl<'a> Source<'a> for NoMore {
    fn next_run(&mut self, _: &mut ChipQueue<'a>) -> Option<(Commands, &'a [u8])> {
        None
    }
}

/// Each chip's share of every row, when all have changed and there is nothing to search for.
///
/// A queue's `page` is that of the row queued last, `rows` is the frame from there to the end of the
/// chip's share, and `column` is the width of that share.
pub struct WholeRows<'a, 'frame, C> {
    controller: &'a C,
    first_column: u8,
    pointers: &'a mut [Pointer],
    /// The rows of `pages`, end to end.
    frame: &'frame [u8],
    pages: Range<u8>,
    stride: usize,
}

impl<'a, 'frame, C: Controller> WholeRows<'a, 'frame, C> {
    #[inline]
    pub fn new(
        controller: &'a C,
        first_column: u8,
        pointers: &'a mut [Pointer],
        frame: &'frame [u8],
        pages: Range<u8>,
    ) -> Self {
        Self {
            controller,
            first_column,
            pointers,
            frame,
            pages,
            // Never zero, or `next_run` would not end.
            stride: controller.geometry().columns.max(1).into(),
        }
    }
}

impl<'frame, C: Controller> Source<'frame> for WholeRows<'_, 'frame, C> {
    fn begin(&mut self, queue: &mut ChipQueue<'frame>) -> Option<()> {
        let Area { columns, pages, .. } = self.controller.area(queue.chip);
        let first = self.pages.start.max(pages.start);
        let end = self.pages.end.min(pages.end);
        let last = end.checked_sub(1).filter(|&last| last >= first)?;
        let offset = |page: u8| usize::from(page - self.pages.start).wrapping_mul(self.stride);
        let (left, right) = (columns.start, columns.end.min(self.stride));
        let width = right.checked_sub(left).filter(|&width| width > 0)?;
        let share = offset(first).wrapping_add(left)..offset(last).wrapping_add(right);
        let rows = self.frame.get(share)?;
        let place = |page: u8| Pointer::new(page - pages.start, self.first_column);
        let pointer = self.pointers.get_mut(usize::from(queue.chip))?;
        queue.bytes = rows.get(..width)?.iter();
        queue.commands = self.controller.address(*pointer, place(first));
        // If the flush stops early, the driver forgets every pointer.
        *pointer = self.controller.advance(place(last), width);
        (queue.rows, queue.page, queue.column) = (rows, place(first).page, width);
        Some(())
    }

    #[inline]
    fn next_run(&mut self, queue: &mut ChipQueue<'frame>) -> Option<(Commands, &'frame [u8])> {
        queue.rows = queue.rows.get(self.stride..)?;
        let row = queue.rows.get(..queue.column)?;
        let above = Pointer::new(queue.page, self.first_column);
        queue.page = queue.page.wrapping_add(1);
        let from = self.controller.advance(above, row.len());
        let to = Pointer::new(queue.page, self.first_column);
        Some((self.controller.address(from, to), row))
    }
}

/// Each chip's changed runs.
///
/// The search goes on from a queue's `page` of the frame, and its `column` of the chip's area.
pub struct ChangedRuns<'a, C, Ch: ?Sized> {
    pub controller: &'a C,
    pub interface: Interface,
    pub first_column: u8,
    pub pointers: &'a mut [Pointer],
    pub changes: &'a mut Ch,
}

impl<'frame, C: Controller, Ch: Changes<'frame> + ?Sized> Source<'frame>
    for ChangedRuns<'_, C, Ch>
{
    #[inline]
    fn next_run(&mut self, queue: &mut ChipQueue<'frame>) -> Option<(Commands, &'frame [u8])> {
        let protocol = self.controller.protocol(self.interface);
        let (area, held) = (self.controller.area(queue.chip), self.changes.pages());
        let (left, right) = (area.columns.start, area.columns.end);
        let first_page = queue.page.max(held.start).max(area.pages.start);
        let mut from = left + queue.column;
        for page in first_page..held.end.min(area.pages.end) {
            let unsearched = core::mem::replace(&mut from, left)..right;
            let bridge = protocol.bridge.into();
            let Some(run) = self.changes.take_run(page, unsearched, bridge) else {
                continue;
            };
            let run = run.start.wrapping_sub(left)..run.end.wrapping_sub(left);
            (queue.page, queue.column) = (page, run.end);
            let pointer = self.pointers.get_mut(usize::from(queue.chip))?;
            let left_edge = Pointer::new(page - area.pages.start, self.first_column);
            let row = self.changes.row(page).get(left..)?;
            let (to, bytes) = plan::place(left_edge, row, run)?;
            return Some((plan::address(self.controller, pointer, to, bytes), bytes));
        }
        None
    }
}
