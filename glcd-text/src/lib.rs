//! Page-format fonts, text layout and a console.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::text`.
//!
//! | For | Use |
//! |---|---|
//! | One line in a fixed-width font | [`Font`]. [`fonts`] holds embedded-graphics' mono fonts under the same names |
//! | One line in any other font | [`ProportionalFont`] |
//! | Word wrap, or an ellipsis | [`TextBox`] |
//! | Colours and decorations, or a style for embedded-graphics | [`TextStyle`] |
//! | A log, or a terminal | [`Console`] |
//!
//! # Features
//!
//! - `convert`: `FontEncoder`, which makes a [`ProportionalFont`] from glyphs, and `Converted`, which
//!   makes a [`Font`] from any `MonoFont`. They allocate, so they are meant for the host.
//! - `defmt`: `defmt::Format` for the errors that firmware can meet.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

#[cfg(feature = "convert")]
extern crate alloc;

mod console;
#[cfg(feature = "convert")]
mod convert;
mod example;
mod font;
mod proportional;
mod style;
mod text_box;
mod typeface;
mod wrap;

pub use console::{Console, ConsoleError};
#[cfg(feature = "convert")]
pub use convert::{ConvertError, Converted};
pub use embedded_graphics::text::Alignment;
pub use font::Font;
#[cfg(feature = "convert")]
pub use proportional::{EncodeError, FontEncoder, Glyph};
pub use proportional::{FontError, OpenError, ProportionalFont, Watched};
pub use style::{Baseline, TextStyle};
pub use text_box::{TextBox, VerticalAlignment};
pub use typeface::Typeface;
pub use wrap::break_line;

/// embedded-graphics' mono fonts, by encoding. A font that is not used costs no flash.
pub mod fonts {
    include!(concat!(env!("OUT_DIR"), "/fonts.rs"));
}

#[cfg(feature = "convert")]
impl Converted {
    /// Lends the font to `work`, for use without generating source.
    ///
    /// ```
    /// use embedded_graphics::mono_font::ascii::FONT_10X20;
    ///
    /// let digits = glcd_text::Converted::new(&FONT_10X20, '0'..='9')?;
    /// assert_eq!(digits.with_font(|font| font.size_of("42")).width, 20);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_font<T>(&self, work: impl FnOnce(&Font<'_>) -> T) -> T {
        let pages = self
            .pages
            .iter()
            .map(|page| (&page.strips[..], &page.numbers[..]));
        let pages: alloc::vec::Vec<_> = pages.collect();
        let font = Font::new(self.width, self.height, &self.runs, &pages)
            .with_stored_columns(self.stored_columns)
            .with_spacing(self.spacing)
            .with_baseline(self.baseline)
            .with_replacement(self.replacement)
            .with_underline(self.underline.0, self.underline.1)
            .with_strikethrough(self.strikethrough.0, self.strikethrough.1);
        work(&font)
    }
}
