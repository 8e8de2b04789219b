//! A screen on a simulated module, kept in step with its model.

use std::fmt::Debug;

use glcd::prelude::*;
use glcd::profiles::Profile;
use glcd_sim::{Glass, Module, Sim};

use super::model::cover;
use super::{Driver, Model, Outcome, Shape, Wiring};

pub type Full = FullFrame<256, 8>;
pub type Exact = ExactFrame<256, 8>;
pub type Paged = PageFrame<240>;

/// One call that an application makes.
#[derive(Clone, Copy, Debug)]
pub enum Step {
    Init,
    Draw(Shape),
    Rotate(Rotation),
    Mirror(bool),
    Invert(bool),
    Scroll(i32),
    Flush,
    Refresh,
    On(bool),
    Sleep,
    Wake,
    PowerOff,
}

/// How an application uses each kind of buffer.
pub trait Frame: Buffer + Default {
    /// Draws or scrolls in the buffer, if it holds a picture.
    fn edit(screen: &mut Screen<Driver, Self>, step: Step);
    fn flush(screen: &mut Screen<Driver, Self>, model: &Model) -> Outcome;
    /// Follows `init` and `refresh`, which can only send a picture that the buffer holds.
    fn redraw(screen: &mut Screen<Driver, Self>, model: &Model) -> Outcome;
}

macro_rules! whole_frames {
    ($($frame:ty),*) => {$(
        impl Frame for $frame {
            fn edit(screen: &mut Screen<Driver, Self>, step: Step) {
                match step {
                    Step::Draw(shape) => shape.draw(screen).unwrap(),
                    Step::Scroll(rows) => screen.scroll(rows),
                    _ => {}
                }
            }

            fn flush(screen: &mut Screen<Driver, Self>, _: &Model) -> Outcome {
                screen.flush()
            }

            fn redraw(_: &mut Screen<Driver, Self>, _: &Model) -> Outcome {
                Ok(())
            }
        }
    )*};
}

whole_frames!(Full, Exact);

impl<const COLUMNS: usize> Frame for PageFrame<COLUMNS> {
    fn edit(_: &mut Screen<Driver, Self>, _: Step) {}

    fn flush(screen: &mut Screen<Driver, Self>, model: &Model) -> Outcome {
        let bytes = model.bytes();
        screen.render(|canvas| {
            cover(canvas, &bytes);
            Ok(())
        })
    }

    fn redraw(screen: &mut Screen<Driver, Self>, model: &Model) -> Outcome {
        Self::flush(screen, model)
    }
}

pub struct Rig<B = Exact> {
    pub sim: Sim,
    pub screen: Screen<Driver, B>,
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
    pub fn new(profile: impl Into<Profile>, wiring: Wiring) -> Self {
        let profile = profile.into();
        Self::on(profile.into(), profile, wiring)
    }

    pub fn on(module: Module, profile: impl Into<Profile>, wiring: Wiring) -> Self {
        let (profile, sim) = (
            profile.into(),
            Sim::new(module.with_interface(wiring.interface())),
        );
        let mut rig = Self::with_driver(wiring.connect(profile, &sim), &sim);
        rig.label = format!("{}, {wiring:?}, {}", profile.name(), rig.label);
        rig
    }

    pub fn with_driver(driver: Driver, sim: &Sim) -> Self {
        let (width, height) = sim.lcd().module().size();
        Self {
            sim: sim.clone(),
            screen: Screen::new(driver, B::default()),
            model: Model::new(width, height),
            flushed: Glass::blank(width, height),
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
        match step {
            Step::Draw(shape) => shape.draw(&mut self.model).unwrap(),
            Step::Rotate(rotation) => self.model.rotate(rotation),
            Step::Mirror(mirrored) => self.model.mirror(mirrored),
            Step::Invert(inverted) => self.model.inverted = inverted,
            Step::Scroll(rows) => self.model.scroll(rows),
            Step::Init => (self.flushed, self.on, self.asleep) = (self.model.glass(), true, false),
            Step::Flush | Step::Refresh => self.flushed = self.model.glass(),
            Step::On(on) => self.on = on,
            Step::Sleep | Step::PowerOff => self.asleep = true,
            Step::Wake => self.asleep = false,
        }
    }

    /// `None` if the glass shows what it should.
    pub fn difference(&self) -> Option<String> {
        let blank = Glass::blank(self.flushed.width(), self.flushed.height());
        self.sim.glass().diff(if self.on && !self.asleep {
            &self.flushed
        } else {
            &blank
        })
    }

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
