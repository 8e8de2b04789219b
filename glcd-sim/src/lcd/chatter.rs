//! Recognises the noise that an analyser records while the supply comes up.

use crate::model::Stamp;
use crate::wire::{DATA, Pins};
use crate::{Time, Wire};

/// The longest pulse that counts as a glitch.
const GLITCH: Time = Time::from_ns(100);
/// A longer silence ends a burst.
const QUIET: Time = Time::from_ns(200);
/// Glitches that go on for longer are firmware that is too fast, which must be reported.
const LONGEST_BURST: Time = Time::from_us(2);
const BYTE_EDGES: u32 = 16;
/// Short pulses are normal on data lines and on a serial clock.
const CONTROL: u32 = !(DATA | Wire::Si.bit() | Wire::Scl.bit());

/// Watches the start of a recording, until real traffic begins.
#[derive(Debug, Default)]
pub(crate) struct Chatter {
    changed_at: [Stamp; 32],
    last_change: Time,
    /// The wires that have glitched in this burst.
    glitched: u32,
    /// The edges of the serial clock since the last glitch.
    clock_edges: u32,
    /// When this burst was found to be chatter.
    found_at: Stamp,
    /// Whether an earlier burst was chatter, so that the supply is known to be coming up.
    seen: bool,
    given_up: bool,
}

impl Chatter {
    /// Whether this change is part of a burst of chatter.
    pub fn includes(&mut self, now: Time, old: Pins, new: Pins) -> bool {
        let changed = old.changes(new);
        if self.given_up || changed == 0 {
            return false;
        }
        if now - self.last_change > QUIET {
            (self.glitched, self.found_at) = (0, None);
        }
        self.last_change = now;

        let mut glitches = 0;
        for (bit, at) in self.changed_at.iter_mut().enumerate() {
            if changed >> bit & 1 == 1 && at.replace(now).is_some_and(|at| now - at <= GLITCH) {
                glitches |= CONTROL & 1 << bit;
            }
        }
        // With a whole byte between them, short pulses on a select are the gaps between transfers.
        self.clock_edges = self
            .clock_edges
            .saturating_add((changed & Wire::Scl.bit() != 0).into());
        if glitches != 0 && std::mem::take(&mut self.clock_edges) >= BYTE_EDGES {
            self.glitched = 0;
        }
        // A short low pulse on RST, or one short strobe, is a mistake that firmware makes.
        let reset_blipped_high = glitches & Wire::Rst.bit() & !new.high != 0;
        let rang = glitches & self.glitched != 0;
        self.glitched |= glitches;
        if reset_blipped_high || rang || self.glitched.count_ones() >= 3 {
            self.found_at.get_or_insert(now);
        }
        // A slow reset line goes on crossing its threshold for milliseconds after the others.
        if self.seen && glitches & Wire::Rst.bit() != 0 {
            self.found_at = Some(now);
        }
        self.seen |= self.found_at.is_some();
        self.given_up = self.found_at.is_some_and(|at| now - at > LONGEST_BURST);
        self.found_at.is_some() && !self.given_up
    }
}
