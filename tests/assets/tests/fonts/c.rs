//! Fonts as C source. Most hold the same `L` and `p`.

use glcd::text::ProportionalFont;
use glcd_asset_tests::{Ink, convert};
use glcd_assets::font::{Options, Source};
use u8g2_fonts::{Font, fonts};

use crate::assert_refused;

const GFX: &str = "#pragma once
#define EXTRA 0
const uint8_t MineBitmaps[] PROGMEM = {0xAC, 0xFA,
#if (EXTRA)
  0xFF,
#endif
  0x80};
const GFXglyph MineGlyphs[] PROGMEM = {
  {0, 2, 3, 3, 0, -2},  // 0x4C 'L'
  {1, 2, 5, 4, 1, -2}}; // 0x4D '}'
const GFXfont Mine PROGMEM = {(uint8_t *)MineBitmaps, (GFXglyph *)MineGlyphs, 'L', 0x4D, 9};";

const X_GLCD: &str = "//GLCD FontName : Mine3x10
//GLCD FontSize : 3 x 10
const unsigned short Mine[] = {
  0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00,  // Code for char  
  0x02, 0xE0, 0x00, 0x80, 0x00, 0x00, 0x00,  // Code for char L
  0x02, 0x20, 0x00, 0x80, 0x00, 0x00, 0x00,  // Code for char BackSlash
  0x02, 0xE0, 0x00, 0x20, 0x00, 0x00, 0x00,  // Code for char r
  0x02, 0xE0, 0x03, 0x60, 0x00, 0x00, 0x00   // Code for char p
  };";

/// GLCD Font Creator's other output, with a table.
const TFT: &str = "const char Mine[] = {0, 0, 0x4C, 0, 0x4D, 0, 3, 0,
  2, 16, 0, 0,  9, 19, 0, 0,
  1, 1, 3,  1, 1, 0, 0, 1, 1};";

/// Ten rows, so the second page holds its two at the bottom.
const THIELE: &str = "GLCDFONTDECL(Mine) = {0x01, 0x23, 2, 10, 'L', 2,  2, 1,
  0x80, 0x00, 0xC0, 0x80,  0x01, 0x80};";

fn ell() -> Ink {
    Ink::from_art("#. #. ##", (0, 0), 3)
}

fn drawn(file: impl AsRef<[u8]>, character: char) -> Ink {
    Ink::drawn(&convert(file, |_| {}).unwrap(), character, 16)
}

/// As U8g2's converter writes it, which leaves the last zero to the compiler.
fn u8g2(name: &str, data: &[u8]) -> String {
    let line =
        |bytes: &[u8]| Vec::from_iter(bytes.iter().map(|byte| format!("\\{byte:o}"))).concat();
    let lines = Vec::from_iter(data.strip_suffix(&[0]).unwrap().chunks(20).map(line));
    format!(
        "const uint8_t {name}[] U8G2_FONT_SECTION(\"{name}\") =\n  \"{}\";\n",
        lines.join("\"\r\n  \"")
    )
}

#[test]
fn adafruit_gfx() {
    assert_eq!(drawn(GFX, 'L'), ell());
    assert_eq!(drawn(GFX, 'M'), Ink::from_art("## ## #. #. #.", (1, -2), 4));
    let bytes = convert(GFX, |_| {}).unwrap();
    let font = ProportionalFont::new(&bytes).unwrap();
    assert_eq!((font.ascent(), font.line_height()), (3, 9));

    assert_eq!(
        convert(GFX.replace("#define EXTRA 0", ""), |_| {}),
        Ok(bytes)
    );
    assert_ne!(
        drawn(GFX.replace("EXTRA 0", "EXTRA 1"), 'M'),
        drawn(GFX, 'M')
    );
    let russian = convert(GFX.replace("'L', 0x4D", "0xC0, 0xC1"), |options| {
        options.encoding = Some("cp1251".into())
    });
    assert_eq!(Ink::drawn(&russian.unwrap(), 'А', 8), ell());
    for (from, to, message) in [
        ("  0x80}", "}", "end before the dots of 'M'"),
        ("(EXTRA)", "EXTRA > 1", "depends on the #if in line 4"),
        ("0xAC", "0x1AC", "value 1 is not a number of 8 bits"),
        ("0xAC", "1 + 2", "`1+2` in line 3 is not a number"),
        ("*)MineGlyphs", "*)Other", "Other is not in this file"),
        ("3, 0, -2", "3, 0", "six numbers"),
    ] {
        assert_refused(convert(GFX.replace(from, to), |_| {}), message);
    }
}

#[test]
fn u8g2s_arrays_equal_the_crates_fonts() {
    let named = |name| {
        Source::u8g2(name)
            .read(&Options::default())
            .unwrap()
            .encode()
            .unwrap()
    };
    let (latin, russian) = (
        fonts::u8g2_font_helvR08_tr::DATA,
        fonts::u8g2_font_6x12_t_cyrillic::DATA,
    );
    let [latin, russian] = [latin, russian].map(|data| [data, &[0]].concat());
    assert_eq!(
        convert(u8g2("mine", &russian), |_| {}),
        Ok(named("6x12_t_cyrillic"))
    );
    let as_numbers = format!(
        "char mine[] = {{{}}};",
        format!("{latin:?}").trim_matches(['[', ']'])
    );
    assert_eq!(convert(as_numbers, |_| {}), Ok(named("helvR08_tr")));

    let both = u8g2("one", &latin) + &u8g2("two", &russian);
    assert_refused(convert(&both, |_| {}), "Set `array` to one of one, two");
    let second = Source::bytes("both", both.as_bytes()).with_array("two");
    assert_eq!(
        second.read(&Options::default()).unwrap().encode(),
        Ok(named("6x12_t_cyrillic"))
    );
    let line_lost = [&latin[..100], &latin[120..]].concat();
    assert_refused(
        convert(u8g2("mine", &line_lost), |_| {}),
        "damaged or cut short",
    );
}

#[test]
fn u8x8() {
    let file = r#"const uint8_t u8x8_font_mine[] = "LM\1\1\7\4\0\0\0\0\0\0\0\0\0\0\0\0\0";"#;
    assert_eq!(
        drawn(file, 'L'),
        Ink {
            advance: 8,
            ..ell()
        }
    );
    assert_refused(
        convert(file, |options| options.subset.add_text("M")),
        "has no 'M'",
    );
}

#[test]
fn glcd_font_creator() {
    assert_eq!(drawn(X_GLCD, 'L'), ell());
    assert_eq!(
        drawn(X_GLCD, 'p'),
        Ink::from_art("## ## #. #. #.", (0, -2), 3)
    );
    assert_eq!(drawn(X_GLCD, '\\'), Ink::from_art("#. .. .#", (0, 0), 3));
    assert_eq!(drawn(X_GLCD, ' '), Ink::from_art("", (0, 0), 2));
    assert_eq!(
        drawn("char a2x3[] = {7, 4 // Code for char L\n};", 'L'),
        ell()
    );
    assert_eq!(drawn(TFT, 'L'), ell());
    assert_eq!(
        drawn(TFT, 'M'),
        Ink::from_art("#.......# . #.......#", (0, 0), 10)
    );

    let bare = X_GLCD.replace("3x10", "").replace("3 x 10", "");
    assert_refused(convert(&bare, |_| {}), "Set `size` to their height");
    assert_eq!(
        convert(&bare, |options| options.size = Some(10)),
        convert(X_GLCD, |_| {})
    );
    assert_refused(
        convert(X_GLCD.replace("0x03, 0x60,", "0x03,"), |_| {}),
        "fails at `Code for char p`",
    );
}

#[test]
fn a_comment_in_a_code_page_is_a_doubt_until_the_encoding_is_given() {
    let (before, after) = X_GLCD.split_once("char r").unwrap();
    let file = [before.as_bytes(), b"char \xC6", after.as_bytes()].concat();
    let read = |source: Source| {
        let typeface = source.read(&Options::default()).unwrap();
        (
            typeface.glyphs.last().unwrap().character,
            typeface.doubts().len(),
        )
    };
    assert_eq!(read(Source::bytes("font", &file)), ('Æ', 1));
    assert_eq!(
        read(Source::bytes("font", &file).with_encoding("cp1251")),
        ('Ж', 0)
    );
    assert_eq!(
        read(Source::bytes(
            "font",
            X_GLCD.replace("char r", "char Ж").as_bytes()
        )),
        ('Ж', 0)
    );
}

#[test]
fn open_glcd() {
    assert_eq!(drawn(THIELE, 'L'), ell());
    assert_eq!(
        drawn(THIELE, 'M'),
        Ink::from_art("# . . . . . . . . #", (0, 0), 2)
    );
    assert_eq!(
        drawn("char fixed[] = {0, 0, 2, 3, 'L', 1, 7, 4};", 'L'),
        ell()
    );
    assert_refused(
        convert(THIELE.replace("0x01, 0x80", "0x01"), |_| {}),
        "no whole font",
    );
}

#[test]
fn no_damage_causes_a_panic() {
    let digits = u8g2("mine", &[fonts::u8g2_font_micro_mn::DATA, &[0]].concat());
    for file in [GFX, X_GLCD, TFT, THIELE, &digits].map(str::as_bytes) {
        for at in 0..file.len() {
            _ = convert(&file[..at], |_| {});
            for byte in *b"07," {
                _ = convert([&file[..at], &[byte], &file[at + 1..]].concat(), |_| {});
            }
        }
    }
}
