//! Page-format fonts and a text console.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::text`.
//!
//! [`fonts`] holds embedded-graphics' mono fonts under the same names, converted when this crate is
//! built. They draw the same dots as `MonoTextStyle`, a byte at a time. Use [`Font::draw`] for one
//! line, [`TextStyle`] for colours, decorations and several lines, and [`Console`] for a log.
//!
//! # Features
//!
//! - `convert`: `Converted`, which makes a [`Font`] from any `MonoFont`. It allocates, so it is
//!   meant for build scripts.
//! - `defmt`: `defmt::Format` for [`ConsoleError`].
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
mod font;
mod style;

pub use console::{Console, ConsoleError};
#[cfg(feature = "convert")]
pub use convert::{ConvertError, Converted};
pub use font::Font;
pub use style::{Baseline, TextStyle};

/// embedded-graphics' mono fonts, by encoding. A font that is not used costs no flash.
pub mod fonts {
    include!(concat!(env!("OUT_DIR"), "/fonts.rs"));
}

#[cfg(feature = "convert")]
impl Converted {
    /// Lends the font to `work`, for use without generating source.
    pub fn with_font<T>(&self, work: impl FnOnce(&Font<'_>) -> T) -> T {
        let pages = self
            .pages
            .iter()
            .map(|page| (&page.strips[..], &page.numbers[..]));
        let pages: alloc::vec::Vec<_> = pages.collect();
        let font = Font::new(self.width, self.height, &self.runs, &pages)
            .with_spacing(self.spacing)
            .with_baseline(self.baseline)
            .with_replacement(self.replacement)
            .with_underline(self.underline.0, self.underline.1)
            .with_strikethrough(self.strikethrough.0, self.strikethrough.1);
        work(&font)
    }
}
