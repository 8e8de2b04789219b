//! Value change dumps (IEEE 1364, section 18).
//!
//! The `vcd` crate is not used. It buffers comments and vectors of any length, so a damaged
//! file can exhaust memory, and it rejects sigrok's `META` line and VHDL's `U`, `H` and `L`.

mod body;
mod codes;
mod header;
#[cfg(test)]
mod tests;
mod words;

use std::io::Read;

use anyhow::{Context, Result};

use super::sampling::Clock;
use super::{Changes, Options, Recording};

/// How much text may precede the first keyword before the file counts as something else.
const MAX_PREAMBLE_BYTES: usize = 4 << 10;

/// Whether a file that begins with `head` has a keyword near its start.
pub fn is_vcd(head: &[u8]) -> bool {
    head[..head.len().min(MAX_PREAMBLE_BYTES)]
        .split(u8::is_ascii_whitespace)
        .any(is_keyword)
        || head.trim_ascii_start().starts_with(b"$")
}

fn is_keyword(word: &[u8]) -> bool {
    matches!(word, [b'$', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z', ..])
}

/// Reads the declarations.
pub fn open<'a>(file: impl Read + 'a, options: &Options) -> Result<Recording<'a>> {
    let mut words = words::Words::new(Box::new(file));
    let header = header::Header::read(&mut words)?;
    let timescale = options.timescale.or(header.timescale).context(
        "there is no $timescale, so the times have no unit: give one, such as --timescale 1ns",
    )?;
    let rate = options.sample_rate.or(header.rate);
    Ok(Recording {
        signals: header.signals,
        changes: Changes {
            clock: rate.map_or(Clock::Steps(timescale.step()), Clock::Stated),
            reader: Box::new(body::Body::new(words, timescale, header.codes)),
        },
    })
}
