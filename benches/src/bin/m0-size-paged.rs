//! Start-up, one tick and the font on Cortex-M0, with one page at a time.

#![no_std]
#![no_main]

use glcd_benches::ours::{Paged, Xrdg, one_tick};

glcd_benches::publish_ram!(Paged, glcd::Screen<Xrdg, &mut Paged>);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    one_tick(&mut Paged::new())
}
