//! What there is to say about a module.

use embedded_hal::spi::{MODE_0, MODE_3, Mode};
use glcd_core::{
    bus::Interface,
    module::{ExtraCommands, Module, ResetTiming},
    units::{Hertz, Milliseconds, Millivolts, Nanoseconds},
};

use crate::{Direction, Orientation, Pads, Pump, Reference, Variant};

/// A description of an OLED of the SSD1306 family, not yet checked.
///
/// The bytes are the arguments of the commands in the glass maker's start-up code.
///
/// ```
/// use glcd_core::module::Module;
/// use glcd_ssd1306::{Direction::Reversed, Orientation, Pads, Ssd1306Profile, Ssd1306Spec, Variant};
///
/// const MINE: Ssd1306Profile = Ssd1306Spec::new(Module::new("MY-OLED", 96, 16), Variant::Ssd1306)
///     .with_orientation(Orientation::new(Reversed, Reversed, 0))
///     .with_pads(Pads::Sequential)
///     .with_brightness(0xAF)
///     .checked();
///
/// assert_eq!(MINE.turned().first_column, 32);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ssd1306Spec {
    /// The facts that every module has.
    pub module: Module,
    /// The chip.
    pub variant: Variant,
    /// The settings for an upright picture.
    pub orientation: Orientation,
    /// How the rows are wired.
    pub pads: Pads,
    /// The rows to scan, one more than the argument of `A8`, if that is more than the glass has.
    /// An SH1107 scans columns instead.
    pub scanned_rows: Option<u8>,
    /// The brightness to start with: the argument of `81`.
    pub brightness: u8,
    /// The oscillator's rate and divider: the argument of `D5`.
    pub clock: u8,
    /// The two pre-charge phases: the argument of `D9`.
    pub precharge: u8,
    /// The level of the rows that are not being scanned: the argument of `DB`.
    pub vcomh: u8,
    /// Where the voltage that lights the dots comes from.
    pub pump: Pump,
    /// Where the reference current comes from.
    pub reference: Reference,
    /// The buses that the module's pins offer. Empty if unknown, which allows all that the chip has.
    pub interfaces: &'static [Interface],
    /// The 7-bit address on I2C: `0x3C`, or `0x3D` with the chip's D/C pin high.
    pub i2c_address: u8,
    /// The fastest SPI clock, where the module's own sources state one.
    /// [`spi_clock_limit`](Self::spi_clock_limit) falls back on the chip's.
    pub max_spi_clock: Option<Hertz>,
    /// The reset pulse. With no reset wire, start-up still waits as long.
    pub reset: ResetTiming,
    /// How long the board may stay in its own reset after its supply comes up: 300 ms by default.
    /// On SPI every `init` waits this long. On I2C it waits only until the module acknowledges.
    pub power_up: Nanoseconds,
}

impl Ssd1306Spec {
    /// The SPI modes that the chips take, most significant bit first.
    pub const SPI_MODES: [Mode; 2] = [MODE_0, MODE_3];

    /// A module with the chip's reset values, on its charge pump if it has one.
    ///
    /// ```
    /// use glcd_core::bus::Interface;
    /// use glcd_core::module::{ExtraCommands, Module, ResetTiming};
    /// use glcd_core::units::{Hertz, Milliseconds, Nanoseconds};
    /// use glcd_ssd1306::{Direction::Reversed, Orientation, Pads, Pump, Reference, Ssd1306Spec, Variant};
    ///
    /// let spec = Ssd1306Spec::new(Module::new("MY-OLED", 72, 40), Variant::Ssd1306);
    /// let mine = spec
    ///     .with_module(spec.module.with_vendor("Acme"))
    ///     .with_orientation(Orientation::new(Reversed, Reversed, 28).with_row_offset(0))
    ///     .with_pads(Pads::Alternating)
    ///     .with_scanned_rows(48)
    ///     .with_brightness(0xAF)
    ///     .with_clock(0x80)
    ///     .with_precharge(0x22)
    ///     .with_vcomh(0x20)
    ///     .with_pump(Pump::External)
    ///     .with_reference(Reference::External)
    ///     .with_interfaces(&[Interface::I2c, Interface::Spi])
    ///     .with_i2c_address(0x3D)
    ///     .with_max_spi_clock(Hertz(4_000_000))
    ///     .with_reset(ResetTiming::new(Milliseconds(10), Milliseconds(10)))
    ///     .with_power_up(Nanoseconds::from_ms(20))
    ///     .with_extra_commands(&ExtraCommands(&[0xE3]))
    ///     .try_checked()?;
    /// assert_eq!(mine.spi_clock_limit(), Hertz(4_000_000));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn new(module: Module, variant: Variant) -> Self {
        let (brightness, clock, vcomh, pump) = match variant {
            Variant::Ssd1306 | Variant::Ssd1315 => (0x7f, 0x80, 0x20, Pump::Volts7_5),
            Variant::Ssd1309 => (0x7f, 0x70, 0x34, Pump::External),
            Variant::Sh1106 => (0x80, 0x50, 0x35, Pump::Volts8),
            Variant::Sh1107 => (0x80, 0x50, 0x35, Pump::Converter),
            Variant::Ssd1305 => (0x80, 0x70, 0x34, Pump::External),
        };
        Self {
            module,
            variant,
            orientation: Orientation::new(Direction::Normal, Direction::Normal, 0),
            pads: Pads::Alternating,
            scanned_rows: None,
            brightness,
            clock,
            precharge: 0x22,
            vcomh,
            pump,
            reference: Reference::External,
            interfaces: &[],
            i2c_address: 0x3c,
            max_spi_clock: None,
            reset: ResetTiming::new(Milliseconds(1), Milliseconds(1)),
            power_up: Nanoseconds::from_ms(300),
        }
    }

    /// The fastest SPI clock: the module's own limit, or else the chip's at the module's supply,
    /// which is taken to be 3.3 V if none is stated.
    ///
    /// ```
    /// use glcd::{profiles, units::Hertz};
    ///
    /// assert_eq!(profiles::SSD1306_128X64.spi_clock_limit(), Hertz(10_000_000));
    /// assert_eq!(profiles::SH1106_128X64.spi_clock_limit(), Hertz(4_000_000));
    /// ```
    pub const fn spi_clock_limit(&self) -> Hertz {
        let supply = &self.module.supply;
        match (self.max_spi_clock, supply.typical, supply.min) {
            (Some(stated), ..) => stated,
            (None, Some(supply), _) | (None, None, Some(supply)) => {
                self.variant.max_spi_clock(supply)
            }
            (None, None, None) => self.variant.max_spi_clock(Millivolts(3300)),
        }
    }

    /// Whether the module can be driven over `interface`.
    ///
    /// ```
    /// assert!(!glcd::profiles::SSD1306_128X64.offers(glcd::bus::Interface::M6800));
    /// ```
    #[inline(always)]
    pub const fn offers(&self, interface: Interface) -> bool {
        let mut listed = self.interfaces;
        while let [first, others @ ..] = listed {
            if *first as u8 == interface as u8 {
                return true;
            }
            listed = others;
        }
        self.interfaces.is_empty() && self.variant.has_interface(interface)
    }

    /// The settings for a picture turned by 180°.
    #[inline]
    pub const fn turned(&self) -> Orientation {
        let (upright, variant) = (self.orientation, self.variant);
        let spare_columns = variant.columns().wrapping_sub(self.module.width as u8);
        let spare_rows = self.multiplex().wrapping_sub(self.commons());
        // The offset keeps the glass at the same place in the scan, which on an SH1107 is its first column.
        let (first_column, place) = match variant.is_transposed() {
            true => (upright.first_column, upright.first_column),
            false => (spare_columns.wrapping_sub(upright.first_column), 0),
        };
        let shift = upright.row_offset.wrapping_add(spare_rows);
        Orientation::new(
            upright.segments.opposite(),
            upright.commons.opposite(),
            first_column,
        )
        .with_row_offset(place.wrapping_mul(2).wrapping_sub(shift) % variant.lines())
    }

    /// How many commons the glass uses.
    pub(crate) const fn commons(&self) -> u8 {
        match self.variant.is_transposed() {
            true => self.module.width as u8,
            false => self.module.height as u8,
        }
    }

    /// The rows that are scanned.
    pub(crate) const fn multiplex(&self) -> u8 {
        match self.scanned_rows {
            Some(rows) => rows,
            None => self.commons(),
        }
    }

    /// Sets the extra commands of [`module`](Self::module).
    ///
    /// See the example on [`new`](Self::new).
    #[must_use]
    pub const fn with_extra_commands(self, commands: &'static ExtraCommands) -> Self {
        self.with_module(self.module.with_extra_commands(commands))
    }
}

macro_rules! setters {
    ($($setter:ident($field:ident: $type:ty) = $value:expr;)*) => {
        impl Ssd1306Spec {$(
            #[doc = concat!("Sets [`", stringify!($field), "`](Self::", stringify!($field), ").")]
            ///
            /// See the example on [`new`](Self::new).
            #[must_use]
            pub const fn $setter(self, $field: $type) -> Self {
                Self { $field: $value, ..self }
            }
        )*}
    };
}

setters! {
    with_module(module: Module) = module;
    with_orientation(orientation: Orientation) = orientation;
    with_pads(pads: Pads) = pads;
    with_scanned_rows(scanned_rows: u8) = Some(scanned_rows);
    with_brightness(brightness: u8) = brightness;
    with_clock(clock: u8) = clock;
    with_precharge(precharge: u8) = precharge;
    with_vcomh(vcomh: u8) = vcomh;
    with_pump(pump: Pump) = pump;
    with_reference(reference: Reference) = reference;
    with_interfaces(interfaces: &'static [Interface]) = interfaces;
    with_i2c_address(i2c_address: u8) = i2c_address;
    with_max_spi_clock(max_spi_clock: Hertz) = Some(max_spi_clock);
    with_reset(reset: ResetTiming) = reset;
    with_power_up(power_up: Nanoseconds) = power_up;
}
