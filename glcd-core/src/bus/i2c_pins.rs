//! I2C on two GPIO pins: freeing a bus that is held, and driving a board that never acknowledges.

use embedded_hal::{
    delay::DelayNs,
    digital::{InputPin, OutputPin, PinState},
};

use super::{
    Bus, BusInfo, I2cError, Interface, Register, Select, Strobe, WithReset, check_i2c_address,
    i2c::{USUAL_ADDRESS, control_byte},
};
use crate::units::Nanoseconds;

/// A third of a clock: SCL is low for two and high for one. These are for standard mode, which any
/// device follows, and for fast mode with time to spare for weak pull-ups.
const STANDARD_PHASE: Nanoseconds = Nanoseconds(5_000);
const FAST_PHASE: Nanoseconds = Nanoseconds(1_300);

/// Frees an I2C bus whose SDA a device holds low, as happens when the MCU is reset in mid-transfer.
///
/// Call it at start-up, before the pins go to the I2C peripheral. Both must be open drain. It
/// clocks SCL until SDA is released, at most nine times, and then ends the transfer. It does no harm
/// on a bus that is already free, and takes under 0.2 ms.
///
/// ```
/// # use glcd_sim::{Sim, Wire};
/// # let sim = Sim::new(&glcd::profiles::SSD1306_128X64);
/// # let [mut scl, mut sda] = [Wire::Scl, Wire::Sda].map(|wire| sim.open_drain_pin(wire));
/// # let mut delay = sim.delay();
/// glcd::bus::free_i2c_bus(&mut scl, &mut sda, &mut delay)?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// [`I2cError::SdaHeldLow`] if nine clocks do not free it, or [`I2cError::Pin`].
pub fn free_i2c_bus<Scl, Sda>(
    scl: &mut Scl,
    sda: &mut Sda,
    delay: &mut impl DelayNs,
) -> Result<(), I2cError<Scl::Error>>
where
    Scl: OutputPin,
    Sda: OutputPin<Error = Scl::Error> + InputPin,
{
    Lines { scl, sda, delay }.free()
}

#[derive(Debug)]
struct Lines<Scl, Sda, D> {
    scl: Scl,
    sda: Sda,
    delay: D,
}

impl<E, Scl, Sda, D> Lines<Scl, Sda, D>
where
    Scl: OutputPin<Error = E>,
    Sda: OutputPin<Error = E> + InputPin,
    D: DelayNs,
{
    fn set_scl(&mut self, level: PinState, then: Nanoseconds) -> Result<(), I2cError<E>> {
        self.scl.set_state(level).map_err(I2cError::Pin)?;
        self.delay.delay_ns(then.0);
        Ok(())
    }

    fn set_sda(&mut self, level: PinState, then: Nanoseconds) -> Result<(), I2cError<E>> {
        self.sda.set_state(level).map_err(I2cError::Pin)?;
        self.delay.delay_ns(then.0);
        Ok(())
    }

    /// It leaves SCL high, so a START or a STOP may follow.
    fn clock(&mut self, bit: PinState, phase: Nanoseconds) -> Result<(), I2cError<E>> {
        self.set_scl(PinState::Low, phase)?;
        self.set_sda(bit, phase)?;
        self.set_scl(PinState::High, phase)
    }

    fn start(&mut self, phase: Nanoseconds) -> Result<(), I2cError<E>> {
        if self.sda.is_low().map_err(I2cError::Pin)? {
            return Err(I2cError::SdaHeldLow);
        }
        self.set_sda(PinState::Low, phase)
    }

    /// Sends eight bits, and clocks the acknowledge without looking at it.
    fn byte(&mut self, byte: u8) -> Result<(), I2cError<E>> {
        for bit in (0..8).rev() {
            self.clock(PinState::from(byte >> bit & 1 == 1), FAST_PHASE)?;
        }
        self.clock(PinState::High, FAST_PHASE)
    }

    fn free(&mut self) -> Result<(), I2cError<E>> {
        // Whatever moved a line last may have done so just now.
        self.delay.delay_ns(STANDARD_PHASE.0);
        self.set_sda(PinState::High, STANDARD_PHASE)?;
        self.set_scl(PinState::High, STANDARD_PHASE)?;
        for _ in 0..9 {
            if self.sda.is_low().map_err(I2cError::Pin)? {
                self.clock(PinState::High, STANDARD_PHASE)?;
            }
        }
        // A STOP alone would need another clock, at which a device could take SDA again.
        self.start(STANDARD_PHASE)?;
        self.set_sda(PinState::High, STANDARD_PHASE)
    }
}

/// I2C on two open-drain pins, for a board that works but never acknowledges.
///
/// Some boards leave the chip's SDA output unconnected, and an I2C peripheral then gives up after
/// the address. This bus ignores the acknowledge, so **it cannot tell that a module is missing**, and
/// start-up waits out the module's whole power-up time. Use [`I2cBus`](super::I2cBus) for any other board.
///
/// It clocks at up to 256 kHz, so give it a [`CycleDelay`](super::CycleDelay). The async form
/// yields after each byte.
///
/// ```
/// use glcd::{bus::SoftI2c, prelude::*};
/// # use glcd_sim::{Fault, Sim, Wire};
/// # let sim = Sim::new(&profiles::SSD1306_128X64);
/// # sim.lcd().inject(Fault::NoAcknowledge);
/// # let [scl, sda] = [Wire::Scl, Wire::Sda].map(|wire| sim.open_drain_pin(wire));
/// # let delay = sim.delay();
///
/// let mut bus = SoftI2c::new(scl, sda, delay).with_address(0x3c);
/// Screen::new(Ssd1306::new(&profiles::SSD1306_128X64, &mut bus), PageFrame::<128>::new()).init()?;
/// # sim.assert_clean();
/// let (scl, sda, delay) = bus.release();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct SoftI2c<Scl, Sda, D> {
    lines: Lines<Scl, Sda, D>,
    address: u8,
    /// The user's address wins over the profile's.
    address_is_set: bool,
    /// What the transfer under way carries.
    sending: Option<Register>,
}

impl<Scl, Sda, D> SoftI2c<Scl, Sda, D> {
    /// A bus at the address in the module's profile, or else 0x3C, with no reset pin.
    pub const fn new(scl: Scl, sda: Sda, delay: D) -> Self {
        Self {
            lines: Lines { scl, sda, delay },
            address: USUAL_ADDRESS,
            address_is_set: false,
            sending: None,
        }
    }

    /// Sets the 7-bit address, whatever the profile says.
    #[must_use]
    pub const fn with_address(mut self, address: u8) -> Self {
        (self.address, self.address_is_set) = (address, true);
        self
    }

    /// Adds a reset pin. See [`WithReset`].
    pub const fn with_reset<P: OutputPin>(self, pin: P) -> WithReset<Self, P> {
        WithReset::new(self, pin)
    }

    /// Hands back the pins and the delay.
    pub fn release(self) -> (Scl, Sda, D) {
        (self.lines.scl, self.lines.sda, self.lines.delay)
    }
}

impl<Scl: OutputPin, Sda, D> BusInfo for SoftI2c<Scl, Sda, D> {
    type Error = I2cError<Scl::Error>;

    const INTERFACE: Interface = Interface::I2c;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = false;
    const GARBLES_WHEN_CANCELLED: bool = false;

    fn set_default_address(&mut self, address: u8) {
        if !self.address_is_set {
            self.address = address;
        }
    }
}

impl<Scl, Sda, D> SoftI2c<Scl, Sda, D>
where
    Scl: OutputPin,
    Sda: OutputPin<Error = Scl::Error> + InputPin,
    D: DelayNs,
{
    fn stop(&mut self) -> Result<(), I2cError<Scl::Error>> {
        if self.sending.take().is_some() {
            self.lines.clock(PinState::Low, FAST_PHASE)?;
            self.lines.set_sda(PinState::High, FAST_PHASE)?;
        }
        Ok(())
    }
}

impl<Scl, Sda, D> Bus for SoftI2c<Scl, Sda, D>
where
    Scl: OutputPin,
    Sda: OutputPin<Error = Scl::Error> + InputPin,
    D: DelayNs,
{
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        check_i2c_address(self.address).map_err(I2cError::Address)?;
        self.stop()?;
        self.lines.free()
    }

    fn set_reset(&mut self, _: bool) -> Result<(), Self::Error> {
        Ok(())
    }

    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        _: Strobe,
    ) -> Result<(), Self::Error> {
        for &byte in bytes {
            if self.sending != Some(register) {
                self.stop()?;
                self.lines.start(FAST_PHASE)?;
                if select == Select::REGISTER_IN_ADDRESS {
                    self.lines.byte((self.address & !1 | register as u8) << 1)?;
                } else {
                    self.lines.byte(self.address << 1)?;
                    self.lines.byte(control_byte(register))?;
                }
            }
            // After a failure in mid-byte, the clock of a STOP could complete that byte.
            self.sending = None;
            self.lines.byte(byte)?;
            self.sending = Some(register);
        }
        Ok(())
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.stop()?;
        self.lines.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        self.stop()
    }

    fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.sending = None;
        self.lines.set_scl(PinState::Low, FAST_PHASE)?;
        self.lines.set_sda(PinState::Low, FAST_PHASE)
    }
}

#[cfg(feature = "async")]
impl<Scl, Sda, D> super::AsyncBus for SoftI2c<Scl, Sda, D>
where
    Scl: OutputPin,
    Sda: OutputPin<Error = Scl::Error> + InputPin,
    D: DelayNs + embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error> {
        Bus::open(self, idle, strobe)
    }

    async fn set_reset(&mut self, _: bool) -> Result<(), Self::Error> {
        Ok(())
    }

    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error> {
        for &byte in bytes {
            Bus::write(self, select, register, &[byte], strobe)?;
            super::parallel_async::yield_now().await;
        }
        Ok(())
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.stop()?;
        embedded_hal_async::delay::DelayNs::delay_ns(&mut self.lines.delay, time.0).await;
        Ok(())
    }

    async fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        self.stop()
    }

    async fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        Bus::set_lines_low(self)
    }
}
