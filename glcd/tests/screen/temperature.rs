//! Contrast follows temperature.

use glcd::{
    Error, Feature,
    module::{LcdVoltage, Module, VoltageRange},
    units::{Celsius, Millivolts, MillivoltsPerCelsius},
};
use glcd_rig::*;

const fn row(degrees: i16, millivolts: u16) -> LcdVoltage {
    LcdVoltage::new(
        Celsius(degrees),
        VoltageRange::typical(Millivolts(millivolts)),
    )
}

const PLAIN: Module = Module::new("PLAIN", 128, 64);
const TABLE: Module = PLAIN.with_lcd_voltage(&[row(0, 10_600), row(25, 10_200), row(50, 9_600)]);
const SLOPE: MillivoltsPerCelsius = MillivoltsPerCelsius(-20);

/// V0 as the simulated chip makes it, in millivolts.
fn v0_at(module: &Module, degrees: i16) -> u16 {
    let (sim, mut screen) = start::<Full>(SERIAL);
    screen.set_temperature(module, Celsius(degrees)).unwrap();
    sim.lcd().v0().unwrap().0
}

#[track_caller]
fn assert_near(v0: u16, expected: u16) {
    // A contrast level is worth about 85 mV on this module.
    assert!(v0.abs_diff(expected) <= 45, "{v0} mV, not {expected}");
}

#[test]
fn a_table_is_followed_and_its_ends_hold() {
    for (degrees, expected) in [
        (-40, 10_600),
        (10, 10_440),
        (25, 10_200),
        (40, 9_840),
        (90, 9_600),
    ] {
        assert_near(v0_at(&TABLE, degrees), expected);
    }
}

#[test]
fn a_coefficient_goes_on_from_the_table_or_the_profiles_contrast() {
    assert_near(
        v0_at(&TABLE.with_temperature_coefficient(SLOPE), -20),
        11_000,
    );
    let default = start::<Full>(SERIAL).0.lcd().v0().unwrap().0;
    assert_near(
        v0_at(&PLAIN.with_temperature_coefficient(SLOPE), 45),
        default - 400,
    );
}

#[test]
fn any_temperature_stays_within_the_chips_limit() {
    let (_, mut screen) = start::<Full>(SERIAL);
    let steep = PLAIN.with_temperature_coefficient(MillivoltsPerCelsius(i16::MIN));
    let darkest = screen.capabilities().contrast.unwrap().max;
    for (degrees, level) in [(i16::MIN, darkest), (i16::MAX, 0)] {
        screen.set_temperature(&steep, Celsius(degrees)).unwrap();
        assert_eq!(screen.contrast(), Some(level));
    }
}

#[test]
fn it_is_refused_without_figures_or_without_contrast_control() {
    const ONE_ROW: Module = PLAIN.with_lcd_voltage(&[row(25, 10_200)]);
    let (_, mut screen) = start::<Full>(SERIAL);
    for module in [PLAIN, ONE_ROW] {
        let refusal = Error::Unsupported(Feature::TemperatureCompensation);
        assert_eq!(screen.set_temperature(&module, Celsius(0)), Err(refusal));
    }
    let (_, mut analogue) = start::<Full>(PAIR);
    assert_eq!(
        analogue.set_temperature(&TABLE, Celsius(0)),
        Err(Error::Unsupported(Feature::Contrast))
    );
}
