//! One driver for every controller family.
//!
//! A family implements [`Controller`], which says what to send and touches no bus. A [`Driver`]
//! joins it to a bus, and is a [`PageDisplay`](crate::PageDisplay) and an `AsyncPageDisplay`. The
//! driver opens and closes the bus, waits for busy chips, and recovers from errors.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod chips;
mod controller;
#[cfg(feature = "async")]
mod engine;
mod failure;
mod interleave;
#[cfg(feature = "async")]
mod pacer;
mod plan;
mod protocol;
mod queue;
#[cfg(feature = "async")]
mod replay;
mod sender;
mod sequence;
mod sources;
mod state;
mod timer;
mod wiring;
mod wrapper;

pub use controller::Controller;
pub use plan::{Block, Commands, Pointer};
pub use protocol::{Area, Protocol};
pub use sequence::Steps;
#[doc(hidden)]
pub use {chips::Chips, wiring::Wiring};

use failure::Failure;

use crate::{Capabilities, Error, Geometry, Panel, bus::BusInfo, units::Millivolts};

/// The most chips that one module can have.
pub const MAX_CHIPS: usize = 4;

type Outcome<B, T = ()> = Result<T, Error<<B as BusInfo>::Error>>;

type Sent<B, T = ()> = Result<T, Failure<<B as BusInfo>::Error>>;

/// A [`Controller`] on a bus. Pass it to a [`Screen`](crate::Screen).
///
/// `C` may be `&'static dyn Controller`, for a module that is chosen at run time. `CHIPS` is how
/// many chips it has room for, at two bytes each.
///
/// ```
/// # use glcd::prelude::*;
/// use glcd::driver::Driver;
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let bus = sim.spi();
/// let lcd = Driver::new(profiles::EA_DOGM128.controller(), bus);
/// let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
/// screen.init()?;
///
/// // All dots on.
/// screen.display_mut().send_commands(&[0xa5])?;
/// assert!(sim.glass().dot(0, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Driver<C, B, const CHIPS: usize = MAX_CHIPS> {
    bus: B,
    chips: Chips<C, CHIPS>,
}

impl<C, B> Driver<C, B> {
    /// Makes the driver, without touching the bus.
    pub const fn new(controller: C, bus: B) -> Self {
        Self::sized(controller, bus)
    }
}

impl<C, B, const CHIPS: usize> Driver<C, B, CHIPS> {
    /// As [`new`](Driver::new), with room for only `CHIPS` chips.
    ///
    /// See the example on [`check_bus`](Self::check_bus).
    #[inline]
    pub const fn sized(controller: C, bus: B) -> Self {
        Self {
            bus,
            chips: Chips::new(controller),
        }
    }

    /// Hands back the bus.
    ///
    /// See the example on [`check_bus`](Self::check_bus).
    pub fn release(self) -> B {
        self.bus
    }

    /// Puts another controller for the same module in its place, and keeps all that is known.
    pub fn map_controller<D>(self, convert: impl FnOnce(C) -> D) -> Driver<D, B, CHIPS> {
        Driver {
            bus: self.bus,
            chips: self.chips.map(convert),
        }
    }

    /// The controller.
    pub const fn controller(&self) -> &C {
        &self.chips.controller
    }

    /// The controller, for a family that keeps something in it.
    pub const fn controller_mut(&mut self) -> &mut C {
        &mut self.chips.controller
    }

    /// For a display that has one of several buses, and so drives the chips itself.
    #[doc(hidden)]
    pub const fn split(&mut self) -> (&mut Chips<C, CHIPS>, &mut B) {
        (&mut self.chips, &mut self.bus)
    }
}

impl<C: Controller, B: BusInfo, const CHIPS: usize> Driver<C, B, CHIPS> {
    /// Checks that the bus suits the module.
    ///
    /// # Errors
    ///
    /// [`Error::WrongInterface`] or [`Error::TooFewSelects`], or [`Error::OutOfRange`] if the module
    /// has more than `CHIPS` chips.
    ///
    /// ```
    /// use glcd::{driver::Driver, profiles::GDM12864A};
    ///
    /// # let sim = glcd_sim::Sim::new(&GDM12864A);
    /// // This module has two chips.
    /// let cramped = Driver::<_, _, 1>::sized(GDM12864A.controller(), sim.parallel());
    /// assert!(cramped.check_bus().is_err());
    ///
    /// let driver = Driver::new(GDM12864A.controller(), cramped.release());
    /// assert_eq!(driver.check_bus(), Ok(()));
    /// ```
    #[inline]
    pub fn check_bus(&self) -> Outcome<B> {
        self.chips.check(self.bus.wiring())
    }

    /// Has the next flush send the [icon row](Controller::icon_columns) again.
    pub fn resend_icons(&mut self) {
        self.chips.resend_icons();
    }
}

impl<C: Controller, B: BusInfo, const CHIPS: usize> Panel for Driver<C, B, CHIPS> {
    type HalError = B::Error;

    #[inline]
    fn geometry(&self) -> Geometry {
        self.chips.controller.geometry()
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        self.chips.capabilities(self.bus.wiring())
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.chips.controller.lcd_voltage(contrast)
    }
}
