//! One chip: its cycles, its reset and its power.

use super::decode::{self, Command, Meaning, Opcode};
use super::findings::*;
use super::registers::Setting;
use super::scan::Scan;
use super::state::State;
use super::{Chip, Oled, limits};
use crate::model::{Answer, Lesson, Model, Monitor, Ram, Rng, Stamp};
use crate::{Cycle, Finding, Kind, Module, Quantity, Register, Time};

/// The sheets' typical time from `AF` to a lit panel, and from `AE` to cutting the supply.
const PANEL_SETTLES: Time = Time::from_ms(100);
const SSD1315_SUPPLY_SETTLES: Time = Time::from_ms(20);
const STATUS_BUSY: u8 = 1 << 7;
const STATUS_OFF: u8 = 1 << 6;
const SH1107_ID: u8 = 7;

pub(super) struct Powered {
    state: State,
    /// The bytes so far of a command that has more to come.
    pending: Vec<u8>,
    /// What the next read of RAM gives.
    bus_holder: u8,
    reset_recovery: Time,
    last_cycle_at: Stamp,
    /// Runs from the first `AF` after reset until the next data.
    lighting_since: Stamp,
    has_been_on: bool,
    dark_since: Stamp,
    got_foreign_command: bool,
}

impl Powered {
    pub fn new(oled: &Oled, module: &Module, rng: &mut Rng) -> Self {
        Self {
            state: State::junk(oled, rng),
            pending: Vec::new(),
            bus_holder: rng.byte(),
            reset_recovery: limits::reset_recovery(oled.chip, module),
            last_cycle_at: None,
            lighting_since: None,
            has_been_on: false,
            dark_since: None,
            got_foreign_command: false,
        }
    }

    fn chip(&self) -> Chip {
        self.state.oled.chip
    }

    fn write(&mut self, byte: u8, monitor: &mut Monitor) {
        if self.state.is_locked() {
            return monitor.explain("lost: locked");
        }
        if !self.state.knows_address() {
            return monitor.explain("lost: the address was set before the recording");
        }
        let pointer = self.state.pointer;
        monitor.explain(format_args!(
            "page {}, column {}",
            pointer.page, pointer.column
        ));
        warn_if_sooner(
            DATA_WHILE_LIGHTING,
            self.lighting_since.take(),
            PANEL_SETTLES,
            monitor,
        );
        if self.state.registers.is(Setting::Scrolling) {
            monitor.broken(WRITE_WHILE_SCROLLING, monitor.finding());
        }
        if !self.state.write(byte) {
            monitor.warn(Kind::AddressOutOfRange, monitor.finding());
        }
    }

    fn command_byte(&mut self, byte: u8, monitor: &mut Monitor) {
        let chip = self.chip();
        let first = self.pending.first().copied().unwrap_or(byte);
        let (opcode, finding) = (
            decode::opcode(chip, first),
            monitor.finding().for_command(first),
        );
        let name = match opcode {
            Opcode::Sets(Setting::Lock) => Setting::Lock.name(),
            _ if self.state.is_locked() => {
                self.pending.clear();
                return monitor.explain("lost: locked");
            }
            Opcode::Foreign => {
                self.got_foreign_command = true;
                monitor.explain(format_args!("not an {chip} command"));
                return monitor.warn(Kind::UnsupportedCommand, finding);
            }
            Opcode::Unknown => {
                monitor.explain("unknown");
                return monitor.warn(Kind::UnknownCommand, finding);
            }
            Opcode::Sets(setting) => setting.name(),
            Opcode::Takes(_, name) => name,
            Opcode::Whole(_) => "",
        };
        self.pending.push(byte);
        match (decode::command(chip, &self.pending), self.pending.len() - 1) {
            (None, 0) => monitor.explain(format_args!("{name} follows")),
            (None, count) => monitor.explain(format_args!("{name}, argument {count}")),
            (Some(command), _) => {
                self.pending.clear();
                monitor.explain(Meaning(command, chip));
                self.check(command, finding, monitor);
                self.execute(command, finding, monitor);
            }
        }
    }

    fn check(&self, command: Command, finding: Finding, monitor: &mut Monitor) {
        let (state, chip) = (&self.state, self.chip());
        let is_unsupported = match command {
            Command::Set(setting, _) => !state.registers.has(setting),
            Command::ScrollOnce(_) => chip == Chip::Ssd1306,
            _ => false,
        };
        let is_setup = matches!(command, Command::SetUpScroll(_) | Command::ScrollOnce(_));
        for (kind, applies) in [
            (Kind::UnsupportedCommand, is_unsupported),
            (UNLISTED_VALUE, !command.is_listed(chip)),
            (COMMAND_FOR_OTHER_MODE, state.is_for_other_mode(command)),
            (
                SETUP_WHILE_SCROLLING,
                is_setup && state.registers.is(Setting::Scrolling),
            ),
        ] {
            if applies {
                monitor.warn(kind, finding);
            }
        }
    }

    fn execute(&mut self, command: Command, finding: Finding, monitor: &mut Monitor) {
        let state = &mut self.state;
        // Only a register that changes can bring anything about.
        if !matches!(command, Command::Set(setting, value) if state.registers.get(setting) != value)
        {
            return state.execute(command);
        }
        let (was_on, was_pumping, showed_junk) =
            (state.is_on(), state.is_pump_enabled(), state.shows_junk());
        state.execute(command);
        if !showed_junk && state.shows_junk() {
            monitor.warn(Kind::JunkVisible, finding);
        }
        if was_on && was_pumping != state.is_pump_enabled() {
            monitor.warn(PUMP_SET_WHILE_ON, finding);
        }
        match (was_on, state.is_on()) {
            (true, false) => (self.dark_since, self.lighting_since) = (Some(monitor.now()), None),
            (false, true) if !std::mem::replace(&mut self.has_been_on, true) => {
                self.lighting_since = state.oled.chip.is_sino_wealth().then_some(monitor.now());
            }
            _ => {}
        }
    }
}

/// For a wait that the sheet's flow has, and that chips do without.
fn warn_if_sooner(kind: Kind, since: Stamp, wait: Time, monitor: &mut Monitor) {
    if let Some(waited) = since
        .map(|since| monitor.now() - since)
        .filter(|&time| time < wait)
    {
        let finding = monitor
            .finding()
            .missing(Quantity::Time(waited), Quantity::Time(wait));
        monitor.warn(kind, finding);
    }
}

impl Model for Powered {
    fn reset(&mut self) {
        self.state.reset();
        self.pending.clear();
        (self.lighting_since, self.has_been_on) = (None, false);
    }

    fn reset_changed(&mut self, monitor: &mut Monitor) {
        if !monitor.in_reset() && self.chip() == Chip::Ssd1315 {
            warn_if_sooner(
                EARLY_RESET,
                monitor.powered_at(),
                SSD1315_SUPPLY_SETTLES,
                monitor,
            );
        } else if monitor.in_reset() && self.state.is_on() {
            self.dark_since = Some(monitor.now());
        }
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        // Interference comes at time zero, and must not turn the clock back.
        let now = monitor.now().max(self.last_cycle_at.unwrap_or(Time::ZERO));
        self.state
            .pass(now - self.last_cycle_at.replace(now).unwrap_or(now));
        match cycle {
            Cycle::Status(status) if status & STATUS_OFF == 0 => monitor.explain("display on"),
            Cycle::Status(_) => monitor.explain("display off"),
            Cycle::Read(_) => {
                let pointer = self.state.pointer;
                monitor.explain(format_args!(
                    "next is page {}, column {}",
                    pointer.page, pointer.column
                ));
                self.bus_holder = self.state.fetch();
            }
            _ if !monitor.waited(
                Kind::ResetRecovery,
                monitor.reset_ended_at(),
                self.reset_recovery,
            ) =>
            {
                monitor.explain("lost: in reset");
            }
            Cycle::Write(byte) => self.write(byte, monitor),
            Cycle::Command(byte) => self.command_byte(byte, monitor),
        }
    }

    /// Solomon's sheets describe no reading on these buses.
    fn answer(&self, _: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let busy = if monitor.in_reset() { STATUS_BUSY } else { 0 };
        let off = if self.state.is_on() { 0 } else { STATUS_OFF };
        let id = if self.chip() == Chip::Sh1107 {
            SH1107_ID
        } else {
            0
        };
        self.chip().is_sino_wealth().then_some(Answer {
            byte: if is_data {
                self.bus_holder
            } else {
                busy | off | id
            },
            until: None,
        })
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        self.state.dot(x as usize, y as usize)
    }

    fn is_asleep(&self) -> bool {
        !self.state.is_on()
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.state.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.state.ram
    }

    fn registers(&self) -> Vec<Register> {
        // The SSD1309's spare pin has no bearing on the picture.
        let settings = self
            .state
            .registers
            .names()
            .filter(|&(_, setting)| setting != Setting::Gpio);
        settings
            .map(|(name, _)| name)
            .chain([Register::Page, Register::Column])
            .collect()
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        let (registers, pointer) = (&self.state.registers, &self.state.pointer);
        match register {
            Register::Page => pointer.page,
            Register::Column => pointer.column,
            other => registers
                .named(other)
                .map_or(0, |setting| registers.get(setting)),
        }
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        match (register, self.state.registers.named(register)) {
            (Register::Page, _) => self.state.pointer.page = value % self.state.oled.chip.pages(),
            (Register::Column, _) => self.state.pointer.column = value % self.chip().segments(),
            (_, Some(setting)) => self.state.set(setting, value),
            _ => {}
        }
    }

    fn assume_started(&mut self) {
        self.state.assume_started();
        self.has_been_on = true;
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        super::learn::learn(&self.state, lesson);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        let (state, registers) = (&self.state, &self.state.registers);
        // The SH1107's converter is on after reset, and does nothing without its coil.
        let needless_pump =
            self.chip() != Chip::Sh1107 && !state.oled.needs_pump && state.is_pump_enabled();
        let mistaken =
            self.chip() == Chip::Sh1106 && self.got_foreign_command && state.shows_junk();
        let while_on = [
            (PUMP_OFF, state.lacks_supply()),
            (NO_REFERENCE, state.lacks_reference()),
            (FADED_OUT, state.is_faded_out()),
            (Kind::BoosterOnExternalSupply, needless_pump),
            (Kind::AllPointsOn, registers.is(Setting::AllOn)),
            (
                ROWS_MISMATCH,
                !Scan::of(self.chip(), registers).suits(&state.oled.commons),
            ),
            (SCROLLING, registers.is(Setting::Scrolling)),
            (DRIVEN_AS_SSD1306, mistaken),
        ];
        let always = [
            (Kind::DisplayOff, !state.is_on()),
            (LOCKED, state.is_locked()),
            (Kind::HalfSentCommand, !self.pending.is_empty()),
        ];
        for (kind, applies) in while_on.into_iter().filter(|_| state.is_on()).chain(always) {
            if applies {
                monitor.warn(kind, monitor.finding());
            }
        }
    }

    fn power_down(&self, monitor: &mut Monitor) {
        let since = if self.state.is_on() {
            Some(monitor.now())
        } else {
            self.dark_since
        };
        match self.chip() {
            // Their sheets say that no harm comes of it.
            Chip::Sh1106 | Chip::Sh1107 => {
                warn_if_sooner(SUPPLY_CUT_EARLY, since, PANEL_SETTLES, monitor)
            }
            _ => _ = monitor.waited(SUPPLY_CUT_EARLY, since, PANEL_SETTLES),
        }
    }

    fn gain(&self) -> f32 {
        match self.state.lacks_reference() {
            true => 0.0,
            false => f32::from(self.state.registers.get(Setting::Brightness)) / 255.0,
        }
    }

    fn is_pump_running(&self) -> bool {
        self.state.is_on() && self.state.is_pump_enabled()
    }
}
