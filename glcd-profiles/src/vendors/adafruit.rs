//! Adafruit.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![ADAFRUIT_250];

/// Adafruit's product 250: 128x64 on an ST7565.
pub const ADAFRUIT_250: St7565Profile = St7565Spec::new(
    full_height("ADAFRUIT-250", 128, Bias::SEVENTH)
        .with_u8g2_names(&["ST7565_LM6059"])
        .with_vendor("Adafruit")
        .with_source("Adafruit's library, and the LM6059 manual that Adafruit ships")
        .with_inferred(&[STAGES_ARE_LONGEST])
        .with_caveats(&["U8g2 sends ratio 7 instead, and does not stage the power."]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 1).with_start_line(32))
.with_ratio(6)
.with_volume(24)
.with_staged_power(STAGED)
.with_max_spi_clock(Hertz(8_000_000))
.checked();
