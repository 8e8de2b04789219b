//! From pin levels to events.

use glcd_ui::Event::*;
use glcd_ui::*;

const CLOCKWISE: [u8; 4] = [0b01, 0b00, 0b10, 0b11];
const ANTICLOCKWISE: [u8; 4] = [0b10, 0b00, 0b01, 0b11];

/// Each level is pin A and pin B as bits, and lasts `gap` milliseconds.
fn turn(mut encoder: Encoder, levels: &[u8], gap: u32) -> Vec<Event> {
    let mut update = |(step, level): (u32, &u8)| {
        encoder.update(level & 2 != 0, level & 1 != 0, Instant(step * gap))
    };
    (0..).zip(levels).filter_map(&mut update).collect()
}

#[test]
fn bounce_on_every_edge_adds_no_click() {
    for (cycle, click) in [(CLOCKWISE, Turn(1)), (ANTICLOCKWISE, Turn(-1))] {
        let (mut levels, mut last) = (Vec::new(), 0b11);
        for level in cycle.repeat(3) {
            levels.extend([level, last, level, last, level]);
            last = level;
        }
        assert_eq!(turn(Encoder::new(), &levels, 20), [click; 3]);
        assert_eq!(turn(Encoder::new().half_step(), &levels, 20), [click; 6]);
    }
}

#[test]
fn a_turn_that_is_given_up_is_no_click_and_a_missed_edge_loses_none() {
    assert_eq!(
        turn(Encoder::new(), &[0b01, 0b00, 0b10, 0b00, 0b01, 0b11], 50),
        []
    );
    for missed in 0..3 {
        let mut levels = CLOCKWISE.to_vec();
        levels.remove(missed);
        assert_eq!(turn(Encoder::new(), &levels, 50), [Turn(1)], "{missed}");
    }
}

#[test]
fn a_fast_knob_accelerates_until_it_turns_back() {
    let levels = [CLOCKWISE, CLOCKWISE, ANTICLOCKWISE].concat();
    for (gap, size) in [(50, 1), (15, 2), (8, 5), (2, 10)] {
        assert_eq!(
            turn(Encoder::new(), &levels, gap),
            [Turn(1), Turn(size), Turn(-1)]
        );
    }
    let steady = Encoder::new().without_acceleration();
    assert_eq!(turn(steady, &levels, 2), [Turn(1), Turn(1), Turn(-1)]);
}

/// Each key is down for one span of time, and bounces for 6 ms at both ends. The clock wraps on the way.
fn press<const N: usize>(spans: [(u32, u32); N]) -> Vec<(u32, Event)> {
    let levels = |time: u32| {
        spans.map(|(start, end)| {
            let bounces = |edge| (edge..edge + 6).contains(&time) && (time - edge) % 2 == 1;
            start < end && (start..end).contains(&time) != (bounces(start) || bounces(end))
        })
    };
    let (mut polled, mut sleeping) = (Keys::<N>::new(), Keys::<N>::new());
    let mut events = Vec::new();
    for time in 1..4000u32 {
        let now = Instant(time.wrapping_sub(300));
        let event = polled.update(levels(time), now);
        events.extend(event.map(|event| (time, event)));
        // Firmware that sleeps until an edge or the time that is due gets the same.
        let wakes = levels(time) != levels(time - 1) || sleeping.due_in(now) == Millis(0);
        assert_eq!(
            wakes.then(|| sleeping.update(levels(time), now)).flatten(),
            event
        );
    }
    assert_eq!(sleeping.due_in(Instant(4000)), Millis::NEVER);
    events
}

fn events<const N: usize>(spans: [(u32, u32); N]) -> Vec<Event> {
    press(spans).into_iter().map(|(_, event)| event).collect()
}

const UNUSED: (u32, u32) = (0, 0);
const TAP: (u32, u32) = (100, 200);
const HOLD: (u32, u32) = (100, 3000);

#[test]
fn a_tap_selects_and_a_long_press_goes_back() {
    assert_eq!(press([UNUSED, UNUSED, TAP]), [(226, Select)]);
    assert_eq!(press([UNUSED, UNUSED, HOLD]), [(726, Back)]);
    assert_eq!(press([UNUSED, UNUSED, (100, 110)]), []);
}

#[test]
fn a_held_arrow_repeats_ever_faster() {
    let events = press([UNUSED, HOLD, UNUSED]);
    assert_eq!(events[..3], [(126, Down), (526, Down), (676, Down)]);
    let gaps: Vec<_> = events
        .windows(2)
        .map(|pair| pair[1].0 - pair[0].0)
        .collect();
    assert!(
        gaps.is_sorted_by(|a, b| a >= b) && gaps.last() < Some(&30),
        "{gaps:?}"
    );
}

#[test]
fn four_and_five_keys_each_give_their_own_event() {
    assert_eq!(events([TAP; 4]), [Up, Down, Select, Back]);
    assert_eq!(events([TAP; 5]), [Up, Down, Left, Right, Select]);
}

#[test]
fn two_keys_give_all_four_events() {
    assert_eq!(events([TAP, (300, 400)]), [Up, Down]);
    assert_eq!(events([TAP, (160, 300)]), [Select]);
    assert_eq!(events([TAP, TAP]), [Select]);
    assert_eq!(events([HOLD, (150, 2500)]), [Back]);
    let held = events([HOLD, UNUSED]);
    assert!(held.len() > 20 && held.iter().all(|&event| event == Up));
}
