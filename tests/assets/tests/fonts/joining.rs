//! Several sources as one font.

use glcd_asset_tests::outline::{rectangle, true_type};
use glcd_asset_tests::{Ink, bdf};
use glcd_assets::font::{Error, Options, Source, Typeface};

use crate::outline::glyph;

fn read(source: Source, text: &str, size: Option<u32>) -> Result<Typeface, Error> {
    let mut options = Options::default();
    options.subset.add_text(text);
    options.size = size;
    source.read(&options)
}

fn ink(source: Source, character: char) -> Ink {
    let typeface = source.read(&Options::default()).unwrap();
    Ink::drawn(&typeface.encode().unwrap(), character, 24)
}

#[test]
fn each_character_comes_from_the_first_source_that_has_it() {
    let (russian, western) = (
        Source::mono_named("iso_8859_5::FONT_6X10"),
        Source::u8g2("helvR12_tf"),
    );
    let joined = || russian.clone().or(western.clone());
    for (character, source) in [('Ж', &russian), ('C', &russian), ('°', &western)] {
        assert_eq!(ink(joined(), character), ink(source.clone(), character));
    }
    assert_eq!(
        ink(western.clone().or(russian.clone()), 'C'),
        ink(western.clone(), 'C')
    );

    let error = read(joined(), "Ж°温", None).unwrap_err();
    assert_eq!(error.missing(), ['温']);
    assert!(
        error
            .to_string()
            .starts_with("iso_8859_5::FONT_6X10 + helvR12_tf: ")
    );
}

#[test]
fn a_line_is_as_tall_as_the_sources_that_gave_a_glyph() {
    let line = |source, text| {
        let typeface = read(source, text, None).unwrap();
        (typeface.ascent, typeface.descent, typeface.notes)
    };
    let (small, large) = (
        Source::mono_named("FONT_4X6"),
        Source::mono_named("iso_8859_1::FONT_10X20"),
    );
    assert_eq!(
        line(small.clone().or(large.clone()), "a°"),
        line(large.clone(), "°")
    );
    let (ascent, descent, notes) = line(small.clone().or(large), "a");
    assert_eq!((ascent, descent, vec![]), line(small, "a"));
    assert_eq!(
        notes,
        ["iso_8859_1::FONT_10X20: no character is taken from this font"]
    );
}

#[test]
fn a_size_serves_the_sources_that_need_one_and_have_none() {
    let [a, b] =
        ['a', 'b'].map(|character| true_type(&[glyph(character, vec![rectangle(0, 0, 500, 500)])]));
    let c = bdf::write("ISO10646-1", &[('c'.into(), Ink::from_art("#", (0, 0), 2))]);
    let (a, b, c) = (
        Source::bytes("a", &a),
        Source::bytes("b", &b),
        Source::bytes("c", c.as_bytes()),
    );

    let all = read(c.clone().or(a).or(b).with_size(20), "abc", Some(10)).unwrap();
    assert_eq!(
        Vec::from_iter(all.glyphs.iter().map(|glyph| glyph.advance)),
        [8, 16, 2]
    );
    for (source, size) in [(c.clone().or(c.clone()), Some(10)), (c.with_size(10), None)] {
        assert!(
            read(source, "c", size)
                .unwrap_err()
                .to_string()
                .contains("of one size")
        );
    }
}
