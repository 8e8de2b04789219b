//! Any SPI module on a Raspberry Pi, through spidev and the GPIO character device.

use std::env;

use anyhow::{Context, Result};
use glcd::Screen;
use glcd::bus::{Spi, SpiPins};
use glcd::profiles::{self, Board, Part};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, SpidevDevice};

const SPI_DEVICE: &str = "/dev/spidev0.0";
const SPI_HZ: u32 = 4_000_000;
const GPIO_CHIP: &str = "/dev/gpiochip0";
/// BCM numbers, as on the Pimoroni GFX HAT.
const A0_LINE: u32 = 6;
const RESET_LINE: u32 = 5;

type Frame = profiles::frame!(FullFrame for each of Part::ALL);

fn main() -> Result<()> {
    let name = env::args()
        .nth(1)
        .context("usage: glcd-raspberry-pi MODULE")?;
    let module = profiles::named(&name).context(name)?;

    let mut device = SpidevDevice::open(SPI_DEVICE)
        .with_context(|| format!("cannot open {SPI_DEVICE}: is SPI enabled?"))?;
    let limit = module.spi_clock_limit().map_or(SPI_HZ, |limit| limit.0);
    let options = SpidevOptions::new()
        .max_speed_hz(SPI_HZ.min(limit))
        .mode(SpiModeFlags::SPI_MODE_0)
        .build();
    device.configure(&options)?;

    let mut chip = Chip::new(GPIO_CHIP).with_context(|| format!("cannot open {GPIO_CHIP}"))?;
    let pins = SpiPins {
        a0: output(&mut chip, A0_LINE)?,
        reset: output(&mut chip, RESET_LINE)?,
    };

    let mut board = Board::new().with_spi(Spi::new(device, pins, Delay));
    let mut screen = Screen::new(board.connect(module)?, Frame::new());
    glcd_app::run(&mut screen)?;

    // The kernel takes the lines back at exit, and reset may then fall.
    println!(
        "Showing the panel on {}. Press Enter to stop.",
        module.name()
    );
    std::io::stdin().read_line(&mut String::new())?;
    Ok(screen.power_off()?)
}

fn output(chip: &mut Chip, line: u32) -> Result<CdevPin> {
    chip.get_line(line)
        .and_then(|line| line.request(LineRequestFlags::OUTPUT, 1, "glcd"))
        .and_then(CdevPin::new)
        .with_context(|| format!("cannot drive GPIO {line}"))
}
