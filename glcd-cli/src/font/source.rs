//! A font as Rust source.

use std::path::Path;

use glcd_assets::font::Typeface;

use crate::image::source::{comment_safe, constant_name};

const BYTES_A_LINE: usize = 24;

/// One constant, fit for a module of its own or for `include!`. `origins` are the fonts' paths or names.
pub fn rust(origins: &[String], name: Option<&str>, typeface: &Typeface, bytes: &[u8]) -> String {
    let files = origins
        .iter()
        .filter_map(|origin| Path::new(origin).file_name());
    let files = Vec::from_iter(files.map(|file| file.to_string_lossy()));
    let origin = files.join(" + ");
    let stem = files
        .first()
        .and_then(|file| file.split('.').next())
        .unwrap_or_default();
    let prefix = if stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
        ""
    } else {
        "FONT "
    };
    let name = name.map_or_else(|| constant_name(&format!("{prefix}{stem}")), str::to_owned);

    let (glyphs, length) = (typeface.glyphs.len(), bytes.len());
    let mut text = format!(
        "/// {glyphs} glyphs, made by `glcd font` from `{}`, whose licence applies.\n",
        comment_safe(&origin)
    );
    if let Some(notice) = &typeface.copyright {
        text += &format!(
            "// {}\n",
            comment_safe(&notice.replace(char::is_whitespace, " "))
        );
    }
    // One string compiles far quicker than a list of numbers, and a static is linked only once.
    text += &format!(
        "#[rustfmt::skip]\n\
         pub const {name}: glcd::text::ProportionalFont = {{\n    \
         static BYTES: [u8; {length}] = *b\"\\\n"
    );
    for line in bytes.chunks(BYTES_A_LINE) {
        let escaped: Vec<_> = line.iter().map(|byte| format!("\\x{byte:02x}")).collect();
        text += &format!("        {}\\\n", escaped.concat());
    }
    text + "    \";\n    glcd::text::ProportionalFont::checked(&BYTES)\n};\n"
}
