//! The screen's bus operations, async.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::DrawTarget};

use super::{Link, Outcome, Screen};
use crate::{
    AsyncPageDisplay, Buffer, Canvas, Settings, WholeFrame,
    units::{Millivolts, Percent},
};

/// Any of these futures may be dropped at any await point: that counts as an error, and the next
/// flush repairs the glass. A dropped `init_async` or `power_off_async` must be called again.
impl<D: AsyncPageDisplay, B: Buffer> Screen<D, B> {
    /// See [`init`](Self::init).
    pub async fn init_async(&mut self) -> Outcome<D> {
        self.begin_start()?;
        self.display.start(&self.settings).await?;
        self.finish_start();
        if B::WHOLE {
            self.send_frame_async().await
        } else {
            Ok(())
        }
    }

    /// See [`render`](Self::render).
    pub async fn render_async(
        &mut self,
        mut draw: impl FnMut(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D> {
        self.canvas.hold_pages_from(0);
        loop {
            self.canvas.clear(BinaryColor::Off)?;
            draw(&mut self.canvas)?;
            self.send_frame_async().await?;
            if !self.canvas.advance() {
                return Ok(());
            }
        }
    }

    /// See [`refresh`](Self::refresh).
    pub async fn refresh_async(&mut self) -> Outcome<D> {
        self.distrust();
        if B::WHOLE {
            self.send_frame_async().await
        } else {
            self.send_settings_async(self.settings).await
        }
    }

    /// See [`set_contrast`](Self::set_contrast).
    pub async fn set_contrast_async(&mut self, level: u8) -> Outcome<D> {
        let Some(settings) = self.unless_stopped(self.with_contrast(level)?) else {
            return Ok(());
        };
        self.send_settings_async(settings).await
    }

    /// See [`set_lcd_voltage`](Self::set_lcd_voltage).
    pub async fn set_lcd_voltage_async(&mut self, voltage: Millivolts) -> Outcome<D> {
        self.set_contrast_async(self.nearest_contrast(voltage)?)
            .await
    }

    /// See [`set_backlight`](Self::set_backlight).
    pub async fn set_backlight_async(&mut self, brightness: Percent) -> Outcome<D> {
        let Some(settings) = self.unless_stopped(self.with_backlight(brightness)?) else {
            return Ok(());
        };
        self.send_settings_async(settings).await
    }

    /// See [`set_display_on`](Self::set_display_on).
    pub async fn set_display_on_async(&mut self, on: bool) -> Outcome<D> {
        self.send_settings_async(Settings {
            on,
            ..self.settings
        })
        .await
    }

    /// See [`sleep`](Self::sleep).
    pub async fn sleep_async(&mut self) -> Outcome<D> {
        self.send_settings_async(Settings {
            asleep: true,
            ..self.settings
        })
        .await
    }

    /// See [`wake`](Self::wake).
    pub async fn wake_async(&mut self) -> Outcome<D> {
        self.send_settings_async(Settings {
            asleep: false,
            ..self.settings
        })
        .await
    }

    /// See [`power_off`](Self::power_off).
    pub async fn power_off_async(&mut self) -> Outcome<D> {
        self.link = Link::Stopped;
        self.display.power_off().await
    }

    async fn send_settings_async(&mut self, settings: Settings) -> Outcome<D> {
        let request = self.begin_settings(settings)?;
        self.display
            .configure(&self.settings, request.previous())
            .await?;
        self.finish_settings(request);
        Ok(())
    }

    async fn send_frame_async(&mut self) -> Outcome<D> {
        let request = self.begin_flush()?;
        self.display
            .configure(&self.settings, request.previous())
            .await?;
        self.display.write(&mut self.canvas.changes()).await?;
        self.finish_flush();
        Ok(())
    }
}

impl<D: AsyncPageDisplay, B: WholeFrame> Screen<D, B> {
    /// See [`flush`](Self::flush).
    pub async fn flush_async(&mut self) -> Outcome<D> {
        self.send_frame_async().await
    }
}
