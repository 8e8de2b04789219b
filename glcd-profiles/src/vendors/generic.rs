//! Starting points for a KS0108 module that has no profile of its own.

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![
    KS0108_128X64_HIGH,
    KS0108_128X64_LOW,
    KS0108_240X64,
    KS0108_128X128,
];

const fn generic(name: &'static str, width: u16, height: u16) -> Module {
    Module::new(name, width, height).with_source("A common layout, not one module's data sheet")
}

const fn pair(name: &'static str) -> Module {
    generic(name, 128, 64).with_caveats(&[
        "Pinouts differ, even in the supply pins: wire it from its own data sheet.",
        "If the halves are crossed, use the other 128x64 generic profile.",
    ])
}

const fn quartet(name: &'static str, width: u16, height: u16) -> Module {
    const GUESS: &[Inference] = &[Inference::new(
        "chips",
        "No data sheet was found: four active-low selects are assumed, in reading order.",
    )];
    generic(name, width, height)
        .with_inferred(GUESS)
        .with_caveats(&[
            "Some such modules have two coded select lines: give those with with_chips.",
        ])
}

const FIRST: Chip = Chip::new(&[Low, High, High, High], 0);
const SECOND: Chip = Chip::new(&[High, Low, High, High], 64);

/// Any 128x64 module on which CS1 high selects the left half, and CS2 high the right.
pub const KS0108_128X64_HIGH: Ks0108Profile =
    active_high_pair(pair("KS0108-128X64-HIGH").with_u8g2_names(&["KS0108_128X64"])).checked();

/// Any 128x64 module on which CS1 low selects the left half, and CS2 low the right.
pub const KS0108_128X64_LOW: Ks0108Profile = active_low_pair(pair("KS0108-128X64-LOW")).checked();

/// 240x64 on four KS0108s in a row, with an active-low select each. The last shows 48 columns.
pub const KS0108_240X64: Ks0108Profile = Ks0108Spec::new(
    quartet("KS0108-240X64", 240, 64),
    &[
        FIRST,
        SECOND,
        Chip::new(&[High, High, Low, High], 128),
        Chip::new(&[High, High, High, Low], 192).with_width(48),
    ],
)
.with_idle(&[High; 4])
.checked();

/// 128x128 on two rows of two KS0108s, with an active-low select each.
pub const KS0108_128X128: Ks0108Profile = Ks0108Spec::new(
    quartet("KS0108-128X128", 128, 128),
    &[
        FIRST,
        SECOND,
        Chip::new(&[High, High, Low, High], 0).with_top(64),
        Chip::new(&[High, High, High, Low], 64).with_top(64),
    ],
)
.with_idle(&[High; 4])
.checked();
