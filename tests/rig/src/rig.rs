//! A screen on a simulated module, kept in step with its model.

use std::fmt::Debug;

use embedded_graphics::prelude::*;
use glcd_core::module::Entry;
use glcd_core::{Buffer, ExactFrame, FullFrame, PageDisplay, PageFrame, Screen, SummedFrame};
use glcd_sim::{Glass, Module, Sim, SimDisplay};

use crate::model::cover;
use crate::{Lcd, Model, Outcome, Shape, Step, Wiring, blank, connect, connect_async, simulated};

/// A frame with a mark for each byte. Like the next five, it is large enough for every module.
pub type Full = FullFrame<512, 8>;
/// A frame in which four bytes share each mark.
pub type SharedMarks = FullFrame<128, 32>;
/// A frame and a copy of what was sent.
pub type Exact = ExactFrame<512, 8>;
/// One page of the widest glass.
pub type Paged = PageFrame<256>;
/// A frame and a checksum of each tile.
pub type Summed = SummedFrame<256, 16>;
/// One page, and a checksum of each tile.
pub type SummedPage = SummedFrame<256, 16, 1>;

/// A started screen on a simulated module, on its usual bus.
pub fn start<B: Buffer + Default>(module: impl Into<Entry>) -> (Sim, Screen<Lcd, B>) {
    start_with(module.into(), connect)
}

/// As [`start`], for async calls too.
pub fn start_async<B: Buffer + Default>(module: impl Into<Entry>) -> (Sim, Screen<SimDisplay, B>) {
    start_with(module.into(), connect_async)
}

fn start_with<D: PageDisplay, B: Buffer + Default>(
    entry: Entry,
    connect: fn(Entry, &Sim) -> D,
) -> (Sim, Screen<D, B>) {
    let sim = Sim::new(simulated(entry));
    let mut screen = Screen::new(connect(entry, &sim), B::default());
    screen.init().unwrap();
    (sim, screen)
}

/// How an application uses each kind of buffer.
pub trait Frame: Buffer + Default {
    /// Draws or scrolls in the buffer, if it holds a picture.
    fn edit(screen: &mut Screen<Lcd, Self>, step: Step);
    /// Sends the picture.
    fn flush(screen: &mut Screen<Lcd, Self>, model: &Model) -> Outcome;
    /// Follows `init` and `refresh`, which can only send a picture that the buffer holds.
    fn redraw(screen: &mut Screen<Lcd, Self>, model: &Model) -> Outcome;
}

macro_rules! whole_frames {
    ($($frame:ty),*) => {$(
        impl Frame for $frame {
            fn edit(screen: &mut Screen<Lcd, Self>, step: Step) {
                match step {
                    Step::Draw(shape) => shape.draw(screen).unwrap(),
                    Step::Scroll(rows) => screen.scroll(rows),
                    _ => {}
                }
            }

            fn flush(screen: &mut Screen<Lcd, Self>, _: &Model) -> Outcome {
                screen.flush()
            }

            fn redraw(_: &mut Screen<Lcd, Self>, _: &Model) -> Outcome {
                Ok(())
            }
        }
    )*};
}

whole_frames!(Full, SharedMarks, Exact, Summed);

macro_rules! paged_frames {
    ($($frame:ty),*) => {$(
        impl Frame for $frame {
            fn edit(_: &mut Screen<Lcd, Self>, _: Step) {}

            fn flush(screen: &mut Screen<Lcd, Self>, model: &Model) -> Outcome {
                let bytes = model.bytes();
                screen.render(|canvas| {
                    cover(canvas, &bytes);
                    Ok(())
                })
            }

            fn redraw(screen: &mut Screen<Lcd, Self>, model: &Model) -> Outcome {
                Self::flush(screen, model)
            }
        }
    )*};
}

paged_frames!(Paged, SummedPage);

/// Takes each [`Step`] on a screen and on its model, and compares the glass.
pub struct Rig<B = Exact> {
    /// The module.
    pub sim: Sim,
    /// What is under test.
    pub screen: Screen<Lcd, B>,
    /// What it should do.
    pub model: Model,
    /// The model's glass at the last flush.
    flushed: Glass,
    on: bool,
    asleep: bool,
    /// Says which case of a loop failed.
    pub label: String,
}

impl<B: Frame> Rig<B> {
    /// On the module that the profile describes.
    pub fn new(profile: impl Into<Entry>, wiring: Wiring) -> Self {
        let entry = profile.into();
        Self::on(simulated(entry), entry, wiring)
    }

    /// The same, on its usual bus.
    pub fn usual(profile: impl Into<Entry>) -> Self {
        let entry = profile.into();
        Self::new(entry, Wiring::usual(entry))
    }

    /// On a module that may not be as the profile says.
    pub fn on(module: Module, profile: impl Into<Entry>, wiring: Wiring) -> Self {
        let entry = profile.into();
        let sim = Sim::new(module.with_interface(wiring.interface()));
        let mut rig = Self::with_driver(wiring.connect(entry, &sim), &sim);
        rig.label = format!("{}, {wiring:?}, {}", entry.name(), rig.label);
        rig
    }

    /// With a driver that the test has built.
    pub fn with_driver(driver: Lcd, sim: &Sim) -> Self {
        let size = Size::from(sim.lcd().module().size());
        Self {
            sim: sim.clone(),
            screen: Screen::new(driver, B::default()),
            model: Model::new(size),
            flushed: blank(size),
            on: true,
            asleep: false,
            label: std::any::type_name::<B>().into(),
        }
    }

    /// Started, and showing random dots.
    #[track_caller]
    pub fn started(mut self) -> Self {
        self.run([Step::Draw(Shape::Dots(0)), Step::Init]);
        self
    }

    /// Takes each step, and checks the glass and the limits after each that uses the bus.
    #[track_caller]
    pub fn run(&mut self, steps: impl IntoIterator<Item = Step>) {
        for step in steps {
            let before = self.sim.counters();
            assert_eq!(self.attempt(step), Ok(()), "{}: {step:?}", self.label);
            match step {
                Step::Draw(_)
                | Step::Rotate(_)
                | Step::Mirror(_)
                | Step::Invert(_)
                | Step::Scroll(_) => {
                    assert_eq!(
                        self.sim.counters(),
                        before,
                        "{}: {step:?} used the bus",
                        self.label
                    );
                }
                _ => self.check(step),
            }
        }
    }

    /// Takes a step on the model and on the screen, and checks nothing.
    pub fn attempt(&mut self, step: Step) -> Outcome {
        self.model_takes(step);
        let screen = &mut self.screen;
        match step {
            Step::Draw(_) | Step::Scroll(_) => B::edit(screen, step),
            Step::Rotate(rotation) => screen.set_rotation(rotation),
            Step::Mirror(mirrored) => screen.set_mirrored(mirrored),
            Step::Invert(inverted) => screen.set_inverted(inverted),
            Step::Init => screen
                .init()
                .and_then(|()| B::redraw(screen, &self.model))?,
            Step::Refresh => screen
                .refresh()
                .and_then(|()| B::redraw(screen, &self.model))?,
            Step::Flush => B::flush(screen, &self.model)?,
            Step::On(on) => screen.set_display_on(on)?,
            Step::Sleep => screen.sleep()?,
            Step::Wake => screen.wake()?,
            Step::PowerOff => screen.power_off()?,
        }
        Ok(())
    }

    fn model_takes(&mut self, step: Step) {
        self.model.take(step);
        match step {
            Step::Init => (self.flushed, self.on, self.asleep) = (self.model.glass(), true, false),
            Step::Flush | Step::Refresh => self.flushed = self.model.glass(),
            Step::On(on) => self.on = on,
            Step::Sleep | Step::PowerOff => self.asleep = true,
            Step::Wake => self.asleep = false,
            _ => {}
        }
    }

    /// `None` if the glass shows what it should.
    pub fn difference(&self) -> Option<String> {
        let blank = blank(self.flushed.size());
        self.sim.glass().diff(if self.on && !self.asleep {
            &self.flushed
        } else {
            &blank
        })
    }

    /// The glass shows what it should, and no limit was broken.
    #[track_caller]
    pub fn check(&self, after: impl Debug) {
        let (difference, report) = (self.difference(), self.sim.report());
        assert!(
            difference.is_none() && report.is_clean(),
            "{}, after {after:?}:\n{}{report}",
            self.label,
            difference.unwrap_or_default(),
        );
    }
}
