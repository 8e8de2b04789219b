//! An STM32F103 with an 8 MHz crystal: clocks, ports A and B, SPI1 and USART1 (RM0008).

use std::collections::VecDeque;

use anyhow::{Result, ensure};
use glcd_sim::{Level, Wire};

use super::clock::{Clock, Hertz};
use super::registers::Registers;
use super::spi_master::SpiMaster;
use crate::elf::Firmware;
use crate::emulator::{Core, Machine, Ticks};
use crate::panel::{Panel, Picoseconds};

const RAM_BYTES: u32 = 20 * 1024;
const OSCILLATOR: Hertz = 8_000_000;

const RCC_CR: u32 = 0x4002_1000;
const RCC_CFGR: u32 = 0x4002_1004;
/// HSION, HSEON and PLLON. Each one's ready flag is the next bit up.
const RCC_CR_ENABLES: u32 = 0x0101_0001;

/// Each port, by its first register.
pub const PORT_A: u32 = 0x4001_0800;
pub const PORT_B: u32 = 0x4001_0c00;
const CRL: u32 = 0x00;
const CRH: u32 = 0x04;
const ODR: u32 = 0x0c;
const BSRR: u32 = 0x10;
const ALL_FLOATING: u32 = 0x4444_4444;

const SPI1_CR1: u32 = 0x4001_3000;
const SPI1_SR: u32 = 0x4001_3008;
const SPI1_DR: u32 = 0x4001_300c;
/// DFF, LSBFIRST, SPE, MSTR, CPOL and CPHA, and their value for a mode 0 byte master.
const SPI_CR1_FORMAT: u32 = 0x08c7;
const SPI_CR1_MODE_0_MASTER: u32 = 0x0044;
const SPI_SR_TXE: u32 = 1 << 1;
const SPI_SR_BSY: u32 = 1 << 7;
/// PA5 and PA7 as alternate-function push-pull outputs, at any speed.
const CRL_SPI1_PINS: u32 = 0xc0c0_0000;
const CRL_SPI1_SELECTED: u32 = 0x8080_0000;

const USART1_SR: u32 = 0x4001_3800;
const USART1_DR: u32 = 0x4001_3804;
const USART_SR_RXNE: u32 = 1 << 5;
/// TXE and TC.
const USART_SR_SENT: u32 = 0b11 << 6;

/// A display wire, and the port and pin it goes to.
pub type Connection = (Wire, u32, u32);

pub struct Stm32f103 {
    wiring: Vec<Connection>,
    panel: Panel,
    clock: Clock,
    registers: Registers,
    spi: SpiMaster,
    typed: VecDeque<u8>,
    printed: Vec<u8>,
}

impl Stm32f103 {
    /// `typed` arrives on USART1, as fast as it is read.
    pub fn new(wiring: Vec<Connection>, panel: Panel, typed: &str) -> Self {
        let configurations = [PORT_A + CRL, PORT_A + CRH, PORT_B + CRL, PORT_B + CRH];
        Self {
            wiring,
            panel,
            clock: Clock::new(OSCILLATOR),
            registers: Registers::new(configurations.map(|address| (address, ALL_FLOATING))),
            spi: SpiMaster::default(),
            typed: typed.bytes().collect(),
            printed: Vec::new(),
        }
    }

    /// All that was sent on USART1.
    pub fn printed(&self) -> String {
        String::from_utf8_lossy(&self.printed).into_owned()
    }

    fn level(&self, port: u32, pin: u32) -> Level {
        let configuration =
            self.registers.get(port + if pin < 8 { CRL } else { CRH }) >> (pin % 8 * 4);
        let is_push_pull_output = configuration & 0b0011 != 0 && configuration & 0b1100 == 0;
        match is_push_pull_output {
            true => Level::from(self.registers.bit(port + ODR, pin)),
            false => Level::Floating,
        }
    }

    fn store_to_port(&mut self, now: Picoseconds, address: u32, value: u32) {
        let port = address & !0xff;
        if address == port + BSRR {
            let output = self.registers.get(port + ODR) & !(value >> 16) | value & 0xffff;
            self.registers.set(port + ODR, output);
        }
        let wiring = self.wiring.iter();
        let levels: Vec<_> = wiring
            .map(|&(wire, port, pin)| (wire, self.level(port, pin)))
            .collect();
        self.panel.drive(now, levels);
    }

    fn send(&mut self, now: Picoseconds, byte: u8) -> Result<()> {
        let control = self.registers.get(SPI1_CR1);
        ensure!(
            control & SPI_CR1_FORMAT == SPI_CR1_MODE_0_MASTER,
            "SPI1 is not a mode 0 master"
        );
        ensure!(
            self.registers.get(PORT_A + CRL) & CRL_SPI1_PINS == CRL_SPI1_SELECTED,
            "PA5 and PA7 are not SPI1's"
        );
        ensure!(
            self.spi.queue_empties_at() <= now,
            "SPI1's data register was overwritten"
        );
        let bit = self.clock.cycle() * (2 << (control >> 3 & 7));
        self.spi.send(&mut self.panel, now, bit, byte);
        Ok(())
    }
}

fn system_clock(cfgr: u32) -> Result<Hertz> {
    const HPRE_AND_PPRE2_DIVIDE: u32 = 1 << 7 | 1 << 13;
    ensure!(
        cfgr & HPRE_AND_PPRE2_DIVIDE == 0,
        "a divided AHB or APB2 clock is not modelled"
    );
    let (from_pll, undivided_crystal) = (cfgr & 3 == 2, cfgr >> 16 & 3 == 1);
    let multiplier = Hertz::from(cfgr >> 18 & 15).min(14) + 2;
    Ok(match (from_pll, undivided_crystal) {
        (false, _) => OSCILLATOR,
        (true, true) => OSCILLATOR * multiplier,
        (true, false) => OSCILLATOR / 2 * multiplier,
    })
}

impl Machine for Stm32f103 {
    fn core(&self, firmware: &Firmware) -> Core {
        Core::cortex_m_from_vectors("m3", &firmware.flash, RAM_BYTES)
    }

    fn store(&mut self, time: Ticks, address: u32, value: u32) -> Result<()> {
        let now = self.clock.advance(time);
        self.registers.set(address, value);
        match address {
            RCC_CFGR => self.clock.set_frequency(system_clock(value)?),
            SPI1_CR1 => self.panel.drive(now, [(Wire::Scl, Level::Low)]),
            SPI1_DR => self.send(now, value as u8)?,
            USART1_DR => self.printed.push(value as u8),
            _ if matches!(address & !0xff, PORT_A | PORT_B) => {
                self.store_to_port(now, address, value)
            }
            _ => {}
        }
        Ok(())
    }

    fn load(&mut self, time: Ticks, address: u32) -> Result<u32> {
        let now = self.clock.advance(time);
        let stored = self.registers.get(address);
        Ok(match address {
            RCC_CR => stored | (stored & RCC_CR_ENABLES) << 1,
            SPI1_SR => {
                u32::from(self.spi.queue_empties_at() <= now) * SPI_SR_TXE
                    + u32::from(self.spi.is_busy(now)) * SPI_SR_BSY
            }
            USART1_SR => USART_SR_SENT | (u32::from(!self.typed.is_empty()) * USART_SR_RXNE),
            USART1_DR => self.typed.pop_front().unwrap_or(0).into(),
            _ => stored,
        })
    }

    fn panel(&mut self) -> &mut Panel {
        &mut self.panel
    }
}
