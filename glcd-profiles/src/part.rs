//! A module as firmware chooses it by name.

use core::fmt;

use glcd_core::{
    Geometry,
    bus::Interface,
    driver::Controller,
    module::{Entry, Look},
    units::Hertz,
};

use crate::{LookupError, listing, name::same_name};

/// Finds a built-in module by its part number, for [`Board::connect`](crate::Board::connect).
///
/// Case, spaces, hyphens and underscores do not count. Nor do line ends, NUL padding and a
/// byte-order mark, so the name may come straight from a file or an EEPROM.
///
/// At run time this links every family. [`parts!`](crate::parts) makes a shorter list, or one with
/// modules of your own.
///
/// # Errors
///
/// [`LookupError::UnknownName`].
///
/// ```
/// use glcd::{prelude::*, profiles::Board};
///
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let (spi, i2c) = (sim.spi(), sim.i2c_bus());
/// let part = profiles::named("ea dogm128")?;
/// let lcd = Board::new().with_spi(spi).with_i2c(i2c).connect(part)?;
/// Screen::new(lcd, PageFrame::<128>::new()).init()?;
/// # sim.assert_clean();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub const fn named(name: &str) -> Result<Part, LookupError> {
    Part::find(Part::ALL, name)
}

/// What firmware needs of a module that it chooses by name. Unlike a profile, it links no pinout
/// and no prose.
///
/// ```
/// use glcd::{bus::Interface, profiles, units::Hertz};
///
/// let oled = profiles::named("SH1106-128X64")?;
/// assert_eq!((oled.geometry().columns, oled.geometry().rows()), (128, 64));
/// assert_eq!(oled.interfaces().first(), Some(&Interface::I2c));
/// assert_eq!(oled.spi_clock_limit(), Some(Hertz(4_000_000)));
/// assert_eq!((oled.i2c_address(), oled.is_negative()), (Some(0x3c), Some(true)));
/// # Ok::<(), profiles::LookupError>(())
/// ```
#[derive(Clone, Copy)]
pub struct Part {
    name: &'static str,
    interfaces: &'static [Interface],
    controller: &'static dyn Controller,
    /// Zero for none.
    clock: Hertz,
    width: u16,
    height: u16,
    negative: Option<bool>,
}

impl Part {
    /// Every built-in module. Later releases add to it.
    pub const ALL: &[Self] = listing::PARTS;

    /// As [`named`], in a list from [`parts!`](crate::parts). The first that matches is found.
    ///
    /// # Errors
    ///
    /// [`LookupError::UnknownName`].
    pub const fn find(mut parts: &[Self], name: &str) -> Result<Self, LookupError> {
        while let [part, later @ ..] = parts {
            if same_name(part.name, name) {
                return Ok(*part);
            }
            parts = later;
        }
        Err(LookupError::UnknownName)
    }

    /// The part number.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// The size of the glass.
    pub const fn geometry(&self) -> Geometry {
        Geometry::with_rows(self.width, self.height)
    }

    /// The buses that the module's pins offer, the usual one first. Empty if that is unknown.
    pub const fn interfaces(&self) -> &'static [Interface] {
        self.interfaces
    }

    /// The fastest clock on any bus that an `SpiDevice` drives. `None` if the module has no such bus, or
    /// its limit is unknown.
    pub fn spi_clock_limit(&self) -> Option<Hertz> {
        let serial = [Interface::Spi, Interface::ThreeWire, Interface::NineBit];
        let is_serial = serial
            .iter()
            .any(|&interface| self.controller.offers(interface));
        Some(self.clock).filter(|clock| is_serial && clock.0 > 0)
    }

    /// The 7-bit address, if the module has I2C.
    pub fn i2c_address(&self) -> Option<u8> {
        let address = self.controller.protocol(Interface::I2c).i2c_address;
        address.filter(|_| self.controller.offers(Interface::I2c))
    }

    /// Whether a dot that is on shows light on dark, as on an OLED. `None` if that is unknown.
    pub const fn is_negative(&self) -> Option<bool> {
        self.negative
    }

    #[doc(hidden)]
    pub const fn __new(
        entry: Entry,
        controller: &'static dyn Controller,
        clock: Option<Hertz>,
    ) -> Self {
        let module = entry.module();
        Self {
            name: module.name,
            interfaces: entry.interfaces(),
            controller,
            clock: match clock {
                Some(clock) => clock,
                None => Hertz(0),
            },
            width: module.width,
            height: module.height,
            negative: match module.look {
                Some(look) => Some(!matches!(look, Look::YellowGreen | Look::Grey)),
                None => None,
            },
        }
    }

    /// The columns and pages of the least buffer that holds each of `parts`.
    #[doc(hidden)]
    pub const fn __frame(mut parts: &[Self]) -> (usize, usize) {
        let (mut columns, mut bytes) = (1, 0);
        while let [part, later @ ..] = parts {
            let width = part.width as usize;
            let frame = width * part.geometry().pages as usize;
            columns = if width > columns { width } else { columns };
            bytes = if frame > bytes { frame } else { bytes };
            parts = later;
        }
        (columns, bytes.div_ceil(columns))
    }
}

impl fmt::Debug for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}

/// What a [`Board`](crate::Board) connects: a [`Part`], or anything that gives an [`Entry`].
pub trait Connect {
    /// The name, the buses and the controller.
    fn facts(self) -> (&'static str, &'static [Interface], &'static dyn Controller);
}

impl Connect for Part {
    fn facts(self) -> (&'static str, &'static [Interface], &'static dyn Controller) {
        (self.name, self.interfaces, self.controller)
    }
}

impl<T: Into<Entry>> Connect for T {
    fn facts(self) -> (&'static str, &'static [Interface], &'static dyn Controller) {
        let entry = self.into();
        (entry.name(), entry.interfaces(), entry.controller())
    }
}

/// A list of `const` profiles, built in or your own, for [`Part::find`]. Firmware links only these
/// modules and their families.
///
/// ```
/// use glcd::ks0108::Ks0108Profile;
/// use glcd::profiles::{GDM12864A, Part, SH1106_128X64, parts};
///
/// const MINE: Ks0108Profile = GDM12864A.named("MY-LCD").with_halves_swapped().checked();
/// const MODULES: &[Part] = parts![MINE, SH1106_128X64];
///
/// assert_eq!(Part::find(MODULES, "my_lcd")?.name(), "MY-LCD");
/// assert!(Part::find(MODULES, "EA-DOGM128").is_err());
/// # Ok::<(), glcd::profiles::LookupError>(())
/// ```
#[macro_export]
macro_rules! parts {
    ($($profile:expr),+ $(,)?) => {{
        const PARTS: &[$crate::Part] = &[$($crate::Part::__new(
            (&const { $profile }).entry(),
            &const { $profile.essentials().0 },
            $profile.essentials().1,
        )),+];
        PARTS
    }};
}

/// The type of a buffer that is just large enough for a profile, or for each [`Part`] of a list.
///
/// ```
/// use glcd::{prelude::*, profiles::{Part, frame, parts}};
///
/// type Frame = frame!(ExactFrame for profiles::EA_DOGM132);
/// let frame: ExactFrame<132, 4> = Frame::new();
///
/// const MODULES: &[Part] = parts![profiles::LM19264A, profiles::KS0108_128X128];
/// let frame: FullFrame<192, 11> = <frame!(FullFrame for each of MODULES)>::new();
/// let page: PageFrame<192> = <frame!(PageFrame for each of MODULES)>::new();
/// ```
#[macro_export]
macro_rules! frame {
    (PageFrame for each of $parts:expr) => {
        $crate::__core::PageFrame<{ $crate::Part::__frame($parts).0 }>
    };
    ($kind:ident for each of $parts:expr) => {
        $crate::__core::$kind<{ $crate::Part::__frame($parts).0 }, { $crate::Part::__frame($parts).1 }>
    };
    ($kind:ident for $profile:expr) => {
        $crate::frame!($kind for each of $crate::parts![$profile])
    };
}
