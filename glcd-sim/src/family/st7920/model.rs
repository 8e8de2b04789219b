//! The chip: its bus cycles, its busy time and its findings.

use super::decode::Instruction;
use super::nibbles::Nibbles;
use super::start_up::StartUp;
use super::state::{Place, Registers, State, Target};
use super::{INSTRUCTION_TIME, TYPICAL_CLOCK};
use crate::model::{Answer, BusyTimer, Lesson, Model, Monitor, OwnKind, Ram, Rng, Stamp};
use crate::{Cycle, Interface, Kind, Millivolts, Module, Register, Time};

const EARLY_WRITE: Kind = Kind::Own(&OwnKind::new(
    "write within the busy time",
    "Most chips take it, and so did the model, but some show stray dots. Wait longer between bytes.",
));
const SEVERAL_FLAGS: Kind = Kind::Own(&OwnKind::new(
    "function set changes two things",
    "The datasheet changes the bus width, the set and the graphics one at a time. Widely used drivers do not.",
));
const WRONG_SET: Kind = Kind::Own(&OwnKind::new(
    "display control in the extended set",
    "The datasheet has it in the basic set only. Widely used drivers send it here, and get a picture.",
));
const SCROLL_SELECTED: Kind = Kind::Own(&OwnKind::new(
    "CGRAM address with scrolling selected",
    "Send 02 in the extended set first. The model took the address anyway.",
));
const STAND_IN_FONT: Kind = Kind::Own(&OwnKind::new(
    "text in a stand-in font",
    "The chip's ROM is not modelled: ASCII is drawn in another font, and other characters as boxes.",
));
const GRAPHICS_OFF: Kind = Kind::Own(
    &OwnKind::new(
        "graphics off",
        "There is no text, and the graphics are hidden. Send 34 and then 36.",
    )
    .blanking(),
);

const CLEAR_TIME: Time = Time::from_us(1600);
/// U8g2's pace at 1 MHz, the fastest that is known to work on most chips.
const SOONEST_TAKEN: Time = Time::from_us(16);
const BUSY_FLAG: u8 = 0x80;

/// One of the sheet's times, in cycles of the chip's clock.
fn cycles(time: Time) -> f64 {
    // The half picosecond survives the timer's rounding down.
    (time.as_ps() as f64 + 0.5) / Time::period(TYPICAL_CLOCK.0).as_ps() as f64
}

pub(super) struct Chip {
    state: State,
    glass: (u32, u32),
    is_serial: bool,
    v0: Option<Millivolts>,
    busy: BusyTimer,
    /// When the last operation began, unless it was a clear or a byte has been lost since.
    began_at: Stamp,
    nibbles: Nibbles,
    start_up: Option<StartUp>,
    /// What a read gives: the byte that the read before it fetched.
    holder: u8,
    fetched: Option<Place>,
}

impl Chip {
    pub fn new(module: &Module, rng: &mut Rng) -> Self {
        Self {
            state: State::new(rng),
            glass: module.size(),
            is_serial: module.interface() == Interface::ThreeWire,
            v0: module.fed_v0(),
            busy: BusyTimer::new(module.oscillator().unwrap_or(TYPICAL_CLOCK)),
            began_at: None,
            nibbles: Nibbles::default(),
            start_up: Some(StartUp::default()),
            holder: rng.byte(),
            fetched: None,
        }
    }

    fn is_four_bit(&self) -> bool {
        !self.is_serial && self.state.registers.four_bit == 1
    }

    /// The whole cycle that a strobe ends, if it ends one.
    fn whole(&mut self, cycle: Cycle, monitor: &mut Monitor) -> Option<Cycle> {
        if let (Cycle::Status(status), false) = (cycle, self.nibbles.is_at_low_half()) {
            monitor.explain(["ready", "busy"][usize::from(status & BUSY_FLAG != 0)]);
            if status & BUSY_FLAG == 0 {
                self.busy.clear();
            }
        }
        if !self.is_four_bit() || monitor.is_noise {
            return Some(cycle);
        }
        let is_busy = self.busy.until(monitor).is_some();
        if self.nibbles.ends_choice(cycle, is_busy) {
            monitor.explain("low half of the function set");
            return None;
        }
        let whole = self.nibbles.join(cycle);
        if whole.is_none() && !matches!(cycle, Cycle::Status(_)) {
            monitor.explain("high half");
        }
        whole
    }

    fn takes(&mut self, cycle: Cycle, monitor: &mut Monitor) -> bool {
        let is_write = matches!(cycle, Cycle::Command(_) | Cycle::Write(_)) && !monitor.is_noise;
        if let (true, Some(since), Some(until)) =
            (is_write, self.began_at, self.busy.until(monitor))
        {
            let (elapsed, needed) = (monitor.now() - since, until - since);
            // The sampling of a recording may make a byte look a little early.
            let slack = monitor.sample_period.unwrap_or(Time::ZERO);
            if (elapsed + slack).as_ns() * INSTRUCTION_TIME.as_ns()
                >= needed.as_ns() * SOONEST_TAKEN.as_ns()
            {
                monitor.waited(EARLY_WRITE, Some(since), needed);
                self.busy.clear();
            }
        }
        self.began_at = None;
        self.busy.takes(0, cycle, monitor)
    }

    fn instruction(&mut self, byte: u8, monitor: &mut Monitor) -> Instruction {
        let was_four_bit = self.is_four_bit();
        let mut instruction = self.state.decode(byte);
        if let Instruction::Function {
            eight_bit: false,
            extended,
            ..
        } = &mut instruction
        {
            // On a 4-bit board the low lines are not connected yet.
            if !self.is_serial && !was_four_bit {
                *extended = false;
            }
        }
        monitor.explain(instruction);
        let finding = monitor.finding().for_command(byte);
        if let Some(kind) = self.stray(instruction) {
            monitor.warn(kind, finding);
        }

        let may_reveal = matches!(
            instruction,
            Instruction::Function { extended: true, .. }
                | Instruction::Display { .. }
                | Instruction::Scroll(_)
        );
        let was_clean = may_reveal && !self.state.shows_junk(self.glass);
        self.state.execute(instruction);
        if was_clean && self.state.shows_junk(self.glass) {
            monitor.warn(Kind::JunkVisible, finding);
        }
        if self.is_four_bit() && !was_four_bit {
            self.nibbles = Nibbles::chosen();
        }
        instruction
    }

    /// How an instruction strays from the sheet, if it does.
    fn stray(&self, instruction: Instruction) -> Option<Kind> {
        let registers = &self.state.registers;
        match instruction {
            Instruction::Function {
                eight_bit,
                extended,
                graphics,
            } => {
                let changes_width = !self.is_serial && eight_bit == (registers.four_bit == 1);
                // After a restart no driver knows the flag, so turning it off cannot count.
                let shows_graphics = extended && graphics && registers.graphics == 0;
                let changes_set = extended != (registers.extended == 1);
                (changes_set && (changes_width || shows_graphics)).then_some(SEVERAL_FLAGS)
            }
            Instruction::Display { .. } if registers.extended == 1 => Some(WRONG_SET),
            Instruction::GlyphAddress(_) if registers.scroll_selected == 1 => Some(SCROLL_SELECTED),
            Instruction::TextAddress(64..) | Instruction::Row(64..) | Instruction::Word(16..) => {
                Some(Kind::AddressOutOfRange)
            }
            Instruction::Unknown => Some(Kind::UnknownCommand),
            _ => None,
        }
    }

    fn read(&mut self, monitor: &mut Monitor) {
        let (place, byte) = self.state.read();
        self.holder = byte;
        match self.fetched.replace(place) {
            Some(place) => monitor.explain(place),
            None => monitor.explain("dummy read"),
        }
    }
}

impl Model for Chip {
    fn reset(&mut self) {
        self.state.reset();
        self.busy.clear();
        (self.nibbles, self.fetched) = (Nibbles::default(), None);
        self.start_up = Some(StartUp::default());
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        if monitor.in_reset() {
            return monitor.explain("in reset");
        }
        let cycle = match self.whole(cycle, monitor) {
            None | Some(Cycle::Status(_)) => return,
            Some(cycle) if !self.takes(cycle, monitor) => return,
            Some(cycle) => cycle,
        };
        let mut instruction = None;
        match cycle {
            Cycle::Command(byte) => instruction = Some(self.instruction(byte, monitor)),
            Cycle::Write(byte) => monitor.explain(self.state.write(byte)),
            Cycle::Read(_) | Cycle::Status(_) => self.read(monitor),
        }
        if !matches!(cycle, Cycle::Read(_)) {
            self.fetched = None;
        }
        if monitor.is_noise {
            return;
        }
        if let Some(start_up) = &mut self.start_up {
            start_up.follow(instruction, monitor);
        }
        self.start_up.take_if(|_| instruction.is_none());

        let is_clear = instruction == Some(Instruction::Clear);
        let time = if is_clear {
            CLEAR_TIME
        } else {
            INSTRUCTION_TIME
        };
        self.busy.start(cycles(time), monitor);
        self.began_at = (!is_clear).then_some(monitor.now());
    }

    fn answer(&self, _: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let until = self.busy.until(monitor).filter(|_| !is_data);
        let byte = match (is_data, until.is_some() || monitor.in_reset()) {
            (true, _) => self.holder,
            (false, true) => self.state.registers.address | BUSY_FLAG,
            (false, false) => self.state.registers.address,
        };
        let shift = if self.nibbles.is_at_low_half() { 4 } else { 0 };
        Some(Answer {
            byte: byte << shift,
            until,
        })
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        self.state.dot(x, y)
    }

    fn is_asleep(&self) -> bool {
        self.state.registers.standby == 1
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.state.graphics
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.state.graphics
    }

    fn registers(&self) -> Vec<Register> {
        Registers::NAMES.into()
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        self.state.registers.get(register)
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        self.state.registers.set(register, value);
        if !self.is_four_bit() {
            self.nibbles = Nibbles::default();
        }
    }

    fn assume_started(&mut self) {
        self.state.execute(Instruction::Clear);
        let registers = &mut self.state.registers;
        (registers.display, registers.extended, registers.graphics) = (1, 1, 1);
        (self.state.target, self.start_up) = (Target::Nowhere, None);
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        super::learn::learn(&self.state, lesson);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        let (state, awake) = (&self.state, !self.is_asleep());
        let hides_graphics = state.is_scanning() && state.registers.graphics == 0;
        let half_sent = state.awaiting_word || self.nibbles.is_at_low_half();
        for (kind, applies) in [
            (Kind::Asleep, !awake),
            (Kind::DisplayOff, awake && !state.is_scanning()),
            (
                GRAPHICS_OFF,
                hides_graphics && !state.shows_text(self.glass),
            ),
            (STAND_IN_FONT, state.shows_rom_characters(self.glass)),
            (Kind::HalfSentCommand, half_sent),
        ] {
            if applies {
                monitor.warn(kind, monitor.finding());
            }
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        self.v0
    }
}
