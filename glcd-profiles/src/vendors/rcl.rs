//! RCL Display.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![MBG06428B];

/// MBG06428B: 128x64 on two KS0108s, white on grey.
pub const MBG06428B: Ks0108Profile = active_high_pair(
    Module::new("MBG06428B", 128, 64)
        .with_vendor("RCL Display")
        .with_source("The module's data sheet")
        .with_duty(Duty(64))
        .with_bias(Bias::NINTH)
        .with_supply(millivolts(4500, 5000, 5500))
        .with_input_high(CMOS_INPUTS)
        .with_lcd_voltage(&[
            LcdVoltage::new(Celsius(-20), millivolts(13_400, 14_100, 14_800)),
            LcdVoltage::new(Celsius(25), millivolts(12_200, 12_900, 13_600)),
            LcdVoltage::new(Celsius(70), millivolts(11_000, 11_700, 12_400)),
        ])
        .with_operating_temperature(celsius(-20, 70))
        .with_storage_temperature(celsius(-25, 75))
        .with_backlight(
            Led::UNKNOWN
                .with_colour("white")
                .with_voltage(VoltageRange::typical(Millivolts(4000)))
                .with_max_current(Milliamps(200)),
        )
        .with_look(Look::GreyNegative)
        .with_pinout(&twenty_pins("RS", [("CS1", 1), ("CS2", 2)], ["RSTB", "VOUT", "LED+", "LED-"]))
        .with_inferred(&[Inference::new(
            "chips",
            "The sheet states no select level: taken as active high, with CS1 on the left.",
        )])
        .with_caveats(&[
            "VOUT gives -9.5 V, for the contrast divider.",
            "Jumpers set the polarity of LED pins 19 and 20.",
            "Another table of the sheet allows the backlight 4.6 V and 500 mA; the lower figures are given here.",
            "The sheet states no oscillator rate, so a write-only bus waits 30 µs after each write.",
        ]),
)
.checked();
