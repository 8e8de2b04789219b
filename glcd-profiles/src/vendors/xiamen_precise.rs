//! Xiamen Precise Display.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![PGM12864A_NSW_BBW_01];

/// PGM12864A-NSW-BBW-01: 128x64 on two KS0108s, white on blue.
pub const PGM12864A_NSW_BBW_01: Ks0108Profile = active_high_pair(
    Module::new("PGM12864A-NSW-BBW-01", 128, 64)
        .with_vendor("Xiamen Precise Display")
        .with_source("The module's data sheet")
        .with_duty(Duty(64))
        .with_supply(millivolts(4500, 5000, 5500))
        .with_lcd_voltage(&[
            LcdVoltage::new(
                Celsius(0),
                VoltageRange {
                    max: Some(Millivolts(9500)),
                    ..VoltageRange::typical(Millivolts(8900))
                },
            ),
            LcdVoltage::new(Celsius(25), millivolts(8500, 8700, 9000)),
            LcdVoltage::new(
                Celsius(50),
                VoltageRange {
                    min: Some(Millivolts(8000)),
                    ..VoltageRange::typical(Millivolts(8500))
                },
            ),
        ])
        .with_operating_temperature(celsius(-20, 70))
        .with_storage_temperature(celsius(-30, 80))
        .with_backlight(
            Led::UNKNOWN
                .with_colour("white")
                .with_voltage(VoltageRange {
                    max: Some(Millivolts(5500)),
                    ..VoltageRange::typical(Millivolts(5000))
                })
                .with_max_current(Milliamps(40)),
        )
        .with_look(Look::BlueNegative)
        .with_pinout(&twenty_pins(
            "D/I",
            [("CS1", 1), ("CS2", 2)],
            ["RESET", "VEE", "A", "K"],
        ))
        .with_inferred(&[Inference::new(
            "chips",
            "The sheet names IC2 on both selects: CS1 is taken to be the left half.",
        )])
        .with_caveats(&[
            "The sheet states no bias.",
            "The backlight's figures are with a 68 Ω resistor in series.",
        ]),
)
.with_slowest_oscillator(Hertz(270_000))
.checked();
