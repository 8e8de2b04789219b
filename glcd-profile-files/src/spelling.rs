//! The words for pins and levels. Files have them too, so none may change.

use embedded_hal::digital::PinState;
use glcd_core::module::Signal;

/// A parallel bus's line has the name of its field in `M6800Pins`.
pub const SIGNALS: &[(Signal, &str)] = &[
    (Signal::RegisterSelect, "rs"),
    (Signal::ReadWrite, "rw"),
    (Signal::Enable, "e"),
    (Signal::Reset, "reset"),
    (Signal::Clock, "sck"),
    (Signal::SerialData, "mosi"),
    (Signal::Ground, "ground"),
    (Signal::Supply, "supply"),
    (Signal::Contrast, "contrast"),
    (Signal::LcdSupply, "lcd-supply"),
    (Signal::BacklightAnode, "backlight-anode"),
    (Signal::BacklightCathode, "backlight-cathode"),
    (Signal::Capacitor, "capacitor"),
    (Signal::Unused, "unused"),
    (Signal::Other, "other"),
];

/// What the sheet calls some of them on a serial module. A file may use these too.
pub const SERIAL_SIGNALS: &[(Signal, &str)] =
    &[(Signal::RegisterSelect, "a0"), (Signal::Select(1), "cs")];

/// The same on an I2C module.
pub const I2C_SIGNALS: &[(Signal, &str)] = &[(Signal::Clock, "scl"), (Signal::SerialData, "sda")];

/// The same on a module with a strobe for each chip.
pub const TWIN_ENABLE_SIGNALS: &[(Signal, &str)] = &[
    (Signal::RegisterSelect, "a0"),
    (Signal::Select(1), "e1"),
    (Signal::Select(2), "e2"),
];

/// The word for `signal`, from `special` if it is there.
pub fn signal(signal: Signal, special: &[(Signal, &str)]) -> String {
    let named = special.iter().chain(SIGNALS).find(|row| row.0 == signal);
    match (named, signal) {
        (Some(&(_, word)), _) => word.into(),
        (None, Signal::Data(bit)) => format!("db{bit}"),
        (None, Signal::Select(line)) => format!("cs{line}"),
        (None, _) => "other".into(),
    }
}

pub fn parse_signal(word: &str) -> Option<Signal> {
    let word = word.trim().to_ascii_lowercase();
    let numbered = |prefix| word.strip_prefix(prefix)?.parse().ok();
    let tables = [SIGNALS, SERIAL_SIGNALS, I2C_SIGNALS, TWIN_ENABLE_SIGNALS];
    let mut named = tables.into_iter().flatten();
    let named = named.find(|row| row.1 == word).map(|row| row.0);
    named
        .or(numbered("db").map(Signal::Data))
        .or(numbered("cs").map(Signal::Select))
}

pub fn level(level: PinState) -> &'static str {
    match level {
        PinState::Low => "low",
        PinState::High => "high",
    }
}
