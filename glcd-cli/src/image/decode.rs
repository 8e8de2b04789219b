//! A picture file to the greys that a person sees in it.

use std::io::{Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use clap::ValueEnum;
use image::codecs::{gif::GifDecoder, png::PngDecoder};
use image::metadata::Orientation;
use image::{
    AnimationDecoder, DynamicImage, GenericImageView, GrayImage, ImageDecoder, ImageError,
    ImageFormat, ImageReader, Limits, Luma, Rgba,
};

use crate::input;

const MAX_FILE_MIB: u64 = 128;
const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 64_000_000;

/// What lies behind a picture.
#[derive(Clone, Copy, ValueEnum)]
pub enum Background {
    White,
    Black,
}

/// A picture, upright and opaque.
pub struct Picture {
    pub grey: GrayImage,
    /// The background showed through somewhere.
    pub transparent: bool,
    /// The file has further frames.
    pub animated: bool,
}

/// Reads the picture at `path`. Its content tells its format, whatever its name says.
pub fn read(path: &Path, background: Background) -> Result<Picture> {
    let bytes = load(path)?;
    let format = match image::guess_format(&bytes) {
        Ok(format) if format.reading_enabled() => format,
        Ok(format) => bail!(
            "the {} format is not supported: save the picture as PNG",
            label(format)
        ),
        Err(_) => bail!("this is not a PNG, BMP, GIF, JPEG or PBM picture"),
    };
    let damaged = |error: ImageError| match error {
        ImageError::Limits(_) => anyhow!("the picture is too large: {}", size_limits()),
        ImageError::Unsupported(cause) => anyhow!(
            "this kind of {} file is not supported: {cause}",
            label(format)
        ),
        // Each of the decoder's errors already quotes the one beneath it.
        cause => anyhow!(
            "the {} file is damaged or cut short: {}",
            label(format),
            cause.to_string().trim()
        ),
    };

    let mut decoder = ImageReader::with_format(Cursor::new(&bytes), format)
        .into_decoder()
        .map_err(damaged)?;
    let (width, height) = decoder.dimensions();
    ensure!(
        width > 0 && height > 0,
        "the picture is {width}x{height} pixels: there is nothing in it"
    );
    ensure!(
        width.max(height) <= MAX_SIDE && u64::from(width) * u64::from(height) <= MAX_PIXELS,
        "the picture is {width}x{height} pixels: {}",
        size_limits()
    );
    ensure!(
        format != ImageFormat::Jpeg || jpeg_is_whole(&bytes),
        "the JPEG file is cut short: it has no end marker"
    );
    // Viewers show a picture with unreadable EXIF data as it is stored.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let colour = DynamicImage::from_decoder(decoder).map_err(damaged)?;

    let (grey, transparent) = flatten(&colour, background);
    let mut upright = DynamicImage::from(grey);
    upright.apply_orientation(orientation);
    let animated = is_animated(&bytes, format).map_err(damaged)?;
    Ok(Picture {
        grey: upright.into_luma8(),
        transparent,
        animated,
    })
}

fn load(path: &Path) -> Result<Vec<u8>> {
    let limit = MAX_FILE_MIB << 20;
    let too_large = || format!("the file is larger than the limit of {MAX_FILE_MIB} MiB");
    let file = input::open(path)?;
    ensure!(file.bytes.unwrap_or(0) <= limit, too_large());
    let mut bytes = Vec::new();
    // A plain PBM is text, so an editor or a shell may have re-encoded it.
    input::plain(file.reader)
        .and_then(|plain| plain.take(limit + 1).read_to_end(&mut bytes))
        .context("cannot read the file")?;
    ensure!(bytes.len() as u64 <= limit, too_large());
    ensure!(!bytes.is_empty(), "the file is empty");
    let blank = bytes.len() - bytes.trim_ascii_start().len();
    bytes.drain(..blank);
    Ok(bytes)
}

fn size_limits() -> String {
    format!(
        "the limit is {MAX_SIDE} pixels a side and {} million in all",
        MAX_PIXELS / 1_000_000
    )
}

fn label(format: ImageFormat) -> String {
    match format {
        ImageFormat::Pnm => "PBM".into(),
        other => format!("{other:?}").to_uppercase(),
    }
}

/// Lays the picture over the background and weighs its colours by brightness (ITU-R BT.601).
fn flatten(colour: &DynamicImage, background: Background) -> (GrayImage, bool) {
    let behind = match background {
        Background::White => 255,
        Background::Black => 0,
    };
    let mut transparent = false;
    let grey = GrayImage::from_fn(colour.width(), colour.height(), |x, y| {
        let Rgba(channels) = colour.get_pixel(x, y);
        let [red, green, blue, alpha] = channels.map(u32::from);
        transparent |= alpha < 255;
        let luma = (299 * red + 587 * green + 114 * blue + 500) / 1000;
        Luma([((luma * alpha + behind * (255 - alpha) + 127) / 255) as u8])
    });
    (grey, transparent)
}

/// Whether the markers lead to an end-of-image. The decoder pads a cut file with grey, silently.
fn jpeg_is_whole(bytes: &[u8]) -> bool {
    let mut rest = bytes;
    loop {
        rest = match *rest {
            [0xFF, 0xD9, ..] => return true,
            // Skip a segment whole: a thumbnail inside it has an end marker of its own.
            [0xFF, 0xC0..=0xCF | 0xDA..=0xFE, high, low, ..] => rest
                .get(2 + usize::from(u16::from_be_bytes([high, low]))..)
                .unwrap_or_default(),
            [_, ..] => &rest[1..],
            [] => return false,
        };
    }
}

fn is_animated(bytes: &[u8], format: ImageFormat) -> Result<bool, ImageError> {
    match format {
        ImageFormat::Gif => {
            let mut decoder = GifDecoder::new(Cursor::new(bytes))?;
            decoder.set_limits(Limits::default())?;
            Ok(matches!(decoder.into_frames().nth(1), Some(Ok(_))))
        }
        ImageFormat::Png => PngDecoder::new(Cursor::new(bytes))?.is_apng(),
        _ => Ok(false),
    }
}
