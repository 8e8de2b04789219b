//! The options that `glcd display` and `glcd probe` share: the link, and how the module is wired to it.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use glcd_core::bus::Interface;
use glcd_core::module::{Entry, Words};
use glcd_core::units::Hertz;
use glcd_link::{Link, Options, Target};
use glcd_sim::Glass;

use crate::{catalogue, input, output};

pub const LINKS: &str = "\
Links:
  serial:PORT   a Raspberry Pi Pico with the bridge firmware, such as serial:/dev/ttyACM0 or serial:COM3
  spi:DEVICE    Linux's spidev, such as spi:/dev/spidev0.0 --pins a0=6,reset=5
  i2c:DEVICE    Linux's i2c-dev, such as i2c:/dev/i2c-1
  gpio:CHIP     a parallel bus on Linux's GPIO lines, with --pins db0=N,...,db7=N,rs=N,e=N,cs1=N,cs2=N,reset=N
  sim:MODULE    a simulated module, to rehearse with
No link has been tried on hardware yet: only against emulators and the simulator.";

#[derive(clap::Args)]
#[group(id = "link")]
#[command(next_help_heading = "Link")]
pub struct Args {
    /// Where the module is: serial:PORT, spi:DEVICE, i2c:DEVICE, gpio:CHIP, sim or sim:MODULE
    #[arg(long, value_name = "LINK")]
    pub to: Target,

    /// The bus that the module is strapped for: spi, i2c, 6800, 8080, three-wire and so on
    #[arg(long, value_parser = bus)]
    bus: Option<Interface>,

    /// On Linux, the GPIO line of each of the module's pins, such as a0=6,reset=5
    #[arg(long, value_name = "PIN=LINE", value_delimiter = ',', value_parser = pin)]
    pins: Vec<(String, u32)>,

    /// The chip that has those lines, beside SPI or I2C [default: /dev/gpiochip0]
    #[arg(long, value_name = "CHIP")]
    gpio_chip: Option<PathBuf>,

    /// The module's 7-bit I2C address, such as 0x3D
    #[arg(long, value_parser = address)]
    address: Option<u8>,

    /// The serial clock, in kHz [default: 1000 on SPI, 400 on I2C]
    #[arg(long, value_name = "KHZ", value_parser = clap::value_parser!(u16).range(1..))]
    clock: Option<u16>,

    /// How long to wait for a bridge [default: 3]
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u16).range(1..))]
    timeout: Option<u16>,

    /// Read a parallel bus too. The module then drives the link's 3.3 V pins at its own supply
    #[arg(long)]
    levels_are_safe: bool,
}

impl Args {
    /// Opens the link. A bare `sim` simulates `module`.
    pub fn open(&self, module: Option<Entry>) -> Result<Link> {
        let mut options = Options::default();
        options.bus = self.bus;
        options.pins.clone_from(&self.pins);
        options.gpio_chip.clone_from(&self.gpio_chip);
        options.address = self.address;
        options.clock = self
            .clock
            .map(|kilohertz| Hertz(u32::from(kilohertz) * 1000));
        options.timeout = self
            .timeout
            .map(|seconds| Duration::from_secs(seconds.into()));
        options.levels_are_safe = self.levels_are_safe;
        let simulated = match &self.to {
            Target::Sim(Some(name)) => Some(catalogue::look_up(name)?),
            _ => module,
        };
        Ok(Link::open(&self.to, &options, simulated)?)
    }

    /// Checks, before any pin moves, that the glass can be saved there.
    pub fn check_glass_file(&self, path: &Path, input: &Path) -> Result<()> {
        let name = path.display();
        ensure!(
            matches!(self.to, Target::Sim(_)),
            "cannot write {name}: only a simulated glass can be saved"
        );
        ensure!(
            matches!(output::extension(path).as_deref(), Some("png" | "pbm")),
            "cannot tell what to write to {name}: end its name in .png or .pbm"
        );
        output::check_destination(path, input)
    }
}

pub fn save_glass(glass: &Glass, path: &Path) -> Result<()> {
    match output::extension(path).as_deref() {
        Some("png") => output::write_file(path, &glass.to_png()),
        _ => output::write_file(path, glass.to_pbm().as_bytes()),
    }
}

fn bus(typed: &str) -> Result<Interface> {
    let words = Interface::WORDS.iter().map(|word| word.text);
    match words
        .clone()
        .find(|word| input::fold(word) == input::fold(typed))
        .and_then(Interface::from_word)
    {
        Some(bus) => Ok(bus),
        None => bail!("the buses are {}", words.collect::<Vec<_>>().join(", ")),
    }
}

fn pin(typed: &str) -> Result<(String, u32)> {
    let parts = typed
        .split_once('=')
        .and_then(|(name, line)| Some((name.trim().into(), line.trim().parse().ok()?)));
    parts.context("give a pin and its line's number, such as a0=6")
}

fn address(typed: &str) -> Result<u8> {
    let digits = typed.trim_start_matches("0x").trim_start_matches("0X");
    u8::from_str_radix(digits, 16)
        .ok()
        .context("give it in hexadecimal, such as 0x3C")
}
