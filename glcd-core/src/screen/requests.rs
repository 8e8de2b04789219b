//! What to ask of the driver. The blocking and async methods only carry it out.

use super::{Link, Outcome, Screen};
use crate::{
    Buffer, Error, Feature, Panel, Quantity, Settings,
    units::{Millivolts, Percent},
};

/// An operation under way. If it is dropped, the link stays [`Link::Unknown`].
pub struct Request {
    settings_before: Settings,
    link_before: Link,
}

impl Request {
    /// The settings that the display holds, if that is known.
    #[inline(always)]
    pub fn previous(&self) -> Option<&Settings> {
        (self.link_before != Link::Unknown).then_some(&self.settings_before)
    }
}

impl<D: Panel, B: Buffer> Screen<D, B> {
    pub(super) fn begin_start(&mut self) -> Outcome<D> {
        self.link = Link::Stopped;
        self.canvas.check_capacity()?;
        self.settings.on = true;
        self.settings.asleep = false;
        self.settings = self.picture_settings();
        Ok(())
    }

    pub(super) fn finish_start(&mut self) {
        self.canvas.buffer_mut().assume_blank();
        self.link = Link::InStep;
    }

    pub(super) fn begin_settings(&mut self, settings: Settings) -> Outcome<D, Request> {
        if self.link == Link::Stopped {
            return Err(Error::NotStarted);
        }
        Ok(Request {
            settings_before: core::mem::replace(&mut self.settings, settings),
            link_before: core::mem::replace(&mut self.link, Link::Unknown),
        })
    }

    pub(super) fn finish_settings(&mut self, request: Request) {
        self.link = match request.link_before {
            Link::Unknown => Link::Configured,
            link => link,
        };
    }

    pub(super) fn begin_flush(&mut self) -> Outcome<D, Request> {
        let request = self.begin_settings(self.picture_settings())?;
        if request.link_before != Link::InStep {
            self.canvas.buffer_mut().assume_unknown();
        }
        Ok(request)
    }

    pub(super) fn finish_flush(&mut self) {
        self.canvas.buffer_mut().assume_sent();
        self.link = Link::InStep;
    }

    pub(super) fn distrust(&mut self) {
        if self.link != Link::Stopped {
            self.link = Link::Unknown;
        }
    }

    /// The settings, with those that wait for a flush brought up to date.
    fn picture_settings(&self) -> Settings {
        let hardware = self.capabilities();
        let mut settings = self.settings;
        if hardware.hardware_mirroring {
            (settings.mirror_x, settings.mirror_y) = (self.turn.flips_x(), self.turn.flips_y());
        }
        settings.inverted = self.inverted && hardware.hardware_inversion;
        settings.start_line = self.canvas.start_line();
        settings
    }

    /// Keeps `settings` for `init` if the display is not started. Otherwise they are to be sent.
    pub(super) fn unless_stopped(&mut self, settings: Settings) -> Option<Settings> {
        if self.link != Link::Stopped {
            return Some(settings);
        }
        self.settings = settings;
        None
    }

    pub(super) fn with_contrast(&self, contrast: u8) -> Outcome<D, Settings> {
        Quantity::Contrast.at_most(contrast, self.max_contrast()?)?;
        Ok(Settings {
            contrast,
            ..self.settings
        })
    }

    pub(super) fn with_backlight(&self, backlight: Percent) -> Outcome<D, Settings> {
        if !self.capabilities().backlight {
            return Err(Error::Unsupported(Feature::Backlight));
        }
        Quantity::Brightness.at_most(backlight.0, 100u8)?;
        Ok(Settings {
            backlight,
            ..self.settings
        })
    }

    fn max_contrast(&self) -> Outcome<D, u8> {
        let range = self.capabilities().contrast;
        range
            .map(|range| range.max)
            .ok_or(Error::Unsupported(Feature::Contrast))
    }

    pub(super) fn nearest_contrast(&self, wanted: Millivolts) -> Outcome<D, u8> {
        let darkest = self.max_contrast()?;
        let voltage = |level| self.display.lcd_voltage(level).map(|voltage| voltage.0);
        let (Some(min), Some(max)) = (voltage(0), voltage(darkest)) else {
            return Err(Error::Unsupported(Feature::Contrast));
        };
        if !(min..=max).contains(&wanted.0) {
            return Err(Error::OutOfRange {
                quantity: Quantity::LcdVoltage,
                value: wanted.0,
                min,
                max,
            });
        }
        let miss = |&level: &u8| voltage(level).map_or(u16::MAX, |got| got.abs_diff(wanted.0));
        Ok((0..=darkest).min_by_key(miss).unwrap_or(0))
    }
}
