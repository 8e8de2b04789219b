//! Fonts whose glyphs are cells of one height, with no baseline.

use crate::font::canvas::{Metrics, Shape};
use crate::font::charset::Charset;
use crate::font::collect::Collector;
use crate::font::error::Result;

pub struct Cell {
    code: u32,
    width: usize,
    /// Row by row.
    dots: Vec<bool>,
}

impl Cell {
    fn is_alphanumeric(&self) -> bool {
        u8::try_from(self.code).is_ok_and(|code| code.is_ascii_alphanumeric())
    }

    fn inked_rows(&self) -> impl Iterator<Item = usize> {
        let rows = self.dots.chunks(self.width.max(1)).enumerate();
        rows.filter_map(|(y, row)| row.contains(&true).then_some(y))
    }

    /// Whether two of them side by side would touch.
    fn fills_its_width(&self) -> bool {
        let is_inked = |x| self.dots.iter().skip(x).step_by(self.width).any(|&dot| dot);
        self.width > 0 && is_inked(0) && is_inked(self.width - 1)
    }
}

/// What goes between two cells.
#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    None,
    OneDot,
    /// One dot, unless the letters have margins of their own.
    AsNeeded,
}

pub struct Cells {
    height: usize,
    spacing: Spacing,
    cells: Vec<Cell>,
}

impl Cells {
    pub fn new(height: usize, spacing: Spacing) -> Self {
        Self {
            height,
            spacing,
            cells: Vec::new(),
        }
    }

    /// `dot` takes a column and a row.
    pub fn push(&mut self, code: u32, width: usize, dot: impl Fn(usize, usize) -> bool) {
        let dots = (0..width * self.height)
            .map(|at| dot(at % width, at / width))
            .collect();
        self.cells.push(Cell { code, width, dots });
    }

    /// The rows down to the one on which most letters and digits end.
    fn ascent(&self) -> usize {
        let mut votes = vec![0; self.height];
        for cell in self.cells.iter().filter(|cell| cell.is_alphanumeric()) {
            cell.inked_rows()
                .last()
                .into_iter()
                .for_each(|row| votes[row] += 1);
        }
        (0..self.height)
            .max_by_key(|&row| votes[row])
            .map_or(0, |row| row + 1)
    }

    fn gap(&self) -> usize {
        let letters = || self.cells.iter().filter(|cell| cell.is_alphanumeric());
        usize::from(match self.spacing {
            Spacing::AsNeeded => {
                2 * letters().filter(|cell| cell.fills_its_width()).count() > letters().count()
            }
            fixed => fixed == Spacing::OneDot,
        })
    }

    /// With no `charset`, codes are taken as Windows wrote them in western Europe.
    pub fn collect(self, charset: Option<Charset>, glyphs: &mut Collector) -> Result<Metrics> {
        let (height, top, gap) = (self.height as i32, self.ascent() as i32, self.gap());
        let mut is_guessed = false;
        for cell in &self.cells {
            let character = match cell.code {
                ..0x100 => charset.unwrap_or(Charset::WINDOWS).decode(cell.code),
                unicode => char::from_u32(unicode),
            };
            let Some(character) = character.filter(|&found| glyphs.wants(found)) else {
                continue;
            };
            is_guessed |= charset.is_none() && (0x80..0x100).contains(&cell.code);
            let (width, advance) = (cell.width as i32, (cell.width + gap) as i32);
            let mut glyph = glyphs.blank(
                character,
                Shape {
                    width,
                    height,
                    left: 0,
                    top,
                    advance,
                },
            )?;
            for (at, &dot) in cell.dots.iter().enumerate() {
                *glyph.dot((at % cell.width) as u32, (at / cell.width) as u32) = dot;
            }
            glyphs.push(glyph);
        }
        if is_guessed {
            glyphs.doubt("the font names no encoding, so codes over 127 are taken as cp1252. Set `encoding` to confirm or change that".into());
        }

        let reaches = |row| {
            self.cells
                .iter()
                .any(|cell| cell.inked_rows().any(|inked| inked == row))
        };
        let lines_touch = self.spacing != Spacing::None && reaches(0) && reaches(self.height - 1);
        Ok(Metrics {
            extent: Some((top, height - top)),
            line_gap: lines_touch.into(),
            ..Metrics::default()
        })
    }
}

/// U8x8: each glyph is rows of tiles, and each tile eight columns.
pub fn u8x8(bytes: &[u8]) -> Option<Cells> {
    let (&[first, last, across @ 1..=31, down @ 1..=31], body) = bytes.split_first_chunk()? else {
        return None;
    };
    let (width, pages) = (8 * usize::from(across), usize::from(down));
    let mut glyphs = body.chunks_exact(width * pages);
    let mut cells = Cells::new(8 * pages, Spacing::None);
    for code in first..=last {
        let glyph = glyphs.next()?;
        // Blank tiles stand for the characters that the font lacks.
        if matches!(code, b' ' | 0xa0) || glyph.iter().any(|&byte| byte != 0) {
            cells.push(code.into(), width, |x, y| {
                glyph[y / 8 * width + x] >> (y % 8) & 1 == 1
            });
        }
    }
    Some(cells)
}

/// The format of F. M. Thiele's GLCDFontCreator, which openGLCD, SSD1306Ascii and DMD use. It has no
/// mark of its own, so its length must be just what its header says.
pub fn thiele(bytes: &[u8]) -> Option<Cells> {
    let (&[high, low, widest, height @ 1..=255, first, count], body) = bytes.split_first_chunk()?
    else {
        return None;
    };
    let is_fixed = high == 0 && low <= 1;
    let (height, pages) = (usize::from(height), usize::from(height.div_ceil(8)));
    // A count of 256 does not fit its byte, and is written as 255.
    let is_full = count == 255 && body.len() == 256 * pages * usize::from(widest);
    let fixed = vec![widest; usize::from(count) + usize::from(is_full)];
    let (widths, mut body) = if is_fixed {
        (&fixed[..], body)
    } else {
        body.split_at_checked(count.into())?
    };
    let columns: usize = widths.iter().copied().map(usize::from).sum();
    if columns == 0 || columns * pages != body.len() {
        return None;
    }

    let mut cells = Cells::new(
        height,
        if is_fixed && low == 1 {
            Spacing::None
        } else {
            Spacing::OneDot
        },
    );
    // In a proportional font, the rows of a last page that is not full stand at its bottom.
    let shift = |y: usize| {
        if is_fixed || y / 8 + 1 < pages {
            0
        } else {
            8 * pages - height
        }
    };
    for (code, width) in (first.into()..).zip(widths.iter().copied().map(usize::from)) {
        let glyph;
        (glyph, body) = body.split_at(width * pages);
        if width > 0 {
            cells.push(code, width, |x, y| {
                glyph[y / 8 * width + x] >> (y % 8 + shift(y)) & 1 == 1
            });
        } else if code == u32::from(b' ') {
            // A space has no width of its own, and takes that of `n`.
            let like = b'n'
                .checked_sub(first)
                .and_then(|index| widths.get(usize::from(index)));
            cells.push(
                code,
                like.map_or(widest / 2, |&width| width).into(),
                |_, _| false,
            );
        }
    }
    Some(cells)
}
