//! A picture file to the greys that a person sees in it.

use std::io::Cursor;

use image::codecs::png::PngDecoder;
use image::metadata::Orientation;
use image::{
    ColorType, DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits,
};

use super::{Error, Note, Options, array, structure};

/// The largest file that is converted: 128 MiB.
pub const MAX_FILE_BYTES: usize = 128 << 20;
const MAX_SIDE: u32 = 16_384;
const MAX_PIXELS: u64 = 64_000_000;
/// For the file, its pixels and the decoder's copies of either.
const MAX_MEMORY_BYTES: u64 = 384 << 20;
/// For what a decoder unpacks beside the pixels, such as a colour profile.
const MAX_METADATA_BYTES: u64 = 32 << 20;

/// What lies behind a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Background {
    /// For a dark shape.
    White,
    /// For a light shape.
    Black,
}

/// A picture, upright and opaque.
pub struct Picture {
    pub grey: GrayImage,
    /// The background showed through somewhere.
    pub transparent: bool,
    /// What was assumed or left out.
    pub notes: Vec<Note>,
}

/// Reads a picture. Its content tells its format.
pub fn read(file: &[u8], array: Option<&str>, options: &Options) -> Result<Picture, Error> {
    if file.len() > MAX_FILE_BYTES {
        return Err(Error::TooLarge(format!(
            "the file is larger than the limit of {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    let file = file
        .strip_prefix("\u{feff}".as_bytes())
        .unwrap_or(file)
        .trim_ascii_start();
    match image::guess_format(file) {
        _ if file.is_empty() => Err(Error::Damaged("the file is empty".into())),
        Ok(_) if array.is_some() => Err(Error::Unsupported("--array is for C files".into())),
        Ok(_) if options.layout.is_some() => {
            Err(Error::Unsupported("--layout is for C files".into()))
        }
        Ok(format) if format.reading_enabled() => decode(file, format, options.background),
        Ok(format) => Err(Error::Unsupported(format!(
            "the {} format is not supported: save the picture as PNG",
            label(format)
        ))),
        Err(_) => {
            let unknown = || {
                Error::Unsupported(
                    "this is not a PNG, BMP, GIF, JPEG, PBM or XBM picture, nor a C array".into(),
                )
            };
            let (grey, notes) = array::read(file, array, options)?.ok_or_else(unknown)?;
            Ok(Picture {
                grey,
                transparent: false,
                notes,
            })
        }
    }
}

fn decode(file: &[u8], format: ImageFormat, background: Background) -> Result<Picture, Error> {
    let explain = |error| explain(error, format);
    let bytes = structure::without_comments(file);
    let mut reader = ImageReader::with_format(Cursor::new(&bytes[..]), format);
    reader.limits(limits(MAX_METADATA_BYTES));
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;

    let working_bytes = match format {
        ImageFormat::Jpeg => {
            structure::jpeg_working_bytes(file, u64::from(width) * u64::from(height)).ok_or_else(
                || Error::Damaged("the JPEG file is cut short: it has no end marker".into()),
            )?
        }
        ImageFormat::Pnm => file.len() as u64,
        _ => 0,
    };
    let spare_bytes = MAX_MEMORY_BYTES
        .checked_sub(file.len() as u64 + working_bytes + decoder.total_bytes())
        .ok_or_else(out_of_memory)?;
    decoder.set_limits(limits(spare_bytes)).map_err(explain)?;

    // Viewers show a picture with unreadable EXIF data as it is stored.
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let colour = decoder.color_type();
    let mut samples = vec![0; decoder.total_bytes() as usize];
    decoder.read_image(&mut samples).map_err(explain)?;
    let transparent = flatten(&mut samples, colour, background);
    let grey = GrayImage::from_raw(width, height, samples).expect("a grey for each pixel");
    let mut upright = DynamicImage::from(grey);
    upright.apply_orientation(orientation);

    let animated = match format {
        ImageFormat::Gif => structure::gif_is_animated(file),
        ImageFormat::Png => PngDecoder::with_limits(Cursor::new(file), limits(MAX_METADATA_BYTES))
            .and_then(|png| png.is_apng())
            .map_err(explain)?,
        _ => false,
    };
    Ok(Picture {
        grey: upright.into_luma8(),
        transparent,
        notes: Vec::from_iter(animated.then_some(Note::Animated)),
    })
}

/// Refuses a picture by its header, before any memory is set aside for it.
pub fn check_size(width: u32, height: u32) -> Result<(), Error> {
    let size = format!("the picture is {width}x{height} pixels");
    if width == 0 || height == 0 {
        Err(Error::Damaged(format!("{size}: there is nothing in it")))
    } else if width.max(height) > MAX_SIDE || u64::from(width) * u64::from(height) > MAX_PIXELS {
        Err(Error::TooLarge(format!(
            "{size}: the limit is {MAX_SIDE} pixels a side and {} million in all",
            MAX_PIXELS / 1_000_000
        )))
    } else {
        Ok(())
    }
}

fn limits(bytes: u64) -> Limits {
    let mut limits = Limits::no_limits();
    limits.max_alloc = Some(bytes);
    limits
}

fn out_of_memory() -> Error {
    Error::TooLarge(format!(
        "the picture is too large to decode within the limit of {} MiB of memory: scale it down first",
        MAX_MEMORY_BYTES >> 20
    ))
}

fn explain(error: ImageError, format: ImageFormat) -> Error {
    let format = label(format);
    match error {
        ImageError::Limits(_) => out_of_memory(),
        ImageError::Unsupported(cause) => Error::Unsupported(format!(
            "this kind of {format} file is not supported: {cause}"
        )),
        // Each of the decoder's errors already quotes the one beneath it.
        cause => Error::Damaged(format!(
            "the {format} file is damaged or cut short: {}",
            cause.to_string().trim()
        )),
    }
}

fn label(format: ImageFormat) -> String {
    match format {
        ImageFormat::Pnm => "PBM".into(),
        other => format!("{other:?}").to_uppercase(),
    }
}

/// Lays the picture over the background and weighs its colours by brightness (ITU-R BT.601).
/// It works in place, to save memory, and says whether the background showed.
fn flatten(samples: &mut Vec<u8>, colour: ColorType, background: Background) -> bool {
    let behind = match background {
        Background::White => 255,
        Background::Black => 0,
    };
    let pixel_bytes = usize::from(colour.bytes_per_pixel());
    let channels = usize::from(colour.channel_count());
    let (pixels, mut transparent) = (samples.len() / pixel_bytes, false);
    for index in 0..pixels {
        let pixel = &samples[index * pixel_bytes..];
        let channel = |number: usize| match pixel_bytes / channels {
            1 => u32::from(pixel[number]),
            _ => {
                (u32::from(u16::from_ne_bytes([
                    pixel[2 * number],
                    pixel[2 * number + 1],
                ])) + 128)
                    / 257
            }
        };
        let luma = if colour.has_color() {
            (299 * channel(0) + 587 * channel(1) + 114 * channel(2) + 500) / 1000
        } else {
            channel(0)
        };
        let alpha = if colour.has_alpha() {
            channel(channels - 1)
        } else {
            255
        };
        transparent |= alpha < 255;
        samples[index] = ((luma * alpha + behind * (255 - alpha) + 127) / 255) as u8;
    }
    samples.truncate(pixels);
    samples.shrink_to_fit();
    transparent
}
