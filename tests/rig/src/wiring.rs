//! Every way to connect a module.

use std::cell::RefCell;
use std::rc::Rc;

use embedded_hal_bus::spi::RcDevice;
use glcd_core::bus::{
    Absent, Bus, Grounded, Hc595, Interface, M6800Pins, Mcp23017, Parallel, Spi, SpiPins,
};
use glcd_core::driver::Driver;
use glcd_core::module::Entry;
use glcd_core::units::Hertz;
use glcd_core::{Error, PageDisplay};
use glcd_profiles::{DynDisplay, HalErrorText};
use glcd_sim::hal::{self, Strike};
use glcd_sim::{Level, Sim, SimDisplay, Wire};

use crate::simulated;

/// Any blocking driver on any bus as one type, so that a test can loop over them and is compiled once.
pub type Lcd = &'static mut dyn DynDisplay;

/// What a call on an [`Lcd`] gives.
pub type Outcome = Result<(), Error<HalErrorText>>;

/// Makes an [`Lcd`] of a driver that a test has built. It is never dropped.
pub fn erase(display: impl PageDisplay + 'static) -> Lcd {
    Box::leak(Box::new(display))
}

/// A module's driver, on the bus that `sim` is strapped for.
pub fn connect(module: impl Into<Entry>, sim: &Sim) -> Lcd {
    let interface = sim.lcd().module().interface();
    Wiring::of(interface).connect(module.into(), sim)
}

/// As [`connect`], for async calls too. It costs more to compile.
pub fn connect_async(module: impl Into<Entry>, sim: &Sim) -> SimDisplay {
    sim.display(module.into().controller()).unwrap()
}

/// A bus, and what it is made of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wiring {
    /// A 6800 bus on a whole port.
    Port,
    /// The same, which also reads.
    ReadablePort,
    /// A 6800 bus on plain output pins.
    Pins,
    /// The same with R/W grounded, reset tied high and two selects.
    FewestPins,
    /// A 6800 bus that reads, on open-drain pins.
    OpenDrain,
    /// A 6800 bus behind two shift registers.
    Hc595,
    /// A 6800 bus behind an I2C expander.
    Mcp23017,
    /// SPI with an A0 line.
    Spi,
    /// The same with reset tied high.
    SpiWithoutReset,
    /// The same through `embedded-hal-bus`.
    SharedSpi,
    /// An 8080 bus on a whole port, which also reads.
    I8080ReadablePort,
    /// An 8080 bus on plain output pins.
    I8080Pins,
    /// A 6800 bus with an E for each of two chips.
    TwinEnable,
    /// SPI in which a ninth bit takes the place of A0.
    NineBit,
    /// I2C at 400 kHz.
    I2c,
    /// The ST7920's serial bus.
    ThreeWire,
}

impl Wiring {
    /// The usual one of each interface comes first.
    pub const ALL: [Self; 16] = [
        Self::Port,
        Self::ReadablePort,
        Self::Pins,
        Self::FewestPins,
        Self::OpenDrain,
        Self::Hc595,
        Self::Mcp23017,
        Self::Spi,
        Self::SpiWithoutReset,
        Self::SharedSpi,
        Self::I8080ReadablePort,
        Self::I8080Pins,
        Self::TwinEnable,
        Self::NineBit,
        Self::I2c,
        Self::ThreeWire,
    ];

    /// For the wirings that the simulator does not choose a clock for.
    pub const SPI_CLOCK: Hertz = Hertz(10_000_000);
    /// The fastest that an MCP23017 takes, at which a KS0108 is least likely to be ready.
    pub const I2C_CLOCK: Hertz = Hertz(1_700_000);

    /// Each of these modules on each bus that its profile offers.
    pub fn each(modules: impl IntoIterator<Item = Entry>) -> impl Iterator<Item = (Entry, Self)> {
        modules.into_iter().flat_map(|entry| {
            // The simulator's expanders are wired to RS, and not to A0.
            let has_rs = simulated(entry).wires().contains(&Wire::Rs);
            let offered = move |wiring: &Self| {
                entry.controller().offers(wiring.interface())
                    && (has_rs || !matches!(wiring, Self::Hc595 | Self::Mcp23017))
            };
            Self::ALL
                .into_iter()
                .filter(offered)
                .map(move |wiring| (entry, wiring))
        })
    }

    /// The usual wiring of the module's usual bus.
    pub fn usual(module: impl Into<Entry>) -> Self {
        Self::of(module.into().usual_interface())
    }

    fn of(interface: Interface) -> Self {
        let mut all = Self::ALL.into_iter();
        all.find(|wiring| wiring.interface() == interface)
            .unwrap_or_else(|| panic!("no wiring of {interface:?}"))
    }

    /// What the module must be strapped for.
    pub fn interface(self) -> Interface {
        match self {
            Self::Spi | Self::SpiWithoutReset | Self::SharedSpi => Interface::Spi,
            Self::I8080Pins | Self::I8080ReadablePort => Interface::I8080,
            Self::TwinEnable => Interface::TwinEnable,
            Self::NineBit => Interface::NineBit,
            Self::I2c => Interface::I2c,
            Self::ThreeWire => Interface::ThreeWire,
            _ => Interface::M6800,
        }
    }

    /// Shift registers latch half a transfer as its chip select rises, which moves every line at once.
    /// No driver can keep the timing limits through that, but it must still mend the picture.
    pub fn garbles(self, strike: Strike) -> bool {
        self == Self::Hc595 && strike == Strike::AfterBytes(1)
    }

    /// The module's driver on this bus.
    pub fn connect(self, entry: Entry, sim: &Sim) -> Lcd {
        fn on(entry: Entry, bus: impl Bus + 'static) -> Lcd {
            erase(Driver::new(entry.controller(), bus))
        }

        let delay = sim.delay();
        match self {
            Self::Port => on(entry, sim.parallel()),
            Self::ReadablePort => on(entry, sim.readable_parallel()),
            Self::Pins => on(
                entry,
                Parallel::write_only(sim.m6800_pins(sim.data_pins()), delay),
            ),
            Self::FewestPins => {
                sim.tie(Wire::Rst, Level::High);
                sim.tie(Wire::Rw, Level::Low);
                let all = sim.m6800_pins(sim.data_pins());
                let pins = M6800Pins {
                    data: all.data,
                    rs: all.rs,
                    rw: Grounded,
                    e: all.e,
                    cs1: all.cs1,
                    cs2: all.cs2,
                    cs3: Absent,
                    cs4: Absent,
                    reset: Absent,
                };
                on(entry, Parallel::write_only(pins, delay))
            }
            Self::OpenDrain => {
                let pins = sim.m6800_pins(sim.open_drain_pins());
                on(entry, Parallel::read_write(pins, delay))
            }
            Self::Hc595 => {
                let device = sim.spi_74hc595(Self::SPI_CLOCK);
                on(entry, Hc595::new(device, Self::SPI_CLOCK, delay))
            }
            Self::Mcp23017 => on(entry, Self::mcp23017(sim)),
            Self::Spi => on(entry, sim.spi()),
            Self::SpiWithoutReset => {
                sim.tie(Wire::Rst, Level::High);
                let (a0, reset) = (sim.pin(Wire::A0), Absent);
                let device = sim.spi_device(sim.spi_clock());
                on(entry, Spi::new(device, SpiPins { a0, reset }, delay))
            }
            Self::SharedSpi => {
                let bus = Rc::new(RefCell::new(sim.spi_bus(sim.spi_clock())));
                let device = RcDevice::new(bus, sim.pin(Wire::Cs), sim.delay()).unwrap();
                on(entry, Spi::new(device, sim.spi_pins(), delay))
            }
            Self::I8080Pins => on(
                entry,
                Parallel::write_only(sim.i8080_pins(sim.data_pins()), delay),
            ),
            Self::I8080ReadablePort => on(entry, sim.i8080()),
            Self::TwinEnable => on(entry, sim.twin_enable()),
            Self::NineBit => on(entry, sim.nine_bit()),
            Self::I2c => on(entry, sim.i2c_bus()),
            Self::ThreeWire => on(entry, sim.three_wire()),
        }
    }

    /// The bus of [`Wiring::Mcp23017`].
    pub fn mcp23017(sim: &Sim) -> Mcp23017<hal::I2c, hal::Delay> {
        let i2c = sim.i2c_mcp23017(Self::I2C_CLOCK, 0x20);
        Mcp23017::new(i2c, 0x20, Self::I2C_CLOCK, sim.delay())
    }
}
