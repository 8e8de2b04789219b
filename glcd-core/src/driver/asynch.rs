//! The async sender.

use super::{
    Controller, Driver, Effect, Operation, Outcome, Pointer, Protocol, Steps,
    plan::{self, Commands, PageRuns},
    protocol::MAX_POLLS,
    queue::{ChipQueue, Source},
    replay::{self, Step},
    sequence::{self, PIECE},
    sources::{ChangedRuns, NoMore, WholeRows},
    timer::BusyTimer,
};
use crate::{
    AsyncPageDisplay, Changes, Error, Settings,
    bus::{AsyncBus, Register},
    units::Nanoseconds,
};

impl<C: Controller, B: AsyncBus, const CHIPS: usize> Driver<C, B, CHIPS> {
    /// See [`send_commands`](Self::send_commands).
    ///
    /// See the example on [`send_steps_async`](Self::send_steps_async).
    pub async fn send_commands_async(&mut self, bytes: &[u8]) -> Outcome<B> {
        self.send_steps_async(|steps| steps.commands(bytes)).await
    }

    /// See [`send_steps`](Self::send_steps). `sequence` is called many times, and must give the same
    /// steps each time.
    ///
    /// ```
    /// # use glcd::{driver::Driver, prelude::*};
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = Driver::new(profiles::EA_DOGM128.controller(), sim.spi());
    /// # let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    /// # screen.init()?;
    /// let lcd = screen.display_mut();
    /// # glcd_sim::hal::block_on(async {
    /// lcd.send_commands_async(&[0xa5]).await?; // every dot on
    /// assert!(sim.glass().dot(0, 0));
    /// lcd.send_steps_async(|steps| steps.commands(&[0xa4])).await
    /// # })?;
    /// assert!(sim.glass().is_blank());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn send_steps_async(&mut self, sequence: impl Fn(&mut dyn Steps)) -> Outcome<B> {
        let resynchronise = self.prepare_own_steps()?;
        let sleep_again = self.must_sleep_again();
        self.run_async(Effect::Keeps, |controller, steps| {
            if resynchronise {
                controller.resynchronise(steps);
            }
            sequence(steps);
            if sleep_again {
                controller.sleep_again(steps);
            }
        })
        .await
    }

    async fn open_async(&mut self) -> Result<(), B::Error> {
        let Protocol {
            idle, strobe, busy, ..
        } = self.protocol();
        self.bus.open(idle, strobe).await?;
        match busy {
            Nanoseconds(0) => Ok(()),
            busy => self.bus.wait(busy).await,
        }
    }

    /// Takes the state that holds if the future is dropped, and says whether it ends in sync if not.
    fn begin_async(&mut self, effect: Effect) -> (Operation, bool) {
        let ends_synced = match effect {
            Effect::Syncs => true,
            Effect::Keeps => self.state.knows_registers(),
            Effect::Unsyncs => false,
        };
        let operation = self.begin(effect);
        self.state.set_unknown();
        (operation, ends_synced)
    }

    async fn prepare_bus(&mut self, operation: &Operation) -> Outcome<B> {
        if operation.must_open {
            self.open_async().await.map_err(Error::Hal)?;
        }
        if operation.must_resynchronise {
            self.take_steps_async(C::resynchronise).await?;
        }
        Ok(())
    }

    /// Leaves the bus at rest, whatever came of the work.
    async fn end_async(&mut self, ends_synced: bool, mut outcome: Outcome<B>) -> Outcome<B> {
        if outcome.is_ok() {
            let idle = self.protocol().idle;
            outcome = self.bus.close(idle).await.map_err(Error::Hal);
        }
        match outcome {
            Ok(()) if ends_synced => self.state.set_synced(),
            Ok(()) => {}
            Err(_) => {
                self.state.set_unknown();
                // The first error is the one to report.
                _ = self.open_async().await;
            }
        }
        outcome
    }

    async fn run_async(
        &mut self,
        effect: Effect,
        sequence: impl Fn(&C, &mut dyn Steps),
    ) -> Outcome<B> {
        let (operation, ends_synced) = self.begin_async(effect);
        let mut outcome = self.prepare_bus(&operation).await;
        if outcome.is_ok() {
            outcome = self.take_steps_async(sequence).await;
        }
        self.end_async(ends_synced, outcome).await
    }

    async fn take_steps_async(&mut self, sequence: impl Fn(&C, &mut dyn Steps)) -> Outcome<B> {
        let mut piece = [0; PIECE];
        for index in 0..usize::MAX {
            let sequence = |steps: &mut dyn Steps| sequence(&self.controller, steps);
            match replay::step(sequence, index, B::HAS_RESET, &mut piece) {
                Some(step) => self.take_step(step).await?,
                None => break,
            }
        }
        Ok(())
    }

    /// Gives how many bytes of the icon row went out.
    async fn send_icons_async<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Outcome<B, u8> {
        let Some(columns) = self.icons_due(changes) else {
            return Ok(0);
        };
        self.forget_pointers();
        let mirrored = self.state.is_mirrored();
        self.take_steps_async(|controller, steps| {
            controller.icons(columns.clone(), mirrored, steps)
        })
        .await?;
        Ok(columns.len() as u8)
    }

    async fn take_step(&mut self, step: Step<'_>) -> Outcome<B> {
        match step {
            Step::Write(..) | Step::Unpolled(_) if self.state.is_in_reset() => Ok(()),
            Step::Write(register, bytes) => {
                put(&mut self.bus, &self.controller, register, bytes).await
            }
            Step::Unpolled(command) => self.write_unpolled(command).await.map_err(Error::Hal),
            Step::Wait(time) => self.bus.wait(time).await.map_err(Error::Hal),
            Step::Reset(held) => {
                self.state.before_reset(held && B::HAS_RESET);
                self.bus.set_reset(held).await.map_err(Error::Hal)?;
                self.state.after_reset(held);
                Ok(())
            }
        }
    }

    async fn write_unpolled(&mut self, command: u8) -> Result<(), B::Error> {
        let protocol = self.protocol();
        // A polled write leaves its chip busy.
        if protocol.is_polled::<B>() {
            self.bus.wait(protocol.busy).await?;
        }
        for chip in 0..protocol.chips {
            let (select, byte) = (self.controller.area(chip).select, [command]);
            self.bus
                .write(select, Register::Command, &byte, protocol.strobe)
                .await?;
        }
        self.bus.wait(protocol.busy).await
    }

    async fn send_settings_async(
        &mut self,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Outcome<B> {
        // A command of the user's own may have failed half-way since the screen last looked.
        let previous = previous.filter(|_| self.state.knows_registers());
        if previous == Some(settings) || self.state.is_in_reset() {
            return Ok(());
        }
        self.prepare_change(settings, previous);
        self.run_async(Effect::of_change(previous), |controller, steps| {
            sequence::configure(controller, settings, previous, steps);
        })
        .await
    }

    /// Gives `false` if it is sure that it sent nothing.
    async fn send_changes_async<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Outcome<B, bool> {
        let protocol = self.protocol();
        if protocol.sends_blocks {
            let (mut progress, mut sent) = ([0; 8], false);
            while let Some(block) = self.controller.next_block(&mut progress, changes) {
                let address = self.address(block.at(), block.bytes());
                self.send_run_async(address, block.bytes()).await?;
                sent = true;
            }
            return Ok(sent);
        }
        if protocol.is_paced() {
            self.send_in_turn_async(changes).await?;
        } else {
            self.send_runs_async(changes).await?;
        }
        Ok(true)
    }

    async fn send_in_turn_async<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> Outcome<B> {
        let first_column = self.first_column();
        let (bus, controller, pointers) = (&mut self.bus, &self.controller, &mut self.pointers);
        let nothing = (Register::Data, [].as_slice());
        if let Some(frame) = changes.take_all() {
            let pages = changes.pages();
            let source = WholeRows::new(controller, first_column, pointers, frame, pages);
            interleave(bus, controller, nothing, source).await
        } else {
            let source = ChangedRuns::new::<B>(controller, first_column, pointers, changes);
            interleave(bus, controller, nothing, source).await
        }
    }

    async fn send_runs_async<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        let (protocol, first_column) = (self.protocol(), self.first_column());
        if let Some(frame) = changes.take_all() {
            let width = self.controller.geometry().columns;
            for (page, row) in plan::rows(frame, changes.pages(), width) {
                let address = self.address_row(Pointer::new(page, first_column), row);
                self.send_run_async(address, row).await?;
            }
            return Ok(());
        }
        for page in changes.pages() {
            let mut runs = PageRuns::new(changes, Pointer::new(page, first_column));
            while let Some((to, bytes)) = runs.next(changes, &protocol, self.pointer()) {
                let address = self.address(to, bytes);
                self.send_run_async(address, bytes).await?;
            }
        }
        Ok(())
    }

    async fn send_run_async(&mut self, address: Commands, bytes: &[u8]) -> Outcome<B> {
        let (bus, controller) = (&mut self.bus, &self.controller);
        put(bus, controller, Register::Command, address.bytes()).await?;
        put(bus, controller, Register::Data, bytes).await
    }
}

/// Writes bytes that lie in RAM to every chip.
async fn put<B: AsyncBus>(
    bus: &mut B,
    controller: &impl Controller,
    register: Register,
    bytes: &[u8],
) -> Outcome<B> {
    let protocol = controller.protocol(B::INTERFACE);
    if bytes.is_empty() {
        Ok(())
    } else if protocol.is_paced() {
        interleave(bus, controller, (register, bytes), NoMore).await
    } else {
        let select = controller.area(0).select;
        let written = bus.write(select, register, bytes, protocol.strobe);
        written.await.map_err(Error::Hal)
    }
}

/// Sends `bytes` to every chip, and then all that `source` has for each.
async fn interleave<'a, B: AsyncBus>(
    bus: &mut B,
    controller: &impl Controller,
    (register, bytes): (Register, &'a [u8]),
    mut source: impl Source<'a>,
) -> Outcome<B> {
    let protocol = controller.protocol(B::INTERFACE);
    let mut queues = ChipQueue::all(controller, register, bytes);
    let queues = queues.get_mut(..protocol.chips.into()).unwrap_or_default();
    queues.iter_mut().for_each(|queue| _ = source.begin(queue));
    let mut timer = BusyTimer::new(&protocol, bus);
    let mut polled = protocol.is_polled::<B>();
    let mut unfinished = true;
    while core::mem::take(&mut unfinished) {
        for queue in &mut *queues {
            while let Some((register, byte)) = queue.next(&mut source) {
                polled = polled && poll(bus, &protocol, queue).await?;
                if let Some(time) = (!polled).then(|| timer.before_write(queue.chip)).flatten() {
                    bus.wait(time).await.map_err(Error::Hal)?;
                }
                let byte = [byte];
                let written = bus.write(queue.select, register, &byte, protocol.strobe);
                written.await.map_err(Error::Hal)?;
                if polled || timer.has_waits() {
                    unfinished = true;
                    break;
                }
            }
        }
    }
    match timer.at_end() {
        Some(time) => bus.wait(time).await.map_err(Error::Hal),
        None => Ok(()),
    }
}

/// Polls until the chip is ready, or says that this form of the bus cannot read.
async fn poll<B: AsyncBus>(
    bus: &mut B,
    protocol: &Protocol,
    queue: &ChipQueue<'_>,
) -> Outcome<B, bool> {
    let mut status = 0;
    for _ in 0..MAX_POLLS {
        let read = bus.read(queue.select, Register::Command, protocol.strobe);
        match read.await.map_err(Error::Hal)? {
            Some(busy) if busy & protocol.busy_flags != 0 => status = busy,
            answer => return Ok(answer.is_some()),
        }
    }
    let chip = queue.chip;
    Err(Error::Timeout { chip, status })
}

impl<C: Controller, B: AsyncBus, const CHIPS: usize> AsyncPageDisplay for Driver<C, B, CHIPS> {
    async fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.check_bus()?;
        let (blank, power_up) = (sequence::blank(settings), self.allow_power_up());
        self.run_async(Effect::Syncs, |controller, steps| {
            sequence::start(controller, &blank, power_up, steps);
        })
        .await?;
        self.note_started(&blank);
        self.send_settings_async(settings, Some(&blank)).await
    }

    async fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        self.send_settings_async(settings, previous).await
    }

    async fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        let (operation, ends_synced) = self.begin_async(Effect::Keeps);
        if ends_synced && !B::GARBLES_WHEN_CANCELLED {
            self.state.set_interrupted();
        }
        let mut icons = 0;
        let outcome = async {
            self.prepare_bus(&operation).await?;
            let sent = self.send_changes_async(changes).await?;
            icons = self.send_icons_async(changes).await?;
            // A dropped flush may have woken the chip too.
            if (sent || icons > 0 || operation.must_resynchronise) && self.must_sleep_again() {
                self.take_steps_async(C::sleep_again).await?;
            }
            Ok(())
        }
        .await;
        self.end_async(ends_synced, outcome).await?;
        // Only now, since a bus may have queued them.
        self.unsent_icons -= icons;
        Ok(())
    }

    async fn resume(&mut self, settings: &Settings) -> Outcome<B> {
        self.prepare_resume(settings)?;
        self.run_async(Effect::Syncs, |controller, steps| {
            sequence::resume(controller, settings, steps);
        })
        .await
    }

    async fn set_lines_low(&mut self) -> Outcome<B> {
        self.prepare_lines_low();
        self.bus.set_lines_low().await.map_err(Error::Hal)
    }

    async fn power_off(&mut self) -> Outcome<B> {
        self.check_bus()?;
        let outcome = self.run_async(Effect::Unsyncs, C::power_off).await;
        if let (true, Some(time)) = (outcome.is_err(), self.power_off_reset()) {
            let idle = self.protocol().idle;
            _ = self.take_step(Step::Reset(true)).await;
            _ = self.bus.wait(time).await;
            _ = self.bus.close(idle).await;
        }
        outcome
    }
}
