//! Unbranded modules with a UC1609 or a relative.

use glcd_core::module::{InputHigh, ResetTiming};
use glcd_core::units::Percent;
use glcd_uc1609::{Uc1609Profile, Uc1609Spec, Variant};

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![
    UC1609_192X64,
    ST7525_192X64,
    UC1604_192X64,
    UC1601_128X32,
    UC1601_128X64
];

const STRAPPED: &str = "A board is strapped for one bus. On I2C it may be at 0x38, 0x3A, 0x3C or 0x3E, and at the next address too.";
const NO_SHEET: &str = "No data sheet was at hand, so the voltages and the timing are unknown, and nothing limits the contrast. Raise it slowly.";

const fn glass(module: Module, variant: Variant) -> Uc1609Spec {
    Uc1609Spec::new(module.with_bias(Bias::NINTH), variant)
        .with_interfaces(&[Interface::Spi, Interface::I2c])
        .with_mirror_y(true)
}

const fn supply(min: u16) -> VoltageRange {
    VoltageRange {
        min: Some(Millivolts(min)),
        typical: None,
        max: Some(Millivolts(3600)),
    }
}

/// 192x64 glass with a UC1609C.
pub const UC1609_192X64: Uc1609Profile = glass(
    Module::new("UC1609-192X64", 192, 64)
        .with_source("UltraChip's UC1609C data sheet, and U8g2's settings")
        .with_u8g2_names(&["UC1609_SLG19264"])
        .with_duty(Duty(65))
        .with_supply(supply(2600))
        .with_input_high(InputHigh::OfSupply(Percent(90)))
        .with_caveats(&[
            STRAPPED,
            "The sheet asks for a reset pulse within 3 ms of power. Pull RST down until the firmware drives it.",
        ]),
    Variant::Uc1609,
)
.with_interfaces(&[Interface::Spi, Interface::I2c, Interface::NineBit])
.with_contrast(0x8f)
.checked();

/// 192x64 glass with an ST7525.
pub const ST7525_192X64: Uc1609Profile = glass(
    Module::new("ST7525-192X64", 192, 64)
        .with_source("Sitronix's ST7525 data sheet")
        .with_duty(Duty(65))
        .with_supply(supply(2500))
        .with_input_high(InputHigh::OfSupply(Percent(70)))
        .with_inferred(&[
            Inference::new(
                "contrast",
                "It is the chip's own after reset. No module's sheet was at hand.",
            ),
            Inference::new("mirror_y", "Such glass on a UC1609 or a UC1604 needs it."),
        ])
        .with_caveats(&[
            STRAPPED,
            "The data sheet leaves its timing tables blank, so the fastest clock is unknown.",
        ]),
    Variant::St7525,
)
.checked();

/// 192x64 glass with a UC1604.
pub const UC1604_192X64: Uc1609Profile = glass(
    Module::new("UC1604-192X64", 192, 64)
        .with_source(U8G2)
        .with_u8g2_names(&["UC1604_JLX19264"])
        .with_inferred(&[Inference::new(
            "reset",
            "U8g2 gives this chip long pauses at start-up, so this is long too.",
        )])
        .with_caveats(&[NO_SHEET, STRAPPED]),
    Variant::Uc1604,
)
.with_contrast(0x52)
.with_pump_current(3)
.with_frame_rate(0)
.with_reset(ResetTiming::new(Milliseconds(1), Milliseconds(250)))
.checked();

const fn uc1601(module: Module) -> Uc1609Spec {
    let module = module.with_source(U8G2).with_caveats(&[NO_SHEET, STRAPPED]);
    glass(module, Variant::Uc1601)
        .with_contrast(0xdf)
        .with_frame_rate(0)
}

/// 128x32 glass with a UC1601s.
pub const UC1601_128X32: Uc1609Profile =
    uc1601(Module::new("UC1601-128X32", 128, 32).with_u8g2_names(&["UC1601_128X32"]))
        .with_scroll_line(32)
        .checked();

/// 128x64 glass with a UC1601s.
pub const UC1601_128X64: Uc1609Profile =
    uc1601(Module::new("UC1601-128X64", 128, 64).with_u8g2_names(&["UC1601_128X64"]))
        .with_first_column(2)
        .checked();
