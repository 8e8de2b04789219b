//! The screen's bus operations, blocking.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::DrawTarget};

use super::{Link, Outcome, Screen};
use crate::{
    Buffer, Canvas, Error, Feature, PageDisplay, Settings, WholeFrame,
    units::{Millivolts, Percent},
};

impl<D: PageDisplay, B: Buffer> Screen<D, B> {
    /// Resets and starts the display, and shows the frame. It can be called again at any time.
    ///
    /// # Errors
    ///
    /// Besides a bus error: [`Error::BufferTooSmall`], [`Error::WrongInterface`] or
    /// [`Error::TooFewSelects`] if the buffer or the bus does not suit the module.
    pub fn init(&mut self) -> Outcome<D> {
        self.begin_start()?;
        self.display.start(&self.settings)?;
        self.finish_start();
        if B::WHOLE { self.send_frame() } else { Ok(()) }
    }

    /// Draws a whole picture on a blank screen, and shows it.
    ///
    /// With a [`PageFrame`](crate::PageFrame), `draw` runs once for each page, and must draw the
    /// same picture each time.
    pub fn render(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D> {
        self.canvas.hold_pages_from(0);
        loop {
            self.canvas.clear(BinaryColor::Off)?;
            draw(&mut self.canvas)?;
            self.send_frame()?;
            if !self.canvas.advance() {
                return Ok(());
            }
        }
    }

    /// Sends every setting and the whole frame again, without flicker, to undo electrical noise.
    ///
    /// A [`PageFrame`](crate::PageFrame) has no frame to send: follow with [`render`](Self::render).
    pub fn refresh(&mut self) -> Outcome<D> {
        self.distrust();
        if B::WHOLE {
            self.send_frame()
        } else {
            self.send_settings(self.settings)
        }
    }

    /// Sets the contrast to a level within [`Capabilities::contrast`](crate::Capabilities::contrast).
    /// Before [`init`](Self::init), it sets the level to start with.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] where contrast is analogue, and [`Error::OutOfRange`] for a level
    /// past the chip's limit.
    pub fn set_contrast(&mut self, level: u8) -> Outcome<D> {
        let settings = self.unless_stopped(self.with_contrast(level)?);
        settings.map_or(Ok(()), |settings| self.send_settings(settings))
    }

    /// Sets the contrast to the level nearest an LCD drive voltage.
    ///
    /// # Errors
    ///
    /// As [`set_contrast`](Self::set_contrast).
    pub fn set_lcd_voltage(&mut self, voltage: Millivolts) -> Outcome<D> {
        self.set_contrast(self.nearest_contrast(voltage)?)
    }

    /// Sets the brightness of a [`Backlit`](crate::Backlit) display. Before [`init`](Self::init),
    /// it sets the brightness to start with.
    pub fn set_backlight(&mut self, brightness: Percent) -> Outcome<D> {
        let settings = self.unless_stopped(self.with_backlight(brightness)?);
        settings.map_or(Ok(()), |settings| self.send_settings(settings))
    }

    /// Shows or blanks the picture. To save power, use [`sleep`](Self::sleep).
    pub fn set_display_on(&mut self, on: bool) -> Outcome<D> {
        self.send_settings(Settings {
            on,
            ..self.settings
        })
    }

    /// Blanks the glass, and stops the backlight and any LCD supply that the chip makes.
    /// Flushes still reach its RAM.
    pub fn sleep(&mut self) -> Outcome<D> {
        self.send_settings(Settings {
            asleep: true,
            ..self.settings
        })
    }

    /// Ends [`sleep`](Self::sleep).
    pub fn wake(&mut self) -> Outcome<D> {
        self.send_settings(Settings {
            asleep: false,
            ..self.settings
        })
    }

    /// Shuts the display down, and returns when its supply may be cut. [`init`](Self::init) starts
    /// it again, with the same frame.
    pub fn power_off(&mut self) -> Outcome<D> {
        self.link = Link::Stopped;
        self.display.power_off()
    }

    /// Tests the wiring of a readable bus. It overwrites RAM, so call [`init`](Self::init) after it.
    ///
    /// # Errors
    ///
    /// [`Error::Wiring`] names the fault. A write-only bus gives [`Error::Unsupported`].
    pub fn self_test(&mut self) -> Outcome<D> {
        if !self.capabilities().readable {
            return Err(Error::Unsupported(Feature::Reading));
        }
        self.link = Link::Stopped;
        self.display.self_test()
    }

    fn send_settings(&mut self, settings: Settings) -> Outcome<D> {
        let request = self.begin_settings(settings)?;
        self.display.configure(&self.settings, request.previous())?;
        self.finish_settings(request);
        Ok(())
    }

    fn send_frame(&mut self) -> Outcome<D> {
        let request = self.begin_flush()?;
        self.display.configure(&self.settings, request.previous())?;
        self.display.write(&mut self.canvas.changes())?;
        self.finish_flush();
        Ok(())
    }
}

impl<D: PageDisplay, B: WholeFrame> Screen<D, B> {
    /// Sends what changed since the last flush.
    pub fn flush(&mut self) -> Outcome<D> {
        self.send_frame()
    }
}
