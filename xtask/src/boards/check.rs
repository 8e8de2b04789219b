//! Runs one board's image, and holds its glass against the desktop's.

use anyhow::{Context, Result, bail, ensure};
use glcd::bus::Interface;
use glcd::prelude::*;
use glcd::profiles::Entry;
use glcd_sim::{Glass, Level, Models, Wire};

use crate::elf::Firmware;
use crate::emulator::{Emulator, Machine, Stop};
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
    let expected = on_the_desktop(module)?;
    let stack_bytes =
        run(firmware, machine, &expected).with_context(|| format!("on {}", module.name()))?;
    println!(
        "  {}: the desktop's picture, no limit broken",
        module.name()
    );
    Ok(stack_bytes)
}

fn on_the_desktop(module: Entry) -> Result<Glass> {
    let (sim, lcd) = Models::built_in().connect(module).context("no model")?;
    glcd_app::run(&mut Screen::new(lcd, FullFrame::<256, 9>::new()))?;
    let glass = sim.glass();
    ensure!(!glass.is_blank(), "the desktop's glass is blank");
    Ok(glass)
}

/// Runs the image until it rests on `expected`, and gives the bytes of stack that it used.
pub fn run(firmware: &Firmware, machine: &mut dyn Machine, expected: &Glass) -> Result<u64> {
    let mut emulator = Emulator::start(firmware, machine)?;
    let stop = emulator.run();
    // A broken limit is the likeliest reason for a run that did not end.
    check_limits(emulator.panel().lcd())?;
    let Stop::Asleep { stack_bytes } = stop? else {
        bail!("it wrote to a benchmark's marker");
    };
    check_picture(emulator.panel().lcd(), expected)?;
    Ok(stack_bytes)
}
