//! Pacing chips that cannot be polled.

use super::{MAX_CHIPS, Protocol};
use crate::{bus::Strobe, units::Nanoseconds};

/// Without a busy flag to read: how long each chip must still be left alone.
///
/// It counts only the waits that the bus promises, so real time runs faster than this clock.
pub struct BusyTimer {
    /// The least that a bus cycle lasts.
    cycle: u32,
    /// The busy time, less the gap that the bus leaves between strobes anyway.
    rest: u32,
    /// It wraps, which can only add a wait.
    now: u32,
    written_at: [Option<u32>; MAX_CHIPS],
}

impl BusyTimer {
    /// `strobe` is as long as the bus makes it.
    #[inline]
    pub fn new(protocol: &Protocol, strobe: Strobe) -> Self {
        let gap = strobe.hold().0 + strobe.setup().0;
        Self {
            cycle: gap + strobe.active().0,
            rest: protocol.busy.0.saturating_sub(gap),
            now: 0,
            written_at: [None; MAX_CHIPS],
        }
    }

    /// Whether the chips are slower than the bus.
    #[inline]
    pub fn has_waits(&self) -> bool {
        self.rest > 0
    }

    /// The wait after each write, for a lone chip.
    #[inline]
    pub fn rest(&self) -> Nanoseconds {
        Nanoseconds(self.rest)
    }

    /// The wait before a write to `chip`, which is then taken as done.
    #[inline]
    pub fn before_write(&mut self, chip: u8) -> Option<Nanoseconds> {
        let written_at = self.written_at.get_mut(usize::from(chip))?;
        let wait = written_at.map_or(0, |at| self.rest.saturating_sub(self.now.wrapping_sub(at)));
        self.now = self.now.wrapping_add(wait).wrapping_add(self.cycle);
        *written_at = Some(self.now);
        (wait > 0).then_some(Nanoseconds(wait))
    }

    /// The wait after the last write, so that whatever follows finds every chip ready.
    #[inline]
    pub fn at_end(&mut self) -> Option<Nanoseconds> {
        let written = core::mem::take(&mut self.written_at) != [None; MAX_CHIPS];
        (written && self.rest > 0).then_some(Nanoseconds(self.rest))
    }
}
