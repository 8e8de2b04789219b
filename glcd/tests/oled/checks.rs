//! Each mistake in a profile is refused, by the name of its field.

use glcd::bus::Interface;
use glcd::module::{Duty, ExtraCommands, Module, Pin, ResetTiming, Signal};
use glcd::ssd1306::Direction::Normal;
use glcd::ssd1306::Variant::{Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
use glcd::ssd1306::{Orientation, Pads, Pump, Reference, Ssd1306Spec};
use glcd::units::{Hertz, Milliseconds};

const GLASS: Module = Module::new("MINE", 128, 64);
const FOUR_PINS: &[Pin] = &[
    Pin::new(1, "GND", Signal::Ground),
    Pin::new(2, "VCC", Signal::Supply),
    Pin::new(3, "SCL", Signal::Clock),
    Pin::new(4, "SDA", Signal::SerialData),
];

#[test]
fn mistakes_are_refused() {
    let chip = |variant| Ssd1306Spec::new(GLASS, variant);
    let glass = |module| Ssd1306Spec::new(module, Ssd1306);
    let from_column = |column| Orientation::new(Normal, Normal, column);
    let usual = chip(Ssd1306);
    for (spec, start) in [
        (glass(GLASS.with_size(132, 64)), "width:"),
        (glass(GLASS.with_size(128, 128)), "height:"),
        (
            glass(GLASS.with_size(128, 8)),
            "scanned_rows: the chip scans at least 16",
        ),
        (glass(GLASS.with_duty(Duty(32))), "duty:"),
        (usual.with_scanned_rows(63), "scanned_rows:"),
        (usual.with_scanned_rows(65), "scanned_rows:"),
        (
            usual.with_orientation(from_column(2)),
            "orientation: from that first column",
        ),
        (
            chip(Sh1106).with_orientation(from_column(5)),
            "orientation: from that first column",
        ),
        (
            usual.with_orientation(from_column(0).with_row_offset(64)),
            "orientation: the row offset",
        ),
        (chip(Sh1106).with_pads(Pads::AlternatingSwapped), "pads:"),
        (chip(Sh1107).with_pads(Pads::Sequential), "pads:"),
        (
            chip(Sh1107).with_scanned_rows(127),
            "scanned_rows: an SH1107",
        ),
        (
            Ssd1306Spec::new(GLASS.with_size(64, 128), Sh1107).with_orientation(from_column(1)),
            "scanned_rows: an SH1107",
        ),
        (
            Ssd1306Spec::new(GLASS.with_size(128, 136), Sh1107),
            "height:",
        ),
        (
            chip(Sh1107).with_orientation(from_column(0).with_row_offset(128)),
            "orientation: the row offset",
        ),
        (chip(Sh1107).with_pump(Pump::Volts9), "pump:"),
        (chip(Sh1106).with_pump(Pump::Converter), "pump:"),
        (chip(Ssd1305).with_pump(Pump::Volts7_5), "pump:"),
        (
            chip(Ssd1305).with_interfaces(&[Interface::NineBit]),
            "interfaces:",
        ),
        (
            chip(Sh1107).with_extra_commands(&ExtraCommands(&[0x21])),
            "extra_commands: the driver",
        ),
        (
            chip(Ssd1305).with_extra_commands(&ExtraCommands(&[0x91, 63, 63, 63])),
            "extra_commands: the last one",
        ),
        (chip(Ssd1315).with_brightness(0), "brightness:"),
        (usual.with_precharge(0x0F), "precharge:"),
        (usual.with_vcomh(0x35), "vcomh:"),
        (usual.with_pump(Pump::Volts9), "pump:"),
        (chip(Ssd1309).with_pump(Pump::Volts7_5), "pump:"),
        (
            chip(Sh1106).with_reference(Reference::Microamps19),
            "reference:",
        ),
        (
            usual.with_i2c_address(0x7A),
            "i2c_address: that is the doubled form",
        ),
        (
            usual.with_i2c_address(0x3F),
            "i2c_address: the chip answers",
        ),
        (usual.with_max_spi_clock(Hertz(0)), "max_spi_clock:"),
        (usual.with_interfaces(&[Interface::M6800]), "interfaces:"),
        (
            glass(GLASS.with_pinout(FOUR_PINS)).with_interfaces(&[Interface::Spi]),
            "pinout:",
        ),
        (glass(GLASS.with_pinout(&FOUR_PINS[..3])), "pinout:"),
        (
            usual.with_reset(ResetTiming::new(Milliseconds(0), Milliseconds(1))),
            "reset:",
        ),
        (
            usual.with_extra_commands(&ExtraCommands(&[0xA3, 0])),
            "extra_commands: the last one",
        ),
        (
            usual.with_extra_commands(&ExtraCommands(&[0x20, 2])),
            "extra_commands: the driver",
        ),
    ] {
        let message = spec.try_checked().expect_err(start).message();
        assert!(message.starts_with(start), "{message}");
    }
}

#[test]
fn an_argument_is_not_taken_for_a_command() {
    let spec = Ssd1306Spec::new(GLASS.with_pinout(FOUR_PINS), Ssd1306);
    assert!(
        spec.with_extra_commands(&ExtraCommands(&[0xDB, 0x20, 0x81, 0x81]))
            .try_checked()
            .is_ok()
    );
}
