//! What a chip holds, what commands do to it, and what its glass then shows.

use super::decode::Command;
use super::pointer::{Mode, Pointer};
use super::registers::{Registers, Setting};
use super::scan::Scan;
use super::scroll::Scroll;
use super::{Chip, Oled};
use crate::Time;
use crate::model::{Ram, Rng};

// The parts of the address that a recording has yet to show.
const PAGE: u8 = 1;
const COLUMN_LOW: u8 = 2;
const COLUMN_HIGH: u8 = 4;

pub(super) struct State {
    pub oled: Oled,
    pub registers: Registers,
    pub pointer: Pointer,
    /// By segment on Solomon's chips, which mirror a byte as it is written; by column on the others.
    pub ram: Ram,
    scroll: Scroll,
    /// How far the scroll has moved the rows, and how long it has run since its last step.
    rows_scrolled: u64,
    since_step: Time,
    /// Where read-modify-write began.
    return_to: Pointer,
    unknown_address: u8,
    /// A recording that began late shows the mode only by its first address command.
    mode_is_unknown: bool,
}

impl State {
    pub fn junk(oled: &Oled, rng: &mut Rng) -> Self {
        let mut registers = Registers::new(oled);
        for (_, setting) in registers.names().collect::<Vec<_>>() {
            registers.set(setting, rng.byte());
        }
        let (chip, mut pointer) = (oled.chip, Pointer::after_reset(oled.chip));
        let [left, right, top, bottom] = [128, 128, 8, 8].map(|size| rng.byte() % size);
        (pointer.column, pointer.page) = (left, top);
        if !chip.is_sino_wealth() {
            pointer.set_columns(left, right);
            pointer.set_pages(top, bottom);
        }
        Self {
            oled: oled.clone(),
            registers,
            pointer,
            ram: Ram::junk(chip.pages().into(), chip.segments().into(), rng),
            scroll: Scroll::unset(),
            rows_scrolled: 0,
            since_step: Time::ZERO,
            return_to: pointer,
            unknown_address: 0,
            mode_is_unknown: false,
        }
    }

    pub fn reset(&mut self) {
        self.registers.reset();
        (self.pointer, self.scroll) = (Pointer::after_reset(self.oled.chip), Scroll::unset());
        (self.unknown_address, self.mode_is_unknown) = (0, false);
        self.set(Setting::Scrolling, 0);
    }

    pub fn assume_started(&mut self) {
        let (oled, registers) = (&self.oled, &mut self.registers);
        if let Some(scan) = Scan::for_glass(oled.chip, &oled.commons) {
            registers.set(Setting::Multiplex, scan.rows - 1);
            registers.set(Setting::RowOffset, scan.offset);
            registers.set(Setting::CommonsReversed, scan.reversed.into());
            registers.set(Setting::Pads, scan.pads);
        }
        let descends = oled.segments.first() > oled.segments.last();
        registers.set(Setting::SegmentsReversed, descends.into());
        let pump = match oled.chip {
            Chip::Sh1106 | Chip::Sh1107 => [0x8A, 0x8B],
            Chip::Ssd1305 => [0x8E; 2],
            _ => [0x10, 0x14],
        };
        registers.set(Setting::Pump, pump[usize::from(oled.needs_pump)]);
        registers.set(
            Setting::Reference,
            if oled.needs_reference { 0x10 } else { 0 },
        );
        registers.set(Setting::DisplayOn, 1);
        (self.unknown_address, self.mode_is_unknown) = (PAGE | COLUMN_LOW | COLUMN_HIGH, true);
    }

    fn mode(&self) -> Mode {
        match self.oled.chip {
            Chip::Sh1106 => Mode::Page,
            Chip::Sh1107 if self.registers.get(Setting::Mode) != 1 => Mode::Page,
            _ => Mode::new(self.registers.get(Setting::Mode)),
        }
    }

    /// Whether the sheet reserves `command` for another addressing mode.
    pub fn is_for_other_mode(&self, command: Command) -> bool {
        let in_page_mode = self.mode() == Mode::Page;
        match command {
            _ if self.mode_is_unknown || self.oled.chip.is_sino_wealth() => false,
            Command::ColumnLow(_) | Command::ColumnHigh(_) | Command::Page(_) => !in_page_mode,
            Command::Columns(..) | Command::Pages(..) => in_page_mode,
            _ => false,
        }
    }

    pub fn execute(&mut self, command: Command) {
        let (chip, pointer) = (self.oled.chip, &mut self.pointer);
        match command {
            Command::Set(setting, value) => return self.set(setting, value),
            Command::ColumnLow(low) => pointer.set_column_half(chip, 0x0F, low),
            Command::ColumnHigh(high) => pointer.set_column_half(chip, 0xF0, high << 4),
            Command::Page(page) => pointer.page = page,
            Command::Columns(start, end) => pointer.set_columns(start, end),
            Command::Pages(start, end) => pointer.set_pages(start, end),
            Command::ScrollArea(fixed, scrolled) => {
                self.registers.set(Setting::FixedRows, fixed);
                self.registers.set(Setting::ScrolledRows, scrolled);
            }
            Command::SetUpScroll(scroll) => self.scroll = scroll,
            Command::ScrollOnce(scroll) => scroll.shift(1, &mut self.ram),
            Command::Inert(_) | Command::Nop => {}
        }
        if self.mode_is_unknown && matches!(command, Command::Columns(..) | Command::Pages(..)) {
            self.set(Setting::Mode, 0);
        }
        self.unknown_address &= !match command {
            Command::ColumnLow(_) => COLUMN_LOW,
            Command::ColumnHigh(_) => COLUMN_HIGH,
            Command::Columns(..) => COLUMN_LOW | COLUMN_HIGH,
            Command::Page(_) | Command::Pages(..) => PAGE,
            _ => 0,
        };
    }

    pub fn set(&mut self, setting: Setting, value: u8) {
        let was_set = self.registers.is(setting);
        self.registers.set(setting, value);
        match (setting, was_set, self.registers.is(setting)) {
            (Setting::ReadModifyWrite, _, true) => self.return_to = self.pointer,
            (Setting::ReadModifyWrite, true, false) => match self.mode() {
                Mode::Vertical => self.pointer.page = self.return_to.page,
                _ => self.pointer.column = self.return_to.column,
            },
            (Setting::Scrolling, _, false) => {
                (self.rows_scrolled, self.since_step) = (0, Time::ZERO)
            }
            (Setting::Mode, ..) => self.mode_is_unknown = false,
            _ => {}
        }
    }

    /// Lets a scroll run for a while.
    pub fn pass(&mut self, time: Time) {
        if !self.registers.is(Setting::Scrolling) || !self.is_on() {
            return;
        }
        let step = self
            .scroll
            .step_time(self.oled.chip, &self.registers)
            .as_ps();
        let run = (self.since_step + time).as_ps();
        self.since_step = Time::from_ps(run % step);
        self.scroll.shift(run / step, &mut self.ram);
        self.rows_scrolled += run / step * u64::from(self.scroll.rows);
    }

    pub fn knows_address(&self) -> bool {
        self.unknown_address == 0
    }

    fn mirrored(&self, place: u8) -> usize {
        match self.registers.is(Setting::SegmentsReversed) {
            true => (self.oled.chip.segments() - 1).wrapping_sub(place).into(),
            false => place.into(),
        }
    }

    /// Stores a byte and moves on. Says whether the address exists.
    pub fn write(&mut self, byte: u8) -> bool {
        let place = match self.oled.chip {
            Chip::Sh1106 | Chip::Sh1107 => self.pointer.column.into(),
            _ => self.mirrored(self.pointer.column),
        };
        let stored = self.ram.write(self.pointer.page.into(), place, byte);
        self.pointer.advance(self.oled.chip, self.mode());
        stored
    }

    /// Fetches a byte from RAM, for the next read.
    pub fn fetch(&mut self) -> u8 {
        let byte = self
            .ram
            .get(self.pointer.page.into(), self.pointer.column.into());
        if !self.registers.is(Setting::ReadModifyWrite) {
            self.pointer.advance(self.oled.chip, self.mode());
        }
        byte.unwrap_or(0)
    }

    pub fn is_on(&self) -> bool {
        self.registers.is(Setting::DisplayOn)
    }

    pub fn is_locked(&self) -> bool {
        self.registers.get(Setting::Lock) & 4 != 0
    }

    pub fn is_pump_enabled(&self) -> bool {
        let enable = match self.oled.chip {
            Chip::Sh1106 | Chip::Sh1107 | Chip::Ssd1305 => 1,
            _ => 4,
        };
        self.registers.get(Setting::Pump) & enable != 0
    }

    pub fn lacks_supply(&self) -> bool {
        self.oled.needs_pump && !self.is_pump_enabled()
    }

    pub fn lacks_reference(&self) -> bool {
        self.oled.needs_reference && self.registers.get(Setting::Reference) & 0x10 == 0
    }

    pub fn is_faded_out(&self) -> bool {
        self.registers.get(Setting::Fade) & 0x30 == 0x20
    }

    fn is_lit(&self) -> bool {
        self.is_on() && !self.lacks_supply() && !self.is_faded_out()
    }

    /// The column of RAM that a segment shows, or on an SH1107 the line.
    fn column_on(&self, segment: u8) -> usize {
        match self.oled.chip {
            Chip::Sh1106 | Chip::Sh1107 => self.mirrored(segment),
            _ => segment.into(),
        }
    }

    /// The line of RAM that a common shows, or on an SH1107 the column.
    fn line_on(&self, pad: u8) -> Option<usize> {
        let get = |setting| u64::from(self.registers.get(setting));
        let mut row =
            u64::from(Scan::of(self.oled.chip, &self.registers).row_on(pad)?) >> get(Setting::Zoom);
        let (fixed, scrolled) = (get(Setting::FixedRows), get(Setting::ScrolledRows));
        if (fixed..fixed + scrolled).contains(&row) {
            row = fixed + (row - fixed + self.rows_scrolled) % scrolled;
        }
        Some(((row + get(Setting::StartLine)) % u64::from(self.oled.chip.commons())) as usize)
    }

    pub fn dot(&self, x: usize, y: usize) -> bool {
        let (x, y) = self.oled.chip.axes((x, y));
        let (Some(&segment), Some(&common)) = (self.oled.segments.get(x), self.oled.commons.get(y))
        else {
            return false;
        };
        self.is_lit()
            && self.line_on(common).is_some_and(|line| {
                let (column, line) = self.oled.chip.axes((self.column_on(segment), line));
                self.registers.is(Setting::AllOn)
                    || self.ram.dot(column, line) != self.registers.is(Setting::Inverted)
            })
    }

    /// Whether the glass shows RAM that was never written.
    pub fn shows_junk(&self) -> bool {
        if !self.is_lit() || self.registers.is(Setting::AllOn) {
            return false;
        }
        let (segments, commons) = (self.oled.segments.iter(), self.oled.commons.iter());
        let (columns, lines): (Vec<_>, Vec<_>) = self.oled.chip.axes((
            segments.map(|&pad| self.column_on(pad)).collect(),
            commons.filter_map(|&pad| self.line_on(pad)).collect(),
        ));
        let pages = lines
            .iter()
            .fold(0u16, |pages, line| pages | 1 << (line / 8));
        let has_junk = |page| columns.iter().any(|&column| self.ram.is_junk(page, column));
        (0..16).filter(|page| pages >> page & 1 == 1).any(has_junk)
    }
}
