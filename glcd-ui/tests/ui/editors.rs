//! Changing a value, and changing one's mind.

use glcd_ui::Event::*;
use glcd_ui::*;

use crate::support::*;

#[test]
fn a_number_is_written_only_when_it_is_accepted() {
    let mut panel = Panel::at(2);
    assert_eq!(
        panel.send(&[Select, Up, Turn(1), Right, Down]),
        Response::Moved
    );
    assert_eq!(panel.send(&[Back]), Response::Moved);
    assert_eq!(panel.settings, settings());
    assert_eq!(
        panel.send(&[Select, Up, Turn(1), Right, Down, Select]),
        Response::Changed
    );
    assert_eq!(panel.settings.offset, 5);
}

#[test]
fn a_live_number_is_restored_even_from_outside_its_range() {
    let mut panel = Panel::at(5);
    panel.settings.contrast = 200;
    assert_eq!(panel.send(&[Select, Up]), Response::Ignored);
    assert_eq!(panel.send(&[Down, Down]), Response::Previewed);
    assert_eq!(panel.settings.contrast, 61);
    assert_eq!(panel.send(&[Back]), Response::Previewed);
    assert_eq!(panel.settings.contrast, 200);

    panel.send(&[Select, Down]);
    panel.menu.close(&mut panel.settings);
    assert_eq!(panel.settings.contrast, 200);
}

#[test]
fn a_fast_knob_crosses_a_wide_range_but_not_a_narrow_one() {
    let mut panel = Panel::at(2);
    panel.send(&[Select, Turn(10), Select]);
    assert_eq!(panel.settings.offset, 45);
    panel.send(&[Up, Select, Down, Select, Turn(10), Select]);
    assert_eq!(panel.settings.gains, [0, 1]);
}

#[test]
fn the_widest_ranges_stop_at_their_ends() {
    fn ends<T: Integer + 'static>(low: T, high: T) -> [T; 2] {
        let number = Number::new(field!((T,), 0), low..=high).with_step(u32::MAX);
        [Turn(-128), Turn(127)].map(|event| {
            let mut value = (low,);
            let mut editor = number.edit("", &value);
            for event in [Up, event, event, Select] {
                editor.handle(event, &mut value);
            }
            value.0
        })
    }
    assert_eq!(ends(0, u32::MAX), [0, u32::MAX]);
    assert_eq!(ends(i32::MIN, i32::MAX), [i32::MIN, i32::MAX]);
    assert_eq!(ends(i8::MIN, i8::MAX), [i8::MIN, i8::MAX]);
    assert_eq!(ends(9u16, 3), [3, 9]);
}

#[test]
fn a_choice_opens_on_its_value() {
    let mut panel = Panel::at(0);
    assert_eq!(panel.send(&[Select, Down, Select]), Response::Changed);
    assert_eq!(panel.settings.mode, Mode::Dry);
    assert_eq!(panel.send(&[Select, Down, Down]), Response::Ignored);
    assert!(highlights(&panel.picture((128, 64)), "Reflow"));
    panel.send(&[Back]);
    assert_eq!(panel.settings.mode, Mode::Dry);
}

#[test]
fn text_is_typed_erased_and_kept_within_its_field() {
    let mut panel = Panel::at(6);
    panel.send(&[Select, Right, Select, Right, Select, Right, Select]);
    assert!(shows(&panel.picture((128, 64)), "SAC30AB"));
    // One byte is left, and the degree sign takes two.
    panel.send(&[Right; 25]);
    assert_eq!(panel.send(&[Select]), Response::Ignored);
    assert_eq!(panel.send(&[Right, Select]), Response::Moved);
    assert_eq!(panel.settings, settings());
    // The keyboard wraps round to the key that accepts.
    panel.send(&[Right; 11]);
    assert_eq!(panel.send(&[Select]), Response::Changed);
    assert_eq!(panel.settings.name, "SAC30AB0");

    panel.send(&[Select, Right, Select, Select, Back]);
    assert_eq!(panel.settings.name, "SAC30AB0");
}

#[test]
fn the_end_of_long_text_is_shown_and_text_too_long_to_hold_is_refused() {
    let line = TextLine::new(field!((String,), 0), "xyz");
    let editor = line
        .edit("", &("abcdefghijklmnopqrstuvwxyz".into(),))
        .unwrap();
    assert!(shows(&picture(PLAIN, (72, 40), &editor), "stuvwxyz"));
    assert!(line.edit("", &("x".repeat(65),)).is_none());
}
