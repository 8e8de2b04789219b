//! Xiamen Ocular.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![GDM12864A];

/// GDM12864A: 128x64 on two KS0108s, yellow-green.
pub const GDM12864A: Ks0108Profile = active_high_pair(
    Module::new("GDM12864A", 128, 64)
        .with_vendor("Xiamen Ocular")
        .with_source("The module's data sheet")
        .with_duty(Duty(64))
        .with_bias(Bias::from_tenths(67))
        .with_supply(VoltageRange {
            typical: None,
            ..millivolts(4500, 5000, 5500)
        })
        .with_input_high(InputHigh::Fixed(Millivolts(2000)))
        .with_operating_temperature(celsius(0, 50))
        .with_storage_temperature(celsius(-20, 70))
        .with_backlight(Led::UNKNOWN)
        .with_look(Look::YellowGreen)
        .with_pinout(&twenty_pins(
            "D/I",
            [("CS1", 1), ("CS2", 2)],
            ["RESETB", "VEE", "A", "K"],
        ))
        .with_caveats(&[
            "RESETB alone needs 0.7 of the supply. With 3.3 V logic, shift its level or pull it up to 5 V.",
            "The sheet states no Vo. The chip allows 8 V to 17 V from Vdd to Vee.",
            "The sheet's description of pin 4 belongs to another chip: it is D/I.",
            "The sheet states no voltage or current for the backlight.",
        ]),
)
.with_slowest_oscillator(SLOWEST_KS0107)
.checked();
