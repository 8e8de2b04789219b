//! Which signal of a recording drives which wire of the module.

mod channel;
mod names;
#[cfg(test)]
mod tests;
pub mod unnamed;

use std::fmt;
use std::str::FromStr;

use anyhow::{Result, anyhow, bail, ensure};
use glcd_sim::{Level, Wire};

use crate::Options;
use crate::recording::{Signal, split_range};
pub use channel::Line;
use channel::{Channel, MAX_LINES};
use names::{Certainty, Name};

/// How many signals a message lists.
const MAX_LISTED: usize = 80;
/// How many signals of one name are compared, and how many spare ones are offered.
const MAX_COMPARED: usize = 100;

/// Which signal is on a wire, or that it is tied: `E=D3`, `DB=port[15:8]` or `CS=low`.
#[derive(Clone, Debug)]
pub struct Rule {
    wire: String,
    signal: String,
}

impl FromStr for Rule {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text
            .split_once('=')
            .map(|(wire, signal)| (wire.trim(), signal.trim()))
        {
            Some((wire, signal)) if !wire.is_empty() && !signal.is_empty() => Ok(Self {
                wire: wire.into(),
                signal: signal.into(),
            }),
            _ => Err("expected WIRE=SIGNAL, such as E=D3"),
        }
    }
}

/// An input of the module.
#[derive(Clone, Copy)]
pub struct Terminal {
    pub wire: Wire,
    /// What the module's sheet calls it.
    pub label: Option<&'static str>,
}

impl Terminal {
    /// A three-wire bus borrows pins of the parallel one, and boards print those names.
    pub fn on_parallel_pin(wire: Wire) -> Self {
        let label = match wire {
            Wire::Cs => Some("RS"),
            Wire::Si => Some("RW"),
            Wire::Scl => Some("E"),
            _ => None,
        };
        Self { wire, label }
    }
}

/// What drives a wire.
#[derive(Clone)]
pub enum Source {
    Recorded(Line),
    Tied(Level),
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Recorded(line) => f.write_str(&line.label),
            Self::Tied(Level::High) => f.write_str("high"),
            Self::Tied(_) => f.write_str("low"),
        }
    }
}

/// How one wire is driven.
pub struct Connection {
    pub wire: Wire,
    pub source: Source,
    /// `--map` gave it. If not, it was found by name, or tied for want of a signal.
    pub mapped: bool,
}

/// A recording, connected to a module.
pub struct Wiring {
    /// Which of the buses offered.
    pub bus: usize,
    pub connections: Vec<Connection>,
    /// One-bit signals that are on no wire.
    pub spare: Vec<Line>,
}

/// Finds a source for each terminal of one of `buses`: by the rules first, then by name.
///
/// Of the buses that have every wire that the rules name, it is the one with the most signals.
/// Among equals it is one that lacks none, or the first.
pub fn connect(buses: &[Vec<Terminal>], signals: &[Signal], options: &Options) -> Result<Wiring> {
    let channels = Channel::all(signals);
    let attempts = buses.iter().enumerate().map(|(bus, terminals)| {
        let mut board = Board {
            terminals,
            channels: &channels,
            scope: options.scope.as_deref(),
            mapped: Vec::new(),
        };
        let wiring = board.connect(&options.map).map(|connections| Wiring {
            bus,
            spare: board.spare(&connections),
            connections,
        });
        let has_wire = |rule: &Rule| board.wires_called(&rule.wire).is_ok();
        (
            (options.map.iter().all(has_wire), board.signals_found()),
            wiring,
        )
    });
    attempts
        .rev()
        .max_by_key(|(found, wiring)| (*found, wiring.is_ok()))
        .map_or_else(
            || Err(anyhow!("the module has no bus")),
            |(_, wiring)| wiring,
        )
        .map_err(|error| anyhow!("{error}\nSignals found: {}", list(&channels)))
}

struct Board<'a, 'b> {
    terminals: &'b [Terminal],
    channels: &'b [Channel<'a>],
    scope: Option<&'b str>,
    /// What the rules settled.
    mapped: Vec<(Wire, Source)>,
}

impl<'a, 'b> Board<'a, 'b> {
    fn connect(&mut self, rules: &[Rule]) -> Result<Vec<Connection>> {
        if let Some(scope) = self.scope {
            ensure!(
                self.in_scope().next().is_some(),
                "there is no signal in a scope named {scope}"
            );
        }
        for rule in rules {
            self.follow(rule)
                .map_err(|error| anyhow!("--map {}={}: {error}", rule.wire, rule.signal))?;
        }
        let mut sources = Vec::new();
        for &terminal in self.terminals {
            sources.push((terminal, self.source(terminal)?));
        }
        let sourceless = sources.iter().filter(|(_, source)| source.is_none());
        let sourceless: Vec<_> = sourceless.map(|(terminal, _)| terminal.wire).collect();
        let usual_tie = self.usual_tie(&sourceless).map(Source::Tied);

        let (mut found, mut missing) = (Vec::new(), Vec::new());
        for (terminal, source) in sources {
            match source.or(usual_tie.clone()) {
                Some(source) => found.push(Connection {
                    wire: terminal.wire,
                    source,
                    mapped: self.is_mapped(terminal.wire),
                }),
                None => missing.push(terminal.wire.name()),
            }
        }
        if let Some(first) = missing.first() {
            bail!(
                "no signal for {}: name one with --map {first}=SIGNAL, or, for a wire that is tied, --map {first}=low or {first}=high",
                missing.join(", ")
            );
        }
        Ok(found)
    }

    /// The level of `wires`, if they are those that boards leave out on this bus: the select of a
    /// three-wire bus, or the low half of the data bus of a chip with no select and a 4-bit mode.
    fn usual_tie(&self, wires: &[Wire]) -> Option<Level> {
        let lacks = |wires: &[Wire]| self.present(wires).is_empty();
        if wires == [Wire::Cs] && lacks(&[Wire::A0, Wire::Rs]) {
            Some(Level::High)
        } else if wires == &Wire::DATA[..4] && lacks(&[Wire::Cs]) && lacks(&Wire::SELECTS) {
            Some(Level::Low)
        } else {
            None
        }
    }

    fn is_mapped(&self, wire: Wire) -> bool {
        self.mapped.iter().any(|(mapped, _)| *mapped == wire)
    }

    /// How many wires have a rule or a signal, if only an ambiguous one.
    fn signals_found(&self) -> usize {
        let is_found = |terminal: &&Terminal| {
            self.is_mapped(terminal.wire)
                || !matches!(self.source(**terminal), Ok(None | Some(Source::Tied(_))))
        };
        self.terminals.iter().filter(is_found).count()
    }

    fn spare(&self, connections: &[Connection]) -> Vec<Line> {
        let is_wired = |line: &Line| {
            let drives = |connection: &Connection| matches!(&connection.source, Source::Recorded(taken) if taken.bit == line.bit);
            connections.iter().any(drives)
        };
        self.in_scope()
            .filter(|channel| channel.width() == 1)
            .filter_map(|channel| channel.lines(channel.span())?.pop())
            .filter(|line| !is_wired(line))
            .take(MAX_COMPARED)
            .collect()
    }

    fn in_scope(&self) -> impl Iterator<Item = &'b Channel<'a>> {
        self.channels
            .iter()
            .filter(|channel| self.scope.is_none_or(|scope| channel.is_in(scope)))
    }

    fn follow(&mut self, rule: &Rule) -> Result<()> {
        let wires = self.wires_called(&rule.wire)?;
        let sources = match (
            match self.lines_called(&rule.signal)? {
                None => self.numbered_lines(&rule.signal)?,
                lines => lines,
            },
            rule.signal.to_ascii_lowercase().as_str(),
        ) {
            (Some(lines), _) => lines.into_iter().map(Source::Recorded).collect(),
            (None, "low") => vec![Source::Tied(Level::Low); wires.len()],
            (None, "high") => vec![Source::Tied(Level::High); wires.len()],
            (None, _) => {
                bail!("the recording has no such signal (to tie a wire, write low or high)")
            }
        };
        ensure!(
            sources.len() == wires.len(),
            "the signal must be {} wide: pick its bits, as in port[3] or port[15:8]",
            match wires.len() {
                1 => "1 bit".into(),
                bits => format!("{bits} bits"),
            }
        );
        for (wire, source) in wires.into_iter().zip(sources) {
            ensure!(!self.is_mapped(wire), "{} is mapped twice", wire.name());
            self.mapped.push((wire, source));
        }
        Ok(())
    }

    /// The wire, or the bus from its lowest wire, on the left of a rule.
    fn wires_called(&self, text: &str) -> Result<Vec<Wire>> {
        let name = Name::new(text);
        let called = |terminal: &&Terminal| name.of_wire(terminal.wire, terminal.label).is_some();
        let mut wires: Vec<_> = self
            .terminals
            .iter()
            .filter(called)
            .map(|terminal| terminal.wire)
            .take(1)
            .collect();
        if wires.is_empty() && name.of_data_bus().is_some() {
            wires = self.present(&Wire::DATA);
        } else if wires.is_empty() && name.of_selects().is_some() {
            wires = self.present(&Wire::SELECTS);
        }
        let all = self.terminals.iter().map(|terminal| terminal.wire.name());
        ensure!(
            !wires.is_empty(),
            "the module has no wire {text}, only {}",
            list(all)
        );
        Ok(wires)
    }

    fn present(&self, wires: &[Wire]) -> Vec<Wire> {
        wires
            .iter()
            .copied()
            .filter(|&wire| self.terminals.iter().any(|terminal| terminal.wire == wire))
            .collect()
    }

    /// The bits on the right of a rule, lowest first. A rule may reach outside the scope.
    fn lines_called(&self, text: &str) -> Result<Option<Vec<Line>>> {
        let slice = split_range(text).map(|(name, (left, right))| (name, Some((right, left))));
        for is_called in [Channel::is_called, Channel::is_called_like] {
            for (name, span) in [(text, None)].into_iter().chain(slice) {
                let lines = |channel: &Channel<'a>| {
                    is_called(channel, name)
                        .then(|| channel.lines(span.unwrap_or(channel.span())))?
                };
                let mut candidates: Vec<_> = self
                    .in_scope()
                    .filter_map(lines)
                    .take(MAX_COMPARED)
                    .collect();
                if candidates.is_empty() {
                    candidates = self
                        .channels
                        .iter()
                        .filter_map(lines)
                        .take(MAX_COMPARED)
                        .collect();
                }
                if !candidates.is_empty() {
                    return one_of(candidates).map_err(|rivals| {
                        anyhow!("that could be {rivals}: write the name with its scope")
                    });
                }
            }
        }
        Ok(None)
    }

    /// The one-bit channels that a range stands for, lowest first: `D[7:0]` for D0 to D7.
    fn numbered_lines(&self, text: &str) -> Result<Option<Vec<Line>>> {
        let Some((stem, (left, right))) = split_range(text) else {
            return Ok(None);
        };
        let mut lines = Vec::new();
        for number in (left.min(right)..=left.max(right)).take(MAX_LINES) {
            let Some(found) = self.lines_called(&format!("{stem}{number}"))? else {
                return Ok(None);
            };
            lines.extend(found);
        }
        if left < right {
            lines.reverse();
        }
        Ok(Some(lines))
    }

    fn source(&self, terminal: Terminal) -> Result<Option<Source>> {
        if let Some((_, source)) = self.mapped.iter().find(|(wire, _)| *wire == terminal.wire) {
            return Ok(Some(source.clone()));
        }
        let is_free = |line: &Line| {
            !self
                .mapped
                .iter()
                .any(|(_, source)| matches!(source, Source::Recorded(taken) if taken == line))
        };
        let matches: Vec<_> = self
            .in_scope()
            .filter_map(|channel| recognise(channel, terminal))
            .filter(|(_, line)| is_free(line))
            .collect();
        let best = matches.iter().map(|(certainty, _)| *certainty).max();
        let candidates = matches
            .into_iter()
            .filter(|(certainty, _)| Some(*certainty) == best)
            .map(|(_, line)| vec![line])
            .collect();
        let name = terminal.wire.name();
        let lines = one_of(candidates).map_err(|rivals| anyhow!("{name} is ambiguous: it could be {rivals}; choose with --map {name}=SIGNAL or --scope"))?;
        Ok(lines
            .and_then(|mut lines| lines.pop())
            .map(Source::Recorded)
            .or(match terminal.wire {
                Wire::Rw => Some(Source::Tied(Level::Low)),
                Wire::Rst | Wire::Rd => Some(Source::Tied(Level::High)),
                _ => None,
            }))
    }
}

/// The bit of `channel` that its name offers for `terminal`.
fn recognise(channel: &Channel, terminal: Terminal) -> Option<(Certainty, Line)> {
    let place_in = |bus: &[Wire]| bus.iter().position(|&wire| wire == terminal.wire);
    let (certainty, place) = match channel.width() {
        1 => (channel.name.of_wire(terminal.wire, terminal.label)?, 0),
        2..=4 => (channel.name.of_selects()?, place_in(&Wire::SELECTS)?),
        8 => (channel.name.of_data_bus()?, place_in(&Wire::DATA)?),
        _ => return None,
    };
    Some((
        certainty,
        channel.lines(channel.span())?.into_iter().nth(place)?,
    ))
}

/// The candidate, if all are the same bits under several names; else their names.
fn one_of(candidates: Vec<Vec<Line>>) -> Result<Option<Vec<Line>>, String> {
    let same = |pair: &[Vec<Line>]| {
        pair[0]
            .iter()
            .map(|line| line.bit)
            .eq(pair[1].iter().map(|line| line.bit))
    };
    if candidates.windows(2).all(same) {
        Ok(candidates.into_iter().next())
    } else {
        Err(list(candidates.iter().map(|lines| &lines[0].label)))
    }
}

fn list(items: impl IntoIterator<Item: fmt::Display>) -> String {
    let mut items = items.into_iter();
    let shown: Vec<_> = items
        .by_ref()
        .take(MAX_LISTED)
        .map(|item| item.to_string())
        .collect();
    match (shown.len(), items.count()) {
        (0, _) => "none".into(),
        (_, 0) => shown.join(", "),
        (_, more) => format!("{} and {more} more", shown.join(", ")),
    }
}
