//! TrueType and OpenType fonts, hinted by skrifa for one bit a dot.

mod grid;
mod raster;
mod strikes;

use std::collections::BTreeSet;

use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, HintingInstance, Target};
use skrifa::string::StringId;
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::canvas::Metrics;
use super::collect::Collector;
use super::error::{Error, Result, describe};
use super::settings::Settings;

use raster::Path;

/// Bounds the time that a font of absurdly detailed outlines can take.
const MAX_POINTS: usize = 30_000_000;

pub fn read(file: &[u8], settings: &Settings, glyphs: &mut Collector) -> Result<Metrics> {
    let face = settings.face;
    let font = FontRef::from_index(file, face).map_err(|cause| {
        Error::new(format!(
            "cannot read face {face} of this outline font: {cause}"
        ))
    })?;
    let metrics = if strikes::are_all_it_has(&font) {
        strikes::read(&font, settings.size, glyphs)?
    } else {
        scale(&font, settings.size, glyphs)?
    };
    let notice = font
        .localized_strings(StringId::COPYRIGHT_NOTICE)
        .english_or_first();
    Ok(Metrics {
        copyright: notice.map(|notice| notice.chars().take(1024).collect()),
        used_size: true,
        ..metrics
    })
}

/// The characters that are wanted and that the font has, with their glyphs.
fn wanted(font: &FontRef, glyphs: &Collector) -> Vec<(char, GlyphId)> {
    let charmap = font.charmap();
    let characters: BTreeSet<char> = match glyphs.subset() {
        Some(subset) => subset.characters().collect(),
        None => charmap
            .mappings()
            .take(char::MAX as usize)
            .filter_map(|(code, _)| char::from_u32(code))
            .collect(),
    };
    let characters = characters
        .into_iter()
        .filter(|&character| glyphs.wants(character));
    // Glyph 0 is the box that stands for a missing character.
    let with_glyph = |character| {
        Some((
            character,
            charmap.map(character).filter(|id| id.to_u32() != 0)?,
        ))
    };
    characters.filter_map(with_glyph).collect()
}

fn scale(font: &FontRef, size: Option<u32>, glyphs: &mut Collector) -> Result<Metrics> {
    let outlines = font.outline_glyphs();
    if outlines.format().is_none() {
        return Err(Error::new(
            "this font has no outlines or one-bit bitmaps that can be read",
        ));
    }
    let grid = grid::find(font);
    let size = match size {
        Some(size @ 1..=512) => size,
        Some(size) => {
            return Err(Error::new(format!(
                "`size` is {size}, and must be from 1 to 512 dots"
            )));
        }
        None => {
            let advice = grid.map(|grid| format!(". This is a pixel font, drawn for {grid}"));
            return Err(Error::new(format!(
                "an outline font needs a `size`, in dots to the em{}",
                advice.unwrap_or_default()
            )));
        }
    };
    if let Some(grid) = grid.filter(|grid| size % grid != 0) {
        glyphs.doubt(format!(
            "this is a pixel font, and at {size} dots its strokes come out uneven. Set `size` to {grid} or a multiple of it"
        ));
    }

    let (size, location) = (Size::new(size as f32), LocationRef::default());
    let hinting = HintingInstance::new(&outlines, size, location, Target::Mono)
        .map_err(|cause| Error::new(format!("the font's hinting program fails: {cause}")))?;
    let advances = font.glyph_metrics(size, location);

    let mut points = 0;
    for (character, id) in wanted(font, glyphs) {
        let damaged = |cause: String| {
            Error::new(format!(
                "the outline of {} is damaged: {cause}",
                describe(character)
            ))
        };
        let outline = outlines
            .get(id)
            .ok_or_else(|| damaged("it cannot be found".into()))?;
        let mut path = Path::default();
        let hinted = outline
            .draw(DrawSettings::hinted(&hinting, false), &mut path)
            .map_err(|cause| damaged(cause.to_string()))?;
        points += path.points();
        if points > MAX_POINTS {
            return Err(Error::new(
                "its outlines are too detailed to convert at once: take fewer characters",
            ));
        }
        let advance = hinted.advance_width.or_else(|| advances.advance_width(id));
        let shape = path.shape(advance.unwrap_or(0.0).round() as i32);
        let mut glyph = glyphs.blank(character, shape)?;
        path.fill(shape, &mut glyph);
        glyphs.push(glyph);
    }

    let metrics = font.metrics(size, location);
    let dots = |length: f32| i32::from(length.round() as i16);
    Ok(Metrics {
        extent: Some((dots(metrics.ascent.ceil()), dots(-metrics.descent.floor()))),
        line_gap: dots(metrics.leading).max(0),
        ..Metrics::default()
    })
}
