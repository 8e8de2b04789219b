//! The command tables: from bytes to commands, and from commands to words.

use std::fmt;

use super::Chip;
use super::registers::Setting;
use super::scroll::Scroll;

/// What a command's first byte says.
#[derive(Clone, Copy)]
pub(super) enum Opcode {
    /// It is the whole command.
    Whole(Command),
    /// One byte follows, for this register.
    Sets(Setting),
    /// This many bytes follow.
    Takes(usize, &'static str),
    /// Another chip of the family has it. This one drops the byte.
    Foreign,
    Unknown,
}

#[derive(Clone, Copy)]
pub(super) enum Command {
    Set(Setting, u8),
    ColumnLow(u8),
    ColumnHigh(u8),
    Page(u8),
    Columns(u8, u8),
    Pages(u8, u8),
    ScrollArea(u8, u8),
    SetUpScroll(Scroll),
    ScrollOnce(Scroll),
    /// It has no bearing on a picture in one colour.
    Inert(&'static str),
    Nop,
}

pub(super) fn opcode(chip: Chip, byte: u8) -> Opcode {
    own_opcode(chip, byte).unwrap_or_else(|| {
        let relatives = [
            Chip::Ssd1305,
            Chip::Ssd1306,
            Chip::Ssd1309,
            Chip::Sh1106,
            Chip::Sh1107,
        ];
        match relatives
            .iter()
            .any(|&other| own_opcode(other, byte).is_some())
        {
            true => Opcode::Foreign,
            false => Opcode::Unknown,
        }
    })
}

fn own_opcode(chip: Chip, byte: u8) -> Option<Opcode> {
    use Chip::{Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
    use Opcode::{Sets, Takes, Whole};
    let set = |setting, value| Whole(Command::Set(setting, value));
    Some(match (byte, chip) {
        (0x20, Sh1107) => set(Setting::Mode, 2),
        (0x21, Sh1107) => set(Setting::Mode, 1),
        (0x40..=0x7F | 0xDA, Sh1107) => return None,
        (0xB8..=0xBF, Sh1107) => Whole(Command::Page(byte & 15)),
        (0xDC, Sh1107) => Sets(Setting::StartLine),

        (0x00..=0x0F, _) => Whole(Command::ColumnLow(byte)),
        (0x10..=0x1F, _) => Whole(Command::ColumnHigh(byte & 0x0F)),
        (0x40..=0x7F, _) => set(Setting::StartLine, byte & 0x3F),
        (0x81, _) => Sets(Setting::Brightness),
        (0xA0 | 0xA1, _) => set(Setting::SegmentsReversed, byte & 1),
        (0xA4 | 0xA5, _) => set(Setting::AllOn, byte & 1),
        (0xA6 | 0xA7, _) => set(Setting::Inverted, byte & 1),
        (0xA8, _) => Sets(Setting::Multiplex),
        (0xAE | 0xAF, _) => set(Setting::DisplayOn, byte & 1),
        (0xB0..=0xB7, _) => Whole(Command::Page(byte & 7)),
        (0xC0 | 0xC8, _) | (0xC0..=0xCF, Sh1106 | Sh1107) => {
            set(Setting::CommonsReversed, byte >> 3 & 1)
        }
        (0xD3, _) => Sets(Setting::RowOffset),
        (0xD5, _) => Sets(Setting::Clock),
        (0xD9, _) => Sets(Setting::Precharge),
        (0xDA, _) => Sets(Setting::Pads),
        (0xDB, _) => Sets(Setting::Vcomh),
        (0xE3, _) => Whole(Command::Nop),

        (0x30..=0x33, Sh1106) => set(Setting::PumpVoltage, byte),
        (0xAD, Sh1106 | Sh1107 | Ssd1305) => Sets(Setting::Pump),
        (0xE0, Sh1106 | Sh1107 | Ssd1305) => set(Setting::ReadModifyWrite, 1),
        (0xEE, Sh1106 | Sh1107 | Ssd1305) => set(Setting::ReadModifyWrite, 0),
        (_, Sh1106 | Sh1107) => return None,

        (0x26 | 0x27, Ssd1305) => Takes(4, "sideways scroll"),
        (0x29 | 0x2A, Ssd1305) => Takes(5, "diagonal scroll"),
        (0x2C | 0x2D, Ssd1305) => return None,
        (0x82, Ssd1305) => Takes(1, "brightness of area colours"),
        (0x91, Ssd1305) => Takes(4, "pulse widths"),
        (0x92 | 0x93, Ssd1305) => Takes(4, "area colours"),
        (0xAB, Ssd1305) => Takes(3, "dim mode settings"),
        // On, in dim mode.
        (0xAC, Ssd1305) => set(Setting::DisplayOn, 1),
        (0xD8, Ssd1305) => Sets(Setting::ColourMode),

        (0x20, _) => Sets(Setting::Mode),
        (0x21, _) => Takes(2, "column window"),
        (0x22, _) => Takes(2, "page window"),
        (0x26 | 0x27, _) => Takes(if chip == Ssd1309 { 7 } else { 6 }, "sideways scroll"),
        (0x29 | 0x2A, _) => Takes(if chip == Ssd1306 { 5 } else { 7 }, "diagonal scroll"),
        // The SSD1306's sheet lacks this and AD. Drivers send it both, in the SSD1315's form.
        (0x2C | 0x2D, _) => Takes(if chip == Ssd1309 { 7 } else { 6 }, "scroll by a column"),
        (0x2E | 0x2F, _) => set(Setting::Scrolling, byte & 1),
        (0xA3, _) => Takes(2, "scroll area"),
        (0x23, Ssd1306 | Ssd1315) => Sets(Setting::Fade),
        (0x8D, Ssd1306 | Ssd1315) => Sets(Setting::Pump),
        (0xAD, Ssd1306 | Ssd1315) => Sets(Setting::Reference),
        (0xD6, Ssd1306 | Ssd1315) => Sets(Setting::Zoom),
        (0xDC, Ssd1309) => Sets(Setting::Gpio),
        (0xFD, Ssd1309) => Sets(Setting::Lock),
        _ => return None,
    })
}

/// The command that `bytes` make, once they are all there.
pub(super) fn command(chip: Chip, bytes: &[u8]) -> Option<Command> {
    let (&first, arguments) = bytes.split_first()?;
    Some(match (opcode(chip, first), arguments) {
        (Opcode::Whole(command), _) => command,
        (Opcode::Sets(setting), &[value]) => Command::Set(setting, value),
        (Opcode::Takes(count, name), _) if count == arguments.len() => match (first, arguments) {
            (0x21, &[start, end]) if chip == Chip::Ssd1305 => Command::Columns(start, end),
            (0x21, &[start, end]) => Command::Columns(start & 0x7F, end & 0x7F),
            (0x22, &[start, end]) => Command::Pages(start & 7, end & 7),
            (0xA3, &[fixed, scrolled]) => Command::ScrollArea(fixed & 0x3F, scrolled & 0x7F),
            (0x91, &[monochrome, ..]) => Command::Set(Setting::PulseWidth, monochrome),
            (0x82 | 0x92 | 0x93 | 0xAB, _) => Command::Inert(name),
            (0x2C | 0x2D, _) => Command::ScrollOnce(Scroll::new(chip, first, arguments)),
            _ => Command::SetUpScroll(Scroll::new(chip, first, arguments)),
        },
        _ => return None,
    })
}

impl Command {
    /// Whether the chip's table allows these arguments.
    pub fn is_listed(self, chip: Chip) -> bool {
        use Chip::{Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
        let (setting, value) = match self {
            Self::Set(setting, value) => (setting, value),
            Self::ColumnHigh(high) => return high <= (chip.segments() - 1) / 16,
            Self::Columns(start, end) => return start.max(end) < chip.segments(),
            Self::SetUpScroll(scroll) | Self::ScrollOnce(scroll) => return scroll.is_in_order(),
            _ => return true,
        };
        match (setting, chip) {
            (Setting::Brightness, Ssd1315) => value != 0,
            (Setting::Multiplex, Ssd1305 | Ssd1306 | Ssd1309 | Ssd1315) => value & 0x3F >= 15,
            (Setting::Pads, Sh1106) => value & !0x10 == 0x02,
            (Setting::Pads, _) => value & !0x30 == 0x02,
            (Setting::Precharge, Sh1107) => value / 16 != 0,
            (Setting::Precharge, _) => value % 16 != 0 && value / 16 != 0,
            (Setting::Vcomh, Ssd1306) => matches!(value, 0x00 | 0x20 | 0x30),
            (Setting::Vcomh, Ssd1305) => matches!(value, 0x00 | 0x34 | 0x3C),
            (Setting::Vcomh, Ssd1309) => value & !0x3C == 0,
            (Setting::Vcomh, Ssd1315) | (Setting::Reference, _) => value & !0x30 == 0,
            (Setting::Pump, Ssd1306) => value & 0x3B == 0x10,
            (Setting::Pump, Ssd1315) => matches!(value & !4, 0x10 | 0x90 | 0x91),
            (Setting::Pump, Sh1107) => value / 16 == 8,
            (Setting::Pump, Ssd1305) => value == 0x8E,
            (Setting::PulseWidth, _) => value & 0x3F >= 31,
            (Setting::ColourMode, _) => matches!(value, 0x00 | 0x05 | 0x30 | 0x35),
            (Setting::Pump, _) => value & !1 == 0x8A,
            (Setting::Mode, Ssd1315) => value < 3,
            (Setting::Mode, _) => value & 3 != 3,
            (Setting::Fade, _) => value & 0x30 != 0x10,
            (Setting::Zoom, Ssd1306) => value < 2,
            (Setting::Lock, _) => value & !4 == 0x12,
            (Setting::Gpio, _) => value < 4,
            _ => true,
        }
    }
}

impl Setting {
    pub fn name(self) -> &'static str {
        match self {
            Self::DisplayOn => "display",
            Self::StartLine => "start line",
            Self::SegmentsReversed => "segments",
            Self::CommonsReversed => "commons",
            Self::Inverted => "inversion",
            Self::AllOn => "dots",
            Self::Brightness => "brightness",
            Self::Multiplex => "multiplex ratio",
            Self::RowOffset => "row offset",
            Self::Pads => "COM pads",
            Self::Clock => "clock",
            Self::Precharge => "pre-charge",
            Self::Vcomh => "VCOMH",
            Self::Pump => "charge pump",
            Self::PumpVoltage => "pump voltage",
            Self::Reference => "reference current",
            Self::Mode => "addressing mode",
            Self::ColourMode => "colour mode",
            Self::PulseWidth => "pulse width",
            Self::Fade => "fade",
            Self::Zoom => "zoom",
            Self::Lock => "command lock",
            Self::Gpio => "GPIO pin",
            Self::FixedRows => "fixed rows",
            Self::ScrolledRows => "scrolled rows",
            Self::Scrolling => "scroll",
            Self::ReadModifyWrite => "read-modify-write",
        }
    }
}

/// What a command means to a chip.
pub(super) struct Meaning(pub Command, pub Chip);

impl fmt::Display for Meaning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Command::Set(setting, value) => {
                write!(f, "{} ", setting.name())?;
                write_value(f, self.1, setting, value)
            }
            Command::ColumnLow(low) => write!(f, "column, low half {low}"),
            Command::ColumnHigh(high) => write!(f, "column, high half {high}"),
            Command::Page(page) => write!(f, "page {page}"),
            Command::Columns(start, end) => write!(f, "columns {start} to {end}"),
            Command::Pages(start, end) => write!(f, "pages {start} to {end}"),
            Command::ScrollArea(fixed, scrolled) => {
                write!(f, "{scrolled} rows scroll, under {fixed} fixed ones")
            }
            Command::SetUpScroll(scroll) => {
                write!(f, "scroll {scroll} every {} frames", scroll.frames)
            }
            Command::ScrollOnce(scroll) => write!(f, "scroll {scroll} once"),
            Command::Inert(name) => f.write_str(name),
            Command::Nop => f.write_str("no operation"),
        }
    }
}

fn write_value(f: &mut fmt::Formatter<'_>, chip: Chip, setting: Setting, value: u8) -> fmt::Result {
    let pick = |words: &[&'static str], shift: u8| words[usize::from(value >> shift) % words.len()];
    let off_or_on = |bit| pick(&["off", "on"], bit);
    let (high, low) = (value / 16, value % 16);
    f.write_str(match setting {
        Setting::StartLine | Setting::RowOffset => return write!(f, "{}", value % chip.commons()),
        Setting::Brightness | Setting::FixedRows | Setting::ScrolledRows => {
            return write!(f, "{value}");
        }
        Setting::Multiplex => return write!(f, "{}", value % chip.commons() + 1),
        Setting::PulseWidth => return write!(f, "{} clocks", value % 64 + 1),
        Setting::ColourMode => {
            let (colours, power) = (
                pick(&["one colour", "areas"], 4),
                pick(&["normal", "low"], 0),
            );
            return write!(f, "{colours}, at {power} power");
        }
        Setting::Clock => return write!(f, "rate {high}, divided by {}", low + 1),
        Setting::Precharge => return write!(f, "phases {low} and {high}"),
        Setting::Vcomh => return write!(f, "level {value:02X}"),
        Setting::SegmentsReversed | Setting::CommonsReversed => pick(&["normal", "reversed"], 0),
        Setting::Pads => pick(
            &[
                "sequential",
                "alternating",
                "sequential, swapped",
                "alternating, swapped",
            ],
            4,
        ),
        Setting::Pump => match (chip, value & 0x85) {
            (Chip::Sh1106 | Chip::Sh1107 | Chip::Ssd1305, _) => off_or_on(0),
            (Chip::Ssd1315, 0x84) => "on, 8.5 V",
            (Chip::Ssd1315, 0x85) => "on, 9 V",
            _ => off_or_on(2),
        },
        Setting::PumpVoltage => pick(&["6.4 V", "7.4 V", "8 V", "9 V"], 0),
        Setting::Reference => pick(&["external", "19 µA", "external", "30 µA"], 4),
        Setting::Mode => pick(&["horizontal", "vertical", "page", "invalid"], 0),
        Setting::Fade => pick(&["off", "invalid", "out", "in and out"], 4),
        Setting::Gpio => pick(&["unused", "input", "low", "high"], 0),
        Setting::AllOn => pick(&["follow RAM", "all on"], 0),
        Setting::Lock => off_or_on(2),
        Setting::DisplayOn
        | Setting::Inverted
        | Setting::Zoom
        | Setting::Scrolling
        | Setting::ReadModifyWrite => off_or_on(0),
    })
}
