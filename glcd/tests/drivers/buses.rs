//! Every bus, from a cold start.

use glcd::bus::{Interface, Margin, Parallel};
use glcd::prelude::*;
use glcd::profiles::{ERM19264_1, Entry};
use glcd::units::{Hertz, Nanoseconds};
use glcd::{Error, bus::Hc595};
use glcd_sim::{Sim, Time, hal};

use glcd_rig::{Step::*, *};

#[test]
fn slow_pins_work_as_well_as_instant_ones() {
    for (profile, wiring) in Wiring::each(BOTH) {
        let mut rig = Rig::<Full>::new(profile, wiring);
        rig.sim.set_gpio_time(Time::from_ns(730));
        rig.run([Draw(Shape::Dots(1)), Init, Sleep, Wake]);
    }
}

#[test]
fn shift_registers_keep_the_limits_at_any_clock() {
    for clock in [400_000, 4_000_000, 25_000_000, 62_500_000].map(Hertz) {
        let sim = Sim::new(PAIR);
        let bus = Hc595::new(sim.spi_74hc595(clock), clock, sim.delay());
        let mut rig = Rig::<Full>::with_driver(erase(Ks0108::new(PAIR, bus)), &sim);
        rig.label = clock.to_string();
        rig.started().run([Sleep, Wake, Refresh]);
    }
}

#[test]
fn an_expander_at_another_address_gives_the_hals_error() {
    let sim = Sim::new(PAIR);
    let i2c = sim.i2c_mcp23017(Wiring::I2C_CLOCK, 0x21);
    let bus = glcd::bus::Mcp23017::new(i2c, 0x20, Wiring::I2C_CLOCK, sim.delay());
    let mut screen = Screen::new(Ks0108::new(PAIR, bus), Full::new());
    assert_eq!(
        screen.init(),
        Err(Error::Hal(hal::Error::NoAcknowledge(0x20)))
    );
}

#[test]
fn a_margin_makes_up_for_a_delay_that_returns_early() {
    struct Early(hal::Delay);
    impl embedded_hal::delay::DelayNs for Early {
        fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ns(ns.saturating_sub(1000));
        }
    }
    for (extra, clean) in [(0, false), (1000, true)] {
        let sim = Sim::new(PAIR);
        let delay = Margin {
            delay: Early(sim.delay()),
            extra: Nanoseconds(extra),
        };
        let bus = Parallel::write_only(sim.m6800_pins(sim.port()), delay);
        Screen::new(Ks0108::new(PAIR, bus), Full::new())
            .init()
            .unwrap();
        assert_eq!(sim.report().is_clean(), clean, "{}", sim.report());
    }
}

#[test]
fn a_bus_that_does_not_suit_the_module_is_refused_before_any_pin_moves() {
    let wrong = Error::WrongInterface;
    for (profile, wiring, error) in [
        (Entry::from(PAIR), Wiring::Spi, wrong(Interface::Spi)),
        (PAIR.into(), Wiring::I8080Pins, wrong(Interface::I8080)),
        (XRDG.into(), Wiring::Port, wrong(Interface::M6800)),
        (
            (&ERM19264_1).into(),
            Wiring::FewestPins,
            Error::TooFewSelects {
                needed: 3,
                given: 2,
            },
        ),
    ] {
        let mut rig = Rig::<Full>::new(profile, wiring);
        assert_eq!(rig.attempt(Init), Err(error));
        assert_eq!(rig.sim.counters().hal_operations, 0);
    }
}

#[test]
fn released_parts_make_a_working_screen_again() {
    let expected = Shape::TestPicture.upright(128, 64);

    let sim = Sim::new(PAIR);
    let mut screen = Screen::new(Ks0108::new(PAIR, sim.parallel()), Full::new());
    Shape::TestPicture.draw(&mut screen).unwrap();
    screen.init().unwrap();
    let (lcd, frame) = screen.release();
    let (pins, delay) = lcd.release().release();
    sim.assert_shows(&expected);
    sim.lcd().power_cycle();
    Screen::new(Ks0108::new(PAIR, Parallel::read_write(pins, delay)), frame)
        .init()
        .unwrap();
    sim.assert_shows(&expected);
    sim.assert_clean();

    let sim = Sim::new(XRDG);
    let mut screen = Screen::new(St7565::new(XRDG, sim.spi()), Paged::new());
    screen.init().unwrap();
    let (device, pins, delay) = screen.release().0.release().release();
    let lcd = St7565::new(XRDG, glcd::bus::Spi::new(device, pins, delay));
    Rig::<Full>::with_driver(erase(lcd), &sim).started();
}

#[test]
fn an_error_keeps_its_cause() {
    for (profile, wiring) in Wiring::each([NARROW_PAIR.into(), NARROW_COG.into()]) {
        let mut rig = Rig::<Full>::new(profile, wiring).started();
        for (index, step) in (0..4).flat_map(|index| [(index, Refresh), (index, Init)]) {
            rig.sim.fail_operation(index, hal::Strike::Before);
            assert_eq!(
                injected(rig.attempt(step)),
                Some(index),
                "{}: {step:?}",
                rig.label
            );
            rig.run([step]);
        }
    }
}
