//! The KS0108 or ST7565 driver that is chosen at run time.

use glcd_core::{
    Capabilities, Changes, Geometry, PageDisplay, Panel, Settings,
    bus::{Bus, BusInfo},
    units::Millivolts,
};
use glcd_ks0108::Ks0108;
use glcd_st7565::St7565;

use crate::{Buses, NoBus};

type Outcome<D> = Result<(), glcd_core::Error<<D as Panel>::HalError>>;

/// A KS0108 or ST7565 driver, from [`Profile::connect`](crate::Profile::connect).
///
/// A [`BoardDisplay`](crate::BoardDisplay) serves every family.
#[deprecated = "use `BoardDisplay`, from `Board::connect`"]
#[derive(Debug)]
#[non_exhaustive]
pub enum AnyDisplay<K = NoBus, S = NoBus> {
    /// A KS0108 module.
    Ks0108(Ks0108<K>),
    /// A module of the ST7565 family.
    St7565(St7565<S>),
}

/// The error of whichever bus an [`AnyDisplay`] uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AnyError<K, S> {
    /// The KS0108's bus failed.
    Ks0108(K),
    /// The ST7565's bus failed.
    St7565(S),
}

impl<K, S> AnyDisplay<K, S> {
    /// Hands back the bus, in its place.
    pub fn release(self) -> Buses<K, S> {
        let (ks0108, st7565) = match self {
            Self::Ks0108(lcd) => (Some(lcd.release()), None),
            Self::St7565(lcd) => (None, Some(lcd.release())),
        };
        Buses { ks0108, st7565 }
    }
}

macro_rules! ask {
    ($display:expr, $lcd:ident => $question:expr) => {
        match $display {
            AnyDisplay::Ks0108($lcd) => $question,
            AnyDisplay::St7565($lcd) => $question,
        }
    };
}

macro_rules! pass_on {
    ($display:expr, $lcd:ident => $operation:expr) => {
        match $display {
            AnyDisplay::Ks0108($lcd) => $operation.map_err(|error| error.map_hal(AnyError::Ks0108)),
            AnyDisplay::St7565($lcd) => $operation.map_err(|error| error.map_hal(AnyError::St7565)),
        }
    };
}

macro_rules! operations {
    ($($async:ident, $await:ident)?) => {
        $($async)? fn start(&mut self, settings: &Settings) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.start(settings)$(.$await)?)
        }

        $($async)? fn resume(&mut self, settings: &Settings) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.resume(settings)$(.$await)?)
        }

        $($async)? fn configure(
            &mut self,
            settings: &Settings,
            previous: Option<&Settings>,
        ) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.configure(settings, previous)$(.$await)?)
        }

        $($async)? fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.write(changes)$(.$await)?)
        }

        $($async)? fn power_off(&mut self) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.power_off()$(.$await)?)
        }

        $($async)? fn set_lines_low(&mut self) -> Outcome<Self> {
            pass_on!(self, lcd => lcd.set_lines_low()$(.$await)?)
        }
    };
}

impl<K: BusInfo, S: BusInfo> Panel for AnyDisplay<K, S> {
    type HalError = AnyError<K::Error, S::Error>;

    fn geometry(&self) -> Geometry {
        ask!(self, lcd => lcd.geometry())
    }

    fn capabilities(&self) -> Capabilities {
        ask!(self, lcd => lcd.capabilities())
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        ask!(self, lcd => lcd.lcd_voltage(contrast))
    }
}

impl<K: Bus, S: Bus> PageDisplay for AnyDisplay<K, S> {
    operations!();

    fn self_test(&mut self) -> Outcome<Self> {
        pass_on!(self, lcd => lcd.self_test())
    }
}

#[cfg(feature = "async")]
mod asynch {
    use glcd_core::{AsyncPageDisplay, Changes, Settings, bus::AsyncBus};

    use super::{AnyDisplay, AnyError, Outcome};

    impl<K: AsyncBus, S: AsyncBus> AsyncPageDisplay for AnyDisplay<K, S> {
        operations!(async, await);
    }
}
