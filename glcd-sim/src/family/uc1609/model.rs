//! The chip: its registers, its RAM and its pump.

use glcd_uc1609::Variant;

use super::{Uc1609, segment_count, vlcd};
use crate::family::registers::{UNADDRESSED, registers};
use crate::model::{Layout, Lesson, Model, Monitor, Ram, Rng};
use crate::{Cycle, Kind, Millivolts, Quantity, Register, Time};

const VLCD_LIMIT: Millivolts = Millivolts(11_500);
/// The ninth page has the icon row.
const PAGES: u8 = 9;

const TEMPERATURE: Register = Register::Own("temperature compensation");
const ADDRESS_CONTROL: Register = Register::Own("address control");
const FRAME_RATE: Register = Register::Own("frame rate");
const PARTIAL: Register = Register::Own("partial display");
const COM_END: Register = Register::Own("COM end");

registers!(Registers {
    column: Register::Column, 0xFF, 0;
    page: Register::Page, 0xF, 0;
    scroll_line: Register::StartLine, 0x3F, 0;
    bias: Register::Bias, 3, 3;
    temperature: TEMPERATURE, 3, 0;
    potentiometer: Register::Volume, 0xFF, 0x49;
    power: Register::PowerControl, 7, 0b110;
    address_control: ADDRESS_CONTROL, 7, 1;
    inverse: Register::Inverted, 1, 0;
    all_on: Register::AllPointsOn, 1, 0;
    enabled: Register::DisplayOn, 1, 0;
    mx: Register::SegmentsReversed, 1, 0;
    my: Register::CommonsReversed, 1, 0;
    frame_rate: FRAME_RATE, 3, 1;
    partial: PARTIAL, 1, 0;
    com_end: COM_END, 0x3F, 63;
});

pub(super) struct Chip {
    built: Uc1609,
    glass: (u32, u32),
    ram: Ram,
    registers: Registers,
    /// The first and last rows of a partial display. They count only while that is on.
    window: [u8; 2],
    /// The first byte of a double-byte command.
    awaiting: Option<u8>,
    /// In a recording that began after start-up, neither is known until it is set.
    knows_page: bool,
    knows_column: bool,
}

/// Steps a counter that has `count` values, and says whether it was at its end.
fn step(counter: &mut u8, count: u8, down: bool, wraps: bool) -> bool {
    let (end, start) = if down { (0, count - 1) } else { (count - 1, 0) };
    let at_end = if down {
        *counter == end
    } else {
        *counter >= end
    };
    match (at_end, down) {
        (true, _) if wraps => *counter = start,
        (true, _) => {}
        (false, true) => *counter -= 1,
        (false, false) => *counter += 1,
    }
    at_end
}

/// The RMS voltage on a dot that is on, for each volt of VLCD.
fn on_voltage(bias: u8, rows: u8) -> f32 {
    let (bias, rows) = (f32::from(bias), f32::from(rows));
    ((bias * bias + rows - 1.0) / rows).sqrt() / bias
}

impl Chip {
    pub fn new(built: Uc1609, glass: (u32, u32), rng: &mut Rng) -> Self {
        Self {
            ram: Ram::junk(PAGES.into(), segment_count(built.variant).into(), rng),
            registers: Registers::junk(rng),
            built,
            glass,
            window: [0, 63],
            awaiting: None,
            knows_page: true,
            knows_column: true,
        }
    }

    fn is_st7525(&self) -> bool {
        self.built.variant == Variant::St7525
    }

    /// The column and the line of RAM that a dot of the glass shows, if it is scanned.
    fn source(&self, x: u32, y: u32) -> Option<(usize, usize)> {
        let (segment, common) = (self.built.segments.at(x), self.built.commons.at(y));
        let Registers {
            com_end,
            my,
            scroll_line,
            partial,
            ..
        } = self.registers;
        let from_end = u32::from(com_end).checked_sub(common)?;
        let in_window = (self.window[0].into()..=self.window[1].into()).contains(&common);
        let line = u32::from(scroll_line) + if my == 1 { from_end } else { common };
        (partial == 0 || in_window).then_some((segment as usize, line as usize % 64))
    }

    fn shows_junk(&self) -> bool {
        let dots = (0..self.glass.1).flat_map(|y| (0..self.glass.0).map(move |x| (x, y)));
        let mut sources = dots.filter_map(|(x, y)| self.source(x, y));
        sources.any(|(column, line)| self.ram.is_junk(line / 8, column))
    }

    fn write(&mut self, byte: u8, monitor: &mut Monitor) {
        if !(self.knows_page && self.knows_column) {
            return monitor.explain(UNADDRESSED);
        }
        let columns = segment_count(self.built.variant);
        let pages = if self.is_st7525() { PAGES } else { PAGES - 1 };
        let Registers {
            page,
            column,
            mx,
            address_control,
            ..
        } = &mut self.registers;
        monitor.explain(format_args!("page {page}, column {column}"));
        // MX acts on the way into RAM, so it leaves what is there alone.
        let cell = if *mx == 1 {
            (columns - 1).wrapping_sub(*column)
        } else {
            *column
        };
        if *column >= columns || !self.ram.write((*page).into(), cell.into(), byte) {
            monitor.warn(Kind::AddressOutOfRange, monitor.finding());
        }
        let [wraps, page_first, down] = [1, 2, 4].map(|bit| *address_control & bit != 0);
        if page_first {
            if step(page, pages, down, wraps) && wraps {
                step(column, columns, false, true);
            }
        } else if step(column, columns, false, wraps) && wraps {
            step(page, pages, down, true);
        }
    }

    fn argument(&mut self, command: u8, byte: u8, monitor: &mut Monitor) {
        match command {
            0x81 => self.registers.potentiometer = byte,
            0xF1 => self.registers.com_end = byte & 0x3F,
            0xF2 | 0xF3 => self.window[usize::from(command & 1)] = byte & 0x3F,
            _ => {}
        }
        monitor.explain(format_args!("argument: {byte}"));
    }

    fn command(&mut self, byte: u8, monitor: &mut Monitor) {
        let (finding, is_st7525) = (monitor.finding().for_command(byte), self.is_st7525());
        let r = &mut self.registers;
        let mut set = |register: &mut u8, name: &str, value: u8| {
            *register = value;
            monitor.explain(format_args!("{name} {value}"));
        };
        let meaning = match byte {
            0x24..=0x33 | 0xE4..=0xE7 | 0xF4..=0xF9 if is_st7525 => {
                monitor.warn(Kind::UnsupportedCommand, finding);
                "not an ST7525 command"
            }
            0x00..=0x1F => {
                self.knows_column = true;
                let (kept, nibble) = if byte < 0x10 {
                    (0xF0, byte)
                } else {
                    (0x0F, byte << 4)
                };
                let column = r.column & kept | nibble;
                return set(&mut r.column, "column", column);
            }
            0xB0..=0xBF => {
                self.knows_page = true;
                return set(&mut r.page, "page", byte & 0xF);
            }
            0x24..=0x27 => return set(&mut r.temperature, "temperature compensation", byte & 3),
            0x28..=0x2F => return set(&mut r.power, "power control", byte & 7),
            0x40..=0x7F => return set(&mut r.scroll_line, "scroll line", byte & 0x3F),
            0x84..=0x85 => return set(&mut r.partial, "partial display", byte & 1),
            0x88..=0x8F => return set(&mut r.address_control, "address control", byte & 7),
            0xA0..=0xA3 => return set(&mut r.frame_rate, "frame rate", byte & 3),
            0xA4..=0xA5 => return set(&mut r.all_on, "all points on", byte & 1),
            0xA6..=0xA7 => return set(&mut r.inverse, "inverse", byte & 1),
            0xAE..=0xAF => {
                r.enabled = byte & 1;
                ["display off, asleep", "display on"][usize::from(r.enabled)]
            }
            0xC0..=0xC7 => {
                (r.mx, r.my) = (byte >> 1 & 1, byte >> 2 & 1);
                ["no mirroring", "mirror x", "mirror y", "mirror x and y"]
                    [usize::from(byte >> 1 & 3)]
            }
            0xE2 => {
                (r.column, r.page, r.address_control) = (0, 0, 1);
                "reset of the address registers"
            }
            0xE3 => "no operation",
            0xE8..=0xEB => {
                r.bias = byte & 3;
                return monitor.explain(format_args!("bias 1/{}", 6 + r.bias));
            }
            0x81 | 0xF1..=0xF3 => {
                self.awaiting = Some(byte);
                match byte {
                    0x81 => "contrast",
                    0xF1 => "COM end",
                    0xF2 => "partial display start",
                    _ => "partial display end",
                }
            }
            0x30..=0x33 | 0xE4..=0xE7 | 0xF0 | 0xF4..=0xF9 if byte != 0xF0 || is_st7525 => {
                self.awaiting = Some(byte);
                monitor.warn(Kind::TestCommand, finding);
                "factory test or MTP programming"
            }
            0xFE..=0xFF => "serial read",
            _ => {
                monitor.warn(Kind::UnknownCommand, finding);
                "unknown command"
            }
        };
        monitor.explain(meaning);
    }
}

impl Model for Chip {
    fn reset(&mut self) {
        (self.registers, self.window, self.awaiting) = (Registers::RESET, [0, 63], None);
        (self.knows_page, self.knows_column) = (true, true);
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        // The UC1609's sheet asks for 5 ms in one place, and for 6 in another.
        let recovery = Time::from_ms(match self.built.variant {
            Variant::Uc1609 => 5,
            Variant::St7525 => 1,
            _ => 0,
        });
        if !monitor.is_noise {
            monitor.waited(Kind::ResetRecovery, monitor.reset_ended_at(), recovery);
        }
        let (was_on, old_vlcd) = (self.is_pump_running(), self.v0());
        match (cycle, self.awaiting) {
            (Cycle::Write(byte), _) => return self.write(byte, monitor),
            (Cycle::Command(byte), Some(command)) => {
                self.awaiting = None;
                self.argument(command, byte, monitor);
            }
            (Cycle::Command(byte), None) => self.command(byte, monitor),
            _ => return,
        }
        let finding = monitor.finding();
        if !was_on && self.is_pump_running() && self.shows_junk() {
            monitor.warn(Kind::JunkVisible, finding);
        }
        if let Some(vlcd) = self
            .v0()
            .filter(|&vlcd| vlcd > VLCD_LIMIT && Some(vlcd) > old_vlcd)
        {
            let finding = finding.missing(Quantity::Voltage(vlcd), Quantity::Voltage(VLCD_LIMIT));
            monitor.broken(Kind::V0OverLimit, finding);
        }
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        let Registers {
            all_on, inverse, ..
        } = self.registers;
        let is_on = |(column, line)| all_on == 1 || self.ram.dot(column, line) != (inverse == 1);
        self.is_pump_running() && self.source(x, y).is_some_and(is_on)
    }

    fn is_asleep(&self) -> bool {
        self.registers.enabled == 0
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.ram
    }

    fn registers(&self) -> Vec<Register> {
        let mut all = Registers::ALL.to_vec();
        all.retain(|name| {
            !(self.is_st7525() && [TEMPERATURE, Register::PowerControl].contains(name))
        });
        all
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        self.registers.get(register)
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        self.registers.set(register, value);
    }

    fn assume_started(&mut self) {
        let Uc1609 {
            segments,
            commons,
            bias,
            rows,
            potentiometer,
            ..
        } = self.built;
        let top = if commons.descending {
            rows - 1 - commons.first as u8
        } else {
            commons.first as u8
        };
        self.registers = Registers {
            enabled: 1,
            mx: segments.descending.into(),
            my: commons.descending.into(),
            scroll_line: (64 - top) % 64,
            com_end: rows - 1,
            bias: bias - 6,
            potentiometer,
            ..Registers::RESET
        };
        (self.knows_page, self.knows_column) = (false, false);
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        let r = self.registers;
        // An ST7565 takes many of the same bytes, but never sets these.
        let is_own = [ADDRESS_CONTROL, COM_END]
            .iter()
            .any(|&name| lesson.sent(name).is_some());
        let has_own_bias = lesson.sent(Register::Bias).is_some();
        if lesson.has_start_up() && !is_own && !has_own_bias {
            lesson.object("it never sets the bias, the address control or the COM end");
        }
        if !self.is_st7525() && r.power & 0b100 == 0 {
            lesson.object("it turns the charge pump off, and the driver has no external supply");
        }
        // Its voltages are known, so its profile limits the contrast.
        lesson.weigh((self.built.variant == Variant::Uc1609).into());

        let mut layout = Layout::new(segment_count(self.built.variant).into(), 65);
        layout.scanned_rows = (r.com_end < 63).then_some(u32::from(r.com_end) + 1);
        let glass = lesson.glass(layout);
        if let Some(rows) = layout.scanned_rows {
            lesson.put("duty", format!("1/{rows}"));
        }
        lesson.put("bias", format!("1/{}", 6 + r.bias));
        let advice = "If the picture is faint, raise it.";
        let contrast = lesson.sent_or("contrast", Register::Volume, r.potentiometer, advice);
        lesson.put("uc1609.contrast", contrast);
        for (key, register, way) in [
            ("mirror_x", Register::SegmentsReversed, "left to right"),
            ("mirror_y", Register::CommonsReversed, "top to bottom"),
        ] {
            let advice = format!("If the picture is mirrored {way}, change it.");
            let is_mirrored = lesson.sent_or(key, register, 0, &advice) == 1;
            lesson.put(&format!("uc1609.{key}"), is_mirrored);
        }
        lesson.put("uc1609.first_column", glass.left);
        // On glass of full height, a scroll line only scrolls.
        let first_line = lesson
            .history(Register::StartLine)
            .first()
            .map_or(0, |set| set.1);
        let is_offset = glass.height <= u32::from(first_line);
        lesson.put("uc1609.scroll_line", if is_offset { first_line } else { 0 });
        lesson.put("uc1609.frame_rate", r.frame_rate);
        if !self.is_st7525() {
            lesson.put("uc1609.pump_current", r.power & 3);
            lesson.put("uc1609.temperature_compensation", r.temperature);
        }
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        let awake = !self.is_asleep();
        for (kind, applies) in [
            (Kind::DisplayOff, !awake),
            (Kind::PowerOff, awake && !self.is_pump_running()),
            (Kind::AllPointsOn, awake && self.registers.all_on == 1),
            (Kind::HalfSentCommand, self.awaiting.is_some()),
        ] {
            if applies {
                monitor.warn(kind, monitor.finding());
            }
        }
    }

    fn power_down(&self, monitor: &mut Monitor) {
        if self.is_pump_running() {
            monitor.broken(Kind::PowerOffDrain, monitor.finding());
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        let Registers {
            bias,
            potentiometer,
            ..
        } = self.registers;
        vlcd(self.built.variant, bias, potentiometer).filter(|_| self.is_pump_running())
    }

    fn gain(&self) -> f32 {
        on_voltage(6 + self.registers.bias, self.registers.com_end + 1)
            / on_voltage(self.built.bias, self.built.rows)
    }

    fn is_pump_running(&self) -> bool {
        !self.is_asleep() && (self.is_st7525() || self.registers.power & 0b100 != 0)
    }
}
