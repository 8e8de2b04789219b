//! A boiler's instrument panel. It knows no controller, bus or buffer: its picture depends only on
//! the size of the screen.
#![no_std]
#![deny(clippy::float_arithmetic)]

mod gauge;
mod header;
mod plot;

use core::convert::Infallible;

use glcd::{Error, prelude::*};

/// Starts the display and shows the panel.
pub fn run<D: PageDisplay>(screen: &mut Screen<D, impl Buffer>) -> Result<(), Error<D::HalError>> {
    screen.init()?;
    screen.render(draw)
}

/// Draws the panel on a blank surface.
pub fn draw(surface: &mut impl Surface) -> Result<(), Infallible> {
    let screen = surface.size();
    header::draw(surface)?;

    let top = header::HEIGHT + 2;
    let body = Size::new(screen.width, screen.height.saturating_sub(top));
    let (dial, offset) = if body.width > body.height * 5 / 4 {
        let dial = Size::new((body.width * 7 / 16).min(body.height * 3 / 2), body.height);
        (dial, Size::new(dial.width + 4, 0))
    } else {
        let dial = Size::new(body.width, body.height * 7 / 16);
        (dial, Size::new(0, dial.height + 4))
    };
    let corner = Point::new(0, top as i32);
    gauge::draw(surface, Rectangle::new(corner, dial))?;
    plot::draw(
        surface,
        Rectangle::new(corner + offset, body.saturating_sub(offset)),
    )
}

/// The panel without its gauge, whose curves take more flash than an ATmega328P has.
pub fn draw_small(surface: &mut impl Surface) -> Result<(), Infallible> {
    header::draw(surface)?;
    let top = Size::new(0, header::HEIGHT + 2);
    let body = Rectangle::new(Point::zero() + top, surface.size().saturating_sub(top));
    plot::draw(surface, body)
}
