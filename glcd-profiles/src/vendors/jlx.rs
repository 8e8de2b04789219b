//! JLX.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![JLX12864G_330, JLX12864G_1509];

const OTHER_SUFFIXES: &str = "JLX12864G modules with other suffixes need other settings.";

/// JLX12864G-330: 128x64 on an ST7567, SPI only.
pub const JLX12864G_330: St7565Profile = St7565Spec::new(
    full_height("JLX12864G-330", 128, Bias::NINTH)
        .with_vendor("JLX")
        .with_source("The vendor's manual")
        .with_pinout(&[
            Pin::new(1, "/CS", Signal::Select(1)),
            Pin::new(2, "/RST", Signal::Reset),
            Pin::new(3, "RS", Signal::RegisterSelect),
            Pin::new(4, "SCK", Signal::Clock),
            Pin::new(5, "SDA", Signal::SerialData),
            Pin::new(6, "VDD", Signal::Supply),
            Pin::new(7, "VSS", Signal::Ground),
            Pin::new(8, "V0", Signal::Capacitor),
            Pin::new(9, "XV0", Signal::Capacitor),
            Pin::new(10, "NC", Signal::Unused),
            Pin::new(11, "NC", Signal::Unused),
            Pin::new(12, "VG", Signal::Capacitor),
            Pin::new(13, "LED+", Signal::BacklightAnode),
            Pin::new(14, "LED-", Signal::BacklightCathode),
        ])
        .with_inferred(&[TURNED_IS_COMPUTED, STAGES_ARE_LONGEST])
        .with_caveats(&[OTHER_SUFFIXES]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(4)
.with_volume(18)
.with_staged_power(STAGED)
.with_interfaces(&[Interface::Spi])
.checked();

/// JLX12864G-1509: 128x64 on an ST7567.
pub const JLX12864G_1509: St7565Profile = St7565Spec::new(
    full_height("JLX12864G-1509", 128, Bias::SEVENTH)
        .with_u8g2_names(&["ST7567_JLX12864"])
        .with_vendor("JLX")
        .with_source("U8g2's settings")
        .with_inferred(&[STAGES_ARE_LONGEST])
        .with_caveats(&[OTHER_SUFFIXES]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Reversed, Normal, 4))
.with_ratio(3)
.with_volume(10)
.with_staged_power(STAGED)
.checked();
