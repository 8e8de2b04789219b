//! The blocking sender.

use glcd_core::{
    Changes, Error, PageDisplay, Settings,
    bus::{Bus, Interface, Register},
    units::Milliseconds,
};

use super::{IDLE, Outcome, SELECTED, STROBE, St7565, State, guard::in_ram};
use crate::{
    Command,
    command::RESET_TIME,
    icons::Icons,
    plan::{Plan, Transfer, address},
    sequence::{self, Registers},
};

impl<B: Bus, I: Icons> St7565<B, I> {
    /// Sends one command. A [`refresh`](glcd_core::Screen::refresh) undoes it.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] for a command that this variant lacks, and [`Error::OutOfRange`] for
    /// an argument that does not fit or could take V0 past the chip's limit.
    pub fn send(&mut self, command: Command) -> Outcome<B> {
        let preamble = self.admit(command)?;
        self.operate(|lcd| {
            lcd.commands(preamble)?;
            lcd.commands(command.bytes(&mut [0; 2]))?;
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
        let (transfer, preamble) = (in_ram(page, column, bytes)?, self.preamble()?);
        self.operate(|lcd| {
            lcd.commands(preamble)?;
            lcd.transfer(transfer)
        })
    }

    /// Runs `work` on an open bus, and leaves the bus at rest.
    #[inline(always)]
    pub(super) fn operate<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Result<T, B::Error>,
    ) -> Outcome<B, T> {
        let must_open = self.begin();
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

    #[inline(never)]
    pub(super) fn put(&mut self, register: Register, bytes: &[u8]) -> Result<(), B::Error> {
        if bytes.is_empty() {
            return Ok(());
        }
        self.bus.write(SELECTED, register, bytes, STROBE)
    }

    #[inline(always)]
    pub(super) fn commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.put(Register::Command, bytes)
    }

    fn transfer(&mut self, transfer: Transfer<'_>) -> Result<(), B::Error> {
        let address = address(transfer.page, transfer.column);
        let needed = self.address.follow(&transfer, &address);
        self.commands(needed)?;
        self.put(Register::Data, transfer.bytes)
    }

    #[inline(never)]
    fn clear_from(&mut self, page: u8) -> Result<(), B::Error> {
        sequence::clearing(page).try_for_each(|zeros| self.transfer(zeros))
    }

    pub(super) fn set_reset(&mut self, held: bool, time: Milliseconds) -> Result<(), B::Error> {
        if held {
            self.note_reset(true);
        }
        self.bus.set_reset(held)?;
        self.note_reset(held);
        self.bus.wait(time.into())
    }
}

impl<B: Bus, I: Icons> PageDisplay for St7565<B, I> {
    #[inline]
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.check_interface()?;
        self.adopt(settings, None);
        self.operate(|lcd| {
            let config = lcd.config;
            let registers = Registers::new(&lcd.config, settings);
            for (held, time) in sequence::reset_pulse(&config) {
                lcd.set_reset(held, time)?;
            }
            lcd.commands(&sequence::BLANK)?;
            lcd.commands(registers.before_power())?;
            for stage in sequence::power_stages(&config) {
                lcd.commands(&[stage])?;
                lcd.bus.wait(config.power.stage.into())?;
            }
            lcd.clear_from(0)?;
            lcd.commands(registers.show())
        })
    }

    #[inline]
    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        let previous = self.adopt(settings, previous);
        if previous == Some(settings) {
            return Ok(());
        }
        self.operate(|lcd| {
            let registers = Registers::new(&lcd.config, settings);
            if let Some(old) = previous {
                return lcd.commands(registers.since(&Registers::new(&lcd.config, old)));
            }
            lcd.commands(registers.all())?;
            lcd.clear_from(Self::CLEARED_BY_REFRESH)
        })
    }

    #[inline]
    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.operate(|lcd| {
            let mut plan = Plan::new(changes, lcd.origin());
            while let Some(transfer) = plan.next(lcd.address) {
                lcd.transfer(transfer)?;
            }
            match lcd.icons.take_unsent(lcd.config.glass.width, lcd.mirror_x) {
                Some(row) => lcd.transfer(lcd.icon_transfer(&row)),
                None => Ok(()),
            }
        })
    }

    fn power_off(&mut self) -> Outcome<B> {
        self.check_interface()?;
        self.operate(|lcd| {
            if lcd.state != State::InReset {
                lcd.commands(&sequence::SLEEP)?;
            }
            lcd.set_reset(true, lcd.config.glass.variant.drain_time())
        })
    }

    fn self_test(&mut self) -> Outcome<B> {
        self.probe()
    }
}
