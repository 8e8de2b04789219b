//! An ST7565's SPI: its clock, its modes, and other devices on the bus.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal::digital::{OutputPin, PinState};
use embedded_hal::spi::{MODE_0, Mode, SpiDevice};
use embedded_hal_bus::spi::RcDevice;
use glcd::St7565;
use glcd::bus::Spi;
use glcd::st7565::St7565Spec;
use glcd::units::Hertz;

use glcd_sim::{Kind, Sim, Wire};

use glcd_rig::{Step::*, *};

fn clocked(clock: Hertz, mode: Mode) -> Rig {
    let sim = Sim::new(XRDG);
    let bus = Spi::new(
        sim.spi_device(clock).with_mode(mode),
        sim.spi_pins(),
        sim.delay(),
    );
    Rig::with_driver(erase(St7565::new(XRDG, bus)), &sim)
}

#[test]
fn the_profiles_clock_works_in_both_modes_and_a_faster_one_is_reported() {
    let limit = XRDG.max_spi_clock.unwrap();
    for mode in St7565Spec::SPI_MODES {
        clocked(limit, mode).started();
    }
    let mut rig = clocked(Hertz(limit.0 + 1_000_000), MODE_0);
    rig.attempt(Init).unwrap();
    assert!(findings(&rig.sim).contains(&Kind::ClockPeriod));
}

/// A screen, and a way to talk to another device on its bus that also borrows its A0 line.
fn shared() -> (Rig, impl FnMut()) {
    let sim = Sim::new(NARROW_COG);
    let bus = Rc::new(RefCell::new(sim.spi_bus(Wiring::SPI_CLOCK)));
    let device = |select| RcDevice::new(bus.clone(), sim.pin(select), sim.delay()).unwrap();
    let lcd = St7565::new(
        NARROW_COG,
        Spi::new(device(Wire::Cs), sim.spi_pins(), sim.delay()),
    );
    let rig = Rig::with_driver(erase(lcd), &sim);

    // The module has no CS4, so that pin leads only to the other device.
    let (mut other, mut rng) = (device(Wire::Cs4), Rng::new(1));
    let foreign_traffic = move || {
        let before = sim.counters();
        sim.pin(Wire::A0)
            .set_state(PinState::from(rng.flag()))
            .unwrap();
        other.write(&[rng.byte(), rng.byte(), rng.byte()]).unwrap();
        let traffic = sim.counters() - before;
        assert_eq!(
            (traffic.serial_bytes, traffic.bytes_written()),
            (3, 0),
            "the module was listening"
        );
    };
    (rig, foreign_traffic)
}

#[test]
fn foreign_traffic_between_any_two_calls_changes_nothing() {
    let (mut rig, mut foreign_traffic) = shared();
    for seed in 0..8 {
        for step in [
            Init,
            Draw(Shape::Dots(seed)),
            Flush,
            Sleep,
            Wake,
            Scroll(3),
            Flush,
            Refresh,
            PowerOff,
        ] {
            foreign_traffic();
            rig.run([step]);
        }
    }
}
