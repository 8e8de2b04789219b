//! Runs one board's image, and holds its glass against the desktop's.

use anyhow::{Context, Result, bail, ensure};
use glcd::bus::Interface;
use glcd::prelude::*;
use glcd::profiles::Entry;
use glcd_sim::{Glass, Level, Models, Wire};

use crate::elf::Firmware;
use crate::emulator::{Emulator, Machine, Stop};
use crate::outside::{pins::Pins, rp2040js};
use crate::panel::{Panel, check_limits, check_picture, model};

/// A module at its slowest, for a board that never reads it.
pub fn write_only_panel(module: Entry) -> Result<Panel> {
    let mut panel = Panel::new(model(module)?);
    if module.usual_interface() == Interface::M6800 {
        panel.tie(Wire::Rw, Level::Low);
    }
    Ok(panel)
}

/// Runs the image until it rests, and gives the bytes of stack that it used.
pub fn check_scene(firmware: &Firmware, machine: &mut dyn Machine, module: Entry) -> Result<u64> {
    let stop = Emulator::start(firmware, machine)?.run();
    let stack_bytes = stop.and_then(|stop| match stop {
        Stop::Asleep { stack_bytes } => Ok(stack_bytes),
        Stop::Mark(_) => bail!("it wrote to a benchmark's marker"),
    });
    judge(stack_bytes, machine.panel(), module)
}

/// [`check_scene`] for a Pico.
pub fn check_pico_scene(firmware: &Firmware, pins: &mut Pins, module: Entry) -> Result<()> {
    judge(rp2040js::run(firmware, pins), &pins.panel, module)
}

fn judge<T>(run: Result<T>, panel: &Panel, module: Entry) -> Result<T> {
    let expected = on_the_desktop(module)?;
    // A broken limit is the likeliest reason for a run that did not end.
    let outcome = check_limits(panel.lcd())
        .and(run)
        .and_then(|value| check_picture(panel.lcd(), &expected).and(Ok(value)))
        .with_context(|| format!("on {}", module.name()))?;
    println!(
        "  {}: the desktop's picture, no limit broken",
        module.name()
    );
    Ok(outcome)
}

pub fn on_the_desktop(module: Entry) -> Result<Glass> {
    let (sim, lcd) = Models::built_in().connect(module).context("no model")?;
    glcd_app::run(&mut Screen::new(
        lcd,
        <profiles::frame!(FullFrame for each of profiles::Part::ALL)>::new(),
    ))?;
    let glass = sim.glass();
    ensure!(!glass.is_blank(), "the desktop's glass is blank");
    Ok(glass)
}
