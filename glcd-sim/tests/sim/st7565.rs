use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::SpiDevice;
use glcd_core::module::Bias;
use glcd_sim::{
    Glass, Hertz, Kind, Millivolts, Module, Order, Register, Severity, Sim, Supply, Variant, Wire,
};

use crate::{broken, kinds};

pub fn cog(variant: Variant) -> Module {
    Module::st7565(variant, 128, 64)
}

pub fn send(sim: &Sim, is_data: bool, bytes: &[u8]) {
    sim.pin(Wire::A0).set_state(is_data.into()).unwrap();
    sim.spi_device(Hertz(20_000_000)).write(bytes).unwrap();
}

pub fn command(sim: &Sim, bytes: &[u8]) {
    send(sim, false, bytes);
}

fn reset(module: Module, then_wait_us: u32) -> Sim {
    let sim = Sim::new(module);
    sim.pin(Wire::Rst).set_low().unwrap();
    sim.delay().delay_us(2);
    sim.pin(Wire::Rst).set_high().unwrap();
    sim.delay().delay_us(then_wait_us);
    sim
}

/// Reset, powered, cleared and on.
pub fn started(module: Module) -> Sim {
    // No one wait suits every variant: the UC1701's least is the others' deadline.
    let sim = reset(module, 5000);
    command(&sim, &[0x2F]);
    sim.lcd().clear_report();
    for page in 0..9 {
        command(&sim, &[0xB0 + page, 0x10, 0x00]);
        send(&sim, true, &[0; 132]);
    }
    command(&sim, &[0xAF]);
    sim
}

fn lit(glass: &Glass) -> Vec<(u32, u32)> {
    let dots = (0..glass.height()).flat_map(|y| (0..glass.width()).map(move |x| (x, y)));
    dots.filter(|&(x, y)| glass.dot(x, y)).collect()
}

/// Where line 1 of column 5 appears after `commands`.
fn marker(module: Module, commands: &[u8]) -> Vec<(u32, u32)> {
    let sim = started(module);
    command(&sim, &[0xB0, 0x10, 0x05]);
    send(&sim, true, &[0b10]);
    command(&sim, commands);
    lit(&sim.glass())
}

fn warnings(sim: &Sim) -> Vec<Kind> {
    kinds(&sim.report(), Severity::Warning)
}

#[test]
fn a_proper_start_leaves_nothing_to_report() {
    assert_eq!(started(cog(Variant::St7565R)).report().groups(), []);
}

#[test]
fn the_glass_follows_its_wiring() {
    let plain = || cog(Variant::St7565R);
    assert_eq!(marker(plain(), &[]), [(5, 1)]);
    assert_eq!(marker(plain(), &[0xA1]), [(126, 1)]);
    assert_eq!(marker(plain(), &[0xC8]), [(5, 62)]);
    assert_eq!(marker(plain(), &[0x42]), [(5, 63)]);
    assert_eq!(
        marker(plain().with_commons(63, Order::Descending), &[0xC8]),
        [(5, 1)]
    );
    assert_eq!(
        marker(plain().with_segments(131, Order::Descending), &[0xA1]),
        [(5, 1)]
    );
    assert_eq!(
        marker(plain().with_segments(4, Order::Ascending), &[]),
        [(1, 1)]
    );
    assert_eq!(
        marker(plain().with_commons(31, Order::Descending), &[0xC8]),
        [(5, 33)]
    );
    assert_eq!(
        marker(plain().with_commons(31, Order::Descending), &[0xC8, 0x60]),
        [(5, 1)]
    );
}

#[test]
fn duty_1_33_scans_half_the_ram() {
    let short = || Module::st7565(Variant::St7565R, 132, 32);
    assert_eq!(marker(short(), &[0xC8]), [(5, 30)]);
    assert_eq!(marker(short(), &[0x42]), []);
    assert_eq!(marker(short(), &[0x40 + 60]), [(5, 5)]);
}

#[test]
fn the_uc1701_mirrors_only_what_is_written_afterwards() {
    assert_eq!(marker(cog(Variant::Uc1701), &[0xA1]), [(5, 1)]);
    let sim = started(cog(Variant::Uc1701));
    command(&sim, &[0xA1, 0xB0, 0x10, 0x05]);
    send(&sim, true, &[1]);
    assert_eq!(lit(&sim.glass()), [(126, 0)]);
}

#[test]
fn all_points_on_outranks_inversion() {
    assert_eq!(marker(cog(Variant::St7565R), &[0xA7]).len(), 128 * 64 - 1);
    assert_eq!(marker(cog(Variant::St7565R), &[0xA7, 0xA5]).len(), 128 * 64);
}

#[test]
fn the_column_stops_or_wraps() {
    for (variant, last, first) in [(Variant::St7565R, 2, 0), (Variant::St7567, 1, 2)] {
        let sim = started(cog(variant));
        command(&sim, &[0xB3, 0x18, 0x03]);
        send(&sim, true, &[1, 2]);
        let lcd = sim.lcd();
        assert_eq!(
            [lcd.ram(0, 3, 131), lcd.ram(0, 3, 0), lcd.ram(0, 4, 0)],
            [Some(last), Some(first), Some(0)]
        );
    }
}

#[test]
fn the_icon_row_has_one_bit_and_ignores_the_start_line() {
    let sim = started(cog(Variant::St7565R));
    command(&sim, &[0x45, 0xB8, 0x10, 0x02]);
    send(&sim, true, &[0x01, 0xFE]);
    let glass = sim.glass();
    assert_eq!(
        [glass.icon(2), glass.icon(3), glass.is_blank()],
        [true, false, true]
    );
}

#[test]
fn v0_follows_the_formula_up_to_the_limit() {
    for (variant, ratio, volume, millivolts, over) in [
        (Variant::St7565R, 0x26, 30, 10_033, false),
        (Variant::St7565R, 0x27, 43, 11_965, false),
        (Variant::St7565R, 0x27, 44, 12_049, true),
        (Variant::St7565R, 0x27, 63, 13_650, true),
        (Variant::Uc1701, 0x23, 39, 8_076, false),
        (Variant::Uc1701, 0x25, 63, 11_577, true),
    ] {
        let sim = started(cog(variant));
        command(&sim, &[ratio, 0x81, volume]);
        assert_eq!(sim.lcd().v0(), Some(Millivolts(millivolts)));
        assert_eq!(
            sim.report().count(Kind::V0OverLimit) > 0,
            over,
            "{millivolts}"
        );
    }
}

#[test]
fn a_blank_glass_is_explained() {
    let module = || {
        cog(Variant::St7565R)
            .with_v0_range(Millivolts(8000)..=Millivolts(9000))
            .with_bias(Bias::NINTH)
    };
    for (commands, cause) in [
        (&[0xAE][..], Kind::DisplayOff),
        (&[0xAE, 0xA5], Kind::Asleep),
        (&[0xAC, 0x00], Kind::Asleep),
        (&[0x2B], Kind::PowerOff),
        (&[0x20], Kind::V0Low),
        (&[0x26], Kind::V0High),
        (&[0xA3], Kind::WrongBias),
        (&[0xA5], Kind::AllPointsOn),
        (&[0xFC], Kind::TestCommand),
    ] {
        let sim = started(module());
        command(&sim, commands);
        assert_eq!(
            sim.report()
                .why_blank()
                .map(|group| group.kind)
                .collect::<Vec<_>>(),
            [cause]
        );
    }
    let sim = Sim::new(module());
    sim.tie(Wire::Rst, true.into());
    command(&sim, &[0xE2]);
    assert_eq!(
        sim.report().why_blank().next().unwrap().kind,
        Kind::NeverReset
    );
}

#[test]
fn sleep_stops_the_pump_and_a4_af_wakes_every_variant() {
    use Variant::{St7565, St7565P, St7565R, St7567, St7567S, Uc1701};
    for variant in [St7565R, St7565P, St7565, St7567, St7567S, Uc1701] {
        let sim = started(cog(variant));
        command(&sim, &[0xAE]);
        assert!(sim.lcd().is_pump_running());
        command(&sim, &[0xA5]);
        assert!(!sim.lcd().is_pump_running());
        assert_eq!(
            marker(cog(variant), &[0xAE, 0xA5, 0xAC, 0x00, 0xA4, 0xAF]),
            [(5, 1)]
        );
    }
}

#[test]
fn f8_depends_on_the_variant() {
    for (variant, expected, booster) in [
        (Variant::St7565R, &[][..], Some(1)),
        (Variant::St7567, &[], Some(1)),
        (Variant::Uc1701, &[], None),
        (Variant::St7565P, &[Kind::UnsupportedCommand], None),
        (Variant::St7565, &[Kind::TestCommand], None),
    ] {
        let sim = started(cog(variant));
        command(&sim, &[0xF8, 0x01]);
        assert_eq!(broken(&sim.report()), expected);
        assert_eq!(sim.lcd().register(0, Register::Booster), booster);
    }
}

#[test]
fn a_half_sent_command_swallows_the_next() {
    let sim = started(cog(Variant::St7565R));
    command(&sim, &[0x81]);
    assert_eq!(warnings(&sim), [Kind::HalfSentCommand]);
    command(&sim, &[0xAE]);
    assert_eq!(sim.lcd().register(0, Register::Volume), Some(0x2E));
    assert_eq!(warnings(&sim), []);
}

#[test]
fn the_reset_command_does_less_than_the_pin() {
    let sim = started(cog(Variant::St7565R));
    command(&sim, &[0xA1, 0xC8, 0x45, 0xE2]);
    let state = |sim: &Sim| {
        [
            Register::SegmentsReversed,
            Register::CommonsReversed,
            Register::StartLine,
        ]
        .map(|r| sim.lcd().register(0, r).unwrap())
    };
    assert_eq!(state(&sim), [1, 0, 0]);

    let sim = started(cog(Variant::St7565R).with_start_line_kept_on_reset());
    command(&sim, &[0xA1, 0xC8, 0x45]);
    sim.pin(Wire::Rst).set_low().unwrap();
    assert_eq!(state(&sim), [0, 0, 5]);
}

#[test]
fn start_up_has_a_wait_and_a_deadline() {
    for (variant, wait_us, expected) in [
        (Variant::St7565R, 0, Some(Kind::ResetRecovery)),
        (Variant::St7565R, 1, None),
        (Variant::St7565R, 5000, Some(Kind::StartupDeadline)),
        (Variant::Uc1701, 4990, Some(Kind::ResetRecovery)),
        (Variant::Uc1701, 8000, None),
    ] {
        let sim = reset(cog(variant), wait_us);
        command(&sim, &[0x2F]);
        let found = [Kind::ResetRecovery, Kind::StartupDeadline]
            .into_iter()
            .find(|&kind| sim.report().count(kind) > 0);
        assert_eq!(found, expected, "{variant:?} after {wait_us} µs");
    }
}

#[test]
fn junk_counts_only_where_the_glass_shows_it() {
    let sim = reset(cog(Variant::St7565R), 1);
    for page in 0..8 {
        command(&sim, &[0xB0 + page, 0x10, 0x00]);
        send(&sim, true, &[0; 128]);
    }
    command(&sim, &[0x2F, 0xAF]);
    assert_eq!(warnings(&sim), []);
    command(&sim, &[0xA1]);
    assert_eq!(warnings(&sim), [Kind::JunkVisible]);
}

#[test]
fn an_external_supply_needs_no_booster() {
    let sim = reset(cog(Variant::St7565R).with_supply(Supply::ExternalVout), 1);
    command(&sim, &[0x2B]);
    assert_eq!(sim.lcd().v0(), Some(Millivolts(8491)));
    assert_eq!(warnings(&sim), [Kind::DisplayOff]);
    command(&sim, &[0x2F]);
    assert_eq!(sim.report().count(Kind::BoosterOnExternalSupply), 1);
}

#[test]
fn a_voltage_that_the_board_feeds_ignores_the_volume() {
    let fed = Millivolts(9100);
    for (supply, without_follower) in [(Supply::ExternalV0, None), (Supply::External, Some(fed))] {
        let sim = reset(cog(Variant::St7565R).with_supply(supply).with_v0(fed), 1);
        assert_eq!(sim.lcd().v0(), without_follower);
        command(&sim, &[0x29, 0x81, 0x3F]);
        assert_eq!(sim.lcd().v0(), Some(fed));
    }
}

#[test]
fn vdd_may_go_only_after_v0_has_drained() {
    for (variant, wait_ms, clean) in [
        (Variant::St7565R, 99, false),
        (Variant::St7565R, 100, true),
        (Variant::St7567S, 249, false),
        (Variant::St7567S, 250, true),
    ] {
        let sim = started(cog(variant));
        command(&sim, &[0xAE, 0xA5]);
        sim.pin(Wire::Rst).set_low().unwrap();
        sim.delay().delay_ms(wait_ms);
        sim.lcd().power_cycle();
        assert_eq!(
            sim.report().is_clean(),
            clean,
            "{variant:?} after {wait_ms} ms"
        );
    }
    let running = started(cog(Variant::St7565R));
    running.lcd().power_cycle();
    assert_eq!(broken(&running.report()), [Kind::PowerOffDrain]);
}
