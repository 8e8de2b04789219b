//! The benchmark's Cortex-M0: a marker, an SPI port and three pins, each one word.

use anyhow::{Result, bail};
use glcd_sim::{Level, Wire};

use crate::elf::Firmware;
use crate::emulator::{Core, Machine, Ticks};
use crate::panel::{Panel, Picoseconds};

const MARKER: u32 = 0x4000_0000;
const SPI_DATA: u32 = 0x4000_0004;
const A0: u32 = 0x4000_0008;
const CS: u32 = 0x4000_000c;
const RESET: u32 = 0x4000_0010;

const RAM_BYTES: u32 = 16 * 1024;
const INSTRUCTION: Picoseconds = 64_000;
const SPI_BIT: Picoseconds = 125_000;

/// A store to the SPI port stalls the core until the byte has gone. That takes the display's
/// time but adds no instruction.
pub struct BenchM0 {
    panel: Panel,
}

impl BenchM0 {
    pub fn new(mut panel: Panel) -> Self {
        let idle = [
            (Wire::Cs, Level::High),
            (Wire::Scl, Level::Low),
            (Wire::Rst, Level::High),
        ];
        panel.drive(0, idle);
        Self { panel }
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
        let now = time * INSTRUCTION + self.panel.spi_bytes() * 8 * SPI_BIT;
        let wire = match address {
            SPI_DATA => {
                self.panel.shift(now, SPI_BIT, value as u8);
                return Ok(());
            }
            A0 => Wire::A0,
            CS => Wire::Cs,
            RESET => Wire::Rst,
            _ => bail!("a store to {address:#x}, where this board has nothing"),
        };
        self.panel.drive(now, [(wire, Level::from(value != 0))]);
        Ok(())
    }

    fn load(&mut self, _: Ticks, address: u32) -> Result<u32> {
        bail!("a load from {address:#x}, but this board has nothing to read")
    }

    fn panel(&mut self) -> &mut Panel {
        &mut self.panel
    }
}
