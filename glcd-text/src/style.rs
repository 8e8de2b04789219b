//! Text with colours, decorations and line breaks.

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::Font;

/// Which row of a line its position names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Baseline {
    /// The top row.
    Top,
    /// The middle row.
    Middle,
    /// The row on which letters stand.
    #[default]
    Alphabetic,
    /// The bottom row.
    Bottom,
}

/// How to draw text. It gives the same dots as embedded-graphics' `Text` with a `MonoTextStyle`.
///
/// ```
/// use glcd::prelude::*;
/// use glcd::text::{Baseline, TextStyle, fonts::iso_8859_1::FONT_6X10};
///
/// const ALARM: TextStyle = TextStyle::new(&FONT_6X10, BinaryColor::Off)
///     .with_background(BinaryColor::On)
///     .with_baseline(Baseline::Top);
///
/// fn alarm(surface: &mut impl Surface) {
///     ALARM.draw(surface, "Too hot:\n97 °C", Point::zero());
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextStyle<'a> {
    font: &'a Font<'a>,
    colour: BinaryColor,
    background: Option<BinaryColor>,
    baseline: Baseline,
    underlined: bool,
    struck_through: bool,
}

impl<'a> TextStyle<'a> {
    /// Plain text, with whatever is behind it showing through.
    pub const fn new(font: &'a Font<'a>, colour: BinaryColor) -> Self {
        Self {
            font,
            colour,
            background: None,
            baseline: Baseline::Alphabetic,
            underlined: false,
            struck_through: false,
        }
    }

    /// Fills the space behind the text.
    #[must_use]
    pub const fn with_background(self, colour: BinaryColor) -> Self {
        Self {
            background: Some(colour),
            ..self
        }
    }

    /// Sets which row a position names.
    #[must_use]
    pub const fn with_baseline(self, baseline: Baseline) -> Self {
        Self { baseline, ..self }
    }

    /// Underlines the text.
    #[must_use]
    pub const fn with_underline(self) -> Self {
        Self {
            underlined: true,
            ..self
        }
    }

    /// Strikes the text through.
    #[must_use]
    pub const fn with_strikethrough(self) -> Self {
        Self {
            struck_through: true,
            ..self
        }
    }

    /// Draws text, whose lines may end in `\n` or `\r\n`, and gives the point where it ends.
    pub fn draw(&self, surface: &mut impl Surface, text: &str, at: Point) -> Point {
        let (mut start, mut end) = (at, at);
        for line in text.split('\n') {
            end = self.draw_line(surface, line.strip_suffix('\r').unwrap_or(line), start);
            start.y = start.y.saturating_add(self.font.height.into());
        }
        end
    }

    fn draw_line(&self, surface: &mut impl Surface, line: &str, at: Point) -> Point {
        let font = self.font;
        let above = match self.baseline {
            Baseline::Top => 0,
            Baseline::Middle => font.height.saturating_sub(1) / 2,
            Baseline::Alphabetic => font.baseline,
            Baseline::Bottom => font.height.saturating_sub(1),
        };
        let top_left = Point::new(at.x, at.y.saturating_sub(above.into()));
        let size = font.size_of(line);
        let area = Rectangle::new(top_left, size);
        if let Some(background) = self.background {
            let Ok(()) = surface.fill_solid(&area, background);
        }
        let mode = if self.colour.is_on() {
            DrawMode::Set
        } else {
            DrawMode::Clear
        };
        font.draw_glyphs(surface, font.glyphs_of(line), &area, mode);
        for (wanted, rule) in [
            (self.underlined, font.underline),
            (self.struck_through, font.strikethrough),
        ] {
            if wanted {
                let start = Point::new(at.x, top_left.y.saturating_add(rule.offset.into()));
                let area = Rectangle::new(start, Size::new(size.width, rule.thickness.into()));
                let Ok(()) = surface.fill_solid(&area, self.colour);
            }
        }
        Point::new(at.x.saturating_add_unsigned(size.width), at.y)
    }
}
