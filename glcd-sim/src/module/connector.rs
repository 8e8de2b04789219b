//! A module's bus, its wires and its own limits.

use glcd_core::bus::ParallelTiming;

use super::Module;
use crate::model::Connection;
use crate::{Hertz, Interface, Wire};

/// The connector.
impl Module {
    /// The buses that the chip can be strapped for.
    ///
    /// See the example on [`with_interface`](Self::with_interface).
    pub fn interfaces(&self) -> Vec<Interface> {
        self.controller.interfaces()
    }

    /// The bus that it is strapped for.
    ///
    /// See the example on [`with_interface`](Self::with_interface).
    pub fn interface(&self) -> Interface {
        self.interface
    }

    /// Straps the chip for a bus. One that it lacks has no effect.
    ///
    /// ```
    /// use glcd_sim::{Interface, Module, Variant, Wire};
    ///
    /// let module = Module::st7565(Variant::St7567S, 128, 64);
    /// assert!(module.interfaces().contains(&Interface::I2c));
    ///
    /// let board = module.with_interface(Interface::I2c).with_i2c_address(0x3F).without_reset_wire();
    /// assert_eq!(board.interface(), Interface::I2c);
    /// assert_eq!(board.wires(), [Wire::Scl, Wire::Sda]);
    /// ```
    pub fn with_interface(mut self, interface: Interface) -> Self {
        if self.interfaces().contains(&interface) {
            self.interface = interface;
        }
        self
    }

    /// Straps the chip for a 7-bit I2C address. A recording's transfers to any other are then ignored.
    ///
    /// See the example on [`with_interface`](Self::with_interface).
    pub fn with_i2c_address(mut self, address: u8) -> Self {
        self.i2c_address = Some(address);
        self
    }

    /// A board that resets the chip itself at power-up, and has no pin for it.
    ///
    /// See the example on [`with_interface`](Self::with_interface).
    pub fn without_reset_wire(mut self) -> Self {
        self.has_reset_wire = false;
        self
    }

    /// The module's own limits on a parallel bus. They apply where they are slower than the chip's.
    ///
    /// ```
    /// use glcd::{bus::ParallelTiming, prelude::*, units::Nanoseconds};
    /// use glcd_sim::{Kind, Module, Sim};
    ///
    /// // A module that is slower than its profile says.
    /// let profile = &profiles::GDM12864A;
    /// let timing = ParallelTiming { active: Nanoseconds(900), ..profile.timing };
    /// let sim = Sim::new(Module::from(profile).with_timing(timing));
    /// Screen::new(Ks0108::new(profile, sim.parallel()), PageFrame::<128>::new()).init()?;
    /// assert!(sim.report().count(Kind::StrobeWidth) > 0);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_timing(mut self, timing: ParallelTiming) -> Self {
        self.timing = Some(timing);
        self
    }

    /// The module's own limit on the SPI clock. It applies if it is slower than the chip's.
    ///
    /// ```
    /// use glcd_sim::{Hertz, Module, Sim, Variant};
    ///
    /// let module = Module::st7565(Variant::St7565R, 128, 64).with_max_spi_clock(Hertz(2_000_000));
    /// assert_eq!(Sim::new(module).spi_clock(), Hertz(2_000_000));
    /// ```
    pub fn with_max_spi_clock(mut self, clock: Hertz) -> Self {
        self.max_spi_clock = Some(clock);
        self
    }

    /// The signals that this module listens to.
    ///
    /// See the example on [`with_interface`](Self::with_interface).
    pub fn wires(&self) -> Vec<Wire> {
        let mut wires = self.connection().wires();
        wires.extend(self.has_reset_wire.then_some(Wire::Rst));
        wires
    }

    /// The chip's bus, with what the module adds to it.
    pub(crate) fn connection(&self) -> Connection {
        let mut connection = self.controller.connection(self);
        connection.slow_down(self.timing, self.max_spi_clock);
        if let (Connection::I2c(_, target) | Connection::I2cAddressPair(_, target), Some(address)) =
            (&mut connection, self.i2c_address)
        {
            (target.address, target.addresses) = (address, address..=address);
        }
        connection
    }
}
