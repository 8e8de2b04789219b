//! How the members of the family differ.

use core::fmt;

use glcd_core::{
    bus::Interface,
    module::Words,
    units::{Hertz, Milliseconds, Millivolts},
    words,
};

use crate::command::{MAX_RATIO, MAX_VOLUME};

/// Which chip of the family a module has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Variant {
    /// The first ST7565, the NT7534 and the SPLC502, where the booster command is a factory test.
    /// It is the safe choice for an ST7565 of unknown suffix.
    St7565,
    /// The ST7565P. Its booster command is not confirmed, so is never sent.
    St7565P,
    /// The ST7565R.
    St7565R,
    /// The ST7567: a 4x or 5x booster, no sleep-mode command and no busy flag.
    St7567,
    /// The ST7567S: as the ST7567, with I2C and 9-bit SPI too.
    St7567S,
    /// The UC1701: its own voltage scale, a booster command that it ignores, and a longer start-up.
    Uc1701,
    /// The ST7567A: as the ST7567S, with an extension set for the duty and the frame rate.
    /// Start-up sends none of that set's commands unless the profile's extra commands enter it.
    St7567A,
}

words!(Variant {
    St7565 => "ST7565",
    St7565P => "ST7565P",
    St7565R => "ST7565R",
    St7567 => "ST7567",
    St7567S => "ST7567S",
    St7567A => "ST7567A",
    Uc1701 => "UC1701",
});

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

impl Variant {
    /// The V0 that the regulator makes, or `None` for a ratio over 7 or a volume over 63.
    ///
    /// ```
    /// use glcd_core::units::Millivolts;
    /// use glcd_st7565::Variant;
    ///
    /// assert_eq!(Variant::St7565R.v0(6, 30), Some(Millivolts(10_033)));
    /// ```
    pub const fn v0(self, ratio: u8, volume: u8) -> Option<Millivolts> {
        if ratio > MAX_RATIO || volume > MAX_VOLUME {
            return None;
        }
        let (gain_thousandths, reference_millivolts) = match (self, ratio) {
            (Self::Uc1701, 0) => (3769, 1680),
            (Self::Uc1701, 1) => (4396, 1680),
            (Self::Uc1701, 2) => (5020, 1680),
            (Self::Uc1701, 3) => (5643, 1680),
            (Self::Uc1701, 4) => (6266, 1680),
            (Self::Uc1701, 5) => (6891, 1680),
            (Self::Uc1701, 6) => (7517, 1680),
            (Self::Uc1701, _) => (8143, 1680),
            _ => (3000 + 500 * ratio as u32, 2100),
        };
        let scaled = gain_thousandths * reference_millivolts * (99 + volume as u32);
        Some(Millivolts(((scaled + 81_000) / 162_000) as u16))
    }

    /// The highest V0 at which the chip may run.
    ///
    /// ```
    /// assert_eq!(glcd_st7565::Variant::Uc1701.max_v0().0, 11_500);
    /// ```
    pub const fn max_v0(self) -> Millivolts {
        Millivolts(match self {
            Self::Uc1701 => 11_500,
            _ => 12_000,
        })
    }

    /// The fastest SPI clock that the chip takes at a logic supply.
    ///
    /// The ST7565R's and the ST7567s' data sheets agree, and the older ST7565s are taken to be the
    /// same. The UC1701's is the one figure that U8g2 quotes from its sheet.
    ///
    /// ```
    /// use glcd_core::units::{Hertz, Millivolts};
    /// use glcd_st7565::Variant;
    ///
    /// assert_eq!(Variant::St7565R.max_spi_clock(Millivolts(3000)), Hertz(10_000_000));
    /// ```
    pub const fn max_spi_clock(self, supply: Millivolts) -> Hertz {
        // The middle table of the ST7567s is for 2.8 V.
        let middle = if self.is_st7567() { 2800 } else { 2700 };
        Hertz(match supply.0 {
            3300.. if !matches!(self, Self::Uc1701) => 20_000_000,
            millivolts if millivolts >= middle => 10_000_000,
            _ => 5_000_000,
        })
    }

    /// Whether the chip can be strapped for `interface`.
    ///
    /// ```
    /// use glcd_core::bus::Interface::I2c;
    /// use glcd_st7565::Variant;
    ///
    /// assert!(Variant::St7567S.has_interface(I2c) && !Variant::St7567.has_interface(I2c));
    /// ```
    pub const fn has_interface(self, interface: Interface) -> bool {
        match interface {
            Interface::I2c | Interface::NineBit => matches!(self, Self::St7567S | Self::St7567A),
            other => matches!(other, Interface::Spi | Interface::M6800 | Interface::I8080),
        }
    }

    pub(crate) const fn allows(self, ratio: u8, volume: u8) -> bool {
        matches!(self.v0(ratio, volume), Some(v0) if v0.0 <= self.max_v0().0)
    }

    pub(crate) const fn is_st7567(self) -> bool {
        matches!(self, Self::St7567 | Self::St7567S | Self::St7567A)
    }

    pub(crate) const fn has_booster_command(self) -> bool {
        matches!(self, Self::St7565R) || self.is_st7567()
    }

    /// How long V0 takes to drain once reset is low.
    pub(crate) const fn drain_time(self) -> Milliseconds {
        Milliseconds(if self.is_st7567() { 250 } else { 100 })
    }
}
