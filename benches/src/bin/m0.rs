//! Every span on Cortex-M0, with an ST7565R on SPI.

#![no_std]
#![no_main]

use glcd::Screen;
use glcd_benches::ours::{self, Exact, Marks, xrdg};
use glcd_benches::span::{Span, finish, measure, measure_drawing, must};
use glcd_benches::{plain, workload};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    ours::frame_and_ticks(xrdg);
    plain_tick();

    let mut buffer = Marks::new();
    let screen = &mut ours::start(xrdg(), &mut buffer);
    measure_drawing(Span::Fill, screen, plain::fill, Screen::flush);
    measure_drawing(Span::Text, screen, ours::text, Screen::flush);
    measure_drawing(Span::Lines, screen, plain::lines, Screen::flush);
    measure_drawing(Span::Circle, screen, plain::circle, Screen::flush);
    measure_drawing(Span::Bitmap, screen, ours::bitmap, Screen::flush);
    finish()
}

#[inline(never)]
fn plain_tick() {
    let tick = |screen: &mut Screen<_, _>, clock| {
        let Ok(()) = plain::tick(screen, clock);
        screen.flush()
    };
    let mut buffer = Exact::new();
    let screen = &mut ours::start(xrdg(), &mut buffer);
    must(tick(screen, workload::CLOCK_BEFORE));
    measure(Span::TickPlain, screen, |screen| {
        tick(screen, workload::CLOCK)
    });
}
