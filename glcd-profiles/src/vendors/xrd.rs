//! X.R.D LCD Technology.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![XRDG_G12864B2FDTGWSNN_10];

/// XRDG-G12864B2FDTGWSNN-10: 128x64 on an ST7565R, SPI only, grey.
pub const XRDG_G12864B2FDTGWSNN_10: St7565Profile = St7565Spec::new(
    Module::new("XRDG-G12864B2FDTGWSNN-10", 128, 64)
        .with_vendor("X.R.D LCD Technology")
        .with_source("The module's data sheet, and Sitronix's ST7565R v1.5")
        .with_duty(Duty(65))
        .with_bias(Bias::NINTH)
        .with_supply(VoltageRange::typical(Millivolts(3300)))
        .with_lcd_voltage(&[LcdVoltage::new(
            Celsius(25),
            millivolts(9800, 10_000, 10_200),
        )])
        .with_operating_temperature(celsius(-20, 70))
        .with_backlight(Led::UNKNOWN.with_colour("white"))
        .with_look(Look::Grey)
        .with_pinout(&[
            Pin::new(1, "VSS", Signal::Ground),
            Pin::new(2, "VDD", Signal::Supply),
            Pin::new(3, "RS", Signal::RegisterSelect),
            Pin::new(4, "CLK", Signal::Clock),
            Pin::new(5, "SDA", Signal::SerialData),
            Pin::new(6, "/REST", Signal::Reset),
            Pin::new(7, "/CS", Signal::Select(1)),
            Pin::new(8, "LEDK", Signal::BacklightCathode),
            Pin::new(9, "LEDA", Signal::BacklightAnode),
        ])
        .with_inferred(&[
            Inference::new(
                "ratio",
                "The sheet gives none: ratio 6.0 with volume 30 computes to its 10.0 V.",
            ),
            Inference::new("volume", "The sheet gives none: see the ratio."),
            Inference::new(
                "booster",
                "The sheet gives none: four times 3.3 V is enough for 10.0 V.",
            ),
        ])
        .with_caveats(&["The sheet's backlight figures cannot be read."]),
    Variant::St7565R,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(6)
.with_volume(30)
.with_booster(Some(Booster::UpTo4))
.with_interfaces(&[Interface::Spi])
.with_max_spi_clock(Hertz(20_000_000))
.checked();
