//! The pressure gauge.

use core::convert::Infallible;

use embedded_graphics::draw_target::DrawTargetExt;
use embedded_graphics::primitives::{Circle, Line, Primitive, PrimitiveStyle, Triangle};
use glcd::{prelude::*, text::fonts::ascii::FONT_5X8};

const THIN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
const SOLID: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(BinaryColor::On);

/// The scale is a half circle of this many steps, each of 25 kPa.
const STEPS: i32 = 16;
const READING: i32 = 10;
const CAPTION: &str = "250 kPa";
const CAPTION_HEIGHT: i32 = 12;

/// 256 times the sine of each step in a quarter circle.
const SINES: [i32; 9] = [0, 50, 98, 142, 181, 213, 237, 251, 256];

/// From the hub to a step of the scale, which starts on the left.
fn towards(step: i32, radius: i32) -> Point {
    let part = |steps: i32| (SINES[steps.unsigned_abs() as usize] * radius + 128) / 256;
    let from_top = step - STEPS / 2;
    Point::new(
        from_top.signum() * part(from_top),
        -part(STEPS / 2 - from_top.abs()),
    )
}

pub fn draw(surface: &mut impl Surface, area: Rectangle) -> Result<(), Infallible> {
    let (width, height) = (area.size.width as i32, area.size.height as i32);
    let caption_height = if height >= 2 * CAPTION_HEIGHT + 4 {
        CAPTION_HEIGHT
    } else {
        0
    };
    let radius = ((width - 1) / 2).min(height - caption_height - 4).max(1);
    let spare = height - radius - caption_height - 4;
    let hub = area.top_left + Point::new((width - 1) / 2, spare / 2 + radius);

    let upper_half = Rectangle::with_corners(area.top_left, hub + Point::new(radius, 0));
    Circle::with_center(hub, 2 * radius as u32 + 1)
        .into_styled(THIN)
        .draw(&mut surface.clipped(&upper_half))?;
    for step in (0..=STEPS).step_by(if radius < 20 { 4 } else { 1 }) {
        let length = if step % 4 == 0 { radius / 5 + 1 } else { 2 };
        Line::new(
            hub + towards(step, radius - length),
            hub + towards(step, radius - 1),
        )
        .into_styled(THIN)
        .draw(surface)?;
    }

    let across = towards(READING - STEPS / 2, 1 + radius / 24);
    Triangle::new(
        hub + across,
        hub - across,
        hub + towards(READING, radius * 4 / 5),
    )
    .into_styled(SOLID)
    .draw(surface)?;
    Circle::with_center(hub, if radius < 20 { 5 } else { 7 })
        .into_styled(SOLID)
        .draw(surface)?;

    if caption_height > 0 {
        let half = FONT_5X8.size_of(CAPTION).width as i32 / 2;
        FONT_5X8.draw(
            surface,
            CAPTION,
            hub + Point::new(1 - half, CAPTION_HEIGHT + 1),
            DrawMode::Set,
        );
    }
    Ok(())
}
