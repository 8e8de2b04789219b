//! What a screen does alike on a KS0108 and an ST7565, in hardware or in software.

use glcd::prelude::*;
use glcd::profiles::{ADAFRUIT_250, EA_DOGS102, Entry, KS0108_128X128, NHD_C12832A1Z};
use glcd::units::{Millivolts, Percent};
use glcd::{Error, Feature};
use glcd_sim::Glass;

use glcd_rig::{Step::*, *};

/// With and without hardware scroll; glass that needs start line 32; a chip that mirrors as it writes.
const VARIED: [Entry; 6] = [
    PAIR.entry(),
    KS0108_128X128.entry(),
    XRDG.entry(),
    NHD_C12832A1Z.entry(),
    ADAFRUIT_250.entry(),
    EA_DOGS102.entry(),
];

fn started<B: Frame>(profile: Entry) -> Rig<B> {
    Rig::usual(profile).started()
}

fn bar(x: i32, y: i32, width: u32, height: u32) -> Step {
    Draw(Shape::Fill(
        Rectangle::new(Point::new(x, y), Size::new(width, height)),
        BinaryColor::On,
    ))
}

#[test]
fn the_top_left_corner_goes_round_clockwise() {
    for profile in BOTH {
        let mut rig = started::<Full>(profile);
        for (rotation, left, top, art) in [
            (Rotation::Deg90, 125, 0, ".## ..# ..#"),
            (Rotation::Deg180, 125, 61, "... ..# ###"),
            (Rotation::Deg270, 0, 61, "#.. #.. ##."),
            (Rotation::Deg0, 0, 0, "### #.. ..."),
        ] {
            rig.run([Rotate(rotation), bar(0, 0, 3, 1), bar(0, 0, 1, 2), Flush]);
            assert_eq!(
                rig.sim.glass().crop(left, top, 3, 3),
                Glass::from_art(art),
                "{rotation:?}"
            );
        }
    }
}

#[test]
fn every_rotation_works_mirrored_and_inverted() {
    fn turn<B: Frame>(profile: Entry) {
        let mut rig = started::<B>(profile);
        for (index, rotation) in ROTATIONS.into_iter().enumerate() {
            for mirrored in [true, false] {
                let inverted = (index % 2 == 0) == mirrored;
                rig.run([
                    Rotate(rotation),
                    Mirror(mirrored),
                    Draw(Shape::TestPicture),
                    Invert(inverted),
                    Flush,
                ]);
            }
        }
    }
    VARIED.into_iter().for_each(turn::<Full>);
}

#[test]
fn drawing_coordinates_stay_true_through_scroll_and_refresh() {
    for profile in VARIED {
        let mut rig = started::<Exact>(profile);
        for rotation in ROTATIONS {
            rig.run([Rotate(rotation), Draw(Shape::TestPicture)]);
            for rows in [11, -30, i32::MIN + 3] {
                rig.run([Scroll(rows), bar(9, 0, 20, 3), Flush]);
            }
            rig.run([Refresh]);
        }
    }
}

#[test]
fn a_hardware_scroll_is_one_command_for_each_chip() {
    for (profile, chips) in BOTH.into_iter().zip([2, 1]) {
        let mut rig = started::<Full>(profile);
        let before = rig.sim.counters();
        rig.run([Scroll(13), Flush]);
        let cost = rig.sim.counters() - before;
        assert_eq!((cost.commands, cost.data_writes), (chips, 0));
    }
}

#[test]
fn a_display_that_is_off_stays_off_until_it_is_turned_on() {
    for profile in BOTH {
        let mut rig = started::<Full>(profile);
        rig.run([
            Invert(true),
            On(false),
            Draw(Shape::Dots(1)),
            Flush,
            Sleep,
            Wake,
            Refresh,
        ]);
        assert!(rig.sim.glass().is_blank());
        rig.run([On(true)]);
        assert!(!rig.sim.glass().is_blank());
    }
}

#[test]
fn init_after_power_off_brings_back_rotation_inversion_and_scroll() {
    for profile in BOTH {
        let mut rig = Rig::<Full>::usual(profile);
        rig.run([
            Rotate(Rotation::Deg180),
            Invert(true),
            Draw(Shape::Dots(1)),
            Scroll(9),
            Init,
        ]);
        rig.run([PowerOff, PowerOff]);
        assert_eq!(rig.screen.flush(), Err(Error::NotStarted));
        rig.sim.lcd().power_cycle();
        rig.run([Init]);
    }
}

#[test]
fn nothing_is_sent_before_init() {
    for profile in BOTH {
        let mut rig = Rig::<Full>::usual(profile);
        for step in [Flush, Refresh, On(true), Sleep, Wake] {
            assert_eq!(rig.attempt(step), Err(Error::NotStarted), "{step:?}");
        }
        assert_eq!(rig.sim.counters().hal_operations, 0);
    }
}

#[test]
fn what_a_display_cannot_do_is_said_and_refused() {
    let mut rig = started::<Full>(PAIR.into());
    let (screen, unsupported) = (&mut rig.screen, |feature| Err(Error::Unsupported(feature)));
    let can = screen.capabilities();
    assert_eq!(
        (can.contrast, can.backlight, can.readable),
        (None, false, false)
    );
    assert_eq!(screen.contrast(), None);
    assert_eq!(screen.set_contrast(20), unsupported(Feature::Contrast));
    assert_eq!(
        screen.set_lcd_voltage(Millivolts(9000)),
        unsupported(Feature::Contrast)
    );
    assert_eq!(
        screen.set_backlight(Percent(50)),
        unsupported(Feature::Backlight)
    );
    assert_eq!(screen.self_test(), unsupported(Feature::Reading));
    rig.run([Draw(Shape::Dots(1)), Flush]);
}
