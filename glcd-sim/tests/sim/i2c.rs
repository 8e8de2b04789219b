use embedded_hal::i2c::I2c;
use glcd_sim::Cycle::{self, Command, Write};
use glcd_sim::Level::{High, Low};
use glcd_sim::Wire::{Scl, Sda};
use glcd_sim::hal::{Error, Strike, poll_at_most};
use glcd_sim::model::{Connection, I2cLimits, I2cTarget};
use glcd_sim::{Fault, Hertz, Interface, Kind, Lcd, Module, Register, Sim, Time, Variant};

use crate::broken;
use crate::outside::latch;

const CLOCK: Hertz = Hertz(400_000);

fn module(variant: Variant) -> Module {
    Module::st7565(variant, 128, 64)
        .with_interface(Interface::I2c)
        .without_reset_wire()
}

fn logged() -> Sim {
    let sim = Sim::new(module(Variant::St7567S));
    sim.lcd().start_log();
    sim
}

fn cycles(sim: &Sim) -> Vec<Cycle> {
    sim.lcd()
        .take_log()
        .iter()
        .map(|access| access.cycle)
        .collect()
}

#[test]
fn control_bytes_frame_commands_and_data() {
    let sim = logged();
    let mut i2c = sim.i2c(CLOCK);
    i2c.write(0x3C, &[0x80, 0xB1, 0xC0, 0x11, 0x40, 0x80, 0x00])
        .unwrap();
    assert_eq!(
        cycles(&sim),
        [Command(0xB1), Write(0x11), Write(0x80), Write(0x00)]
    );
    let counters = sim.counters();
    assert_eq!((counters.transfers, counters.serial_bytes), (1, 8));
    assert_eq!(counters.elapsed, Time::from_ns(2500) * (8 * 9 + 2));

    // A command's argument may come in a transfer of its own.
    i2c.write(0x3C, &[0x00, 0x81]).unwrap();
    i2c.write(0x3C, &[0x00, 17]).unwrap();
    assert_eq!(sim.lcd().register(0, Register::Volume), Some(17));
    sim.assert_clean();

    i2c.write(0x3C, &[0xAF, 0xE3]).unwrap();
    assert_eq!(sim.report().count(Kind::BadControlByte), 1);
}

#[test]
fn only_a_working_chip_at_the_address_acknowledges() {
    let sim = Sim::new(module(Variant::St7567S).with_i2c_address(0x3F));
    let mut i2c = sim.i2c(CLOCK);
    assert_eq!(i2c.write(0x3C, &[0, 0xE3]), Err(Error::NoAcknowledge(0x3C)));
    assert!(sim.report().to_string().contains("address 0x3C"));
    assert_eq!(i2c.write(0x3F, &[0, 0xE3]), Ok(()));
    assert_eq!(sim.report().count(Kind::OtherAddress), 0);
    sim.lcd().inject(Fault::DeadChip(0));
    assert_eq!(i2c.write(0x3F, &[0, 0xE3]), Err(Error::NoAcknowledge(0x3F)));
}

#[test]
fn other_devices_share_the_bus() {
    let sim = logged();
    let second = sim.beside(module(Variant::St7567S).with_i2c_address(0x3D), &[Scl, Sda]);
    sim.add_i2c_memory(0x50);
    let (mut i2c, mut back) = (sim.i2c(CLOCK), [0; 2]);
    i2c.write(0x50, &[7, 0x78, 0x40]).unwrap();
    i2c.write(0x3D, &[0x00, 0x45]).unwrap();
    i2c.write_read(0x50, &[7], &mut back).unwrap();
    i2c.write(0x3C, &[0x00, 0xE3]).unwrap();
    assert_eq!((back, cycles(&sim)), ([0x78, 0x40], vec![Command(0xE3)]));
    assert_eq!(second.lcd().register(0, Register::StartLine), Some(5));
    sim.assert_clean();
}

#[test]
fn a_failed_or_dropped_transfer_leaves_the_bus_usable() {
    let sim = logged();
    let mut i2c = sim.i2c(CLOCK);
    sim.fail_operation(0, Strike::AfterBytes(2));
    assert_eq!(i2c.write(0x3C, &[0x40, 1, 2]), Err(Error::Injected(0)));
    assert_eq!(sim.lcd().selected_chips(), []);
    poll_at_most(
        3,
        embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3C, &[0x40, 3, 4]),
    );
    assert_eq!(sim.lcd().selected_chips(), [0]);
    i2c.write(0x3C, &[0x00, 0xE3]).unwrap();
    assert_eq!(cycles(&sim), [Write(1), Write(3), Command(0xE3)]);
    sim.assert_clean();
}

#[test]
fn each_limit_is_checked_and_a_chip_can_answer() {
    // What the simulated master gives at 400 kHz.
    type Field = fn(&mut I2cLimits) -> &mut Time;
    let limits: [(Field, _, _); 9] = [
        (|limits| &mut limits.period, 2500, Kind::I2cClockPeriod),
        (|limits| &mut limits.high, 1100, Kind::I2cClockHigh),
        (|limits| &mut limits.low, 1400, Kind::I2cClockLow),
        (|limits| &mut limits.data_setup, 1000, Kind::DataSetup),
        (|limits| &mut limits.data_hold, 400, Kind::DataHold),
        (|limits| &mut limits.start_setup, 1400, Kind::StartSetup),
        (|limits| &mut limits.start_hold, 1100, Kind::StartHold),
        (|limits| &mut limits.stop_setup, 1100, Kind::StopSetup),
        (|limits| &mut limits.bus_free, 1400, Kind::BusFree),
    ];
    for (field, given, kind) in limits {
        for (needed, expected) in [(given, vec![]), (given + 1, vec![kind])] {
            let mut limits = I2cLimits::NONE;
            *field(&mut limits) = Time::from_ns(needed);
            let target = I2cTarget {
                address: 0x3C,
                addresses: 0x3C..=0x3C,
            };
            let sim = Sim::new(latch(Connection::I2c(limits, target)));
            let (mut i2c, mut back) = (sim.i2c(CLOCK), [0; 2]);
            i2c.write(0x3C, &[0x40, 0x11]).unwrap();
            i2c.write_read(0x3C, &[0x40, 0x5A], &mut back).unwrap();
            assert_eq!(
                (back, broken(&sim.report())),
                ([0x5A; 2], expected),
                "{kind}"
            );
        }
    }
}

/// Plays one acknowledged transfer, as an analyser too slow to see data set-up would record it.
fn play(lcd: &mut Lcd, bytes: &[u8]) {
    let mut step = |changes: &[_]| lcd.apply(lcd.now() + Time::from_us(2), changes.iter().copied());
    step(&[(Scl, High), (Sda, High)]);
    step(&[(Sda, Low)]);
    for byte in bytes {
        for bit in (0..9).rev() {
            step(&[
                (Scl, Low),
                (Sda, (u16::from(*byte) << 1 >> bit & 1 == 1).into()),
            ]);
            step(&[(Scl, High)]);
        }
    }
    step(&[(Scl, Low), (Sda, Low)]);
    step(&[(Scl, High)]);
    step(&[(Sda, High)]);
}

#[test]
fn a_recording_may_use_any_address_of_the_chip_unless_one_is_stated() {
    let open = module(Variant::St7567S);
    for (module, address, line) in [
        (open.clone(), 0x3E, 9),
        (open.with_i2c_address(0x3F), 0x3F, 5),
    ] {
        let mut lcd = Lcd::recorded(module, Time::from_us(2));
        play(&mut lcd, &[0x50 << 1, 0x00, 0x41]);
        play(&mut lcd, &[0x3E << 1, 0x00, 0x49]);
        play(&mut lcd, &[0x3F << 1, 0x00, 0x45]);
        assert_eq!(
            (lcd.i2c_address(), lcd.register(0, Register::StartLine)),
            (Some(address), Some(line))
        );
        assert_eq!(broken(&lcd.report()), []);
    }
}

#[test]
fn only_the_st7567a_has_the_extension_set() {
    let run = |variant, duty| {
        let sim = Sim::new(module(variant).with_bias(glcd::module::Bias::SEVENTH));
        sim.i2c(CLOCK)
            .write(0x3C, &[0x00, 0x2F, 0xFF, 0x72, 0xFE, duty, 0x91, 0x9D])
            .unwrap();
        let report = sim.report();
        report
            .groups()
            .iter()
            .map(|group| group.kind.name())
            .collect::<Vec<_>>()
    };
    assert_eq!(run(Variant::St7567A, 0xD4), ["display off"]);
    assert_eq!(run(Variant::St7567A, 0xD6), ["display off", "wrong duty"]);
    assert!(run(Variant::St7567S, 0xD4).contains(&"unknown command"));
}
