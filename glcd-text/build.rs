//! Converts embedded-graphics' mono fonts, so that no font data is kept in this crate.

extern crate alloc;

#[path = "src/convert.rs"]
mod convert;

use std::{env, error::Error, fmt::Write, fs, path::Path};

use convert::Converted;
use embedded_graphics::mono_font::{
    self, MonoFont,
    mapping::{self, StrGlyphMapping},
};

struct Encoding {
    module: &'static str,
    title: &'static str,
    mapping: StrGlyphMapping<'static>,
    fonts: Vec<(&'static str, MonoFont<'static>)>,
}

macro_rules! encoding {
    ($module:ident, $mapping:ident, $title:literal) => {
        encoding!(
            $module, $mapping, $title:
            FONT_4X6 FONT_5X7 FONT_5X8 FONT_6X9 FONT_6X10 FONT_6X12
            FONT_6X13 FONT_6X13_BOLD FONT_6X13_ITALIC FONT_7X13 FONT_7X13_BOLD FONT_7X13_ITALIC
            FONT_7X14 FONT_7X14_BOLD FONT_8X13 FONT_8X13_BOLD FONT_8X13_ITALIC
            FONT_9X15 FONT_9X15_BOLD FONT_9X18 FONT_9X18_BOLD FONT_10X20
        )
    };
    ($module:ident, $mapping:ident, $title:literal: $($font:ident)*) => {
        Encoding {
            module: stringify!($module),
            title: $title,
            mapping: mapping::$mapping,
            fonts: vec![$((stringify!($font), mono_font::$module::$font)),*],
        }
    };
}

fn encodings() -> Vec<Encoding> {
    vec![
        encoding!(ascii, ASCII, "ASCII"),
        encoding!(iso_8859_1, ISO_8859_1, "Latin-1: Western European"),
        encoding!(iso_8859_2, ISO_8859_2, "Latin-2: Central European"),
        encoding!(iso_8859_3, ISO_8859_3, "Latin-3: South European"),
        encoding!(iso_8859_4, ISO_8859_4, "Latin-4: North European"),
        encoding!(iso_8859_5, ISO_8859_5, "Latin and Cyrillic"),
        encoding!(iso_8859_7, ISO_8859_7, "Latin and Greek"),
        encoding!(iso_8859_9, ISO_8859_9, "Latin-5: Turkish"),
        encoding!(iso_8859_10, ISO_8859_10, "Latin-6: Nordic"),
        encoding!(iso_8859_13, ISO_8859_13, "Latin-7: Baltic"),
        encoding!(iso_8859_14, ISO_8859_14, "Latin-8: Celtic"),
        encoding!(
            iso_8859_15,
            ISO_8859_15,
            "Latin-9: Western European, with the euro sign"
        ),
        encoding!(iso_8859_16, ISO_8859_16, "Latin-10: South-eastern European"),
        encoding!(
            jis_x0201, JIS_X0201, "Latin and half-width katakana":
            FONT_6X13 FONT_7X14 FONT_8X13 FONT_9X15 FONT_9X18 FONT_10X20
        ),
    ]
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=src/convert.rs");
    let mut source = String::new();
    for Encoding {
        module,
        title,
        mapping,
        fonts,
    } in encodings()
    {
        writeln!(
            source,
            "/// {title}.\npub mod {module} {{\nuse crate::Font;"
        )?;
        for (name, font) in fonts {
            let converted = Converted::new(&font, mapping.chars())?;
            let size = font.character_size;
            let bytes: usize = converted
                .pages
                .iter()
                .map(|page| page.strips.len() + page.numbers.len())
                .sum();
            writeln!(
                source,
                "/// {}x{} dots, in {bytes} bytes.",
                size.width, size.height
            )?;
            writeln!(source, "pub const {name}: Font<'static> = {converted};")?;
        }
        writeln!(source, "}}")?;
    }
    let folder = env::var_os("OUT_DIR").ok_or("cargo did not set OUT_DIR")?;
    Ok(fs::write(Path::new(&folder).join("fonts.rs"), source)?)
}
