//! Adobe's Glyph Bitmap Distribution Format, versions 2.1 and 2.2.

use super::canvas::{Canvas, Metrics, Shape};
use super::charset::Charset;
use super::collect::Collector;
use super::error::{Error, Result};
use super::xlfd::Properties;

/// Whether `text` starts as a BDF file does. Some that scripts write lack the first lines.
pub fn is_bdf(text: &[u8]) -> bool {
    let mut lines = Lines::new(text);
    lines.next_statement().is_some_and(|(keyword, _)| {
        matches!(
            keyword,
            b"STARTFONT"
                | b"FONT"
                | b"SIZE"
                | b"FONTBOUNDINGBOX"
                | b"STARTPROPERTIES"
                | b"STARTCHAR"
        )
    })
}

pub fn read(text: &[u8], encoding: Option<&str>, glyphs: &mut Collector) -> Result<Metrics> {
    let mut lines = Lines::new(text);
    let header = Header::read(&mut lines)?;
    let charset = header.properties.charset(encoding, glyphs)?;
    let mut count = 0;
    loop {
        // The script that makes U8g2's icon fonts writes neither.
        if header.count.is_none() && lines.is_at_end() {
            glyphs.note(format!(
                "the file has no CHARS and no ENDFONT, so its {count} glyphs may not be all"
            ));
            break;
        }
        match lines.expect("ENDFONT")? {
            (b"STARTCHAR", _) => read_glyph(&mut lines, &header, charset, glyphs)?,
            (b"ENDFONT", _) => break,
            (other, _) => return Err(lines.unexpected(other, "STARTCHAR or ENDFONT")),
        }
        count += 1;
    }
    // Fonts are often cut down in an editor, which leaves the count stale.
    if let Some(stated) = header.count.filter(|&stated| stated != count) {
        glyphs.note(format!(
            "CHARS says {stated} glyphs, and the file has {count}"
        ));
    }
    if let Some((keyword, _)) = lines
        .next_statement()
        .filter(|(word, _)| word.starts_with(b"START"))
    {
        return Err(lines.unexpected(keyword, "nothing after ENDFONT"));
    }
    Ok(header.properties.metrics(header.extent))
}

#[derive(Default)]
struct Header {
    properties: Properties,
    /// The bounding box's rows above and below the baseline.
    extent: Option<(i32, i32)>,
    /// For glyphs that give none of their own.
    advance: Option<i32>,
    count: Option<i32>,
}

impl Header {
    fn read(lines: &mut Lines) -> Result<Self> {
        let mut header = Self::default();
        loop {
            let before = *lines;
            match lines.expect("CHARS")? {
                (b"FONTBOUNDINGBOX", rest) => {
                    let [_, height, _, bottom] = lines.numbers("FONTBOUNDINGBOX", rest)?;
                    header.extent = Some((height + bottom, -bottom));
                }
                (b"DWIDTH", rest) => [header.advance] = lines.numbers("DWIDTH", rest)?.map(Some),
                (b"SIZE" | b"BITS_PER_PIXEL", rest) if is_grey(rest) => {
                    return Err(lines.error(
                        "this font has shades of grey, and only one bit a dot can be read",
                    ));
                }
                (b"CHARS", rest) => {
                    [header.count] = lines.numbers("CHARS", rest)?.map(Some);
                    return Ok(header);
                }
                (b"STARTCHAR", _) => {
                    *lines = before;
                    return Ok(header);
                }
                (name, value) => header.properties.set(name, &unquote(value)),
            }
        }
    }
}

/// The depth is a property of its own, or the fourth number of `SIZE`.
fn is_grey(values: &[u8]) -> bool {
    let values: Vec<_> = words(values).take(5).collect();
    matches!(values[..], [depth] | [_, _, _, depth] if matches!(depth, b"2" | b"4" | b"8"))
}

fn read_glyph(
    lines: &mut Lines,
    header: &Header,
    charset: Charset,
    glyphs: &mut Collector,
) -> Result<()> {
    let (mut code, mut advance, mut bounds) = (None, header.advance, None);
    let has_bitmap = loop {
        match lines.expect("ENDCHAR")? {
            (b"ENCODING", rest) => [code] = lines.numbers("ENCODING", rest)?.map(Some),
            (b"DWIDTH", rest) => [advance] = lines.numbers("DWIDTH", rest)?.map(Some),
            (b"BBX", rest) => bounds = Some(lines.numbers("BBX", rest)?),
            (b"BITMAP", _) => break true,
            (b"ENDCHAR", _) => break false,
            (word @ (b"STARTCHAR" | b"ENDFONT"), _) => return Err(lines.unexpected(word, "BITMAP")),
            _ => {}
        }
    };
    let lacks = |keyword| lines.error(format!("this glyph has no {keyword}"));
    let code = code.ok_or_else(|| lacks("ENCODING"))?;
    let advance = advance.ok_or_else(|| lacks("DWIDTH"))?;
    let [width, height, left, bottom] = bounds.ok_or_else(|| lacks("BBX"))?;
    if width < 0 || height < 0 {
        return Err(lines.error(format!("a glyph cannot be {width} by {height} dots")));
    }
    let is_empty = width == 0 || height == 0;
    if !has_bitmap && !is_empty {
        return Err(lacks("BITMAP"));
    }

    // A code of -1 marks a glyph that no character shows.
    let character = u32::try_from(code)
        .ok()
        .and_then(|code| charset.decode(code));
    let shape = Shape {
        width,
        height,
        left,
        top: bottom + height,
        advance,
    };
    let mut glyph = match character.filter(|&character| glyphs.wants(character)) {
        Some(character) => Some(
            glyphs
                .blank(character, shape)
                .map_err(|cause| lines.error(cause))?,
        ),
        None => None,
    };
    if has_bitmap {
        let rows = read_rows(lines, glyph.as_mut().filter(|_| !is_empty))?;
        if rows != height as usize && !is_empty {
            return Err(lines.error(format!(
                "BBX gives this glyph {height} rows, and it has {rows}"
            )));
        }
    }
    if let Some(glyph) = glyph {
        glyphs.push(glyph);
    }
    Ok(())
}

/// Reads up to `ENDCHAR`, and counts the rows.
fn read_rows(lines: &mut Lines, mut glyph: Option<&mut Canvas>) -> Result<usize> {
    let mut count = 0;
    loop {
        let (digits, rest) = lines.expect("ENDCHAR")?;
        if digits == b"ENDCHAR" {
            return Ok(count);
        }
        if let Some(glyph) = glyph
            .as_deref_mut()
            .filter(|glyph| count < glyph.height() as usize)
        {
            let width = glyph.width();
            let row = hex(digits).filter(|_| rest.is_empty() && digits.len() * 4 >= width as usize);
            let row = row.ok_or_else(|| {
                lines.unexpected(digits, &format!("a row of {width} dots in hexadecimal"))
            })?;
            glyph.set_row(count, &row);
        }
        count += 1;
    }
}

fn hex(digits: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = vec![0; digits.len().div_ceil(2)];
    for (place, &digit) in digits.iter().enumerate() {
        bytes[place / 2] |= (char::from(digit).to_digit(16)? as u8) << (4 - place % 2 * 4);
    }
    Some(bytes)
}

fn unquote(value: &[u8]) -> String {
    let value = String::from_utf8_lossy(&value[..value.len().min(1024)]);
    let inner = value
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    inner.unwrap_or(&value).replace("\"\"", "\"")
}

fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace)
        .filter(|word| !word.is_empty())
}

/// A line's first word, and the rest of it.
type Statement<'a> = (&'a [u8], &'a [u8]);

/// The lines that say something. They stay bytes, since comments come in any code page.
#[derive(Clone, Copy)]
struct Lines<'a> {
    rest: &'a [u8],
    number: usize,
}

impl<'a> Lines<'a> {
    fn new(text: &'a [u8]) -> Self {
        Self {
            rest: text,
            number: 0,
        }
    }

    fn next_statement(&mut self) -> Option<Statement<'a>> {
        while !self.rest.is_empty() {
            let end = self
                .rest
                .iter()
                .position(|&byte| byte == b'\n' || byte == b'\r');
            let (line, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
            self.rest = match rest {
                [b'\r', b'\n', rest @ ..] | [_, rest @ ..] | rest => rest,
            };
            self.number += 1;
            let line = line.trim_ascii();
            let end = line.iter().position(u8::is_ascii_whitespace);
            let (keyword, rest) = line.split_at(end.unwrap_or(line.len()));
            if !keyword.is_empty() && !keyword.starts_with(b"COMMENT") {
                return Some((keyword, rest.trim_ascii()));
            }
        }
        None
    }

    fn is_at_end(mut self) -> bool {
        self.next_statement().is_none()
    }

    fn expect(&mut self, keyword: &str) -> Result<Statement<'a>> {
        self.next_statement()
            .ok_or_else(|| self.error(format!("the file is cut short: it ends before {keyword}")))
    }

    /// The first `N` values. Their bound keeps sums of them from overflowing.
    fn numbers<const N: usize>(&self, keyword: &str, values: &[u8]) -> Result<[i32; N]> {
        let (mut numbers, mut words) = ([0; N], words(values));
        for number in &mut numbers {
            *number = words
                .next()
                .and_then(|word| std::str::from_utf8(word).ok()?.parse().ok())
                .filter(|number: &i32| number.unsigned_abs() < 1 << 24)
                .ok_or_else(|| {
                    let needed = if N == 1 {
                        "a whole number".into()
                    } else {
                        format!("{N} whole numbers")
                    };
                    self.unexpected(
                        values,
                        &format!("{needed} of up to 7 digits after {keyword}"),
                    )
                })?;
        }
        Ok(numbers)
    }

    fn unexpected(&self, found: &[u8], expected: &str) -> Error {
        let found = found[..found.len().min(40)].escape_ascii();
        self.error(format!("expected {expected}, found `{found}`"))
    }

    fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("line {}: {cause}", self.number))
    }
}
