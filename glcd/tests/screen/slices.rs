//! Flushing in slices, on simulated modules.

use glcd::{Error, prelude::*, profiles::Entry};
use glcd_rig::*;
use glcd_sim::{Sim, Time, hal::Strike};

const MODULES: [Entry; 3] = [PAIR.entry(), SERIAL.entry(), profiles::LM19264A.entry()];

/// Slices to the end, checking the size of each. Gives the bytes of them all.
fn finish(sim: &Sim, screen: &mut Screen<Lcd, impl WholeFrame>, limit: usize) -> u64 {
    let mut total = 0;
    for _ in 0..2000 {
        let (more, bytes) = cost(sim, || screen.flush_slice(limit).unwrap());
        assert!(bytes <= limit as u64, "{bytes} bytes in a slice of {limit}");
        total += bytes;
        if !more {
            return total;
        }
    }
    panic!("the slices never end");
}

fn loses_nothing<B: WholeFrame + Default>() {
    for (seed, profile) in (1..=4).zip([0, 1, 2, 1].map(|index| MODULES[index])) {
        let (sim, mut screen) = start::<B>(profile);
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(seed));
        for _ in 0..5 {
            for _ in 0..16 {
                model.scribble(&mut screen, &mut rng);
                if rng.below(16) == 0 {
                    screen.begin_refresh();
                }
                screen.flush_slice(rng.below(100) as usize).unwrap();
            }
            match rng.below(3) {
                0 => screen.flush().unwrap(),
                _ => _ = finish(&sim, &mut screen, 48),
            }
            sim.assert_shows(&model.glass());
            assert_eq!(cost(&sim, || screen.flush_slice(16)), (Ok(false), 0));
        }
    }
}

#[test]
fn drawing_scrolling_and_turning_between_slices_loses_nothing() {
    loses_nothing::<Exact>();
    loses_nothing::<Full>();
}

/// Sixteen bytes on GDM12864A, whether the changes are dense or scattered, on one chip or on both.
#[test]
fn a_small_slice_takes_at_most_250_microseconds() {
    let pictures: [fn(Point) -> bool; 4] = [
        |_| true,
        |at| at.x < 64,
        |at| at.x % 3 == 0,
        |at| at.x == at.y,
    ];
    fn check<D: PageDisplay>(sim: &Sim, lcd: D, picture: fn(Point) -> bool) {
        let mut screen = Screen::new(lcd, Exact::new());
        screen.init().unwrap();
        let dots = screen.bounding_box().points().filter(|&at| picture(at));
        screen
            .draw_iter(dots.map(|at| Pixel(at, BinaryColor::On)))
            .unwrap();
        screen.scroll(1);
        let mut more = true;
        while more {
            let before = sim.lcd().now();
            more = screen.flush_slice(16).unwrap();
            let taken = sim.lcd().now() - before;
            assert!(taken <= Time::from_us(250), "{taken}");
        }
        sim.assert_clean();
    }
    for picture in pictures {
        let (waits, polls) = (Sim::new(PAIR), Sim::new(PAIR));
        check(
            &waits,
            Ks0108::new(&profiles::GDM12864A, waits.parallel()),
            picture,
        );
        check(
            &polls,
            Ks0108::new(&profiles::GDM12864A, polls.readable_parallel()),
            picture,
        );
    }
}

fn costs_little_more<B: WholeFrame + Default>() {
    let areas =
        [Size::new(192, 64), Size::new(50, 30)].map(|size| Rectangle::new(Point::zero(), size));
    for profile in MODULES {
        for area in areas {
            let [(whole_sim, mut whole), (sim, mut sliced)] = [profile; 2].map(start::<B>);
            noise(&mut whole, area, 1).unwrap();
            noise(&mut sliced, area, 1).unwrap();
            let (_, at_once) = cost(&whole_sim, || whole.flush().unwrap());
            let in_slices = finish(&sim, &mut sliced, 64);
            assert!(
                10 * in_slices <= 11 * at_once,
                "{in_slices} against {at_once}"
            );
            sim.assert_shows(&whole_sim.glass());
        }
    }
}

#[test]
fn slices_of_64_bytes_cost_at_most_a_tenth_more() {
    costs_little_more::<Exact>();
    costs_little_more::<Full>();
}

fn starves_nothing<B: WholeFrame + Default>() {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        for (busy_row, quiet_row) in [(0, 63), (48, 0)] {
            let (sim, mut screen) = start::<B>(profile);
            let busy = Rectangle::new(Point::new(0, busy_row), Size::new(128, 16));
            // Two pages, in slices that carry at least 12 bytes of them.
            for slice in 0..10 + 256 / 12 + 4 {
                if slice == 10 {
                    Pixel(Point::new(127, quiet_row), BinaryColor::On)
                        .draw(&mut screen)
                        .unwrap();
                }
                noise(&mut screen, busy, slice).unwrap();
                assert_eq!(screen.flush_slice(16), Ok(true));
            }
            assert!(sim.glass().dot(127, quiet_row as u32));
        }
    }
}

#[test]
fn a_region_that_always_changes_starves_no_other() {
    starves_nothing::<Exact>();
    starves_nothing::<Full>();
}

#[test]
fn a_sliced_refresh_mends_ram_that_is_drawn_on_meanwhile() {
    for profile in [PAIR.entry(), SERIAL.entry()] {
        let (sim, mut screen) = start::<Exact>(profile);
        for page in 0..8 {
            sim.lcd().corrupt_ram(0, page, 20, 0x3c);
        }
        screen.begin_refresh();
        assert_eq!(screen.flush_slice(32), Ok(true));
        assert_eq!(screen.flush_slice(32), Ok(true));
        // Every byte now becomes the opposite of what was last sent.
        screen.clear(BinaryColor::On).unwrap();
        finish(&sim, &mut screen, 32);
        sim.assert_shows(&glcd_sim::Glass::from_fn(128, 64, |_, _| true));
    }
}

#[test]
fn icons_are_sent_within_the_limit() {
    let sim = Sim::new(SERIAL);
    let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi()).with_icons();
    let mut screen = Screen::new(lcd, Exact::new());
    screen.init().unwrap();
    screen.display_mut().set_icon(120, true).unwrap();
    let finished = (0..20).any(|_| {
        let (more, bytes) = cost(&sim, || screen.flush_slice(16).unwrap());
        assert!(bytes <= 16);
        !more
    });
    assert!(finished && sim.glass().icon(120));
}

#[test]
fn a_slice_that_fails_loses_nothing() {
    for operation in 0..6 {
        let (sim, mut screen) = start::<Exact>(SERIAL);
        screen.clear(BinaryColor::On).unwrap();
        screen.flush_slice(200).unwrap();
        sim.fail_operation(operation, Strike::After);
        assert!(matches!(screen.flush_slice(200), Err(Error::Hal(_))));
        screen.clear(BinaryColor::Off).unwrap();
        finish(&sim, &mut screen, 200);
        assert!(sim.glass().is_blank());
    }
}

#[test]
fn a_slice_needs_a_started_display() {
    let sim = Sim::new(PAIR);
    let mut screen = Screen::new(connect(PAIR, &sim), Full::new());
    screen.begin_refresh();
    assert_eq!(screen.flush_slice(16), Err(Error::NotStarted));
}
