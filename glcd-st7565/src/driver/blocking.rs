//! The blocking sender.

use glcd_core::{
    Changes, Error, PageDisplay, Settings,
    bus::{Bus, Interface, Register},
};

use super::{IDLE, Outcome, SELECTED, STROBE, St7565, guard::in_ram};
use crate::{
    Command,
    command::{Batch, RESET_TIME},
    icons::Icons,
    plan::{Plan, Transfer},
    sequence::{Sequence, Step},
};

impl<B: Bus, I: Icons> St7565<B, I> {
    /// Sends one command. A [`refresh`](glcd_core::Screen::refresh) undoes it.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for a command that this variant lacks, and [`Error::OutOfRange`] for
    /// an argument that does not fit or could take V0 past the chip's limit.
    pub fn send(&mut self, command: Command) -> Outcome<B> {
        let mut batch = self.admit(command)?;
        self.operate(|lcd| {
            lcd.put(Register::Command, batch.take())?;
            if command == Command::Reset {
                lcd.bus.wait(RESET_TIME)?;
            }
            Ok(())
        })
    }

    /// Writes to one page of RAM, starting at `column`. The screen does not see it.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] past page 8 or column 131.
    pub fn write_ram(&mut self, page: u8, column: u8, bytes: &[u8]) -> Outcome<B> {
        let (transfer, mut batch) = (in_ram(page, column, bytes)?, self.preamble()?);
        self.operate(|lcd| lcd.transfer(&transfer, &mut batch))
    }

    /// Runs `work` on an open bus, and leaves the bus at rest.
    #[inline(always)]
    pub(super) fn operate<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, B::Error>,
    ) -> Outcome<B, T> {
        let must_open = self.begin()?;
        let outcome = (|| {
            if must_open {
                self.bus.open(IDLE, STROBE)?;
            }
            let value = work(self)?;
            self.bus.close(IDLE)?;
            self.finish();
            Ok(value)
        })();
        // An SPI device lets /CS go by itself.
        if outcome.is_err() && B::INTERFACE != Interface::Spi {
            // The first error is the one to report.
            _ = self.bus.open(IDLE, STROBE);
        }
        outcome.map_err(Error::Hal)
    }

    pub(super) fn put(&mut self, register: Register, bytes: &[u8]) -> Result<(), B::Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.bus.write(SELECTED, register, bytes, STROBE)
    }

    pub(super) fn transfer(
        &mut self,
        transfer: &Transfer<'_>,
        batch: &mut Batch,
    ) -> Result<(), B::Error> {
        self.address.follow(transfer, batch);
        self.put(Register::Command, batch.take())?;
        self.put(Register::Data, transfer.bytes)
    }

    pub(super) fn set_reset(&mut self, held: bool) -> Result<(), B::Error> {
        if held {
            self.note_reset(true);
        }
        self.bus.set_reset(held)?;
        self.note_reset(held);
        Ok(())
    }

    fn run(&mut self, sequence: Sequence<'_>) -> Outcome<B> {
        self.operate(|lcd| {
            let (mut batch, mut number) = (Batch::default(), 0);
            while let Some(step) = sequence.step(number, &lcd.config, &mut batch) {
                match step {
                    Step::Write(transfer) => lcd.transfer(&transfer, &mut batch)?,
                    Step::Pause { reset_held, wait } => {
                        lcd.put(Register::Command, batch.take())?;
                        if let Some(held) = reset_held {
                            lcd.set_reset(held)?;
                        }
                        if wait.0 > 0 {
                            lcd.bus.wait(wait.into())?;
                        }
                    }
                }
                number += 1;
            }
            Ok(())
        })
    }
}

impl<B: Bus, I: Icons> PageDisplay for St7565<B, I> {
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        let sequence = self.starting(settings);
        self.run(sequence)
    }

    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        self.configuring(settings, previous)
            .map_or(Ok(()), |sequence| self.run(sequence))
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.operate(|lcd| {
            let (mut plan, mut batch) = (Plan::new(changes, lcd.origin()), Batch::default());
            while let Some(transfer) = plan.next(lcd.address) {
                lcd.transfer(&transfer, &mut batch)?;
            }
            match lcd.icons.take_unsent(lcd.config.width, lcd.mirror_x) {
                Some(row) => lcd.transfer(&lcd.icon_transfer(&row), &mut batch),
                None => Ok(()),
            }
        })
    }

    fn power_off(&mut self) -> Outcome<B> {
        self.run(self.powering_off())
    }

    fn self_test(&mut self) -> Outcome<B> {
        self.probe()
    }
}
