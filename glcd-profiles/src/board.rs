//! A board's buses, and the choice of one for a module.

use glcd_core::{
    bus::{BusInfo, Interface},
    driver::{Controller, Driver},
};

use crate::{BoardDisplay, LookupError, NoBus, part::Connect};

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
