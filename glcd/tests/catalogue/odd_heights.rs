//! ST7565 glass whose height is no multiple of 8.

use glcd::module::{Bias, Duty, Module};
use glcd::prelude::*;
use glcd::profiles::{GDM12864A, TM9665ACC};
use glcd::st7565::{Direction::*, Orientation, St7565Profile, St7565Spec, Variant};
use glcd_rig::findings;
use glcd_sim::{Sim, conformance::Suite};

use crate::assert_turns;

const fn glass(width: u16, height: u16, duty: u8) -> St7565Spec {
    St7565Spec::new(Module::new("ODD", width, height), Variant::St7565R)
        .with_orientation(Orientation::new(Normal, Reversed, 3))
        .with_duty(Duty(duty))
        .with_bias(if duty == 65 { Bias::NINTH } else { Bias::SIXTH })
}

#[test]
fn every_height_that_the_checks_accept_shows_its_last_row() {
    for duty in [33, 49, 53, 55, 65] {
        for height in (1..=66).filter(|height| height % 8 != 0) {
            let profile = glass(9, height, duty).try_checked();
            let fits = height < duty.into() || (height == duty.into() && height % 8 == 1);
            assert_eq!(profile.is_ok(), fits, "{height} rows at 1/{duty}");
            if let Ok(profile) = profile {
                let sim = Sim::new(&profile);
                assert_turns(&sim, Box::leak(Box::new(profile)).entry());
                assert_eq!(findings(&sim), [], "{height} rows at 1/{duty}");
            }
        }
    }
}

#[test]
fn the_last_row_of_33_is_in_the_icon_page_only_at_a_duty_of_33() {
    for (duty, page) in [(33, 8), (49, 4)] {
        let profile = glass(128, 33, duty).checked();
        let sim = Sim::new(&profile);
        let mut screen = Screen::new(St7565::new(&profile, sim.spi()), FullFrame::<128, 5>::new());
        Pixel(Point::new(0, 32), BinaryColor::On)
            .draw(&mut screen)
            .unwrap();
        screen.init().unwrap();
        assert_eq!(sim.lcd().ram(0, page, 3), Some(1));
        assert!(sim.glass().dot(0, 32) && !sim.glass().icon(0));
    }
}

#[test]
fn such_glass_keeps_the_whole_contract() {
    const PROFILES: [St7565Profile; 3] = [
        glass(6, 65, 65).checked(),
        glass(6, 33, 33).checked(),
        glass(6, 33, 49).checked(),
    ];
    for profile in &PROFILES {
        let suite = Suite::new(profile).with_upsets(4);
        suite.run(|sim| St7565::new(profile, sim.spi())).unwrap();
    }
}

#[test]
fn glass_that_ends_on_the_icon_row_has_no_icons() {
    let sim = Sim::new(&TM9665ACC);
    let mut lcd = St7565::new(&TM9665ACC, sim.spi()).with_icons();
    assert!(matches!(
        lcd.set_icon(0, true),
        Err(glcd::Error::Unsupported(_))
    ));
}

#[test]
fn a_ks0108_needs_whole_pages() {
    let short = GDM12864A.with_module(GDM12864A.module.with_size(128, 60));
    let mistake = short.try_checked().unwrap_err();
    assert!(mistake.message().starts_with("height: "));
}
