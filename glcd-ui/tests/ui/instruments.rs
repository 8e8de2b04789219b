//! What the instruments say, and how rows and columns share their room.

use std::cell::Cell;

use embedded_graphics::prelude::*;
use glcd::St7565;
use glcd::profiles::EA_DOGM128;
use glcd_core::{Buffer, ExactFrame, FullFrame, PageFrame, Rotation, Screen};
use glcd_sim::{Glass, Sim};
use glcd_ui::*;

use crate::{gallery, support::*};

#[test]
fn numbers_are_written_in_full() {
    for (reading, text) in [
        (Reading::new(0u8, Format::PLAIN), "0"),
        (Reading::new(-5i8, Format::new(2, " V")), "-0.05"),
        (Reading::new(1000u16, Format::new(3, "")), "1.000"),
        (Reading::new(u32::MAX, Format::PLAIN), "4294967295"),
        (Reading::new(i32::MIN, Format::new(200, "")), "-2.147483648"),
    ] {
        assert!(shows(&picture(PLAIN, (100, 12), &reading), text), "{text}");
    }
    let with_comma = PLAIN.with_decimal_mark(",");
    assert!(shows(
        &picture(with_comma, (100, 12), &Reading::new(215, CELSIUS)),
        "21,5°C"
    ));
}

#[test]
fn a_number_that_does_not_fit_loses_its_unit_and_then_all_its_digits() {
    let on = |width| picture(PLAIN, (width, 12), &Reading::new(2168, CELSIUS));
    assert!(shows(&on(42), "216.8°C"));
    assert!(shows(&on(41), "216.8") && !shows(&on(41), "°"));
    assert!(!on(29).is_blank() && !shows(&on(29), "2"));
}

#[test]
fn a_progress_bar_is_empty_and_full_only_at_its_ends() {
    let filled = |done| {
        let glass = picture(PLAIN, (54, 5), &ProgressBar::new(done, u32::MAX - 1));
        (1..53).filter(|&x| glass.dot(x, 2)).count()
    };
    let steps = [0, 1, u32::MAX / 2, u32::MAX - 2, u32::MAX - 1, u32::MAX];
    assert_eq!(steps.map(filled), [0, 1, 25, 49, 50, 50]);
}

#[test]
fn a_chart_scales_to_round_numbers_around_the_samples_it_still_holds() {
    for (samples, ends) in [
        ([9000, 212, 1900, 2168], ["0", "250"]),
        ([9000, -123, -47, -80], ["-14", "-4"]),
        ([9000, 215, 215, 215], ["21.4", "21.6"]),
    ] {
        let mut history = History::<3>::new();
        samples.into_iter().for_each(|sample| history.push(sample));
        let chart = Chart::new(&history, CELSIUS);
        // A margin, as the search includes the rows below a line.
        let glass = picture(PLAIN, (128, 64), &Idle::shifted(&Idle::shifted(&chart)));
        let [low, high] = [32, 0].map(|top| glass.crop(0, top, 40, 32));
        assert!(shows(&low, ends[0]) && shows(&high, ends[1]), "{glass}");
    }
}

/// A widget with a least and a greatest height, which notes the height that it gets.
struct Probe(u32, u32, Cell<u32>);

impl Widget for Probe {
    fn draw(&self, pane: &mut Pane) {
        self.2.set(pane.size().height);
    }

    fn size_in(&self, _: &Theme, room: Size) -> Size {
        Size::new(room.width, room.height.clamp(self.0, self.1))
    }
}

#[test]
fn a_column_leaves_out_what_stretches_and_then_the_last() {
    let heights = |height| {
        let probes = [(10, 20), (15, u32::MAX), (8, 8)].map(|(a, b)| Probe(a, b, Cell::new(0)));
        picture(
            PLAIN,
            (10, height),
            &Column([&probes[0], &probes[1], &probes[2]]),
        );
        probes.map(|probe| probe.2.get())
    };
    assert_eq!(heights(100), [20, 66, 8]);
    assert_eq!(heights(35), [10, 15, 8]);
    assert_eq!(heights(30), [19, 0, 8]);
    assert_eq!(heights(18), [18, 0, 0]);
    assert_eq!(heights(4), [4, 0, 0]);
}

fn on_module(buffer: impl Buffer, rotation: Rotation, widget: &dyn Widget) -> Glass {
    let sim = Sim::new(&EA_DOGM128);
    let mut screen = Screen::new(St7565::new(&EA_DOGM128, sim.spi()), buffer);
    screen.set_rotation(rotation);
    screen.init().unwrap();
    let mut ui = Ui::new(FULL);
    screen
        .render(|canvas| ui.draw(canvas, Instant(0), widget))
        .unwrap();
    sim.assert_clean();
    sim.glass()
}

#[test]
fn every_buffer_and_rotation_gives_the_same_picture() {
    let panel = Panel::at(7);
    let menu = panel.menu.view(&panel.settings);
    for widget in [&menu as &dyn Widget, &gallery::status, &gallery::dials] {
        let upright = picture(FULL, (128, 64), widget);
        assert_eq!(
            on_module(ExactFrame::<128, 8>::new(), Rotation::Deg0, widget),
            upright
        );
        assert_eq!(
            on_module(PageFrame::<128>::new(), Rotation::Deg0, widget),
            upright
        );

        let tall = picture(FULL, (64, 128), widget);
        let turned = Glass::from_fn(128, 64, |x, y| tall.dot(y, 127 - x));
        assert_eq!(
            on_module(FullFrame::<128, 8>::new(), Rotation::Deg90, widget),
            turned
        );
        assert_eq!(
            on_module(PageFrame::<128>::new(), Rotation::Deg90, widget),
            turned
        );
    }
}
