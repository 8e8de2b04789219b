//! However the glass is wired to an ST7565, the picture is whole.

use glcd::Quantity;
use glcd::module::{Bias, Duty, Module as Facts};
use glcd::prelude::*;
use glcd::st7565::Direction::{Normal, Reversed};
use glcd::st7565::{Orientation, St7565Spec, Variant};
use glcd_sim::Order::{Ascending, Descending};
use glcd_sim::{Module, Sim};

use glcd_rig::{Step::*, *};

fn glass(width: u32, height: u32) -> Module {
    Module::st7565(glcd_sim::Variant::St7565R, width, height)
}

/// Whole and partial flushes, upright and flipped each way.
fn exercise(rig: Rig) {
    let mut rig = rig.started();
    let Size { width, height } = rig.screen.size();
    let edge = |x| {
        Draw(Shape::Line(
            Point::new(x, 3),
            Point::new(x, height as i32),
            BinaryColor::On,
        ))
    };
    for (rotation, mirrored) in [
        (Rotation::Deg0, true),
        (Rotation::Deg180, true),
        (Rotation::Deg180, false),
    ] {
        rig.run([
            Rotate(rotation),
            Mirror(mirrored),
            Draw(Shape::Dots(2)),
            Flush,
        ]);
        rig.run([edge(width as i32 - 1), Flush, edge(0), Scroll(7), Flush]);
    }
}

#[test]
fn all_four_adc_and_com_pairs_show_the_picture_whole() {
    for (left, across, segments, first_column) in [
        (0, Ascending, Normal, 0),
        (4, Ascending, Normal, 4),
        (131, Descending, Reversed, 0),
        (127, Descending, Reversed, 4),
    ] {
        for (top, down, commons) in [(0, Ascending, Normal), (63, Descending, Reversed)] {
            let module = glass(128, 64)
                .with_segments(left, across)
                .with_commons(top, down);
            let spec = COG.named("PAIRS").with_orientation(Orientation::new(
                segments,
                commons,
                first_column,
            ));
            exercise(Rig::on(module, leak(spec.checked()), Wiring::Spi));
        }
    }
}

#[test]
fn the_picture_is_the_same_whether_the_column_stops_or_wraps() {
    let spec = St7565Spec::new(Facts::new("ALL-COLUMNS", 132, 64), Variant::St7565R)
        .with_bias(Bias::NINTH);
    for wraps in [false, true] {
        exercise(Rig::on(
            glass(132, 64).with_column_wrap(wraps),
            leak(spec.checked()),
            Wiring::Spi,
        ));
    }
}

#[test]
fn glass_with_fewer_rows_than_its_duty_scans_can_be_turned() {
    for (height, duty, bias) in [
        (48, 49, Bias::EIGHTH),
        (48, 55, Bias::EIGHTH),
        (32, 65, Bias::NINTH),
    ] {
        let facts = Facts::new("SHORT", 96, height)
            .with_duty(Duty(duty))
            .with_bias(bias);
        let profile = leak(St7565Spec::new(facts, Variant::St7565R).checked());
        let mut rig = Rig::on(
            glass(96, height.into()).with_duty(Duty(duty)),
            profile,
            Wiring::Spi,
        );
        rig.label += &format!(", duty 1/{duty}");
        exercise(rig);
    }
}

#[test]
fn icons_stay_in_their_places_on_the_glass() {
    for profile in [XRDG, &profiles::EA_DOGM132, &profiles::EA_DOGS102] {
        let sim = Sim::new(profile);
        let width = profile.module.width;
        let lit = || -> Vec<u32> {
            let glass = sim.glass();
            (0..width.into()).filter(|&x| glass.icon(x)).collect()
        };
        let mut screen = Screen::new(St7565::new(profile, sim.spi()).with_icons(), Full::new());
        screen.init().unwrap();
        assert_eq!(lit(), []);

        let last = width as u8 - 1;
        for column in [0, 9, 40, last] {
            screen.display_mut().set_icon(column, true).unwrap();
        }
        screen.display_mut().set_icon(40, false).unwrap();
        assert_eq!(
            screen.display_mut().set_icon(last + 1, true),
            over(Quantity::Column, width, width - 1)
        );

        let changes: [fn(&mut Screen<_, Full>); 5] = [
            |_| {},
            |screen| screen.scroll(12),
            |screen| screen.set_rotation(Rotation::Deg180),
            |screen| screen.set_mirrored(true),
            |screen| screen.init().unwrap(),
        ];
        for change in changes {
            change(&mut screen);
            screen.flush().unwrap();
            assert_eq!(lit(), [0, 9, last.into()], "{}", profile.module.name);
        }
        sim.lcd().corrupt_ram(0, 8, 60, 1);
        screen.refresh().unwrap();
        assert_eq!(lit(), [0, 9, last.into()]);
        assert!(sim.glass().is_blank());
        sim.assert_clean();
    }
}
