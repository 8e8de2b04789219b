//! Runs an image on an emulated core, in a child process, while this side plays the
//! peripherals. `emulators/link.h` describes what passes between the two.

pub mod compile;
mod link;

use std::process::Command;

use anyhow::Result;
use glcd_sim::Module;

use crate::elf::Firmware;
use crate::panel::Panel;
use crate::shell;
use link::{Link, Message};

/// Time as the core counts it: instructions on Cortex-M, cycles on AVR.
pub type Ticks = u64;

/// Far more than any image here needs; it only stops one that hangs.
const TIME_LIMIT: Ticks = 200_000_000;

/// A processor, with what its emulator must know.
pub enum Core {
    CortexM {
        model: &'static str,
        entry: u32,
        stack: u32,
        ram_bytes: u32,
    },
    Avr {
        mcu: &'static str,
        stores: Vec<u32>,
        loads: Vec<u32>,
    },
}

impl Core {
    /// A Cortex-M that starts as the vector table at the head of `code` says.
    pub fn cortex_m_from_vectors(model: &'static str, code: &[u8], ram_bytes: u32) -> Self {
        let word = |at: usize| u32::from_le_bytes([0, 1, 2, 3].map(|i| code[at + i]));
        Self::CortexM {
            model,
            stack: word(0),
            entry: word(4),
            ram_bytes,
        }
    }
}

/// Everything around the core, with a display on its pins.
pub trait Machine {
    fn core(&self, firmware: &Firmware) -> Core;

    /// The register that benchmarks write their span numbers to.
    fn marker(&self) -> Option<u32> {
        None
    }

    fn store(&mut self, time: Ticks, address: u32, value: u32) -> Result<()>;

    fn load(&mut self, time: Ticks, address: u32) -> Result<u32>;

    /// Puts another module on the same pins, if this board can take one.
    fn fit(&mut self, _module: Module) {}

    fn panel(&mut self) -> &mut Panel;
}

/// Why a run came to a halt.
pub enum Stop {
    Mark(Mark),
    Asleep { stack_bytes: u64 },
}

/// A store to the marker, with what the core did since the one before.
#[derive(Default)]
pub struct Mark {
    pub value: u32,
    pub time: Ticks,
    /// What each executed instruction cost in all, by address.
    pub costs: Vec<(u32, Ticks)>,
    pub stack_bytes: u64,
    /// The most that the stack has held since reset.
    pub deepest_stack_bytes: u64,
}

/// A running image.
pub struct Emulator<'a> {
    machine: &'a mut dyn Machine,
    link: Link,
}

impl<'a> Emulator<'a> {
    pub fn start(firmware: &Firmware, machine: &'a mut dyn Machine) -> Result<Self> {
        let hex = |number: u32| format!("{number:x}");
        let (program, arguments) = match machine.core(firmware) {
            Core::CortexM {
                model,
                entry,
                stack,
                ram_bytes,
            } => (
                compile::cortex_m()?,
                vec![model.to_owned(), hex(entry), hex(stack), hex(ram_bytes)],
            ),
            Core::Avr { mcu, stores, loads } => {
                let mut arguments = vec![mcu.to_owned()];
                arguments.extend(stores.iter().map(|address| format!("w{address:x}")));
                arguments.extend(loads.iter().map(|address| format!("r{address:x}")));
                (compile::avr()?, arguments)
            }
        };
        let flash = firmware.path.with_extension("bin");
        shell::write(&flash, &firmware.flash)?;
        let link = Link::spawn(
            Command::new(program)
                .arg(flash)
                .args([firmware.flash_base, machine.marker().unwrap_or(0)].map(hex))
                .arg(format!("{TIME_LIMIT:x}"))
                .args(arguments),
        )?;
        Ok(Self { machine, link })
    }

    /// Runs to the next store to the marker, or until the core sleeps.
    pub fn run(&mut self) -> Result<Stop> {
        let mut mark = Mark::default();
        loop {
            match self.link.receive()? {
                Message::Store {
                    time,
                    address,
                    value,
                } if Some(address) == self.machine.marker() => {
                    return Ok(Stop::Mark(Mark {
                        value,
                        time,
                        ..mark
                    }));
                }
                Message::Store {
                    time,
                    address,
                    value,
                } => self.machine.store(time, address, value)?,
                Message::Load { time, address } => {
                    self.link.answer_load(self.machine.load(time, address)?)?
                }
                Message::Cost { address, cost } => mark.costs.push((address, cost)),
                Message::Stack { bytes, deepest } => {
                    (mark.stack_bytes, mark.deepest_stack_bytes) = (bytes, deepest)
                }
                Message::Sleep { stack_bytes } => return Ok(Stop::Asleep { stack_bytes }),
            }
        }
    }

    pub fn fit(&mut self, module: Module) {
        self.machine.fit(module);
    }

    pub fn panel(&mut self) -> &mut Panel {
        self.machine.panel()
    }
}
