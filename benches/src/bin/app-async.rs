//! The printer application, through the async calls.

#![no_std]
#![no_main]

use glcd_benches::app::{self, printer::Printer};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run_async::<Printer>(app::st7565(), &mut glcd::ExactFrame::<128, 8>::new())
}
