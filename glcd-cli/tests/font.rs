//! `glcd font`. The readers have their own tests, in tests/assets.

mod common;

use common::{Desk, assert_has, utf16};
use glcd_text::ProportionalFont;

/// The `j` reaches left of the pen and below the line.
const BDF: &str = "STARTFONT 2.1\nFONTBOUNDINGBOX 3 3 0 0\nSTARTPROPERTIES 2\nCHARSET_REGISTRY \"ISO10646\"\n\
    COPYRIGHT \"Free to all\"\nENDPROPERTIES\nCHARS 2\n\
    STARTCHAR j\nENCODING 106\nDWIDTH 2 0\nBBX 2 4 -1 -1\nBITMAP\n40\n40\n40\n80\nENDCHAR\n\
    STARTCHAR zhe\nENCODING 1046\nDWIDTH 3 0\nBBX 3 3 0 0\nBITMAP\nA0\nE0\nA0\nENDCHAR\nENDFONT\n";

fn desk() -> Desk {
    let desk = Desk::new();
    desk.write("3x3.bdf", BDF);
    desk
}

#[test]
fn it_reports_the_size_of_what_it_would_write_and_draws_a_sample() {
    let desk = desk();
    let report = desk.run("font 3x3.bdf --preview jЖ").ended(0);
    assert_eq!(desk.files(), ["3x3.bdf"]);
    desk.run("font 3x3.bdf --out a.bin").ended(0);
    let size = format!("2 glyphs, {} bytes", desk.read("a.bin").len());
    assert_has(&report, &[&size, "Free to all", "│ █ █▄█│\n│▄▀ ▀ ▀│"]);
    assert_eq!(desk.run("font 3x3.bdf").ended(0), report);
    assert_has(
        &desk.run("font 3x3.bdf --preview jx").stderr,
        &["lacks \"x\""],
    );
}

#[test]
fn rust_holds_the_raw_bytes() {
    let desk = desk();
    desk.run("font 3x3.bdf --out a.bin").ended(0);
    let source = desk.run("font 3x3.bdf --format rust").ended(0);
    assert_has(
        &source,
        &[
            "pub const FONT_3X3: glcd::text::ProportionalFont",
            "// Free to all",
        ],
    );
    let bytes = source
        .split("\\x")
        .skip(1)
        .map(|rest| u8::from_str_radix(&rest[..2], 16).unwrap());
    assert_eq!(bytes.collect::<Vec<_>>(), desk.read("a.bin"));
    desk.run("font 3x3.bdf --name TINY --out a.rs").ended(0);
    assert_eq!(
        desk.read("a.rs"),
        source.replace("FONT_3X3", "TINY").as_bytes()
    );
}

#[test]
fn a_subset_is_ranges_and_text() {
    let desk = desk();
    desk.write("words.txt", utf16("°C\r\n"));
    for (subset, expected) in [
        ("--range 0-2,U+41-u+42 --range 0x78,121-122", "012ABxyz"),
        ("--range 0-33 --range --/", " !-./"),
        ("--text -1 --text-file words.txt", "-1C°"),
        ("--range U+FE-U+1FF --skip-missing", "þÿ"),
    ] {
        desk.run(&format!("font --u8g2 helvR08_tf {subset} --out a.bin"))
            .ended(0);
        let bytes = desk.read("a.bin");
        let font = ProportionalFont::new(&bytes).unwrap();
        assert_eq!(
            (' '..'\u{200}')
                .filter(|&found| font.contains(found))
                .collect::<String>(),
            expected
        );
    }
}

#[test]
fn fonts_join_in_the_order_typed_and_a_flag_belongs_to_the_one_before() {
    let desk = desk();
    desk.write("koi.bdf", BDF.replace("1046", "246"));
    for (fonts, widths) in [
        ("3x3.bdf --mono FONT_6X10", [2, 3, 6]),
        ("--mono FONT_6X10 3x3.bdf", [6, 3, 6]),
        (
            "--mono FONT_4X6 koi.bdf --encoding koi8-r --u8g2 helvR08_tr",
            [4, 3, 4],
        ),
        ("--encoding koi8-r koi.bdf --mono FONT_5X7", [2, 3, 5]),
    ] {
        desk.run(&format!("font {fonts} --text jЖx --out a.bin"))
            .ended(0);
        let bytes = desk.read("a.bin");
        let font = ProportionalFont::new(&bytes).unwrap();
        assert_eq!(
            ["j", "Ж", "x"].map(|text| font.size_of(text).width),
            widths,
            "{fonts}"
        );
    }
}

#[test]
fn listed_names_can_be_used() {
    let desk = desk();
    let list = desk.run("font --list").ended(0);
    for name in [list.lines().next(), list.lines().last()] {
        assert_has(
            &desk.run(&format!("font {}", name.unwrap())).ended(0),
            &[" bytes", "█"],
        );
    }
}

#[test]
fn mistakes_are_named_and_nothing_is_written() {
    let desk = desk();
    for (arguments, message) in [
        (
            "3x3.bdf --text jq --out a.rs",
            "3x3.bdf: the font has no 'q' (U+0071)",
        ),
        ("3x3.bdf --range i-j", "set --skip-missing"),
        ("3x3.bdf --range z-a", "runs backwards"),
        ("3x3.bdf --range latin", "not a character or a range"),
        (
            "3x3.bdf --size 9",
            "--size and --face are for outline fonts",
        ),
        ("3x3.bdf --out a.h", "end its name in .rs or .bin"),
        ("3x3.bdf --out 3x3.bdf --format raw", "it is the input file"),
        ("3x3.bdf --list", "cannot be used with"),
        ("- -", "only one font"),
        ("3x3.bdf --array a", "--array is for C files"),
        (
            "--mono FONT_6x10 --out a.rs",
            "nearest are ascii::FONT_6X10",
        ),
        ("absent.pcf", "absent.pcf: "),
    ] {
        desk.run(&format!("font {arguments}")).refused(&[message]);
    }
    assert_eq!(desk.files(), ["3x3.bdf"]);
}
