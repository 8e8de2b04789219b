//! U8g2's run-length format.

#[cfg(feature = "u8g2")]
pub mod library;

use super::canvas::{Metrics, Shape};
use super::charset::Charset;
use super::collect::Collector;
use super::error::{Error, Result};

const HEADER_BYTES: usize = 23;

/// Whether `data` has a header that agrees with its glyphs.
pub fn is_font(data: &[u8]) -> bool {
    split(data)
        .is_some_and(|(header, records)| !records.is_empty() && records.len() as u8 == header[0])
}

pub fn decode(data: &[u8], charset: Charset, glyphs: &mut Collector) -> Result<Metrics> {
    let (header, records) =
        split(data).ok_or_else(|| Error::new("its data is damaged or cut short"))?;
    for (code, record) in records {
        let Some(character) = charset.decode(code).filter(|&found| glyphs.wants(found)) else {
            continue;
        };
        let mut bits = Bits {
            bytes: record,
            place: 0,
        };
        let [
            _,
            _,
            zero_bits,
            one_bits,
            width,
            height,
            left,
            bottom,
            advance,
            ..,
        ] = header;
        let (width, height) = (bits.take(width), bits.take(height));
        let [left, bottom, advance] = [left, bottom, advance].map(|count| bits.take_signed(count));
        let mut glyph = glyphs.blank(
            character,
            Shape {
                width,
                height,
                left,
                top: bottom + height,
                advance,
            },
        )?;

        // Pairs of a gap and a run, each followed by a bit that says whether it repeats.
        let (mut place, mut pair) = (0, None);
        while place < width * height && !bits.is_empty() {
            let (gap, run) = pair.unwrap_or_else(|| (bits.take(zero_bits), bits.take(one_bits)));
            for dot in place + gap..(place + gap + run).min(width * height) {
                *glyph.dot((dot % width) as u32, (dot / width) as u32) = true;
            }
            place += gap + run;
            pair = (bits.take(1) == 1).then_some((gap, run));
        }
        glyphs.push(glyph);
    }

    let (height, bottom) = (i32::from(header[10]), i32::from(header[12] as i8));
    Ok(Metrics {
        extent: Some((height + bottom, -bottom)),
        line_gap: 1,
        ..Metrics::default()
    })
}

/// A glyph's code, and its data from the measures on.
type Record<'a> = (u32, &'a [u8]);

/// The header and the glyphs, if they are whole.
fn split(data: &[u8]) -> Option<([u8; HEADER_BYTES], Vec<Record<'_>>)> {
    let (&header, body) = data.split_first_chunk::<HEADER_BYTES>()?;
    if header[2..9].iter().any(|&field_bits| field_bits > 8) {
        return None;
    }
    let word = |bytes: &[u8], at: usize| Some(u16::from_be_bytes(*bytes.get(at..)?.first_chunk()?));
    let mut records = Vec::new();
    let mut rest = body;
    while let [code, length @ 1..=255, ..] = *rest {
        records.push((code.into(), rest.get(2..length.into())?));
        rest = &rest[length.into()..];
    }
    // The list's end takes two bytes, and the header says where that is.
    let wide = body
        .get(word(&header, 21)?.into()..)
        .filter(|wide| wide.len() + 2 == rest.len())?;

    // Codes over 255 follow a jump table, whose first entry leads past it. Old fonts have no table.
    let jump = usize::from(word(wide, 0)?);
    let has_table = jump >= 4 && word(wide, jump - 2) == Some(0xffff);
    rest = if has_table { &wide[jump..] } else { wide };
    while let [high @ 1..=255, low, length, ..] = *rest {
        records.push((
            u16::from_be_bytes([high, low]).into(),
            rest.get(3..length.into())?,
        ));
        rest = &rest[length.into()..];
    }
    (rest.first() == Some(&0)).then_some((header, records))
}

/// Fields of up to eight bits, lowest bit first.
struct Bits<'a> {
    bytes: &'a [u8],
    place: usize,
}

impl Bits<'_> {
    fn is_empty(&self) -> bool {
        self.place >= 8 * self.bytes.len()
    }

    fn take(&mut self, count: u8) -> i32 {
        let byte = |at: usize| self.bytes.get(at).map_or(0, |&byte| i32::from(byte));
        let both = byte(self.place / 8) | (byte(self.place / 8 + 1) << 8);
        let value = (both >> (self.place % 8)) & ((1 << count) - 1);
        self.place += usize::from(count);
        value
    }

    fn take_signed(&mut self, count: u8) -> i32 {
        self.take(count) - (1 << count) / 2
    }
}
