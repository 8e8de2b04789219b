//! Four-wire SPI.

use embedded_hal::{
    delay::DelayNs,
    digital::{OutputPin, PinState},
    spi::{ErrorType, SpiDevice},
};

use super::{
    Absent, Bus, BusError, BusInfo, Interface, Register, Select, Strobe, WithReset,
    optional::OptionalPin, spi_device::Device,
};
use crate::units::Nanoseconds;

/// The pins beside the SPI device. They may differ in type; for a reset pin that differs in error
/// type too, see [`Spi::with_reset`].
#[derive(Debug)]
pub struct SpiPins<A0, Reset = A0> {
    /// A0, also called RS or D/C.
    pub a0: A0,
    /// Reset, or [`Absent`].
    pub reset: Reset,
}

impl<A0: OutputPin, Reset: OptionalPin<A0::Error>> SpiPins<A0, Reset> {
    fn set_low(&mut self) -> Result<(), A0::Error> {
        self.reset.set(PinState::Low)?;
        self.a0.set_low()
    }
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
    device: Device<S>,
    pins: SpiPins<A0, Reset>,
    delay: D,
}

impl<S, D, A0, Reset> Spi<S, D, A0, Reset> {
    /// `delay` times only reset, power-up and the end of a dropped transfer, so any will do.
    pub const fn new(device: S, pins: SpiPins<A0, Reset>, delay: D) -> Self {
        Self {
            device: Device::new(device),
            pins,
            delay,
        }
    }

    /// Hands back the device, the pins and the delay.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    /// # let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let (lcd, _frame) = screen.release();
    /// let (device, pins, delay) = lcd.release().release();
    ///
    /// // The same header serves another family.
    /// let bus = glcd::bus::Spi::new(device, pins, delay);
    /// assert_eq!(glcd::Panel::geometry(&Pcd8544::new(&profiles::PCD8544_84X48, bus)).columns, 84);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn release(self) -> (S, SpiPins<A0, Reset>, D) {
        (self.device.device, self.pins, self.delay)
    }
}

impl<S, D, A0> Spi<S, D, A0, Absent> {
    /// Adds a reset pin whose error type is not A0's. See [`WithReset`].
    pub const fn with_reset<P: OutputPin>(self, pin: P) -> WithReset<Self, P> {
        WithReset::new(self, pin)
    }
}

impl<S: ErrorType, D, A0: OutputPin, Reset: OptionalPin<A0::Error>> BusInfo
    for Spi<S, D, A0, Reset>
{
    type Error = BusError<S::Error, A0::Error>;

    const INTERFACE: Interface = Interface::Spi;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = Reset::CONNECTED;
    const GARBLES_WHEN_CANCELLED: bool = false;
}

impl<S: SpiDevice, D: DelayNs, A0: OutputPin, Reset: OptionalPin<A0::Error>> Bus
    for Spi<S, D, A0, Reset>
{
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        self.device
            .finish(&mut self.delay)
            .map_err(BusError::Data)?;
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
        self.device.write(bytes).map_err(BusError::Data)
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        Ok(())
    }

    fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.pins.set_low().map_err(BusError::Control)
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
        self.device
            .finish_async(&mut self.delay)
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
        self.device.write_async(bytes).await.map_err(BusError::Data)
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        Ok(())
    }

    async fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.pins.set_low().map_err(BusError::Control)
    }
}
