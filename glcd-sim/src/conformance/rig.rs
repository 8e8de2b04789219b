//! A screen on a simulated module, beside a plain model of the picture that it should show.

use std::cell::Cell;
use std::collections::VecDeque;
use std::fmt::Display;
use std::pin::pin;

use embedded_graphics_core::prelude::*;
use glcd_core::{Capabilities, Rotation};

use super::driver::{Erased, Outcome};
use super::screen::{AnyScreen, Form, Frame, Step, with_screen};
use super::{Coverage, Suite, Verdict};
use crate::hal::poll_at_most;
use crate::model::Rng;
use crate::{Glass, Register, Severity, Sim};

/// A future that takes more polls than this is taken never to finish.
const MOST_POLLS: usize = 5_000_000;
const STEPS_REMEMBERED: usize = 8;

/// Each with its chip and its value.
pub(super) type Registers = Vec<(usize, Register, u8)>;

pub(super) struct Setup<'a> {
    pub suite: &'a Suite,
    pub forms: &'a [Form],
    pub connect: &'a dyn Fn(&Sim) -> Erased,
    pub coverage: Cell<Coverage>,
}

impl Setup<'_> {
    /// A module just powered up.
    pub fn rig(&self, frame: Frame, form: Form, seed: u64) -> Rig<'_> {
        let module = self.suite.module.clone();
        let ((width, height), seed) = (module.size(), module.seed.wrapping_add(seed));
        let sim = Sim::new(module.with_seed(seed));
        sim.wires().board.constants.watching = true;
        Rig {
            setup: self,
            screen: AnyScreen::new((self.connect)(&sim), frame),
            sim,
            frame,
            form,
            picture: Glass::blank(width, height),
            view: View::default(),
            rng: Rng::new(seed),
            polls: 0,
            after_poll: Box::new(|_| ()),
            history: VecDeque::new(),
        }
    }

    /// A module that shows a picture.
    pub fn started(&self, frame: Frame, form: Form) -> Verdict<Rig<'_>> {
        let mut rig = self.rig(frame, form, 0);
        rig.take(Step::Init)?;
        rig.draw_all();
        rig.show()?;
        Ok(rig)
    }

    /// Runs `check` on a started module, with each of `frames` in each form.
    pub fn each(&self, frames: &[Frame], check: impl Fn(&mut Rig<'_>) -> Verdict) -> Verdict {
        for &frame in frames {
            for &form in self.forms {
                check(&mut self.started(frame, form)?)?;
            }
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct View {
    pub rotation: Rotation,
    pub mirrored: bool,
    pub inverted: bool,
}

pub(super) struct Rig<'a> {
    pub setup: &'a Setup<'a>,
    pub sim: Sim,
    screen: AnyScreen,
    pub frame: Frame,
    pub form: Form,
    /// As it is drawn, before it is turned.
    picture: Glass,
    view: View,
    pub rng: Rng,
    /// How often the last step was polled.
    pub polls: usize,
    /// What the rest of the firmware does whenever it gets to run.
    pub after_poll: Box<dyn FnMut(&Sim)>,
    history: VecDeque<String>,
}

/// Drawing, on the screen and the model alike.
impl Rig<'_> {
    pub fn capabilities(&self) -> Capabilities {
        with_screen!(&self.screen, screen => screen.capabilities())
    }

    /// Every chip's registers.
    pub fn registers(&self) -> Registers {
        let lcd = self.sim.lcd();
        let of_chip = |chip| {
            lcd.registers()
                .into_iter()
                .map(move |register| (chip, register))
        };
        let all = (0..self.setup.suite.module.chips()).flat_map(of_chip);
        all.filter_map(|(chip, register)| Some((chip, register, lcd.register(chip, register)?)))
            .collect()
    }

    pub fn is_whole(&self) -> bool {
        !matches!(self.frame, Frame::Page | Frame::SummedPages)
    }

    /// Sets a rectangle's dots, given each one's present state.
    fn draw(
        &mut self,
        (left, top): (u32, u32),
        size: Size,
        mut dot: impl FnMut(bool, &mut Rng) -> bool,
    ) {
        let mut pixels = Vec::new();
        for y in top..self.picture.height().min(top + size.height) {
            for x in left..self.picture.width().min(left + size.width) {
                let on = dot(self.picture.dot(x, y), &mut self.rng);
                pixels.push(Pixel(Point::new(x as i32, y as i32), on.into()));
            }
        }
        let Ok(()) = self.picture.draw_iter(pixels.iter().copied());
        let Ok(()) =
            with_screen!(&mut self.screen, screen => screen.draw_iter(pixels), else Ok(()));
    }

    pub fn draw_all(&mut self) {
        self.draw((0, 0), self.picture.size(), |_, rng| rng.bit());
    }

    /// Inverts a few dots that straddle a page boundary and the middle of the glass.
    pub fn draw_middle(&mut self) {
        let Size { width, height } = self.picture.size();
        let corner = (
            (width / 2).saturating_sub(2),
            (height / 2).saturating_sub(2),
        );
        self.draw(corner, Size::new(4, 4), |on, _| !on);
    }

    /// Inverts a small rectangle anywhere, and the last dot.
    pub fn draw_somewhere(&mut self) {
        let Size { width, height } = self.picture.size();
        let [x, y, across, down] =
            [width, height, 20, 12].map(|most| u32::from(self.rng.byte()) % most);
        self.draw((x, y), Size::new(across + 1, down + 1), |on, _| !on);
        self.draw((width - 1, height - 1), Size::new(1, 1), |on, _| !on);
    }

    /// Inverts a dot in every `step`th column of each page.
    pub fn draw_scattered(&mut self, step: usize) {
        let Size { width, height } = self.picture.size();
        for y in (0..height).step_by(8) {
            for x in (0..width).step_by(step) {
                self.draw((x, y), Size::new(1, 1), |on, _| !on);
            }
        }
    }

    /// Inverts the first eight rows.
    pub fn draw_top(&mut self) {
        self.draw((0, 0), Size::new(self.picture.width(), 8), |on, _| !on);
    }

    pub fn scroll(&mut self, rows: i32) {
        if !self.is_whole() {
            return;
        }
        self.note(format_args!("scroll({rows})"));
        with_screen!(&mut self.screen, screen => screen.scroll(rows), else ());
        let (old, height) = (&self.picture, self.picture.height());
        let moved = |x, y: u32| old.dot(x, (y as i32 + rows).rem_euclid(height as i32) as u32);
        self.picture = Glass::from_fn(old.width(), height, moved);
    }

    /// Changes the view, and draws a new picture for it.
    pub fn set_view(&mut self, view: View) {
        self.note(format_args!("{view:?}"));
        self.view = view;
        let size = with_screen!(&mut self.screen, screen => {
            screen.set_rotation(view.rotation);
            screen.set_mirrored(view.mirrored);
            screen.set_inverted(view.inverted);
            screen.size()
        });
        self.picture = Glass::blank(size.width, size.height);
        self.draw_all();
    }

    pub fn begin_refresh(&mut self) {
        self.note("begin_refresh");
        with_screen!(&mut self.screen, screen => screen.begin_refresh());
    }

    /// Starts the firmware again with a new driver, and draws the same upright picture.
    pub fn restart(&mut self) {
        self.note("a new screen");
        self.screen = AnyScreen::new((self.setup.connect)(&self.sim), self.frame);
        self.draw((0, 0), self.picture.size(), |on, _| on);
    }

    pub fn expected(&self) -> Glass {
        let (width, height) = self.setup.suite.module.size();
        Glass::from_fn(width, height, |x, y| {
            let (x, y) = match self.view.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (y, width - 1 - x),
                Rotation::Deg180 => (width - 1 - x, height - 1 - y),
                Rotation::Deg270 => (height - 1 - y, x),
            };
            let x = if self.view.mirrored {
                self.picture.width().wrapping_sub(x + 1)
            } else {
                x
            };
            self.picture.dot(x, y) != self.view.inverted
        })
    }
}

/// Steps, and what must hold after them.
impl Rig<'_> {
    /// Remembers what was done, to explain a violation.
    pub fn note(&mut self, what: impl Display) {
        if self.history.len() == STEPS_REMEMBERED {
            self.history.pop_front();
        }
        self.history.push_back(what.to_string());
    }

    pub fn require(&self, holds: bool, problem: impl Display) -> Verdict {
        if holds {
            return Ok(());
        }
        let (frame, form, history) = (
            self.frame,
            self.form,
            Vec::from(self.history.clone()).join(", "),
        );
        Err(format!(
            "{frame:?}Frame, {form:?}, after {history}:\n{problem}\n{}",
            self.sim.report()
        ))
    }

    /// Takes a step, unless it needs more than `polls`.
    pub fn attempt(&mut self, step: Step, polls: usize) -> Option<Outcome<bool>> {
        self.note(format_args!("{step:?}"));
        let mut future = pin!(self.screen.take(step, self.form, &self.picture));
        (1..=polls).find_map(|poll| {
            self.polls = poll;
            let outcome = poll_at_most(1, future.as_mut());
            (self.after_poll)(&self.sim);
            outcome
        })
    }

    /// Takes a step that must end, though it may fail.
    pub fn finish(&mut self, step: Step) -> Verdict<Outcome<bool>> {
        let outcome = self.attempt(step, MOST_POLLS);
        self.require(outcome.is_some(), "the future never finished")?;
        Ok(outcome.unwrap_or(Ok(false)))
    }

    /// Takes a step that must succeed, and says whether a slice left anything.
    pub fn take(&mut self, step: Step) -> Verdict<bool> {
        let outcome = self.finish(step)?;
        if let Err(error) = &outcome {
            self.require(false, format_args!("the call failed: {error:?}"))?;
        }
        self.require_no(Severity::Broken)?;
        self.require_deselected()?;
        let constant = self.sim.wires().board.constants.sent.take();
        if let Some(bytes) = constant {
            self.require(
                false,
                format_args!("a device was handed {bytes:02X?} from read-only memory"),
            )?;
        }
        Ok(outcome == Ok(true))
    }

    /// Flushes, and checks the picture.
    pub fn show(&mut self) -> Verdict {
        self.take(Step::Flush)?;
        self.require_picture()
    }

    /// Takes a step that leaves RAM to a page buffer's next render, and checks the picture.
    pub fn take_and_show(&mut self, step: Step) -> Verdict {
        self.take(step)?;
        if self.is_whole() {
            self.require_picture()
        } else {
            self.show()
        }
    }

    pub fn require_picture(&self) -> Verdict {
        match self.sim.glass().diff(&self.expected()) {
            Some(diff) => self.require(false, diff),
            None => Ok(()),
        }
    }

    pub fn require_registers(&self, expected: &Registers) -> Verdict {
        let mut pairs = self.registers().into_iter().zip(expected);
        match pairs.find(|(found, expected)| found != *expected) {
            Some(((chip, register, found), (.., expected))) => self.require(
                false,
                format_args!("{register:?} of chip {chip} is {found}, not {expected}"),
            ),
            None => Ok(()),
        }
    }

    pub fn require_no(&self, severity: Severity) -> Verdict {
        let (report, allowed) = (self.sim.report(), &self.setup.suite.allowed);
        let mut groups = report.groups().iter();
        match groups.find(|group| group.severity == severity && !allowed.contains(&group.kind)) {
            Some(group) => self.require(false, group),
            None => Ok(()),
        }
    }

    pub fn require_deselected(&self) -> Verdict {
        let chips = self.sim.lcd().selected_chips();
        let at_rest = chips.is_empty() || !self.setup.suite.module.connection().can_deselect();
        self.require(at_rest, format_args!("chips {chips:?} are still selected"))
    }

    /// Takes a step during which no command may change the glass.
    pub fn take_steadily(&mut self, step: Step) -> Verdict {
        self.sim.lcd().watch_for_flicker();
        self.take(step)?;
        let flickered = self.sim.lcd().flickered();
        self.require(!flickered, "the glass flickered")
    }
}
