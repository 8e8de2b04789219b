//! The words for a profile's enums. JSON has them too, so none may change.

use embedded_hal::digital::PinState;
use glcd_core::bus::Interface;
use glcd_core::module::{Look, Signal};
use glcd_st7565::{Booster, Direction, Supply};

/// For a value that a later release of the profiles adds.
pub const OTHER: &str = "other";

pub fn bus(interface: Interface) -> &'static str {
    match interface {
        Interface::Spi => "spi",
        Interface::M6800 => "6800",
        Interface::I8080 => "8080",
        _ => OTHER,
    }
}

/// A parallel bus's line has the name of its field in `M6800Pins`.
pub fn signal(signal: Signal) -> String {
    match signal {
        Signal::Data(bit) => return format!("db{bit}"),
        Signal::Select(line) => return format!("cs{line}"),
        Signal::RegisterSelect => "rs",
        Signal::ReadWrite => "rw",
        Signal::Enable => "e",
        Signal::Reset => "reset",
        Signal::Clock => "sck",
        Signal::SerialData => "mosi",
        Signal::Ground => "ground",
        Signal::Supply => "supply",
        Signal::Contrast => "contrast",
        Signal::LcdSupply => "lcd-supply",
        Signal::BacklightAnode => "backlight-anode",
        Signal::BacklightCathode => "backlight-cathode",
        Signal::Capacitor => "capacitor",
        Signal::Unused => "unused",
        _ => OTHER,
    }
    .into()
}

pub fn levels(levels: &[PinState]) -> Vec<&'static str> {
    let word = |&level| {
        if level == PinState::High {
            "high"
        } else {
            "low"
        }
    };
    levels.iter().map(word).collect()
}

pub fn look(look: Look) -> &'static str {
    match look {
        Look::YellowGreen => "yellow-green",
        Look::Grey => "grey",
        Look::BlueNegative => "blue-negative",
        Look::GreyNegative => "grey-negative",
        _ => OTHER,
    }
}

pub fn direction(direction: Direction) -> &'static str {
    match direction {
        Direction::Normal => "normal",
        Direction::Reversed => "reversed",
    }
}

pub fn booster(booster: Booster) -> &'static str {
    match booster {
        Booster::UpTo4 => "2x-4x",
        Booster::Times5 => "5x",
        Booster::Times6 => "6x",
        _ => OTHER,
    }
}

pub fn supply(supply: Supply) -> &'static str {
    match supply {
        Supply::Internal => "internal",
        Supply::ExternalVout => "external-vout",
        Supply::ExternalV0 => "external-v0",
        Supply::External => "external",
        _ => OTHER,
    }
}
