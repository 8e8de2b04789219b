//! Buses: from a driver's reads and writes to pin edges, with timing.
//!
//! | Wiring | Bus |
//! |---|---|
//! | SPI, with A0 and reset on pins | [`Spi`] |
//! | 9-bit SPI, with no A0 | [`NineBitSpi`] |
//! | I2C | [`I2cBus`] |
//! | I2C on two pins, for a board that never acknowledges | [`SoftI2c`] |
//! | Three-wire serial, with a sync byte | [`ThreeWire`] |
//! | Eight data lines, with E and R/W | [`Parallel`] over [`M6800Pins`] |
//! | Eight data lines, with E1, E2 and R/W | [`Parallel`] over [`TwinEnablePins`] |
//! | Eight data lines, with /WR and /RD | [`Parallel`] over [`I8080Pins`] |
//! | Two 74HC595s on SPI | [`Hc595`] |
//! | An MCP23017 on I2C | [`Mcp23017`] |
//!
//! Anything else can implement [`Bus`].

mod borrowed;
mod cycle_delay;
mod expander;
mod hc595;
mod i2c;
mod i2c_address;
mod i2c_pins;
mod i8080;
mod m6800;
mod mcp23017;
mod nine_bit;
mod optional;
mod parallel;
#[cfg(feature = "async")]
mod parallel_async;
mod pin_map;
mod port;
mod self_test;
mod spi;
mod spi_device;
mod three_wire;
mod timing;
mod traits;
mod twin_enable;
mod with_reset;

use core::fmt;

use embedded_hal::digital::PinState;

pub use cycle_delay::CycleDelay;
pub use hc595::Hc595;
pub use i2c::I2cBus;
pub use i2c_address::{AddressError, I2cError, check_i2c_address};
pub use i2c_pins::{SoftI2c, free_i2c_bus};
pub use i8080::I8080Pins;
pub use m6800::M6800Pins;
pub use mcp23017::Mcp23017;
pub use nine_bit::NineBitSpi;
pub use optional::{Absent, Grounded};
pub use parallel::{Parallel, ReadWrite, WriteOnly};
pub use pin_map::{DataOnPortA, DataOnPortB, ExpanderBoard, Line, PinMap};
pub use port::{DataPins, OpenDrain, ReadPort, WritePort};
pub use self_test::Probe;
pub use spi::{Spi, SpiPins};
pub use three_wire::{ActiveHigh, ThreeWire};
pub use timing::{Margin, ParallelTiming, Strobe};
#[cfg(feature = "async")]
pub use traits::AsyncBus;
pub use traits::{Bus, BusInfo};
pub use twin_enable::TwinEnablePins;
pub use with_reset::WithReset;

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
    /// SCL and SDA, with a control byte in place of A0.
    I2c,
    /// Clock, data and an active-high chip select. Each byte goes as a sync byte, which holds RS,
    /// and two nibbles.
    ThreeWire,
    /// Clock, data and chip select. A bit before each byte takes the place of A0.
    NineBit,
    /// Eight data lines with R/W, and a strobe for each of two chips: E1 and E2.
    TwinEnable,
}

impl fmt::Display for Interface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Spi => "4-wire SPI",
            Self::M6800 => "6800 parallel",
            Self::I8080 => "8080 parallel",
            Self::I2c => "I2C",
            Self::ThreeWire => "3-wire serial",
            Self::NineBit => "9-bit SPI",
            Self::TwinEnable => "6800 parallel with E1 and E2",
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
    #[inline]
    fn level(self) -> PinState {
        PinState::from(self == Self::Data)
    }
}

/// The levels of up to four chip select lines, at the wire: bit 0 is CS1, and 1 is high.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Select(pub u8);

impl Select {
    /// Tells an I2C bus that the chip takes no control byte: commands go to an even address, and RAM
    /// to the odd one after it. On other buses it is the same as `Select(0)`.
    pub const REGISTER_IN_ADDRESS: Self = Self(0x80);

    #[inline]
    fn level(self, bit: u8) -> PinState {
        PinState::from(self.0 & 1 << bit != 0)
    }
}

/// Which part of a bus failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BusError<D, C> {
    /// The SPI device, the data port, or the bus inside a [`WithReset`].
    Data(D),
    /// A control pin.
    Control(C),
}
