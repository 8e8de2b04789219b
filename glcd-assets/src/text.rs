//! Text files, however an editor saved them.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Undoes UTF-16, and drops a byte-order mark.
pub fn plain_text(file: &[u8]) -> Cow<'_, [u8]> {
    let (encoding, mark_bytes) = Encoding::for_bom(file).unwrap_or(match file {
        [1..=126, 0, 1..=126, 0, ..] => (UTF_16LE, 0),
        [0, 1..=126, 0, 1..=126, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    let text = &file[mark_bytes..];
    if encoding == UTF_8 {
        return text.into();
    }
    encoding
        .decode_without_bom_handling(text)
        .0
        .into_owned()
        .into_bytes()
        .into()
}
