//! The UC1609 and its relatives.

use embedded_hal_mock::eh1::{delay::NoopDelay, i2c};
use glcd::bus::{Bus, I2cBus, Interface, Register, Select, Strobe};
use glcd::module::{Bias, Duty, ExtraCommands, Module as Facts, TemperatureRange};
use glcd::prelude::*;
use glcd::profiles::{ST7525_192X64, UC1601_128X32, UC1609_192X64};
use glcd::uc1609::{Uc1609Profile, Uc1609Spec, Variant};
use glcd::units::{Celsius, Millivolts};
use glcd_rig::{Full, dots_on, findings, flush_cost, start, written};
use glcd_sim::conformance::Suite;
use glcd_sim::{Cycle, Kind, Module, Sim};

const fn narrow(variant: Variant, height: u16) -> Uc1609Spec {
    Uc1609Spec::new(Facts::new("NARROW", 12, height), variant).with_first_column(5)
}

fn suite(profile: &Uc1609Profile, interface: Interface) -> Suite {
    Suite::new(Module::from(profile).with_interface(interface)).with_upsets(8)
}

/// Sends commands and then data to a module that has just been started.
fn send(profile: &'static Uc1609Profile, commands: &[u8], data: &[u8]) -> Sim {
    let (sim, _) = start::<Full>(profile);
    for (register, bytes) in [(Register::Command, commands), (Register::Data, data)] {
        sim.spi()
            .write(Select(0), register, bytes, Strobe::NONE)
            .unwrap();
    }
    sim
}

#[test]
fn conforms_on_spi() {
    const LCD: Uc1609Profile = narrow(Variant::Uc1609, 64).with_mirror_y(true).checked();
    suite(&LCD, Interface::Spi)
        .run(|sim| Uc1609::new(&LCD, sim.spi()))
        .unwrap();
}

#[test]
fn a_uc1601_with_offset_rows_conforms_on_9_bit_spi() {
    const LCD: Uc1609Profile = narrow(Variant::Uc1601, 16)
        .with_interfaces(&[Interface::NineBit])
        .with_mirror_x(true)
        .with_scroll_line(56)
        .checked();
    suite(&LCD, Interface::NineBit)
        .run(|sim| Uc1609::new(&LCD, sim.nine_bit()))
        .unwrap();
}

#[test]
fn an_st7525_with_a_short_scan_conforms_on_i2c() {
    const SPEC: Uc1609Spec = narrow(Variant::St7525, 16);
    const LCD: Uc1609Profile = SPEC
        .with_module(SPEC.module.with_duty(Duty(32)))
        .with_interfaces(&[Interface::I2c])
        .with_i2c_address(0x3e)
        .checked();
    let suite = Suite::new(Module::from(&LCD).without_reset_wire()).with_upsets(8);
    suite.run(|sim| Uc1609::new(&LCD, sim.i2c_bus())).unwrap();
}

#[test]
fn on_i2c_the_address_says_command_or_data() {
    let mut mock = i2c::Mock::new(&[
        i2c::Transaction::write(0x3e, vec![0xb0, 0x10]),
        i2c::Transaction::write(0x3f, vec![0x80, 0x40]),
    ]);
    let mut bus = I2cBus::new(&mut mock, NoopDelay).with_address(0x3e);
    for (register, bytes) in [
        (Register::Command, [0xb0, 0x10]),
        (Register::Data, [0x80, 0x40]),
    ] {
        bus.write(Select::REGISTER_IN_ADDRESS, register, &bytes, Strobe::NONE)
            .unwrap();
    }
    bus.close(Select(1)).unwrap();
    mock.done();
}

#[test]
fn start_up_sends_the_sheets_commands() {
    let settings = |profile: &Uc1609Profile| {
        let sim = Sim::new(profile);
        let mut screen = Screen::new(Uc1609::new(profile, sim.spi()), PageFrame::<192>::new());
        let cycles = written(&sim, || screen.init().unwrap());
        assert_eq!(findings(&sim), []);
        let commands = cycles.into_iter().map_while(|cycle| match cycle {
            Cycle::Command(byte) => Some(byte),
            _ => None,
        });
        commands.collect::<Vec<_>>()
    };
    let usual = [
        0x00, 0xae, 0x00, 0xeb, 0xa1, 0xf1, 0x3f, 0x84, 0x88, 0xa4, 0x81,
    ];
    let rest = [0xc4, 0x40, 0xa6, 0xae, 0xb0, 0x10, 0x00];
    assert_eq!(
        settings(&UC1609_192X64),
        [&usual[..], &[0x8f, 0x24, 0x2e], &rest].concat()
    );
    // It has no power control or temperature command.
    assert_eq!(
        settings(&ST7525_192X64),
        [&usual[..], &[0x49], &rest].concat()
    );
}

#[test]
fn half_height_glass_is_turned_as_u8g2_turns_it() {
    let (sim, mut screen) = start::<Full>(&UC1601_128X32);
    screen.set_rotation(Rotation::Deg180);
    let cycles = written(&sim, || screen.flush().unwrap());
    assert_eq!(
        cycles[..5],
        [0xc2, 0x40, 0xb0, 0x10, 0x04].map(Cycle::Command)
    );
}

#[test]
fn a_whole_frame_takes_no_more_than_u8g2s_1560_bytes() {
    let (sim, mut screen) = start::<Full>(&UC1609_192X64);
    screen.clear(BinaryColor::On).unwrap();
    assert_eq!(flush_cost(&sim, &mut screen), 8 * (3 + 192));
}

#[test]
fn the_model_wraps_to_the_next_page_only_if_told_to() {
    let last_column = [0xb0, 0x1b, 0x0f];
    let stopped = send(&UC1609_192X64, &last_column, &[1, 2]);
    assert_eq!(dots_on(&stopped), [(191, 1)]);
    let wrapped = send(
        &UC1609_192X64,
        &[&[0x89], &last_column[..]].concat(),
        &[1, 2],
    );
    assert_eq!(dots_on(&wrapped), [(191, 0), (0, 9)]);
}

#[test]
fn the_model_mirrors_only_later_writes_in_x() {
    let sim = send(&UC1609_192X64, &[0xb0, 0x10, 0x00], &[1]);
    sim.lcd().noise(0, Cycle::Command(0xc6));
    sim.lcd().noise(0, Cycle::Write(1));
    assert_eq!(dots_on(&sim), [(0, 0), (190, 0)]);
}

#[test]
fn contrast_stops_at_the_chips_limit() {
    let at_limit = send(&UC1609_192X64, &[0x81, 233], &[]);
    at_limit.assert_clean();
    assert_eq!(at_limit.lcd().v0(), Some(Millivolts(11_499)));
    assert!(findings(&send(&UC1609_192X64, &[0x81, 234], &[])).contains(&Kind::V0OverLimit));

    // At 0.15% a degree, -20 °C adds 6.75%.
    let facts = UC1609_192X64
        .module
        .with_operating_temperature(TemperatureRange::new(Celsius(-20), Celsius(70)));
    let compensated = UC1609_192X64
        .with_module(facts)
        .with_temperature_compensation(3);
    assert_eq!(
        (UC1609_192X64.max_contrast(), compensated.max_contrast()),
        (233, 193)
    );
    assert_eq!(UC1601_128X32.vlcd(), None);
}

#[test]
fn mistakes_name_their_field() {
    let (spec, facts) = (*UC1609_192X64.spec(), UC1609_192X64.module);
    for (field, mistaken) in [
        ("width", spec.with_module(facts.with_size(193, 64))),
        ("height", spec.with_module(facts.with_duty(Duty(32)))),
        ("duty", spec.with_module(facts.with_duty(Duty(9)))),
        ("bias", spec.with_module(facts.with_bias(Bias::FIFTH))),
        ("first_column", spec.with_first_column(1)),
        ("scroll_line", spec.with_scroll_line(1)),
        ("contrast", spec.with_contrast(234)),
        ("frame_rate", spec.with_frame_rate(4)),
        ("i2c_address", spec.with_i2c_address(0x3d)),
        ("interfaces", spec.with_interfaces(&[Interface::M6800])),
        (
            "interfaces",
            ST7525_192X64.with_interfaces(&[Interface::NineBit]),
        ),
        ("pump_current", ST7525_192X64.with_pump_current(3)),
        (
            "extra_commands",
            spec.with_extra_commands(&ExtraCommands(&[0x81, 0xff])),
        ),
        (
            "extra_commands",
            spec.with_extra_commands(&ExtraCommands(&[0xf8, 0x0b])),
        ),
        (
            "extra_commands",
            spec.with_extra_commands(&ExtraCommands(&[0xf2])),
        ),
    ] {
        let message = mistaken.try_checked().unwrap_err().message();
        assert!(message.starts_with(&format!("{field}: ")), "{message}");
    }
}
