//! The PCD8544, from Philips' data sheet of 1999.

mod decode;
mod learn;
mod model;

use glcd_pcd8544::Pcd8544Profile;

use crate::model::{Connection, Controller, Model, Rng, SpiLimits};
use crate::{Interface, Millivolts, Module, Time};

/// A PCD8544, with its outputs wired to the glass in order.
///
/// ```
/// use glcd_sim::family::pcd8544::Pcd8544;
/// use glcd_sim::{Hertz, Module, Sim};
///
/// let sim = Sim::new(Module::new(84, 48, Pcd8544::new()));
/// assert_eq!(sim.spi_clock(), Hertz(4_000_000));
/// ```
#[derive(Clone, Debug)]
pub struct Pcd8544 {
    /// The glass was made for a bias of one over this.
    bias: f32,
}

impl Pcd8544 {
    /// The chip, on glass that was made for a bias of 1/8.
    pub const fn new() -> Self {
        Self { bias: 8.0 }
    }
}

impl Default for Pcd8544 {
    fn default() -> Self {
        Self::new()
    }
}

impl Controller for Pcd8544 {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::Spi]
    }

    /// These imply th5, from a clock to the next select, except after another device's clocks.
    fn connection(&self, _: &Module) -> Connection {
        let ns = Time::from_ns;
        Connection::Spi(SpiLimits {
            period: ns(250),
            high: ns(100),
            low: ns(100),
            data_setup: ns(100),
            data_hold: ns(100),
            address_setup: ns(100),
            address_hold: ns(100),
            select_setup: ns(60),
            select_hold: ns(100),
            select_gap: ns(100),
        })
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_ns(100)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Chip::new(self.bias, module.nominal_v0(), rng))
    }
}

impl From<&Pcd8544Profile> for Module {
    fn from(profile: &Pcd8544Profile) -> Self {
        let facts = &profile.module;
        let mut chip = Pcd8544::new();
        if let Some(bias) = facts.bias {
            chip.bias = f32::from(bias.tenths()) / 10.0;
        }
        let nominal = model::pump_voltage(profile.vop);
        // Units differ widely: libraries for the same glass set anything from 5.5 to 6.9 V.
        let spread = nominal.0 / 4;
        let mut module = Self::new(facts.width.into(), facts.height.into(), chip).with_facts(facts);
        if facts.lcd_voltage.is_empty() {
            module = module
                .with_v0_range(Millivolts(nominal.0 - spread)..=Millivolts(nominal.0 + spread));
        }
        module.with_nominal_v0(nominal)
    }
}
