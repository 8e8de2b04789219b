//! Pimoroni.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![PIMORONI_GFX_HAT];

/// The GFX HAT for the Raspberry Pi: 128x64 on an ST7567, on SPI0.
pub const PIMORONI_GFX_HAT: St7565Profile = St7565Spec::new(
    full_height("PIMORONI-GFX-HAT", 128, Bias::SEVENTH)
        .with_vendor("Pimoroni")
        .with_source("The vendor's driver")
        .with_pinout(&[
            Pin::new(5, "RST", Signal::Reset).on("BCM"),
            Pin::new(6, "A0", Signal::RegisterSelect).on("BCM"),
            Pin::new(8, "CS", Signal::Select(1)).on("BCM"),
            Pin::new(10, "MOSI", Signal::SerialData).on("BCM"),
            Pin::new(11, "SCLK", Signal::Clock).on("BCM"),
        ])
        .with_inferred(&[TURNED_IS_COMPUTED])
        .with_caveats(&["The pinout has only the display's signals, by their GPIO numbers."]),
    Variant::St7567,
)
.with_orientation(Orientation::new(Normal, Reversed, 0))
.with_ratio(3)
.with_volume(58)
.with_interfaces(&[Interface::Spi])
.checked();
