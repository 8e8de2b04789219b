//! Fonts to the bytes of a `ProportionalFont`.
//!
//! Firmware gets the same from `glcd::font!`. Use this module in a build script for what the macro
//! cannot name, such as a `MonoFont` of your own.
//!
//! ```
//! use glcd_assets::font::{Options, Source};
//! use glcd_text::ProportionalFont;
//!
//! let mut options = Options::default();
//! options.subset.add_range('0'..='9');
//! let bytes = Source::mono_named("FONT_10X20").read(&options)?.encode()?;
//! assert_eq!(ProportionalFont::new(&bytes).unwrap().size_of("42").width, 20);
//! # Ok::<(), glcd_assets::font::Error>(())
//! ```

mod bdf;
mod c;
mod canvas;
mod charset;
mod collect;
mod error;
mod file;
mod mono;
mod names;
#[cfg(feature = "outline")]
mod outline;
mod pcf;
mod settings;
mod source;
mod subset;
mod typeface;
mod u8g2;
mod xlfd;

pub use error::Error;
pub use file::MAX_FILE_BYTES;
pub use source::Source;
pub use subset::Subset;
pub use typeface::Typeface;

/// What to take from a font, and how to read it. The [module](self) has an example.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The characters to take. By default, all.
    pub subset: Subset,
    /// Leaves out the characters that the font lacks, where by default they are an error.
    pub skip_missing: bool,
    /// Dots to the em, for each source that needs a size and has none of its own. If none does, it is refused.
    pub size: Option<u32>,
    /// Which font of a TrueType or OpenType collection the first source is, from 0.
    pub face: u32,
    /// What the first source's codes mean, such as `koi8-r`, in place of what the file says.
    pub encoding: Option<String>,
}
