//! What a logic analyser's recording needs that a simulated board does not.

use super::Lcd;
use super::chips::Chips;
use crate::model::{Connection, Model};
use crate::wire::Pins;
use crate::{Counters, Cycle, Hertz, Kind, Module, Report, Time};

impl Lcd {
    /// A module to replay a recording into. It differs from [`new`](Self::new) in that:
    ///
    /// - the first [`apply`](Self::apply) gives the levels at the start, and makes no edges;
    /// - a time that falls short by `sample_period` or less is [`Uncertain`](crate::Severity::Uncertain);
    /// - the data bus also carries the chip's answers, so it is not checked for contention with the
    ///   host, and a status read that shows a chip ready makes it ready;
    /// - the registers start as a reset leaves them, since one may have come before the recording;
    /// - lines that chatter as the supply comes up are ignored, with a warning;
    /// - on I2C, the module answers to whichever of its chip's addresses is written to.
    pub fn recorded(module: impl Into<Module>, sample_period: Time) -> Self {
        let mut lcd = Self::new(module);
        lcd.monitor.sample_period = Some(sample_period);
        lcd.awaiting_first_sample = true;
        lcd.chatter = Some(Box::default());
        lcd.chips.model.reset();
        lcd
    }

    /// Takes it that the module was started and cleared before the recording, so that what is
    /// written shows. Data that comes before the first address is dropped.
    ///
    /// ```
    /// use glcd::profiles::EA_DOGM128;
    /// use glcd_sim::{Lcd, Time};
    ///
    /// let mut lcd = Lcd::recorded(&EA_DOGM128, Time::from_ns(10));
    /// lcd.assume_started();
    /// assert_eq!(lcd.v0(), EA_DOGM128.v0());
    /// ```
    pub fn assume_started(&mut self) {
        (self.assumed_started, self.was_reset) = (true, true);
        self.chips.assume_started();
    }

    /// The slowest oscillator at which no byte so far would have been lost. `None` if the chips have
    /// no busy time, or the host never relied on it.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// // The driver's waits suit a chip that is slower than the typical 450 kHz.
    /// let slowest = sim.lcd().slowest_oscillator().unwrap();
    /// assert!(slowest < glcd_sim::Hertz(450_000));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn slowest_oscillator(&self) -> Option<Hertz> {
        self.monitor.needed_hertz.map(Hertz)
    }

    /// Gives a chip a whole cycle, with no wires and all the time that it needs. Returns what the
    /// chip found wrong with it, and whether it stored a byte in RAM.
    ///
    /// ```
    /// use glcd_sim::{Cycle, Kind, Lcd, Register, Time};
    ///
    /// let mut lcd = Lcd::recorded(&glcd::profiles::EA_DOGM128, Time::ZERO);
    /// assert_eq!(lcd.feed(0, Cycle::Command(0x30)), (vec![Kind::UnknownCommand], false));
    /// lcd.feed(0, Cycle::Command(0x25));
    /// assert_eq!(lcd.model().register(0, Register::Ratio), 5);
    /// ```
    ///
    /// # Panics
    /// If the module has no such chip.
    pub fn feed(&mut self, chip: usize, cycle: Cycle) -> (Vec<Kind>, bool) {
        self.monitor.now += Time::from_ms(10);
        let earlier = std::mem::take(&mut self.monitor.report);
        self.monitor.access(chip, cycle);
        self.chips.model.cycle(chip, cycle, &mut self.monitor);
        let found = std::mem::replace(&mut self.monitor.report, earlier);
        let stored = self.chips.model.ram_mut(chip).take_replaced().is_some();
        let kinds = found.groups().iter().map(|group| group.kind);
        (kinds.collect(), stored)
    }

    /// The model of the chips.
    ///
    /// See the example on [`feed`](Self::feed).
    pub fn model(&self) -> &dyn Model {
        &*self.chips.model
    }

    /// The same, to change it behind the bus's back.
    pub fn model_mut(&mut self) -> &mut dyn Model {
        &mut *self.chips.model
    }

    /// The bus that the module is strapped for, with its limits.
    pub fn connection(&self) -> Connection {
        self.module.connection()
    }

    /// Starts again if this change is chatter, since its first edges were taken for signals.
    pub(super) fn skips_chatter(&mut self, target: Pins) -> bool {
        // Chatter can make a stray strobe or two, on every chip.
        self.chatter
            .take_if(|_| self.monitor.counters.bytes_written() > 8);
        let (now, old) = (self.monitor.now, self.arriving);
        let new = old.taking(target, self.connector);
        if !self
            .chatter
            .as_mut()
            .is_some_and(|chatter| chatter.includes(now, old, new))
        {
            return false;
        }
        self.monitor.report = Report::default();
        self.monitor.counters = Counters::default();
        (self.monitor.undersampled, self.monitor.needed_hertz) = (None, None);
        self.monitor
            .warn(Kind::PowerUpChatter, self.monitor.finding());
        self.chips = Chips::power_up(&self.module, &mut self.monitor);
        if self.assumed_started {
            self.chips.assume_started();
        }
        self.settle();
        true
    }
}
