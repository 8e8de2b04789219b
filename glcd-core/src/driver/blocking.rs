//! The blocking sender.

use super::{
    Controller, Driver, Effect, Failure, Outcome, Pointer, Sent, Steps, interleave,
    plan::{self, Commands, PageRuns},
    sender::{Sender, put, put_at_once},
    sequence,
    sources::{ChangedRuns, WholeRows},
};
use crate::{
    Changes, Error, Feature, PageDisplay, Panel, Settings,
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
        let resynchronise = self.prepare_own_steps()?;
        let sleep_again = self.must_sleep_again();
        Ok(self.run(Effect::Keeps, |controller, steps| {
            if resynchronise {
                controller.resynchronise(steps);
            }
            sequence(steps);
            if sleep_again {
                controller.sleep_again(steps);
            }
        })?)
    }

    /// Lends the open bus, for a family's own reads, and then puts it at rest. `work` must leave the
    /// registers as they were, but may move the RAM pointer.
    ///
    /// # Errors
    ///
    /// Those of `work` and of [`check_bus`](Self::check_bus).
    pub fn with_bus<T>(&mut self, work: impl FnOnce(&mut B) -> Outcome<B, T>) -> Outcome<B, T> {
        self.check_bus()?;
        self.forget_pointers();
        self.operate(Effect::Keeps, |driver| work(&mut driver.bus))
    }

    /// Runs `work` on an open bus, and leaves the bus at rest.
    #[inline(always)]
    fn operate<T, E: From<Failure<B::Error>>>(
        &mut self,
        effect: Effect,
        work: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let operation = self.begin(effect);
        let outcome = (|| {
            if operation.must_open {
                self.open().map_err(Failure::Bus)?;
            }
            if operation.must_resynchronise {
                self.take_steps(C::resynchronise)?;
            }
            let value = work(self)?;
            self.bus.close(self.protocol().idle).map_err(Failure::Bus)?;
            Ok(value)
        })();
        if outcome.is_err() {
            self.state.set_unknown();
            // The first error is the one to report.
            _ = self.open();
        } else if effect == Effect::Unsyncs {
            self.state.set_unknown();
        } else if effect == Effect::Syncs || operation.must_resynchronise {
            self.state.set_synced();
        }
        outcome
    }

    fn open(&mut self) -> Result<(), B::Error> {
        let protocol = self.protocol();
        self.bus.open(protocol.idle, protocol.strobe)?;
        // Opening may have ended a strobe that an error left active.
        match protocol.busy {
            Nanoseconds(0) => Ok(()),
            busy => self.bus.wait(busy),
        }
    }

    #[inline]
    fn run(&mut self, effect: Effect, sequence: impl FnOnce(&C, &mut dyn Steps)) -> Sent<B> {
        self.operate(effect, |driver| driver.take_steps(sequence))
    }

    #[inline]
    fn take_steps(&mut self, sequence: impl FnOnce(&C, &mut dyn Steps)) -> Sent<B> {
        let mut sender = Sender::new(&mut self.bus, &self.controller, &mut self.state);
        sequence(&self.controller, &mut sender);
        sender.finish()
    }

    // Apart from `change_settings`, whose stack frame a flush with no change then never pays for.
    #[inline(never)]
    fn send_settings(&mut self, settings: &Settings, previous: Option<&Settings>) -> Sent<B> {
        // A command of the user's own may have failed half-way since the screen last looked.
        match previous {
            Some(old) if self.state.knows_registers() => match old == settings {
                true => Ok(()),
                false => self.change_settings(settings, previous),
            },
            _ => self.change_settings(settings, None),
        }
    }

    #[inline(never)]
    fn change_settings(&mut self, settings: &Settings, previous: Option<&Settings>) -> Sent<B> {
        if self.state.is_in_reset() {
            return Ok(());
        }
        self.prepare_change(settings, previous);
        self.run(Effect::of_change(previous), |controller, steps| {
            sequence::configure(controller, settings, previous, steps);
        })
    }

    /// Gives `false` if it is sure that it sent nothing.
    #[inline]
    fn send_changes<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Sent<B, bool> {
        let protocol = self.protocol();
        if protocol.sends_blocks {
            return self.send_blocks(changes);
        }
        if protocol.is_paced() {
            self.send_in_turn(changes)?;
        } else {
            self.send_runs(changes).map_err(Failure::Bus)?;
        }
        Ok(true)
    }

    fn send_blocks<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Sent<B, bool> {
        let (mut progress, mut sent) = ([0; 8], false);
        while let Some(block) = self.controller.next_block(&mut progress, changes) {
            let address = self.address(block.at(), block.bytes());
            let (bus, controller) = (&mut self.bus, &self.controller);
            put(bus, controller, Register::Command, address.bytes())?;
            put(bus, controller, Register::Data, block.bytes())?;
            sent = true;
        }
        Ok(sent)
    }

    #[inline]
    fn send_in_turn<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Sent<B> {
        let first_column = self.first_column();
        let (bus, controller, pointers) = (&mut self.bus, &self.controller, &mut self.pointers);
        let nothing = (Register::Data, [].as_slice());
        if let Some(frame) = changes.take_all() {
            let pages = changes.pages();
            let mut source = WholeRows::new(controller, first_column, pointers, frame, pages);
            interleave::send(bus, controller, nothing, &mut source)
        } else {
            let mut source = ChangedRuns::new::<B>(controller, first_column, pointers, changes);
            interleave::send(bus, controller, nothing, &mut source)
        }
    }

    /// The flush of a lone chip that is never busy.
    #[inline]
    fn send_runs<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Result<(), B::Error> {
        let (protocol, first_column) = (self.protocol(), self.first_column());
        if let Some(frame) = changes.take_all() {
            let width = self.controller.geometry().columns;
            for (page, row) in plan::rows(frame, changes.pages(), width) {
                let address = self.address_row(Pointer::new(page, first_column), row);
                self.send_run(address, row)?;
            }
            return Ok(());
        }
        for page in changes.pages() {
            let mut runs = PageRuns::new(changes, Pointer::new(page, first_column));
            while let Some((to, bytes)) = runs.next(changes, &protocol, self.pointer()) {
                let address = self.address(to, bytes);
                self.send_run(address, bytes)?;
            }
        }
        Ok(())
    }

    // No hint: one copy is kept when optimising for size, and it is inlined when optimising for speed.
    fn send_run(&mut self, address: Commands, bytes: &[u8]) -> Result<(), B::Error> {
        let (bus, controller) = (&mut self.bus, &self.controller);
        put_at_once(bus, controller, Register::Command, address.bytes())?;
        put_at_once(bus, controller, Register::Data, bytes)
    }
}

impl<C: Controller, B: Bus, const CHIPS: usize> PageDisplay for Driver<C, B, CHIPS> {
    #[inline]
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.check_bus()?;
        let (blank, power_up) = (sequence::blank(settings), self.allow_power_up());
        self.run(Effect::Syncs, |controller, steps| {
            sequence::start(controller, &blank, power_up, steps);
        })?;
        self.note_started(&blank);
        Ok(self.send_settings(settings, Some(&blank))?)
    }

    #[inline]
    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        Ok(self.send_settings(settings, previous)?)
    }

    #[inline]
    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        let outcome: Sent<B> = self.operate(Effect::Keeps, |driver| {
            // A dropped flush may have woken the chip too.
            let mut sent = driver.state.is_interrupted();
            sent |= driver.send_changes(changes)?;
            if let Some(columns) = driver.icons_due(changes) {
                // After an error the whole row is sent again.
                driver.unsent_icons = columns.start;
                driver.forget_pointers();
                let mirrored = driver.state.is_mirrored();
                driver
                    .take_steps(|controller, steps| controller.icons(columns, mirrored, steps))?;
                sent = true;
            }
            if sent && driver.must_sleep_again() {
                driver.take_steps(C::sleep_again)?;
            }
            Ok(())
        });
        Ok(outcome?)
    }

    fn resume(&mut self, settings: &Settings) -> Outcome<B> {
        self.prepare_resume(settings)?;
        Ok(self.run(Effect::Syncs, |controller, steps| {
            sequence::resume(controller, settings, steps);
        })?)
    }

    fn set_lines_low(&mut self) -> Outcome<B> {
        self.prepare_lines_low();
        self.bus.set_lines_low().map_err(Error::Hal)
    }

    fn power_off(&mut self) -> Outcome<B> {
        self.check_bus()?;
        let outcome = self.run(Effect::Unsyncs, C::power_off);
        if let (Err(_), Some(time)) = (&outcome, self.power_off_reset()) {
            // A charge pump must not be left running. The first error is the one to report.
            self.state.before_reset(true);
            _ = self.bus.set_reset(true);
            _ = self.bus.wait(time);
            _ = self.bus.close(self.protocol().idle);
        }
        Ok(outcome?)
    }

    fn self_test(&mut self) -> Outcome<B> {
        const UNSUPPORTED: Feature = Feature::Reading;
        self.check_bus()?;
        if !self.capabilities().readable {
            return Err(Error::Unsupported(UNSUPPORTED));
        }
        self.run(Effect::Unsyncs, C::before_probe)?;
        self.operate(Effect::Unsyncs, |driver| {
            (0..driver.protocol().chips).try_for_each(|chip| {
                let probe = driver.controller.probe(chip);
                let probe = probe.ok_or(Error::Unsupported(UNSUPPORTED))?;
                probe.run(&mut driver.bus)
            })
        })
    }
}
