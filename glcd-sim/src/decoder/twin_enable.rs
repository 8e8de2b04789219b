//! Two chips on one 6800 bus, each with a strobe of its own.

use super::parallel::Parallel;
use super::{Cycles, Decoder, Read};
use crate::model::{Monitor, ParallelLimits, ParallelWiring, Selects};
use crate::wire::Pins;
use crate::{Time, Wire};

/// Each chip times its own cycles, which may overlap the other's.
pub(super) struct TwinEnable([Parallel; 2]);

impl TwinEnable {
    pub fn new(limits: ParallelLimits) -> Self {
        let wiring = ParallelWiring {
            register_select: Wire::A0,
            selects: Selects::None,
        };
        Self([Wire::E1, Wire::E2].map(|enable| Parallel::new(Some(enable), limits, &wiring)))
    }
}

impl Decoder for TwinEnable {
    fn order(&self, new: Pins) -> [u32; 4] {
        self.0[0].order(new)
    }

    fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor, cycles: &mut Cycles) {
        for (chip, decoder) in self.0.iter_mut().enumerate() {
            let earlier = cycles.len();
            decoder.change(old, new, monitor, cycles);
            for (chips, _) in &mut cycles[earlier..] {
                *chips <<= chip;
            }
        }
    }

    fn selected(&self, pins: Pins) -> u8 {
        u8::from(pins.is_high(Wire::E1)) | u8::from(pins.is_high(Wire::E2)) << 1
    }

    fn read(&self, pins: Pins) -> Option<Read> {
        let read = self.0.iter().find_map(|decoder| decoder.read(pins))?;
        let chips = self.selected(pins);
        Some(Read { chips, ..read })
    }

    fn release_time(&self) -> Time {
        self.0[0].release_time()
    }
}
