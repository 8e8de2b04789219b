//! Bus cycles on GPIO.

use core::{fmt::Debug, marker::PhantomData};

use embedded_hal::{delay::DelayNs, digital::PinState};

use super::{Bus, BusError, BusInfo, Interface, ReadPort, Register, Select, Strobe, WritePort};
use crate::units::Nanoseconds;

type Outcome<P, T = ()> =
    Result<T, BusError<<<P as Lines>::Port as WritePort>::Error, <P as Lines>::Error>>;

/// What the two parallel protocols have in common.
pub trait Lines {
    type Port: WritePort;
    type Error: Debug;

    const INTERFACE: Interface;
    const SELECT_LINES: u8;
    const HAS_RESET: bool;

    fn port(&mut self) -> &mut Self::Port;
    fn set_select(&mut self, select: Select) -> Result<(), Self::Error>;
    fn set_register(&mut self, level: PinState) -> Result<(), Self::Error>;
    fn set_reading(&mut self, reading: bool) -> Result<(), Self::Error>;
    fn set_strobe(&mut self, reading: bool, active: bool) -> Result<(), Self::Error>;
    fn set_reset(&mut self, level: PinState) -> Result<(), Self::Error>;

    /// Starts a cycle. Only pins with a strobe for each chip need `select`.
    #[inline]
    fn start_strobe(&mut self, reading: bool, _select: Select) -> Result<(), Self::Error> {
        self.set_strobe(reading, true)
    }
}

/// [`Lines`] on which the MCU can start a read.
#[diagnostic::on_unimplemented(note = "reading needs a pin for `rw` (or `rd`)")]
pub trait ReadLines: Lines {}

/// Whether a bus reads its port.
pub trait Direction<P: WritePort> {
    const READABLE: bool = false;

    fn release(_port: &mut P) -> Result<(), P::Error> {
        Ok(())
    }

    fn read(_port: &mut P) -> Result<Option<u8>, P::Error> {
        Ok(None)
    }
}

/// Marks a [`Parallel`] bus that never reads.
#[derive(Debug)]
pub enum WriteOnly {}

/// Marks a [`Parallel`] bus that turns round to read.
#[derive(Debug)]
pub enum ReadWrite {}

impl<P: WritePort> Direction<P> for WriteOnly {}

impl<P: ReadPort> Direction<P> for ReadWrite {
    const READABLE: bool = true;

    #[inline]
    fn release(port: &mut P) -> Result<(), P::Error> {
        port.release()
    }

    #[inline]
    fn read(port: &mut P) -> Result<Option<u8>, P::Error> {
        port.read().map(Some)
    }
}

/// An 8-bit parallel bus on GPIO, over [`M6800Pins`](super::M6800Pins) or
/// [`I8080Pins`](super::I8080Pins).
///
/// It keeps every limit however fast the pins are, with three delay calls a cycle, most of them
/// under a microsecond. **Give it a [`CycleDelay`](super::CycleDelay)** unless the HAL's delay is
/// both quick and exact at that scale. These are not:
///
/// | Delay | Fault |
/// |---|---|
/// | `embassy_time::Delay`, on every embassy HAL | It can return a tick early, which cuts strobes short |
/// | `cortex_m::delay::Delay`, usual with rp2040-hal | It divides in 64 bits on each call, which takes microseconds on a Cortex-M0 |
/// | stm32f1xx-hal's delays on TIM timers | They take nanoseconds for microseconds |
///
/// The async form uses the same blocking delay. It yields, with no chip selected, after 32 cycles or
/// 256 µs of waiting.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
/// # let M6800Pins { data, rs, e, cs1, cs2, reset, .. } = sim.m6800_pins(sim.data_pins());
/// # sim.tie(glcd_sim::Wire::Rw, glcd_sim::Level::Low);
/// # let delay = sim.delay();
/// use glcd::bus::{Absent, Grounded, M6800Pins, Parallel};
///
/// let pins = M6800Pins { data, rs, rw: Grounded, e, cs1, cs2, cs3: Absent, cs4: Absent, reset };
/// let lcd = Ks0108::new(&profiles::GDM12864A, Parallel::write_only(pins, delay));
/// # Screen::new(lcd, FullFrame::<128, 8>::new()).init().unwrap();
/// # sim.assert_clean();
/// ```
#[derive(Debug)]
pub struct Parallel<P, D, Mode = WriteOnly> {
    pins: P,
    delay: D,
    selected: Select,
    #[cfg(feature = "async")]
    pub(super) slice: super::parallel_async::TimeSlice,
    mode: PhantomData<Mode>,
}

impl<P: Lines, D: DelayNs> Parallel<P, D> {
    /// A bus that never reads, so the module never drives the MCU's pins.
    pub const fn write_only(pins: P, delay: D) -> Self {
        Self::new(pins, delay)
    }
}

impl<P: ReadLines<Port: ReadPort>, D: DelayNs> Parallel<P, D, ReadWrite> {
    /// A bus that also reads. It needs a [`ReadPort`], and a pin for R/W or /RD.
    ///
    /// ```
    /// use glcd::bus::{Absent, DataPins, M6800Pins, OpenDrain, Parallel};
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let M6800Pins { rs, rw, e, cs1, cs2, reset, .. } = sim.m6800_pins(());
    /// # let DataPins { db0, db1, db2, db3, db4, db5, db6, db7 } = sim.open_drain_pins().0;
    /// # let delay = sim.delay();
    ///
    /// let data = OpenDrain(DataPins { db0, db1, db2, db3, db4, db5, db6, db7 });
    /// let pins = M6800Pins { data, rs, rw, e, cs1, cs2, cs3: Absent, cs4: Absent, reset };
    /// let mut bus = Parallel::read_write(pins, delay);
    ///
    /// let lcd = Ks0108::new(&profiles::GDM12864A, &mut bus);
    /// assert_eq!(Screen::new(lcd, PageFrame::<128>::new()).self_test(), Ok(()));
    ///
    /// let (pins, delay) = bus.release();
    /// ```
    pub const fn read_write(pins: P, delay: D) -> Self {
        Self::new(pins, delay)
    }
}

impl<P, D, Mode> Parallel<P, D, Mode> {
    const fn new(pins: P, delay: D) -> Self {
        Self {
            pins,
            delay,
            selected: Select(0),
            #[cfg(feature = "async")]
            slice: super::parallel_async::TimeSlice::NEW,
            mode: PhantomData,
        }
    }

    /// Hands back the pins and the delay.
    ///
    /// See the example on [`read_write`](Self::read_write).
    pub fn release(self) -> (P, D) {
        (self.pins, self.delay)
    }
}

impl<P: Lines, D, Mode: Direction<P::Port>> BusInfo for Parallel<P, D, Mode> {
    type Error = BusError<<P::Port as WritePort>::Error, P::Error>;

    const INTERFACE: Interface = P::INTERFACE;
    const SELECT_LINES: u8 = P::SELECT_LINES;
    const HAS_RESET: bool = P::HAS_RESET;
    const READABLE: bool = Mode::READABLE;
    const GARBLES_WHEN_CANCELLED: bool = false;
}

impl<P: Lines, D: DelayNs, Mode: Direction<P::Port>> Parallel<P, D, Mode> {
    #[inline]
    fn select(&mut self, select: Select) -> Result<(), P::Error> {
        if self.selected != select {
            self.selected = select;
            self.pins.set_select(select)?;
        }
        Ok(())
    }

    #[inline]
    fn address(
        &mut self,
        select: Select,
        register: Register,
        reading: bool,
    ) -> Result<(), P::Error> {
        self.select(select)?;
        self.pins.set_register(register.level())?;
        // Even on a write-only bus: another device may share R/W.
        self.pins.set_reading(reading)
    }

    // Whatever takes a `Strobe` is always inlined, so that constant times reach the delay.
    #[inline(always)]
    fn begin_strobe(&mut self, reading: bool, strobe: Strobe) -> Result<(), P::Error> {
        self.delay.delay_ns(strobe.setup().0);
        self.pins.start_strobe(reading, self.selected)?;
        self.delay.delay_ns(strobe.active().0);
        Ok(())
    }

    #[inline(always)]
    fn end_strobe(&mut self, reading: bool, strobe: Strobe) -> Result<(), P::Error> {
        self.pins.set_strobe(reading, false)?;
        self.delay.delay_ns(strobe.hold().0);
        Ok(())
    }

    #[inline]
    fn begin_reading(&mut self, select: Select, register: Register) -> Outcome<P> {
        Mode::release(self.pins.port()).map_err(BusError::Data)?;
        self.address(select, register, true)
            .map_err(BusError::Control)
    }

    #[inline(always)]
    fn read_cycle(&mut self, strobe: Strobe) -> Outcome<P, Option<u8>> {
        self.begin_strobe(true, strobe).map_err(BusError::Control)?;
        let byte = Mode::read(self.pins.port()).map_err(BusError::Data)?;
        self.end_strobe(true, strobe).map_err(BusError::Control)?;
        Ok(byte)
    }

    fn rest(&mut self, idle: Select, strobe: Strobe) -> Result<(), P::Error> {
        // An error may have left a strobe active: end it by the book before anything else moves.
        self.delay.delay_ns(strobe.active().0);
        // /WR goes first. If both are low, as `set_lines_low` leaves them, it would write alone.
        self.pins.set_strobe(false, false)?;
        self.end_strobe(true, strobe)?;
        self.selected = idle;
        self.pins.set_select(idle)?;
        self.pins.set_register(PinState::Low)?;
        self.pins.set_reading(false)
    }

    fn set_control_low(&mut self) -> Result<(), P::Error> {
        // Low is the active level of /RD and /WR, so they fall before a select does.
        let active = P::INTERFACE == Interface::I8080;
        self.pins.set_reset(PinState::Low)?;
        self.pins.set_strobe(true, active)?;
        self.pins.set_strobe(false, active)?;
        self.pins.set_reading(false)?;
        self.pins.set_register(PinState::Low)?;
        self.selected = Select(0);
        self.pins.set_select(Select(0))
    }
}

impl<P: Lines, D: DelayNs, Mode: Direction<P::Port>> Bus for Parallel<P, D, Mode> {
    fn open(&mut self, idle: Select, strobe: Strobe) -> Result<(), Self::Error> {
        #[cfg(feature = "async")]
        self.slice.set_idle(idle);
        self.rest(idle, strobe).map_err(BusError::Control)?;
        self.pins.port().write(0).map_err(BusError::Data)
    }

    fn set_reset(&mut self, held: bool) -> Result<(), Self::Error> {
        self.pins
            .set_reset(PinState::from(!held))
            .map_err(BusError::Control)
    }

    #[inline(always)]
    fn write(
        &mut self,
        select: Select,
        register: Register,
        bytes: &[u8],
        strobe: Strobe,
    ) -> Result<(), Self::Error> {
        self.address(select, register, false)
            .map_err(BusError::Control)?;
        for &byte in bytes {
            self.pins.port().write(byte).map_err(BusError::Data)?;
            self.begin_strobe(false, strobe)
                .map_err(BusError::Control)?;
            self.end_strobe(false, strobe).map_err(BusError::Control)?;
        }
        Ok(())
    }

    fn read(
        &mut self,
        select: Select,
        register: Register,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        if !Mode::READABLE {
            return Ok(None);
        }
        self.begin_reading(select, register)?;
        self.read_cycle(strobe)
    }

    #[inline(always)]
    fn poll_status(
        &mut self,
        select: Select,
        busy_flags: u8,
        mut limit: u16,
        strobe: Strobe,
    ) -> Result<Option<u8>, Self::Error> {
        if !Mode::READABLE {
            return Ok(None);
        }
        self.begin_reading(select, Register::Command)?;
        // The first poll stands outside the loop, since it is nearly always the last.
        let mut status = self.read_cycle(strobe)?;
        while status.is_some_and(|status| status & busy_flags != 0) {
            if limit <= 1 {
                return Ok(status);
            }
            limit -= 1;
            status = self.read_cycle(strobe)?;
        }
        Ok(status.map(|_| 0))
    }

    #[inline(always)]
    fn wait(&mut self, time: Nanoseconds) -> Result<(), Self::Error> {
        self.delay.delay_ns(time.0);
        Ok(())
    }

    fn close(&mut self, idle: Select) -> Result<(), Self::Error> {
        self.select(idle).map_err(BusError::Control)
    }

    fn set_lines_low(&mut self) -> Result<(), Self::Error> {
        self.set_control_low().map_err(BusError::Control)?;
        self.pins.port().write(0).map_err(BusError::Data)
    }
}
