//! What needs a bus that can turn round.

use glcd_core::{
    Error, Feature,
    bus::{Bus, Probe, Register},
    units::Nanoseconds,
};

use super::{IDLE, Outcome, SELECTED, STROBE, St7565, guard::check_in_ram};
use crate::{
    Command, Status,
    command::{COLUMNS, STATUS_RESET, STATUS_ZEROS},
    icons::Icons,
    plan::{Address, address},
    sequence::{RESYNCHRONISE, reset_pulse},
};

impl<B: Bus, I: Icons> St7565<B, I> {
    /// Reads the status once.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] on SPI or another write-only bus.
    pub fn status(&mut self) -> Outcome<B, Status> {
        self.check_readable()?;
        // Reading repairs nothing, so it must not hide an earlier failure.
        let state = self.state;
        let byte = self.operate(|lcd| lcd.read(Register::Command))?;
        self.state = state;
        Ok(Status::from_byte(byte))
    }

    /// Fills `bytes` from one page of RAM, starting at `column`.
    ///
    /// # Errors
    ///
    /// As [`status`](Self::status), and [`Error::OutOfRange`] past page 8 or column 131.
    pub fn read_ram(&mut self, page: u8, column: u8, bytes: &mut [u8]) -> Outcome<B> {
        let (preamble, address) = self.seek(page, column, bytes.len())?;
        self.operate(|lcd| {
            lcd.commands(preamble)?;
            lcd.commands(&address)?;
            // Each read gives what the one before it fetched.
            for byte in core::iter::once(&mut 0).chain(bytes) {
                *byte = lcd.read(Register::Data)?;
            }
            Ok(())
        })
    }

    /// Replaces `count` bytes of one page of RAM, starting at `column`, with what `modify` makes of
    /// them, in the chip's read-modify-write mode. The screen does not see it.
    ///
    /// # Errors
    ///
    /// As [`read_ram`](Self::read_ram).
    pub fn modify_ram(
        &mut self,
        page: u8,
        column: u8,
        count: usize,
        mut modify: impl FnMut(u8) -> u8,
    ) -> Outcome<B> {
        let (preamble, address) = self.seek(page, column, count)?;
        self.operate(|lcd| {
            lcd.commands(preamble)?;
            lcd.commands(&address)?;
            lcd.commands(&[Command::ReadModifyWrite.opcode()])?;
            for _ in 0..count {
                lcd.read(Register::Data)?;
                let byte = modify(lcd.read(Register::Data)?);
                lcd.put(Register::Data, &[byte])?;
            }
            lcd.commands(&[Command::End.opcode()])
        })
    }

    pub(super) fn probe(&mut self) -> Outcome<B> {
        self.check_readable()?;
        self.unsettle();
        self.operate(|lcd| {
            for (held, time) in reset_pulse(&lcd.config) {
                lcd.set_reset(held, time)?;
            }
            // A broken line garbles commands, so they are sent only if reset cannot do their job.
            if !B::HAS_RESET {
                lcd.commands(&RESYNCHRONISE)?;
                lcd.commands(&address(0, 0))?;
            }
            Ok(())
        })?;
        self.unsettle();
        let probe = Probe {
            chip: 0,
            select: SELECTED,
            strobe: STROBE,
            busy: Nanoseconds(0),
            columns: COLUMNS.into(),
            status_reset: STATUS_RESET,
            status_zeros: STATUS_ZEROS,
        };
        let verdict = probe.run(&mut self.bus);
        verdict.and(self.bus.open(IDLE, STROBE).map_err(Error::Hal))
    }

    fn check_readable(&self) -> Outcome<B> {
        self.check_interface()?;
        B::READABLE
            .then_some(())
            .ok_or(Error::Unsupported(Feature::Reading))
    }

    /// The preamble and the commands that address `count` bytes for reading.
    fn seek(&mut self, page: u8, column: u8, count: usize) -> Outcome<B, (&'static [u8], [u8; 3])> {
        self.check_readable()?;
        check_in_ram(page, column, count)?;
        self.address = Address::UNKNOWN;
        Ok((self.preamble()?, address(page, column)))
    }

    /// The bus is readable, so gives a byte.
    fn read(&mut self, register: Register) -> Result<u8, B::Error> {
        self.bus
            .read(SELECTED, register, STROBE)
            .map(Option::unwrap_or_default)
    }
}
