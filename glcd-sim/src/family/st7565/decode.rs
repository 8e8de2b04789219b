//! What each command byte means to each member of the family.

use std::fmt;

use crate::{Register, Variant};

/// A command that takes the next command byte as its argument.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Prefix {
    Volume,
    Booster,
    Sleep(bool),
    /// Swallows its argument and changes nothing that the simulator shows.
    Inert(&'static str),
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Command {
    Set(Register, u8),
    ColumnLow(u8),
    ColumnHigh(u8),
    Prefix(Prefix),
    Reset,
    Nop,
    Test,
    Inert(&'static str),
    Unknown,
}

pub(super) fn command(variant: Variant, byte: u8) -> Command {
    use Command::Set;
    use Variant::{St7565, St7565P, St7565R, St7567, St7567A, St7567S, Uc1701};
    let flag = byte & 1;
    match (byte, variant) {
        (0x00..=0x0F, _) => Command::ColumnLow(byte % 16),
        (0x10..=0x1F, _) => Command::ColumnHigh(byte % 16),
        (0x20..=0x27, _) => Set(Register::Ratio, byte % 8),
        (0x28..=0x2F, _) => Set(Register::PowerControl, byte % 8),
        (0x40..=0x7F, _) => Set(Register::StartLine, byte % 64),
        (0x81, _) => Command::Prefix(Prefix::Volume),
        (0xA0 | 0xA1, _) => Set(Register::SegmentsReversed, flag),
        (0xA2 | 0xA3, _) => Set(Register::Bias, flag),
        (0xA4 | 0xA5, _) => Set(Register::AllPointsOn, flag),
        (0xA6 | 0xA7, _) => Set(Register::Inverted, flag),
        (0xAC | 0xAD, St7565R) => Command::Prefix(Prefix::Sleep(flag == 0)),
        (0xAC, St7565 | St7565P | Uc1701) => Command::Inert("static indicator off"),
        (0xAD, St7565 | St7565P | Uc1701) => Command::Prefix(Prefix::Inert("static indicator")),
        (0xAE | 0xAF, _) => Set(Register::DisplayOn, flag),
        (0xB0..=0xBF, _) => Set(Register::Page, byte % 16),
        (0xC0..=0xCF, _) => Set(Register::CommonsReversed, byte >> 3 & 1),
        (0xE0, _) => Set(Register::ReadModifyWrite, 1),
        (0xEE, _) => Set(Register::ReadModifyWrite, 0),
        (0xE2, _) => Command::Reset,
        (0xE3, _) => Command::Nop,
        (0xF8, St7565) => Command::Test,
        (0xF8, Uc1701) => Command::Prefix(Prefix::Inert("booster ratio (ignored)")),
        (0xF8, _) => Command::Prefix(Prefix::Booster),
        (0xFA, Uc1701) => Command::Prefix(Prefix::Inert("temperature slope")),
        (0x84, St7567A) => Command::Inert("n-line inversion off"),
        (0x85, St7567A) => Command::Prefix(Prefix::Inert("n-line inversion")),
        (0xFC | 0xFD, St7567S | St7567A) => Command::Inert("serial read"),
        (0xFE | 0xFF, St7567) => Command::Test,
        (0xF0..=0xFF, St7565 | St7565P | St7565R | Uc1701) => Command::Test,
        _ => Command::Unknown,
    }
}

pub(super) fn argument(prefix: Prefix, byte: u8) -> Command {
    match prefix {
        Prefix::Volume => Command::Set(Register::Volume, byte % 64),
        Prefix::Booster => Command::Set(Register::Booster, byte % 4),
        Prefix::Sleep(asleep) => Command::Set(Register::SleepMode, asleep.into()),
        Prefix::Inert(name) => Command::Inert(name),
    }
}

impl fmt::Display for Command {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Set(register, value) => setting(register, value, f),
            Self::ColumnLow(bits) => write!(f, "column, low digit {bits:X}"),
            Self::ColumnHigh(bits) => write!(f, "column, high digit {bits:X}"),
            Self::Prefix(Prefix::Volume) => write!(f, "volume follows"),
            Self::Prefix(Prefix::Booster) => write!(f, "booster ratio follows"),
            Self::Prefix(Prefix::Sleep(_)) => write!(f, "sleep mode follows"),
            Self::Prefix(Prefix::Inert(name)) => write!(f, "{name} follows"),
            Self::Reset => write!(f, "software reset"),
            Self::Nop => write!(f, "no operation"),
            Self::Test => write!(f, "factory test"),
            Self::Inert(name) => write!(f, "{name}"),
            Self::Unknown => write!(f, "unknown command"),
        }
    }
}

fn setting(register: Register, value: u8, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let switch = |bit: u8| if value >> bit & 1 == 1 { "on" } else { "off" };
    let direction = if value == 1 { "reversed" } else { "normal" };
    match register {
        Register::DisplayOn => write!(f, "display {}", switch(0)),
        Register::StartLine => write!(f, "start line {value}"),
        Register::Page => write!(f, "page {value}"),
        Register::Column => write!(f, "column {value}"),
        Register::SegmentsReversed => write!(f, "segments (ADC) {direction}"),
        Register::CommonsReversed => write!(f, "commons (COM) {direction}"),
        Register::Inverted => write!(f, "inversion {}", switch(0)),
        Register::AllPointsOn => {
            write!(f, "all points {}", if value == 1 { "on" } else { "normal" })
        }
        Register::Bias => write!(
            f,
            "bias {} at duty 1/65",
            if value == 1 { "1/7" } else { "1/9" }
        ),
        Register::PowerControl => {
            write!(
                f,
                "booster {}, regulator {}, follower {}",
                switch(2),
                switch(1),
                switch(0)
            )
        }
        Register::Ratio => write!(f, "resistor ratio {value}"),
        Register::Volume => write!(f, "volume {value}"),
        Register::Booster => write!(f, "booster ratio {value}"),
        Register::ReadModifyWrite => write!(f, "read-modify-write {}", switch(0)),
        Register::SleepMode => write!(f, "sleep mode {}", switch(0)),
        Register::TestMode => write!(f, "test mode {}", switch(0)),
        Register::Own(name) => write!(f, "{name} {value}"),
    }
}
