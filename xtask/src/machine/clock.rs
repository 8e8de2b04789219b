//! Turns a Cortex-M's instruction count into time.

use crate::emulator::Ticks;
use crate::panel::Picoseconds;

pub type Hertz = u64;

/// One cycle an instruction, the fastest that these cores can run: the hardest case for a
/// display's minimum times.
pub struct Clock {
    cycle: Picoseconds,
    ticks: Ticks,
    now: Picoseconds,
}

impl Clock {
    pub fn new(frequency: Hertz) -> Self {
        Self {
            cycle: period(frequency),
            ticks: 0,
            now: 0,
        }
    }

    /// The time once the core has run `ticks` instructions in all.
    pub fn advance(&mut self, ticks: Ticks) -> Picoseconds {
        self.now += (ticks - self.ticks) * self.cycle;
        self.ticks = ticks;
        self.now
    }

    pub fn set_frequency(&mut self, frequency: Hertz) {
        self.cycle = period(frequency);
    }

    pub fn cycle(&self) -> Picoseconds {
        self.cycle
    }
}

fn period(frequency: Hertz) -> Picoseconds {
    1_000_000_000_000 / frequency
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_frequency_applies_only_from_then_on() {
        let mut clock = Clock::new(8_000_000);
        assert_eq!(clock.advance(8), 1_000_000);
        clock.set_frequency(125_000_000);
        assert_eq!(clock.advance(9), 1_008_000);
    }
}
