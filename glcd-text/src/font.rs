//! A font in page format.

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

/// A fixed-width font whose glyphs are laid out as the display's RAM is.
///
/// ```
/// use glcd::{prelude::*, text::fonts::ascii::FONT_6X10};
#[doc = crate::example::screen!()]
///
/// let next = FONT_6X10.draw(&mut screen, "Boiler ", Point::new(4, 11), DrawMode::Set);
/// let end = FONT_6X10.draw(&mut screen, "2", next, DrawMode::Set);
/// assert_eq!(end, Point::new(52, 11));
///
/// assert_eq!(FONT_6X10.size_of("Boiler 2"), Size::new(48, 10));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Font<'a> {
    pages: &'a [(&'a [u8], &'a [u8])],
    runs: &'a [(char, u16)],
    replacement: u16,
    /// The bytes in a strip.
    stored_columns: u8,
    /// Whether the first glyph has no dots, as a space has. Drawing then skips it.
    starts_blank: bool,
    /// From one glyph to the next, spacing included.
    pub(crate) advance: u8,
    pub(crate) height: u8,
    pub(crate) spacing: u8,
    pub(crate) baseline: u8,
    pub(crate) underline: Rule,
    pub(crate) strikethrough: Rule,
}

/// A line across the text, in rows from the top of the glyphs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rule {
    pub offset: u8,
    pub thickness: u8,
}

impl<'a> Font<'a> {
    /// A font of glyphs `width` by `height` dots. `Converted` writes this call for you.
    ///
    /// `runs` lists the characters that have glyphs, in the glyphs' order: `('0', 10)` is ten glyphs, for the digits.
    ///
    /// `pages` has a pair for each 8 rows, from the top. First come strips of `width` bytes, a byte
    /// for each column with bit 0 on top. Then comes the number of each glyph's strip, so that
    /// glyphs can share one, or nothing if they are simply in order. A strip past the end is blank.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    /// // A low bar for `0`, and a high one for `1`.
    /// const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// assert_eq!(BARS.size_of("011"), Size::new(9, 4));
    /// ```
    pub const fn new(
        width: u8,
        height: u8,
        runs: &'a [(char, u16)],
        pages: &'a [(&'a [u8], &'a [u8])],
    ) -> Self {
        let bottom = height.saturating_sub(1);
        Self {
            pages,
            runs,
            replacement: 0,
            stored_columns: width,
            starts_blank: starts_blank(width, pages),
            advance: width,
            height,
            spacing: 0,
            baseline: bottom,
            underline: Rule {
                offset: height.saturating_add(1),
                thickness: 1,
            },
            strikethrough: Rule {
                offset: bottom / 2,
                thickness: 1,
            },
        }
    }

    /// Says that the last `columns` of each glyph are only the gap before the next.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    /// # const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// assert_eq!(BARS.with_spacing(1).size_of("01").width, 5);
    /// ```
    #[must_use]
    pub const fn with_spacing(self, columns: u8) -> Self {
        Self {
            spacing: columns,
            ..self
        }
    }

    /// Says that a strip has only this many bytes, because the columns after are blank in every glyph.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// let bars = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 15, 15], &[])]).with_stored_columns(2);
    /// bars.draw(&mut screen, "1", Point::new(0, 3), DrawMode::Set);
    /// assert_eq!(screen.read_dot(Point::new(1, 0)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_stored_columns(self, columns: u8) -> Self {
        Self {
            stored_columns: columns,
            starts_blank: starts_blank(columns, self.pages),
            ..self
        }
    }

    /// Sets the row on which letters stand, from the top. By default it is the last.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// # const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// BARS.with_baseline(0).draw(&mut screen, "0", Point::zero(), DrawMode::Set);
    /// assert_eq!(screen.read_dot(Point::new(0, 3)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_baseline(self, row: u8) -> Self {
        Self {
            baseline: row,
            ..self
        }
    }

    /// Sets which glyph stands for a character that the font lacks. By default it is the first.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// # const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// BARS.with_replacement(1).draw(&mut screen, "x", Point::new(0, 3), DrawMode::Set);
    /// assert_eq!(screen.read_dot(Point::new(0, 0)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_replacement(self, glyph: u16) -> Self {
        Self {
            replacement: glyph,
            ..self
        }
    }

    /// Places the underline, in rows from the top.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// # const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// let font = BARS.with_underline(6, 1);
    /// TextStyle::new(&font, BinaryColor::On).with_underline().draw(&mut screen, "0", Point::new(0, 3));
    /// assert_eq!(screen.read_dot(Point::new(0, 6)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_underline(self, offset: u8, thickness: u8) -> Self {
        Self {
            underline: Rule { offset, thickness },
            ..self
        }
    }

    /// Places the strikethrough, in rows from the top.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// # const BARS: Font = Font::new(3, 4, &[('0', 2)], &[(&[8, 8, 0, 15, 15, 0], &[])]);
    /// let font = BARS.with_strikethrough(2, 1);
    /// TextStyle::new(&font, BinaryColor::On).with_strikethrough().draw(&mut screen, "0", Point::new(0, 3));
    /// assert_eq!(screen.read_dot(Point::new(0, 2)), Some(BinaryColor::On));
    /// ```
    #[must_use]
    pub const fn with_strikethrough(self, offset: u8, thickness: u8) -> Self {
        Self {
            strikethrough: Rule { offset, thickness },
            ..self
        }
    }

    /// The size of one line of text.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    /// assert_eq!(FONT_6X10.size_of("Boiler 2"), Size::new(48, 10));
    /// ```
    #[inline]
    pub fn size_of(&self, line: &str) -> Size {
        // `chars().count()` is tuned for long strings, and takes far more flash.
        let starts = line.bytes().filter(|byte| byte & 0xc0 != 0x80);
        let width = starts.fold(0u32, |width, _| width.saturating_add(self.advance.into()));
        Size::new(
            width.saturating_sub(self.spacing.into()),
            self.height.into(),
        )
    }

    /// The smallest rectangle that holds a line's dots, from the point that [`draw`](Self::draw)
    /// is given. A blank line has one of no size.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::fonts::ascii::FONT_6X10};
    /// assert_eq!(FONT_6X10.ink_bounds("42"), Rectangle::new(Point::new(0, -6), Size::new(11, 7)));
    /// ```
    pub fn ink_bounds(&self, line: &str) -> Rectangle {
        let (mut first, mut last) = (Point::new_equal(i32::MAX), Point::new_equal(i32::MIN));
        let (mut top, mut rows) = (-i32::from(self.baseline), self.height);
        for &page in self.pages {
            let (mask, mut pen, mut used) = (!(0xffu16 << rows.min(8)) as u8, 0i32, 0);
            for glyph in self.glyphs_of(line) {
                for (column, bits) in (0..self.advance).zip(self.strip(page, glyph)) {
                    if bits & mask != 0 {
                        let x = pen.saturating_add(column.into());
                        (first.x, last.x, used) =
                            (first.x.min(x), last.x.max(x), used | bits & mask);
                    }
                }
                pen = pen.saturating_add(self.advance.into());
            }
            for row in (0..8).filter(|row| used >> row & 1 == 1) {
                (first.y, last.y) = (first.y.min(top + row), top + row);
            }
            (top, rows) = (top + i32::from(rows.min(8)), rows.saturating_sub(8));
        }
        if first.y > last.y {
            return Rectangle::zero();
        }
        Rectangle::new(
            first,
            Size::new(last.x.abs_diff(first.x) + 1, last.y.abs_diff(first.y) + 1),
        )
    }

    /// Draws one line, from a point on its baseline, and gives the point where it ends.
    ///
    /// A character that the font lacks, such as a line break, shows as the replacement glyph.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::{Alignment, Baseline, Console, Font, TextBox, TextStyle, fonts::ascii::FONT_6X10}};
    #[doc = crate::example::screen!()]
    /// assert_eq!(FONT_6X10.draw(&mut screen, "Low", Point::new(4, 11), DrawMode::Set).x, 22);
    /// assert_eq!(screen.read_dot(Point::new(4, 11)), Some(BinaryColor::On));
    /// ```
    // Inlined all the way down, so that a font and a mode known at the call become constants.
    #[inline(always)]
    pub fn draw(&self, surface: &mut impl Surface, line: &str, at: Point, mode: DrawMode) -> Point {
        // What wraps is far off the screen, and stays so.
        let top_left = Point::new(at.x, at.y.wrapping_sub(self.baseline.into()));
        let area = Rectangle::new(top_left, self.size_of(line));
        self.draw_glyphs(surface, self.glyphs_of(line), &area, mode);
        Point::new(at.x.saturating_add_unsigned(area.size.width), at.y)
    }

    /// Whether the font has a glyph for `character`.
    ///
    /// ```
    /// use glcd::text::fonts::{ascii, iso_8859_1};
    ///
    /// assert!(iso_8859_1::FONT_6X10.contains('°') && !ascii::FONT_6X10.contains('°'));
    /// ```
    pub fn contains(&self, character: char) -> bool {
        let place = |first: char| u32::from(character).wrapping_sub(first.into());
        self.runs
            .iter()
            .any(|&(first, count)| place(first) < count.into())
    }

    #[inline]
    pub(crate) fn glyphs_of(&self, line: &str) -> impl Iterator<Item = u16> + Clone {
        code_points(line).map(|code| self.glyph_at(code))
    }

    #[inline]
    pub(crate) fn glyph_of(&self, character: char) -> u16 {
        self.glyph_at(character.into())
    }

    #[inline]
    fn glyph_at(&self, code: u32) -> u16 {
        let mut before = 0u16;
        for &(first, count) in self.runs {
            let place = code.wrapping_sub(first.into());
            if place < count.into() {
                return before.wrapping_add(place as u16);
            }
            before = before.wrapping_add(count);
        }
        self.replacement
    }

    /// A glyph's columns on one page. Those past its end are blank.
    #[inline]
    fn strip(&self, (strips, numbers): (&'a [u8], &[u8]), glyph: u16) -> &'a [u8] {
        let glyph = usize::from(glyph);
        if glyph == 0 && self.starts_blank {
            return blank();
        }
        let number = numbers.get(glyph).map_or(glyph, |&shared| shared.into());
        let start = number.wrapping_mul(self.stored_columns.into());
        if start >= strips.len() {
            return blank();
        }
        let strip = strips.get(start..).unwrap_or_default();
        strip.get(..self.stored_columns.into()).unwrap_or(strip)
    }

    #[inline(always)]
    pub(crate) fn draw_glyphs(
        &self,
        surface: &mut impl Surface,
        glyphs: impl Iterator<Item = u16> + Clone,
        area: &Rectangle,
        mut mode: DrawMode,
    ) {
        // Blank strips are not stored, so they cannot be copied.
        if mode == DrawMode::Copy {
            let Ok(()) = surface.fill_solid(area, BinaryColor::Off);
            mode = DrawMode::Set;
        }
        let (mut top_left, mut rows) = (area.top_left, isize::from(self.height));
        for &page in self.pages {
            let tiles = glyphs.clone().map(|glyph| self.strip(page, glyph));
            if rows <= 0 {
                break;
            }
            surface.draw_tiles(
                tiles,
                self.advance.into(),
                top_left,
                rows.min(8) as u8,
                mode,
            );
            top_left.y = top_left.y.wrapping_add(8);
            rows -= 8;
        }
    }
}

const fn starts_blank(width: u8, mut pages: &[(&[u8], &[u8])]) -> bool {
    while let [(strips, numbers), later @ ..] = pages {
        let number = if let [number, ..] = numbers {
            *number
        } else {
            0
        };
        if let Some((_, mut strip)) = strips.split_at_checked(number as usize * width as usize) {
            let mut columns = width;
            while let (1.., [byte, rest @ ..]) = (columns, strip) {
                if *byte != 0 {
                    return false;
                }
                (columns, strip) = (columns - 1, rest);
            }
        }
        pages = later;
    }
    true
}

/// The barrier makes the compiler branch past a blank strip, which is faster than selecting it.
#[inline]
fn blank<'a>() -> &'a [u8] {
    core::hint::black_box(());
    &[]
}

/// `chars`, in a third of the flash.
#[inline]
pub fn code_points(line: &str) -> impl Iterator<Item = u32> + Clone {
    let mut bytes = line.bytes();
    core::iter::from_fn(move || {
        let mut code = u32::from(bytes.next()?);
        // The first of several bytes.
        if code >= 0xc0 {
            // Each further one at the top of the first byte stands for a byte that follows.
            let mut flag = 0x40;
            while code & flag != 0 {
                code = code << 6 | u32::from(bytes.next()? & 0x3f);
                flag <<= 5;
            }
            code &= flag - 1;
        }
        Some(code)
    })
}
