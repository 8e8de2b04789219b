//! Modules whose chips are chosen by select lines: how many there are, what selects each, and
//! their order on the glass.

mod order;
mod selects;

use glcd_sim::{Cycle, Lcd, Register, Time};
use serde_json::{Value, json};

use super::chips;
use super::draft::Draft;
use super::memory::Memory;
use super::notes::Notes;
use super::traffic::{Event, Traffic};
use selects::{Decoding, MAX_LINES, PATTERNS, Usage};

/// A chip's columns, and its rows.
const SIDE: u32 = 64;

/// One chip that may be there.
struct Chip {
    lcd: Lcd,
    memory: Memory,
}

impl Chip {
    fn new(kind: &chips::Chip) -> Self {
        let mut lcd = kind.model();
        // Data is then dropped until an address has been set.
        lcd.model_mut().assume_started();
        lcd.model_mut().reset();
        Self {
            lcd,
            memory: Memory::new(SIDE / 8, SIDE),
        }
    }

    fn get(&self, register: Register) -> u32 {
        self.lcd.model().register(0, register).into()
    }

    /// Returns the page and the column of a byte that was stored.
    fn take(&mut self, cycle: Cycle) -> Option<(u32, u32)> {
        let (page, column) = (self.get(Register::Page), self.get(Register::Column));
        let (Cycle::Write(byte), (_, true)) = (cycle, self.lcd.feed(0, cycle)) else {
            return None;
        };
        self.memory.write(page, column, byte);
        Some((page, column))
    }

    fn dot(&self, x: u32, y: u32) -> bool {
        self.memory
            .dot(x, (y + self.get(Register::StartLine)) % SIDE)
    }
}

/// What firmware did under each pattern of the select lines.
#[derive(Default)]
struct Survey {
    usage: [Usage; PATTERNS],
    last: u8,
    /// How often a page went on from the last column under one pattern to the first under another.
    crossings: [[u32; PATTERNS]; PATTERNS],
}

impl Survey {
    fn of(kind: &chips::Chip, events: &[(Time, Event)]) -> Self {
        let (mut survey, mut chips) = (Self::default(), [const { None }; PATTERNS]);
        let (mut used, mut changed_at, mut ended) = (0, Time::ZERO, None::<(usize, u32)>);
        for &(at, event) in events {
            let pattern = usize::from(survey.last);
            let usage = &mut survey.usage[pattern];
            match event {
                Event::Selects(selects) => {
                    usage.held += if used > 0 {
                        at - changed_at
                    } else {
                        Time::ZERO
                    };
                    (survey.last, changed_at) = (selects, at);
                }
                Event::Cycle(_, cycle) => {
                    let chip = chips[pattern].get_or_insert_with(|| {
                        (usage.rank, used) = (Some(used), used + 1);
                        Chip::new(kind)
                    });
                    let wrote = chip.take(cycle);
                    usage.was_turned_on |= chip.get(Register::DisplayOn) != 0;
                    if let Cycle::Write(byte) = cycle {
                        (usage.bytes, usage.has_dots) =
                            (usage.bytes + 1, usage.has_dots || byte != 0);
                        if let Some((from, page)) = ended {
                            survey.crossings[from][pattern] += u32::from(wrote == Some((page, 0)));
                        }
                        ended = wrote
                            .filter(|place| place.1 == SIDE - 1)
                            .map(|place| (pattern, place.0));
                    }
                }
                Event::Reset | Event::Released => {}
            }
        }
        survey
    }
}

/// Each cycle with the pattern that it came under, and the other events with none.
fn with_patterns(events: &[(Time, Event)]) -> impl Iterator<Item = (Time, Event, u8)> {
    events.iter().scan(0, |pattern, &(at, event)| {
        if let Event::Selects(selects) = event {
            *pattern = selects;
        }
        Some((at, event, *pattern))
    })
}

/// States the size and the chips. Returns the events, each addressed to the chips that took it.
pub fn place(draft: &mut Draft, traffic: &Traffic, size: Option<(u32, u32)>) -> Vec<(Time, Event)> {
    let (kind, notes) = (draft.chip, &mut draft.notes);
    let count = size.map(|(width, height)| {
        (width.div_ceil(SIDE) * height.div_ceil(SIDE)).min(MAX_LINES as u32) as usize
    });
    let survey = Survey::of(kind, &traffic.events);
    let decoding = match traffic.is_recording {
        true => Decoding::of(
            &survey.usage,
            survey.last,
            traffic.select_lines,
            count,
            notes,
        ),
        false => Decoding::usual(count.unwrap_or(2), notes),
    };
    let listens = |own: u8, pattern: u8| match decoding.own_line(own) {
        _ if !traffic.is_recording => true,
        Some((line, is_high)) => (pattern >> line & 1 == 1) == is_high,
        None => own == pattern,
    };
    let follow = |&own: &u8| {
        let mut chip = Chip::new(kind);
        for (_, event, pattern) in with_patterns(&traffic.events) {
            match event {
                Event::Cycle(_, cycle) if listens(own, pattern) => drop(chip.take(cycle)),
                _ => {}
            }
        }
        chip
    };
    let followed: Vec<_> = decoding.patterns.iter().map(follow).collect();
    let chips: Vec<_> = decoding.patterns.iter().copied().zip(&followed).collect();
    let layout = order::arrange(&chips, &survey.crossings);
    let (patterns, chips): (Vec<_>, Vec<_>) =
        layout.order.iter().map(|&index| chips[index]).unzip();
    if chips.len() > 1 && !layout.was_seen && !notes.is_inferred("chips") {
        notes.infer("chips", "Nothing was drawn across their borders, so their order is a guess. If parts of the picture are swapped, swap their selects.");
    }

    let (width, height) = size.unwrap_or_else(|| framed_size(&chips, layout.is_stacked));
    notes.set("width", width);
    notes.set("height", height);
    if size.is_none() && (!traffic.is_recording || !matches!(chips.len(), 2 | 3)) {
        notes.infer(
            "size",
            "It follows from the chips that were seen. If it is another, give --size.",
        );
    }
    let across = width.div_ceil(SIDE);
    let places = patterns.iter().zip(0..).map(|(&pattern, index): (_, u32)| {
        let left = index % across * SIDE;
        json!({ "select": decoding.levels(pattern), "left": left, "top": index / across * SIDE, "width": (width - left).min(SIDE) })
    });
    notes.set(&format!("{}.chips", kind.family), places.collect::<Value>());
    notes.set(
        &format!("{}.idle", kind.family),
        decoding.idle.map(|idle| decoding.levels(idle)),
    );
    borrow_timing(kind, notes);

    let mut routed = Vec::new();
    for (at, event, pattern) in with_patterns(&traffic.events) {
        match event {
            Event::Cycle(_, cycle) => {
                let takers = (0..)
                    .zip(&patterns)
                    .filter(|&(_, &own)| listens(own, pattern));
                routed.extend(takers.map(|(chip, _)| (at, Event::Cycle(chip, cycle))));
            }
            _ => routed.push((at, event)),
        }
    }
    // A power-down is no part of the picture.
    let is_write = |(_, event): &(_, Event)| matches!(event, Event::Cycle(_, Cycle::Write(_)));
    let drawn = routed.iter().rposition(is_write).unwrap_or(0);
    let reset = routed[drawn..]
        .iter()
        .position(|(_, event)| *event == Event::Reset);
    routed.truncate(
        reset
            .filter(|_| drawn > 0)
            .map_or(usize::MAX, |reset| drawn + reset),
    );
    routed
}

/// The size that the chips make, in this order.
fn framed_size(chips: &[&Chip], is_stacked: bool) -> (u32, u32) {
    if is_stacked {
        return (2 * SIDE, 2 * SIDE);
    }
    // Frames that end short of the last chip's edge, or of the last page, show where the glass does.
    let frames: Vec<_> = chips.iter().map(|chip| chip.memory.traces()).collect();
    let is_framed =
        frames.iter().all(|traces| traces.is_solid) || frames.len() > 1 && order::has_border(chips);
    let width = frames
        .last()
        .and_then(|traces| traces.drawn)
        .map(|drawn| drawn.right());
    let width = width.filter(|width| is_framed && chips.len() > 1 && width % 8 == 0);
    let height = frames
        .iter()
        .filter_map(|traces| Some(traces.drawn?.bottom()))
        .max();
    let is_all = |height: u32| {
        let mut written = frames.iter().map(|traces| traces.written);
        written.all(|area| area.is_some_and(|area| area.top == 0 && area.height == height))
    };
    let height = height.filter(|&height| is_framed && height >= SIDE / 2 && is_all(height));
    (
        SIDE * (chips.len() as u32 - 1) + width.unwrap_or(SIDE),
        height.unwrap_or(SIDE),
    )
}

/// Takes the waits of a known module that is selected in the same way and is slower than its chip.
fn borrow_timing(kind: &chips::Chip, notes: &mut Notes) {
    let selects = |fields: &Value| -> Vec<Value> {
        let chips = fields[kind.family]["chips"]
            .as_array()
            .into_iter()
            .flatten();
        chips.map(|chip| chip["select"].clone()).collect()
    };
    let cycle = |fields: &&Value| fields[kind.family]["parallel_timing"]["cycle_ns"].as_u64();
    let profiles = kind.examples.iter().map(|example| &example.fields);
    let fastest = profiles
        .clone()
        .map(|fields| cycle(&fields))
        .min()
        .flatten();
    let slower = profiles
        .filter(|fields| selects(fields) == selects(&notes.fields) && cycle(fields) > fastest);
    if let Some(slowest) = slower.max_by_key(cycle) {
        notes.set(
            &format!("{}.parallel_timing", kind.family),
            slowest[kind.family]["parallel_timing"].clone(),
        );
        let name = slowest["name"].as_str().unwrap_or_default();
        notes.infer("parallel_timing", format!("It is the {name}'s, which has the same selects and is slower than its chips. If yours is not, leave it out."));
    }
}
