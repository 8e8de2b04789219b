//! I2C addresses, and the errors that name them.

use core::fmt::{self, Debug};

use embedded_hal::i2c::{self, ErrorKind};

/// Why a number is not a 7-bit I2C address.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum AddressError {
    /// It includes the read/write bit, as the labels of many boards do.
    Doubled {
        /// The number given.
        given: u8,
        /// The address that it stands for.
        address: u8,
    },
    /// The I2C specification keeps it for other uses.
    Reserved {
        /// The number given.
        given: u8,
    },
}

/// Accepts the 7-bit addresses that a device can have, 0x08 to 0x77.
///
/// ```
/// use glcd_core::bus::{AddressError, check_i2c_address};
///
/// assert_eq!(check_i2c_address(0x3c), Ok(()));
/// assert_eq!(check_i2c_address(0x78), Err(AddressError::Doubled { given: 0x78, address: 0x3c }));
/// ```
///
/// # Errors
///
/// [`AddressError`] gives the right value for a doubled address.
pub const fn check_i2c_address(given: u8) -> Result<(), AddressError> {
    match given {
        0x08..=0x77 => Ok(()),
        0x78..=0xef => Err(AddressError::Doubled {
            given,
            address: given >> 1,
        }),
        _ => Err(AddressError::Reserved { given }),
    }
}

/// Why an I2C bus failed. `E` is the HAL's error.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum I2cError<E> {
    /// The address was refused, and nothing was sent.
    Address(AddressError),
    /// No device acknowledged.
    NoAcknowledge {
        /// The 7-bit address that was tried.
        address: u8,
        /// The HAL's own error.
        cause: E,
    },
    /// The transfer failed in another way, or the HAL does not say how. Lost arbitration, a bus
    /// error or a timeout usually means that SDA is held low: see [`free_i2c_bus`](super::free_i2c_bus).
    Transfer {
        /// The 7-bit address that was tried.
        address: u8,
        /// The HAL's own error.
        cause: E,
    },
    /// On GPIO pins: SDA is low, though the MCU has released it.
    SdaHeldLow,
    /// On GPIO pins: a pin failed.
    Pin(E),
}

impl<E: i2c::Error> I2cError<E> {
    pub(super) fn at(address: u8, cause: E) -> Self {
        match cause.kind() {
            ErrorKind::NoAcknowledge(_) => Self::NoAcknowledge { address, cause },
            _ => Self::Transfer { address, cause },
        }
    }
}

impl fmt::Display for AddressError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Doubled { given, address } => write!(
                f,
                "I2C address {given:#04X} includes the read/write bit: use {address:#04X}"
            ),
            Self::Reserved { given } => write!(
                f,
                "I2C address {given:#04X} is reserved: devices use 0x08 to 0x77"
            ),
        }
    }
}

impl<E: Debug> fmt::Display for I2cError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Address(refusal) => write!(f, "{refusal}"),
            Self::SdaHeldLow => f.write_str("SDA is held low"),
            Self::Pin(cause) => write!(f, "an I2C pin failed ({cause:?})"),
            Self::NoAcknowledge { address, cause } => {
                write!(
                    f,
                    "no acknowledge at I2C address {address:#04X} ({cause:?})"
                )
            }
            Self::Transfer { address, cause } => {
                write!(
                    f,
                    "transfer to I2C address {address:#04X} failed ({cause:?})"
                )
            }
        }
    }
}

// `unwrap` and `Error::Hal` show a bus's error through `Debug`. Derived, it would print addresses
// in decimal, which is on no board's label.
impl Debug for AddressError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<E: Debug> Debug for I2cError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl core::error::Error for AddressError {}

impl<E: Debug> core::error::Error for I2cError<E> {}
