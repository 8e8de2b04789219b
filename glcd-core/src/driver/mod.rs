//! One driver for every controller family.
//!
//! A family implements [`Controller`], which says what to send and touches no bus. A [`Driver`]
//! joins it to a bus, and is a [`PageDisplay`](crate::PageDisplay) and an `AsyncPageDisplay`. The
//! driver opens and closes the bus, waits for busy chips, and recovers from errors.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod controller;
mod failure;
mod interleave;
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
pub use wiring::Wiring;

use core::ops::Range;

use failure::Failure;
use state::SyncState;

use crate::{
    Capabilities, Changes, Error, Geometry, Panel, Quantity, Settings,
    bus::BusInfo,
    units::{Millivolts, Nanoseconds},
};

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
    controller: C,
    /// As they will be once every byte that was planned is sent.
    pointers: [Pointer; CHIPS],
    /// How many bytes at the start of the icon row are still to be sent.
    unsent_icons: u8,
    state: SyncState,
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
            controller,
            pointers: [Pointer::UNKNOWN; CHIPS],
            unsent_icons: 0,
            state: SyncState::UNKNOWN,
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
            controller: convert(self.controller),
            pointers: self.pointers,
            unsent_icons: self.unsent_icons,
            state: self.state,
        }
    }

    /// The controller.
    pub const fn controller(&self) -> &C {
        &self.controller
    }

    /// The controller, for a family that keeps something in it.
    pub const fn controller_mut(&mut self) -> &mut C {
        &mut self.controller
    }
}

/// What an operation does to what is known.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Effect {
    /// It sends every register.
    Syncs,
    /// It leaves the driver as well informed as it was, and so cannot hide an earlier failure.
    Keeps,
    /// It leaves the registers undefined.
    Unsyncs,
}

impl Effect {
    /// Of a change of settings from `previous`.
    #[inline]
    fn of_change(previous: Option<&Settings>) -> Self {
        previous.map_or(Self::Syncs, |_| Self::Keeps)
    }
}

/// An operation under way.
struct Operation {
    must_open: bool,
    /// A dropped flush may have left a command half sent.
    must_resynchronise: bool,
}

impl<C: Controller, B: BusInfo, const CHIPS: usize> Driver<C, B, CHIPS> {
    #[inline]
    fn protocol(&self) -> Protocol {
        self.controller.protocol(B::INTERFACE)
    }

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
        if !self.controller.offers(B::INTERFACE) {
            return Err(Error::WrongInterface(B::INTERFACE));
        }
        let protocol = self.protocol();
        let (needed, given) = (protocol.select_lines, B::SELECT_LINES);
        if needed > given {
            return Err(Error::TooFewSelects { needed, given });
        }
        Quantity::Chip.at_most(protocol.chips, CHIPS.min(MAX_CHIPS) as u8)
    }

    #[inline]
    fn begin(&mut self, effect: Effect) -> Operation {
        let before = self.state;
        let must_open = !before.is_synced() || effect == Effect::Syncs;
        if must_open {
            self.forget_pointers();
            if let Some(address) = self.protocol().i2c_address {
                self.bus.set_default_address(address);
            }
        }
        Operation {
            must_open,
            must_resynchronise: before.is_interrupted() && effect == Effect::Keeps,
        }
    }

    /// How long start-up must wait before its first step.
    #[inline]
    fn allow_power_up(&mut self) -> Nanoseconds {
        let time = self.protocol().power_up;
        self.bus.allow_power_up(time)
    }

    /// Has the next flush send the [icon row](Controller::icon_columns) again.
    pub fn resend_icons(&mut self) {
        self.unsent_icons = self.controller.icon_columns();
    }

    /// The columns of the icon row that this flush has room for.
    #[inline]
    fn icons_due<'frame>(&self, changes: &mut impl Changes<'frame>) -> Option<Range<u8>> {
        if self.unsent_icons == 0 {
            return None;
        }
        let count = changes.allow(self.unsent_icons.into()) as u8;
        (count > 0).then_some(self.unsent_icons.saturating_sub(count)..self.unsent_icons)
    }

    #[inline]
    fn first_column(&self) -> u8 {
        self.controller.first_column(self.state.is_mirrored())
    }

    /// A lone chip's.
    #[inline]
    fn pointer(&self) -> Pointer {
        self.pointers.first().copied().unwrap_or(Pointer::UNKNOWN)
    }

    /// The commands that go before `bytes` on a lone chip. Both are then taken as sent.
    // Inlined in the search for runs, it would crowd that out of a small core's registers.
    #[cfg_attr(not(target_arch = "avr"), inline(never))]
    fn address(&mut self, to: Pointer, bytes: &[u8]) -> Commands {
        match self.pointers.first_mut() {
            Some(pointer) => plan::address(&self.controller, pointer, to, bytes),
            None => Commands::NONE,
        }
    }

    /// The same, for a row of a whole frame.
    #[inline]
    fn address_row(&mut self, to: Pointer, row: &[u8]) -> Commands {
        let from = self.pointer();
        if let Some(pointer) = self.pointers.first_mut() {
            *pointer = self.controller.advance(to, row.len());
        }
        self.controller.address_row(from, to)
    }

    fn forget_pointers(&mut self) {
        self.pointers = [Pointer::UNKNOWN; CHIPS];
    }

    /// How long to hold reset after a power-off that failed, if that helps.
    fn power_off_reset(&self) -> Option<Nanoseconds> {
        sequence::power_off_reset(&self.controller).filter(|_| B::HAS_RESET)
    }

    #[inline]
    fn must_sleep_again(&self) -> bool {
        self.protocol().wakes_on_write && self.state.is_in_light_sleep()
    }

    #[inline]
    fn note_settings(&mut self, settings: &Settings) {
        self.state.set_mirrored(settings.mirror_x);
        if self.protocol().wakes_on_write {
            self.state.set_light_sleep(settings.asleep);
        }
    }

    #[inline]
    fn note_started(&mut self, blank: &Settings) {
        self.note_settings(blank);
        self.unsent_icons = 0;
        if self.controller.has_icons() {
            self.resend_icons();
        }
        if self.controller.extra_commands().is_empty() {
            self.pointers = [self.controller.pointer_after_start(); CHIPS];
        }
    }

    #[inline]
    fn prepare_change(&mut self, settings: &Settings, previous: Option<&Settings>) {
        let moved = self.controller.has_icons() && self.state.is_mirrored() != settings.mirror_x;
        self.note_settings(settings);
        if previous.is_none() || moved {
            self.resend_icons();
        }
    }

    fn prepare_resume(&mut self, settings: &Settings) -> Outcome<B> {
        self.prepare_change(settings, None);
        self.check_bus()
    }

    fn prepare_lines_low(&mut self) {
        self.state.set_unknown();
        self.state.before_reset(B::HAS_RESET);
    }

    /// Readies for steps of the user's own, and says whether they must begin by resynchronising.
    fn prepare_own_steps(&mut self) -> Outcome<B, bool> {
        self.check_bus()?;
        if self.state.is_in_reset() {
            return Err(Error::NotStarted);
        }
        self.forget_pointers();
        Ok(!self.state.knows_registers())
    }
}

impl<C: Controller, B: BusInfo, const CHIPS: usize> Panel for Driver<C, B, CHIPS> {
    type HalError = B::Error;

    #[inline]
    fn geometry(&self) -> Geometry {
        self.controller.geometry()
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.controller.capabilities();
        capabilities.readable &= B::READABLE;
        capabilities.cancel_safe = !B::GARBLES_WHEN_CANCELLED;
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.controller.lcd_voltage(contrast)
    }
}
