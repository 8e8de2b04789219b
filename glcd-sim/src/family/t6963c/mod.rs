//! The T6963C, from Toshiba's data sheet of 2002. Its text layer and its cursor are not drawn.

mod model;

use glcd_t6963c::{FontSelect, T6963cProfile, Variant};

use crate::model::{Connection, Controller, Model, ParallelLimits, ParallelWiring, Rng, Selects};
use crate::{Hertz, Interface, Module, Time, Wire};

/// The chip, as its pins are strapped.
#[derive(Clone, Copy, Debug)]
struct T6963c {
    variant: Variant,
    font_width: u32,
    /// The rows of one screen. Any more are on a second.
    screen_rows: u32,
    oscillator: Hertz,
}

impl Controller for T6963c {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::I8080]
    }

    fn connection(&self, _: &Module) -> Connection {
        let ns = Time::from_ns;
        let limits = ParallelLimits {
            write_width: ns(80),
            read_width: ns(80),
            address_setup: ns(100),
            address_hold: ns(10),
            data_setup: ns(80),
            data_hold: ns(40),
            access: ns(150),
            release: ns(50),
            ..ParallelLimits::NONE
        };
        Connection::I8080CommandHigh(
            limits,
            ParallelWiring {
                register_select: Wire::A0,
                selects: Selects::Gating,
            },
        )
    }

    fn reset_pulse(&self, module: &Module) -> Time {
        Time::period(module.oscillator().unwrap_or(self.oscillator).0) * 5
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Chip::new(*self, module, rng))
    }

    fn oscillator(&self) -> Option<(Hertz, Hertz)> {
        Some((self.oscillator, self.oscillator))
    }
}

impl From<&T6963cProfile> for Module {
    fn from(profile: &T6963cProfile) -> Self {
        let facts = &profile.module;
        let (width, height) = (u32::from(facts.width), u32::from(facts.height));
        // The sheet's table of crystals, in its column for 32 characters: 0.492 MHz for each 16 rows.
        let usual = Hertz(491_520 * (height / 16));
        let chip = T6963c {
            variant: profile.variant,
            font_width: if profile.font_select == FontSelect::High {
                6
            } else {
                8
            },
            screen_rows: if profile.dual_scan {
                height / 2
            } else {
                height
            },
            oscillator: profile.oscillator.unwrap_or(usual),
        };
        Self::new(width, height, chip)
            .with_facts(facts)
            .with_timing(profile.timing)
    }
}
