//! The checks that every profile passes, at compile time.

use core::fmt;

use super::{InputHigh, Module, Pin, Signal};
use crate::bus::Interface;

/// A mistake in a profile, as a sentence that starts with the name of the field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct ProfileError(&'static str);

impl ProfileError {
    /// From a sentence of the form `field: what is wrong`.
    pub const fn new(message: &'static str) -> Self {
        Self(message)
    }

    /// The whole sentence.
    pub const fn message(&self) -> &'static str {
        self.0
    }
}

impl fmt::Display for ProfileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for ProfileError {}

/// The `?` of a profile's `const fn` checks.
///
/// `require!(condition, "field: what is wrong")` returns that [`ProfileError`] unless the condition
/// holds, and `require!(result)` passes on the error of another check.
///
/// ```
/// use glcd_core::{module::{Module, ProfileError}, require};
///
/// const fn check(module: &Module) -> Result<(), ProfileError> {
///     require!(module.check());
///     require!(module.width <= 84, "width: the glass is wider than the RAM");
///     Ok(())
/// }
///
/// assert!(check(&Module::new("MY-LCD", 84, 48)).is_ok());
/// assert!(check(&Module::new("MY-LCD", 96, 48)).is_err());
/// ```
#[macro_export]
macro_rules! require {
    ($check:expr $(,)?) => {
        if let ::core::result::Result::Err(mistake) = $check {
            return ::core::result::Result::Err(mistake);
        }
    };
    ($holds:expr, $message:expr $(,)?) => {
        if !$holds {
            return ::core::result::Result::Err($crate::module::ProfileError::new($message));
        }
    };
}

impl Module {
    /// Checks that the facts agree with each other. A controller's profile calls this.
    pub const fn check(&self) -> Result<(), ProfileError> {
        require!(!self.name.is_empty(), "name: it is empty");
        require!(self.width > 0, "width: it is zero");
        require!(self.height > 0, "height: it is zero");
        require!(
            match (self.input_high, self.supply.max) {
                (Some(InputHigh::OfSupply(share)), _) => matches!(share.0, 1..=100),
                (Some(InputHigh::Fixed(level)), Some(max)) => level.0 > 0 && level.0 <= max.0,
                (Some(InputHigh::Fixed(level)), None) => level.0 > 0,
                (None, _) => true,
            },
            "input_high: it must be over zero, and no higher than the supply"
        );
        require!(
            self.supply.is_ordered(),
            "supply: min, typical and max are out of order"
        );

        let mut points = self.lcd_voltage;
        while let [point, warmer @ ..] = points {
            require!(
                point.range.is_ordered(),
                "lcd_voltage: min, typical and max are out of order"
            );
            require!(
                !matches!(warmer, [next, ..] if next.temperature.0 <= point.temperature.0),
                "lcd_voltage: the temperatures must rise"
            );
            points = warmer;
        }
        require!(
            !matches!(self.operating_temperature, Some(range) if range.min.0 > range.max.0),
            "operating_temperature: min is above max"
        );
        require!(
            !matches!(self.storage_temperature, Some(range) if range.min.0 > range.max.0),
            "storage_temperature: min is above max"
        );

        let mut pins = self.pinout;
        while let [pin, later @ ..] = pins {
            require!(!has_place(later, pin), "pinout: a pin number is used twice");
            require!(
                !has_line(later, pin.signal),
                "pinout: a signal is on two pins"
            );
            pins = later;
        }
        Ok(())
    }

    /// Checks that the pinout, if it is known, has every line that a bus needs.
    pub const fn check_pinout(
        &self,
        interface: Interface,
        selects: u8,
    ) -> Result<(), ProfileError> {
        let pins = self.pinout;
        if pins.is_empty() {
            return Ok(());
        }
        macro_rules! require_line {
            ($signal:expr, $name:literal) => {
                require!(
                    has_line(pins, $signal),
                    concat!("pinout: no pin carries ", $name)
                )
            };
        }
        if let Interface::NineBit = interface {
            require_line!(Signal::Select(1), "Signal::Select(1) (CS)");
        }
        if let Interface::I2c | Interface::NineBit = interface {
            require_line!(Signal::Clock, "Signal::Clock (SCL)");
            require_line!(Signal::SerialData, "Signal::SerialData (SDA)");
            return Ok(());
        }
        if let Interface::ThreeWire = interface {
            // A module with both buses names these pins for the parallel one.
            require!(
                has_line(pins, Signal::Clock) || has_line(pins, Signal::Enable),
                "pinout: no pin carries Signal::Clock (SCLK)"
            );
            require!(
                has_line(pins, Signal::SerialData) || has_line(pins, Signal::ReadWrite),
                "pinout: no pin carries Signal::SerialData (SID)"
            );
            return Ok(());
        }
        require_line!(
            Signal::RegisterSelect,
            "Signal::RegisterSelect (RS, D/I or A0)"
        );
        let mut select = selects;
        while select > 0 {
            require_line!(
                Signal::Select(select),
                "one of the chip selects (Signal::Select)"
            );
            select -= 1;
        }
        if let Interface::Spi = interface {
            require_line!(Signal::Clock, "Signal::Clock (SCL)");
            require_line!(Signal::SerialData, "Signal::SerialData (SI)");
            return Ok(());
        }
        // E1 and E2 are listed as the selects.
        if !matches!(interface, Interface::TwinEnable) {
            require_line!(Signal::Enable, "Signal::Enable (E or /RD)");
        }
        require_line!(Signal::ReadWrite, "Signal::ReadWrite (R/W or /WR)");
        let mut line = 0;
        while line < 8 {
            require_line!(Signal::Data(line), "one of DB0 to DB7 (Signal::Data)");
            line += 1;
        }
        Ok(())
    }
}

const fn has_place(mut pins: &[Pin], wanted: &Pin) -> bool {
    while let [pin, rest @ ..] = pins {
        if pin.same_place(wanted) {
            return true;
        }
        pins = rest;
    }
    false
}

const fn has_line(mut pins: &[Pin], wanted: Signal) -> bool {
    while let [pin, rest @ ..] = pins {
        if pin.signal.same_line(wanted) {
            return true;
        }
        pins = rest;
    }
    false
}
