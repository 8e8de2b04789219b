//! A quadrature encoder.

use crate::{Event, Instant, Millis};

/// Turns the levels of a rotary encoder's two pins into [`Event::Turn`].
///
/// It follows the whole quadrature cycle, so contact bounce cancels itself and needs no delay.
///
/// ```
/// use glcd_ui::{Encoder, Event, Instant};
///
/// let mut knob = Encoder::new();
/// let levels = [(false, true), (false, false), (true, false), (true, true)];
/// let events = levels.map(|(a, b)| knob.update(a, b, Instant(0)));
/// assert_eq!(events, [None, None, None, Some(Event::Turn(1))]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Encoder {
    /// The place in the cycle, from 0 with both pins high.
    phase: u8,
    /// Edges since the last resting place, clockwise.
    edges: i8,
    /// The direction and the time of the last click.
    last_click: (i8, Instant),
    half_step: bool,
    steady: bool,
}

impl Encoder {
    /// An encoder with one click for each cycle, such as an EC11 with 20 of each.
    pub const fn new() -> Self {
        Self {
            phase: 0,
            edges: 0,
            last_click: (0, Instant(0)),
            half_step: false,
            steady: false,
        }
    }

    /// For an encoder with two clicks for each cycle, which rests with both pins high or both low.
    #[must_use]
    pub const fn half_step(mut self) -> Self {
        self.half_step = true;
        self
    }

    /// Makes every click count as 1, however fast the knob spins.
    #[must_use]
    pub const fn without_acceleration(mut self) -> Self {
        self.steady = true;
        self
    }

    /// Takes the pins' levels, true for high. Call it at every edge, or about every millisecond.
    ///
    /// `a` changes first in a clockwise turn. If the knob works backwards, swap the two.
    pub fn update(&mut self, a: bool, b: bool, now: Instant) -> Option<Event> {
        let phase = match (a, b) {
            (true, true) => 0u8,
            (false, true) => 1,
            (false, false) => 2,
            (true, false) => 3,
        };
        let before = core::mem::replace(&mut self.phase, phase);
        self.edges = self
            .edges
            .saturating_add(match phase.wrapping_sub(before) % 4 {
                1 => 1,
                3 => -1,
                // An edge was missed, so the knob is spinning: it has kept its direction.
                2 => 2 * self.edges.signum(),
                _ => 0,
            });
        if phase != 0 && !(self.half_step && phase == 2) {
            return None;
        }
        let edges = core::mem::take(&mut self.edges);
        (edges.unsigned_abs() >= 2).then(|| self.click(edges.signum(), now))
    }

    fn click(&mut self, direction: i8, now: Instant) -> Event {
        let (last_direction, then) = core::mem::replace(&mut self.last_click, (direction, now));
        let size = match now.since(then) {
            _ if self.steady || direction != last_direction => 1,
            Millis(..20) => 10,
            Millis(20..40) => 5,
            Millis(40..70) => 2,
            _ => 1,
        };
        Event::Turn(direction * size)
    }
}
