//! The buses that a board offers.

use core::convert::Infallible;

use glcd_core::{
    bus::{Bus, BusInfo, Interface, Register, Select, Strobe},
    units::Nanoseconds,
};

/// A board's buses for a KS0108 and an ST7565, for [`Profile::connect`](crate::Profile::connect).
#[deprecated = "use `Board`, which serves every family"]
#[derive(Debug)]
#[non_exhaustive]
pub struct Buses<K = NoBus, S = NoBus> {
    /// The bus for a KS0108 module.
    pub ks0108: Option<K>,
    /// The bus for a module of the ST7565 family.
    pub st7565: Option<S>,
}

impl Buses {
    /// No buses yet.
    pub const fn new() -> Self {
        Self {
            ks0108: None,
            st7565: None,
        }
    }
}

impl Default for Buses {
    fn default() -> Self {
        Self::new()
    }
}

impl<K, S> Buses<K, S> {
    /// Sets [`ks0108`](Self::ks0108).
    pub fn with_ks0108<B>(self, bus: B) -> Buses<B, S> {
        Buses {
            ks0108: Some(bus),
            st7565: self.st7565,
        }
    }

    /// Sets [`st7565`](Self::st7565).
    pub fn with_st7565<B>(self, bus: B) -> Buses<K, B> {
        Buses {
            ks0108: self.ks0108,
            st7565: Some(bus),
        }
    }
}

/// The type of a bus that the board lacks. It has no values, so its driver is not linked.
#[derive(Debug)]
pub enum NoBus {}

impl BusInfo for NoBus {
    type Error = Infallible;

    const INTERFACE: Interface = Interface::Spi;
    const SELECT_LINES: u8 = 0;
    const HAS_RESET: bool = false;
}

macro_rules! no_operations {
    ($($async:ident)?) => {
        $($async)? fn open(&mut self, _: Select, _: Strobe) -> Result<(), Infallible> {
            match *self {}
        }

        $($async)? fn set_reset(&mut self, _: bool) -> Result<(), Infallible> {
            match *self {}
        }

        $($async)? fn write(&mut self, _: Select, _: Register, _: &[u8], _: Strobe) -> Result<(), Infallible> {
            match *self {}
        }

        $($async)? fn wait(&mut self, _: Nanoseconds) -> Result<(), Infallible> {
            match *self {}
        }

        $($async)? fn close(&mut self, _: Select) -> Result<(), Infallible> {
            match *self {}
        }
    };
}

impl Bus for NoBus {
    no_operations!();
}

#[cfg(feature = "async")]
impl glcd_core::bus::AsyncBus for NoBus {
    no_operations!(async);
}
