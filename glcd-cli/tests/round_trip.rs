//! What the drivers put on the wires, recorded by the simulator and replayed by the command.

mod common;

use std::fs::File;

use common::Desk;
use embedded_graphics_core::Drawable;
use glcd_core::bus::Bus;
use glcd_core::{FullFrame, Screen, TestPicture, driver::Driver};
use glcd_profiles::{ALL, ENH_DG128064I, ERC12864_1, Entry, LM19264A};
use glcd_sim::{Glass, Interface, Models, Module, Sim};

fn module(entry: Entry) -> Module {
    Models::built_in().module(entry.as_any()).unwrap()
}

/// Records the test picture over `bus`, has `edit` change the file, and replays it.
fn check<B: Bus>(
    entry: Entry,
    interface: Interface,
    bus: fn(&Sim) -> B,
    edit: fn(String) -> String,
) {
    let (desk, name) = (Desk::new(), entry.name());
    let sim = Sim::new(module(entry).with_interface(interface));
    sim.lcd()
        .record_vcd(File::create(desk.path("in.vcd")).unwrap())
        .unwrap();
    let lcd = Driver::new(entry.controller(), bus(&sim));
    let mut screen = Screen::new(lcd, FullFrame::<256, 16>::new());
    TestPicture.draw(&mut screen).unwrap();
    screen.init().unwrap();
    sim.lcd().finish_vcd().unwrap();
    desk.write(
        "in.vcd",
        edit(String::from_utf8(desk.read("in.vcd")).unwrap()),
    );

    let report = desk
        .run(&format!("replay in.vcd --profile {name} --out glass.pbm"))
        .ended(0);
    assert!(!report.contains("uncertain"), "{report}");
    let mut expected = Glass::blank(entry.module().width.into(), entry.module().height.into());
    TestPicture.draw(&mut expected).unwrap();
    assert!(
        desk.read("glass.pbm") == expected.to_pbm().as_bytes(),
        "{name}: {report}"
    );
}

fn check_on(entry: Entry, interface: Interface) {
    match interface {
        Interface::Spi => check(entry, interface, Sim::spi, |file| file),
        Interface::I2c => check(entry, interface, Sim::i2c_bus, |file| file),
        Interface::ThreeWire => check(entry, interface, Sim::three_wire, |file| file),
        Interface::M6800 => check(entry, interface, Sim::parallel, |file| file),
        Interface::I8080 => check(entry, interface, Sim::i8080, |file| file),
        Interface::TwinEnable => check(entry, interface, Sim::twin_enable, |file| file),
        other => panic!("no bus for {other}"),
    }
}

#[test]
fn every_module_on_its_usual_bus() {
    for entry in ALL.iter() {
        check_on(entry, entry.usual_interface());
    }
}

#[test]
fn a_polled_module_with_the_selects_under_its_own_labels() {
    let relabel = |file: String| file.replace(" CS1 ", " CSA ").replace(" CS2 ", " CSB ");
    check(
        LM19264A.entry(),
        Interface::M6800,
        Sim::readable_parallel,
        relabel,
    );
}

#[test]
fn the_signals_tell_which_bus() {
    check_on(ERC12864_1.entry(), Interface::M6800);
    check_on(ERC12864_1.entry(), Interface::I8080);
    check_on(ENH_DG128064I.entry(), Interface::Spi);
}
