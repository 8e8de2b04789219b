//! Converts fonts and pictures to glcd's page format, for `glcd::font!`, `glcd::picture!`, the `glcd`
//! command and build scripts. It runs on the host only.
//!
//! # Features
//!
//! All are on by default. BDF, PCF, fonts in C and `MonoFont` need none.
//!
//! - `outline`: TrueType and OpenType fonts.
//! - `pictures`: the `picture` module.
//! - `u8g2`: the fonts of the u8g2-fonts crate.

#[cfg_attr(
    not(feature = "pictures"),
    allow(dead_code, reason = "some fields are only for pictures")
)]
mod c;
pub mod font;
#[cfg(feature = "pictures")]
pub mod picture;
mod text;
