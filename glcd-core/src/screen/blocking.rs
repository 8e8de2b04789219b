//! The screen's bus operations, blocking.

use core::convert::Infallible;

use super::{
    Outcome, Screen,
    piece::Within,
    requests::Request,
    status::{Cursor, Status},
};
use crate::{
    Buffer, Canvas, Error, Feature, PageDisplay, RenderError, Settings, WholeFrame,
    module::Module,
    units::{Celsius, Millivolts, Percent},
};

// With the bound on the method, the compiler shows the trait's hint about async buses.
impl<D, B: Buffer> Screen<D, B> {
    /// Resets and starts the display, and shows the frame. It can be called again at any time.
    ///
    /// # Errors
    ///
    /// Besides a bus error: [`Error::BufferTooSmall`], [`Error::WrongInterface`] or
    /// [`Error::TooFewSelects`] if the buffer or the bus does not suit the module.
    ///
    #[doc = example!(
        "Pixel(Point::zero(), BinaryColor::On).draw(&mut screen)?;",
        "screen.init()?;",
        "assert!(sim.glass().dot(0, 0));",
    )]
    #[inline]
    pub fn init(&mut self) -> Outcome<D>
    where
        D: PageDisplay,
    {
        self.begin_start()?;
        self.display.start(&self.settings)?;
        self.finish_start();
        if B::WHOLE { self.send_frame() } else { Ok(()) }
    }
}

impl<D: PageDisplay, B: Buffer> Screen<D, B> {
    /// Takes over a module that is running already, in place of [`init`](Self::init): after the
    /// MCU's deep sleep, say. There is no reset, and the glass keeps its picture until the next
    /// flush, which sends the whole frame.
    ///
    /// It sends every setting and wakes the module, so set the rotation, inversion and contrast
    /// first. The module must have kept its supply, and its reset line must have stayed high.
    ///
    /// # Errors
    ///
    /// As [`init`](Self::init).
    ///
    #[doc = example!(
        "# screen.render(|canvas| Pixel(Point::zero(), BinaryColor::On).draw(canvas))?;",
        "let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());",
        "let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());",
        "screen.resume()?;",
        "assert!(sim.glass().dot(0, 0), \"what the last program drew\");",
    )]
    pub fn resume(&mut self) -> Outcome<D> {
        self.begin_start()?;
        self.display.resume(&self.settings)?;
        self.finish_resume();
        Ok(())
    }

    /// Draws a whole picture on a blank screen, and shows it.
    ///
    /// With a [`PageFrame`](crate::PageFrame), `draw` runs once for each page, and must draw the
    /// same picture each time.
    ///
    #[doc = example!(
        "screen.render(|canvas| Pixel(Point::new(3, 4), BinaryColor::On).draw(canvas))?;",
        "assert!(sim.glass().dot(3, 4));",
    )]
    pub fn render(
        &mut self,
        draw: impl FnMut(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D> {
        self.try_render(draw).map_err(RenderError::into_display)
    }

    /// [`render`](Self::render), for drawing code that can fail.
    ///
    /// # Errors
    ///
    /// [`RenderError::Draw`] with the error of `draw`, whose half-drawn picture is not sent. A whole
    /// frame keeps it, for a later flush. A `PageFrame` has sent the pages before.
    ///
    #[doc = example!(
        "let outcome = screen.try_render(|canvas| {",
        "    let x = \"twelve\".parse()?;",
        "    let Ok(()) = Pixel(Point::new(x, 0), BinaryColor::On).draw(canvas);",
        "    Ok::<(), core::num::ParseIntError>(())",
        "});",
        "assert!(matches!(outcome, Err(glcd::RenderError::Draw(_))));",
    )]
    pub fn try_render<E>(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<B>) -> Result<(), E>,
    ) -> Result<(), RenderError<E, D::HalError>> {
        let mut pages = Some(0);
        while let Some(first) = pages {
            self.draw_pages(first, &mut draw)?;
            self.send_frame()?;
            pages = self.next_pages(0);
        }
        Ok(())
    }

    /// [`render`](Self::render), in slices of at most `most_bytes`. Call it until it says that none
    /// is left. The limit is as for [`flush_slice`](Self::flush_slice).
    ///
    /// With a whole frame, `draw` runs only in a picture's first slice. A buffer of a few pages runs it
    /// whenever it moves on to the next, and it must draw the same picture each time.
    ///
    #[doc = example!(
        "while screen.render_slice(32, |canvas| canvas.clear(BinaryColor::On))? {",
        "    // Run the control loop here.",
        "}",
        "assert!(sim.glass().dot(127, 63));",
    )]
    pub fn render_slice(
        &mut self,
        most_bytes: usize,
        draw: impl FnOnce(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D, bool> {
        self.begin_render_slice(draw)?;
        let more = self.send_slice(most_bytes)?;
        Ok(self.finish_render_slice(more))
    }

    /// Sends every setting and the whole frame again, without flicker, to undo electrical noise.
    ///
    /// A [`PageFrame`](crate::PageFrame) has no frame to send: follow with [`render`](Self::render).
    ///
    #[doc = example!(
        "sim.lcd().corrupt_ram(0, 3, 40, 0xff);",
        "screen.refresh()?;",
        "assert!(sim.glass().is_blank());",
    )]
    pub fn refresh(&mut self) -> Outcome<D> {
        self.begin_refresh();
        if B::WHOLE {
            self.send_frame()
        } else {
            self.send_settings(Some(self.settings()))
        }
    }

    /// Sets the contrast to a level within [`Capabilities::contrast`](crate::Capabilities::contrast).
    /// Before [`init`](Self::init), it sets the level to start with.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] where contrast is analogue, and [`Error::OutOfRange`] for a level
    /// past the chip's limit.
    ///
    #[doc = example!("screen.set_contrast(20)?;", "assert!(screen.set_contrast(64).is_err());")]
    pub fn set_contrast(&mut self, level: u8) -> Outcome<D> {
        let settings = self.change_contrast(level)?;
        self.send_settings(settings)
    }

    /// Sets the contrast to the level nearest an LCD drive voltage.
    ///
    /// # Errors
    ///
    /// As [`set_contrast`](Self::set_contrast).
    ///
    #[doc = example!(
        "screen.set_lcd_voltage(Millivolts(10_000))?;",
        "assert!(sim.lcd().v0().is_some_and(|v0| v0.0.abs_diff(10_000) < 50));",
    )]
    pub fn set_lcd_voltage(&mut self, voltage: Millivolts) -> Outcome<D> {
        self.set_contrast(self.level_for_voltage(voltage)?)
    }

    /// Sets the contrast that suits the glass at a temperature, or the nearest that the chip allows.
    ///
    /// It follows the module's [table of voltages](Module::lcd_voltage), and beyond the table its
    /// [coefficient](Module::temperature_coefficient). With only a table, the nearer end holds.
    /// With only a coefficient, the profile's own contrast counts as right at 25 °C.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] where contrast is analogue, or the module states neither a
    /// coefficient nor voltages for two temperatures.
    ///
    #[doc = example!(
        "let module = profiles::EA_DOGM128.module;",
        "let module = module.with_temperature_coefficient(MillivoltsPerCelsius(-10));",
        "let at_room_temperature = screen.contrast();",
        "screen.set_temperature(&module, Celsius(-10))?;",
        "assert!(screen.contrast() > at_room_temperature);",
    )]
    pub fn set_temperature(&mut self, module: &Module, temperature: Celsius) -> Outcome<D> {
        self.set_contrast(self.level_for_temperature(module, temperature)?)
    }

    /// Sets the brightness of a [`Backlit`](crate::Backlit) display. Before [`init`](Self::init),
    /// it sets the brightness to start with.
    ///
    #[doc = example!(
        "# let ((lcd, frame), pwm) = (screen.release(), sim.backlight());",
        "let lcd = glcd::Backlit::new(lcd, glcd::BacklightPwm::ActiveHigh(pwm));",
        "let mut screen = Screen::new(lcd, frame);",
        "screen.init()?;",
        "screen.set_backlight(Percent(40))?;",
        "assert_eq!(sim.lcd().backlight(), Percent(40));",
    )]
    pub fn set_backlight(&mut self, brightness: Percent) -> Outcome<D> {
        let settings = self.change_backlight(brightness)?;
        self.send_settings(settings)
    }

    /// Shows or blanks the picture. To save power, use [`sleep`](Self::sleep).
    ///
    #[doc = example!(
        "screen.render(|canvas| canvas.clear(BinaryColor::On))?;",
        "screen.set_display_on(false)?;",
        "assert!(sim.glass().is_blank());",
    )]
    pub fn set_display_on(&mut self, on: bool) -> Outcome<D> {
        self.send_settings(Some(self.with_on(on)))
    }

    /// Blanks the glass, and stops the backlight and any LCD supply that the chip makes.
    /// Flushes still reach its RAM.
    ///
    #[doc = example!("screen.sleep()?;", "assert!(!sim.lcd().is_pump_running());")]
    pub fn sleep(&mut self) -> Outcome<D> {
        self.send_settings(Some(self.with_asleep(true)))
    }

    /// Ends [`sleep`](Self::sleep).
    ///
    #[doc = example!("screen.sleep()?;", "screen.wake()?;", "assert!(sim.lcd().is_pump_running());")]
    pub fn wake(&mut self) -> Outcome<D> {
        self.send_settings(Some(self.with_asleep(false)))
    }

    /// Shuts the display down, and returns when its supply may be cut. [`init`](Self::init) starts
    /// it again, with the same frame.
    ///
    #[doc = example!("screen.power_off()?;", "assert_eq!(screen.flush(), Err(glcd::Error::NotStarted));")]
    pub fn power_off(&mut self) -> Outcome<D> {
        self.stop();
        self.display.power_off()
    }

    /// Drives the bus's lines low, so that they do not feed a module whose supply is cut. Call it
    /// after [`power_off`](Self::power_off); [`init`](Self::init) starts the display again.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] from a driver that cannot.
    ///
    #[doc = example!("screen.power_off()?;", "screen.set_lines_low()?;")]
    pub fn set_lines_low(&mut self) -> Outcome<D> {
        self.stop();
        self.display.set_lines_low()
    }

    /// Tests the wiring of a readable bus. It overwrites RAM, so call [`init`](Self::init) after it.
    ///
    /// # Errors
    ///
    /// [`Error::Wiring`] names the fault. A write-only bus gives [`Error::Unsupported`].
    ///
    /// ```
    /// # use glcd::prelude::*;
    /// # let sim = glcd_sim::Sim::new(&profiles::GDM12864A);
    /// # let lcd = Ks0108::new(&profiles::GDM12864A, sim.readable_parallel());
    /// let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    /// assert_eq!(screen.self_test(), Ok(()));
    /// screen.init()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn self_test(&mut self) -> Outcome<D> {
        if !self.capabilities().readable {
            return Err(Error::Unsupported(Feature::Reading));
        }
        self.stop();
        self.display.self_test()
    }

    fn send_settings(&mut self, settings: Option<Settings>) -> Outcome<D> {
        let Some(settings) = settings else {
            return Ok(());
        };
        let request = self.begin_configure(|screen| screen.settings = settings)?;
        self.configure(&request)
    }

    #[inline]
    fn configure(&mut self, request: &Request) -> Outcome<D> {
        let outcome = self.display.configure(&self.settings, request.previous());
        self.finish_configure(request, outcome)
    }

    fn send_frame(&mut self) -> Outcome<D> {
        let request = self.begin_configure(Self::update_picture)?;
        self.configure(&request)?;
        self.settle_doubt();
        self.status = Status::LOST;
        self.display.write(&mut self.canvas.changes(true))?;
        self.canvas.buffer_mut().assume_sent();
        (self.status, self.cursor) = (Status::IN_STEP, Cursor::TOP);
        Ok(())
    }

    fn send_slice(&mut self, most_bytes: usize) -> Outcome<D, bool> {
        let request = self.begin_configure(Self::update_picture)?;
        self.configure(&request)?;
        let mut sweep = self.begin_sweep(most_bytes, &request);
        while self.has_room(&sweep) {
            let Some(piece) = &mut self.begin_piece(&mut sweep) else {
                break;
            };
            self.display
                .write(&mut Within(piece, self.canvas.changes(false)))?;
            self.finish_piece(&mut sweep, piece);
        }
        Ok(self.finish_sweep(&sweep))
    }
}

impl<D: PageDisplay, B: WholeFrame> Screen<D, B> {
    /// Sends what changed since the last flush.
    ///
    #[doc = example!(
        "Pixel(Point::new(3, 4), BinaryColor::On).draw(&mut screen)?;",
        "screen.flush()?;",
        "assert!(sim.glass().dot(3, 4));",
    )]
    pub fn flush(&mut self) -> Outcome<D> {
        self.send_frame()
    }

    /// Sends part of what changed, in at most `most_bytes` commands and data, and says whether any
    /// is left.
    ///
    /// Draw, scroll or turn the picture between calls as you like. Each call goes on where the last
    /// stopped, so a region that never stops changing cannot hold up another.
    ///
    /// A call can go over the limit in two cases. It may always send a byte or a block of picture,
    /// with its address, to each chip. And the first call after an error, a dropped flush or
    /// [`begin_refresh`](Self::begin_refresh) may have every setting to send.
    ///
    #[doc = example!(
        "screen.clear(BinaryColor::On)?;",
        "while screen.flush_slice(32)? {",
        "    // Run the control loop here.",
        "}",
        "assert!(sim.glass().dot(127, 63));",
    )]
    pub fn flush_slice(&mut self, most_bytes: usize) -> Outcome<D, bool> {
        self.send_slice(most_bytes)
    }
}
