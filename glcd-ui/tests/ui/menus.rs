//! Moving about a menu.

use glcd_ui::Event::*;
use glcd_ui::*;

use crate::support::*;

const SCREEN: (u32, u32) = (128, 64);

#[test]
fn it_stops_at_the_ends_and_a_fast_click_is_one_row() {
    let mut panel = Panel::at(0);
    assert_eq!(panel.send(&[Up]), Response::Ignored);
    assert_eq!(panel.send(&[Turn(10)]), Response::Moved);
    assert_eq!(panel.selected(), Some(1));
    assert_eq!(panel.send(&[Down; 12]), Response::Ignored);
    assert_eq!(panel.send(&[Select]), Response::Action(Reset));
    assert_eq!(panel.send(&[Back]), Response::Closed);
}

#[test]
fn it_scrolls_only_when_the_selection_leaves_the_glass() {
    let mut panel = Panel::at(6);
    assert!(!shows(&panel.picture(SCREEN), "Tuning"));
    panel.send(&[Up; 3]);
    let glass = panel.picture(SCREEN);
    assert!(
        shows(&glass, "Name") && highlights(&glass, "Beeper"),
        "{glass}"
    );
}

#[test]
fn each_submenu_remembers_its_place() {
    let mut panel = Panel::at(1);
    panel.settings.is_expert = true;
    panel.send(&[Select, Down, Back]);
    panel.send(&[Down; 7]);
    let before = panel.picture(SCREEN);
    panel.send(&[Select]);
    assert_eq!(panel.selected(), Some(0));
    assert_eq!(panel.send(&[Down, Down, Select]), Response::Moved);
    assert_eq!(panel.picture(SCREEN), before);

    panel.send(&[Up; 7]);
    panel.send(&[Select]);
    assert_eq!(panel.selected(), Some(1));
    assert!(shows(&panel.picture(SCREEN), "Tuning"));
}

#[test]
fn a_disabled_item_and_a_readout_do_nothing() {
    for index in [4, 7] {
        let mut panel = Panel::at(index);
        for event in [Select, Left, Right] {
            assert_eq!(panel.send(&[event]), Response::Ignored);
        }
        assert_eq!(panel.settings, settings());
    }
}

#[test]
fn a_readout_follows_its_value() {
    let mut panel = Panel::at(7);
    panel.settings.temperature = -3;
    assert!(highlights(&panel.picture(SCREEN), "-0.3°C"));
}

#[test]
fn the_next_item_takes_the_place_of_one_that_is_hidden() {
    let mut panel = Panel::at(8);
    panel.settings.is_expert = true;
    assert!(highlights(&panel.picture(SCREEN), "Service"));
    panel.settings.is_expert = false;
    assert!(highlights(&panel.picture(SCREEN), "Reset"));
    panel.send(&[Up]);
    assert_eq!(panel.selected(), Some(7));
}

#[test]
fn what_is_locked_while_it_is_open_takes_no_value() {
    let mut panel = Panel::at(3);
    panel.send(&[Select, Down, Select, Up]);
    panel.settings.beeper = false;
    assert_eq!(panel.send(&[Select]), Response::Moved);
    assert_eq!(panel.settings, settings());

    panel.settings.is_expert = true;
    panel.send(&[Down, Down, Down, Down, Select]);
    panel.settings.is_expert = false;
    assert_eq!(panel.send(&[Right]), Response::Ignored);
    assert_eq!(panel.send(&[Down, Down, Select]), Response::Moved);
}

#[test]
fn left_and_right_change_a_value_in_place() {
    let mut panel = Panel::at(0);
    assert_eq!(panel.send(&[Left]), Response::Changed);
    panel.send(&[Down, Down, Right, Right, Down, Right]);
    let Settings {
        mode,
        offset,
        beeper,
        ..
    } = panel.settings;
    assert_eq!((mode, offset, beeper), (Mode::Reflow, 5, true));
}

#[test]
fn a_menu_that_holds_itself_stops_eight_deep() {
    static ENDLESS: [Item<()>; 1] = [Item::submenu("More", &ENDLESS)];
    let mut menu = Menu::new("", &ENDLESS);
    let entered = (0..20).filter(|_| menu.handle(Select, &mut ()) == Response::Moved);
    assert_eq!(entered.count(), 7);
    menu.close(&mut ());
    assert_eq!(menu.handle(Back, &mut ()), Response::Closed);
}

#[test]
fn the_title_gives_way_before_the_items() {
    let panel = Panel::at(0);
    for (height, has_title) in [(32, false), (41, false), (42, true)] {
        let glass = panel.picture((128, height));
        assert_eq!(shows(&glass, "Settings"), has_title, "{glass}");
        assert!(shows(&glass, "Offset"), "{glass}");
    }
}

#[test]
fn a_long_label_slides_only_when_selected_and_changes_only_when_due() {
    let (mut ui, mut panel) = (Ui::new(PLAIN), Panel::at(1));
    let mut now = Instant(u32::MAX - 1500);
    frame(&mut ui, now, SCREEN, &panel.menu.view(&panel.settings));
    assert_eq!(ui.due_in(now), Millis::NEVER);

    panel.send(&[Down]);
    ui.note_input();
    assert!(ui.needs_redraw(now));
    let view = panel.menu.view(&panel.settings);
    let mut frames = vec![frame(&mut ui, now, SCREEN, &view)];
    while frames.len() == 1 || frames.last() != frames.first() {
        now.0 = now.0.wrapping_add(ui.due_in(now).0);
        let just_before = Instant(now.0.wrapping_sub(1));
        assert!(ui.needs_redraw(now) && !ui.needs_redraw(just_before));
        assert_eq!(
            Some(&frame(&mut ui, just_before, SCREEN, &view)),
            frames.last()
        );
        frames.push(frame(&mut ui, now, SCREEN, &view));
    }
    assert!(frames.windows(2).all(|pair| pair[0] != pair[1]));
    assert!(highlights(&frames[0], "Offset of"));
    assert!(highlights(&frames[frames.len() - 2], "the sensor"));
}

#[test]
fn a_missing_translation_falls_back_to_the_first() {
    const TEXT: &str = translated!["Yes", "Oui", "Sí"];
    let texts = [0, 1, 2, 3].map(|index| PLAIN.with_language(index).translate(TEXT));
    assert_eq!(texts, ["Yes", "Oui", "Sí", "Yes"]);

    let items = [Item::<()>::action(TEXT, ())];
    let menu = Menu::new(translated!["Answer", "Réponse"], &items);
    let glass = picture(PLAIN.with_language(1), SCREEN, &menu.view(&()));
    assert!(shows(&glass, "Réponse") && highlights(&glass, "Oui"));
}
