//! The ST7565 and its relatives.

mod decode;
mod extension;
mod learn;
mod limits;
mod model;
mod profile;
mod state;

use glcd_core::module::{Bias, Duty};

use crate::model::{Connection, Controller, Model, Rng};
use crate::{Interface, Module, Time};

/// The rows that an ST7565 scans at each of its duties.
const SCANNED_ROWS: [u32; 5] = [32, 48, 52, 54, 64];

/// A member of the ST7565 family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variant {
    /// Has the booster command `F8`, and takes `AC`/`AD` for sleep.
    St7565R,
    /// `F8` is not confirmed for it, and is reported.
    St7565P,
    /// The first ST7565, the NT7534 and the SPLC502, where `F8` is a factory test code.
    St7565,
    /// The column wraps to 0; no busy bit and no `AC`/`AD`.
    St7567,
    /// An ST7567 that also has I2C.
    St7567S,
    /// Has its own V0 formula, needs 5 ms after reset, and mirrors columns as they are written.
    Uc1701,
    /// An ST7567S with an extension set, which can override the duty and the bias.
    St7567A,
}

impl Variant {
    fn is_st7567(self) -> bool {
        matches!(self, Self::St7567 | Self::St7567S | Self::St7567A)
    }
}

/// Where an ST7565 module's drive voltage comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Supply {
    /// The chip's booster, regulator and follower, which must all be on.
    Internal,
    /// VOUT comes from outside: regulator and follower on, booster off.
    ExternalVout,
    /// V0 comes from outside: only the follower is needed.
    ExternalV0,
    /// V0 to V4 come from outside: none of the chip's circuits is needed.
    External,
}

/// Which way the chip's outputs are numbered along the glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Higher numbers to the right, or further down.
    Ascending,
    /// Lower numbers to the right, or further down.
    Descending,
}

impl Order {
    /// The output `steps` dots on from `first`, in a ring of `count` outputs.
    fn walk(self, first: u8, steps: u32, count: u32) -> u32 {
        let steps = steps % count;
        match self {
            Self::Ascending => (u32::from(first) + steps) % count,
            Self::Descending => (u32::from(first) + count - steps) % count,
        }
    }
}

#[derive(Clone, Debug)]
struct St7565 {
    variant: Variant,
    supply: Supply,
    segments: (u8, Order),
    commons: (u8, Order),
    scanned_rows: u32,
    bias: Option<Bias>,
    column_wraps: bool,
    reset_keeps_start_line: bool,
    /// The resistor ratio and the volume that suit the glass.
    regulator: (u8, u8),
    i2c_address: u8,
}

impl Controller for St7565 {
    fn interfaces(&self) -> Vec<Interface> {
        let mut interfaces = vec![Interface::Spi, Interface::I8080, Interface::M6800];
        if matches!(self.variant, Variant::St7567S | Variant::St7567A) {
            interfaces.extend([Interface::I2c, Interface::NineBit]);
        }
        interfaces
    }

    fn connection(&self, module: &Module) -> Connection {
        limits::connection(module, self.i2c_address)
    }

    fn reset_pulse(&self, module: &Module) -> Time {
        limits::reset(module)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Chip::new(self, module, rng))
    }
}

/// Modules with a chip of the ST7565 family.
impl Module {
    /// Glass of this many dots on one ST7565-family chip: SPI at 3.3 V, the internal supply, SEG0 and
    /// COM0 at the top left, and the lowest duty that covers the height. A 65th row is on COMS, the
    /// output of the icon row.
    ///
    /// # Panics
    /// If a side is zero, or the glass is larger than 132x65.
    ///
    /// ```
    /// use glcd::{TestPicture, module::{Bias, Duty}, prelude::*};
    /// use glcd_sim::{Glass, Module, Order, Sim, Supply, Variant};
    ///
    /// // The glass as its data sheet has it, on the least helpful chip.
    /// let module = Module::st7565(Variant::St7565R, 128, 64)
    ///     .with_supply(Supply::Internal)
    ///     .with_duty(Duty(65))
    ///     .with_bias(Bias::NINTH)
    ///     .with_segments(131, Order::Descending)
    ///     .with_commons(0, Order::Ascending)
    ///     .with_column_wrap(true)
    ///     .with_start_line_kept_on_reset();
    ///
    /// // The profile must agree with it.
    /// let sim = Sim::new(module);
    /// let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    /// let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    /// screen.init()?;
    /// screen.render(|canvas| TestPicture.draw(canvas))?;
    /// # let mut expected = Glass::blank(128, 64);
    /// # TestPicture.draw(&mut expected)?;
    /// sim.assert_shows(&expected);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn st7565(variant: Variant, width: u32, height: u32) -> Self {
        assert!(
            (1..=132).contains(&width) && (1..=65).contains(&height),
            "ST7565 glass has 1x1 to 132x65 dots"
        );
        let built = St7565 {
            variant,
            supply: Supply::Internal,
            segments: (0, Order::Ascending),
            commons: (0, Order::Ascending),
            scanned_rows: SCANNED_ROWS
                .into_iter()
                .find(|&rows| height <= rows)
                .unwrap_or(64),
            bias: None,
            column_wraps: variant.is_st7567(),
            reset_keeps_start_line: false,
            regulator: (4, 32),
            i2c_address: 0x3C,
        };
        Self::new(width, height, built)
    }

    /// The source of the drive voltage.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_supply(self, supply: Supply) -> Self {
        self.with_controller(|built: &mut St7565| built.supply = supply)
    }

    /// The segment output at the left edge, and the order from there.
    ///
    /// # Panics
    /// If the glass would run past SEG0 or SEG131.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_segments(self, left: u8, order: Order) -> Self {
        let (width, _) = self.size();
        let room = match order {
            Order::Ascending => 132u32.saturating_sub(left.into()),
            Order::Descending => u32::from(left) + 1,
        };
        self.with_controller(|built: &mut St7565| {
            assert!(
                left < 132 && width <= room,
                "the glass runs past the chip's 132 segments"
            );
            built.segments = (left, order);
        })
    }

    /// The common output at the top edge, and the order from there. The count wraps round,
    /// so glass that needs start line 32 begins at COM31 descending or COM32 ascending.
    ///
    /// # Panics
    /// If the duty has no such output.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_commons(self, top: u8, order: Order) -> Self {
        self.with_controller(|built: &mut St7565| {
            assert!(
                u32::from(top) < built.scanned_rows,
                "this duty has no COM{top}"
            );
            built.commons = (top, order);
        })
    }

    /// The duty that the chip is strapped for. Set it before the commons. Glass with as many rows as
    /// the duty has its last on COMS.
    ///
    /// # Panics
    /// Unless it is 1/33, 1/49, 1/53, 1/55 or 1/65, and covers the glass.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_duty(self, duty: Duty) -> Self {
        // One common output belongs to the icon row.
        let (rows, (_, height)) = (u32::from(duty.0).saturating_sub(1), self.size());
        self.with_controller(|built: &mut St7565| {
            assert!(
                SCANNED_ROWS.contains(&rows) && rows + 1 >= height,
                "the chip has no duty of {duty} that covers the glass"
            );
            built.scanned_rows = rows;
        })
    }

    /// The bias that the glass was made for. Any other draws a warning.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_bias(self, bias: Bias) -> Self {
        self.with_controller(|built: &mut St7565| built.bias = Some(bias))
    }

    /// Whether the column goes from 131 to 0 or stays there, whatever the variant does.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_column_wrap(self, wraps: bool) -> Self {
        self.with_controller(|built: &mut St7565| built.column_wraps = wraps)
    }

    /// A chip whose start line survives a reset, as on some in the field.
    ///
    /// See the example on [`st7565`](Self::st7565).
    pub fn with_start_line_kept_on_reset(self) -> Self {
        self.with_controller(|built: &mut St7565| built.reset_keeps_start_line = true)
    }
}
