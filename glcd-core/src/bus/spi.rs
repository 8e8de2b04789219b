//! Four-wire SPI.

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
    spi::{ErrorType, SpiDevice},
};

use super::{Bus, BusError, BusInfo, Interface, Register, Select, Strobe, optional::OptionalPin};
use crate::units::Nanoseconds;

/// The pins beside the SPI device. They may differ in type, but not in error type.
#[derive(Debug)]
pub struct SpiPins<A0, Reset = A0> {
    /// A0, also called RS or D/C.
    pub a0: A0,
    /// Reset, or [`Absent`](super::Absent).
    pub reset: Reset,
}

/// Four-wire SPI, over a blocking or an async `SpiDevice`, which may share its bus.
///
/// The device owns /CS, the mode and the clock rate; the module's profile states the limits.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let (device, delay) = (sim.spi_device(glcd_sim::Hertz(4_000_000)), sim.delay());
/// # let SpiPins { a0, reset } = sim.spi_pins();
/// use glcd::bus::{Spi, SpiPins};
///
/// let bus = Spi::new(device, SpiPins { a0, reset }, delay);
/// let lcd = St7565::new(&profiles::EA_DOGM128, bus);
/// # Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// # sim.assert_clean();
/// ```
#[derive(Debug)]
pub struct Spi<S, D, A0, Reset = A0> {
    device: S,
    pins: SpiPins<A0, Reset>,
    delay: D,
}

impl<S, D, A0, Reset> Spi<S, D, A0, Reset> {
    /// `delay` times only reset and power-up, so any will do.
    pub const fn new(device: S, pins: SpiPins<A0, Reset>, delay: D) -> Self {
        Self {
            device,
            pins,
            delay,
        }
    }

    /// Hands back the device, the pins and the delay.
    pub fn release(self) -> (S, SpiPins<A0, Reset>, D) {
        (self.device, self.pins, self.delay)
    }
}

impl<S: ErrorType, D, A0: OutputPin, Reset: OptionalPin<A0::Error>> BusInfo
    for Spi<S, D, A0, Reset>
{
    type Error = BusError<S::Error, A0::Error>;

    const INTERFACE: Interface = Interface::Spi;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = Reset::CONNECTED;
}

impl<S: SpiDevice, D: DelayNs, A0: OutputPin, Reset: OptionalPin<A0::Error>> Bus
    for Spi<S, D, A0, Reset>
{
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        self.pins.a0.set_low().map_err(BusError::Control)
    }

    fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
        self.pins
            .reset
            .set(PinState::from(!held))
            .map_err(BusError::Control)
    }

    fn write(
        &mut self,
        _: Select,
        register: Register,
        bytes: &[u8],
        _: Strobe,
    ) -> Result<(), Self::Error> {
        self.pins
            .a0
            .set_state(register.level())
            .map_err(BusError::Control)?;
        self.device.write(bytes).map_err(|cause| {
            // If the /CS pin is what failed, it may still be low, and the chip would hear other devices.
            _ = self.device.transaction(&mut []);
            BusError::Data(cause)
        })
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S, D, A0, Reset> super::AsyncBus for Spi<S, D, A0, Reset>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
    A0: OutputPin,
    Reset: OptionalPin<A0::Error>,
{
    async fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        // A dropped transfer can leave /CS low in mid-byte. Raising it resets the chip's bit count.
        self.device
            .transaction(&mut [])
            .await
            .map_err(BusError::Data)?;
        self.pins.a0.set_low().map_err(BusError::Control)
    }

    async fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
        self.pins
            .reset
            .set(PinState::from(!held))
            .map_err(BusError::Control)
    }

    async fn write(
        &mut self,
        _: Select,
        register: Register,
        bytes: &[u8],
        _: Strobe,
    ) -> Result<(), Self::Error> {
        self.pins
            .a0
            .set_state(register.level())
            .map_err(BusError::Control)?;
        self.device.write(bytes).await.map_err(BusError::Data)
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        Ok(())
    }
}
