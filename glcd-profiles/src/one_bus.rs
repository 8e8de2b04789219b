//! One of a board's buses, as a single type.

use glcd_core::{
    bus::{Bus, BusInfo, Interface, Register, Select, Strobe},
    driver::Wiring,
    units::Nanoseconds,
};

use crate::BoardError;

pub enum OneBus<'a, P, S, I, T> {
    Parallel(&'a mut P),
    Spi(&'a mut S),
    I2c(&'a mut I),
    ThreeWire(&'a mut T),
}

/// Evaluates `$call` on the bus, and with `try` names that bus in the error.
macro_rules! with_bus {
    ($this:expr, try $bus:ident => $call:expr) => {
        match $this {
            Self::Parallel($bus) => $call.map_err(BoardError::Parallel),
            Self::Spi($bus) => $call.map_err(BoardError::Spi),
            Self::I2c($bus) => $call.map_err(BoardError::I2c),
            Self::ThreeWire($bus) => $call.map_err(BoardError::ThreeWire),
        }
    };
    ($this:expr, $bus:ident => $call:expr) => {
        match $this {
            Self::Parallel($bus) => $call,
            Self::Spi($bus) => $call,
            Self::I2c($bus) => $call,
            Self::ThreeWire($bus) => $call,
        }
    };
}

impl<P: BusInfo, S: BusInfo, I: BusInfo, T: BusInfo> BusInfo for OneBus<'_, P, S, I, T> {
    type Error = BoardError<P::Error, S::Error, I::Error, T::Error>;

    // The driver asks `wiring` for these.
    const INTERFACE: Interface = P::INTERFACE;
    const SELECT_LINES: u8 = P::SELECT_LINES;
    const HAS_RESET: bool = P::HAS_RESET;
    const READABLE: bool = P::READABLE || S::READABLE || I::READABLE || T::READABLE;

    fn wiring(&self) -> Wiring {
        with_bus!(self, bus => (**bus).wiring())
    }

    fn stretch(&self, strobe: Strobe) -> Strobe {
        with_bus!(self, bus => bus.stretch(strobe))
    }

    fn set_default_address(&mut self, address: u8) {
        with_bus!(self, bus => bus.set_default_address(address));
    }

    fn allow_power_up(&mut self, time: Nanoseconds) -> Nanoseconds {
        with_bus!(self, bus => bus.allow_power_up(time))
    }
}

macro_rules! operations {
    ($($async:ident $await:ident)?) => {
        $($async)? fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).open(idle, strobe)$(.$await)?)
        }

        $($async)? fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).set_reset(held)$(.$await)?)
        }

        $($async)? fn write(&mut self, select: Select, register: Register, bytes: &[u8], strobe: Strobe) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).write(select, register, bytes, strobe)$(.$await)?)
        }

        $($async)? fn read(&mut self, select: Select, register: Register, strobe: Strobe) -> Result<Option<u8>, Self::Error> {
            with_bus!(self, try bus => (**bus).read(select, register, strobe)$(.$await)?)
        }

        $($async)? fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).wait(time)$(.$await)?)
        }

        $($async)? fn close(&mut self, idle: Select) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).close(idle)$(.$await)?)
        }

        $($async)? fn set_lines_low(&mut self) -> Result<(), Self::Error> {
            with_bus!(self, try bus => (**bus).set_lines_low()$(.$await)?)
        }
    };
}

impl<P: Bus, S: Bus, I: Bus, T: Bus> Bus for OneBus<'_, P, S, I, T> {
    operations!();

    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        with_bus!(self, try bus => bus.poll_status(select, busy_flags, limit, strobe))
    }
}

#[cfg(feature = "async")]
mod asynch {
    use glcd_core::bus::AsyncBus;

    use super::{BoardError, Nanoseconds, OneBus, Register, Select, Strobe};

    impl<P: AsyncBus, S: AsyncBus, I: AsyncBus, T: AsyncBus> AsyncBus for OneBus<'_, P, S, I, T> {
        operations!(async await);
    }
}
