//! Winstar Display.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![WG12864B];

/// WG12864B: 128x64 on two KS0108s.
pub const WG12864B: Ks0108Profile = active_low_pair(
    Module::new("WG12864B", 128, 64)
        .with_vendor("Winstar Display")
        .with_source("Three open-source drivers, which agree")
        .with_caveats(&[
            "No data sheet confirms the select levels. If the halves are crossed, invert them.",
            "By one of the drivers, the WG12864A is active high instead.",
        ]),
)
.checked();
