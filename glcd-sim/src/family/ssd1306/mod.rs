//! The SSD1305, SSD1306, SSD1309, SSD1315, SH1106 and SH1107, on I2C and SPI.
//!
//! Time moves a self-running scroll only when the next byte arrives. A fade-out shows its end, which
//! is dark glass, and a blink shows its brightest. The SSD1305's dim mode, pulse widths and area
//! colours are decoded, but do not change the picture.

mod decode;
mod findings;
mod learn;
mod limits;
mod model;
mod pointer;
mod profile;
mod registers;
mod scan;
mod scroll;
mod state;

use std::fmt;

pub use findings::{
    COMMAND_FOR_OTHER_MODE, DATA_WHILE_LIGHTING, DRIVEN_AS_SSD1306, EARLY_RESET, FADED_OUT, LOCKED,
    NO_REFERENCE, PUMP_OFF, PUMP_SET_WHILE_ON, ROWS_MISMATCH, SCROLLING, SETUP_WHILE_SCROLLING,
    SUPPLY_CUT_EARLY, UNLISTED_VALUE, WRITE_WHILE_SCROLLING,
};

use crate::model::{Connection, Controller, Model, Rng};
use crate::{Interface, Look, Module, Order, Time};

/// A member of the family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// As revision 1.5 of its sheet has it.
    Ssd1306,
    /// No charge pump; a command lock.
    Ssd1309,
    /// Three pump voltages, and a reference current of its own.
    Ssd1315,
    /// 132 columns, page addressing only, and reads over I2C.
    Sh1106,
    /// 128 commons, which show the columns of RAM, and 16 pages along its segments.
    ///
    /// Its sheet's words on the display offset can be read either way. Here it moves the picture as
    /// it does on the other chips.
    Sh1107,
    /// 132 columns, and no charge pump.
    Ssd1305,
}

impl Chip {
    /// Its segment pads, and the columns of its RAM.
    fn segments(self) -> u8 {
        match self {
            Self::Sh1106 | Self::Ssd1305 => 132,
            _ => 128,
        }
    }

    /// Its common pads, and the rows of its RAM.
    fn commons(self) -> u8 {
        if self == Self::Sh1107 { 128 } else { 64 }
    }

    fn pages(self) -> u8 {
        self.commons() / 8
    }

    fn is_sino_wealth(self) -> bool {
        matches!(self, Self::Sh1106 | Self::Sh1107)
    }

    /// From across and down to along the segments and along the commons, or back.
    fn axes<T>(self, (x, y): (T, T)) -> (T, T) {
        if self == Self::Sh1107 { (y, x) } else { (x, y) }
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Ssd1306 => "SSD1306",
            Self::Ssd1309 => "SSD1309",
            Self::Ssd1315 => "SSD1315",
            Self::Sh1106 => "SH1106",
            Self::Sh1107 => "SH1107",
            Self::Ssd1305 => "SSD1305",
        })
    }
}

/// An OLED as built: its chip, and the pads that its glass is bonded to. It makes a [`Module`],
/// which is strapped for I2C at 0x3C.
///
/// ```
/// use glcd::{prelude::*, ssd1306::Ssd1306};
/// use glcd_sim::family::ssd1306::{Chip, Oled};
/// use glcd_sim::{Order, Sim};
///
/// // The top-left dot is on SEG127 and COM31.
/// let oled = Oled::new(Chip::Ssd1306, 128, 32)
///     .with_segments(127, Order::Descending)
///     .with_commons(|row| 31 - row);
///
/// let sim = Sim::new(oled);
/// let driver = Ssd1306::new(&profiles::SSD1306_128X32, sim.i2c_bus());
/// let mut screen = Screen::new(driver, FullFrame::<128, 4>::new());
/// screen.init()?;
/// Pixel(Point::new(1, 2), BinaryColor::On).draw(&mut screen)?;
/// screen.flush()?;
/// assert!(sim.glass().dot(1, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Oled {
    chip: Chip,
    /// The SEG pad of each column of the glass, and the COM pad of each row. On an SH1107 it is the
    /// other way round.
    segments: Vec<u8>,
    commons: Vec<u8>,
    needs_pump: bool,
    needs_reference: bool,
    i2c_address: u8,
}

impl Oled {
    /// Glass that the chip's reset values show upright, on its charge pump if it has one.
    ///
    /// # Panics
    /// If a side is zero, or more than the chip has outputs.
    pub fn new(chip: Chip, width: u8, height: u8) -> Self {
        assert!(
            (1..=chip.segments()).contains(&width) && (1..=chip.commons()).contains(&height),
            "an {chip} drives 1x1 to {}x{} dots",
            chip.segments(),
            chip.commons()
        );
        let (segments, commons) = chip.axes((width, height));
        let pad = |line| match chip {
            Chip::Sh1107 => line,
            _ => line / 2 + line % 2 * 32,
        };
        Self {
            chip,
            segments: (0..segments).collect(),
            commons: (0..commons).map(pad).collect(),
            needs_pump: !matches!(chip, Chip::Ssd1305 | Chip::Ssd1309),
            needs_reference: false,
            i2c_address: 0x3C,
        }
    }

    /// The SEG pad at the left edge (on an SH1107, the top), and the order from there.
    ///
    /// # Panics
    /// If the glass would run past the first or the last pad.
    pub fn with_segments(mut self, left: u8, order: Order) -> Self {
        for (x, pad) in (0..).zip(&mut self.segments) {
            let next = match order {
                Order::Ascending => left.checked_add(x),
                Order::Descending => left.checked_sub(x),
            };
            *pad = next
                .filter(|&pad| pad < self.chip.segments())
                .expect("the glass runs past the chip's segments");
        }
        self
    }

    /// The COM pad of each row of the glass, counted from the top. On an SH1107, that of each
    /// column, from the left.
    ///
    /// # Panics
    /// If the chip has no such pad.
    pub fn with_commons(mut self, pad_of_row: impl Fn(u8) -> u8) -> Self {
        for (y, pad) in (0..).zip(&mut self.commons) {
            *pad = pad_of_row(y);
            assert!(*pad < self.chip.commons(), "the chip has no COM{pad}");
        }
        self
    }

    /// A board that supplies the voltage for the dots, so that the charge pump must stay off.
    pub fn with_external_supply(mut self) -> Self {
        self.needs_pump = false;
        self
    }

    /// A board with no resistor on IREF, whose chip makes that current when command `AD` tells it to.
    /// Only an SSD1306 or SSD1315 can.
    pub fn without_reference_resistor(mut self) -> Self {
        self.needs_reference = matches!(self.chip, Chip::Ssd1306 | Chip::Ssd1315);
        self
    }
}

impl From<Oled> for Module {
    fn from(oled: Oled) -> Self {
        let (width, height) = oled
            .chip
            .axes((oled.segments.len() as u32, oled.commons.len() as u32));
        Self::new(width, height, oled).with_look(Look::OledWhite)
    }
}

impl Controller for Oled {
    fn interfaces(&self) -> Vec<Interface> {
        match self.chip {
            Chip::Ssd1305 => vec![Interface::I2c, Interface::Spi],
            _ => vec![Interface::I2c, Interface::Spi, Interface::NineBit],
        }
    }

    fn connection(&self, module: &Module) -> Connection {
        limits::connection(self, module)
    }

    fn reset_pulse(&self, module: &Module) -> Time {
        limits::reset_pulse(self.chip, module)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Powered::new(self, module, rng))
    }
}
