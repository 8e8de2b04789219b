//! Things that can be made to go wrong with a module.

use crate::wire::Pins;
use crate::{Level, Time, Wire};

/// A defect in the module or its wiring. See [`Lcd::inject`](crate::Lcd::inject).
///
/// ```
/// use glcd::prelude::*;
/// use glcd_sim::{Fault, Sim, Wire};
///
/// let sim = Sim::new(&profiles::GDM12864A);
/// sim.lcd().inject(Fault::Bridged(Wire::Db2, Wire::Db3));
///
/// let lcd = Ks0108::new(&profiles::GDM12864A, sim.readable_parallel());
/// let verdict = Screen::new(lcd, PageFrame::<128>::new()).self_test();
/// assert_eq!(verdict.unwrap_err().to_string(), "wiring fault: DB2 is bridged to DB3");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// A wire stays at one level, whoever drives it. `Stuck(Wire::Rst, Level::Low)` holds the module
    /// in reset, and [`Level::Floating`] is a broken wire.
    Stuck(Wire, Level),
    /// Two wires touch, and low wins.
    Bridged(Wire, Wire),
    /// This chip, counted from 0, neither listens, answers nor shows anything.
    DeadChip(usize),
    /// The board holds its own reset, so the module ignores the bus for this long after power comes.
    SlowPowerUp(Time),
    /// The chip's SDA output is not connected: it listens on I2C, but never acknowledges.
    NoAcknowledge,
}

impl Fault {
    /// Turns the levels that are driven into the levels that arrive.
    pub(crate) fn distort(self, pins: &mut Pins) {
        match self {
            Self::Stuck(wire, level) => pins.set(wire, level),
            Self::Bridged(a, b) => {
                let levels = [pins.level(a), pins.level(b)];
                let strongest = [Level::Low, Level::Unknown, Level::High, Level::PulledUp]
                    .into_iter()
                    .find(|level| levels.contains(level))
                    .unwrap_or(Level::Floating);
                pins.set(a, strongest);
                pins.set(b, strongest);
            }
            Self::DeadChip(_) | Self::SlowPowerUp(_) | Self::NoAcknowledge => {}
        }
    }
}

/// A register inside a chip, to read or to corrupt. A flag is 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Register {
    /// Whether the display is on.
    DisplayOn,
    /// The RAM line that is scanned first.
    StartLine,
    /// The page address.
    Page,
    /// The column address.
    Column,
    /// Whether the segments are reversed (ADC).
    SegmentsReversed,
    /// Whether the commons are scanned in reverse.
    CommonsReversed,
    /// Whether dots are inverted.
    Inverted,
    /// Whether every dot is forced on.
    AllPointsOn,
    /// The bias setting.
    Bias,
    /// Booster, regulator and follower, as bits 2, 1 and 0.
    PowerControl,
    /// The regulator's resistor ratio, 0 to 7.
    Ratio,
    /// The electronic volume, 0 to 63.
    Volume,
    /// The booster ratio, 0 to 3.
    Booster,
    /// Whether read-modify-write is in force.
    ReadModifyWrite,
    /// Whether a sleep command has put the chip to sleep.
    SleepMode,
    /// Whether a factory test mode is in force.
    TestMode,
    /// A register that only one family has, by its name.
    Own(&'static str),
}

impl Register {
    /// Every register but the [`Own`](Self::Own) ones. [`Lcd::registers`](crate::Lcd::registers) lists a module's.
    pub const ALL: &[Self] = &[
        Self::DisplayOn,
        Self::StartLine,
        Self::Page,
        Self::Column,
        Self::SegmentsReversed,
        Self::CommonsReversed,
        Self::Inverted,
        Self::AllPointsOn,
        Self::Bias,
        Self::PowerControl,
        Self::Ratio,
        Self::Volume,
        Self::Booster,
        Self::ReadModifyWrite,
        Self::SleepMode,
        Self::TestMode,
    ];
}
