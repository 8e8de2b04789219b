//! A pair of SED1520s, from S-MOS's data sheet 371-1.0, or of SBN1661Gs, from Avant's version 4.

mod model;

use glcd_core::module::Signal;
use glcd_sed1520::{Sed1520Profile, Variant};

use crate::model::{Connection, Controller, Model, ParallelLimits, ParallelWiring, Rng, Selects};
use crate::{Interface, Level, Millivolts, Module, Time, Wire};

/// Chip 0 is on E1 or CS1. It is taken to be the master, which drives the upper 16 rows.
#[derive(Clone, Copy, Debug)]
struct Sed1520 {
    variant: Variant,
    select_level: Level,
    /// The chip on the left of the glass.
    left_chip: usize,
    segments_descend: bool,
}

impl Controller for Sed1520 {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::TwinEnable, Interface::M6800]
    }

    fn connection(&self, module: &Module) -> Connection {
        // The sheet's figures are for 5 V, and about double at 3 V.
        let is_slow = module.vdd().is_some_and(|vdd| vdd < Millivolts(4500));
        let ns = |time: u64| Time::from_ns(time << u8::from(is_slow));
        let limits = ParallelLimits {
            cycle: ns(1000),
            write_width: ns(80),
            read_width: ns(100),
            gap: Time::ZERO,
            address_setup: ns(20),
            address_hold: ns(10),
            data_setup: ns(80),
            data_hold: ns(10),
            access: ns(90),
            release: ns(60),
        };
        if module.interface() == Interface::TwinEnable {
            return Connection::TwinEnable(limits);
        }
        let selects = [Wire::Cs1, Wire::Cs2].map(|wire| vec![(wire, self.select_level)]);
        let wiring = ParallelWiring {
            register_select: Wire::A0,
            selects: Selects::Addressed(selects.into()),
        };
        Connection::M6800(limits, wiring)
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_us(1)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Pair::new(*self, module, rng))
    }
}

impl From<&Sed1520Profile> for Module {
    fn from(profile: &Sed1520Profile) -> Self {
        let facts = &profile.module;
        let chips = Sed1520 {
            variant: profile.variant,
            select_level: profile.selects_active_high.into(),
            left_chip: profile.halves_swapped.into(),
            segments_descend: profile.segments_reversed,
        };
        let module = Self::new(facts.width.into(), facts.height.into(), chips).with_facts(facts);
        let module = module.with_interface(profile.interfaces[0]);
        let has_reset =
            facts.pinout.is_empty() || facts.pinout.iter().any(|pin| pin.signal == Signal::Reset);
        if has_reset {
            module
        } else {
            module.without_reset_wire()
        }
    }
}
