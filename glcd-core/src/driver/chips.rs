//! The half of a driver that touches no bus: what the chips hold, and what each call does to that.

use core::ops::Range;

use super::{
    Block, Controller, MAX_CHIPS, Outcome, Pointer, Protocol, Steps, Wiring, sequence,
    sources::ChangedRuns, state::State,
};
use crate::{
    Capabilities, Changes, Error, Quantity, Settings,
    bus::{BusInfo, Interface},
    units::Nanoseconds,
};

/// A module's controller, and what is known about its chips.
#[derive(Debug)]
pub struct Chips<C, const CHIPS: usize = MAX_CHIPS> {
    pub(super) controller: C,
    /// As they will be once every byte that was planned is sent.
    pub(super) pointers: [Pointer; CHIPS],
    /// How many bytes at the start of the icon row are still to be sent.
    pub(super) unsent_icons: u8,
    pub(super) state: State,
}

/// What an operation does to the registers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    /// It sends them all.
    Syncs,
    /// It keeps them known if they were, so it cannot hide an earlier failure.
    Keeps,
    /// The same, even if it is dropped.
    #[cfg(feature = "async")]
    Flushes,
    /// It leaves them undefined.
    Unsyncs,
}

impl Effect {
    /// Of a change of settings from `previous`.
    #[inline]
    pub fn of_change(previous: Option<&Settings>) -> Self {
        previous.map_or(Self::Syncs, |_| Self::Keeps)
    }
}

/// An operation under way.
pub struct Operation {
    pub must_open: bool,
    /// A dropped flush may have left a command half sent.
    pub must_resynchronise: bool,
    pub ends_synced: bool,
}

/// What must go before and after steps of the user's own.
#[derive(Clone, Copy)]
pub struct OwnSteps {
    resynchronise: bool,
    sleep_again: bool,
}

impl OwnSteps {
    pub fn around(
        self,
        controller: &impl Controller,
        steps: &mut dyn Steps,
        own: impl FnOnce(&mut dyn Steps),
    ) {
        if self.resynchronise {
            controller.resynchronise(steps);
        }
        own(steps);
        if self.sleep_again {
            controller.sleep_again(steps);
        }
    }
}

impl<C, const CHIPS: usize> Chips<C, CHIPS> {
    #[inline]
    pub(super) const fn new(controller: C) -> Self {
        Self {
            controller,
            pointers: [Pointer::UNKNOWN; CHIPS],
            unsent_icons: 0,
            state: State::UNKNOWN,
        }
    }

    pub(super) fn map<D>(self, convert: impl FnOnce(C) -> D) -> Chips<D, CHIPS> {
        Chips {
            controller: convert(self.controller),
            pointers: self.pointers,
            unsent_icons: self.unsent_icons,
            state: self.state,
        }
    }
}

impl<C: Controller, const CHIPS: usize> Chips<C, CHIPS> {
    #[inline]
    pub(super) fn protocol(&self, wiring: Wiring) -> Protocol {
        self.controller.protocol(wiring.interface)
    }

    #[inline]
    pub(super) fn capabilities(&self, wiring: Wiring) -> Capabilities {
        let mut capabilities = self.controller.capabilities();
        capabilities.readable &= wiring.readable;
        capabilities.cancel_safe = !wiring.garbles_when_cancelled;
        // A gap is sent in place of an address, and on I2C it can be the longer.
        capabilities.address_bytes = capabilities.address_bytes.max(self.protocol(wiring).bridge);
        capabilities
    }

    #[inline]
    pub(super) fn check<E>(&self, wiring: Wiring) -> Result<(), Error<E>> {
        if !self.controller.offers(wiring.interface) {
            return Err(Error::WrongInterface(wiring.interface));
        }
        let protocol = self.protocol(wiring);
        let (needed, given) = (protocol.select_lines, wiring.select_lines);
        if needed > given {
            return Err(Error::TooFewSelects { needed, given });
        }
        Quantity::Chip.at_most(protocol.chips, CHIPS.min(MAX_CHIPS) as u8)
    }

    #[inline]
    pub(super) fn begin(&mut self, bus: &mut impl BusInfo, effect: Effect) -> Operation {
        let must_open = !self.state.is_synced() || effect == Effect::Syncs;
        if must_open {
            self.forget_pointers();
            if let Some(address) = self.protocol(bus.wiring()).i2c_address {
                bus.set_default_address(address);
            }
        }
        let keeps = !matches!(effect, Effect::Syncs | Effect::Unsyncs);
        Operation {
            must_open,
            must_resynchronise: keeps && self.state.is_interrupted(),
            ends_synced: effect == Effect::Syncs || (keeps && self.state.knows_registers()),
        }
    }

    /// Ends an operation that succeeded.
    #[inline]
    pub(super) fn end(&mut self, operation: &Operation) {
        match operation.ends_synced {
            true => self.state.set_synced(),
            false => self.state.set_unknown(),
        }
    }

    pub(super) fn forget_pointers(&mut self) {
        self.pointers = [Pointer::UNKNOWN; CHIPS];
    }

    #[inline]
    pub(super) fn first_column(&self) -> u8 {
        self.controller.first_column(self.state.is_mirrored())
    }

    #[inline]
    pub(super) fn changed_runs<'a, Ch: ?Sized>(
        &'a mut self,
        wiring: Wiring,
        changes: &'a mut Ch,
    ) -> ChangedRuns<'a, C, Ch> {
        ChangedRuns {
            first_column: self.first_column(),
            controller: &self.controller,
            interface: wiring.interface,
            pointers: &mut self.pointers,
            changes,
        }
    }

    /// The next block, which is then taken as sent, and where the pointer was.
    #[inline]
    pub(super) fn next_block(
        &mut self,
        progress: &mut [u8; 8],
        changes: &mut dyn Changes<'_>,
    ) -> Option<(Pointer, Block)> {
        let block = self.controller.next_block(progress, changes)?;
        let end = self.controller.advance(block.at(), block.bytes().len());
        Some((core::mem::replace(self.pointers.first_mut()?, end), block))
    }

    pub(super) fn resend_icons(&mut self) {
        self.unsent_icons = self.controller.icon_columns();
    }

    /// The columns of the icon row that this flush has room for.
    #[inline]
    pub(super) fn icons_due<'frame>(
        &mut self,
        changes: &mut (impl Changes<'frame> + ?Sized),
    ) -> Option<Range<u8>> {
        if self.unsent_icons == 0 {
            return None;
        }
        let count = core::num::NonZeroU8::new(changes.allow(self.unsent_icons.into()) as u8)?;
        self.forget_pointers();
        Some(self.unsent_icons.saturating_sub(count.get())..self.unsent_icons)
    }

    /// How long to hold reset after a power-off that failed, if that helps.
    pub(super) fn power_off_reset(&self, wiring: Wiring) -> Option<Nanoseconds> {
        sequence::power_off_reset(&self.controller).filter(|_| wiring.has_reset)
    }

    #[inline]
    pub(super) fn must_sleep_again(&self, wiring: Wiring) -> bool {
        self.protocol(wiring).wakes_on_write && self.state.is_in_light_sleep()
    }

    #[inline]
    fn note_settings(&mut self, wiring: Wiring, settings: &Settings) {
        self.state.set_mirrored(settings.mirror_x);
        if self.protocol(wiring).wakes_on_write {
            self.state.set_light_sleep(settings.asleep);
        }
    }

    /// Gives how long start-up must wait before its first step.
    #[inline]
    pub(super) fn prepare_start<B: BusInfo>(&self, bus: &mut B) -> Outcome<B, Nanoseconds> {
        self.check(bus.wiring())?;
        Ok(bus.allow_power_up(self.protocol(bus.wiring()).power_up))
    }

    #[inline]
    pub(super) fn note_started(&mut self, wiring: Wiring, blank: &Settings) {
        self.note_settings(wiring, blank);
        self.unsent_icons = 0;
        if self.controller.has_icons() {
            self.resend_icons();
        }
        if self.controller.extra_commands().is_empty() {
            self.pointers = [self.controller.pointer_after_start(); CHIPS];
        }
    }

    /// Whether the registers hold what was last sent. A dropped SPI transfer can run on while A0
    /// falls, and its bytes of picture then become commands.
    #[inline]
    fn trusts_registers(&self, wiring: Wiring) -> bool {
        self.state.is_synced()
            || (self.state.is_interrupted()
                && !matches!(wiring.interface, Interface::Spi | Interface::NineBit))
    }

    #[inline]
    pub(super) fn needs_change(
        &self,
        wiring: Wiring,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> bool {
        !(self.state.is_in_reset() || (self.trusts_registers(wiring) && previous == Some(settings)))
    }

    /// Gives `previous`, unless every register must be sent.
    #[inline]
    pub(super) fn prepare_change<'a>(
        &mut self,
        wiring: Wiring,
        settings: &Settings,
        previous: Option<&'a Settings>,
    ) -> Option<&'a Settings> {
        let moved = self.controller.has_icons() && self.state.is_mirrored() != settings.mirror_x;
        self.note_settings(wiring, settings);
        // A command of the user's own may have failed half-way since the screen last looked.
        if previous.is_none() || !self.state.knows_registers() || moved {
            self.resend_icons();
        }
        previous.filter(|_| self.trusts_registers(wiring))
    }

    pub(super) fn prepare_lines_low(&mut self, wiring: Wiring) {
        self.state.set_unknown();
        self.state.before_reset(wiring.has_reset);
    }

    pub(super) fn prepare_own_steps<E>(&mut self, wiring: Wiring) -> Result<OwnSteps, Error<E>> {
        self.check(wiring)?;
        if self.state.is_in_reset() {
            return Err(Error::NotStarted);
        }
        self.forget_pointers();
        if !self.trusts_registers(wiring) {
            self.state.set_unknown();
        }
        Ok(OwnSteps {
            resynchronise: !self.state.knows_registers(),
            sleep_again: self.must_sleep_again(wiring),
        })
    }
}
