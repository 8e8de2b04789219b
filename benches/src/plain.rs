//! The workloads as unmodified embedded-graphics calls, for any driver.

use core::hint::black_box;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

use crate::workload::*;

pub const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
const STYLE: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_6X10, BinaryColor::On);

pub fn noise_frame<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    static NOISE: [u8; 1024] = noise();
    let area = Rectangle::new(Point::zero(), SCREEN);
    target.draw_iter(area.points().map(|point| {
        let byte = NOISE[(point.y / 8 * 128 + point.x) as usize];
        Pixel(point, (byte >> (point.y % 8) & 1 == 1).into())
    }))
}

pub fn tick<D: DrawTarget<Color = BinaryColor>>(
    target: &mut D,
    clock: &str,
) -> Result<(), D::Error> {
    target.clear(BinaryColor::Off)?;
    black_box(Rectangle::new(Point::zero(), SCREEN))
        .into_styled(PEN)
        .draw(target)?;
    Text::new(black_box(TITLE), black_box(TITLE_AT), STYLE).draw(target)?;
    Text::new(black_box(clock), black_box(CLOCK_AT), STYLE).draw(target)?;
    target.fill_solid(&black_box(BAR), BinaryColor::On)
}

pub fn fill<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    target.fill_solid(&black_box(FILL), black_box(BinaryColor::On))
}

pub fn text<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    for origin in sentence_origins() {
        Text::new(black_box(SENTENCE), black_box(origin), STYLE).draw(target)?;
    }
    Ok(())
}

pub fn lines<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    for i in 0..16 {
        Line::new(Point::zero(), Point::new(127, black_box(4 * i)))
            .into_styled(PEN)
            .draw(target)?;
    }
    Ok(())
}

pub fn circle<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    black_box(Circle::with_center(Point::new(64, 32), 61))
        .into_styled(PEN)
        .draw(target)
}

pub fn bitmap<D: DrawTarget<Color = BinaryColor>>(target: &mut D) -> Result<(), D::Error> {
    static ROWS: [u8; BITMAP_BYTES] = bitmap_by_rows();
    let raw = ImageRaw::<BinaryColor>::new(black_box(&ROWS), BITMAP_SIDE as u32);
    Image::new(&raw, black_box(BITMAP_AT)).draw(target)
}

const fn bitmap_by_rows() -> [u8; BITMAP_BYTES] {
    let mut rows = [0; BITMAP_BYTES];
    let mut dot = 0;
    while dot < BITMAP_SIDE * BITMAP_SIDE {
        let (x, y) = (dot % BITMAP_SIDE, dot / BITMAP_SIDE);
        let lit = BITMAP[y / 8 * BITMAP_SIDE + x] >> (y % 8) & 1;
        rows[dot / 8] |= lit << (7 - dot % 8);
        dot += 1;
    }
    rows
}
