//! The oven, worked through its real driver into a simulated module.

use glcd::prelude::*;
use glcd::ui::{Event, Event::*, Instant};
use glcd_oven::Oven;
use glcd_sim::{Glass, Models, Sim, SimDisplay};

struct Bench {
    oven: Oven,
    sim: Sim,
    screen: Screen<SimDisplay, ExactFrame<128, 8>>,
    now: Instant,
}

impl Bench {
    fn new(name: &str) -> Self {
        let module = profiles::ALL.by_name(name).unwrap();
        let (sim, lcd) = Models::built_in().connect(module).unwrap();
        let (mut screen, now) = (Screen::new(lcd, ExactFrame::new()), Instant(0));
        screen.init().unwrap();
        let oven = Oven::new(now);
        Self {
            oven,
            sim,
            screen,
            now,
        }
    }

    fn wait(&mut self, seconds: u32) -> Glass {
        self.now.0 += 1000 * seconds;
        self.send(&[])
    }

    fn send(&mut self, events: &[Event]) -> Glass {
        for &event in events {
            self.oven.handle(event, self.now);
        }
        self.oven.update(&mut self.screen, self.now).unwrap();
        self.sim.glass()
    }
}

#[test]
fn its_screens_on_two_sizes_of_glass() {
    let mut sheet = Glass::blank(3 * 136 - 8, 2 * 72 + 2 * 40 - 8);
    let mut top = 0;
    for name in ["EA-DOGM128", "SSD1306-128X32"] {
        let mut bench = Bench::new(name);
        for _ in 0..37 {
            bench.wait(1);
        }
        let screens = [
            bench.send(&[]),
            bench.send(&[Select, Down, Down, Down]),
            bench.send(&[Select, Down, Select, Up, Select, Up, Up, Up, Up, Up]),
            bench.send(&[Back, Down, Down, Down, Down, Down, Down, Left]),
            bench.send(&[Select, Down]),
            bench.send(&[Back, Down, Select]),
        ];
        let pitch = screens[0].height() as i32 + 8;
        for (place, glass) in (0..).zip(&screens) {
            let corner = Point::new(place % 3 * 136, top + place / 3 * pitch);
            let dots = glass.bounding_box().points();
            let dots = dots.filter(|dot| glass.dot(dot.x as u32, dot.y as u32));
            let Ok(()) = sheet.draw_iter(dots.map(|dot| Pixel(dot + corner, BinaryColor::On)));
        }
        top += 2 * pitch;
        bench.sim.assert_clean();
    }
    sheet.assert_golden("tests/screens.png");
}

#[test]
fn contrast_follows_the_knob_and_comes_back() {
    let mut bench = Bench::new("EA-DOGM128");
    let usual = bench.screen.contrast().unwrap();
    bench.send(&[Select, Down, Down, Down, Down, Select, Turn(-1), Turn(-1)]);
    assert_eq!(bench.screen.contrast(), Some(usual - 2));
    bench.send(&[Back]);
    assert_eq!(bench.screen.contrast(), Some(usual));
}

#[test]
fn a_reset_restores_the_settings_and_its_notice_goes_by_itself() {
    let mut bench = Bench::new("EA-DOGM128");
    bench.send(&[Select]);
    let english = bench.send(&[Down; 9]);
    bench.send(&[Up, Up, Up, Up, Up, Up, Right]);
    assert_ne!(bench.send(&[Down; 6]), english);
    let notice = bench.send(&[Select, Left, Select]);
    assert_eq!(bench.wait(1), notice);
    assert_eq!(bench.wait(1), english);
}

#[test]
fn it_sleeps_and_the_waking_click_moves_nothing() {
    let mut bench = Bench::new("SSD1306-128X64");
    let menu = bench.send(&[Select]);
    assert!(bench.wait(600).is_blank());
    assert_eq!(bench.send(&[Turn(1)]), menu);
}
