//! Runs the same calls over either form of a bus.

use std::{cell::RefCell, convert::Infallible, rc::Rc};

use embedded_hal::digital::{ErrorType, OutputPin};
use glcd::bus::{AsyncBus, Bus, Register, Select, Strobe};
use glcd::prelude::*;
use glcd::units::Nanoseconds;
use glcd::{AsyncPageDisplay, TestPicture};
use glcd_sim::{Sim, hal::block_on};

#[derive(Clone, Copy, Debug)]
pub enum Call<'a> {
    Open,
    Reset(bool),
    Command(&'a [u8]),
    Data(&'a [u8]),
    Wait(u32),
    Close,
    LinesLow,
}

#[derive(Clone, Copy, Debug)]
pub enum Form {
    Blocking,
    Async,
}

pub const FORMS: [Form; 2] = [Form::Blocking, Form::Async];

const IDLE: Select = Select(0b1111);
const CHIP: Select = Select(0b1110);

macro_rules! call {
    ($Trait:ident, $bus:expr, $call:expr $(, $await:ident)?) => {
        match $call {
            Call::Open => $Trait::open($bus, IDLE, Strobe::NONE)$(.$await)?,
            Call::Reset(held) => $Trait::set_reset($bus, held)$(.$await)?,
            Call::Command(bytes) => $Trait::write($bus, CHIP, Register::Command, bytes, Strobe::NONE)$(.$await)?,
            Call::Data(bytes) => $Trait::write($bus, CHIP, Register::Data, bytes, Strobe::NONE)$(.$await)?,
            Call::Wait(time) => $Trait::wait($bus, Nanoseconds(time))$(.$await)?,
            Call::Close => $Trait::close($bus, IDLE)$(.$await)?,
            Call::LinesLow => $Trait::set_lines_low($bus)$(.$await)?,
        }
    };
}

impl Form {
    /// Stops at the first error.
    pub fn run<B: Bus + AsyncBus>(self, bus: &mut B, calls: &[Call]) -> Result<(), B::Error> {
        calls.iter().try_for_each(|&call| match self {
            Self::Blocking => call!(Bus, bus, call),
            Self::Async => block_on(async { call!(AsyncBus, bus, call, await) }),
        })
    }

    pub fn init<D: PageDisplay + AsyncPageDisplay>(
        self,
        screen: &mut Screen<D, impl WholeFrame>,
    ) -> Result<(), glcd::Error<D::HalError>> {
        match self {
            Self::Blocking => screen.init(),
            Self::Async => block_on(screen.init_async()),
        }
    }

    pub fn flush<D: PageDisplay + AsyncPageDisplay>(
        self,
        screen: &mut Screen<D, impl WholeFrame>,
    ) -> Result<(), glcd::Error<D::HalError>> {
        match self {
            Self::Blocking => screen.flush(),
            Self::Async => block_on(screen.flush_async()),
        }
    }

    /// Starts a module with the test picture, and checks its glass.
    pub fn assert_drives<D: PageDisplay + AsyncPageDisplay>(self, lcd: D, sim: &Sim) {
        let mut screen = Screen::new(lcd, glcd_rig::Full::new());
        TestPicture.draw(&mut screen).unwrap();
        self.init(&mut screen).unwrap();
        assert_shows(sim, &TestPicture);
    }
}

/// The glass shows `picture`, and no limit was broken.
pub fn assert_shows(sim: &Sim, picture: &impl Drawable<Color = BinaryColor>) {
    let mut expected = sim.glass();
    expected.clear(BinaryColor::Off).unwrap();
    picture.draw(&mut expected).unwrap();
    sim.assert_shows(&expected);
    sim.assert_clean();
}

/// Pins that note each level they are given, in order.
#[derive(Clone, Default)]
pub struct Levels(Rc<RefCell<Vec<(&'static str, bool)>>>);

pub struct NotedPin(Levels, &'static str);

impl Levels {
    pub fn pin(&self, name: &'static str) -> NotedPin {
        NotedPin(self.clone(), name)
    }

    pub fn take(&self) -> Vec<(&'static str, bool)> {
        self.0.take()
    }
}

impl ErrorType for NotedPin {
    type Error = Infallible;
}

impl OutputPin for NotedPin {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().push((self.1, false));
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.0.0.borrow_mut().push((self.1, true));
        Ok(())
    }
}

/// An SPI or I2C device that notes what it is asked to write, and where those bytes lay.
#[derive(Clone, Default)]
pub struct Tap(Rc<RefCell<Vec<Written>>>);

pub struct Written {
    pub bytes: Vec<u8>,
    pub address: usize,
}

impl Tap {
    pub fn take(&self) -> Vec<Written> {
        self.0.take()
    }

    fn note(&self, bytes: &[u8]) {
        self.0.borrow_mut().push(Written {
            bytes: bytes.to_vec(),
            address: bytes.as_ptr().addr(),
        });
    }
}

macro_rules! tap {
    ($module:ident, $Trait:ident $(, $address:ty)?) => {
        impl embedded_hal::$module::ErrorType for Tap {
            type Error = Infallible;
        }

        impl embedded_hal::$module::$Trait for Tap {
            fn transaction(
                &mut self,
                $(_: $address,)?
                operations: &mut [tap!(@operation $module)],
            ) -> Result<(), Infallible> {
                for operation in operations {
                    if let embedded_hal::$module::Operation::Write(bytes) = operation {
                        self.note(bytes);
                    }
                }
                Ok(())
            }
        }

        impl embedded_hal_async::$module::$Trait for Tap {
            async fn transaction(
                &mut self,
                $(_: $address,)?
                operations: &mut [tap!(@operation $module)],
            ) -> Result<(), Infallible> {
                embedded_hal::$module::$Trait::transaction(self, $(<$address>::MIN,)? operations)
            }
        }
    };
    (@operation spi) => { embedded_hal::spi::Operation<'_, u8> };
    (@operation i2c) => { embedded_hal::i2c::Operation<'_> };
}

tap!(spi, SpiDevice);
tap!(i2c, I2c, u8);
