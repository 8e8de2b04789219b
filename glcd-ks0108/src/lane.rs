//! A queue of writes for each chip. The senders serve the lanes in turn, so that the chips' busy
//! times overlap.

use glcd_core::bus::{Register, Select};

use crate::profile::{Config, MAX_CHIPS};

/// What fills the lanes.
pub trait Source<'a> {
    /// Queues more for a lane that is empty, or says that there is no more.
    fn refill(&mut self, lane: &mut Lane<'a>) -> Option<()>;
}

pub struct Lane<'a> {
    pub chip: u8,
    pub select: Select,
    /// Up to two commands to go before `data`. No command is zero, so that stands for none.
    commands: [u8; 2],
    data: &'a [u8],
    finished: bool,
    /// How far the source has got.
    pub page: u8,
    pub column: u8,
}

impl<'a> Lane<'a> {
    #[inline(always)]
    pub fn for_each_chip(config: &Config) -> [Self; MAX_CHIPS] {
        let lane = |chip| Self {
            chip,
            select: config.area(chip).select,
            commands: [0; 2],
            data: &[],
            finished: false,
            page: 0,
            column: 0,
        };
        [lane(0), lane(1), lane(2), lane(3)]
    }

    #[inline(always)]
    pub fn next(&mut self, source: &mut (impl Source<'a> + ?Sized)) -> Option<(Register, u8)> {
        while !self.finished {
            let [first, second] = self.commands;
            if first != 0 {
                self.commands = [second, 0];
                return Some((Register::Command, first));
            }
            if let Some((&byte, later)) = self.data.split_first() {
                self.data = later;
                return Some((Register::Data, byte));
            }
            self.finished = source.refill(self).is_none();
        }
        None
    }

    /// How many data bytes come next, before anything else.
    #[inline(always)]
    pub fn data_next(&self) -> usize {
        let [command, _] = self.commands;
        if command == 0 { self.data.len() } else { 0 }
    }

    #[inline(always)]
    pub fn take_data(&mut self, count: usize) -> &'a [u8] {
        let (taken, later) = self
            .data
            .split_at_checked(count)
            .unwrap_or((self.data, &[]));
        self.data = later;
        taken
    }

    #[inline(always)]
    pub fn queue(&mut self, first: Option<u8>, second: Option<u8>, data: &'a [u8]) {
        self.commands = match first {
            Some(first) => [first, second.unwrap_or(0)],
            None => [second.unwrap_or(0), 0],
        };
        self.data = data;
    }
}
