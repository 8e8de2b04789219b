//! The printer application, with a `SummedFrame` that holds one page.

#![no_std]
#![no_main]

use glcd_benches::app::{self, printer::Printer};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run::<Printer>(app::st7565(), &mut glcd::SummedFrame::<128, 8, 1>::new())
}
