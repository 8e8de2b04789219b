//! Traffic, played into a chip's model: what each command set, and where each byte of data went.
//!
//! Nothing here knows a command. A command that repeats a register's value is told from one that
//! does nothing by playing it again to a model whose register was given another value first.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use glcd_sim::model::Command;
use glcd_sim::{Cycle, Kind, Lcd, Register, Time};

use super::chips::Chip;
use super::memory::Write;
use super::traffic::{Event, Traffic};

/// So many commands after a reset are looked at closely. Of later ones, only changes are seen.
const CLOSELY_WATCHED: usize = 256;
/// A command that sets more registers than this is a reset, as is a byte that sets the whole address.
const MOST_SET: usize = 5;
/// The most data that a chip takes as the operands of the command after it.
const OPERANDS: usize = 2;
const MOST_KEPT: usize = 20_000;
const ADDRESS: [Register; 2] = [Register::Page, Register::Column];

/// A command, with what is known of it beyond what a model is told.
#[derive(Default)]
pub struct Taken {
    pub command: Command,
    /// Its places among the events.
    pub span: Range<usize>,
    pub findings: Vec<Kind>,
    /// The parts of the address that it set. They are not among the command's own `sets`.
    pub address: Vec<(Register, u8)>,
    pub is_reset: bool,
    /// The registers before and after it.
    values: [Vec<u8>; 2],
}

impl Taken {
    /// Whether the model knows it, but keeps nothing of it.
    pub fn is_inert(&self) -> bool {
        self.command.sets.is_empty()
            && self.address.is_empty()
            && self.findings.is_empty()
            && !self.is_reset
    }
}

pub struct Run {
    /// As the last picture left it.
    pub lcd: Lcd,
    pub taken: Vec<Taken>,
    /// The bytes of a last command that lacks an argument.
    pub unfinished: Vec<u8>,
    pub has_start_up: bool,
    /// How many of the events were played.
    pub length: usize,
    /// How long RST was low, and the wait after it.
    pub reset: (Time, Time),
    pub writes: Vec<Write>,
    /// Bytes that were written past the end of a page: any, and those of a picture.
    pub strays: (u32, u32),
    /// Bytes of data that the chip had no address for.
    pub lost: usize,
    /// How many commands there were, and how many after start-up were unknown.
    pub counts: (u64, u64),
    pub unknown_later: BTreeSet<u8>,
    registers: Vec<Register>,
    /// How many events it takes to leave the last picture on the glass.
    shown: Option<usize>,
}

impl Run {
    /// Plays the first `length` events. Those after the last picture, such as a power-down, are left out.
    pub fn of(chip: &Chip, traffic: &Traffic, length: usize) -> Self {
        let events = &traffic.events[..length.min(traffic.events.len())];
        let mut run = Self::play(chip, events, true, traffic.is_recording);
        if traffic.is_recording {
            let has_start_up =
                run.looks_like_start_up(events) || Self::repeats_a_reset(chip, events, &run);
            if !has_start_up {
                run = Self::play(chip, events, false, true);
            }
            if let Some(shown) = run.shown.filter(|&shown| shown < events.len()) {
                run = Self::play(chip, &events[..shown], has_start_up, true);
            }
        }
        run.find_repeats(chip, events);
        run
    }

    /// Whether the display is turned on by a start-up that sets only what a reset would have.
    fn repeats_a_reset(chip: &Chip, events: &[(Time, Event)], plain: &Self) -> bool {
        if !plain.registers_set().contains(&Register::DisplayOn) {
            return false;
        }
        let mut run = Self::play(chip, events, true, true);
        run.find_repeats(chip, events);
        run.registers_set().len() > 4
    }

    fn registers_set(&self) -> HashSet<Register> {
        let sets = self.taken.iter().flat_map(|taken| &taken.command.sets);
        sets.map(|set| set.0).collect()
    }

    fn looks_like_start_up(&self, events: &[(Time, Event)]) -> bool {
        let changed = self.registers_set();
        // The address, the start line and the display's switch change all the time.
        let settings = self.registers.len().saturating_sub(4);
        let others = changed
            .iter()
            .filter(|register| ![Register::DisplayOn, Register::StartLine].contains(register))
            .count();
        events.iter().any(|(_, event)| *event == Event::Released)
            || changed.contains(&Register::DisplayOn) && others >= settings.min(2)
            || others > 4
    }

    fn play(chip: &Chip, events: &[(Time, Event)], has_start_up: bool, is_recording: bool) -> Self {
        let mut lcd = chip.model();
        if !has_start_up {
            lcd.model_mut().assume_started();
        }
        let mut run = Self {
            registers: lcd.registers(),
            lcd,
            taken: Vec::new(),
            unfinished: Vec::new(),
            has_start_up,
            length: events.len(),
            reset: (Time::ZERO, Time::ZERO),
            writes: Vec::new(),
            strays: (0, 0),
            lost: 0,
            counts: (0, 0),
            unknown_later: BTreeSet::new(),
            shown: None,
        };
        let has_switch = run.registers.contains(&Register::DisplayOn);
        let (mut pending, mut stroke) = (None::<Taken>, Stroke::default());
        let (mut edge_at, mut is_settling, mut has_dots) = (Time::ZERO, false, false);
        for (place, &(at, event)) in events.iter().enumerate() {
            match event {
                Event::Reset | Event::Released => {
                    run.lcd.model_mut().reset();
                    run.reset.0 = if event == Event::Released && place > 0 {
                        at - edge_at
                    } else {
                        Time::ZERO
                    };
                    (edge_at, is_settling, pending) = (at, true, None);
                    run.taken.clear();
                }
                Event::Selects(_) => stroke = Stroke::default(),
                Event::Cycle(0, Cycle::Command(byte)) => {
                    if std::mem::take(&mut is_settling) {
                        run.reset.1 = at - edge_at;
                    }
                    let mut taken = pending.take().unwrap_or_else(|| Taken {
                        span: place..place,
                        values: [run.values(), Vec::new()],
                        ..Taken::default()
                    });
                    (taken.command.at, taken.span.end) = (at, place + 1);
                    taken.command.is_in_start_up = run.shown.is_none();
                    taken.command.bytes.push(byte);
                    taken
                        .findings
                        .extend(run.lcd.feed(0, Cycle::Command(byte)).0);
                    match run.lcd.report().count(Kind::HalfSentCommand) {
                        0 => run.keep(taken, is_recording),
                        _ => pending = Some(taken),
                    }
                    stroke = Stroke::default();
                }
                Event::Cycle(0, Cycle::Write(byte)) if is_recording => {
                    has_dots |= run.write(byte, &mut stroke) && byte != 0
                }
                Event::Cycle(chip, cycle) => drop(run.lcd.feed(chip.into(), cycle)),
            }
            if has_dots && (!has_switch || run.lcd.model().register(0, Register::DisplayOn) != 0) {
                run.shown = Some(place + 1);
            }
        }
        run.unfinished = pending.map_or(Vec::new(), |taken| taken.command.bytes);
        run
    }

    fn values(&self) -> Vec<u8> {
        let value = |&register| self.lcd.model().register(0, register);
        self.registers.iter().map(value).collect()
    }

    /// Of a long recording, only the commands that change a setting are kept.
    fn keep(&mut self, mut taken: Taken, is_recording: bool) {
        taken.values[1] = self.values();
        taken.findings.retain(|&kind| kind != Kind::JunkVisible);
        taken.command.is_unknown = taken.findings.contains(&Kind::UnknownCommand);
        for place in (0..self.registers.len())
            .filter(|&at| taken.values[0][at] != taken.values[1][at])
            .collect::<Vec<_>>()
        {
            note(&mut taken, self.registers[place], place);
        }
        self.counts.0 += 1;
        if taken.command.is_unknown && !taken.command.is_in_start_up {
            self.counts.1 += 1;
            self.unknown_later.insert(taken.command.bytes[0]);
        }
        if taken
            .command
            .sets
            .iter()
            .any(|set| set.0 == Register::SegmentsReversed)
        {
            self.writes.push(Write::Mirrored);
        }
        if self.taken.len() == MOST_KEPT {
            // An animation sets the same few registers again and again, and only the last time counts.
            let (mut later, mut seen) = (self.taken.split_off(CLOSELY_WATCHED), HashSet::new());
            later.reverse();
            later.retain(|taken| {
                taken
                    .command
                    .sets
                    .iter()
                    .filter(|set| seen.insert(set.0))
                    .count()
                    > 0
            });
            self.taken.extend(later.into_iter().rev());
        }
        if self.taken.len() < CLOSELY_WATCHED || !taken.command.sets.is_empty() || !is_recording {
            self.taken.push(taken);
        }
    }

    /// Returns whether the byte was stored.
    fn write(&mut self, byte: u8, stroke: &mut Stroke) -> bool {
        let [page, column] = ADDRESS.map(|register| self.lcd.model().register(0, register));
        let (findings, is_stored) = self.lcd.feed(0, Cycle::Write(byte));
        if is_stored
            && ADDRESS
                .iter()
                .all(|register| self.registers.contains(register))
        {
            stroke.follow(page, column);
        }
        stroke.has_dots |= byte != 0 && byte != 0xFF;
        if stroke.has_wrapped || findings.contains(&Kind::AddressOutOfRange) {
            // Firmware that is_recording in tiles of 8 passes the last column by a few.
            stroke.strays += 1;
            self.strays.0 += 1;
            self.strays.1 += u32::from(stroke.has_dots && stroke.strays > 8);
        } else if is_stored {
            self.writes.push(Write::Byte { page, column, byte });
        }
        self.lost += usize::from(!is_stored);
        is_stored
    }

    /// Finds the commands that set a register to the value that it had.
    fn find_repeats(&mut self, chip: &Chip, events: &[(Time, Event)]) {
        let mut shadow = chip.model();
        for (place, &register) in self.registers.iter().enumerate() {
            shadow.model_mut().reset();
            if !self.has_start_up {
                shadow.model_mut().assume_started();
            }
            for taken in self.taken.iter_mut().take(CLOSELY_WATCHED) {
                let is_write =
                    |(_, event): &&(_, Event)| matches!(event, Event::Cycle(0, Cycle::Write(_)));
                let operands = events[..taken.span.start]
                    .iter()
                    .rev()
                    .take(OPERANDS)
                    .take_while(is_write)
                    .count();
                let play = |shadow: &mut Lcd, span: Range<usize>| {
                    for &(_, event) in &events[span] {
                        if let Event::Cycle(0, cycle) = event {
                            shadow.feed(0, cycle);
                        }
                    }
                };
                play(&mut shadow, taken.span.start - operands..taken.span.start);
                let [before, after] = [0, 1].map(|side| taken.values[side][place]);
                shadow.model_mut().set_register(0, register, !before);
                let other = shadow.model().register(0, register);
                play(&mut shadow, taken.span.clone());
                if before == after
                    && shadow.model().register(0, register) != other
                    && !taken.command.is_unknown
                {
                    note(taken, register, place);
                }
            }
        }
        // What a reset command sets was not chosen, and what came before it is void.
        for place in 0..self.taken.len() {
            let Taken {
                command, address, ..
            } = &self.taken[place];
            let goes_home = address.len() == ADDRESS.len() && command.bytes.len() == 1;
            if command.sets.len() > MOST_SET || goes_home {
                let voided = std::mem::take(&mut self.taken[place].command.sets);
                self.taken[place].is_reset = true;
                for earlier in &mut self.taken[..place] {
                    let count = earlier.command.sets.len();
                    earlier
                        .command
                        .sets
                        .retain(|set| voided.iter().all(|void| void.0 != set.0));
                    earlier.is_reset |= count > 0 && earlier.command.sets.is_empty();
                }
            }
        }
    }
}

/// Notes that a command set the register at `place`.
fn note(taken: &mut Taken, register: Register, place: usize) {
    let set = (register, taken.values[1][place]);
    match ADDRESS.contains(&register) {
        true => taken.address.push(set),
        false => taken.command.sets.push(set),
    }
}

/// The bytes of data since the last command.
#[derive(Default)]
struct Stroke {
    last: Option<(u8, u8)>,
    /// How often the address has stood still. Once is a chip of 16-bit words.
    repeats: u8,
    has_wrapped: bool,
    has_dots: bool,
    strays: u32,
}

impl Stroke {
    fn follow(&mut self, page: u8, column: u8) {
        let last = self
            .last
            .replace((page, column))
            .filter(|last| last.0 == page);
        self.repeats = if last == Some((page, column)) {
            self.repeats.saturating_add(1)
        } else {
            0
        };
        self.has_wrapped |= self.repeats > 1 || last.is_some_and(|last| column < last.1);
    }
}

/// The address after each of `commands` that sets the part `register` of it, with the command's place.
pub fn addresses(lcd: &mut Lcd, commands: &[u8], register: Register) -> Vec<(usize, u8)> {
    lcd.model_mut().reset();
    let mut found = Vec::new();
    for (place, &byte) in commands.iter().enumerate() {
        let before = lcd.model().register(0, register);
        lcd.feed(0, Cycle::Command(byte));
        let after = lcd.model().register(0, register);
        found.extend((after != before).then_some((place, after)));
    }
    found
}
