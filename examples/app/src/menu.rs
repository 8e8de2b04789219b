//! The settings menu.

use core::convert::Infallible;

use glcd::prelude::*;
use glcd::text::ProportionalFont;
use glcd::ui::{self, Choice, Event, Instant, Item, Theme, Ui, field};
use glcd_macros::font;

// X11's Helvetica, under Adobe's and Digital's licence: see the README.
const FONT: ProportionalFont = font!(u8g2 = "helvR08_tf", ranges = [' '..='~'], text = "°çñ");

/// Each setting's label, and its choices: a value and its name.
#[rustfmt::skip]
const SETTINGS: [(&str, &[(u16, &str)]); 6] = [
    ("Temperature", &[(72, "72 °C"), (76, "76 °C"), (80, "80 °C"), (64, "64 °C"), (68, "68 °C")]),
    ("Fan speed", &[(1450, "1450 rpm"), (2100, "2100 rpm"), (800, "800 rpm")]),
    ("Backlight", &[(0, "Auto"), (1, "On"), (2, "Off")]),
    ("Language", &[(0, "English"), (1, "Español"), (2, "Français")]),
    ("Frost protection", &[(1, "On"), (0, "Off")]),
    ("Night-time set-back", &[(0, "Off"), (22, "22:00"), (23, "23:00")]),
];

macro_rules! items {
    ($($row:literal),+) => {
        [$(Item::new(SETTINGS[$row].0, &Choice::new(field!(Menu, values[$row]), SETTINGS[$row].1))),+]
    };
}

const ITEMS: [Item<Menu>; SETTINGS.len()] = items![0, 1, 2, 3, 4, 5];

/// An arrow key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Key {
    /// To the row above.
    Up,
    /// To the row below.
    Down,
    /// To the row's previous choice.
    Left,
    /// To the row's next choice.
    Right,
}

/// A list of settings, with one row selected.
///
/// ```
/// use glcd_app::{Key, Menu};
///
/// let mut menu = Menu::default();
/// menu.press(Key::Down);
/// menu.press(Key::Right);
/// assert_eq!(menu.selected(), ("Fan speed", "2100 rpm"));
///
/// let mut glass = glcd_sim::Glass::blank(128, 64);
/// let Ok(()) = menu.draw(&mut glass);
/// assert!(!glass.is_blank());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Menu {
    row: usize,
    values: [u16; SETTINGS.len()],
}

impl Default for Menu {
    fn default() -> Self {
        Self {
            row: 0,
            values: SETTINGS.map(|(_, choices)| choices[0].0),
        }
    }
}

impl Menu {
    /// Moves the selection or changes its value. Both wrap round.
    pub fn press(&mut self, key: Key) {
        match key {
            Key::Up => self.row = (self.row + ITEMS.len() - 1) % ITEMS.len(),
            Key::Down => self.row = (self.row + 1) % ITEMS.len(),
            Key::Left => _ = self.widget().handle(Event::Left, self),
            Key::Right => _ = self.widget().handle(Event::Right, self),
        }
    }

    /// The selected row's label and value.
    pub fn selected(&self) -> (&'static str, &'static str) {
        let (label, choices) = SETTINGS[self.row];
        let choice = choices
            .iter()
            .find(|choice| choice.0 == self.values[self.row]);
        (label, choice.map_or("", |choice| choice.1))
    }

    /// Draws the menu on a blank surface.
    pub fn draw(&self, surface: &mut impl Surface) -> Result<(), Infallible> {
        Ui::new(Theme::new(&FONT)).draw(surface, Instant(0), &self.widget().view(self))
    }

    /// The temperature to hold, in whole degrees.
    pub(crate) fn target_celsius(&self) -> i32 {
        self.values[0].into()
    }

    /// It is made for each call, because this type is `Copy` and a `ui::Menu` is not.
    fn widget(&self) -> ui::Menu<'static, Self> {
        let mut menu = ui::Menu::new("Settings", &ITEMS);
        menu.select(self.row);
        menu
    }
}
