//! A small application's settings and menu, and ways to look at a picture.

use embedded_graphics::prelude::*;
use glcd_core::DrawMode;
use glcd_macros::font;
use glcd_sim::Glass;
use glcd_text::ProportionalFont;
use glcd_text::fonts::iso_8859_1::{FONT_4X6, FONT_6X10};
use glcd_ui::*;

const HELVETICA: ProportionalFont = font!(u8g2 = "helvR08_tf", ranges = [' '..='~', '°']);
const MEDIUM: ProportionalFont = font!(u8g2 = "helvB14_tf", text = "-.0123456789°C");
const LARGE: ProportionalFont = font!(u8g2 = "helvB24_tf", text = "-.0123456789°C");

/// One fixed-width font, which readings enlarge.
pub const PLAIN: Theme = Theme::new(&FONT_6X10);
pub const FULL: Theme = Theme::new(&HELVETICA)
    .with_small(&FONT_4X6)
    .with_large(&[&LARGE, &MEDIUM]);

pub const CELSIUS: Format = Format::new(1, "°C");

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Mode {
    #[default]
    Bake,
    Dry,
    Reflow,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings {
    pub mode: Mode,
    pub offset: i16,
    pub contrast: u8,
    pub name: heapless::String<8>,
    pub beeper: bool,
    pub volume: u8,
    pub is_expert: bool,
    pub gains: [u32; 2],
    pub temperature: i32,
}

pub fn settings() -> Settings {
    Settings {
        offset: -5,
        contrast: 30,
        name: "SAC305".try_into().unwrap(),
        volume: 3,
        temperature: 2168,
        ..Settings::default()
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reset;

pub const MODE: Choice<Settings, Mode> = Choice::new(
    field!(Settings, mode),
    &[
        (Mode::Bake, "Bake"),
        (Mode::Dry, "Dry"),
        (Mode::Reflow, "Reflow"),
    ],
);
pub const OFFSET: Number<Settings, i16> = Number::new(field!(Settings, offset), -500..=500)
    .with_step(5)
    .with_format(CELSIUS);
pub const NAME: TextLine<Settings, heapless::String<8>> = TextLine::new(
    field!(Settings, name),
    "ABCDEFGHIJKLMNOPQRSTUVWXYZ°0123456789 ",
);

const TUNING: &[Item<Settings, Reset>] = &[
    Item::new("P", &Number::new(field!(Settings, gains[0]), 0..=u32::MAX)),
    Item::new("I", &Number::new(field!(Settings, gains[1]), 0..=9)),
    Item::back("Back"),
];

pub const ITEMS: &[Item<Settings, Reset>] = &[
    Item::new("Mode", &MODE),
    Item::submenu("Tuning", TUNING),
    Item::new("Offset of the sensor", &OFFSET),
    Item::new("Beeper", &Switch::new(field!(Settings, beeper))),
    Item::new("Volume", &Number::new(field!(Settings, volume), 1..=5)).enabled_if(|s| s.beeper),
    Item::new(
        "Contrast",
        &Number::new(field!(Settings, contrast), 0..=63).live(),
    ),
    Item::new("Name", &NAME),
    Item::new(
        "Inside",
        &Readout::number(|s: &Settings| s.temperature, CELSIUS),
    ),
    Item::submenu("Service", TUNING).visible_if(|s| s.is_expert),
    Item::action("Reset", Reset),
];

/// A menu and its settings.
pub struct Panel {
    pub menu: Menu<'static, Settings, Reset>,
    pub settings: Settings,
}

impl Panel {
    /// With the item at `index` selected.
    pub fn at(index: usize) -> Self {
        let mut menu = Menu::new("Settings", ITEMS);
        menu.select(index);
        Self {
            menu,
            settings: settings(),
        }
    }

    /// Gives the response to the last event.
    pub fn send(&mut self, events: &[Event]) -> Response<Reset> {
        let handle = |&event| self.menu.handle(event, &mut self.settings);
        events
            .iter()
            .map(handle)
            .fold(Response::Ignored, |_, last| last)
    }

    pub fn selected(&self) -> Option<usize> {
        self.menu.selected(&self.settings)
    }

    pub fn picture(&self, size: (u32, u32)) -> Glass {
        picture(PLAIN, size, &self.menu.view(&self.settings))
    }
}

pub fn picture(theme: Theme, size: (u32, u32), widget: &dyn Widget) -> Glass {
    frame(&mut Ui::new(theme), Instant(0), size, widget)
}

pub fn frame(ui: &mut Ui, now: Instant, (width, height): (u32, u32), widget: &dyn Widget) -> Glass {
    let mut glass = Glass::blank(width, height);
    let Ok(()) = ui.draw(&mut glass, now, widget);
    glass
}

/// Whether text in the plain theme's font is anywhere on the glass, dark on light.
pub fn shows(glass: &Glass, text: &str) -> bool {
    find(glass, text, false)
}

/// The same, light on dark.
pub fn highlights(glass: &Glass, text: &str) -> bool {
    find(glass, text, true)
}

fn find(glass: &Glass, text: &str, is_inverted: bool) -> bool {
    let (width, height) = (FONT_6X10.size_of(text).width - 1, 9);
    let mut wanted = Glass::blank(width, height);
    FONT_6X10.draw(&mut wanted, text, Point::new(0, 6), DrawMode::Set);
    let dots = |width, height| (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)));
    let room = |glass: u32, text| (glass + 1).saturating_sub(text);
    dots(room(glass.width(), width), room(glass.height(), height)).any(|(left, top)| {
        dots(width, height)
            .all(|(x, y)| glass.dot(left + x, top + y) == (wanted.dot(x, y) != is_inverted))
    })
}
