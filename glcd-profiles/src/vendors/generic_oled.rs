//! OLEDs that many vendors sell alike.

use glcd_ssd1306::{
    Direction::{Normal, Reversed},
    Orientation, Pads, Pump, Reference, Ssd1306Profile, Ssd1306Spec, Variant,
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
    SH1107_64X128,
    SH1107_128X128,
    SSD1305_128X32,
    SSD1305_128X64,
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

/// Most are upright with `A1 C8`. Boards are sold strapped for I2C or SPI, and jumpers give 9-bit SPI.
const fn oled(module: Module, variant: Variant, first_column: u8) -> Ssd1306Spec {
    Ssd1306Spec::new(module, variant)
        .with_orientation(Orientation::new(Reversed, Reversed, first_column))
        .with_interfaces(match variant {
            Variant::Ssd1305 => &[Interface::I2c, Interface::Spi],
            _ => &[Interface::I2c, Interface::Spi, Interface::NineBit],
        })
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

const SH1107_SUPPLY: Inference = Inference::new(
    "pump",
    "Adafruit's driver turns the converter off, and U8g2 leaves it on. If the glass stays dark, use it.",
);

/// 64x128 on the middle commons of an SH1107. It is sold as a 128x64, to be turned by 90°.
pub const SH1107_64X128: Ssd1306Profile = oled(
    glass("SH1107-64X128", (64, 128), &["SH1107_64X128"])
        .with_sold_as(&["FeatherWing 128x64 OLED"])
        .with_inferred(&[SH1107_SUPPLY])
        .with_caveats(&[
            SUPPLY_PINS,
            "It is sold as a 128x64. For that shape, set the screen's rotation to 90°.",
        ]),
    Variant::Sh1107,
    0,
)
.with_orientation(Orientation::new(Normal, Normal, 0).with_row_offset(96))
.with_scanned_rows(128)
.with_brightness(0x2F)
.with_clock(0x51)
.with_pump(Pump::External)
.checked();

/// The 1.12" and 1.5" OLEDs: 128x128 on an SH1107.
pub const SH1107_128X128: Ssd1306Profile = oled(
    glass(
        "SH1107-128X128",
        (128, 128),
        &["SH1107_SEEED_128X128", "SH1107_PIMORONI_128X128"],
    )
    .with_inferred(&[SH1107_SUPPLY])
    .with_caveats(&[
        SUPPLY_PINS,
        "U8g2's plain SH1107_128X128 is for glass that starts at column 96. If the picture wraps \
         round by a quarter of its width, set the row offset to 32.",
    ]),
    Variant::Sh1107,
    0,
)
.with_orientation(Orientation::new(Normal, Normal, 0))
.with_brightness(0x2F)
.with_pump(Pump::External)
.checked();

const SSD1305_VCOMH: Inference = Inference::new(
    "vcomh",
    "U8g2 sends 40, which the chip's sheet does not list; 3C is the highest that it does.",
);

const SSD1305_COLUMNS: &str =
    "Such glass starts at column 2 or 4. If the picture is two dots out, set the other.";

/// The 2.23" OLED: 128x32 on an SSD1305, which scans 64 rows.
pub const SSD1305_128X32: Ssd1306Profile = oled(
    glass("SSD1305-128X32", (128, 32), &["SSD1305_128X32_ADAFRUIT"])
        .with_inferred(&[SSD1305_VCOMH])
        .with_caveats(&[SUPPLY_PINS, SSD1305_COLUMNS]),
    Variant::Ssd1305,
    4,
)
.with_orientation(Orientation::new(Reversed, Reversed, 4).with_row_offset(32))
.with_scanned_rows(64)
.with_brightness(0xCF)
.with_clock(0x80)
.with_precharge(0xF1)
.with_vcomh(0x3C)
.checked();

/// 128x64 in the middle of an SSD1305's 132 columns.
pub const SSD1305_128X64: Ssd1306Profile = oled(
    glass("SSD1305-128X64", (128, 64), &["SSD1305_128X64_ADAFRUIT"])
        .with_inferred(&[SSD1305_VCOMH])
        .with_caveats(&[SUPPLY_PINS, SSD1305_COLUMNS]),
    Variant::Ssd1305,
    2,
)
.with_brightness(0x32)
.with_clock(0xF0)
.with_precharge(0xF1)
.with_vcomh(0x3C)
.checked();
