//! The 6800 and 8080 buses.

use super::{Cycles, Decoder, Read};
use crate::model::{Monitor, ParallelLimits, ParallelWiring, Selects, Stamp};
use crate::wire::{DATA, Pins};
use crate::{Cycle, Kind, Level, Time, Wire};

#[derive(Clone, Copy, PartialEq)]
enum Strobe {
    Write,
    Read,
}

pub(super) struct Parallel {
    /// The strobe of a 6800 bus. An 8080 bus has WR and RD instead.
    enable: Option<Wire>,
    command_high: bool,
    limits: ParallelLimits,
    register_select: Wire,
    /// CS, if it gates the strobe.
    gate: u32,
    /// For each chip, its select lines and those of them that must be high.
    chips: Vec<(u32, u32)>,
    /// Register select, R/W and the select lines.
    address_lines: u32,

    address_at: Stamp,
    data_at: Stamp,
    started_at: Stamp,
    ended_at: Stamp,
    /// The edge that the next change is measured from. Taken on use, so one strobe is one finding.
    address_held_from: Stamp,
    data_held_from: Stamp,
    address_moved: bool,
}

impl Parallel {
    pub fn new(enable: Option<Wire>, limits: ParallelLimits, wiring: &ParallelWiring) -> Self {
        let masks = |select: &Vec<(Wire, Level)>| {
            select.iter().fold((0, 0), |(lines, high), &(wire, level)| {
                (
                    lines | wire.bit(),
                    high | if level == Level::High { wire.bit() } else { 0 },
                )
            })
        };
        let (gate, chips) = match &wiring.selects {
            Selects::None => (0, vec![(0, 0)]),
            Selects::Gating => (Wire::Cs.bit(), vec![(0, 0)]),
            Selects::Addressed(chips) => (0, chips.iter().map(masks).collect()),
        };
        assert!(chips.len() <= 8, "a module has at most eight chips");
        let lines = wiring.register_select.bit() | enable.map_or(0, |_| Wire::Rw.bit());
        Self {
            enable,
            command_high: false,
            limits,
            register_select: wiring.register_select,
            gate,
            address_lines: chips.iter().fold(lines, |all, (lines, _)| all | lines),
            chips,
            address_at: None,
            data_at: None,
            started_at: None,
            ended_at: None,
            address_held_from: None,
            data_held_from: None,
            address_moved: false,
        }
    }

    pub fn with_command_high(mut self) -> Self {
        self.command_high = true;
        self
    }

    fn is_data(&self, pins: Pins) -> bool {
        pins.is_high(self.register_select) != self.command_high
    }

    fn strobe(&self, pins: Pins) -> Option<Strobe> {
        let (writing, reading) = if let Some(enable) = self.enable {
            let (e, rw) = (pins.is_high(enable), pins.is_high(Wire::Rw));
            (e && !rw, e && rw)
        } else {
            (!pins.is_high(Wire::Wr), !pins.is_high(Wire::Rd))
        };
        match (pins.high & self.gate == 0, writing, reading) {
            (true, _, true) => Some(Strobe::Read),
            (true, true, _) => Some(Strobe::Write),
            _ => None,
        }
    }

    fn start(&mut self, strobe: Strobe, pins: Pins, monitor: &mut Monitor) {
        let strobes = if self.enable.is_some() {
            0
        } else {
            Wire::Wr.bit() | Wire::Rd.bit()
        };
        monitor.defined(
            pins,
            self.address_lines | strobes | self.gate | Wire::Rst.bit(),
        );
        let selected = self.selected(pins).count_ones();
        if selected == 0 {
            monitor.warn(Kind::NoChipSelected, monitor.finding());
        } else {
            monitor.waited(
                Kind::AddressSetup,
                self.address_at,
                self.limits.address_setup,
            );
            monitor.waited(Kind::StrobeGap, self.ended_at, self.limits.gap);
            monitor.waited(Kind::CycleTime, self.started_at, self.limits.cycle);
        }
        match (selected, strobe) {
            (2.., Strobe::Read) => monitor.broken(Kind::Contention, monitor.finding()),
            (2.., Strobe::Write) => monitor.warn(Kind::SeveralChipsSelected, monitor.finding()),
            _ => {}
        }
        (self.started_at, self.address_moved) = (Some(monitor.now), false);
    }

    fn end(&mut self, strobe: Strobe, pins: Pins, monitor: &mut Monitor, cycles: &mut Cycles) {
        let (now, chips) = (Some(monitor.now), self.selected(pins));
        self.ended_at = now;
        if chips == 0 {
            return;
        }
        self.address_held_from = now;
        let is_data = self.is_data(pins);
        let cycle = match strobe {
            Strobe::Read => {
                monitor.pulse(Kind::StrobeWidth, self.started_at, self.limits.read_width);
                Cycle::read(is_data, 0)
            }
            Strobe::Write => {
                monitor.pulse(Kind::StrobeWidth, self.started_at, self.limits.write_width);
                monitor.defined(pins, DATA);
                monitor.waited(Kind::DataSetup, self.data_at, self.limits.data_setup);
                self.data_held_from = now;
                Cycle::written(is_data, pins.data(monitor.rng.byte()))
            }
        };
        cycles.push((chips, cycle));
    }
}

impl Decoder for Parallel {
    /// The strobe is taken to lie inside the other changes: no set-up or no hold, but the right byte.
    fn order(&self, new: Pins) -> [u32; 4] {
        let active_low = self.gate | Wire::Wr.bit() | Wire::Rd.bit();
        let active_high = Wire::E.bit() | Wire::E1.bit() | Wire::E2.bit();
        let strobes = active_low | active_high;
        let ending = active_low & new.high | active_high & !new.high;
        [ending, !strobes, strobes, 0]
    }

    fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor, cycles: &mut Cycles) {
        let (changed, now) = (old.changes(new), Some(monitor.now));
        if changed & DATA != 0 {
            monitor.waited(
                Kind::DataHold,
                self.data_held_from.take(),
                self.limits.data_hold,
            );
            self.data_at = now;
        }
        let address_changed = changed & self.address_lines != 0;
        if address_changed {
            monitor.waited(
                Kind::AddressHold,
                self.address_held_from.take(),
                self.limits.address_hold,
            );
            self.address_at = now;
        }
        match (self.strobe(old), self.strobe(new)) {
            (None, Some(strobe)) => self.start(strobe, new, monitor),
            (Some(strobe), None) => self.end(strobe, old, monitor, cycles),
            (Some(was), Some(is)) if address_changed || was != is => {
                let matters = self.selected(old) | self.selected(new) != 0;
                if matters && !std::mem::replace(&mut self.address_moved, true) {
                    monitor.broken(Kind::AddressChangeInStrobe, monitor.finding());
                }
            }
            _ => {}
        }
    }

    fn selected(&self, pins: Pins) -> u8 {
        let listens = |&(lines, high): &(u32, u32)| pins.high & (lines | self.gate) == high;
        self.chips
            .iter()
            .rev()
            .fold(0, |chips, chip| chips << 1 | u8::from(listens(chip)))
    }

    fn read(&self, pins: Pins) -> Option<Read> {
        (self.strobe(pins)? == Strobe::Read).then(|| Read {
            chips: self.selected(pins),
            is_data: self.is_data(pins),
            since: self.started_at,
            access_time: self.limits.access,
        })
    }

    fn release_time(&self) -> Time {
        self.limits.release
    }
}
