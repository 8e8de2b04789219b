//! The driver on a blocking bus. It calls the bus directly, which is smaller and quicker than the engine.

use super::{
    Chips, Controller, Driver, Failure, Outcome, Pointer, Sent, Steps,
    chips::Effect,
    interleave,
    plan::{self, Commands, PageRuns},
    sender::{Sender, put_at_once},
    sequence,
    sources::WholeRows,
};
use crate::{
    Changes, Error, Feature, PageDisplay, Settings,
    bus::{Bus, Register},
    units::Nanoseconds,
};

impl<C: Controller, B: Bus, const CHIPS: usize> Driver<C, B, CHIPS> {
    /// Sends command bytes to every chip, unchecked. The screen does not see them, and a
    /// [`refresh`](crate::Screen::refresh) sets again every register that the driver knows.
    ///
    /// # Errors
    ///
    /// [`Error::NotStarted`] while reset is held, and those of [`check_bus`](Self::check_bus).
    pub fn send_commands(&mut self, bytes: &[u8]) -> Outcome<B> {
        self.send_steps(|steps| steps.commands(bytes))
    }

    /// As [`send_commands`](Self::send_commands), for any [`Steps`].
    ///
    /// ```
    /// # use glcd::{driver::Driver, prelude::*};
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = Driver::new(profiles::EA_DOGM128.controller(), sim.spi());
    /// # let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    /// # screen.init()?;
    /// screen.display_mut().send_steps(|steps| {
    ///     steps.commands(&[0xa5]); // every dot on
    ///     steps.wait(glcd::units::Milliseconds(100).into());
    /// })?;
    /// assert!(sim.glass().dot(0, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn send_steps(&mut self, sequence: impl FnOnce(&mut dyn Steps)) -> Outcome<B> {
        self.chips.send_steps(&mut self.bus, sequence)
    }

    /// Lends the open bus, for a family's own reads, and then puts it at rest. `work` must leave the
    /// registers as they were, but may move the RAM pointer.
    ///
    /// # Errors
    ///
    /// Those of `work` and of [`check_bus`](Self::check_bus).
    pub fn with_bus<T>(&mut self, work: impl FnOnce(&mut B) -> Outcome<B, T>) -> Outcome<B, T> {
        self.check_bus()?;
        self.chips.forget_pointers();
        self.chips
            .operate(&mut self.bus, Effect::Keeps, |_, bus| work(bus))
    }
}

#[diagnostic::do_not_recommend]
impl<C: Controller, B: Bus, const CHIPS: usize> PageDisplay for Driver<C, B, CHIPS> {
    #[inline]
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.chips.start(&mut self.bus, settings)
    }

    fn resume(&mut self, settings: &Settings) -> Outcome<B> {
        self.chips.resume(&mut self.bus, settings)
    }

    #[inline]
    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        self.chips.configure(&mut self.bus, settings, previous)
    }

    #[inline]
    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.chips.write(&mut self.bus, changes)
    }

    fn power_off(&mut self) -> Outcome<B> {
        self.chips.power_off(&mut self.bus)
    }

    fn set_lines_low(&mut self) -> Outcome<B> {
        self.chips.set_lines_low(&mut self.bus)
    }

    fn self_test(&mut self) -> Outcome<B> {
        self.chips.self_test(&mut self.bus)
    }
}

/// The calls of a [`PageDisplay`], on a bus that is lent.
#[expect(missing_docs)]
impl<C: Controller, const CHIPS: usize> Chips<C, CHIPS> {
    #[inline]
    pub fn start<B: Bus>(&mut self, bus: &mut B, settings: &Settings) -> Outcome<B> {
        let power_up = self.prepare_start(bus)?;
        let blank = sequence::blank(settings);
        self.run(bus, Effect::Syncs, |controller, steps| {
            sequence::start(controller, &blank, power_up, steps);
        })?;
        self.note_started(bus.wiring(), &blank);
        self.configure(bus, settings, Some(&blank))
    }

    pub fn resume<B: Bus>(&mut self, bus: &mut B, settings: &Settings) -> Outcome<B> {
        self.check(bus.wiring())?;
        self.prepare_change(bus.wiring(), settings, None);
        Ok(self.run(bus, Effect::Syncs, |controller, steps| {
            sequence::resume(controller, settings, steps);
        })?)
    }

    #[inline]
    pub fn configure<B: Bus>(
        &mut self,
        bus: &mut B,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Outcome<B> {
        if self.needs_change(bus.wiring(), settings, previous) {
            self.change_settings(bus, settings, previous)?;
        }
        Ok(())
    }

    #[inline]
    pub fn write<'frame, B: Bus>(
        &mut self,
        bus: &mut B,
        changes: &mut impl Changes<'frame>,
    ) -> Outcome<B> {
        let outcome: Sent<B> = self.operate(bus, Effect::Keeps, |chips, bus| {
            // A dropped flush may have woken the chip too.
            let mut sent = chips.state.is_interrupted();
            sent |= chips.send_changes(bus, changes)?;
            if let Some(columns) = chips.icons_due(changes) {
                // After an error the whole row is sent again.
                chips.unsent_icons = columns.start;
                let mirrored = chips.state.is_mirrored();
                chips.take_steps(bus, |controller, steps| {
                    controller.icons(columns, mirrored, steps)
                })?;
                sent = true;
            }
            if sent && chips.must_sleep_again(bus.wiring()) {
                chips.take_steps(bus, C::sleep_again)?;
            }
            Ok(())
        });
        Ok(outcome?)
    }

    pub fn power_off<B: Bus>(&mut self, bus: &mut B) -> Outcome<B> {
        self.check(bus.wiring())?;
        let outcome = self.run(bus, Effect::Unsyncs, C::power_off);
        if let (Err(_), Some(time)) = (&outcome, self.power_off_reset(bus.wiring())) {
            // A charge pump must not be left running. The first error is the one to report.
            self.state.before_reset(true);
            _ = bus.set_reset(true);
            _ = bus.wait(time);
            _ = bus.close(self.protocol(bus.wiring()).idle);
        }
        Ok(outcome?)
    }

    pub fn set_lines_low<B: Bus>(&mut self, bus: &mut B) -> Outcome<B> {
        self.prepare_lines_low(bus.wiring());
        bus.set_lines_low().map_err(Error::Hal)
    }

    pub fn self_test<B: Bus>(&mut self, bus: &mut B) -> Outcome<B> {
        const UNSUPPORTED: Feature = Feature::Reading;
        self.check(bus.wiring())?;
        if !self.capabilities(bus.wiring()).readable {
            return Err(Error::Unsupported(UNSUPPORTED));
        }
        self.run(bus, Effect::Unsyncs, C::before_probe)?;
        self.operate(bus, Effect::Unsyncs, |chips, bus| {
            (0..chips.protocol(bus.wiring()).chips).try_for_each(|chip| {
                let probe = chips.controller.probe(chip);
                probe.ok_or(Error::Unsupported(UNSUPPORTED))?.run(bus)
            })
        })
    }

    pub fn send_steps<B: Bus>(
        &mut self,
        bus: &mut B,
        sequence: impl FnOnce(&mut dyn Steps),
    ) -> Outcome<B> {
        let own = self.prepare_own_steps(bus.wiring())?;
        Ok(self.run(bus, Effect::Keeps, |controller, steps| {
            own.around(controller, steps, sequence)
        })?)
    }

    /// Runs `work` on an open bus, and leaves the bus at rest.
    #[inline]
    fn operate<B: Bus, T, E: From<Failure<B::Error>>>(
        &mut self,
        bus: &mut B,
        effect: Effect,
        work: impl FnOnce(&mut Self, &mut B) -> Result<T, E>,
    ) -> Result<T, E> {
        let operation = self.begin(bus, effect);
        let outcome = (|| {
            if operation.must_open {
                self.open(bus).map_err(Failure::Bus)?;
            }
            if operation.must_resynchronise {
                self.take_steps(bus, C::resynchronise)?;
            }
            let value = work(self, bus)?;
            bus.close(self.protocol(bus.wiring()).idle)
                .map_err(Failure::Bus)?;
            Ok(value)
        })();
        if outcome.is_err() {
            self.state.set_unknown();
            // The first error is the one to report.
            _ = self.open(bus);
        } else {
            self.end(&operation);
        }
        outcome
    }

    #[cold]
    fn open<B: Bus>(&self, bus: &mut B) -> Result<(), B::Error> {
        let protocol = self.protocol(bus.wiring());
        bus.open(protocol.idle, protocol.strobe)?;
        // Opening may have ended a strobe that an error left active.
        match protocol.busy {
            Nanoseconds(0) => Ok(()),
            busy => bus.wait(busy),
        }
    }

    #[inline]
    fn run<B: Bus>(
        &mut self,
        bus: &mut B,
        effect: Effect,
        sequence: impl FnOnce(&C, &mut dyn Steps),
    ) -> Sent<B> {
        self.operate(bus, effect, |chips, bus| chips.take_steps(bus, sequence))
    }

    #[inline]
    fn take_steps<B: Bus>(
        &mut self,
        bus: &mut B,
        sequence: impl FnOnce(&C, &mut dyn Steps),
    ) -> Sent<B> {
        let mut sender = Sender::new(bus, &self.controller, &mut self.state);
        sequence(&self.controller, &mut sender);
        sender.finish()
    }

    #[cold]
    fn change_settings<B: Bus>(
        &mut self,
        bus: &mut B,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Sent<B> {
        let previous = self.prepare_change(bus.wiring(), settings, previous);
        self.run(bus, Effect::of_change(previous), |controller, steps| {
            sequence::configure(controller, settings, previous, steps);
        })
    }

    /// Gives `false` if it is sure that it sent nothing.
    #[inline]
    fn send_changes<'frame, B: Bus>(
        &mut self,
        bus: &mut B,
        changes: &mut impl Changes<'frame>,
    ) -> Sent<B, bool> {
        let protocol = self.protocol(bus.wiring());
        if protocol.sends_blocks {
            let (mut progress, mut sent) = ([0; 8], false);
            while let Some((from, block)) = self.next_block(&mut progress, changes) {
                self.take_steps(bus, |controller, steps| {
                    controller.send_block(from, &block, steps)
                })?;
                sent = true;
            }
            return Ok(sent);
        }
        if protocol.is_paced() {
            self.send_in_turn(bus, changes)?;
        } else {
            self.send_runs(bus, changes).map_err(Failure::Bus)?;
        }
        Ok(true)
    }

    #[inline]
    fn send_in_turn<'frame, B: Bus>(
        &mut self,
        bus: &mut B,
        changes: &mut impl Changes<'frame>,
    ) -> Sent<B> {
        let nothing = (Register::Data, [].as_slice());
        if let Some(frame) = changes.take_all() {
            let (first_column, controller) = (self.first_column(), &self.controller);
            let mut rows = WholeRows::new(
                controller,
                first_column,
                &mut self.pointers,
                frame,
                changes.pages(),
            );
            interleave::send(bus, controller, nothing, &mut rows)
        } else {
            let mut runs = self.changed_runs(bus.wiring(), changes);
            interleave::send(bus, runs.controller, nothing, &mut runs)
        }
    }

    /// The flush of a lone chip that is never busy.
    #[inline]
    fn send_runs<'frame, B: Bus>(
        &mut self,
        bus: &mut B,
        changes: &mut impl Changes<'frame>,
    ) -> Result<(), B::Error> {
        let (protocol, first_column) = (self.protocol(bus.wiring()), self.first_column());
        let (controller, Some(pointer)) = (&self.controller, self.pointers.first_mut()) else {
            return Ok(());
        };
        if let Some(frame) = changes.take_all() {
            let width = controller.geometry().columns;
            for (page, row) in plan::rows(frame, changes.pages(), width) {
                let to = Pointer::new(page, first_column);
                let from = core::mem::replace(pointer, controller.advance(to, row.len()));
                send_run(bus, controller, controller.address_row(from, to), row)?;
            }
            return Ok(());
        }
        for page in changes.pages() {
            let mut runs = PageRuns::new(changes, Pointer::new(page, first_column));
            while let Some((to, bytes)) = runs.next(changes, &protocol, *pointer) {
                send_run(
                    bus,
                    controller,
                    plan::address(controller, pointer, to, bytes),
                    bytes,
                )?;
            }
        }
        Ok(())
    }
}

fn send_run<B: Bus>(
    bus: &mut B,
    controller: &impl Controller,
    address: Commands,
    bytes: &[u8],
) -> Result<(), B::Error> {
    put_at_once(bus, controller, Register::Command, address.bytes())?;
    put_at_once(bus, controller, Register::Data, bytes)
}
