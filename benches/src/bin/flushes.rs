//! A screen of scattered changes on four families: blocking, async and in slices.

#![no_std]
#![no_main]

use glcd::AsyncPageDisplay;
use glcd::prelude::*;
use glcd_benches::buses::block_on;
use glcd_benches::ours::Exact;
use glcd_benches::span::{count, finish, must};
use glcd_benches::spans::{is_listed, ks0108, ssd1306, st7565, st7920, start};
use glcd_benches::wanted;

/// Three spans from `first`. Each flushes a dot in every seventh column of every page.
#[inline(never)]
fn scattered(first: u8, display: impl PageDisplay + AsyncPageDisplay) {
    let mut buffer = Exact::new();
    let screen = &mut start(display, &mut buffer, None);
    for span in (first..first + 3).filter(|&span| is_listed(option_env!("GLCD_SPANS"), span)) {
        must(screen.clear(BinaryColor::Off));
        must(screen.flush());
        let dot = |index| Pixel(Point::new(index % 19 * 7, index / 19 * 8), BinaryColor::On);
        must(screen.draw_iter((0..19 * 8).map(dot)));
        match span - first {
            0 => count(span, screen, |screen| must(screen.flush())),
            1 => count(span, screen, |screen| must(block_on(screen.flush_async()))),
            _ => count(span, screen, |screen| while must(screen.flush_slice(32)) {}),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    if wanted!(131, 132, 133) {
        scattered(131, st7565());
    }
    if wanted!(134, 135, 136) {
        scattered(134, ssd1306());
    }
    if wanted!(137, 138, 139) {
        scattered(137, ks0108());
    }
    if wanted!(140, 141, 142) {
        scattered(140, st7920());
    }
    finish()
}
