//! The temperature, and its history.

use core::convert::Infallible;

use embedded_graphics::primitives::Line;
use glcd::{
    prelude::*,
    text::{Font, fonts::ascii::FONT_5X8},
};

const DIGITS: Font = include!(concat!(env!("OUT_DIR"), "/digits.rs"));

const DEGREE: Bitmap = Bitmap::checked(3, 3, &[0b010, 0b101, 0b010]);

const READING: &str = "72.4";
const READOUT_HEIGHT: u32 = 15;

/// Percent of the plot's height, oldest first.
const HISTORY: [i32; 17] = [
    8, 10, 22, 48, 78, 96, 90, 66, 50, 52, 68, 80, 78, 69, 66, 70, 73,
];

pub fn draw(surface: &mut impl Surface, area: Rectangle) -> Result<(), Infallible> {
    let taken = if area.size.height >= 2 * READOUT_HEIGHT {
        Size::new(0, READOUT_HEIGHT)
    } else {
        Size::new(DIGITS.size_of(READING).width + 15, 0)
    };
    let drop = if taken.height == 0 {
        area.size.height as i32 / 2 + 4
    } else {
        11
    };
    readout(surface, area.top_left + Point::new(0, drop));
    history(
        surface,
        Rectangle::new(area.top_left + taken, area.size.saturating_sub(taken)),
    )
}

fn readout(surface: &mut impl Surface, baseline: Point) {
    let end = DIGITS.draw(surface, READING, baseline, DrawMode::Set);
    surface.draw_bitmap(&DEGREE, end + Point::new(2, -9), DrawMode::Set);
    FONT_5X8.draw(surface, "C", end + Point::new(6, -4), DrawMode::Set);
}

fn history(surface: &mut impl Surface, area: Rectangle) -> Result<(), Infallible> {
    let (width, height) = (area.size.width as i32 - 3, area.size.height as i32 - 3);
    if width < 2 || height < 2 {
        return Ok(());
    }
    let origin = area.top_left + Point::new(2, height);
    let mut rule = |from: Point, to: Point| {
        surface.fill_solid(
            &Rectangle::with_corners(origin + from, origin + to),
            BinaryColor::On,
        )
    };
    rule(Point::zero(), Point::new(width, 0))?;
    rule(Point::zero(), Point::new(0, -height))?;
    for quarter in 0..=4 {
        let (x, y) = (width * quarter / 4, -height * quarter / 4);
        rule(Point::new(x, 0), Point::new(x, 2))?;
        rule(Point::new(-2, y), Point::new(0, y))?;
    }

    let mut last = origin - Point::new(0, level(0, width, height));
    for x in 1..=width {
        let next = origin + Point::new(x, -level(x, width, height));
        // Not a styled line, which brings the code for thick ones.
        let line = Line::new(last, next).points();
        surface.draw_iter(line.map(|point| Pixel(point, BinaryColor::On)))?;
        let shade = (next.y + 2..origin.y).filter(|y| x % 2 == 0 && (y + x / 2) % 2 == 0);
        surface.draw_iter(shade.map(|y| Pixel(Point::new(next.x, y), BinaryColor::On)))?;
        last = next;
    }
    Ok(())
}

/// The history's height at `x`, between samples.
fn level(x: i32, width: i32, height: i32) -> i32 {
    let place = x * (HISTORY.len() as i32 - 1);
    let (sample, past) = ((place / width) as usize, place % width);
    let next = HISTORY[(sample + 1).min(HISTORY.len() - 1)];
    (HISTORY[sample] * (width - past) + next * past) * height / (100 * width)
}
