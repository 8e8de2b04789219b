//! The two chips: their registers and their RAM.

use glcd_sed1520::Variant;

use super::Sed1520;
use crate::family::registers::{UNADDRESSED, registers};
use crate::model::{Answer, Layout, Lesson, Model, Monitor, Ram, Rng};
use crate::{Cycle, Interface, Kind, Level, Millivolts, Module, Register};

const COLUMNS: u8 = 80;
const FULL_DUTY: Register = Register::Own("duty of 1/32");

registers!(Registers {
    on: Register::DisplayOn, 1, 0;
    start_line: Register::StartLine, 0x1F, 0;
    page: Register::Page, 3, 0;
    column: Register::Column, 0x7F, 0;
    reversed: Register::SegmentsReversed, 1, 0;
    static_drive: Register::AllPointsOn, 1, 0;
    full_duty: FULL_DUTY, 1, 1;
    modifying: Register::ReadModifyWrite, 1, 0;
});

struct Chip {
    ram: Ram,
    registers: Registers,
    /// Where the end of read-modify-write puts the column back.
    saved_column: u8,
    /// What the next data read gives, which is why the first is a dummy.
    bus_holder: u8,
    /// In a recording that began after start-up, neither is known until it is set.
    knows_page: bool,
    knows_column: bool,
}

impl Chip {
    fn saves_power(&self) -> bool {
        self.registers.static_drive == 1 && self.registers.on == 0
    }

    fn access(&mut self, written: Option<u8>, monitor: &mut Monitor) {
        if !(self.knows_page && self.knows_column) {
            return monitor.explain(UNADDRESSED);
        }
        let Registers {
            page,
            column,
            modifying,
            ..
        } = self.registers;
        monitor.explain(format_args!("page {page}, column {column}"));
        if column >= COLUMNS {
            // The counter is locked here.
            return monitor.warn(Kind::AddressOutOfRange, monitor.finding());
        }
        match written {
            Some(byte) => _ = self.ram.write(page.into(), column.into(), byte),
            None => self.bus_holder = self.ram.get(page.into(), column.into()).unwrap_or(0),
        }
        self.registers.column += u8::from(written.is_some() || modifying == 0);
    }

    /// Gives `false` for a byte that is no command.
    fn command(&mut self, byte: u8, variant: Variant, monitor: &mut Monitor) -> bool {
        let r = &mut self.registers;
        let mut flag = |register: &mut u8, meanings: [&str; 2]| {
            *register = byte & 1;
            monitor.explain(meanings[usize::from(*register)]);
        };
        match byte {
            0xA0..=0xA1 => flag(&mut r.reversed, ["segments normal", "segments reversed"]),
            0xA4..=0xA5 => flag(&mut r.static_drive, ["static drive off", "static drive on"]),
            0xA8..=0xA9 => flag(&mut r.full_duty, ["duty 1/16", "duty 1/32"]),
            0xAE..=0xAF => flag(&mut r.on, ["display off", "display on"]),
            0x00..=0x7F => {
                (r.column, self.knows_column) = (byte, true);
                monitor.explain(format_args!("column {byte}"));
            }
            0xB8..=0xBB => {
                (r.page, self.knows_page) = (byte & 3, true);
                monitor.explain(format_args!("page {}", r.page));
            }
            0xC0..=0xDF => {
                r.start_line = byte & 0x1F;
                monitor.explain(format_args!("start line {}", r.start_line));
            }
            0xE0 => {
                (r.modifying, self.saved_column) = (1, r.column);
                monitor.explain("read-modify-write");
            }
            0xEE => {
                if std::mem::take(&mut r.modifying) == 1 {
                    r.column = self.saved_column;
                }
                monitor.explain("end of read-modify-write");
            }
            0xE2 => {
                r.start_line = 0;
                (r.page, r.column) = if variant == Variant::Sbn1661 {
                    (3, r.column)
                } else {
                    (0, 0)
                };
                monitor.explain("reset of the start line and the address");
            }
            _ => {
                monitor.explain("unknown command");
                return false;
            }
        }
        true
    }
}

pub(super) struct Pair {
    built: Sed1520,
    chips: [Chip; 2],
    /// The columns of glass on each chip.
    half: u32,
    has_selects: bool,
    vo: Option<Millivolts>,
}

impl Pair {
    pub fn new(built: Sed1520, module: &Module, rng: &mut Rng) -> Self {
        let chip = |()| Chip {
            ram: Ram::junk(4, COLUMNS.into(), rng),
            registers: Registers::junk(rng),
            saved_column: rng.byte() % COLUMNS,
            bus_holder: rng.byte(),
            knows_page: true,
            knows_column: true,
        };
        Self {
            built,
            chips: [(); 2].map(chip),
            half: module.size().0 / 2,
            has_selects: module.interface() == Interface::M6800,
            vo: module.fed_v0(),
        }
    }

    /// The column of RAM that a chip puts on one of its segments.
    fn column(&self, chip: usize, segment: u32) -> usize {
        let is_reversed = self.chips[chip].registers.reversed == 1;
        (if is_reversed {
            u32::from(COLUMNS) - 1 - segment
        } else {
            segment
        }) as usize
    }

    fn shows_junk(&self, chip: usize) -> bool {
        let is_junk = |column| (0..4).any(|page| self.chips[chip].ram.is_junk(page, column));
        (0..self.half).any(|segment| is_junk(self.column(chip, segment)))
    }
}

impl Model for Pair {
    fn reset(&mut self) {
        for chip in &mut self.chips {
            (chip.registers, chip.knows_page, chip.knows_column) = (Registers::RESET, true, true);
        }
    }

    fn cycle(&mut self, index: usize, cycle: Cycle, monitor: &mut Monitor) {
        let (chip, finding) = (&mut self.chips[index], monitor.finding().on_chip(index));
        let was_on = chip.registers.on;
        match cycle {
            Cycle::Write(byte) => chip.access(Some(byte), monitor),
            Cycle::Read(_) => chip.access(None, monitor),
            Cycle::Status(_) => monitor.explain(if monitor.in_reset() {
                "in reset"
            } else {
                "ready"
            }),
            Cycle::Command(byte) => {
                if !chip.command(byte, self.built.variant, monitor) {
                    monitor.warn(Kind::UnknownCommand, finding.for_command(byte));
                }
            }
        }
        if chip.registers.on > was_on && self.shows_junk(index) {
            monitor.warn(Kind::JunkVisible, finding);
        }
    }

    fn answer(&self, chip: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let Chip {
            registers,
            bus_holder,
            ..
        } = &self.chips[chip];
        // Both flags are the inverse of their commands' bits.
        let flags = (registers.reversed ^ 1) << 6 | (registers.on ^ 1) << 5;
        let status = flags | if monitor.in_reset() { 0b1001_0000 } else { 0 };
        Some(Answer {
            byte: if is_data { *bus_holder } else { status },
            until: None,
        })
    }

    fn dot(&self, index: usize, x: u32, y: u32) -> bool {
        let left = if index == self.built.left_chip {
            0
        } else {
            self.half
        };
        let across = x.wrapping_sub(left);
        if across >= self.half || y >= 32 {
            return false;
        }
        // Each chip drives 16 rows, for both halves. The lower ones are scanned only at 1/32.
        let (chip, row_driver) = (&self.chips[index], &self.chips[y as usize / 16]);
        let is_scanned =
            !row_driver.saves_power() && (y < 16 || row_driver.registers.full_duty == 1);
        let segment = if self.built.segments_descend {
            self.half - 1 - across
        } else {
            across
        };
        let Registers {
            on,
            static_drive,
            start_line,
            ..
        } = chip.registers;
        let line = (y as usize + usize::from(start_line)) % 32;
        is_scanned
            && on == 1
            && (static_drive == 1 || chip.ram.dot(self.column(index, segment), line))
    }

    fn is_asleep(&self) -> bool {
        self.chips.iter().all(Chip::saves_power)
    }

    fn ram(&self, chip: usize) -> &Ram {
        &self.chips[chip].ram
    }

    fn ram_mut(&mut self, chip: usize) -> &mut Ram {
        &mut self.chips[chip].ram
    }

    fn registers(&self) -> Vec<Register> {
        Registers::ALL.to_vec()
    }

    fn register(&self, chip: usize, register: Register) -> u8 {
        self.chips[chip].registers.get(register)
    }

    fn set_register(&mut self, chip: usize, register: Register, value: u8) {
        self.chips[chip].registers.set(register, value);
    }

    fn assume_started(&mut self) {
        for chip in &mut self.chips {
            (chip.registers.on, chip.registers.reversed) = (1, self.built.segments_descend.into());
            (chip.knows_page, chip.knows_column) = (false, false);
        }
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        let [first, second] = [0, 1].map(|chip| self.chips[chip].registers);
        if first.full_duty == 0 {
            lesson.object("it sets a duty of 1/16, and the driver sets 1/32");
        }
        // A KS0108 takes the same bus, pages and start line, but turns on with 3F.
        if lesson.has_start_up() && lesson.sent(Register::DisplayOn).is_none() {
            lesson.object("the display is never turned on or off");
        }
        if first.reversed != second.reversed {
            lesson.warn(
                "The two chips' segments run in opposite directions, which the driver cannot set.",
            );
        }
        lesson.weigh((self.built.variant == Variant::Sed1520).into());
        if let Some((width, height)) = lesson.size() {
            lesson.put("width", width);
            lesson.put("height", height);
        } else {
            let half = lesson.glass(Layout::new(COLUMNS.into(), 32)).width;
            lesson.put("width", 2 * half.min(61));
        }
        lesson.put("sed1520.segments_reversed", first.reversed == 1);
        lesson.put(
            "sed1520.selects_active_high",
            self.has_selects && self.built.select_level == Level::High,
        );
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        for (index, chip) in self.chips.iter().enumerate() {
            let kind = match (chip.registers.on, chip.registers.static_drive) {
                (0, 0) => Kind::DisplayOff,
                (0, _) => Kind::Asleep,
                (_, 1) => Kind::AllPointsOn,
                _ => continue,
            };
            monitor.warn(kind, monitor.finding().on_chip(index));
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        self.vo
    }
}
