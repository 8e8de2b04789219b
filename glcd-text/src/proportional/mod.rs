//! Fonts whose glyphs each have a size of their own.

mod draw;
#[cfg(feature = "convert")]
mod encode;
mod format;
mod lookup;
mod paint;
mod reads;

use core::ops::Range;

use embedded_graphics::text::Alignment;
use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Storage, Surface};

use draw::Ink;
#[cfg(feature = "convert")]
pub use encode::{EncodeError, FontEncoder, Glyph};
pub use format::FontError;
use format::{Header, Stroke};
pub use reads::{OpenError, Watched};

use crate::font::code_points;
use crate::typeface::{Clip, Face, Metrics, Typeface, start_of};

/// A font of any height and any characters, in page format, kept in a slice or another [`Storage`].
///
/// Damaged bytes give wrong dots, but never a panic. A glyph that cannot be read is left out, and
/// [`try_with`](Self::try_with) says why.
///
/// ```
/// use glcd::{prelude::*, text::ProportionalFont};
#[doc = crate::example::screen!()]
#[doc = crate::example::font_bytes!()]
///
/// const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
///
/// let next = FONT.draw(&mut screen, "1.", Point::new(4, 11), DrawMode::Set);
/// FONT.draw(&mut screen, "0", next, DrawMode::Set);
/// assert_eq!(next, Point::new(9, 11));
/// assert_eq!(FONT.size_of("1.0"), Size::new(9, 7));
/// assert_eq!((FONT.ascent(), FONT.descent(), FONT.line_height()), (6, 1, 7));
/// assert!(FONT.contains('1') && !FONT.contains('x'));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ProportionalFont<S = &'static [u8]> {
    storage: S,
    header: Header,
}

impl<'a> ProportionalFont<&'a [u8]> {
    /// The font that `bytes` start with.
    ///
    /// ```
    /// use glcd::text::{FontError, ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    ///
    /// assert!(ProportionalFont::new(BYTES).is_ok());
    /// assert_eq!(ProportionalFont::new(&BYTES[..40]), Err(FontError::Truncated));
    /// ```
    ///
    /// # Errors
    ///
    /// [`FontError`] says what is wrong with its header or its length.
    pub const fn new(bytes: &'a [u8]) -> Result<Self, FontError> {
        let Some(header) = bytes.first_chunk() else {
            return Err(FontError::Truncated);
        };
        match Header::parse(header) {
            Ok(header) if header.length as u64 > bytes.len() as u64 => Err(FontError::Truncated),
            Ok(header) => Ok(Self {
                storage: bytes,
                header,
            }),
            Err(error) => Err(error),
        }
    }

    /// [`new`](Self::new) for a `const` item, where bad bytes fail the build.
    ///
    /// # Panics
    ///
    /// On bad bytes, if called at run time. Use `new` there.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert!(FONT.contains('0'));
    /// ```
    #[track_caller]
    #[expect(clippy::panic, reason = "the only way for a const to fail the build")]
    pub const fn checked(bytes: &'a [u8]) -> Self {
        match Self::new(bytes) {
            Ok(font) => font,
            Err(error) => panic!("{}", error.message()),
        }
    }

    /// The same font, read from a storage that holds the same bytes. In a `const` item the slice
    /// is needed only while building, and is not linked.
    ///
    /// ```
    /// use glcd::text::ProportionalFont;
    #[doc = crate::example::font_bytes!()]
    #[doc = crate::example::flash!()]
    ///
    /// const FONT: ProportionalFont<Flash> = ProportionalFont::checked(BYTES).with_storage(Flash);
    /// assert_eq!(FONT.size_of("10").width, 7);
    /// ```
    pub const fn with_storage<S: Storage>(self, storage: S) -> ProportionalFont<S> {
        ProportionalFont {
            storage,
            header: self.header,
        }
    }
}

impl<S: Storage> ProportionalFont<S> {
    /// Rows of a line down to and including the one on which letters stand.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert_eq!(FONT.ascent(), 6);
    /// ```
    pub const fn ascent(&self) -> u32 {
        self.header.ascent as u32
    }

    /// Rows of a line below the one on which letters stand.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert_eq!(FONT.descent(), 1);
    /// ```
    pub const fn descent(&self) -> u32 {
        self.header.descent as u32
    }

    /// Rows from one line to the next.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert_eq!(FONT.line_height(), FONT.ascent() + FONT.descent());
    /// ```
    pub const fn line_height(&self) -> u32 {
        self.header.ascent.saturating_add(self.header.descent) as u32
    }

    /// Whether a character has a glyph of its own.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert!(FONT.contains('1') && !FONT.contains('x'));
    /// ```
    pub fn contains(&self, character: char) -> bool {
        let glyph = self
            .glyph_in_run(character.into())
            .or_else(|| self.search(character.into(), u16::MAX));
        glyph.is_some_and(|glyph| glyph != u16::MAX)
    }

    /// The size of one line of text: how far it moves the pen, by the line height. A glyph that
    /// overhangs may reach outside it.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert_eq!(FONT.size_of("1.0"), Size::new(9, 7));
    /// ```
    pub fn size_of(&self, line: &str) -> Size {
        Size::new(self.advance_of_line(line), self.line_height())
    }

    /// The smallest rectangle that holds a line's dots, from the point that [`draw`](Self::draw)
    /// is given. A blank line has one of no size.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    /// assert_eq!(FONT.ink_bounds("10"), Rectangle::new(Point::new(0, -4), Size::new(6, 5)));
    /// ```
    pub fn ink_bounds(&self, line: &str) -> Rectangle {
        let Ink { columns, rows, .. } = self.ink_of(line);
        if columns.is_empty() {
            return Rectangle::zero();
        }
        let size = Size::new(
            columns.end.abs_diff(columns.start),
            rows.end.abs_diff(rows.start),
        );
        Rectangle::new(
            Point::new(columns.start, self.ink_top(0) + rows.start),
            size,
        )
    }

    /// Draws one line, from a point on the row on which letters stand, and gives the point where
    /// it ends.
    ///
    /// A character that the font lacks, such as a line break, shows as the replacement glyph.
    /// `Copy` first clears what [`size_of`](Self::size_of) measures, and `Xor` flips a dot once
    /// even where glyphs overlap.
    ///
    /// ```
    /// # use glcd::{prelude::*, text::ProportionalFont};
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    #[doc = crate::example::screen!()]
    /// let end = FONT.draw(&mut screen, "0", Point::new(4, 11), DrawMode::Set);
    /// assert_eq!(end, Point::new(8, 11));
    /// assert_eq!(screen.read_dot(Point::new(4, 11)), Some(BinaryColor::On));
    /// ```
    pub fn draw(&self, surface: &mut impl Surface, line: &str, at: Point, mode: DrawMode) -> Point {
        self.draw_measured(surface, line, at, mode, None)
    }

    /// [`draw`](Self::draw), which need not measure the line again if its width is given.
    fn draw_measured(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        mut mode: DrawMode,
        width: Option<u32>,
    ) -> Point {
        if mode == DrawMode::Copy {
            let top = at.y.saturating_sub(self.metrics().baseline.into());
            let area = Rectangle::new(Point::new(at.x, top), self.size_of(line));
            surface.fill_area(&area, DrawMode::Clear);
            mode = DrawMode::Set;
        }
        let width = self
            .draw_glyphs(surface, line, at, mode, &Clip::NONE)
            .or(width);
        let width = width.unwrap_or_else(|| self.advance_of_line(line));
        Point::new(at.x.saturating_add_unsigned(width), at.y)
    }

    /// [`draw`](Self::draw), with `at.x` as the first, middle or last column of what
    /// [`size_of`](Self::size_of) measures.
    ///
    /// ```
    /// use glcd::{prelude::*, text::{Alignment, ProportionalFont}};
    #[doc = crate::example::screen!()]
    #[doc = crate::example::font_bytes!()]
    /// # const FONT: ProportionalFont = ProportionalFont::checked(BYTES);
    ///
    /// let at = Point::new(127, 9);
    /// let end = FONT.draw_aligned(&mut screen, "10.1", at, Alignment::Right, DrawMode::Set);
    /// assert_eq!(end.x, 128);
    /// ```
    // Out of line it would take arguments on the stack, which rustc 1.96 misreads on the ATmega2560.
    #[cfg_attr(target_arch = "avr", inline(always))]
    pub fn draw_aligned(
        &self,
        surface: &mut impl Surface,
        line: &str,
        at: Point,
        alignment: Alignment,
        mode: DrawMode,
    ) -> Point {
        let width = (alignment != Alignment::Left).then(|| self.advance_of_line(line));
        let start = start_of(width.unwrap_or(0), at, alignment);
        self.draw_measured(surface, line, start, mode, width)
    }

    #[inline(never)]
    fn advance_of_line(&self, line: &str) -> u32 {
        let mut width = 0u32;
        for code in code_points(line) {
            width = width.wrapping_add(self.advance_in_record(code).unwrap_or(0).into());
        }
        width
    }
}

impl<S: Storage> Typeface for ProportionalFont<S> {}

impl<S: Storage> Face for ProportionalFont<S> {
    #[inline]
    fn metrics(&self) -> Metrics {
        let baseline = i16::from(self.header.ascent) - 1;
        let placed = |stroke: Stroke| (baseline + i16::from(stroke.y), stroke.thickness);
        Metrics {
            height: self.line_height() as u8,
            baseline,
            gap: 0,
            underline: placed(self.header.underline),
            strikethrough: placed(self.header.strikethrough),
        }
    }

    fn has_glyph(&self, character: char) -> bool {
        self.contains(character)
    }

    #[inline]
    fn advance_of(&self, character: char) -> u32 {
        self.advance_in_record(character.into())
            .map_or(0, u32::from)
    }

    #[inline]
    fn width_of(&self, line: &str) -> u32 {
        self.advance_of_line(line)
    }

    fn bounds_of(&self, line: &str) -> Rectangle {
        self.ink_bounds(line)
    }

    fn overhang_of(&self, line: &str) -> Option<[Range<i32>; 2]> {
        let Ink { columns, rows, .. } = self.ink_of(line);
        let top = self.ink_top(self.metrics().baseline.into());
        (!columns.is_empty()).then_some([columns, top + rows.start..top + rows.end])
    }

    fn used_rows(&self) -> Range<i32> {
        let top = self.ink_top(0);
        let (ascent, descent) = (
            i32::from(self.header.ascent),
            i32::from(self.header.descent),
        );
        top.max(1 - ascent)..(top + i32::from(self.header.ink_height)).min(1 + descent)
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
        let width = self.draw_glyphs(surface, line, at, mode, clip);
        width.unwrap_or_else(|| self.advance_of_line(line))
    }
}
