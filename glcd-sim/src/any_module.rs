//! A simulated module and its driver, for a profile that is chosen at run time.

use glcd_core::bus::{I2cBus, ThreeWire, WithReset};
use glcd_core::driver::Controller;
use glcd_profiles::{BoardDisplay, Entry, EntryDriver};

use crate::hal::{Delay, I2c, Pin, SpiDevice};
use crate::{Interface, Models, ParallelBus, SerialBus, Sim};

/// The real driver of a module of any family, on a simulated bus. It is blocking and async.
pub type SimDisplay = BoardDisplay<
    ParallelBus,
    SerialBus,
    I2cBus<I2c, Delay>,
    WithReset<ThreeWire<SpiDevice, Delay>, Pin>,
>;

impl Models {
    /// Simulates a module on its usual bus, and connects its driver. `None` if its family is not
    /// here, or it has only 9-bit SPI. See [`Sim::display`] for the buses.
    ///
    /// ```
    /// use glcd::{TestPicture, prelude::*};
    /// use glcd_sim::Models;
    ///
    /// for name in ["GDM12864A", "SSD1306-128X64"] {
    ///     let (sim, lcd) = Models::built_in().connect(profiles::ALL.by_name(name)?).unwrap();
    ///     let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    ///     screen.init()?;
    ///     screen.render(|canvas| TestPicture.draw(canvas))?;
    ///     assert!(sim.glass().dot(127, 63));
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn connect(&self, module: impl Into<Entry>) -> Option<(Sim, SimDisplay)> {
        let entry = module.into();
        let (model, controller) = (self.module(entry.as_any())?, entry.controller());
        let usual = [entry.usual_interface()];
        usual
            .iter()
            .chain(entry.interfaces())
            .find_map(|&interface| {
                let sim = Sim::new(model.clone().with_interface(interface));
                let display = sim.display(controller)?;
                Some((sim, display))
            })
    }
}

impl Sim {
    /// Connects a controller's driver to the bus that the module is strapped for.
    ///
    /// An 8080 bus, or one with E1 and E2, is made from the write-only 6800 bus by gates on the
    /// simulated board. `None` for 9-bit SPI, which has a bus of its own: [`nine_bit`](Self::nine_bit).
    ///
    /// See the example on [`Models::connect`].
    pub fn display(&self, controller: &'static dyn Controller) -> Option<SimDisplay> {
        let interface = self.lcd().module().interface();
        Some(match interface {
            Interface::M6800 => SimDisplay::Parallel(EntryDriver::new(controller, self.parallel())),
            Interface::I8080 | Interface::TwinEnable => {
                let controller = self.behind_gates(controller, interface);
                SimDisplay::Parallel(EntryDriver::new(controller, self.parallel()))
            }
            Interface::Spi => SimDisplay::Spi(EntryDriver::new(controller, self.spi())),
            Interface::I2c => SimDisplay::I2c(EntryDriver::new(controller, self.i2c_bus())),
            Interface::ThreeWire => {
                SimDisplay::ThreeWire(EntryDriver::new(controller, self.three_wire()))
            }
            _ => return None,
        })
    }
}
