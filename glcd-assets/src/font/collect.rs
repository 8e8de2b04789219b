//! Gathers the glyphs that a reader finds, within limits that bound time and memory.

use std::collections::BTreeMap;

use glcd_text::Glyph;

use super::canvas::{Canvas, Shape};
use super::error::{Error, Result, describe};
use super::subset::Subset;

/// More than a font can hold, since the encoder trims blank margins before it judges.
const MAX_SIDE_DOTS: i32 = 1024;
const MAX_GLYPHS: usize = 65_534;
/// Four times the whole of GNU Unifont.
const MAX_DOTS: usize = 64_000_000;
const MAX_NOTES: usize = 8;

pub struct Collector<'a> {
    subset: &'a Subset,
    glyphs: BTreeMap<char, Glyph>,
    dots: usize,
    notes: Vec<Note>,
}

/// Something that the user should know, though the font can be used.
pub struct Note {
    pub text: String,
    /// The dots may be wrong, and an option settles it.
    pub is_doubt: bool,
}

impl<'a> Collector<'a> {
    pub fn new(subset: &'a Subset) -> Self {
        Self {
            subset,
            glyphs: BTreeMap::new(),
            dots: 0,
            notes: Vec::new(),
        }
    }

    /// `None` if the whole font is wanted.
    pub fn subset(&self) -> Option<&'a Subset> {
        Some(self.subset).filter(|subset| !subset.is_whole_font())
    }

    /// Of two glyphs for one character, the first is kept.
    pub fn wants(&self, character: char) -> bool {
        self.subset.contains(character) && !self.glyphs.contains_key(&character)
    }

    pub fn blank(&mut self, character: char, mut shape: Shape) -> Result<Canvas> {
        let Shape { width, height, .. } = shape;
        if width.max(height) > MAX_SIDE_DOTS {
            return Err(Error::new(format!(
                "{} is {width}x{height} dots, and a glyph can be at most 255x255",
                describe(character)
            )));
        }
        self.dots += (width * height) as usize;
        if self.dots > MAX_DOTS || self.glyphs.len() == MAX_GLYPHS {
            return Err(Error::new(format!(
                "the font is too large: it has over {MAX_GLYPHS} glyphs or {MAX_DOTS} dots. Take fewer characters"
            )));
        }
        // Some fonts place a combining mark this way.
        if shape.advance < 0 {
            self.note(format!(
                "{} would move the pen back, and is made not to move it",
                describe(character)
            ));
            shape.advance = 0;
        }
        Ok(Canvas::new(character, shape))
    }

    pub fn push(&mut self, canvas: Canvas) {
        let glyph = canvas.finish();
        self.glyphs.insert(glyph.character, glyph);
    }

    pub fn note(&mut self, text: String) {
        if self.notes.len() < MAX_NOTES {
            self.notes.push(Note {
                text,
                is_doubt: false,
            });
        }
    }

    pub fn doubt(&mut self, text: String) {
        self.notes.push(Note {
            text,
            is_doubt: true,
        });
    }

    /// The notes since the last call.
    pub fn take_notes(&mut self) -> Vec<Note> {
        std::mem::take(&mut self.notes)
    }

    /// Those gathered so far, in order.
    pub fn glyphs(&self) -> impl ExactSizeIterator<Item = &Glyph> {
        self.glyphs.values()
    }

    /// The glyphs in order.
    pub fn finish(self, skip_missing: bool) -> Result<Vec<Glyph>> {
        // Text may hold line breaks, and ranges run through the control codes.
        let is_missing =
            |character: &char| !character.is_control() && !self.glyphs.contains_key(character);
        let missing: Vec<_> = self.subset.characters().filter(is_missing).collect();
        if !missing.is_empty() && !skip_missing {
            let advice = if missing
                .iter()
                .any(|&character| self.subset.is_only_in_a_range(character))
            {
                ". To take only what it has of a range, set `skip_missing`"
            } else {
                ""
            };
            return Err(Error::lacking(missing, advice));
        }
        if self.glyphs.is_empty() {
            return Err(Error::new(match self.subset() {
                Some(_) => "the font has none of the characters asked for",
                None => "the font has no glyph for any character",
            }));
        }
        Ok(self.glyphs.into_values().collect())
    }
}
