//! The declarations at the top of a recording.

use anyhow::{Context, Result, bail, ensure};
use glcd_sim::Time;

use super::units::{Timescale, sample_period};
use super::words::{Words, quote};

/// Bounds the memory that declarations take.
const MAX_DECLARATIONS_MIB: usize = 256;
/// Bounds a declaration. A comment is not kept past this, and may be longer.
const MAX_SECTION_BYTES: usize = 16 << 10;
/// How much text may precede the first keyword before the file counts as something else.
const MAX_PREAMBLE_BYTES: usize = 4 << 10;

/// What a recording says about itself.
pub struct Header {
    pub signals: Vec<Signal>,
    pub timescale: Timescale,
    /// Known only when the writer noted its sample rate, as sigrok does.
    pub sample_period: Option<Time>,
}

/// A declared variable.
pub struct Signal {
    /// The enclosing scopes, joined by dots.
    pub scope: String,
    /// Without its range.
    pub name: String,
    /// The numbers of the leftmost and rightmost bits; none for a lone wire.
    pub range: Option<(i32, i32)>,
    /// False for reals, strings, events and parameters.
    pub is_logic: bool,
    /// What stands for it in the changes. Several names may share one code.
    pub code: Box<[u8]>,
}

/// One wire in the changes.
#[derive(Clone, Copy, PartialEq)]
pub struct Bit<'a> {
    pub code: &'a [u8],
    /// Counted from the right of a value.
    pub position: usize,
}

impl Signal {
    /// The name with its scopes.
    pub fn path(&self) -> String {
        if self.scope.is_empty() {
            self.name.clone()
        } else {
            format!("{}.{}", self.scope, self.name)
        }
    }

    /// The bit that the declaration numbers `number`. A lone wire is bit 0.
    pub fn bit(&self, number: i32) -> Option<Bit<'_>> {
        let (left, right) = self.range.unwrap_or_default();
        let position = number.abs_diff(right) as usize;
        (left.min(right)..=left.max(right))
            .contains(&number)
            .then_some(Bit {
                code: &self.code,
                position,
            })
    }

    /// Reads the rest of `$var wire 8 # data [7:0] $end`.
    fn read(words: &mut Words, scope: String) -> Result<Self> {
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
        let code = words.word().into();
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
        // A backslash opens Verilog's escaped names, such as `\D/I`.
        Ok(Self {
            scope,
            name: name.trim_start_matches('\\').into(),
            range,
            is_logic,
            code,
        })
    }
}

/// Splits `data [7:0]` or `data[3]` into the name and the numbers of the outer bits.
pub fn split_range(reference: &str) -> Option<(&str, (i32, i32))> {
    let (name, range) = reference.strip_suffix(']')?.rsplit_once('[')?;
    let (left, right) = range.split_once(':').unwrap_or((range, range));
    Some((
        name.trim_end(),
        (left.trim().parse().ok()?, right.trim().parse().ok()?),
    ))
}

impl Header {
    /// Reads up to the end of `$enddefinitions`.
    pub(super) fn read(words: &mut Words) -> Result<Self> {
        let mut period = preamble(words)?;
        let mut timescale = None;
        let mut signals = Vec::new();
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
                    timescale = Some(Timescale::parse(&text).ok_or_else(not_a_time)?);
                }
                b"$scope" => {
                    let text = declaration(words, "$scope")?;
                    let name = text.split_once(' ').map_or("", |(_kind, name)| name);
                    kept_bytes += size_of::<String>() + name.len();
                    scopes.push(name.into());
                }
                b"$upscope" => {
                    declaration(words, "$upscope")?;
                    scopes.pop();
                }
                b"$var" => {
                    let signal = Signal::read(words, scopes.join("."))?;
                    kept_bytes += size_of::<Signal>()
                        + signal.scope.len()
                        + signal.name.len()
                        + signal.code.len();
                    signals.push(signal);
                }
                b"$comment" => period = period.or(stated_period(&section(words, "$comment")?)),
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
                kept_bytes <= MAX_DECLARATIONS_MIB << 20,
                "the declarations exceed the limit of {MAX_DECLARATIONS_MIB} MiB: dump fewer signals"
            );
            words.expect("the declarations")?;
        }
        declaration(words, "$enddefinitions")?;
        let timescale = timescale.context("there is no $timescale, so the times have no unit: add a first line such as \"$timescale 1 ns $end\"")?;
        Ok(Self {
            signals,
            timescale,
            sample_period: period,
        })
    }
}

/// Moves to the first keyword. sigrok-cli writes `META samplerate: 24000000` before it.
fn preamble(words: &mut Words) -> Result<Option<Time>> {
    let mut text = String::new();
    while text.len() <= MAX_PREAMBLE_BYTES && words.advance()? {
        if matches!(
            words.word(),
            [b'$', b'a'..=b'z', b'a'..=b'z', b'a'..=b'z', ..]
        ) {
            return Ok(stated_period(&text));
        }
        text += &(words.text() + " ");
    }
    bail!(
        "this is not a VCD file: it starts with {}, not with a keyword such as $timescale",
        quote(text.trim_end())
    )
}

/// The sample rate in sigrok's `META` line or its comment.
fn stated_period(text: &str) -> Option<Time> {
    match text.split_once("samplerate: ") {
        Some((_, rest)) => sample_period(rest.split(' ').next()?),
        None => sample_period(text.split_once("channels at ")?.1),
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
