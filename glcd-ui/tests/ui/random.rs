//! Seeded events, sizes, numbers and strings.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use glcd_core::{Bitmap, DrawMode, Surface};
use glcd_text::fonts::iso_8859_5::{FONT_4X6, FONT_10X20};
use glcd_ui::*;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use proptest::{collection::vec, sample::select};

use crate::support::*;

fn check<S: Strategy>(cases: u32, inputs: S, test: impl Fn(S::Value)) {
    let config = Config {
        failure_persistence: None,
        ..Config::with_cases(cases)
    };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let outcome = runner.run(&inputs, |input| {
        test(input);
        Ok(())
    });
    outcome.unwrap();
}

fn any_event() -> impl Strategy<Value = Event> {
    use Event::*;
    let keys = select(&[Up, Down, Down, Left, Right, Select, Select, Back][..]);
    prop_oneof![4 => keys, 1 => any::<i8>().prop_map(Turn)]
}

fn any_text() -> impl Strategy<Value = String> {
    let awkward = select(&[' ', ' ', 'i', 'W', 'Ж', '温', '-', '\n', '\r', '\u{1f}'][..]);
    vec(prop_oneof![3 => awkward, 1 => any::<char>()], 0..40).prop_map(String::from_iter)
}

fn any_number() -> impl Strategy<Value = i32> {
    prop_oneof![-50..50, any::<i32>(), select(&[i32::MIN, i32::MAX][..])]
}

#[test]
fn values_stay_in_range_and_change_only_when_the_response_says_so() {
    check(200, vec(any_event(), 0..200), |events| {
        let mut panel = Panel::at(0);
        let mut accepted = panel.settings.clone();
        for event in events {
            let before = panel.settings.clone();
            match panel.send(&[event]) {
                Response::Changed => accepted = panel.settings.clone(),
                Response::Previewed => {}
                _ => assert_eq!(panel.settings, before),
            }
            let Settings {
                offset,
                contrast,
                volume,
                gains,
                ..
            } = panel.settings;
            assert!(offset.abs() <= 500 && offset % 5 == 0 && contrast <= 63);
            assert!((1..=5).contains(&volume) && gains[1] <= 9);
        }
        panel.menu.close(&mut panel.settings);
        assert_eq!(panel.settings, accepted);
    });
}

#[test]
fn the_selection_stays_visible_as_items_come_and_go_and_the_glass_changes() {
    macro_rules! items {
        ($($index:literal)+) => {
            [$(Item::action(concat!($index, ")"), $index).visible_if(|hidden: &u16| hidden >> $index & 1 == 0)),+]
        };
    }
    let items = items![0 1 2 3 4 5 6 7 8 9];
    let steps = vec(
        (any_event(), any::<(u16, u16)>(), 24..90u32, 10..80u32),
        0..16,
    );
    check(40, steps, |steps| {
        let mut menu = Menu::new("Title", &items);
        for (event, (a, b), width, height) in steps {
            let mut hidden = a & b;
            let response = menu.handle(event, &mut hidden);
            let index = menu.selected(&hidden).unwrap();
            assert_eq!(hidden >> index & 1, 0);
            assert!(event != Event::Select || response == Response::Action(index));
            let glass = picture(PLAIN, (width, height), &menu.view(&hidden));
            assert!(highlights(&glass, &format!("{index})")), "{glass}");
        }
    });
}

/// A surface of any size, which keeps no picture.
struct Void(Size);

impl OriginDimensions for Void {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Void {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        _: I,
    ) -> Result<(), Infallible> {
        Ok(())
    }
}

impl Surface for Void {
    fn draw_tiles<'a>(
        &mut self,
        _: impl Iterator<Item = &'a [u8]>,
        _: u16,
        _: Point,
        _: u8,
        _: DrawMode,
    ) {
    }

    fn fill_area(&mut self, _: &embedded_graphics::primitives::Rectangle, _: DrawMode) {}
}

#[test]
fn nothing_panics_or_asks_for_an_endless_redraw() {
    const ICON: Bitmap = Bitmap::checked(2, 9, &[0xff; 4]);
    let side = || prop_oneof![0..12u32, 0..300u32];
    let inputs = (
        (side(), side(), 0..4usize, any::<u32>()),
        [any_text(), any_text(), any_text()],
        [any_number(), any_number(), any_number(), any_number()],
        vec(any_event(), 0..12),
    );
    check(
        300,
        inputs,
        |((width, height, theme, time), [a, b, c], numbers, events)| {
            let themes = [PLAIN, FULL, Theme::new(&FONT_4X6), Theme::new(&FONT_10X20)];
            let mut ui = Ui::new(themes[theme].with_language(time as usize % 3));
            let mut show = |widget: &dyn Widget| {
                for now in [0, time].map(Instant) {
                    let Ok(()) = ui.draw(&mut Void(Size::new(width, height)), now, widget);
                    assert!(!ui.needs_redraw(now));
                }
            };

            let ([value, low, high, other], format) = (numbers, Format::new(time as u8 % 12, &c));
            let mut history = History::<3>::new();
            numbers[..events.len() % 5]
                .iter()
                .for_each(|&number| history.push(number));
            let chart = Chart::new(&history, format);
            let label = Label::new(&a).sliding();
            let level = LevelBar::new(value, low..=high).vertical();
            let row = Row([&label, &chart, &level]);
            show(&Column([
                &Reading::new(value, format),
                &row,
                &StatusBar::new(&b, &[Some(&ICON)]),
            ]));
            show(&chart.with_range(low..=high).with_target(other));
            show(&Dial::new(value, low..=high, format));
            show(&Idle::shifted(&ProgressBar::new(
                value as u32,
                other as u32,
            )));
            show(&Dialog::question(&a, &b, &c));
            show(&Dialog::notice(&a, Instant(0), Millis::NEVER));

            let number = Number::new(field!((i32, String), 0), low..=high);
            let number = number.with_step(other as u32).with_format(format).live();
            let options = [(low, a.as_str()), (high, b.as_str())];
            let choice = Choice::new(field!((i32, String), 0), &options[..events.len() % 3]);
            let text = TextLine::new(field!((i32, String), 1), &b);
            for setting in [&number as &dyn Setting<_>, &choice, &text] {
                let items: [Item<_>; 2] = [Item::new(&a, setting), Item::submenu(&c, &[])];
                let (mut menu, mut settings) = (Menu::new(&b, &items), (value, c.clone()));
                for events in [&[][..], &[Event::Select], &events] {
                    for &event in events {
                        menu.handle(event, &mut settings);
                    }
                    show(&menu.view(&settings));
                }
            }
        },
    );
}
