//! A module of any family, on any of a link's buses.

use glcd_core::{
    Capabilities, Changes, Geometry, PageDisplay, Panel, Settings,
    bus::{Bus, Interface, Parallel},
    driver::{Controller, Driver},
    module::Entry,
    units::Millivolts,
};
use glcd_profiles::{DynDisplay, HalErrorText};

use crate::{
    Link,
    error::{Error, ErrorKind, Result},
};

type Outcome<E = Error> = Result<(), glcd_core::Error<E>>;

/// A module's real driver on a [`Link`]. Pass it to a `Screen`.
#[derive(Debug)]
pub struct LinkDisplay {
    link: Link,
    driver: Box<dyn DynDisplay>,
}

impl Link {
    /// Makes a module's driver, on one of its buses. No pin moves until the screen starts.
    ///
    /// # Errors
    ///
    /// If the module or the link lacks that bus, or a pin for it.
    pub fn connect(&self, module: Entry, bus: Interface) -> Result<LinkDisplay> {
        self.driver(module, bus, self.options().levels_are_safe)
    }

    pub(crate) fn driver(&self, module: Entry, bus: Interface, reads: bool) -> Result<LinkDisplay> {
        fn on(controller: &'static dyn Controller, bus: impl Bus + 'static) -> Box<dyn DynDisplay> {
            Box::new(Driver::new(controller, bus))
        }
        let (chips, delay) = (module.controller(), self.delay());
        if !chips.offers(bus) {
            return Err(ErrorKind::Refused.because(format_args!("{} has no {bus}", module.name())));
        }
        self.require(bus, chips.protocol(bus).select_lines)?;
        let driver = match (bus, reads) {
            (Interface::M6800, true) => on(
                chips,
                self.queued(Parallel::read_write(self.m6800_pins(), delay))?,
            ),
            (Interface::I8080, true) => on(
                chips,
                self.queued(Parallel::read_write(self.i8080_pins(), delay))?,
            ),
            (Interface::M6800, _) => on(chips, self.m6800()?),
            (Interface::I8080, _) => on(chips, self.i8080()?),
            (Interface::TwinEnable, _) => on(chips, self.twin_enable()?),
            (Interface::I2c, _) => on(chips, self.i2c()?),
            (Interface::ThreeWire, _) => on(chips, self.three_wire()?),
            (Interface::NineBit, _) => on(chips, self.nine_bit()?),
            _ => on(chips, self.spi()?),
        };
        Ok(LinkDisplay {
            link: self.clone(),
            driver,
        })
    }
}

impl LinkDisplay {
    /// Puts the link's whole error in place of the few words that a `DynDisplay` keeps.
    fn call(&mut self, call: impl FnOnce(&mut dyn DynDisplay) -> Outcome<HalErrorText>) -> Outcome {
        self.link.queue().reported = None;
        call(&mut *self.driver).map_err(|error| {
            let whole = self.link.queue().reported.take();
            error.map_hal(|text| whole.unwrap_or_else(|| ErrorKind::Refused.because(text.as_str())))
        })
    }
}

impl Panel for LinkDisplay {
    type HalError = Error;

    fn geometry(&self) -> Geometry {
        self.driver.geometry()
    }

    fn capabilities(&self) -> Capabilities {
        self.driver.capabilities()
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.driver.lcd_voltage(contrast)
    }
}

impl PageDisplay for LinkDisplay {
    fn start(&mut self, settings: &Settings) -> Outcome {
        // Whatever an earlier run left a note about is gone.
        self.link.set_note(0);
        self.call(|lcd| lcd.start(settings))
    }

    fn resume(&mut self, settings: &Settings) -> Outcome {
        self.call(|lcd| lcd.resume(settings))
    }

    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome {
        self.call(|lcd| lcd.configure(settings, previous))
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome {
        self.call(|lcd| lcd.write(changes))
    }

    fn power_off(&mut self) -> Outcome {
        self.link.set_note(0);
        self.call(|lcd| lcd.power_off())
    }

    fn set_lines_low(&mut self) -> Outcome {
        self.call(|lcd| lcd.set_lines_low())
    }

    fn self_test(&mut self) -> Outcome {
        self.link.set_note(0);
        self.call(|lcd| lcd.self_test())
    }
}
