//! The outputs of MikroElektronika's GLCD Font Creator.

use super::cells::{Cells, Spacing};
use crate::c::{Array, sizes_in};
use crate::font::collect::Collector;
use crate::font::error::{Error, Result};
use crate::font::settings::Settings;

const LABEL: &str = "Code for char";

/// The output for TFTs and the newer GLCD library: a header, each glyph's width and offset, then rows
/// with the lowest bit leftmost.
pub fn with_table(bytes: &[u8]) -> Option<Cells> {
    let (header, body) = bytes.split_first_chunk::<8>()?;
    let [first, last] =
        [2, 4].map(|at| u32::from(u16::from_le_bytes([header[at], header[at + 1]])));
    let height = usize::from(header[6]);
    let table = body
        .get(..4 * (last.checked_sub(first)? as usize + 1))
        .filter(|_| height > 0)?;

    let (mut cells, mut end) = (
        Cells::new(height, Spacing::AsNeeded),
        header.len() + table.len(),
    );
    for (code, entry) in (first..).zip(table.chunks(4)) {
        let (width, start) = (
            usize::from(entry[0]),
            u32::from_le_bytes([entry[1], entry[2], entry[3], 0]),
        );
        let row_bytes = width.div_ceil(8);
        // That each glyph begins where the last ended is what tells this format.
        let rows = bytes
            .get(end..end + row_bytes * height)
            .filter(|_| start as usize == end)?;
        cells.push(code, width, |x, y| {
            rows[y * row_bytes + x / 8] >> (x % 8) & 1 == 1
        });
        end += rows.len();
    }
    Some(cells)
}

/// Each glyph's label, and where its bytes end.
fn labels(array: &Array) -> impl Iterator<Item = (usize, &str)> {
    array.comments.iter().filter_map(|(end, comment)| {
        let text = comment
            .strip_prefix("/*")
            .and_then(|inner| inner.strip_suffix("*/"));
        Some((*end, text.unwrap_or(comment).split_once(LABEL)?.1))
    })
}

pub fn is_labelled(array: &Array) -> bool {
    labels(array).next().is_some()
}

/// The outputs for the GLCD and X-GLCD libraries: a line for each glyph, column after column with the
/// lowest bit uppermost. X-GLCD's begin with the glyph's width. Also says whether it took `size`.
pub fn labelled(
    array: &Array,
    settings: &Settings,
    glyphs: &mut Collector,
) -> Result<(Cells, bool)> {
    let bytes = array.bytes().map_err(Error::new)?;
    let (ends, labels): (Vec<_>, Vec<_>) = labels(array).unzip();
    let length = ends.get(1).map_or(ends[0], |second| second - ends[0]);
    // People put a header of their own before the first glyph.
    let start = ends[0].saturating_sub(length);
    let misplaced = ends
        .iter()
        .zip(1..)
        .position(|(&end, count)| end != start + count * length);
    if let Some(index) =
        misplaced.or((ends.last() != Some(&bytes.len()) || length == 0).then_some(ends.len() - 1))
    {
        return Err(Error::new(format!(
            "each glyph must have {length} bytes and then its comment, which fails at `{LABEL}{:.16}`",
            labels[index].escape_debug().to_string()
        )));
    }
    let records = || bytes[start..].chunks(length);

    let stated = stated_cell(array, length);
    let (height, has_widths) = match (stated, settings.size) {
        (Some(cell), _) => cell,
        (None, Some(height @ 1..=255)) => {
            let (height, pages) = (height as usize, height.div_ceil(8) as usize);
            let ends_at_its_width = |record: &[u8]| {
                let margin = record.get(1 + usize::from(record[0]) * pages..);
                margin.is_some_and(|margin| margin.iter().all(|&byte| byte == 0))
            };
            let has_widths = (length - 1) % pages == 0 && records().all(ends_at_its_width);
            if !has_widths && length % pages != 0 {
                return Err(Error::new(format!(
                    "a glyph of {length} bytes cannot be {height} dots high"
                )));
            }
            (height, has_widths)
        }
        _ => {
            return Err(Error::new(format!(
                "no comment gives a size that suits glyphs of {length} bytes. Set `size` to their height in dots"
            )));
        }
    };

    let (pages, spacing) = (
        height.div_ceil(8),
        if has_widths {
            Spacing::OneDot
        } else {
            Spacing::AsNeeded
        },
    );
    let mut cells = Cells::new(height, spacing);
    for (code, record) in codes(&labels, glyphs)?.into_iter().zip(records()) {
        let columns = &record[usize::from(has_widths)..];
        let width = (columns.len() / pages).min(if has_widths {
            record[0].into()
        } else {
            usize::MAX
        });
        cells.push(code, width, |x, y| {
            columns[x * pages + y / 8] >> (y % 8) & 1 == 1
        });
    }
    Ok((cells, stated.is_none()))
}

/// The glyphs' height, and whether each has its width first, by the first size that suits their length.
fn stated_cell(array: &Array, length: usize) -> Option<(usize, bool)> {
    let comments = || array.heading.iter().rev();
    let official = comments().filter(|comment| comment.contains("FontSize"));
    let texts = official.chain([&array.name]).chain(comments());
    texts
        .flat_map(|text| sizes_in(text))
        .find_map(|(width, height)| {
            let spare =
                length.checked_sub((width as usize).checked_mul(height.div_ceil(8) as usize)?)?;
            (spare <= 1 && height <= 255).then_some((height as usize, spare == 1))
        })
}

/// The code that a label names. The program writes the character itself, which an editor may have lost.
fn code(label: &str) -> Option<u32> {
    let label = label.trim_matches([' ', '\t']);
    if let Some(number) = label.strip_prefix("num ") {
        return number.split_whitespace().next()?.parse().ok();
    }
    let word = label.split([' ', '\t']).next()?;
    match Vec::from_iter(word.chars().take(4))[..] {
        [char::REPLACEMENT_CHARACTER] => None,
        [character] | ['\'', character, '\''] | ['"', character, '"'] => Some(character.into()),
        _ if word.eq_ignore_ascii_case("backslash") => Some('\\'.into()),
        _ if word.eq_ignore_ascii_case("space") => Some(' '.into()),
        _ => None,
    }
}

/// Each glyph's code. One whose label names none follows the one before.
fn codes(labels: &[&str], glyphs: &mut Collector) -> Result<Vec<u32>> {
    const SPACE: u32 = 0x20;
    let first = labels
        .iter()
        .zip(0..)
        .find_map(|(label, index)| Some(code(label)?.saturating_sub(index)));
    let mut next = first.ok_or_else(|| Error::new("its comments name no character"))?;
    let mut unnamed = 0;
    let read = |label: &&str| {
        // An editor writes `?` for a character that its own code page lacks.
        let named = code(label).filter(|&code| code != u32::from(b'?') || next < 0x7f);
        let is_invisible = next <= SPACE || (0x7f..=0xa0).contains(&next);
        let code = match named {
            Some(code) => code,
            None if is_invisible => next,
            None if label.trim().is_empty() && next < 0x7f => SPACE,
            None => {
                unnamed += 1;
                next
            }
        };
        next = code.saturating_add(1);
        code
    };
    let codes = labels.iter().map(read).collect();
    if unnamed > 0 {
        glyphs.note(format!("the comments of {unnamed} glyphs name no character, so each is taken to follow the one before"));
    }
    Ok(codes)
}
