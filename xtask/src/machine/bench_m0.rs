//! The benchmark's Cortex-M0: a marker, a serial port, a delay and pins, each one word.

use std::collections::VecDeque;

use anyhow::{Result, bail};
use glcd_sim::{Interface, Level, Module, Sim, Wire};

use crate::elf::Firmware;
use crate::emulator::{Core, Machine, Ticks};
use crate::panel::{Panel, Picoseconds};

const MARKER: u32 = 0x4000_0000;
const SERIAL: u32 = 0x4000_0004;
const A0: u32 = 0x4000_0008;
const CS: u32 = 0x4000_000c;
const RESET: u32 = 0x4000_0010;
const WAIT: u32 = 0x4000_0014;
const E: u32 = 0x4000_0018;
const CS2: u32 = 0x4000_001c;
const DB0: u32 = 0x4000_0020;
const CS3: u32 = 0x4000_0040;
const CS4: u32 = 0x4000_0044;
const NAME: u32 = 0x4000_0048;

const RAM_BYTES: u32 = 16 * 1024;
const INSTRUCTION: Picoseconds = 64_000;
const I2C_BIT: Picoseconds = 2_500_000;

/// A store to the serial port or the delay stalls the core until it is done. That takes the
/// display's time but adds no instruction.
pub struct BenchM0 {
    panel: Panel,
    interface: Interface,
    spi_bit: Picoseconds,
    stalled: Picoseconds,
    name: VecDeque<u8>,
}

impl BenchM0 {
    /// `name` is what the firmware reads when it asks which module is fitted.
    pub fn new(module: Module, name: &str) -> Self {
        let interface = module.interface();
        let spi_clock = Sim::new(module.clone()).spi_clock();
        let mut panel = Panel::new(module);
        let idle = match interface {
            Interface::I2c => [Wire::Scl, Wire::Sda].map(|wire| (wire, Level::PulledUp)),
            Interface::M6800 => [(Wire::E, Level::Low), (Wire::Rw, Level::Low)],
            Interface::I8080 => [(Wire::Wr, Level::High), (Wire::Rd, Level::High)],
            Interface::ThreeWire => [(Wire::Cs, Level::Low), (Wire::Scl, Level::Low)],
            _ => [(Wire::Cs, Level::High), (Wire::Scl, Level::Low)],
        };
        panel.drive(0, idle.into_iter().chain([(Wire::Rst, Level::High)]));
        Self {
            panel,
            interface,
            spi_bit: 1_000_000_000_000u64.div_ceil(spi_clock.0.into()),
            stalled: 0,
            name: name.bytes().collect(),
        }
    }

    /// Gives the time at which the store is done.
    fn act(&mut self, now: Picoseconds, address: u32, value: u32) -> Result<Picoseconds> {
        use Interface::{I2c, I8080, M6800, ThreeWire};

        let high = value != 0;
        let (wires, high): (&[Wire], _) = match (address, self.interface) {
            (WAIT, _) => return Ok(now + 1000 * Picoseconds::from(value)),
            (SERIAL, I2c) => return self.panel.i2c_byte(now, I2C_BIT, value as u8),
            (SERIAL, _) => return Ok(self.panel.shift(now, self.spi_bit, value as u8)),
            (CS, I2c) if high => return Ok(self.panel.i2c_stop(now, I2C_BIT)),
            (CS, I2c) => return Ok(self.panel.i2c_start(now, I2C_BIT)),
            (CS, M6800 | I8080) => (&[Wire::Cs1, Wire::Cs], high),
            (CS, interface) => {
                // As a hardware port does, it keeps the select a bit's time from its clock.
                let level = Level::from(high != (interface == ThreeWire));
                self.panel.drive(now + self.spi_bit, [(Wire::Cs, level)]);
                return Ok(now + 2 * self.spi_bit);
            }
            (A0, _) => (&[Wire::A0, Wire::Rs], high),
            (RESET, _) => (&[Wire::Rst], high),
            (E, _) => (&[Wire::E, Wire::Wr], high),
            (CS2, _) => (&[Wire::Cs2, Wire::Rd], high),
            (CS3, _) => (&[Wire::Cs3], high),
            (CS4, _) => (&[Wire::Cs4], high),
            (DB0..CS3, _) => (&[Wire::DATA[(address - DB0) as usize / 4]], high),
            _ => bail!("a store to {address:#x}, where this board has nothing"),
        };
        let levels = wires.iter().map(|&wire| (wire, Level::from(high)));
        self.panel.drive(now, levels);
        Ok(now)
    }
}

impl Machine for BenchM0 {
    fn core(&self, firmware: &Firmware) -> Core {
        Core::CortexM {
            model: "m0",
            entry: firmware.entry,
            stack: 0x2000_0000 + RAM_BYTES,
            ram_bytes: RAM_BYTES,
        }
    }

    fn marker(&self) -> Option<u32> {
        Some(MARKER)
    }

    fn store(&mut self, time: Ticks, address: u32, value: u32) -> Result<()> {
        let now = time * INSTRUCTION + self.stalled;
        self.stalled += self.act(now, address, value)? - now;
        Ok(())
    }

    fn load(&mut self, _: Ticks, address: u32) -> Result<u32> {
        match address {
            NAME => Ok(self.name.pop_front().unwrap_or(0).into()),
            _ => bail!("a load from {address:#x}, where this board has nothing"),
        }
    }

    fn fit(&mut self, module: Module) {
        *self = Self::new(module, "");
    }

    fn panel(&mut self) -> &mut Panel {
        &mut self.panel
    }
}
