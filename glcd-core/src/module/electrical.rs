//! Voltages, temperatures and drive ratios.

use core::fmt;

use super::Module;
use crate::units::{Celsius, Milliamps, Millivolts, Percent};

/// A multiplex ratio: `Duty(64)` is 1/64.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Duty(pub u8);

impl fmt::Display for Duty {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "1/{}", self.0)
    }
}

/// A bias ratio, such as 1/9 or 1/6.7.
///
/// ```
/// use glcd_core::module::Bias;
///
/// assert_eq!(Bias::from_tenths(67).to_string(), "1/6.7");
/// assert_eq!(Bias::NINTH.tenths(), 90);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bias(u8);

impl Bias {
    /// 1/5.
    pub const FIFTH: Self = Self(50);
    /// 1/6.
    pub const SIXTH: Self = Self(60);
    /// 1/7.
    pub const SEVENTH: Self = Self(70);
    /// 1/8.
    pub const EIGHTH: Self = Self(80);
    /// 1/9.
    pub const NINTH: Self = Self(90);

    /// From the denominator in tenths: 67 is 1/6.7.
    ///
    /// See the example on [`Bias`].
    pub const fn from_tenths(denominator: u8) -> Self {
        Self(denominator)
    }

    /// The denominator in tenths.
    ///
    /// See the example on [`Bias`].
    pub const fn tenths(self) -> u8 {
        self.0
    }
}

impl fmt::Display for Bias {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.0 / 10, self.0 % 10) {
            (whole, 0) => write!(f, "1/{whole}"),
            (whole, tenths) => write!(f, "1/{whole}.{tenths}"),
        }
    }
}

/// The lowest voltage that a module's bus inputs take as high.
///
/// ```
/// use glcd_core::{module::InputHigh, units::{Millivolts, Percent}};
///
/// assert_eq!(InputHigh::OfSupply(Percent(70)).at(Millivolts(5000)), Millivolts(3500));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InputHigh {
    /// A voltage that does not depend on the supply.
    Fixed(Millivolts),
    /// A share of the logic supply.
    OfSupply(Percent),
}

impl InputHigh {
    /// The voltage at this logic supply.
    pub fn at(self, supply: Millivolts) -> Millivolts {
        match self {
            Self::Fixed(level) => level,
            Self::OfSupply(share) => {
                Millivolts((u32::from(supply.0) * u32::from(share.0.min(100)) / 100) as u16)
            }
        }
    }
}

/// A data sheet's minimum, typical and maximum, each if stated.
///
/// ```
/// use glcd_core::{module::VoltageRange, units::Millivolts};
///
/// let supply = VoltageRange::new(Millivolts(4500), Millivolts(5000), Millivolts(5500));
/// assert!(!supply.allows(Millivolts(3300)));
///
/// // With no bounds stated, nothing is ruled out.
/// assert!(VoltageRange::typical(Millivolts(5000)).allows(Millivolts(3300)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct VoltageRange {
    /// The lowest allowed.
    pub min: Option<Millivolts>,
    /// The recommended value.
    pub typical: Option<Millivolts>,
    /// The highest allowed.
    pub max: Option<Millivolts>,
}

impl VoltageRange {
    /// Nothing is stated.
    pub const UNKNOWN: Self = Self {
        min: None,
        typical: None,
        max: None,
    };

    /// All three are stated.
    ///
    /// See the example on [`VoltageRange`].
    pub const fn new(min: Millivolts, typical: Millivolts, max: Millivolts) -> Self {
        Self {
            min: Some(min),
            typical: Some(typical),
            max: Some(max),
        }
    }

    /// Only the typical value is stated.
    ///
    /// See the example on [`VoltageRange`].
    pub const fn typical(typical: Millivolts) -> Self {
        Self {
            typical: Some(typical),
            ..Self::UNKNOWN
        }
    }

    /// Whether `voltage` is within whichever bounds are stated.
    ///
    /// See the example on [`VoltageRange`].
    pub const fn allows(&self, voltage: Millivolts) -> bool {
        !matches!(self.min, Some(min) if voltage.0 < min.0)
            && !matches!(self.max, Some(max) if voltage.0 > max.0)
    }

    pub(super) const fn is_ordered(&self) -> bool {
        !matches!(self.typical, Some(typical) if !self.allows(typical))
            && !matches!(self.min, Some(min) if !self.allows(min))
    }
}

/// The voltage across the liquid crystal at one temperature.
///
/// That is Vdd − Vo where the module has a contrast pin, and V0 where it makes its own.
///
/// See the example on [`Module::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LcdVoltage {
    /// The ambient temperature.
    pub temperature: Celsius,
    /// The voltage there.
    pub range: VoltageRange,
}

impl LcdVoltage {
    /// One row of the data sheet's table.
    pub const fn new(temperature: Celsius, range: VoltageRange) -> Self {
        Self { temperature, range }
    }
}

/// A span of temperatures, ends included.
///
/// See the example on [`Module::new`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TemperatureRange {
    /// The coldest.
    pub min: Celsius,
    /// The hottest.
    pub max: Celsius,
}

impl TemperatureRange {
    /// From `min` to `max`.
    pub const fn new(min: Celsius, max: Celsius) -> Self {
        Self { min, max }
    }
}

/// An LED backlight, as seen at the module's pins.
///
/// ```
/// use glcd_core::module::{Led, VoltageRange};
/// use glcd_core::units::{Milliamps, Millivolts};
///
/// let led = Led::UNKNOWN
///     .with_colour("white")
///     .with_voltage(VoltageRange::typical(Millivolts(3100)))
///     .with_max_current(Milliamps(60));
/// assert_eq!((led.colour, led.voltage.max), (Some("white"), None));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Led {
    /// The colour of the light.
    pub colour: Option<&'static str>,
    /// The voltage from anode to cathode.
    pub voltage: VoltageRange,
    /// The highest current allowed.
    pub max_current: Option<Milliamps>,
}

impl Led {
    /// A backlight of which nothing is stated.
    pub const UNKNOWN: Self = Self {
        colour: None,
        voltage: VoltageRange::UNKNOWN,
        max_current: None,
    };

    /// Sets [`colour`](Self::colour).
    ///
    /// See the example on [`Led`].
    #[must_use]
    pub const fn with_colour(self, colour: &'static str) -> Self {
        Self {
            colour: Some(colour),
            ..self
        }
    }

    /// Sets [`voltage`](Self::voltage).
    ///
    /// See the example on [`Led`].
    #[must_use]
    pub const fn with_voltage(self, voltage: VoltageRange) -> Self {
        Self { voltage, ..self }
    }

    /// Sets [`max_current`](Self::max_current).
    ///
    /// See the example on [`Led`].
    #[must_use]
    pub const fn with_max_current(self, max_current: Milliamps) -> Self {
        Self {
            max_current: Some(max_current),
            ..self
        }
    }
}

impl Module {
    /// The recommended voltage across the liquid crystal, interpolated between the typical values
    /// at the stated temperatures. `None` outside them.
    ///
    /// On a module with a contrast pin, set Vo this far below Vdd.
    ///
    /// ```
    /// use glcd::{profiles::MBG06428B, units::{Celsius, Millivolts}};
    ///
    /// assert_eq!(MBG06428B.module.lcd_voltage_at(Celsius(40)), Some(Millivolts(12_500)));
    /// ```
    pub fn lcd_voltage_at(&self, temperature: Celsius) -> Option<Millivolts> {
        let mut colder: Option<(Celsius, Millivolts)> = None;
        for point in self.lcd_voltage {
            let Some(warm_voltage) = point.range.typical else {
                continue;
            };
            if point.temperature == temperature {
                return Some(warm_voltage);
            }
            if point.temperature > temperature {
                let (cold, cold_voltage) = colder?;
                let above = u32::from(temperature.0.abs_diff(cold.0));
                let below = u32::from(temperature.0.abs_diff(point.temperature.0));
                let weighted =
                    u32::from(cold_voltage.0) * below + u32::from(warm_voltage.0) * above;
                let rounded = (weighted + (above + below) / 2).checked_div(above + below)?;
                return u16::try_from(rounded).ok().map(Millivolts);
            }
            colder = Some((point.temperature, warm_voltage));
        }
        None
    }
}
