//! Dimming, shifting and sleeping.

use embedded_graphics::prelude::*;
use glcd_core::{DrawMode, Surface};
use glcd_sim::Glass;
use glcd_ui::*;

use crate::support::*;

#[test]
fn it_dims_sleeps_and_swallows_only_the_event_that_wakes_it() {
    let mut idle = Idle::new(Millis(100), Millis(300), Instant(0));
    assert_eq!(idle.due_in(Instant(40)), Millis(60));
    assert_eq!(idle.update(Instant(99)), None);
    assert_eq!(idle.update(Instant(100)), Some(Power::Dimmed));
    assert_eq!(idle.filter(Event::Up, Instant(200)), Some(Event::Up));
    assert_eq!(idle.due_in(Instant(200)), Millis(0));
    assert_eq!(idle.update(Instant(200)), Some(Power::Awake));
    assert_eq!(idle.update(Instant(500)), Some(Power::Asleep));
    assert_eq!(idle.due_in(Instant(500)), Millis::NEVER);

    // 49 days later, the clock reads the same as at the last input.
    assert_eq!(idle.update(Instant(200)), None);
    assert_eq!(idle.filter(Event::Select, Instant(600)), None);
    assert_eq!(idle.update(Instant(600)), Some(Power::Awake));
    assert_eq!(
        idle.filter(Event::Select, Instant(601)),
        Some(Event::Select)
    );
}

#[test]
fn the_picture_goes_round_a_square_and_loses_no_dot() {
    let block = |pane: &mut Pane| pane.fill_area(&pane.bounding_box(), DrawMode::Set);
    let (mut ui, mut now) = (Ui::new(PLAIN), Instant(0));
    for (left, top) in [(0, 0), (1, 0), (1, 1), (0, 1), (0, 0)] {
        let inside = |x, y| (left..left + 7).contains(&x) && (top..top + 7).contains(&y);
        let glass = frame(&mut ui, now, (8, 8), &Idle::shifted(&block));
        assert_eq!(glass, Glass::from_fn(8, 8, inside));
        now.0 += ui.due_in(now).0;
    }
}
