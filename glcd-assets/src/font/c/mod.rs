//! Fonts as C source, each kind known by its content.

mod cells;
mod gfx;
mod mikroe;

use super::canvas::Metrics;
use super::charset::Charset;
use super::collect::Collector;
use super::error::{Error, Result};
use super::settings::Settings;
use super::u8g2;
use crate::c::{Array, File, listed};

use cells::Cells;

#[derive(Clone, Copy)]
enum Kind {
    Gfx,
    U8g2,
    /// A table says where each glyph is, and this reads it.
    Cells(fn(&[u8]) -> Option<Cells>),
    /// Only comments say where each glyph is.
    Labelled,
}

impl Kind {
    fn of(array: &Array) -> Option<Self> {
        if array.has_word("GFXfont") {
            return (!array.values.is_empty()).then_some(Self::Gfx);
        }
        if array.has_word("U8G2_FONT_SECTION") || array.name.starts_with("u8g2_font") {
            return Some(Self::U8g2);
        }
        if array.has_word("U8X8_FONT_SECTION") || array.name.starts_with("u8x8_font") {
            return Some(Self::Cells(cells::u8x8));
        }
        let bytes = terminated(array).unwrap_or_default();
        let tables = [mikroe::with_table, cells::thiele];
        let table = tables.into_iter().find(|read| read(&bytes).is_some());
        (table.map(Self::Cells))
            .or_else(|| mikroe::is_labelled(array).then_some(Self::Labelled))
            .or_else(|| u8g2::is_font(&bytes).then_some(Self::U8g2))
    }
}

/// The array's bytes, with the zero that C puts after a string.
fn terminated(array: &Array) -> Result<Vec<u8>> {
    let mut bytes = array.bytes().map_err(Error::new)?;
    bytes.extend(array.is_string.then_some(0));
    Ok(bytes)
}

/// Reads the file's font, or the one that `settings` name. `None` if this is hardly C.
pub fn read(file: &File, settings: &Settings, glyphs: &mut Collector) -> Option<Result<Metrics>> {
    let all = || file.arrays.iter();
    let fonts = Vec::from_iter(all().filter_map(|array| Some((array, Kind::of(array)?))));
    if !fonts.is_empty() {
        return Some(
            choose(&fonts, settings)
                .and_then(|(array, kind)| read_array(file, array, kind, settings, glyphs)),
        );
    }
    let array = all()
        .filter(|array| !array.is_string && !array.values.is_empty())
        .max_by_key(|array| array.values.len())?;
    let fault = array
        .numbers()
        .err()
        .map(|fault| format!(". Its array cannot be read: {fault}"));
    Some(Err(Error::new(format!(
        "this C source holds no whole font of Adafruit GFX, U8g2, GLCD Font Creator or openGLCD{}",
        fault.unwrap_or_default()
    ))))
}

fn choose<'a>(fonts: &[(&'a Array, Kind)], settings: &Settings) -> Result<(&'a Array, Kind)> {
    let names = || listed(fonts.iter().map(|(array, _)| array.name.as_str()));
    match (fonts, &settings.array) {
        (_, Some(name)) => fonts
            .iter()
            .copied()
            .find(|(array, _)| array.name == *name)
            .ok_or_else(|| {
                Error::new(format!(
                    "it has no font called {name:?}. It has {}",
                    names()
                ))
            }),
        ([only], None) => Ok(*only),
        (_, None) => Err(Error::new(format!(
            "it holds {} fonts. Set `array` to one of {}",
            fonts.len(),
            names()
        ))),
    }
}

fn read_array(
    file: &File,
    array: &Array,
    kind: Kind,
    settings: &Settings,
    glyphs: &mut Collector,
) -> Result<Metrics> {
    let chosen = settings
        .encoding
        .as_deref()
        .map(Charset::chosen)
        .transpose()?;
    let charset = chosen.unwrap_or(Charset::Unicode);
    let metrics = match kind {
        Kind::Gfx => gfx::read(file, array, charset, glyphs),
        Kind::U8g2 => terminated(array).and_then(|bytes| u8g2::decode(&bytes, charset, glyphs)),
        Kind::Cells(read) => terminated(array).and_then(|bytes| {
            let cells =
                read(&bytes).ok_or_else(|| Error::new("its data is damaged or cut short"))?;
            cells.collect(chosen, glyphs)
        }),
        Kind::Labelled => {
            mikroe::labelled(array, settings, glyphs).and_then(|(cells, used_size)| {
                // An editor that saved the file as UTF-8 has made its comments Unicode.
                let known = chosen.or((!file.is_in_code_page).then_some(Charset::Unicode));
                Ok(Metrics {
                    used_size,
                    ..cells.collect(known, glyphs)?
                })
            })
        }
    };
    let metrics = metrics.map_err(|error| match array.name.as_str() {
        "" => error,
        name => error.about(name),
    })?;
    Ok(Metrics {
        copyright: copyright(array),
        ..metrics
    })
}

/// U8g2's converter puts the font's notice above its array.
fn copyright(array: &Array) -> Option<String> {
    let mut lines = array.heading.last()?.lines();
    let notice = lines.find_map(|line| line.trim().strip_prefix("Copyright: "))?;
    Some(notice.chars().take(1024).collect())
}
