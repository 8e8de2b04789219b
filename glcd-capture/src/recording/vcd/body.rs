//! The body of a recording, one instant at a time.

use anyhow::Result;
use glcd_sim::{Level, Time};

use super::codes::Codes;
use super::words::Words;
use crate::recording::units::{MAX_DAYS, MAX_SPAN, Picoseconds};
use crate::recording::{Probe, Reader, Timeline, Timescale};

const SECONDS_ADVICE: &str = "timescale is 1 s, as in a test bench that sets none: add `timescale 1ns/1ps to it, or give the unit that was meant, such as --timescale 1ns";

/// The changes, not read yet.
pub struct Body<'a> {
    words: Words<'a>,
    timescale: Timescale,
    codes: Codes,
    /// For each code's number, the positions probed and their places in `levels`.
    probed: Vec<Vec<(usize, usize)>>,
    /// What the instant being read has set. A bit set twice takes its last level: a simulator's
    /// zero-time glitches reach no real pin.
    levels: Vec<Option<Level>>,
    /// A vector's digits, while its code is read.
    value: Vec<u8>,
}

impl Reader for Body<'_> {
    fn read(&mut self, probes: &[Probe], timeline: &mut Timeline) -> Result<()> {
        for (slot, probe) in probes.iter().enumerate() {
            self.probed[probe.bit.place].push((probe.bit.position, slot));
        }
        self.levels = vec![None; probes.len()];
        if self.timescale == Timescale::SECONDS {
            timeline.warn(format!("The {SECONDS_ADVICE}."));
        }
        let (mut now, mut levels) = (None, Vec::new());
        loop {
            let next = self.read_until_after(now);
            // Values above the first time belong to time zero, or to an earlier first time.
            let time = now.unwrap_or(match next {
                Ok(Some(first)) => first.min(0),
                _ => 0,
            });
            if !matches!(next, Ok(Some(next)) if next == time) {
                levels.clear();
                let set = self.levels.iter_mut().enumerate();
                levels.extend(set.filter_map(|(slot, level)| Some((slot, level.take()?))));
                timeline.push(time, &levels)?;
            }
            now = next?;
            if now.is_none() {
                return Ok(());
            }
        }
    }
}

impl<'a> Body<'a> {
    pub fn new(words: Words<'a>, timescale: Timescale, codes: Codes) -> Self {
        Self {
            words,
            timescale,
            probed: vec![Vec::new(); codes.count()],
            codes,
            levels: Vec::new(),
            value: Vec::new(),
        }
    }

    /// The time in the current word, which must not lie before `now`.
    fn time(&self, now: Option<Picoseconds>) -> Result<Picoseconds> {
        let time = self.timescale.time(&self.words.word()[1..]);
        let Some(time) = time.filter(|time| (-MAX_SPAN..=MAX_SPAN).contains(time)) else {
            let cause = format!(
                "{} is not a time within {MAX_DAYS} days",
                self.words.quoted()
            );
            return Err(match time {
                Some(_) if self.timescale == Timescale::SECONDS => self
                    .words
                    .error(format_args!("{cause}. The {SECONDS_ADVICE}")),
                _ => self.words.error(cause),
            });
        };
        match now.filter(|&now| time < now) {
            Some(now) => {
                let back = Time::from_ps((now - time) as u64);
                Err(self.words.error(format_args!("time goes back by {back}")))
            }
            None => Ok(time),
        }
    }

    /// Reads an instant's values, and gives the time of the next; none at the end.
    fn read_until_after(&mut self, now: Option<Picoseconds>) -> Result<Option<Picoseconds>> {
        let mut remark_line = 0;
        while self.words.advance()? {
            if self.words.word_line() == remark_line {
                continue;
            }
            match self.words.word() {
                [b'#', ..] => {
                    let time = Some(self.time(now)?);
                    if time != now {
                        return Ok(time);
                    }
                }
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
                // Some writers never close these sections, and nothing depends on it.
                b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$dumpoff" | b"$end" => {}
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
        Ok(None)
    }

    /// Gives `self.value` to the signal whose code starts at `start` in the current word.
    fn set(&mut self, start: usize) -> Result<()> {
        let code = &self.words.word()[start..];
        let Some(number) = self.codes.number(code) else {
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
        for &(position, slot) in &self.probed[number] {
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
