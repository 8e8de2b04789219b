//! What a conversion lost or assumed, and what settles it.

use std::fmt;

use super::{Background, Layout};

/// Something that the dots lack, or that was assumed. It prints with the options of `glcd image`.
///
/// ```
/// use glcd_assets::picture::{Note, Options, Remedy, convert};
///
/// let pale = convert(b"P2 2 1 255  200 250", &Options::default())?;
/// assert_eq!(pale.notes, [Note::Blank { on: false, remedy: Some(Remedy::Threshold(225)) }]);
/// assert_eq!(pale.notes[0].to_string(), "every dot is off; give --threshold 225");
/// # Ok::<(), glcd_assets::picture::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Note {
    /// The file has further frames.
    Animated,
    /// All dots are alike.
    Blank {
        /// Their state.
        on: bool,
        /// None if the picture is all of one shade.
        remedy: Option<Remedy>,
    },
    /// Shrinking made lines vanish. [`Remedy::KeepLines`] keeps them.
    LinesLost,
    /// A shape is on the same side of the threshold as what surrounds it.
    ShadesLost(Remedy),
    /// A C array does not state its layout, and this one gives the likeliest picture.
    LayoutGuessed(Layout),
    /// An array is named as an XBM's and was read as one, but this layout gives a likelier picture.
    UnlikeXbm(Layout),
    /// The file has this many arrays that could be the picture, and the first was taken.
    SeveralArrays(usize),
}

/// A change of [`Options`](super::Options) that keeps what was lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// Set `keep_lines`.
    KeepLines,
    /// Set `threshold` to this.
    Threshold(u8),
    /// Set `dither`: no one threshold keeps everything.
    Dither,
    /// Put another background behind a transparent picture.
    Background {
        /// The one to use.
        background: Background,
        /// The threshold to go with it, if that must change too.
        threshold: Option<u8>,
    },
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Animated => f.write_str("the picture is animated; this is its first frame"),
            Self::Blank { on, remedy } => {
                write!(f, "every dot is {}; ", if on { "on" } else { "off" })?;
                match remedy {
                    Some(remedy) => write!(f, "give {remedy}"),
                    None => f.write_str("the picture is all of one brightness"),
                }
            }
            Self::LayoutGuessed(layout) => write!(
                f,
                "the file does not state its bit order, and looks most like {layout}; to confirm or change that, give --layout"
            ),
            Self::UnlikeXbm(layout) => write!(
                f,
                "the array is read as an XBM, by its name, but looks more like {layout}; to settle it, give --layout"
            ),
            Self::SeveralArrays(count) => write!(
                f,
                "the file has {count} pictures, and this is the first; to choose one by its name, give --array"
            ),
            Self::LinesLost => write!(
                f,
                "thin lines were lost in shrinking; to keep them, give {}",
                Remedy::KeepLines
            ),
            Self::ShadesLost(remedy) => write!(
                f,
                "some colours or greys were lost in what surrounds them; to keep them, give {remedy}"
            ),
        }
    }
}

impl fmt::Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::KeepLines => f.write_str("--keep-lines"),
            Self::Threshold(level) => write!(f, "--threshold {level}"),
            Self::Dither => f.write_str("--dither"),
            Self::Background {
                background,
                threshold,
            } => {
                f.write_str(match background {
                    Background::Black => "--background black --invert",
                    Background::White => "--background white",
                })?;
                threshold.map_or(Ok(()), |level| write!(f, " {}", Self::Threshold(level)))
            }
        }
    }
}
