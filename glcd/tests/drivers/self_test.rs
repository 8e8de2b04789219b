//! The self-test names each fault that the simulator injects.

use glcd::bus::{Absent, I8080Pins, Interface, Parallel};
use glcd::profiles::{ERM19264_1, Entry, JLX12864G_330};
use glcd::{Error, Fault, PageDisplay, St7565};
use glcd_sim::{Fault as Injected, Level, Module, Sim, Wire};

use glcd_rig::{Step::*, *};

const READABLE: [(Entry, Wiring); 5] = [
    (PAIR.entry(), Wiring::ReadablePort),
    (PAIR.entry(), Wiring::OpenDrain),
    (COG.entry(), Wiring::ReadablePort),
    (COG.entry(), Wiring::OpenDrain),
    (COG.entry(), Wiring::I8080ReadablePort),
];

#[track_caller]
fn assert_names(profile: Entry, wiring: Wiring, injected: Injected, named: Fault) {
    for seed in 0..2 {
        let mut rig = Rig::<Full>::on(simulated(profile).with_seed(seed), profile, wiring);
        rig.sim.lcd().inject(injected);
        assert_eq!(
            rig.screen.self_test(),
            Err(Error::Wiring(named)),
            "{}, seed {seed}: {injected:?}",
            rig.label
        );
    }
}

fn assert_named_on_every_bus(injected: Injected, named: Fault) {
    for (profile, wiring) in READABLE {
        assert_names(profile, wiring, injected, named);
    }
}

#[test]
fn sound_wiring_passes_cold_or_started_and_init_brings_the_picture_back() {
    // An ST7567's column wraps where an ST7565R's stops.
    let st7567 = JLX12864G_330
        .named("PARALLEL-7567")
        .with_module(JLX12864G_330.module.with_pinout(&[]));
    let st7567 = Entry::from(leak(st7567.with_interfaces(&[]).checked()));
    for (profile, wiring) in READABLE
        .into_iter()
        .chain([(st7567, Wiring::I8080ReadablePort)])
    {
        let mut rig = Rig::<Full>::new(profile, wiring);
        for seed in 0..2 {
            assert_eq!(rig.screen.self_test(), Ok(()), "{}", rig.label);
            assert_eq!(rig.screen.flush(), Err(Error::NotStarted));
            rig.run([Draw(Shape::Dots(seed)), Init]);
        }
    }
}

#[test]
fn sound_wiring_with_no_reset_pin_passes_from_any_junk() {
    for seed in 0..20 {
        let sim = Sim::new(
            Module::from(COG)
                .with_interface(Interface::I8080)
                .with_seed(seed),
        );
        sim.tie(Wire::Rst, Level::High);
        let I8080Pins {
            data,
            a0,
            wr,
            rd,
            cs,
            ..
        } = sim.i8080_pins(sim.port());
        let pins = I8080Pins {
            data,
            a0,
            wr,
            rd,
            cs,
            reset: Absent,
        };
        let mut lcd = St7565::new(COG, Parallel::read_write(pins, sim.delay()));
        assert_eq!(lcd.self_test(), Ok(()), "seed {seed}");
    }
}

#[test]
fn each_stuck_data_line() {
    for (wire, line) in Wire::DATA.into_iter().zip(0..) {
        assert_named_on_every_bus(
            Injected::Stuck(wire, Level::High),
            Fault::StuckHigh { line },
        );
        assert_named_on_every_bus(Injected::Stuck(wire, Level::Low), Fault::StuckLow { line });
    }
}

#[test]
fn each_pair_of_bridged_data_lines() {
    for second in 1..8 {
        for first in 0..second {
            let wire = |line: u8| Wire::DATA[usize::from(line)];
            assert_named_on_every_bus(
                Injected::Bridged(wire(first), wire(second)),
                Fault::Bridged { first, second },
            );
        }
    }
}

#[test]
fn each_broken_data_line() {
    for (wire, line) in Wire::DATA.into_iter().zip(0..) {
        assert_named_on_every_bus(
            Injected::Stuck(wire, Level::Floating),
            Fault::Unreliable {
                chip: 0,
                lines: 1 << line,
            },
        );
    }
}

#[test]
fn reset_held() {
    assert_named_on_every_bus(
        Injected::Stuck(Wire::Rst, Level::Low),
        Fault::ResetHeld { chip: 0 },
    );
}

#[test]
fn each_chip_that_does_not_answer() {
    assert_named_on_every_bus(Injected::DeadChip(0), Fault::NoAnswer { chip: 0 });
    for wiring in [Wiring::ReadablePort, Wiring::OpenDrain] {
        for chip in 1..3 {
            let (thirds, select) = ((&ERM19264_1).into(), Wire::SELECTS[usize::from(chip)]);
            assert_names(
                thirds,
                wiring,
                Injected::DeadChip(chip.into()),
                Fault::NoAnswer { chip },
            );
            assert_names(
                thirds,
                wiring,
                Injected::Stuck(select, Level::High),
                Fault::NoAnswer { chip },
            );
        }
        for wire in [Wire::E, Wire::Rw] {
            assert_names(
                PAIR.into(),
                wiring,
                Injected::Stuck(wire, Level::Low),
                Fault::NoAnswer { chip: 0 },
            );
        }
    }
}
