//! From a `MonoFont` to page format. The build script uses this file too.

use alloc::vec::Vec;
use core::fmt;

use embedded_graphics::{image::GetPixel, mono_font::MonoFont, prelude::*};

/// Why a font cannot be converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConvertError {
    /// One of its measures is over 255 dots.
    TooLarge,
    /// Over 65,534 characters were asked for.
    TooManyCharacters,
}

impl fmt::Display for ConvertError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::TooLarge => "a measure of the font is over 255 dots",
            Self::TooManyCharacters => "a font can hold at most 65,534 characters",
        })
    }
}

impl core::error::Error for ConvertError {}

/// A `MonoFont`, or some characters of one, in page format.
///
/// It displays as a Rust expression of type `Font<'static>`, for a build script to write to a file
/// that firmware takes in with `const MINE: Font = include!(...)`.
///
/// ```
/// use embedded_graphics::mono_font::ascii::FONT_10X20;
/// use glcd_text::Converted;
///
/// let digits = Converted::new(&FONT_10X20, '0'..='9')?;
/// assert_eq!(digits.font().size_of("42").width, 20);
/// assert!(digits.to_string().contains("Font::new(10, 20,"));
/// # Ok::<(), glcd_text::ConvertError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Converted {
    pub(crate) glyphs: Vec<u8>,
    pub(crate) runs: Vec<(char, u16)>,
    pub(crate) replacement: u16,
    pub(crate) width: u8,
    pub(crate) height: u8,
    pub(crate) spacing: u8,
    pub(crate) baseline: u8,
    pub(crate) underline: (u8, u8),
    pub(crate) strikethrough: (u8, u8),
}

impl Converted {
    /// Converts the glyphs of `characters`, and the one that the font shows for any other.
    ///
    /// # Errors
    ///
    /// If the font is too large for a `Font`.
    pub fn new(
        font: &MonoFont<'_>,
        characters: impl IntoIterator<Item = char>,
    ) -> Result<Self, ConvertError> {
        let small = |dots: u32| u8::try_from(dots).map_err(|_| ConvertError::TooLarge);
        let mut converted = Self {
            glyphs: Vec::new(),
            runs: Vec::new(),
            replacement: 0,
            width: small(
                font.character_size
                    .width
                    .saturating_add(font.character_spacing),
            )?,
            height: small(font.character_size.height)?,
            spacing: small(font.character_spacing)?,
            baseline: small(font.baseline)?,
            underline: (small(font.underline.offset)?, small(font.underline.height)?),
            strikethrough: (
                small(font.strikethrough.offset)?,
                small(font.strikethrough.height)?,
            ),
        };

        let fallback = font.glyph_mapping.index(char::MAX);
        let (mut count, mut replacement) = (0u16, None);
        for character in characters {
            if count == u16::MAX - 1 {
                return Err(ConvertError::TooManyCharacters);
            }
            match converted.runs.last_mut() {
                Some((first, length)) if *first as u32 + u32::from(*length) == character as u32 => {
                    *length += 1;
                }
                _ => converted.runs.push((character, 1)),
            }
            let index = font.glyph_mapping.index(character);
            if index == fallback {
                replacement = Some(count);
            }
            converted.push_glyph(font, index);
            count += 1;
        }
        converted.replacement = replacement.unwrap_or_else(|| {
            converted.push_glyph(font, fallback);
            count
        });
        Ok(converted)
    }

    fn push_glyph(&mut self, font: &MonoFont<'_>, index: usize) {
        let size = font.character_size;
        let origin = place_in_image(font, index);
        for page in 0..size.height.div_ceil(8) {
            for x in 0..u32::from(self.width) {
                let mut byte = 0;
                for y in page * 8..size.height.min(page * 8 + 8) {
                    let dot = origin
                        .filter(|_| x < size.width)
                        .and_then(|origin| font.image.pixel(origin + Size::new(x, y)));
                    byte |= u8::from(dot.is_some_and(|dot| dot.is_on())) << (y % 8);
                }
                self.glyphs.push(byte);
            }
        }
    }
}

/// Where a glyph starts, if all of it is in the font's image.
fn place_in_image(font: &MonoFont<'_>, index: usize) -> Option<Point> {
    let (image, glyph) = (font.image.size(), font.character_size);
    let (index, per_row) = (
        u32::try_from(index).ok()?,
        image.width.checked_div(glyph.width)?,
    );
    let row = index.checked_div(per_row)?;
    (row < image.height.checked_div(glyph.height)?)
        .then(|| Point::zero() + Size::new(index % per_row * glyph.width, row * glyph.height))
}

impl fmt::Display for Converted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            glyphs,
            runs,
            replacement,
            width,
            height,
            spacing,
            baseline,
            underline,
            strikethrough,
        } = self;
        // A static, so that the data is linked once however often the constant is used.
        writeln!(f, "{{")?;
        writeln!(
            f,
            "    static GLYPHS: [u8; {}] = *b\"{}\";",
            glyphs.len(),
            glyphs.escape_ascii()
        )?;
        writeln!(f, "    Font::new({width}, {height}, &GLYPHS, &{runs:?})")?;
        writeln!(f, "        .with_spacing({spacing})")?;
        writeln!(f, "        .with_baseline({baseline})")?;
        writeln!(f, "        .with_replacement({replacement})")?;
        writeln!(f, "        .with_underline{underline:?}")?;
        writeln!(f, "        .with_strikethrough{strikethrough:?}")?;
        write!(f, "}}")
    }
}
