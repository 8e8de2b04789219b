//! The driver, and what it knows about the chip.

#[cfg(feature = "async")]
mod asynch;
mod blocking;
mod guard;
mod read;

use glcd_core::{
    Capabilities, ContrastRange, Error, Geometry, Panel, Quantity, Settings,
    bus::{BusInfo, Select, Strobe},
    units::Millivolts,
};

use crate::{
    IconRow, NoIcons, St7565Profile, St7565Spec,
    command::{ICON_PAGE, LINES},
    icons::Icons,
    plan::{Address, Transfer},
    profile::Config,
};

type Outcome<B, T = ()> = Result<T, Error<<B as BusInfo>::Error>>;

/// /CS is active low.
const SELECTED: Select = Select(0);
const IDLE: Select = Select(1);

const STROBE: Strobe = match St7565Spec::PARALLEL_TIMING.strobe() {
    Some(strobe) => strobe,
    None => Strobe::NONE,
};

/// How the last operation left things.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// It ran to its end, so the bus is at rest and the address is true.
    Settled,
    Unknown,
    /// Reset may be held, by start-up or power-off.
    InReset,
    /// The module has no such bus, so nothing may be sent.
    WrongInterface,
}

/// A module of the ST7565 family, on SPI or on an 8080 or a 6800 bus.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let bus = sim.spi();
/// use glcd::st7565::Command;
///
/// let lcd = St7565::new(&profiles::EA_DOGM128, bus);
/// let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
/// screen.init()?;
/// screen.set_contrast(20)?;
///
/// // A lamp test, and back.
/// screen.display_mut().send(Command::AllPointsOn(true))?;
/// assert!(sim.glass().dot(0, 0));
/// screen.refresh()?;
/// assert!(sim.glass().is_blank());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct St7565<B, I = NoIcons> {
    bus: B,
    config: Config,
    icons: I,
    address: Address,
    mirror_x: bool,
    state: State,
}

impl<B: BusInfo> St7565<B> {
    /// Makes the driver, without touching the bus. Pass it to a [`Screen`](glcd_core::Screen).
    #[inline(always)]
    pub const fn new(profile: &St7565Profile, bus: B) -> Self {
        Self {
            bus,
            config: Config {
                glass: profile.glass,
                power: profile.power,
                spare_rows: profile.spec().spare_rows(),
            },
            icons: NoIcons,
            address: Address::UNKNOWN,
            mirror_x: false,
            state: if profile.offers(B::INTERFACE) {
                State::Unknown
            } else {
                State::WrongInterface
            },
        }
    }

    /// Adds memory for the icon row, and so [`set_icon`](St7565::set_icon).
    pub fn with_icons(self) -> St7565<B, IconRow> {
        let Self {
            bus,
            config,
            address,
            mirror_x,
            state,
            ..
        } = self;
        St7565 {
            bus,
            config,
            icons: IconRow::BLANK,
            address,
            mirror_x,
            state,
        }
    }
}

impl<B: BusInfo> St7565<B, IconRow> {
    /// Turns an icon on or off, from the next flush. Icons are shapes on the glass, so `column`
    /// counts from the left of the upright module, however the picture is turned.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] past the edge of the glass.
    pub fn set_icon(&mut self, column: u8, on: bool) -> Outcome<B> {
        Quantity::Column.within(column, 1, self.config.glass.width)?;
        self.icons.set(column, on);
        Ok(())
    }
}

impl<B, I> St7565<B, I> {
    /// Hands back the bus.
    pub fn release(self) -> B {
        self.bus
    }
}

impl<B: BusInfo, I: Icons> St7565<B, I> {
    #[inline(always)]
    fn check_interface(&self) -> Outcome<B> {
        if self.state == State::WrongInterface {
            return Err(Error::WrongInterface(B::INTERFACE));
        }
        Ok(())
    }

    /// Marks an operation as under way, and says whether the bus must be opened first.
    #[inline(always)]
    fn begin(&mut self) -> bool {
        if self.state == State::Settled {
            self.state = State::Unknown;
            return false;
        }
        self.address = Address::UNKNOWN;
        true
    }

    #[inline(always)]
    fn finish(&mut self) {
        if self.state == State::Unknown {
            self.state = State::Settled;
        }
    }

    #[inline(always)]
    fn unsettle(&mut self) {
        if self.state == State::Settled {
            self.state = State::Unknown;
        }
    }

    /// Called before the line is driven low, and after it is driven high.
    #[inline(always)]
    fn note_reset(&mut self, held: bool) {
        self.state = if held && B::HAS_RESET {
            State::InReset
        } else {
            State::Unknown
        };
    }

    /// Notes the new settings, and gives the previous ones if they can be trusted.
    #[inline(always)]
    fn adopt<'a>(
        &mut self,
        new: &Settings,
        previous: Option<&'a Settings>,
    ) -> Option<&'a Settings> {
        // A command of the user's own may have failed half-way since the screen last looked.
        let previous = previous.filter(|_| self.state == State::Settled);
        if previous.is_none() {
            self.unsettle();
        }
        if previous.is_none_or(|old| old.mirror_x != new.mirror_x) {
            self.icons.assume_lost();
        }
        self.mirror_x = new.mirror_x;
        previous
    }

    /// The first page that a refresh clears: the icon row, unless that is sent again anyway.
    const CLEARED_BY_REFRESH: u8 = ICON_PAGE + I::KEPT as u8;

    /// The column of RAM that holds column 0 of the frame.
    #[inline(always)]
    fn origin(&self) -> u8 {
        self.config.orientation(self.mirror_x, false).first_column
    }

    fn icon_transfer<'a>(&self, row: &'a I::Bytes) -> Transfer<'a> {
        let bytes = row.as_ref().get(..self.config.glass.width.into());
        Transfer {
            page: ICON_PAGE,
            column: self.origin(),
            bytes: bytes.unwrap_or_default(),
        }
    }
}

impl<B: BusInfo, I: Icons> Panel for St7565<B, I> {
    type HalError = B::Error;

    fn geometry(&self) -> Geometry {
        Geometry::new(self.config.glass.width.into(), self.config.glass.pages)
    }

    fn capabilities(&self) -> Capabilities {
        let config = &self.config;
        let levels = ContrastRange::new(config.power.volume, config.power.max_volume);
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = config.power.supply.uses_regulator().then_some(levels);
        capabilities.hardware_inversion = true;
        capabilities.hardware_mirroring = true;
        // The start line wraps at 64 rows, whatever the height of the glass.
        capabilities.hardware_scroll = config.glass.pages == LINES / 8;
        capabilities.readable = B::READABLE;
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        let v0 = self
            .config
            .glass
            .variant
            .v0(self.config.power.ratio, contrast);
        v0.filter(|_| self.config.power.supply.uses_regulator())
    }
}
