//! embedded-hal on the ATmega328P's registers, since avr-hal is not on crates.io.
//!
//! `bits` is `unsafe` on every port register, but any value is valid in these.

use core::convert::Infallible;

use avr_device::atmega328p::{PORTB, PORTD};
use embedded_hal::digital::{ErrorType, OutputPin};
use glcd::bus::WritePort;

/// D0 to D7, which are all of port D.
pub struct DataPort(PORTD);

impl DataPort {
    /// Makes them outputs.
    pub fn new(port: PORTD) -> Self {
        port.ddrd().write(|w| unsafe { w.bits(0xff) });
        Self(port)
    }
}

impl WritePort for DataPort {
    type Error = Infallible;

    fn write(&mut self, byte: u8) -> Result<(), Infallible> {
        self.0.portd().write(|w| unsafe { w.bits(byte) });
        Ok(())
    }
}

/// One of D8 to D13, which are on port B.
pub struct Pin<'a, const NUMBER: u8>(&'a PORTB);

impl<'a, const NUMBER: u8> Pin<'a, NUMBER> {
    const MASK: u8 = 1 << (NUMBER - 8);

    /// Makes it an output, low.
    pub fn new(port: &'a PORTB) -> Self {
        port.ddrb()
            .modify(|r, w| unsafe { w.bits(r.bits() | Self::MASK) });
        Self(port)
    }
}

impl<const NUMBER: u8> ErrorType for Pin<'_, NUMBER> {
    type Error = Infallible;
}

impl<const NUMBER: u8> OutputPin for Pin<'_, NUMBER> {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0
            .portb()
            .modify(|r, w| unsafe { w.bits(r.bits() & !Self::MASK) });
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0
            .portb()
            .modify(|r, w| unsafe { w.bits(r.bits() | Self::MASK) });
        Ok(())
    }
}
