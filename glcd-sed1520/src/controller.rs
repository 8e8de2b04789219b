//! Start-up, settings, addressing and power-off.

use glcd_core::{
    Capabilities, Geometry, Settings,
    bus::{Interface, Select, Strobe},
    driver::{Area, Commands, Controller, Pointer, Protocol, Steps},
    module::{ExtraCommands, ResetTiming},
};

use crate::Sed1520Spec;

const COLUMN: u8 = 0x00;
const ADC: u8 = 0xa0;
/// With the display off, static drive is the power-save mode.
const STATIC_DRIVE: u8 = 0xa4;
const DUTY_32: u8 = 0xa9;
const DISPLAY: u8 = 0xae;
const PAGE: u8 = 0xb8;
const START_LINE: u8 = 0xc0;
const END_READ_MODIFY_WRITE: u8 = 0xee;

const COLUMNS: u8 = 80;
const PAGES: u8 = 4;
pub const LINES: u8 = 8 * PAGES;

const USUAL_STROBE: Strobe = match Sed1520Spec::TIMING.strobe() {
    Some(strobe) => strobe,
    None => Strobe::NONE,
};

/// What the driver keeps of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub glass: Geometry,
    pub interface: Interface,
    /// Of the left half, and of the right.
    pub selects: (Select, Select),
    pub idle: Select,
    pub segments_reversed: bool,
    pub strobe: Strobe,
    pub reset: ResetTiming,
    pub extra_commands: &'static ExtraCommands,
}

impl Config {
    fn half(&self) -> u16 {
        self.glass.columns / 2
    }
}

/// Static drive would turn every dot on, so it is in force only while the display is off.
fn show(on: bool, asleep: bool, steps: &mut dyn Steps) {
    match asleep {
        true => steps.commands(&[DISPLAY, STATIC_DRIVE | 1]),
        false => steps.commands(&[STATIC_DRIVE, DISPLAY | u8::from(on)]),
    }
}

impl Controller for Config {
    #[inline]
    fn geometry(&self) -> Geometry {
        self.glass
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.hardware_scroll = self.glass.rows() == LINES.into();
        capabilities.address_bytes = 2;
        capabilities.chip_size = Some(Geometry::new(self.half(), self.glass.pages));
        capabilities
    }

    #[inline]
    fn offers(&self, interface: Interface) -> bool {
        interface == self.interface
    }

    /// The chips are never busy for longer than a bus cycle, so they need no polling.
    #[inline]
    fn protocol(&self, _: Interface) -> Protocol {
        let mut protocol = Protocol::SINGLE_CHIP;
        (protocol.chips, protocol.select_lines, protocol.idle) = (2, 2, self.idle);
        (protocol.strobe, protocol.usual_strobe) = (self.strobe, USUAL_STROBE);
        protocol
    }

    #[inline]
    fn area(&self, chip: u8) -> Area {
        let (half, pages) = (usize::from(self.half()), 0..self.glass.pages);
        match chip {
            0 => Area::new(self.selects.0, 0..half, pages),
            _ => Area::new(self.selects.1, half..2 * half, pages),
        }
    }

    /// Reset ends high, which puts the chips on the 6800 bus.
    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        // Reset may not be connected.
        steps.commands(&[DISPLAY]);
        self.configure(settings, None, steps);
        for page in 0..PAGES {
            steps.commands(&[PAGE | page, COLUMN]);
            steps.zeros(COLUMNS.into());
        }
    }

    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        if previous.is_none() {
            let adc = ADC | u8::from(self.segments_reversed);
            steps.commands(&[END_READ_MODIFY_WRITE, DUTY_32, adc]);
        }
        if previous.is_none_or(|old| old.start_line != settings.start_line) {
            steps.commands(&[START_LINE | (settings.start_line % LINES)]);
        }
        if previous.is_none_or(|old| (old.on, old.asleep) != (settings.on, settings.asleep)) {
            show(settings.on, settings.asleep, steps);
        }
    }

    /// Reset is left high. While it is low the chips take a low E for a read, and drive the bus.
    fn power_off(&self, steps: &mut dyn Steps) {
        show(false, true, steps);
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    /// Reversal is over all 80 columns, though the glass is on the first segments.
    #[inline]
    fn first_column(&self, _: bool) -> u8 {
        if self.segments_reversed {
            COLUMNS - self.half() as u8
        } else {
            0
        }
    }

    #[inline]
    fn address(&self, from: Pointer, to: Pointer) -> Commands {
        let first = u8::from(from.page == to.page);
        let end = if from.column == to.column { 1 } else { 2 };
        Commands::new([PAGE | to.page, COLUMN | to.column]).only(first..end)
    }
}
