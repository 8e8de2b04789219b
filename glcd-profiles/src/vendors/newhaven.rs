//! Newhaven Display.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![NHD_12864AZ_FL_YBW, NHD_C12864A1Z, NHD_C12832A1Z];

/// NHD-12864AZ-FL-YBW: 128x64 on two KS0108s, yellow-green.
pub const NHD_12864AZ_FL_YBW: Ks0108Profile = active_low_pair(
    Module::new("NHD-12864AZ-FL-YBW", 128, 64)
        .with_vendor("Newhaven Display")
        .with_source("The module's data sheet")
        .with_duty(Duty(64))
        .with_bias(Bias::NINTH)
        .with_supply(millivolts(4750, 5000, 5250))
        .with_input_high(CMOS_INPUTS)
        .with_lcd_voltage(&[LcdVoltage::new(Celsius(25), VoltageRange::typical(Millivolts(9500)))])
        .with_operating_temperature(celsius(-20, 70))
        .with_storage_temperature(celsius(-30, 80))
        .with_backlight(
            Led::UNKNOWN
                .with_colour("yellow-green")
                .with_voltage(VoltageRange::typical(Millivolts(4200))),
        )
        .with_look(Look::YellowGreen)
        .with_pinout(&twenty_pins("D/I", [("CS2", 2), ("CS1", 1)], ["/RES", "VEE", "A", "K"]))
        .with_inferred(&[Inference::new(
            "pinout",
            "The sheet's pin numbers 4 to 14 are garbled: read as 4 D/I, 5 R/W, 6 E and 7 to 14 DB0 to DB7.",
        )])
        .with_caveats(&[
            "CS1 is pin 16 and CS2 is pin 15: the reverse of most modules.",
            "The sheet says that the selects are active low, but the vendor's sample code assumes high. If the halves are crossed, invert them.",
        ]),
)
.with_slowest_oscillator(SLOWEST_KS0107)
.checked();

/// NHD-C12864A1Z: 128x64 on an ST7565P.
pub const NHD_C12864A1Z: St7565Profile = St7565Spec::new(
    full_height("NHD-C12864A1Z", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7565_NHD_C12864"])
        .with_vendor("Newhaven Display")
        .with_source("The vendor's example code"),
    Variant::St7565P,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(6)
.with_volume(17)
.checked();

/// NHD-C12832A1Z: 128x32 on an ST7565, SPI only.
pub const NHD_C12832A1Z: St7565Profile = St7565Spec::new(
    half_height("NHD-C12832A1Z", 128)
        .with_u8g2_names(&["ST7565_NHD_C12832"])
        .with_vendor("Newhaven Display")
        .with_source("Three open-source drivers, which agree on V0")
        .with_pinout(&[
            Pin::new(1, "V0", Signal::Capacitor),
            Pin::new(2, "V1", Signal::Capacitor),
            Pin::new(3, "V2", Signal::Capacitor),
            Pin::new(4, "V3", Signal::Capacitor),
            Pin::new(5, "V4", Signal::Capacitor),
            Pin::new(6, "CAP", Signal::Capacitor),
            Pin::new(7, "CAP", Signal::Capacitor),
            Pin::new(8, "CAP", Signal::Capacitor),
            Pin::new(9, "CAP", Signal::Capacitor),
            Pin::new(10, "VOUT", Signal::LcdSupply),
            Pin::new(11, "VSS", Signal::Ground),
            Pin::new(12, "VDD", Signal::Supply),
            Pin::new(13, "SI", Signal::SerialData),
            Pin::new(14, "SCL", Signal::Clock),
            Pin::new(15, "A0", Signal::RegisterSelect),
            Pin::new(16, "/RST", Signal::Reset),
            Pin::new(17, "/CS", Signal::Select(1)),
        ])
        .with_caveats(&[PUMP_CAPACITORS]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(3)
.with_volume(10)
.with_interfaces(&[Interface::Spi])
.checked();
