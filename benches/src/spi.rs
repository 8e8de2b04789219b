//! The board's SPI port as an embedded-hal device.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::spi::{ErrorType, Operation, SpiDevice};

use crate::board::{self, Delay};

/// The display's side of the port. Nothing is wired to MISO, so it only writes.
pub struct Spi;

impl ErrorType for Spi {
    type Error = Infallible;
}

impl SpiDevice for Spi {
    #[inline(always)]
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), Infallible> {
        board::cs().set_low()?;
        for operation in operations {
            match operation {
                Operation::Write(bytes) | Operation::Transfer(_, bytes) => board::spi_send(bytes),
                Operation::TransferInPlace(bytes) => board::spi_send(bytes),
                Operation::Read(bytes) => bytes.fill(0),
                Operation::DelayNs(ns) => Delay.delay_ns(*ns),
            }
        }
        board::cs().set_high()
    }

    #[inline(always)]
    fn write(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        board::cs().set_low()?;
        board::spi_send(bytes);
        board::cs().set_high()
    }
}
