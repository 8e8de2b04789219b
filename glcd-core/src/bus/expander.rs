//! A 6800-style bus as a series of 16-bit outputs, for port expanders.
//!
//! The time that each output takes to send is what times the strobe, so no delay is needed.

use core::iter::repeat_n;

use super::{Register, Select, Strobe};
use crate::units::{Hertz, Nanoseconds};

const RS: u8 = 1 << 0;
const E: u8 = 1 << 2;
const SELECT_SHIFT: u8 = 3;
const SELECTS: u8 = 0b1111 << SELECT_SHIFT;
const NOT_RESET: u8 = 1 << 7;

/// The levels of all sixteen lines. R/W, on control bit 1, is always low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outputs {
    pub data: u8,
    pub control: u8,
}

impl Outputs {
    /// All low, which holds the module in reset.
    pub const POWER_ON: Self = Self {
        data: 0,
        control: 0,
    };

    pub fn bytes(self) -> [u8; 2] {
        [self.data, self.control]
    }

    fn with(self, lines: u8, levels: u8) -> Self {
        Self {
            control: self.control & !lines | levels & lines,
            ..self
        }
    }

    pub fn with_strobe_ended(self) -> Self {
        self.with(E, 0)
    }

    pub fn with_select(self, select: Select) -> Self {
        self.with(SELECTS, select.0 << SELECT_SHIFT)
    }

    pub fn with_reset(self, held: bool) -> Self {
        self.with(NOT_RESET, if held { 0 } else { NOT_RESET })
    }
}

/// The least time from one output to the next.
#[derive(Clone, Copy, Debug)]
pub struct Pace(Nanoseconds);

impl Pace {
    pub const fn new(clock: Hertz, clocks_per_output: u32) -> Self {
        let period = match 1_000_000_000u32.checked_div(clock.0) {
            Some(0) | None => 1,
            Some(period) => period,
        };
        Self(Nanoseconds(period.saturating_mul(clocks_per_output)))
    }

    /// How many outputs last at least `time`.
    pub fn count(self, time: Nanoseconds) -> usize {
        // The usual case needs no division, which small cores do in software.
        if time <= self.0 {
            return 1;
        }
        let count = (time.0 - 1).checked_div(self.0.0).unwrap_or(0) + 1;
        usize::try_from(count).unwrap_or(usize::MAX)
    }

    pub fn stretch(self, strobe: Strobe) -> Strobe {
        strobe.at_least(self.0, self.0)
    }

    /// One write cycle, starting from `last`.
    pub fn cycle(
        self,
        last: Outputs,
        select: Select,
        register: Register,
        data: u8,
        strobe: Strobe,
    ) -> impl Iterator<Item = Outputs> + use<> {
        let rs = if register == Register::Data { RS } else { 0 };
        let rest = Outputs { data, ..last }.with_select(select).with(RS, rs);
        let hold = self.count(strobe.hold());
        // With the address unchanged, the outputs that ended the last cycle count as set-up too.
        let setup = if rest.control == last.control {
            self.count(Nanoseconds(strobe.setup().0 + strobe.hold().0)) - hold
        } else {
            self.count(strobe.setup())
        };
        repeat_n(rest, setup)
            .chain(repeat_n(rest.with(E, E), self.count(strobe.active())))
            .chain(repeat_n(rest, hold))
    }

    /// From `last`, which may be in mid-strobe, to rest.
    pub fn rest(
        self,
        last: Outputs,
        idle: Select,
        strobe: Strobe,
    ) -> impl Iterator<Item = Outputs> + use<> {
        let ended = last.with_strobe_ended();
        let strobing = if ended == last {
            0
        } else {
            self.count(strobe.active()) - 1
        };
        repeat_n(last, strobing)
            .chain(repeat_n(ended, self.count(strobe.hold())))
            .chain(repeat_n(
                ended.with_select(idle),
                self.count(strobe.setup()),
            ))
    }
}
