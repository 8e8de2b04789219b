//! Recordings of pins, in any format: first the signals, then their changes in time.
//!
//! [`open`] tells the format by content and reads the signals. [`Changes::play`] streams the levels of
//! the bits asked for, in constant memory. Nothing here knows a module or a wire.

mod csv;
mod foreign;
mod sampling;
mod session;
mod signal;
mod timeline;
mod units;
mod vcd;

use std::fmt;
use std::io::Read;
use std::ops::ControlFlow;

use anyhow::{Context, Result, bail, ensure};

use crate::{Options, input};
pub use sampling::Sampling;
pub use signal::{Bit, Signal, split_range};
pub use timeline::Instant;
use timeline::Timeline;
pub use units::{Rate, Timescale};

/// How much of a file is looked at to tell its format and layout.
const HEAD_BYTES: u64 = 256 << 10;
const MAX_LINE_MIB: usize = 1;

/// A recording whose signals have been read.
pub struct Recording<'a> {
    pub signals: Vec<Signal>,
    pub changes: Changes<'a>,
}

/// The rest of a recording, not read yet.
pub struct Changes<'a> {
    reader: Box<dyn Reader + 'a>,
    clock: sampling::Clock,
}

/// A bit to follow. Changes name it by its place among the probes.
#[derive(Clone, Copy)]
pub struct Probe {
    pub bit: Bit,
    /// If so, a value that is no logic level is an error. If not, it is passed over.
    pub needed: bool,
}

/// What is known of a recording once it has been played.
pub struct Ending {
    pub sampling: Sampling,
    /// Sentences for the user, on times that were moved or a file that was cut short.
    pub warnings: Vec<String>,
}

/// The part that each format supplies.
trait Reader {
    /// Must push every instant at which a probe changes, and the last, in order of time.
    /// A file that ends in the middle of something must give [`CutShort`], after all that came before.
    fn read(&mut self, probes: &[Probe], timeline: &mut Timeline) -> Result<()>;
}

/// The file ends too soon. What came before still counts.
#[derive(Debug)]
struct CutShort(String);

impl fmt::Display for CutShort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for CutShort {}

/// Reads the signals of a VCD, CSV or sigrok session file, which may be gzipped.
pub fn open<'a>(file: impl Read + 'a, options: &Options) -> Result<Recording<'a>> {
    let (head, file) = input::unpack(file)
        .and_then(|plain| input::peek(plain, HEAD_BYTES))
        .context("cannot read the file")?;
    ensure!(!head.is_empty(), "the file is empty");
    if head.starts_with(b"PK\x03\x04") {
        session::open(file, options)
    } else if let Some(advice) = foreign::binary(&head) {
        bail!(advice)
    } else if vcd::is_vcd(&head) {
        vcd::open(file, options)
    } else {
        csv::open(&head, file, options)
    }
}

impl Changes<'_> {
    /// Calls `each` at every instant from the first level on, until the end or until it breaks.
    /// It is an error if no probe ever has a level.
    pub fn play(
        mut self,
        probes: &[Probe],
        mut each: impl FnMut(Instant) -> Result<ControlFlow<()>>,
    ) -> Result<Ending> {
        let mut timeline = Timeline::new(self.clock, &mut each);
        let outcome = self.reader.read(probes, &mut timeline);
        timeline.finish(outcome)
    }
}

/// The start of `text`, quoted and safe for a terminal.
fn quote(text: &str) -> String {
    let start: String = text.chars().take(40).collect();
    let rest = if start.len() < text.len() { "..." } else { "" };
    format!("{start:?}{rest}")
}
