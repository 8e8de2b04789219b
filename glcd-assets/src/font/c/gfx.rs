//! Adafruit GFX: a `GFXfont` points to a table of glyphs, and to their dots with no padding between rows.

use crate::c::{Array, File};
use crate::font::canvas::{Metrics, Shape};
use crate::font::charset::Charset;
use crate::font::collect::Collector;
use crate::font::error::{Error, Result, describe};

const FIELDS: usize = 6;

pub fn read(
    file: &File,
    font: &Array,
    charset: Charset,
    glyphs: &mut Collector,
) -> Result<Metrics> {
    let (
        [dots, table],
        &[
            first @ 0..=0x10_ffff,
            last @ 0..=0x10_ffff,
            line @ 0..=255,
            ..,
        ],
        None,
    ) = (&font.pointers[..], &font.values[..], &font.fault)
    else {
        return Err(Error::new(
            "a GFXfont must have two arrays, its first and last codes and its line height",
        ));
    };
    let find = |name: &str| {
        let array = file.arrays.iter().find(|array| array.name == name);
        array.ok_or_else(|| Error::new(format!("its array {name} is not in this file")))
    };
    let dots = find(dots)?
        .bytes()
        .map_err(|fault| Error::new(fault).about(dots))?;
    let table = find(table)?
        .numbers()
        .map_err(|fault| Error::new(fault).about(table))?;
    if table.len() % FIELDS != 0 {
        return Err(Error::new("each of its glyphs must have six numbers"));
    }
    let (stated, count) = (last - first + 1, table.len() / FIELDS);
    if stated > count as i32 {
        glyphs.note(format!(
            "its codes span {stated} glyphs, and it has {count}"
        ));
    }

    let (mut ascent, mut descent) = (1, 0);
    for (code, fields) in (first as u32..=last as u32).zip(table.chunks(FIELDS)) {
        let &[
            start @ 0..=i32::MAX,
            width @ 0..=255,
            height @ 0..=255,
            advance @ 0..=255,
            left @ -255..=255,
            y @ -255..=255,
        ] = fields
        else {
            return Err(Error::new(format!(
                "the glyph of code {code:#04X} has a measure out of range"
            )));
        };
        // Row 0 is the last row of `A`.
        let top = 1 - y;
        if width * height > 0 {
            (ascent, descent) = (ascent.max(top), descent.max(height - top));
        }
        let Some(character) = charset.decode(code).filter(|&found| glyphs.wants(found)) else {
            continue;
        };
        let mut glyph = glyphs.blank(
            character,
            Shape {
                width,
                height,
                left,
                top,
                advance,
            },
        )?;
        for dot in 0..width * height {
            let byte = dots.get(start as usize + dot as usize / 8).ok_or_else(|| {
                Error::new(format!(
                    "its bitmaps end before the dots of {}",
                    describe(character)
                ))
            })?;
            *glyph.dot((dot % width) as u32, (dot / width) as u32) = byte << (dot % 8) >= 0x80;
        }
        glyphs.push(glyph);
    }

    // The font gives only the distance between lines. Letters keep their tails if it is tight.
    if line > descent {
        ascent = ascent.min(line - descent);
        descent = line - ascent;
    }
    Ok(Metrics {
        extent: Some((ascent, descent)),
        ..Metrics::default()
    })
}
