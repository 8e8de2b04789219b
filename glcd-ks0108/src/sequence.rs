//! Start-up, settings and power-off, as data.

use glcd_core::{Settings, bus::Register, module::ResetTiming, units::Milliseconds};

use crate::{
    command::{self, COLUMNS, PAGES},
    profile::MAX_CHIPS,
    turns::Source,
};

/// One step, for a blocking or an async sender.
pub enum Step {
    /// Sets the reset line, then waits.
    Reset {
        held: bool,
        wait: Milliseconds,
    },
    Send(ToEachChip),
}

/// The same byte for every chip. They get it one by one, since select levels that reach two at
/// once are often documented wrongly.
pub struct ToEachChip {
    register: Register,
    byte: u8,
    remaining: [u8; MAX_CHIPS],
}

impl Source for ToEachChip {
    #[inline]
    fn next(&mut self, chip: u8) -> Option<(Register, u8)> {
        let remaining = self.remaining.get_mut(usize::from(chip))?;
        *remaining = remaining.checked_sub(1)?;
        Some((self.register, self.byte))
    }
}

fn repeat(register: Register, byte: u8, times: u8) -> Step {
    Step::Send(ToEachChip {
        register,
        byte,
        remaining: [times; MAX_CHIPS],
    })
}

fn instruction(byte: u8, wanted: bool) -> Step {
    repeat(Register::Command, byte, wanted.into())
}

/// A series of steps, by number.
#[derive(Clone, Copy)]
pub enum Sequence<'a> {
    Reset(ResetTiming),
    /// Turns the display off, in case reset is not connected, and zeroes RAM.
    Clear,
    Configure(&'a Settings, Option<&'a Settings>),
    HoldReset,
    TurnOff,
}

impl<'a> Sequence<'a> {
    pub fn start(reset: ResetTiming, settings: &'a Settings) -> [Self; 3] {
        [
            Self::Reset(reset),
            Self::Clear,
            Self::Configure(settings, None),
        ]
    }

    /// Reset turns the display off, and unlike a command it works on chips that are held already.
    pub fn power_off(has_reset: bool) -> Self {
        if has_reset {
            Self::HoldReset
        } else {
            Self::TurnOff
        }
    }

    pub fn steps(self) -> impl Iterator<Item = Step> {
        (0..u8::MAX).map_while(move |number| self.step(number))
    }

    fn step(self, number: u8) -> Option<Step> {
        Some(match (self, number) {
            (Self::Reset(timing), 0) => Step::Reset {
                held: true,
                wait: timing.low,
            },
            (Self::Reset(timing), 1) => Step::Reset {
                held: false,
                wait: timing.settle,
            },

            (Self::Clear | Self::TurnOff, 0) => instruction(command::display(false), true),
            (Self::Clear, 1) => instruction(command::column(0), true),
            (Self::Clear, _) if number / 2 <= PAGES => match number % 2 {
                0 => instruction(command::page(number / 2 - 1), true),
                _ => repeat(Register::Data, 0, COLUMNS),
            },

            (Self::Configure(new, old), 0) => instruction(
                command::start_line(new.start_line % (PAGES * 8)),
                old.is_none_or(|old| old.start_line != new.start_line),
            ),
            (Self::Configure(new, old), 1) => instruction(
                command::display(new.showing()),
                old.is_none_or(|old| old.showing() != new.showing()),
            ),

            (Self::HoldReset, 0) => Step::Reset {
                held: true,
                wait: Milliseconds(1),
            },
            _ => return None,
        })
    }
}
