//! The body of a recording, one instant at a time.

use std::collections::HashMap;

use anyhow::Result;
use glcd_sim::{Level, Time};

use super::header::{Bit, Header};
use super::units::{MAX_DAYS, Timescale};
use super::words::Words;

/// The changes of the watched bits. Each is reported under the `Tag` that its watcher gave.
pub struct Changes<'a, Tag> {
    words: Words<'a>,
    timescale: Timescale,
    /// For each declared code, the positions watched and their places in `tags`.
    watchers: Codes<Vec<(usize, usize)>>,
    tags: Vec<Tag>,
    levels: Vec<Option<Level>>,
    /// A vector's digits, while its code is read.
    value: Vec<u8>,
    /// The instant being read; none after the last.
    now: Option<Time>,
    /// Inside `$dumpvars` or one of its kin.
    in_dump: bool,
}

impl<'a, Tag: Copy> Changes<'a, Tag> {
    pub(super) fn new(words: Words<'a>, header: &Header) -> Self {
        Self {
            words,
            timescale: header.timescale,
            watchers: Codes::new(header.signals.iter().map(|signal| &signal.code[..])),
            tags: Vec::new(),
            levels: Vec::new(),
            value: Vec::new(),
            now: Some(Time::from_ps(0)),
            in_dump: false,
        }
    }

    /// Asks for the changes of `bit`.
    pub fn watch(&mut self, bit: Bit, tag: Tag) {
        if let Some(watchers) = self.watchers.get_mut(bit.code) {
            watchers.push((bit.position, self.tags.len()));
            self.tags.push(tag);
            self.levels.push(None);
        }
    }

    /// The next instant, with the levels that it sets put in `levels`; none at the end.
    ///
    /// A bit set twice in one instant takes its last level: a simulator's zero-time glitches
    /// reach no real pin.
    pub fn next_instant(&mut self, levels: &mut Vec<(Tag, Level)>) -> Result<Option<Time>> {
        let Some(now) = self.now else { return Ok(None) };
        self.now = self.read_until_after(now)?;
        levels.clear();
        levels.extend(
            self.tags
                .iter()
                .zip(&mut self.levels)
                .filter_map(|(&tag, level)| Some((tag, level.take()?))),
        );
        Ok(Some(now))
    }

    fn read_until_after(&mut self, now: Time) -> Result<Option<Time>> {
        let mut remark_line = 0;
        while self.words.advance()? {
            if self.words.word_line() == remark_line {
                continue;
            }
            match self.words.word() {
                [b'#', stamp @ ..] => match self.timescale.time(stamp) {
                    Some(time) if time > now => return Ok(Some(time)),
                    Some(time) if time == now => {}
                    Some(time) => {
                        return Err(self
                            .words
                            .error(format_args!("time goes back from {now} to {time}")));
                    }
                    None => {
                        return Err(self.words.error(format_args!(
                            "{} is not a time within {MAX_DAYS} days",
                            self.words.quoted()
                        )));
                    }
                },
                [digit, ..] if level(*digit).is_some() => {
                    self.value.clear();
                    self.value.push(*digit);
                    self.set(1)?;
                }
                [b'b' | b'B', digits @ ..]
                    if !digits.is_empty() && digits.iter().all(|&digit| level(digit).is_some()) =>
                {
                    self.value.clear();
                    self.value.extend_from_slice(digits);
                    self.words.expect("a value change")?;
                    self.set(0)?;
                }
                // sigrok-cli prints analogue readings ("A0: 3.3 V DC") and its own notes in between.
                [b'A'..=b'Z', .., b':'] | b"META" | b"FRAME-BEGIN" | b"FRAME-END" => {
                    remark_line = self.words.word_line()
                }
                [b'r' | b'R' | b's' | b'S', ..] => {
                    // A real or a string is no logic level.
                    self.value.clear();
                    self.words.expect("a value change")?;
                    self.set(0)?;
                }
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" => self.in_dump = true,
                b"$end" => self.in_dump = false,
                b"$var" | b"$timescale" | b"$enddefinitions" => {
                    return Err(self.words.error(
                        "a declaration among the changes: are these two recordings in one file?",
                    ));
                }
                [b'$', ..] => self.words.skip_section(&self.words.quoted())?,
                _ => {
                    return Err(self.words.error(format_args!(
                        "{} is neither a time nor a value change",
                        self.words.quoted()
                    )));
                }
            }
        }
        if self.in_dump {
            Err(self.words.cut_short("a $dumpvars section"))
        } else {
            Ok(None)
        }
    }

    /// Gives `self.value` to the signal whose code starts at `start` in the current word.
    fn set(&mut self, start: usize) -> Result<()> {
        let code = &self.words.word()[start..];
        let Some(watchers) = self.watchers.get_mut(code) else {
            let cause = if code.is_empty() {
                "is a value for no signal"
            } else {
                "changes a signal that was not declared"
            };
            return Err(self
                .words
                .error(format_args!("{} {cause}", self.words.quoted())));
        };
        // A short value extends to the left: with 0 after a 1, else with its first digit.
        let fill = self
            .value
            .first()
            .and_then(|&digit| level(digit))
            .map(|first| {
                if first == Level::High {
                    Level::Low
                } else {
                    first
                }
            });
        for &(position, slot) in watchers.iter() {
            let digit = self.value.iter().rev().nth(position);
            self.levels[slot] = digit
                .and_then(|&digit| level(digit))
                .or(fill)
                .or(Some(Level::Unknown));
        }
        Ok(())
    }
}

/// Verilog's four values, and the nine of VHDL's `std_logic`.
fn level(digit: u8) -> Option<Level> {
    match digit.to_ascii_lowercase() {
        b'0' | b'l' => Some(Level::Low),
        b'1' | b'h' => Some(Level::High),
        b'z' => Some(Level::Floating),
        b'x' | b'u' | b'w' | b'-' => Some(Level::Unknown),
        _ => None,
    }
}

/// A map from codes that needs no hashing for the one-byte codes of a logic analyser.
struct Codes<T> {
    short: [Option<T>; 256],
    long: HashMap<Box<[u8]>, T>,
}

impl<T: Default> Codes<T> {
    fn new<'a>(codes: impl Iterator<Item = &'a [u8]>) -> Self {
        let mut map = Self {
            short: [const { None }; 256],
            long: HashMap::new(),
        };
        for code in codes {
            match *code {
                [byte] => map.short[usize::from(byte)] = Some(T::default()),
                _ => drop(map.long.insert(code.into(), T::default())),
            }
        }
        map
    }

    fn get_mut(&mut self, code: &[u8]) -> Option<&mut T> {
        match *code {
            [byte] => self.short[usize::from(byte)].as_mut(),
            _ => self.long.get_mut(code),
        }
    }
}
