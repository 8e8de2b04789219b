//! What the vendors' files share.

pub use embedded_hal::digital::PinState::{High, Low};
pub use glcd_core::{
    bus::{Interface, ParallelTiming},
    module::{
        Bias, Duty, Inference, InputHigh, LcdVoltage, Led, Look, Module, Pin, Signal,
        TemperatureRange, VoltageRange,
    },
    units::{Celsius, Hertz, Milliamps, Milliseconds, Millivolts, Nanoseconds, Percent},
};
pub use glcd_ks0108::{Chip, Ks0108Profile, Ks0108Spec};
pub use glcd_st7565::{
    Booster,
    Direction::{Normal, Reversed},
    Orientation, St7565Profile, St7565Spec, Variant,
};

pub(crate) use crate::listing::{Listed, listed};

/// CS1 high selects the left half, and CS2 high the right.
pub const fn active_high_pair(module: Module) -> Ks0108Spec {
    const CHIPS: &[Chip] = &[Chip::new(&[High, Low], 0), Chip::new(&[Low, High], 64)];
    Ks0108Spec::new(module, CHIPS).with_idle(&[Low, Low])
}

/// CS1 low selects the left half, and CS2 low the right.
pub const fn active_low_pair(module: Module) -> Ks0108Spec {
    active_high_pair(module).with_selects_inverted()
}

/// The low end of the KS0107's 315 to 585 kHz.
pub const SLOWEST_KS0107: Hertz = Hertz(315_000);

/// An input is high from 0.7 of the supply.
pub const CMOS_INPUTS: InputHigh = InputHigh::OfSupply(Percent(70));

pub const fn millivolts(min: u16, typical: u16, max: u16) -> VoltageRange {
    VoltageRange::new(Millivolts(min), Millivolts(typical), Millivolts(max))
}

pub const fn celsius(min: i16, max: i16) -> TemperatureRange {
    TemperatureRange::new(Celsius(min), Celsius(max))
}

/// The usual 20 pins of a 128x64 module, with the sheet's own labels for pins 4 and 15 to 20.
pub const fn twenty_pins(
    register_select: &'static str,
    [pin_15, pin_16]: [(&'static str, u8); 2],
    [reset, lcd_supply, anode, cathode]: [&'static str; 4],
) -> [Pin; 20] {
    usual_pins(
        register_select,
        [
            (pin_15.0, Signal::Select(pin_15.1)),
            (pin_16.0, Signal::Select(pin_16.1)),
            (reset, Signal::Reset),
            (lcd_supply, Signal::LcdSupply),
            (anode, Signal::BacklightAnode),
            (cathode, Signal::BacklightCathode),
        ],
    )
}

/// The usual pins 1 to 14, and then the module's own last six.
pub const fn usual_pins(
    register_select: &'static str,
    last: [(&'static str, Signal); 6],
) -> [Pin; 20] {
    [
        Pin::new(1, "VSS", Signal::Ground),
        Pin::new(2, "VDD", Signal::Supply),
        Pin::new(3, "V0", Signal::Contrast),
        Pin::new(4, register_select, Signal::RegisterSelect),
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
        Pin::new(15, last[0].0, last[0].1),
        Pin::new(16, last[1].0, last[1].1),
        Pin::new(17, last[2].0, last[2].1),
        Pin::new(18, last[3].0, last[3].1),
        Pin::new(19, last[4].0, last[4].1),
        Pin::new(20, last[5].0, last[5].1),
    ]
}

/// CS1, CS2 or CS3 low selects the left, middle or right third.
pub const fn active_low_trio(module: Module) -> Ks0108Spec {
    const CHIPS: &[Chip] = &[
        Chip::new(&[Low, High, High], 0),
        Chip::new(&[High, Low, High], 64),
        Chip::new(&[High, High, Low], 128),
    ];
    Ks0108Spec::new(module, CHIPS).with_idle(&[High, High, High])
}

/// Glass of 64 rows on an ST7565, which only a duty of 1/65 covers.
pub const fn full_height(name: &'static str, width: u16, bias: Bias) -> Module {
    Module::new(name, width, 64)
        .with_duty(Duty(65))
        .with_bias(bias)
}

pub const BIAS_OF_A2: Inference = Inference::new(
    "bias",
    "The sources give only command A2, which is 1/6 if the duty is 1/33.",
);

/// Glass of 32 rows on an ST7565, started with bias command `A2`.
pub const fn half_height(name: &'static str, width: u16) -> Module {
    Module::new(name, width, 32)
        .with_bias(Bias::SIXTH)
        .with_inferred(&[BIAS_OF_A2])
}

/// Glass of 32 rows on an ST7565, started with bias command `A3`.
pub const fn half_height_a3(name: &'static str, width: u16) -> Module {
    const BIAS: &[Inference] = &[Inference::new(
        "bias",
        "The source gives only command A3, which is 1/5 if the duty is 1/33.",
    )];
    Module::new(name, width, 32)
        .with_bias(Bias::FIFTH)
        .with_inferred(BIAS)
}

pub const U8G2: &str = "U8g2's settings";

pub const BORROWED_SETTINGS: &str =
    "U8g2 took these settings over from another module, so expect to adjust the contrast.";

pub const RATIO_AS_AFTER_RESET: Inference = Inference::new(
    "ratio",
    "The source sends none, so the chip keeps its ratio after reset.",
);

pub const STAGED: Option<Milliseconds> = Some(Milliseconds(50));

pub const STAGES_ARE_LONGEST: Inference = Inference::new(
    "staged_power",
    "The source stages power; 50 ms is the longest wait that any vendor uses.",
);

pub const TURNED_IS_COMPUTED: Inference = Inference::new(
    "orientation",
    "No source turns the picture: those settings are computed from the upright ones.",
);

pub const PUMP_CAPACITORS: &str =
    "The pins marked CAP are the charge pump's: see the data sheet for its capacitors.";
