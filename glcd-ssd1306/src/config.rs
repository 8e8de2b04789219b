//! All that the driver keeps of a profile, so that the other facts cost no flash.
//!
//! What differs among the chips is worked out here, at compile time, so that firmware links only
//! its own chip's commands.

use glcd_core::{
    bus::Interface,
    module::{ExtraCommands, ResetTiming},
    units::Nanoseconds,
};

use crate::{
    Orientation, Pump, Reference, Ssd1306Spec, Variant,
    command::{self, END_READ_MODIFY_WRITE, sh, ssd, ssd1305},
};

/// The commands that power the panel up and down.
#[derive(Debug, PartialEq, Eq)]
pub struct Power {
    /// It begins with the registers that only this chip has, and that no profile changes.
    pub up: &'static [u8],
    pub down: &'static [u8],
}

impl Power {
    #[inline(always)]
    const fn of(variant: Variant, pump: Pump) -> &'static Self {
        macro_rules! solomon {
            ($voltage:expr) => {
                &Self {
                    up: &[ssd::PUMP, $voltage],
                    down: &[ssd::PUMP, ssd::PUMP_OFF],
                }
            };
        }
        macro_rules! sino_wealth {
            ($($byte:expr),*) => {
                &Self { up: &[END_READ_MODIFY_WRITE, $($byte),*], down: &[sh::PUMP, sh::PUMP_OFF] }
            };
        }
        match (variant, pump) {
            (Variant::Ssd1306 | Variant::Ssd1315, Pump::External) => solomon!(ssd::PUMP_OFF),
            (Variant::Ssd1315, Pump::Volts8_5) => solomon!(0x94),
            (Variant::Ssd1315, Pump::Volts9) => solomon!(0x95),
            (Variant::Ssd1306 | Variant::Ssd1315, _) => solomon!(0x14),
            (Variant::Ssd1309, _) => &Self { up: &[], down: &[] },
            // As after reset: one colour, at full power and the usual pulse widths.
            #[rustfmt::skip]
            (Variant::Ssd1305, _) => &Self {
                up: &[
                    END_READ_MODIFY_WRITE,
                    ssd1305::COLOUR_MODE, 0,
                    ssd1305::PULSE_WIDTHS, 0x31, 0x3f, 0x3f, 0x3f,
                    ssd1305::SUPPLY, ssd1305::EXTERNAL,
                ],
                down: &[],
            },
            (Variant::Sh1106, Pump::External) => sino_wealth!(sh::PUMP, sh::PUMP_OFF),
            (Variant::Sh1106, Pump::Volts6_4) => sino_wealth!(sh::PUMP, sh::PUMP_ON, 0x30),
            (Variant::Sh1106, Pump::Volts7_4) => sino_wealth!(sh::PUMP, sh::PUMP_ON, 0x31),
            (Variant::Sh1106, Pump::Volts9) => sino_wealth!(sh::PUMP, sh::PUMP_ON, 0x33),
            (Variant::Sh1106, _) => sino_wealth!(sh::PUMP, sh::PUMP_ON, 0x32),
            (Variant::Sh1107, Pump::External) => {
                sino_wealth!(sh::PAGE_MODE, sh::PUMP, sh::PUMP_OFF)
            }
            (Variant::Sh1107, _) => sino_wealth!(sh::PAGE_MODE, sh::PUMP, sh::CONVERTER_ON),
        }
    }
}

/// The addressing mode of Solomon's chips, with their effects off and their reference current.
#[inline(always)]
const fn modes(variant: Variant, reference: Reference) -> &'static ExtraCommands {
    macro_rules! without_effects {
        ($($byte:expr),*) => {
            &ExtraCommands(&[ssd::MODE, ssd::HORIZONTAL, ssd::FADE, 0, ssd::ZOOM, 0, $($byte),*])
        };
    }
    match (variant, reference) {
        (Variant::Sh1106 | Variant::Sh1107, _) => &ExtraCommands(&[]),
        (Variant::Ssd1305, _) => &ExtraCommands(&[ssd::MODE, ssd::BY_PAGE]),
        (Variant::Ssd1309, _) => &ExtraCommands(&[ssd::MODE, ssd::HORIZONTAL]),
        // The SSD1306's sheet lacks that command, so it is sent only if the glass needs it.
        (Variant::Ssd1306, Reference::External) => without_effects!(),
        (_, Reference::External) => without_effects!(ssd::REFERENCE, Reference::External as u8),
        (_, Reference::Microamps19) => {
            without_effects!(ssd::REFERENCE, Reference::Microamps19 as u8)
        }
        (_, Reference::Microamps30) => {
            without_effects!(ssd::REFERENCE, Reference::Microamps30 as u8)
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub extra_commands: &'static ExtraCommands,
    pub modes: &'static ExtraCommands,
    pub power: &'static Power,
    pub variant: Variant,
    /// Each page is addressed by itself, and not through a window.
    pub is_paged: bool,
    /// The column just past the glass, whichever way round the picture is.
    pub window_end: u8,
    /// The columns of RAM.
    pub columns: u8,
    pub width: u8,
    pub height: u8,
    pub scanned_rows: u8,
    pub upright: Orientation,
    pub turned: Orientation,
    /// The pads command. The SH1107 lacks it, and has its start column in that place.
    pub pads: [u8; 2],
    pub brightness: u8,
    pub clock: u8,
    pub precharge: u8,
    pub vcomh: u8,
    pub has_spi: bool,
    pub has_nine_bit: bool,
    pub i2c_address: Option<u8>,
    pub reset: ResetTiming,
    pub power_up: Nanoseconds,
}

impl Config {
    #[inline(always)]
    pub const fn new(spec: &Ssd1306Spec) -> Self {
        let (upright, turned) = (spec.orientation, spec.turned());
        let left = match upright.first_column > turned.first_column {
            true => upright.first_column,
            false => turned.first_column,
        };
        Self {
            extra_commands: spec.module.extra_commands,
            modes: modes(spec.variant, spec.reference),
            power: Power::of(spec.variant, spec.pump),
            variant: spec.variant,
            // An SSD1305's glass is often off centre, where a window saves nothing.
            is_paged: spec.variant.is_sino_wealth() || matches!(spec.variant, Variant::Ssd1305),
            window_end: left.wrapping_add(spec.module.width as u8),
            columns: spec.variant.columns(),
            width: spec.module.width as u8,
            height: spec.module.height as u8,
            scanned_rows: spec.multiplex(),
            upright,
            turned,
            pads: match spec.variant {
                Variant::Sh1107 => [sh::START_COLUMN, 0],
                _ => [command::PADS, spec.pads as u8],
            },
            brightness: spec.brightness,
            clock: spec.clock,
            precharge: spec.precharge,
            vcomh: spec.vcomh,
            has_spi: spec.offers(Interface::Spi),
            has_nine_bit: spec.offers(Interface::NineBit),
            i2c_address: match spec.offers(Interface::I2c) {
                true => Some(spec.i2c_address),
                false => None,
            },
            reset: spec.reset,
            power_up: spec.power_up,
        }
    }

    pub const fn orientation(&self, mirrored: bool) -> &Orientation {
        if mirrored {
            &self.turned
        } else {
            &self.upright
        }
    }
}
