//! Every way to connect a module.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal_bus::spi::RcDevice;
use glcd::bus::{
    Absent, Bus, Grounded, Hc595, Interface, M6800Pins, Mcp23017, Parallel, Spi, SpiPins,
};
use glcd::profiles::Profile;
use glcd::units::Hertz;
use glcd::{Ks0108, St7565};
use glcd_sim::hal::{self, Strike};
use glcd_sim::{Level, Sim, Wire};

use super::{Cause, Driver};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wiring {
    /// A 6800 bus on plain output pins.
    Pins,
    /// The same with R/W grounded, reset tied high and two selects.
    FewestPins,
    /// A 6800 bus that reads, on open-drain pins.
    OpenDrain,
    /// A 6800 bus on a whole port.
    Port,
    ReadablePort,
    Hc595,
    Mcp23017,
    Spi,
    SpiWithoutReset,
    /// Through `embedded-hal-bus`.
    SharedSpi,
    I8080Pins,
    I8080ReadablePort,
}

impl Wiring {
    pub const KS0108: &[Self] = &[
        Self::Pins,
        Self::FewestPins,
        Self::OpenDrain,
        Self::Port,
        Self::ReadablePort,
        Self::Hc595,
        Self::Mcp23017,
    ];

    pub const ST7565: &[Self] = &[
        Self::Spi,
        Self::SpiWithoutReset,
        Self::SharedSpi,
        Self::I8080Pins,
        Self::I8080ReadablePort,
        Self::Port,
        Self::ReadablePort,
    ];

    pub const SPI_CLOCK: Hertz = Hertz(10_000_000);
    /// The fastest that an MCP23017 takes, at which a KS0108 is least likely to be ready.
    pub const I2C_CLOCK: Hertz = Hertz(1_700_000);

    pub fn all(profile: Profile) -> &'static [Self] {
        match profile {
            Profile::Ks0108(_) => Self::KS0108,
            _ => Self::ST7565,
        }
    }

    /// Each of these modules on each bus that suits it.
    pub fn each(profiles: [Profile; 2]) -> impl Iterator<Item = (Profile, Self)> {
        profiles.into_iter().flat_map(|profile| {
            Self::all(profile)
                .iter()
                .map(move |&wiring| (profile, wiring))
        })
    }

    pub fn usual(profile: Profile) -> Self {
        match profile {
            Profile::Ks0108(_) => Self::Port,
            _ => Self::Spi,
        }
    }

    pub fn interface(self) -> Interface {
        match self {
            Self::Spi | Self::SpiWithoutReset | Self::SharedSpi => Interface::Spi,
            Self::I8080Pins | Self::I8080ReadablePort => Interface::I8080,
            _ => Interface::M6800,
        }
    }

    pub fn has_reset(self) -> bool {
        !matches!(self, Self::FewestPins | Self::SpiWithoutReset)
    }

    /// Shift registers latch half a transfer as its chip select rises, which moves every line at once.
    /// No driver can keep the timing limits through that, but it must still mend the picture.
    pub fn garbles(self, strike: Strike) -> bool {
        self == Self::Hc595 && strike == Strike::AfterBytes(1)
    }

    pub fn connect(self, profile: Profile, sim: &Sim) -> Driver {
        if !self.has_reset() {
            sim.tie(Wire::Rst, Level::High);
        }
        let delay = sim.delay();
        match self {
            Self::Pins => drive(
                profile,
                Parallel::write_only(sim.m6800_pins(sim.data_pins()), delay),
            ),
            Self::FewestPins => {
                sim.tie(Wire::Rw, Level::Low);
                let pins = M6800Pins {
                    data: sim.data_pins(),
                    rs: sim.pin(Wire::Rs),
                    rw: Grounded,
                    e: sim.pin(Wire::E),
                    cs1: sim.pin(Wire::Cs1),
                    cs2: sim.pin(Wire::Cs2),
                    cs3: Absent,
                    cs4: Absent,
                    reset: Absent,
                };
                drive(profile, Parallel::write_only(pins, delay))
            }
            Self::OpenDrain => drive(
                profile,
                Parallel::read_write(sim.m6800_pins(sim.open_drain_pins()), delay),
            ),
            Self::Port => drive(profile, sim.parallel()),
            Self::ReadablePort => drive(profile, sim.readable_parallel()),
            Self::Hc595 => drive(profile, Self::hc595(sim)),
            Self::Mcp23017 => drive(profile, Self::mcp23017(sim)),
            Self::Spi => drive(profile, sim.spi()),
            Self::SpiWithoutReset => {
                let pins = SpiPins {
                    a0: sim.pin(Wire::A0),
                    reset: Absent,
                };
                drive(
                    profile,
                    Spi::new(sim.spi_device(Self::SPI_CLOCK), pins, delay),
                )
            }
            Self::SharedSpi => {
                let bus = Rc::new(RefCell::new(sim.spi_bus(Self::SPI_CLOCK)));
                let device = RcDevice::new(bus, sim.pin(Wire::Cs), sim.delay()).unwrap();
                drive(profile, Spi::new(device, sim.spi_pins(), delay))
            }
            Self::I8080Pins => drive(
                profile,
                Parallel::write_only(sim.i8080_pins(sim.data_pins()), delay),
            ),
            Self::I8080ReadablePort => drive(
                profile,
                Parallel::read_write(sim.i8080_pins(sim.port()), delay),
            ),
        }
    }

    pub fn hc595(sim: &Sim) -> Hc595<hal::SpiDevice, hal::Delay> {
        Hc595::new(
            sim.spi_74hc595(Self::SPI_CLOCK),
            Self::SPI_CLOCK,
            sim.delay(),
        )
    }

    pub fn mcp23017(sim: &Sim) -> Mcp23017<hal::I2c, hal::Delay> {
        Mcp23017::new(
            sim.i2c_mcp23017(Self::I2C_CLOCK, 0x20),
            0x20,
            Self::I2C_CLOCK,
            sim.delay(),
        )
    }
}

fn drive(profile: Profile, bus: impl Bus<Error: Cause> + 'static) -> Driver {
    match profile {
        Profile::Ks0108(profile) => Driver::new(Ks0108::new(profile, bus)),
        Profile::St7565(profile) => Driver::new(St7565::new(profile, bus)),
        other => panic!("no driver for {other:?}"),
    }
}
