//! A font that has been read.

use glcd_text::{FontEncoder, Glyph};

use super::canvas::Metrics;
use super::collect::Note;
use super::error::{Error, Result};

/// A font as a plain list of glyphs, which may be changed before it is encoded.
///
/// ```
/// use glcd_assets::font::{Options, Source};
/// use glcd_text::ProportionalFont;
///
/// let mut typeface = Source::mono_named("FONT_6X10").read(&Options::default())?;
/// for glyph in &mut typeface.glyphs {
///     glyph.advance += 1;
/// }
/// let bytes = typeface.encode()?;
/// assert_eq!(ProportionalFont::new(&bytes).unwrap().size_of("wide").width, 28);
/// # Ok::<(), glcd_assets::font::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Typeface {
    /// In the order of their characters.
    pub glyphs: Vec<Glyph>,
    /// A line's rows down to the one that letters stand on.
    pub ascent: u32,
    /// A line's rows below that, with the gap to the next line.
    pub descent: u32,
    /// The font's own notice, if it has one.
    pub copyright: Option<String>,
    /// What was assumed or looks wrong. Show these to the user.
    pub notes: Vec<String>,
    doubts: Vec<String>,
    name: String,
    underline: Option<(i32, u32)>,
    strikethrough: Option<(i32, u32)>,
}

impl Typeface {
    /// One with no glyphs and no height.
    pub(super) fn new(name: String) -> Self {
        Self {
            glyphs: Vec::new(),
            ascent: 0,
            descent: 0,
            copyright: None,
            notes: Vec::new(),
            doubts: Vec::new(),
            name,
            underline: None,
            strikethrough: None,
        }
    }

    /// Makes a line tall enough for a source, which is measured by `glyphs` if it states no height.
    pub(super) fn include<'a>(
        &mut self,
        metrics: Metrics,
        glyphs: impl Iterator<Item = &'a Glyph>,
    ) {
        let stated = metrics
            .extent
            .filter(|(ascent, descent)| ascent + descent > 0);
        let (ascent, descent) = stated.unwrap_or_else(|| {
            glyphs.fold((1, 0), |(ascent, descent), Glyph { bounds, .. }| {
                let top = 1 - bounds.top_left.y;
                (
                    top.max(ascent),
                    descent.max(bounds.size.height as i32 - top),
                )
            })
        });
        self.ascent = self.ascent.max(ascent.max(1) as u32);
        self.descent = self.descent.max((descent.max(0) + metrics.line_gap) as u32);
        self.underline = self.underline.or(metrics.underline);
        self.strikethrough = self.strikethrough.or(metrics.strikethrough);
        self.copyright = match (self.copyright.take(), metrics.copyright) {
            (Some(first), Some(next)) if !first.contains(&next) => Some(format!("{first}; {next}")),
            (first, next) => first.or(next),
        };
    }

    pub(super) fn note(&mut self, prefix: &str, note: Note) {
        let text = format!("{prefix}{}", note.text);
        self.doubts.extend(note.is_doubt.then(|| text.clone()));
        self.notes.push(text);
    }

    /// Those of the [`notes`](Self::notes) that say the dots may be wrong, and which option settles it.
    pub fn doubts(&self) -> &[String] {
        &self.doubts
    }

    /// The bytes that `ProportionalFont` takes, from memory or from a `Storage`.
    ///
    /// # Errors
    /// If a glyph or the whole is too large for the format.
    pub fn encode(&self) -> Result<Vec<u8>> {
        let mut encoder = FontEncoder::new(self.ascent, self.descent);
        if let Some((y, thickness)) = self.underline {
            encoder = encoder.with_underline(y, thickness);
        }
        if let Some((y, thickness)) = self.strikethrough {
            encoder = encoder.with_strikethrough(y, thickness);
        }
        encoder
            .encode(&self.glyphs)
            .map_err(|cause| Error::new(cause.to_string()).about(&self.name))
    }
}
