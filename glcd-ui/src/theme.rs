//! The fonts and the language that every widget uses.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::DrawMode;
use glcd_text::Typeface;

use crate::Pane;
use crate::format::times;
use crate::instrument::{Enlarge, enlarge};

/// One text in several languages, as a plain `&'static str` that any widget takes.
/// [`Theme::with_language`] chooses which is shown.
///
/// The texts are joined with U+001F, the unit separator.
///
/// ```
/// use glcd_text::fonts::iso_8859_5::FONT_6X10;
/// use glcd_ui::{Theme, translated};
///
/// const TITLE: &str = translated!["Settings", "Настройки"];
/// assert_eq!(Theme::new(&FONT_6X10).with_language(1).translate(TITLE), "Настройки");
/// ```
#[macro_export]
macro_rules! translated {
    ($first:expr $(, $other:expr)* $(,)?) => {
        ::core::concat!($first $(, "\u{1f}", $other)*)
    };
}

const SEPARATOR: u8 = 0x1f;
/// Wider than any pane, yet small enough that sums of widths cannot overflow.
const WIDEST: u32 = 1 << 20;

/// A `Font` or a `ProportionalFont` in any storage, so that one [`Theme`] can mix them.
pub trait AnyFont: Glyphs {}

impl<F: Typeface> AnyFont for F {}

/// The methods of [`AnyFont`], kept out of the public API.
pub trait Glyphs {
    /// The rows of a line above the baseline and below it, less those that no glyph uses.
    fn rows(&self) -> (i32, i32);
    fn has_all(&self, text: &str) -> bool;
    fn pen_advance(&self, character: char) -> u32;
    /// How far a line moves the pen.
    fn width(&self, line: &str) -> i32;
    fn ink(&self, line: &str) -> Rectangle;
    fn write(&self, pane: &mut Pane<'_>, line: &str, at: Point);
}

impl<F: Typeface> Glyphs for F {
    fn rows(&self) -> (i32, i32) {
        let (ascent, height) = (self.ascent() as i32, self.line_height() as i32);
        let used = self.used_rows();
        (
            (ascent - 1).min(-used.start),
            (height - ascent).min(used.end - 1),
        )
    }

    fn has_all(&self, text: &str) -> bool {
        text.chars().all(|character| self.contains(character))
    }

    fn pen_advance(&self, character: char) -> u32 {
        self.advance(character)
    }

    fn width(&self, line: &str) -> i32 {
        let gap = if line.is_empty() {
            0
        } else {
            self.metrics().gap
        };
        self.size_of(line).width.min(WIDEST) as i32 + i32::from(gap)
    }

    fn ink(&self, line: &str) -> Rectangle {
        self.ink_bounds(line)
    }

    fn write(&self, pane: &mut Pane<'_>, line: &str, at: Point) {
        self.draw(pane, line, at, DrawMode::Set);
    }
}

impl dyn AnyFont + '_ {
    /// The side of one dot of an ellipsis.
    #[inline(never)]
    pub(crate) fn dot(&self) -> i32 {
        1 + times(14, self.rows().0)
    }

    /// The rows of a digit.
    #[inline(never)]
    pub(crate) fn digit_height(&self) -> i32 {
        (1 - self.ink("0").top_left.y).max(5)
    }
}

/// The measures of a line of the text font, in dots.
#[derive(Clone, Copy)]
pub struct Line {
    pub height: i32,
    /// The row on which letters stand.
    pub baseline: i32,
    /// The height of a digit or a capital, which marks match.
    pub capital: i32,
    /// The width of a digit.
    pub digit: i32,
}

impl Line {
    /// The baseline of a line in the middle of `height` rows from `top`.
    pub fn baseline_in(self, top: i32, height: i32) -> i32 {
        top + ((height - self.height + 1) >> 1) + self.baseline
    }
}

/// The fonts and the language of every widget. All sizes follow from the fonts.
///
/// ```
/// use glcd_text::fonts::ascii::{FONT_4X6, FONT_6X10, FONT_9X15_BOLD, FONT_10X20};
/// use glcd_ui::Theme;
///
/// const THEME: Theme = Theme::new(&FONT_6X10).with_small(&FONT_4X6).with_large(&[&FONT_9X15_BOLD, &FONT_10X20]);
/// assert_eq!(THEME.line_height(), 10);
/// ```
#[derive(Clone, Copy)]
pub struct Theme<'a> {
    pub(crate) text: &'a dyn AnyFont,
    pub(crate) small: &'a dyn AnyFont,
    pub(crate) large: &'a [&'a dyn AnyFont],
    /// Set only while there are no large fonts, so that a `const` theme that has some links no scaling.
    pub(crate) enlarge: Option<Enlarge>,
    pub(crate) decimal_mark: &'a str,
    language: usize,
}

impl<'a> Theme<'a> {
    /// A theme with one font for everything. Readings enlarge it where they have room.
    pub const fn new(text: &'a dyn AnyFont) -> Self {
        Self {
            text,
            small: text,
            large: &[],
            enlarge: Some(enlarge),
            decimal_mark: ".",
            language: 0,
        }
    }

    /// Sets the font of the scales on charts and dials. It needs the digits, `-` and the decimal mark.
    #[must_use]
    pub const fn with_small(mut self, font: &'a dyn AnyFont) -> Self {
        self.small = font;
        self
    }

    /// Sets the fonts for large numbers, in any order. A number takes the tallest that fits and has
    /// its characters. Its unit is in that font if it can be, and otherwise in the text font.
    #[must_use]
    pub const fn with_large(mut self, fonts: &'a [&'a dyn AnyFont]) -> Self {
        (self.large, self.enlarge) = (fonts, None);
        self
    }

    /// Chooses among the texts of each [`translated!`], counting from 0.
    #[must_use]
    pub const fn with_language(mut self, index: usize) -> Self {
        self.language = index;
        self
    }

    /// Sets what comes before the decimals, in place of `.`.
    #[must_use]
    pub const fn with_decimal_mark(mut self, mark: &'a str) -> Self {
        self.decimal_mark = mark;
        self
    }

    /// The chosen language's part of a [`translated!`] text, or the first if it has no such part.
    pub fn translate<'t>(&self, text: &'t str) -> &'t str {
        let (mut rest, mut first) = (text, None);
        for language in 0.. {
            let end = rest.bytes().position(|byte| byte == SEPARATOR);
            let part = end.and_then(|end| rest.get(..end)).unwrap_or(rest);
            if language == self.language {
                return part;
            }
            first.get_or_insert(part);
            match rest.get(part.len() + 1..) {
                Some(later) => rest = later,
                None => break,
            }
        }
        first.unwrap_or_default()
    }

    /// The rows that a line of text takes.
    pub fn line_height(&self) -> u32 {
        self.line().height as u32
    }

    #[inline(never)]
    pub(crate) fn line(&self) -> Line {
        let (above, below) = self.text.rows();
        let capital = self.text.digit_height();
        // A highlight needs a row above the capitals, and one below the baseline.
        let baseline = capital.max(above);
        Line {
            height: baseline + 1 + below.max(1),
            baseline,
            capital,
            digit: (self.text.pen_advance('0') as i32).max(3),
        }
    }
}
