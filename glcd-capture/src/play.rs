//! A recording's signals, played as the levels on a module's wires.

use std::io::Read;
use std::ops::ControlFlow;

use anyhow::{Result, anyhow, ensure};
use glcd_sim::{Level, Time, Wire};

use crate::Options;
use crate::recording::{self, Ending, Probe, Signal};
use crate::wiring::{self, Connection, Line, Source, Terminal, Wiring, unnamed};

/// How many instants are held back to tell unnamed signals by their traffic.
const LOOK_AHEAD: usize = 20_000;

/// Takes the levels on the wires.
pub trait Listener {
    /// The wires of each bus that the recording may be of.
    fn buses(&self) -> &[Vec<Terminal>];

    /// Finds the signals of one of them.
    fn connect(&self, signals: &[Signal], options: &Options) -> Result<Wiring> {
        wiring::connect(self.buses(), signals, options)
    }

    /// Called once, with the state at the start, which then goes to [`take`](Self::take) too.
    fn begin(&mut self, wiring: &Wiring, levels: &[(Wire, Level)], sample_period: Time);

    fn take(&mut self, at: Time, levels: &[(Wire, Level)]) -> Result<ControlFlow<()>>;
}

/// What is known of a recording once it has been played.
pub struct Played {
    pub connections: Vec<Connection>,
    /// The signals that change, but are on no wire.
    pub unwired: Vec<String>,
    pub ending: Ending,
}

/// A recording that is connected to a listener.
struct Player<'a> {
    listener: &'a mut dyn Listener,
    wiring: Wiring,
    until: Option<Time>,
    /// The wire of each probe, and the levels that it has been seen at.
    wires: Vec<Option<Wire>>,
    seen: Vec<[bool; 2]>,
    levels: Vec<(Wire, Level)>,
    has_begun: bool,
}

impl<'a> Player<'a> {
    fn new(
        listener: &'a mut dyn Listener,
        wiring: Wiring,
        lines: &[Line],
        until: Option<Time>,
    ) -> Self {
        // Two wires may share a signal, which is then among the lines twice.
        let mut free: Vec<_> = recorded(&wiring).collect();
        let wire_of = |line: &Line| {
            let place = free.iter().position(|(_, own)| own.bit == line.bit)?;
            Some(free.remove(place).0)
        };
        Self {
            listener,
            wires: lines.iter().map(wire_of).collect(),
            wiring,
            until,
            seen: vec![[false; 2]; lines.len()],
            levels: Vec::new(),
            has_begun: false,
        }
    }

    fn take(
        &mut self,
        at: Time,
        changes: &[(usize, Level)],
        period: Time,
    ) -> Result<ControlFlow<()>> {
        if let Some(until) = self.until.filter(|&until| at > until) {
            ensure!(self.has_begun, "the recording has no values by {until}");
            return self
                .listener
                .take(until, &[])
                .map(|_| ControlFlow::Break(()));
        }
        self.levels.clear();
        for &(probe, level) in changes {
            self.seen[probe][0] |= level == Level::Low;
            self.seen[probe][1] |= level == Level::High;
            self.levels
                .extend(self.wires[probe].map(|wire| (wire, level)));
        }
        // The first levels are the state at the start, whenever that is.
        if !self.has_begun && self.levels.is_empty() {
            return Ok(ControlFlow::Continue(()));
        }
        if !std::mem::replace(&mut self.has_begun, true) {
            self.listener.begin(&self.wiring, &self.levels, period);
        }
        self.listener.take(at, &self.levels)
    }

    fn finish(self, lines: Vec<Line>, ending: Ending) -> Result<Played> {
        ensure!(
            self.has_begun,
            "the module's signals are declared but have no values: the file is probably cut short"
        );
        let is_unwired = |&(place, _): &(usize, Line)| {
            self.wires[place].is_none() && self.seen[place] == [true; 2]
        };
        let unwired = lines.into_iter().enumerate().filter(is_unwired);
        Ok(Played {
            unwired: unwired.map(|(_, line)| line.label).collect(),
            connections: self.wiring.connections,
            ending,
        })
    }
}

fn recorded(wiring: &Wiring) -> impl Iterator<Item = (Wire, &Line)> {
    wiring
        .connections
        .iter()
        .filter_map(|connection| match &connection.source {
            Source::Recorded(line) => Some((connection.wire, line)),
            Source::Tied(_) => None,
        })
}

/// The first `needed` lines must have logic levels.
fn probes(lines: &[Line], needed: usize) -> Vec<Probe> {
    let probe = |(place, line): (usize, &Line)| Probe {
        bit: line.bit,
        needed: place < needed,
    };
    lines.iter().enumerate().map(probe).collect()
}

/// Plays all of `file`, in constant memory.
pub fn play(file: impl Read, listener: &mut dyn Listener, options: &Options) -> Result<Played> {
    let recording = recording::open(file, options)?;
    let wiring = match listener.connect(&recording.signals, options) {
        Ok(wiring) => wiring,
        Err(error) => return play_unnamed(recording, listener, options).ok_or(error)?,
    };
    let mut lines: Vec<_> = recorded(&wiring).map(|(_, line)| line.clone()).collect();
    let needed = lines.len();
    ensure!(
        needed > 0,
        "every wire is tied, so there is nothing to play"
    );
    lines.extend_from_slice(&wiring.spare);

    let mut player = Player::new(listener, wiring, &lines, options.until);
    let ending = recording.changes.play(&probes(&lines, needed), |instant| {
        player.take(instant.time, instant.levels, instant.sampling.period())
    })?;
    player.finish(lines, ending)
}

/// Plays a recording whose names tell no bus. `None` unless its traffic shows one.
fn play_unnamed(
    recording: recording::Recording,
    listener: &mut dyn Listener,
    options: &Options,
) -> Option<Result<Played>> {
    let is_i2c = |bus: &Vec<Terminal>| bus.iter().any(|terminal| terminal.wire == Wire::Sda);
    let bus = listener
        .buses()
        .iter()
        .position(is_i2c)
        .filter(|_| options.map.is_empty())?;
    let lines = wiring::connect(&[Vec::new()], &recording.signals, options)
        .ok()?
        .spare;

    type Held = Vec<(Time, Vec<(usize, Level)>)>;
    let (mut listener, mut player, mut held) = (Some(listener), None, Held::new());
    let mut release = |held: &mut Held, player: &mut Option<_>, period| -> Result<_> {
        let changes: Vec<_> = held.iter().flat_map(|(_, levels)| levels.clone()).collect();
        let found = unnamed::find_i2c(&changes, lines.len()).zip(listener.take());
        let ([scl, sda], listener) = found.ok_or_else(|| anyhow!("no bus"))?;
        let connection = |wire, source| Connection {
            wire,
            source,
            mapped: false,
        };
        let connections = vec![
            connection(Wire::Scl, Source::Recorded(lines[scl].clone())),
            connection(Wire::Sda, Source::Recorded(lines[sda].clone())),
            connection(Wire::Rst, Source::Tied(Level::High)),
        ];
        let wiring = Wiring {
            bus,
            connections,
            spare: Vec::new(),
        };
        let player = player.insert(Player::new(listener, wiring, &lines, options.until));
        for (at, levels) in held.drain(..) {
            if player.take(at, &levels, period)?.is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    };
    let ending = recording.changes.play(&probes(&lines, 0), |instant| {
        let period = instant.sampling.period();
        if let Some(player) = &mut player {
            return Player::take(player, instant.time, instant.levels, period);
        }
        held.push((instant.time, instant.levels.to_vec()));
        match held.len() {
            LOOK_AHEAD => release(&mut held, &mut player, period),
            _ => Ok(ControlFlow::Continue(())),
        }
    });
    let ending = ending.and_then(|ending| match player {
        None => release(&mut held, &mut player, ending.sampling.period()).map(|_| ending),
        Some(_) => Ok(ending),
    });
    let player = player?;
    Some(ending.and_then(|ending| player.finish(lines, ending)))
}
