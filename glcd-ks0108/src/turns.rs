//! Writing the chips in turn, so that their busy times overlap.

use glcd_core::{
    bus::{Register, Strobe},
    units::Nanoseconds,
};

use crate::profile::{Config, MAX_CHIPS};

/// A stream of bytes for each chip.
pub trait Source {
    /// The chip's next byte. After `None`, it stays `None`.
    fn next(&mut self, chip: u8) -> Option<(Register, u8)>;
}

/// One write.
pub struct Turn {
    pub chip: u8,
    pub register: Register,
    pub byte: u8,
}

/// Chooses whose turn it is.
pub struct Turns {
    chips: u8,
    next: u8,
    interleaved: bool,
}

impl Turns {
    #[inline]
    pub fn new(chips: u8, interleaved: bool) -> Self {
        Self {
            chips,
            next: 0,
            interleaved,
        }
    }

    #[inline(always)]
    pub fn next(&mut self, source: &mut impl Source) -> Option<Turn> {
        let mut untried = self.chips;
        while untried > 0 {
            let chip = self.next;
            let write = source.next(chip);
            if self.interleaved || write.is_none() {
                self.next = if chip + 1 < self.chips { chip + 1 } else { 0 };
            }
            if let Some((register, byte)) = write {
                return Some(Turn {
                    chip,
                    register,
                    byte,
                });
            }
            untried -= 1;
        }
        None
    }
}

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
            rest: config.busy.0.saturating_sub(gap),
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
