//! The printer application, on a module chosen by name from the whole catalogue.

#![no_std]
#![no_main]

use glcd_benches::app::{self, named, printer::Printer};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run::<Printer>(named::display(), &mut named::Frame::new())
}
