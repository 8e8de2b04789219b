//! Pictures to page format.
//!
//! [`convert`] reads a PNG, BMP, GIF, JPEG, PBM or XBM file, or a C array, known by its content. Dark parts become
//! dots that are on.
//!
//! ```
//! use glcd_assets::picture::{Options, convert};
//!
//! let converted = convert(b"P1 3 2  100 111", &Options::default())?;
//! assert_eq!((converted.dots.width(), converted.dots.height()), (3, 2));
//! assert_eq!(converted.dots.pages(), [0b11, 0b10, 0b10]);
//! # Ok::<(), glcd_assets::picture::Error>(())
//! ```

mod array;
mod decode;
mod detail;
mod dither;
mod dots;
mod error;
mod fit;
mod layout;
mod note;
mod structure;

use image::GrayImage;

pub use decode::{Background, MAX_FILE_BYTES};
pub use dither::Dither;
pub use dots::Dots;
pub use error::Error;
pub use fit::{Fit, Size};
pub use layout::Layout;
pub use note::{Note, Remedy};

/// How to convert a picture.
///
/// ```
/// use glcd_assets::picture::{Fit, Options, Size, convert};
///
/// let mut options = Options::default();
/// options.frame = Size::new(4, 2);
/// options.fit = Fit::Stretch;
/// options.invert = true;
/// assert_eq!(convert(b"P1 2 1  10", &options)?.dots.pages(), [0, 0, 0b11, 0b11]);
/// # Ok::<(), glcd_assets::picture::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The size to fit the picture to. By default it keeps its own. A C array that states
    /// no size is taken to have this one.
    pub frame: Option<Size>,
    /// How the picture meets the frame. By default it only shrinks.
    pub fit: Fit,
    /// A pixel darker than this becomes a dot: 0 is black, 255 white. The default is 128.
    pub threshold: u8,
    /// Shows greys as patterns of dots.
    pub dither: Option<Dither>,
    /// Keeps the lines that shrinking makes thinner than a dot.
    pub keep_lines: bool,
    /// Turns the light parts on, not the dark ones.
    pub invert: bool,
    /// What shows through transparent pixels. The default is white.
    pub background: Background,
    /// How a C array holds its dots. By default the likeliest is taken, with a note.
    pub layout: Option<Layout>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            frame: None,
            fit: Fit::Shrink,
            threshold: 128,
            dither: None,
            keep_lines: false,
            invert: false,
            background: Background::White,
            layout: None,
        }
    }
}

/// A picture as dots.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The result.
    pub dots: Dots,
    /// What the result lacks. Show these to the user.
    pub notes: Vec<Note>,
}

/// Converts the bytes of a picture file, in at most 420 MiB of memory, the file included.
///
/// # Errors
/// If the file is damaged, too large or in another format.
pub fn convert(file: &[u8], options: &Options) -> Result<Converted, Error> {
    convert_any(file, None, options)
}

/// Converts one array of a C file that has several, by its name.
///
/// # Errors
/// As [`convert`], and if the file has no such array.
pub fn convert_array(file: &[u8], name: &str, options: &Options) -> Result<Converted, Error> {
    convert_any(file, Some(name), options)
}

fn convert_any(file: &[u8], array: Option<&str>, options: &Options) -> Result<Converted, Error> {
    let scaled = Scaled::read(file, array, options)?;
    let mut dots = scaled.dots(options);
    if options.invert {
        dots.invert();
    }

    let mut notes = scaled.notes.clone();
    if let Some(on) = dots.uniform() {
        let remedy = remedy_for_blank(file, scaled, options)?;
        notes.push(Note::Blank { on, remedy });
    } else if options.dither.is_none() {
        if scaled.with_lines.is_some() && !options.keep_lines {
            notes.push(Note::LinesLost);
        }
        notes
            .extend(detail::lost_shades(scaled.fullest(), options.threshold).map(Note::ShadesLost));
    }
    Ok(Converted { dots, notes })
}

/// A picture with a grey for each dot.
struct Scaled {
    grey: GrayImage,
    /// The same with its thin lines put back, if it lost any.
    with_lines: Option<GrayImage>,
    transparent: bool,
    notes: Vec<Note>,
}

impl Scaled {
    fn read(file: &[u8], array: Option<&str>, options: &Options) -> Result<Self, Error> {
        let picture = decode::read(file, array, options)?;
        let (shown, size) = fit::place(picture.grey, options.frame, options.fit)?;
        let grey = fit::resize(&shown, size);
        Ok(Self {
            with_lines: detail::restore_lines(&shown, &grey, options.threshold),
            grey,
            transparent: picture.transparent,
            notes: picture.notes,
        })
    }

    fn fullest(&self) -> &GrayImage {
        self.with_lines.as_ref().unwrap_or(&self.grey)
    }

    fn chosen(&self, options: &Options) -> &GrayImage {
        if options.keep_lines {
            self.fullest()
        } else {
            &self.grey
        }
    }

    fn dots(&self, options: &Options) -> Dots {
        dither::to_dots(self.chosen(options), options.threshold, options.dither)
    }

    /// A threshold that is seen to give more than a blank.
    fn parting_threshold(&self, options: &Options) -> Option<u8> {
        let threshold = detail::middle_level(self.chosen(options))?;
        self.shows(&Options {
            threshold,
            ..*options
        })
        .then_some(threshold)
    }

    fn shows(&self, options: &Options) -> bool {
        self.dots(options).uniform().is_none()
    }
}

/// Tries each remedy, so that the one offered works.
fn remedy_for_blank(
    file: &[u8],
    scaled: Scaled,
    options: &Options,
) -> Result<Option<Remedy>, Error> {
    if scaled.shows(&Options {
        keep_lines: true,
        ..*options
    }) {
        return Ok(Some(Remedy::KeepLines));
    }
    let by_threshold = scaled.parting_threshold(options).map(Remedy::Threshold);
    if !scaled.transparent {
        return Ok(by_threshold);
    }
    drop(scaled);
    let background = match options.background {
        Background::White => Background::Black,
        Background::Black => Background::White,
    };
    let options = Options {
        background,
        ..*options
    };
    let other = Scaled::read(file, None, &options)?;
    let on_other = |threshold| Remedy::Background {
        background,
        threshold,
    };
    Ok(if other.shows(&options) {
        Some(on_other(None))
    } else {
        by_threshold.or_else(|| other.parting_threshold(&options).map(Some).map(on_other))
    })
}
