//! The fonts of the u8g2-fonts crate.

use u8g2_fonts::Font;

use crate::font::canvas::Metrics;
use crate::font::charset::Charset;
use crate::font::collect::Collector;
use crate::font::error::Result;
use crate::font::names;

const PREFIX: &str = "u8g2_font_";

macro_rules! fonts {
    ($($name:ident)*) => {
        static FONTS: &[(&str, &[u8])] = &[$((stringify!($name), u8g2_fonts::fonts::$name::DATA)),*];
    };
}
include!("names.in");

/// Every font's name, without the prefix that they share.
pub fn names() -> impl Iterator<Item = &'static str> {
    FONTS.iter().map(|(name, _)| &name[PREFIX.len()..])
}

pub fn read(name: &str, glyphs: &mut Collector) -> Result<Metrics> {
    let short = name.strip_prefix(PREFIX).unwrap_or(name);
    let place = names().position(|known| known == short);
    let (_, data) = FONTS[place.ok_or_else(|| names::unknown("u8g2-fonts", short, names()))?];
    super::decode(data, Charset::Unicode, glyphs)
}
