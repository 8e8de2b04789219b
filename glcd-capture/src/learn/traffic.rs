//! What firmware did to a module, whether it was recorded or read from code.

use std::fmt;

use glcd_sim::{Cycle, Interface, Time};

/// One thing that the module's pins saw.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Event {
    /// RST fell.
    Reset,
    /// RST rose.
    Released,
    /// The select lines of a parallel bus changed. Bit 0 is the level of the first.
    Selects(u8),
    /// A cycle, with the chip that took it.
    Cycle(u8, Cycle),
}

/// The events, and what else the wires or the code show.
#[derive(Clone, Default)]
pub struct Traffic {
    pub events: Vec<(Time, Event)>,
    pub is_recording: bool,
    pub bus: Option<Interface>,
    pub i2c_address: Option<u8>,
    /// How many select lines were recorded.
    pub select_lines: usize,
    /// The first commands of each function that the code may draw with.
    pub drawing: Vec<Vec<u8>>,
}

impl Traffic {
    /// How many of the events a chip is chosen by. Only its own draft goes through the rest.
    pub fn judged(&self) -> usize {
        let events = self.events.iter().enumerate().take(20_000);
        let mut commands =
            events.filter(|(_, (_, event))| matches!(event, Event::Cycle(_, Cycle::Command(_))));
        commands.nth(800).map_or(20_000, |(place, _)| place)
    }
}

/// Shows bytes as `A2 81 11`.
pub struct Hex<'a>(pub &'a [u8]);

impl fmt::Display for Hex<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bytes: Vec<_> = self.0.iter().map(|byte| format!("{byte:02X}")).collect();
        f.write_str(&bytes.join(" "))
    }
}
