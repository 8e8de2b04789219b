//! TrueType and OpenType, at 10 dots to the em: a dot is 100 units.

use glcd::text::ProportionalFont;
use glcd_asset_tests::outline::{Outline, bitmaps_only, open_type, rectangle, true_type};
use glcd_asset_tests::{Ink, convert, noise};
use glcd_assets::font::{Options, Source};

use crate::assert_refused;

pub fn glyph(character: char, contours: Vec<Vec<(i32, i32)>>) -> Outline {
    Outline {
        character,
        contours,
        hints: Vec::new(),
    }
}

fn at_ten(file: &[u8]) -> Vec<u8> {
    convert(file, |options| options.size = Some(10)).unwrap()
}

#[test]
fn a_dot_is_on_if_its_centre_is_inside() {
    let mut hole = rectangle(200, 100, 400, 200);
    hole.reverse();
    let glyphs = [
        glyph(' ', vec![]),
        glyph(
            '+',
            vec![rectangle(0, 100, 300, 200), rectangle(100, 0, 200, 300)],
        ),
        glyph('j', vec![vec![(-100, -200), (-100, 220), (320, -200)]]),
        glyph('🌡', vec![rectangle(100, 0, 500, 400), hole]),
    ];
    for file in [true_type(&glyphs), open_type(&glyphs)] {
        let bytes = at_ten(&file);
        assert_eq!(Ink::drawn(&bytes, ' ', 16), Ink::from_art("", (0, 0), 8));
        assert_eq!(
            Ink::drawn(&bytes, '+', 16),
            Ink::from_art(".#. ### .#.", (0, 0), 8)
        );
        assert_eq!(
            Ink::drawn(&bytes, 'j', 16),
            Ink::from_art("# ## ### ####", (-1, -2), 8)
        );
        assert_eq!(
            Ink::drawn(&bytes, '🌡', 16),
            Ink::from_art("#### #### #..# ####", (1, 0), 8)
        );
        let font = ProportionalFont::new(&bytes).unwrap();
        assert_eq!((font.ascent(), font.descent()), (8, 3));
    }
}

/// Its tips are kept only if it is half a dot thick.
#[test]
fn a_stroke_between_two_centres_is_kept() {
    let bytes = at_ten(&true_type(&[
        glyph('-', vec![rectangle(0, 260, 500, 290)]),
        glyph('|', vec![rectangle(160, 0, 220, 300)]),
    ]));
    assert_eq!(
        Ink::drawn(&bytes, '-', 16),
        Ink::from_art(".###.", (0, 2), 8)
    );
    assert_eq!(
        Ink::drawn(&bytes, '|', 16),
        Ink::from_art("# # #", (1, 0), 8)
    );
}

#[test]
fn hints_move_edges_sideways_as_one_bit_needs() {
    let plain = glyph('a', vec![rectangle(100, 0, 200, 100)]);
    // Along x, shift points 2 and 3 by two dots. Hinting for grey screens would ignore this.
    let hints = vec![0x01, 0xb3, 2, 3, 128, 2, 0x17, 0x38];
    let bytes = at_ten(&true_type(&[
        plain.clone(),
        Outline {
            character: 'b',
            hints,
            ..plain
        },
    ]));
    assert_eq!(Ink::drawn(&bytes, 'a', 16), Ink::from_art("#", (1, 0), 8));
    assert_eq!(Ink::drawn(&bytes, 'b', 16), Ink::from_art("###", (1, 0), 8));
}

#[test]
fn wrong_settings_are_named() {
    let file = true_type(&[glyph('a', vec![rectangle(0, 0, 3000, 100)])]);
    let sized = |size| convert(&file, |options| options.size = size);
    assert_refused(sized(None), "needs a `size`");
    assert_refused(sized(Some(0)), "from 1 to 512");
    assert_refused(sized(Some(100)), "'a' (U+0061) does not fit");
    assert_refused(sized(Some(512)), "at most 255x255");
    assert_refused(
        convert(&file, |options| (options.size, options.face) = (Some(9), 1)),
        "face 1",
    );
    let lacking = convert(&file, |options| {
        options.size = Some(9);
        options.subset.add_text("ab");
    });
    assert_refused(lacking, "has no 'b'");
}

#[test]
fn a_font_of_bitmaps_alone_gives_the_size_asked_for() {
    let all = Vec::from_iter(noise(0..6).into_iter().map(|(_, ink)| ink));
    let sizes = [(12, all[..3].to_vec()), (16, all[3..].to_vec())];
    let file = bitmaps_only("AgЖ", &sizes);
    for (size, inks) in &sizes {
        let bytes = convert(&file, |options| options.size = Some((*size).into())).unwrap();
        assert_eq!(
            &Vec::from_iter(
                "AgЖ"
                    .chars()
                    .map(|character| Ink::drawn(&bytes, character, 48))
            ),
            inks
        );
        assert_eq!(
            ProportionalFont::new(&bytes).unwrap().line_height(),
            u32::from(*size)
        );
    }
    for size in [None, Some(14)] {
        assert_refused(
            convert(&file, |options| options.size = size),
            "one that it has: 12, 16",
        );
    }
    assert!(convert(bitmaps_only("AgЖ", &sizes[..1]), |_| {}).is_ok());
}

#[test]
fn a_pixel_font_off_its_grid_gets_a_note_with_the_right_size() {
    let doubts = |unit: i32, slant: i32, size| {
        // The point in the middle of the left side is no corner, and is off the grid.
        let bar = |rows: i32| {
            vec![
                (0, unit / 2),
                (0, rows * unit),
                (unit + slant, rows * unit),
                (unit, 0),
                (0, 0),
            ]
        };
        let glyphs = Vec::from_iter(
            ('a'..='f')
                .zip(1..)
                .map(|(character, rows)| glyph(character, vec![bar(rows)])),
        );
        let mut options = Options::default();
        options.size = Some(size);
        let typeface = Source::bytes("font", &true_type(&glyphs))
            .read(&options)
            .unwrap();
        typeface.doubts().concat()
    };
    assert!(doubts(125, 0, 12).contains("`size` to 8 or a multiple"));
    assert!(doubts(62, 0, 15).contains("`size` to 16 or a multiple"));
    assert_eq!(
        [doubts(125, 0, 8), doubts(125, 0, 24), doubts(125, 30, 12)],
        ["", "", ""]
    );
}
