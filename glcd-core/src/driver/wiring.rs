//! What a driver must know about its bus.

use crate::bus::{BusInfo, Interface};

/// The constants of a [`BusInfo`], as a value. They fold away unless the bus is chosen at run time.
#[derive(Clone, Copy, Debug)]
pub struct Wiring {
    pub(super) interface: Interface,
    pub(super) select_lines: u8,
    pub(super) has_reset: bool,
    pub(super) readable: bool,
    pub(super) garbles_when_cancelled: bool,
}

impl Wiring {
    #[inline]
    pub(crate) const fn of<B: BusInfo + ?Sized>() -> Self {
        Self {
            interface: B::INTERFACE,
            select_lines: B::SELECT_LINES,
            has_reset: B::HAS_RESET,
            readable: B::READABLE,
            garbles_when_cancelled: B::GARBLES_WHEN_CANCELLED,
        }
    }
}
