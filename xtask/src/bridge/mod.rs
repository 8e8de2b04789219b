//! The bridge's firmware, and `glcd display` and `glcd probe` on emulated links.

mod linux;
mod usb;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, ensure};
use embedded_graphics::prelude::*;
use glcd::TestPicture;
use glcd::bus::Interface;
use glcd::module::Words;
use glcd::profiles::ALL;
use glcd_sim::{Glass, Level, Wire};

use crate::cross::{Target, Toolchain};
use crate::elf::Firmware;
use crate::outside::pins::Pins;
use crate::panel::{self, Panel};
use crate::shell;

pub const PACKAGE: &str = "bridge";
const BIN: &str = "glcd-bridge-pico";

const UF2_MAGIC: [u32; 3] = [0x0a32_4655, 0x9e5d_5157, 0x0ab1_6f30];
const UF2_HAS_FAMILY: u32 = 0x2000;
const UF2_RP2040: u32 = 0xe48b_ff56;
/// The boot ROM takes one flash page from each block of 512 bytes.
const PAGE_BYTES: usize = 256;

#[derive(clap::Args)]
pub struct Options {
    /// Also run `glcd display` and `glcd probe` on it in rp2040js, and on fake Linux devices
    #[arg(long)]
    check: bool,
}

pub fn build_command() -> Result<Command> {
    let mut build = Toolchain::find(Target::CortexM0)?.cargo("build", PACKAGE)?;
    build.arg("--release");
    Ok(build)
}

pub fn run(options: &Options) -> Result<()> {
    shell::run(&mut build_command()?)?;
    let firmware = Firmware::keep(&Target::CortexM0.artifact("release", BIN)?, PACKAGE, BIN)?;
    let path = shell::output_dir(PACKAGE)?.join("glcd-bridge.uf2");
    shell::write(&path, uf2(firmware.flash_base, &firmware.flash))?;
    println!(
        "{}: {} bytes of flash",
        path.display(),
        firmware.flash.len()
    );
    if options.check {
        let glcd = Glcd::find()?;
        linux::check(&glcd)?;
        usb::check(&glcd, &firmware)?;
    }
    Ok(())
}

fn uf2(base: u32, flash: &[u8]) -> Vec<u8> {
    let count = flash.len().div_ceil(PAGE_BYTES) as u32;
    let block = |(number, page): (u32, &[u8])| {
        let ([first, second, last], size) = (UF2_MAGIC, PAGE_BYTES as u32);
        let header = [
            first,
            second,
            UF2_HAS_FAMILY,
            base + number * size,
            size,
            number,
            count,
            UF2_RP2040,
        ];
        let mut block = [header.map(u32::to_le_bytes).as_flattened(), page].concat();
        block.resize(508, 0);
        block.into_iter().chain(last.to_le_bytes())
    };
    (0..)
        .zip(flash.chunks(PAGE_BYTES))
        .flat_map(block)
        .collect()
}

/// The command, in a folder of its own.
struct Glcd {
    program: PathBuf,
    folder: tempfile::TempDir,
}

impl Glcd {
    /// The one that `GLCD` names, or else a fresh build.
    fn find() -> Result<Self> {
        let program = match std::env::var_os("GLCD") {
            Some(program) => std::path::absolute(program)?,
            None => {
                shell::run(&mut shell::cargo("build", "glcd-cli"))?;
                shell::target_dir().join("debug/glcd")
            }
        };
        Ok(Self {
            program,
            folder: tempfile::tempdir()?,
        })
    }

    /// A probe is told yes to everything.
    fn command(&self, line: &str) -> Result<Command> {
        let input = self.folder.path().join("input");
        let answers = if line.starts_with("probe") {
            "1\n1\n1\n"
        } else {
            ""
        };
        std::fs::File::create(&input)?.write_all(answers.as_bytes())?;
        let mut command = Command::new(&self.program);
        command
            .args(line.split_whitespace())
            .current_dir(self.folder.path())
            .env("XDG_CACHE_HOME", self.folder.path())
            .stdin(std::fs::File::open(input)?)
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Ok(command)
    }
}

/// A module on a bus, with `gpio` giving each of its wires' pins.
fn wire_up(name: &str, bus: Interface, gpio: impl Fn(Wire) -> Option<u32>) -> Result<Pins> {
    let module = panel::model(ALL.by_name(name)?)?.with_interface(bus);
    let wiring = module
        .wires()
        .into_iter()
        .filter_map(|wire| Some((wire, gpio(wire)?)))
        .collect();
    let mut panel = Panel::new(module);
    if gpio(Wire::Rst).is_none() {
        panel.tie(Wire::Rst, Level::High);
    }
    Ok(Pins::new(wiring, panel))
}

/// The pins of a parallel bus, as docs/bridge.md gives them.
fn parallel_gpio(wire: Wire) -> Option<u32> {
    use Wire::*;
    let control: [&[Wire]; 8] = [
        &[Rs, A0],
        &[Rw, Wr],
        &[E, Rd, E1],
        &[Cs1, Cs, E2],
        &[Cs2],
        &[Cs3],
        &[Cs4],
        &[Rst],
    ];
    let data = Wire::DATA.iter().position(|&line| line == wire);
    data.or_else(|| Some(8 + control.iter().position(|wires| wires.contains(&wire))?))
        .map(|gpio| gpio as u32)
}

fn display_line(name: &str, bus: Interface, options: &str) -> String {
    format!("display -p {name} --bus {} {options}", bus.word())
}

fn test_picture(pins: &Pins) -> Glass {
    let (width, height) = pins.panel.lcd().module().size();
    let mut glass = Glass::blank(width, height);
    let Ok(()) = TestPicture.draw(&mut glass);
    glass
}

/// Checks that the command succeeded, broke no limit, and left the test picture up unless it was told to power off.
fn check_glass(line: &str, output: &Output, pins: &Pins) -> Result<()> {
    let (glass, report) = (pins.panel.lcd().glass(), pins.panel.lcd().report());
    let check = || {
        ensure!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        ensure!(report.is_clean(), "{report}");
        let is_right = if line.contains("--off") {
            glass.is_blank()
        } else {
            glass == test_picture(pins)
        };
        ensure!(is_right, "the glass shows\n{glass}{report}");
        Ok(())
    };
    check().with_context(|| format!("glcd {line}"))?;
    println!("glcd {line}: the glass is right");
    Ok(())
}

fn check_refusal(line: &str, output: &Output, words: &str) -> Result<()> {
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(
        output.status.code() == Some(2) && message.contains(words),
        "glcd {line} did not say {words:?}, but: {message}"
    );
    print!("glcd {line}: {message}");
    Ok(())
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_uf2_block_holds_one_page_at_its_address() {
        let file = super::uf2(0x1000_0000, &[7; 257]);
        assert_eq!(file.len(), 1024);
        assert_eq!(file[512..516], *b"UF2\n");
        assert_eq!(
            file[524..546],
            [
                0, 1, 0, 16, 0, 1, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0x56, 0xff, 0x8b, 0xe4, 7, 0
            ]
        );
        assert_eq!(file[1020..], [0x30, 0x6f, 0xb1, 0x0a]);
    }
}
