//! The Pico's control loop keeps time while its display is updated.

#[path = "../../../examples/pico/src/bin/control-loop/heater.rs"]
mod heater;

use anyhow::{Result, ensure};
use glcd_sim::Glass;

use super::check::write_only_panel;
use super::{GDM12864A, wiring};
use crate::elf::Firmware;
use crate::outside::{pins::Pins, rp2040js};
use crate::panel::{Picoseconds, check_limits, check_picture};
use heater::{Heater, STEP_US, STEPS};

const MICROSECOND: Picoseconds = 1_000_000;
/// The timer that paces the loop counts whole microseconds.
const MOST_JITTER: Picoseconds = 2 * MICROSECOND;

/// What the example promises of its busiest step.
const MOST_BUSY_PERCENT: u64 = 60;

pub fn check(firmware: &Firmware) -> Result<()> {
    let mut heater = Heater::COLD;
    (0..STEPS).for_each(|_| heater.step());
    let mut expected = Glass::blank(128, 64);
    let Ok(()) = heater.draw(&mut expected);

    let pins = &mut Pins::new(wiring::pico(GDM12864A, false), write_only_panel(GDM12864A)?);
    rp2040js::run(firmware, pins)?;
    check_limits(pins.panel.lcd())?;
    check_picture(pins.panel.lcd(), &expected)?;

    // The probe is high while a step works.
    let edges = pins.edges(wiring::PICO_PROBE);
    let steps: Vec<_> = edges.iter().step_by(2).collect();
    ensure!(
        steps.len() == STEPS as usize,
        "the loop ran {} of its {STEPS} steps",
        steps.len()
    );
    let period = Picoseconds::from(STEP_US) * MICROSECOND;
    let errors = steps
        .windows(2)
        .map(|at| period.abs_diff(at[1].time - at[0].time));
    let jitter = errors.max().unwrap_or_default();
    let jitter_ns = jitter / 1000;
    ensure!(jitter <= MOST_JITTER, "a step was {jitter_ns} ns off time");
    let bytes = steps[steps.len() - 1].display_bytes - steps[0].display_bytes;
    ensure!(bytes > 1024, "only {bytes} bytes were sent while it ran");
    let work = edges
        .chunks_exact(2)
        .map(|step| step[1].time - step[0].time);
    let busiest_us = work.max().unwrap_or_default() / MICROSECOND;
    ensure!(
        busiest_us * 100 <= u64::from(STEP_US) * MOST_BUSY_PERCENT,
        "the busiest step took {busiest_us} µs of its {STEP_US}"
    );
    println!("  {STEPS} steps on time beside {bytes} bus bytes, the busiest in {busiest_us} µs");
    Ok(())
}
