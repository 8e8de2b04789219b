//! A user's profiles, found by name, on glass whose wiring is stated here a second time.

mod common;

use glcd::module::{Bias, Duty};
use glcd::prelude::*;
use glcd::profiles::{ALL, Board, LookupError};
use glcd_extension_tests::modules::{CATALOGUE, SMALL};
use glcd_sim::Level::{High, Low};
use glcd_sim::{Kind, Millivolts, Module, Order, Sim, Variant, Wire};

/// Runs the application on the profile called `name`, and checks the picture.
#[track_caller]
fn run(name: &str, module: Module) -> Sim {
    let expected = common::application_picture(module.size());
    let sim = Sim::new(module);
    let mut board = Board::new()
        .with_parallel(sim.parallel())
        .with_spi(sim.spi());
    let lcd = board.connect(CATALOGUE.by_name(name).unwrap()).unwrap();
    glcd_app::run(&mut Screen::new(lcd, FullFrame::<256, 8>::new())).unwrap();
    sim.assert_shows(&expected);
    sim.assert_clean();
    sim
}

#[test]
fn a_ks0108_module_from_scratch() {
    let levels = [(High, High), (Low, High), (High, Low), (Low, Low)];
    let module = levels.into_iter().zip([0, 64, 128, 192]).fold(
        Module::ks0108(256, 64),
        |module, ((cs1, cs2), left)| {
            module.with_chip(&[(Wire::Cs1, cs1), (Wire::Cs2, cs2)], (left, 0), 64)
        },
    );
    run("acme 25664", module);
}

#[test]
fn an_st7565_module_from_scratch() {
    let module = Module::st7565(Variant::St7567, 96, 48)
        .with_duty(Duty(49))
        .with_bias(Bias::EIGHTH)
        .with_segments(121, Order::Descending);
    let sim = run("ACME_9648", module);
    assert_eq!(sim.report().count(Kind::WrongBias), 0);
}

#[test]
fn a_changed_profile_under_a_new_name() {
    let module = Module::ks0108(128, 64)
        .with_chip(&[(Wire::Cs2, High)], (0, 0), 64)
        .with_chip(&[(Wire::Cs1, High)], (64, 0), 64);
    run("ACME-CROSSED", module);
}

#[test]
fn a_changed_profile_hides_the_built_in_one_of_its_name() {
    let module = Module::st7565(Variant::Uc1701, 128, 64).with_commons(63, Order::Descending);
    let v0 = run("mini12864", module).lcd().v0();
    // 5.643 times 1.68 V, at full volume.
    assert_eq!(v0, Some(Millivolts(9480)));
}

#[test]
fn look_up_finds_both_kinds_and_leaves_the_built_in_catalogue_alone() {
    assert_eq!(
        profiles::entry!(CATALOGUE, "acme-9648").profile(),
        Some(&SMALL)
    );
    assert_eq!(
        CATALOGUE.by_name("GDM12864A").unwrap().profile(),
        Some(&profiles::GDM12864A)
    );
    assert_eq!(
        CATALOGUE.by_name("ACME").err(),
        Some(LookupError::UnknownName)
    );
    assert_eq!(
        ALL.by_name("ACME-9648").err(),
        Some(LookupError::UnknownName)
    );
}
