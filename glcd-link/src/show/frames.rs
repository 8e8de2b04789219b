//! Picture files, and the frames of a GIF.

use std::{io::Cursor, time::Duration};

use glcd_assets::picture::{self, Converted, Note, Options};
use glcd_sim::Glass;
use image::{AnimationDecoder, ImageFormat, codecs::gif::GifDecoder};

use super::Frame;
use crate::error::{Error, ErrorKind, Result};

const MOST_FRAMES: usize = 4096;
/// What browsers give a frame that asks for 10 ms or less.
const USUAL_DELAY: Duration = Duration::from_millis(100);

/// The pictures in a file, and notes on what was lost.
/// Only an animated GIF has more than one.
///
/// # Errors
///
/// If it is no picture, is damaged, or is too large.
pub fn frames(file: &[u8], options: &Options) -> Result<(Vec<Frame>, Vec<Note>)> {
    let first = picture::convert(file, options).map_err(refusal)?;
    if !file.starts_with(b"GIF8") || !first.notes.contains(&Note::Animated) {
        return Ok((vec![(glass(&first), Duration::ZERO)], first.notes));
    }
    let mut frames = Vec::new();
    for frame in GifDecoder::new(Cursor::new(file))
        .map_err(refusal)?
        .into_frames()
    {
        if frames.len() == MOST_FRAMES {
            return Err(refusal(format_args!("it has over {MOST_FRAMES} frames")));
        }
        let frame =
            frame.map_err(|cause| refusal(format_args!("frame {}: {cause}", frames.len() + 1)))?;
        let delay = Some(Duration::from(frame.delay())).filter(|delay| delay.as_millis() > 10);
        // The converter takes only files.
        let mut still = Cursor::new(Vec::new());
        frame
            .buffer()
            .write_to(&mut still, ImageFormat::Png)
            .map_err(refusal)?;
        let converted = picture::convert(still.get_ref(), options).map_err(refusal)?;
        frames.push((glass(&converted), delay.unwrap_or(USUAL_DELAY)));
    }
    Ok((frames, Vec::new()))
}

fn refusal(cause: impl std::fmt::Display) -> Error {
    ErrorKind::Refused.because(cause)
}

fn glass(Converted { dots, .. }: &Converted) -> Glass {
    Glass::from_fn(dots.width() as u32, dots.height() as u32, |x, y| {
        dots.is_on(x as usize, y as usize)
    })
}
