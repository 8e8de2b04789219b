//! The printer application, with an arc, an ellipse and a thick line added.

#![no_std]
#![no_main]

use glcd_benches::{app, spans::drawing::Gauge};

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    app::run::<Gauge>(app::st7565(), &mut glcd::ExactFrame::<128, 8>::new())
}
