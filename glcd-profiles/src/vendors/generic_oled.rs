//! OLEDs that many vendors sell alike.

use glcd_ssd1306::{
    Direction::Reversed, Orientation, Pads, Pump, Reference, Ssd1306Profile, Ssd1306Spec, Variant,
};

use super::common::{Inference, Interface, Listed, Look, Module, listed};

pub(super) const LISTED: &[Listed] = listed![
    SSD1306_128X64,
    SSD1306_128X32,
    SSD1306_96X16,
    SSD1306_72X40,
    SSD1306_64X48,
    SSD1306_64X32,
    SSD1306_48X64,
    SSD1309_128X64,
    SSD1315_128X64,
    SH1106_128X64,
    SH1106_128X32,
    SH1106_72X40,
];

const SUPPLY_PINS: &str = "Boards differ in the order of GND and VCC: go by the labels.";

const VCOMH_IS_LISTED: Inference = Inference::new(
    "vcomh",
    "U8g2 sends 40, which the chip's sheet does not list; 30 is the highest that it does.",
);

const TURNED_IS_COMPUTED: Inference = Inference::new(
    "orientation",
    "The row offset of the turned picture is computed from the upright one.",
);

const fn glass(
    name: &'static str,
    (width, height): (u16, u16),
    u8g2_names: &'static [&'static str],
) -> Module {
    Module::new(name, width, height)
        .with_source("U8g2's start-up settings for this glass, and the chip's data sheet")
        .with_u8g2_names(u8g2_names)
        .with_look(Look::OledWhite)
        .with_caveats(&[SUPPLY_PINS])
}

/// All of these are upright with `A1 C8`, and are sold strapped for either bus.
const fn oled(module: Module, variant: Variant, first_column: u8) -> Ssd1306Spec {
    Ssd1306Spec::new(module, variant)
        .with_orientation(Orientation::new(Reversed, Reversed, first_column))
        .with_interfaces(&[Interface::I2c, Interface::Spi])
}

/// The common 0.96" OLED: 128x64 on an SSD1306.
pub const SSD1306_128X64: Ssd1306Profile = oled(
    glass(
        "SSD1306-128X64",
        (128, 64),
        &["SSD1306_128X64_NONAME", "SSD1306_128X64_VCOMH0"],
    )
    .with_inferred(&[VCOMH_IS_LISTED])
    .with_caveats(&[
        SUPPLY_PINS,
        "Many 1.3\" boards that are sold as an SSD1306 have an SH1106. If all but a strip at \
             the top is noise, use SH1106-128X64.",
    ]),
    Variant::Ssd1306,
    0,
)
.with_brightness(0xCF)
.with_precharge(0xF1)
.with_vcomh(0x30)
.checked();

/// The common 0.91" OLED: 128x32 on an SSD1306.
pub const SSD1306_128X32: Ssd1306Profile = oled(
    glass("SSD1306-128X32", (128, 32), &["SSD1306_128X32_UNIVISION"])
        .with_inferred(&[VCOMH_IS_LISTED]),
    Variant::Ssd1306,
    0,
)
.with_pads(Pads::Sequential)
.with_brightness(0x8F)
.with_precharge(0xF1)
.with_vcomh(0x30)
.checked();

/// 96x16 on an SSD1306, at one end of its columns.
pub const SSD1306_96X16: Ssd1306Profile = oled(
    glass("SSD1306-96X16", (96, 16), &["SSD1306_96X16_ER"]),
    Variant::Ssd1306,
    0,
)
.with_pads(Pads::Sequential)
.with_brightness(0xAF)
.with_precharge(0xF1)
.checked();

/// 72x40 on an SSD1306 that makes its own reference current.
pub const SSD1306_72X40: Ssd1306Profile = oled(
    glass("SSD1306-72X40", (72, 40), &["SSD1306_72X40_ER"]).with_caveats(&[
        SUPPLY_PINS,
        "It gets command AD, as from U8g2, though revision 1.5 of the SSD1306's sheet lacks it.",
    ]),
    Variant::Ssd1306,
    28,
)
.with_brightness(0xAF)
.with_reference(Reference::Microamps30)
.checked();

/// 64x48 on an SSD1306.
pub const SSD1306_64X48: Ssd1306Profile = oled(
    glass("SSD1306-64X48", (64, 48), &["SSD1306_64X48_ER"]),
    Variant::Ssd1306,
    32,
)
.with_brightness(0xCF)
.with_vcomh(0x00)
.checked();

/// 64x32 on an SSD1306.
pub const SSD1306_64X32: Ssd1306Profile = oled(
    glass("SSD1306-64X32", (64, 32), &["SSD1306_64X32_1F"]).with_caveats(&[
        SUPPLY_PINS,
        "U8g2's SSD1306_64X32_NONAME scans 48 rows. For that glass, set scanned_rows to 48.",
    ]),
    Variant::Ssd1306,
    32,
)
.with_brightness(0xCF)
.with_vcomh(0x00)
.checked();

/// 48x64, taller than it is wide, on an SSD1306.
pub const SSD1306_48X64: Ssd1306Profile = oled(
    glass("SSD1306-48X64", (48, 64), &["SSD1306_48X64_WINSTAR"]).with_inferred(&[VCOMH_IS_LISTED]),
    Variant::Ssd1306,
    40,
)
.with_vcomh(0x30)
.checked();

/// The common 2.42" OLED: 128x64 on an SSD1309.
pub const SSD1309_128X64: Ssd1306Profile = oled(
    glass("SSD1309-128X64", (128, 64), &["SSD1309_128X64_NONAME0"]).with_caveats(&[
        SUPPLY_PINS,
        "A board with a RES pin can stay dark until that is pulsed, on I2C too.",
    ]),
    Variant::Ssd1309,
    0,
)
.with_brightness(0x6F)
.with_clock(0xA0)
.with_precharge(0xD3)
.with_vcomh(0x20)
.checked();

/// 128x64 on an SSD1315.
pub const SSD1315_128X64: Ssd1306Profile = oled(
    glass("SSD1315-128X64", (128, 64), &["SSD1315_128X64_NONAME"]),
    Variant::Ssd1315,
    0,
)
.with_clock(0x90)
.with_vcomh(0x30)
.with_reference(Reference::Microamps19)
.checked();

/// The common 1.3" OLED: 128x64 in the middle of an SH1106's 132 columns.
pub const SH1106_128X64: Ssd1306Profile = oled(
    glass(
        "SH1106-128X64",
        (128, 64),
        &["SH1106_128X64_NONAME", "SH1106_128X64_VCOMH0"],
    )
    .with_caveats(&[
        SUPPLY_PINS,
        "Some such glass starts at column 0. If the picture is two dots to the right, set that.",
    ]),
    Variant::Sh1106,
    2,
)
.with_brightness(0xCF)
.with_clock(0x80)
.with_precharge(0xF1)
.with_vcomh(0x40)
.checked();

/// 128x32 on the middle rows of an SH1106.
pub const SH1106_128X32: Ssd1306Profile = oled(
    glass("SH1106-128X32", (128, 32), &["SH1106_128X32_VISIONOX"])
        .with_inferred(&[TURNED_IS_COMPUTED]),
    Variant::Sh1106,
    2,
)
.with_orientation(Orientation::new(Reversed, Reversed, 2).with_row_offset(16))
.with_brightness(0xAF)
.with_clock(0x91)
.with_precharge(0x1F)
.with_vcomh(0x25)
.with_pump(Pump::Volts9)
.checked();

/// 72x40 on the middle rows and columns of an SH1106.
pub const SH1106_72X40: Ssd1306Profile = oled(
    glass("SH1106-72X40", (72, 40), &["SH1106_72X40_WISE"]),
    Variant::Sh1106,
    30,
)
.with_orientation(Orientation::new(Reversed, Reversed, 30).with_row_offset(12))
.with_clock(0x80)
.with_vcomh(0x28)
.with_pump(Pump::Volts9)
.checked();
