//! The declarations at the top of a recording.

use anyhow::{Result, ensure};

use super::codes::Codes;
use super::words::Words;
use super::{MAX_PREAMBLE_BYTES, is_keyword};
use crate::recording::{Rate, Signal, Timescale, quote, split_range};

/// Bounds the memory that declarations take, here and when they are searched by name.
const MAX_MEMORY_MIB: usize = 256;
/// What a signal takes in all, beside the copies of its names.
const BYTES_A_SIGNAL: usize = 640;
const COPIES_OF_NAMES: usize = 4;
/// Every bit's label repeats its scopes.
const MAX_SCOPE_KIB: usize = 4;
/// Bounds a declaration. A comment is not kept past this, and may be longer.
const MAX_SECTION_BYTES: usize = 16 << 10;

/// What a recording says about itself.
#[derive(Default)]
pub struct Header {
    pub signals: Vec<Signal>,
    pub codes: Codes,
    pub timescale: Option<Timescale>,
    /// Known only when the writer noted it, as sigrok does.
    pub rate: Option<Rate>,
}

impl Header {
    /// Reads the rest of `$var wire 8 # data [7:0] $end`, and gives the length of its names.
    fn signal(&mut self, words: &mut Words, scope: String) -> Result<usize> {
        words.expect("$var")?;
        let kind = words.text().to_ascii_lowercase();
        words.expect("$var")?;
        let Ok(width @ 0..) = words.text().parse::<i32>() else {
            return Err(words.error(format_args!(
                "{} is not the width of a signal",
                words.quoted()
            )));
        };
        words.expect("$var")?;
        let (place, code_bytes) = (self.codes.declare(words.word()), words.word().len());
        let reference = declaration(words, "$var")?;
        if reference.is_empty() {
            return Err(words.error("this $var has no name"));
        }
        let (name, range) = match split_range(&reference) {
            Some((name, range)) if range.0.abs_diff(range.1) == (width - 1).unsigned_abs() => {
                (name, Some(range))
            }
            // An element of an array, such as the byte `memory[3]`, keeps its index in its name.
            _ => (&reference[..], (width > 1).then_some((width - 1, 0))),
        };
        let is_logic = width > 0
            && !["real", "string", "event", "parameter"]
                .iter()
                .any(|other| kind.contains(other));
        let name_bytes = scope.len() + name.len() + code_bytes;
        // A backslash opens Verilog's escaped names, such as `\D/I`.
        let name = name.trim_start_matches('\\').into();
        self.signals.push(Signal {
            scope,
            name,
            range,
            is_logic,
            place,
        });
        Ok(name_bytes)
    }

    /// Reads up to the end of `$enddefinitions`.
    pub(super) fn read(words: &mut Words) -> Result<Self> {
        let mut header = Self {
            rate: preamble(words)?,
            ..Self::default()
        };
        let mut scopes: Vec<String> = Vec::new();
        let mut kept_bytes = 0;
        loop {
            match words.word() {
                b"$enddefinitions" => break,
                b"$timescale" => {
                    let text = declaration(words, "$timescale")?;
                    let not_a_time = || {
                        words.error(format_args!(
                            "the timescale {} is not a time such as 1 ns",
                            quote(&text)
                        ))
                    };
                    header.timescale = Some(text.parse().ok().ok_or_else(not_a_time)?);
                }
                b"$scope" => {
                    let text = declaration(words, "$scope")?;
                    let name = text.split_once(' ').map_or("", |(_kind, name)| name);
                    kept_bytes += BYTES_A_SIGNAL + name.len();
                    scopes.push(name.into());
                }
                b"$upscope" => {
                    declaration(words, "$upscope")?;
                    kept_bytes -= scopes.pop().map_or(0, |name| BYTES_A_SIGNAL + name.len());
                }
                b"$var" => {
                    let scope = scopes.join(".");
                    if scope.len() > MAX_SCOPE_KIB << 10 {
                        return Err(words.error(format_args!("the names of this signal's scopes exceed the limit of {MAX_SCOPE_KIB} KiB")));
                    }
                    kept_bytes += BYTES_A_SIGNAL + COPIES_OF_NAMES * header.signal(words, scope)?;
                }
                b"$comment" => {
                    header.rate = header.rate.or(stated_rate(&section(words, "$comment")?))
                }
                b"$end" => {}
                [b'$', ..] => words.skip_section(&words.quoted())?,
                _ => {
                    return Err(words.error(format_args!(
                        "expected a declaration or $enddefinitions, found {}",
                        words.quoted()
                    )));
                }
            }
            ensure!(
                kept_bytes <= MAX_MEMORY_MIB << 20,
                "after {} signals, the declarations exceed the limit of {MAX_MEMORY_MIB} MiB of memory: dump fewer signals, as with $dumpvars(1, tb.lcd)",
                header.signals.len()
            );
            words.expect("the declarations")?;
        }
        declaration(words, "$enddefinitions")?;
        Ok(header)
    }
}

/// Moves to the first keyword. sigrok-cli writes `META samplerate: 24000000` before it.
fn preamble(words: &mut Words) -> Result<Option<Rate>> {
    let mut text = String::new();
    loop {
        words.expect("the declarations")?;
        if is_keyword(words.word()) || text.len() > MAX_PREAMBLE_BYTES {
            return Ok(stated_rate(&text));
        }
        text += &(words.text() + " ");
    }
}

/// The sample rate in sigrok's `META` line or its comment.
fn stated_rate(text: &str) -> Option<Rate> {
    match text.split_once("samplerate: ") {
        Some((_, rest)) => rest.split(' ').next()?.parse().ok(),
        None => text.split_once("channels at ")?.1.parse().ok(),
    }
}

/// The words of a section up to its `$end`, or as many as are worth keeping.
fn section(words: &mut Words, keyword: &str) -> Result<String> {
    let mut text = String::new();
    while words.advance_within(keyword)? {
        if text.len() <= MAX_SECTION_BYTES {
            text.push(' ');
            text.extend(
                words
                    .text()
                    .chars()
                    .map(|c| if c.is_control() { '?' } else { c }),
            );
        }
    }
    Ok(text.trim_start().into())
}

/// A section that must not swallow the next one for want of an `$end`.
fn declaration(words: &mut Words, keyword: &str) -> Result<String> {
    let line = words.word_line();
    let text = section(words, keyword)?;
    let ran_on = text.split(' ').any(|word| {
        matches!(
            word,
            "$var" | "$scope" | "$upscope" | "$enddefinitions" | "$dumpvars"
        )
    });
    ensure!(
        !ran_on && text.len() < MAX_SECTION_BYTES,
        "line {line}: this {keyword} has no $end"
    );
    Ok(text)
}
