//! Start-up, one tick and the font on Cortex-M0, with change marks.

#![no_std]
#![no_main]

use glcd_benches::ours::{Marks, Xrdg, one_tick};

glcd_benches::publish_ram!(Marks, glcd::Screen<Xrdg, &mut Marks>);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    one_tick(&mut Marks::new())
}
