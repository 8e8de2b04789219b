//! The chip: its registers, its RAM and its status.

use glcd_t6963c::Variant;

use super::T6963c;
use crate::family::registers::{UNADDRESSED, registers};
use crate::model::{Answer, BusyTimer, Lesson, Model, Monitor, OwnKind, Ram, Rng};
use crate::{Cycle, Kind, Millivolts, Module, Register};

const NO_STATUS_CHECK: Kind = Kind::Own(&OwnKind::new(
    "no status check",
    "After a command below 80, the data sheet says that only a status read, and no delay, makes the next byte safe.",
));
const COMMAND_IN_AUTO_MODE: Kind = Kind::Own(
    &OwnKind::new(
        "command in auto mode",
        "The command was lost. Send B2 first.",
    )
    .blanking(),
);
const TEXT_LAYER: Kind = Kind::Own(&OwnKind::new(
    "text layer not drawn",
    "Text or the cursor is on. The simulator draws only the graphics, so the real glass shows more.",
));

const CLOCKS_PER_BYTE: f64 = 16.0;
const ATTRIBUTE_MODE: u8 = 0b100;
// The values of `auto`.
const AUTO_WRITE: u8 = 1;
const AUTO_READ: u8 = 2;

const AREA: Register = Register::Own("graphic area");

registers!(Registers {
    pointer_low: Register::Column, 0xFF, 0;
    pointer_high: Register::Page, 0xFF, 0;
    home_low: Register::Own("graphic home, low byte"), 0xFF, 0;
    home_high: Register::Own("graphic home, high byte"), 0xFF, 0;
    area: AREA, 0xFF, 0;
    mode: Register::Own("mode"), 0xF, 0;
    graphics: Register::DisplayOn, 1, 0;
    text_and_cursor: Register::Own("text and cursor"), 7, 0;
    auto: Register::Own("auto mode"), 3, 0;
});

pub(super) struct Chip {
    built: T6963c,
    glass: (u32, u32),
    vo: Option<Millivolts>,
    /// A row for each high byte of an address.
    ram: Ram,
    registers: Registers,
    /// The last two bytes of data, the later one last.
    operands: [u8; 2],
    /// What a data read gives outside auto mode.
    fetched: u8,
    busy: BusyTimer,
    needs_status_check: bool,
    /// In a recording that began after start-up, the pointer is unknown until it is set.
    knows_pointer: bool,
    /// The address after the highest that was written.
    written_to: u32,
}

impl Chip {
    pub fn new(built: T6963c, module: &Module, rng: &mut Rng) -> Self {
        Self {
            built,
            glass: module.size(),
            vo: module.fed_v0(),
            ram: Ram::junk(256, 256, rng),
            registers: Registers::junk(rng),
            operands: [rng.byte(), rng.byte()],
            fetched: rng.byte(),
            busy: BusyTimer::new(module.oscillator().unwrap_or(built.oscillator)),
            needs_status_check: false,
            knows_pointer: true,
            written_to: 0,
        }
    }

    fn pointer(&self) -> u16 {
        u16::from_le_bytes([self.registers.pointer_low, self.registers.pointer_high])
    }

    fn home(&self) -> u16 {
        u16::from_le_bytes([self.registers.home_low, self.registers.home_high])
    }

    fn byte(&self, address: u16) -> u8 {
        let [low, high] = address.to_le_bytes();
        self.ram.get(high.into(), low.into()).unwrap_or(0)
    }

    /// The address of the byte that holds a dot.
    fn source(&self, x: u32, y: u32) -> u16 {
        let (screen, row) = (y / self.built.screen_rows, y % self.built.screen_rows);
        let offset =
            screen * 0x8000 + row * u32::from(self.registers.area) + x / self.built.font_width;
        self.home().wrapping_add(offset as u16)
    }

    fn shows_junk(&self) -> bool {
        let is_junk = |x, y| {
            let [low, high] = self.source(x, y).to_le_bytes();
            self.ram.is_junk(high.into(), low.into())
        };
        (0..self.glass.1).any(|y| (0..self.glass.0).any(|x| is_junk(x, y)))
    }

    /// Writes or fetches the byte at the pointer, and moves the pointer by `step`.
    fn access(&mut self, written: Option<u8>, step: i16, monitor: &mut Monitor) {
        if !self.knows_pointer {
            return monitor.explain(UNADDRESSED);
        }
        let address = self.pointer();
        monitor.explain(format_args!("address {address:04X}"));
        let r = &mut self.registers;
        let place = (r.pointer_high.into(), r.pointer_low.into());
        [r.pointer_low, r.pointer_high] = address.wrapping_add_signed(step).to_le_bytes();
        if let Some(byte) = written {
            self.ram.write(place.0, place.1, byte);
            self.written_to = self.written_to.max(u32::from(address) + 1);
        } else {
            self.fetched = self.byte(address);
        }
    }

    fn command(&mut self, byte: u8, monitor: &mut Monitor) {
        let finding = monitor.finding().for_command(byte);
        let (r, [low, high]) = (&mut self.registers, self.operands);
        if r.auto != 0 && byte != 0xB2 {
            monitor.broken(COMMAND_IN_AUTO_MODE, finding);
            return monitor.explain("lost: in auto mode");
        }
        let operand = u16::from_le_bytes(self.operands);
        let mut explain = |name: &str| monitor.explain(format_args!("{name} {operand:04X}"));
        self.needs_status_check = byte < 0x80;
        match byte {
            0x21 => explain("cursor pointer"),
            0x22 => explain("offset register"),
            0x40 => explain("text home"),
            0x41 => explain("text area"),
            0x24 => {
                (r.pointer_low, r.pointer_high, self.knows_pointer) = (low, high, true);
                explain("address pointer");
            }
            0x42 => {
                (r.home_low, r.home_high) = (low, high);
                explain("graphic home");
            }
            0x43 => {
                r.area = low;
                monitor.explain(format_args!("graphic area, {low} bytes a row"));
            }
            0x80..=0x8F if matches!(byte & 7, 0 | 1 | 3 | 4) => {
                r.mode = byte & 0xF;
                let modes = ["OR mode", "XOR mode", "", "AND mode", "text attribute mode"];
                monitor.explain(modes[usize::from(byte & 7)]);
            }
            0x90..=0x9F => {
                let was_on = r.graphics;
                (r.graphics, r.text_and_cursor) = (byte >> 3 & 1, byte & 7);
                let [graphics, text] =
                    [3, 2].map(|bit| ["off", "on"][usize::from(byte >> bit & 1)]);
                monitor.explain(format_args!("graphics {graphics}, text {text}"));
                if r.graphics > was_on && self.shows_junk() {
                    monitor.warn(Kind::JunkVisible, finding);
                }
            }
            0xA0..=0xA7 => monitor.explain(format_args!("cursor of {} lines", byte % 8 + 1)),
            0xB0..=0xB2 => {
                let modes = [
                    (AUTO_WRITE, "auto write"),
                    (AUTO_READ, "auto read"),
                    (0, "auto reset"),
                ];
                let (mode, name) = modes[usize::from(byte & 3)];
                r.auto = mode;
                monitor.explain(name);
            }
            0xC0..=0xC5 => {
                let step = [1, -1, 0][usize::from(byte >> 1 & 3)];
                self.access((byte & 1 == 0).then_some(high), step, monitor);
            }
            // With no text layer, what is shown is what the graphic area holds.
            0xE0 => self.access(None, 0, monitor),
            0xE8 => monitor.explain("screen copy"),
            0xF0..=0xFF => {
                let (old, bit) = (self.byte(self.pointer()), 1 << (byte & 7));
                self.access(
                    Some(if byte & 8 == 0 { old & !bit } else { old | bit }),
                    0,
                    monitor,
                );
            }
            _ => {
                monitor.warn(Kind::UnknownCommand, finding);
                monitor.explain("unknown command");
            }
        }
    }

    /// The status bits that say that the chip is ready, in its present mode.
    fn ready_bits(&self) -> u8 {
        match self.registers.auto {
            0 => 0b0011,
            AUTO_READ => 0b0100,
            _ => 0b1000,
        }
    }
}

impl Model for Chip {
    /// Only the display register is cleared. Auto mode is taken to end too.
    fn reset(&mut self) {
        let Registers {
            graphics,
            text_and_cursor,
            auto,
            ..
        } = Registers::RESET;
        self.registers = Registers {
            graphics,
            text_and_cursor,
            auto,
            ..self.registers
        };
        self.needs_status_check = false;
        self.busy.clear();
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        if let Cycle::Status(status) = cycle {
            let is_ready = status & self.ready_bits() == self.ready_bits();
            if is_ready {
                self.busy.clear();
                self.needs_status_check = false;
            }
            return monitor.explain(if is_ready { "ready" } else { "busy" });
        }
        if std::mem::take(&mut self.needs_status_check) {
            monitor.warn(NO_STATUS_CHECK, monitor.finding());
        }
        if !self.busy.takes(0, cycle, monitor) {
            return;
        }
        self.busy.start(CLOCKS_PER_BYTE, monitor);
        match (cycle, self.registers.auto) {
            (Cycle::Command(byte), _) => self.command(byte, monitor),
            (Cycle::Write(byte), AUTO_WRITE) => self.access(Some(byte), 1, monitor),
            (Cycle::Read(_), AUTO_READ) => self.access(None, 1, monitor),
            (Cycle::Write(byte), _) => {
                self.operands = [self.operands[1], byte];
                monitor.explain("operand");
            }
            _ => monitor.explain("the byte that was fetched"),
        }
    }

    fn answer(&self, _: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let until = self.busy.until(monitor);
        let byte = match is_data {
            true if self.registers.auto == AUTO_READ => self.byte(self.pointer()),
            true => self.fetched,
            false if monitor.in_reset() => 0,
            // STA5 and STA7: the controller is running, and nothing is blinking.
            false => {
                0b1010_0000
                    | if until.is_none() {
                        self.ready_bits()
                    } else {
                        0
                    }
            }
        };
        Some(Answer { byte, until })
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        let Registers { graphics, mode, .. } = self.registers;
        let bit = self.built.font_width - 1 - x % self.built.font_width;
        graphics == 1 && mode & 7 != ATTRIBUTE_MODE && self.byte(self.source(x, y)) >> bit & 1 == 1
    }

    /// No command stops the scan, so a blank glass is as low as it goes.
    fn is_asleep(&self) -> bool {
        self.registers.graphics == 0 && self.registers.text_and_cursor == 0
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.ram
    }

    fn registers(&self) -> Vec<Register> {
        Registers::ALL.to_vec()
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        self.registers.get(register)
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        self.registers.set(register, value);
    }

    fn assume_started(&mut self) {
        let area = self.glass.0.div_ceil(self.built.font_width) as u8;
        self.registers = Registers {
            graphics: 1,
            area,
            ..Registers::RESET
        };
        self.knows_pointer = false;
    }

    /// The size and the font are set by pins, so only the bytes in a row hint at them.
    fn learn(&self, lesson: &mut dyn Lesson) {
        let Some(area) = lesson.sent(AREA).map(u32::from).filter(|&area| area > 0) else {
            if lesson.has_start_up() {
                lesson.object("the graphic area is never set");
            }
            return;
        };
        lesson.weigh((self.built.variant == Variant::T6963c).into());
        let (width, height) = lesson.size().unwrap_or_else(|| {
            let drawn_rows = self.written_to.saturating_sub(self.home().into()) / area;
            let reason = "It is set by pins. Count the dots of the glass.";
            lesson.infer("width", reason);
            lesson.infer("height", reason);
            // Glass of 240, 160 and 128 dots is usual, and only those need rows of these lengths at 6.
            let width = match area {
                40 => 240,
                27 => 160,
                21 | 22 => 128,
                _ => (8 * area).min(256),
            };
            (
                width,
                if drawn_rows < 16 {
                    64
                } else {
                    drawn_rows.min(128) / 16 * 16
                },
            )
        });
        lesson.put("width", width);
        lesson.put("height", height);
        let is_narrow = area >= width / 6;
        lesson.put("t6963c.font_select", if is_narrow { "high" } else { "low" });
        let reason = "It follows from the bytes in a row. If the picture is torn or repeats, take the other level.";
        lesson.infer("font_select", reason);
        lesson.put("t6963c.dual_scan", height > 128);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        if self.is_asleep() {
            monitor.warn(Kind::DisplayOff, monitor.finding());
        }
        if self.registers.text_and_cursor & 0b110 != 0 {
            monitor.warn(TEXT_LAYER, monitor.finding());
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        self.vo
    }
}
