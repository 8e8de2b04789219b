//! One of the simulator's bus decoders, before a chip that takes any byte and only notes it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use glcd_sim::model::{Answer, Connection, Controller, Model, Monitor, Ram, Rng};
use glcd_sim::{Cycle, Interface, Kind, Lcd, Module, Time};

use super::traffic::Event;

#[derive(Clone, Debug, Default)]
struct Notes(Arc<Mutex<Vec<(Time, Event)>>>);

impl Notes {
    fn events(&self) -> MutexGuard<'_, Vec<(Time, Event)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub struct Tap {
    pub lcd: Lcd,
    notes: Notes,
}

impl Tap {
    pub fn new(bus: Interface, connection: Connection, sample_period: Time) -> Self {
        let notes = Notes::default();
        let pins = Pins {
            bus,
            connection,
            notes: notes.clone(),
        };
        Self {
            lcd: Lcd::recorded(Module::new(8, 8, pins), sample_period),
            notes,
        }
    }

    /// What has been decoded so far.
    pub fn events(&self) -> MutexGuard<'_, Vec<(Time, Event)>> {
        self.notes.events()
    }

    /// What suggests that the bytes are not those that the module took.
    pub fn warnings(&self) -> Vec<String> {
        let report = self.lcd.report();
        let warnings = report.groups().iter().filter_map(|group| match group.kind {
            Kind::WriteInReset => Some(format!(
                "{} bytes came while RST was low, and were left out. If that signal is not the module's reset, give --map RST=high.",
                group.count
            )),
            Kind::PartialByte if group.count > 1 => Some(format!(
                "{} bytes were cut short. An analyser that is too slow misses clock pulses.",
                group.count
            )),
            Kind::OtherAddress => Some(format!(
                "the I2C traffic goes to address {:#04X}, at which none of these chips answers.",
                group.examples[0].address?,
            )),
            _ => None,
        });
        warnings.collect()
    }
}

#[derive(Debug)]
struct Pins {
    bus: Interface,
    connection: Connection,
    notes: Notes,
}

impl Controller for Pins {
    fn interfaces(&self) -> Vec<Interface> {
        vec![self.bus]
    }

    fn connection(&self, _: &Module) -> Connection {
        self.connection.clone()
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::ZERO
    }

    /// Called again when all that came before turns out to be the chatter of power-up.
    fn power_up(&self, _: &Module, rng: &mut Rng) -> Box<dyn Model> {
        self.notes
            .events()
            .retain(|(_, event)| matches!(event, Event::Selects(_)));
        Box::new(Chip {
            notes: self.notes.clone(),
            ram: Ram::junk(1, 1, rng),
        })
    }
}

struct Chip {
    notes: Notes,
    ram: Ram,
}

impl Model for Chip {
    fn reset(&mut self) {}

    fn reset_changed(&mut self, monitor: &mut Monitor) {
        let event = if monitor.in_reset() {
            Event::Reset
        } else {
            Event::Released
        };
        self.notes.events().push((monitor.now(), event));
    }

    fn cycle(&mut self, chip: usize, cycle: Cycle, monitor: &mut Monitor) {
        if !matches!(cycle, Cycle::Status(_)) {
            self.notes
                .events()
                .push((monitor.now(), Event::Cycle(chip as u8, cycle)));
        }
    }

    /// Reads are noted since they move the address. What they gave does not matter.
    fn answer(&self, _: usize, _: bool, _: &Monitor) -> Option<Answer> {
        Some(Answer {
            byte: 0,
            until: None,
        })
    }

    fn dot(&self, _: usize, _: u32, _: u32) -> bool {
        false
    }

    fn is_asleep(&self) -> bool {
        false
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.ram
    }
}
