//! A bridge on a serial port: one request at a time, each answered by a deadline.

use std::{
    io,
    time::{Duration, Instant},
};

use glcd_bridge::{Fault, Reply, VERSION, request};
use serialport::SerialPort;

use super::Transport;
use crate::error::{Error, ErrorKind, Result};

/// How long a reply may take, beyond the operations' own time.
const PATIENCE: Duration = Duration::from_secs(3);
/// USB ignores the rate. At 1200, some boards would restart into their boot loader.
const BAUD: u32 = 115_200;
/// Longer than any reply.
const LONGEST_FRAME: usize = 64;

pub struct Bridge {
    port: Box<dyn SerialPort>,
    name: String,
    patience: Duration,
    sequence: u8,
    note: u32,
    /// After a lost link or frame, a late reply may still come, and part of a request be waiting.
    is_in_step: bool,
}

impl Bridge {
    pub fn open(name: &str, patience: Option<Duration>) -> Result<Self> {
        let port = serialport::new(name, BAUD).open().map_err(|cause| {
            let kind = match cause.kind() {
                serialport::ErrorKind::Io(kind) => kind,
                // It is the crate's word for a port that is locked, and on Windows for a missing one too.
                serialport::ErrorKind::NoDevice if cfg!(unix) => io::ErrorKind::ResourceBusy,
                _ => io::ErrorKind::Other,
            };
            let cause = io::Error::new(
                kind,
                format!("it is no serial port, or is not free ({cause})"),
            );
            Error::opening(name, &cause, "dialout", "Is the bridge plugged in?")
        })?;
        // Unlike the last run's, so that a reply to that is not taken for ours.
        let sequence = std::process::id() as u8;
        let mut bridge = Self {
            port,
            name: name.into(),
            patience: patience.unwrap_or(PATIENCE),
            sequence,
            note: 0,
            is_in_step: false,
        };
        // The bridge lets its pins go when this falls. A pseudo-terminal has no such line.
        _ = bridge.port.write_data_terminal_ready(true);
        match bridge.greet() {
            Err(error) if error.kind() == ErrorKind::Lost => Err(ErrorKind::NotABridge.because(format_args!(
                "{name} does not answer as a glcd bridge. Is it the right port, and is the firmware flashed?"
            ))),
            outcome => outcome.map(|()| bridge),
        }
    }

    /// Makes an empty request, and skips whatever comes before its reply.
    fn greet(&mut self) -> Result<()> {
        let reply = self.exchange(&[], Duration::ZERO)?;
        if reply.outcome == Err(Fault::Version) {
            return Err(ErrorKind::NotABridge.because(format_args!(
                "the bridge on {} speaks version {} of the protocol, and this program version {VERSION}: \
                 flash the firmware of this release",
                self.name, reply.version
            )));
        }
        self.is_in_step = true;
        Ok(())
    }

    fn exchange(&mut self, ops: &[u8], duration: Duration) -> Result<Reply> {
        // The bridge's clocks may be slower than was asked, never faster.
        let deadline = Instant::now() + self.patience + 2 * duration;
        let is_strict = std::mem::take(&mut self.is_in_step);
        self.sequence = self.sequence.wrapping_add(1).max(1);

        // The zero ends whatever the bridge has half received.
        let mut frame = vec![0];
        request(self.sequence, ops, |byte| frame.push(byte))?;
        let mut rest = &frame[..];
        while !rest.is_empty() {
            // In small pieces, since a write blocks until all of it fits.
            let piece = &rest[..rest.len().min(256)];
            rest = &rest[self.transfer(deadline, |port| port.write(piece))?..];
        }
        loop {
            match Reply::decode(&mut self.read_frame(deadline)?) {
                Some(reply) if reply.sequence == self.sequence => {
                    (self.note, self.is_in_step) = (reply.note, true);
                    return Ok(reply);
                }
                _ if !is_strict => {}
                Some(_) => return Err(Fault::Corrupt.into()),
                None => {
                    let message = format!(
                        "a frame from the bridge on {} is corrupt: try another cable",
                        self.name
                    );
                    return Err(ErrorKind::Corrupt.because(message));
                }
            }
        }
    }

    fn read_frame(&mut self, deadline: Instant) -> Result<Vec<u8>> {
        let (mut frame, mut byte) = (Vec::new(), [0]);
        loop {
            self.transfer(deadline, |port| port.read(&mut byte))?;
            match byte {
                [0] => return Ok(frame),
                [byte] if frame.len() < LONGEST_FRAME => frame.push(byte),
                _ => {}
            }
        }
    }

    /// Reads or writes at least a byte by the deadline.
    fn transfer(
        &mut self,
        deadline: Instant,
        mut transfer: impl FnMut(&mut dyn SerialPort) -> io::Result<usize>,
    ) -> Result<usize> {
        let what = loop {
            let left = deadline.saturating_duration_since(Instant::now());
            if left.is_zero() {
                break "has stopped answering";
            }
            let timed = self.port.set_timeout(left).map_err(io::Error::from);
            match timed
                .and_then(|()| transfer(&mut *self.port))
                .map_err(|cause| cause.kind())
            {
                Ok(count @ 1..) => return Ok(count),
                Err(io::ErrorKind::Interrupted | io::ErrorKind::TimedOut) => {}
                _ => break "has gone",
            }
        };
        Err(ErrorKind::Lost.because(format_args!(
            "the bridge on {} {what}: check its cable",
            self.name
        )))
    }
}

impl Transport for Bridge {
    fn run(&mut self, ops: &[u8], duration: Duration) -> Result<u8> {
        if !self.is_in_step {
            self.greet()?;
        }
        Ok(self.exchange(ops, duration)?.outcome?)
    }

    fn name(&self) -> &'static str {
        "bridge"
    }

    fn last_note(&self) -> u32 {
        self.note
    }
}

impl Drop for Bridge {
    fn drop(&mut self) {
        _ = self.port.write_data_terminal_ready(false);
        // Closing a port waits for its unsent bytes, which a dead bridge never takes.
        _ = self.port.clear(serialport::ClearBuffer::Output);
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests;
