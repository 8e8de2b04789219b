//! A keypad of two to five keys.

use crate::{Button, Event, Instant, Millis};

const UP: Button = Button::new(Event::Up).with_repeat();
const DOWN: Button = Button::new(Event::Down).with_repeat();
const SELECT_OR_BACK: Button = Button::new(Event::Select).with_long_press(Event::Back);

/// Two to five debounced keys. The arrows repeat.
///
/// | `N` | The keys, in order | `Select` | `Back` |
/// |---|---|---|---|
/// | 2 | Up, down | Tap both | Hold both |
/// | 3 | Up, down, select | Tap select | Hold select |
/// | 4 | Up, down, select, back | Select | Back |
/// | 5 | Up, down, select, left, right | Tap select | Hold select |
///
/// For any other arrangement, use a [`Button`] for each key.
///
/// ```
/// use glcd_ui::{Event, Instant, Keys};
///
/// let mut keys = Keys::<3>::new();
/// assert_eq!(keys.update([false, true, false], Instant(0)), None);
/// assert_eq!(keys.update([false, true, false], Instant(20)), Some(Event::Down));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keys<const N: usize> {
    /// With two keys, the third is both together.
    buttons: [Button; 5],
}

impl<const N: usize> Default for Keys<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> Keys<N> {
    /// No key is down. Any `N` but 2 to 5 fails the build.
    pub const fn new() -> Self {
        const { assert!(2 <= N && N <= 5, "`Keys` takes two to five keys") };
        let mut buttons = [
            UP,
            DOWN,
            SELECT_OR_BACK,
            Button::new(Event::Left).with_repeat(),
            Button::new(Event::Right).with_repeat(),
        ];
        if N == 2 {
            buttons[0] = UP.tapping_on_release();
            buttons[1] = DOWN.tapping_on_release();
        } else if N == 4 {
            buttons[2] = Button::new(Event::Select);
            buttons[3] = Button::new(Event::Back);
        }
        Self { buttons }
    }

    /// Takes each key's state, true for pressed. Call it every few milliseconds, or else at each
    /// edge and when [`due_in`](Self::due_in) has passed.
    pub fn update(&mut self, pressed: [bool; N], now: Instant) -> Option<Event> {
        for (button, is_pressed) in self.buttons.iter_mut().zip(pressed) {
            button.sample(is_pressed, now);
        }
        let [up, down, both, ..] = &mut self.buttons;
        if let [a, b] = *pressed.as_slice() {
            // Two fingers never lift together, so the chord lasts until both have.
            both.sample(if both.is_down() { a || b } else { a && b }, now);
            if both.is_down() {
                up.cancel();
                down.cancel();
            }
        }
        self.buttons.iter_mut().find_map(|button| button.poll(now))
    }

    /// How soon `update` must be called again, if no pin changes.
    pub fn due_in(&self, now: Instant) -> Millis {
        let waits = self.buttons.iter().map(|button| button.due_in(now));
        waits.fold(Millis::NEVER, Millis::min)
    }
}
