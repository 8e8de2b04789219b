//! The display that is made at run time, on one of a board's buses.

#[cfg(feature = "async")]
use glcd_core::{AsyncPageDisplay, bus::AsyncBus};
use glcd_core::{
    Capabilities, Changes, Geometry, PageDisplay, Panel, Settings,
    bus::{Bus, BusInfo},
    driver::{Chips, Controller},
    units::Millivolts,
};

use crate::{EntryDriver, NoBus, one_bus::OneBus};

type Outcome<D> = Result<(), glcd_core::Error<<D as Panel>::HalError>>;

/// A module of any family on one of a [`Board`](crate::Board)'s buses. It is blocking or async, as they are.
///
/// Its type names only the buses, in the order of the board's fields. That of a
/// [`DynDisplay`](crate::DynDisplay) names nothing.
///
/// ```
/// use glcd::bus::{I2cBus, Spi};
/// use glcd::prelude::*;
/// use glcd::profiles::{Board, BoardDisplay, NoBus};
/// # use glcd_sim::hal::{Delay, I2c, Pin, SpiDevice};
///
/// type Lcd = BoardDisplay<NoBus, Spi<SpiDevice, Delay, Pin>, I2cBus<I2c, Delay>>;
///
/// struct App {
///     screen: Screen<Lcd, FullFrame<128, 8>>,
/// }
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let (spi, i2c) = (sim.spi(), sim.i2c_bus());
/// let lcd = Board::new().with_spi(spi).with_i2c(i2c).connect(&profiles::EA_DOGM128)?;
/// let mut app = App { screen: Screen::new(lcd, FullFrame::new()) };
/// app.screen.init()?;
/// # sim.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum BoardDisplay<P = NoBus, S = NoBus, I = NoBus, T = NoBus> {
    /// On the parallel bus.
    Parallel(EntryDriver<P>),
    /// On SPI.
    Spi(EntryDriver<S>),
    /// On I2C.
    I2c(EntryDriver<I>),
    /// On the three-wire bus.
    ThreeWire(EntryDriver<T>),
}

/// The error of whichever bus a [`BoardDisplay`] uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum BoardError<P, S, I, T> {
    /// The parallel bus failed.
    Parallel(P),
    /// SPI failed.
    Spi(S),
    /// I2C failed.
    I2c(I),
    /// The three-wire bus failed.
    ThreeWire(T),
}

macro_rules! with_driver {
    ($display:expr, $lcd:ident => $question:expr) => {
        match $display {
            Self::Parallel($lcd) => $question,
            Self::Spi($lcd) => $question,
            Self::I2c($lcd) => $question,
            Self::ThreeWire($lcd) => $question,
        }
    };
}

impl<P, S, I, T> BoardDisplay<P, S, I, T> {
    fn controller(&self) -> &'static dyn Controller {
        with_driver!(self, lcd => *lcd.controller())
    }

    /// Every call goes through this, so the driver is compiled once, and not for each bus.
    fn split(&mut self) -> (&mut Chips<&'static dyn Controller>, OneBus<'_, P, S, I, T>) {
        macro_rules! split {
            ($($bus:ident)*) => {
                match self {$(
                    Self::$bus(lcd) => {
                        let (chips, bus) = lcd.split();
                        (chips, OneBus::$bus(bus))
                    }
                )*}
            };
        }
        split!(Parallel Spi I2c ThreeWire)
    }
}

impl<P: BusInfo, S: BusInfo, I: BusInfo, T: BusInfo> Panel for BoardDisplay<P, S, I, T> {
    type HalError = BoardError<P::Error, S::Error, I::Error, T::Error>;

    fn geometry(&self) -> Geometry {
        self.controller().geometry()
    }

    fn capabilities(&self) -> Capabilities {
        with_driver!(self, lcd => lcd.capabilities())
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.controller().lcd_voltage(contrast)
    }
}

/// Each method of a display, as the method of [`Chips`] that carries it out.
macro_rules! calls {
    ($start:ident $resume:ident $configure:ident $write:ident $power_off:ident $set_lines_low:ident $(, $async:ident $await:ident)?) => {
        $($async)? fn start(&mut self, settings: &Settings) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$start(&mut bus, settings)$(.$await)?
        }

        $($async)? fn resume(&mut self, settings: &Settings) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$resume(&mut bus, settings)$(.$await)?
        }

        $($async)? fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$configure(&mut bus, settings, previous)$(.$await)?
        }

        $($async)? fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$write(&mut bus, changes)$(.$await)?
        }

        $($async)? fn power_off(&mut self) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$power_off(&mut bus)$(.$await)?
        }

        $($async)? fn set_lines_low(&mut self) -> Outcome<Self> {
            let (chips, mut bus) = self.split();
            chips.$set_lines_low(&mut bus)$(.$await)?
        }
    };
}

#[diagnostic::do_not_recommend]
impl<P: Bus, S: Bus, I: Bus, T: Bus> PageDisplay for BoardDisplay<P, S, I, T> {
    calls!(start resume configure write power_off set_lines_low);

    fn self_test(&mut self) -> Outcome<Self> {
        let (chips, mut bus) = self.split();
        chips.self_test(&mut bus)
    }
}

#[cfg(feature = "async")]
impl<P: AsyncBus, S: AsyncBus, I: AsyncBus, T: AsyncBus> AsyncPageDisplay
    for BoardDisplay<P, S, I, T>
{
    calls!(start_async resume_async configure_async write_async power_off_async set_lines_low_async, async await);
}

impl<P: Bus, S: Bus, I: Bus, T: Bus> BoardDisplay<P, S, I, T> {
    /// Sends raw command bytes: see [`Driver::send_commands`](glcd_core::driver::Driver::send_commands).
    ///
    /// # Errors
    ///
    /// As that method's.
    ///
    /// ```
    /// # use glcd::{prelude::*, profiles::Board};
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// let lcd = Board::new().with_spi(sim.spi()).connect(&profiles::EA_DOGM128)?;
    /// let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    /// screen.init()?;
    /// screen.display_mut().send_commands(&[0xA5])?; // every dot on
    /// assert!(sim.glass().dot(0, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn send_commands(&mut self, bytes: &[u8]) -> Outcome<Self> {
        let (chips, mut bus) = self.split();
        chips.send_steps(&mut bus, |steps| steps.commands(bytes))
    }
}

#[cfg(feature = "async")]
impl<P: AsyncBus, S: AsyncBus, I: AsyncBus, T: AsyncBus> BoardDisplay<P, S, I, T> {
    /// The async form of [`send_commands`](Self::send_commands).
    ///
    /// # Errors
    ///
    /// As that method's.
    ///
    /// ```
    /// # use glcd::{prelude::*, profiles::Board};
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = Board::new().with_spi(sim.spi()).connect(&profiles::EA_DOGM128)?;
    /// # let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    /// # screen.init()?;
    /// # glcd_sim::hal::block_on(async {
    /// screen.display_mut().send_commands_async(&[0xA5]).await
    /// # })?;
    /// assert!(sim.glass().dot(0, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn send_commands_async(&mut self, bytes: &[u8]) -> Outcome<Self> {
        let (chips, mut bus) = self.split();
        chips
            .send_steps_async(&mut bus, |steps| steps.commands(bytes))
            .await
    }
}
