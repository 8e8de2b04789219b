//! A delay on the virtual clock.

use super::executor::yield_now;
use crate::{Sim, Time};

/// Once a delay has seen other work, that work may yield this often without touching the board
/// before the delay takes the board to be idle.
const IDLE_POLLS: u32 = 8;

/// A delay on the virtual clock, which takes no real time.
///
/// A blocking delay moves the clock on by exactly the time asked for. An async one ends when the
/// clock reaches its deadline, and moves the clock only while nothing else on the board does. So it
/// can run beside other futures, as a timeout or a ticker.
#[derive(Clone, Debug)]
pub struct Delay(Sim, Option<Time>);

impl Delay {
    /// Counts whole ticks from the start of the one under way, as embassy's delay does, so that it
    /// can return up to a tick early.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use glcd_sim::{Sim, Time};
    ///
    /// let sim = Sim::new(&glcd::profiles::GDM12864A);
    /// sim.delay().delay_ns(900);
    /// sim.delay().with_tick(Time::from_ns(1000)).delay_ns(450);
    /// assert_eq!(sim.counters().elapsed, Time::from_ns(1000));
    /// ```
    #[must_use]
    pub fn with_tick(self, tick: Time) -> Self {
        Self(self.0, Some(tick).filter(|&tick| tick > Time::ZERO))
    }

    /// How long a wait that begins now really lasts.
    fn span(&self, ns: u32) -> Time {
        let asked = Time::from_ns(ns.into());
        self.1.map_or(asked, |tick| {
            let (tick, now) = (tick.as_ps(), self.0.wires().board.now().as_ps());
            Time::from_ps(
                asked
                    .as_ps()
                    .next_multiple_of(tick)
                    .saturating_sub(now % tick),
            )
        })
    }
}

impl Sim {
    /// A blocking and async delay.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use glcd_sim::{Sim, Time};
    ///
    /// let sim = Sim::new(&glcd::profiles::GDM12864A);
    /// sim.delay().delay_ms(250);
    /// assert_eq!(sim.counters().elapsed, Time::from_ms(250));
    /// ```
    pub fn delay(&self) -> Delay {
        Delay(self.clone(), None)
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        let span = self.span(ns);
        let mut wires = self.0.wires();
        wires.lcd().monitor.counters.delays += 1;
        wires.board.activity += 1;
        wires.wait(span);
    }
}

/// An entry in the board's deadlines, for as long as a delay runs.
struct Timer<'a> {
    sim: &'a Sim,
    deadline: Time,
}

impl<'a> Timer<'a> {
    fn start(sim: &'a Sim, span: Time) -> Self {
        let board = &mut sim.wires().board;
        let deadline = board.now() + span;
        board.deadlines.push(deadline);
        board.activity += 1;
        Self { sim, deadline }
    }
}

impl Drop for Timer<'_> {
    fn drop(&mut self) {
        let board = &mut self.sim.wires().board;
        if let Some(index) = board.deadlines.iter().position(|&at| at == self.deadline) {
            board.deadlines.swap_remove(index);
        }
        board.activity += 1;
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        let timer = Timer::start(&self.0, self.span(ns));
        let mut patience = 0;
        loop {
            let seen = self.0.wires().board.activity;
            // Dropped here at first, it has not waited at all: the worst case for what comes next.
            yield_now().await;
            let board = &mut self.0.wires().board;
            if board.activity != seen {
                patience = IDLE_POLLS;
            } else if patience > 0 {
                patience -= 1;
            } else if board.now() < timer.deadline {
                board.skip_to_next_deadline();
            }
            if board.now() >= timer.deadline {
                break;
            }
        }
        self.0.lcd().monitor.counters.delays += 1;
    }
}
