//! What to ask of the driver, and what to conclude. The blocking and async methods only carry it out.
//!
//! Before each call of the driver, the screen takes the state that will be true if the call never
//! returns. So a dropped future needs no clean-up.

use core::convert::Infallible;

use embedded_graphics_core::{pixelcolor::BinaryColor, prelude::DrawTarget};

use super::{
    Outcome, Screen,
    status::{Cursor, Doubt, Status},
};
use crate::{
    Buffer, Canvas, Error, Feature, Panel, Quantity, RenderError, Settings, units::Percent,
};

/// A call of `configure` that is under way.
pub struct Request {
    settings_before: Settings,
    status_before: Status,
}

impl Request {
    /// The settings that the display holds, if that is known.
    #[inline]
    pub fn previous(&self) -> Option<&Settings> {
        self.status_before
            .registers_known
            .then_some(&self.settings_before)
    }
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    /// Readies the settings with which to start or resume.
    #[inline]
    pub(super) fn begin_start(&mut self) -> Outcome<D> {
        self.stop();
        self.fit();
        self.canvas.check_capacity()?;
        (self.settings.on, self.settings.asleep) = (true, false);
        self.update_picture();
        Ok(())
    }

    pub(super) fn finish_start(&mut self) {
        self.canvas.buffer_mut().assume_blank();
        self.status = Status::IN_STEP;
    }

    pub(super) fn finish_resume(&mut self) {
        self.status = Status {
            doubt: Doubt::All,
            ..Status::IN_STEP
        };
    }

    pub(super) fn stop(&mut self) {
        (self.status, self.cursor) = (Status::STOPPED, Cursor::TOP);
    }

    /// Begins to send the settings, as `change` leaves them.
    #[inline]
    pub(super) fn begin_configure(
        &mut self,
        change: impl FnOnce(&mut Self),
    ) -> Outcome<D, Request> {
        if !self.status.started {
            return Err(Error::NotStarted);
        }
        let request = Request {
            settings_before: self.settings,
            status_before: self.status,
        };
        change(self);
        self.status.lose();
        Ok(request)
    }

    /// Keeps what is known about RAM if the call is dropped, where that can do it no harm.
    #[cfg(feature = "async")]
    pub(super) fn allow_cancelling(&mut self, request: &Request) {
        if self.display.capabilities().cancel_safe {
            self.status = Status {
                registers_known: request.previous() == Some(&self.settings),
                ..request.status_before
            };
        }
    }

    #[inline]
    pub(super) fn finish_configure(
        &mut self,
        request: &Request,
        outcome: Outcome<D>,
    ) -> Outcome<D> {
        self.status = match outcome {
            Ok(()) => Status {
                registers_known: true,
                ..request.status_before
            },
            Err(_) => Status::LOST,
        };
        outcome
    }

    /// Has the buffer send everything, if anything is in doubt.
    #[inline]
    pub(super) fn settle_doubt(&mut self) {
        if core::mem::replace(&mut self.status.doubt, Doubt::None) != Doubt::None {
            let buffer = self.canvas.buffer_mut();
            buffer.assume_unknown(0..buffer.bytes().len());
        }
    }

    /// Draws the pages from `first`, as many as the buffer holds.
    #[inline]
    pub(super) fn draw_pages<E>(
        &mut self,
        first: u8,
        draw: impl FnOnce(&mut Canvas<B>) -> Result<(), E>,
    ) -> Result<(), RenderError<E, D::HalError>> {
        self.fit();
        if !B::WHOLE {
            self.canvas.hold_pages_from(first);
            self.canvas.buffer_mut().hold(first);
            self.cursor.go_to_page(first);
        }
        let Ok(()) = self.canvas.clear(BinaryColor::Off);
        draw(&mut self.canvas).map_err(RenderError::Draw)
    }

    /// The pages to draw next, in a render that began at page `first` and goes round to it.
    pub(super) fn next_pages(&self, first: u8) -> Option<u8> {
        Some(self.canvas.next_page()).filter(|&next| !B::WHOLE && next != first)
    }

    /// Draws, unless the pages that a sliced render is to send next are drawn already.
    pub(super) fn begin_render_slice(
        &mut self,
        draw: impl FnOnce(&mut Canvas<B>) -> Result<(), Infallible>,
    ) -> Outcome<D> {
        let Cursor {
            rendering, page, ..
        } = self.cursor;
        // After an error, the pages above may be lost too.
        let goes_on = rendering && (B::WHOLE || self.status.doubt != Doubt::All);
        if goes_on && (B::WHOLE || page != Cursor::NEEDS_DRAWING) {
            return Ok(());
        }
        let first = if goes_on { self.canvas.next_page() } else { 0 };
        self.draw_pages(first, draw)
            .map_err(RenderError::into_display)
    }

    /// Says whether any of the picture is left, given whether the pages that are held have `more`.
    pub(super) fn finish_render_slice(&mut self, more: bool) -> bool {
        let needs_drawing = !more && self.next_pages(0).is_some();
        if needs_drawing {
            self.cursor.page = Cursor::NEEDS_DRAWING;
        }
        self.cursor.rendering = more || needs_drawing;
        self.cursor.rendering
    }

    /// Brings up to date the settings that wait for a flush.
    #[inline]
    pub(super) fn update_picture(&mut self) {
        self.settings.start_line = self.canvas.start_line();
        self.hardware_look.apply_to(&mut self.settings);
    }

    /// Keeps `settings` for `init` if the display is not started. Otherwise they are to be sent.
    fn unless_stopped(&mut self, settings: Settings) -> Option<Settings> {
        if self.status.started {
            return Some(settings);
        }
        self.fit();
        self.settings = settings;
        None
    }

    /// The settings to send for a new contrast, if any are to be sent now.
    pub(super) fn change_contrast(&mut self, contrast: u8) -> Outcome<D, Option<Settings>> {
        Quantity::Contrast.at_most(contrast, self.contrast_range()?.max)?;
        Ok(self.unless_stopped(Settings {
            contrast,
            ..self.settings()
        }))
    }

    /// Likewise for a new brightness.
    pub(super) fn change_backlight(&mut self, backlight: Percent) -> Outcome<D, Option<Settings>> {
        if !self.capabilities().backlight {
            return Err(Error::Unsupported(Feature::Backlight));
        }
        Quantity::Brightness.at_most(backlight.0, 100u8)?;
        Ok(self.unless_stopped(Settings {
            backlight,
            ..self.settings()
        }))
    }

    pub(super) fn with_on(&self, on: bool) -> Settings {
        Settings {
            on,
            ..self.settings()
        }
    }

    pub(super) fn with_asleep(&self, asleep: bool) -> Settings {
        Settings {
            asleep,
            ..self.settings()
        }
    }
}
