//! Adafruit.

use super::common::*;

/// Adafruit's product 250: 128x64 on an ST7565.
pub const ADAFRUIT_250: St7565Profile = St7565Spec::new(
    full_height("ADAFRUIT-250", 128, Bias::SEVENTH)
        .with_vendor("Adafruit")
        .with_source("U8g2's settings, confirmed by one user")
        .with_inferred(&[STAGES_ARE_LONGEST])
        .with_caveats(&["Other sources conflict with these settings. Check the test picture."]),
    Variant::St7565,
)
.with_orientation(Orientation::new(Normal, Reversed, 1).with_start_line(32))
.with_ratio(6)
.with_volume(24)
.with_staged_power(STAGED)
.checked();
