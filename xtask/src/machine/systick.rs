//! A Cortex-M's SysTick timer, as far as a delay uses it: load, start, poll for the wrap.

use anyhow::{Result, ensure};

use super::clock::Clock;
use super::registers::Registers;
use crate::panel::Picoseconds;

pub const SYST_CSR: u32 = 0xe000_e010;
const SYST_RVR: u32 = 0xe000_e014;
const ENABLE: u32 = 1;
const CORE_CLOCK: u32 = 1 << 2;
const COUNTFLAG: u32 = 1 << 16;

#[derive(Default)]
pub struct SysTick {
    control: u32,
    wraps_at: Option<Picoseconds>,
}

impl SysTick {
    pub fn store_control(
        &mut self,
        control: u32,
        registers: &Registers,
        clock: &Clock,
    ) -> Result<()> {
        let running = control & ENABLE != 0;
        ensure!(
            !running || control & CORE_CLOCK != 0,
            "SysTick's external clock is not modelled"
        );
        let wait = u64::from(registers.get(SYST_RVR) + 1) * clock.cycle();
        self.control = control & !COUNTFLAG;
        self.wraps_at = running.then_some(clock.now() + wait);
        Ok(())
    }

    pub fn load_control(&mut self, clock: &mut Clock) -> u32 {
        let Some(wrap) = self.wraps_at else {
            return self.control;
        };
        clock.stall_until(wrap);
        self.control | COUNTFLAG
    }
}
