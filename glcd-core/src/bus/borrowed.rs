//! `&mut` of a bus is a bus.

use super::{Bus, BusInfo, Interface, Register, Select, Strobe};
use crate::units::Nanoseconds;

impl<B: BusInfo> BusInfo for &mut B {
    type Error = B::Error;

    const INTERFACE: Interface = B::INTERFACE;
    const SELECT_LINES: u8 = B::SELECT_LINES;
    const HAS_RESET: bool = B::HAS_RESET;
    const READABLE: bool = B::READABLE;
    const GARBLES_WHEN_CANCELLED: bool = B::GARBLES_WHEN_CANCELLED;

    fn stretch(&self, strobe: Strobe) -> Strobe {
        B::stretch(self, strobe)
    }

    fn set_default_address(&mut self, address: u8) {
        B::set_default_address(self, address);
    }

    fn allow_power_up(&mut self, time: Nanoseconds) -> Nanoseconds {
        B::allow_power_up(self, time)
    }

    #[inline]
    fn wiring(&self) -> crate::driver::Wiring {
        B::wiring(self)
    }
}

macro_rules! forward {
    ($($async:ident $await:ident)?) => {
        $($async)? fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), B::Error> {
            B::open(self, idle, strobe)$(.$await)?
        }

        $($async)? fn set_reset(&mut self, held: bool) -> Result<(), B::Error> {
            B::set_reset(self, held)$(.$await)?
        }

        $($async)? fn write(
            &mut self,
            select: Select,
            register: Register,
            bytes: &[u8],
            strobe: Strobe,
        ) -> Result<(), B::Error> {
            B::write(self, select, register, bytes, strobe)$(.$await)?
        }

        $($async)? fn read(
            &mut self,
            select: Select,
            register: Register,
            strobe: Strobe,
        ) -> Result<Option<u8>, B::Error> {
            B::read(self, select, register, strobe)$(.$await)?
        }

        $($async)? fn wait(&mut self, time: Nanoseconds) -> Result<(), B::Error> {
            B::wait(self, time)$(.$await)?
        }

        $($async)? fn close(&mut self, idle: Select) -> Result<(), B::Error> {
            B::close(self, idle)$(.$await)?
        }

        $($async)? fn set_lines_low(&mut self) -> Result<(), B::Error> {
            B::set_lines_low(self)$(.$await)?
        }
    };
}

impl<B: Bus> Bus for &mut B {
    forward!();

    #[inline]
    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>, B::Error> {
        B::poll_status(self, select, busy_flags, limit, strobe)
    }
}

#[cfg(feature = "async")]
impl<B: super::AsyncBus> super::AsyncBus for &mut B {
    forward!(async await);
}
