//! SPI, clocked bit by bit into an ST7565, or into two 74HC595s in front of a KS0108.

use embedded_hal::spi::{self, MODE_0, Mode, Operation, Phase, Polarity};

use super::Error;
use super::board::{Attempt, Board};
use super::executor::{block_on, pause};
use super::expander::CONTROL;
use crate::wire::data_levels;
use crate::{Hertz, Level, Sim, Time, Wire};

/// An SPI bus on SCL and SI with no chip select of its own, to share through `embedded-hal-bus`.
/// The module never answers, so reads give zeros.
#[derive(Debug)]
pub struct SpiBus {
    sim: Sim,
    half_period: Time,
    mode: Mode,
    to_shift_registers: bool,
}

/// An SPI bus together with its chip select, which leads and trails the clock by half a period.
///
/// A failed transfer releases the chip select. A dropped async one leaves it low, as
/// `embedded-hal-bus` does, unless [`released_on_drop`](Self::released_on_drop) is used.
#[derive(Debug)]
pub struct SpiDevice {
    bus: SpiBus,
    release_on_drop: bool,
}

impl Sim {
    /// An SPI bus to an ST7565 in mode 0. Its chip select is `self.pin(Wire::Cs)`.
    ///
    /// # Panics
    /// If `clock` is zero, as do the other methods that take one.
    pub fn spi_bus(&self, clock: Hertz) -> SpiBus {
        let half_period = Time::from_ps(Time::period(clock.0).as_ps().div_ceil(2));
        SpiBus {
            sim: self.clone(),
            half_period,
            mode: MODE_0,
            to_shift_registers: false,
        }
        .with_mode(MODE_0)
    }

    /// An SPI device on an ST7565's CS, SCL and SI, in mode 0.
    pub fn spi_device(&self, clock: Hertz) -> SpiDevice {
        self.lcd().set(Wire::Cs, Level::High);
        SpiDevice {
            bus: self.spi_bus(clock),
            release_on_drop: false,
        }
    }

    /// An SPI device that is two chained 74HC595s in front of a KS0108 module, latched as its chip
    /// select rises.
    ///
    /// Of the last two bytes shifted in, the first is DB0 to DB7. The second is, from bit 0: RS, R/W, E,
    /// CS1, CS2, CS3, CS4 and RST.
    pub fn spi_74hc595(&self, clock: Hertz) -> SpiDevice {
        SpiDevice {
            bus: SpiBus {
                to_shift_registers: true,
                ..self.spi_bus(clock)
            },
            release_on_drop: false,
        }
    }
}

impl SpiBus {
    /// The same bus in another SPI mode.
    #[must_use]
    pub fn with_mode(self, mode: Mode) -> Self {
        self.sim
            .lcd()
            .set(Wire::Scl, (mode.polarity == Polarity::IdleHigh).into());
        Self { mode, ..self }
    }

    fn shift(&self, byte: u8) {
        let Board {
            lcd,
            shift_register,
            ..
        } = &mut *self.sim.board();
        lcd.monitor.counters.serial_bytes += 1;
        if self.to_shift_registers {
            *shift_register = *shift_register << 8 | u16::from(byte);
            return lcd.wait(self.half_period * 16);
        }
        let idle = self.mode.polarity == Polarity::IdleHigh;
        for bit in (0..8).rev() {
            let level = Level::from(byte >> bit & 1 == 1);
            if self.mode.phase == Phase::CaptureOnFirstTransition {
                lcd.set(Wire::Si, level);
                lcd.wait(self.half_period);
                lcd.set(Wire::Scl, (!idle).into());
                lcd.wait(self.half_period);
                lcd.set(Wire::Scl, idle.into());
            } else {
                lcd.set(Wire::Scl, (!idle).into());
                lcd.set(Wire::Si, level);
                lcd.wait(self.half_period);
                lcd.set(Wire::Scl, idle.into());
                lcd.wait(self.half_period);
            }
        }
    }

    async fn operate(
        &self,
        operation: &mut Operation<'_, u8>,
        attempt: &mut Attempt,
    ) -> Result<(), Error> {
        let (sent, length): (&[u8], usize) = match operation {
            Operation::Write(bytes) => (bytes, bytes.len()),
            Operation::TransferInPlace(bytes) => (bytes, bytes.len()),
            Operation::Transfer(read, bytes) => (bytes, bytes.len().max(read.len())),
            Operation::Read(read) => (&[], read.len()),
            Operation::DelayNs(ns) => {
                self.sim.lcd().wait(Time::from_ns((*ns).into()));
                (&[], 0)
            }
        };
        for index in 0..length {
            attempt.next_byte()?;
            self.shift(sent.get(index).copied().unwrap_or(0));
            pause().await;
        }
        if let Operation::Read(read)
        | Operation::Transfer(read, _)
        | Operation::TransferInPlace(read) = operation
        {
            read.fill(0);
        }
        Ok(())
    }

    async fn alone(&self, mut operation: Operation<'_, u8>) -> Result<(), Error> {
        pause().await;
        let mut attempt = self.sim.board().begin_transfer();
        self.operate(&mut operation, &mut attempt).await?;
        attempt.outcome
    }

    fn select(&self) {
        let mut lcd = self.sim.lcd();
        lcd.set(Wire::Cs, Level::Low);
        lcd.wait(self.half_period);
    }

    fn deselect(&self) {
        let Board {
            lcd,
            shift_register,
            ..
        } = &mut *self.sim.board();
        lcd.wait(self.half_period);
        lcd.set(Wire::Cs, Level::High);
        if self.to_shift_registers {
            let [data, control] = shift_register.to_be_bytes();
            let control = CONTROL
                .into_iter()
                .zip(data_levels(control))
                .map(|(wire, (_, level))| (wire, level));
            lcd.apply(lcd.now(), data_levels(data).chain(control));
        }
        lcd.wait(self.half_period);
    }
}

impl SpiDevice {
    /// The same device in another SPI mode.
    #[must_use]
    pub fn with_mode(self, mode: Mode) -> Self {
        Self {
            bus: self.bus.with_mode(mode),
            ..self
        }
    }

    /// Raises the chip select when an async transfer is dropped halfway, as embassy's shared bus does.
    #[must_use]
    pub fn released_on_drop(self) -> Self {
        Self {
            release_on_drop: true,
            ..self
        }
    }
}

/// Raises the chip select, if it holds a bus when it is dropped.
struct Selection<'a>(Option<&'a SpiBus>);

impl Drop for Selection<'_> {
    fn drop(&mut self) {
        self.0.inspect(|bus| bus.deselect());
    }
}

impl spi::ErrorType for SpiDevice {
    type Error = Error;
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        pause().await;
        let bus = &self.bus;
        let mut attempt = bus.sim.board().begin_transfer();
        if attempt.never_starts() {
            return attempt.outcome;
        }
        bus.select();
        let mut selection = Selection(self.release_on_drop.then_some(bus));
        for operation in operations {
            if bus.operate(operation, &mut attempt).await.is_err() {
                break;
            }
        }
        selection.0.replace(bus);
        attempt.outcome
    }
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Error> {
        block_on(embedded_hal_async::spi::SpiDevice::transaction(
            self, operations,
        ))
    }
}

impl spi::ErrorType for SpiBus {
    type Error = Error;
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.alone(Operation::Read(words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        self.alone(Operation::Write(words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        self.alone(Operation::Transfer(read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        self.alone(Operation::TransferInPlace(words)).await
    }

    async fn flush(&mut self) -> Result<(), Error> {
        spi::SpiBus::flush(self)
    }
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), Error> {
        block_on(self.alone(Operation::Read(words)))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), Error> {
        block_on(self.alone(Operation::Write(words)))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), Error> {
        block_on(self.alone(Operation::Transfer(read, write)))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), Error> {
        block_on(self.alone(Operation::TransferInPlace(words)))
    }

    /// Takes half a period, as a peripheral does to go idle after its last edge.
    fn flush(&mut self) -> Result<(), Error> {
        self.sim.lcd().wait(self.half_period);
        Ok(())
    }
}
