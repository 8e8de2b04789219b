//! Between a format's reader and its listener: one zero of time, and a sample rate.

use std::io;
use std::ops::ControlFlow;

use anyhow::{Error, Result, ensure};
use glcd_sim::{Level, Time};

use super::sampling::{Clock, Sampling};
use super::units::{MAX_DAYS, MAX_SPAN, Picoseconds};
use super::{CutShort, Ending};

/// How many instants are held back to infer the sample rate from.
const LOOK_AHEAD: usize = 20_000;

/// The levels that the probes take at one time. The first instant is the state at the start.
#[derive(Clone, Copy)]
pub struct Instant<'a> {
    pub time: Time,
    /// Each probe's place, and its level.
    pub levels: &'a [(usize, Level)],
    /// The same all through a recording.
    pub sampling: Sampling,
}

type Listener<'a> = &'a mut dyn FnMut(Instant) -> Result<ControlFlow<()>>;

/// Takes a reader's instants, and passes them on.
pub struct Timeline<'a> {
    listener: Listener<'a>,
    clock: Clock,
    /// None while instants are being held back.
    sampling: Option<Sampling>,
    held: Vec<(Time, Vec<(usize, Level)>)>,
    /// The file's time that counts as zero; none before the first level.
    zero: Option<Picoseconds>,
    /// The listener has had enough.
    stopped: bool,
    warnings: Vec<String>,
}

impl<'a> Timeline<'a> {
    pub fn new(clock: Clock, listener: Listener<'a>) -> Self {
        Self {
            listener,
            clock,
            sampling: None,
            held: Vec::new(),
            zero: None,
            stopped: false,
            warnings: Vec::new(),
        }
    }

    /// Adds an instant. An error must end the reading; it may only mean that the listener has had enough.
    pub fn push(&mut self, time: Picoseconds, levels: &[(usize, Level)]) -> Result<()> {
        let zero = match self.zero {
            Some(zero) => zero,
            None if levels.is_empty() => return Ok(()),
            None => self.start(time),
        };
        let span = time.saturating_sub(zero);
        ensure!(
            span <= MAX_SPAN,
            "the recording is longer than the limit of {MAX_DAYS} days"
        );
        let time = Time::from_ps(span as u64);
        if let Some(sampling) = self.sampling {
            return self.tell(Instant {
                time,
                levels,
                sampling,
            });
        }
        self.held.push((time, levels.to_vec()));
        if self.held.len() == LOOK_AHEAD {
            self.release()?;
        }
        Ok(())
    }

    /// Adds a sentence for the user.
    pub fn warn(&mut self, warning: String) {
        self.warnings.push(warning);
    }

    /// The simulator's clock starts at zero, and an analyser's is zero at its trigger.
    fn start(&mut self, first: Picoseconds) -> Picoseconds {
        if (-MAX_SPAN..0).contains(&first) {
            let lead = Time::from_ps(-first as u64);
            self.warn(format!("Times count from the start of the recording, which is {lead} before the file's zero."));
        }
        *self.zero.insert(if (0..MAX_SPAN).contains(&first) {
            0
        } else {
            first
        })
    }

    fn release(&mut self) -> Result<()> {
        let times: Vec<_> = self.held.iter().map(|&(time, _)| time).collect();
        let sampling = *self
            .sampling
            .get_or_insert_with(|| self.clock.sampling(&times));
        std::mem::take(&mut self.held)
            .iter()
            .try_for_each(|&(time, ref levels)| {
                self.tell(Instant {
                    time,
                    levels,
                    sampling,
                })
            })
    }

    fn tell(&mut self, instant: Instant) -> Result<()> {
        self.stopped = (self.listener)(instant)?.is_break();
        ensure!(!self.stopped, "stopped");
        Ok(())
    }

    /// Ends the recording with the reader's `outcome`. What came before an error is still passed on.
    pub fn finish(mut self, outcome: Result<()>) -> Result<Ending> {
        match self.release().and(outcome) {
            Err(_) if self.stopped => {}
            Err(error) if is_cut_short(&error) && self.zero.is_some() => {
                self.warn(format!(
                    "Only what came before the file's end was played: {error:#}."
                ));
            }
            outcome => outcome?,
        }
        ensure!(
            self.zero.is_some(),
            "the signals are declared but have no values: the file is probably cut short"
        );
        Ok(Ending {
            sampling: self.sampling.unwrap_or_else(|| self.clock.sampling(&[])),
            warnings: self.warnings,
        })
    }
}

/// A gzip stream that is cut short says so with an I/O error.
fn is_cut_short(error: &Error) -> bool {
    let kind = error.downcast_ref::<io::Error>().map(io::Error::kind);
    error.is::<CutShort>() || kind == Some(io::ErrorKind::UnexpectedEof)
}
