//! glcd's own buses, over pins and peripherals that only queue operations.

use std::convert::Infallible;

use embedded_hal::{delay::DelayNs, digital, i2c, spi};
use glcd_bridge::{I2cWrite, Op, SpiWrite};
use glcd_core::{
    bus::{
        Absent, Bus, BusInfo, I2cBus, I8080Pins, Interface, M6800Pins, NineBitSpi, Parallel,
        ReadPort, Register, Select, Spi, SpiPins, Strobe, ThreeWire, TwinEnablePins, WritePort,
    },
    units::{Hertz, Nanoseconds},
};

use crate::{
    Link,
    error::{Error, ErrorKind, Result},
    wiring::{E, RS, RW, SELECTS, SERIAL_A0, reset_line},
};

/// Slow enough for every built-in module, and for jumper wires.
const SPI_CLOCK: Hertz = Hertz(1_000_000);
const I2C_CLOCK: Hertz = Hertz(400_000);
/// What spidev takes by default. A longer write becomes several transactions.
const LONGEST_SPI_WRITE: usize = 4096;

/// One line of a link.
pub struct Pin(Link, u8);

/// A link as a delay, as a data port, and as an SPI device or I2C bus.
pub struct Hal {
    link: Link,
    select_high: bool,
}

impl digital::ErrorType for Pin {
    type Error = Infallible;
}

impl digital::OutputPin for Pin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.queue().set(self.1, false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.queue().set(self.1, true);
        Ok(())
    }
}

impl DelayNs for Hal {
    fn delay_ns(&mut self, ns: u32) {
        self.link.queue().push(Op::Wait(ns));
    }
}

impl WritePort for Hal {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        self.link.queue().push(Op::Put(byte));
        Ok(())
    }
}

impl ReadPort for Hal {
    fn release(&mut self) -> Result<(), Infallible> {
        self.link.queue().push(Op::Release);
        Ok(())
    }

    fn read(&mut self) -> Result<u8, Infallible> {
        Ok(self.link.queue().sample())
    }
}

impl Hal {
    fn kilohertz(&self, usual: Hertz) -> u16 {
        let clock = self.link.options().clock.unwrap_or(usual);
        (clock.0 / 1000).clamp(1, u16::MAX.into()) as u16
    }

    fn write_spi(&self, bytes: &[u8]) {
        let (kilohertz, select_high) = (self.kilohertz(SPI_CLOCK), self.select_high);
        self.link.queue().push(Op::Spi(SpiWrite {
            kilohertz,
            select_high,
            bytes,
        }));
    }

    pub fn write_i2c(&self, address: u8, bytes: &[u8]) {
        let kilohertz = self.kilohertz(I2C_CLOCK);
        self.link.queue().push(Op::I2c(I2cWrite {
            kilohertz,
            address,
            bytes,
        }));
    }
}

// glcd's buses make only plain writes, one to a transaction.
impl spi::ErrorType for Hal {
    type Error = Infallible;
}

impl spi::SpiDevice for Hal {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            if let spi::Operation::Write(bytes) = operation {
                bytes
                    .chunks(LONGEST_SPI_WRITE)
                    .for_each(|part| self.write_spi(part));
            }
        }
        Ok(())
    }
}

impl i2c::ErrorType for Hal {
    type Error = Infallible;
}

impl i2c::I2c for Hal {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), Infallible> {
        for operation in operations {
            if let i2c::Operation::Write(bytes) = operation {
                self.write_i2c(address, bytes);
            }
        }
        Ok(())
    }
}

/// Adds the link's reset line to a bus, sends the queue when the bus closes, and reports its errors.
pub struct Queued<B> {
    link: Link,
    bus: B,
    idle: Select,
}

impl<B: Bus> Queued<B> {
    fn run<T>(&mut self, operation: impl FnOnce(&mut B) -> Result<T, B::Error>) -> Result<T> {
        let outcome = operation(&mut self.bus);
        self.link.queue().check()?;
        outcome.map_err(|cause| ErrorKind::Refused.because(format_args!("{cause:?}")))
    }
}

impl<B: Bus> BusInfo for Queued<B> {
    type Error = Error;

    const INTERFACE: Interface = B::INTERFACE;
    const SELECT_LINES: u8 = B::SELECT_LINES;
    // The line moves, but nobody has said that it is wired, so drivers must not rely on it.
    const HAS_RESET: bool = false;
    const READABLE: bool = B::READABLE;

    fn set_default_address(&mut self, address: u8) {
        self.bus
            .set_default_address(self.link.options().address.unwrap_or(address));
    }
}

impl<B: Bus> Bus for Queued<B> {
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<()> {
        self.idle = idle;
        if matches!(
            B::INTERFACE,
            Interface::Spi | Interface::NineBit | Interface::ThreeWire
        ) {
            self.link.hal(B::INTERFACE).write_spi(&[]);
        }
        self.run(|bus| bus.open(idle, strobe))?;
        let (line, mut queue) = (reset_line(B::INTERFACE), self.link.queue());
        if queue.level(line).is_none() {
            queue.set(line, true);
        }
        Ok(())
    }

    fn set_reset(&mut self, held: bool) -> Result<()> {
        let idle = self.idle;
        self.run(|bus| bus.close(idle))?;
        self.link.queue().set(reset_line(B::INTERFACE), !held);
        Ok(())
    }

    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<()> {
        self.run(|bus| bus.write(select, register, bytes, strobe))
    }

    fn read(&mut self, select: Select, register: Register, strobe: Strobe) -> Result<Option<u8>> {
        self.run(|bus| bus.read(select, register, strobe))
    }

    /// The far end polls, so a chip that stays busy is reported by a later call.
    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>> {
        if !B::READABLE {
            return Ok(None);
        }
        self.link.queue().begin_poll();
        let read = self.read(select, Register::Command, strobe);
        self.link.queue().end_poll(busy_flags, 0, limit);
        read.map(|_| Some(0))
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<()> {
        self.run(|bus| bus.wait(time))
    }

    fn close(&mut self, idle: Select) -> Result<()> {
        self.run(|bus| bus.close(idle))?;
        self.link.send()
    }

    fn set_lines_low(&mut self) -> Result<()> {
        self.link.queue().set(reset_line(B::INTERFACE), false);
        self.run(Bus::set_lines_low)?;
        self.link.send()
    }
}

/// The buses, for a driver of your own choosing. Each refuses if the link cannot make it, or lacks a
/// pin for it. The parallel ones never read.
///
/// ```
/// use glcd_core::{ExactFrame, Screen, driver::Driver};
/// use glcd_profiles::EA_DOGM128;
///
/// let link = glcd_link::Link::simulated(&glcd_sim::Sim::new(&EA_DOGM128));
/// let lcd = Driver::new(EA_DOGM128.controller(), link.spi()?);
/// Screen::new(lcd, ExactFrame::<128, 8>::new()).init()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
impl Link {
    /// Four-wire SPI.
    pub fn spi(&self) -> Result<impl Bus<Error = Error> + use<>> {
        let pins = SpiPins {
            a0: self.pin(SERIAL_A0),
            reset: Absent,
        };
        self.queued(Spi::new(self.hal(Interface::Spi), pins, self.delay()))
    }

    /// 9-bit SPI.
    pub fn nine_bit(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(NineBitSpi::new(self.hal(Interface::NineBit), self.delay()))
    }

    /// Three-wire serial.
    pub fn three_wire(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(ThreeWire::new(self.hal(Interface::ThreeWire), self.delay()))
    }

    /// I2C.
    pub fn i2c(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(I2cBus::new(self.hal(Interface::I2c), self.delay()))
    }

    /// Eight data lines, with E and R/W.
    pub fn m6800(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(Parallel::write_only(self.m6800_pins(), self.delay()))
    }

    /// Eight data lines, with /WR and /RD.
    pub fn i8080(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(Parallel::write_only(self.i8080_pins(), self.delay()))
    }

    /// Eight data lines, with E1, E2 and R/W.
    pub fn twin_enable(&self) -> Result<impl Bus<Error = Error> + use<>> {
        self.queued(Parallel::write_only(self.twin_enable_pins(), self.delay()))
    }

    pub(crate) fn queued<B: Bus>(&self, bus: B) -> Result<Queued<B>> {
        self.require(B::INTERFACE, 0)?;
        Ok(Queued {
            link: self.clone(),
            bus,
            idle: Select(0),
        })
    }

    fn pin(&self, line: u8) -> Pin {
        Pin(self.clone(), line)
    }

    pub(crate) fn hal(&self, bus: Interface) -> Hal {
        Hal {
            link: self.clone(),
            select_high: bus == Interface::ThreeWire,
        }
    }

    pub(crate) fn delay(&self) -> Hal {
        self.hal(Interface::Spi)
    }

    pub(crate) fn m6800_pins(&self) -> M6800Pins<Hal, Pin, Pin, Pin, Pin, Pin, Pin, Pin, Absent> {
        let [rs, rw, e] = [RS, RW, E].map(|line| self.pin(line));
        let [cs1, cs2, cs3, cs4] = SELECTS.map(|line| self.pin(line));
        M6800Pins {
            data: self.hal(Interface::M6800),
            rs,
            rw,
            e,
            cs1,
            cs2,
            cs3,
            cs4,
            reset: Absent,
        }
    }

    pub(crate) fn i8080_pins(&self) -> I8080Pins<Hal, Pin, Pin, Pin, Pin, Absent> {
        let [a0, wr, rd, cs] = [RS, RW, E, SELECTS[0]].map(|line| self.pin(line));
        I8080Pins {
            data: self.hal(Interface::I8080),
            a0,
            wr,
            rd,
            cs,
            reset: Absent,
        }
    }

    pub(crate) fn twin_enable_pins(&self) -> TwinEnablePins<Hal, Pin, Pin, Pin, Pin, Absent> {
        let [a0, rw, e1, e2] = [RS, RW, E, SELECTS[0]].map(|line| self.pin(line));
        TwinEnablePins {
            data: self.hal(Interface::TwinEnable),
            a0,
            rw,
            e1,
            e2,
            reset: Absent,
        }
    }
}
