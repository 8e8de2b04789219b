//! The timing of one parallel bus cycle.

use embedded_hal::delay::DelayNs;

use crate::units::Nanoseconds;

/// A data sheet's limits for a parallel bus. The strobe is E, /WR or /RD.
///
/// ```
/// use glcd::{st7565::St7565Spec, units::Nanoseconds};
///
/// let timing = St7565Spec::PARALLEL_TIMING;
/// let strobe = timing.strobe().unwrap();
/// assert!(strobe.setup().0 + strobe.active().0 + strobe.hold().0 >= timing.cycle.0);
///
/// let slower = strobe.at_least(Nanoseconds(1000), Nanoseconds(1000));
/// assert_eq!(slower.active(), Nanoseconds(1000));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParallelTiming {
    /// The least time from one strobe to the next.
    pub cycle: Nanoseconds,
    /// The least time that the strobe is active.
    pub active: Nanoseconds,
    /// The least time that it is inactive.
    pub inactive: Nanoseconds,
    /// The longest that an edge may take. It is added to every phase.
    pub edge: Nanoseconds,
    /// The least time from RS, R/W and the selects to the start of the strobe.
    pub address_setup: Nanoseconds,
    /// The least time from written data to the end of the strobe.
    pub data_setup: Nanoseconds,
    /// The least time that all lines must be left alone after the strobe.
    pub hold: Nanoseconds,
    /// The longest from the start of the strobe to valid read data.
    pub access: Nanoseconds,
}

/// The three waits of a bus cycle: set the lines, `setup`, strobe, `active`, release, `hold`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Strobe {
    pub(super) setup: u16,
    pub(super) active: u16,
    pub(super) hold: u16,
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}

impl ParallelTiming {
    /// The shortest cycle that keeps every limit even if pins change in no time.
    /// `None` if a phase would last over 65 µs.
    ///
    /// See the example on [`ParallelTiming`].
    pub const fn strobe(&self) -> Option<Strobe> {
        let edge = self.edge.0;
        let hold = self.hold.0.saturating_add(edge);
        let active = max(self.active.0, max(self.data_setup.0, self.access.0)).saturating_add(edge);
        let inactive = max(
            self.inactive.0.saturating_add(edge),
            self.cycle.0.saturating_sub(active),
        );
        let setup = max(
            self.address_setup.0.saturating_add(edge),
            inactive.saturating_sub(hold),
        );
        if max(setup, max(active, hold)) > u16::MAX as u32 {
            return None;
        }
        Some(Strobe {
            setup: setup as u16,
            active: active as u16,
            hold: hold as u16,
        })
    }
}

impl Strobe {
    /// No waits, for a driver that has only a serial bus.
    pub const NONE: Self = Self {
        setup: 0,
        active: 0,
        hold: 0,
    };

    /// The wait before the strobe.
    ///
    /// See the example on [`ParallelTiming`].
    #[inline]
    pub const fn setup(self) -> Nanoseconds {
        Nanoseconds(self.setup as u32)
    }

    /// The width of the strobe.
    ///
    /// See the example on [`ParallelTiming`].
    #[inline]
    pub const fn active(self) -> Nanoseconds {
        Nanoseconds(self.active as u32)
    }

    /// The wait after the strobe.
    ///
    /// See the example on [`ParallelTiming`].
    #[inline]
    pub const fn hold(self) -> Nanoseconds {
        Nanoseconds(self.hold as u32)
    }

    /// The same cycle, with a strobe of at least `active` and at least `inactive` between strobes.
    /// Phases are capped at 65 µs.
    ///
    /// See the example on [`ParallelTiming`].
    #[must_use]
    pub fn at_least(self, active: Nanoseconds, inactive: Nanoseconds) -> Self {
        let capped = |time: u32| u16::try_from(time).unwrap_or(u16::MAX);
        Self {
            setup: self
                .setup
                .max(capped(inactive.0.saturating_sub(self.hold.into()))),
            active: self.active.max(capped(active.0)),
            hold: self.hold,
        }
    }
}

/// A delay that adds a fixed time to every wait.
///
/// Use it for long wires, level shifters and open-drain lines. It also makes a tick-based delay safe,
/// with one tick as `extra`, though a [`CycleDelay`](super::CycleDelay) is much faster.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use glcd::{bus::Margin, units::Nanoseconds};
///
/// # let sim = glcd_sim::Sim::new(&glcd::profiles::GDM12864A);
/// # let delay = sim.delay();
/// let mut delay = Margin { delay, extra: Nanoseconds(200) };
/// delay.delay_ns(450);
/// assert_eq!(sim.counters().elapsed.as_ns(), 650);
/// ```
#[derive(Clone, Debug)]
pub struct Margin<D> {
    /// The delay underneath.
    pub delay: D,
    /// What is added to each wait.
    pub extra: Nanoseconds,
}

impl<D: DelayNs> DelayNs for Margin<D> {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns.saturating_add(self.extra.0));
    }
}

#[cfg(feature = "async")]
impl<D: embedded_hal_async::delay::DelayNs> embedded_hal_async::delay::DelayNs for Margin<D> {
    async fn delay_ns(&mut self, ns: u32) {
        self.delay.delay_ns(ns.saturating_add(self.extra.0)).await;
    }
}
