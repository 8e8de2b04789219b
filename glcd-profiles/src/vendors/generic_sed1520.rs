//! Modules with two SED1520s or SBN1661s.

use glcd_core::module::InputHigh;
use glcd_sed1520::{Sed1520Profile, Sed1520Spec, Variant};

use super::common::*;

pub(super) const LISTED: &[Listed] =
    listed![SED1520_122X32, SED1520_122X32_CS, SBN1661_122X32, PG12032D];

const fn unbranded(name: &'static str, source: &'static str) -> Module {
    const INFERRED: &[Inference] = &[Inference::new(
        "timing",
        "It is for a 5 V supply. Below 4.5 V, take Sed1520Spec::TIMING_AT_3V.",
    )];
    Module::new(name, 122, 32)
        .with_source(source)
        .with_sold_as(&["12232"])
        .with_duty(Duty(32))
        .with_inferred(INFERRED)
        .with_caveats(&[
            "Pinouts differ from maker to maker: wire by the module's own sheet.",
            "Reset must rest high. Resting low, it puts the chips on the 8080 bus, which the driver does not use.",
            "A module with a CL pin needs a clock of 2 kHz there, or the glass gets DC.",
        ])
}

/// 122x32 glass with two SED1520s, and the strobes E1 and E2.
pub const SED1520_122X32: Sed1520Profile = Sed1520Spec::new(
    unbranded(
        "SED1520-122X32",
        "The SED1520 data sheet, and U8g2's settings",
    )
    .with_u8g2_names(&["SED1520_122X32"]),
    Variant::Sed1520,
)
.checked();

/// The same with one E, and the selects CS1 and CS2, which are active low.
pub const SED1520_122X32_CS: Sed1520Profile = Sed1520Spec::new(
    unbranded("SED1520-122X32-CS", "The SED1520 data sheet"),
    Variant::Sed1520,
)
.with_interfaces(&[Interface::M6800])
.checked();

/// 122x32 glass with two SBN1661s, and the strobes E1 and E2.
pub const SBN1661_122X32: Sed1520Profile = Sed1520Spec::new(
    unbranded(
        "SBN1661-122X32",
        "Avant's SBN1661G data sheet, and U8g2's settings",
    )
    .with_u8g2_names(&["SBN1661_122X32"]),
    Variant::Sbn1661,
)
.checked();

/// Powertip's 120x32 module.
pub const PG12032D: Sed1520Profile = Sed1520Spec::new(
    Module::new("PG12032D", 120, 32)
        .with_vendor("Powertip")
        .with_source("The data sheet of the PS12032LRS-DGB-K01")
        .with_sold_as(&["PS12032LRS-DGB-K01"])
        .with_duty(Duty(32))
        .with_bias(Bias::FIFTH)
        .with_supply(millivolts(4500, 5000, 5500))
        .with_input_high(InputHigh::Fixed(Millivolts(2800)))
        .with_lcd_voltage(&[LcdVoltage::new(Celsius(25), millivolts(5300, 5500, 5700))])
        .with_operating_temperature(celsius(-20, 70))
        .with_storage_temperature(celsius(-30, 80))
        .with_backlight(Led::UNKNOWN.with_colour("yellow-green"))
        .with_look(Look::YellowGreen)
        .with_pinout(&[
            Pin::new(1, "GND", Signal::Ground),
            Pin::new(2, "Vcc", Signal::Supply),
            Pin::new(3, "Vo", Signal::Contrast),
            Pin::new(4, "A0", Signal::RegisterSelect),
            Pin::new(5, "R/W", Signal::ReadWrite),
            Pin::new(6, "E1", Signal::Select(1)),
            Pin::new(7, "E2", Signal::Select(2)),
            Pin::new(8, "NC", Signal::Unused),
            Pin::new(9, "DB0", Signal::Data(0)),
            Pin::new(10, "DB1", Signal::Data(1)),
            Pin::new(11, "DB2", Signal::Data(2)),
            Pin::new(12, "DB3", Signal::Data(3)),
            Pin::new(13, "DB4", Signal::Data(4)),
            Pin::new(14, "DB5", Signal::Data(5)),
            Pin::new(15, "DB6", Signal::Data(6)),
            Pin::new(16, "DB7", Signal::Data(7)),
        ])
        .with_inferred(&[Inference::new(
            "interfaces",
            "The sheet calls E1 and E2 active low, but a chip with R/W takes a high pulse on E, and that is what is sent.",
        )])
        .with_caveats(&[
            "It has no reset pin, so pass Absent.",
            "The backlight is fed from pins 1 and 2, so the module draws up to 100 mA.",
            "The sheet gives the high input level as Vdd - 2.2 V.",
        ]),
    Variant::Sbn1661,
)
.checked();
