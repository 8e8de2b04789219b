//! `cargo xtask boards`: links every board example, and runs it with its pins fed to glcd-sim.

mod check;
mod control_loop;
mod wiring;

use std::process::Command;

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use glcd::bus::Interface;
use glcd::profiles::{ALL, Entry, LookupError, entry};
use glcd::{FullFrame, Screen, ui::Instant};
use glcd_oven::Oven;
use glcd_sim::Models;

use crate::cross::{Target, Toolchain};
use crate::elf::Firmware;
use crate::machine::atmega::Atmega;
use crate::machine::stm32f103::Stm32f103;
use crate::outside::{linux, pins::Pins, rp2040js};
use crate::panel::{Panel, Picoseconds, check_limits, model};
use crate::shell;
use check::{check_pico_scene, check_scene, on_the_desktop, write_only_panel};

const GDM12864A: Entry = entry!("GDM12864A");
const XRDG: Entry = entry!("XRDG-G12864B2FDTGWSNN-10");
/// Each family and each bus, low selects, and three chips on coded selects.
const PICO_MODULES: [Entry; 7] = [
    entry!("NHD-12864AZ-FL-YBW"),
    entry!("LM19264A"),
    XRDG,
    entry!("SSD1306-128X64"),
    entry!("PCD8544-84X48"),
    entry!("ST7920-128X64"),
    entry!("REPRAPDISCOUNT-FULL-GRAPHIC"),
];
const STM32_MODULES: [Entry; 6] = [
    GDM12864A,
    entry!("LM19264A"),
    entry!("ST7920-128X64"),
    XRDG,
    entry!("EA-DOGM132"),
    entry!("PCD8544-84X48"),
];
/// When the Pico's I2C module appears: after `init` has given up once.
const PLUGGED_IN_AT: Picoseconds = 600_000_000_000;
const MISTYPED: &str = "GDM12846A";

/// A package in `examples/`.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Board {
    Pico,
    PicoEmbassy,
    OvenPico,
    Stm32f103,
    Uno,
    RaspberryPi,
}

#[derive(clap::Args)]
pub struct Options {
    /// Build and run only these
    #[arg(value_name = "BOARD")]
    only: Vec<Board>,
}

pub fn run(options: &Options) -> Result<()> {
    let boards = match options.only.as_slice() {
        [] => Board::value_variants(),
        only => only,
    };
    for board in boards {
        match board {
            Board::Pico => pico(),
            Board::PicoEmbassy => pico_embassy(),
            Board::OvenPico => oven_pico(),
            Board::Stm32f103 => stm32f103(),
            Board::Uno => uno(),
            Board::RaspberryPi => raspberry_pi(),
        }
        .context(board.package())?;
    }
    Ok(())
}

impl Board {
    pub fn package(self) -> String {
        format!("examples/{}", shell::name_of(&self))
    }

    /// `cargo SUBCOMMAND` for the board's own target. The Raspberry Pi's is this machine's.
    fn cargo(self, subcommand: &str) -> Result<Command> {
        match self.target() {
            Some(target) => Toolchain::find(target)?.cargo(subcommand, &self.package()),
            None => Ok(shell::cargo(subcommand, &self.package())),
        }
    }

    fn target(self) -> Option<Target> {
        match self {
            Self::Pico | Self::PicoEmbassy | Self::OvenPico => Some(Target::CortexM0),
            Self::Stm32f103 => Some(Target::CortexM3),
            Self::Uno => Some(Target::Avr),
            Self::RaspberryPi => None,
        }
    }

    pub fn build_command(self) -> Result<Command> {
        let mut build = self.cargo("build")?;
        build.args(self.target().map(|_| "--release"));
        Ok(build)
    }

    /// Links `bin`, and leaves it in `target/boards`.
    fn link(self, bin: &str, module: Option<Entry>) -> Result<Firmware> {
        shell::run(
            self.build_command()?
                .args(["--bin", bin])
                .envs(module.map(|module| ("GLCD_PROFILE", module.name()))),
        )?;
        let built = self
            .target()
            .context("not a microcontroller")?
            .artifact("release", bin)?;
        let firmware = Firmware::keep(&built, "boards", bin)?;
        println!(
            "{bin}: {} bytes of flash, {} of statics",
            firmware.flash.len(),
            firmware.static_bytes
        );
        Ok(firmware)
    }
}

fn pico() -> Result<()> {
    const BIN: &str = "glcd-pico";
    for module in PICO_MODULES {
        let firmware = Board::Pico.link(BIN, Some(module))?;
        firmware.refuse_profile_text()?;
        let pins = &mut Pins::new(wiring::pico(module, false), write_only_panel(module)?);
        let is_i2c = module.usual_interface() == Interface::I2c;
        pins.unplugged_until = if is_i2c { PLUGGED_IN_AT } else { 0 };
        check_pico_scene(&firmware, pins, module)?;
        let is_lit = pins.edges(wiring::PICO_BACKLIGHT).len() % 2 == 1;
        ensure!(is_lit, "the backlight is off");
        let blinks = pins.edges(wiring::PICO_LED).len() / 2;
        ensure!(
            (blinks > 0) == is_i2c,
            "the LED must blink only while the module is missing, but blinked {blinks} times"
        );
    }
    let firmware = Board::Pico.link("control-loop", None)?;
    firmware.refuse_profile_text()?;
    control_loop::check(&firmware)?;
    refuses_mistyped_name(
        Board::Pico
            .build_command()?
            .args(["--bin", BIN])
            .env("GLCD_PROFILE", MISTYPED),
    )
}

fn pico_embassy() -> Result<()> {
    for (bin, module) in [("st7565-dma", XRDG), ("ks0108-polled", GDM12864A)] {
        let firmware = Board::PicoEmbassy.link(bin, None)?;
        firmware.refuse_profile_text()?;
        let pins = &mut Pins::new(wiring::pico(module, true), Panel::new(model(module)?));
        check_pico_scene(&firmware, pins, module)?;
        ensure!(
            pins.edges(wiring::PICO_LED).is_empty(),
            "it reported an error"
        );
    }
    Ok(())
}

/// With its knob at rest, it runs for long enough to take one sample.
fn oven_pico() -> Result<()> {
    const MODULE: Entry = entry!("EA-DOGM128");
    let firmware = Board::OvenPico.link("glcd-oven-pico", None)?;
    let pins = &mut Pins::new(wiring::pico(MODULE, false), Panel::new(model(MODULE)?));
    pins.pulled_up = wiring::PICO_KNOB;
    rp2040js::run(&firmware, pins)?;
    check_limits(pins.panel.lcd())?;

    let (sim, lcd) = Models::built_in().connect(MODULE).context("no model")?;
    let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    screen.init()?;
    Oven::new(Instant(0)).update(&mut screen, Instant(1000))?;
    // The status bar's text scrolls with the time.
    let [shown, expected] =
        [pins.panel.lcd().glass(), sim.glass()].map(|glass| glass.crop(0, 0, 128, 54));
    if let Some(diff) = shown.diff(&expected) {
        bail!("the picture is wrong:\n{diff}");
    }
    println!(
        "  {}: the desktop's picture, no limit broken",
        MODULE.name()
    );
    Ok(())
}

fn stm32f103() -> Result<()> {
    let firmware = Board::Stm32f103.link("glcd-stm32f103", None)?;
    firmware.refuse_profile_text()?;
    for module in STM32_MODULES {
        let typed = format!("{MISTYPED}\r\n{}\r\n", module.name().to_lowercase());
        let machine =
            &mut Stm32f103::new(wiring::stm32f103(module), write_only_panel(module)?, &typed);
        check_scene(&firmware, machine, module)?;
        let printed = machine.printed();
        ensure!(
            printed.contains(&LookupError::UnknownName.to_string())
                && printed.contains(module.name()),
            "it should refuse one name and accept the next, but printed:\n{printed}"
        );
    }
    Ok(())
}

fn uno() -> Result<()> {
    const RAM_BYTES: u64 = 2048;
    let firmware = Board::Uno.link("glcd-uno", None)?;
    firmware.refuse_profile_text()?;
    // The boot loader has the last 512.
    const FLASH_BYTES: usize = 32 * 1024 - 512;
    ensure!(
        firmware.flash.len() <= FLASH_BYTES,
        "an Uno has only {FLASH_BYTES} bytes of flash to spare"
    );

    let machine = &mut Atmega::new("atmega328p", wiring::uno(), write_only_panel(GDM12864A)?);
    let ram_bytes = firmware.static_bytes + check_scene(&firmware, machine, GDM12864A)?;
    println!("  {ram_bytes} bytes of RAM at the deepest stack");
    ensure!(
        ram_bytes <= RAM_BYTES,
        "an Uno has only {RAM_BYTES} bytes of RAM"
    );
    Ok(())
}

/// Runs it on every module that it is for, all at once: most of a run is spent asleep.
fn raspberry_pi() -> Result<()> {
    shell::run(&mut Board::RaspberryPi.build_command()?)?;
    println!("glcd-raspberry-pi: on fake devices");
    let program = shell::target_dir().join("debug/glcd-raspberry-pi");
    let run = |module: Entry| {
        let pins = &mut Pins::new(wiring::raspberry_pi(), Panel::new(model(module)?));
        let output = linux::run(Command::new(&program).arg(module.name()), pins)?;
        let message = String::from_utf8_lossy(&output.stderr);
        ensure!(output.status.success(), "it failed: {message}");
        check_limits(pins.panel.lcd())?;
        // It says that the picture is up, and then, with no input, puts it out at once.
        let shown = pins
            .when_it_printed
            .as_ref()
            .context("it printed nothing")?;
        match shown.diff(&on_the_desktop(module)?) {
            Some(diff) => bail!("the picture is wrong:\n{diff}"),
            None => Ok(()),
        }
    };
    let modules = ALL
        .iter()
        .filter(|module| module.usual_interface() == Interface::Spi);
    let modules: Vec<_> = modules.collect();
    // Once alone, so that the fake devices are compiled once.
    run(XRDG)?;
    std::thread::scope(|scope| {
        let start = |module: &Entry| {
            let module = *module;
            scope.spawn(move || run(module).with_context(|| format!("on {}", module.name())))
        };
        let runs: Vec<_> = modules.iter().map(start).collect();
        runs.into_iter()
            .try_for_each(|run| run.join().ok().context("a run panicked")?)
    })?;
    println!(
        "  {} modules: the desktop's picture, no limit broken",
        modules.len()
    );
    refuses_mistyped_name(Command::new(&program).arg(MISTYPED))
}

fn refuses_mistyped_name(command: &mut Command) -> Result<()> {
    let output = command.output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    ensure!(
        !output.status.success() && message.contains("unknown module name"),
        "{MISTYPED} should be refused as an unknown name, but:\n{message}"
    );
    println!("  {MISTYPED}: refused");
    Ok(())
}
