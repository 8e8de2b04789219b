//! The text that `--bytes` stands for.

use std::io::Read;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::input;

/// Room for a driver with its fonts.
const MAX_BYTES: u64 = 2 << 20;

/// Where `--bytes` finds its text.
pub enum Source {
    Typed(String),
    File(PathBuf),
}

impl Source {
    /// No words are standard input. One that names a file, with or without `@` before it, is that file.
    pub fn of(words: &[String]) -> Result<Self> {
        let word = match words {
            [] => "-",
            [word] => word,
            _ => return Ok(Self::Typed(words.join(" "))),
        };
        let path = Path::new(word.strip_prefix('@').unwrap_or(word));
        if input::is_standard_stream(path) || path.exists() {
            return Ok(Self::File(path.into()));
        }
        let is_plain = !word.contains(|c: char| c.is_whitespace() || "(,;{[".contains(c));
        let has_extension = path
            .extension()
            .and_then(|end| end.to_str())
            .is_some_and(|end| {
                end.starts_with(char::is_alphabetic)
                    && (end.len() != 2 || u8::from_str_radix(end, 16).is_err())
            });
        ensure!(
            !(word.starts_with('@') || is_plain && has_extension),
            "{}: there is no such file",
            path.display()
        );
        Ok(Self::Typed(word.into()))
    }

    pub fn path(&self) -> Option<&Path> {
        match self {
            Self::Typed(_) => None,
            Self::File(path) => Some(path),
        }
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        self.path().map_or("--bytes".into(), input::name)
    }

    pub fn text(&self) -> Result<String> {
        let path = match self {
            Self::Typed(text) => return Ok(text.clone()),
            Self::File(path) => path,
        };
        let mut bytes = Vec::new();
        input::plain(input::open(path)?.reader)?
            .take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)?;
        ensure!(
            bytes.len() as u64 <= MAX_BYTES,
            "it is over 2 MB: give only the start-up code, or leave out --bytes for a recording"
        );
        // Only comments are outside ASCII, so their code page does not matter.
        let text = String::from_utf8_lossy(&bytes);
        let text = text.trim_end_matches(['\0', '\u{1a}']);
        ensure!(
            !text.contains('\0'),
            "it is not text: give the bytes in hex, or leave out --bytes for a recording"
        );
        ensure!(
            !text.contains("$enddefinitions"),
            "it is a recording: leave out --bytes"
        );
        Ok(text.into())
    }
}
