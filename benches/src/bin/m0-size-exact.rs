//! Start-up, one tick and the font on Cortex-M0, with the exact buffer.

#![no_std]
#![no_main]

use glcd_benches::ours::{Exact, Xrdg, one_tick};

glcd_benches::publish_ram!(Exact, glcd::Screen<Xrdg, &mut Exact>);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    one_tick(&mut Exact::new())
}
