//! Which link to open, and how.

use std::{path::PathBuf, str::FromStr, time::Duration};

use glcd_core::{bus::Interface, units::Hertz};

use crate::error::{Error, ErrorKind};

/// A link's name, as `--to` takes it.
///
/// ```
/// use glcd_link::Target;
///
/// assert_eq!("serial:COM3".parse(), Ok(Target::Serial("COM3".into())));
/// assert_eq!("i2c:1".parse(), Ok(Target::I2c("/dev/i2c-1".into())));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// `serial:PORT`: a bridge.
    Serial(String),
    /// `spi:DEVICE`: Linux's spidev.
    Spi(PathBuf),
    /// `i2c:DEVICE`: Linux's i2c-dev.
    I2c(PathBuf),
    /// `gpio:CHIP`: a parallel bus on Linux's GPIO lines.
    Gpio(PathBuf),
    /// `sim` or `sim:MODULE`: the simulator. The caller looks the name up.
    Sim(Option<String>),
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let device = |stem: &str, name: &str| {
            let is_number = name.chars().all(|c| c.is_ascii_digit() || c == '.');
            PathBuf::from(if is_number {
                format!("/dev/{stem}{name}")
            } else {
                name.into()
            })
        };
        Ok(
            match text.split_once(':').filter(|(_, name)| !name.is_empty()) {
                None if text == "sim" => Self::Sim(None),
                Some(("sim", name)) => Self::Sim(Some(name.into())),
                Some(("serial", port)) => Self::Serial(port.into()),
                Some(("spi", name)) => Self::Spi(device("spidev", name)),
                Some(("i2c", name)) => Self::I2c(device("i2c-", name)),
                Some(("gpio", name)) => Self::Gpio(device("gpiochip", name)),
                _ => {
                    return Err(ErrorKind::Refused
                    .because("a link is serial:PORT, spi:DEVICE, i2c:DEVICE, gpio:CHIP, sim or sim:MODULE"));
                }
            },
        )
    }
}

/// How the module is wired to a link.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The bus that the module is strapped for, if it is not its usual one.
    pub bus: Option<Interface>,
    /// The serial clock. By default SPI runs at 1 MHz and I2C at 400 kHz. Linux sets its own I2C clock.
    pub clock: Option<Hertz>,
    /// The 7-bit I2C address, if it is not the profile's.
    pub address: Option<u8>,
    /// The module's outputs cannot harm the link's pins, so a parallel bus may be read.
    pub levels_are_safe: bool,
    /// How long a bridge may take to answer, beyond its operations' own time. By default 3 s.
    pub timeout: Option<Duration>,
    /// On Linux, the GPIO line of each of the module's pins, such as `("a0", 25)`.
    pub pins: Vec<(String, u32)>,
    /// The chip that has those lines, beside SPI or I2C. By default `/dev/gpiochip0`.
    pub gpio_chip: Option<PathBuf>,
}
