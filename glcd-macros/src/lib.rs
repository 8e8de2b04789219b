//! Fonts and pictures for glcd, converted as the firmware is built.
//!
//! Firmware turns on the `macros` feature of `glcd`, and calls these as `glcd::font!` and so on. Paths
//! start from the folder of the calling package's `Cargo.toml`, and a change to a file rebuilds it.
//!
//! # Features
//!
//! `outline` (TrueType and OpenType), `pictures` and `u8g2` are on by default. For a quicker first
//! build, depend on this crate beside `glcd`, with only those you need.

mod arguments;
mod font;
mod output;
#[cfg(feature = "pictures")]
mod picture;

use proc_macro::TokenStream;

/// A `ProportionalFont`, for a `const`. Every font has its own licence, which binds your firmware.
///
/// ```
/// # use glcd_macros::font;
/// use glcd::text::ProportionalFont;
///
/// const LABELS: ProportionalFont = font!(mono = "iso_8859_5::FONT_6X10", text = "Жар", ranges = ['0'..='9']);
/// assert!(LABELS.contains('Ж') && LABELS.contains('7') && !LABELS.contains('Z'));
/// ```
///
/// | Source | |
/// |---|---|
/// | `"fonts/mine.bdf"` | A BDF, PCF, TrueType, OpenType or C file, gzipped or not |
/// | `u8g2 = "helvR08_tr"` | A font of the u8g2-fonts crate |
/// | `mono = "iso_8859_1::FONT_6X10"` | A font of embedded-graphics |
///
/// Give several sources, and each character comes from the first that has it. `size`, `face`, `encoding`
/// and `array` belong to the source that they follow, but a single `size` serves all that need one.
///
/// | Option | |
/// |---|---|
/// | `ranges = [' '..='~', '°', 0x410..=0x44f]` | Takes these characters. With none of these three, all are taken |
/// | `text = "温度"` | Takes the characters of this text |
/// | `text_file = "strings.txt"` | Takes the characters of this UTF-8 file |
/// | `skip_missing = true` | Leaves out characters that the font lacks |
/// | `size = 12` | Dots to the em, which an outline font needs |
/// | `face = 1` | Which font of a collection, from 0 |
/// | `encoding = "koi8-r"` | What a BDF, PCF or C file's codes mean, if it says nothing or is wrong |
/// | `array = "FreeSans9pt7b"` | Which font of a C file that has several |
/// | `save = "target/font.bin"` | Also writes the bytes to this file, for an external chip |
///
/// A missing character fails the build, and the message names it:
///
/// ```compile_fail
/// # use glcd_macros::font;
/// const PRICE: glcd::text::ProportionalFont = font!(mono = "FONT_6X10", text = "5 €");
/// ```
#[proc_macro]
pub fn font(input: TokenStream) -> TokenStream {
    output::value(input.into(), font::convert).into()
}

/// The bytes of a [`font!`], as an array. It takes the same arguments.
///
/// With `static NAME =` or `const NAME =` before them it declares that item, so that you need not know
/// the array's length. Attributes and `pub` are kept: on AVR, add
/// `#[unsafe(link_section = ".progmem.data")]`, and give the font a `Storage` that reads flash.
/// With `const _ =` no array is made, for a font that only `save` is to write.
///
/// ```
/// # use glcd_macros::font_bytes;
/// use glcd::text::ProportionalFont;
///
/// font_bytes!(static DIGITS = mono = "FONT_10X20", ranges = ['0'..='9']);
/// assert!(ProportionalFont::open(&DIGITS).unwrap().contains('7'));
/// ```
#[proc_macro]
pub fn font_bytes(input: TokenStream) -> TokenStream {
    output::bytes(input.into(), font::convert).into()
}

/// A `Bitmap`, for a `const`, from a picture file that `glcd image` can read. Dark parts become dots.
///
/// ```
/// # use glcd_macros::picture;
/// const ARROW: glcd::Bitmap = picture!("examples/arrow.pbm", size = (8, 14), fit = "stretch");
/// assert_eq!((ARROW.width(), ARROW.height()), (8, 14));
/// ```
///
/// | Option | |
/// |---|---|
/// | `size = (32, 16)` | Fits the picture to this many dots. It is also the size of a C array that states none |
/// | `fit = "shrink"` | Or `"contain"`, `"cover"`, `"stretch"` |
/// | `threshold = 128` | A pixel darker than this becomes a dot: 0 is black, 255 white |
/// | `dither = "floyd-steinberg"` | Or `"atkinson"`, `"ordered"`: shows greys as patterns |
/// | `keep_lines = true` | Keeps lines that shrinking makes thinner than a dot |
/// | `invert = true` | Turns the light parts on |
/// | `background = "white"` | Or `"black"`: what shows through transparent pixels |
/// | `layout = "rows-msb"` | Or `"rows-lsb"`, `"pages"`: a C array's bit order. A guess draws a warning |
/// | `array = "logo_bmp"` | Which picture of a C file that has several |
/// | `save = "target/logo.bin"` | Also writes the bytes to this file |
///
/// If the whole picture is lost and another option would keep it, the build fails and names that option.
#[cfg(feature = "pictures")]
#[proc_macro]
pub fn picture(input: TokenStream) -> TokenStream {
    output::value(input.into(), picture::convert).into()
}

/// The bytes of a [`picture!`], as an array or an item, in the forms that [`font_bytes!`] has.
///
/// ```
/// # use glcd_macros::picture_bytes;
/// picture_bytes!(static ARROW = "examples/arrow.pbm");
/// assert_eq!(ARROW, [0x7f, 0x3e, 0x1c, 0x08]);
/// ```
#[cfg(feature = "pictures")]
#[proc_macro]
pub fn picture_bytes(input: TokenStream) -> TokenStream {
    output::bytes(input.into(), picture::convert).into()
}
