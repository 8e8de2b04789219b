//! Three-wire serial, with RS in a sync byte.

use embedded_hal::{
    delay::DelayNs,
    digital::{self, OutputPin},
    spi::{ErrorType, SpiDevice},
};

use super::{Bus, BusInfo, Interface, Register, Select, Strobe, WithReset, spi_device::Device};
use crate::units::Nanoseconds;

/// Five ones, R/W (low to write), RS and a zero.
const SYNC_COMMAND: u8 = 0b1111_1000;
const SYNC_DATA: u8 = 0b1111_1010;
/// The chip has no queue, and its sheet gives it this long for each byte.
const BYTE_TIME: Nanoseconds = Nanoseconds(72_000);

fn frame(register: Register, byte: u8) -> [u8; 3] {
    let sync = match register {
        Register::Command => SYNC_COMMAND,
        Register::Data => SYNC_DATA,
    };
    [sync, byte & 0xf0, byte << 4]
}

/// Three-wire serial, as on an ST7920 with PSB low, over a blocking or an async `SpiDevice`.
///
/// Each byte is one transfer: a sync byte that holds RS, and two nibbles. The bytes of one
/// [`write`](Bus::write) are 72 µs apart; between writes the driver waits as its profile says.
///
/// The device owns CS, which is **active high**: wrap its pin in [`ActiveHigh`], or tie CS high.
/// Use mode 0, at up to 2.5 MHz from 4.5 V and 1.6 MHz from 2.7 V. The chip's sheet forbids traffic
/// while CS is low, so give it an SPI bus of its own.
///
/// ```
/// # use glcd_core::bus::{Bus, Register, Select, Strobe};
/// # let sim = glcd_sim::Sim::new(&glcd::profiles::EA_DOGM128);
/// # let (device, delay) = (sim.spi_device(glcd_sim::Hertz(1_000_000)), sim.delay());
/// use glcd_core::bus::ThreeWire;
///
/// let mut bus = ThreeWire::new(device, delay);
///
/// // A driver does this. The wire carries F8 30 60.
/// bus.write(Select(1), Register::Command, &[0x36], Strobe::NONE).unwrap();
/// assert_eq!(sim.counters().serial_bytes, 3);
/// ```
#[derive(Debug)]
pub struct ThreeWire<S, D> {
    device: Device<S>,
    delay: D,
}

impl<S, D> ThreeWire<S, D> {
    /// A bus with no reset pin. `delay` is called for every byte, so a coarse one is slow.
    pub const fn new(device: S, delay: D) -> Self {
        Self {
            device: Device::new(device),
            delay,
        }
    }

    /// Adds a reset pin. See [`WithReset`].
    ///
    /// ```
    /// use glcd::{bus::ThreeWire, prelude::*};
    ///
    /// # use glcd_sim::{Interface, Module, Sim, Wire};
    /// let profile = &profiles::ST7920_128X64;
    /// # let sim = Sim::new(Module::from(profile).with_interface(Interface::ThreeWire));
    /// # let device = sim.spi_device(sim.spi_clock()).with_active_high_select();
    /// # let (delay, reset) = (sim.delay(), sim.pin(Wire::Rst));
    /// let mut bus = ThreeWire::new(device, delay).with_reset(reset);
    /// Screen::new(St7920::new(profile, &mut bus), PageFrame::<128>::new()).init()?;
    /// sim.assert_clean();
    ///
    /// let (bus, reset) = bus.release();
    /// let (device, delay) = bus.release();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn with_reset<P: OutputPin>(self, pin: P) -> WithReset<Self, P> {
        WithReset::new(self, pin)
    }

    /// Hands back the device and the delay.
    ///
    /// See the example on [`with_reset`](Self::with_reset).
    pub fn release(self) -> (S, D) {
        (self.device.device, self.delay)
    }
}

impl<S: ErrorType, D> BusInfo for ThreeWire<S, D> {
    type Error = S::Error;

    const INTERFACE: Interface = Interface::ThreeWire;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = false;
    const GARBLES_WHEN_CANCELLED: bool = false;
}

impl<S: SpiDevice, D: DelayNs> Bus for ThreeWire<S, D> {
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), S::Error> {
        self.device.finish(&mut self.delay)
    }

    fn set_reset(&mut self, _: bool) -> Result<(), S::Error> {
        Ok(())
    }

    fn write(
        &mut self,
        _: Select,
        register: Register,
        bytes: &[u8],
        _: Strobe,
    ) -> Result<(), S::Error> {
        for (index, &byte) in bytes.iter().enumerate() {
            if index > 0 {
                self.delay.delay_ns(BYTE_TIME.0);
            }
            self.device.write(&frame(register, byte))?;
        }
        Ok(())
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), S::Error> {
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, _: Select) -> Result<(), S::Error> {
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<S, D> super::AsyncBus for ThreeWire<S, D>
where
    S: embedded_hal_async::spi::SpiDevice,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, _: Select, _: Strobe) -> Result<(), S::Error> {
        self.device.finish_async(&mut self.delay).await
    }

    async fn set_reset(&mut self, _: bool) -> Result<(), S::Error> {
        Ok(())
    }

    async fn write(
        &mut self,
        _: Select,
        register: Register,
        bytes: &[u8],
        _: Strobe,
    ) -> Result<(), S::Error> {
        for (index, &byte) in bytes.iter().enumerate() {
            if index > 0 {
                self.delay.delay_ns(BYTE_TIME.0).await;
            }
            self.device.write_async(&frame(register, byte)).await?;
        }
        Ok(())
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), S::Error> {
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, _: Select) -> Result<(), S::Error> {
        Ok(())
    }
}

/// A chip select pin for an `SpiDevice` whose chip is selected by a high level. It swaps the levels.
///
/// ```
/// # let sim = glcd_sim::Sim::new(&glcd::profiles::REPRAPDISCOUNT_FULL_GRAPHIC);
/// # let pin = sim.pin(glcd_sim::Wire::Cs);
/// use embedded_hal::digital::OutputPin;
/// use glcd_core::bus::ActiveHigh;
///
/// let mut cs = ActiveHigh(pin);
/// // An `SpiDevice` selects its chip like this. The wire goes high.
/// cs.set_low()?;
/// assert_eq!(sim.lcd().selected_chips(), [0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct ActiveHigh<P>(pub P);

impl<P: digital::ErrorType> digital::ErrorType for ActiveHigh<P> {
    type Error = P::Error;
}

impl<P: OutputPin> OutputPin for ActiveHigh<P> {
    fn set_low(&mut self) -> Result<(), P::Error> {
        self.0.set_high()
    }

    fn set_high(&mut self) -> Result<(), P::Error> {
        self.0.set_low()
    }
}
