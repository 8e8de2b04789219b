//! Modules whose vendor has no file of its own.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![
    AGM1264F,
    DISPLAYTECH_64128N,
    KS0713_128X64,
    LG132643,
    LM6063,
    LW12832,
    LX12864,
    OS12864,
    SDGG12232_07,
    ST7567_64X32,
    TG12864R,
    TM9665ACC,
    ZOLEN_128X64,
];

/// AGM1264F: 128x64 on two KS0108s.
pub const AGM1264F: Ks0108Profile = active_high_pair(
    Module::new("AGM1264F", 128, 64)
        .with_vendor("AZ Displays")
        .with_source("openGLCD's configuration")
        .with_sold_as(&["LCD1030"])
        .with_supply(VoltageRange::typical(Millivolts(5000)))
        .with_backlight(Led::UNKNOWN.with_max_current(Milliamps(560)))
        .with_pinout(&usual_pins(
            "DI",
            [
                ("CS1", Signal::Select(1)),
                ("CS2", Signal::Select(2)),
                ("RST", Signal::Reset),
                ("VEE", Signal::LcdSupply),
                ("BL-", Signal::BacklightCathode),
                ("BL+", Signal::BacklightAnode),
            ],
        ))
        .with_inferred(&[Inference::new(
            "pinout",
            "The source numbers both backlight pins 20: the first, BL-, is taken to be 19.",
        )])
        .with_caveats(&[
            "The backlight's pins are the reverse of most modules', and need a series resistor.",
        ]),
)
.checked();

/// Displaytech's 64128N: 128x64 on an ST7565.
pub const DISPLAYTECH_64128N: St7565Profile = St7565Spec::new(
    full_height("DISPLAYTECH-64128N", 128, Bias::NINTH)
        .with_vendor("Displaytech")
        .with_u8g2_names(&["ST7565_64128N"])
        .with_sold_as(&["WX12864L"])
        .with_source("Marlin's and U8g2's settings, which quote the data sheet")
        .with_inferred(&[RATIO_AS_AFTER_RESET])
        .with_caveats(&[
            "U8g2 shows the picture the other way up.",
            "A user reports that Winstar's WX12864L (SED1565) works with the same settings.",
        ]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(4)
.with_volume(30)
.with_staged_power(STAGED)
.checked();

/// Any 128x64 module on a KS0713.
pub const KS0713_128X64: St7565Profile = St7565Spec::new(
    full_height("KS0713-128X64", 128, Bias::SEVENTH)
        .with_u8g2_names(&["ST7565_KS0713"])
        .with_source(U8G2)
        .with_caveats(&[
            "It is a generic profile: the source names no module.",
            "V0 is computed as for an ST7565. The KS0713's own formula is unknown.",
        ]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Normal, 1))
.with_ratio(6)
.with_volume(16)
.checked();

/// LG132643, the glass of Pax Instruments' shield: 132x64 on an ST7567.
pub const LG132643: St7565Profile = St7565Spec::new(
    full_height("LG132643", 132, Bias::SEVENTH)
        .with_u8g2_names(&["ST7567_PI_132X64"])
        .with_source(U8G2)
        .with_sold_as(&["LG132643-DW-P1", "Pax Instruments GLCD shield"]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 0))
.with_ratio(6)
.with_volume(39)
.with_staged_power(STAGED)
.checked();

/// LM6063: 128x64 on an ST7565.
pub const LM6063: St7565Profile = St7565Spec::new(
    full_height("LM6063", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7565_LM6063"])
        .with_source(U8G2),
    Variant::St7565,
)
.with_orientation(Orientation::new(Reversed, Normal, 0))
.with_ratio(7)
.with_volume(12)
.checked();

/// LW12832: 128x32 on an ST7567.
pub const LW12832: St7565Profile = St7565Spec::new(
    half_height_a3("LW12832", 128)
        .with_u8g2_names(&["ST7567_LW12832", "ST7567_YXD12832"])
        .with_source(U8G2)
        .with_sold_as(&["YXD12832"])
        .with_caveats(&[
            BORROWED_SETTINGS,
            "The glass has a border of dots outside the picture, which start-up clears.",
        ]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 4))
.with_ratio(3)
.with_volume(10)
.with_staged_power(STAGED)
.checked();

/// LX12864: 128x64 on an ST7565.
pub const LX12864: St7565Profile = St7565Spec::new(
    full_height("LX12864", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7565_LX12864"])
        .with_source(U8G2),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 1).with_start_line(32))
.with_ratio(7)
.with_volume(8)
.checked();

/// Open-Smart's 2.6-inch board: 128x64 on an ST7567, SPI only.
pub const OS12864: St7565Profile = St7565Spec::new(
    full_height("OS12864", 128, Bias::SEVENTH)
        .with_vendor("Open-Smart")
        .with_u8g2_names(&["ST7567_OS12864"])
        .with_source(U8G2),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 4))
.with_ratio(6)
.with_volume(12)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::Spi])
.checked();

/// SDGG12232-07: 122x32 on an ST7567.
pub const SDGG12232_07: St7565Profile = St7565Spec::new(
    Module::new("SDGG12232-07", 122, 32)
        .with_duty(Duty(65))
        .with_bias(Bias::NINTH)
        .with_u8g2_names(&["ST7567_122X32"])
        .with_source(U8G2)
        .with_inferred(&[Inference::new(
            "duty",
            "The picture starts at line 32, which only a duty of 1/65 scans.",
        )])
        .with_caveats(&[
            BORROWED_SETTINGS,
            "U8g2 starts a turned picture at column 0; the width of the glass gives 6.",
        ]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 4).with_start_line(32))
.with_ratio(3)
.with_volume(10)
.with_staged_power(STAGED)
.checked();

/// Any 64x32 module whose glass is on the middle of an ST7567's segments.
pub const ST7567_64X32: St7565Profile = St7565Spec::new(
    half_height("ST7567-64X32", 64)
        .with_u8g2_names(&["ST7567_64X32"])
        .with_source(U8G2)
        .with_caveats(&[
            "It is a generic profile: the source names no module. For an I2C board, try HEM6432.",
            "U8g2 starts a turned picture at column 32; the width of the glass gives 36.",
        ]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 32))
.with_ratio(4)
.with_volume(32)
.with_staged_power(STAGED)
.checked();

/// TG12864R: 128x64 on an NT7534.
pub const TG12864R: St7565Profile = St7565Spec::new(
    full_height("TG12864R", 128, Bias::SEVENTH)
        .with_u8g2_names(&["NT7534_TG12864R"])
        .with_source(U8G2)
        .with_caveats(&["The chip is an NT7534, whose extended commands are not used."]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 1).with_start_line(32))
.with_ratio(7)
.with_volume(9)
.checked();

/// TM9665ACC: 96x65, with its last row on the chip's icon row.
pub const TM9665ACC: St7565Profile = St7565Spec::new(
    Module::new("TM9665ACC", 96, 65)
        .with_duty(Duty(65))
        .with_bias(Bias::SEVENTH)
        .with_u8g2_names(&["ST7567_96X65"])
        .with_source(U8G2)
        .with_sold_as(&["TM9665ACCWGWC4"])
        .with_inferred(&[Inference::new(
            "variant",
            "The seller names an ST7565, and U8g2 an ST7567. What suits the first suits both.",
        )])
        .with_caveats(&[BORROWED_SETTINGS, "The frame buffer needs 9 pages."]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Reversed, Normal, 0))
.with_ratio(3)
.with_volume(10)
.with_staged_power(STAGED)
.checked();

/// Zolen's 128x64, on an ST7565.
pub const ZOLEN_128X64: St7565Profile = St7565Spec::new(
    full_height("ZOLEN-128X64", 128, Bias::NINTH)
        .with_vendor("Zolen")
        .with_u8g2_names(&["ST7565_ZOLEN_128X64"])
        .with_source(U8G2),
    Variant::St7565,
)
.with_orientation(Orientation::new(Reversed, Reversed, 0))
.with_ratio(7)
.with_volume(7)
.checked();
