//! The driver, and what it knows about the chips.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod read;
mod send;

use glcd_core::{
    Capabilities, Error, Geometry, Panel,
    bus::{BusInfo, Interface},
};

use crate::{
    Ks0108Profile,
    command::PAGES,
    plan::Address,
    profile::{Config, MAX_CHIPS},
};

type Outcome<B, T = ()> = Result<T, Error<<B as BusInfo>::Error>>;

/// A KS0108 module on a 6800-style bus.
///
/// It polls the busy flag if the bus can read, and waits out the longest busy time if not. Either
/// way it writes the chips in turn, so a frame on four chips takes little longer than on one.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let bus = sim.readable_parallel();
/// let lcd = Ks0108::new(&profiles::GDM12864A, bus);
/// let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
/// screen.init()?;
/// Pixel(Point::new(65, 9), BinaryColor::On).draw(&mut screen)?;
/// screen.flush()?;
///
/// // This bus can read: chip 1, page 1, from column 0.
/// let mut bytes = [0; 2];
/// screen.display_mut().read_ram(1, 1, 0, &mut bytes)?;
/// assert_eq!(bytes, [0, 0b10]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Ks0108<B> {
    bus: B,
    config: Config,
    addresses: [Address; MAX_CHIPS],
    /// The last operation ran to its end, so the bus is at rest and `addresses` are true.
    settled: bool,
}

impl<B> Ks0108<B> {
    /// Makes the driver, without touching the bus. Pass it to a [`Screen`](glcd_core::Screen).
    #[inline(always)]
    pub const fn new(profile: &Ks0108Profile, bus: B) -> Self {
        Self {
            bus,
            config: Config::of(profile),
            addresses: [Address::UNKNOWN; MAX_CHIPS],
            settled: false,
        }
    }

    /// Hands back the bus.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B: BusInfo> Ks0108<B> {
    fn check_bus(&self) -> Outcome<B> {
        if B::INTERFACE != Interface::M6800 {
            return Err(Error::WrongInterface(B::INTERFACE));
        }
        let (needed, given) = (self.config.layout.select_lines, B::SELECT_LINES);
        if needed > given {
            return Err(Error::TooFewSelects { needed, given });
        }
        Ok(())
    }

    /// Marks an operation as under way, and says whether the bus must be opened first.
    fn begin(&mut self) -> Outcome<B, bool> {
        if core::mem::take(&mut self.settled) {
            return Ok(false);
        }
        self.check_bus()?;
        self.forget_addresses();
        Ok(true)
    }

    fn forget_addresses(&mut self) {
        self.addresses = [Address::UNKNOWN; MAX_CHIPS];
    }
}

impl<B: BusInfo> Panel for Ks0108<B> {
    type HalError = B::Error;

    fn geometry(&self) -> Geometry {
        Geometry::new(self.config.columns, self.config.layout.pages)
    }

    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        // The start line wraps within each chip, at 64 rows.
        capabilities.hardware_scroll = self.config.layout.pages == PAGES;
        capabilities.readable = B::READABLE;
        capabilities
    }
}
