//! The application's pictures.

use glcd::{OutOfRange, Storage};
use glcd_app::assets::{Assets, DEGREE, DIGITS, FLAME, SMALL};
use glcd_app::{Key, Menu};
use glcd_sim::Glass;

/// Bytes that must be asked for, as in AVR flash.
struct Far(&'static [u8]);

impl Storage for Far {
    type Error = OutOfRange;

    fn read(&self, offset: u32, into: &mut [u8]) -> Result<(), OutOfRange> {
        self.0.read(offset, into)
    }
}

#[test]
fn the_panel_is_the_same_from_any_storage() {
    let (mut near, mut far) = (Glass::blank(128, 64), Glass::blank(128, 64));
    let Ok(()) = glcd_app::draw(&mut near);
    let Ok(()) = glcd_app::draw_with(
        &mut far,
        &Assets::new(Far(&SMALL), Far(&DIGITS), Far(&FLAME), Far(&DEGREE)),
    );
    assert_eq!(far, near);
}

#[test]
fn keys_wrap_round_and_each_row_keeps_its_value() {
    let mut menu = Menu::default();
    let mut after = |key| {
        menu.press(key);
        menu.selected()
    };
    assert_eq!(after(Key::Left), ("Temperature", "68 °C"));
    assert_eq!(after(Key::Up), ("Night-time set-back", "Off"));
    assert_eq!(after(Key::Down), ("Temperature", "68 °C"));
    assert_eq!(after(Key::Right), ("Temperature", "72 °C"));
}

#[test]
fn one_row_is_inverted_on_any_glass_and_each_key_shows() {
    for (width, height) in [(128, 64), (132, 32), (84, 48), (64, 128), (256, 64)] {
        let (mut menu, mut seen) = (Menu::default(), Vec::new());
        for key in [Key::Down, Key::Right].repeat(6) {
            menu.press(key);
            let mut glass = Glass::blank(width, height);
            let Ok(()) = menu.draw(&mut glass);
            let edge: Vec<_> = (0..height).map(|y| glass.dot(0, y)).collect();
            let bars = edge.split(|is_on| !is_on).filter(|run| run.len() > 8);
            assert_eq!(bars.count(), 1, "{glass:?}");
            assert!(!seen.contains(&glass), "{glass:?}");
            seen.push(glass);
        }
    }
}
