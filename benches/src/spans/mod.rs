//! What the images `spans` and `flushes` share.

pub mod drawing;

use glcd::prelude::*;

use crate::buses;
use crate::span::must;

pub use crate::app::st7565;

#[inline(always)]
pub fn ks0108() -> impl PageDisplay + glcd::AsyncPageDisplay {
    Ks0108::new(&profiles::GDM12864A, buses::m6800())
}

#[inline(always)]
pub fn ssd1306() -> impl PageDisplay + glcd::AsyncPageDisplay {
    Ssd1306::new(&profiles::SSD1306_128X64, buses::i2c())
}

#[inline(always)]
pub fn st7920() -> impl PageDisplay + glcd::AsyncPageDisplay {
    St7920::new(&profiles::ST7920_128X64, buses::three_wire())
}

#[inline(always)]
pub fn start<D: PageDisplay, B: Buffer>(
    display: D,
    buffer: B,
    turn: Option<Rotation>,
) -> Screen<D, B> {
    let mut screen = Screen::new(display, buffer);
    must(screen.init());
    if let Some(turn) = turn {
        screen.set_rotation(turn);
    }
    screen
}

/// Whether the image is to hold any of these spans. `cargo xtask bench --spans` leaves the others
/// out, for a quick build.
#[macro_export]
macro_rules! wanted {
    ($($span:expr),+) => {
        const { $($crate::spans::is_listed(option_env!("GLCD_SPANS"), $span))||+ }
    };
}

/// `list` has a `1` at the index of each span that is wanted.
pub const fn is_listed(list: Option<&str>, span: u8) -> bool {
    match list {
        Some(list) => list.as_bytes()[span as usize] == b'1',
        None => true,
    }
}
