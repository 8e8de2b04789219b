//! The SED1520 and the SBN1661.

use glcd::bus::{Bus, Interface, Parallel, Register, Select};
use glcd::module::{Duty, Module as Facts, VoltageRange};
use glcd::prelude::*;
use glcd::profiles::{PG12032D, SED1520_122X32};
use glcd::sed1520::{Sed1520Profile, Sed1520Spec, Variant};
use glcd::units::Millivolts;
use glcd::{Error, TestPicture};
use glcd_rig::{copy, dots_on, findings, flush_cost};
use glcd_sim::conformance::Suite;
use glcd_sim::{Cycle, Glass, Kind, Models, Module, Sim};

const NARROW: Sed1520Spec = Sed1520Spec::new(Facts::new("NARROW", 14, 32), Variant::Sed1520);

fn started(profile: &Sed1520Profile) -> (Sim, Screen<impl PageDisplay + use<>, FullFrame<122, 4>>) {
    let sim = Sim::new(profile);
    let mut screen = Screen::new(Sed1520::new(profile, sim.twin_enable()), FullFrame::new());
    screen.init().unwrap();
    (sim, screen)
}

#[test]
fn conforms_with_a_strobe_for_each_chip() {
    const LCD: Sed1520Profile = NARROW.checked();
    Suite::new(&LCD)
        .with_upsets(8)
        .run(|sim| Sed1520::new(&LCD, sim.twin_enable()))
        .unwrap();
}

#[test]
fn conforms_with_selects_at_3_volts_and_no_reset_wire() {
    const LCD: Sed1520Profile = NARROW
        .with_module(
            NARROW
                .module
                .with_supply(VoltageRange::typical(Millivolts(3000))),
        )
        .with_timing(Sed1520Spec::TIMING_AT_3V)
        .with_interfaces(&[Interface::M6800])
        .with_halves_swapped(true)
        .with_segments_reversed(true)
        .checked();
    let suite = Suite::new(Module::from(&LCD).without_reset_wire()).with_upsets(8);
    suite.run(|sim| Sed1520::new(&LCD, sim.parallel())).unwrap();
}

#[test]
fn the_second_chip_begins_at_the_middle_of_the_glass() {
    for (profile, middle) in [(&SED1520_122X32, 61), (&PG12032D, 60)] {
        let (sim, mut screen) = started(profile);
        Pixel(Point::new(middle, 9), BinaryColor::On)
            .draw(&mut screen)
            .unwrap();
        sim.lcd().start_log();
        screen.flush().unwrap();
        let log = sim.lcd().take_log();
        let sent: Vec<_> = log
            .iter()
            .map(|access| (access.chip, access.cycle))
            .collect();
        assert_eq!(
            sent[..3],
            [
                (1, Cycle::Command(0xb9)),
                (1, Cycle::Command(0)),
                (1, Cycle::Write(2))
            ]
        );
        assert_eq!(
            (dots_on(&sim), findings(&sim)),
            (vec![(middle as u32, 9)], vec![])
        );
    }
}

#[test]
fn a_whole_frame_takes_no_more_than_u8g2s_504_bytes() {
    let (sim, mut screen) = started(&SED1520_122X32);
    screen.clear(BinaryColor::On).unwrap();
    assert_eq!(flush_cost(&sim, &mut screen), 2 * 4 * (2 + 61));
}

#[test]
fn it_is_reached_by_name_through_the_simulated_gates() {
    let (sim, lcd) = Models::built_in().connect(&SED1520_122X32).unwrap();
    let mut screen = Screen::new(lcd, FullFrame::<122, 4>::new());
    let mut picture = Glass::blank(122, 32);
    TestPicture.draw(&mut picture).unwrap();
    screen.init().unwrap();
    screen.render(|canvas| copy(canvas, &picture)).unwrap();
    assert_eq!((sim.glass(), findings(&sim)), (picture, vec![]));
}

#[test]
fn a_bus_with_one_strobe_is_refused() {
    let sim = Sim::new(&SED1520_122X32);
    let mut screen = Screen::new(
        Sed1520::new(&SED1520_122X32, sim.parallel()),
        PageFrame::<122>::new(),
    );
    assert_eq!(screen.init(), Err(Error::WrongInterface(Interface::M6800)));
}

#[test]
fn the_model_reads_counts_and_reverses_as_the_sheet_says() {
    let (sim, _) = started(&SED1520_122X32);
    let mut bus = Parallel::read_write(sim.twin_enable_pins(sim.port()), sim.delay());
    let (left, both, strobe) = (Select(1), Select(3), Sed1520Spec::TIMING.strobe().unwrap());
    // Reversed, column 79 is on the first segment. The counter then stops.
    bus.write(both, Register::Command, &[0xa1, 0xb8, 79], strobe)
        .unwrap();
    bus.write(both, Register::Data, &[1, 0xff], strobe).unwrap();
    assert_eq!(dots_on(&sim), [(0, 0), (61, 0)]);
    assert_eq!(findings(&sim), [Kind::AddressOutOfRange]);

    bus.write(left, Register::Command, &[0xae, 78], strobe)
        .unwrap();
    let mut read = |register| bus.read(left, register, strobe).unwrap().unwrap();
    assert_eq!(read(Register::Command), 0b0010_0000);
    let _dummy = read(Register::Data);
    assert_eq!([read(Register::Data), read(Register::Data)], [0, 1]);
}

#[test]
fn mistakes_name_their_field() {
    let facts = NARROW.module;
    for (field, mistaken) in [
        ("width", NARROW.with_module(facts.with_size(121, 32))),
        ("height", NARROW.with_module(facts.with_size(122, 33))),
        ("duty", NARROW.with_module(facts.with_duty(Duty(16)))),
        (
            "timing",
            NARROW.with_module(facts.with_supply(VoltageRange::typical(Millivolts(3300)))),
        ),
        ("interfaces", NARROW.with_interfaces(&[Interface::I8080])),
        ("selects_active_high", NARROW.with_selects_active_high(true)),
        ("pinout", PG12032D.with_interfaces(&[Interface::M6800])),
    ] {
        let message = mistaken.try_checked().unwrap_err().message();
        assert!(message.starts_with(&format!("{field}: ")), "{message}");
    }
}
