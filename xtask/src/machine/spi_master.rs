//! A hardware SPI port with a queue in front of it.

use crate::panel::{Panel, Picoseconds};

#[derive(Default)]
pub struct SpiMaster {
    last_start: Picoseconds,
    last_end: Picoseconds,
}

impl SpiMaster {
    pub fn send(&mut self, panel: &mut Panel, now: Picoseconds, bit: Picoseconds, byte: u8) {
        self.last_start = now.max(self.last_end);
        self.last_end = panel.shift(self.last_start, bit, byte);
    }

    /// When the last byte queued starts to shift.
    pub fn queue_empties_at(&self) -> Picoseconds {
        self.last_start
    }

    pub fn is_busy(&self, now: Picoseconds) -> bool {
        now < self.last_end
    }
}
