//! Scaling a picture to a frame.

use std::str::FromStr;

use image::imageops::{self, FilterType};
use image::{GenericImageView, GrayImage};

use super::Error;

/// The longest side of a bitmap, in dots.
const MAX_SIDE: u32 = 4096;
/// The scaler keeps 16 bytes for each pixel between its two passes. More than this go in strips.
const MAX_PIXELS_AT_ONCE: u32 = 1 << 22;
const STRIP_PIXELS: u32 = 256;

/// A width and a height in dots, each from 1 to 4096.
///
/// ```
/// use glcd_assets::picture::Size;
///
/// assert_eq!("128x64".parse().ok(), Size::new(128, 64));
/// assert_eq!(Size::new(0, 64), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub(super) width: u32,
    pub(super) height: u32,
}

impl Size {
    /// None if a side is out of range.
    pub fn new(width: u32, height: u32) -> Option<Self> {
        (width.min(height) > 0 && width.max(height) <= MAX_SIDE).then_some(Self { width, height })
    }
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| text.trim().parse().ok();
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| Self::new(side(width)?, side(height)?))
            .ok_or_else(|| {
                format!("expected a size such as 128x64, each side from 1 to {MAX_SIDE}")
            })
    }
}

/// How a picture meets its frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// Scale down if it is too large, in proportion
    Shrink,
    /// Scale up or down until it just fits, in proportion
    Contain,
    /// Fill the frame in proportion, and crop what sticks out
    Cover,
    /// Fill the frame, out of proportion
    Stretch,
}

/// The part of `picture` that shows in `frame`, and its size there. With no frame it keeps its size.
pub fn place(
    picture: GrayImage,
    frame: Option<Size>,
    how: Fit,
) -> Result<(GrayImage, Size), Error> {
    let own = Size {
        width: picture.width(),
        height: picture.height(),
    };
    let Some(frame) = frame else {
        if own.width.max(own.height) > MAX_SIDE {
            return Err(Error::TooLarge(format!(
                "the picture is {}x{} pixels, and a bitmap is limited to {MAX_SIDE} dots a side: give --profile or --size",
                own.width, own.height
            )));
        }
        return Ok((picture, own));
    };
    Ok(match how {
        Fit::Shrink if own.width <= frame.width && own.height <= frame.height => (picture, own),
        Fit::Shrink | Fit::Contain => (picture, largest_within(own, frame)),
        Fit::Stretch => (picture, frame),
        Fit::Cover => {
            let Size { width, height } = largest_within(frame, own);
            let (left, top) = ((own.width - width) / 2, (own.height - height) / 2);
            (
                imageops::crop_imm(&picture, left, top, width, height).to_image(),
                frame,
            )
        }
    })
}

/// The largest size with the proportions of `shape` that fits in `frame`.
fn largest_within(shape: Size, frame: Size) -> Size {
    let scaled = |side: u32, by: u32, over: u32| ((side * by + over / 2) / over).max(1);
    if shape.width * frame.height > frame.width * shape.height {
        Size {
            width: frame.width,
            height: scaled(shape.height, frame.width, shape.width),
        }
    } else {
        Size {
            width: scaled(shape.width, frame.height, shape.height),
            height: frame.height,
        }
    }
}

/// Scales `picture` to exactly `to`.
pub fn resize(picture: &GrayImage, to: Size) -> GrayImage {
    // Pixel art enlarged by a whole factor keeps its corners.
    let whole_factor = to.width % picture.width() == 0 && to.height % picture.height() == 0;
    let filter = if whole_factor {
        FilterType::Nearest
    } else {
        FilterType::Triangle
    };
    if picture.width() * to.height <= MAX_PIXELS_AT_ONCE {
        return imageops::resize(picture, to.width, to.height, filter);
    }
    let turned = imageops::rotate90(&resize_height(picture, to.height, filter));
    imageops::rotate270(&resize_height(&turned, to.width, filter))
}

/// Scales a strip of columns at a time.
fn resize_height(picture: &GrayImage, height: u32, filter: FilterType) -> GrayImage {
    let mut scaled = GrayImage::new(picture.width(), height);
    for left in (0..picture.width()).step_by(STRIP_PIXELS as usize) {
        let strip = imageops::crop_imm(picture, left, 0, STRIP_PIXELS, picture.height());
        let strip = imageops::resize(&*strip, strip.width(), height, filter);
        imageops::replace(&mut scaled, &strip, left.into(), 0);
    }
    scaled
}
