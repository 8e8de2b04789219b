//! The simulator catches the mistakes that drivers and boards make, so a clean run means something.

use embedded_hal::delay::DelayNs;
use glcd::bus::{Bus, Parallel, ReadPort, WritePort};
use glcd::ks0108::Chip;
use glcd::module::Bias;
use glcd::prelude::*;
use glcd::profiles::{ADAFRUIT_250, Entry, JLX12864G_1509, NHD_12864AZ_FL_YBW};
use glcd::st7565::Orientation;
use glcd::units::Hertz;
use glcd_sim::{Fault, Glass, Kind, Level, Module, Sim, Time, Wire, hal};

use glcd_rig::{Step::*, *};

fn expected() -> Glass {
    Shape::TestPicture.upright(128, 64)
}

/// The test picture through a driver with the wrong idea of the module.
fn misdriven(module: impl Into<Module>, profile: impl Into<Entry>) -> Sim {
    let profile = profile.into();
    let mut rig = Rig::<Full>::on(module.into(), profile, Wiring::usual(profile));
    rig.attempt(Draw(Shape::TestPicture))
        .and(rig.attempt(Init))
        .unwrap();
    rig.sim
}

/// The test picture through a bus with a flaw, which may or may not make the driver give up.
fn show_on(bus: impl Bus) {
    let mut screen = Screen::new(Ks0108::new(PAIR, bus), Full::new());
    Shape::TestPicture.draw(&mut screen).unwrap();
    _ = screen.init();
}

/// Leaves out every wait under a microsecond.
struct Hasty(hal::Delay);

impl DelayNs for Hasty {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(if ns < 1000 { 0 } else { ns });
    }
}

#[test]
fn missing_strobe_delays_pass_on_slow_pins_and_are_caught_on_fast_ones() {
    let run = |gpio_time| {
        let sim = Sim::new(PAIR);
        sim.set_gpio_time(gpio_time);
        show_on(Parallel::write_only(
            sim.m6800_pins(sim.data_pins()),
            Hasty(sim.delay()),
        ));
        sim
    };
    let slow = run(Time::from_us(1));
    slow.assert_clean();
    slow.assert_shows(&expected());

    let found = findings(&run(Time::ZERO));
    for kind in [
        Kind::AddressSetup,
        Kind::DataSetup,
        Kind::StrobeWidth,
        Kind::CycleTime,
    ] {
        assert!(found.contains(&kind), "{kind} is not in {found:?}");
    }
}

#[test]
fn a_driver_too_fast_for_the_oscillator_loses_writes() {
    let hopeful = PAIR
        .named("HOPEFUL")
        .with_slowest_oscillator(Hertz(450_000));
    let sim = misdriven(PAIR, leak(hopeful.checked()));
    assert!(!sim.report().is_clean());
    assert_eq!(
        sim.report().why_blank().next().unwrap().kind,
        Kind::WriteWhileBusy
    );
    assert_ne!(sim.glass(), expected());
}

#[test]
fn status_that_is_sampled_too_soon_is_caught() {
    let sim = Sim::new(PAIR);
    show_on(Parallel::read_write(
        sim.m6800_pins(sim.port()),
        Hasty(sim.delay()),
    ));
    assert!(findings(&sim).contains(&Kind::ReadTooEarly));
    assert_ne!(sim.glass(), expected());
}

#[test]
fn a_port_that_keeps_driving_during_a_read_is_caught() {
    struct Stubborn(hal::Port);

    impl WritePort for Stubborn {
        type Error = hal::Error;

        fn write(&mut self, byte: u8) -> Result<(), hal::Error> {
            self.0.write(byte)
        }
    }

    impl ReadPort for Stubborn {
        fn release(&mut self) -> Result<(), hal::Error> {
            Ok(())
        }

        fn read(&mut self) -> Result<u8, hal::Error> {
            self.0.read()
        }
    }

    let sim = Sim::new(PAIR);
    show_on(Parallel::read_write(
        sim.m6800_pins(Stubborn(sim.port())),
        sim.delay(),
    ));
    assert!(findings(&sim).contains(&Kind::Contention));
}

#[test]
fn a_floating_rw_is_caught_by_name() {
    let sim = Sim::new(PAIR);
    sim.lcd().inject(Fault::Stuck(Wire::Rw, Level::Floating));
    show_on(sim.parallel());
    let report = sim.report();
    let first = &report.groups()[0];
    assert_eq!(
        (first.kind, first.examples[0].wire),
        (Kind::FloatingLine, Some(Wire::Rw))
    );
}

#[test]
fn selects_of_the_wrong_polarity_swap_the_halves() {
    let swapped = Glass::from_fn(128, 64, {
        let expected = expected();
        move |x, y| expected.dot((x + 64) % 128, y)
    });
    assert_ne!(swapped, expected());
    misdriven(&NHD_12864AZ_FL_YBW, PAIR).assert_shows(&swapped);
}

#[test]
fn selects_that_reach_no_chip_or_two_are_caught() {
    use PinState::{High, Low};
    let pair = Module::ks0108(128, 64)
        .with_chip(&[(Wire::Cs1, Level::High)], (0, 0), 64)
        .with_chip(&[(Wire::Cs2, Level::High)], (64, 0), 64);
    let coded = PAIR
        .named("CODED")
        .with_chips(&[Chip::new(&[Low, Low], 0), Chip::new(&[High, High], 64)]);
    let sim = misdriven(pair, leak(coded.checked()));
    assert_eq!(
        findings(&sim),
        [Kind::NoChipSelected, Kind::SeveralChipsSelected]
    );
    assert_eq!(
        sim.glass().crop(0, 0, 64, 64),
        expected().crop(64, 0, 64, 64)
    );
}

#[test]
fn a_forgotten_column_offset_shifts_the_picture() {
    let Orientation {
        segments, commons, ..
    } = JLX12864G_1509.orientation;
    let forgetful = JLX12864G_1509
        .named("FORGETFUL")
        .with_orientation(Orientation::new(segments, commons, 0));
    let sim = misdriven(&JLX12864G_1509, leak(forgetful.checked()));
    assert_ne!(sim.glass(), expected());
    sim.assert_shows(&expected().crop(4, 0, 128, 64));
}

#[test]
fn a_forgotten_start_line_starts_the_picture_halfway_down() {
    let forgetful = ADAFRUIT_250
        .named("FORGETFUL")
        .with_orientation(ADAFRUIT_250.orientation.with_start_line(0));
    let sim = misdriven(&ADAFRUIT_250, leak(forgetful.checked()));
    assert_eq!(
        sim.glass().crop(0, 32, 128, 32),
        expected().crop(0, 0, 128, 32)
    );
}

#[test]
fn a_bias_or_v0_that_does_not_suit_the_glass_is_reported() {
    let any_voltage = XRDG
        .named("WRONG")
        .with_module(XRDG.module.with_lcd_voltage(&[]));
    for (spec, kind) in [
        (any_voltage.with_bias(Bias::SEVENTH), Kind::WrongBias),
        (any_voltage.with_volume(20), Kind::V0Low),
        (any_voltage.with_volume(40), Kind::V0High),
    ] {
        assert_eq!(findings(&misdriven(XRDG, leak(spec.checked()))), [kind]);
    }
}
