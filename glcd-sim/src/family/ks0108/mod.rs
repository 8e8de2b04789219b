//! One to four KS0108s on a shared 6800 bus.

mod chip;
mod learn;
mod model;
mod selects;

use glcd_ks0108::Ks0108Profile;

use crate::model::{Connection, Controller, Model, ParallelLimits, ParallelWiring, Rng, Selects};
use crate::{Hertz, Interface, Level, Look, Module, Oscillator, Time, Wire};

/// The KS0108B's MPU interface table.
const LIMITS: ParallelLimits = ParallelLimits {
    cycle: Time::from_ns(1000),
    write_width: Time::from_ns(450),
    read_width: Time::from_ns(450),
    gap: Time::from_ns(450),
    address_setup: Time::from_ns(140),
    address_hold: Time::from_ns(10),
    data_setup: Time::from_ns(200),
    data_hold: Time::from_ns(10),
    access: Time::from_ns(320),
    release: Time::from_ns(20),
};

// The KS0107's oscillator.
const SLOWEST: Hertz = Hertz(315_000);
const TYPICAL: Hertz = Hertz(450_000);
/// An operation lasts up to three cycles of half the oscillator.
const BUSY_CYCLES: u8 = 6;

/// One chip: the levels that select it and the part of the glass it drives.
#[derive(Clone, Debug)]
struct Placement {
    select: Vec<(Wire, Level)>,
    left: u32,
    top: u32,
    columns: u32,
}

#[derive(Clone, Debug, Default)]
struct Ks0108 {
    placements: Vec<Placement>,
}

impl Controller for Ks0108 {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::M6800]
    }

    fn connection(&self, _: &Module) -> Connection {
        let selects = self.placements.iter().map(|chip| chip.select.clone());
        let wiring = ParallelWiring {
            register_select: Wire::Rs,
            selects: Selects::Addressed(selects.collect()),
        };
        Connection::M6800(LIMITS, wiring)
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_us(1)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Row::new(self, module, rng))
    }

    fn oscillator(&self) -> Option<(Hertz, Hertz)> {
        Some((SLOWEST, TYPICAL))
    }
}

impl Oscillator {
    /// The longest that one operation keeps a KS0108 busy: 13.3 µs at its typical 450 kHz, and
    /// 19.0 µs at the slowest, 315 kHz.
    ///
    /// # Panics
    /// If the rate is zero.
    pub fn busy_time(self) -> Time {
        Time::period(self.rate((SLOWEST, TYPICAL)).0) * BUSY_CYCLES.into()
    }
}

/// Modules with KS0108s.
impl Module {
    /// KS0108 glass of this many dots, on the slowest oscillator. Add its chips with
    /// [`with_chip`](Self::with_chip).
    ///
    /// # Panics
    /// If a side is zero or over 256 dots.
    pub fn ks0108(width: u32, height: u32) -> Self {
        let side = 1..=256;
        assert!(
            side.contains(&width) && side.contains(&height),
            "KS0108 glass has 1 to 256 dots a side"
        );
        Self::new(width, height, Ks0108::default()).with_look(Look::YellowGreen)
    }

    /// Adds a chip that answers when all the lines in `select` have their levels, and whose first
    /// `columns` columns lie on the glass from `origin`, as (x, y).
    ///
    /// # Panics
    /// On a fifth chip, more than 64 columns, or a `select` that is not CS1 to CS4 held low or high.
    pub fn with_chip(
        self,
        select: &[(Wire, Level)],
        (left, top): (u32, u32),
        columns: u32,
    ) -> Self {
        assert!(self.chips() < 4, "a module has at most four KS0108s");
        assert!(columns <= 64, "a KS0108 has 64 columns");
        for (wire, level) in select {
            assert!(
                Wire::SELECTS.contains(wire),
                "{wire} is not a KS0108 select line"
            );
            assert!(
                matches!(level, Level::Low | Level::High),
                "{wire} must select when low or high"
            );
        }
        let placement = Placement {
            select: select.to_vec(),
            left,
            top,
            columns,
        };
        self.with_controller(|built: &mut Ks0108| built.placements.push(placement))
    }
}

/// On the slowest oscillator that the profile states, or else the slowest that the KS0107 allows.
impl From<&Ks0108Profile> for Module {
    fn from(profile: &Ks0108Profile) -> Self {
        let facts = &profile.module;
        let glass = Self::ks0108(facts.width.into(), facts.height.into())
            .with_facts(facts)
            .with_timing(profile.timing)
            .with_oscillator(
                profile
                    .slowest_oscillator
                    .map_or(Oscillator::Slowest, Oscillator::At),
            );
        let chips = profile.chips().iter().zip(selects::decode(profile));
        chips.fold(glass, |module, (chip, select)| {
            module.with_chip(
                &select,
                (chip.left.into(), chip.top.into()),
                chip.width.into(),
            )
        })
    }
}
