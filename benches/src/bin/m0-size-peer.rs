//! Start-up, one tick and the font on Cortex-M0, through the st7565 crate.

#![no_std]
#![no_main]

use glcd_benches::peer::{self, Buffer, Display};
use glcd_benches::span::{finish, must};
use glcd_benches::{publish_ram, workload};

publish_ram!(Buffer, Display);

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut buffer = Buffer::new();
    must(peer::tick(&mut peer::start(&mut buffer), workload::CLOCK));
    finish()
}
