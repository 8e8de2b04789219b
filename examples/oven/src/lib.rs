//! A reflow oven's screens, for any glass. The temperature comes from a model, not a sensor.
#![no_std]

mod settings;
mod strings;

use glcd::text::ProportionalFont;
use glcd::{Error, prelude::*, ui::*};
use glcd_macros::font;

use settings::{CELSIUS, ITEMS, Reset, State};
use strings::*;

// The digits and the point, the letters, and the degree sign.
const TEXT: ProportionalFont = font!(
    u8g2 = "6x12_tn",
    mono = "iso_8859_5::FONT_6X10",
    mono = "iso_8859_1::FONT_6X10",
    ranges = [' '..='z', '°'],
    text_file = "src/strings.rs",
);
const SMALL: ProportionalFont = font!(mono = "FONT_4X6", text = "-.0123456789");
const LARGE: ProportionalFont = font!(u8g2 = "helvB14_tf", text = "-.0123456789°C");
const THEME: Theme = Theme::new(&TEXT).with_small(&SMALL).with_large(&[&LARGE]);

const FLAME: Bitmap = Bitmap::checked(6, 7, &[0x30, 0x7c, 0x4f, 0x5e, 0x78, 0x34]);
const BELL: Bitmap = Bitmap::checked(7, 7, &[0x20, 0x3c, 0x3e, 0x7f, 0x3e, 0x3c, 0x20]);
const SAMPLE_TIME: Millis = Millis::seconds(1);

/// The whole application.
pub struct Oven {
    state: State,
    history: History<60>,
    sampled: Instant,
    menu: Menu<'static, State, Reset>,
    is_in_menu: bool,
    dialog: Option<Dialog<'static>>,
    idle: Idle,
    ui: Ui<'static>,
}

impl Oven {
    /// A cold oven that starts to heat.
    pub fn new(now: Instant) -> Self {
        Self {
            state: State::new(215),
            history: History::new(),
            sampled: now,
            menu: Menu::new(SETTINGS, ITEMS),
            is_in_menu: false,
            dialog: None,
            idle: Idle::new(Millis::NEVER, Millis::seconds(600), now),
            ui: Ui::new(THEME),
        }
    }

    /// Acts on the knob or the button.
    pub fn handle(&mut self, event: Event, now: Instant) {
        self.ui.note_input();
        let Some(event) = self.idle.filter(event, now) else {
            return;
        };
        if let Some(dialog) = &mut self.dialog {
            match dialog.handle(event) {
                Response::Action(true) => {
                    self.state = State::new(self.state.temperature);
                    self.dialog = Some(Dialog::notice(ERASED, now, Millis::seconds(2)));
                }
                Response::Action(false) | Response::Closed => self.dialog = None,
                _ => {}
            }
        } else if self.is_in_menu {
            match self.menu.handle(event, &mut self.state) {
                Response::Action(Reset) => self.dialog = Some(Dialog::question(ERASE, YES, NO)),
                Response::Closed => self.is_in_menu = false,
                _ => {}
            }
        } else {
            self.is_in_menu = event == Event::Select;
        }
        self.ui.set_theme(THEME.with_language(self.state.language));
    }

    /// Does whatever is due: a sample, sleep or waking, a new contrast, a redraw.
    pub fn update<D: PageDisplay>(
        &mut self,
        screen: &mut Screen<D, impl Buffer>,
        now: Instant,
    ) -> Result<(), Error<D::HalError>> {
        let state = &mut self.state;
        if now.since(self.sampled) >= SAMPLE_TIME {
            state.temperature += ((state.target + state.offset - state.temperature) >> 3).min(60);
            self.history.push(state.temperature.into());
            self.sampled = now;
            self.ui.request_redraw();
        }
        match self.idle.update(now) {
            Some(Power::Asleep) => screen.sleep()?,
            Some(_) => screen.wake()?,
            None => {}
        }
        if let Some(range) = screen.capabilities().contrast {
            let level = range
                .default
                .saturating_add_signed(state.contrast as i8)
                .min(range.max);
            if screen.contrast() != Some(level) {
                screen.set_contrast(level)?;
            }
        }
        if self.idle.power() == Power::Asleep || !self.ui.needs_redraw(now) {
            return Ok(());
        }
        self.dialog.take_if(|dialog| dialog.has_expired(now));

        let is_heating = state.target > state.temperature;
        let icons = [is_heating.then_some(&FLAME), state.beeper.then_some(&BELL)];
        let reading = Reading::new(state.temperature, CELSIUS);
        let progress = ProgressBar::new(state.temperature as u32, state.target as u32);
        let chart = Chart::new(&self.history, CELSIUS).with_target(state.target.into());
        let bar = StatusBar::new(RUNNING, &icons);
        let status = Column([&reading, &progress, &chart, &bar]);
        let menu = self.menu.view(state);
        let shown: &dyn Widget = match &self.dialog {
            Some(dialog) => dialog,
            None if self.is_in_menu => &menu,
            None => &status,
        };
        let sent = screen.render(|canvas| self.ui.draw(canvas, now, shown));
        sent.inspect_err(|_| self.ui.request_redraw())
    }
}
