//! Linux's spidev, i2c-dev and GPIO devices.

mod gpio;
mod note;

use std::{
    fs,
    io::{self, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use glcd_bridge::{Fault, I2cWrite, Pins, SpiWrite, execute};
use glcd_core::bus::Interface;
use i2cdev::{core::I2CDevice, linux::LinuxI2CDevice};
use spidev::{SpiModeFlags, Spidev, SpidevOptions};

use self::{gpio::Gpio, note::NoteFile};
use super::Transport;
use crate::{
    Options, Target,
    error::{Error, ErrorKind, Result},
    wiring::{self, DATA, is_parallel},
};

/// A sleep overruns by 60 µs or more, so shorter waits than this spin.
const SHORTEST_SLEEP: Duration = Duration::from_micros(500);
const SPI_BUFFER: &str = "/sys/module/spidev/parameters/bufsiz";
/// What I2C adapters give for no acknowledge: EIO, ENXIO and EREMOTEIO.
const NO_ACKNOWLEDGE: [i32; 3] = [5, 6, 121];

pub struct Linux {
    path: PathBuf,
    device: Device,
    gpio: Gpio,
    note: NoteFile,
}

enum Device {
    Spi {
        spi: Spidev,
        setting: Option<(u16, bool)>,
        longest: usize,
    },
    I2c {
        i2c: LinuxI2CDevice,
        address: u8,
    },
    Gpio,
}

impl Linux {
    pub fn open(target: &Target, options: &Options) -> Result<Self> {
        let opening = |path: &Path, cause: io::Error, bus: &str| {
            let advice = format!("Is {} enabled?", bus.to_uppercase());
            Error::opening(&path.display().to_string(), &cause, bus, &advice)
        };
        let mut chip = options
            .gpio_chip
            .as_deref()
            .unwrap_or(Path::new("/dev/gpiochip0"));
        let (path, device) = match target {
            Target::Spi(path) => {
                let spi = Spidev::open(path).map_err(|cause| opening(path, cause, "spi"))?;
                let stated = fs::read_to_string(SPI_BUFFER)
                    .ok()
                    .and_then(|text| text.trim().parse().ok());
                // In whole groups of nine bytes, so that no 9-bit word or three-wire byte is cut.
                let longest = (stated.unwrap_or(4096) / 9 * 9).max(9);
                (
                    path,
                    Device::Spi {
                        spi,
                        setting: None,
                        longest,
                    },
                )
            }
            Target::I2c(path) => {
                // No transfer is made to the general call address: it only shows that this is an adapter.
                let i2c = LinuxI2CDevice::new(path, 0)
                    .map_err(|cause| opening(path, cause.into(), "i2c"))?;
                (path, Device::I2c { i2c, address: 0 })
            }
            Target::Gpio(path) => {
                chip = path;
                (path, Device::Gpio)
            }
            _ => return Err(ErrorKind::Refused.because("that is no Linux link")),
        };
        let gpio = Gpio::open(chip, &options.pins)?;
        Ok(Self {
            path: path.clone(),
            device,
            gpio,
            note: NoteFile::of(path),
        })
    }

    fn failure(&self, doing: &str, cause: &io::Error) -> Error {
        let kind = match cause.kind() {
            io::ErrorKind::ResourceBusy => ErrorKind::Busy,
            _ => ErrorKind::Lost,
        };
        kind.because(format_args!(
            "cannot {doing} {}: {cause}",
            self.path.display()
        ))
    }
}

impl Pins for Linux {
    type Error = Error;

    fn set(&mut self, line: u8, high: bool) -> Result<()> {
        self.gpio.set(line, Some(high))
    }

    fn put(&mut self, byte: Option<u8>) -> Result<()> {
        DATA.into_iter()
            .try_for_each(|line| self.gpio.set(line, byte.map(|byte| byte >> line & 1 == 1)))
    }

    fn sample(&mut self) -> Result<u8> {
        DATA.into_iter().try_fold(0, |byte, line| {
            Ok(byte | u8::from(self.gpio.is_high(line)?) << line)
        })
    }

    fn wait(&mut self, nanoseconds: u32) {
        let (start, time) = (Instant::now(), Duration::from_nanos(nanoseconds.into()));
        if time >= SHORTEST_SLEEP {
            return std::thread::sleep(time);
        }
        while start.elapsed() < time {
            std::hint::spin_loop();
        }
    }

    fn spi(&mut self, write: SpiWrite<'_>) -> Result<()> {
        let Device::Spi {
            spi,
            setting,
            longest,
        } = &mut self.device
        else {
            return Err(Fault::Malformed.into());
        };
        let wanted = Some((write.kilohertz, write.select_high));
        if *setting != wanted {
            let mut mode = SpiModeFlags::SPI_MODE_0;
            mode.set(SpiModeFlags::SPI_CS_HIGH, write.select_high);
            let hertz = u32::from(write.kilohertz) * 1000;
            let options = SpidevOptions::new()
                .mode(mode)
                .bits_per_word(8)
                .max_speed_hz(hertz)
                .build();
            if let Err(cause) = spi.configure(&options) {
                return Err(self.failure("set the SPI mode and clock of", &cause));
            }
            *setting = wanted;
        }
        let outcome = write
            .bytes
            .chunks(*longest)
            .try_for_each(|part| spi.write_all(part));
        outcome.map_err(|cause| self.failure("write to", &cause))
    }

    fn i2c(&mut self, write: I2cWrite<'_>) -> Result<()> {
        let Device::I2c { i2c, address } = &mut self.device else {
            return Err(Fault::Malformed.into());
        };
        if *address != write.address {
            if let Err(cause) = i2c.set_slave_address(write.address.into()) {
                return Err(self.failure(
                    &format!("use address {:#04X} of", write.address),
                    &cause.into(),
                ));
            }
            *address = write.address;
        }
        i2c.write(write.bytes)
            .map_err(io::Error::from)
            .map_err(|cause| match cause.raw_os_error() {
                Some(code) if NO_ACKNOWLEDGE.contains(&code) => {
                    Fault::NoAcknowledge(write.address).into()
                }
                _ => self.failure("write to", &cause),
            })
    }

    fn set_note(&mut self, note: u32) {
        self.note.write(note);
    }

    fn note(&self) -> u32 {
        self.note.read().unwrap_or(0)
    }
}

impl Transport for Linux {
    fn run(&mut self, ops: &[u8], _: Duration) -> Result<u8> {
        execute(ops, self)
    }

    fn name(&self) -> &'static str {
        "Linux device"
    }

    fn last_note(&self) -> u32 {
        self.note()
    }

    fn makes(&self, bus: Interface) -> bool {
        match self.device {
            Device::Spi { .. } => !is_parallel(bus) && bus != Interface::I2c,
            Device::I2c { .. } => bus == Interface::I2c,
            Device::Gpio => is_parallel(bus),
        }
    }

    fn place(&self, line: u8) -> Option<String> {
        let pin = match line {
            wiring::SPI_SELECT => "CE",
            wiring::SPI_CLOCK => "SCLK",
            wiring::SPI_DATA => "MOSI",
            wiring::SDA => "SDA",
            wiring::SCL => "SCL",
            _ => return Some(format!("GPIO {}", self.gpio.offset(line)?)),
        };
        Some(format!("{pin} of {}", self.path.display()))
    }
}
