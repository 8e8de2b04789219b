//! Writing to an `SpiDevice` without leaving its chip selected, or a transfer running.
//!
//! If the chip select pin is what failed, it may still be active, and the chip would hear other
//! devices. An empty transaction releases it, and restarts the chip's count of bits.
//!
//! Real HALs do not stop DMA or empty a FIFO when a future is dropped, and cannot say when they are
//! done. So a bus waits for as long as the rest of that transfer can take, before it moves any line.

use embedded_hal::{delay::DelayNs, spi::SpiDevice};

/// The wait is for a clock of at least 1 MHz. It goes in steps, so that a timeout loses only one.
const STEP_BYTES: u16 = 16;
const STEP_NS: u32 = 8_000 * STEP_BYTES as u32;

#[derive(Debug)]
pub struct Device<S> {
    pub device: S,
    /// The steps to wait for a transfer that was dropped.
    unfinished: u16,
}

impl<S> Device<S> {
    pub const fn new(device: S) -> Self {
        Self {
            device,
            unfinished: 0,
        }
    }
}

impl<S: SpiDevice> Device<S> {
    #[inline]
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.device
            .write(bytes)
            .inspect_err(|_| _ = self.device.transaction(&mut []))
    }

    /// Ends a transfer whose future was dropped.
    #[inline]
    pub fn finish(&mut self, delay: &mut impl DelayNs) -> Result<(), S::Error> {
        if cfg!(feature = "async") && self.unfinished > 0 {
            delay.delay_ns(STEP_NS.wrapping_mul(self.unfinished.into()));
            self.device.transaction(&mut [])?;
            self.unfinished = 0;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice> Device<S> {
    pub async fn write_async(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.unfinished = (bytes.len() as u16).div_ceil(STEP_BYTES).max(1);
        let outcome = self.device.write(bytes).await;
        if outcome.is_err() {
            _ = self.device.transaction(&mut []).await;
        }
        self.unfinished = 0;
        outcome
    }

    /// Ends a transfer whose future was dropped, perhaps by an earlier owner of the device.
    pub async fn finish_async(
        &mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), S::Error> {
        while self.unfinished > 0 {
            delay.delay_ns(STEP_NS).await;
            self.unfinished -= 1;
        }
        // For a blocking call, if this is dropped too.
        self.unfinished = 1;
        let outcome = self.device.transaction(&mut []).await;
        if outcome.is_err() {
            _ = self.device.transaction(&mut []).await;
        }
        self.unfinished = 0;
        outcome
    }
}
