//! The frame and the tick on an ATmega2560, through the st7565 crate.

#![no_std]
#![no_main]

use glcd_benches::peer::{self, Buffer};
use glcd_benches::span::finish;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut buffer = Buffer::new();
    peer::frame_and_tick(&mut peer::start(&mut buffer));
    finish()
}
