//! A module at pin level: levels go in, and a picture and a report come out.

mod chatter;
mod chips;
mod faults;
mod flicker;
mod inspect;
mod pictures;
mod reading;
mod recorder;
mod replay;

use std::fmt;

use self::chatter::Chatter;
use self::chips::Chips;
use self::flicker::Steady;
use self::recorder::Recorder;
use crate::model::Monitor;
use crate::wire::{DATA, Pins};
use crate::{Fault, Level, Module, Time, Wire};
pub use pictures::Pictures;

/// A simulated module, driven by wire levels and their times.
///
/// This is the level at which recordings and emulators connect. Firmware written against
/// `embedded-hal` uses [`Sim`](crate::Sim), which wraps one of these. Memory use does not grow with
/// the length of a run, unless the [log](Self::start_log) is on and never taken.
///
/// ```
/// use glcd_sim::{Kind, Lcd, Level::{High, Low}, Module, Time, Wire};
///
/// let mut lcd = Lcd::new(Module::ks0108(64, 64).with_chip(&[], (0, 0), 64));
/// lcd.tie(Wire::Rw, Low);
/// lcd.tie(Wire::Rst, High);
/// lcd.apply(Time::ZERO, Wire::DATA.map(|wire| (wire, High)));
/// lcd.apply(Time::ZERO, [(Wire::Rs, High), (Wire::E, Low)]);
/// lcd.apply(Time::from_ns(200), [(Wire::E, High)]);
/// lcd.apply(Time::from_ns(500), [(Wire::E, Low)]);
///
/// let report = lcd.report();
/// assert_eq!(report.count(Kind::StrobeWidth), 1);
/// assert_eq!(
///     report.groups()[0].to_string(),
///     "broken: strobe width, at 500 ns: 300 ns, needs at least 450 ns",
/// );
/// ```
pub struct Lcd {
    module: Module,
    chips: Chips,
    pub(crate) monitor: Monitor,
    /// A bit for each wire that the module has.
    connector: u32,
    /// The levels that the host drives, and those that reach the chips.
    driven: Pins,
    arriving: Pins,
    /// A bit for each wire that is strapped to a level.
    tied: u32,
    faults: Vec<Fault>,
    /// Gates on the board make the module's strobes from E, R/W, CS1 and CS2.
    pub(crate) is_behind_gates: bool,
    /// A recording's first sample is a state, not a set of edges.
    awaiting_first_sample: bool,
    /// Present from the start of a recording until traffic begins.
    chatter: Option<Box<Chatter>>,
    assumed_started: bool,
    was_reset: bool,
    contending: bool,
    pub(crate) backlight: f32,
    recorder: Option<Recorder>,
    steady: Option<Box<Steady>>,
}

impl Lcd {
    /// A module just powered up, with junk in its RAM and registers and every wire floating.
    pub fn new(module: impl Into<Module>) -> Self {
        let module = module.into();
        let mut monitor = Monitor::new(&module);
        let chips = Chips::power_up(&module, &mut monitor);
        let mut lcd = Self {
            chips,
            connector: monitor.wires.iter().fold(0, |all, wire| all | wire.bit()),
            module,
            monitor,
            driven: Pins::FLOATING,
            arriving: Pins::FLOATING,
            tied: 0,
            faults: Vec::new(),
            is_behind_gates: false,
            awaiting_first_sample: false,
            chatter: None,
            assumed_started: false,
            was_reset: false,
            contending: false,
            backlight: 1.0,
            recorder: None,
            steady: None,
        };
        lcd.settle();
        lcd
    }

    /// The module being simulated.
    ///
    /// See the example on [`report`](Self::report).
    pub fn module(&self) -> &Module {
        &self.module
    }

    /// The latest time that the module has been told of.
    ///
    /// See the example on [`report`](Self::report).
    pub fn now(&self) -> Time {
        self.monitor.now
    }

    /// Gives a wire a level that it is taken to have had all along, as when R/W is grounded.
    pub fn tie(&mut self, wire: Wire, level: Level) {
        // A recording that leaves RST out cannot show whether the board resets the module.
        self.was_reset |= wire == Wire::Rst && self.monitor.sample_period.is_some();
        self.tied |= wire.bit();
        self.driven.set(wire, level);
        self.settle();
    }

    fn settle(&mut self) {
        self.arriving = self.distorted(self.driven);
        self.was_reset |= !self.arriving.is_high(Wire::Rst);
        self.chips.settle(self.arriving, &mut self.monitor);
        self.record();
    }

    /// Changes wires at one instant. A time before [`now`](Self::now) counts as now, and wires that
    /// the module lacks are ignored.
    ///
    /// The order within one call does not matter: a change that coincides with a strobe's edge has no
    /// set-up or hold time, but the strobe gets the byte that was meant. Separate calls happen one
    /// after the other, even at the same time.
    pub fn apply(&mut self, at: Time, changes: impl IntoIterator<Item = (Wire, Level)>) {
        let mut driven = self.driven;
        for (wire, level) in changes {
            driven.set(wire, level);
        }
        self.advance(at);
        self.drive(driven);
    }

    #[inline]
    pub(crate) fn set(&mut self, wire: Wire, level: Level) {
        let mut driven = self.driven;
        driven.set(wire, level);
        if driven != self.driven {
            self.drive(driven);
        }
    }

    pub(crate) fn has(&self, wire: Wire) -> bool {
        self.connector & wire.bit() != 0
    }

    /// Whether the host drives this wire of the module: it is neither strapped nor left open.
    pub(crate) fn is_controlled(&self, wire: Wire) -> bool {
        self.has(wire) && self.tied & wire.bit() == 0 && self.driven(wire) != Level::Floating
    }

    /// What the host last put on a wire.
    pub(crate) fn driven(&self, wire: Wire) -> Level {
        self.driven.level(wire)
    }

    #[inline]
    pub(crate) fn wait(&mut self, span: Time) {
        self.advance(self.monitor.now + span);
    }

    #[inline]
    fn advance(&mut self, to: Time) {
        if self.recorder.is_some() {
            while let Some(change) = self.next_output_change().filter(|&change| change <= to) {
                self.monitor.now = change;
                self.record();
            }
        }
        self.monitor.now = self.monitor.now.max(to);
    }

    fn drive(&mut self, driven: Pins) {
        let newly_driven = self.driven.released & !driven.released & DATA;
        self.driven = driven;
        if std::mem::take(&mut self.awaiting_first_sample) {
            return self.settle();
        }
        let target = self.distorted(driven);
        if self.chatter.is_some() && self.skips_chatter(target) {
            return;
        }
        let changed = self.arriving.changes(target) & self.connector;
        if changed.is_power_of_two() {
            self.chips.change(self.arriving, target, &mut self.monitor);
        } else if changed != 0 {
            for wires in self.chips.decoder.order(target) {
                let next = self.arriving.taking(target, wires & changed);
                if next != self.arriving {
                    self.chips.change(self.arriving, next, &mut self.monitor);
                    self.arriving = next;
                }
            }
        }
        self.arriving = target;
        self.was_reset |= !target.is_high(Wire::Rst);
        if self.monitor.sample_period.is_none() && self.connector & DATA != 0 {
            self.check_contention(newly_driven != 0);
        }
        if self.steady.is_some() {
            self.check_flicker();
        }
        self.record();
    }

    fn distorted(&self, mut pins: Pins) -> Pins {
        if self.is_behind_gates {
            pins = pins.through_gates();
        }
        self.faults
            .iter()
            .for_each(|fault| fault.distort(&mut pins));
        if !self.module.has_reset_wire {
            pins.set(Wire::Rst, Level::High);
        }
        pins
    }
}

impl fmt::Debug for Lcd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lcd")
            .field("module", &self.module)
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}
