//! Scaling a picture to a frame.

use std::str::FromStr;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use image::GrayImage;
use image::imageops::{self, FilterType};

/// The longest side of a bitmap, in dots.
const MAX_SIDE: u32 = 4096;

/// A width and a height, neither zero.
#[derive(Clone, Copy)]
pub struct Size {
    pub width: u32,
    pub height: u32,
}

impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let side = |text: &str| {
            text.trim()
                .parse()
                .ok()
                .filter(|side| (1..=MAX_SIDE).contains(side))
        };
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| {
                Some(Self {
                    width: side(width)?,
                    height: side(height)?,
                })
            })
            .ok_or_else(|| {
                format!("expected a size such as 128x64, each side from 1 to {MAX_SIDE}")
            })
    }
}

/// How a picture meets its frame.
#[derive(Clone, Copy, ValueEnum)]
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

/// Fits `picture` to `frame`. With no frame it keeps its size.
pub fn fit(picture: GrayImage, frame: Option<Size>, how: Fit) -> Result<GrayImage> {
    let own = Size {
        width: picture.width(),
        height: picture.height(),
    };
    let Some(frame) = frame else {
        ensure!(
            own.width.max(own.height) <= MAX_SIDE,
            "the picture is {}x{} pixels, and a bitmap is limited to {MAX_SIDE} dots a side: give --profile or --size",
            own.width,
            own.height
        );
        return Ok(picture);
    };
    Ok(match how {
        Fit::Shrink if own.width <= frame.width && own.height <= frame.height => picture,
        Fit::Shrink | Fit::Contain => resize(picture, largest_within(own, frame)),
        Fit::Stretch => resize(picture, frame),
        Fit::Cover => {
            let Size { width, height } = largest_within(frame, own);
            let (left, top) = ((own.width - width) / 2, (own.height - height) / 2);
            resize(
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

fn resize(picture: GrayImage, to: Size) -> GrayImage {
    // Pixel art enlarged by a whole factor keeps its corners.
    let whole_factor = to.width % picture.width() == 0 && to.height % picture.height() == 0;
    let filter = if whole_factor {
        FilterType::Nearest
    } else {
        FilterType::Triangle
    };
    imageops::resize(&picture, to.width, to.height, filter)
}
