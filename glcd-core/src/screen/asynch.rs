//! The screen's bus operations, async.

use core::convert::Infallible;

use super::{Outcome, Screen, piece::Within, status::Status, sweep::NO_LIMIT};
use crate::{
    AsyncPageDisplay, Buffer, Canvas, RenderError, Settings, WholeFrame,
    module::Module,
    units::{Celsius, Millivolts, Percent},
};

/// An `example!` inside an async block.
macro_rules! async_example {
    ($($line:literal),+ $(,)?) => {
        example!(
            "# glcd_sim::hal::block_on(async {",
            $($line,)+
            "# Ok::<(), Box<dyn std::error::Error>>(()) })?;",
        )
    };
}

/// Any of these futures may be dropped at any await point, and the next flush repairs the glass.
/// A dropped `init_async`, `resume_async` or `power_off_async` must be called again.
impl<D: AsyncPageDisplay, B: Buffer> Screen<D, B> {
    /// See [`init`](Self::init).
    ///
    #[doc = async_example!("screen.init_async().await?;", "assert!(sim.glass().is_blank());")]
    pub async fn init_async(&mut self) -> Outcome<D> {
        self.begin_start()?;
        self.display.start(&self.settings).await?;
        self.finish_start();
        if B::WHOLE {
            self.send_slice_async(NO_LIMIT).await?;
        }
        Ok(())
    }

    /// See [`resume`](Self::resume).
    ///
    #[doc = async_example!(
        "let lcd = St7565::new(&profiles::EA_DOGM128, sim.spi());",
        "let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());",
        "screen.resume_async().await?;",
        "screen.flush_async().await?;",
    )]
    pub async fn resume_async(&mut self) -> Outcome<D> {
        self.begin_start()?;
        self.display.resume(&self.settings).await?;
        self.finish_resume();
        Ok(())
    }

    /// See [`render`](Self::render).
    ///
    /// After one is dropped, the next begins where that stopped and goes round. A `FullFrame`
    /// and the buffers of a few pages then send all of the picture again.
    ///
    #[doc = async_example!(
        "screen.render_async(|canvas| canvas.clear(BinaryColor::On)).await?;",
        "assert!(sim.glass().dot(0, 0));",
    )]
    pub async fn render_async(
        &mut self,
        draw: impl FnMut(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D> {
        self.try_render_async(draw)
            .await
            .map_err(RenderError::into_display)
    }

    /// See [`try_render`](Self::try_render).
    ///
    #[doc = async_example!(
        "let outcome = screen.try_render_async(|_| Err(\"no such glyph\")).await;",
        "assert_eq!(outcome, Err(glcd::RenderError::Draw(\"no such glyph\")));",
    )]
    pub async fn try_render_async<E>(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<B>) -> Result<(), E>,
    ) -> Result<(), RenderError<E, D::HalError>> {
        let start = if self.cursor.is_at_top() {
            0
        } else {
            self.canvas.held().1.start
        };
        let mut pages = Some(start);
        while let Some(first) = pages {
            self.draw_pages(first, &mut draw)?;
            self.send_slice_async(NO_LIMIT).await?;
            pages = self.next_pages(start);
        }
        Ok(())
    }

    /// See [`render_slice`](Self::render_slice).
    ///
    #[doc = async_example!(
        "while screen.render_slice_async(32, |canvas| canvas.clear(BinaryColor::On)).await? {}",
        "assert!(sim.glass().dot(127, 63));",
    )]
    pub async fn render_slice_async(
        &mut self,
        most_bytes: usize,
        draw: impl FnOnce(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D, bool> {
        self.begin_render_slice(draw)?;
        let more = self.send_slice_async(most_bytes).await?;
        Ok(self.finish_render_slice(more))
    }

    /// See [`refresh`](Self::refresh). To finish one that was dropped, flush.
    ///
    #[doc = async_example!(
        "sim.lcd().corrupt_ram(0, 3, 40, 0xff);",
        "screen.refresh_async().await?;",
        "assert!(sim.glass().is_blank());",
    )]
    pub async fn refresh_async(&mut self) -> Outcome<D> {
        self.begin_refresh();
        if B::WHOLE {
            self.send_slice_async(NO_LIMIT).await.map(drop)
        } else {
            self.send_settings_async(Some(self.settings())).await
        }
    }

    /// See [`set_contrast`](Self::set_contrast).
    ///
    #[doc = async_example!("screen.set_contrast_async(20).await?;", "assert_eq!(screen.contrast(), Some(20));")]
    pub async fn set_contrast_async(&mut self, level: u8) -> Outcome<D> {
        let settings = self.change_contrast(level)?;
        self.send_settings_async(settings).await
    }

    /// See [`set_lcd_voltage`](Self::set_lcd_voltage).
    ///
    #[doc = async_example!("screen.set_lcd_voltage_async(Millivolts(10_000)).await?;")]
    pub async fn set_lcd_voltage_async(&mut self, voltage: Millivolts) -> Outcome<D> {
        self.set_contrast_async(self.level_for_voltage(voltage)?)
            .await
    }

    /// See [`set_temperature`](Self::set_temperature).
    ///
    #[doc = async_example!(
        "let module = profiles::EA_DOGM128.module;",
        "let module = module.with_temperature_coefficient(MillivoltsPerCelsius(-10));",
        "screen.set_temperature_async(&module, Celsius(-10)).await?;",
    )]
    pub async fn set_temperature_async(
        &mut self,
        module: &Module,
        temperature: Celsius,
    ) -> Outcome<D> {
        self.set_contrast_async(self.level_for_temperature(module, temperature)?)
            .await
    }

    /// See [`set_backlight`](Self::set_backlight).
    ///
    #[doc = async_example!(
        "# let ((lcd, frame), pwm) = (screen.release(), sim.backlight());",
        "let lcd = glcd::Backlit::new(lcd, glcd::BacklightPwm::ActiveHigh(pwm));",
        "let mut screen = Screen::new(lcd, frame);",
        "screen.init_async().await?;",
        "screen.set_backlight_async(Percent(40)).await?;",
        "assert_eq!(sim.lcd().backlight(), Percent(40));",
    )]
    pub async fn set_backlight_async(&mut self, brightness: Percent) -> Outcome<D> {
        let settings = self.change_backlight(brightness)?;
        self.send_settings_async(settings).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    ///
    #[doc = async_example!(
        "screen.render_async(|canvas| canvas.clear(BinaryColor::On)).await?;",
        "screen.set_display_on_async(false).await?;",
        "assert!(sim.glass().is_blank());",
    )]
    pub async fn set_display_on_async(&mut self, on: bool) -> Outcome<D> {
        self.send_settings_async(Some(self.with_on(on))).await
    }

    /// See [`sleep`](Self::sleep).
    ///
    #[doc = async_example!("screen.sleep_async().await?;", "assert!(!sim.lcd().is_pump_running());")]
    pub async fn sleep_async(&mut self) -> Outcome<D> {
        self.send_settings_async(Some(self.with_asleep(true))).await
    }

    /// See [`wake`](Self::wake).
    ///
    #[doc = async_example!(
        "screen.sleep_async().await?;",
        "screen.wake_async().await?;",
        "assert!(sim.lcd().is_pump_running());",
    )]
    pub async fn wake_async(&mut self) -> Outcome<D> {
        self.send_settings_async(Some(self.with_asleep(false)))
            .await
    }

    /// See [`power_off`](Self::power_off).
    ///
    #[doc = async_example!("screen.power_off_async().await?;", "assert!(!sim.lcd().is_pump_running());")]
    pub async fn power_off_async(&mut self) -> Outcome<D> {
        self.stop();
        self.display.power_off().await
    }

    /// See [`set_lines_low`](Self::set_lines_low).
    ///
    #[doc = async_example!("screen.power_off_async().await?;", "screen.set_lines_low_async().await?;")]
    pub async fn set_lines_low_async(&mut self) -> Outcome<D> {
        self.stop();
        self.display.set_lines_low().await
    }

    async fn send_settings_async(&mut self, settings: Option<Settings>) -> Outcome<D> {
        let Some(settings) = settings else {
            return Ok(());
        };
        let request = self.begin_configure(|screen| screen.settings = settings)?;
        self.allow_cancelling(&request);
        let outcome = self
            .display
            .configure(&self.settings, request.previous())
            .await;
        self.finish_configure(&request, outcome)
    }

    async fn send_slice_async(&mut self, most_bytes: usize) -> Outcome<D, bool> {
        let mut sweep = {
            let request = self.begin_configure(Self::update_picture)?;
            self.allow_cancelling(&request);
            let outcome = self
                .display
                .configure(&self.settings, request.previous())
                .await;
            self.finish_configure(&request, outcome)?;
            self.begin_sweep(most_bytes, &request)
        };
        while self.has_room(&sweep) {
            let Some(piece) = &mut self.begin_piece(&mut sweep) else {
                break;
            };
            self.allow_cancelling_piece(&sweep, piece);
            let outcome = self
                .display
                .write(&mut Within(piece, self.canvas.changes(false)))
                .await;
            self.status = Status::LOST;
            outcome?;
            self.finish_piece(&mut sweep, piece);
        }
        Ok(self.finish_sweep(&sweep))
    }
}

impl<D: AsyncPageDisplay, B: WholeFrame> Screen<D, B> {
    /// See [`flush`](Self::flush).
    ///
    /// If it is dropped, what was sent stays sent and the next flush goes on from there, so retries
    /// under a timeout come to an end. On a display that is not
    /// [`cancel_safe`](crate::Capabilities::cancel_safe) the picture still arrives, but each retry
    /// has the whole frame to send.
    ///
    #[doc = async_example!(
        "screen.clear(BinaryColor::On)?;",
        "screen.flush_async().await?;",
        "assert!(sim.glass().dot(0, 0));",
    )]
    pub async fn flush_async(&mut self) -> Outcome<D> {
        self.send_slice_async(NO_LIMIT).await.map(drop)
    }

    /// See [`flush_slice`](Self::flush_slice).
    ///
    #[doc = async_example!(
        "screen.clear(BinaryColor::On)?;",
        "while screen.flush_slice_async(32).await? {",
        "    // Another device may use the bus here.",
        "}",
        "assert!(sim.glass().dot(127, 63));",
    )]
    pub async fn flush_slice_async(&mut self, most_bytes: usize) -> Outcome<D, bool> {
        self.send_slice_async(most_bytes).await
    }
}
