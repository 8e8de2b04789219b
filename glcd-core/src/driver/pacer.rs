//! Writing a byte at a time, to chips that are busy after each.

use super::{Failure, Protocol, protocol::MAX_POLLS, timer::BusyTimer};
use crate::{
    bus::{Register, Strobe},
    units::Nanoseconds,
};

/// What to do next, for [`Pacer::chip`].
pub enum Turn {
    Poll,
    Wait(Nanoseconds),
    /// Write [`Pacer::byte`].
    Write(Register),
}

/// Takes the chips in turn, and polls each or waits for it.
pub struct Pacer {
    pub chip: u8,
    pub byte: [u8; 1],
    /// Where `byte` goes, if it is not written yet.
    held: Option<Register>,
    /// The chip has had its time, or has said that it is ready.
    ready: bool,
    /// The last write was to this chip, and another may have its turn.
    served: bool,
    pub polled: bool,
    pub ready_flags: u8,
    polls: u16,
    timer: BusyTimer,
}

impl Pacer {
    /// `strobe` is as long as the bus makes it.
    pub fn new(protocol: &Protocol, strobe: Strobe, polled: bool) -> Self {
        Self {
            chip: 0,
            byte: [0],
            held: None,
            ready: false,
            served: false,
            polled,
            ready_flags: protocol.ready_flags,
            polls: 0,
            timer: BusyTimer::new(protocol, strobe),
        }
    }

    /// `None` once `take` has no write for any of the `chips`, and all have had their time.
    #[inline]
    pub fn next(
        &mut self,
        chips: u8,
        mut take: impl FnMut(u8) -> Option<(Register, u8)>,
    ) -> Option<Turn> {
        let mut idle = 0;
        let register = loop {
            if let Some(register) = self.held {
                break register;
            }
            if core::mem::take(&mut self.served) {
                self.chip = if self.chip + 1 < chips {
                    self.chip + 1
                } else {
                    0
                };
            }
            if let Some((register, byte)) = take(self.chip) {
                (self.held, self.byte, self.ready, self.polls) = (Some(register), [byte], false, 0);
            } else if idle + 1 < chips {
                (self.served, idle) = (true, idle + 1);
            } else {
                self.chip = 0;
                return self.timer.at_end().map(Turn::Wait);
            }
        };
        if !self.ready {
            if self.polled {
                return Some(Turn::Poll);
            }
            self.ready = true;
            if let Some(time) = self.timer.before_write(self.chip) {
                return Some(Turn::Wait(time));
            }
        }
        // On a bus slower than the chips, taking turns would only add select changes.
        (self.held, self.served) = (None, self.polled || self.timer.has_waits());
        Some(Turn::Write(register))
    }

    /// Takes the answer to a poll. `None` is from a bus that reads only in its blocking form.
    pub fn hear<E>(&mut self, busy_flags: u8, status: Option<u8>) -> Result<(), Failure<E>> {
        self.polls += 1;
        match status {
            None => self.polled = false,
            Some(status) if status & (busy_flags | self.ready_flags) == self.ready_flags => {
                self.ready = true
            }
            Some(status) if self.polls >= MAX_POLLS => {
                return Err(Failure::Timeout {
                    chip: self.chip,
                    status,
                });
            }
            Some(_) => {}
        }
        Ok(())
    }
}
