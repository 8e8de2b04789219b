//! Unbranded modules with a T6963C or an RA6963.

use glcd_core::module::InputHigh;
use glcd_t6963c::{T6963cProfile, T6963cSpec, Variant};

use super::common::*;

pub(super) const LISTED: &[Listed] = listed![
    T6963C_240X128,
    T6963C_240X64,
    T6963C_128X64,
    T6963C_160X80,
    T6963C_256X64,
    RA6963_240X128
];

const fn glass(name: &'static str, width: u16, height: u16) -> Module {
    Module::new(name, width, height).with_caveats(&[
        "Pinouts differ from maker to maker: wire by the module's own sheet.",
        "Tie FS low, or use with_font_select(FontSelect::High). With the wrong level the picture is torn, and repeats.",
        "Wire /RD and use Parallel::read_write. The data sheet does not promise that timed waits work.",
        "The negative supply, VEE, must come after the logic supply and go before it. Never hold reset while it is on.",
    ])
}

const fn toshiba(module: Module) -> T6963cProfile {
    let module = module
        .with_source("Toshiba's T6963C data sheet, and U8g2's settings")
        .with_supply(millivolts(4500, 5000, 5500))
        .with_input_high(InputHigh::Fixed(Millivolts(2800)));
    T6963cSpec::new(module, Variant::T6963c).checked()
}

/// 240x128 glass with a T6963C, scanned as one screen.
pub const T6963C_240X128: T6963cProfile = toshiba(
    glass("T6963C-240X128", 240, 128)
        .with_u8g2_names(&["T6963_240X128"])
        .with_sold_as(&["240128"]),
);

/// 240x64 glass with a T6963C.
pub const T6963C_240X64: T6963cProfile = toshiba(
    glass("T6963C-240X64", 240, 64)
        .with_u8g2_names(&["T6963_240X64"])
        .with_sold_as(&["24064"]),
);

/// 128x64 glass with a T6963C.
pub const T6963C_128X64: T6963cProfile =
    toshiba(glass("T6963C-128X64", 128, 64).with_u8g2_names(&["T6963_128X64"]));

/// 160x80 glass with a T6963C.
pub const T6963C_160X80: T6963cProfile =
    toshiba(glass("T6963C-160X80", 160, 80).with_u8g2_names(&["T6963_160X80"]));

/// 256x64 glass with a T6963C.
pub const T6963C_256X64: T6963cProfile =
    toshiba(glass("T6963C-256X64", 256, 64).with_u8g2_names(&["T6963_256X64"]));

/// 240x128 glass with an RA6963, scanned as one screen.
pub const RA6963_240X128: T6963cProfile = T6963cSpec::new(
    glass("RA6963-240X128", 240, 128)
        .with_source("Reports that it is driven as a T6963C. No data sheet was at hand, so its voltages are unknown")
        .with_sold_as(&["240128"]),
    Variant::Ra6963,
)
.checked();
