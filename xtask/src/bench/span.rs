//! The spans, and the pictures that the glass must show before and after each.
//!
//! The workloads are stated here a second time, in plain embedded-graphics, so that firmware
//! which draws less than it should cannot pass.

use std::convert::Infallible;

use clap::ValueEnum;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::BinaryColor::{self, On};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use glcd_sim::Glass;

use super::screens;
use super::work::Work;

pub type Drawn = Result<(), Infallible>;

/// Around the flush that follows a span which only draws.
const SHOW: u32 = 20;
const SCREEN: Size = Size::new(128, 64);
const WIDE_SCREEN: Size = Size::new(192, 64);
pub const PEN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const FONT: MonoTextStyle<BinaryColor> = MonoTextStyle::new(&FONT_6X10, On);

/// A measured piece of work, by its marker value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Span {
    Frame = 2,
    /// The frame, on 192x64.
    WideFrame = 3,
    Tick = 5,
    TickPlain = 6,
    TickMarks = 7,
    TickPaged = 8,
    Fill = 11,
    Text = 12,
    Lines = 13,
    Circle = 14,
    Bitmap = 15,
    Proportional = 31,
    BigDigits = 32,
    Chinese = 33,
    Menu = 34,
    Chart = 35,
    Disc = 36,
    RoundedBox = 37,
    Triangle = 38,
    TickTurned = 39,
    TickScrolled = 40,
    OwnLines = 41,
    OwnCircle = 42,
}

impl Span {
    pub fn work(self) -> Work {
        Work {
            name: crate::shell::name_of(&self),
            shown_by: self.only_draws().then_some(SHOW),
            before: Some(self.picture_before()),
            ..Work::numbered(self as u32, self.picture_after())
        }
    }

    /// Whether the picture reaches the glass only in a flush after the span.
    fn only_draws(self) -> bool {
        !matches!(
            self,
            Self::Frame
                | Self::WideFrame
                | Self::Tick
                | Self::TickPlain
                | Self::TickMarks
                | Self::TickPaged
                | Self::TickTurned
                | Self::TickScrolled
                | Self::Menu
        )
    }

    pub fn picture_before(self) -> Glass {
        let mut picture = Glass::blank(SCREEN.width, SCREEN.height);
        let Ok(()) = match self {
            _ if self == Self::Frame || self.only_draws() => Ok(()),
            Self::WideFrame => return Glass::blank(WIDE_SCREEN.width, WIDE_SCREEN.height),
            Self::TickTurned => return turned_tick("12:34:56"),
            Self::Menu => screens::menu(&mut picture, 0),
            _ => tick(&mut picture, "12:34:56", 40),
        };
        picture
    }

    pub fn picture_after(self) -> Glass {
        let mut picture = Glass::blank(SCREEN.width, SCREEN.height);
        let target = &mut picture;
        let Ok(()) = match self {
            Self::Frame => return noise(SCREEN),
            Self::WideFrame => return noise(WIDE_SCREEN),
            Self::Tick
            | Self::TickPlain
            | Self::TickMarks
            | Self::TickPaged
            | Self::TickScrolled => tick(target, "12:34:57", 40),
            Self::TickTurned => return turned_tick("12:34:57"),
            Self::Proportional => screens::proportional(target),
            Self::BigDigits => screens::big_digits(target),
            Self::Chinese => screens::chinese(target),
            Self::Menu => screens::menu(target, 1),
            Self::Chart => screens::chart(target),
            Self::Disc => screens::disc(target),
            Self::RoundedBox => screens::rounded_box(target),
            Self::Triangle => screens::triangle(target),
            Self::Fill => {
                target.fill_solid(&Rectangle::new(Point::new(5, 3), Size::new(100, 50)), On)
            }
            Self::Text => (7..=57)
                .step_by(10)
                .try_for_each(|y| text(target, "The quick brown fox 1", 0, y)),
            Self::Lines | Self::OwnLines => (0..16).try_for_each(|i| {
                Line::new(Point::zero(), Point::new(127, 4 * i))
                    .into_styled(PEN)
                    .draw(target)
            }),
            Self::Circle | Self::OwnCircle => Circle::with_center(Point::new(64, 32), 61)
                .into_styled(PEN)
                .draw(target),
            Self::Bitmap => paste(&noise(Size::new(32, 32)), Point::new(13, 5), target),
        };
        picture
    }
}

/// The noise bytes laid out in page order over `size`.
pub fn noise(size: Size) -> Glass {
    let mut r = 1;
    let bytes: Vec<u32> = (0..size.width * size.height / 8)
        .map(|i| {
            r = (5 * r + 1) % 256;
            r ^ (i >> 6)
        })
        .collect();
    Glass::from_fn(size.width, size.height, |x, y| {
        bytes[(y / 8 * size.width + x) as usize] >> (y % 8) & 1 == 1
    })
}

/// Draws `picture` with its top left corner `at`.
pub fn paste<D>(picture: &Glass, at: Point, target: &mut D) -> Result<(), D::Error>
where
    D: DrawTarget<Color = BinaryColor>,
{
    let points = picture.bounding_box().points();
    target.draw_iter(points.map(|p| Pixel(at + p, picture.dot(p.x as u32, p.y as u32).into())))
}

fn turned_tick(clock: &str) -> Glass {
    let mut picture = Glass::blank(SCREEN.height, SCREEN.width);
    let Ok(()) = tick(&mut picture, clock, 8);
    turned(&picture)
}

/// The top of the picture is at the right edge of the glass.
pub fn turned(picture: &Glass) -> Glass {
    Glass::from_fn(SCREEN.width, SCREEN.height, |x, y| {
        picture.dot(y, SCREEN.width - 1 - x)
    })
}

fn tick(target: &mut Glass, clock: &str, clock_x: i32) -> Drawn {
    target.bounding_box().into_styled(PEN).draw(target)?;
    text(target, "Boiler 2    running", 4, 11)?;
    text(target, clock, clock_x, 33)?;
    target.fill_solid(&Rectangle::new(Point::new(4, 48), Size::new(80, 10)), On)
}

fn text(target: &mut Glass, text: &str, x: i32, baseline: i32) -> Drawn {
    Text::new(text, Point::new(x, baseline), FONT)
        .draw(target)
        .map(drop)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn firmware_that_does_nothing_fails_every_span() {
        for span in Span::value_variants() {
            assert!(span.picture_before() != span.picture_after(), "{span:?}");
        }
    }

    #[test]
    fn noise_starts_with_6_31_156() {
        let columns = ".#.\n##.\n###\n.##\n.##\n...\n...\n..#\n";
        assert_eq!(noise(Size::new(3, 8)), Glass::from_art(columns));
    }
}
