//! The registers that hold one command's argument each.

use super::{Chip, Oled};
use crate::Register;

/// A register. It keeps its bits where the command has them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    DisplayOn,
    StartLine,
    SegmentsReversed,
    CommonsReversed,
    Inverted,
    AllOn,
    Brightness,
    Multiplex,
    RowOffset,
    Pads,
    Clock,
    Precharge,
    Vcomh,
    Pump,
    PumpVoltage,
    Reference,
    Mode,
    ColourMode,
    PulseWidth,
    Fade,
    Zoom,
    Lock,
    Gpio,
    FixedRows,
    ScrolledRows,
    Scrolling,
    ReadModifyWrite,
}

const COUNT: usize = Setting::ReadModifyWrite as usize + 1;

/// Each register's public name, the bits that it has, and its value after reset.
fn table(oled: &Oled) -> Vec<(Setting, Register, u8, u8)> {
    use {Register::Own, Setting::*};
    let (brightness, clock, (vcomh_bits, vcomh)) = match oled.chip {
        Chip::Ssd1306 => (0x7F, 0x80, (0x70, 0x20)),
        Chip::Ssd1309 => (0x7F, 0x70, (0x3C, 0x34)),
        Chip::Ssd1315 => (0x7F, 0x80, (0x30, 0x20)),
        Chip::Ssd1305 => (0x80, 0x70, (0x3C, 0x34)),
        Chip::Sh1106 | Chip::Sh1107 => (0x80, 0x50, (0xFF, 0x35)),
    };
    let last_line = oled.chip.commons() - 1;
    let mut rows = vec![
        (DisplayOn, Register::DisplayOn, 1, 0),
        (StartLine, Register::StartLine, last_line, 0),
        (SegmentsReversed, Register::SegmentsReversed, 1, 0),
        (CommonsReversed, Register::CommonsReversed, 1, 0),
        (Inverted, Register::Inverted, 1, 0),
        (AllOn, Register::AllPointsOn, 1, 0),
        (Brightness, Register::Volume, 0xFF, brightness),
        (Multiplex, Own("multiplex"), last_line, last_line),
        (RowOffset, Own("row offset"), last_line, 0),
        (Clock, Own("clock"), 0xFF, clock),
        (Precharge, Own("precharge"), 0xFF, 0x22),
        (Vcomh, Own("vcomh"), vcomh_bits, vcomh),
    ];
    let effects = [(Fade, Own("fade"), 0x3F, 0), (Zoom, Own("zoom"), 1, 0)];
    match oled.chip {
        Chip::Ssd1306 => rows.extend(effects.into_iter().chain([(Pump, Own("pump"), 0x14, 0x10)])),
        Chip::Ssd1315 => rows.extend(effects.into_iter().chain([(Pump, Own("pump"), 0x95, 0x10)])),
        Chip::Ssd1309 => rows.extend([(Lock, Own("lock"), 0x16, 0x12), (Gpio, Own("gpio"), 3, 2)]),
        Chip::Ssd1305 => rows.extend([
            (Pump, Own("pump"), 0x8F, 0x8E),
            (ColourMode, Own("colour mode"), 0x35, 0),
            (PulseWidth, Own("pulse width"), 0x3F, 0x31),
            (ReadModifyWrite, Register::ReadModifyWrite, 1, 0),
        ]),
        Chip::Sh1107 => rows.extend([
            (Pump, Own("pump"), 0x8F, 0x81),
            (Mode, Own("mode"), 3, 2),
            (ReadModifyWrite, Register::ReadModifyWrite, 1, 0),
        ]),
        Chip::Sh1106 => rows.extend([
            (Pads, Own("pads"), 0x12, 0x12),
            (Pump, Own("pump"), 0x8B, 0x8B),
            (PumpVoltage, Own("pump voltage"), 0x33, 0x32),
            (ReadModifyWrite, Register::ReadModifyWrite, 1, 0),
        ]),
    }
    if !oled.chip.is_sino_wealth() {
        rows.extend([
            (Pads, Own("pads"), 0x32, 0x12),
            (Mode, Own("mode"), 3, 2),
            (FixedRows, Own("fixed rows"), 0x3F, 0),
            (ScrolledRows, Own("scrolled rows"), 0x7F, 64),
            (Scrolling, Own("scrolling"), 1, 0),
        ]);
    }
    if oled.chip == Chip::Ssd1315 || oled.needs_reference {
        rows.push((Reference, Own("reference"), 0x30, 0));
    }
    rows
}

/// One chip's registers. One that it lacks is always 0.
pub(super) struct Registers {
    values: [u8; COUNT],
    bits: [u8; COUNT],
    after_reset: [u8; COUNT],
    names: Vec<(Register, Setting)>,
}

impl Registers {
    pub fn new(oled: &Oled) -> Self {
        let (mut bits, mut after_reset, mut names) = ([0; COUNT], [0; COUNT], Vec::new());
        for (setting, name, its_bits, value) in table(oled) {
            (bits[setting as usize], after_reset[setting as usize]) = (its_bits, value);
            names.push((name, setting));
        }
        Self {
            values: after_reset,
            bits,
            after_reset,
            names,
        }
    }

    pub fn reset(&mut self) {
        self.values = self.after_reset;
    }

    pub fn names(&self) -> impl Iterator<Item = (Register, Setting)> {
        self.names.iter().copied()
    }

    pub fn named(&self, register: Register) -> Option<Setting> {
        let found = self.names().find(|&(name, _)| name == register);
        found.map(|(_, setting)| setting)
    }

    pub fn has(&self, setting: Setting) -> bool {
        self.bits[setting as usize] != 0
    }

    pub fn get(&self, setting: Setting) -> u8 {
        self.values[setting as usize]
    }

    pub fn is(&self, setting: Setting) -> bool {
        self.get(setting) != 0
    }

    pub fn set(&mut self, setting: Setting, value: u8) {
        self.values[setting as usize] = value & self.bits[setting as usize];
    }
}
