//! A parallel module behind two shift registers.

use embedded_hal::{
    delay::DelayNs,
    spi::{ErrorType, SpiDevice},
};

use super::{
    Bus, BusInfo, Interface, Register, Select, Strobe,
    expander::{Outputs, Pace},
};
use crate::units::{Hertz, Nanoseconds};

/// A write-only 6800-style bus behind two 74HC595s, over a blocking or an async `SpiDevice` in
/// mode 0.
///
/// The device's chip select goes to RCLK on both. MOSI feeds the control register, whose QH' feeds
/// the data register.
///
/// | Register | QA | QB | QC | QD | QE | QF | QG | QH |
/// |---|---|---|---|---|---|---|---|---|
/// | Control | RS | R/W | E | CS1 | CS2 | CS3 | CS4 | /RST |
/// | Data | DB0 | DB1 | DB2 | DB3 | DB4 | DB5 | DB6 | DB7 |
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// use glcd::{bus::Hc595, units::Hertz};
///
/// const CLOCK: Hertz = Hertz(8_000_000);
/// # let (device, delay) = (sim.spi_74hc595(CLOCK), sim.delay());
/// let lcd = Ks0108::new(&profiles::GDM12864A, Hc595::new(device, CLOCK, delay));
/// # Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// # sim.assert_clean();
/// ```
#[derive(Debug)]
pub struct Hc595<S, D> {
    device: S,
    delay: D,
    pace: Pace,
    /// The last outputs that may have been latched.
    last: Outputs,
}

impl<S, D> Hc595<S, D> {
    /// The transfers time the strobe, so `clock` must be at least the real SPI clock rate.
    pub const fn new(device: S, clock: Hertz, delay: D) -> Self {
        // Sixteen bits span fifteen whole periods.
        Self {
            device,
            delay,
            pace: Pace::new(clock, 15),
            last: Outputs::POWER_ON,
        }
    }

    /// Hands back the device and the delay.
    pub fn release(self) -> (S, D) {
        (self.device, self.delay)
    }

    fn closing(&self, idle: Select) -> Option<Outputs> {
        Some(self.last.with_select(idle)).filter(|&idle| idle != self.last)
    }
}

impl<S: ErrorType, D> BusInfo for Hc595<S, D> {
    type Error = S::Error;

    const INTERFACE: Interface = Interface::M6800;
    const SELECT_LINES: u8 = 4;
    const HAS_RESET: bool = true;

    fn stretch(&self, strobe: Strobe) -> Strobe {
        self.pace.stretch(strobe)
    }
}

impl<S: SpiDevice, D> Hc595<S, D> {
    fn latch(&mut self, series: impl IntoIterator<Item = Outputs>) -> Result<(), S::Error> {
        for outputs in series {
            self.last = outputs;
            self.device.write(&outputs.bytes())?;
        }
        Ok(())
    }
}

impl<S: SpiDevice, D: DelayNs> Bus for Hc595<S, D> {
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), S::Error> {
        self.latch(self.pace.rest(self.last, idle, strobe))
    }

    fn set_reset(&mut self, held: bool) -> Result<(), S::Error> {
        self.latch([self.last.with_reset(held)])
    }

    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), S::Error> {
        for &byte in bytes {
            self.latch(self.pace.cycle(self.last, select, register, byte, strobe))?;
        }
        Ok(())
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), S::Error> {
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, idle: Select) -> Result<(), S::Error> {
        self.latch(self.closing(idle))
    }
}

#[cfg(feature = "async")]
impl<S: embedded_hal_async::spi::SpiDevice, D> Hc595<S, D> {
    async fn latch_async(
        &mut self,
        series: impl IntoIterator<Item = Outputs>,
    ) -> Result<(), S::Error> {
        for outputs in series {
            self.last = outputs;
            self.device.write(&outputs.bytes()).await?;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S, D> super::AsyncBus for Hc595<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), S::Error> {
        self.latch_async(self.pace.rest(self.last, idle, strobe))
            .await
    }

    async fn set_reset(&mut self, held: bool) -> Result<(), S::Error> {
        self.latch_async([self.last.with_reset(held)]).await
    }

    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), S::Error> {
        for &byte in bytes {
            self.latch_async(self.pace.cycle(self.last, select, register, byte, strobe))
                .await?;
        }
        Ok(())
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), S::Error> {
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, idle: Select) -> Result<(), S::Error> {
        self.latch_async(self.closing(idle)).await
    }
}
