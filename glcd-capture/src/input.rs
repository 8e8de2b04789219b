//! Users' files and names, brought to one spelling.

use std::io::{self, Cursor, Read};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

/// Undoes gzip and UTF-16, and drops a byte-order mark. Anything else passes unchanged.
///
/// # Errors
///
/// If the first bytes cannot be read.
pub fn unpack<'a>(reader: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let (start, reader) = peek(reader, 4)?;
    let unpacked: Box<dyn Read> = match start[..] {
        [0x1F, 0x8B, ..] => Box::new(MultiGzDecoder::new(reader)),
        _ => Box::new(reader),
    };
    let (start, reader) = peek(unpacked, 4)?;
    // UTF-16 without a mark shows in its ASCII start; the decoder needs the mark put back.
    let mark: &[u8] = match start[..] {
        [1..=126, 0, 1..=126, 0] => &[0xFF, 0xFE],
        [0, 1..=126, 0, 1..=126] => &[0xFE, 0xFF],
        _ => &[],
    };
    let decoder = DecodeReaderBytesBuilder::new()
        .utf8_passthru(true)
        .strip_bom(true)
        .build(mark.chain(reader));
    Ok(Box::new(decoder))
}

/// The first `count` bytes, and a reader that still yields them.
pub fn peek<R: Read>(mut reader: R, count: u64) -> io::Result<(Vec<u8>, impl Read)> {
    let mut start = Vec::new();
    match reader.by_ref().take(count).read_to_end(&mut start) {
        // A gzip stream that is cut short says so again when the reader gets that far.
        Err(error) if error.kind() == io::ErrorKind::UnexpectedEof && !start.is_empty() => {}
        result => drop(result?),
    }
    Ok((start.clone(), Cursor::new(start).chain(reader)))
}

/// A name with case and punctuation taken out, so that `D/I`, `d_i` and `DI` are one.
pub fn fold(name: &str) -> String {
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_uppercase)
        .collect()
}
