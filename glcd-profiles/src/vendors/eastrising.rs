//! EastRising (BuyDisplay).

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![ERM19264_1, ERC12864_1, ERC12864FSF_20, ERC13232];

const VENDOR: &str = "EastRising";

const ERM19264_PINS: [Pin; 20] = usual_pins(
    "RS",
    [
        ("/CS1", Signal::Select(1)),
        ("/RST", Signal::Reset),
        ("/CS2", Signal::Select(2)),
        ("/CS3", Signal::Select(3)),
        ("VOUT", Signal::LcdSupply),
        ("LED+", Signal::BacklightAnode),
    ],
);

/// ERM19264-1: 192x64 on three KS0108s, with a select line each.
pub const ERM19264_1: Ks0108Profile = active_low_trio(
    Module::new("ERM19264-1", 192, 64)
        .with_u8g2_names(&["KS0108_ERM19264"])
        .with_vendor(VENDOR)
        .with_source("KiCad's display symbols and U8g2's configuration")
        .with_pinout(&ERM19264_PINS)
        .with_caveats(&[
            "Reset is pin 16, between the selects.",
            "Other modules sold as ERM19264 have a UC1609, and this profile does not drive them.",
        ]),
)
.checked();

/// ERC12864-1: 128x64 on an ST7565R.
pub const ERC12864_1: St7565Profile = St7565Spec::new(
    full_height("ERC12864-1", 128, Bias::NINTH)
        .with_u8g2_names(&["ST7565_ERC12864_ALT", "ST7565_ERC12864"])
        .with_vendor(VENDOR)
        .with_source("U8g2's settings, as corrected after a user's report"),
    Variant::St7565R,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(7)
.with_volume(5)
.with_booster(Some(Booster::UpTo4))
.checked();

/// ERC12864FSF-20: 128x64 on an ST7567, SPI only.
pub const ERC12864FSF_20: St7565Profile = St7565Spec::new(
    full_height("ERC12864FSF-20", 128, Bias::SEVENTH)
        .with_u8g2_names(&["ST7567_ERC12864"])
        .with_vendor(VENDOR)
        .with_source(U8G2)
        .with_caveats(&[BORROWED_SETTINGS]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 4))
.with_ratio(6)
.with_volume(39)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::Spi])
.checked();

/// ERC13232: 132x32 on an ST7567A, SPI only.
pub const ERC13232: St7565Profile = St7565Spec::new(
    half_height_a3("ERC13232", 132)
        .with_u8g2_names(&["ST7567_ERC13232"])
        .with_vendor(VENDOR)
        .with_source(U8G2)
        .with_caveats(&[BORROWED_SETTINGS]),
    Variant::St7567A,
)
.with_orientation(Orientation::new(Reversed, Normal, 0))
.with_ratio(6)
.with_volume(39)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::Spi])
.checked();
