//! ST7567S and ST7567A modules on I2C.

use glcd_core::module::ExtraCommands;

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![ST7567S_128X64, ENH_DG128064I, HEM6432, MB0286];

/// The four-pin 128x64 board on an ST7567S, such as EstarDyn's GM12864-59N.
pub const ST7567S_128X64: St7565Profile = St7565Spec::new(
    full_height("ST7567S-128X64", 128, Bias::NINTH)
        .with_source("EstarDyn's drawing of the GM12864-59N, and an open-source driver's settings")
        .with_sold_as(&["GM12864-59N"])
        .with_supply(VoltageRange::typical(Millivolts(3300)))
        .with_operating_temperature(celsius(-10, 60))
        .with_storage_temperature(celsius(-20, 70))
        .with_backlight(Led::UNKNOWN.with_colour("white"))
        .with_pinout(&[
            Pin::new(1, "VCC", Signal::Supply),
            Pin::new(2, "GND", Signal::Ground),
            Pin::new(3, "SCL", Signal::Clock),
            Pin::new(4, "SDA", Signal::SerialData),
        ])
        .with_caveats(&[
            "Wire by the board's labels: the drawing's pin table exchanges VCC and GND.",
            "The GM12864-59N takes 3.3 V to 5 V at VCC.",
            "It answers at 0x3F, where U8g2 assumes 0x3C.",
        ]),
    Variant::St7567S,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(5)
.with_volume(32)
.with_interfaces(&[Interface::I2c])
.with_i2c_address(0x3F)
.checked();

/// ENH-DG128064, as U8g2's `ENH_DG128064I` drives it: 128x64 on I2C or SPI.
pub const ENH_DG128064I: St7565Profile = St7565Spec::new(
    full_height("ENH-DG128064I", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7567_ENH_DG128064I"])
        .with_source(U8G2)
        .with_inferred(&[
            Inference::new(
                "i2c_address",
                "The board sets it. Most answer at 0x3F, where U8g2 assumes 0x3C.",
            ),
            Inference::new(
                "variant",
                "U8g2 names an ST7567, of which only the S and A have I2C.",
            ),
        ]),
    Variant::St7567S,
)
.with_orientation(Orientation::new(Reversed, Normal, 4))
.with_ratio(3)
.with_volume(50)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::I2c, Interface::Spi])
.with_i2c_address(0x3F)
.checked();

/// Lummax's HEM6432-03: 64x32, probably on an ST7567A.
pub const HEM6432: St7565Profile = St7565Spec::new(
    half_height("HEM6432", 64)
        .with_vendor("Lummax")
        .with_sold_as(&["HEM6432-03"])
        .with_u8g2_names(&["ST7567_HEM6432"])
        .with_inferred(&[
            BIAS_OF_A2,
            Inference::new(
                "variant",
                "U8g2 names an ST7567, of which only the S and A have I2C. Both get the same commands.",
            ),
        ])
        .with_source(U8G2),
    Variant::St7567A,
)
.with_orientation(Orientation::new(Reversed, Normal, 36))
.with_ratio(4)
.with_volume(56)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::I2c])
.with_i2c_address(0x3F)
.checked();

/// In the extension set: display setting mode on. Then duty 1/33, bias 1/6 and 250 Hz.
const MB0286_DISPLAY_SETTINGS: ExtraCommands = ExtraCommands(&[0xFF, 0x72, 0xFE, 0xD6, 0x95, 0x9D]);

/// MB0286: 128x32 on an ST7567A, on I2C or SPI.
pub const MB0286: St7565Profile = St7565Spec::new(
    Module::new("MB0286", 128, 32)
        .with_vendor("Jingruida Display")
        .with_source("The module's drawing, and an open-source driver's orientation and frame rate")
        .with_duty(Duty(33))
        .with_bias(Bias::SIXTH)
        .with_supply(VoltageRange::typical(Millivolts(3300)))
        .with_lcd_voltage(&[LcdVoltage::new(
            Celsius(25),
            VoltageRange::typical(Millivolts(6500)),
        )])
        .with_operating_temperature(celsius(-10, 60))
        .with_storage_temperature(celsius(-20, 70))
        .with_look(Look::Grey)
        .with_pinout(&[
            Pin::new(1, "CSB", Signal::Select(1)),
            Pin::new(2, "RSTB", Signal::Reset),
            Pin::new(3, "A0", Signal::RegisterSelect),
            Pin::new(4, "SCL", Signal::Clock),
            Pin::new(5, "SDA", Signal::SerialData),
            Pin::new(6, "VDD", Signal::Supply),
            Pin::new(7, "VSS", Signal::Ground),
            Pin::new(8, "V0", Signal::Capacitor),
            Pin::new(9, "XV0", Signal::Capacitor),
            Pin::new(10, "VG", Signal::Capacitor),
            Pin::new(11, "SI2", Signal::Other),
        ])
        .with_extra_commands(&MB0286_DISPLAY_SETTINGS)
        .with_inferred(&[
            Inference::new(
                "volume",
                "The drawing gives none: ratio 4.0 with volume 26 computes to its 6.5 V.",
            ),
            Inference::new(
                "orientation",
                "No source states the first column: 0 is assumed.",
            ),
        ])
        .with_caveats(&[
            "For I2C, tie CSB, A0 and SI2 to VDD. For SPI, tie SI2 to ground.",
            "The driver that was read sets bias 1/9 and 7.6 V, which drives the dots as hard.",
        ]),
    Variant::St7567A,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(2)
.with_volume(26)
.with_interfaces(&[Interface::I2c, Interface::Spi])
.with_i2c_address(0x3F)
.checked();
