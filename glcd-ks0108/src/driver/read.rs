//! What needs a bus that can turn round.

use glcd_core::{
    Error, Feature, Quantity,
    bus::{Bus, Probe, Register},
};

use super::{Ks0108, Outcome, send::poll};
use crate::{
    Status,
    command::{self, COLUMNS, PAGES, STATUS_RESET, STATUS_ZEROS},
    sequence::reset_pulse,
};

impl<B: Bus> Ks0108<B> {
    /// Reads a chip's status once, without waiting for it.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] on a write-only bus, and [`Error::OutOfRange`] for a chip that the
    /// profile lacks.
    pub fn status(&mut self, chip: u8) -> Outcome<B, Status> {
        self.check_readable(chip)?;
        self.operate(|lcd| lcd.read(chip, Register::Command))
            .map(Status::from_byte)
    }

    /// Fills `bytes` from one page of a chip's RAM, starting at `column`.
    ///
    /// # Errors
    ///
    /// As [`status`](Self::status), and [`Error::OutOfRange`] past page 7 or column 63.
    pub fn read_ram(&mut self, chip: u8, page: u8, column: u8, bytes: &mut [u8]) -> Outcome<B> {
        self.check_readable(chip)?;
        Quantity::Page.at_most(page, PAGES - 1)?;
        Quantity::Column.within(column, bytes.len(), COLUMNS)?;
        self.operate(|lcd| {
            lcd.forget_addresses();
            let (select, strobe) = (lcd.config.area(chip).select, lcd.config.pace.strobe);
            for byte in [command::page(page), command::column(column)] {
                poll(&mut lcd.bus, chip, select, strobe)?;
                lcd.bus
                    .write(select, Register::Command, &[byte], strobe)
                    .map_err(Error::Hal)?;
            }
            // Each read gives what the one before it fetched.
            for byte in core::iter::once(&mut 0).chain(bytes) {
                poll(&mut lcd.bus, chip, select, strobe)?;
                *byte = lcd.read(chip, Register::Data)?;
            }
            Ok(())
        })
    }

    pub(super) fn probe_each_chip(&mut self) -> Outcome<B> {
        self.check_readable(0)?;
        self.settled = false;
        self.operate(|lcd| {
            for step in reset_pulse(lcd.config.reset) {
                lcd.set_reset(step)?;
            }
            (0..lcd.config.layout.chips).try_for_each(|chip| {
                let probe = Probe {
                    chip,
                    select: lcd.config.area(chip).select,
                    strobe: lcd.config.pace.strobe,
                    busy: lcd.config.busy(),
                    columns: COLUMNS.into(),
                    status_reset: STATUS_RESET,
                    status_zeros: STATUS_ZEROS,
                };
                probe.run(&mut lcd.bus)
            })
        })
    }

    fn check_readable(&self, chip: u8) -> Outcome<B> {
        if !B::READABLE {
            return Err(Error::Unsupported(Feature::Reading));
        }
        Quantity::Chip.at_most(chip, self.config.layout.chips - 1)
    }

    fn read(&mut self, chip: u8, register: Register) -> Outcome<B, u8> {
        let byte = self.bus.read(
            self.config.area(chip).select,
            register,
            self.config.pace.strobe,
        );
        byte.map_err(Error::Hal)?
            .ok_or(Error::Unsupported(Feature::Reading))
    }
}
