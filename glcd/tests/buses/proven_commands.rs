//! A panel often has a look-alike of the chip that it is sold with, so it gets only what both take.

use embedded_hal::{digital::OutputPin, spi::SpiDevice};
use glcd::profiles::*;
use glcd::st7565::{St7565Profile, Variant};
use glcd_rig::{Exact, Rig, Step, Wiring, findings, leak, simulated, start, written};
use glcd_sim::Cycle::{Command, Write};
use glcd_sim::Kind;

fn assert_takes(profile: &'static St7565Profile, chip: Variant, steps: &[Step]) {
    let fitted = leak(profile.with_variant(chip).with_booster(None).checked());
    let mut rig = Rig::<Exact>::on(simulated(fitted), profile, Wiring::usual(profile)).started();
    rig.run(steps.iter().copied());
    let doubtful = [Kind::UnknownCommand, Kind::UnsupportedCommand];
    let found = findings(&rig.sim);
    assert!(
        !found.iter().any(|kind| doubtful.contains(kind)),
        "{found:?}"
    );
}

#[test]
fn printer_panels_work_on_an_st7567() {
    for profile in [
        &MINI12864,
        &BTT_MINI12864,
        &FYSETC_MINI12864,
        &MKS_MINI12864,
    ] {
        assert_takes(profile, Variant::St7567, &[Step::Refresh, Step::PowerOff]);
    }
}

#[test]
fn an_st7567a_profile_that_needs_no_extension_works_on_an_st7567s() {
    assert_takes(
        &HEM6432,
        Variant::St7567S,
        &[Step::Sleep, Step::Wake, Step::PowerOff],
    );
}

#[test]
fn the_st7567s_test_codes_are_fe_and_ff_alone() {
    for byte in (0xF0..=0xFF).filter(|&byte| byte != 0xF8) {
        let (sim, _screen) = start::<Exact>(&OS12864);
        sim.spi_pins().a0.set_low().unwrap();
        sim.spi_device(sim.spi_clock()).write(&[byte]).unwrap();
        let kind = if byte >= 0xFE {
            Kind::TestCommand
        } else {
            Kind::UnknownCommand
        };
        assert_eq!(findings(&sim), [kind], "{byte:02X}");
    }
}

#[test]
fn the_pcd8544s_model_reports_a_clear_before_power_up() {
    let sim = glcd_sim::Sim::new(&PCD8544_84X48);
    let mut lcd = glcd::driver::Driver::new(PCD8544_84X48.controller(), sim.spi());
    let start_up = |steps: &mut dyn glcd::driver::Steps| {
        steps.reset(PCD8544_84X48.reset);
        steps.zeros(504);
        steps.commands(&[0x21, 0xC0, 0x20, 0x0C]);
    };
    lcd.send_steps(start_up).unwrap();
    assert_eq!(
        glcd_rig::finding_names(&sim),
        ["RAM written before power-up"]
    );
}

#[test]
fn a_pcd8544_is_cleared_only_while_powered_up() {
    for wiring in [Wiring::Spi, Wiring::SpiWithoutReset] {
        let mut rig = Rig::<Exact>::new(&PCD8544_84X48, wiring);
        let sim = rig.sim.clone();
        let steps = [Step::Init, Step::Sleep, Step::PowerOff];
        let (mut is_down, mut cleared) = (true, 0);
        for cycle in written(&sim, || rig.run(steps)) {
            match cycle {
                Command(function @ 0x20..=0x27) => is_down = function & 4 != 0,
                Write(_) if is_down => panic!("{wiring:?}: written while powered down"),
                Write(0) => cleared += 1,
                _ => {}
            }
        }
        assert!(is_down && cleared >= 2 * 504);
    }
}
