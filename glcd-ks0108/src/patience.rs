//! Waiting for the chips on a write-only bus.

use glcd_core::{bus::Strobe, units::Nanoseconds};

use crate::profile::{Config, MAX_CHIPS};

/// Without a busy flag to read: how long each chip must still be left alone.
///
/// It counts only the waits that the bus promises, so real time runs faster than this clock.
pub struct Patience {
    /// The least that a bus cycle lasts.
    cycle: u32,
    /// The busy time, less the gap that the bus leaves between strobes anyway.
    rest: u32,
    now: u32,
    ready_at: [u32; MAX_CHIPS],
}

impl Patience {
    /// `strobe` is what the bus really does.
    #[inline]
    pub fn new(config: &Config, strobe: Strobe) -> Self {
        let gap = strobe.hold().0 + strobe.setup().0;
        Self {
            cycle: gap + strobe.active().0,
            rest: config.busy().0.saturating_sub(gap),
            now: 0,
            ready_at: [0; MAX_CHIPS],
        }
    }

    /// On a bus slower than the chip, changing chips would only add select changes.
    #[inline]
    pub fn gains_by_interleaving(&self) -> bool {
        self.rest > 0
    }

    /// The wait before a write to `chip`, which is then taken as done.
    #[inline]
    pub fn before_write(&mut self, chip: u8) -> Option<Nanoseconds> {
        let ready_at = self.ready_at.get_mut(usize::from(chip))?;
        let wait = ready_at.saturating_sub(self.now);
        self.now += wait + self.cycle;
        *ready_at = self.now + self.rest;
        (wait > 0).then_some(Nanoseconds(wait))
    }

    /// The wait after the last write, so that the next call finds every chip ready.
    #[inline]
    pub fn at_end(&self) -> Option<Nanoseconds> {
        (self.now > 0 && self.rest > 0).then_some(Nanoseconds(self.rest))
    }
}
