//! A module's KS0108s side by side, and the time that each stays busy.

use super::chip::{Chip, Effect};
use super::{BUSY_CYCLES, Ks0108, Placement};
use crate::model::{Answer, BusyTimer, Lesson, Model, Monitor, Ram, Rng};
use crate::{Cycle, Kind, Millivolts, Module, Register};

const STATUS_BUSY: u8 = 1 << 7;
const STATUS_OFF: u8 = 1 << 5;
const STATUS_RESET: u8 = 1 << 4;

pub(super) struct Row {
    chips: Vec<Chip>,
    busy: Vec<BusyTimer>,
    placements: Vec<Placement>,
    height: u32,
    vo: Option<Millivolts>,
}

impl Row {
    pub fn new(built: &Ks0108, module: &Module, rng: &mut Rng) -> Self {
        let timer = BusyTimer::new(module.oscillator().unwrap_or(super::SLOWEST));
        Self {
            chips: built.placements.iter().map(|_| Chip::new(rng)).collect(),
            busy: vec![timer; built.placements.len()],
            placements: built.placements.clone(),
            height: module.size().1,
            vo: module.fed_v0(),
        }
    }
}

impl Model for Row {
    fn reset(&mut self) {
        self.chips.iter_mut().for_each(Chip::reset);
        self.busy.iter_mut().for_each(BusyTimer::clear);
    }

    fn cycle(&mut self, index: usize, cycle: Cycle, monitor: &mut Monitor) {
        let (chip, busy) = (&mut self.chips[index], &mut self.busy[index]);
        let finding = monitor.finding().on_chip(index);
        if let Cycle::Status(status) = cycle {
            if status & STATUS_BUSY == 0 {
                busy.clear();
            }
            return monitor.explain(match status {
                _ if status & STATUS_RESET != 0 => "in reset",
                _ if status & STATUS_BUSY != 0 => "busy",
                _ => "ready",
            });
        }
        if monitor.in_reset() {
            monitor.broken(Kind::ReadWhileBusy, finding);
            return monitor.explain("lost: in reset");
        }
        if !busy.takes(index, cycle, monitor) {
            return;
        }
        busy.start(BUSY_CYCLES.into(), monitor);

        let was_on = chip.on;
        let effect = chip.execute(cycle);
        monitor.explain(effect);
        if let (Cycle::Command(byte), Effect::Nothing) = (cycle, effect) {
            monitor.warn(Kind::UnknownCommand, finding.for_command(byte));
        }
        let place = &self.placements[index];
        let rows = self.height.saturating_sub(place.top).min(64);
        if !was_on && chip.shows_junk(place.columns, rows) {
            monitor.warn(Kind::JunkVisible, finding);
        }
    }

    fn answer(&self, chip: usize, is_data: bool, monitor: &Monitor) -> Option<Answer> {
        let until = self.busy[chip].until(monitor);
        let flag = |set: bool, bit: u8| if set { bit } else { 0 };
        let status = flag(until.is_some(), STATUS_BUSY)
            | flag(!self.chips[chip].on, STATUS_OFF)
            | flag(monitor.in_reset(), STATUS_RESET);
        let byte = if is_data {
            self.chips[chip].output_register
        } else {
            status
        };
        Some(Answer { byte, until })
    }

    fn dot(&self, chip: usize, x: u32, y: u32) -> bool {
        let place = &self.placements[chip];
        let (column, row) = (x.wrapping_sub(place.left), y.wrapping_sub(place.top));
        column < place.columns && row < 64 && self.chips[chip].dot(column, row)
    }

    fn is_asleep(&self) -> bool {
        self.chips.iter().all(|chip| !chip.on)
    }

    fn ram(&self, chip: usize) -> &Ram {
        &self.chips[chip].ram
    }

    fn ram_mut(&mut self, chip: usize) -> &mut Ram {
        &mut self.chips[chip].ram
    }

    fn registers(&self) -> Vec<Register> {
        vec![
            Register::DisplayOn,
            Register::StartLine,
            Register::Page,
            Register::Column,
        ]
    }

    fn register(&self, chip: usize, register: Register) -> u8 {
        self.chips[chip].register(register).unwrap_or(0)
    }

    fn set_register(&mut self, chip: usize, register: Register, value: u8) {
        self.chips[chip].set_register(register, value);
    }

    fn assume_started(&mut self) {
        self.chips.iter_mut().for_each(Chip::assume_started);
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        super::learn::learn(lesson);
    }

    fn diagnose(&self, monitor: &mut Monitor) {
        for (index, _) in self.chips.iter().enumerate().filter(|(_, chip)| !chip.on) {
            monitor.warn(Kind::DisplayOff, monitor.finding().on_chip(index));
        }
    }

    fn v0(&self) -> Option<Millivolts> {
        self.vo
    }
}
