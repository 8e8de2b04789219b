//! One push button.

use crate::{Event, Instant, Millis};

/// A level counts once it has lasted this long.
const SETTLE: Millis = Millis(20);
const LONG_PRESS: Millis = Millis(600);
const FIRST_REPEAT: Millis = Millis(400);
const SLOWEST_REPEAT: Millis = Millis(150);
const FASTEST_REPEAT: Millis = Millis(20);

/// Debounces a button, and tells a tap from a long press or repeats it.
///
/// ```
/// use glcd_ui::{Button, Event, Instant};
///
/// let mut button = Button::new(Event::Select).with_long_press(Event::Back);
/// let events: Vec<_> = (0..1000).filter_map(|time| button.update(time < 900, Instant(time))).collect();
/// assert_eq!(events, [Event::Back]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Button {
    tap: Event,
    hold: Hold,
    /// A tap counts at its end, as until then it may become something else.
    taps_on_release: bool,
    level: bool,
    level_since: Instant,
    is_down: bool,
    /// This press has had its effect, so its end is not a tap.
    is_spent: bool,
    /// The wait for the next event of a held button.
    wait: Millis,
    waiting_since: Instant,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Hold {
    Nothing,
    Once(Event),
    Repeat,
}

impl Button {
    /// A button that gives `event` as it goes down.
    pub const fn new(event: Event) -> Self {
        Self {
            tap: event,
            hold: Hold::Nothing,
            taps_on_release: false,
            level: false,
            level_since: Instant(0),
            is_down: false,
            is_spent: false,
            wait: Millis::NEVER,
            waiting_since: Instant(0),
        }
    }

    /// Gives `event` once the button has been held for 600 ms. A shorter press gives the button's
    /// own event, at its release. This replaces `with_repeat`.
    #[must_use]
    pub const fn with_long_press(mut self, event: Event) -> Self {
        self.hold = Hold::Once(event);
        self.tapping_on_release()
    }

    /// Repeats the event after 400 ms, ever faster, up to 50 times a second. This replaces
    /// `with_long_press`.
    #[must_use]
    pub const fn with_repeat(mut self) -> Self {
        self.hold = Hold::Repeat;
        self.taps_on_release = false;
        self
    }

    pub(super) const fn tapping_on_release(mut self) -> Self {
        self.taps_on_release = true;
        self
    }

    /// Takes the button's state. Call it every few milliseconds, or else at each edge and when
    /// [`due_in`](Self::due_in) has passed.
    pub fn update(&mut self, is_pressed: bool, now: Instant) -> Option<Event> {
        self.sample(is_pressed, now);
        self.poll(now)
    }

    /// How soon `update` must be called again, if the pin does not change.
    pub fn due_in(&self, now: Instant) -> Millis {
        if self.level == self.is_down {
            now.left_of(self.wait, self.waiting_since)
        } else {
            now.left_of(SETTLE, self.level_since)
        }
    }

    pub(super) fn sample(&mut self, is_pressed: bool, now: Instant) {
        if is_pressed != self.level {
            (self.level, self.level_since) = (is_pressed, now);
        }
    }

    /// Makes the present press give nothing more.
    pub(super) fn cancel(&mut self) {
        (self.is_spent, self.wait) = (true, Millis::NEVER);
    }

    pub(super) fn is_down(&self) -> bool {
        self.is_down
    }

    pub(super) fn poll(&mut self, now: Instant) -> Option<Event> {
        if self.due_in(now) > Millis(0) {
            return None;
        }
        self.waiting_since = now;
        if self.level == self.is_down {
            return Some(self.held());
        }
        self.is_down = self.level;
        if !self.is_down {
            self.wait = Millis::NEVER;
            return (!self.is_spent).then_some(self.tap);
        }
        self.wait = match self.hold {
            Hold::Nothing => Millis::NEVER,
            Hold::Once(_) => LONG_PRESS,
            Hold::Repeat => FIRST_REPEAT,
        };
        self.is_spent = !self.taps_on_release;
        self.is_spent.then_some(self.tap)
    }

    fn held(&mut self) -> Event {
        if let Hold::Once(event) = self.hold {
            self.cancel();
            return event;
        }
        self.is_spent = true;
        self.wait = Millis(self.wait.0 - self.wait.0 / 16)
            .min(SLOWEST_REPEAT)
            .max(FASTEST_REPEAT);
        self.tap
    }
}
