//! How the members of the family differ.

use core::fmt;

use glcd_core::{
    bus::Interface,
    module::Words,
    units::{Hertz, Millivolts},
    words,
};

/// Which chip of the family a module has.
///
/// ```
/// use glcd::{profiles, ssd1306::Variant};
///
/// assert_eq!(profiles::SH1106_128X64.variant, Variant::Sh1106);
/// assert_eq!(Variant::Sh1106.to_string(), "SH1106");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Variant {
    /// The SSD1306.
    Ssd1306,
    /// The SSD1309: no charge pump, and a command lock.
    Ssd1309,
    /// The SSD1315: an SSD1306 with three pump voltages and its own reference current.
    Ssd1315,
    /// The SH1106: 132 columns, each page addressed by itself, and a slower SPI clock.
    Sh1106,
    /// The SH1107: 128 by 128 dots, transposed. Its commons drive the columns of RAM, and its
    /// segments the rows of its 16 pages.
    Sh1107,
    /// The SSD1305: 132 columns, no charge pump, and a slower SPI clock.
    Ssd1305,
}

words!(Variant {
    Ssd1306 => "SSD1306",
    Ssd1309 => "SSD1309",
    Ssd1315 => "SSD1315",
    Sh1106 => "SH1106",
    Sh1107 => "SH1107",
    Ssd1305 => "SSD1305",
});

impl fmt::Display for Variant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.word())
    }
}

impl Variant {
    /// The columns of RAM.
    ///
    /// ```
    /// assert_eq!(glcd::ssd1306::Variant::Sh1106.columns(), 132);
    /// ```
    pub const fn columns(self) -> u8 {
        match self {
            Self::Sh1106 | Self::Ssd1305 => 132,
            _ => 128,
        }
    }

    /// The rows of RAM, which is also the number of commons.
    pub(crate) const fn lines(self) -> u8 {
        if self.is_transposed() { 128 } else { 64 }
    }

    pub(crate) const fn max_spi_clock(self, supply: Millivolts) -> Hertz {
        Hertz(match (self, supply.0) {
            (Self::Sh1106 | Self::Sh1107, 2400..) | (Self::Ssd1305, _) => 4_000_000,
            (Self::Sh1106 | Self::Sh1107, _) => 2_000_000,
            _ => 10_000_000,
        })
    }

    /// Sino Wealth's chips have no windows and no self-running scroll.
    pub(crate) const fn is_sino_wealth(self) -> bool {
        matches!(self, Self::Sh1106 | Self::Sh1107)
    }

    /// Whether the commons run across the picture, and the segments down it.
    pub(crate) const fn is_transposed(self) -> bool {
        matches!(self, Self::Sh1107)
    }

    pub(crate) const fn has_interface(self, interface: Interface) -> bool {
        match interface {
            Interface::NineBit => !matches!(self, Self::Ssd1305),
            other => matches!(other, Interface::I2c | Interface::Spi),
        }
    }

    /// The SSD1315's sheet rules out 0.
    pub(crate) const fn least_brightness(self) -> u8 {
        matches!(self, Self::Ssd1315) as u8
    }
}
