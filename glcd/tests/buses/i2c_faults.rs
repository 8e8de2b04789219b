//! I2C on real boards: short transfers, a held bus, no acknowledge, and address scans.

use embedded_hal::{delay::DelayNs, digital::OutputPin};
use glcd::bus::{I2cBus, I2cError, SoftI2c, free_i2c_bus};
use glcd::prelude::*;
use glcd::profiles::{SSD1306_96X16, SSD1306_128X64};
use glcd_sim::hal::{self, Delay, OpenDrainPin};
use glcd_sim::{Fault, Hertz, Kind, Lcd, Level, Module, Sim, Time, Wire, conformance::Suite};

use crate::support::*;

fn four_pin() -> Sim {
    Sim::new(Module::from(&SSD1306_128X64).without_reset_wire())
}

fn pins(sim: &Sim) -> [OpenDrainPin; 2] {
    [Wire::Scl, Wire::Sda].map(|wire| sim.open_drain_pin(wire))
}

fn soft(sim: &Sim) -> SoftI2c<OpenDrainPin, OpenDrainPin, Delay> {
    let [scl, sda] = pins(sim);
    SoftI2c::new(scl, sda, sim.delay())
}

fn screen<B: glcd::bus::BusInfo>(bus: B) -> Screen<Ssd1306<B>, FullFrame<128, 8>> {
    Screen::new(Ssd1306::new(&SSD1306_128X64, bus), FullFrame::new())
}

const HELD: glcd::Error<I2cError<hal::Error>> = glcd::Error::Hal(I2cError::Transfer {
    address: 0x3C,
    cause: hal::Error::SdaHeldLow,
});

#[test]
fn the_default_suits_a_hal_that_stops_at_255_bytes() {
    for form in FORMS {
        let sim = four_pin();
        let bus = || {
            let i2c = sim.i2c(Hertz(400_000)).with_longest_transfer(255);
            I2cBus::new(i2c, sim.delay())
        };
        form.assert_drives(Ssd1306::new(&SSD1306_128X64, bus()), &sim);
        let too_long = form.init(&mut screen(bus().with_longest_transfer::<256>()));
        assert!(too_long.unwrap_err().to_string().contains("TooLong(256)"));
    }
}

#[test]
fn sda_shorted_to_ground_is_an_error_at_once() {
    for form in FORMS {
        let sim = four_pin();
        sim.lcd().inject(Fault::Stuck(Wire::Sda, Level::Low));
        assert_eq!(form.init(&mut screen(sim.i2c_bus())), Err(HELD));
        let held = glcd::Error::Hal(I2cError::SdaHeldLow);
        assert_eq!(form.init(&mut screen(soft(&sim))), Err(held));
        let [mut scl, mut sda] = pins(&sim);
        let outcome = free_i2c_bus(&mut scl, &mut sda, &mut sim.delay());
        assert_eq!(outcome, Err(I2cError::SdaHeldLow));
        assert!(sim.counters().elapsed < Time::from_ms(3));
    }
}

/// The levels of SCL and SDA for a START and these bytes, each with its acknowledge.
fn levels(bytes: &[u8], is_acknowledged: bool) -> Vec<[bool; 2]> {
    let mut levels = vec![[true, true], [true, false], [false, false]];
    for &byte in bytes {
        let bits = (0..8).rev().map(|bit| byte >> bit & 1 == 1);
        for sda in bits.chain([!is_acknowledged]) {
            levels.extend([[false, sda], [true, sda], [false, sda]]);
        }
    }
    levels
}

#[test]
fn a_bus_is_freed_wherever_a_reset_cut_a_transfer() {
    let transfer = levels(&[0x78, 0x00, 0x81], false);
    let mut held = 0;
    for cut in 0..transfer.len() {
        let sim = four_pin();
        let ([mut scl, mut sda], mut delay) = (pins(&sim), sim.delay());
        for &[clock, data] in transfer[..cut].iter().chain(&[[true, true]]) {
            sda.set_state(data.into()).unwrap();
            scl.set_state(clock.into()).unwrap();
            delay.delay_us(2);
        }
        if sim.lcd().is_sda_low() {
            held += 1;
            assert_eq!(screen(sim.i2c_bus()).init(), Err(HELD));
        }
        sim.lcd().clear_report();
        free_i2c_bus(&mut scl, &mut sda, &mut delay).unwrap();
        assert!(!sim.lcd().is_sda_low());
        Form::Blocking.assert_drives(Ssd1306::new(&SSD1306_128X64, sim.i2c_bus()), &sim);
    }
    assert!(held >= 3, "each acknowledge holds the bus");
}

#[test]
fn a_board_that_never_acknowledges_works_on_two_pins() {
    for form in FORMS {
        let sim = four_pin();
        sim.lcd().inject(Fault::NoAcknowledge);
        let silence = form.init(&mut screen(sim.i2c_bus())).unwrap_err();
        assert!(silence.to_string().contains("no acknowledge"));
        form.assert_drives(Ssd1306::new(&SSD1306_128X64, soft(&sim)), &sim);
    }
}

#[test]
fn two_pins_keep_the_whole_contract() {
    let strip = SSD1306_96X16.module.with_size(8, 16);
    let profile = SSD1306_96X16.with_module(strip).checked();
    let suite = Suite::new(Module::from(&profile).without_reset_wire()).with_upsets(12);
    suite.run(|sim| Ssd1306::new(&profile, soft(sim))).unwrap();
}

/// What a recording of these transfers says about addresses, and whether each was acknowledged.
fn complaints(transfers: &[(Vec<u8>, bool)]) -> Vec<(Kind, u8)> {
    let mut lcd = Lcd::recorded(&SSD1306_128X64, Time::from_ns(10));
    lcd.tie(Wire::Rst, Level::High);
    for (bytes, is_acknowledged) in transfers {
        let stop = [[false, false], [true, false], [true, true]];
        for pair in levels(bytes, *is_acknowledged).into_iter().chain(stop) {
            let pair = pair.map(|high| if high { Level::High } else { Level::Low });
            let at = lcd.now() + Time::from_us(2);
            lcd.apply(at, [Wire::Scl, Wire::Sda].into_iter().zip(pair));
        }
    }
    let report = lcd.report();
    let groups = report.groups().iter();
    groups
        .filter_map(|group| Some((group.kind, group.examples[0].address?)))
        .collect()
}

#[test]
fn neither_a_scan_nor_a_retry_counts_as_a_module_that_did_not_answer() {
    let probe = |address: u8, answers| (vec![address << 1], answers);
    let write = |address: u8, answers| (vec![address << 1, 0x00, 0xAF], answers);
    let scan = |found| (8..0x78).map(|at| probe(at, at == found)).collect();
    let after = |mut first: Vec<_>, then: &[_]| {
        first.extend_from_slice(then);
        complaints(&first)
    };
    for found in [0x3C, 0x3D] {
        assert_eq!(after(scan(found), &[]), []);
        assert_eq!(after(scan(found), &[write(found, true)]), []);
        assert_eq!(after(vec![write(found, true)], &scan(found)), []);
        let retries = vec![probe(found, false); 9];
        assert_eq!(after(retries, &[write(found, true)]), []);
    }

    let silent = [(Kind::NoAcknowledge, 0x3C)];
    assert_eq!(after(scan(0x50), &[]), silent);
    assert_eq!(after(scan(0x3D), &[probe(0x3C, false)]), silent);
    assert_eq!(complaints(&[write(0x3C, false)]), silent);
    assert_eq!(complaints(&[write(0x3C, true), probe(0x3C, false)]), silent);
    let elsewhere = after(scan(0x3C), &[probe(0x1E, false)]);
    assert_eq!(elsewhere, [(Kind::OtherAddress, 0x1E)]);
}
