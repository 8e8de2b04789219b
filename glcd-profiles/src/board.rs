//! A board's buses, and the display that is made on one of them at run time.

use glcd_core::{
    Capabilities, Changes, Geometry, PageDisplay, Panel, Settings,
    bus::{Bus, BusInfo, Interface},
    driver::{Controller, Driver},
    units::Millivolts,
};

use crate::{
    LookupError, NoBus,
    forward::{Outcome, operations, questions},
    part::Connect,
};

/// The driver for a module of any family, on one bus. It is blocking or async, as the bus is.
///
/// ```
/// use glcd::{prelude::*, profiles::{ALL, EntryDriver}};
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let bus = sim.spi();
/// let lcd = EntryDriver::new(ALL.by_name("EA-DOGM128")?.controller(), bus);
/// Screen::new(lcd, FullFrame::<128, 8>::new()).init()?;
/// # sim.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub type EntryDriver<B> = Driver<&'static dyn Controller, B>;

/// The buses that a board offers. Each serves every family that can use it.
///
/// A bus that the board lacks is [`NoBus`], and no code is linked for it.
///
/// ```
/// use glcd::{prelude::*, profiles::Board};
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let spi = sim.spi();
/// let mut board = Board::new().with_spi(spi);
///
/// let refusal = board.connect(profiles::named("GDM12864A")?).unwrap_err();
/// assert_eq!(refusal.to_string(), "GDM12864A needs 6800 parallel, and the board has no such bus free");
///
/// let lcd = board.connect(profiles::named("EA-DOGM128")?)?;
/// Screen::new(lcd, FullFrame::<128, 8>::new()).init()?;
/// # sim.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub struct Board<P = NoBus, S = NoBus, I = NoBus, T = NoBus> {
    /// Eight data lines, 6800 or 8080, on pins or behind an expander.
    pub parallel: Option<P>,
    /// Four-wire SPI.
    pub spi: Option<S>,
    /// I2C.
    pub i2c: Option<I>,
    /// Three-wire serial.
    pub three_wire: Option<T>,
}

/// A module of any family on one of a [`Board`]'s buses. It is blocking or async, as they are.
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

impl Board {
    /// No buses yet.
    pub const fn new() -> Self {
        Self {
            parallel: None,
            spi: None,
            i2c: None,
            three_wire: None,
        }
    }
}

impl Default for Board {
    fn default() -> Self {
        Self::new()
    }
}

macro_rules! setters {
    ($($setter:ident($field:ident) keeps $($other:ident),* -> $board:ty;)*) => {$(
        #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
        ///
        /// See the example on [`connect_over`](Self::connect_over).
        pub fn $setter<B>(self, bus: B) -> $board {
            Board { $field: Some(bus), $($other: self.$other),* }
        }
    )*};
}

impl<P, S, I, T> Board<P, S, I, T> {
    setters! {
        with_parallel(parallel) keeps spi, i2c, three_wire -> Board<B, S, I, T>;
        with_spi(spi) keeps parallel, i2c, three_wire -> Board<P, B, I, T>;
        with_i2c(i2c) keeps parallel, spi, three_wire -> Board<P, S, B, T>;
        with_three_wire(three_wire) keeps parallel, spi, i2c -> Board<P, S, I, B>;
    }

    /// Takes a display's bus back, for another module.
    ///
    /// See the example on [`connect_over`](Self::connect_over).
    pub fn disconnect(&mut self, display: BoardDisplay<P, S, I, T>) {
        match display {
            BoardDisplay::Parallel(lcd) => self.parallel = Some(lcd.release()),
            BoardDisplay::Spi(lcd) => self.spi = Some(lcd.release()),
            BoardDisplay::I2c(lcd) => self.i2c = Some(lcd.release()),
            BoardDisplay::ThreeWire(lcd) => self.three_wire = Some(lcd.release()),
        }
    }
}

impl<P: BusInfo, S: BusInfo, I: BusInfo, T: BusInfo> Board<P, S, I, T> {
    /// Makes the driver, on the first of the module's [`interfaces`](crate::Part::interfaces) that the
    /// board has free. If they are unknown, SPI is tried first. The other buses stay in the board.
    ///
    /// `module` is a [`Part`](crate::Part), as [`named`](crate::named) gives. An [`Entry`](crate::Entry)
    /// or a reference to a profile will do too, but links all of its facts.
    ///
    /// # Errors
    ///
    /// [`LookupError::NoSuitableBus`], with every bus left in place.
    pub fn connect(
        &mut self,
        module: impl Connect,
    ) -> Result<BoardDisplay<P, S, I, T>, LookupError> {
        use Interface::{I2c, I8080, M6800, Spi, ThreeWire};

        let (module, interfaces, controller) = module.facts();
        let tried = match interfaces {
            [] => &[Spi, M6800, I8080, I2c, ThreeWire],
            listed => listed,
        };
        tried
            .iter()
            .find_map(|&interface| self.take(controller, interface))
            .ok_or(LookupError::NoSuitableBus { module, interfaces })
    }

    /// As [`connect`](Self::connect), for a module that is strapped for one of its several buses.
    ///
    /// # Errors
    ///
    /// [`LookupError::NoSuitableBus`] if the board or the module lacks that bus.
    ///
    /// ```
    /// use glcd::{bus::Interface, prelude::*, profiles::Board};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
    /// let mut board = Board::new()
    ///     .with_parallel(sim.parallel())
    ///     .with_spi(sim.spi())
    ///     .with_i2c(sim.i2c_bus())
    ///     .with_three_wire(sim.three_wire());
    ///
    /// // `connect` would take I2C, this module's usual bus.
    /// let oled = board.connect_over(&profiles::SSD1306_128X64, Interface::Spi)?;
    /// assert!(board.spi.is_none() && board.i2c.is_some());
    ///
    /// board.disconnect(oled);
    /// assert!(board.spi.is_some());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn connect_over(
        &mut self,
        module: impl Connect,
        interface: Interface,
    ) -> Result<BoardDisplay<P, S, I, T>, LookupError> {
        let (module, interfaces, controller) = module.facts();
        self.take(controller, interface)
            .ok_or(LookupError::NoSuitableBus { module, interfaces })
    }

    fn take(
        &mut self,
        controller: &'static dyn Controller,
        interface: Interface,
    ) -> Option<BoardDisplay<P, S, I, T>> {
        fn on<B: BusInfo>(
            bus: &mut Option<B>,
            controller: &'static dyn Controller,
            interface: Interface,
        ) -> Option<EntryDriver<B>> {
            let suits = B::INTERFACE == interface && controller.offers(interface);
            Some(Driver::new(controller, bus.take_if(|_| suits)?))
        }

        on(&mut self.parallel, controller, interface)
            .map(BoardDisplay::Parallel)
            .or_else(|| on(&mut self.spi, controller, interface).map(BoardDisplay::Spi))
            .or_else(|| on(&mut self.i2c, controller, interface).map(BoardDisplay::I2c))
            .or_else(|| {
                on(&mut self.three_wire, controller, interface).map(BoardDisplay::ThreeWire)
            })
    }
}

macro_rules! ask {
    ($display:expr, $lcd:ident => $question:expr) => {
        match $display {
            BoardDisplay::Parallel($lcd) => $question,
            BoardDisplay::Spi($lcd) => $question,
            BoardDisplay::I2c($lcd) => $question,
            BoardDisplay::ThreeWire($lcd) => $question,
        }
    };
}

macro_rules! pass_on {
    ($display:expr, $lcd:ident => $operation:expr) => {
        pass_on!($display, $lcd => $operation; Parallel Spi I2c ThreeWire)
    };
    ($display:expr, $lcd:ident => $operation:expr; $($bus:ident)*) => {
        match $display {$(
            BoardDisplay::$bus($lcd) => $operation.map_err(|error| error.map_hal(BoardError::$bus)),
        )*}
    };
}

impl<P: BusInfo, S: BusInfo, I: BusInfo, T: BusInfo> Panel for BoardDisplay<P, S, I, T> {
    type HalError = BoardError<P::Error, S::Error, I::Error, T::Error>;

    questions!();
}

impl<P: Bus, S: Bus, I: Bus, T: Bus> BoardDisplay<P, S, I, T> {
    /// Sends raw command bytes: see [`Driver::send_commands`].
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
        pass_on!(self, lcd => lcd.send_commands(bytes))
    }
}

impl<P: Bus, S: Bus, I: Bus, T: Bus> PageDisplay for BoardDisplay<P, S, I, T> {
    operations!();

    fn self_test(&mut self) -> Outcome<Self> {
        pass_on!(self, lcd => lcd.self_test())
    }
}

#[cfg(feature = "async")]
mod asynch {
    use glcd_core::{AsyncPageDisplay, Changes, Settings, bus::AsyncBus};

    use super::{BoardDisplay, BoardError, Outcome, operations};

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
            pass_on!(self, lcd => lcd.send_commands_async(bytes).await)
        }
    }

    impl<P: AsyncBus, S: AsyncBus, I: AsyncBus, T: AsyncBus> AsyncPageDisplay
        for BoardDisplay<P, S, I, T>
    {
        operations!(async, await);
    }
}
