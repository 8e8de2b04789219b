//! Random fonts, through the encoder, against a set of dots.

use std::collections::{BTreeMap, HashSet};

use glcd::{
    prelude::*,
    text::{Alignment, EncodeError, FontEncoder, Glyph, ProportionalFont},
};
use glcd_rig::{Full, XRDG, check, flush_cost, start};
use glcd_sim::Glass;
use proptest::{collection::vec, prelude::*, sample::select};

use crate::{
    inputs::{Chip, Scene, mode, over_stripes, picture, point, setup, within},
    stored,
};

/// A run, some neighbours in one block, and some far apart.
const CHARACTERS: &str = "?abcdexЖИЯ温度\0\u{10ffff}";

fn glyph(character: char) -> impl Strategy<Value = Glyph> {
    let size = prop_oneof![3 => (0..8u32, 0..11u32), 1 => (0..40u32, 0..36u32)];
    (0..14, -5..4, -24..4, size, any::<u64>()).prop_map(move |(advance, x, y, size, bits)| {
        let dots = (0..size.0 * size.1).map(|index| bits >> (index % 61) & 1 == 1);
        let bounds = Rectangle::new(Point::new(x, y), size.into());
        Glyph::new(character, advance, bounds, dots.collect())
    })
}

#[derive(Clone, Debug)]
struct Line {
    glyphs: Vec<Glyph>,
    ascent: u32,
    text: String,
    at: Point,
    alignment: Alignment,
    mode: DrawMode,
    in_chip: bool,
}

const DESCENT: u32 = 3;

fn line() -> impl Strategy<Value = Line> {
    (
        CHARACTERS.chars().map(glyph).collect::<Vec<_>>(),
        0..20u32,
        "[a-fxyЖЗИЯ温度\0\u{10ffff}]{0,14}",
        point(),
        select(vec![Alignment::Left, Alignment::Center, Alignment::Right]),
        mode(),
        any::<bool>(),
    )
        .prop_map(
            |(glyphs, ascent, text, at, alignment, mode, in_chip)| Line {
                glyphs,
                ascent,
                text,
                at,
                alignment,
                mode,
                in_chip,
            },
        )
}

impl Line {
    fn shown(&self) -> impl Iterator<Item = &Glyph> {
        self.text.chars().map(|character| {
            let own = self
                .glyphs
                .iter()
                .find(|glyph| glyph.character == character);
            own.unwrap_or(&self.glyphs[0])
        })
    }

    fn cell(&self) -> Rectangle {
        let width: i32 = self.shown().map(|glyph| glyph.advance).sum();
        let before = match self.alignment {
            Alignment::Left => 0,
            Alignment::Center => (width - 1).max(0) / 2,
            Alignment::Right => width - 1,
        };
        let top = self.at.y.saturating_sub(self.ascent as i32 - 1);
        Rectangle::new(
            Point::new(self.at.x.saturating_sub(before), top),
            Size::new(width as u32, self.ascent + DESCENT),
        )
    }
}

impl Scene for Line {
    fn draw(&self, surface: &mut impl Surface) {
        let bytes = FontEncoder::new(self.ascent, DESCENT)
            .encode(&self.glyphs)
            .unwrap();
        let font = ProportionalFont::new(&bytes).unwrap();
        let end = if self.in_chip {
            let font = ProportionalFont::open(Chip::new(&bytes)).unwrap();
            font.draw_aligned(surface, &self.text, self.at, self.alignment, self.mode)
        } else {
            font.draw_aligned(surface, &self.text, self.at, self.alignment, self.mode)
        };
        let Rectangle { top_left, size } = self.cell();
        assert_eq!(font.size_of(&self.text), size);
        assert_eq!(
            end,
            Point::new(top_left.x.saturating_add_unsigned(size.width), self.at.y)
        );
    }

    fn expected(&self, size: Size) -> Glass {
        let (mut pen, mut ink) = (i64::from(self.cell().top_left.x), HashSet::new());
        for glyph in self.shown() {
            for (dot, _) in glyph
                .bounds
                .points()
                .zip(&glyph.dots)
                .filter(|(_, on)| **on)
            {
                ink.insert((
                    pen + i64::from(dot.x),
                    i64::from(self.at.y) + i64::from(dot.y),
                ));
            }
            pen += i64::from(glyph.advance);
        }
        over_stripes(size, self.mode, within(self.cell()), |x, y| {
            ink.contains(&(x, y))
        })
    }
}

#[test]
fn any_line_equals_the_model() {
    check(120, (setup(), line()), |(setup, line)| {
        setup.assert_shows(&line)
    });
}

/// Each takes its own branch of the loops that need no clipping.
#[test]
fn every_height_draws_at_every_row() {
    for height in 1..=25 {
        let bounds = Rectangle::new(Point::zero(), Size::new(3, height));
        let glyph = Glyph::new('a', 4, bounds, vec![true; 3 * height as usize]);
        let bytes = FontEncoder::new(1, 0).encode(&[glyph]).unwrap();
        let font = ProportionalFont::new(&bytes).unwrap();
        let places = (0..32)
            .map(|step| Point::new(4 * step, [step, 64 - height as i32][step as usize / 31]));
        let ours = picture(|screen| {
            places
                .clone()
                .for_each(|at| _ = font.draw(screen, "a", at, DrawMode::Xor))
        });
        let boxes = picture(|screen| {
            places.for_each(|at| screen.fill_area(&Rectangle::new(at, bounds.size), DrawMode::Set));
        });
        assert_eq!(ours, boxes, "{height} rows");
    }
}

fn blank(character: char, advance: i32) -> Glyph {
    Glyph::new(character, advance, Rectangle::zero(), Vec::new())
}

#[test]
fn a_large_font_finds_each_character_in_a_few_reads() {
    let advances: BTreeMap<char, i32> = (0..7000u32)
        .filter_map(|index| char::from_u32(0x4e00 + index * 3 + index % 3))
        .zip((1..=250).cycle())
        .collect();
    let mut glyphs: Vec<_> = advances
        .iter()
        .map(|(&character, &advance)| blank(character, advance))
        .collect();
    glyphs.push(blank('?', 255));
    let bytes = FontEncoder::new(14, 2).encode(&glyphs).unwrap();
    let chip = Chip::new(&bytes);
    let (in_memory, in_chip) = (
        ProportionalFont::new(&bytes).unwrap(),
        ProportionalFont::open(&chip).unwrap(),
    );
    for character in '\u{4d00}'..'\u{a200}' {
        let (text, advance) = (character.to_string(), advances.get(&character));
        assert_eq!(in_memory.contains(character), advance.is_some());
        chip.reads.set(0);
        assert_eq!(
            in_chip.size_of(&text).width as i32,
            *advance.unwrap_or(&255)
        );
        assert_eq!(
            in_memory.size_of(&text).width as i32,
            *advance.unwrap_or(&255)
        );
        assert!(chip.reads.get() <= 11);
    }
}

#[test]
fn a_font_with_no_question_mark_shows_a_box() {
    let bounds = Rectangle::new(Point::new(0, -4), Size::new(1, 5));
    let bytes = FontEncoder::new(6, 1)
        .encode(&[Glyph::new('1', 2, bounds, vec![true; 5])])
        .unwrap();
    let font = ProportionalFont::new(&bytes).unwrap();
    let drawn = picture(|screen| _ = font.draw(screen, "-1", Point::new(0, 4), DrawMode::Set));
    assert_eq!(
        drawn.crop(0, 0, 6, 5),
        Glass::from_art("###.#.\n#.#.#.\n#.#.#.\n#.#.#.\n###.#.")
    );
    assert!(!font.contains('-') && !font.contains(char::REPLACEMENT_CHARACTER));
}

#[test]
fn what_does_not_fit_is_refused() {
    let encoder = FontEncoder::new(8, 2);
    let bar = |x, y, height| {
        let bounds = Rectangle::new(Point::new(x, y), Size::new(1, height));
        Glyph::new('|', 1, bounds, vec![true; height as usize])
    };
    let renamed = |mut glyph: Glyph| {
        glyph.character = '!';
        glyph
    };
    let short = Glyph::new('|', 1, bar(0, 0, 2).bounds, vec![true]);
    let all = ('\0'..).take(65_535).map(|character| blank(character, 1));
    for (glyphs, error) in [
        (vec![], EncodeError::Empty),
        (all.collect(), EncodeError::TooManyGlyphs),
        (
            vec![blank('a', 1), blank('a', 2)],
            EncodeError::Duplicate('a'),
        ),
        (vec![blank('a', -1)], EncodeError::GlyphTooLarge('a')),
        (vec![blank('a', 256)], EncodeError::GlyphTooLarge('a')),
        (vec![bar(-129, 0, 1)], EncodeError::GlyphTooLarge('|')),
        (vec![bar(0, i32::MIN, 1)], EncodeError::GlyphTooLarge('|')),
        (vec![bar(0, -200, 256)], EncodeError::GlyphTooLarge('|')),
        (
            vec![bar(0, -200, 1), renamed(bar(0, 55, 1))],
            EncodeError::TooTall,
        ),
        (vec![short], EncodeError::WrongDotCount('|')),
    ] {
        assert_eq!(encoder.encode(&glyphs), Err(error));
    }
    assert!(encoder.encode(&[bar(-128, -200, 255)]).is_ok());
    let glyphs = [blank('a', 1)];
    assert_eq!(
        encoder.with_replacement('b').encode(&glyphs),
        Err(EncodeError::NoReplacement('b'))
    );
    assert_eq!(
        FontEncoder::new(u32::MAX, 1).encode(&glyphs),
        Err(EncodeError::TooTall)
    );
}

#[test]
fn only_the_columns_drawn_on_are_sent() {
    let (sim, mut screen) = start::<Full>(XRDG);
    screen.flush().unwrap();
    stored::FONT.draw(&mut screen, "ii", Point::new(50, 13), DrawMode::Set);
    assert_eq!(flush_cost(&sim, &mut screen), 2 * (3 + 3));
}

#[test]
fn damaged_bytes_never_panic() {
    let damage = vec((4..stored::BYTES.len(), any::<u8>()), 1..12);
    check(
        300,
        (damage, point(), mode(), any::<bool>()),
        |(damage, at, mode, turned)| {
            let mut bytes = stored::BYTES.to_vec();
            damage.iter().for_each(|&(index, byte)| bytes[index] = byte);
            let mut screen = start::<Full>(XRDG).1;
            screen.set_rotation(if turned {
                Rotation::Deg90
            } else {
                Rotation::Deg0
            });
            if let Ok(font) = ProportionalFont::new(&bytes) {
                let end = font.draw(&mut screen, stored::ALL, at, mode);
                let from_chip = font.with_storage(Chip::new(&bytes));
                assert_eq!(from_chip.draw(&mut screen, stored::ALL, at, mode), end);
            }
        },
    );
}
