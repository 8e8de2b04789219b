//! The timing tables.

use super::{Chip, Oled};
use crate::model::{Connection, I2cLimits, I2cTarget, SpiLimits};
use crate::{Interface, Millivolts, Module, Time};

/// Solomon's sheets agree, and state no high or low time.
const SOLOMON_I2C: I2cLimits = I2cLimits {
    period: Time::from_ns(2500),
    data_setup: Time::from_ns(100),
    data_hold: Time::from_ns(300),
    start_setup: Time::from_ns(600),
    start_hold: Time::from_ns(600),
    stop_setup: Time::from_ns(600),
    bus_free: Time::from_ns(1300),
    ..I2cLimits::NONE
};

const SINO_WEALTH_I2C: I2cLimits = I2cLimits {
    high: Time::from_ns(600),
    low: Time::from_ns(1300),
    data_hold: Time::ZERO,
    ..SOLOMON_I2C
};

/// Under 2.4 V, every time in their SPI tables doubles, as do the SH1106's reset times.
fn sino_wealth_scale(module: &Module) -> u64 {
    let low_voltage = module.vdd().is_some_and(|vdd| vdd < Millivolts(2400));
    if low_voltage { 2 } else { 1 }
}

pub(super) fn reset_pulse(chip: Chip, module: &Module) -> Time {
    match chip {
        Chip::Sh1106 => Time::from_us(5) * sino_wealth_scale(module),
        Chip::Sh1107 => Time::from_us(10),
        _ => Time::from_us(3),
    }
}

/// From the end of the pulse to the first command. Solomon's wait runs from its start.
pub(super) fn reset_recovery(chip: Chip, module: &Module) -> Time {
    match chip {
        Chip::Sh1106 => Time::from_us(1) * sino_wealth_scale(module),
        Chip::Sh1107 => Time::from_us(2),
        _ => Time::ZERO,
    }
}

pub(super) fn connection(oled: &Oled, module: &Module) -> Connection {
    if module.interface() == Interface::I2c {
        let limits = if oled.chip.is_sino_wealth() {
            SINO_WEALTH_I2C
        } else {
            SOLOMON_I2C
        };
        let target = I2cTarget {
            address: oled.i2c_address,
            addresses: 0x3C..=0x3D,
        };
        return Connection::I2c(limits, target);
    }
    let nanoseconds = match oled.chip {
        Chip::Ssd1306 => [100, 20, 15, 15, 15, 20, 10],
        Chip::Ssd1309 => [100, 50, 15, 15, 15, 20, 50],
        Chip::Ssd1315 => [100, 30, 15, 25, 15, 20, 20],
        Chip::Ssd1305 => [250, 100, 50, 15, 150, 120, 60],
        Chip::Sh1106 | Chip::Sh1107 => {
            [250, 100, 100, 100, 150, 120, 60].map(|ns| ns * sino_wealth_scale(module))
        }
    };
    let [
        period,
        half,
        data_setup,
        data_hold,
        address,
        select_setup,
        select_hold,
    ] = nanoseconds.map(Time::from_ns);
    let limits = SpiLimits {
        period,
        high: half,
        low: half,
        data_setup,
        data_hold,
        address_setup: address,
        address_hold: address,
        select_setup,
        select_hold,
        ..SpiLimits::NONE
    };
    match module.interface() {
        Interface::NineBit => Connection::NineBit(limits),
        _ => Connection::Spi(limits),
    }
}
