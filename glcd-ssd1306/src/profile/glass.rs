//! How the glass is wired to the chip, and how it is powered.

use crate::Variant;

/// The order in which the chip uses its segment (column) or common (row) outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// From output 0 up: command `A0` or `C0`.
    Normal,
    /// From the last output down: command `A1` or `C8`.
    Reversed,
}

impl Direction {
    pub(crate) const fn opposite(self) -> Self {
        match self {
            Self::Normal => Self::Reversed,
            Self::Reversed => Self::Normal,
        }
    }
}

/// The settings that show the picture the right way round.
///
/// On an SH1107, `segments` flips the picture top to bottom, and `commons` and `row_offset` act from
/// left to right.
///
/// ```
/// use glcd::{profiles::SH1106_128X64, ssd1306::{Direction::Reversed, Orientation}};
///
/// // Some glass that is sold as this one starts at column 0.
/// let spec = SH1106_128X64.named("MY-OLED").with_orientation(Orientation::new(Reversed, Reversed, 0));
/// assert_eq!(spec.turned().first_column, 4);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Orientation {
    /// The segment re-map: `A0` is normal.
    pub segments: Direction,
    /// The scan direction: `C0` is normal.
    pub commons: Direction,
    /// The column address at the left edge of the glass.
    pub first_column: u8,
    /// The display offset, 0 to 63, or to 127 on an SH1107: the argument of `D3`.
    pub row_offset: u8,
}

impl Orientation {
    /// An orientation with no row offset.
    pub const fn new(segments: Direction, commons: Direction, first_column: u8) -> Self {
        Self {
            segments,
            commons,
            first_column,
            row_offset: 0,
        }
    }

    /// Sets [`row_offset`](Self::row_offset).
    ///
    /// See the example on [`Ssd1306Spec::new`](crate::Ssd1306Spec::new).
    #[must_use]
    pub const fn with_row_offset(self, row_offset: u8) -> Self {
        Self { row_offset, ..self }
    }
}

/// How the rows of the glass are wired to the common pads on the chip's two sides: command `DA`.
/// A wrong one interleaves the rows, or leaves every other one dark. The SH1107 has no such setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pads {
    /// One side has the first 32 rows, and the other the rest: `02`.
    Sequential = 0x02,
    /// The sides take turns: `12`.
    Alternating = 0x12,
    /// As `Sequential`, with the sides exchanged: `22`. Not on an SH1106.
    SequentialSwapped = 0x22,
    /// As `Alternating`, with the sides exchanged: `32`. Not on an SH1106.
    AlternatingSwapped = 0x32,
}

/// Where the voltage that lights the dots comes from: the board, or the chip's charge pump.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pump {
    /// The board supplies it, as it always does for an SSD1305 or SSD1309.
    External,
    /// 6.4 V, on an SH1106.
    Volts6_4,
    /// 7.4 V, on an SH1106.
    Volts7_4,
    /// 7.5 V, on an SSD1306 or SSD1315.
    Volts7_5,
    /// 8 V, on an SH1106.
    Volts8,
    /// 8.5 V, on an SSD1315.
    Volts8_5,
    /// 9 V, on an SSD1315 or SH1106.
    Volts9,
    /// The SH1107's converter, whose voltage is set by resistors on the board.
    Converter,
}

impl Pump {
    pub(crate) const fn suits(self, variant: Variant) -> bool {
        use Variant::{Sh1106, Sh1107, Ssd1306, Ssd1315};
        matches!(
            (self, variant),
            (Self::External, _)
                | (Self::Volts7_5, Ssd1306 | Ssd1315)
                | (Self::Volts8_5 | Self::Volts9, Ssd1315)
                | (
                    Self::Volts6_4 | Self::Volts7_4 | Self::Volts8 | Self::Volts9,
                    Sh1106
                )
                | (Self::Converter, Sh1107)
        )
    }
}

/// Where the current that the brightness scales comes from: command `AD` of the SSD1315, and of the
/// SSD1306s on glass with no resistor for it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reference {
    /// A resistor on the board: `00`.
    External = 0x00,
    /// 19 µA from the chip: `10`.
    Microamps19 = 0x10,
    /// 30 µA from the chip: `30`.
    Microamps30 = 0x30,
}
