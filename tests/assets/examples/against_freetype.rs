//! Holds real font files against FreeType's reading of them. `.ci/fonts` runs it.
//!
//! Usage: `against_freetype PROGRAM FILE...`, where the program is built from `freetype.c`.

use std::collections::BTreeMap;
use std::{env, process::Command};

use glcd_asset_tests::{Ink, bdf, convert};
use glcd_assets::font::{Options, Source};

const SIZES: [u32; 4] = [9, 12, 16, 32];
/// Some of those that Terminus has.
const STRIKES: [u32; 3] = [12, 18, 32];

fn freetype(program: &str, file: &str, size: Option<u32>) -> BTreeMap<char, Ink> {
    let output = Command::new(program)
        .arg(file)
        .args(size.map(|size| size.to_string()))
        .output()
        .unwrap();
    assert!(output.status.success(), "FreeType cannot read {file}");
    let glyph = |line: &str| {
        let numbers: Vec<i32> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        let dots = numbers[2..].chunks(2).map(|dot| (dot[0], dot[1])).collect();
        Some((
            char::from_u32(numbers[0] as u32)?,
            Ink {
                advance: numbers[1],
                dots,
            },
        ))
    };
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .filter_map(glyph)
        .collect()
}

/// Our reading, once it is seen to have the same characters, as firmware would draw it.
fn ours(file: &str, options: &Options, theirs: &BTreeMap<char, Ink>) -> Vec<Ink> {
    let typeface = Source::file(file).read(options).unwrap();
    assert!(
        typeface
            .glyphs
            .iter()
            .map(|glyph| &glyph.character)
            .eq(theirs.keys()),
        "{file}: other characters"
    );
    let bytes = typeface.encode().unwrap();
    let drawn = theirs.iter().map(|(&character, ink)| {
        let reach = ink
            .dots
            .iter()
            .map(|(x, y)| x.unsigned_abs().max(y.unsigned_abs()))
            .max();
        Ink::drawn(&bytes, character, reach.unwrap_or(0) + 4)
    });
    drawn.collect()
}

/// Every dot must agree, from the PCF file and from the same glyphs as BDF.
fn check_bitmap(program: &str, file: &str) -> usize {
    let theirs = freetype(program, file, None);
    let mut options = Options::default();
    if let Err(refusal) = Source::file(file).read(&options) {
        assert!(
            refusal.to_string().contains("cannot be mapped to Unicode"),
            "{refusal}"
        );
        println!("{file}: not in a known encoding, so read by its own codes");
        options.encoding = Some("unicode".into());
    }
    let glyphs: Vec<_> = theirs
        .iter()
        .map(|(&character, ink)| (character.into(), ink.clone()))
        .collect();
    let as_bdf = convert(bdf::write("ISO10646-1", &glyphs), |_| {}).unwrap();
    for (number, ((&character, expected), ink)) in
        theirs.iter().zip(ours(file, &options, &theirs)).enumerate()
    {
        assert_eq!(ink, *expected, "{file}: {character:?}");
        if number % 50 == 0 {
            assert_eq!(
                Ink::drawn(&as_bdf, character, 48),
                *expected,
                "{file} as BDF: {character:?}"
            );
        }
    }
    theirs.len()
}

/// Two rasterisers differ where a curve grazes a centre, so nearly all dots must agree.
fn check_outline(program: &str, file: &str, size: u32) -> bool {
    let theirs = freetype(program, file, Some(size));
    let mut options = Options::default();
    options.size = Some(size);
    let (mut dots, mut differing, mut advances, mut same_ascii) = (0, 0, 0, 0);
    for ((character, expected), ink) in theirs.iter().zip(ours(file, &options, &theirs)) {
        dots += expected.dots.len();
        differing += expected.dots.symmetric_difference(&ink.dots).count();
        advances += usize::from(ink.advance != expected.advance);
        same_ascii += usize::from(character.is_ascii_graphic() && ink == *expected);
    }
    let percent = 100.0 * differing as f64 / dots as f64;
    println!(
        "{file} at {size}: of {} glyphs, {advances} advances and {percent:.2}% of dots differ; {same_ascii} of 94 in ASCII are alike",
        theirs.len()
    );
    percent < 1.0 && advances == 0
}

/// Every dot must agree.
fn check_strikes(program: &str, file: &str) -> usize {
    let mut options = Options::default();
    let check = |size| {
        options.size = Some(size);
        let theirs = freetype(program, file, Some(size));
        assert!(
            ours(file, &options, &theirs).iter().eq(theirs.values()),
            "{file} at {size}"
        );
        theirs.len()
    };
    STRIKES.map(check).iter().sum()
}

fn main() {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (program, files) = arguments
        .split_first()
        .expect("give the program and the files");
    let (outlines, bitmaps): (Vec<_>, Vec<_>) = files.iter().partition(|file| file.ends_with("tf"));
    let glyphs: usize = bitmaps
        .iter()
        .map(|file| match file.ends_with(".otb") {
            true => check_strikes(program, file),
            false => check_bitmap(program, file),
        })
        .sum();
    println!(
        "{} bitmap fonts, {glyphs} glyphs: every dot agrees",
        bitmaps.len()
    );
    let runs = outlines
        .iter()
        .flat_map(|file| SIZES.map(|size| check_outline(program, file, size)));
    assert_eq!(
        runs.filter(|&agrees| !agrees).count(),
        0,
        "outline fonts differ too much"
    );
}
