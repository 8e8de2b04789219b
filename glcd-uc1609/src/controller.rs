//! Start-up, settings, addressing and power-off.

use glcd_core::{
    Capabilities, ContrastRange, Geometry, Settings,
    bus::{Interface, Select},
    driver::{Area, Commands, Controller, Pointer, Protocol, Steps},
    module::{ExtraCommands, ResetTiming},
    units::{Milliseconds, Millivolts, Nanoseconds},
};

use crate::Variant;

const COLUMN_LOW: u8 = 0x00;
const COLUMN_HIGH: u8 = 0x10;
const TEMPERATURE: u8 = 0x24;
const INTERNAL_PUMP: u8 = 0x2c;
const SCROLL_LINE: u8 = 0x40;
pub const CONTRAST: u8 = 0x81;
const WHOLE_DISPLAY: u8 = 0x84;
/// The column counts up, and stops at the end of the page.
const NO_WRAP: u8 = 0x88;
const FRAME_RATE: u8 = 0xa0;
const SHOW_RAM: u8 = 0xa4;
const INVERSE: u8 = 0xa6;
const ENABLE: u8 = 0xae;
const PAGE: u8 = 0xb0;
const MAPPING: u8 = 0xc0;
const BIAS: u8 = 0xe8;
const COM_END: u8 = 0xf1;

pub const LINES: u8 = 64;
/// The ninth holds the icon row.
const RAM_PAGES: u8 = 9;
const AFTER_ENABLE: Nanoseconds = Nanoseconds(10_000);

/// What the driver keeps of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub glass: Geometry,
    pub variant: Variant,
    pub contrast: ContrastRange,
    pub bias: u8,
    pub temperature_compensation: u8,
    pub pump_current: u8,
    pub frame_rate: u8,
    pub last_common: u8,
    pub mirror_x: bool,
    pub mirror_y: bool,
    /// Upright, and then mirrored.
    pub first_columns: (u8, u8),
    pub scroll_lines: (u8, u8),
    pub has_spi: bool,
    pub has_nine_bit: bool,
    pub i2c_address: Option<u8>,
    pub reset: ResetTiming,
    pub extra_commands: &'static ExtraCommands,
}

fn pick((upright, mirrored): (u8, u8), is_mirrored: bool) -> u8 {
    if is_mirrored { mirrored } else { upright }
}

impl Config {
    /// The one-byte commands that follow from the settings. That which shows the picture is last.
    fn commands(&self, settings: &Settings) -> [u8; 4] {
        let x = u8::from(self.mirror_x != settings.mirror_x);
        let y = u8::from(self.mirror_y != settings.mirror_y);
        let line = pick(self.scroll_lines, settings.mirror_y).wrapping_add(settings.start_line);
        [
            MAPPING | y << 2 | x << 1,
            SCROLL_LINE | (line % LINES),
            INVERSE | u8::from(settings.inverted),
            ENABLE | u8::from(settings.showing()),
        ]
    }
}

impl Controller for Config {
    fn geometry(&self) -> Geometry {
        self.glass
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = Some(self.contrast);
        capabilities.hardware_inversion = true;
        capabilities.hardware_mirroring = true;
        capabilities.hardware_scroll = self.glass.rows() == LINES.into();
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        self.variant.vlcd(self.bias, contrast)
    }

    #[inline]
    fn offers(&self, interface: Interface) -> bool {
        match interface {
            Interface::Spi => self.has_spi,
            Interface::NineBit => self.has_nine_bit,
            Interface::I2c => self.i2c_address.is_some(),
            _ => false,
        }
    }

    #[inline]
    fn protocol(&self, interface: Interface) -> Protocol {
        let mut protocol = Protocol::SINGLE_CHIP;
        protocol.i2c_address = self.i2c_address;
        protocol.bridge = 2;
        if interface == Interface::I2c {
            // The commands, and the data after them, each need an address too.
            protocol.bridge = 3;
            protocol.power_up = Nanoseconds::from_ms(300);
        }
        protocol
    }

    #[inline]
    fn area(&self, _: u8) -> Area {
        let mut area = Area::WHOLE;
        area.select = Select::REGISTER_IN_ADDRESS;
        area
    }

    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        // Reset may not be connected.
        self.resynchronise(steps);
        steps.commands(&[ENABLE]);
        steps.wait(AFTER_ENABLE);
        self.configure(settings, None, steps);
        for page in 0..RAM_PAGES {
            steps.commands(&[PAGE | page, COLUMN_HIGH, COLUMN_LOW]);
            steps.zeros(self.variant.columns().into());
        }
    }

    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        if previous.is_none() {
            self.resynchronise(steps);
            steps.commands(&[
                BIAS | self.bias,
                FRAME_RATE | self.frame_rate,
                COM_END,
                self.last_common,
                WHOLE_DISPLAY,
                NO_WRAP,
                SHOW_RAM,
            ]);
        }
        if previous.is_none_or(|old| old.contrast != settings.contrast) {
            steps.commands(&[CONTRAST, settings.contrast.min(self.contrast.max)]);
        }
        if previous.is_none() && self.variant.has_power_control() {
            steps.commands(&[
                TEMPERATURE | self.temperature_compensation,
                INTERNAL_PUMP | self.pump_current,
            ]);
        }
        let old = previous.map(|old| self.commands(old));
        for command in self.commands(settings) {
            if old.is_none_or(|old| old.iter().all(|&sent| sent != command)) {
                steps.commands(&[command]);
            }
        }
        if previous.is_none_or(|old| old.showing() != settings.showing()) {
            steps.wait(AFTER_ENABLE);
        }
    }

    /// Sleep and reset each drain the pump's capacitors. Only the ST7525's sheet says in what time.
    fn power_off(&self, steps: &mut dyn Steps) {
        self.resynchronise(steps);
        steps.commands(&[ENABLE]);
        steps.set_reset(true);
        let is_quick = self.variant == Variant::Uc1609;
        steps.wait(Milliseconds(if is_quick { 1 } else { 250 }).into());
    }

    /// As an argument, zero is safer than a NOP, which would be a contrast of 227.
    fn resynchronise(&self, steps: &mut dyn Steps) {
        steps.commands(&[COLUMN_LOW]);
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    #[inline]
    fn first_column(&self, mirrored: bool) -> u8 {
        pick(self.first_columns, mirrored)
    }

    #[inline]
    fn address(&self, from: Pointer, to: Pointer) -> Commands {
        let first = u8::from(from.page == to.page);
        let end = if from.column == to.column { 1 } else { 3 };
        let (high, low) = (COLUMN_HIGH | to.column >> 4, COLUMN_LOW | to.column & 0xf);
        Commands::new([PAGE | to.page, high, low]).only(first..end)
    }
}
