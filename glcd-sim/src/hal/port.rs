//! The eight data lines, as glcd's buses take them.

use glcd_core::bus::{DataPins, OpenDrain, ReadPort, WritePort};

use super::{Error, OpenDrainPin, Pin};
use crate::wire::data_levels;
use crate::{Level, Sim, Wire};

/// DB0 to DB7 as one GPIO port: all eight change at once, and can be turned into inputs.
#[derive(Debug)]
pub struct Port(Sim);

impl Sim {
    /// The data bus as a whole port. It floats until it is first written.
    ///
    /// ```
    /// use glcd::bus::{ReadPort, WritePort};
    ///
    /// let sim = glcd_sim::Sim::new(&glcd::profiles::GDM12864A);
    /// let mut port = sim.port();
    /// port.write(0x5A)?;
    /// port.release()?;
    /// assert_eq!(sim.counters().hal_operations, 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn port(&self) -> Port {
        Port(self.clone())
    }

    /// The data bus as eight output pins.
    ///
    /// See the example on [`m6800_pins`](Self::m6800_pins).
    pub fn data_pins(&self) -> DataPins<Pin> {
        named(|wire| self.pin(wire))
    }

    /// The data bus as eight open-drain pins with pull-ups, released to start with.
    ///
    /// See the example on [`i8080_pins`](Self::i8080_pins).
    pub fn open_drain_pins(&self) -> OpenDrain<DataPins<OpenDrainPin>> {
        OpenDrain(named(|wire| self.open_drain_pin(wire)))
    }
}

fn named<P>(pin: impl FnMut(Wire) -> P) -> DataPins<P> {
    let [db0, db1, db2, db3, db4, db5, db6, db7] = Wire::DATA.map(pin);
    DataPins {
        db0,
        db1,
        db2,
        db3,
        db4,
        db5,
        db6,
        db7,
    }
}

impl Port {
    fn put(&self, levels: impl Iterator<Item = (Wire, Level)> + Clone) -> Result<(), Error> {
        self.0.wires().gpio(|wires| wires.apply(levels))
    }
}

impl WritePort for Port {
    type Error = Error;

    fn write(&mut self, byte: u8) -> Result<(), Error> {
        self.put(data_levels(byte))
    }
}

impl ReadPort for Port {
    fn release(&mut self) -> Result<(), Error> {
        self.put(Wire::DATA.map(|wire| (wire, Level::Floating)).into_iter())
    }

    fn read(&mut self) -> Result<u8, Error> {
        self.0.wires().gpio(|wires| wires.sample())
    }
}
