//! Winstar Display.

use super::common::*;

/// WG12864B: 128x64 on two KS0108s.
pub const WG12864B: Ks0108Profile = Ks0108Spec::new(
    Module::new("WG12864B", 128, 64)
        .with_vendor("Winstar Display")
        .with_source("One hobbyist's driver")
        .with_caveats(&[
            "No data sheet confirms the select levels. If the halves are crossed, swap them.",
        ]),
    ACTIVE_HIGH_PAIR,
)
.with_idle(&[Low, Low])
.checked();
