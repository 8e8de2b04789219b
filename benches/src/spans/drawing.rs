//! Text, shapes and bitmaps, each by glcd's fastest call. None flushes.

use core::hint::black_box as b;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Ellipse, Line, Triangle};
use glcd::shapes::{Arc, Degrees, SurfaceExt};
use glcd::text::{ProportionalFont, fonts::ascii::FONT_5X7};
use glcd::{DrawMode::*, prelude::*};
use glcd_macros::font;

use crate::app::Scene;
use crate::app::printer::*;

static LARGE: ProportionalFont = font!(u8g2 = "ncenB14_tr");
static HUGE: ProportionalFont = font!(u8g2 = "logisoso32_tn");
static CJK: ProportionalFont = font!(u8g2 = "wqy12_t_gb2312");
static PICTURE: Bitmap = Bitmap::checked(120, 56, &pattern::<840>(120, 1));
static TALL: Bitmap = Bitmap::checked(56, 120, &pattern::<840>(56, 1));

const LINE: &str = "Pack my box with 5 dozen.";
const ON: BinaryColor = BinaryColor::On;
const ELLIPSE: Ellipse = Ellipse::with_center(at(64, 32), Size::new(101, 41));

const fn at(x: i32, y: i32) -> Point {
    Point::new(x, y)
}

macro_rules! pieces {
    ($($name:ident($on:ident) $body:block)*) => {$(pub fn $name($on: &mut impl Surface) $body)*};
}

pieces! {
    small(on) { for i in 0..9 { write(on, &SMALL, LINE, 1, 6 + 7 * i, Set) } }
    small_mono(on) { for i in 0..9 { FONT_5X7.draw(on, b(LINE), at(1, 5 + 7 * i), Set); } }
    large(on) { for i in 0..3 { write(on, &LARGE, "Weight 4 kg", 2, 17 + 20 * i, Set) } }
    huge(on) { write(on, &HUGE, "23:59", 13, 45, Set) }
    cjk(on) { for i in 0..4 { write(on, &CJK, "喷嘴加热完毕请装耗材", 3, 13 + 15 * i, Set) } }
    clipped(on) {
        write(on, &LARGE, "Weight 4 kg", 2, 7, Set);
        write(on, &LARGE, "Weight 4 kg net", -9, 36, Set);
        write(on, &LARGE, "Weight 4 kg", 2, 69, Set);
    }
    marquee(on) {
        let text = "Now playing: Symphony No. 9 in D minor, Op. 125 - IV. Presto, Allegro assai - Berlin Philharmonic, 1963";
        write(on, &SERIF, text, b(-150), 30, Set);
    }
    list(on) {
        let mut pane = on.viewport(&b(rect(10, 13, 100, 37)));
        for i in 0..20 { write(&mut pane, &SERIF, "Track number nine.mp3", 1, 9 + 11 * i - 47, Set) }
    }
    large_xor(on) { for i in 0..3 { write(on, &LARGE, "Weight 4 kg", 2, 17 + 20 * i, Xor) } }
    narrow(on) { for i in 0..10 { write(on, &SERIF, "Flow 12.5", 2, 11 + 12 * i, Set) } }
    narrow_huge(on) { for i in 0..3 { write(on, &HUGE, "59", 9, 37 + 41 * i, Set) } }
    circles(on) { for i in 0..24 { on.draw_shape(&b(Circle::with_center(at(8 + 15 * (i % 8), 11 + 19 * (i / 8)), 7)), Set) } }
    discs(on) { for i in 0..24 { on.fill_shape(&b(Circle::with_center(at(8 + 15 * (i % 8), 11 + 19 * (i / 8)), 7)), Set) } }
    ellipse(on) { on.draw_shape(&b(ELLIPSE), Set) }
    ellipse_filled(on) { on.fill_shape(&b(ELLIPSE), Set) }
    ellipse_xor(on) { on.draw_shape(&b(ELLIPSE), Xor) }
    arc(on) { on.draw_shape(&b(Arc::new(Circle::with_center(at(64, 32), 57), Degrees(135), Degrees(270))), Set) }
    thick(on) { on.stroke_shape(&b(Line::new(at(10, 55), at(117, 9))), 3, Set) }
    steep(on) { for i in 0..16 { on.draw_shape(&b(Line::new(at(8 * i, 0), at(8 * i + 3, 63))), Set) } }
    short(on) { for i in 0..32 { on.draw_shape(&b(Line::new(at(3 * i + 5, 20 + i), at(3 * i + 9, 17 + i))), Set) } }
    buttons(on) { for i in 0..6 { on.draw_shape(&b(rounded(rect(2 + 42 * (i % 3), 9 + 26 * (i / 3), 38, 17), 4)), Set) } }
    xor(on) { on.fill_area(&b(rect(13, 11, 101, 37)), Xor) }
    pixels(on) { for i in 0..256 { let Ok(()) = Pixel(b(at((i * 37) & 127, ((i * 11) >> 2) & 63)), ON).draw(on); } }
    boxes(on) { for i in 0..64 { on.fill_area(&b(rect(8 * (i % 16), 5 + 13 * (i / 16), 3, 5)), Set) } }
    arrows(on) {
        for i in 0..8 { on.fill_shape(&b(Triangle::new(at(15 * i + 3, 20), at(15 * i + 9, 25), at(15 * i + 3, 30))), Set) }
    }
    picture(on) { on.draw_bitmap(b(&PICTURE), b(at(3, 5)), Copy) }
    picture_clipped(on) { on.draw_bitmap(b(&PICTURE), b(at(-7, -3)), Xor) }
    picture_tall(on) { on.draw_bitmap(b(&TALL), b(at(5, 3)), Copy) }
    picture_plain(on) {
        static ROWS: [u8; 840] = {
            let (mut rows, mut i) = ([0; 840], 0);
            while i < 840 { rows[i] = 0xe0u8.rotate_left(i as u32 / 15); i += 1 }
            rows
        };
        let Ok(()) = Image::new(&ImageRaw::<BinaryColor>::new(b(&ROWS), 120), b(at(3, 5))).draw(on);
    }
}

/// The printer screen, with an arc, an ellipse and a thick line over it.
pub struct Gauge(Printer);

impl Scene for Gauge {
    fn new(step: u32) -> Self {
        Self(Printer::new(step))
    }

    fn draw(&self, on: &mut impl Surface) {
        self.0.draw(on);
        arc(on);
        ellipse(on);
        thick(on);
    }
}

/// Ten lines of text on a screen that is turned by 90°.
pub struct Portrait;

impl Scene for Portrait {
    fn new(_: u32) -> Self {
        Self
    }

    fn draw(&self, on: &mut impl Surface) {
        narrow(on)
    }
}
