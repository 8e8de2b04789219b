//! Async flushes under a timeout that is too short for them.

use glcd::{AsyncPageDisplay, prelude::*};
use glcd_rig::*;
use glcd_sim::{
    Glass, Hertz, Sim,
    hal::{block_on, poll_at_most},
};

const UPPER_HALF: Rectangle = Rectangle::new(Point::zero(), Size::new(128, 32));

fn upper_half() -> Glass {
    Glass::from_fn(128, 64, |_, y| y < 32)
}

/// Flushes until one ends within `polls`, and gives how many were dropped.
fn retry(screen: &mut Screen<impl AsyncPageDisplay, impl WholeFrame>, polls: usize) -> usize {
    let attempt = |_: &usize| {
        poll_at_most(polls, screen.flush_async())
            .map(Result::unwrap)
            .is_some()
    };
    (0..2000)
        .find(attempt)
        .unwrap_or_else(|| panic!("no flush ends within {polls} polls"))
}

fn arrives<B: WholeFrame + Default>(
    sim: &Sim,
    lcd: impl AsyncPageDisplay,
    polls: usize,
) -> (usize, u64) {
    let mut screen = Screen::new(lcd, B::default());
    block_on(screen.init_async()).unwrap();
    screen.fill_solid(&UPPER_HALF, BinaryColor::On).unwrap();
    let (dropped, bytes) = cost(sim, || retry(&mut screen, polls));
    assert_eq!(sim.glass(), upper_half());
    assert!(dropped > 0);
    (dropped, bytes)
}

#[test]
fn half_a_frame_arrives_under_a_timeout_of_300_polls() {
    let [first, second] = [SERIAL; 2].map(Sim::new);
    for (dropped, bytes) in [
        arrives::<Exact>(&first, connect_async(SERIAL, &first), 300),
        arrives::<Full>(&second, connect_async(SERIAL, &second), 300),
    ] {
        assert!(
            dropped <= 2 && bytes <= 640,
            "{dropped} dropped, {bytes} bytes"
        );
    }
}

#[test]
fn it_arrives_under_a_timeout_far_shorter_than_a_page() {
    let (serial, [pair, expander]) = (Sim::new(SERIAL), [PAIR; 2].map(Sim::new));
    arrives::<Exact>(&serial, connect_async(SERIAL, &serial), 40);
    arrives::<Full>(&pair, connect_async(PAIR, &pair), 4);
    let i2c = expander.i2c_mcp23017(Hertz(400_000), 0x20);
    let bus = glcd::bus::Mcp23017::new(i2c, 0x20, Hertz(400_000), expander.delay());
    arrives::<Exact>(&expander, Ks0108::new(&profiles::GDM12864A, bus), 300);
}

fn loses_nothing<B: WholeFrame + Default>() {
    for (seed, profile, most_polls) in [
        (1, SERIAL.entry(), 300),
        (2, SERIAL.entry(), 40),
        (3, PAIR.entry(), 12),
    ] {
        let (sim, mut screen) = start_async::<B>(profile);
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(seed));
        for _ in 0..6 {
            for _ in 0..10 {
                model.scribble(&mut screen, &mut rng);
                let polls = 1 + rng.below(most_polls) as usize;
                match rng.below(8) {
                    0 => _ = poll_at_most(polls, screen.refresh_async()),
                    1 | 2 => _ = poll_at_most(polls, screen.flush_slice_async(100)),
                    _ => _ = poll_at_most(polls, screen.flush_async()),
                }
            }
            retry(&mut screen, 2 * most_polls as usize);
            assert_eq!(sim.glass(), model.glass(), "seed {seed}");
        }
    }
}

#[test]
fn drawing_between_dropped_flushes_loses_nothing() {
    loses_nothing::<Exact>();
    loses_nothing::<Full>();
    loses_nothing::<SharedMarks>();
}

#[test]
fn bytes_in_flight_are_sent_again_though_the_old_picture_is_back() {
    let (sim, mut screen) = start_async::<Exact>(SERIAL);
    screen.clear(BinaryColor::On).unwrap();
    assert!(poll_at_most(60, screen.flush_async()).is_none());
    assert!(!sim.glass().is_blank());
    screen.clear(BinaryColor::Off).unwrap();
    screen.flush().unwrap();
    assert!(sim.glass().is_blank());
}

fn renders_go_round<B: Buffer + Default>() {
    let (sim, mut screen) = start_async::<B>(SERIAL);
    for _ in 0..8 {
        poll_at_most(
            300,
            screen.render_async(|canvas| canvas.clear(BinaryColor::On)),
        );
    }
    assert_eq!(sim.glass(), Glass::from_fn(128, 64, |_, _| true));

    // One that ends has sent all of its own picture, wherever it began.
    block_on(screen.render_async(|canvas| canvas.fill_solid(&UPPER_HALF, BinaryColor::On)))
        .unwrap();
    assert_eq!(sim.glass(), upper_half());
}

#[test]
fn dropped_renders_go_on_where_they_stopped() {
    renders_go_round::<Exact>();
    renders_go_round::<Full>();
    renders_go_round::<PageFrame<128>>();
    renders_go_round::<PageFrame<128, 2>>();
}

#[test]
fn async_slices_keep_to_their_limit() {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        let (sim, mut screen) = start_async::<Full>(profile);
        screen.fill_solid(&UPPER_HALF, BinaryColor::On).unwrap();
        let finished = (0..30).any(|_| {
            let (more, bytes) = cost(&sim, || block_on(screen.flush_slice_async(32)).unwrap());
            assert!(bytes <= 32);
            !more
        });
        assert!(finished);
        sim.assert_shows(&upper_half());
    }
}
