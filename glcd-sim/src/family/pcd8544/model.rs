//! The chip: its registers, its RAM and its pump.

use super::decode::Command;
use crate::model::{Lesson, Model, Monitor, OwnKind, Ram, Rng};
use crate::{Cycle, Finding, Kind, Millivolts, Quantity, Register, Time};

const LATE_RESET: Kind = Kind::Own(&OwnKind::new(
    "late reset",
    "RST must be low within 30 ms of power, or the chip may be damaged. Pull it down.",
));
const OVER_LIMIT_WHEN_COLD: Kind = Kind::Own(&OwnKind::new(
    "VLCD over the limit when cold",
    "At -25 °C this Vop and temperature coefficient would damage the chip. Lower either.",
));
const WRITE_BEFORE_POWER_UP: Kind = Kind::Own(&OwnKind::new(
    "RAM written before power-up",
    "The chip was still powered down from reset. The data sheet starts it with 21 or 20 before any data.",
));

const WIDTH: u8 = 84;
const BANKS: u8 = 6;
const VLCD_LIMIT: Millivolts = Millivolts(8500);
const RESET_DEADLINE: Time = Time::from_ms(30);
/// From room temperature to -25 °C, for each temperature coefficient.
const RISE_WHEN_COLDEST: [u16; 4] = [50, 50 * 9, 50 * 17, 50 * 24];

const POWER_DOWN: Register = Register::SleepMode;
const VERTICAL: Register = Register::Own("vertical addressing");
const EXTENDED: Register = Register::Own("extended set");
const D: Register = Register::DisplayOn;
/// It inverts RAM with D set, and a blank glass without.
const E: Register = Register::Inverted;
const TEMPERATURE: Register = Register::Own("temperature coefficient");
const VOP: Register = Register::Volume;

/// Each register, with its bits.
const REGISTERS: [(Register, u8); 10] = [
    (POWER_DOWN, 1),
    (VERTICAL, 1),
    (EXTENDED, 1),
    (D, 1),
    (E, 1),
    (Register::Column, 127),
    (Register::Page, 7),
    (TEMPERATURE, 3),
    (Register::Bias, 7),
    (VOP, 127),
];

fn place(wanted: Register) -> Option<usize> {
    REGISTERS.iter().position(|&(name, _)| name == wanted)
}

pub(super) fn pump_voltage(vop: u8) -> Millivolts {
    Millivolts(3060 + 60 * u16::from(vop))
}

/// The RMS voltage on a dot that is on, for each volt of VLCD, at a bias of one over `bias`.
fn on_voltage(bias: f32) -> f32 {
    ((bias * bias + 47.0) / 48.0).sqrt() / bias
}

pub(super) struct Chip {
    ram: Ram,
    /// In the order of [`REGISTERS`].
    registers: [u8; REGISTERS.len()],
    glass_bias: f32,
    /// The code that suits the glass.
    glass_vop: u8,
    was_reset: bool,
    /// It has been powered down ever since reset.
    never_woke: bool,
    /// RAM was written meanwhile.
    written_early: bool,
    /// In a recording that began after start-up, neither is known until it is set.
    knows_x: bool,
    knows_y: bool,
}

impl Chip {
    pub fn new(glass_bias: f32, nominal: Option<Millivolts>, rng: &mut Rng) -> Self {
        let suits = |&vop: &u8| nominal.is_some_and(|nominal| pump_voltage(vop) >= nominal);
        Self {
            registers: REGISTERS.map(|(_, bits)| rng.byte() & bits),
            ram: Ram::junk(BANKS.into(), WIDTH.into(), rng),
            glass_bias,
            glass_vop: (1..128).find(suits).unwrap_or(64),
            was_reset: false,
            never_woke: false,
            written_early: false,
            knows_x: true,
            knows_y: true,
        }
    }

    fn get(&self, register: Register) -> u8 {
        place(register).map_or(0, |place| self.registers[place])
    }

    fn is(&self, register: Register) -> bool {
        self.get(register) != 0
    }

    fn set(&mut self, register: Register, value: impl Into<u8>) {
        if let Some(place) = place(register) {
            self.registers[place] = value.into() & REGISTERS[place].1;
        }
    }

    fn shows_junk(&self) -> bool {
        let bank_has_junk = |y| (0..WIDTH.into()).any(|x| self.ram.is_junk(y, x));
        self.is_pump_running() && self.is(D) && (0..BANKS.into()).any(bank_has_junk)
    }

    fn coldest_voltage(&self) -> Option<Millivolts> {
        let rise = RISE_WHEN_COLDEST[usize::from(self.get(TEMPERATURE))];
        Some(Millivolts(self.v0()?.0 + rise))
    }

    fn write(&mut self, byte: u8, monitor: &mut Monitor) {
        if !(self.knows_x && self.knows_y) {
            return monitor.explain("lost: the address was set before the recording");
        }
        self.written_early |= self.never_woke && self.is_asleep();
        let (x, y) = (self.get(Register::Column), self.get(Register::Page));
        monitor.explain(format_args!("page {y}, column {x}"));
        if !self.ram.write(y.into(), x.into(), byte) {
            monitor.warn(Kind::AddressOutOfRange, monitor.finding());
        }
        // From an address that is not allowed, a counter is taken to run on until it overflows.
        let mut counters = [(Register::Column, WIDTH), (Register::Page, BANKS)];
        if self.is(VERTICAL) {
            counters.reverse();
        }
        for (counter, count) in counters {
            let next = self.get(counter) + 1;
            self.set(counter, if next == count { 0 } else { next });
            if next != count {
                break;
            }
        }
    }

    fn command(&mut self, byte: u8, monitor: &mut Monitor) {
        let command = Command::decode(byte, self.is(EXTENDED));
        monitor.explain(command);
        let finding = monitor.finding().for_command(byte);
        match command {
            Command::Nop => {}
            Command::Reserved => monitor.warn(Kind::UnknownCommand, finding),
            Command::X(x) => {
                self.set(Register::Column, x);
                self.knows_x = true;
            }
            Command::Y(y) => {
                self.set(Register::Page, y);
                self.knows_y = true;
            }
            Command::Function {
                power_down,
                vertical,
                extended,
            } => {
                self.never_woke &= power_down;
                let flags = [
                    (POWER_DOWN, power_down.into()),
                    (VERTICAL, vertical.into()),
                    (EXTENDED, extended.into()),
                ];
                self.change(&flags, finding, monitor);
            }
            Command::Display { d, e } => {
                self.change(&[(D, d.into()), (E, e.into())], finding, monitor);
            }
            Command::Temperature(code) => self.change(&[(TEMPERATURE, code)], finding, monitor),
            Command::Bias(code) => self.set(Register::Bias, code),
            Command::Vop(code) => self.change(&[(VOP, code)], finding, monitor),
        }
    }

    /// Only what a command brings about is the driver's doing; power-up and noise are not.
    fn change(&mut self, values: &[(Register, u8)], finding: Finding, monitor: &mut Monitor) {
        let (showed_junk, old_v0) = (self.shows_junk(), self.v0());
        for &(register, value) in values {
            self.set(register, value);
        }
        if !showed_junk && self.shows_junk() {
            monitor.warn(Kind::JunkVisible, finding);
        }
        if let Some(v0) = self.v0().filter(|&v0| v0 > VLCD_LIMIT && Some(v0) > old_v0) {
            monitor.broken(Kind::V0OverLimit, over_limit(finding, v0));
        }
    }
}

fn over_limit(finding: Finding, voltage: Millivolts) -> Finding {
    finding.missing(Quantity::Voltage(voltage), Quantity::Voltage(VLCD_LIMIT))
}

impl Model for Chip {
    fn reset(&mut self) {
        self.registers.fill(0);
        self.set(POWER_DOWN, true);
        (self.never_woke, self.written_early) = (true, false);
        (self.was_reset, self.knows_x, self.knows_y) = (true, true, true);
    }

    fn reset_changed(&mut self, monitor: &mut Monitor) {
        let Some(powered_at) = monitor.powered_at() else {
            return;
        };
        let taken = monitor.now() - powered_at;
        if monitor.in_reset() && !self.was_reset && taken > RESET_DEADLINE {
            let (taken, deadline) = (Quantity::Time(taken), Quantity::Time(RESET_DEADLINE));
            monitor.warn(LATE_RESET, monitor.finding().missing(taken, deadline));
        }
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        match cycle {
            Cycle::Command(byte) => self.command(byte, monitor),
            Cycle::Write(byte) => self.write(byte, monitor),
            Cycle::Read(_) | Cycle::Status(_) => {}
        }
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        let stored = self.is(D) && self.ram.dot(x as usize, y as usize);
        let is_wired = x < WIDTH.into() && y < 8 * u32::from(BANKS);
        self.is_pump_running() && is_wired && stored != self.is(E)
    }

    fn is_asleep(&self) -> bool {
        self.is(POWER_DOWN)
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.ram
    }

    fn registers(&self) -> Vec<Register> {
        REGISTERS.map(|(register, _)| register).into()
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        self.get(register)
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        self.set(register, value);
    }

    fn assume_started(&mut self) {
        self.set(POWER_DOWN, false);
        self.never_woke = false;
        self.set(D, true);
        self.set(Register::Bias, 11u8.saturating_sub(self.glass_bias as u8));
        self.set(VOP, self.glass_vop);
        (self.knows_x, self.knows_y) = (false, false);
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        super::learn::learn(lesson);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        let awake = !self.is_asleep();
        for (kind, applies) in [
            (Kind::Asleep, !awake),
            // It does not explain a blank glass, so it waits until there is a picture.
            (
                WRITE_BEFORE_POWER_UP,
                self.written_early && self.is_pump_running() && self.is(D),
            ),
            (Kind::PowerOff, awake && !self.is(VOP)),
            (Kind::DisplayOff, awake && !self.is(D) && !self.is(E)),
            (Kind::AllPointsOn, awake && !self.is(D) && self.is(E)),
        ] {
            if applies {
                monitor.warn(kind, monitor.finding());
            }
        }
        if let Some(voltage) = self.coldest_voltage().filter(|&cold| cold > VLCD_LIMIT) {
            monitor.warn(OVER_LIMIT_WHEN_COLD, over_limit(monitor.finding(), voltage));
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        self.is_pump_running().then(|| pump_voltage(self.get(VOP)))
    }

    fn gain(&self) -> f32 {
        on_voltage(f32::from(11 - self.get(Register::Bias))) / on_voltage(self.glass_bias)
    }

    fn is_pump_running(&self) -> bool {
        !self.is_asleep() && self.is(VOP)
    }
}
