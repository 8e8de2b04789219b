//! The one place where input is opened, unpacked and brought to one spelling.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anyhow::{Result, ensure};
pub use glcd_capture::unpack as plain;

/// A file, or standard input, ready to be read.
pub struct Input {
    pub reader: Box<dyn Read>,
    /// Unknown for a pipe.
    pub bytes: Option<u64>,
}

/// Opens `path`; `-` is standard input.
pub fn open(path: &Path) -> Result<Input> {
    if is_standard_stream(path) {
        return Ok(Input {
            reader: Box::new(io::stdin().lock()),
            bytes: None,
        });
    }
    ensure!(!path.is_dir(), "this is a folder, not a file");
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    Ok(Input {
        reader: Box::new(file),
        bytes: metadata.is_file().then_some(metadata.len()),
    })
}

/// Whether `path` is `-`.
pub fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// What messages call the input at `path`.
pub fn name(path: &Path) -> String {
    if is_standard_stream(path) {
        "standard input".into()
    } else {
        path.display().to_string()
    }
}

/// A name with case and punctuation taken out, so that `D/I`, `d_i` and `DI` are one.
pub fn fold(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_uppercase)
        .collect()
}
