//! How a module's chips are reached.

use core::ops::Range;

use super::{Failure, Outcome, Wiring};
use crate::{
    bus::{Bus, Register, Select, Strobe},
    units::Nanoseconds,
};

/// Over 2 ms at the 1 µs that a poll of a chip with a busy flag lasts.
pub const MAX_POLLS: u16 = 2000;

/// How a module is reached over one kind of bus. Start from [`Protocol::SINGLE_CHIP`].
///
/// ```
/// use glcd_core::{driver::Protocol, units::Nanoseconds};
///
/// let mut protocol = Protocol::SINGLE_CHIP;
/// protocol.busy = Nanoseconds(72_000);
/// protocol.busy_flags = 0x80;
/// assert_eq!(protocol.chips, 1);
/// ```
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Protocol {
    /// How many chips there are, each with an [`Area`].
    pub chips: u8,
    /// How many select lines the bus must have.
    pub select_lines: u8,
    /// The select levels between calls.
    pub idle: Select,
    /// The timing of a parallel bus cycle.
    pub strobe: Strobe,
    /// The timing that most of the family's modules have, as a constant. It changes nothing on the
    /// wires, but lets a delay that counts CPU cycles fold to a few instructions.
    pub usual_strobe: Strobe,
    /// The longest that a chip is busy after each byte. Several chips are then written in turn.
    pub busy: Nanoseconds,
    /// The status bits that are set while a chip is busy. If there are any, and it has a
    /// [`busy`](Self::busy) time, a bus that can read polls instead of waiting.
    pub busy_flags: u8,
    /// In place of `busy_flags`, for a lone chip that [sends blocks](Self::sends_blocks): the status
    /// bits that are all set once it is ready.
    pub ready_flags: u8,
    /// RS is high for commands and status, and low for data. Such a chip must have no `busy_flags`.
    pub command_high: bool,
    /// The module's 7-bit address on I2C.
    pub i2c_address: Option<u8>,
    /// The longest unchanged gap to send along with a run: the bytes that setting the column costs.
    pub bridge: u8,
    /// The page can be set without the column, so a gap is worth bridging across pages too.
    pub column_survives_page: bool,
    /// A flush comes from [`Controller::next_block`](super::Controller::next_block).
    pub sends_blocks: bool,
    /// Any byte ends sleep. While the display is asleep, flushes and the user's own steps are then
    /// followed by [`Controller::sleep_again`](super::Controller::sleep_again).
    pub wakes_on_write: bool,
    /// How long the module may ignore the bus after its supply comes up. Start-up waits that long,
    /// unless the bus can tell when it answers: see [`allow_power_up`](crate::bus::BusInfo::allow_power_up).
    pub power_up: Nanoseconds,
}

impl Protocol {
    /// One chip that is never busy, with RAM in pages, on a serial bus.
    pub const SINGLE_CHIP: Self = Self {
        chips: 1,
        select_lines: 0,
        idle: Select(1),
        strobe: Strobe::NONE,
        usual_strobe: Strobe::NONE,
        busy: Nanoseconds(0),
        busy_flags: 0,
        ready_flags: 0,
        command_high: false,
        i2c_address: None,
        bridge: 0,
        column_survives_page: false,
        sends_blocks: false,
        wakes_on_write: false,
        power_up: Nanoseconds(0),
    };

    /// Whether bytes go one at a time, not in whole runs.
    #[inline]
    pub(super) fn is_paced(&self) -> bool {
        self.chips > 1 || self.busy.0 > 0
    }

    #[inline]
    pub(super) fn is_polled(&self, wiring: Wiring) -> bool {
        wiring.readable && self.busy_flags | self.ready_flags != 0
    }

    /// What to ask of a bus, to which a command means that RS is low.
    #[inline]
    pub(super) fn on_bus(&self, register: Register) -> Register {
        match (self.command_high, register) {
            (false, _) => register,
            (true, Register::Command) => Register::Data,
            (true, Register::Data) => Register::Command,
        }
    }

    /// Polls a chip until it is ready, for a family's own reads.
    ///
    /// # Errors
    ///
    /// [`Error::Timeout`](crate::Error::Timeout) after 2,000 polls, and
    /// [`Error::Unsupported`](crate::Error::Unsupported) on a write-only bus.
    pub fn poll<B: Bus>(&self, bus: &mut B, chip: u8, select: Select) -> Outcome<B> {
        Ok(self.wait_until_ready(bus, &chip, select)?)
    }

    /// Polls a lone chip until its status has all of `flags`.
    pub(super) fn wait_for_flags<B: Bus>(
        &self,
        bus: &mut B,
        select: Select,
        flags: u8,
    ) -> Result<(), Failure<B::Error>> {
        let mut status = 0;
        for _ in 0..MAX_POLLS {
            let read = bus.read(select, self.on_bus(Register::Command), self.strobe);
            status = read.map_err(Failure::Bus)?.ok_or(Failure::Unreadable)?;
            if status & flags == flags {
                return Ok(());
            }
        }
        Err(Failure::Timeout { chip: 0, status })
    }

    // `chip` is by reference so that it is loaded only for an error.
    #[inline(always)]
    pub(super) fn wait_until_ready<B: Bus>(
        &self,
        bus: &mut B,
        chip: &u8,
        select: Select,
    ) -> Result<(), Failure<B::Error>> {
        let status = bus.poll_status(select, self.busy_flags, MAX_POLLS, self.strobe);
        match status.map_err(Failure::Bus)? {
            Some(0) => Ok(()),
            Some(status) => Err(Failure::Timeout {
                chip: *chip,
                status,
            }),
            None => Err(Failure::Unreadable),
        }
    }
}

/// One chip's select levels, and the part of the frame that it holds.
///
/// ```
/// use glcd_core::{bus::Select, driver::Area};
///
/// let right_half = Area::new(Select(0b10), 64..128, 0..8);
/// assert_eq!(right_half.columns.len(), 64);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Area {
    /// The levels that select it.
    pub select: Select,
    /// Its columns of the frame.
    pub columns: Range<usize>,
    /// Its pages of the frame. The first is its page 0.
    pub pages: Range<u8>,
}

impl Area {
    /// All of the frame, on a chip whose select is active low.
    pub const WHOLE: Self = Self::new(Select(0), 0..usize::MAX, 0..u8::MAX);

    /// An area.
    pub const fn new(select: Select, columns: Range<usize>, pages: Range<u8>) -> Self {
        Self {
            select,
            columns,
            pages,
        }
    }
}
