//! The simulator, wired as a module is to the bridge.

use std::time::Duration;

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c, spi::SpiDevice};
use glcd_bridge::{Fault, I2cWrite, Pins, SpiWrite, execute};
use glcd_core::bus::{ReadPort, WritePort};
use glcd_sim::{Hertz, Sim, Wire};

use super::Transport;
use crate::{error::Result, wiring::NAMES};

pub struct Simulated {
    sim: Sim,
    wires: [Option<Wire>; 32],
    /// Kept, since making one moves the lines to rest. With its clock and select level.
    spi: Option<((u16, bool), glcd_sim::hal::SpiDevice)>,
    note: u32,
}

impl Simulated {
    pub fn new(sim: &Sim) -> Self {
        let (own, mut wires) = (sim.lcd().module().wires(), [None; 32]);
        for (line, names) in NAMES {
            let is_named = |wire: &Wire| names.contains(&wire.name().to_lowercase().as_str());
            wires[usize::from(line)] = own.iter().copied().find(is_named);
        }
        Self {
            sim: sim.clone(),
            wires,
            spi: None,
            note: 0,
        }
    }
}

/// The simulator's pins fail only when a test tells them to.
fn injected(_: glcd_sim::hal::Error) -> Fault {
    Fault::Corrupt
}

fn hertz(kilohertz: u16) -> Hertz {
    Hertz(u32::from(kilohertz) * 1000)
}

impl Pins for Simulated {
    type Error = Fault;

    fn set(&mut self, line: u8, high: bool) -> Result<(), Fault> {
        let wire = self.wires[usize::from(line)];
        wire.map_or(Ok(()), |wire| {
            self.sim.pin(wire).set_state(high.into()).map_err(injected)
        })
    }

    fn put(&mut self, byte: Option<u8>) -> Result<(), Fault> {
        let mut port = self.sim.port();
        match byte {
            Some(byte) => port.write(byte).map_err(injected),
            None => port.release().map_err(injected),
        }
    }

    fn sample(&mut self) -> Result<u8, Fault> {
        self.sim.port().read().map_err(injected)
    }

    fn wait(&mut self, nanoseconds: u32) {
        self.sim.delay().delay_ns(nanoseconds);
    }

    fn spi(&mut self, write: SpiWrite<'_>) -> Result<(), Fault> {
        let setting = (write.kilohertz, write.select_high);
        self.spi.take_if(|(old, _)| *old != setting);
        let (_, device) = self.spi.get_or_insert_with(|| {
            let device = self.sim.spi_device(hertz(write.kilohertz));
            (
                setting,
                if write.select_high {
                    device.with_active_high_select()
                } else {
                    device
                },
            )
        });
        match write.bytes {
            [] => Ok(()),
            bytes => device.write(bytes).map_err(injected),
        }
    }

    fn i2c(&mut self, write: I2cWrite<'_>) -> Result<(), Fault> {
        let outcome = self
            .sim
            .i2c(hertz(write.kilohertz))
            .write(write.address, write.bytes);
        outcome.map_err(|_| Fault::NoAcknowledge(write.address))
    }

    fn set_note(&mut self, note: u32) {
        self.note = note;
    }

    fn note(&self) -> u32 {
        self.note
    }
}

impl Transport for Simulated {
    fn run(&mut self, ops: &[u8], _: Duration) -> Result<u8> {
        Ok(execute(ops, self)?)
    }

    fn name(&self) -> &'static str {
        "simulated"
    }

    fn last_note(&self) -> u32 {
        self.note
    }
}
