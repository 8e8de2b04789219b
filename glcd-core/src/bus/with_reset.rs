//! A reset pin beside any bus.

use embedded_hal::digital::{OutputPin, PinState};

use super::{Bus, BusError, BusInfo, Interface, Register, Select, Strobe};
use crate::units::Nanoseconds;

/// A bus, and a reset pin with an error type of its own, as a pin on a port expander has.
///
/// The bus's errors are [`BusError::Data`], and the pin's are [`BusError::Control`].
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
/// # let (device, delay) = (sim.spi_device(glcd_sim::Hertz(4_000_000)), sim.delay());
/// # let SpiPins { a0, reset: expander_pin } = sim.spi_pins();
/// use glcd::bus::{Absent, Spi, SpiPins};
///
/// let bus = Spi::new(device, SpiPins { a0, reset: Absent }, delay).with_reset(expander_pin);
/// let lcd = St7565::new(&profiles::EA_DOGM128, bus);
/// # Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// # sim.assert_clean();
/// ```
#[derive(Debug)]
pub struct WithReset<B, P> {
    bus: B,
    pin: P,
    /// The levels with which to close the bus, once it has been opened.
    idle: Option<Select>,
}

impl<B, P> WithReset<B, P> {
    /// `pin` takes the place of the bus's own reset line, which is no longer pulsed.
    ///
    /// ```
    /// use glcd::{bus::WithReset, prelude::*};
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
    /// # let (bus, pin) = (sim.i2c_bus(), sim.pin(glcd_sim::Wire::Rst));
    /// let mut bus = WithReset::new(bus, pin);
    /// Screen::new(Ssd1306::new(&profiles::SSD1306_128X64, &mut bus), PageFrame::<128>::new()).init()?;
    /// # sim.assert_clean();
    /// let (bus, pin) = bus.release();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub const fn new(bus: B, pin: P) -> Self {
        Self {
            bus,
            pin,
            idle: None,
        }
    }

    /// Hands back the bus and the pin.
    ///
    /// See the example on [`new`](Self::new).
    pub fn release(self) -> (B, P) {
        (self.bus, self.pin)
    }
}

impl<B: BusInfo, P: OutputPin> BusInfo for WithReset<B, P> {
    type Error = BusError<B::Error, P::Error>;

    const INTERFACE: Interface = B::INTERFACE;
    const SELECT_LINES: u8 = B::SELECT_LINES;
    const HAS_RESET: bool = true;
    const READABLE: bool = B::READABLE;
    const GARBLES_WHEN_CANCELLED: bool = B::GARBLES_WHEN_CANCELLED;

    fn stretch(&self, strobe: Strobe) -> Strobe {
        self.bus.stretch(strobe)
    }

    fn set_default_address(&mut self, address: u8) {
        self.bus.set_default_address(address);
    }

    fn allow_power_up(&mut self, time: Nanoseconds) -> Nanoseconds {
        self.bus.allow_power_up(time)
    }
}

macro_rules! operations {
    ($($async:ident $await:ident)?) => {
        $($async)? fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error> {
            self.idle = Some(idle);
            self.bus.open(idle, strobe)$(.$await)?.map_err(BusError::Data)
        }

        $($async)? fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
            // What the bus has queued comes first. Reset moves even if that fails, since it is
            // the last way to stop a chip.
            let sent = match self.idle {
                Some(idle) => self.close(idle)$(.$await)?,
                None => Ok(()),
            };
            sent.and(self.pin.set_state(PinState::from(!held)).map_err(BusError::Control))
        }

        $($async)? fn write(
            &mut self,
            select: Select,
            register: Register,
            bytes: &[u8],
            strobe: Strobe,
        ) -> Result<(), Self::Error> {
            self.bus.write(select, register, bytes, strobe)$(.$await)?.map_err(BusError::Data)
        }

        $($async)? fn read(
            &mut self,
            select: Select,
            register: Register,
            strobe: Strobe,
        ) -> Result<Option<u8>, Self::Error> {
            self.bus.read(select, register, strobe)$(.$await)?.map_err(BusError::Data)
        }

        $($async)? fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
            self.bus.wait(time)$(.$await)?.map_err(BusError::Data)
        }

        $($async)? fn close(&mut self, idle: Select) -> Result<(), Self::Error> {
            self.bus.close(idle)$(.$await)?.map_err(BusError::Data)
        }

        $($async)? fn set_lines_low(&mut self) -> Result<(), Self::Error> {
            self.idle = None;
            self.pin.set_low().map_err(BusError::Control)?;
            self.bus.set_lines_low()$(.$await)?.map_err(BusError::Data)
        }
    };
}

impl<B: Bus, P: OutputPin> Bus for WithReset<B, P> {
    operations!();

    #[inline]
    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        let status = self.bus.poll_status(select, busy_flags, limit, strobe);
        status.map_err(BusError::Data)
    }
}

#[cfg(feature = "async")]
impl<B: super::AsyncBus, P: OutputPin> super::AsyncBus for WithReset<B, P> {
    operations!(async await);
}
