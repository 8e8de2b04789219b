//! Any driver on any bus as one type, so that a test can loop over them and is compiled once.

use std::ops::Range;

use embedded_hal_bus::spi::DeviceError;
use glcd::bus::BusError;
use glcd::units::Millivolts;
use glcd::{BacklitError, Capabilities, Changes, Error, Geometry, PageDisplay, Panel, Settings};
use glcd_sim::hal;

pub type Outcome = Result<(), Error<hal::Error>>;

/// Digs the simulated HAL's error out of whatever a bus wraps it in.
pub trait Cause {
    fn cause(self) -> hal::Error;
}

impl Cause for hal::Error {
    fn cause(self) -> hal::Error {
        self
    }
}

macro_rules! either_cause {
    ($($error:ident: $one:ident | $other:ident),*) => {$(
        impl<A: Cause, B: Cause> Cause for $error<A, B> {
            fn cause(self) -> hal::Error {
                match self {
                    Self::$one(error) => error.cause(),
                    Self::$other(error) => error.cause(),
                }
            }
        }
    )*};
}

either_cause!(BusError: Data | Control, DeviceError: Spi | Cs, BacklitError: Display | Backlight);

struct AnyChanges<'a, 'frame>(&'a mut dyn Changes<'frame>);

impl<'frame> Changes<'frame> for AnyChanges<'_, 'frame> {
    fn pages(&self) -> Range<u8> {
        self.0.pages()
    }

    fn row(&self, page: u8) -> &'frame [u8] {
        self.0.row(page)
    }

    fn take_run(&mut self, page: u8, columns: Range<usize>, bridge: usize) -> Option<Range<usize>> {
        self.0.take_run(page, columns, bridge)
    }
}

enum Call<'a, 'frame> {
    Start(&'a Settings),
    Configure(&'a Settings, Option<&'a Settings>),
    Write(AnyChanges<'a, 'frame>),
    PowerOff,
    SelfTest,
}

trait Callee {
    fn call(&mut self, call: Call<'_, '_>) -> Outcome;
    fn voltage(&self, contrast: u8) -> Option<Millivolts>;
}

impl<D: PageDisplay<HalError: Cause>> Callee for D {
    fn call(&mut self, call: Call<'_, '_>) -> Outcome {
        match call {
            Call::Start(settings) => self.start(settings),
            Call::Configure(settings, previous) => self.configure(settings, previous),
            Call::Write(mut changes) => self.write(&mut changes),
            Call::PowerOff => self.power_off(),
            Call::SelfTest => self.self_test(),
        }
        .map_err(|error| error.map_hal(Cause::cause))
    }

    fn voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.lcd_voltage(contrast)
    }
}

pub struct Driver {
    geometry: Geometry,
    capabilities: Capabilities,
    inner: Box<dyn Callee>,
}

impl Driver {
    pub fn new(display: impl PageDisplay<HalError: Cause> + 'static) -> Self {
        Self {
            geometry: display.geometry(),
            capabilities: display.capabilities(),
            inner: Box::new(display),
        }
    }
}

impl Panel for Driver {
    type HalError = hal::Error;

    fn geometry(&self) -> Geometry {
        self.geometry
    }

    fn capabilities(&self) -> Capabilities {
        self.capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.inner.voltage(contrast)
    }
}

impl PageDisplay for Driver {
    fn start(&mut self, settings: &Settings) -> Outcome {
        self.inner.call(Call::Start(settings))
    }

    fn configure(&mut self, settings: &Settings, previous: Option<&Settings>) -> Outcome {
        self.inner.call(Call::Configure(settings, previous))
    }

    fn write<'frame>(&mut self, changes: &mut impl Changes<'frame>) -> Outcome {
        self.inner.call(Call::Write(AnyChanges(changes)))
    }

    fn power_off(&mut self) -> Outcome {
        self.inner.call(Call::PowerOff)
    }

    fn self_test(&mut self) -> Outcome {
        self.inner.call(Call::SelfTest)
    }
}
