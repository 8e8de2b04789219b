//! What a driver may ask of a bus.

use core::fmt::Debug;

use super::{Interface, Register, Select, Strobe};
use crate::units::Nanoseconds;

/// What a bus is. Nothing here may touch a pin.
///
/// The constants must describe the wiring truly: drivers refuse a module, or choose how to reset
/// and wait for it, by them alone.
pub trait BusInfo {
    /// The HAL's error.
    type Error: Debug;

    /// The protocol at the module's pins.
    const INTERFACE: Interface;
    /// How many chip select lines are connected, from CS1 up. A serial bus counts as one.
    const SELECT_LINES: u8;
    /// Whether the reset line is connected.
    const HAS_RESET: bool;
    /// Whether [`Bus::read`] works.
    const READABLE: bool = false;
    /// Whether a dropped future can make the chip take a byte that was never written.
    ///
    /// It must stay `true` unless the worst that can happen is that the last writes are missing.
    const GARBLES_WHEN_CANCELLED: bool = true;

    /// The least that each phase really lasts when a driver asks for `strobe`.
    ///
    /// A slow bus says so here, and the driver then waits less for a busy chip. It must not
    /// overstate.
    #[inline]
    fn stretch(&self, strobe: Strobe) -> Strobe {
        strobe
    }

    /// Tells an I2C bus the 7-bit address in the module's profile, before it is opened.
    ///
    /// An address that the user gave the bus must win. Other buses ignore this.
    #[inline]
    fn set_default_address(&mut self, _address: u8) {}

    /// Tells the bus that start-up follows, and that the module may ignore it for up to `time`.
    /// Returns how long the driver must wait first.
    ///
    /// A bus on which the module acknowledges may return zero. It must then repeat its next transfer
    /// until that is acknowledged or `time` has passed.
    #[inline]
    fn allow_power_up(&mut self, time: Nanoseconds) -> Nanoseconds {
        time
    }

    /// The constants, as a value. Only a bus that is one of several at run time overrides it.
    #[doc(hidden)]
    #[inline]
    fn wiring(&self) -> crate::driver::Wiring {
        crate::driver::Wiring::of::<Self>()
    }
}

/// A blocking bus. `&mut` of one is one too.
///
/// A bus must:
///
/// - carry out writes, waits and changes of reset in order. It may queue them, so a byte is known
///   to have reached the chip only once [`close`](Self::close) has succeeded;
/// - keep to `strobe` however fast its pins are. Serial buses ignore `select` and `strobe`, but
///   I2C must obey [`Select::REGISTER_IN_ADDRESS`];
/// - set RS and R/W for every call, since another device may share them;
/// - try to release a serial chip select before it returns an error;
/// - return in bounded time, and never panic.
///
/// A caller must [`open`](Self::open) the bus first and after any error, end each operation with
/// [`close`](Self::close), wait for a busy chip itself, and pass only bytes that lie in RAM, which
/// a bus may hand straight to DMA.
///
/// ```
/// use core::convert::Infallible;
/// use glcd_core::bus::{Bus, BusInfo, Interface, Register, Select, Strobe};
/// use glcd_core::units::Nanoseconds;
///
/// /// Counts the bytes that a driver sends.
/// struct Counter(usize);
///
/// impl BusInfo for Counter {
///     type Error = Infallible;
///     const INTERFACE: Interface = Interface::Spi;
///     const SELECT_LINES: u8 = 1;
///     const HAS_RESET: bool = false;
/// }
///
/// impl Bus for Counter {
///     fn write(&mut self, _: Select, _: Register, bytes: &[u8], _: Strobe) -> Result<(), Infallible> {
///         self.0 += bytes.len();
///         Ok(())
///     }
///     fn open(&mut self, _: Select, _: Strobe) -> Result<(), Infallible> { Ok(()) }
///     fn set_reset(&mut self, _: bool) -> Result<(), Infallible> { Ok(()) }
///     fn wait(&mut self, _: Nanoseconds) -> Result<(), Infallible> { Ok(()) }
///     fn close(&mut self, _: Select) -> Result<(), Infallible> { Ok(()) }
/// }
///
/// # use glcd::prelude::*;
/// let mut counter = Counter(0);
/// let lcd = St7565::new(&profiles::EA_DOGM128, &mut counter);
/// Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// assert!(counter.0 > 1024);
/// ```
pub trait Bus: BusInfo {
    /// Puts every line but reset at rest, and forgets whatever is queued.
    ///
    /// It must work from any state, and must not start a bus cycle. On a new bus it must not pull
    /// reset low, so that a program can take over a running module.
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error>;

    /// Holds the chip in reset, or lets it go. It must do nothing if reset is not connected.
    fn set_reset(&mut self, held: bool) -> Result<(), Self::Error>;

    /// Writes bytes to the selected chip, a bus cycle each.
    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error>;

    /// Reads one byte from the selected chip. A write-only bus must give `None`, and move no line.
    fn read(
        &mut self,
        _select: Select,
        _register: Register,
        _strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        Ok(None)
    }

    /// Reads the status until none of `busy_flags` is set, and then gives 0. After `limit` reads (at
    /// least one) it gives the last status instead, and on a write-only bus `None`.
    ///
    /// A bus may override this to set its lines only once.
    #[inline]
    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        mut limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        loop {
            match self.read(select, Register::Command, strobe)? {
                Some(status) if status & busy_flags == 0 => return Ok(Some(0)),
                Some(_) if limit > 1 => limit -= 1,
                last => return Ok(last),
            }
        }
    }

    /// Must put at least `time` between what came before and what comes next.
    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error>;

    /// Must send whatever is queued, and leave the select lines at `idle`.
    ///
    /// More writes may follow without another [`open`](Self::open).
    fn close(&mut self, idle: Select) -> Result<(), Self::Error>;

    /// Drives low every line that the bus owns, reset first, so that none feeds a module whose
    /// supply is off. The bus must be opened before it is used again.
    ///
    /// The default lowers only reset.
    fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.set_reset(true)
    }
}

/// The async form of [`Bus`], under the same contract. `&mut` of one is one too.
///
/// Its futures must let other tasks run during long work, and may be dropped at any await. A caller
/// must treat a dropped future as an error.
#[cfg(feature = "async")]
pub trait AsyncBus: BusInfo {
    /// See [`Bus::open`].
    async fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error>;

    /// See [`Bus::set_reset`].
    async fn set_reset(&mut self, held: bool) -> Result<(), Self::Error>;

    /// See [`Bus::write`].
    async fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error>;

    /// See [`Bus::read`]. A bus may be [`READABLE`](BusInfo::READABLE) only in its blocking form, so
    /// on `None` a caller must wait instead of polling.
    async fn read(
        &mut self,
        _select: Select,
        _register: Register,
        _strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        Ok(None)
    }

    /// See [`Bus::wait`].
    async fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error>;

    /// See [`Bus::close`].
    async fn close(&mut self, idle: Select) -> Result<(), Self::Error>;

    /// See [`Bus::set_lines_low`].
    async fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.set_reset(true).await
    }
}
