//! The flush plan: the fewest bytes that carry each chip's changes, in reading order.
//!
//! Setting the column takes one byte, so bridging a gap is never cheaper.

use glcd_core::Changes;

use crate::{
    command::{self, COLUMNS, PAGES},
    lane::{Lane, Source},
    profile::{Config, MAX_CHIPS},
};

/// Where a chip's next data byte will go.
#[derive(Clone, Copy, Debug)]
pub struct Address {
    page: u8,
    column: u8,
}

impl Address {
    pub const UNKNOWN: Self = Self {
        page: u8::MAX,
        column: u8::MAX,
    };

    /// Start-up clears the pages in order, and the column wraps at the end of each.
    pub const AFTER_START: Self = Self {
        page: PAGES - 1,
        column: 0,
    };
}

pub struct Plan<'a, C> {
    pub changes: &'a mut C,
    pub config: &'a Config,
    /// As they will be once every byte handed out is sent.
    pub addresses: &'a mut [Address; MAX_CHIPS],
}

impl<'frame, C: Changes<'frame>> Source<'frame> for Plan<'_, C> {
    fn refill(&mut self, lane: &mut Lane<'frame>) -> Option<()> {
        let area = self.config.area(lane.chip);
        let columns = area.columns();
        let (page, run) = loop {
            if lane.page == PAGES {
                return None;
            }
            let page = area.first_page + lane.page;
            let unsearched = columns.start + usize::from(lane.column)..columns.end;
            if !unsearched.is_empty() {
                if let Some(run) = self.changes.take_run(page, unsearched, 0) {
                    break (page, run);
                }
            }
            (lane.page, lane.column) = (lane.page + 1, 0);
        };
        let first = run.start.wrapping_sub(columns.start) as u8;
        lane.column = run.end.wrapping_sub(columns.start) as u8;

        let held = self.addresses.get_mut(usize::from(lane.chip))?;
        lane.queue(
            (held.page != lane.page).then_some(command::page(lane.page)),
            (held.column != first).then_some(command::column(first)),
            self.changes.row(page).get(run)?,
        );
        *held = Address {
            page: lane.page,
            column: lane.column % COLUMNS,
        };
        Some(())
    }
}
