//! Buses: from a driver's reads and writes to pin edges, with timing.
//!
//! | Wiring | Bus |
//! |---|---|
//! | SPI, with A0 and reset on pins | [`Spi`] |
//! | Eight data lines, with E and R/W | [`Parallel`] over [`M6800Pins`] |
//! | Eight data lines, with /WR and /RD | [`Parallel`] over [`I8080Pins`] |
//! | Two 74HC595s on SPI | [`Hc595`] |
//! | An MCP23017 on I2C | [`Mcp23017`] |
//!
//! Anything else can implement [`Bus`].

mod expander;
mod hc595;
mod i8080;
mod m6800;
mod mcp23017;
mod optional;
mod parallel;
mod port;
mod self_test;
mod spi;
mod timing;

use core::fmt::{self, Debug};

use embedded_hal::digital::PinState;

pub use hc595::Hc595;
pub use i8080::I8080Pins;
pub use m6800::M6800Pins;
pub use mcp23017::Mcp23017;
pub use optional::{Absent, Grounded};
pub use parallel::{Parallel, ReadWrite, WriteOnly};
pub use port::{DataPins, OpenDrain, ReadPort, WritePort};
pub use self_test::Probe;
pub use spi::{Spi, SpiPins};
pub use timing::{Margin, ParallelTiming, Strobe};

use crate::units::Nanoseconds;

/// The protocol at the module's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Interface {
    /// Clock, data, chip select and A0.
    Spi,
    /// Eight data lines, with E and R/W.
    M6800,
    /// Eight data lines, with /WR and /RD.
    I8080,
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Spi => "4-wire SPI",
            Self::M6800 => "6800 parallel",
            Self::I8080 => "8080 parallel",
        })
    }
}

/// The level of RS (also called D/I or A0).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Low: commands are written, status is read.
    Command,
    /// High: RAM.
    Data,
}

impl Register {
    #[inline(always)]
    fn level(self) -> PinState {
        PinState::from(self == Self::Data)
    }
}

/// The levels of up to four chip select lines, at the wire: bit 0 is CS1, and 1 is high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Select(pub u8);

impl Select {
    #[inline(always)]
    fn level(self, bit: u8) -> PinState {
        PinState::from(self.0 & 1 << bit != 0)
    }
}

/// Which part of a bus failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BusError<D, C> {
    /// The SPI device or the data port.
    Data(D),
    /// A control pin.
    Control(C),
}

/// What a bus is. Nothing here touches a pin.
pub trait BusInfo {
    /// The HAL's error.
    type Error: Debug;

    /// The protocol at the module's pins.
    const INTERFACE: Interface;
    /// How many chip select lines are connected, from CS1 up.
    const SELECT_LINES: u8;
    /// Whether the reset line is connected.
    const HAS_RESET: bool;
    /// Whether [`Bus::read`] works.
    const READABLE: bool = false;

    /// The least that each phase really lasts when a driver asks for `strobe`.
    ///
    /// A slow bus says so here, and the driver then waits less for a busy chip.
    #[inline(always)]
    fn stretch(&self, strobe: Strobe) -> Strobe {
        strobe
    }
}

/// A blocking bus.
///
/// A bus may queue writes and waits, in order, until [`close`](Self::close). Serial buses ignore
/// `select` and `strobe`.
pub trait Bus: BusInfo {
    /// Puts every line but reset at rest, from any state, without starting a bus cycle.
    ///
    /// A driver calls it before the first use, and after any error.
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error>;

    /// Holds the chip in reset, or lets it go. Does nothing if reset is not connected.
    fn set_reset(&mut self, held: bool) -> Result<(), Self::Error>;

    /// Writes bytes to the selected chip, a bus cycle each.
    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error>;

    /// Reads one byte from the selected chip, or gives `None` if the bus is write-only.
    fn read(
        &mut self,
        _select: Select,
        _register: Register,
        _strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        Ok(None)
    }

    /// Adds at least `time` between what came before and what comes next.
    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error>;

    /// Sends whatever is queued, and leaves the select lines at `idle`.
    fn close(&mut self, idle: Select) -> Result<(), Self::Error>;
}

/// The async twin of [`Bus`], under the same contract. It is write-only.
///
/// A future that was dropped counts as an error.
#[cfg(feature = "async")]
pub trait AsyncBus: BusInfo {
    /// See [`Bus::open`].
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error>;

    /// See [`Bus::set_reset`].
    async fn set_reset(&mut self, held: bool) -> Result<(), Self::Error>;

    /// See [`Bus::write`].
    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error>;

    /// See [`Bus::wait`].
    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error>;

    /// See [`Bus::close`].
    async fn close(&mut self, idle: Select) -> Result<(), Self::Error>;
}
