//! Integer quantities that carry their unit.

use core::fmt;

macro_rules! unit {
    ($(#[$doc:meta])* $name:ident($int:ty), $symbol:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[cfg_attr(feature = "defmt", derive(defmt::Format))]
        pub struct $name(pub $int);

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{} {}", self.0, $symbol)
            }
        }
    };
}

unit!(
    /// A voltage, or the size of a difference between two.
    Millivolts(u16), "mV"
);
unit!(
    /// A current.
    Milliamps(u16), "mA"
);
unit!(
    /// A temperature.
    Celsius(i16), "°C"
);
unit!(
    /// How much a voltage rises for each degree warmer. Liquid crystal wants it negative.
    MillivoltsPerCelsius(i16), "mV/°C"
);
unit!(
    /// A clock rate.
    Hertz(u32), "Hz"
);
unit!(
    /// A time on the scale of a bus cycle.
    Nanoseconds(u32), "ns"
);
unit!(
    /// A time on the scale of a reset or a power-up.
    Milliseconds(u8), "ms"
);
unit!(
    /// A share of full brightness, 0 to 100.
    Percent(u8), "%"
);

impl From<Milliseconds> for Nanoseconds {
    #[inline]
    fn from(time: Milliseconds) -> Self {
        Self(u32::from(time.0) * 1_000_000)
    }
}

impl Nanoseconds {
    /// A time that is too long for [`Milliseconds`]. It is capped at 4.29 s.
    ///
    /// ```
    /// assert_eq!(glcd_core::units::Nanoseconds::from_ms(300).0, 300_000_000);
    /// ```
    pub const fn from_ms(milliseconds: u16) -> Self {
        Self((milliseconds as u32).saturating_mul(1_000_000))
    }
}

impl Millivolts {
    /// Shows it in volts, to two places.
    ///
    /// ```
    /// assert_eq!(glcd_core::units::Millivolts(9566).in_volts().to_string(), "9.57 V");
    /// ```
    pub fn in_volts(self) -> impl fmt::Display {
        struct Volts(Millivolts);

        impl fmt::Display for Volts {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let hundredths = (u32::from(self.0.0) + 5) / 10;
                write!(f, "{}.{:02} V", hundredths / 100, hundredths % 100)
            }
        }

        Volts(self)
    }
}
