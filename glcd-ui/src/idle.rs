//! Dimming, shifting and sleeping, against burn-in.

use crate::pane::area;
use crate::{Event, Instant, Millis, Pane, Widget};

/// The picture moves about once a minute. As a power of two, it stays in step when the clock wraps.
const SHIFT_PERIOD: u32 = 1 << 16;

/// How the display should be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Power {
    /// At its usual brightness.
    Awake,
    /// With less backlight, or less contrast on an OLED.
    Dimmed,
    /// Off.
    Asleep,
}

/// Says when to dim the display and when to put it to sleep, and swallows the event that wakes it.
///
/// ```
/// use glcd_ui::{Event, Idle, Instant, Millis, Power};
///
/// let mut idle = Idle::new(Millis::seconds(30), Millis::seconds(300), Instant(0));
/// assert_eq!(idle.update(Instant(30_000)), Some(Power::Dimmed));
/// assert_eq!(idle.update(Instant(300_000)), Some(Power::Asleep));
///
/// assert_eq!(idle.filter(Event::Select, Instant(400_000)), None);
/// assert_eq!(idle.update(Instant(400_000)), Some(Power::Awake));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Idle {
    dim_after: Millis,
    sleep_after: Millis,
    last_input: Instant,
    /// What `update` last gave.
    power: Power,
    /// There has been input since `update` was last called.
    is_woken: bool,
}

impl Idle {
    /// Both times count from the last input, which is now. Either may be [`Millis::NEVER`].
    pub const fn new(dim_after: Millis, sleep_after: Millis, now: Instant) -> Self {
        Self {
            dim_after,
            sleep_after,
            last_input: now,
            power: Power::Awake,
            is_woken: false,
        }
    }

    /// Notes an event, and gives it back unless the display is asleep.
    pub fn filter(&mut self, event: Event, now: Instant) -> Option<Event> {
        self.wake(now);
        (self.power != Power::Asleep).then_some(event)
    }

    /// Starts the wait again with no event, as for an alarm.
    pub fn wake(&mut self, now: Instant) {
        (self.last_input, self.is_woken) = (now, true);
    }

    /// Gives the display's new state, if it must change.
    pub fn update(&mut self, now: Instant) -> Option<Power> {
        let has_passed = |wait| now.left_of(wait, self.last_input) == Millis(0);
        // Only input leads back, so a clock that wraps round wakes nothing.
        let from = if self.is_woken {
            Power::Awake
        } else {
            self.power
        };
        let power = match from {
            _ if has_passed(self.sleep_after) => Power::Asleep,
            Power::Awake if has_passed(self.dim_after) => Power::Dimmed,
            power => power,
        };
        self.is_woken = false;
        (core::mem::replace(&mut self.power, power) != power).then_some(power)
    }

    /// The state that `update` last gave. There is no need to draw while it is `Asleep`.
    pub fn power(&self) -> Power {
        self.power
    }

    /// How soon `update` must be called again, if there is no input.
    pub fn due_in(&self, now: Instant) -> Millis {
        let wait = match self.power {
            _ if self.is_woken => Millis(0),
            Power::Awake => self.dim_after.min(self.sleep_after),
            Power::Dimmed => self.sleep_after,
            Power::Asleep => Millis::NEVER,
        };
        now.left_of(wait, self.last_input)
    }

    /// A widget that moves `widget` by one dot about every minute, round a square.
    ///
    /// The widget gets one row and one column less, so that none of it is lost.
    pub fn shifted(widget: &dyn Widget) -> impl Widget {
        move |pane: &mut Pane<'_>| {
            let time = pane.now().0;
            let corner = (time / SHIFT_PERIOD % 4) as i32;
            let (x, y) = ((corner ^ corner >> 1) & 1, corner >> 1);
            pane.redraw_in(Millis(SHIFT_PERIOD - time % SHIFT_PERIOD));
            pane.place(&area(x, y, pane.width - 1, pane.height - 1), widget);
        }
    }
}
