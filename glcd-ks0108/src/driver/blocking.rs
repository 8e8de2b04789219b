//! The blocking sender.

use glcd_core::{
    Changes, Error, Feature, PageDisplay, Settings,
    bus::{Bus, Register, Select, Strobe},
};

use super::{Ks0108, Outcome};
use crate::{
    command::{STATUS_BUSY, STATUS_RESET},
    plan::{Address, Plan},
    profile::{MAX_CHIPS, STANDARD_STROBE},
    sequence::{Sequence, Step},
    turns::{Source, Turn, Turns},
};

/// A poll lasts at least 1 µs, and no profile's chip is busy for over 600 µs.
const MAX_POLLS: u16 = 2000;

/// Polls until the chip is ready.
#[inline(always)]
pub(super) fn poll<B: Bus>(bus: &mut B, chip: u8, select: Select, strobe: Strobe) -> Outcome<B> {
    let mut polls = MAX_POLLS;
    loop {
        let status = bus
            .read(select, Register::Command, strobe)
            .map_err(Error::Hal)?;
        let status = status.ok_or(Error::Unsupported(Feature::Reading))?;
        if status & (STATUS_BUSY | STATUS_RESET) == 0 {
            return Ok(());
        }
        polls -= 1;
        if polls == 0 {
            return Err(Error::Timeout { chip, status });
        }
    }
}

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
            self.bus.close(self.config.idle).map_err(Error::Hal)?;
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
        self.bus.open(self.config.idle, self.config.strobe)?;
        self.bus.wait(self.config.busy)
    }

    #[inline(always)]
    fn take_turn(&mut self, turn: Turn, strobe: Strobe) -> Outcome<B> {
        let select = self.select(turn.chip);
        if B::READABLE {
            poll(&mut self.bus, turn.chip, select, strobe)?;
        }
        self.bus
            .write(select, turn.register, &[turn.byte], strobe)
            .map_err(Error::Hal)
    }

    #[inline(never)]
    pub(super) fn take_turn_slowly(&mut self, turn: Turn) -> Outcome<B> {
        self.take_turn(turn, self.config.strobe)
    }

    fn send(&mut self, source: &mut impl Source) -> Outcome<B> {
        let mut patience = self.patience();
        let interleaved = B::READABLE || patience.gains_by_interleaving();
        let mut turns = Turns::new(self.config.chips, interleaved);
        let standard = self.config.strobe == STANDARD_STROBE;
        while let Some(turn) = turns.next(source) {
            if !B::READABLE {
                if let Some(time) = patience.before_write(turn.chip) {
                    self.bus.wait(time).map_err(Error::Hal)?;
                }
            }
            // Constant times let a cycle-counting delay fold to a few instructions.
            if standard {
                self.take_turn(turn, STANDARD_STROBE)?;
            } else {
                self.take_turn_slowly(turn)?;
            }
        }
        match patience.at_end() {
            Some(time) => self.bus.wait(time).map_err(Error::Hal),
            None => Ok(()),
        }
    }

    pub(super) fn run(&mut self, sequence: Sequence<'_>) -> Outcome<B> {
        for step in sequence.steps() {
            match step {
                Step::Reset { held, wait } => {
                    self.bus.set_reset(held).map_err(Error::Hal)?;
                    self.bus.wait(wait.into()).map_err(Error::Hal)?;
                }
                Step::Send(mut bytes) => self.send(&mut bytes)?,
            }
        }
        Ok(())
    }
}

impl<B: Bus> PageDisplay for Ks0108<B> {
    fn start(&mut self, settings: &Settings) -> Outcome<B> {
        self.settled = false;
        self.operate(|lcd| {
            for sequence in Sequence::start(lcd.config.reset, settings) {
                lcd.run(sequence)?;
            }
            lcd.addresses = [Address::AFTER_START; MAX_CHIPS];
            Ok(())
        })
    }

    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<B> {
        if previous == Some(settings) {
            return Ok(());
        }
        self.settled &= previous.is_some();
        self.operate(|lcd| lcd.run(Sequence::Configure(settings, previous)))
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<B> {
        self.operate(|lcd| {
            let mut plan = Plan::new(changes, lcd.config.areas, lcd.addresses);
            lcd.send(&mut plan)?;
            lcd.addresses = plan.addresses;
            Ok(())
        })
    }

    fn power_off(&mut self) -> Outcome<B> {
        self.operate(|lcd| lcd.run(Sequence::power_off(B::HAS_RESET)))
    }

    fn self_test(&mut self) -> Outcome<B> {
        self.probe_each_chip()
    }
}
