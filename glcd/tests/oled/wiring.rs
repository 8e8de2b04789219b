//! Each profile on glass whose pads are stated here, and not worked out from the profile.

use glcd::profiles::*;
use glcd::ssd1306::{Direction::Normal, Orientation, Pads, Pump, Ssd1306Profile};
use glcd_rig::{Exact, ROTATIONS, Rig, Shape, Step, Wiring};
use glcd_sim::family::ssd1306::Chip::{Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
use glcd_sim::family::ssd1306::{DRIVEN_AS_SSD1306, NO_REFERENCE, Oled, PUMP_OFF, ROWS_MISMATCH};
use glcd_sim::{Kind, Order};

use crate::support::*;

/// Rows that go from side to side of the chip, from these two pads downwards.
fn zigzag(first: u8, second: u8) -> impl Fn(u8) -> u8 {
    move |row| [first, second][usize::from(row % 2)] - row / 2
}

fn glass(chip: glcd_sim::family::ssd1306::Chip, (width, height): (u8, u8), left: u8) -> Oled {
    Oled::new(chip, width, height).with_segments(left, Order::Descending)
}

fn common(chip: glcd_sim::family::ssd1306::Chip, left: u8) -> Oled {
    glass(chip, (128, 64), left).with_commons(zigzag(63, 31))
}

fn built() -> [(&'static Ssd1306Profile, Oled); 16] {
    [
        (&SSD1306_128X64, common(Ssd1306, 127)),
        (
            &SSD1306_128X32,
            glass(Ssd1306, (128, 32), 127).with_commons(|row| 31 - row),
        ),
        (
            &SSD1306_96X16,
            glass(Ssd1306, (96, 16), 127).with_commons(|row| 15 - row),
        ),
        (
            &SSD1306_72X40,
            glass(Ssd1306, (72, 40), 99)
                .with_commons(zigzag(51, 19))
                .without_reference_resistor(),
        ),
        (
            &SSD1306_64X48,
            glass(Ssd1306, (64, 48), 95).with_commons(zigzag(55, 23)),
        ),
        (
            &SSD1306_64X32,
            glass(Ssd1306, (64, 32), 95).with_commons(zigzag(47, 15)),
        ),
        (
            &SSD1306_48X64,
            glass(Ssd1306, (48, 64), 87).with_commons(zigzag(63, 31)),
        ),
        (&SSD1309_128X64, common(Ssd1309, 127)),
        (
            &SSD1315_128X64,
            common(Ssd1315, 127).without_reference_resistor(),
        ),
        (&SH1106_128X64, common(Sh1106, 129)),
        (
            &SH1106_128X32,
            glass(Sh1106, (128, 32), 129).with_commons(zigzag(55, 23)),
        ),
        (
            &SH1106_72X40,
            glass(Sh1106, (72, 40), 101).with_commons(zigzag(57, 25)),
        ),
        (
            &SH1107_64X128,
            Oled::new(Sh1107, 64, 128)
                .with_commons(|column| 32 + column)
                .with_external_supply(),
        ),
        (
            &SH1107_128X128,
            Oled::new(Sh1107, 128, 128).with_external_supply(),
        ),
        (
            &SSD1305_128X32,
            glass(Ssd1305, (128, 32), 127).with_commons(zigzag(47, 15)),
        ),
        (&SSD1305_128X64, common(Ssd1305, 129)),
    ]
}

fn shows_every_way_up(profile: &'static Ssd1306Profile, oled: Oled) {
    let mut rig = Rig::<Exact>::on(oled.into(), profile, Wiring::Spi).started();
    for mirrored in [false, true] {
        for rotation in ROTATIONS {
            let picture = Step::Draw(Shape::TestPicture);
            rig.run([
                Step::Mirror(mirrored),
                Step::Rotate(rotation),
                picture,
                Step::Flush,
            ]);
        }
    }
    assert_eq!(findings(&rig.sim), [], "{}", rig.label);
}

#[test]
fn every_profile_suits_its_glass() {
    let is_oled =
        |entry: &glcd::module::Entry| entry.module().look.is_some_and(|look| look.is_oled());
    assert_eq!(ALL.iter().filter(is_oled).count(), built().len());
    for (profile, oled) in built() {
        shows_every_way_up(profile, oled);
    }
}

#[test]
fn settings_that_no_built_in_profile_uses() {
    const MORE_ROWS: Ssd1306Profile = SSD1306_64X32.named("MINE").with_scanned_rows(48).checked();
    shows_every_way_up(
        &MORE_ROWS,
        glass(Ssd1306, (64, 32), 95).with_commons(zigzag(55, 23)),
    );

    const UNUSUAL: Ssd1306Profile = SSD1306_64X32
        .named("MINE")
        .with_orientation(Orientation::new(Normal, Normal, 5).with_row_offset(60))
        .with_scanned_rows(40)
        .with_pads(Pads::SequentialSwapped)
        .with_pump(Pump::External)
        .checked();
    let oled = Oled::new(Ssd1306, 64, 32).with_segments(5, Order::Ascending);
    shows_every_way_up(
        &UNUSUAL,
        oled.with_commons(|row| (36 + row) % 64)
            .with_external_supply(),
    );
}

#[test]
fn sh1107_glass_that_no_built_in_profile_has() {
    let sized = |width, height| {
        let module = SH1107_128X128.module.with_size(width, height);
        SH1107_128X128
            .with_module(module)
            .with_pump(Pump::Converter)
    };
    let from_24 = sized(80, 128)
        .with_scanned_rows(128)
        .with_orientation(Orientation::new(Normal, Normal, 24));
    let wrapped =
        sized(128, 128).with_orientation(Orientation::new(Normal, Normal, 0).with_row_offset(32));
    let oled = |width, height, first: u8| {
        Oled::new(Sh1107, width, height).with_commons(move |x| (first + x) % 128)
    };
    for (spec, oled) in [
        (from_24, oled(80, 128, 24)),
        (wrapped, oled(128, 128, 96)),
        (sized(96, 96), oled(96, 96, 0)),
    ] {
        shows_every_way_up(glcd_rig::leak(spec.checked()), oled);
    }
}

#[test]
fn a_wrong_profile_is_named_in_the_report() {
    const NO_PUMP: Ssd1306Profile = SSD1306_128X64
        .named("MINE")
        .with_pump(Pump::External)
        .checked();
    for (profile, oled, kind) in [
        (&SSD1306_128X64, common(Sh1106, 129), DRIVEN_AS_SSD1306),
        (&SSD1306_128X32, common(Ssd1306, 127), ROWS_MISMATCH),
        (&NO_PUMP, common(Ssd1306, 127), PUMP_OFF),
        (
            &SSD1306_128X64,
            common(Ssd1315, 127).without_reference_resistor(),
            NO_REFERENCE,
        ),
        (
            &SSD1306_128X64,
            common(Ssd1306, 127).with_external_supply(),
            Kind::BoosterOnExternalSupply,
        ),
    ] {
        let sim = four_pin(oled);
        show_test_picture(&mut started(profile, sim.i2c_bus()));
        assert_eq!(sim.report().count(kind), 1, "{}", sim.report());
    }
}

#[test]
fn only_glass_of_64_rows_scrolls_in_hardware() {
    for (profile, oled) in built() {
        let (sim, picture) = (four_pin(oled), test_picture(profile));
        let mut screen = started(profile, sim.i2c_bus());
        show_test_picture(&mut screen);
        screen.scroll(8);
        screen.flush().unwrap();
        let (width, kept) = (picture.width(), picture.height() - 8);
        assert_eq!(
            sim.glass().crop(0, 0, width, kept),
            picture.crop(0, 8, width, kept)
        );
        let start_line = sim.lcd().register(0, glcd_sim::Register::StartLine);
        assert_eq!(start_line, Some(if picture.height() == 64 { 8 } else { 0 }));
    }
}
