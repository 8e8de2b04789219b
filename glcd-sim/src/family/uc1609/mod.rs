//! The UC1609C, from UltraChip's data sheet A1.0, and the ST7525, from Sitronix's version 0.3.
//!
//! The UC1604 and UC1601s are taken to be UC1609s of unknown voltage and timing.

mod model;

use glcd_uc1609::{Uc1609Profile, Variant};

use crate::model::{Connection, Controller, I2cLimits, I2cTarget, Model, Rng, SpiLimits};
use crate::{Interface, Millivolts, Module, Time};

/// One output of a row of them, and whether the glass counts down from it.
#[derive(Clone, Copy, Debug)]
struct Pads {
    first: u32,
    descending: bool,
}

impl Pads {
    /// For glass that begins `offset` into a scan of `count` outputs.
    fn new(count: u32, offset: u32, descending: bool) -> Self {
        let first = if descending {
            count - 1 - offset
        } else {
            offset
        };
        Self { first, descending }
    }

    fn at(self, dot: u32) -> u32 {
        if self.descending {
            self.first.wrapping_sub(dot)
        } else {
            self.first + dot
        }
    }
}

#[derive(Clone, Debug)]
struct Uc1609 {
    variant: Variant,
    segments: Pads,
    commons: Pads,
    /// The glass was made for a bias of one over this, and for this many rows in the scan.
    bias: u8,
    rows: u8,
    /// The contrast that suits it.
    potentiometer: u8,
    i2c_address: u8,
}

fn segment_count(variant: Variant) -> u8 {
    if variant == Variant::Uc1601 { 132 } else { 192 }
}

/// At 25 °C, for the bias register `ratio`.
fn vlcd(variant: Variant, ratio: u8, potentiometer: u8) -> Option<Millivolts> {
    let microvolts = match variant {
        Variant::Uc1609 => [
            (4_821_000, 12_266),
            (5_619_000, 14_298),
            (6_420_000, 16_343),
            (7_217_000, 18_378),
        ],
        Variant::St7525 => [
            (4_800_000, 12_240),
            (5_600_000, 14_280),
            (6_400_000, 16_320),
            (7_200_000, 18_360),
        ],
        _ => return None,
    };
    let (base, step) = microvolts[usize::from(ratio % 4)];
    Some(Millivolts(
        ((base + step * u32::from(potentiometer)) / 1000) as u16,
    ))
}

impl Controller for Uc1609 {
    fn interfaces(&self) -> Vec<Interface> {
        let mut interfaces = vec![Interface::Spi, Interface::I2c];
        interfaces.extend((self.variant != Variant::St7525).then_some(Interface::NineBit));
        interfaces
    }

    /// The limits for writing, from 2.5 V. Only the UC1609's sheet has any.
    fn connection(&self, module: &Module) -> Connection {
        let is_known = self.variant == Variant::Uc1609;
        let ns = |time| Time::from_ns(if is_known { time } else { 0 });
        let serial = SpiLimits {
            period: ns(80),
            high: ns(25),
            low: ns(25),
            data_setup: ns(25),
            data_hold: ns(10),
            address_setup: ns(5),
            address_hold: ns(10),
            select_setup: ns(10),
            select_hold: ns(10),
            select_gap: Time::ZERO,
        };
        match module.interface() {
            Interface::NineBit => Connection::NineBit(serial),
            Interface::I2c => Connection::I2cAddressPair(
                I2cLimits {
                    period: ns(305),
                    high: ns(110),
                    low: ns(165),
                    data_setup: ns(40),
                    data_hold: ns(11),
                    start_setup: ns(28),
                    start_hold: ns(55),
                    stop_setup: ns(28),
                    bus_free: ns(165),
                },
                I2cTarget {
                    address: self.i2c_address,
                    addresses: 0x38..=0x3E,
                },
            ),
            _ => Connection::Spi(serial),
        }
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_us(if self.variant == Variant::Uc1609 {
            3
        } else {
            0
        })
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Chip::new(self.clone(), module.size(), rng))
    }
}

impl From<&Uc1609Profile> for Module {
    fn from(profile: &Uc1609Profile) -> Self {
        let facts = &profile.module;
        let rows = facts.duty.map_or(64, |duty| duty.0.min(64));
        let rows_above = (64 - u32::from(profile.scroll_line)) % 64;
        let columns = segment_count(profile.variant).into();
        let chip = Uc1609 {
            variant: profile.variant,
            segments: Pads::new(columns, profile.first_column.into(), profile.mirror_x),
            commons: Pads::new(rows.into(), rows_above, profile.mirror_y),
            bias: facts.bias.map_or(9, |bias| bias.tenths() / 10),
            rows,
            potentiometer: profile.contrast,
            i2c_address: profile.i2c_address,
        };
        let nominal = vlcd(chip.variant, chip.bias - 6, chip.potentiometer);
        let module = Self::new(facts.width.into(), facts.height.into(), chip).with_facts(facts);
        let module = module.with_interface(profile.interfaces[0]);
        match nominal {
            Some(nominal) if module.nominal_v0().is_none() => module.with_nominal_v0(nominal),
            _ => module,
        }
    }
}
