//! Every span on Cortex-M0, through the st7565 crate.

#![no_std]
#![no_main]

use glcd_benches::peer::{self, Buffer, Display};
use glcd_benches::plain;
use glcd_benches::span::{Span, finish, measure_drawing};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut buffer = Buffer::new();
    let display = &mut peer::start(&mut buffer);

    peer::frame_and_tick(display);
    measure_drawing(Span::Fill, display, plain::fill, Display::flush);
    measure_drawing(Span::Text, display, plain::text, Display::flush);
    measure_drawing(Span::Lines, display, plain::lines, Display::flush);
    measure_drawing(Span::Circle, display, plain::circle, Display::flush);
    measure_drawing(Span::Bitmap, display, plain::bitmap, Display::flush);
    finish()
}
