//! The buffer that keeps checksums, and sliced renders.

use glcd::prelude::*;
use glcd_rig::*;
use glcd_sim::Glass;

fn dots(canvas: &mut impl Surface, points: &[Point]) -> Result<(), std::convert::Infallible> {
    canvas.draw_iter(points.iter().map(|&at| Pixel(at, BinaryColor::On)))
}

fn only(points: &[Point]) -> Glass {
    Glass::from_fn(128, 64, |x, y| {
        points.contains(&Point::new(x as i32, y as i32))
    })
}

#[test]
fn it_takes_the_ram_that_the_manual_states() {
    assert_eq!(size_of::<SummedFrame<128, 8>>(), 1188);
    assert_eq!(size_of::<SummedFrame<128, 8, 1>>(), 264);
}

fn sends_changed_tiles<B: Buffer + Default>() {
    let (sim, mut screen) = start::<B>(SERIAL);
    let mut rng = Rng::new(1);
    screen.render(|_| Ok(())).unwrap();
    for _ in 0..40 {
        let at = [Point::new(rng.below(128) as i32, rng.below(64) as i32)];
        let before = sim.counters().data_writes;
        screen.render(|canvas| dots(canvas, &at)).unwrap();
        // The last dot's tile, this one's, and the one whose turn it is.
        assert!(sim.counters().data_writes - before <= 3 * 32);
        sim.assert_shows(&only(&at));
    }
}

#[test]
fn only_the_tiles_that_differ_are_sent() {
    sends_changed_tiles::<SummedFrame<128, 8>>();
    sends_changed_tiles::<SummedFrame<128, 8, 1>>();
    sends_changed_tiles::<SummedFrame<128, 8, 3>>();
}

/// To the buffer, junk in RAM is the same as a change that kept its checksum.
fn heals<B: Buffer + Default>() {
    let (sim, mut screen) = start::<B>(SERIAL);
    for head_start in [1, 7] {
        (0..head_start).for_each(|_| screen.render(|_| Ok(())).unwrap());
        sim.lcd().scramble_ram();
        (0..32).for_each(|_| screen.render(|_| Ok(())).unwrap());
        assert!(sim.glass().is_blank());
    }
}

#[test]
fn a_missed_change_is_mended_within_32_flushes() {
    heals::<SummedFrame<128, 8>>();
    heals::<SummedFrame<128, 8, 1>>();
}

#[test]
fn no_two_dots_of_a_tile_hide_each_other() {
    let (sim, mut screen) = start::<SummedFrame<128, 8>>(SERIAL);
    // The top bit of a word is what a multiplication keeps least of.
    for other in Rectangle::new(Point::new(4, 0), Size::new(8, 8)).points() {
        let pair = [Point::new(3, 7), other];
        screen.render(|canvas| dots(canvas, &pair)).unwrap();
        sim.assert_shows(&only(&pair));
        screen.render(|_| Ok(())).unwrap();
    }
}

#[test]
fn drawing_between_slices_loses_nothing_on_any_glass() {
    for (seed, module) in (0..).zip(profiles::ALL.iter().step_by(3)) {
        let (sim, mut screen) = start::<SummedFrame<128, 32>>(module);
        let (size, mut rng) = (screen.size(), Rng::new(seed));
        for _ in 0..30 {
            let corner = Point::new(rng.below(size.width) as i32, rng.below(size.height) as i32);
            let area = Rectangle::new(corner, Size::new(50, 9));
            // Half of the time the old picture comes back, with its checksums.
            for _ in 0..1 + rng.below(2) {
                screen.fill_area(&area, DrawMode::Xor);
                screen.flush_slice(rng.below(60) as usize).unwrap();
            }
        }
        assert!((0..2000).any(|_| !screen.flush_slice(64).unwrap()));
        let drawn = |x, y| screen.read_dot(Point::new(x as i32, y as i32)) == Some(BinaryColor::On);
        assert_eq!(
            sim.glass()
                .diff(&Glass::from_fn(size.width, size.height, drawn)),
            None,
            "{module:?}"
        );
    }
}

fn renders_in_slices<B: Buffer + Default>(drawings: usize) {
    let (sim, mut screen) = start::<B>(SERIAL);
    for points in [
        [Point::new(3, 3), Point::new(127, 63)],
        [Point::new(64, 9), Point::new(0, 40)],
    ] {
        let mut runs = 0;
        let finished = (0..200).any(|_| {
            let draw = |canvas: &mut glcd::Canvas<B>| {
                runs += 1;
                dots(canvas, &points)
            };
            let (more, bytes) = cost(&sim, || screen.render_slice(16, draw).unwrap());
            assert!(bytes <= 16);
            !more
        });
        assert_eq!((finished, runs), (true, drawings));
        sim.assert_shows(&only(&points));
    }
}

#[test]
fn a_sliced_render_draws_each_page_once() {
    renders_in_slices::<ExactFrame<128, 8>>(1);
    renders_in_slices::<SummedFrame<128, 8>>(1);
    renders_in_slices::<SummedFrame<128, 8, 2>>(4);
    renders_in_slices::<PageFrame<128>>(8);
}

#[test]
fn a_sliced_render_starts_again_after_an_error() {
    let (sim, mut screen) = start::<PageFrame<128>>(SERIAL);
    let mut slice = || screen.render_slice(64, |canvas| canvas.clear(BinaryColor::On));
    (0..10).for_each(|_| assert_eq!(slice(), Ok(true)));
    sim.fail_operation(0, glcd_sim::hal::Strike::Before);
    assert!(slice().is_err());
    sim.lcd().scramble_ram();
    assert!((0..40).any(|_| !slice().unwrap()));
    assert_eq!(sim.glass(), Glass::from_fn(128, 64, |_, _| true));
}
