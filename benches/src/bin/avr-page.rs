//! The menu on an ATmega2560, a page at a time.

#![no_std]
#![no_main]

use glcd_benches::menu;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    menu::run(&mut glcd::PageFrame::<128>::new())
}
