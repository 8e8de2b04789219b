//! Joins a bus decoder to a model, and watches the reset pin.

use crate::decoder::{self, Cycles, Decoder, Sda};
use crate::model::{Answer, Model, Monitor, Stamp};
use crate::wire::Pins;
use crate::{Cycle, Kind, Module, Time, Wire};

/// A read in progress.
#[derive(Clone, Copy, Debug)]
pub(super) struct Output {
    pub answer: Answer,
    pub since: Stamp,
    /// From the start of the strobe to valid data.
    pub access_time: Time,
}

impl Output {
    pub fn valid_from(&self) -> Time {
        self.since
            .map_or(Time::ZERO, |since| since + self.access_time)
    }
}

/// A module's chips, seen from its connector.
pub(super) struct Chips {
    pub model: Box<dyn Model>,
    pub decoder: Box<dyn Decoder>,
    pub count: usize,
    /// A bit for each chip that works.
    pub alive: u8,
    /// How long they ignore the bus after power comes.
    pub power_up: Time,
    pub has_sda_output: bool,
    pub read_ended_at: Stamp,
    reset_pulse: Time,
    cycles: Cycles,
}

/// The numbers of the chips in a set.
pub(super) fn each(chips: u8) -> impl Iterator<Item = usize> {
    (0..8 - chips.leading_zeros() as usize).filter(move |chip| chips >> chip & 1 == 1)
}

impl Chips {
    pub fn power_up(module: &Module, monitor: &mut Monitor) -> Self {
        (monitor.reset_began_at, monitor.reset_ended_at) = (None, None);
        monitor.powered_at = monitor.now;
        let mut model = module.controller.power_up(module, &mut monitor.rng);
        if !module.has_reset_wire || monitor.is_recording() {
            model.reset();
        }
        let count = module.chips();
        Self {
            model,
            decoder: decoder::of(module),
            count,
            alive: ((1u16 << count) - 1) as u8,
            power_up: Time::ZERO,
            has_sda_output: true,
            read_ended_at: None,
            reset_pulse: module.controller.reset_pulse(module),
            cycles: Vec::new(),
        }
    }

    pub fn assume_started(&mut self) {
        self.model.reset();
        (0..self.count).for_each(|chip| self.model.ram_mut(chip).clear());
        self.model.assume_started();
        self.decoder.join_midstream();
    }

    /// Takes levels as having always been there.
    pub fn settle(&mut self, pins: Pins, monitor: &mut Monitor) {
        monitor.in_reset = !pins.is_high(Wire::Rst);
        if monitor.in_reset {
            self.model.reset();
        }
    }

    #[inline]
    pub fn change(&mut self, old: Pins, new: Pins, monitor: &mut Monitor) {
        if old.is_high(Wire::Rst) != new.is_high(Wire::Rst) {
            self.reset_changed(new, monitor);
        }
        self.decoder.change(old, new, monitor, &mut self.cycles);
        if self.cycles.is_empty() {
            return;
        }
        let mut cycles = std::mem::take(&mut self.cycles);
        for (chips, cycle) in cycles.drain(..) {
            each(chips & self.alive).for_each(|chip| self.deliver(chip, cycle, old, monitor));
        }
        self.cycles = cycles;
    }

    fn reset_changed(&mut self, pins: Pins, monitor: &mut Monitor) {
        monitor.in_reset = !pins.is_high(Wire::Rst);
        if monitor.in_reset {
            monitor.reset_began_at = Some(monitor.now);
        } else {
            monitor.waited(Kind::ResetPulse, monitor.reset_began_at, self.reset_pulse);
            monitor.reset_ended_at = Some(monitor.now);
        }
        self.model.reset_changed(monitor);
        self.settle(pins, monitor);
        self.decoder.restart();
    }

    /// By the host's doing, or the board's own.
    #[inline]
    fn is_in_reset(&self, monitor: &Monitor) -> bool {
        monitor.in_reset || monitor.now < monitor.powered_at + self.power_up
    }

    fn deliver(&mut self, chip: usize, mut cycle: Cycle, pins: Pins, monitor: &mut Monitor) {
        let is_read = matches!(cycle, Cycle::Read(_) | Cycle::Status(_));
        if is_read {
            let is_data = matches!(cycle, Cycle::Read(_));
            let Some(Answer { mut byte, .. }) = self.model.answer(chip, is_data, monitor) else {
                return;
            };
            if !is_data && monitor.is_recording() && pins.undefined & Wire::Db7.bit() == 0 {
                byte = pins.data(byte);
            }
            (cycle, self.read_ended_at) = (Cycle::read(is_data, byte), Some(monitor.now));
        }
        monitor.access(chip, cycle);
        if self.is_in_reset(monitor) && !is_read {
            let chip = (self.count > 1).then_some(chip);
            monitor.broken(
                Kind::WriteInReset,
                crate::Finding {
                    chip,
                    ..monitor.finding()
                },
            );
            return monitor.explain("lost: in reset");
        }
        self.model.cycle(chip, cycle, monitor);
    }

    #[inline]
    pub fn output(&self, pins: Pins, monitor: &Monitor) -> Option<Output> {
        let read = self.decoder.read(pins)?;
        let answer = each(read.chips & self.alive)
            .filter_map(|chip| self.model.answer(chip, read.is_data, monitor))
            .reduce(|one, other| Answer {
                byte: one.byte & other.byte,
                ..one
            })?;
        Some(Output {
            answer,
            since: read.since,
            access_time: read.access_time,
        })
    }

    pub fn pulls_sda_low(&self, monitor: &Monitor) -> bool {
        match self.decoder.sda() {
            _ if self.alive == 0 || !self.has_sda_output || self.is_in_reset(monitor) => false,
            Sda::Released => false,
            Sda::Acknowledge => true,
            Sda::Bit { is_data, bit } => {
                let answer = self.model.answer(0, is_data, monitor);
                answer.is_some_and(|answer| answer.byte >> bit & 1 == 0)
            }
        }
    }
}
