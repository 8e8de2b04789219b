//! A settings menu on the ATmega2560, with its fonts in flash.

use core::{arch::asm, convert::Infallible, hint::black_box as b};

use embedded_hal::delay::DelayNs;
use glcd::bus::{Spi, SpiPins};
use glcd::text::{Alignment, ProportionalFont};
use glcd::{DrawMode::*, prelude::*, shapes::SurfaceExt};
use glcd_macros::font_bytes;

use crate::board::{self, mark};
use crate::ours::start;
use crate::span::{BETWEEN_SPANS, finish, must};

#[derive(Clone, Copy)]
struct Flash(*const u8);

impl glcd::Storage for Flash {
    type Error = Infallible;

    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), Infallible> {
        let mut address = self.0.wrapping_add(offset as usize);
        for byte in into {
            // SAFETY: `lpm` only reads.
            unsafe {
                asm!("lpm {}, Z+", out(reg) *byte, inout("Z") address, options(pure, readonly, nostack, preserves_flags))
            }
        }
        Ok(())
    }
}

font_bytes!(#[unsafe(link_section = ".progmem.data")] static REGULAR_BYTES = u8g2 = "helvR08_tr");
font_bytes!(#[unsafe(link_section = ".progmem.data")] static BOLD_BYTES = u8g2 = "helvB08_tr");
const REGULAR: ProportionalFont<Flash> = ProportionalFont::checked(&REGULAR_BYTES)
    .with_storage(Flash((&raw const REGULAR_BYTES).cast()));
const BOLD: ProportionalFont<Flash> =
    ProportionalFont::checked(&BOLD_BYTES).with_storage(Flash((&raw const BOLD_BYTES).cast()));

fn menu(on: &mut impl Surface, selected: i32) {
    let rect = |x, y, width, height| Rectangle::new(Point::new(x, y), Size::new(width, height));
    static ROWS: [(&str, &str); 4] = [
        ("Temperature", "72.4 C"),
        ("Fan speed", "1450 rpm"),
        ("Backlight", "Auto"),
        ("Language", "English"),
    ];
    BOLD.draw_aligned(on, b("Settings"), Point::new(64, 8), Alignment::Center, Set);
    on.fill_area(&rect(0, 12, 128, 1), Set);
    let mut y = 23;
    for &(label, value) in &ROWS {
        REGULAR.draw(on, b(label), Point::new(3, y), Set);
        REGULAR.draw_aligned(on, b(value), Point::new(120, y), Alignment::Right, Set);
        y += 12;
    }
    on.fill_area(&rect(0, 15 + 12 * selected, 123, 12), Xor);
    on.draw_shape(&rect(124, 14, 4, 50), Set);
    on.fill_area(&rect(125, 15 + 12 * selected, 2, 12), Set);
}

/// The board's delay as one routine: only start-up waits, so its speed does not matter.
struct Delay;

impl DelayNs for Delay {
    #[inline(never)]
    fn delay_ns(&mut self, ns: u32) {
        // Four cycles a round at the least, so 250 ns.
        for _ in 0..=ns >> 7 {
            // SAFETY: does nothing.
            unsafe { asm!("nop", options(nomem, nostack, preserves_flags)) }
        }
    }
}

/// Span 2 is the first frame, and span 1 the move to the second row.
#[inline(always)]
pub fn run(buffer: &mut impl Buffer) -> ! {
    board::start_spi();
    let pins = SpiPins {
        a0: board::a0(),
        reset: board::spi_reset(),
    };
    let bus = Spi::new(crate::spi::Spi, pins, Delay);
    let mut screen = start(
        St7565::new(&profiles::XRDG_G12864B2FDTGWSNN_10, bus),
        buffer,
    );
    for step in 0..b(2u8) {
        mark(2 - step);
        must(screen.render(|canvas| {
            menu(canvas, step.into());
            Ok(())
        }));
        mark(BETWEEN_SPANS);
    }
    finish()
}
