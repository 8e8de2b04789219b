//! Converts only the digits of a large font, which is all that an ATmega328P has RAM for.

use std::{env, error::Error, fs, path::Path};

use embedded_graphics::mono_font::ascii::FONT_9X15_BOLD;
use glcd::text::Converted;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let digits = Converted::new(&FONT_9X15_BOLD, ".0123456789".chars())?;
    let file = Path::new(&env::var("OUT_DIR")?).join("digits.rs");
    Ok(fs::write(file, digits.to_string())?)
}
