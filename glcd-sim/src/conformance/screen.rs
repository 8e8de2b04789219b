//! A screen with any buffer, in either form.

use std::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use glcd_core::{Buffer, ExactFrame, FullFrame, PageFrame, Panel, Screen, SummedFrame};

use super::driver::{Erased, Outcome};
use crate::Glass;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Form {
    Blocking,
    Async,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Frame {
    Full,
    Exact,
    Page,
    Summed,
    SummedPages,
}

impl Frame {
    pub const ALL: [Self; 5] = [
        Self::Full,
        Self::Exact,
        Self::Page,
        Self::Summed,
        Self::SummedPages,
    ];
}

/// A call that touches the bus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Init,
    Resume,
    /// A flush, or with a page buffer a render.
    Flush,
    /// A slice of either.
    Slice(usize),
    Refresh,
    Contrast(u8),
    DisplayOn(bool),
    Sleep,
    Wake,
    PowerOff,
    LinesLow,
}

pub(super) enum AnyScreen {
    Full(Box<Screen<Erased, FullFrame<512, 8>>>),
    Exact(Box<Screen<Erased, ExactFrame<512, 8>>>),
    Page(Box<Screen<Erased, PageFrame<128>>>),
    WidePage(Box<Screen<Erased, PageFrame<256>>>),
    Summed(Box<Screen<Erased, SummedFrame<128, 32>>>),
    SummedPages(Box<Screen<Erased, SummedFrame<128, 32, 2>>>),
}

/// Evaluates `$whole` or `$paged` on the screen inside, or one expression on either.
macro_rules! with_screen {
    ($any:expr, $screen:ident => $either:expr) => {
        with_screen!($any, $screen => $either, else $either)
    };
    ($any:expr, $screen:ident => $whole:expr, else $paged:expr) => {
        match $any {
            AnyScreen::Full($screen) => $whole,
            AnyScreen::Exact($screen) => $whole,
            AnyScreen::Summed($screen) => $whole,
            #[allow(unused_variables)]
            AnyScreen::SummedPages($screen) => $paged,
            #[allow(unused_variables)]
            AnyScreen::Page($screen) => $paged,
            #[allow(unused_variables)]
            AnyScreen::WidePage($screen) => $paged,
        }
    };
}
pub(super) use with_screen;

fn paint(
    picture: &Glass,
    target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
) -> Result<(), Infallible> {
    let dots = (0..picture.height()).flat_map(|y| (0..picture.width()).map(move |x| (x, y)));
    let lit = dots.filter(|&(x, y)| picture.dot(x, y));
    target.draw_iter(lit.map(|(x, y)| Pixel(Point::new(x as i32, y as i32), BinaryColor::On)))
}

/// The steps that any buffer takes alike. A flush renders `picture`.
fn run<B: Buffer>(screen: &mut Screen<Erased, B>, step: Step, picture: &Glass) -> Outcome {
    match step {
        Step::Init => screen.init(),
        Step::Resume => screen.resume(),
        Step::Flush | Step::Slice(_) => screen.render(|canvas| paint(picture, canvas)),
        Step::Refresh => screen.refresh(),
        Step::Contrast(level) => screen.set_contrast(level),
        Step::DisplayOn(on) => screen.set_display_on(on),
        Step::Sleep => screen.sleep(),
        Step::Wake => screen.wake(),
        Step::PowerOff => screen.power_off(),
        Step::LinesLow => screen.set_lines_low(),
    }
}

async fn run_async<B: Buffer>(
    screen: &mut Screen<Erased, B>,
    step: Step,
    picture: &Glass,
) -> Outcome {
    match step {
        Step::Init => screen.init_async().await,
        Step::Resume => screen.resume_async().await,
        Step::Flush | Step::Slice(_) => screen.render_async(|canvas| paint(picture, canvas)).await,
        Step::Refresh => screen.refresh_async().await,
        Step::Contrast(level) => screen.set_contrast_async(level).await,
        Step::DisplayOn(on) => screen.set_display_on_async(on).await,
        Step::Sleep => screen.sleep_async().await,
        Step::Wake => screen.wake_async().await,
        Step::PowerOff => screen.power_off_async().await,
        Step::LinesLow => screen.set_lines_low_async().await,
    }
}

impl AnyScreen {
    pub fn new(driver: Erased, frame: Frame) -> Self {
        match (frame, driver.geometry().columns) {
            (Frame::Full, _) => Self::Full(Screen::new(driver, FullFrame::new()).into()),
            (Frame::Exact, _) => Self::Exact(Screen::new(driver, ExactFrame::new()).into()),
            (Frame::Summed, _) => Self::Summed(Screen::new(driver, SummedFrame::new()).into()),
            (Frame::SummedPages, _) => {
                Self::SummedPages(Screen::new(driver, SummedFrame::new()).into())
            }
            (Frame::Page, ..=128) => Self::Page(Screen::new(driver, PageFrame::new()).into()),
            (Frame::Page, _) => Self::WidePage(Screen::new(driver, PageFrame::new()).into()),
        }
    }

    /// Takes a step, and says whether a slice left anything. The blocking form never yields.
    pub async fn take(&mut self, step: Step, form: Form, picture: &Glass) -> Outcome<bool> {
        let done = |outcome: Outcome| outcome.map(|()| false);
        with_screen!(self, screen => match (step, form) {
            (Step::Flush, Form::Blocking) => done(screen.flush()),
            (Step::Flush, Form::Async) => done(screen.flush_async().await),
            (Step::Slice(bytes), Form::Blocking) => screen.flush_slice(bytes),
            (Step::Slice(bytes), Form::Async) => screen.flush_slice_async(bytes).await,
            (_, Form::Blocking) => done(run(screen, step, picture)),
            (_, Form::Async) => done(run_async(screen, step, picture).await),
        }, else match (step, form) {
            (Step::Slice(bytes), Form::Blocking) => screen.render_slice(bytes, |canvas| paint(picture, canvas)),
            (Step::Slice(bytes), Form::Async) => screen.render_slice_async(bytes, |canvas| paint(picture, canvas)).await,
            (_, Form::Blocking) => done(run(screen, step, picture)),
            (_, Form::Async) => done(run_async(screen, step, picture).await),
        })
    }
}
