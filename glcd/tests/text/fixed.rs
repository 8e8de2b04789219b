//! Page-format fonts draw the same dots as embedded-graphics.

use embedded_graphics::{
    mono_font::{self as theirs, MonoFont, MonoTextStyleBuilder, mapping},
    text::{self, Text},
};
use glcd::{
    prelude::*,
    text::{Baseline, Font, TextStyle, fonts as ours},
};
use glcd_rig::{Full, View, XRDG, any_module, blank, check, start};
use proptest::{option, prelude::*, sample::select};

use crate::inputs::{nearby, point, view};

type Pair = (Font<'static>, MonoFont<'static>);

macro_rules! pairs {
    ($($encoding:ident :: $font:ident),* $(,)?) => {
        [$((ours::$encoding::$font, theirs::$encoding::$font)),*]
    };
}

/// Every size, and every encoding.
const FONTS: [Pair; 23] = pairs![
    ascii::FONT_4X6,
    ascii::FONT_5X7,
    ascii::FONT_5X8,
    ascii::FONT_6X9,
    ascii::FONT_6X10,
    iso_8859_1::FONT_6X10,
    iso_8859_2::FONT_6X12,
    iso_8859_3::FONT_6X13,
    iso_8859_4::FONT_6X13_BOLD,
    iso_8859_5::FONT_6X13_ITALIC,
    iso_8859_7::FONT_7X13,
    iso_8859_9::FONT_7X13_BOLD,
    iso_8859_10::FONT_7X13_ITALIC,
    iso_8859_13::FONT_7X14,
    iso_8859_14::FONT_7X14_BOLD,
    iso_8859_15::FONT_8X13,
    iso_8859_16::FONT_8X13_BOLD,
    ascii::FONT_8X13_ITALIC,
    jis_x0201::FONT_9X15,
    ascii::FONT_9X15_BOLD,
    ascii::FONT_9X18,
    ascii::FONT_9X18_BOLD,
    iso_8859_1::FONT_10X20,
];

#[derive(Clone, Copy, Debug)]
struct Look {
    on: bool,
    background: Option<bool>,
    baseline: (Baseline, text::Baseline),
    underlined: bool,
    struck_through: bool,
}

fn look() -> impl Strategy<Value = Look> {
    let baselines = vec![
        (Baseline::Top, text::Baseline::Top),
        (Baseline::Middle, text::Baseline::Middle),
        (Baseline::Alphabetic, text::Baseline::Alphabetic),
        (Baseline::Bottom, text::Baseline::Bottom),
    ];
    (
        any::<[bool; 3]>(),
        option::of(any::<bool>()),
        select(baselines),
    )
        .prop_map(
            |([on, underlined, struck_through], background, baseline)| Look {
                on,
                background,
                baseline,
                underlined,
                struck_through,
            },
        )
}

fn assert_same_dots(
    module: glcd::module::Entry,
    view: View,
    (font, mono): (Font, MonoFont),
    look: Look,
    words: &str,
    at: Point,
) {
    let mut style = TextStyle::new(&font, look.on.into()).with_baseline(look.baseline.0);
    let mut model = MonoTextStyleBuilder::new()
        .font(&mono)
        .text_color(look.on.into());
    if let Some(colour) = look.background.map(BinaryColor::from) {
        (style, model) = (
            style.with_background(colour),
            model.background_color(colour),
        );
    }
    if look.underlined {
        (style, model) = (style.with_underline(), model.underline());
    }
    if look.struck_through {
        (style, model) = (style.with_strikethrough(), model.strikethrough());
    }

    let (sim, mut screen) = start::<Full>(module);
    view.apply(&mut screen);
    let mut picture = blank(screen.size());
    let stripe = Rectangle::new(Point::new(9, 0), Size::new(30, 300));
    screen.fill_solid(&stripe, BinaryColor::On).unwrap();
    picture.fill_solid(&stripe, BinaryColor::On).unwrap();
    screen.flush().unwrap();

    let end = style.draw(&mut screen, words, at);
    screen.flush().unwrap();
    assert_eq!(
        Ok(end),
        Text::with_baseline(words, at, model.build(), look.baseline.1).draw(&mut picture)
    );
    sim.assert_shows(&view.of(&picture));
}

fn words() -> impl Strategy<Value = String> {
    "([ -~]|[ -~]|[°äßłДλ€ｶ\u{1f600}\t\r]|\n|\r\n){0,24}"
}

#[test]
fn styled_text_equals_mono_text_style() {
    let inputs = (
        any_module(),
        view(),
        0..FONTS.len(),
        look(),
        words(),
        nearby(),
    );
    check(200, inputs, |(module, view, font, look, words, at)| {
        assert_same_dots(module, view, FONTS[font], look, &words, at);
    });
}

#[test]
fn every_glyph_equals_its_source() {
    let mut characters: Vec<char> = mapping::Mapping::iter()
        .flat_map(|map| map.glyph_mapping().chars())
        .collect();
    characters.sort_unstable();
    characters.dedup();
    let (sim, mut screen) = start::<Full>(XRDG);
    for (font, mono) in FONTS {
        let Size { width, height } = mono.character_size;
        let lines: Vec<String> = characters
            .chunks((128 / width) as usize)
            .map(String::from_iter)
            .collect();
        for screenful in lines.chunks((64 / height) as usize) {
            let mut picture = blank(screen.size());
            screen.clear(BinaryColor::Off).unwrap();
            for (line, y) in screenful
                .iter()
                .zip((mono.baseline as i32..).step_by(height as usize))
            {
                font.draw(&mut screen, line, Point::new(0, y), DrawMode::Set);
                let style = theirs::MonoTextStyle::new(&mono, BinaryColor::On);
                Text::new(line, Point::new(0, y), style)
                    .draw(&mut picture)
                    .unwrap();
            }
            screen.flush().unwrap();
            sim.assert_shows(&View::default().of(&picture));
        }
    }
}

#[test]
fn text_far_from_the_screen_draws_nothing() {
    let far = point().prop_filter("far", |at| {
        at.x.unsigned_abs().max(at.y.unsigned_abs()) > 1000
    });
    check(50, (view(), words(), far), |(view, words, at)| {
        let (sim, mut screen) = start::<Full>(XRDG);
        view.apply(&mut screen);
        let style = TextStyle::new(&ours::ascii::FONT_6X10, BinaryColor::On).with_underline();
        style.draw(&mut screen, &words, at);
        screen.flush().unwrap();
        sim.assert_shows(&view.of(&blank(screen.size())));
    });
}

#[test]
fn a_font_with_too_little_data_draws_what_it_has() {
    let font = Font::new(2, 8, &[('a', 5)], &[(&[0xff, 0xff, 0xff], &[])]);
    let (sim, mut screen) = start::<Full>(XRDG);
    font.draw(&mut screen, "beba", Point::new(0, 7), DrawMode::Set);
    screen.flush().unwrap();
    let lit: Vec<u32> = (0..128).filter(|&x| sim.glass().dot(x, 0)).collect();
    assert_eq!(lit, [0, 4, 6, 7]);
}

#[cfg(feature = "convert")]
mod converted {
    use embedded_graphics::{image::ImageRaw, mono_font::DecorationDimensions};
    use glcd::text::{ConvertError, Converted};

    use super::*;

    /// Odd in every way: spaced, with a function for its mapping, and a glyph outside its image.
    const ODD: MonoFont = MonoFont {
        image: ImageRaw::new(
            b"any bits will do for glyphs, as long as they are not alike!!!!!!!!",
            16,
        ),
        character_size: Size::new(5, 11),
        character_spacing: 3,
        baseline: 6,
        strikethrough: DecorationDimensions::new(3, 2),
        underline: DecorationDimensions::new(13, 3),
        glyph_mapping: &|character: char| character.to_digit(10).map_or(4, |digit| digit as usize),
    };

    #[test]
    fn a_users_font_equals_its_source() {
        for characters in ["0123456789", "98765 0123"] {
            let converted = Converted::new(&ODD, characters.chars()).unwrap();
            check(
                30,
                (view(), look(), "[0-9x \n]{0,12}", nearby()),
                |(view, mut look, words, at)| {
                    // embedded-graphics leaves out the background of the glyph that has no image.
                    look.background.take_if(|_| words.contains('9'));
                    converted.with_font(|font| {
                        assert_same_dots(
                            glcd_rig::PAIR.entry(),
                            view,
                            (*font, ODD),
                            look,
                            &words,
                            at,
                        )
                    });
                },
            );
        }
    }

    #[test]
    fn a_font_that_cannot_be_held_is_refused() {
        let tall = MonoFont {
            character_size: Size::new(5, 256),
            ..ODD
        };
        assert_eq!(Converted::new(&tall, ['0']), Err(ConvertError::TooLarge));
        let empty = MonoFont {
            character_size: Size::zero(),
            ..ODD
        };
        assert_eq!(
            Converted::new(&empty, '\0'..=char::MAX),
            Err(ConvertError::TooManyCharacters)
        );
    }
}
