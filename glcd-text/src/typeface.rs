//! What layout and styles need of a font, of either kind.

use core::ops::Range;

use embedded_graphics::text::Alignment;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::Font;

/// A [`Font`] or a [`ProportionalFont`](crate::ProportionalFont), for code that takes either.
/// No other type can implement it.
///
/// ```
/// use glcd::prelude::*;
/// use glcd::text::{TextBox, Typeface, fonts::ascii::FONT_6X10};
///
/// fn lines_needed(font: &impl Typeface, text: &str) -> usize {
///     TextBox::new(font, Rectangle::new(Point::zero(), Size::new(60, 64))).lines(text).count()
/// }
///
/// assert_eq!(lines_needed(&FONT_6X10, "Close the door"), 2);
/// ```
pub trait Typeface: Face {
    /// Rows from one line to the next.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert_eq!(FONT_6X10.line_height(), 10);
    /// ```
    fn line_height(&self) -> u32 {
        self.metrics().height.into()
    }

    /// Rows of a line down to and including the one on which letters stand.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert_eq!(FONT_6X10.ascent(), 8);
    /// ```
    fn ascent(&self) -> u32 {
        (self.metrics().baseline + 1).unsigned_abs().into()
    }

    /// Whether a character has a glyph of its own.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert!(!Typeface::contains(&FONT_6X10, '°'));
    /// ```
    fn contains(&self, character: char) -> bool {
        self.has_glyph(character)
    }

    /// How far a character moves the pen, with any gap after it.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert_eq!(FONT_6X10.advance('i'), 6);
    /// ```
    fn advance(&self, character: char) -> u32 {
        self.advance_of(character)
    }

    /// The size of one line: how far it moves the pen, by the line height.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert_eq!(Typeface::size_of(&FONT_6X10, "42"), Size::new(12, 10));
    /// ```
    fn size_of(&self, line: &str) -> Size {
        Size::new(self.width_of(line), self.line_height())
    }

    /// The smallest rectangle that holds a line's dots, from the point that [`draw`](Self::draw)
    /// is given. A blank line has one of no size.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// assert_eq!(Typeface::ink_bounds(&FONT_6X10, "42").size.height, 7);
    /// ```
    fn ink_bounds(&self, line: &str) -> Rectangle {
        self.bounds_of(line)
    }

    /// Draws one line, from a point on the row on which letters stand, and gives the point where
    /// it ends.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Typeface, fonts::ascii::FONT_6X10}};
    /// # let mut screen = glcd_sim::Glass::blank(128, 64);
    /// assert_eq!(Typeface::draw(&FONT_6X10, &mut screen, "42", Point::new(0, 7), DrawMode::Set).x, 12);
    /// ```
    fn draw(&self, surface: &mut impl Surface, line: &str, at: Point, mut mode: DrawMode) -> Point {
        if mode == DrawMode::Copy {
            let top = at.y.saturating_sub(self.metrics().baseline.into());
            surface.fill_area(
                &Rectangle::new(Point::new(at.x, top), self.size_of(line)),
                DrawMode::Clear,
            );
            mode = DrawMode::Set;
        }
        let width = self.draw_ink(surface, line, at, mode, &Clip::NONE);
        Point::new(at.x.saturating_add_unsigned(width), at.y)
    }
}

/// Seals [`Typeface`], and holds what only this crate needs of a font.
pub trait Face {
    fn metrics(&self) -> Metrics;

    /// The rows of a line that any glyph may have dots in, where 0 is the baseline.
    fn used_rows(&self) -> Range<i32>;

    /// [`Typeface::ink_bounds`].
    fn bounds_of(&self, line: &str) -> Rectangle;

    fn has_glyph(&self, character: char) -> bool;

    /// How far a character moves the pen, with any gap after it.
    fn advance_of(&self, character: char) -> u32;

    /// The sum of the advances, less the last gap.
    fn width_of(&self, line: &str) -> u32;

    /// The columns and rows that hold a line's dots, from its top left corner, if they can lie
    /// outside its width and height.
    fn overhang_of(&self, _line: &str) -> Option<[Range<i32>; 2]> {
        None
    }

    /// Draws a line's dots from a point on its baseline, and gives its width. `mode` must not be
    /// `Copy`. Nothing outside `clip` changes, if the line starts inside it and is no wider.
    fn draw_ink(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        mode: DrawMode,
        clip: &Clip,
    ) -> u32;
}

/// The measures of a line, in dots. Rows are counted from its top.
#[derive(Clone, Copy)]
pub struct Metrics {
    pub height: u8,
    /// The row on which letters stand.
    pub baseline: i16,
    /// The part of each advance that does not count at the end of a line.
    pub gap: u8,
    /// A first row and a thickness.
    pub underline: (i16, u8),
    pub strikethrough: (i16, u8),
}

/// The part of a surface that text may change.
pub struct Clip {
    pub columns: Range<u16>,
    pub rows: Range<u16>,
}

impl Clip {
    pub const NONE: Self = Self {
        columns: 0..u16::MAX,
        rows: 0..u16::MAX,
    };

    pub fn to(area: &Rectangle) -> Self {
        let span = |start: i32, length: u32| {
            let edge = |place: i32| place.clamp(0, u16::MAX.into()) as u16;
            edge(start)..edge(start.saturating_add_unsigned(length))
        };
        Self {
            columns: span(area.top_left.x, area.size.width),
            rows: span(area.top_left.y, area.size.height),
        }
    }

    /// Its part of `height` rows from `top` down.
    #[inline]
    pub fn band(&self, top: i32, height: u8) -> Rectangle {
        let first = top.max(self.rows.start.into());
        let end = top.min(i32::from(self.rows.end) - i32::from(height)) + i32::from(height);
        let height = if end > first { end - first } else { 0 };
        Rectangle::new(
            Point::new(self.columns.start.into(), first),
            Size::new(
                (self.columns.end - self.columns.start).into(),
                height as u32,
            ),
        )
    }
}

/// Where a line starts if `x` is its first, middle or last column, as in embedded-graphics.
pub fn aligned(font: &impl Face, line: &str, at: Point, alignment: Alignment) -> Point {
    if alignment == Alignment::Left {
        return at;
    }
    start_of(font.width_of(line), at, alignment)
}

/// [`aligned`], for a line of this width.
pub fn start_of(width: u32, at: Point, alignment: Alignment) -> Point {
    let last = (width as i32).wrapping_sub(1);
    let before = match alignment {
        Alignment::Left => 0,
        Alignment::Center => last / 2,
        Alignment::Right => last,
    };
    Point::new(at.x.saturating_sub(before), at.y)
}

impl Font<'_> {
    /// [`draw`](Self::draw), with `at.x` as the line's first, middle or last column.
    ///
    /// ```
    /// use glcd::prelude::*;
    /// use glcd::text::{Alignment, fonts::ascii::FONT_6X10};
    #[doc = crate::example::screen!()]
    ///
    /// let at = Point::new(127, 9);
    /// let end = FONT_6X10.draw_aligned(&mut screen, "42", at, Alignment::Right, DrawMode::Set);
    /// assert_eq!(end.x, 128);
    /// ```
    // Out of line it would take arguments on the stack, which rustc 1.96 misreads on the ATmega2560.
    #[cfg_attr(target_arch = "avr", inline(always))]
    #[cfg_attr(not(target_arch = "avr"), inline)]
    pub fn draw_aligned(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        alignment: Alignment,
        mode: DrawMode,
    ) -> Point {
        self.draw(surface, line, aligned(self, line, at, alignment), mode)
    }
}

impl Typeface for Font<'_> {}

impl Face for Font<'_> {
    #[inline]
    fn metrics(&self) -> Metrics {
        Metrics {
            height: self.height,
            baseline: self.baseline.into(),
            gap: self.spacing,
            underline: (self.underline.offset.into(), self.underline.thickness),
            strikethrough: (
                self.strikethrough.offset.into(),
                self.strikethrough.thickness,
            ),
        }
    }

    fn used_rows(&self) -> Range<i32> {
        let top = -i32::from(self.baseline);
        top..top + i32::from(self.height)
    }

    fn bounds_of(&self, line: &str) -> Rectangle {
        self.ink_bounds(line)
    }

    fn has_glyph(&self, character: char) -> bool {
        self.contains(character)
    }

    #[inline]
    fn advance_of(&self, _: char) -> u32 {
        self.advance.into()
    }

    #[inline]
    fn width_of(&self, line: &str) -> u32 {
        self.size_of(line).width
    }

    #[inline]
    fn draw_ink(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        mode: DrawMode,
        clip: &Clip,
    ) -> u32 {
        // Its glyphs stay in their cells, so only the bottom can need clipping.
        let top = at.y.saturating_sub(self.baseline.into());
        let mut font = *self;
        font.height = i32::from(clip.rows.end)
            .saturating_sub(top)
            .clamp(0, self.height.into()) as u8;
        let area = Rectangle::new(Point::new(at.x, top), font.size_of(line));
        font.draw_glyphs(surface, font.glyphs_of(line), &area, mode);
        area.size.width
    }
}
