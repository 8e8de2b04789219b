//! The first release's way to choose a module by name, which must keep working.
#![allow(deprecated)]

use glcd::prelude::*;
use glcd::profiles::{BUILT_IN, Buses, Catalogue, LookupError, Profile};
use glcd::st7565::St7565Profile;
use glcd_rig::{Full, PAIR, Paged, Shape, XRDG, findings};
use glcd_sim::Sim;

use crate::names::RELEASED;

#[test]
fn the_released_names_are_found_however_they_are_padded() {
    for name in RELEASED.split(' ') {
        let padded = format!("\u{feff}{}\r\n\0", name.to_lowercase());
        assert_eq!(profiles::by_name(&padded).unwrap().name(), name);
    }
    for name in ["", "\0\0\0", "GDM12864", "GDM12864A\nEA-DOGM128"] {
        assert_eq!(profiles::by_name(name), Err(LookupError::UnknownName));
    }
}

#[test]
fn built_in_does_not_grow_though_a_name_at_compile_time_finds_any_module_for_its_buses() {
    let mut others = profiles::BUILT_IN
        .iter()
        .map(|profile| profile.name())
        .collect::<Vec<_>>();
    others.retain(|name| !RELEASED.split(' ').any(|released| released == *name));
    assert_eq!(others, ["BTT-MINI12864"]);
    assert_eq!(glcd::profile!("viki 2"), Profile::from(&profiles::VIKI2));
}

#[test]
fn a_catalogue_finds_added_modules_first_and_leaves_the_built_in_one_alone() {
    const MINE: St7565Profile = XRDG.named("ACME-9648").checked();
    const DARKER: St7565Profile = profiles::MINI12864.spec().with_volume(63).checked();
    const CATALOGUE: Catalogue = BUILT_IN.with(&[Profile::St7565(&MINE), Profile::St7565(&DARKER)]);

    assert_eq!(glcd::profile!(CATALOGUE, "acme-9648"), Profile::from(&MINE));
    assert_eq!(CATALOGUE.by_name("mini12864"), Ok(Profile::from(&DARKER)));
    assert_eq!(CATALOGUE.by_name("GDM12864A"), Ok(Profile::from(PAIR)));
    assert_eq!(CATALOGUE.by_name("ACME"), Err(LookupError::UnknownName));
    assert_eq!(
        profiles::by_name("ACME-9648"),
        Err(LookupError::UnknownName)
    );
}

#[test]
fn every_built_in_module_shows_its_picture_blocking_and_async() {
    for (profile, is_async) in BUILT_IN.iter().zip([false, true].into_iter().cycle()) {
        let sim = Sim::new(profile);
        let mut screen = Screen::new(profile.connect(&mut sim.buses()).unwrap(), Full::new());
        Shape::Dots(1).draw(&mut screen).unwrap();
        match is_async {
            #[cfg(feature = "async")]
            true => glcd_sim::hal::block_on(screen.init_async()).unwrap(),
            _ => screen.init().unwrap(),
        }
        let Size { width, height } = screen.size();
        sim.assert_shows(&Shape::Dots(1).upright(width, height));
        assert_eq!(findings(&sim), [], "{profile:?}");
    }
}

#[test]
fn a_module_whose_bus_the_board_lacks_is_named() {
    let mut buses = Buses::new().with_st7565(Sim::new(XRDG).spi());
    assert_eq!(
        Profile::from(PAIR).connect(&mut buses).err(),
        Some(LookupError::MissingBus {
            module: "GDM12864A",
            controller: "KS0108"
        }),
    );
    assert!(Profile::from(XRDG).connect(&mut buses).is_ok());
}

#[test]
fn a_released_bus_makes_a_working_screen_again() {
    let sim = Sim::new(XRDG);
    let mut buses = sim.buses();
    for seed in 0..2 {
        let lcd = Profile::from(XRDG).connect(&mut buses).unwrap();
        let mut screen = Screen::new(lcd, Paged::new());
        screen.init().unwrap();
        screen
            .render(|canvas| Shape::Dots(seed).draw(canvas))
            .unwrap();
        sim.assert_shows(&Shape::Dots(seed).upright(128, 64));
        buses = screen.release().0.release();
    }
    sim.assert_clean();
}
