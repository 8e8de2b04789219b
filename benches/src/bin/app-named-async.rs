//! The printer application, async, on a module chosen by name from the whole catalogue.

#![no_std]
#![no_main]

use glcd_benches::app::{self, named, printer::Printer};
use glcd_benches::buses;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run_async::<Printer>(named::display(buses::m6800()), &mut named::Frame::new())
}
