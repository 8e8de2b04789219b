//! All that the driver keeps of a profile, so that the other facts cost no flash.

use glcd_core::{
    bus::Interface,
    module::{ExtraCommands, ResetTiming},
    units::Nanoseconds,
};

use crate::{Orientation, Pads, Pump, Reference, Ssd1306Spec, Variant};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub extra_commands: &'static ExtraCommands,
    pub variant: Variant,
    pub width: u8,
    pub height: u8,
    pub scanned_rows: u8,
    pub upright: Orientation,
    pub pads: Pads,
    pub brightness: u8,
    pub clock: u8,
    pub precharge: u8,
    pub vcomh: u8,
    pub pump: Pump,
    pub reference: Reference,
    pub has_spi: bool,
    pub i2c_address: Option<u8>,
    pub reset: ResetTiming,
    pub power_up: Nanoseconds,
}

impl Config {
    #[inline(always)]
    pub const fn new(spec: &Ssd1306Spec) -> Self {
        Self {
            extra_commands: spec.module.extra_commands,
            variant: spec.variant,
            width: spec.module.width as u8,
            height: spec.module.height as u8,
            scanned_rows: spec.multiplex(),
            upright: spec.orientation,
            pads: spec.pads,
            brightness: spec.brightness,
            clock: spec.clock,
            precharge: spec.precharge,
            vcomh: spec.vcomh,
            pump: spec.pump,
            reference: spec.reference,
            has_spi: spec.offers(Interface::Spi),
            i2c_address: match spec.offers(Interface::I2c) {
                true => Some(spec.i2c_address),
                false => None,
            },
            reset: spec.reset,
            power_up: spec.power_up,
        }
    }

    pub const fn turned(&self) -> Orientation {
        self.upright.turned(
            self.variant.columns().wrapping_sub(self.width),
            self.scanned_rows.wrapping_sub(self.height),
        )
    }

    pub const fn orientation(&self, mirrored: bool) -> Orientation {
        if mirrored {
            self.turned()
        } else {
            self.upright
        }
    }
}
