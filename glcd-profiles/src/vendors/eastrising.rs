//! EastRising (BuyDisplay).

use super::common::*;

const VENDOR: &str = "EastRising";

/// ERM19264-1: 192x64 on three KS0108s, with a select line each.
pub const ERM19264_1: Ks0108Profile = Ks0108Spec::new(
    Module::new("ERM19264-1", 192, 64)
        .with_vendor(VENDOR)
        .with_source("KiCad's display symbols and U8g2's configuration")
        .with_pinout(&[
            Pin::new(1, "VSS", Signal::Ground),
            Pin::new(2, "VDD", Signal::Supply),
            Pin::new(3, "V0", Signal::Contrast),
            Pin::new(4, "RS", Signal::RegisterSelect),
            Pin::new(5, "R/W", Signal::ReadWrite),
            Pin::new(6, "E", Signal::Enable),
            Pin::new(7, "DB0", Signal::Data(0)),
            Pin::new(8, "DB1", Signal::Data(1)),
            Pin::new(9, "DB2", Signal::Data(2)),
            Pin::new(10, "DB3", Signal::Data(3)),
            Pin::new(11, "DB4", Signal::Data(4)),
            Pin::new(12, "DB5", Signal::Data(5)),
            Pin::new(13, "DB6", Signal::Data(6)),
            Pin::new(14, "DB7", Signal::Data(7)),
            Pin::new(15, "/CS1", Signal::Select(1)),
            Pin::new(16, "/RST", Signal::Reset),
            Pin::new(17, "/CS2", Signal::Select(2)),
            Pin::new(18, "/CS3", Signal::Select(3)),
            Pin::new(19, "VOUT", Signal::LcdSupply),
            Pin::new(20, "LED+", Signal::BacklightAnode),
        ])
        .with_caveats(&[
            "Reset is pin 16, between the selects.",
            "Other modules sold as ERM19264 have a UC1609, and this profile does not drive them.",
        ]),
    ACTIVE_LOW_TRIO,
)
.with_idle(&[High, High, High])
.checked();

/// ERC12864-1: 128x64 on an ST7565R.
pub const ERC12864_1: St7565Profile = St7565Spec::new(
    full_height("ERC12864-1", 128, Bias::NINTH)
        .with_vendor(VENDOR)
        .with_source("U8g2's settings, as corrected after a user's report"),
    Variant::St7565R,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(7)
.with_volume(5)
.with_booster(Some(Booster::UpTo4))
.checked();
