//! Opens a font file, unpacks it and tells its format by its content.

use std::borrow::Cow;
use std::fs::{self, File};
use std::io::Read;
use std::path::Path;

use flate2::read::MultiGzDecoder;

use super::canvas::Metrics;
use super::collect::Collector;
use super::error::{Error, Result};
use super::settings::Settings;
use super::{bdf, c, pcf};
use crate::text::plain_text;

/// The size of the largest font file that is read, before and after unpacking.
pub const MAX_FILE_BYTES: u64 = 64 << 20;

pub fn load(path: &Path) -> Result<Vec<u8>> {
    let unreadable = |cause| Error::new(format!("cannot read it: {cause}"));
    // Opening a named pipe could wait for ever.
    if !fs::metadata(path).map_err(unreadable)?.is_file() {
        return Err(Error::new("this is a folder or a device, not a file"));
    }
    read_all(File::open(path).map_err(unreadable)?, "cannot read it")
}

fn read_all(reader: impl Read, failure: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader
        .take(MAX_FILE_BYTES + 1)
        .read_to_end(&mut bytes)
        .map_err(|cause| Error::new(format!("{failure}: {cause}")))?;
    check_size(&bytes)?;
    Ok(bytes)
}

fn check_size(file: &[u8]) -> Result<()> {
    if file.len() as u64 > MAX_FILE_BYTES {
        return Err(Error::new(format!(
            "the font is too large: it is over {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    Ok(())
}

pub fn read(file: &[u8], settings: &Settings, glyphs: &mut Collector) -> Result<Metrics> {
    check_size(file)?;
    let file: Cow<[u8]> = match file {
        [0x1f, 0x8b, ..] => read_all(
            MultiGzDecoder::new(file),
            "its gzip data is damaged or cut short",
        )?
        .into(),
        _ => file.into(),
    };
    if let Some(b"\0\x01\0\0" | b"OTTO" | b"true" | b"ttcf") = file.first_chunk() {
        return read_outline(&file, settings, glyphs);
    }
    settings.refuse_face()?;
    let encoding = settings.encoding.as_deref();
    if file.starts_with(pcf::MAGIC) {
        settings.refuse_array()?;
        return pcf::read(&file, encoding, glyphs);
    }
    let text = plain_text(&file);
    if bdf::is_bdf(&text) {
        settings.refuse_array()?;
        return bdf::read(&text, encoding, glyphs);
    }
    let source = crate::c::File::read(&file)
        .map_err(|cause| Error::new(format!("the file is too large: {cause}")))?;
    if let Some(outcome) = c::read(&source, settings, glyphs) {
        return outcome;
    }
    Err(Error::new(match &file[..] {
        [] => "the file is empty",
        [b'w', b'O', b'F', b'F' | b'2', ..] => {
            "this is a WOFF web font: use its TrueType or OpenType form"
        }
        [b'P', b'K', 3, 4, ..] => "this is a zip archive: unpack the font from it",
        _ => "this is not a BDF, PCF, TrueType or OpenType font, nor one in C",
    }))
}

#[cfg(feature = "outline")]
fn read_outline(file: &[u8], settings: &Settings, glyphs: &mut Collector) -> Result<Metrics> {
    settings.refuse_encoding()?;
    settings.refuse_array()?;
    super::outline::read(file, settings, glyphs)
}

#[cfg(not(feature = "outline"))]
fn read_outline(_: &[u8], _: &Settings, _: &mut Collector) -> Result<Metrics> {
    Err(Error::new(
        "TrueType and OpenType fonts need the `outline` feature",
    ))
}
