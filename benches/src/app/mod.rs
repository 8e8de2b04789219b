//! Whole applications: start up, then show a screen twice. Span 2 is the first frame, and span 1
//! the second.

mod field;
pub mod named;
pub mod printer;

use core::hint::black_box;

use glcd::AsyncPageDisplay;
use glcd::prelude::*;

use crate::board::mark;
use crate::buses::{self, block_on};
use crate::span::{BETWEEN_SPANS, finish, must};

pub const MODULE: &glcd::st7565::St7565Profile = &profiles::XRDG_G12864B2FDTGWSNN_10;

/// A screen's data, made once a frame, and its drawing code, run once for each page.
pub trait Scene {
    /// `step` is 0 for the first frame and 1 for the second.
    fn new(step: u32) -> Self;
    fn draw(&self, on: &mut impl Surface);
}

#[inline(always)]
pub fn st7565() -> St7565<buses::Serial> {
    St7565::new(MODULE, buses::spi())
}

#[inline(always)]
pub fn show<S: Scene>(screen: &mut Screen<impl PageDisplay, impl Buffer>, step: u32) {
    let scene = S::new(black_box(step));
    must(screen.render(|canvas| {
        scene.draw(canvas);
        Ok(())
    }));
}

#[inline(always)]
pub fn run<S: Scene>(display: impl PageDisplay, buffer: &mut impl Buffer) -> ! {
    let mut screen = Screen::new(display, buffer);
    must(screen.init());
    for step in 0..black_box(2) {
        mark(2 - step as u8);
        show::<S>(&mut screen, step);
        mark(BETWEEN_SPANS);
    }
    finish()
}

#[inline(always)]
pub fn run_async<S: Scene>(display: impl AsyncPageDisplay, buffer: &mut impl Buffer) -> ! {
    let mut screen = Screen::new(display, buffer);
    block_on(async {
        must(screen.init_async().await);
        for step in 0..black_box(2) {
            mark(2 - step as u8);
            let scene = S::new(black_box(step));
            let frame = screen.render_async(|canvas| {
                scene.draw(canvas);
                Ok(())
            });
            must(frame.await);
            mark(BETWEEN_SPANS);
        }
    });
    finish()
}
