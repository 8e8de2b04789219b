//! What users stored with a release opens whole in this one.
//!
//! The files in `v1` were written by release 65fd376, and those in `v2` by 4f5deab. Never write them again.

use glcd::{
    prelude::*,
    text::{Font, ProportionalFont},
};
use glcd_sim::Glass;

include!("v1/flag.rs");
include!("v2/letters.rs");

const FLAG_ART: &str = "
#####..
#....#.
#.#...#
#....#.
#####..
#......
#......
#......
#.....#
#....##
###.###";

fn shown(size: Size, draw: impl Fn(&mut glcd::Canvas<FullFrame<128, 8>>)) -> Glass {
    let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    let mut screen = Screen::new(lcd, FullFrame::new());
    screen.init().unwrap();
    let drawing = |canvas: &mut _| {
        draw(canvas);
        Ok(())
    };
    screen.render(drawing).unwrap();
    let glass = sim.glass();
    Glass::from_fn(size.width, size.height, |x, y| glass.dot(x, y))
}

#[test]
fn a_bitmap_as_rust_and_as_raw_bytes() {
    let raw = Bitmap::new(7, 11, include_bytes!("v1/flag.bin")).unwrap();
    for bitmap in [FLAG, raw] {
        let glass = shown(bitmap.size(), |canvas| {
            canvas.draw_bitmap(&bitmap, Point::zero(), DrawMode::Copy);
        });
        assert_eq!(glass, Glass::from_art(FLAG_ART.trim()));
    }
}

#[test]
fn a_converted_font() {
    const FONT: Font = include!("v1/font.rs");
    let art = "
####.......##.
#..#......#..#
#..#.........#
###.........#.
#..#.......#..
#..#.......#..
#..#.####.....
###........#..
..............
......##......";
    let glass = shown(FONT.size_of("B=x"), |canvas| {
        FONT.draw(canvas, "B=x", Point::new(0, 7), DrawMode::Set);
    });
    assert_eq!(glass, Glass::from_art(art.trim()));
}

#[test]
fn a_proportional_font_as_rust_and_as_raw_bytes() {
    let art = "
#####......#..
#.........#.#.
#..........#..
#......#......
####..........
#......#......
#......#......
#......#......
#......#......
.......#......
.....##.......";
    let raw = ProportionalFont::new(include_bytes!("v2/letters.bin")).unwrap();
    for font in [LETTERS, raw] {
        let glass = shown(font.size_of("Fj℃"), |canvas| {
            font.draw(canvas, "Fj℃", Point::new(0, 8), DrawMode::Set);
        });
        assert_eq!(glass, Glass::from_art(art.trim()));
    }
}

#[test]
fn golden_pictures() {
    for file in [
        &include_bytes!("v2/golden.png")[..],
        include_bytes!("v2/golden.pbm"),
    ] {
        assert_eq!(
            Glass::from_bytes(file).unwrap(),
            Glass::from_art(FLAG_ART.trim())
        );
    }
}

#[test]
fn the_profile_names() {
    let releases = [
        (include_str!("v1/profile-names.txt"), 27),
        (include_str!("v2/profile-names.txt"), 70),
    ];
    for (names, count) in releases {
        assert_eq!(names.lines().count(), count);
        for name in names.lines() {
            assert_eq!(profiles::named(name).map(|found| found.name()), Ok(name));
            assert_eq!(
                profiles::ALL.by_name(name).map(|found| found.name()),
                Ok(name)
            );
        }
    }
}

#[test]
#[allow(deprecated)]
fn the_first_names_by_the_first_call() {
    for name in include_str!("v1/profile-names.txt").lines() {
        assert_eq!(profiles::by_name(name).map(|found| found.name()), Ok(name));
    }
}

#[test]
fn types_that_gained_a_parameter_keep_their_released_spelling() {
    use glcd::bus::{Hc595, Mcp23017};
    use glcd::text::{TextStyle, fonts::ascii::FONT_6X10};
    use glcd_sim::hal::{Delay, I2c, SpiDevice};

    let style: TextStyle<'static> = TextStyle::new(&FONT_6X10, glcd::prelude::BinaryColor::On);
    assert_eq!(style, { style });
    let sim = glcd_sim::Sim::new(&glcd::profiles::GDM12864A);
    let clock = glcd_sim::Hertz(400_000);
    let _: Hc595<SpiDevice, Delay> = Hc595::new(sim.spi_device(clock), clock, sim.delay());
    let _: Mcp23017<I2c, Delay> = Mcp23017::new(sim.i2c(clock), 0x20, clock, sim.delay());
}
