//! A KS0108 or ST7565 profile.

use core::fmt;

use glcd_core::{
    bus::{BusInfo, Interface},
    module::{Entry, Module},
};
use glcd_ks0108::{Ks0108, Ks0108Profile};
use glcd_st7565::{St7565, St7565Profile};

use crate::{AnyDisplay, Buses};

/// A KS0108 or ST7565 module. An [`Entry`] is a module of any family.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// One to four KS0108s.
    Ks0108(&'static Ks0108Profile),
    /// A chip of the ST7565 family.
    St7565(&'static St7565Profile),
}

/// Why a name gave no driver.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum LookupError {
    /// No profile in the list that was searched has that name.
    UnknownName,
    /// The board has no bus for the module's controller, or it is taken already.
    MissingBus {
        /// The profile's name.
        module: &'static str,
        /// The controller's family.
        controller: &'static str,
    },
    /// The board has none of the module's buses, or they are taken already.
    NoSuitableBus {
        /// The profile's name.
        module: &'static str,
        /// The module's buses. Empty if they are unknown.
        interfaces: &'static [Interface],
    },
}

impl fmt::Display for LookupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownName => f.write_str(
"unknown module name: it is not in the list (`profiles::named` knows every built-in module)",
),
            Self::MissingBus { module, controller } => {
                write!(
                    f,
                    "{module} needs a bus for the {controller}, and the board has none"
                )
            }
            Self::NoSuitableBus { module, interfaces } => {
                let Some((first, others)) = interfaces.split_first() else {
                    return write!(f, "the board has no free bus that suits {module}");
                };
                write!(f, "{module} needs {first}")?;
                for other in others {
                    write!(f, " or {other}")?;
                }
                f.write_str(", and the board has no such bus free")
            }
        }
    }
}

impl core::error::Error for LookupError {}

impl Profile {
    /// The facts that every module has.
    pub const fn module(&self) -> &'static Module {
        match *self {
            Self::Ks0108(profile) => &profile.spec().module,
            Self::St7565(profile) => &profile.spec().module,
        }
    }

    /// The part number.
    pub const fn name(&self) -> &'static str {
        self.module().name
    }

    /// The profile as an [`OpenCatalogue`](crate::OpenCatalogue) holds it.
    pub const fn entry(&self) -> Entry {
        match *self {
            Self::Ks0108(profile) => profile.entry(),
            Self::St7565(profile) => profile.entry(),
        }
    }

    /// Makes the driver, from whichever of the board's buses suits. The others stay in `buses`.
    ///
    /// # Errors
    ///
    /// [`LookupError::MissingBus`], with every bus left in place.
    #[deprecated = "use `Board::connect`"]
    // Inlined, so that a profile from `profile!` links one driver and none of its other facts.
    #[inline(always)]
    pub fn connect<K: BusInfo, S: BusInfo>(
        self,
        buses: &mut Buses<K, S>,
    ) -> Result<AnyDisplay<K, S>, LookupError> {
        let (display, controller) = match self {
            Self::Ks0108(profile) => {
                let bus = buses.ks0108.take();
                (
                    bus.map(|bus| AnyDisplay::Ks0108(Ks0108::new(profile, bus))),
                    "KS0108",
                )
            }
            Self::St7565(profile) => {
                let bus = buses.st7565.take();
                (
                    bus.map(|bus| AnyDisplay::St7565(St7565::new(profile, bus))),
                    "ST7565",
                )
            }
        };
        display.ok_or(LookupError::MissingBus {
            module: self.name(),
            controller,
        })
    }
}

impl From<&'static Ks0108Profile> for Profile {
    fn from(profile: &'static Ks0108Profile) -> Self {
        Self::Ks0108(profile)
    }
}

impl From<&'static St7565Profile> for Profile {
    fn from(profile: &'static St7565Profile) -> Self {
        Self::St7565(profile)
    }
}

impl From<Profile> for Entry {
    fn from(profile: Profile) -> Self {
        profile.entry()
    }
}
