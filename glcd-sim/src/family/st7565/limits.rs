//! The timing tables.

use crate::model::{
    Connection, I2cLimits, I2cTarget, ParallelLimits, ParallelWiring, Selects, SpiLimits,
};
use crate::{Interface, Millivolts, Module, Time, Wire};

/// The ST7567S's and ST7567A's, at any supply.
const I2C: I2cLimits = I2cLimits {
    period: Time::from_ns(2500),
    high: Time::from_ns(60),
    low: Time::from_ns(160),
    data_setup: Time::from_ns(80),
    data_hold: Time::from_ns(40),
    start_setup: Time::from_ns(90),
    start_hold: Time::from_ns(220),
    stop_setup: Time::from_ns(110),
    bus_free: Time::from_ns(150),
};

/// Under 3.3 V, the slower limits given for 2.7 V apply.
fn at_supply(module: &Module, at_3v3: u64, at_2v7: u64) -> Time {
    let low_voltage = module.vdd().is_some_and(|vdd| vdd < Millivolts(3300));
    Time::from_ns(if low_voltage { at_2v7 } else { at_3v3 })
}

/// Both the shortest reset pulse and the time that a reset takes.
pub(super) fn reset(module: &Module) -> Time {
    at_supply(module, 1000, 2000)
}

pub(super) fn connection(module: &Module, address: u8) -> Connection {
    let ns = |at_3v3, at_2v7| at_supply(module, at_3v3, at_2v7);
    // The module sheet has a 2.7 V table only for the 6800 bus. The 8080 bus borrows it, with the
    // low and high widths going to the levels that they name.
    let parallel = |width, gap| ParallelLimits {
        cycle: ns(240, 400),
        write_width: ns(80, width),
        read_width: ns(140, width),
        gap: ns(80, gap),
        data_setup: ns(40, 40),
        access: ns(70, 140),
        release: ns(50, 100),
        ..ParallelLimits::NONE
    };
    let wiring = ParallelWiring {
        register_select: Wire::A0,
        selects: Selects::Gating,
    };
    let serial = SpiLimits {
        period: ns(50, 100),
        high: ns(25, 50),
        low: ns(25, 50),
        data_setup: ns(20, 30),
        data_hold: ns(10, 20),
        address_setup: ns(20, 30),
        address_hold: ns(10, 20),
        select_setup: ns(20, 30),
        select_hold: ns(40, 60),
        ..SpiLimits::NONE
    };
    match module.interface() {
        Interface::M6800 => Connection::M6800(parallel(180, 220), wiring),
        Interface::I8080 => Connection::I8080(parallel(220, 180), wiring),
        Interface::I2c => Connection::I2c(
            I2C,
            I2cTarget {
                address,
                addresses: 0x3C..=0x3F,
            },
        ),
        Interface::NineBit => Connection::NineBit(serial),
        _ => Connection::Spi(serial),
    }
}
