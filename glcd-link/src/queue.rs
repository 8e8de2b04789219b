//! Operations, gathered so that many go in one round trip.

use std::time::Duration;

use glcd_bridge::{MAX_OPS_BYTES, Op};

use crate::{
    error::{Error, Result},
    transport::Transport,
};

/// A batch goes once it would take this long, so that a lost link is noticed soon.
const LONGEST_BATCH: Duration = Duration::from_millis(250);
/// More than one read cycle and the operation that repeats it take.
const POLL_BYTES: usize = 64;

/// Queuing cannot fail, since a HAL's delay cannot. An error is kept until it is
/// [taken](Self::check), and operations are dropped meanwhile.
pub struct Queue {
    pub transport: Box<dyn Transport>,
    ops: Vec<u8>,
    duration: Duration,
    /// What each line will be driven to once `ops` is done, where that is known.
    levels: [Option<bool>; 32],
    /// Where in `ops` the read cycle of a poll began.
    poll_start: Option<usize>,
    sample: u8,
    failure: Option<Error>,
    /// The last error taken, for a display whose type has erased it.
    pub reported: Option<Error>,
}

impl Queue {
    pub fn new(transport: Box<dyn Transport>) -> Self {
        Self {
            transport,
            ops: Vec::new(),
            duration: Duration::ZERO,
            levels: [None; 32],
            poll_start: None,
            sample: 0,
            failure: None,
            reported: None,
        }
    }

    pub fn push(&mut self, op: Op<'_>) {
        let clocked = |bytes: &[u8], kilohertz: u16| {
            let nanoseconds = (bytes.len() as u64 + 1) * 9_000_000 / u64::from(kilohertz.max(1));
            (bytes.len(), nanoseconds)
        };
        let (payload, nanoseconds) = match op {
            Op::Spi(write) => clocked(write.bytes, write.kilohertz),
            Op::I2c(write) => clocked(write.bytes, write.kilohertz),
            Op::Wait(nanoseconds) => (0, nanoseconds.into()),
            _ => (0, 0),
        };
        // A slow batch is cut only before a wait or a transfer, never between a line and what it is set for.
        let is_slow = nanoseconds > 0 && self.duration > LONGEST_BATCH;
        if self.poll_start.is_none() && (is_slow || self.is_full(payload)) {
            self.flush();
        }
        if self.failure.is_none() {
            op.encode(|bytes| self.ops.extend_from_slice(bytes));
            self.duration += Duration::from_nanos(nanoseconds);
        }
    }

    fn is_full(&self, payload: usize) -> bool {
        self.ops.len() + payload + 2 * POLL_BYTES > MAX_OPS_BYTES
    }

    pub fn level(&self, line: u8) -> Option<bool> {
        self.levels[usize::from(line)]
    }

    pub fn set(&mut self, line: u8, high: bool) {
        if self.levels[usize::from(line)].replace(high) != Some(high) {
            self.push(Op::Set { line, high });
        }
    }

    /// Reads the data lines, which takes a round trip unless it is part of a poll.
    pub fn sample(&mut self) -> u8 {
        self.push(Op::Sample);
        if self.poll_start.is_none() {
            self.flush();
        }
        self.sample
    }

    /// What is queued from now until [`end_poll`](Self::end_poll) is repeated at the far end.
    pub fn begin_poll(&mut self) {
        if self.is_full(0) {
            self.flush();
        }
        self.poll_start = Some(self.ops.len());
    }

    pub fn end_poll(&mut self, mask: u8, value: u8, limit: u16) {
        let back = (self.ops.len() - self.poll_start.unwrap_or(0)) as u8;
        self.push(Op::Until {
            mask,
            value,
            limit,
            back,
        });
        self.poll_start = None;
    }

    pub fn flush(&mut self) {
        let duration = std::mem::take(&mut self.duration);
        if !self.ops.is_empty() {
            match self.transport.run(&self.ops, duration) {
                Ok(sample) => self.sample = sample,
                Err(error) => self.failure = Some(error),
            }
            self.ops.clear();
        }
    }

    pub fn check(&mut self) -> Result<()> {
        self.failure.take().map_or(Ok(()), |error| {
            self.levels = [None; 32];
            // A driver tidies up after an error, and its first is the one that it reports.
            self.reported.get_or_insert_with(|| error.clone());
            Err(error)
        })
    }
}
