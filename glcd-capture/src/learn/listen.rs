//! A recording, decoded in every way that some chip would decode its wires.

use std::io::Read;
use std::ops::ControlFlow;

use anyhow::Result;
use glcd_sim::model::{Connection, I2cLimits, ParallelLimits, ParallelWiring, Selects, SpiLimits};
use glcd_sim::{Interface, Lcd, Level, Time, Wire};

use super::chips::Chip;
use super::tap::Tap;
use super::traffic::{Event, Traffic};
use crate::Options;
use crate::play::{self, Listener, Played};
use crate::recording::Signal;
use crate::wiring::{self, Source, Terminal, Wiring};

/// Each takes 16 bytes of memory. This many are some 2,000 frames.
const MAX_EVENTS: usize = 2_000_000;
/// What sheets call the select lines where they do not number them.
const SELECT_LABELS: [&str; 4] = ["CSA", "CSB", "CSC", "CSD"];
/// Wires that one bus calls by one name, and another bus by the other.
const ALIASES: [(Wire, Wire); 3] = [
    (Wire::Cs1, Wire::Cs),
    (Wire::Rs, Wire::A0),
    (Wire::Sda, Wire::Si),
];

/// One way to decode wires.
#[derive(Clone)]
struct Decoding {
    bus: Interface,
    connection: Connection,
    wires: Vec<Wire>,
    /// The levels that select each chip are yet to be learnt, so every strobe counts.
    has_open_selects: bool,
    /// The places of the chips that take their bytes so.
    chips: Vec<usize>,
}

/// What one decoding made of the recording.
pub struct Heard {
    pub traffic: Traffic,
    pub chips: Vec<usize>,
    pub commands: u64,
    pub data_writes: u64,
    pub warnings: Vec<String>,
    /// It counted bits from the first, and the bytes are seen to end elsewhere.
    pub is_out_of_step: bool,
}

struct Audience {
    decodings: Vec<Decoding>,
    headers: Vec<Vec<Terminal>>,
    taps: Vec<(Decoding, Tap)>,
    /// Levels to add to those of the first instant.
    ties: Vec<(Wire, Level)>,
    select_lines: usize,
    selects: Option<u8>,
    stopped_at: Option<Time>,
}

/// Plays `file` to the `wanted` ones of `chips`.
pub fn listen(
    file: impl Read,
    chips: &[Chip],
    wanted: &[usize],
    options: &Options,
) -> Result<(Vec<Heard>, Played)> {
    let mut decodings = decodings(chips);
    decodings
        .iter_mut()
        .for_each(|decoding| decoding.chips.retain(|chip| wanted.contains(chip)));
    decodings.retain(|decoding| {
        !decoding.chips.is_empty() && options.bus.is_none_or(|bus| bus == decoding.bus)
    });
    let mut audience = Audience {
        headers: decodings.iter().flat_map(headers).collect(),
        decodings,
        taps: Vec::new(),
        ties: Vec::new(),
        select_lines: 0,
        selects: None,
        stopped_at: None,
    };
    let played = play::play(file, &mut audience, options)?;

    let stop = audience
        .stopped_at
        .map(|at| format!("only the first {at} were read, which hold {MAX_EVENTS} bus cycles."));
    let tail = |tap: &Tap| {
        tap.events()
            .iter()
            .rev()
            .take(64)
            .map(|event| event.1)
            .collect::<Vec<_>>()
    };
    let pairs = audience.taps.windows(2);
    let out_of_step: Vec<_> = pairs
        .map(|pair| {
            pair[0].0.connection == pair[1].0.connection && tail(&pair[0].1) != tail(&pair[1].1)
        })
        .collect();
    let heard = audience
        .taps
        .into_iter()
        .enumerate()
        .map(|(place, (decoding, tap))| {
            let counters = tap.lcd.counters();
            let events = std::mem::take(&mut *tap.events());
            Heard {
                traffic: Traffic {
                    events,
                    is_recording: true,
                    bus: Some(decoding.bus),
                    i2c_address: tap
                        .lcd
                        .i2c_address()
                        .filter(|_| counters.bytes_written() > 0),
                    select_lines: audience.select_lines,
                    drawing: Vec::new(),
                },
                is_out_of_step: out_of_step.get(place) == Some(&true),
                chips: decoding.chips,
                commands: counters.commands,
                data_writes: counters.data_writes,
                warnings: tap.warnings().into_iter().chain(stop.clone()).collect(),
            }
        });
    Ok((heard.collect(), played))
}

/// The serial buses come first, and so win where the signals fit several.
fn decodings(chips: &[Chip]) -> Vec<Decoding> {
    let mut decodings = Vec::<Decoding>::new();
    for (place, chip) in chips.iter().enumerate() {
        for bus in chip.module.interfaces() {
            let module = chip.module.clone().with_interface(bus);
            let (mut wires, has_open_selects) = (module.wires(), chip.has_select_lines());
            let mut connection = without_limits(Lcd::recorded(module, Time::ZERO).connection());
            if let (Connection::M6800(_, ParallelWiring { selects, .. }), true) =
                (&mut connection, has_open_selects)
            {
                *selects = Selects::None;
                wires.retain(|wire| !Wire::SELECTS.contains(wire));
            }
            let is_same = |known: &&mut Decoding| {
                known.connection == connection && known.has_open_selects == has_open_selects
                    || known.bus == bus && chips[known.chips[0]].family == chip.family
            };
            match decodings.iter_mut().find(is_same) {
                Some(known) => known.chips.push(place),
                None => decodings.push(Decoding {
                    bus,
                    connection,
                    wires,
                    has_open_selects,
                    chips: vec![place],
                }),
            }
        }
    }
    // Many chips have a parallel bus that neither their driver nor their model has.
    let is_parallel = |decoding: &Decoding| decoding.wires.contains(&Wire::Db0);
    let has_parallel = |chip: &usize| {
        decodings
            .iter()
            .any(|known| is_parallel(known) && known.chips.contains(chip))
    };
    let serial: Vec<_> = (0..chips.len())
        .filter(|chip| !has_parallel(chip))
        .collect();
    for decoding in &mut decodings {
        if matches!(&decoding.connection, Connection::M6800(_, wiring) | Connection::I8080(_, wiring) if wiring.selects == Selects::Gating)
        {
            decoding.chips.extend(&serial);
        }
    }
    decodings.sort_by_key(is_parallel);
    decodings
}

/// Chips that differ only in their timing share a decoder.
fn without_limits(connection: Connection) -> Connection {
    match connection {
        Connection::Spi(_) => Connection::Spi(SpiLimits::NONE),
        Connection::I2c(_, target) => Connection::I2c(I2cLimits::NONE, target),
        Connection::M6800(_, wiring) => Connection::M6800(ParallelLimits::NONE, wiring),
        Connection::I8080(_, wiring) => Connection::I8080(ParallelLimits::NONE, wiring),
        Connection::NineBit(_) => Connection::NineBit(SpiLimits::NONE),
        other => other,
    }
}

/// The sets of wires that a recording of this bus may hold.
fn headers(decoding: &Decoding) -> Vec<Vec<Terminal>> {
    let plain = decoding
        .wires
        .iter()
        .map(|&wire| Terminal { wire, label: None });
    let selects = Wire::SELECTS.into_iter().zip(SELECT_LABELS);
    let selects = selects.map(|(wire, label)| Terminal {
        wire,
        label: Some(label),
    });
    let most = if decoding.has_open_selects {
        Wire::SELECTS.len()
    } else {
        0
    };
    (0..=most)
        .map(|lines| plain.clone().chain(selects.clone().take(lines)).collect())
        .collect()
}

/// Which select line of a parallel bus `wire` is, counted from 0.
fn select_line(wire: Wire) -> Option<usize> {
    let line = Wire::SELECTS.iter().position(|&select| select == wire);
    line.or((wire == Wire::Cs).then_some(0))
}

/// The wires that carry the bytes, under one name each.
fn carriers(wires: impl Iterator<Item = Wire>) -> Vec<Wire> {
    let name = |wire| {
        ALIASES
            .iter()
            .find(|alias| alias.0 == wire)
            .map_or(wire, |alias| alias.1)
    };
    let carries = |&wire: &Wire| wire != Wire::Rst && select_line(wire).is_none();
    let mut wires: Vec<_> = wires.filter(carries).map(name).collect();
    wires.sort();
    wires
}

impl Listener for Audience {
    fn buses(&self) -> &[Vec<Terminal>] {
        &self.headers
    }

    fn connect(&self, signals: &[Signal], options: &Options) -> Result<Wiring> {
        wiring::connect(&self.headers, signals, options).or_else(|error| {
            // A design's own data bus has more signals than the module's serial one.
            let mut serial = self.headers.clone();
            serial.retain(|header| header.iter().all(|terminal| terminal.wire != Wire::Db0));
            let three_wire = self
                .decodings
                .iter()
                .filter(|decoding| decoding.bus == Interface::ThreeWire);
            let relabelled = three_wire.map(|decoding| {
                decoding
                    .wires
                    .iter()
                    .copied()
                    .map(Terminal::on_parallel_pin)
                    .collect()
            });
            let relabelled: Vec<_> = relabelled.collect();
            let connect = |headers: &[_]| wiring::connect(headers, signals, options).ok();
            // With a data bus beside them, the parallel pins' names mean just that.
            let is_alone = |wiring: &Wiring| wiring.spare.len() < Wire::DATA.len();
            connect(&serial)
                .or_else(|| connect(&relabelled).filter(is_alone))
                .ok_or(error)
        })
    }

    fn begin(&mut self, wiring: &Wiring, levels: &[(Wire, Level)], sample_period: Time) {
        let wires = wiring.connections.iter().map(|connection| connection.wire);
        self.select_lines = wires.clone().filter_map(select_line).count();
        for connection in &wiring.connections {
            if let Source::Tied(level) = connection.source {
                self.ties.push((connection.wire, level));
            }
        }
        let is_low = |wire| {
            levels
                .iter()
                .chain(&self.ties)
                .any(|&level| level == (wire, Level::Low))
        };
        let recorded = carriers(wires);
        for decoding in &self.decodings {
            if carriers(decoding.wires.iter().copied()) != recorded {
                continue;
            }
            // The recording may begin in the middle of a byte, whose bits are then counted back from its end.
            let may_be_late =
                decoding.bus == Interface::Spi && is_low(Wire::Cs) && !is_low(Wire::Rst);
            for is_late in [false, true].into_iter().take(1 + usize::from(may_be_late)) {
                let mut tap = Tap::new(decoding.bus, decoding.connection.clone(), sample_period);
                if is_late {
                    tap.lcd.assume_started();
                }
                if self.select_lines == 0 {
                    tap.lcd
                        .tie(Wire::Cs, (decoding.bus == Interface::ThreeWire).into());
                }
                self.taps.push((decoding.clone(), tap));
            }
        }
    }

    fn take(&mut self, at: Time, levels: &[(Wire, Level)]) -> Result<ControlFlow<()>> {
        let mut all = std::mem::take(&mut self.ties);
        all.extend(levels);
        let mut selects = self.selects.unwrap_or(0);
        for place in 0..all.len() {
            let (wire, level) = all[place];
            if let (Some(line), Level::Low | Level::High) = (select_line(wire), level) {
                selects = selects & !(1 << line) | u8::from(level == Level::High) << line;
            }
            for (one, other) in ALIASES {
                all.extend((wire == one).then_some((other, level)));
                all.extend((wire == other).then_some((one, level)));
            }
        }
        let is_new = self.selects.replace(selects) != Some(selects);
        for (decoding, tap) in &mut self.taps {
            tap.lcd.apply(at, all.iter().copied());
            let mut events = tap.events();
            if is_new && decoding.has_open_selects {
                events.push((at, Event::Selects(selects)));
            }
            if events.len() >= MAX_EVENTS {
                self.stopped_at = Some(at);
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
