//! The frame and the tick on an ATmega2560, with an ST7565R on SPI.

#![no_std]
#![no_main]

use glcd_benches::{ours, span};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    ours::frame_and_ticks(ours::xrdg);
    span::finish()
}
