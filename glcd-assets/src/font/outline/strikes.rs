//! OpenType fonts that hold only bitmaps (`.otb`), in one or more sizes.

use skrifa::bitmap::{BitmapData, BitmapFormat, BitmapStrikes};
use skrifa::instance::Size;
use skrifa::raw::TableProvider;
use skrifa::{FontRef, MetadataProvider};

use super::raster::Path;
use crate::font::canvas::{Metrics, Shape};
use crate::font::collect::Collector;
use crate::font::error::{Error, Result, describe};

/// Such fonts often have a table of outlines too, with nothing in it.
pub fn are_all_it_has(font: &FontRef) -> bool {
    let has_points = |(_, id)| {
        let mut path = Path::default();
        let outline = font.outline_glyphs().get(id);
        outline.is_some_and(|outline| outline.draw(Size::unscaled(), &mut path).is_ok())
            && path.points() > 0
    };
    font.eblc().is_ok() && !font.charmap().mappings().take(256).any(has_points)
}

pub fn read(font: &FontRef, size: Option<u32>, glyphs: &mut Collector) -> Result<Metrics> {
    let damaged = || Error::new("its bitmaps are damaged, or have shades of grey");
    let table = font.eblc().map_err(|_| damaged())?;
    let mut sizes = Vec::from_iter(table.bitmap_sizes().iter().enumerate().take(256));
    sizes.retain(|(_, found)| found.bit_depth() == 1);
    let chosen = match (size, &sizes[..]) {
        (_, []) => return Err(damaged()),
        (None, [only]) => Some(only),
        _ => sizes
            .iter()
            .find(|(_, found)| Some(found.ppem_y().into()) == size),
    };
    let &(index, chosen) = chosen.ok_or_else(|| {
        let all = Vec::from_iter(sizes.iter().map(|(_, found)| found.ppem_y().to_string()));
        Error::new(format!(
            "this font holds only bitmaps. Set `size` to one that it has: {}",
            all.join(", ")
        ))
    })?;
    let strikes = BitmapStrikes::with_format(font, BitmapFormat::Ebdt);
    let strike = strikes
        .and_then(|strikes| strikes.get(index))
        .ok_or_else(damaged)?;

    for (character, id) in super::wanted(font, glyphs) {
        // Not every size need have every glyph.
        let Some(bitmap) = strike.get(id) else {
            continue;
        };
        let BitmapData::Mask(mask) = &bitmap.data else {
            return Err(damaged());
        };
        let shape = Shape {
            width: bitmap.width as i32,
            height: bitmap.height as i32,
            left: bitmap.inner_bearing_x as i32,
            top: bitmap.inner_bearing_y as i32,
            advance: bitmap.advance.unwrap_or_default() as i32,
        };
        let mut glyph = glyphs.blank(character, shape)?;
        let row_bits = if mask.is_packed {
            bitmap.width
        } else {
            bitmap.width.next_multiple_of(8)
        };
        for (x, y) in (0..bitmap.height).flat_map(|y| (0..bitmap.width).map(move |x| (x, y))) {
            let bit = (y * row_bits + x) as usize;
            let byte = mask.data.get(bit / 8).ok_or_else(|| {
                Error::new(format!(
                    "the bitmap of {} is cut short",
                    describe(character)
                ))
            })?;
            *glyph.dot(x, y) = byte << (bit % 8) >= 0x80;
        }
        glyphs.push(glyph);
    }

    // Fonts disagree on the sign of the descent.
    let line = chosen.hori();
    Ok(Metrics {
        extent: Some((line.ascender().into(), i32::from(line.descender()).abs())),
        ..Metrics::default()
    })
}
