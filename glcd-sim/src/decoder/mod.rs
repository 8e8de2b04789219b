//! Turns edges into bus cycles, and checks their timing against a model's table.

mod i2c;
mod nine_bit;
mod parallel;
mod serial;
mod spi;
mod three_wire;
mod twin_enable;

use self::parallel::Parallel;
use crate::model::{Connection, Monitor, Stamp};
use crate::wire::Pins;
use crate::{Cycle, Module, Time, Wire};

/// Finished cycles, each with a bit for every chip that it reaches. The byte of a read is for the
/// model to fill in.
pub(crate) type Cycles = Vec<(u8, Cycle)>;

/// A read in progress on a parallel bus.
pub(crate) struct Read {
    pub chips: u8,
    pub is_data: bool,
    pub since: Stamp,
    pub access_time: Time,
}

/// What a chip on I2C does with SDA.
pub(crate) enum Sda {
    Released,
    Acknowledge,
    /// It sends this bit of its RAM or status.
    Bit {
        is_data: bool,
        bit: u8,
    },
}

pub(crate) trait Decoder {
    /// Splits the changes of one instant into the order in which they are taken to have happened.
    fn order(&self, new: Pins) -> [u32; 4];

    fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor, cycles: &mut Cycles);

    /// A bit for each chip that would take the next byte.
    fn selected(&self, pins: Pins) -> u8;

    /// Drops a half-received byte, as a reset does.
    fn restart(&mut self) {}

    /// Allows for a recording that begins in the middle of a byte.
    fn join_midstream(&mut self) {}

    fn read(&self, _pins: Pins) -> Option<Read> {
        None
    }

    /// For how long after a read a chip may still drive the data bus.
    fn release_time(&self) -> Time {
        Time::ZERO
    }

    fn sda(&self) -> Sda {
        Sda::Released
    }

    fn i2c_address(&self) -> Option<u8> {
        None
    }

    /// Adds warnings about all the traffic so far.
    fn diagnose(&self, _monitor: &mut Monitor) {}
}

pub(crate) fn of(module: &Module) -> Box<dyn Decoder> {
    match module.connection() {
        Connection::Spi(limits) => Box::new(spi::Spi::new(limits)),
        Connection::ThreeWire(limits) => Box::new(three_wire::ThreeWire::new(limits)),
        Connection::I2c(limits, target) => Box::new(i2c::I2c::new(limits, target)),
        Connection::I2cAddressPair(limits, target) => {
            Box::new(i2c::I2c::new(limits, target).without_control_bytes())
        }
        Connection::NineBit(limits) => Box::new(nine_bit::NineBit::new(limits)),
        Connection::M6800(limits, wiring) => {
            Box::new(Parallel::new(Some(Wire::E), limits, &wiring))
        }
        Connection::I8080(limits, wiring) => Box::new(Parallel::new(None, limits, &wiring)),
        Connection::I8080CommandHigh(limits, wiring) => {
            Box::new(Parallel::new(None, limits, &wiring).with_command_high())
        }
        Connection::TwinEnable(limits) => Box::new(twin_enable::TwinEnable::new(limits)),
    }
}
