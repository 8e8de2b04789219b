//! What a flush costs on I2C, addresses and control bytes included, and that its short cuts are sound.

use embedded_graphics::primitives::{Primitive, PrimitiveStyle};
use glcd::prelude::*;
use glcd::profiles::{
    SH1106_72X40, SH1106_128X64, SH1107_64X128, SSD1305_128X32, SSD1306_64X48, SSD1306_96X16,
    SSD1306_128X64,
};
use glcd::ssd1306::{Ssd1306, Ssd1306Profile};
use glcd::text::fonts::ascii::FONT_6X10;
use glcd_rig::{Shape, check, copy};
use glcd_sim::Glass;
use glcd_sim::hal::block_on;
use proptest::prelude::*;

use crate::support::*;

/// With addresses and control bytes.
fn cost(sim: &glcd_sim::Sim, work: impl FnOnce()) -> u64 {
    let before = sim.counters();
    work();
    (sim.counters() - before).serial_bytes
}

/// Gives the cost of `flush` for the frame on a cleared screen, and then for its opposite.
fn frames<F: WholeFrame>(
    profile: &Ssd1306Profile,
    buffer: F,
    flush: impl Fn(&mut Screen<Ssd1306<glcd::bus::I2cBus<glcd_sim::hal::I2c, glcd_sim::hal::Delay>>, F>),
) -> [u64; 2] {
    let (sim, noise) = (four_pin(profile), Shape::Dots(1).upright(128, 64));
    let mut screen = Screen::new(Ssd1306::new(profile, sim.i2c_bus()), buffer);
    screen.init().unwrap();
    let opposite = Glass::from_fn(128, 64, |x, y| !noise.dot(x, y));
    [noise, opposite].map(|picture| {
        let Ok(()) = copy(&mut screen, &picture);
        let bytes = cost(&sim, || flush(&mut screen));
        sim.assert_shows(&picture);
        bytes
    })
}

#[test]
fn a_frame_is_within_its_target() {
    // The targets are 1,040 and 1,090. Async ends a transfer with each page, so that a dropped
    // flush keeps what it sent, and a second frame has to address its first page.
    for (profile, blocking, asynchronous) in [
        (&SSD1306_128X64, [1034, 1039], [1040, 1045]),
        (&SH1106_128X64, [1080, 1080], [1080, 1080]),
    ] {
        let (marks, exact) = (FullFrame::<128, 8>::new, ExactFrame::<128, 8>::new);
        assert_eq!(
            frames(profile, marks(), |screen| screen.flush().unwrap()),
            blocking
        );
        assert_eq!(
            frames(profile, exact(), |screen| screen.flush().unwrap()),
            blocking
        );
        assert_eq!(
            frames(profile, marks(), |screen| block_on(screen.flush_async())
                .unwrap()),
            asynchronous
        );
    }
}

#[test]
fn slices_of_64_bytes_cost_at_most_a_tenth_more() {
    for profile in [&SSD1306_128X64, &SH1106_128X64] {
        let [_, whole] = frames(profile, FullFrame::<128, 8>::new(), |screen| {
            screen.flush().unwrap()
        });
        let [_, sliced] = frames(profile, FullFrame::<128, 8>::new(), |screen| {
            while screen.flush_slice(64).unwrap() {}
        });
        assert!(sliced * 10 <= whole * 11, "{sliced} against {whole}");
    }
}

#[test]
fn a_tick_is_within_32_bytes() {
    for profile in EACH_CHIP {
        let sim = four_pin(profile);
        let mut screen = started(profile, sim.i2c_bus());
        let mut tick = |clock| {
            let drawn = screen.render(|canvas| {
                let outline = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
                Rectangle::new(Point::zero(), Size::new(128, 64))
                    .into_styled(outline)
                    .draw(canvas)?;
                FONT_6X10.draw(
                    canvas,
                    "Boiler 2    running",
                    Point::new(4, 11),
                    DrawMode::Set,
                );
                FONT_6X10.draw(canvas, clock, Point::new(40, 33), DrawMode::Set);
                canvas.fill_solid(
                    &Rectangle::new(Point::new(4, 48), Size::new(80, 10)),
                    BinaryColor::On,
                )
            });
            drawn.unwrap();
        };
        tick("12:34:56");
        let before = sim.glass();
        let bytes = cost(&sim, || tick("12:34:57"));
        assert!(bytes <= 32, "{bytes}");
        assert_ne!(sim.glass(), before);
    }
}

/// Runs that start or end at an edge of the glass, with flips and slices between them, are where
/// the driver's idea of the chip's window could go wrong.
#[test]
fn any_runs_flips_and_slices_leave_the_right_picture() {
    for profile in [
        &SSD1306_128X64,
        &SSD1306_96X16,
        &SSD1306_64X48,
        &SH1106_72X40,
        &SH1107_64X128,
        &SSD1305_128X32,
    ] {
        let (width, height) = (
            u32::from(profile.module.width),
            u32::from(profile.module.height),
        );
        let edge = || prop_oneof![Just(0), Just(32), Just(width), 0..=width];
        let slice = prop_oneof![Just(usize::MAX), 8..200usize];
        let step = (
            edge(),
            edge(),
            0..height,
            1..20u32,
            prop::bool::weighted(0.15),
            slice,
        );
        check(12, prop::collection::vec(step, 12), |steps| {
            let sim = four_pin(profile);
            let mut screen = started(profile, sim.i2c_bus());
            let (mut picture, mut mirrored) = (Glass::blank(width, height), false);
            for (a, b, top, rows, flips, slice) in steps {
                if flips {
                    mirrored = !mirrored;
                    screen.set_mirrored(mirrored);
                    picture = Glass::blank(width, height);
                }
                let area = Rectangle::new(
                    Point::new(a.min(b) as i32, top as i32),
                    Size::new(a.abs_diff(b), rows),
                );
                picture = Glass::from_fn(width, height, |x, y| {
                    picture.dot(x, y) != area.contains(Point::new(x as i32, y as i32))
                });
                let dots = area
                    .points()
                    .map(|at| Pixel(at, picture.dot(at.x as u32, at.y as u32).into()));
                screen.draw_iter(dots).unwrap();
                if !screen.flush_slice(slice).unwrap() {
                    let column = |x| if mirrored { width - 1 - x } else { x };
                    sim.assert_shows(&Glass::from_fn(width, height, |x, y| {
                        picture.dot(column(x), y)
                    }));
                }
            }
            assert_eq!(findings(&sim), []);
        });
    }
}
