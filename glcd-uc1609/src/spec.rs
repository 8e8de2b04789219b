//! What there is to say about a module, and the checks on it.

use glcd_core::{
    ContrastRange, Geometry,
    bus::Interface,
    module::{Module, ProfileError, ResetTiming},
    require,
    units::{Celsius, Hertz, Milliseconds, Millivolts},
};

use crate::controller::{CONTRAST, Config, LINES};

const ROOM: Celsius = Celsius(25);
/// The low end of the chips' own range.
const COLDEST: Celsius = Celsius(-30);

/// Which chip a module has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Variant {
    /// UltraChip's UC1609C.
    Uc1609,
    /// Sitronix's ST7525. It has no power control, temperature command or 9-bit SPI.
    St7525,
    /// The UC1604. No data sheet was at hand, so its voltages and timing are unknown.
    Uc1604,
    /// The UC1601s, which has 132 columns. No data sheet was at hand for it either.
    Uc1601,
}

impl Variant {
    pub(crate) const fn columns(self) -> u8 {
        if matches!(self, Self::Uc1601) {
            132
        } else {
            192
        }
    }

    pub(crate) const fn has_power_control(self) -> bool {
        !matches!(self, Self::St7525)
    }

    /// What the pump makes at room temperature, given the low bits of the bias command.
    pub(crate) const fn vlcd(self, bias: u8, contrast: u8) -> Option<Millivolts> {
        let (base_mv, step_uv) = match (self, bias) {
            (Self::Uc1609, 0) => (4821, 12_266),
            (Self::Uc1609, 1) => (5619, 14_298),
            (Self::Uc1609, 2) => (6420, 16_343),
            (Self::Uc1609, _) => (7217, 18_378),
            (Self::St7525, _) => (800 * (6 + bias as u32), 2040 * (6 + bias as u32)),
            _ => return None,
        };
        Some(Millivolts(
            (base_mv + step_uv * contrast as u32 / 1000) as u16,
        ))
    }
}

/// A description of a module with a UC1609 or a relative, not yet checked.
///
/// ```
/// use glcd_core::{bus::Interface, module::Module};
/// use glcd_uc1609::{Uc1609Profile, Uc1609Spec, Variant};
///
/// const MINE: Uc1609Profile = Uc1609Spec::new(Module::new("MY-LCD", 192, 64), Variant::Uc1609)
///     .with_interfaces(&[Interface::I2c])
///     .with_i2c_address(0x3e)
///     .with_mirror_y(true)
///     .with_contrast(143)
///     .checked();
///
/// assert_eq!((MINE.vlcd().unwrap().0, MINE.max_contrast()), (9845, 233));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Uc1609Spec {
    /// The facts that every module has. Unless it says otherwise, the bias is 1/9 and 64 rows are scanned.
    pub module: Module,
    /// The chip.
    pub variant: Variant,
    /// The buses that the module's pins offer, the usual one first. By default SPI.
    pub interfaces: &'static [Interface],
    /// The contrast to start with: the argument of `81`. By default 73, as after reset.
    pub contrast: u8,
    /// VLCD falls by this many times 0.05% for each degree warmer: 0 to 3, for `24` to `27`.
    /// An ST7525's is always 1.
    pub temperature_compensation: u8,
    /// The pump's strength: 0 to 3, for `2C` to `2F`. By default 2. An ST7525 has no such setting.
    pub pump_current: u8,
    /// 0 to 3, for `A0` to `A3`: 76, 95, 132 or 168 frames a second on a UC1609. By default 1.
    pub frame_rate: u8,
    /// Whether an upright picture needs MX, as in `C2`.
    pub mirror_x: bool,
    /// Whether it needs MY, as in `C4`.
    pub mirror_y: bool,
    /// The column address of the glass's left edge, with the picture upright.
    pub first_column: u8,
    /// The scroll line that puts row 0 of RAM at the top of the glass, with the picture upright.
    pub scroll_line: u8,
    /// The 7-bit address for commands: 0x38, 0x3A, 0x3C or 0x3E. RAM is at the next. By default 0x3C.
    pub i2c_address: u8,
    /// The reset pulse.
    pub reset: ResetTiming,
}

impl Uc1609Spec {
    /// The most that VLCD may be on a UC1609 or an ST7525, at any temperature.
    pub const MAX_VLCD: Millivolts = Millivolts(11_500);

    /// A module with the settings that the chip has after reset.
    pub const fn new(module: Module, variant: Variant) -> Self {
        Self {
            module,
            variant,
            interfaces: &[Interface::Spi],
            contrast: 0x49,
            temperature_compensation: !variant.has_power_control() as u8,
            pump_current: 2,
            frame_rate: 1,
            mirror_x: false,
            mirror_y: false,
            first_column: 0,
            scroll_line: 0,
            i2c_address: 0x3c,
            reset: ResetTiming::new(Milliseconds(1), Milliseconds(6)),
        }
    }

    /// The drive voltage that [`contrast`](Self::contrast) makes at room temperature, if it is known.
    pub const fn vlcd(&self) -> Option<Millivolts> {
        self.variant.vlcd(self.bias(), self.contrast)
    }

    /// The highest contrast that keeps VLCD within [`MAX_VLCD`](Self::MAX_VLCD) at the module's
    /// coldest operating temperature, or at −30 °C if it states none. 255 where VLCD is unknown.
    pub const fn max_contrast(&self) -> u8 {
        let coldest = match self.module.operating_temperature {
            Some(range) if range.min.0 > ROOM.0 => ROOM,
            Some(range) if range.min.0 > COLDEST.0 => range.min,
            _ => COLDEST,
        };
        // One step of compensation is one part in 2,000 for each degree.
        let rise = (ROOM.0 - coldest.0) as u32 * self.temperature_compensation as u32;
        let limit = Self::MAX_VLCD.0 as u32 * 2000 / (2000 + rise);
        let mut contrast = u8::MAX;
        while contrast > 0
            && matches!(self.variant.vlcd(self.bias(), contrast), Some(vlcd) if vlcd.0 as u32 > limit)
        {
            contrast -= 1;
        }
        contrast
    }

    /// The fastest SPI clock from 2.5 V, if it is known. The ST7525's sheet leaves its tables blank.
    pub const fn max_spi_clock(&self) -> Option<Hertz> {
        match self.variant {
            Variant::Uc1609 => Some(Hertz(12_500_000)),
            _ => None,
        }
    }

    /// The low bits of the bias command.
    const fn bias(&self) -> u8 {
        match self.module.bias {
            Some(bias) => (bias.tenths() / 10).saturating_sub(6) % 4,
            None => 3,
        }
    }

    pub(crate) const fn controller(&self) -> Result<Config, ProfileError> {
        require!(self.check_drive());
        let module = &self.module;
        let scanned = match module.duty {
            Some(duty) if duty.0 != LINES + 1 => duty.0,
            _ => LINES,
        };
        require!(
            10 <= scanned && scanned <= LINES,
            "duty: the chip makes 1/10 to 1/65"
        );
        require!(
            module.width <= self.variant.columns() as u16,
            "width: the glass is wider than the RAM"
        );
        require!(
            module.height <= scanned as u16,
            "height: the glass has more rows than are scanned"
        );
        let Some(spare_columns) =
            (self.variant.columns() - module.width as u8).checked_sub(self.first_column)
        else {
            return Err(ProfileError::new(
                "first_column: the glass would run past the end of the RAM",
            ));
        };
        require!(self.scroll_line < LINES, "scroll_line: it must be 0 to 63");
        let rows_above = (LINES - self.scroll_line) % LINES;
        let Some(rows_below) = (scanned - module.height as u8).checked_sub(rows_above) else {
            return Err(ProfileError::new(
                "scroll_line: the glass would run past the last row that is scanned",
            ));
        };
        require!(
            matches!(self.i2c_address, 0x38 | 0x3a | 0x3c | 0x3e),
            "i2c_address: it must be 0x38, 0x3A, 0x3C or 0x3E, the 7-bit address for commands"
        );

        let mut config = Config {
            glass: Geometry::with_rows(module.width, module.height),
            variant: self.variant,
            contrast: ContrastRange::new(self.contrast, self.max_contrast()),
            bias: self.bias(),
            temperature_compensation: self.temperature_compensation,
            pump_current: self.pump_current,
            frame_rate: self.frame_rate,
            last_common: scanned - 1,
            mirror_x: self.mirror_x,
            mirror_y: self.mirror_y,
            first_columns: (self.first_column, spare_columns),
            scroll_lines: (self.scroll_line, (LINES - rows_below) % LINES),
            has_spi: false,
            has_nine_bit: false,
            i2c_address: None,
            reset: self.reset,
            extra_commands: module.extra_commands,
        };
        let mut interfaces = self.interfaces;
        require!(!interfaces.is_empty(), "interfaces: there are none");
        while let [interface, others @ ..] = interfaces {
            match interface {
                Interface::Spi => config.has_spi = true,
                Interface::I2c => config.i2c_address = Some(self.i2c_address),
                Interface::NineBit if !matches!(self.variant, Variant::St7525) => {
                    config.has_nine_bit = true
                }
                _ => {
                    return Err(ProfileError::new(
                        "interfaces: the driver has SPI, I2C and, except on an ST7525, 9-bit SPI",
                    ));
                }
            }
            require!(module.check_pinout(*interface, 1));
            interfaces = others;
        }
        Ok(config)
    }

    const fn check_drive(&self) -> Result<(), ProfileError> {
        require!(
            !matches!(self.module.bias, Some(bias) if !matches!(bias.tenths(), 60 | 70 | 80 | 90)),
            "bias: the chip makes 1/6, 1/7, 1/8 or 1/9"
        );
        require!(
            self.temperature_compensation < 4,
            "temperature_compensation: it must be 0 to 3"
        );
        require!(self.pump_current < 4, "pump_current: it must be 0 to 3");
        require!(self.frame_rate < 4, "frame_rate: it must be 0 to 3");
        if !self.variant.has_power_control() {
            require!(
                self.temperature_compensation == 1,
                "temperature_compensation: an ST7525's is always 1"
            );
            require!(
                self.pump_current == 2,
                "pump_current: an ST7525 has no such setting"
            );
        }
        require!(
            self.contrast <= self.max_contrast(),
            "contrast: VLCD would pass the chip's limit of 11.5 V, at least in the cold"
        );
        let mut bytes = self.module.extra_commands.0;
        while let [command, rest @ ..] = bytes {
            bytes = match (*command, rest) {
                (CONTRAST | 0x24..=0x27 | 0xe8..=0xeb, _) => {
                    return Err(ProfileError::new(
                        "extra_commands: they must not set the contrast, the bias or the temperature compensation",
                    ));
                }
                (0xf4..=0xf9, _) => {
                    return Err(ProfileError::new(
                        "extra_commands: F4 to F9 program the chip's MTP memory",
                    ));
                }
                (0x30..=0x33 | 0xe4..=0xe7 | 0xf0..=0xf3, [_, later @ ..]) => later,
                (0x30..=0x33 | 0xe4..=0xe7 | 0xf0..=0xf3, []) => {
                    return Err(ProfileError::new(
                        "extra_commands: the last one lacks its argument",
                    ));
                }
                _ => rest,
            };
        }
        Ok(())
    }
}
