//! The title bar.

use core::convert::Infallible;

use glcd::{prelude::*, text::fonts::ascii::FONT_5X8};

pub const HEIGHT: u32 = 9;

const TITLE: &str = "BOILER 2";
const CLOCK: &str = "12:34";
const FLAME: Bitmap = Bitmap::checked(6, 7, &[0x30, 0x7c, 0x4f, 0x5e, 0x78, 0x34]);

pub fn draw(surface: &mut impl Surface) -> Result<(), Infallible> {
    let width = surface.size().width;
    surface.fill_solid(
        &Rectangle::new(Point::zero(), Size::new(width, HEIGHT)),
        BinaryColor::On,
    )?;
    surface.draw_bitmap(&FLAME, Point::new(2, 1), DrawMode::Clear);
    let end = FONT_5X8.draw(surface, TITLE, Point::new(11, 6), DrawMode::Clear);

    let clock = Point::new(
        width as i32 - FONT_5X8.size_of(CLOCK).width as i32 - 1,
        end.y,
    );
    if clock.x > end.x + 2 {
        FONT_5X8.draw(surface, CLOCK, clock, DrawMode::Clear);
    }
    Ok(())
}
