//! A number, as large as it will go.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_text::Alignment;

use crate::format::Quantity;
use crate::label::{indent, write_cut};
use crate::pane::{area, sides, size};
use crate::{AnyFont, Format, Integer, Pane, Theme, Widget};

/// How far the text font is enlarged in a theme that has no large fonts.
const LARGEST_SCALE: u8 = 4;
/// The columns of an enlarged number's point, before scaling.
const POINT: i32 = 2;

/// A number and its unit, in the tallest of the theme's [large fonts](Theme::with_large) that fits.
///
/// If even the text font is too wide the unit is left out, and then the number: an ellipsis takes
/// its place, so that a wrong number is never shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reading<'a> {
    number: Quantity<'a>,
    alignment: Alignment,
}

impl<'a> Reading<'a> {
    /// A reading in the middle of its pane.
    pub fn new(value: impl Integer, format: Format<'a>) -> Self {
        Self {
            number: Quantity::new(value, format),
            alignment: Alignment::Center,
        }
    }

    /// Sets it to the left, in the centre or to the right.
    #[must_use]
    pub const fn with_alignment(mut self, alignment: Alignment) -> Self {
        self.alignment = alignment;
        self
    }
}

impl Widget for Reading<'_> {
    fn draw(&self, pane: &mut Pane<'_>) {
        let figure = Figure::largest(pane.theme(), self.number, pane.width, pane.height);
        let x = indent(self.alignment, pane.width - figure.width);
        figure.draw(pane, x, (pane.height - figure.height) >> 1);
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let (width, height) = sides(room);
        let figure = Figure::choose(theme, self.number, width, height, true);
        size(figure.width, figure.height)
    }
}

/// The fonts of a number and its unit.
#[derive(Clone, Copy)]
struct Style<'a> {
    font: &'a dyn AnyFont,
    scale: u8,
    unit: &'a str,
    /// The unit is in the text font.
    has_small_unit: bool,
}

/// A number laid out in one style.
#[derive(Clone, Copy)]
pub struct Figure<'a> {
    number: Quantity<'a>,
    style: Style<'a>,
    /// The column at which the unit starts.
    unit_x: i32,
    /// The rows of the digits, down to and including the baseline.
    digit_rows: i32,
    baseline: i32,
    pub width: i32,
    pub height: i32,
}

impl<'a> Figure<'a> {
    /// The tallest that fits, or else the number in the text font.
    pub fn largest(theme: &Theme<'a>, number: Quantity<'a>, width: i32, height: i32) -> Self {
        let mut figure = Self::choose(theme, number, width, height, false);
        if figure.width > width {
            (figure.style.unit, figure.width) = ("", figure.unit_x);
        }
        figure
    }

    /// Another number in the same style, if its font has the characters.
    pub fn restated(&self, theme: &Theme<'a>, number: Quantity<'a>) -> Option<Self> {
        let digits = number.digits(theme);
        let has_all = self.style.font.has_all(&digits);
        has_all.then(|| Self::new(theme, number, &digits, self.style))
    }

    /// With `must_be_large`, the lowest large font is taken if none is low enough.
    fn choose(
        theme: &Theme<'a>,
        number: Quantity<'a>,
        width: i32,
        height: i32,
        must_be_large: bool,
    ) -> Self {
        let (digits, unit) = (number.digits(theme), theme.translate(number.format.unit));
        let lay_out = |font, scale, has_small_unit| {
            let style = Style {
                font,
                scale,
                unit,
                has_small_unit,
            };
            Self::new(theme, number, &digits, style)
        };
        let mut best: Option<Self> = None;
        let mut consider = |font: &'a dyn AnyFont, scale| {
            if !font.has_all(&digits) {
                return;
            }
            let mut figure = lay_out(font, scale, scale > 1 || !font.has_all(unit));
            if figure.width > width && !figure.style.has_small_unit {
                figure = lay_out(font, scale, true);
            }
            let is_better = match &best {
                _ if figure.width > width => false,
                Some(best) if best.height > height => figure.height < best.height,
                Some(best) => best.digit_rows < figure.digit_rows && figure.height <= height,
                None => figure.height <= height || must_be_large,
            };
            if is_better {
                best = Some(figure);
            }
        };
        for &font in theme.large {
            consider(font, 1);
        }
        if theme.enlarge.is_some() {
            for scale in 2..=LARGEST_SCALE {
                consider(theme.text, scale);
            }
        }
        best.unwrap_or_else(|| lay_out(theme.text, 1, false))
    }

    fn new(theme: &Theme<'a>, number: Quantity<'a>, digits: &str, style: Style<'a>) -> Self {
        let Style { font, unit, .. } = style;
        let (scale, unit_font) = (i32::from(style.scale), style.unit_font(theme));
        let (whole, fraction) = style.parts(digits);
        let fraction = fraction.map_or(0, |fraction| POINT + font.width(fraction));
        let gap = i32::from(style.has_small_unit && !unit.is_empty());
        let unit_x = (font.width(whole) + fraction) * scale + gap;

        let (ink, unit_ink) = (font.ink(whole), unit_font.ink(unit));
        let above = |ink: &Rectangle| 1 - ink.top_left.y;
        let below = |ink: &Rectangle| (ink.size.height as i32 - above(ink)).max(0);
        let digit_rows = above(&ink) * scale;
        let baseline = digit_rows.max(above(&unit_ink)) - 1;
        Self {
            number,
            style,
            unit_x,
            digit_rows,
            baseline,
            width: unit_x + unit_font.width(unit),
            height: baseline + 1 + below(&unit_ink).max(below(&ink) * scale),
        }
    }

    /// Draws it from its top left corner, unless part of it would be lost.
    pub fn draw(&self, pane: &mut Pane<'_>, x: i32, y: i32) {
        let (theme, style, baseline) = (pane.theme(), self.style, y + self.baseline);
        if self.height > pane.height {
            return;
        } else if self.width > pane.width {
            return write_cut(pane, "", 0..pane.width, baseline);
        }
        let unit = Point::new(x + self.unit_x, baseline);
        style.unit_font(theme).write(pane, style.unit, unit);

        let digits = self.number.digits(theme);
        match theme.enlarge {
            Some(enlarge) if style.scale > 1 => {
                let area = area(x, baseline + 1 - self.digit_rows, self.unit_x, self.height);
                enlarge(pane, &area, style.scale, style.parts(&digits));
            }
            _ => style.font.write(pane, &digits, Point::new(x, baseline)),
        }
    }
}

impl<'a> Style<'a> {
    fn unit_font(&self, theme: &Theme<'a>) -> &'a dyn AnyFont {
        if self.has_small_unit {
            theme.text
        } else {
            self.font
        }
    }

    /// Splits an enlarged number at its point, which is drawn apart. A small font's own point is
    /// often a cross, which would look like a plus sign.
    fn parts<'t>(&self, digits: &'t str) -> Parts<'t> {
        let point = digits.bytes().position(|byte| byte == b'.');
        match point.and_then(|point| digits.split_at_checked(point)) {
            Some((whole, rest)) if self.scale > 1 => (whole, rest.get(1..)),
            _ => (digits, None),
        }
    }
}

/// What comes before a number's point, and what follows it.
type Parts<'t> = (&'t str, Option<&'t str>);

/// The type of [`enlarge`].
pub type Enlarge = fn(&mut Pane<'_>, &Rectangle, u8, Parts<'_>);

/// Draws a number in the text font, `scale` times as large, from the top left of `area`.
pub fn enlarge(pane: &mut Pane<'_>, area: &Rectangle, scale: u8, (whole, fraction): Parts<'_>) {
    let font = pane.theme().text;
    let (x, baseline) = (font.width(whole), -font.ink(whole).top_left.y);
    pane.place_scaled(area, scale, &|pane: &mut Pane<'_>| {
        font.write(pane, whole, Point::new(0, baseline));
        if let Some(fraction) = fraction {
            pane.fill(x, baseline, 1, 1);
            font.write(pane, fraction, Point::new(x + POINT, baseline));
        }
    });
}
