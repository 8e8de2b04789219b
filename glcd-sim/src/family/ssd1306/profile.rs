//! The module that a profile describes.
//!
//! Only a profile's fields are read. What the driver works out from them is worked out again here.

use glcd_ssd1306::{Direction, Pads, Pump, Reference, Ssd1306Profile, Variant};

use super::scan::Scan;
use super::{Chip, Oled};
use crate::family::unmodelled;
use crate::{Module, Order};

/// Strapped for the first bus that the profile names, or else for I2C.
impl From<&Ssd1306Profile> for Module {
    fn from(profile: &Ssd1306Profile) -> Self {
        let (facts, upright) = (&profile.module, profile.orientation);
        let chip = match profile.variant {
            Variant::Ssd1306 => Chip::Ssd1306,
            Variant::Ssd1309 => Chip::Ssd1309,
            Variant::Ssd1315 => Chip::Ssd1315,
            Variant::Sh1106 => Chip::Sh1106,
            Variant::Sh1107 => Chip::Sh1107,
            Variant::Ssd1305 => Chip::Ssd1305,
            other => unmodelled(other),
        };

        // The glass is wired so that the profile's upright settings show it upright.
        let (first_segment, first_row) = chip.axes((upright.first_column, 0));
        let (_, commons) = chip.axes((facts.width as u8, facts.height as u8));
        let (left, across) = match upright.segments {
            Direction::Normal => (first_segment, Order::Ascending),
            Direction::Reversed => (chip.segments() - 1 - first_segment, Order::Descending),
        };
        let scan = Scan {
            chip,
            rows: profile.scanned_rows.unwrap_or(commons),
            offset: upright.row_offset,
            reversed: upright.commons == Direction::Reversed,
            pads: match profile.pads {
                Pads::Sequential => 0x02,
                Pads::Alternating => 0x12,
                Pads::SequentialSwapped => 0x22,
                Pads::AlternatingSwapped => 0x32,
            },
        };
        let pad_of_row = |y| {
            (0..chip.commons())
                .find(|&pad| scan.row_on(pad) == Some(first_row + y))
                .expect("a checked profile scans all of its glass")
        };
        let oled = Oled {
            needs_pump: profile.pump != Pump::External,
            needs_reference: profile.reference != Reference::External,
            i2c_address: profile.i2c_address,
            ..Oled::new(chip, facts.width as u8, facts.height as u8)
                .with_segments(left, across)
                .with_commons(pad_of_row)
        };

        let mut module = Self::from(oled).with_facts(facts);
        if let Some(&interface) = profile.interfaces.first() {
            module = module.with_interface(interface);
        }
        match profile.max_spi_clock {
            Some(clock) => module.with_max_spi_clock(clock),
            None => module,
        }
    }
}
