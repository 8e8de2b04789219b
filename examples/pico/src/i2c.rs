//! Writes on I2C1 that report a missing acknowledge.
//!
//! rp2040-hal 0.12's own return `Ok` when nothing answers. glcd would then neither wait for an OLED
//! that is still starting, nor know that it is missing.

use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, NoAcknowledgeSource, Operation};
use rp2040_hal::I2C;
use rp2040_hal::pac::I2C1;

/// Holds the port that the HAL has set up.
pub struct Writer<Pins>(pub I2C<I2C1, Pins>);

impl<Pins> ErrorType for Writer<Pins> {
    type Error = ErrorKind;
}

impl<Pins> I2c for Writer<Pins> {
    fn transaction(&mut self, address: u8, parts: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        let [Operation::Write(bytes @ [_, ..])] = parts else {
            return Err(ErrorKind::Other);
        };
        // SAFETY: `self` owns the port.
        let port = unsafe { I2C1::steal() };
        port.ic_enable().write(|w| w.enable().disabled());
        // SAFETY: any address, and below any byte, is valid.
        port.ic_tar()
            .write(|w| unsafe { w.ic_tar().bits(address.into()) });
        port.ic_enable().write(|w| w.enable().enabled());

        for (index, &byte) in bytes.iter().enumerate() {
            while port.ic_status().read().tfnf().bit_is_clear() {}
            if port.ic_raw_intr_stat().read().tx_abrt().bit_is_set() {
                break;
            }
            let is_last = index + 1 == bytes.len();
            port.ic_data_cmd()
                .write(|w| unsafe { w.stop().bit(is_last).dat().bits(byte) });
        }
        let is_over = || {
            let status = port.ic_raw_intr_stat().read();
            // A port that has lost the bus sends no STOP.
            let is_idle = port.ic_status().read().activity().bit_is_clear();
            status.stop_det().bit_is_set() || status.tx_abrt().bit_is_set() && is_idle
        };
        while !is_over() {}

        let cause = port.ic_tx_abrt_source().read();
        port.ic_clr_intr().read();
        if cause.abrt_7b_addr_noack().bit_is_set() {
            Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address))
        } else if cause.abrt_txdata_noack().bit_is_set() {
            Err(ErrorKind::NoAcknowledge(NoAcknowledgeSource::Data))
        } else if cause.bits() != 0 {
            Err(ErrorKind::Bus)
        } else {
            Ok(())
        }
    }
}
