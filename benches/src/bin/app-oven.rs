//! The oven example, with an `ExactFrame`. Span 2 opens its menu, and span 1 is a step down it.

#![no_std]
#![no_main]

use core::hint::black_box;

use glcd::ui::{Event, Instant};
use glcd::{ExactFrame, Screen};
use glcd_benches::span::{BETWEEN_SPANS, finish, must};
use glcd_benches::{app::st7565, board::mark};
use glcd_oven::Oven;

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let mut buffer = ExactFrame::<128, 8>::new();
    let mut screen = Screen::new(st7565(), &mut buffer);
    must(screen.init());
    let mut oven = Oven::new(Instant(0));
    // The compiler must not know the events or the time, or it could leave out whole screens.
    for &(span, event) in black_box(&[(2, Event::Select), (1, Event::Turn(1))][..]) {
        let now = black_box(Instant(0));
        mark(span);
        oven.handle(event, now);
        must(oven.update(&mut screen, now));
        mark(BETWEEN_SPANS);
    }
    finish()
}
