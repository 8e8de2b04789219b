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
    sequence::Sequence,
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
}

/// A module of the ST7565 family, on SPI or on an 8080 or a 6800 bus.
#[derive(Debug)]
pub struct St7565<B, I = NoIcons> {
    bus: B,
    config: Config,
    icons: I,
    address: Address,
    mirror_x: bool,
    state: State,
}

impl<B> St7565<B> {
    /// Makes the driver, without touching the bus. Pass it to a [`Screen`](glcd_core::Screen).
    #[inline(always)]
    pub const fn new(profile: &St7565Profile, bus: B) -> Self {
        Self {
            bus,
            config: profile.config,
            icons: NoIcons,
            address: Address::UNKNOWN,
            mirror_x: false,
            state: State::Unknown,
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
        Quantity::Column.within(column, 1, self.config.width)?;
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
    /// Marks an operation as under way, and says whether the bus must be opened first.
    #[inline(always)]
    fn begin(&mut self) -> Outcome<B, bool> {
        if self.state == State::Settled {
            self.state = State::Unknown;
            return Ok(false);
        }
        if !self.config.offers(B::INTERFACE) {
            return Err(Error::WrongInterface(B::INTERFACE));
        }
        self.address = Address::UNKNOWN;
        Ok(true)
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

    #[inline(always)]
    fn starting<'a>(&mut self, settings: &'a Settings) -> Sequence<'a> {
        self.unsettle();
        self.icons.assume_lost();
        self.mirror_x = settings.mirror_x;
        Sequence::Start(settings)
    }

    #[inline(always)]
    fn configuring<'a>(
        &mut self,
        new: &'a Settings,
        previous: Option<&'a Settings>,
    ) -> Option<Sequence<'a>> {
        // A command of the user's own may have failed half-way since the screen last looked.
        let previous = previous.filter(|_| self.state == State::Settled);
        if previous.is_none_or(|old| old.mirror_x != new.mirror_x) {
            self.icons.assume_lost();
        }
        self.mirror_x = new.mirror_x;
        match previous {
            Some(old) => (old != new).then_some(Sequence::Change { new, old }),
            None => {
                self.unsettle();
                Some(Sequence::Restore {
                    settings: new,
                    clear_icons: !I::KEPT,
                })
            }
        }
    }

    fn powering_off(&self) -> Sequence<'static> {
        Sequence::PowerOff {
            in_reset: self.state == State::InReset,
        }
    }

    /// The column of RAM that holds column 0 of the frame.
    #[inline(always)]
    fn origin(&self) -> u8 {
        let Config {
            orientation, width, ..
        } = self.config;
        orientation
            .mirrored(width, self.mirror_x, false)
            .first_column
    }

    fn icon_transfer<'a>(&self, row: &'a I::Bytes) -> Transfer<'a> {
        let bytes = row.as_ref().get(..self.config.width.into());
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
        Geometry::new(self.config.width.into(), self.config.pages)
    }

    fn capabilities(&self) -> Capabilities {
        let config = &self.config;
        let levels = ContrastRange::new(config.volume, config.max_volume);
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = config.supply.uses_regulator().then_some(levels);
        capabilities.hardware_inversion = true;
        capabilities.hardware_mirroring = true;
        // The start line wraps at 64 rows, whatever the height of the glass.
        capabilities.hardware_scroll = config.pages == LINES / 8;
        capabilities.readable = B::READABLE;
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        let v0 = self.config.variant.v0(self.config.ratio, contrast);
        v0.filter(|_| self.config.supply.uses_regulator())
    }
}
