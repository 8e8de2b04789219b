//! A Raspberry Pi Pico's firmware in rp2040js.

use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use super::pins::Pins;
use crate::elf::Firmware;
use crate::shell;

const FOLDER: &str = "xtask/emulators";

/// `npm ARGUMENTS` in the emulators' folder, once its packages are there.
pub fn npm(arguments: &[&str]) -> Result<Command> {
    shell::require("npm", "npm")?;
    let npm = |arguments: &[&str]| {
        let mut npm = Command::new("npm");
        npm.current_dir(shell::in_repository(FOLDER))
            .args(arguments);
        npm
    };
    // `ls` fails if a package is missing, or is not the version asked for.
    if shell::capture(&mut npm(&["ls"])).is_err() {
        shell::capture(&mut npm(&[
            "ci",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund",
        ]))?;
    }
    Ok(npm(arguments))
}

/// `node SCRIPT IMAGE`, for a script of the emulators' folder.
pub fn node(script: &str, firmware: &Firmware) -> Result<Command> {
    let folder = shell::in_repository(FOLDER);
    if !folder.join("node_modules/rp2040js").exists() {
        npm(&[])?;
    }
    let image = firmware.path.with_extension("bin");
    shell::write(&image, &firmware.flash)?;
    let mut node = Command::new("node");
    node.arg(folder.join(script)).arg(image);
    Ok(node)
}

/// Runs the firmware until it rests.
pub fn run(firmware: &Firmware, pins: &mut Pins) -> Result<()> {
    let mut node = node("pico.js", firmware)?;
    let mut child = node.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let pipes = child.stdout.take().zip(child.stdin.take());
    let (input, output) = pipes.context("no pipes to rp2040js")?;
    // This closes the pipes, which ends the emulator after an error here.
    let served = pins.serve(input, output);
    let status = child.wait()?;
    served?;
    ensure!(status.success(), "rp2040js failed ({status})");
    Ok(())
}
