//! A controller on I2C.

use embedded_hal::{
    delay::DelayNs,
    digital::OutputPin,
    i2c::{ErrorType, I2c},
};

use super::{
    Bus, BusInfo, I2cError, Interface, Register, Select, Strobe, WithReset, check_i2c_address,
};
use crate::units::Nanoseconds;

/// The address of a module whose profile states none.
pub(super) const USUAL_ADDRESS: u8 = 0x3c;
/// Stands in the control byte's place, and is never sent, if the address carries the register.
const IN_ADDRESS: u8 = 0x80;
/// The wait between tries at a module that is still powering up.
const RETRY: Nanoseconds = Nanoseconds::from_ms(5);

/// Says that the rest of the transfer is commands, or RAM.
pub(super) fn control_byte(register: Register) -> u8 {
    match register {
        Register::Command => 0x00,
        Register::Data => 0x40,
    }
}

/// A controller on I2C, blocking or async, which may share its bus.
///
/// Consecutive commands share a transfer, and so does consecutive data. Each transfer is a control
/// byte and up to `N - 1` more, gathered in a buffer of `N` bytes inside this value. The default
/// suits peripherals that count bytes in eight bits, such as the nRF52832's.
///
/// A module may still be in its own reset when `init` is called, so the first transfer is repeated
/// until it is acknowledged, for up to 300 ms by default. No other transfer is repeated. If the HAL
/// does not report a missing acknowledge, as rp2040-hal 0.12.0 does not, wait that long before `init`.
///
/// ```
/// use glcd::{bus::I2cBus, prelude::*};
///
/// # let module = glcd_sim::Module::from(&profiles::SSD1306_128X64).with_i2c_address(0x3d);
/// # let sim = glcd_sim::Sim::new(module);
/// # let (i2c, delay) = (sim.i2c(glcd_sim::Hertz(400_000)), sim.delay());
/// let mut bus = I2cBus::new(i2c, delay).with_address(0x3d).with_longest_transfer::<32>();
/// assert_eq!(bus.address(), 0x3d);
///
/// let oled = Ssd1306::new(&profiles::SSD1306_128X64, &mut bus);
/// Screen::new(oled, FullFrame::<128, 8>::new()).init()?;
/// # sim.assert_clean();
///
/// let (i2c, delay) = bus.release();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct I2cBus<I, D, const N: usize = 255> {
    i2c: I,
    delay: D,
    address: u8,
    /// The user's address wins over the profile's.
    address_is_set: bool,
    /// How much longer the next transfer may go unacknowledged.
    patience: Nanoseconds,
    transfer: Transfer<N>,
}

/// The transfer being gathered.
///
/// Two writes in one `transaction` would need no copy, but many HALs put a start condition between
/// them, after which the chip takes a byte of the picture for a control byte. The copy also keeps
/// constants in flash away from DMA.
#[derive(Debug)]
struct Transfer<const N: usize> {
    bytes: [u8; N],
    length: usize,
}

impl<const N: usize> Transfer<N> {
    const EMPTY: Self = {
        assert!(
            N >= 2,
            "an I2C transfer needs room for the control byte and one more"
        );
        Self {
            bytes: [0; N],
            length: 0,
        }
    };

    /// Takes what it can from the front of `bytes`. If some are left, the transfer must be sent.
    fn gather(&mut self, select: Select, register: Register, bytes: &mut &[u8]) {
        let wanted = match select {
            Select::REGISTER_IN_ADDRESS => IN_ADDRESS | register as u8,
            _ => control_byte(register),
        };
        match self.bytes.first_mut() {
            Some(control) if self.length == 0 && !bytes.is_empty() => {
                *control = wanted;
                self.length = 1;
            }
            Some(control) if *control == wanted => {}
            _ => return,
        }
        let room = self.bytes.get_mut(self.length..).unwrap_or_default();
        let count = room.len().min(bytes.len());
        let (taken, left) = bytes.split_at(count);
        room.split_at_mut(count).0.copy_from_slice(taken);
        self.length += count;
        *bytes = left;
    }

    /// The transfer's own address, and its bytes.
    fn take(&mut self, address: u8) -> Option<(u8, &[u8])> {
        match self.bytes.get(..core::mem::take(&mut self.length))? {
            [] => None,
            [mark, bytes @ ..] if mark & IN_ADDRESS != 0 => Some((address & !1 | mark & 1, bytes)),
            bytes => Some((address, bytes)),
        }
    }
}

impl<I, D> I2cBus<I, D> {
    /// A bus at the address in the module's profile, or else 0x3C, with no reset pin.
    ///
    /// `delay` times only reset and power-up, so any will do.
    pub const fn new(i2c: I, delay: D) -> Self {
        Self {
            i2c,
            delay,
            address: USUAL_ADDRESS,
            address_is_set: false,
            patience: Nanoseconds(0),
            transfer: Transfer::EMPTY,
        }
    }
}

impl<I, D, const N: usize> I2cBus<I, D, N> {
    /// Sets the 7-bit address, whatever the profile says.
    ///
    /// `init` refuses a doubled one, such as 0x78, with an error that gives the right value.
    ///
    /// See the example on [`I2cBus`].
    #[must_use]
    pub const fn with_address(mut self, address: u8) -> Self {
        self.address = address;
        self.address_is_set = true;
        self
    }

    /// Hands the HAL at most `LONGEST` bytes at a time, the control byte included, and shrinks or
    /// grows the buffer to match. Fewer than 2 do not compile.
    ///
    /// See the example on [`I2cBus`].
    pub fn with_longest_transfer<const LONGEST: usize>(self) -> I2cBus<I, D, LONGEST> {
        I2cBus {
            i2c: self.i2c,
            delay: self.delay,
            address: self.address,
            address_is_set: self.address_is_set,
            patience: self.patience,
            transfer: Transfer::EMPTY,
        }
    }

    /// Adds a reset pin. See [`WithReset`].
    ///
    /// ```
    /// use glcd::{bus::I2cBus, prelude::*};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1309_128X64);
    /// # let (i2c, delay) = (sim.i2c(glcd_sim::Hertz(400_000)), sim.delay());
    /// # let res = sim.pin(glcd_sim::Wire::Rst);
    /// let oled = Ssd1306::new(&profiles::SSD1309_128X64, I2cBus::new(i2c, delay).with_reset(res));
    /// Screen::new(oled, FullFrame::<128, 8>::new()).init()?;
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn with_reset<P: OutputPin>(self, pin: P) -> WithReset<Self, P> {
        WithReset::new(self, pin)
    }

    /// The 7-bit address in use.
    ///
    /// See the example on [`I2cBus`].
    pub const fn address(&self) -> u8 {
        self.address
    }

    /// Hands back the I2C bus and the delay.
    ///
    /// See the example on [`I2cBus`].
    pub fn release(self) -> (I, D) {
        (self.i2c, self.delay)
    }

    fn restart<E>(&mut self) -> Result<(), I2cError<E>> {
        self.transfer.length = 0;
        check_i2c_address(self.address).map_err(I2cError::Address)
    }
}

impl<I: ErrorType, D, const N: usize> BusInfo for I2cBus<I, D, N> {
    type Error = I2cError<I::Error>;

    const INTERFACE: Interface = Interface::I2c;
    const SELECT_LINES: u8 = 1;
    const HAS_RESET: bool = false;
    const GARBLES_WHEN_CANCELLED: bool = false;

    fn set_default_address(&mut self, address: u8) {
        if !self.address_is_set {
            self.address = address;
        }
    }

    fn allow_power_up(&mut self, time: Nanoseconds) -> Nanoseconds {
        self.patience = time;
        Nanoseconds(0)
    }
}

/// Passes on `error`, unless it is worth waiting [`RETRY`] and trying again.
fn retry<E>(error: I2cError<E>, patience: &mut Nanoseconds) -> Result<(), I2cError<E>> {
    if patience.0 == 0 || !matches!(error, I2cError::NoAcknowledge { .. }) {
        return Err(error);
    }
    patience.0 = patience.0.saturating_sub(RETRY.0);
    Ok(())
}

impl<I: I2c, D: DelayNs, const N: usize> I2cBus<I, D, N> {
    fn send(&mut self) -> Result<(), I2cError<I::Error>> {
        let Some((address, bytes)) = self.transfer.take(self.address) else {
            return Ok(());
        };
        let mut patience = core::mem::take(&mut self.patience);
        while let Err(cause) = self.i2c.write(address, bytes) {
            retry(I2cError::at(address, cause), &mut patience)?;
            self.delay.delay_ns(RETRY.0);
        }
        Ok(())
    }
}

impl<I: I2c, D: DelayNs, const N: usize> Bus for I2cBus<I, D, N> {
    fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        self.restart()
    }

    fn set_reset(&mut self, _: bool) -> Result<(), Self::Error> {
        Ok(())
    }

    fn write(
        &mut self,
        select: Select,
        register: Register,
        mut bytes: &[u8],
        _: Strobe,
    ) -> Result<(), Self::Error> {
        self.transfer.gather(select, register, &mut bytes);
        while !bytes.is_empty() {
            self.send()?;
            self.transfer.gather(select, register, &mut bytes);
        }
        Ok(())
    }

    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.send()?;
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        self.send()
    }
}

#[cfg(feature = "async")]
impl<I, D, const N: usize> I2cBus<I, D, N>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn send_async(&mut self) -> Result<(), I2cError<I::Error>> {
        let Some((address, bytes)) = self.transfer.take(self.address) else {
            return Ok(());
        };
        let mut patience = core::mem::take(&mut self.patience);
        while let Err(cause) = self.i2c.write(address, bytes).await {
            retry(I2cError::at(address, cause), &mut patience)?;
            self.delay.delay_ns(RETRY.0).await;
        }
        Ok(())
    }
}

#[cfg(feature = "async")]
impl<I, D, const N: usize> super::AsyncBus for I2cBus<I, D, N>
where
    I: embedded_hal_async::i2c::I2c,
    D: embedded_hal_async::delay::DelayNs,
{
    async fn open(&mut self, _: Select, _: Strobe) -> Result<(), Self::Error> {
        self.restart()
    }

    async fn set_reset(&mut self, _: bool) -> Result<(), Self::Error> {
        Ok(())
    }

    async fn write(
        &mut self,
        select: Select,
        register: Register,
        mut bytes: &[u8],
        _: Strobe,
    ) -> Result<(), Self::Error> {
        self.transfer.gather(select, register, &mut bytes);
        while !bytes.is_empty() {
            self.send_async().await?;
            self.transfer.gather(select, register, &mut bytes);
        }
        Ok(())
    }

    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.send_async().await?;
        self.delay.delay_ns(time.0).await;
        Ok(())
    }

    async fn close(&mut self, _: Select) -> Result<(), Self::Error> {
        self.send_async().await
    }
}
