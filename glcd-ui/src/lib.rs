//! Menus, editors, dialogs and instruments that lay themselves out on any glass.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::ui`.
//!
//! | For | Use |
//! |---|---|
//! | Pin levels to [`Event`]s | [`Encoder`], [`Button`], [`Keys`] |
//! | Drawing, and knowing when to | [`Ui`], [`Theme`] |
//! | A menu | [`Menu`], [`Item`] |
//! | What an item shows and edits | [`Number`], [`Switch`], [`Choice`], [`TextLine`], [`Readout`] |
//! | A message, a question or a notice | [`Dialog`] |
//! | Instruments | [`Reading`], [`ProgressBar`], [`LevelBar`], [`Dial`], [`Chart`], [`StatusBar`], [`Label`] |
//! | Placing them | [`Row`], [`Column`] |
//! | A widget of your own | [`Widget`], [`Pane`] |
//! | Dimming, shifting and sleeping | [`Idle`] |
//!
//! ```
//! use glcd_text::fonts::ascii::FONT_6X10;
//! use glcd_ui::{Event, Instant, Item, Menu, Number, Response, Switch, Theme, Ui, field};
//!
//! struct Settings {
//!     volume: u8,
//!     beeper: bool,
//! }
//!
//! const ITEMS: &[Item<Settings>] = &[
//!     Item::new("Volume", &Number::new(field!(Settings, volume), 0..=10)),
//!     Item::new("Beeper", &Switch::new(field!(Settings, beeper))),
//! ];
//!
//! let mut settings = Settings { volume: 3, beeper: false };
//! let mut menu = Menu::new("Settings", ITEMS);
//! menu.handle(Event::Turn(1), &mut settings);
//! assert_eq!(menu.handle(Event::Select, &mut settings), Response::Changed);
//! assert!(settings.beeper);
//!
//! let mut glass = glcd_sim::Glass::blank(128, 64);
//! let mut ui = Ui::new(Theme::new(&FONT_6X10));
//! let Ok(()) = ui.draw(&mut glass, Instant(0), &menu.view(&settings));
//! assert!(!glass.is_blank());
//! ```
//!
//! # Features
//!
//! - `defmt`: `defmt::Format` for events, responses and times.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

// Small helpers with many callers are `inline(never)`: even when it optimises for size, the compiler
// would copy them into each, at a cost of several kilobytes.

mod dialog;
mod format;
mod idle;
mod input;
mod instrument;
mod label;
mod layout;
mod letters;
mod list;
mod marks;
mod menu;
mod pane;
mod setting;
mod theme;
mod time;
mod ui;

pub use dialog::Dialog;
pub use format::{Format, Integer};
pub use idle::{Idle, Power};
pub use input::{Button, Encoder, Event, Keys, Response};
pub use instrument::{Chart, Dial, History, LevelBar, ProgressBar, Reading, StatusBar};
pub use label::Label;
pub use layout::{Column, Row};
pub use menu::{Item, Menu};
pub use pane::{Pane, Widget};
pub use setting::{Choice, Editor, Field, Number, Readout, Setting, Switch, TextLine};
pub use theme::{AnyFont, Theme};
pub use time::{Instant, Millis};
pub use ui::Ui;
