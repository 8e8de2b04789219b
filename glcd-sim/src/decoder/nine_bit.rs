//! Serial with no A0 wire: a word's first bit is set for data.

use super::serial::{Event, Serial};
use super::{Cycles, Decoder};
use crate::model::{Monitor, SpiLimits};
use crate::wire::Pins;
use crate::{Cycle, Kind, Wire};

pub(super) struct NineBit {
    serial: Serial,
    word: u16,
    bits: u8,
    /// A recording may begin anywhere in a word. Only the end of that transfer shows where one starts.
    unaligned: bool,
}

impl NineBit {
    pub fn new(limits: SpiLimits) -> Self {
        Self {
            serial: Serial::new(limits, false),
            word: 0,
            bits: 0,
            unaligned: false,
        }
    }
}

impl Decoder for NineBit {
    fn order(&self, new: Pins) -> [u32; 4] {
        self.serial.order(new)
    }

    fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor, cycles: &mut Cycles) {
        self.unaligned &= self.serial.is_selected(old);
        match self.serial.change(old, new, monitor) {
            Some(Event::Bit(bit)) if !self.unaligned => {
                (self.word, self.bits) = (self.word << 1 | u16::from(bit), self.bits + 1);
                if self.bits == 9 {
                    monitor.defined(new, Wire::Cs.bit() | Wire::Rst.bit());
                    cycles.push((1, Cycle::written(self.word > 0xFF, self.word as u8)));
                    self.restart();
                }
            }
            Some(Event::Deselected) => {
                // A host that packs words into bytes fills the last byte with zeros.
                if self.word != 0 || self.bits == 8 {
                    monitor.warn(Kind::PartialByte, monitor.finding());
                }
                self.restart();
            }
            _ => {}
        }
    }

    fn selected(&self, pins: Pins) -> u8 {
        self.serial.is_selected(pins).into()
    }

    fn restart(&mut self) {
        (self.word, self.bits, self.unaligned) = (0, 0, false);
    }

    fn join_midstream(&mut self) {
        self.unaligned = true;
    }
}
