//! Where operations are carried out: on a bridge, on Linux's devices, or in the simulator.

mod bridge;
#[cfg(target_os = "linux")]
mod linux;
mod simulated;

use std::time::Duration;

use glcd_core::bus::Interface;

pub use bridge::Bridge;
#[cfg(target_os = "linux")]
pub use linux::Linux;
pub use simulated::Simulated;

use crate::error::Result;

pub trait Transport {
    /// Carries out encoded operations that take about `duration`, and returns the last sample.
    fn run(&mut self, ops: &[u8], duration: Duration) -> Result<u8>;

    /// What kind of link it is, for a report.
    fn name(&self) -> &'static str;

    /// The last note, from this run or an earlier one.
    fn last_note(&self) -> u32;

    fn makes(&self, _bus: Interface) -> bool {
        true
    }

    /// The pin that a line is on, for people. `None` if it has none.
    fn place(&self, line: u8) -> Option<String> {
        Some(format!("GP{line}"))
    }
}
