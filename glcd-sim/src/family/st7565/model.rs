//! One chip: its cycles, its reset and its power.

use super::decode::{Command, Prefix};
use super::state::{BOOSTER, State};
use super::{St7565, Supply, Variant, limits};
use crate::model::{Answer, Lesson, Model, Monitor, OwnKind, Ram, Rng, Stamp};
use crate::{Cycle, Finding, Interface, Kind, Millivolts, Module, Quantity, Register, Time};

const WRONG_DUTY: Kind = Kind::Own(&OwnKind::new(
    "wrong duty",
    "The duty command does not match the glass, so rows will be missing or out of place.",
));

const SOFTWARE_RESET_ONLY: Kind = Kind::Own(&OwnKind::new(
    "no reset pulse",
    "The data sheet calls a pulse on RSTB essential, and E2 leaves the power, bias and column order \
     as they were. With no reset wire, set every register.",
));

const STATUS_RESET: u8 = 1 << 4;
const STARTUP_DEADLINE: Time = Time::from_ms(5);
const UC1701_STARTUP: Time = Time::from_ms(5);

pub(super) struct Chip {
    state: State,
    /// How long a reset takes.
    reset_time: Time,
    software_reset_at: Stamp,
    /// On the other buses, a missing reset pulse is reported for every chip alike.
    on_i2c: bool,
    /// Runs from the end of reset until the power circuits are first turned on.
    deadline_from: Stamp,
    /// When V0 began to drain.
    draining_since: Stamp,
    /// The documents disagree on status bits 6 and 5, so the seed decides, and no driver can lean on them.
    status_polarity: u8,
}

impl Chip {
    pub fn new(built: &St7565, module: &Module, rng: &mut Rng) -> Self {
        Self {
            state: State::new(built, module, rng),
            reset_time: limits::reset(module),
            software_reset_at: None,
            on_i2c: module.interface() == Interface::I2c,
            deadline_from: None,
            draining_since: None,
            status_polarity: rng.byte() & 0b0110_0000,
        }
    }

    fn resetting_since(&self, monitor: &Monitor) -> Stamp {
        monitor.reset_ended_at().max(self.software_reset_at)
    }

    fn accepts_write(&self, monitor: &mut Monitor) -> bool {
        if !monitor.waited(
            Kind::ResetRecovery,
            self.resetting_since(monitor),
            self.reset_time,
        ) {
            return false;
        }
        if self.state.built.variant == Variant::Uc1701 {
            // Reported, but not dropped: the documents do not say that the byte is lost.
            monitor.waited(
                Kind::ResetRecovery,
                monitor.reset_ended_at(),
                UC1701_STARTUP,
            );
        }
        true
    }

    fn write(&mut self, byte: u8, monitor: &mut Monitor) {
        let (page, column) = (
            self.state.get(Register::Page),
            self.state.get(Register::Column),
        );
        let stored = self.state.write(byte);
        if self.state.unknown_address != 0 {
            return monitor.explain("lost: the address was set before the recording");
        }
        monitor.explain(format_args!("page {page}, column {column}"));
        if !stored {
            monitor.warn(Kind::AddressOutOfRange, monitor.finding());
        }
    }

    fn command(&mut self, byte: u8, monitor: &mut Monitor) {
        let command = self.state.decode(byte);
        monitor.explain(command);
        let finding = monitor.finding().for_command(byte);
        match command {
            Command::ColumnLow(_) | Command::ColumnHigh(_) | Command::Set(Register::Page, _) => {
                return self.state.execute(command);
            }
            Command::Test => monitor.broken(Kind::TestCommand, finding),
            Command::Unknown => monitor.warn(Kind::UnknownCommand, finding),
            Command::Reset => self.software_reset_at = Some(monitor.now()),
            Command::Prefix(Prefix::Booster) if self.state.built.variant == Variant::St7565P => {
                monitor.broken(Kind::UnsupportedCommand, finding);
            }
            Command::Set(Register::PowerControl, circuits @ 1..) => {
                self.powering(circuits, finding, monitor)
            }
            _ => {}
        }

        // Only what this command brings about is the driver's doing; power-up and noise are not.
        let (showed_junk, old_v0) = (self.state.shows_junk(), self.state.v0());
        let was_powered = self.state.is_powered();
        self.state.execute(command);
        if !showed_junk && self.state.shows_junk() {
            monitor.warn(Kind::JunkVisible, finding);
        }
        let limit = self.state.v0_limit();
        match self.state.v0() {
            Some(v0) if v0 > limit && Some(v0) > old_v0 => {
                monitor.broken(
                    Kind::V0OverLimit,
                    finding.missing(Quantity::Voltage(v0), Quantity::Voltage(limit)),
                );
            }
            _ if was_powered && !self.state.is_powered() => {
                self.draining_since = Some(monitor.now())
            }
            _ => {}
        }
    }

    fn powering(&mut self, circuits: u8, finding: Finding, monitor: &mut Monitor) {
        let taken = self
            .deadline_from
            .take()
            .map_or(Time::ZERO, |from| monitor.now() - from);
        if taken > STARTUP_DEADLINE {
            monitor.warn(
                Kind::StartupDeadline,
                finding.missing(Quantity::Time(taken), Quantity::Time(STARTUP_DEADLINE)),
            );
        }
        if circuits & BOOSTER != 0 && self.state.built.supply != Supply::Internal {
            monitor.warn(Kind::BoosterOnExternalSupply, finding);
        }
    }
}

impl Model for Chip {
    fn reset(&mut self) {
        self.state.hardware_reset();
    }

    fn reset_changed(&mut self, monitor: &mut Monitor) {
        let now = Some(monitor.now());
        if monitor.in_reset() {
            // The pin discharges V0, which sleep alone only stops feeding.
            self.draining_since = now;
        } else if self.state.built.variant != Variant::Uc1701 {
            self.deadline_from = now;
        }
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        match cycle {
            Cycle::Status(status) if status & STATUS_RESET == 0 => monitor.explain("ready"),
            Cycle::Status(_) => monitor.explain("in reset"),
            Cycle::Read(_) => {
                match self.state.fetched {
                    Some((page, column)) => {
                        monitor.explain(format_args!("page {page}, column {column}"))
                    }
                    None => monitor.explain("dummy read"),
                }
                if !monitor.in_reset() {
                    self.state.read();
                }
            }
            _ if !self.accepts_write(monitor) => monitor.explain("lost: in reset"),
            Cycle::Write(byte) => self.write(byte, monitor),
            Cycle::Command(byte) => self.command(byte, monitor),
        }
    }

    fn answer(&self, _: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let state = &self.state;
        let until = self
            .resetting_since(monitor)
            .map(|since| since + self.reset_time)
            .filter(|&until| monitor.now() < until);
        let resetting = monitor.in_reset() || until.is_some();
        let busy = resetting && !state.built.variant.is_st7567();
        let settings =
            state.get(Register::SegmentsReversed) << 6 | state.get(Register::DisplayOn) << 5;
        let status = u8::from(busy) << 7
            | (settings ^ self.status_polarity)
            | if resetting { STATUS_RESET } else { 0 };
        Some(Answer {
            byte: if is_data { state.bus_holder } else { status },
            until,
        })
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        self.state.is_scanning() && self.state.dot(x, y)
    }

    fn icon(&self, x: u32) -> bool {
        self.state.is_scanning() && self.state.icon(x)
    }

    fn is_asleep(&self) -> bool {
        self.state.is_asleep()
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.state.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.state.ram
    }

    fn registers(&self) -> Vec<Register> {
        Register::ALL
            .iter()
            .copied()
            .filter(|&register| self.state.has(register))
            .collect()
    }

    fn register(&self, _: usize, register: Register) -> u8 {
        self.state.get(register)
    }

    fn set_register(&mut self, _: usize, register: Register, value: u8) {
        self.state.set(register, value);
    }

    fn assume_started(&mut self) {
        self.state.assume_started();
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        super::learn::learn(&self.state, lesson);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        let state = &self.state;
        let (awake, powered) = (!state.is_asleep(), state.is_powered());
        let only_by_command =
            self.software_reset_at.is_some() && monitor.reset_ended_at().is_none();
        for (kind, applies) in [
            (SOFTWARE_RESET_ONLY, self.on_i2c && only_by_command),
            (Kind::Asleep, !awake),
            (Kind::DisplayOff, awake && !state.is(Register::DisplayOn)),
            (Kind::PowerOff, awake && !powered),
            (Kind::AllPointsOn, awake && state.is(Register::AllPointsOn)),
            (Kind::WrongBias, powered && state.has_wrong_bias()),
            (WRONG_DUTY, state.has_wrong_duty()),
            (Kind::HalfSentCommand, state.pending.is_some()),
        ] {
            if applies {
                monitor.warn(kind, monitor.finding());
            }
        }
    }

    fn power_down(&self, monitor: &mut Monitor) {
        let built = &self.state.built;
        // Voltages that all come from the board are the board's to drain.
        if built.supply == Supply::External {
            return;
        }
        let drain = Time::from_ms(if built.variant.is_st7567() { 250 } else { 100 });
        let since = if self.state.is_powered() {
            Some(monitor.now())
        } else {
            self.draining_since
        };
        monitor.waited(Kind::PowerOffDrain, since, drain);
    }

    fn v0(&self) -> Option<Millivolts> {
        self.state.v0()
    }

    fn gain(&self) -> f32 {
        self.state.bias_gain()
    }

    fn is_pump_running(&self) -> bool {
        self.state.is_pump_running()
    }
}
