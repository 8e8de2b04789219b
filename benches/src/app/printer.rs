//! A 3D printer's status screen: three fonts, icons, shapes and numbers.

use core::hint::black_box;

use embedded_graphics::primitives::RoundedRectangle;
use glcd::text::{Alignment, ProportionalFont};
use glcd::{DrawMode::*, prelude::*, shapes::SurfaceExt};
use glcd_macros::font;

use super::{Scene, field::Field};

pub static SMALL: ProportionalFont = font!(u8g2 = "5x7_tr");
pub static SERIF: ProportionalFont = font!(u8g2 = "ncenB08_tr");
pub static BOLD: ProportionalFont = font!(u8g2 = "helvB12_tr");

pub const fn rect(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

pub const fn rounded(area: Rectangle, radius: u32) -> RoundedRectangle {
    RoundedRectangle::with_equal_corners(area, Size::new(radius, radius))
}

/// `y` is U8g2's baseline, the row below the letters.
pub fn write(
    on: &mut impl Surface,
    font: &ProportionalFont,
    text: &str,
    x: i32,
    y: i32,
    mode: DrawMode,
) {
    font.draw(on, black_box(text), Point::new(x, y - 1), mode);
}

pub fn align(
    on: &mut impl Surface,
    font: &ProportionalFont,
    text: &str,
    x: i32,
    y: i32,
    to: Alignment,
) {
    font.draw_aligned(on, black_box(text), Point::new(x, y - 1), to, Set);
}

/// Bands 3 dots wide on a slope, in page format: 3/8 of the dots are on.
pub const fn pattern<const N: usize>(width: usize, slope: usize) -> [u8; N] {
    let (mut bytes, mut i) = ([0; N], 0);
    while i < N * 8 {
        let (x, y) = (i % width, i / width);
        if (x + slope * y) % 8 < 3 {
            bytes[y / 8 * width + x] |= 1 << (y % 8);
        }
        i += 1;
    }
    bytes
}

static ICONS: [Bitmap; 3] = [
    Bitmap::checked(16, 16, &pattern::<32>(16, 1)),
    Bitmap::checked(16, 16, &pattern::<32>(16, 2)),
    Bitmap::checked(16, 16, &pattern::<32>(16, 3)),
];

#[derive(Default)]
pub struct Printer {
    gauges: [Field; 3],
    position: Field,
    percent: Field,
    clock: Field,
    done: u32,
}

impl Scene for Printer {
    #[inline(always)]
    fn new(step: u32) -> Self {
        let mut this = Self {
            done: black_box(47),
            ..Self::default()
        };
        this.gauges[0]
            .number(214 + step, 1)
            .text("/")
            .number(215, 1);
        this.gauges[1].number(60, 1).text("/").number(60, 1);
        this.gauges[2].number(100, 1).text("%");
        this.position
            .text("X ")
            .number(112, 1)
            .text(".")
            .number(4 + step, 1);
        this.position
            .text("  Y ")
            .number(87, 1)
            .text("  Z ")
            .number(12, 1)
            .text(".")
            .number(60, 2);
        this.percent.number(this.done, 1).text("%");
        this.clock
            .number(1, 2)
            .text(":")
            .number(23, 2)
            .text(":")
            .number(44 + step, 2);
        this
    }

    fn draw(&self, on: &mut impl Surface) {
        let mut x = 21;
        for (icon, gauge) in ICONS.iter().zip(&self.gauges) {
            on.draw_bitmap(icon, Point::new(x - 8, 1), Set);
            align(on, &SMALL, gauge.as_str(), x, 26, Alignment::Center);
            x += 43;
        }
        on.fill_area(&rect(0, 28, 128, 9), Set);
        write(on, &SMALL, self.position.as_str(), 5, 36, Clear);
        write(on, &BOLD, self.percent.as_str(), 0, 52, Set);
        on.draw_shape(&rounded(rect(38, 41, 90, 10), 3), Set);
        on.fill_area(&rect(40, 43, (self.done * 220) >> 8, 6), Set);
        write(on, &SMALL, "benchy_v2.gcode", 0, 62, Set);
        align(on, &SERIF, self.clock.as_str(), 127, 63, Alignment::Right);
    }
}
