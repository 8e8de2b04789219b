//! The driver on an async bus: a short loop round the engine.

use super::{
    Chips, Controller, Driver, Outcome, Protocol, Steps, Wiring,
    chips::Effect,
    engine::{Engine, Job, Op},
    sequence,
};
use crate::{AsyncPageDisplay, Changes, Error, Settings, bus::AsyncBus};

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
        self.chips.send_steps_async(&mut self.bus, sequence).await
    }
}

impl<C: Controller, B: AsyncBus, const CHIPS: usize> AsyncPageDisplay for Driver<C, B, CHIPS> {
    fn start(&mut self, settings: &Settings) -> impl Future<Output = Outcome<B>> {
        self.chips.start_async(&mut self.bus, settings)
    }

    fn resume(&mut self, settings: &Settings) -> impl Future<Output = Outcome<B>> {
        self.chips.resume_async(&mut self.bus, settings)
    }

    fn configure(
        &mut self,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> impl Future<Output = Outcome<B>> {
        self.chips
            .configure_async(&mut self.bus, settings, previous)
    }

    fn write<'frame>(
        &mut self,
        changes: &mut impl Changes<'frame>,
    ) -> impl Future<Output = Outcome<B>> {
        self.chips.write_async(&mut self.bus, changes)
    }

    fn power_off(&mut self) -> impl Future<Output = Outcome<B>> {
        self.chips.power_off_async(&mut self.bus)
    }

    fn set_lines_low(&mut self) -> impl Future<Output = Outcome<B>> {
        self.chips.set_lines_low_async(&mut self.bus)
    }
}

/// The calls of an [`AsyncPageDisplay`], on a bus that is lent.
#[expect(missing_docs)]
impl<C: Controller, const CHIPS: usize> Chips<C, CHIPS> {
    pub async fn start_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        settings: &Settings,
    ) -> Outcome<B> {
        let power_up = self.prepare_start(bus)?;
        let blank = sequence::blank(settings);
        self.run_async(bus, Effect::Syncs, &|controller, steps| {
            sequence::start(controller, &blank, power_up, steps);
        })
        .await?;
        self.note_started(bus.wiring(), &blank);
        self.configure_async(bus, settings, Some(&blank)).await
    }

    pub async fn resume_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        settings: &Settings,
    ) -> Outcome<B> {
        self.check(bus.wiring())?;
        self.prepare_change(bus.wiring(), settings, None);
        self.run_async(bus, Effect::Syncs, &|controller, steps| {
            sequence::resume(controller, settings, steps);
        })
        .await
    }

    pub async fn configure_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        settings: &Settings,
        previous: Option<&Settings>,
    ) -> Outcome<B> {
        if !self.needs_change(bus.wiring(), settings, previous) {
            return Ok(());
        }
        let previous = self.prepare_change(bus.wiring(), settings, previous);
        self.run_async(bus, Effect::of_change(previous), &|controller, steps| {
            sequence::configure(controller, settings, previous, steps);
        })
        .await
    }

    pub fn write_async<'frame, B: AsyncBus>(
        &mut self,
        bus: &mut B,
        changes: &mut impl Changes<'frame>,
    ) -> impl Future<Output = Outcome<B>> {
        self.drive(bus, Effect::Flushes, |engine, chips, wiring| {
            engine.next(chips, wiring, Job::Flush(changes))
        })
    }

    pub async fn power_off_async<B: AsyncBus>(&mut self, bus: &mut B) -> Outcome<B> {
        self.check(bus.wiring())?;
        let outcome = self.run_async(bus, Effect::Unsyncs, &C::power_off).await;
        if let (true, Some(time)) = (outcome.is_err(), self.power_off_reset(bus.wiring())) {
            // A charge pump must not be left running. The first error is the one to report.
            self.state.before_reset(true);
            _ = bus.set_reset(true).await;
            _ = bus.wait(time).await;
            _ = bus.close(self.protocol(bus.wiring()).idle).await;
        }
        outcome
    }

    pub async fn set_lines_low_async<B: AsyncBus>(&mut self, bus: &mut B) -> Outcome<B> {
        self.prepare_lines_low(bus.wiring());
        bus.set_lines_low().await.map_err(Error::Hal)
    }

    pub async fn send_steps_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        sequence: impl Fn(&mut dyn Steps),
    ) -> Outcome<B> {
        let own = self.prepare_own_steps(bus.wiring())?;
        let sequence =
            move |controller: &C, steps: &mut dyn Steps| own.around(controller, steps, &sequence);
        self.drive(bus, Effect::Keeps, move |engine, chips, wiring| {
            engine.next(chips, wiring, Job::Steps(&sequence))
        })
        .await
    }

    /// As a trait object, so that all of the driver's own sequences share one loop.
    fn run_async<B: AsyncBus>(
        &mut self,
        bus: &mut B,
        effect: Effect,
        sequence: &(dyn Fn(&C, &mut dyn Steps) + Sync),
    ) -> impl Future<Output = Outcome<B>> {
        self.drive(bus, effect, move |engine, chips, wiring| {
            engine.next(chips, wiring, Job::Steps(sequence))
        })
    }

    /// Carries out the engine's operations. `next` lends it the job only between awaits, so the future
    /// can be `Send`.
    async fn drive<'frame, B: AsyncBus>(
        &mut self,
        bus: &mut B,
        effect: Effect,
        mut next: impl for<'a> FnMut(&'a mut Engine<'frame, CHIPS>, &mut Self, Wiring) -> Option<Op<'a>>,
    ) -> Outcome<B> {
        let mut engine = Engine::new(self, bus, effect);
        let mut failure = None;
        while let Some(op) = next(&mut engine, self, bus.wiring()) {
            let answer = perform(bus, op, &self.controller).await;
            if let Err(cause) = engine.note(self, bus.wiring(), answer) {
                // The first error is the one to report.
                failure.get_or_insert(cause);
            }
        }
        failure.map_or(Ok(()), |cause| Err(cause.into()))
    }
}

/// Gives the status, if that is what was asked for and the bus can read.
async fn perform<B: AsyncBus>(
    bus: &mut B,
    op: Op<'_>,
    controller: &impl Controller,
) -> Result<Option<u8>, B::Error> {
    let Protocol { idle, strobe, .. } = controller.protocol(bus.wiring().interface);
    match op {
        Op::Open => bus.open(idle, strobe).await,
        Op::Write(select, register, bytes) => bus.write(select, register, bytes, strobe).await,
        Op::Status(select, register) => return bus.read(select, register, strobe).await,
        Op::Wait(time) => bus.wait(time).await,
        Op::Reset(held) => bus.set_reset(held).await,
        Op::Close => bus.close(idle).await,
    }
    .map(|()| None)
}
