//! The flush plan: the fewest bytes that carry each chip's changes, in reading order.
//!
//! Setting the column takes one byte, so bridging a gap is never cheaper.

use glcd_core::{Changes, bus::Register};

use crate::{
    command::{self, COLUMNS},
    profile::{Area, MAX_CHIPS},
    turns::Source,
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
        page: command::PAGES - 1,
        column: 0,
    };
}

/// One chip's progress.
#[derive(Clone, Copy, Default)]
struct Lane<'frame> {
    /// Up to two commands to go before `data`, the first lowest. No command is zero.
    commands: u16,
    data: &'frame [u8],
    /// Where the search for changes goes on, in the chip's RAM.
    page: u8,
    column: u8,
}

pub struct Plan<'a, 'frame, C> {
    lanes: [Lane<'frame>; MAX_CHIPS],
    changes: &'a mut C,
    areas: [Area; MAX_CHIPS],
    /// As they will be once every byte handed out is sent.
    pub addresses: [Address; MAX_CHIPS],
}

impl<'a, 'frame, C: Changes<'frame>> Plan<'a, 'frame, C> {
    pub fn new(
        changes: &'a mut C,
        areas: [Area; MAX_CHIPS],
        addresses: [Address; MAX_CHIPS],
    ) -> Self {
        Self {
            lanes: [Lane::default(); MAX_CHIPS],
            changes,
            areas,
            addresses,
        }
    }

    /// Loads a chip's lane with its next run.
    #[inline(never)]
    fn refill(&mut self, chip: usize) -> Option<()> {
        let (lane, area) = (self.lanes.get_mut(chip)?, self.areas.get(chip)?);
        let columns = area.columns();
        let (page, run) = loop {
            let page = area.pages().start + lane.page;
            if page >= area.pages().end {
                return None;
            }
            let unsearched = columns.start + usize::from(lane.column)..columns.end;
            match self.changes.take_run(page, unsearched, 0) {
                Some(run) => break (page, run),
                None => (lane.page, lane.column) = (lane.page + 1, 0),
            }
        };
        lane.data = self.changes.row(page).get(run.clone())?;
        let first = run.start.wrapping_sub(columns.start) as u8;
        lane.column = run.end.wrapping_sub(columns.start) as u8;

        let held = self.addresses.get_mut(chip)?;
        if held.column != first {
            lane.commands = command::column(first).into();
        }
        if held.page != lane.page {
            lane.commands = lane.commands << 8 | u16::from(command::page(lane.page));
        }
        *held = Address {
            page: lane.page,
            column: lane.column % COLUMNS,
        };
        Some(())
    }
}

impl<'frame, C: Changes<'frame>> Source for Plan<'_, 'frame, C> {
    #[inline(always)]
    fn next(&mut self, chip: u8) -> Option<(Register, u8)> {
        let chip = usize::from(chip) % MAX_CHIPS;
        let lane = self.lanes.get(chip)?;
        if lane.data.is_empty() {
            if lane.page == command::PAGES {
                return None;
            }
            self.refill(chip)?;
        }
        let lane = self.lanes.get_mut(chip)?;
        if lane.commands as u8 != 0 {
            let command = lane.commands as u8;
            lane.commands >>= 8;
            return Some((Register::Command, command));
        }
        let (&byte, rest) = lane.data.split_first()?;
        lane.data = rest;
        Some((Register::Data, byte))
    }
}
