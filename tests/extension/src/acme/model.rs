//! The chip, for the simulator. It shares no constant with the driver.

use std::{boxed::Box, vec, vec::Vec};

use glcd_sim::model::{
    Connection, Controller, Layout, Lesson, Model, Monitor, OwnKind, Ram, Rng, SpiLimits,
};
use glcd_sim::{Cycle, Interface, Kind, Module, Register, Time};

use super::AcmeProfile;

const NO_SUCH_COMMAND: Kind = Kind::Own(&OwnKind::new(
    "no such command",
    "The ACME100's table of commands lacks this byte.",
));

impl From<&AcmeProfile> for Module {
    fn from(AcmeProfile(spec): &AcmeProfile) -> Self {
        let (width, height) = (spec.module.width.into(), spec.module.height.into());
        Self::new(width, height, Acme100).with_facts(&spec.module)
    }
}

#[derive(Debug)]
struct Acme100;

impl Controller for Acme100 {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::Spi]
    }

    fn connection(&self, _: &Module) -> Connection {
        Connection::Spi(SpiLimits {
            period: Time::from_ns(500),
            ..SpiLimits::NONE
        })
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_us(10)
    }

    fn power_up(&self, _: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(Chip {
            registers: REGISTERS.map(|(_, mask)| rng.byte() & mask),
            ram: Ram::junk(4, 60, rng),
        })
    }
}

/// Each register, with its bits.
const REGISTERS: [(Register, u8); 5] = [
    (Register::Column, 63),
    (Register::Page, 3),
    (Register::Own("mode"), 7),
    (Register::Volume, 31),
    (Register::Booster, 1),
];

struct Chip {
    ram: Ram,
    /// In the order of [`REGISTERS`].
    registers: [u8; 5],
}

impl Model for Chip {
    fn reset(&mut self) {
        self.registers = [0, 0, 0b010, 0, 0];
    }

    fn cycle(&mut self, _: usize, cycle: Cycle, monitor: &mut Monitor) {
        let [column, page, mode, contrast, pump] = &mut self.registers;
        match cycle {
            Cycle::Write(byte) => {
                let stored = self.ram.write((*page).into(), (*column).into(), byte);
                *column += u8::from(stored);
            }
            Cycle::Command(byte @ 0..=59) => *column = byte,
            Cycle::Command(byte @ 64..=67) => *page = byte - 64,
            Cycle::Command(byte @ 96..=103) => *mode = byte - 96,
            Cycle::Command(byte @ 128..=159) => *contrast = byte - 128,
            Cycle::Command(byte @ 160..=161) => *pump = byte - 160,
            _ => monitor.broken(NO_SUCH_COMMAND, monitor.finding()),
        }
    }

    fn dot(&self, _: usize, x: u32, y: u32) -> bool {
        let [_, _, mode, ..] = self.registers;
        mode & 0b011 == 0b001 && self.ram.dot(x as usize, y as usize) != (mode & 0b100 != 0)
    }

    fn is_asleep(&self) -> bool {
        let [_, _, mode, ..] = self.registers;
        mode & 0b010 != 0
    }

    fn ram(&self, _: usize) -> &Ram {
        &self.ram
    }

    fn ram_mut(&mut self, _: usize) -> &mut Ram {
        &mut self.ram
    }

    fn learn(&self, lesson: &mut dyn Lesson) {
        lesson.glass(Layout::new(60, 32));
        let contrast = lesson.sent_or(
            "contrast",
            Register::Volume,
            16,
            "If it is faint, raise it.",
        );
        lesson.put("acme.contrast", contrast);
        let is_triple = lesson.sent(Register::Booster) == Some(1);
        lesson.put("acme.pump", if is_triple { "triple" } else { "double" });
    }

    fn registers(&self) -> Vec<Register> {
        REGISTERS.map(|(register, _)| register).into()
    }

    fn register(&self, _: usize, wanted: Register) -> u8 {
        place(wanted).map_or(0, |place| self.registers[place])
    }

    fn set_register(&mut self, _: usize, wanted: Register, value: u8) {
        if let Some(place) = place(wanted) {
            self.registers[place] = value & REGISTERS[place].1;
        }
    }
}

fn place(wanted: Register) -> Option<usize> {
    REGISTERS
        .iter()
        .position(|&(register, _)| register == wanted)
}
