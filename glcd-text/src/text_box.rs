//! Text laid out in a rectangle.

use core::ops::Range;

use embedded_graphics::text::Alignment;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::{
    Typeface,
    typeface::Clip,
    wrap::{End, Line, first_line, paragraph},
};

/// Where a [`TextBox`] puts text that is lower than itself.
///
/// ```
/// # use glcd::{prelude::*, text::{TextBox, VerticalAlignment, fonts::ascii::FONT_6X10}};
/// let button = Rectangle::new(Point::zero(), Size::new(40, 16));
/// let label = TextBox::new(&FONT_6X10, button).with_vertical_alignment(VerticalAlignment::Middle);
/// assert_eq!(label.height_of("OK"), 10);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum VerticalAlignment {
    /// Against its top.
    Top,
    /// Half way down. An odd row goes below the text.
    Middle,
    /// Against its bottom.
    Bottom,
}

/// A rectangle in which text wraps, is aligned and is cut short, in a font of either kind.
///
/// Lines break at `\n` and `\r\n`, at spaces, after hyphens, and between Chinese or Japanese
/// characters. A word wider than the box is split. Nothing outside the box is touched.
///
/// ```
/// use glcd::prelude::*;
/// use glcd::text::{Alignment, TextBox, fonts::ascii::FONT_6X10};
#[doc = crate::example::screen!()]
///
/// let area = Rectangle::new(Point::new(4, 20), Size::new(72, 20));
/// let notice = TextBox::new(&FONT_6X10, area).with_alignment(Alignment::Center);
///
/// let rest = notice.draw(&mut screen, "Close the door and press Start", DrawMode::Copy);
/// assert_eq!(rest, "press Start");
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct TextBox<'a, F> {
    font: &'a F,
    area: Rectangle,
    alignment: Alignment,
    vertical: Option<VerticalAlignment>,
    line_height: Option<u8>,
    wraps: bool,
    ellipsis: bool,
}

impl<F> Clone for TextBox<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for TextBox<'_, F> {}

impl<'a, F: Typeface> TextBox<'a, F> {
    /// A box whose text wraps, starts at the top left, and stops where no whole line fits. A box
    /// lower than one line shows the top of the first, unless it has a
    /// [vertical alignment](Self::with_vertical_alignment).
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    /// let area = Rectangle::new(Point::zero(), Size::new(60, 10));
    /// assert!(TextBox::new(&FONT_6X10, area).lines("Close the door").eq(["Close the", "door"]));
    /// ```
    pub const fn new(font: &'a F, area: Rectangle) -> Self {
        Self {
            font,
            area,
            alignment: Alignment::Left,
            vertical: None,
            line_height: None,
            wraps: true,
            ellipsis: false,
        }
    }

    /// Sets each line to the left, in the centre or to the right.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// let area = Rectangle::new(Point::zero(), Size::new(60, 10));
    /// let field = TextBox::new(&FONT_6X10, area).with_alignment(Alignment::Right);
    /// field.draw(&mut screen, "L", DrawMode::Copy);
    /// assert_eq!(screen.read_dot(Point::new(54, 7)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_alignment(self, alignment: Alignment) -> Self {
        Self { alignment, ..self }
    }

    /// Sets the text at the top, in the middle or at the bottom, and makes it fit where it can.
    ///
    /// It places the rows that the font's glyphs use, not its whole line height. So a font of only
    /// digits fits a box as high as they are, and stays still as they change. If the box is lower
    /// than those rows, it shows one line and places that line's own dots.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{TextBox, VerticalAlignment, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// let field = TextBox::new(&FONT_6X10, Rectangle::new(Point::zero(), Size::new(60, 7)));
    /// field.with_vertical_alignment(VerticalAlignment::Middle).draw(&mut screen, "L", DrawMode::Copy);
    /// assert_eq!(screen.read_dot(Point::new(4, 6)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_vertical_alignment(self, alignment: VerticalAlignment) -> Self {
        Self {
            vertical: Some(alignment),
            ..self
        }
    }

    /// Sets the rows from one line to the next, in place of the font's own.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{TextBox, fonts::ascii::FONT_6X10}};
    /// let area = Rectangle::new(Point::zero(), Size::new(128, 64));
    /// assert_eq!(TextBox::new(&FONT_6X10, area).with_line_height(14).height_of("a\nb"), 24);
    /// ```
    #[must_use]
    pub const fn with_line_height(self, rows: u8) -> Self {
        Self {
            line_height: Some(rows),
            ..self
        }
    }

    /// Marks text that was cut short with `…`, or with `...` in a font that lacks it.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{TextBox, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// let label = TextBox::new(&FONT_6X10, Rectangle::new(Point::zero(), Size::new(60, 10)));
    ///
    /// // It shows "Tempera...".
    /// assert_eq!(label.with_ellipsis().draw(&mut screen, "Temperature", DrawMode::Set), "ture");
    /// ```
    #[must_use]
    pub const fn with_ellipsis(self) -> Self {
        Self {
            ellipsis: true,
            ..self
        }
    }

    /// Breaks lines only at `\n` and `\r\n`, and cuts short those that are too wide.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{TextBox, fonts::ascii::FONT_6X10}};
    /// let list = TextBox::new(&FONT_6X10, Rectangle::new(Point::zero(), Size::new(42, 64)));
    /// assert!(list.without_wrap().lines("Fan speed\nAuto").eq(["Fan spe", "Auto"]));
    /// ```
    #[must_use]
    pub const fn without_wrap(self) -> Self {
        Self {
            wraps: false,
            ..self
        }
    }

    /// The lines that text breaks into at this width, however many the box has room for.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{TextBox, fonts::ascii::FONT_6X10}};
    /// let column = TextBox::new(&FONT_6X10, Rectangle::new(Point::zero(), Size::new(42, 10)));
    /// assert!(column.lines("Fan speed low").eq(["Fan", "speed", "low"]));
    /// assert_eq!(column.height_of("Fan speed low"), 30);
    /// ```
    pub fn lines<'t>(&self, mut text: &'t str) -> impl Iterator<Item = &'t str> + use<'a, 't, F> {
        let this = *self;
        core::iter::from_fn(move || {
            let (line, _) = (!text.is_empty()).then(|| this.next_line(text))?;
            text = line.rest;
            Some(line.text)
        })
    }

    /// The height that a box of this width needs for all of some text.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    /// let area = Rectangle::new(Point::zero(), Size::new(60, 10));
    /// assert_eq!(TextBox::new(&FONT_6X10, area).height_of("Close the door"), 20);
    /// ```
    pub fn height_of(&self, text: &str) -> u32 {
        let lines = self
            .lines(text)
            .fold(0u32, |count, _| count.saturating_add(1));
        lines.checked_sub(1).map_or(0, |steps| {
            let last = self.line_rows().len() as u32;
            steps
                .saturating_mul(self.step().into())
                .saturating_add(last)
        })
    }

    /// Draws as much text as fits, and gives the rest, for a next page. `Copy` first clears the
    /// whole box.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// let area = Rectangle::new(Point::zero(), Size::new(60, 10));
    /// let rest = TextBox::new(&FONT_6X10, area).draw(&mut screen, "Close the door", DrawMode::Copy);
    /// assert_eq!(rest, "door");
    /// ```
    pub fn draw<'t>(
        &self,
        surface: &mut impl Surface,
        mut text: &'t str,
        mut mode: DrawMode,
    ) -> &'t str {
        if self.area.is_zero_sized() {
            return text;
        }
        if mode == DrawMode::Copy {
            surface.fill_area(&self.area, DrawMode::Clear);
            mode = DrawMode::Set;
        }
        let (metrics, clip) = (self.font.metrics(), Clip::to(&self.area));
        let (mut baseline, mut spare_rows) = self.first_baseline(text);
        let mut more = true;
        while more && !text.is_empty() {
            spare_rows = spare_rows.and_then(|rows| rows.checked_sub(self.step().into()));
            more = spare_rows.is_some();
            let (line, mark) = self.marked_line(text, !more);
            let slack = self.room().saturating_sub(line.advance);
            let indent = match self.alignment {
                Alignment::Left => 0,
                Alignment::Center => slack / 2,
                Alignment::Right => slack,
            };
            let mut x = self.area.top_left.x.saturating_add_unsigned(indent);
            for part in [line.text, mark] {
                if !part.is_empty() {
                    let width =
                        self.font
                            .draw_ink(surface, part, Point::new(x, baseline), mode, &clip);
                    x = x
                        .saturating_add_unsigned(width)
                        .saturating_add(metrics.gap.into());
                }
            }
            baseline = baseline.saturating_add(self.step().into());
            text = line.rest;
        }
        text
    }

    /// The rows that a line is given, where 0 is its baseline.
    fn line_rows(&self) -> Range<i32> {
        if self.vertical.is_some() {
            return self.font.used_rows();
        }
        let metrics = self.font.metrics();
        let top = -i32::from(metrics.baseline);
        top..top + i32::from(metrics.height)
    }

    /// Where the first line stands, and how many rows are left for more, if any may follow.
    fn first_baseline(&self, text: &str) -> (i32, Option<u32>) {
        let (mut rows, height) = (self.line_rows(), self.area.size.height);
        let spare = height.checked_sub(rows.len() as u32);
        let top = self.area.top_left.y;
        let Some(alignment) = self.vertical else {
            return (top.saturating_sub(rows.start), spare.or(Some(0)));
        };
        let slack = if let Some(mut slack) = spare {
            for _ in self.lines(text).skip(1) {
                let Some(less) = slack.checked_sub(self.step().into()) else {
                    break;
                };
                slack = less;
            }
            slack
        } else {
            let (line, mark) = self.marked_line(text, true);
            let inks = [line.text, mark].map(|part| self.font.ink_bounds(part));
            let inked = inks.iter().filter(|ink| ink.size.height > 0);
            let both = inked.map(|ink| ink.top_left.y..ink.top_left.y + ink.size.height as i32);
            rows = both
                .reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
                .unwrap_or(rows);
            height.saturating_sub(rows.len() as u32)
        };
        let above = match alignment {
            VerticalAlignment::Top => 0,
            VerticalAlignment::Middle => slack / 2,
            VerticalAlignment::Bottom => slack,
        };
        (
            top.saturating_add_unsigned(above)
                .saturating_sub(rows.start),
            spare,
        )
    }

    /// The first line, and the ellipsis that follows it if any. `last` says that no more will fit.
    fn marked_line<'t>(&self, text: &'t str, last: bool) -> (Line<'t>, &'static str) {
        let (line, cut) = self.next_line(text);
        if self.ellipsis && (cut || (last && !line.rest.is_empty())) {
            return self.with_mark(text, line.rest);
        }
        (line, "")
    }

    fn advances(&self) -> impl Fn(char) -> u32 {
        |character| self.font.advance_of(character)
    }

    fn step(&self) -> u8 {
        self.line_height.unwrap_or(self.font.metrics().height)
    }

    /// The most that a line's advances may add up to.
    fn room(&self) -> u32 {
        self.area
            .size
            .width
            .saturating_add(self.font.metrics().gap.into())
    }

    /// The first line, and whether its end was dropped. It takes at least one character.
    fn next_line<'t>(&self, text: &'t str) -> (Line<'t>, bool) {
        let (mut line, end) = first_line(self.advances(), text, self.room(), self.wraps);
        let cut = end == End::Full && !self.wraps;
        if cut {
            line.rest = paragraph(line.rest).1;
        } else if line.rest.len() == text.len() {
            // A character wider than the box would never be placed.
            let mut characters = text.chars();
            characters.next();
            line.rest = characters.as_str();
        }
        (line, cut)
    }

    /// As much of the first line as leaves room for an ellipsis, and as much of that as fits. The
    /// line's advance counts both.
    fn with_mark<'t>(&self, text: &'t str, next_line: &'t str) -> (Line<'t>, &'static str) {
        let mark = if self.font.has_glyph('…') {
            "…"
        } else {
            "..."
        };
        let (mark, _) = first_line(self.advances(), mark, self.room(), false);
        let (mut line, _) = first_line(self.advances(), text, self.room() - mark.advance, false);
        line.advance += mark.advance;
        if !self.wraps {
            line.rest = next_line;
        }
        (line, mark.text)
    }
}
