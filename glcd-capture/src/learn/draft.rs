//! A profile in the making, with what speaks for and against its chip.

use std::collections::{BTreeSet, HashSet};

use glcd_core::module::Words;
use glcd_sim::model::{self, Area, Command, Connection, Layout, Lesson, Selects};
use glcd_sim::{Interface, Kind, Lcd, Register, Time};
use serde_json::Value;

use super::chips::Chip;
use super::glass;
use super::memory::Memory;
use super::notes::Notes;
use super::run::{self, Run};
use super::traffic::{Hex, Traffic};

// Each kind of command counts once, so that the length of a recording does not matter.
const PER_KNOWN_BYTE: i32 = 2;
const ODDITY: i32 = 1;
const MISTAKE: i32 = 3;
/// Two commands that make sense, and nothing against them.
const LEAST_SCORE: i32 = 2 * PER_KNOWN_BYTE;
/// A start-up with more kinds of unknown command is another chip's.
const MOST_UNKNOWN: usize = 2;
/// After start-up, unknown bytes may be noise: a mistake is counted for each such share of the commands.
const NOISE_PERCENT: u64 = 4;
/// More of a picture than this outside the RAM are no slip of the firmware's.
const MOST_STRAY_BYTES: u32 = 64;
const MAX_LISTED: usize = 12;

/// What one chip makes of the traffic.
pub struct Draft<'a> {
    pub chip: &'a Chip,
    pub run: Run,
    pub notes: Notes,
    /// Higher is better. Scores of different families can be compared.
    pub score: i32,
    /// The part of the score that was taken off.
    pub faults: i32,
    /// Why the chip does not fit, if it does not.
    pub refusal: Option<String>,
    /// The kinds of command in the start-up that the chip lacks.
    pub unknown: BTreeSet<u8>,
}

impl<'a> Draft<'a> {
    /// Goes by the first `length` events. `size` is the glass's, if it is stated.
    pub fn new(chip: &'a Chip, traffic: &Traffic, length: usize, size: Option<(u32, u32)>) -> Self {
        let run = Run::of(chip, traffic, length);
        let commands = run
            .taken
            .iter()
            .filter(|taken| taken.address.is_empty() || !taken.command.sets.is_empty());
        let mut sitting = Sitting {
            chip,
            run: &run,
            traffic,
            size,
            commands: commands.map(|taken| taken.command.clone()).collect(),
            notes: Notes::default(),
            points: 0,
            objection: None,
        };
        sitting.notes.set("controller", chip.name);
        if !run.has_start_up {
            sitting.warn("the recording holds no start-up, so the settings are guesses. Record from power-up to learn them.");
        }
        run.lcd.model().learn(&mut sitting);
        sitting.state_bus();
        let Sitting {
            notes,
            points,
            objection,
            ..
        } = sitting;

        let mut draft = Self {
            chip,
            run,
            notes,
            score: points,
            faults: 0,
            refusal: None,
            unknown: BTreeSet::new(),
        };
        draft.judge(traffic, objection);
        draft
    }

    fn judge(&mut self, traffic: &Traffic, objection: Option<String>) {
        let (run, mut against) = (&self.run, Vec::new());
        let (mut kinds, mut oddities, mut addressed) =
            (HashSet::new(), HashSet::new(), HashSet::new());
        for taken in &run.taken {
            let Command { bytes, sets, .. } = &taken.command;
            // On some chips every command ends sleep.
            let sets: Vec<_> = sets
                .iter()
                .copied()
                .filter(|set| set.0 != Register::SleepMode)
                .collect();
            let mut registers: Vec<_> = sets.iter().map(|set| format!("{:?}", set.0)).collect();
            registers.sort();
            // A quarter of all bytes set some chips' start line, and firmware has use for two.
            let is_chance = matches!(sets[..], [(Register::StartLine, line)] if line % 32 != 0 && bytes.len() == 1);
            if taken.is_reset && kinds.insert(vec![])
                || !sets.is_empty() && !is_chance && kinds.insert(registers)
            {
                self.score += PER_KNOWN_BYTE * bytes.len() as i32;
            } else if taken.is_inert()
                && bytes.len() > 1
                && kinds.insert(vec![bytes[0].to_string()])
            {
                self.score += PER_KNOWN_BYTE;
            }
            addressed.extend(
                taken
                    .address
                    .iter()
                    .map(|set| set.0)
                    .filter(|_| !taken.is_reset),
            );
            for &kind in &taken.findings {
                let points = match kind {
                    Kind::UnknownCommand | Kind::TestCommand if taken.command.is_in_start_up => {
                        self.unknown.insert(bytes[0]);
                        continue;
                    }
                    Kind::AddressOutOfRange | Kind::TestCommand => MISTAKE,
                    Kind::UnsupportedCommand | Kind::Own(_) => ODDITY,
                    _ => continue,
                };
                let is_own_kind = bytes.len() > 1 || kind == Kind::UnsupportedCommand;
                if oddities.insert((kind, is_own_kind.then_some(bytes[0]))) {
                    against.push((points, format!("{}: {kind}", Hex(bytes))));
                }
            }
        }
        if addressed.len() == 2 && !run.writes.is_empty() {
            self.score += 3 * PER_KNOWN_BYTE;
        }
        if run.strays.0 > 0 {
            against.push((ODDITY, "bytes are written past its RAM".into()));
        }
        if !run.unfinished.is_empty() && !traffic.is_recording {
            against.push((MISTAKE, "the last command lacks an argument".into()));
            let bytes = Hex(&run.unfinished);
            self.notes.warnings.push(format!(
                "the last command, {bytes}, lacks an argument and is left out."
            ));
        }
        let later = &run.unknown_later - &self.unknown;
        let shares = run.counts.1 * 100 / NOISE_PERCENT / run.counts.0.max(1);
        let unknown = self.unknown.len() + later.len().min(shares as usize);
        if unknown > 0 {
            against.insert(
                0,
                (
                    MISTAKE * unknown as i32,
                    format!("it has no command {}", list(&(&later | &self.unknown))),
                ),
            );
        }
        if !later.is_empty() {
            self.notes.warnings.push(format!(
                "unknown to the {}, and left out since they came after start-up: {}. An analyser that is too slow gives such bytes too.",
                self.chip.name,
                list(&later)
            ));
        }
        self.faults = against.iter().map(|fault| fault.0).sum();
        self.score -= self.faults;

        let overrun = (run.strays.1 > MOST_STRAY_BYTES)
            .then(|| "the picture is drawn past the end of its RAM".into());
        let is_adrift = !run.has_start_up && run.lost > run.writes.len();
        let adrift = is_adrift.then(|| "most of the data has no address".into());
        let is_weak = self.score < LEAST_SCORE || self.unknown.len() > MOST_UNKNOWN;
        let reasons: Vec<_> = against.into_iter().take(3).map(|fault| fault.1).collect();
        self.refusal = objection
            .or(overrun)
            .or(adrift)
            .or(is_weak.then(|| match reasons[..] {
                [] => "too few of its commands were sent to tell".into(),
                _ => reasons.join("; "),
            }));
    }

    /// How hard the settings drive the glass, for the choice of the safest among several drafts.
    pub fn drive(&mut self) -> (Option<u16>, u32, bool, u32) {
        let model = self.run.lcd.model_mut();
        let registers = model.registers();
        for (register, value) in [(Register::DisplayOn, 1), (Register::SleepMode, 0)] {
            if registers.contains(&register) {
                model.set_register(0, register, value);
            }
        }
        let is_supply = |register: &&Register| match register {
            Register::Own(name) => name.contains("pump"),
            other => **other == Register::Booster,
        };
        let supplies = registers
            .iter()
            .filter(is_supply)
            .map(|&register| u32::from(model.register(0, register)));
        let gain = model.v0().map_or(0, |_| (model.gain() * 1000.0) as u32);
        (
            model.v0().map(|v0| v0.0),
            gain,
            model.is_pump_running(),
            supplies.sum(),
        )
    }
}

pub fn list(bytes: &BTreeSet<u8>) -> String {
    let first: Vec<_> = bytes.iter().copied().take(MAX_LISTED).collect();
    match bytes.len() - first.len() {
        0 => Hex(&first).to_string(),
        more => format!("{} and {more} more", Hex(&first)),
    }
}

/// What a model is asked through.
struct Sitting<'a> {
    chip: &'a Chip,
    run: &'a Run,
    traffic: &'a Traffic,
    size: Option<(u32, u32)>,
    commands: Vec<Command>,
    notes: Notes,
    points: i32,
    objection: Option<String>,
}

impl Sitting<'_> {
    fn state_bus(&mut self) {
        let (Some(bus), chip) = (self.traffic.bus, self.chip) else {
            return;
        };
        if !chip.module.interfaces().contains(&bus) {
            if !matches!(bus, Interface::M6800 | Interface::I8080) {
                return self.object(&format!("it has no {bus} bus"));
            }
            self.weigh(-2 * MISTAKE);
            return self.warn(&format!(
                "glcd does not drive the {} over {bus}: strap the module for a serial bus.",
                chip.name
            ));
        }
        self.notes.set("buses", vec![bus.word()]);
        let connection =
            Lcd::recorded(chip.module.clone().with_interface(bus), Time::ZERO).connection();
        if matches!(&connection, Connection::M6800(_, wiring) if matches!(wiring.selects, Selects::Addressed(_)))
            && !chip.has_select_lines()
        {
            self.infer("selects", "They are taken to be at the usual level. If the halves of the picture are swapped, take the other.");
        }
        if bus != Interface::I2c {
            return;
        }
        let field = format!("{}.i2c_address", chip.family);
        let Some(address) = self.traffic.i2c_address else {
            let own = chip
                .examples
                .iter()
                .filter(|example| example.fields["controller"] == chip.name);
            let usual = own
                .filter_map(|example| example.fields[chip.family]["i2c_address"].as_u64())
                .next();
            self.notes.set(&field, usual);
            return self.infer(
                "i2c_address",
                "The bytes do not state it. If the module does not answer, scan the bus for it.",
            );
        };
        self.notes.set(&field, address);
        if matches!(connection, Connection::I2c(_, target) if !target.addresses.contains(&address))
        {
            self.object(&format!("it does not answer at I2C address {address:#04X}"));
        }
        // A tie goes to the chip whose boards are strapped so.
        let is_usual = chip
            .examples
            .iter()
            .any(|example| example.fields[chip.family]["i2c_address"] == address);
        self.weigh(2 * i32::from(is_usual));
    }

    /// The column at which code begins a page. Start-up code often sets column 0 for form's sake.
    fn column_in_code(&self) -> Option<u8> {
        let mut sets = self.run.taken.iter().flat_map(|taken| &taken.address);
        let in_start_up = sets.rfind(|set| set.0 == Register::Column).map(|set| set.1);
        let mut lcd = self.chip.model();
        let in_drawing = self.traffic.drawing.iter().filter_map(|commands| {
            let columns = run::addresses(&mut lcd, commands, Register::Column);
            Some(columns.last()?.1)
        });
        in_start_up
            .filter(|&column| column > 0)
            .or(in_drawing.min())
    }
}

impl Lesson for Sitting<'_> {
    fn commands(&self) -> &[Command] {
        &self.commands
    }

    fn has_start_up(&self) -> bool {
        self.run.has_start_up
    }

    fn is_recording(&self) -> bool {
        self.traffic.is_recording
    }

    fn size(&self) -> Option<(u32, u32)> {
        self.size
    }

    fn reset(&self) -> (Time, Time) {
        self.run.reset
    }

    fn frame(&self) -> Option<Area> {
        if !self.is_recording() {
            let left = self.column_in_code()?.into();
            return Some(Area {
                left,
                top: 0,
                width: 1,
                height: 1,
            });
        }
        let traces = Memory::around(&self.run.writes).traces();
        traces.drawn.filter(|_| traces.is_solid).map(Into::into)
    }

    fn glass(&mut self, layout: Layout) -> Area {
        let Layout { columns, rows, .. } = layout;
        if self
            .size
            .is_some_and(|(width, height)| width > columns || height > rows)
        {
            self.object(&format!("it drives {columns}x{rows} dots at most"));
        }
        // Firmware that clears more than it draws shows how wide the RAM is.
        let traces = Memory::after(&self.run.writes, 0, rows / 8, columns).traces();
        let widths = traces
            .written
            .zip(traces.drawn)
            .map(|(written, drawn)| (written.width, drawn.width));
        if self.has_start_up()
            && self.run.strays.0 == 0
            && widths.is_some_and(|(written, drawn)| written == columns && drawn < columns)
        {
            self.weigh(PER_KNOWN_BYTE);
        }
        let column = (!self.is_recording()).then(|| self.column_in_code());
        glass::find(
            self.chip,
            self.run,
            layout,
            self.size,
            column,
            &mut self.notes,
        )
        .into()
    }

    fn set(&mut self, field: &str, value: model::Value) {
        let value = match value {
            model::Value::Flag(flag) => flag.into(),
            model::Value::Number(number) => number.into(),
            model::Value::Text(text) => text.into(),
            model::Value::Bytes(bytes) => bytes.into(),
            _ => Value::Null,
        };
        self.notes.set(field, value);
    }

    fn infer(&mut self, setting: &str, reason: &str) {
        self.notes.infer(setting, reason);
    }

    fn warn(&mut self, warning: &str) {
        self.notes.warnings.push(warning.into());
    }

    fn weigh(&mut self, points: i32) {
        self.points += points;
    }

    fn object(&mut self, reason: &str) {
        self.objection.get_or_insert_with(|| reason.into());
    }
}
