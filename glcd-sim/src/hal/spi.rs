//! SPI, clocked bit by bit into a module, or into two 74HC595s in front of one.

use embedded_hal::spi::{self, MODE_0, Mode, Operation, Phase, Polarity};

use super::Error;
use super::board::Attempt;
use super::executor::block_on;
use super::expander::{self, ExpanderWiring};
use crate::{Hertz, Level, Sim, Time, Wire};

/// An SPI bus on SCL and SI with no chip select of its own, to share through `embedded-hal-bus`.
/// The module never answers, so reads give zeros.
#[derive(Debug)]
pub struct SpiBus {
    sim: Sim,
    half_period: Time,
    mode: Mode,
    shift_registers: Option<ExpanderWiring>,
    selects_when_high: bool,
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
    /// An SPI bus to the module in mode 0. Its chip select is `self.pin(Wire::Cs)`.
    ///
    /// # Panics
    /// If `clock` is zero, as do the other methods that take one.
    ///
    /// ```
    /// use embedded_hal::{digital::OutputPin, spi::{MODE_3, SpiBus}};
    /// use glcd_sim::{Hertz, Sim, Wire};
    ///
    /// let sim = Sim::new(&glcd::profiles::EA_DOGM128);
    /// let mut spi = sim.spi_bus(Hertz(1_000_000)).with_mode(MODE_3);
    /// sim.pin(Wire::Cs).set_high()?;
    /// spi.write(&[0xAF])?; // for another device
    /// assert_eq!((sim.counters().serial_bytes, sim.counters().commands), (1, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spi_bus(&self, clock: Hertz) -> SpiBus {
        let half_period = Time::from_ps(Time::period(clock.0).as_ps().div_ceil(2));
        SpiBus {
            sim: self.clone(),
            half_period,
            mode: MODE_0,
            shift_registers: None,
            selects_when_high: false,
        }
        .with_mode(MODE_0)
    }

    /// Has every SPI transfer go on to its end when its future is dropped, as DMA or a FIFO does on a
    /// real MCU. Nothing waits for it but the next byte.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use embedded_hal_async::spi::SpiDevice;
    /// use glcd_sim::{Hertz, Sim, Wire, hal::poll_at_most};
    /// # use embedded_hal::digital::OutputPin;
    ///
    /// let sim = Sim::new(&glcd::profiles::EA_DOGM128);
    /// # sim.pin(Wire::Rst).set_high()?;
    /// # sim.pin(Wire::A0).set_high()?;
    /// # sim.delay().delay_ms(10);
    /// sim.let_transfers_run_on();
    /// poll_at_most(3, sim.spi_device(Hertz(1_000_000)).write(&[0xff; 20]));
    /// assert_eq!(sim.counters().data_writes, 2);
    /// sim.delay().delay_us(200);
    /// assert_eq!(sim.counters().data_writes, 20);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn let_transfers_run_on(&self) {
        self.wires().board.transfers_run_on = true;
    }

    /// An SPI device on the module's CS, SCL and SI, in mode 0.
    ///
    /// ```
    /// use embedded_hal::spi::MODE_3;
    /// use glcd::{bus::Spi, prelude::*};
    /// use glcd_sim::{Hertz, Sim};
    ///
    /// let sim = Sim::new(&profiles::EA_DOGM128);
    /// let device = sim.spi_device(Hertz(4_000_000)).with_mode(MODE_3).released_on_drop();
    /// let lcd = St7565::new(&profiles::EA_DOGM128, Spi::new(device, sim.spi_pins(), sim.delay()));
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spi_device(&self, clock: Hertz) -> SpiDevice {
        self.wires().set(Wire::Cs, Level::High);
        SpiDevice {
            bus: self.spi_bus(clock),
            release_on_drop: false,
        }
    }

    /// An SPI device that is two chained 74HC595s in front of a parallel module, latched as its chip
    /// select rises.
    ///
    /// Of the last two bytes shifted in, the first is DB0 to DB7. The second is, from bit 0: RS, R/W, E,
    /// CS1, CS2, CS3, CS4 and RST.
    ///
    /// ```
    /// use glcd::{bus::Hc595, prelude::*, units::Hertz};
    ///
    /// let (sim, clock) = (glcd_sim::Sim::new(&profiles::GDM12864A), Hertz(8_000_000));
    /// let bus = Hc595::new(sim.spi_74hc595(clock), clock, sim.delay());
    /// Screen::new(Ks0108::new(&profiles::GDM12864A, bus), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spi_74hc595(&self, clock: Hertz) -> SpiDevice {
        self.spi_74hc595_wired(clock, expander::usual())
    }

    /// The same with other wiring: QA to QH of the far register, and then of the one on MOSI.
    ///
    /// ```
    /// use glcd::{bus::{DataOnPortB, Hc595}, prelude::*, units::Hertz};
    /// use glcd_sim::{Sim, Wire::{self, *}};
    ///
    /// let mut wiring = [None; 16];
    /// wiring[2..8].copy_from_slice(&[Cs1, Cs2, Rst, Rs, Rw, E].map(Some));
    /// wiring[8..].copy_from_slice(&Wire::DATA.map(Some));
    ///
    /// let (sim, clock) = (Sim::new(&profiles::GDM12864A), Hertz(8_000_000));
    /// let device = sim.spi_74hc595_wired(clock, wiring);
    /// let bus = Hc595::new(device, clock, sim.delay()).with_board::<DataOnPortB>();
    /// Screen::new(Ks0108::new(&profiles::GDM12864A, bus), PageFrame::<128>::new()).init()?;
    /// assert!(sim.glass().is_blank() && sim.counters().data_writes >= 512);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spi_74hc595_wired(&self, clock: Hertz, wiring: ExpanderWiring) -> SpiDevice {
        SpiDevice {
            bus: SpiBus {
                shift_registers: Some(wiring),
                ..self.spi_bus(clock)
            },
            release_on_drop: false,
        }
    }
}

impl SpiBus {
    /// The same bus in another SPI mode.
    ///
    /// See the example on [`Sim::spi_bus`].
    #[must_use]
    pub fn with_mode(self, mode: Mode) -> Self {
        self.sim
            .wires()
            .set(Wire::Scl, (mode.polarity == Polarity::IdleHigh).into());
        Self { mode, ..self }
    }

    fn shift(&self, byte: u8) {
        let wires = &mut self.sim.wires();
        wires.lcd().monitor.counters.serial_bytes += 1;
        // A peripheral sends in order.
        if let Some(&(end, ..)) = wires.board.edges_due.back() {
            let rest = end - wires.board.now();
            wires.wait(rest);
        }
        if self.shift_registers.is_some() {
            let stages = &mut wires.socket().shift_register;
            *stages = *stages << 8 | u16::from(byte);
            return wires.wait(self.half_period * 16);
        }
        self.edges(byte, |wire, level, then_waits| {
            wires.set(wire, level);
            if then_waits {
                wires.wait(self.half_period);
            }
        });
    }

    /// Gives each edge of a byte, and whether half a period follows it.
    #[inline]
    fn edges(&self, byte: u8, mut edge: impl FnMut(Wire, Level, bool)) {
        let idle = self.mode.polarity == Polarity::IdleHigh;
        for bit in (0..8).rev() {
            let level = Level::from(byte >> bit & 1 == 1);
            if self.mode.phase == Phase::CaptureOnFirstTransition {
                edge(Wire::Si, level, true);
                edge(Wire::Scl, (!idle).into(), true);
                edge(Wire::Scl, idle.into(), false);
            } else {
                edge(Wire::Scl, (!idle).into(), false);
                edge(Wire::Si, level, true);
                edge(Wire::Scl, idle.into(), true);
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
                self.sim.wires().wait(Time::from_ns((*ns).into()));
                (&[], 0)
            }
        };
        self.sim.wires().board.constants.note(sent);
        for index in 0..length {
            attempt.next_byte()?;
            self.shift(sent.get(index).copied().unwrap_or(0));
            let rest = RunsOn(self, sent.get(index + 1..).unwrap_or_default());
            self.sim.pause().await;
            std::mem::forget(rest);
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
        self.sim.pause().await;
        let mut attempt = self.sim.wires().begin_transfer();
        self.operate(&mut operation, &mut attempt).await?;
        attempt.outcome
    }

    fn select(&self) {
        let mut wires = self.sim.wires();
        wires.set(Wire::Cs, self.selects_when_high.into());
        wires.wait(self.half_period);
    }

    fn deselect(&self) {
        let mut wires = self.sim.wires();
        wires.wait(self.half_period);
        wires.set(Wire::Cs, (!self.selects_when_high).into());
        if let Some(wiring) = &self.shift_registers {
            let outputs = wires.socket().shift_register.swap_bytes();
            let level = |output: usize| Level::from(outputs >> output & 1 == 1);
            wires.apply((0..16).filter_map(|output| Some((wiring[output]?, level(output)))));
        }
        wires.wait(self.half_period);
    }
}

impl SpiDevice {
    /// The same device in another SPI mode.
    ///
    /// See the example on [`Sim::spi_device`].
    #[must_use]
    pub fn with_mode(self, mode: Mode) -> Self {
        Self {
            bus: self.bus.with_mode(mode),
            ..self
        }
    }

    /// The same device with a chip select that is active high, as three-wire serial has.
    ///
    /// ```
    /// use glcd::{bus::ThreeWire, prelude::*};
    ///
    /// let profile = &profiles::REPRAPDISCOUNT_FULL_GRAPHIC;
    /// let sim = glcd_sim::Sim::new(profile);
    /// let device = sim.spi_device(sim.spi_clock()).with_active_high_select();
    /// let lcd = St7920::new(profile, ThreeWire::new(device, sim.delay()));
    /// Screen::new(lcd, PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_active_high_select(mut self) -> Self {
        self.bus.sim.wires().set(Wire::Cs, Level::Low);
        self.bus.selects_when_high = true;
        self
    }

    /// Raises the chip select when an async transfer is dropped halfway, as embassy's shared bus does.
    ///
    /// See the example on [`Sim::spi_device`].
    #[must_use]
    pub fn released_on_drop(self) -> Self {
        Self {
            release_on_drop: true,
            ..self
        }
    }
}

/// The rest of a transfer, which goes out as time passes if its future is dropped.
struct RunsOn<'a>(&'a SpiBus, &'a [u8]);

impl Drop for RunsOn<'_> {
    fn drop(&mut self) {
        let Self(bus, bytes) = *self;
        let wires = &mut bus.sim.wires();
        if !wires.board.transfers_run_on || bus.shift_registers.is_some() {
            return;
        }
        let (socket, mut due) = (wires.index, wires.board.now());
        for &byte in bytes {
            bus.edges(byte, |wire, level, then_waits| {
                wires.board.edges_due.push_back((due, socket, wire, level));
                if then_waits {
                    due += bus.half_period;
                }
            });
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
        let bus = &self.bus;
        bus.sim.pause().await;
        let mut attempt = bus.sim.wires().begin_transfer();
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
        self.sim.wires().wait(self.half_period);
        Ok(())
    }
}
