//! The oven's settings, and the menu that is bound to them.

use glcd::ui::{Choice, Format, Item, Number, Readout, Switch, TextLine, field};

use crate::strings::*;

pub const CELSIUS: Format = Format::new(1, "°C");

/// Temperatures are in tenths of a degree.
#[derive(Default)]
pub struct State {
    pub temperature: i16,
    pub target: i16,
    pub offset: i16,
    pub gain: i16,
    pub integral_seconds: i16,
    pub name: heapless::String<16>,
    pub language: usize,
    /// Levels above the module's own.
    pub contrast: i16,
    pub beeper: bool,
    pub volume: i16,
    pub fan: bool,
}

impl State {
    pub fn new(temperature: i16) -> Self {
        let mut state = Self::default();
        (state.temperature, state.target) = (temperature, 2200);
        (state.gain, state.integral_seconds) = (20, 30);
        (state.beeper, state.volume) = (true, 3);
        _ = state.name.push_str("SAC305");
        state
    }
}

#[derive(Clone, Copy)]
pub struct Reset;

#[rustfmt::skip]
pub const ITEMS: &[Item<State, Reset>] = &[
    Item::new(TARGET, &Number::new(field!(State, target), 500..=2600).with_step(5).with_format(CELSIUS)),
    Item::submenu(PID, &[
        Item::new(GAIN, &Number::new(field!(State, gain), 1..=99).with_format(Format::new(1, ""))),
        Item::new(INTEGRAL, &Number::new(field!(State, integral_seconds), 5..=600).with_format(Format::new(0, SECONDS))),
        Item::new(TEMPERATURE, &Readout::number(|state: &State| state.temperature, CELSIUS)),
        Item::back(BACK),
    ]),
    Item::new(NAME, &TextLine::new(field!(State, name), ALPHABET)),
    Item::new(LANGUAGE, &Choice::new(field!(State, language), LANGUAGES)),
    Item::new(CONTRAST, &Number::new(field!(State, contrast), -10..=10).live()),
    Item::new(BEEPER, &Switch::new(field!(State, beeper))),
    Item::new(VOLUME, &Number::new(field!(State, volume), 1..=5)).enabled_if(|state| state.beeper),
    Item::new(FAN, &Switch::new(field!(State, fan))),
    Item::new(OFFSET, &Number::new(field!(State, offset), -50..=50).with_format(CELSIUS)),
    Item::action(RESET, Reset),
    Item::back(BACK),
];
