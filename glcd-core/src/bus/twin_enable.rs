//! The pins of a 6800-style bus with a strobe for each of two chips.

use embedded_hal::digital::{OutputPin, PinState};

use super::{
    Grounded, Interface, Select, WritePort,
    optional::OptionalPin,
    parallel::{Lines, ReadLines},
};

/// The pins of a bus with E1 and E2 and no chip selects, for a [`Parallel`](super::Parallel).
///
/// Bit 0 of a [`Select`] pulses E1, and bit 1 pulses E2. The control pins may differ in type, but not
/// in error type.
///
/// ```
/// use glcd::bus::{Absent, Grounded, Parallel, TwinEnablePins};
///
/// # let sim = glcd_sim::Sim::new(&glcd::profiles::GDM12864A);
/// # let TwinEnablePins { data, a0, e1, e2, .. } = sim.twin_enable_pins(sim.data_pins());
/// # let delay = sim.delay();
/// let pins = TwinEnablePins { data, a0, rw: Grounded, e1, e2, reset: Absent };
/// let bus = Parallel::write_only(pins, delay);
/// ```
#[derive(Debug)]
pub struct TwinEnablePins<Data, A0, Rw = A0, E1 = A0, E2 = A0, Reset = A0> {
    /// DB0 to DB7: a [`WritePort`].
    pub data: Data,
    /// A0, also called RS or D/I.
    pub a0: A0,
    /// R/W, or [`Grounded`].
    pub rw: Rw,
    /// The first chip's strobe, active high.
    pub e1: E1,
    /// The second chip's.
    pub e2: E2,
    /// Reset, or [`Absent`](super::Absent).
    pub reset: Reset,
}

impl<Data, A0, Rw, E1, E2, Reset> Lines for TwinEnablePins<Data, A0, Rw, E1, E2, Reset>
where
    Data: WritePort,
    A0: OutputPin,
    Rw: OptionalPin<A0::Error, Grounded>,
    E1: OutputPin<Error = A0::Error>,
    E2: OutputPin<Error = A0::Error>,
    Reset: OptionalPin<A0::Error>,
{
    type Port = Data;
    type Error = A0::Error;

    const INTERFACE: Interface = Interface::TwinEnable;
    const SELECT_LINES: u8 = 2;
    const HAS_RESET: bool = Reset::CONNECTED;

    fn port(&mut self) -> &mut Data {
        &mut self.data
    }

    /// The choice of strobe selects the chip.
    fn set_select(&mut self, _: Select) -> Result<(), A0::Error> {
        Ok(())
    }

    fn set_register(&mut self, level: PinState) -> Result<(), A0::Error> {
        self.a0.set_state(level)
    }

    fn set_reading(&mut self, reading: bool) -> Result<(), A0::Error> {
        self.rw.set(reading.into())
    }

    fn set_strobe(&mut self, reading: bool, active: bool) -> Result<(), A0::Error> {
        self.start_strobe(reading, Select(if active { 0b11 } else { 0 }))
    }

    fn start_strobe(&mut self, _reading: bool, select: Select) -> Result<(), A0::Error> {
        self.e1.set_state(select.level(0))?;
        self.e2.set_state(select.level(1))
    }

    fn set_reset(&mut self, level: PinState) -> Result<(), A0::Error> {
        self.reset.set(level)
    }
}

impl<Data, A0, Rw: OutputPin, E1, E2, Reset> ReadLines
    for TwinEnablePins<Data, A0, Rw, E1, E2, Reset>
where
    Self: Lines,
{
}
