//! I2C, edge by edge, to a module and to whatever else is on the bus.

use embedded_hal::i2c::{self, Operation};

use super::board::Attempt;
use super::executor::block_on;
use super::expander::{self, ExpanderWiring};
use super::mcp23017::Mcp23017;
use super::{Error, Wires};
use crate::{Hertz, Level, Sim, Time, Wire};

// The phases of a clock, in hundredths of its period. They keep fast mode's limits at 400 kHz.
const HOLD: u64 = 16;
const SETUP: u64 = 40;
const HIGH: u64 = 44;

/// A device that is simulated a byte at a time.
pub(super) trait Device {
    /// The first byte of a write, which says where the rest go.
    fn point(&mut self, pointer: u8);
    fn write(&mut self, byte: u8, wires: &mut Wires<'_>);
    fn read(&mut self, wires: &mut Wires<'_>) -> u8;
}

struct Memory {
    bytes: [u8; 256],
    pointer: u8,
}

impl Memory {
    fn next(&mut self) -> &mut u8 {
        let index = usize::from(self.pointer);
        self.pointer = self.pointer.wrapping_add(1);
        &mut self.bytes[index]
    }
}

impl Device for Memory {
    fn point(&mut self, pointer: u8) {
        self.pointer = pointer;
    }

    fn write(&mut self, byte: u8, _: &mut Wires<'_>) {
        *self.next() = byte;
    }

    fn read(&mut self, _: &mut Wires<'_>) -> u8 {
        *self.next()
    }
}

/// The master of the I2C bus on SCL and SDA. Every one made from a [`Sim`] drives the same bus.
///
/// A failed transfer ends with STOP. A dropped async one does not, so the next begins with a
/// repeated START. While SDA is held low, every transfer fails and SCL does not move.
#[derive(Debug)]
pub struct I2c {
    sim: Sim,
    period: Time,
    /// Edges are left out where no module could see them.
    has_edges: bool,
    longest_transfer: usize,
}

impl Sim {
    /// An I2C bus, on which a module that is strapped for I2C answers to its address.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use glcd_sim::{Hertz, Interface, Module, Register, Sim, Variant, hal::Error};
    ///
    /// let sim = Sim::new(Module::st7565(Variant::St7567S, 128, 64).with_interface(Interface::I2c));
    /// let mut i2c = sim.i2c(Hertz(400_000));
    /// i2c.write(0x3C, &[0x00, 0x40 + 9])?; // a command: start line 9
    /// assert_eq!(sim.lcd().register(0, Register::StartLine), Some(9));
    /// assert_eq!(i2c.write(0x3D, &[0x00]), Err(Error::NoAcknowledge(0x3D)));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn i2c(&self, clock: Hertz) -> I2c {
        let mut wires = self.wires();
        let has_edges = wires.on(Wire::Sda).any(|lcd| lcd.has(Wire::Sda));
        if has_edges && wires.lcd().driven(Wire::Sda) == Level::Floating {
            wires.apply(
                [Wire::Scl, Wire::Sda]
                    .map(|wire| (wire, Level::PulledUp))
                    .into_iter(),
            );
        }
        I2c {
            sim: self.clone(),
            period: Time::period(clock.0),
            has_edges,
            longest_transfer: usize::MAX,
        }
    }

    /// Puts another device on the I2C bus: 256 bytes of memory at this 7-bit address. The first byte
    /// of a write sets its pointer.
    ///
    /// ```
    /// use embedded_hal::i2c::I2c;
    /// use glcd_sim::{Hertz, Sim};
    ///
    /// let sim = Sim::new(&glcd::profiles::SSD1306_128X64);
    /// sim.add_i2c_memory(0x50);
    /// let (mut i2c, mut read) = (sim.i2c(Hertz(400_000)), [0]);
    /// i2c.write(0x50, &[7, 42])?;
    /// i2c.write_read(0x50, &[7], &mut read)?;
    /// assert_eq!(read, [42]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn add_i2c_memory(&self, address: u8) {
        let memory = Memory {
            bytes: [0; 256],
            pointer: 0,
        };
        self.wires()
            .board
            .i2c_devices
            .insert(address, Box::new(memory));
    }

    /// An I2C bus with an MCP23017 at this 7-bit address, in front of a parallel module.
    ///
    /// Port A is DB0 to DB7. Port B is, from bit 0: RS, R/W, E, CS1, CS2, CS3, CS4 and RST. The expander
    /// powers up with all its pins as inputs, and keeps its state if this is called again.
    ///
    /// ```
    /// use glcd::{bus::Mcp23017, prelude::*, units::Hertz};
    ///
    /// let (sim, clock) = (glcd_sim::Sim::new(&profiles::GDM12864A), Hertz(400_000));
    /// let bus = Mcp23017::new(sim.i2c_mcp23017(clock, 0x20), 0x20, clock, sim.delay());
    /// Screen::new(Ks0108::new(&profiles::GDM12864A, bus), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn i2c_mcp23017(&self, clock: Hertz, address: u8) -> I2c {
        self.i2c_mcp23017_wired(clock, address, expander::usual())
    }

    /// The same with other wiring: GPA0 to GPA7, and then GPB0 to GPB7.
    ///
    /// ```
    /// use glcd::{bus::{DataOnPortB, Mcp23017}, prelude::*, units::Hertz};
    /// use glcd_sim::{Sim, Wire::{self, *}};
    ///
    /// let mut wiring = [None; 16];
    /// wiring[2..8].copy_from_slice(&[Cs1, Cs2, Rst, Rs, Rw, E].map(Some));
    /// wiring[8..].copy_from_slice(&Wire::DATA.map(Some));
    ///
    /// let (sim, clock) = (Sim::new(&profiles::GDM12864A), Hertz(400_000));
    /// let i2c = sim.i2c_mcp23017_wired(clock, 0x20, wiring);
    /// let bus = Mcp23017::new(i2c, 0x20, clock, sim.delay()).with_board::<DataOnPortB>();
    /// Screen::new(Ks0108::new(&profiles::GDM12864A, bus), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn i2c_mcp23017_wired(&self, clock: Hertz, address: u8, wiring: ExpanderWiring) -> I2c {
        let expander = Box::new(Mcp23017::new(wiring));
        self.wires()
            .board
            .i2c_devices
            .entry(address)
            .or_insert(expander);
        self.i2c(clock)
    }
}

impl I2c {
    /// Refuses a longer read or write, as the nRF52832 does beyond 255 bytes.
    #[must_use]
    pub fn with_longest_transfer(mut self, bytes: usize) -> Self {
        self.longest_transfer = bytes;
        self
    }

    fn phase(&self, hundredths: u64) -> Time {
        Time::from_ps((self.period.as_ps() * hundredths).div_ceil(100))
    }

    /// Waits, and then releases a line or pulls it low.
    fn edge(&self, wires: &mut Wires<'_>, after: u64, wire: Wire, high: bool) {
        wires.wait(self.phase(after));
        if self.has_edges {
            wires.set(wire, if high { Level::PulledUp } else { Level::Low });
        }
    }

    fn start(&self) -> Result<(), Error> {
        let wires = &mut self.sim.wires();
        if self.has_edges && wires.lcd().driven(Wire::Scl) == Level::Low {
            self.edge(wires, HOLD, Wire::Sda, true);
            self.edge(wires, SETUP, Wire::Scl, true);
        }
        if self.has_edges && wires.is_sda_low() {
            return Err(Error::SdaHeldLow);
        }
        self.edge(wires, HOLD + SETUP, Wire::Sda, false);
        self.edge(wires, HIGH, Wire::Scl, false);
        Ok(())
    }

    fn stop(&self) {
        let wires = &mut self.sim.wires();
        self.edge(wires, HOLD, Wire::Sda, false);
        self.edge(wires, SETUP, Wire::Scl, true);
        self.edge(wires, HIGH, Wire::Sda, true);
    }

    /// Clocks eight bits and the acknowledge, and returns them as the bus carried them: a module
    /// may pull low any bit that is sent high.
    fn byte(&self, byte: u8, acknowledged: bool) -> (u8, bool) {
        let wires = &mut self.sim.wires();
        wires.lcd().monitor.counters.serial_bytes += 1;
        if !self.has_edges {
            wires.wait(self.period * 9);
            return (byte, acknowledged);
        }
        let sent = u16::from(byte) << 1 | u16::from(!acknowledged);
        let carried = (0..9).rev().fold(0, |carried, bit| {
            self.edge(wires, HOLD, Wire::Sda, sent >> bit & 1 == 1);
            self.edge(wires, SETUP, Wire::Scl, true);
            let low = wires.is_sda_low();
            self.edge(wires, HIGH, Wire::Scl, false);
            carried << 1 | u16::from(!low)
        });
        ((carried >> 1) as u8, carried & 1 == 0)
    }

    fn with_device<T>(
        &self,
        address: u8,
        access: impl FnOnce(&mut dyn Device, &mut Wires<'_>) -> T,
    ) -> Option<T> {
        let mut wires = self.sim.wires();
        let mut device = wires.board.i2c_devices.remove(&address)?;
        let value = access(&mut *device, &mut wires);
        wires.board.i2c_devices.insert(address, device);
        Some(value)
    }

    async fn operate(
        &self,
        address: u8,
        operations: &mut [Operation<'_>],
        attempt: &mut Attempt,
    ) -> Result<(), Error> {
        let is_device = self.sim.wires().board.i2c_devices.contains_key(&address);
        let send = |byte| match self.byte(byte, is_device) {
            (carried, _) if carried != byte => Err(Error::SdaHeldLow),
            (_, true) => Ok(()),
            (_, false) => Err(Error::NoAcknowledge(address)),
        };
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        // Neighbouring operations in one direction share a start condition and an address.
        for run in operations.chunk_by_mut(|one, next| is_read(one) == is_read(next)) {
            self.start()?;
            send(address << 1 | u8::from(is_read(&run[0])))?;
            let mut pointer_follows = true;
            let mut to_read: usize = run
                .iter()
                .map(|operation| match operation {
                    Operation::Read(bytes) => bytes.len(),
                    Operation::Write(_) => 0,
                })
                .sum();
            for operation in run {
                match operation {
                    Operation::Write(bytes) => {
                        self.sim.wires().board.constants.note(bytes);
                        for &byte in bytes.iter() {
                            attempt.next_byte()?;
                            send(byte)?;
                            if std::mem::take(&mut pointer_follows) {
                                self.with_device(address, |device, _| device.point(byte));
                            } else {
                                self.with_device(address, |device, wires| {
                                    device.write(byte, wires)
                                });
                            }
                            self.sim.pause().await;
                        }
                    }
                    Operation::Read(bytes) => {
                        for byte in bytes.iter_mut() {
                            attempt.next_byte()?;
                            to_read -= 1;
                            let answer =
                                self.with_device(address, |device, wires| device.read(wires));
                            *byte = self.byte(answer.unwrap_or(0xFF), to_read > 0).0;
                            self.sim.pause().await;
                        }
                    }
                }
            }
        }
        attempt.outcome
    }
}

impl i2c::ErrorType for I2c {
    type Error = Error;
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), Error> {
        self.sim.pause().await;
        let mut attempt = self.sim.wires().begin_transfer();
        if attempt.never_starts() || operations.is_empty() {
            return attempt.outcome;
        }
        if address > 0x7F {
            return Err(Error::NoAcknowledge(address));
        }
        let lengths = operations.iter().map(|operation| match operation {
            Operation::Read(bytes) => bytes.len(),
            Operation::Write(bytes) => bytes.len(),
        });
        if let Some(length) = lengths
            .max()
            .filter(|&length| length > self.longest_transfer)
        {
            return Err(Error::TooLong(length));
        }
        let outcome = self.operate(address, operations, &mut attempt).await;
        // A master that has lost the bus leaves it alone.
        if outcome != Err(Error::SdaHeldLow) {
            self.stop();
        }
        outcome
    }
}

impl i2c::I2c for I2c {
    fn transaction(&mut self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), Error> {
        block_on(embedded_hal_async::i2c::I2c::transaction(
            self, address, operations,
        ))
    }
}
