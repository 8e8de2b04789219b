//! ST7920 modules that many vendors sell alike.

use glcd_st7920::{St7920Profile, St7920Spec};

use super::common::*;

pub(super) const LISTED: &[Listed] =
    listed![ST7920_128X64, ST7920_192X32, REPRAPDISCOUNT_FULL_GRAPHIC,];

/// The chip's own range. A board is made for one end of it.
const SUPPLY: VoltageRange = VoltageRange {
    min: Some(Millivolts(2700)),
    typical: None,
    max: Some(Millivolts(5500)),
};

/// The 20-pin "12864B", and the many boards like it.
pub const ST7920_128X64: St7920Profile = St7920Spec::new(
    Module::new("ST7920-128X64", 128, 64)
        .with_source("Sitronix's ST7920 data sheet V4.0, and the LCD12864-ST's table of pins")
        .with_u8g2_names(&["ST7920_128X64"])
        .with_sold_as(&["12864B", "12864B V2.0", "LCD12864-ST"])
        .with_duty(Duty(33))
        .with_input_high(CMOS_INPUTS)
        .with_supply(SUPPLY)
        .with_look(Look::BlueNegative)
        .with_pinout(&usual_pins(
            "RS",
            [
                ("PSB", Signal::Other),
                ("NC", Signal::Unused),
                ("RST", Signal::Reset),
                ("VOUT", Signal::LcdSupply),
                ("BLA", Signal::BacklightAnode),
                ("BLK", Signal::BacklightCathode),
            ],
        ))
        .with_inferred(&[Inference::new(
            "look",
            "It is sold in several colours, of which this is one.",
        )])
        .with_caveats(&[
            "KS0108 modules have the same 20 pins and the same names: check that pin 15 is PSB.",
            "Boards are made for 5 V or for 3.3 V: see the listing.",
        ]),
)
.checked();

/// A single strip of 32 rows, with no fold. For another width, change this one's size.
pub const ST7920_192X32: St7920Profile = St7920Spec::new(
    Module::new("ST7920-192X32", 192, 32)
        .with_source("Sitronix's ST7920 data sheet V4.0, and U8g2's list of sizes")
        .with_u8g2_names(&["ST7920_192X32"])
        .with_duty(Duty(33))
        .with_input_high(CMOS_INPUTS)
        .with_supply(SUPPLY)
        .with_caveats(&[
            "Strips that are 144, 160 or 256 dots wide differ only in that.",
            "Some strips bring out no PSB pin, which leaves one bus.",
        ]),
)
.checked();

/// The RepRapDiscount Full Graphic Smart Controller: the 3D printer panel, on serial with no reset.
pub const REPRAPDISCOUNT_FULL_GRAPHIC: St7920Profile = St7920Spec::new(
    Module::new("REPRAPDISCOUNT-FULL-GRAPHIC", 128, 64)
        .with_vendor("RepRapDiscount")
        .with_source("Klipper's sample configuration")
        .with_sold_as(&["RepRapDiscount Full Graphic Smart Controller"])
        .with_duty(Duty(33))
        .with_input_high(CMOS_INPUTS)
        .with_supply(VoltageRange::typical(Millivolts(5000)))
        .with_look(Look::BlueNegative)
        .with_pinout(&[
            Pin::new(3, "SID", Signal::SerialData).on("EXP1"),
            Pin::new(4, "CS", Signal::Select(1)).on("EXP1"),
            Pin::new(5, "SCLK", Signal::Clock).on("EXP1"),
            Pin::new(9, "GND", Signal::Ground).on("EXP1"),
            Pin::new(10, "5V", Signal::Supply).on("EXP1"),
        ])
        .with_caveats(&[
            "The pinout has only the display's signals.",
            "Some boards have the notch of EXP1 on the wrong side: find 5V and GND before plugging in.",
            "The stock panel of Creality's CR-10 and Ender-3 has CS on pin 7, SCLK on 6 and SID on 8.",
            "Keep the SD card off the display's clock and data wires.",
        ]),
)
.with_interfaces(&[Interface::ThreeWire])
.checked();
