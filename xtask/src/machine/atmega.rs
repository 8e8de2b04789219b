//! The ports and the SPI master of an ATmega at 16 MHz. simavr's own SPI ignores the prescaler.

use anyhow::{Result, bail, ensure};
use glcd_sim::{Level, Wire};

use crate::elf::Firmware;
use crate::emulator::{Core, Machine, Ticks};
use crate::panel::{Panel, Picoseconds};

const CYCLE: Picoseconds = 62_500;

/// PINx, DDRx and PORTx follow each other from here, for ports A to D.
const PORTS: u32 = 0x20;
const PORTS_END: u32 = PORTS + 4 * 3;
const GPIOR0: u32 = 0x3e;
const SPCR: u32 = 0x4c;
const SPSR: u32 = 0x4d;
const SPDR: u32 = 0x4e;

/// SPE and MSTR set; DORD, CPOL and CPHA clear.
const SPCR_MODE_0_MASTER: u8 = 0b0101_0000;
const SPCR_RATE: u8 = 0b11;
const SPSR_SPIF: u8 = 0x80;
const SPSR_SPI2X: u8 = 0x01;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Port {
    A,
    B,
    C,
    D,
}

/// A display wire and the port bit it goes to.
pub type Connection = (Wire, Port, u8);

/// Connects `wires` to a port's bits, from bit 0 up.
pub fn in_order(
    port: Port,
    wires: impl IntoIterator<Item = Wire>,
) -> impl Iterator<Item = Connection> {
    wires
        .into_iter()
        .zip(0..)
        .map(move |(wire, bit)| (wire, port, bit))
}

pub struct Atmega {
    mcu: &'static str,
    wiring: Vec<Connection>,
    panel: Panel,
    /// The last value stored to each I/O register.
    registers: [u8; 0x60],
    /// When the byte last written to SPDR has gone.
    spi_done: Option<Picoseconds>,
}

impl Atmega {
    pub fn new(mcu: &'static str, wiring: Vec<Connection>, panel: Panel) -> Self {
        Self {
            mcu,
            wiring,
            panel,
            registers: [0; 0x60],
            spi_done: None,
        }
    }

    fn register(&self, address: u32) -> u8 {
        self.registers[address as usize]
    }

    fn level(&self, port: Port, bit: u8) -> Level {
        let set = |offset| self.register(input_register(port) + offset) >> bit & 1 == 1;
        match (set(1), set(2)) {
            (true, high) => Level::from(high),
            (false, true) => Level::PulledUp,
            (false, false) => Level::Floating,
        }
    }

    fn start_byte(&mut self, now: Picoseconds, byte: u8) -> Result<()> {
        let control = self.register(SPCR);
        ensure!(
            control & !SPCR_RATE == SPCR_MODE_0_MASTER,
            "SPCR is {control:#x}: not a mode 0 master"
        );
        ensure!(
            self.spi_done.is_none_or(|done| done <= now),
            "SPDR written in mid-byte"
        );
        let divider = [4, 16, 64, 128][usize::from(control & SPCR_RATE)]
            >> (self.register(SPSR) & SPSR_SPI2X);
        // Shifting is taken to start a cycle after the store: the slower of two possible readings.
        self.spi_done = Some(self.panel.shift(now + CYCLE, divider * CYCLE, byte));
        Ok(())
    }

    fn read_pins(&mut self, now: Picoseconds, address: u32) -> u8 {
        // The input synchroniser latches half a cycle before the instruction starts.
        let data = self.panel.sample(now.saturating_sub(CYCLE / 2));
        let mut pins = self.register(address + 2);
        for &(wire, port, bit) in &self.wiring {
            let line = Wire::DATA.iter().position(|&line| line == wire);
            if let Some((data, line)) = data.zip(line).filter(|_| input_register(port) == address) {
                pins = pins & !(1 << bit) | (data >> line & 1) << bit;
            }
        }
        pins
    }
}

fn input_register(port: Port) -> u32 {
    PORTS + 3 * port as u32
}

impl Machine for Atmega {
    fn core(&self, _: &Firmware) -> Core {
        Core::Avr {
            mcu: self.mcu,
            stores: (PORTS..PORTS_END)
                .chain([GPIOR0, SPCR, SPSR, SPDR])
                .collect(),
            loads: (PORTS..PORTS_END).step_by(3).chain([SPSR]).collect(),
        }
    }

    fn marker(&self) -> Option<u32> {
        Some(GPIOR0)
    }

    fn store(&mut self, time: Ticks, address: u32, value: u32) -> Result<()> {
        let now = time * CYCLE;
        self.registers[address as usize] = value as u8;
        match address {
            SPDR => self.start_byte(now, value as u8)?,
            SPCR => self.panel.drive(now, [(Wire::Scl, Level::Low)]),
            SPSR => {}
            _ if (address - PORTS) % 3 == 0 => bail!("toggling through PINx is not modelled"),
            _ => {
                let wiring = self.wiring.iter();
                let levels: Vec<_> = wiring
                    .map(|&(wire, port, bit)| (wire, self.level(port, bit)))
                    .collect();
                self.panel.drive(now, levels);
            }
        }
        Ok(())
    }

    fn load(&mut self, time: Ticks, address: u32) -> Result<u32> {
        let now = time * CYCLE;
        let value = match address {
            SPSR if self.spi_done.is_some_and(|done| done <= now) => {
                self.register(SPSR) | SPSR_SPIF
            }
            SPSR => self.register(SPSR),
            _ => self.read_pins(now, address),
        };
        Ok(value.into())
    }

    fn panel(&mut self) -> &mut Panel {
        &mut self.panel
    }
}
