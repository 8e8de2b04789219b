//! BDF and PCF.

use glcd::text::ProportionalFont;
use glcd_asset_tests::pcf::{self, Layout};
use glcd_asset_tests::{Ink, bdf, convert, noise};
use glcd_assets::font::{Options, Source};

use crate::{assert_refused, gzip};

const UNICODE: &str = "ISO10646-1";
pub const USUAL: Layout = Layout {
    format: 0x0e,
    compressed: true,
};

fn whole(file: impl AsRef<[u8]>) -> Vec<u8> {
    convert(file, |_| {}).unwrap()
}

fn characters(file: impl AsRef<[u8]>, set: impl FnOnce(&mut Options)) -> String {
    let mut options = Options::default();
    set(&mut options);
    let font = Source::bytes("font", file.as_ref()).read(&options).unwrap();
    font.glyphs.iter().map(|glyph| glyph.character).collect()
}

#[test]
fn a_bdf_font_gives_its_own_dots() {
    let glyphs = noise((0x20..0x60).chain([0xb0, 0x416, 0x6e29, 0x1f321]));
    let bytes = whole(bdf::write(UNICODE, &glyphs));
    for (code, ink) in &glyphs {
        assert_eq!(
            Ink::drawn(&bytes, char::from_u32(*code).unwrap(), 44),
            *ink,
            "{code:#x}"
        );
    }
    let font = ProportionalFont::new(&bytes).unwrap();
    assert_eq!((font.ascent(), font.descent()), (14, 5));
}

#[test]
fn every_layout_of_pcf_gives_what_bdf_does() {
    let glyphs = noise((0x30..0x3a).chain([0x416, 0x451]));
    let expected = whole(bdf::write(UNICODE, &glyphs));
    // A scan unit is no wider than the padding.
    for format in (0..0x30).filter(|format| format >> 4 <= format & 3) {
        let layout = Layout {
            format,
            compressed: format % 3 == 0,
        };
        assert!(
            whole(pcf::write(UNICODE, &glyphs, layout)) == expected,
            "{layout:x?}"
        );
    }
    assert!(whole(gzip(pcf::write(UNICODE, &glyphs, USUAL))) == expected);
}

#[test]
fn bdf_is_read_as_editors_save_it() {
    let text = bdf::write(UNICODE, &noise(0x41..0x46));
    let utf16 = |text: &str, order: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let unencoded =
        "STARTCHAR spare\nENCODING -1 7\nDWIDTH 2 0\nBBX 1 1 0 0\nBITMAP\n80\nENDCHAR\nENDFONT";
    let variants: [Vec<u8>; 11] = [
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.replace('\n', " \n\n\t").replace(' ', " \t").into(),
        format!("\u{feff}{text}").into(),
        utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        utf16(&text, u16::to_be_bytes),
        [b"COMMENT \xa9 Latin-1\n", text.as_bytes(), b"\x1a"].concat(),
        text.replace("BITMAP\n", "ATTRIBUTES 0000\nBITMAP\nCOMMENT rows\n")
            .into(),
        text.replace("ENDFONT", unencoded).into(),
        text.trim_end().into(),
        gzip(&text),
    ];
    for (number, variant) in variants.iter().enumerate() {
        assert!(whole(variant) == whole(&text), "variant {number}");
    }
}

#[test]
fn a_bare_bdf_font_is_read_and_what_was_assumed_is_said() {
    let text = "STARTFONT 2.2\nDWIDTH 5 0\nCHARS 9\nSTARTCHAR a\nENCODING 1046\nBBX 3 2 1 -1\nBITMAP\nbfff\n4\nENDCHAR\n\
                STARTCHAR b\nENCODING 32\nBBX 0 0 0 0\nENDCHAR\nENDFONT";
    assert_eq!(
        Ink::drawn(&whole(text), 'Ж', 8),
        Ink::from_art("#.# .#.", (1, -1), 5)
    );
    let font = Source::bytes("bare", text.as_bytes())
        .read(&Options::default())
        .unwrap();
    assert_eq!((font.ascent, font.descent), (1, 1));
    assert!(font.notes[0].contains("taken as Unicode") && font.notes[1].contains("CHARS says 9"));
}

#[test]
fn legacy_codes_become_unicode() {
    for (charset, codes, expected) in [
        ("ISO8859-1", [0x80, 0xe9], "\u{80}é"),
        ("ISO8859-2", [0x41, 0xa3], "AŁ"),
        ("ISO8859-5", [0xb6, 0xf0], "Ж№"),
        ("ISO8859-9", [0x80, 0xf0], "\u{80}ğ"),
        ("iso8859-15", [0x41, 0xa4], "A€"),
        ("KOI8-R", [0xf6, 0xa3], "Жё"),
        ("KOI8-U", [0x41, 0xa4], "Aє"),
        ("microsoft-cp1251", [0xc6, 0x88], "Ж€"),
        ("GB2312.1980-0", [0x3021, 0x4e42], "啊温"),
        ("JISX0208.1983-0", [0x2422, 0x3021], "あ亜"),
        ("JISX0201.1976-0", [0x5c, 0xb1], "¥ｱ"),
        ("KSC5601.1987-0", [0x3021, 0x3022], "가각"),
        ("Big5.ETen-0", [0xa440, 0xa441], "一乙"),
    ] {
        let glyphs = noise(codes);
        for file in [
            bdf::write(charset, &glyphs).into_bytes(),
            pcf::write(charset, &glyphs, USUAL),
        ] {
            assert_eq!(characters(&file, |_| {}), expected, "{charset}");
            assert_eq!(
                Ink::drawn(&whole(file), expected.chars().last().unwrap(), 44),
                glyphs[1].1
            );
        }
    }
}

#[test]
fn the_encoding_can_come_from_the_name_or_the_user() {
    let text = bdf::write("Adobe-FontSpecific", &noise([0xf6]));
    assert_refused(
        convert(&text, |_| {}),
        "`Adobe-FontSpecific` cannot be mapped",
    );
    assert_eq!(
        characters(&text, |options| options.encoding = Some("unicode".into())),
        "ö"
    );
    assert_eq!(
        characters(&text, |options| options.encoding = Some("cp1251".into())),
        "ц"
    );
    let named = text.replace("CHARSET_", "_").replace(
        "FONT test",
        "FONT -a-b-medium-r-normal--9-90-75-75-p-50-koi8-r",
    );
    assert_eq!(characters(named, |_| {}), "Ж");
}

#[test]
fn a_subset_is_what_was_asked_for_or_an_error() {
    let text = bdf::write(UNICODE, &noise((0x30..0x7f).chain([0xa0])));
    let some = characters(&text, |options| {
        options.subset.add_range('}'..='\u{a0}');
        options.subset.add_text("\u{feff}baa\r\n1\t");
    });
    assert_eq!(some, "1ab}~\u{a0}");

    let lacking = convert(&text, |options| options.subset.add_text("a温"));
    assert_eq!(lacking.unwrap_err(), "font: the font has no '温' (U+6E29)");
    assert_refused(
        convert(&text, |options| options.subset.add_range(' '..='1')),
        "lacks 8 more. To take only",
    );
    let present = characters(&text, |options| {
        options.subset.add_range(' '..='1');
        options.skip_missing = true;
    });
    assert_eq!(present, "01");
    assert_refused(
        convert(&text, |options| options.subset.add_text("")),
        "none of the characters",
    );
}

#[test]
fn a_bdf_from_a_script_may_lack_its_first_line_its_count_and_its_end() {
    let ink = Ink::from_art("#. .#", (0, 0), 3);
    let whole = bdf::write("ISO10646-1", &[(65, ink.clone())]);
    let lines = whole.lines().filter(|line| {
        !["STARTFONT", "CHARS ", "ENDFONT"]
            .iter()
            .any(|word| line.starts_with(word))
    });
    let bare = Vec::from_iter(lines).join("\n");
    assert_eq!(Ink::drawn(&convert(&bare, |_| {}).unwrap(), 'A', 8), ink);
    let notes = Source::bytes("font", bare.as_bytes())
        .read(&Options::default())
        .unwrap()
        .notes;
    assert!(notes.concat().contains("may not be all"));
    assert_refused(convert(bare.replace("ENDCHAR", ""), |_| {}), "cut short");
}
