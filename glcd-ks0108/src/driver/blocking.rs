//! The blocking sender.

use glcd_core::{Changes, Error, PageDisplay, Settings, bus::Bus, units::Milliseconds};

use super::{Ks0108, Outcome, send::send};
use crate::{
    lane::Source,
    plan::{Address, Plan},
    profile::MAX_CHIPS,
    sequence::{Clear, Commands, POWER_OFF_RESET, reset_pulse},
};

impl<B: Bus> Ks0108<B> {
    /// Runs `work` on an open bus, and leaves the bus at rest.
    pub(super) fn operate<T>(
        &mut self,
        work: impl FnOnce(&mut Self) -> Outcome<B, T>,
    ) -> Outcome<B, T> {
        let must_open = self.begin()?;
        let outcome = (|| {
            if must_open {
                self.open().map_err(Error::Hal)?;
            }
            let value = work(self)?;
            self.bus
                .close(self.config.layout.idle)
                .map_err(Error::Hal)?;
            Ok(value)
        })();
        self.settled = outcome.is_ok();
        if !self.settled {
            // The first error is the one to report.
            _ = self.open();
        }
        outcome
    }

    fn open(&mut self) -> Result<(), B::Error> {
        self.bus
            .open(self.config.layout.idle, self.config.pace.strobe)?;
        self.bus.wait(self.config.busy())
    }

    pub(super) fn set_reset(&mut self, (held, time): (bool, Milliseconds)) -> Outcome<B> {
        self.bus.set_reset(held).map_err(Error::Hal)?;
        self.bus.wait(time.into()).map_err(Error::Hal)
    }

    fn send<'a>(&mut self, mut source: impl Source<'a>) -> Outcome<B> {
        send(&mut self.bus, &self.config, &mut source)
    }
}

impl<B: Bus> PageDisplay for Ks0108<B> {
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.settled = false;
        self.operate(|lcd| {
            for step in reset_pulse(lcd.config.reset) {
                lcd.set_reset(step)?;
            }
            // Reset may not be connected.
            lcd.send(Commands::TURN_OFF)?;
            lcd.send(Clear)?;
            lcd.addresses = [Address::AFTER_START; MAX_CHIPS];
            lcd.send(Commands::between(None, settings))
        })
    }

    #[inline]
    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        if previous == Some(settings) {
            return Ok(());
        }
        self.settled &= previous.is_some();
        self.operate(|lcd| lcd.send(Commands::between(previous, settings)))
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.operate(
            |Self {
                 bus,
                 config,
                 addresses,
                 ..
             }| {
                send(
                    bus,
                    config,
                    &mut Plan {
                        changes,
                        config,
                        addresses,
                    },
                )
            },
        )
    }

    fn power_off(&mut self) -> Outcome<B> {
        // Reset turns the display off, and unlike a command it works on chips that are held already.
        self.operate(|lcd| match B::HAS_RESET {
            true => lcd.set_reset((true, POWER_OFF_RESET)),
            false => lcd.send(Commands::TURN_OFF),
        })
    }

    fn self_test(&mut self) -> Outcome<B> {
        self.probe_each_chip()
    }
}
