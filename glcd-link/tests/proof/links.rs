//! Showing pictures through a link.

use embedded_graphics_core::prelude::Size;
use glcd_core::{Rotation, bus::Interface};
use glcd_link::{
    ErrorKind, Link, Options, Target,
    show::{Setup, Viewer, power_off, test_picture},
};
use glcd_profiles::ALL;
use glcd_sim::{Glass, Kind};

#[test]
fn every_module_shows_the_picture_on_each_of_its_buses_and_a_second_run_keeps_it_up() {
    use Interface::*;
    for (index, module) in ALL.iter().enumerate() {
        let buses = [Spi, I2c, M6800, I8080, ThreeWire, TwinEnable, NineBit];
        let buses: Vec<_> = buses
            .into_iter()
            .filter(|&bus| module.controller().offers(bus))
            .collect();
        let mut options = Options::default();
        (options.bus, options.levels_are_safe) = (Some(buses[index % buses.len()]), index % 3 == 0);
        let link = Link::open(&Target::Sim(None), &options, Some(module)).unwrap();
        let (sim, name) = (link.sim().unwrap(), format!("{module:?} with {options:?}"));

        let mut viewer = Viewer::new(&link, module, &Setup::default()).expect(&name);
        let picture = test_picture(viewer.size());
        viewer.show(&picture).expect(&name);
        assert_eq!(sim.glass(), picture, "{name}");

        let mut again = Viewer::new(&link, module, &Setup::default()).expect(&name);
        let first = sim.counters().data_writes;
        again.show(&picture).expect(&name);
        assert!(
            sim.counters().data_writes < 2 * first,
            "{name} was cleared again"
        );
        assert_eq!(sim.glass(), picture, "{name}");

        power_off(&link, module).expect(&name);
        sim.lcd().power_cycle();
        assert!(sim.report().is_clean(), "{name}: {}", sim.report());
    }
}

#[test]
fn a_picture_is_turned_and_centred() {
    let (module, mut setup) = (glcd_profiles::EA_DOGM132.entry(), Setup::default());
    setup.rotation = Rotation::Deg90;
    let link = Link::open(&Target::Sim(None), &Options::default(), Some(module)).unwrap();
    let mut viewer = Viewer::new(&link, module, &setup).unwrap();
    assert_eq!(viewer.size(), Size::new(32, 132));
    viewer.show(&Glass::from_art("##\n#.")).unwrap();
    assert_eq!(
        link.sim().unwrap().glass().crop(65, 15, 2, 2),
        Glass::from_art("##\n.#")
    );
}

#[test]
fn a_wrong_address_a_chip_that_stays_busy_and_too_much_contrast_are_named() {
    let start = |module, options: &Options, setup: &Setup, prepare: fn(&glcd_sim::Sim)| {
        let link = Link::open(&Target::Sim(None), options, Some(module)).unwrap();
        prepare(link.sim().unwrap());
        let error = Viewer::new(&link, module, setup)
            .and_then(|mut viewer| viewer.show(&Glass::blank(0, 0)))
            .unwrap_err();
        assert_eq!(link.sim().unwrap().report().count(Kind::V0OverLimit), 0);
        (error.kind(), error.to_string())
    };
    let (mut options, mut setup) = (Options::default(), Setup::default());
    (options.address, options.levels_are_safe) = (Some(0x3d), true);
    let (kind, text) = start(
        glcd_profiles::SSD1306_128X64.entry(),
        &options,
        &setup,
        |_| {},
    );
    assert!(
        kind == ErrorKind::NoAnswer
            && text.contains("address 0x3D: check the supply, SDA, SCL and the address"),
        "{text}"
    );

    let stick = |sim: &glcd_sim::Sim| {
        sim.lcd().inject(glcd_sim::Fault::Stuck(
            glcd_sim::Wire::Rst,
            glcd_sim::Level::Low,
        ))
    };
    let (kind, text) = start(glcd_profiles::GDM12864A.entry(), &options, &setup, stick);
    assert!(
        kind == ErrorKind::NoAnswer && text.contains("stayed busy"),
        "{text}"
    );

    setup.contrast = Some(63);
    let (kind, text) = start(glcd_profiles::EA_DOGM128.entry(), &options, &setup, |_| {});
    assert!(
        kind == ErrorKind::Refused && text.contains("63 is outside"),
        "{text}"
    );
}
