//! An ST7565's supplies and contrast.

use glcd::profiles::{ADAFRUIT_250, ALL, EA_DOGM128, Entry};
use glcd::st7565::{St7565Profile, Supply, Variant};
use glcd::units::Millivolts;
use glcd::{Error, Feature, Quantity};
use glcd_sim::hal::Strike;
use glcd_sim::{Access, Cycle, Kind, Module, Register, Time};

use glcd_rig::{Step::*, *};

fn start_up_log(profile: impl Into<Entry>) -> Vec<Access> {
    let rig = Rig::<Full>::new(profile, Wiring::Spi);
    rig.sim.lcd().start_log();
    rig.started().sim.lcd().take_log()
}

#[test]
fn start_up_follows_the_data_sheets_order() {
    let log = start_up_log(XRDG);
    let mut rest = log.iter().map(|access| access.cycle);
    // Bias, ADC, COM; ratio and volume; power control.
    for byte in [0xA2, 0xA0, 0xC8, 0x26, 0x81, 30, 0x2F] {
        assert!(
            rest.any(|cycle| cycle == Cycle::Command(byte)),
            "{byte:02X} is out of order"
        );
    }
    let cleared = rest
        .take_while(|&cycle| cycle != Cycle::Command(0xAF))
        .filter(|&cycle| cycle == Cycle::Write(0));
    assert_eq!(cleared.count(), 9 * 132);
}

#[test]
fn staged_power_turns_the_circuits_on_one_by_one() {
    let log = start_up_log(&ADAFRUIT_250);
    let stages: Vec<_> = log
        .iter()
        .filter(|access| access.meaning.contains("regulator"))
        .collect();
    let cycles: Vec<_> = stages.iter().map(|access| access.cycle).collect();
    assert_eq!(cycles, [0x2C, 0x2E, 0x2F].map(Cycle::Command));
    assert!(
        stages
            .windows(2)
            .all(|pair| pair[1].at - pair[0].at >= Time::from_ms(50))
    );
}

#[test]
fn an_external_supply_leaves_the_unneeded_circuits_off() {
    for (supply, board, circuits, adjustable) in [
        (
            Supply::ExternalVout,
            glcd_sim::Supply::ExternalVout,
            0b011,
            true,
        ),
        (
            Supply::ExternalV0,
            glcd_sim::Supply::ExternalV0,
            0b001,
            false,
        ),
        (Supply::External, glcd_sim::Supply::External, 0b000, false),
    ] {
        for staged in [None, ADAFRUIT_250.staged_power] {
            let profile = leak(
                EA_DOGM128
                    .named("FED")
                    .with_supply(supply)
                    .with_staged_power(staged)
                    .checked(),
            );
            let mut rig = Rig::<Full>::on(
                Module::from(&EA_DOGM128).with_supply(board),
                profile,
                Wiring::Spi,
            )
            .started();
            rig.run([Sleep, Wake, Refresh]);
            assert_eq!(
                rig.sim.lcd().register(0, Register::PowerControl),
                Some(circuits)
            );
            assert_eq!(findings(&rig.sim), [], "{supply:?}");
            let expected = if adjustable {
                Ok(())
            } else {
                Err(Error::Unsupported(Feature::Contrast))
            };
            assert_eq!(rig.screen.set_contrast(20), expected);
        }
    }
}

#[test]
fn every_contrast_level_is_within_the_chips_limit_and_the_next_is_refused() {
    for profile in ALL.iter() {
        let Some(chip) = profile.profile::<St7565Profile>() else {
            continue;
        };
        let mut rig = Rig::<Full>::usual(profile).started();
        let max = rig.screen.capabilities().contrast.unwrap().max;
        let mut lighter = Millivolts(0);
        for level in 0..=max {
            rig.screen.set_contrast(level).unwrap();
            let v0 = rig.sim.lcd().v0().unwrap();
            assert!(v0 > lighter, "{}, level {level}", rig.label);
            assert_eq!(
                glcd::Panel::lcd_voltage(rig.screen.display(), level),
                Some(v0)
            );
            lighter = v0;
        }
        for level in [max + 1, 64 + 5, 255] {
            assert_eq!(
                rig.screen.set_contrast(level),
                over(Quantity::Contrast, level.into(), max.into())
            );
        }
        assert_eq!(
            (rig.screen.contrast(), rig.sim.lcd().v0()),
            (Some(max), Some(lighter))
        );
        rig.check("every level");

        // The cap costs no level that the chip allows.
        rig.sim
            .lcd()
            .corrupt_register(0, Register::Volume, 63.min(max + 1));
        let limit = Millivolts(if chip.variant == Variant::Uc1701 {
            11_500
        } else {
            12_000
        });
        assert!(
            max == 63 || rig.sim.lcd().v0().unwrap() > limit,
            "{}",
            rig.label
        );
    }
}

#[test]
fn contrast_in_millivolts_takes_the_nearest_level() {
    let mut rig = Rig::<Full>::new(XRDG, Wiring::Spi).started();
    // At ratio 6.0, a level is 12.6 V / 162.
    for wanted in (7700..=11_978).step_by(31) {
        rig.screen.set_lcd_voltage(Millivolts(wanted)).unwrap();
        assert!(
            rig.sim.lcd().v0().unwrap().0.abs_diff(wanted) <= 39,
            "{wanted} mV"
        );
    }
    for value in [7699, 12_001] {
        let refusal = Error::OutOfRange {
            quantity: Quantity::LcdVoltage,
            value,
            min: 7700,
            max: 11_978,
        };
        assert_eq!(rig.screen.set_lcd_voltage(Millivolts(value)), Err(refusal));
    }
    rig.check("every voltage");
}

#[test]
fn a_contrast_set_before_start_up_is_kept_through_sleep_and_restart() {
    let mut rig = Rig::<Full>::new(XRDG, Wiring::Spi);
    rig.screen.set_contrast(32).unwrap();
    for steps in [&[Init][..], &[Sleep, Wake], &[PowerOff, Init]] {
        rig.run(steps.iter().copied());
        assert_eq!(rig.sim.lcd().v0(), Some(Millivolts(10_189)));
    }
}

#[test]
fn power_off_waits_for_each_variants_v0_to_drain() {
    use Variant::*;
    for variant in [St7565, St7565P, St7565R, St7567, St7567S, St7567A, Uc1701] {
        let profile = leak(glcd::st7565::St7565Spec::new(NARROW_COG.module, variant).checked());
        for (steps, found) in [(&[PowerOff][..], 0), (&[Sleep], 1)] {
            let mut rig = Rig::<Full>::new(profile, Wiring::Spi).started();
            rig.run(steps.iter().copied());
            rig.sim.lcd().power_cycle();
            assert_eq!(
                rig.sim.report().count(Kind::PowerOffDrain),
                found,
                "{variant}, {steps:?}"
            );
        }
    }
}

#[test]
fn a_power_off_whose_first_write_fails_still_resets_and_drains() {
    let mut rig = Rig::<Full>::new(XRDG, Wiring::Spi).started();
    // Operation 0 sets A0.
    rig.sim.fail_operation(1, Strike::Before);
    let before = rig.sim.counters();
    assert_eq!(injected(rig.attempt(PowerOff)), Some(1));
    assert_eq!((rig.sim.counters() - before).commands, 0);
    assert!(!rig.sim.lcd().is_pump_running());
    rig.sim.lcd().power_cycle();
    rig.sim.assert_clean();
}
