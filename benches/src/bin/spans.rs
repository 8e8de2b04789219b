//! The pieces of whole applications, timed one by one. docs/benchmarks.md lists them.

#![no_std]
#![no_main]

use glcd::Rotation::{Deg90, Deg180};
use glcd::prelude::*;
use glcd_benches::app::{Scene, printer::Printer, show};
use glcd_benches::buses::block_on;
use glcd_benches::ours::{Exact, Marks, Paged};
use glcd_benches::span::{count, finish, must};
use glcd_benches::spans::drawing::{self, Portrait};
use glcd_benches::spans::{ks0108, ssd1306, st7565, st7920, start};
use glcd_benches::wanted;

/// The flush after a span that only draws, so that its picture can be checked.
const SHOW: u8 = 200;

#[inline(never)]
fn scene<S: Scene, B: Buffer>(
    span: u8,
    display: impl PageDisplay,
    buffer: impl FnOnce() -> B,
    turn: Option<Rotation>,
) {
    let mut buffer = buffer();
    let screen = &mut start(display, &mut buffer, turn);
    show::<S>(screen, 0);
    count(span, screen, |screen| show::<S>(screen, 1));
}

macro_rules! scenes {
    ($scene:ty, $display:expr, $turn:expr; $($span:literal $buffer:ident)*) => {$(
        if wanted!($span) {
            scene::<$scene, _>($span, $display, $buffer::new, $turn);
        }
    )*};
}

macro_rules! draw {
    ($display:expr, $turn:expr; $($span:literal $piece:ident)*) => {
        if wanted!($($span),*) {
            let mut buffer = Exact::new();
            let screen = &mut start($display, &mut buffer, $turn);
            $(if wanted!($span) {
                must(screen.clear(BinaryColor::Off));
                count($span, screen, |screen| drawing::$piece(screen));
                count(SHOW, screen, |screen| must(screen.flush()));
            })*
        }
    };
}

/// Flushes alone: after a change to every byte, and from span 125 after a step of the printer.
#[inline(never)]
fn flushes() {
    let mut buffer = Exact::new();
    let screen = &mut start(st7565(), &mut buffer, None);
    let change = |screen: &mut Screen<_, _>, span| {
        for step in 0..2 {
            must(screen.flush());
            must(screen.clear((span < 125 && step == 1).into()));
            if span >= 125 {
                Printer::new(step).draw(screen);
            }
        }
    };
    for span in 121..129 {
        if !glcd_benches::spans::is_listed(option_env!("GLCD_SPANS"), span) {
            continue;
        }
        change(screen, span);
        match span % 4 {
            1 => count(span, screen, |screen| must(screen.flush())),
            2 => count(span, screen, |screen| must(block_on(screen.flush_async()))),
            3 => count(span, screen, |screen| while must(screen.flush_slice(64)) {}),
            _ => count(span, screen, |screen| while must(screen.flush_slice(16)) {}),
        }
    }
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    scenes!(Printer, st7565(), None; 1 Exact 2 Marks 3 Paged);
    scenes!(Portrait, st7565(), Some(Deg90); 15 Paged);
    draw!(st7565(), None;
        21 small 22 small_mono 23 large 24 huge 25 cjk 26 clipped 27 marquee 28 list 29 large_xor
        41 circles 42 discs 43 ellipse 44 ellipse_filled 45 ellipse_xor 46 arc 47 thick 48 steep
        49 short 50 buttons 51 xor 52 pixels 53 boxes 54 arrows
        61 picture 62 picture_clipped 64 picture_plain);
    draw!(st7565(), Some(Deg90); 30 narrow 31 narrow_huge 63 picture_tall);
    draw!(st7565(), Some(Deg180); 32 large);
    draw!(ks0108(), Some(Deg180); 33 large 34 small);
    scenes!(Printer, ssd1306(), None; 101 Exact);
    scenes!(Printer, st7920(), None; 104 Exact 105 Marks);
    scenes!(Printer, ks0108(), None; 107 Exact);
    if wanted!(121, 122, 123, 124, 125, 126, 127, 128) {
        flushes();
    }
    finish()
}
