//! A golden picture of each widget, on every size of glass and in two themes.

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{Bitmap, DrawMode};
use glcd_shapes::SurfaceExt;
use glcd_sim::Glass;
use glcd_text::Alignment;
use glcd_ui::*;

use crate::support::*;

/// Each glass's place on a sheet, and its size.
const GLASSES: [(i32, i32, u32, u32); 7] = [
    (0, 0, 128, 64),
    (0, 96, 128, 32),
    (134, 0, 84, 48),
    (134, 88, 72, 40),
    (224, 0, 64, 128),
    (294, 0, 40, 72),
    (340, 0, 240, 128),
];

/// Draws a widget in a frame, as if on a glass of its own.
fn mount(
    sheet: &mut Glass,
    (x, y, width, height): (i32, i32, u32, u32),
    theme: Theme,
    widget: &dyn Widget,
) {
    let area = Rectangle::new(Point::new(x + 3, y + 3), Size::new(width, height));
    sheet.draw_shape(&area.offset(3), DrawMode::Set);
    let Ok(()) = Ui::new(theme).draw(&mut sheet.viewport(&area), Instant(0), widget);
}

/// `show` makes the widget afresh for each glass, as a menu remembers how far it has scrolled.
fn check(name: &str, show: impl Fn(&mut Pane)) {
    let mut sheet = Glass::blank(586, 272);
    for (theme, down) in [(PLAIN, 0), (FULL, 138)] {
        for (x, y, width, height) in GLASSES {
            mount(&mut sheet, (x, y + down, width, height), theme, &show);
        }
    }
    let path = format!("tests/ui/golden/{name}.png");
    if std::env::var_os("GLCD_UPDATE").is_some() {
        save_small(&sheet, &path);
    }
    sheet.assert_golden(path);
}

/// Saves one pixel for each dot. A picture that looks like a module is fifty times the size.
fn save_small(glass: &Glass, path: &str) {
    let file = std::fs::File::create(path).unwrap();
    let encoder = png::Encoder::new(file, glass.width(), glass.height());
    let dots = glass.bounding_box().points();
    let greys: Vec<u8> = dots
        .map(|at| {
            if glass.dot(at.x as u32, at.y as u32) {
                0
            } else {
                255
            }
        })
        .collect();
    encoder
        .write_header()
        .unwrap()
        .write_image_data(&greys)
        .unwrap();
}

fn after(index: usize, events: &'static [Event]) -> impl Fn(&mut Pane) {
    move |pane| {
        let mut panel = Panel::at(index);
        panel.send(events);
        panel.menu.view(&panel.settings).draw(pane);
    }
}

fn warming() -> History<48> {
    let (mut history, mut tenths) = (History::new(), 250);
    for sample in 0..44 {
        tenths += (if sample < 24 { 1600 } else { 2400 } - tenths) / 9;
        history.push(tenths);
    }
    history
}

const BELL: Bitmap = Bitmap::checked(7, 7, &[0x20, 0x3c, 0x3e, 0x7f, 0x3e, 0x3c, 0x20]);
const BATTERY: Bitmap = Bitmap::checked(
    11,
    7,
    &[
        0x7f, 0x41, 0x5d, 0x5d, 0x5d, 0x5d, 0x41, 0x41, 0x41, 0x7f, 0x1c,
    ],
);
const ICONS: [Option<&Bitmap>; 3] = [Some(&BELL), None, Some(&BATTERY)];
const QUESTION: Dialog = Dialog::question("Erase all settings?", "Yes", "No");
const MESSAGE: Dialog = Dialog::message("The sensor does not answer. Check its cable.", "OK");
const NOTICE: Dialog = Dialog::notice("Saved", Instant(0), Millis(1000));
const TYPING: &[Event] = &[Event::Select, Event::Turn(3), Event::Turn(3), Event::Select];

pub fn status(pane: &mut Pane) {
    Column([
        &Reading::new(2168, CELSIUS),
        &ProgressBar::new(6, 10),
        &Chart::new(&warming(), CELSIUS).with_target(1800),
        &StatusBar::new("Reflow", &ICONS),
    ])
    .draw(pane);
}

pub fn dials(pane: &mut Pane) {
    Row([
        &Dial::new(1450, 0..=2000, Format::new(0, " rpm")),
        &LevelBar::new(7, 0..=10).vertical(),
    ])
    .draw(pane);
}

fn levels(pane: &mut Pane) {
    let reading = Reading::new(-42, Format::new(0, " dB")).with_alignment(Alignment::Right);
    Column([
        &Row([&Label::new("Signal"), &reading]),
        &LevelBar::new(-42, -90..=-20),
        &Row([&Label::new("Disk"), &ProgressBar::new(1, 3)]),
    ])
    .draw(pane);
}

#[test]
fn menu() {
    check("menu", after(3, &[]));
}

#[test]
fn editors() {
    check("number", after(2, &[Event::Select]));
    check("choice", after(0, &[Event::Select, Event::Down]));
    check("text", after(6, TYPING));
}

#[test]
fn dialogs() {
    check("question", |pane| QUESTION.draw(pane));
    check("message", |pane| MESSAGE.draw(pane));
    check("notice", |pane| NOTICE.draw(pane));
}

#[test]
fn instruments() {
    check("status", status);
    check("dial", dials);
    check("levels", levels);
}

#[test]
fn the_manuals_gallery() {
    let widgets: [&dyn Widget; 9] = [
        &status,
        &dials,
        &levels,
        &after(3, &[]),
        &after(2, &[Event::Select]),
        &after(6, TYPING),
        &after(0, &[Event::Select, Event::Down]),
        &QUESTION,
        &MESSAGE,
    ];
    let mut sheet = Glass::blank(3 * 137 - 3, 3 * 73 - 3);
    for (place, widget) in (0..).zip(widgets) {
        mount(
            &mut sheet,
            (place % 3 * 137, place / 3 * 73, 128, 64),
            FULL,
            widget,
        );
    }
    sheet.assert_golden("../docs/images/widgets.png");
}
