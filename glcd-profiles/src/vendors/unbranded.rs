//! Modules whose maker is unknown, or that several make.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![HJ19264A, GMG12864_06D, MINI12864];

/// HJ19264A: 192x64 on three KS0108s, with a select line each.
pub const HJ19264A: Ks0108Profile =
    active_low_trio(Module::new("HJ19264A", 192, 64).with_source("openGLCD's configuration"))
        .checked();

/// GMG12864-06D: 128x64 on an ST7565R.
pub const GMG12864_06D: St7565Profile = St7565Spec::new(
    full_height("GMG12864-06D", 128, Bias::NINTH)
        .with_source("Three open-source drivers")
        .with_inferred(&[TURNED_IS_COMPUTED])
        .with_caveats(&["The drivers' volumes range from 17 to 19."]),
    Variant::St7565R,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(7)
.with_volume(17)
.with_booster(Some(Booster::UpTo4))
.checked();

/// Mini12864: the 3D printer panel, 128x64 on a UC1701.
pub const MINI12864: St7565Profile = St7565Spec::new(
    full_height("MINI12864", 128, Bias::NINTH)
        .with_u8g2_names(&["UC1701_MINI12864"])
        .with_source("U8g2's and Marlin's settings")
        .with_pinout(&[
            Pin::new(3, "CS", Signal::Select(1)).on("EXP1"),
            Pin::new(4, "A0", Signal::RegisterSelect).on("EXP1"),
            Pin::new(5, "RST", Signal::Reset).on("EXP1"),
            Pin::new(2, "SCK", Signal::Clock).on("EXP2"),
            Pin::new(6, "MOSI", Signal::SerialData).on("EXP2"),
        ])
        .with_caveats(&[
            "The pinout is that of BigTreeTech's board, and has only the display's signals.",
            "BigTreeTech's boards stay blank at this volume: use BTT-MINI12864.",
            "FYSETC's boards need a volume of at least 45.",
        ]),
    Variant::Uc1701,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(3)
.with_volume(39)
.with_interfaces(&[Interface::Spi])
.checked();
