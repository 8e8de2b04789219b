//! The driver.

use glcd_core::{
    Error,
    bus::{Bus, BusInfo},
    driver::Driver,
};

use crate::{Ssd1306Profile, config::Config};

/// An OLED of the SSD1306 family, on I2C or SPI. Its contrast is its brightness.
///
/// ```
/// # use glcd::prelude::*;
/// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
/// # let (i2c, delay) = (sim.i2c(glcd_sim::Hertz(400_000)), sim.delay());
/// use glcd::{bus::I2cBus, ssd1306::Ssd1306};
///
/// let oled = Ssd1306::new(&profiles::SSD1306_128X64, I2cBus::new(i2c, delay));
/// let mut screen = Screen::new(oled, FullFrame::<128, 8>::new());
/// screen.init()?;
/// screen.set_contrast(40)?;
/// Pixel(Point::new(3, 5), BinaryColor::On).draw(&mut screen)?;
/// screen.flush()?;
/// assert!(sim.glass().dot(3, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Ssd1306<B> {
    driver: Driver<Config, B, 1>,
}

impl<B: BusInfo> Ssd1306<B> {
    /// Makes the driver, without touching the bus. Pass it to a [`Screen`](glcd_core::Screen).
    #[inline(always)]
    pub const fn new(profile: &Ssd1306Profile, bus: B) -> Self {
        Self {
            // Made afresh, which folds to constants. A copy of the profile's own would keep all of
            // the profile, and its text, in the image.
            driver: Driver::sized(Config::new(profile.spec()), bus),
        }
    }

    /// Hands back the bus.
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
    /// # let lcd = Ssd1306::new(&profiles::SSD1306_128X64, sim.i2c_bus());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// let (oled, frame) = screen.release();
    /// let bus = oled.release();
    /// Screen::new(Ssd1306::new(&profiles::SSD1306_128X64, bus), frame).resume()?;
    /// sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn release(self) -> B {
        self.driver.release()
    }
}

impl<B: Bus> Ssd1306<B> {
    /// Sends command bytes, unchecked: see [`Driver::send_commands`].
    ///
    /// The chip's self-running scroll moves RAM behind the screen's back, and forbids writing to it.
    /// A [`refresh`](glcd_core::Screen::refresh) stops it, and puts the picture back.
    ///
    /// ```
    /// # use glcd::{prelude::*, ssd1306::Ssd1306};
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
    /// # let oled = Ssd1306::new(&profiles::SSD1306_128X64, sim.i2c_bus());
    /// # let mut screen = Screen::new(oled, FullFrame::<128, 8>::new());
    /// screen.init()?;
    /// // Pages 0 to 7 run to the right, a column every five frames.
    /// screen.display_mut().send_commands(&[0x26, 0, 0, 0, 7, 0, 0xff, 0x2f])?;
    /// screen.refresh()?;
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        self.driver.send_commands(bytes)
    }
}

#[cfg(feature = "async")]
impl<B: glcd_core::bus::AsyncBus> Ssd1306<B> {
    /// See [`send_commands`](Self::send_commands).
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::SSD1306_128X64);
    /// # let lcd = Ssd1306::new(&profiles::SSD1306_128X64, sim.i2c_bus());
    /// # let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// # screen.init()?;
    /// # glcd_sim::hal::block_on(async {
    /// screen.display_mut().send_commands_async(&[0xa5]).await // every dot on
    /// # })?;
    /// assert!(sim.glass().dot(0, 0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub async fn send_commands_async(&mut self, bytes: &[u8]) -> Result<(), Error<B::Error>> {
        self.driver.send_commands_async(bytes).await
    }
}

glcd_core::forward_display!(Ssd1306<B> => driver);
