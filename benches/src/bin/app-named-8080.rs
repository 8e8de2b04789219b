//! The printer application, by name, on a board whose parallel bus is the 8080.

#![no_std]
#![no_main]

use glcd_benches::app::{self, named, printer::Printer};
use glcd_benches::buses;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run::<Printer>(named::display(buses::i8080()), &mut named::Frame::new())
}
