//! Start-up, settings, addressing and power-off.
//!
//! Sino Wealth's chips and the SSD1305 are addressed a page at a time. The others run in horizontal
//! mode, where the pointer goes from the window's last column to its first on the next page. A
//! window starts where a run does, and always ends at the glass's far edge, so whole rows follow one
//! another with no commands between them.

use glcd_core::{
    Capabilities, ContrastRange, Geometry, Settings,
    bus::Interface,
    driver::{Commands, Controller, Pointer, Protocol, Steps},
    units::Milliseconds,
};

use crate::{
    Variant,
    command::{self, PAGES, ssd},
    config::Config,
};

/// From a steady supply to the SSD1315's reset.
const SSD1315_POWER_UP: Milliseconds = Milliseconds(20);
/// From turning an SH1106 or SH1107 on to its next data.
const SINO_WEALTH_LIGHT_UP: Milliseconds = Milliseconds(100);
/// From turning the display off to cutting the supply.
const DRAIN: Milliseconds = Milliseconds(100);

/// Commands amid data split a transfer in three, each with an address and a control byte.
const I2C_SPLIT_BYTES: u8 = 4;

impl Config {
    fn is_centred(&self) -> bool {
        self.upright.first_column == self.turned.first_column
    }

    fn clear(&self, steps: &mut dyn Steps) {
        // A window takes all the pages in one run.
        let (runs, pages_each) = match self.is_paged {
            true => (self.variant.lines() / 8, 1),
            false => (1, PAGES),
        };
        for page in 0..runs {
            let address = self.whole_address(Pointer::new(page, 0), self.columns);
            steps.commands(address.bytes());
            steps.zeros(usize::from(self.columns) * usize::from(pages_each));
        }
    }

    /// Sets both the page and the column. A window ends just before `end_column`.
    #[inline]
    fn whole_address(&self, to: Pointer, end_column: u8) -> Commands {
        match self.is_paged {
            true => Commands::new(page_address(to)),
            false => Commands::new(window(to, end_column)),
        }
    }
}

fn page_address(to: Pointer) -> [u8; 3] {
    [
        command::PAGE | to.page,
        command::COLUMN_HIGH | to.column >> 4,
        command::COLUMN_LOW | to.column & 0x0f,
    ]
}

fn window(from: Pointer, end_column: u8) -> [u8; 6] {
    [
        ssd::PAGE_WINDOW,
        from.page,
        PAGES - 1,
        ssd::COLUMN_WINDOW,
        from.column,
        end_column.wrapping_sub(1),
    ]
}

impl Controller for Config {
    #[inline]
    fn geometry(&self) -> Geometry {
        Geometry::with_rows(self.width.into(), self.height.into())
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = Some(ContrastRange::new(self.brightness, u8::MAX));
        capabilities.hardware_inversion = true;
        let (is_transposed, is_full_height) = (
            self.variant.is_transposed(),
            self.height == self.variant.lines(),
        );
        // Reversing an SH1107's segments would move lower glass to other pages.
        capabilities.hardware_mirroring = is_full_height || !is_transposed;
        // The start line wraps at 64 rows, whatever the height of the glass.
        capabilities.hardware_scroll = is_full_height && !is_transposed;
        capabilities.address_bytes = if self.is_paged { 3 } else { 6 };
        capabilities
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
        protocol.power_up = self.power_up;
        protocol.bridge = if self.is_paged { 2 } else { 3 };
        if interface == Interface::I2c {
            // Another page splits the transfer anyway, so the longer gap pays only within one.
            protocol.bridge += I2C_SPLIT_BYTES;
        } else {
            protocol.column_survives_page = true;
        }
        protocol
    }

    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        if self.variant == Variant::Ssd1315 {
            steps.wait(SSD1315_POWER_UP.into());
        }
        steps.reset(self.reset);
        self.configure(settings, None, steps);
        self.clear(steps);
    }

    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        let was_showing = previous.map(Settings::showing);
        if previous.is_none() {
            self.regain_attention(steps);
        }
        // Off is the chips' sleep mode too: it stops the pump, and keeps RAM.
        if !settings.showing() && was_showing != Some(false) {
            steps.commands(&[command::DISPLAY_OFF]);
        }
        if previous.is_none() {
            self.set_fixed_registers(steps);
        }
        self.set_picture(settings, previous, steps);
        if settings.showing() && was_showing != Some(true) {
            steps.commands(&[command::DISPLAY_ON]);
            if self.variant.is_sino_wealth() && previous.is_some() {
                steps.wait(SINO_WEALTH_LIGHT_UP.into());
            }
        }
    }

    fn power_off(&self, steps: &mut dyn Steps) {
        self.regain_attention(steps);
        steps.commands(&[command::DISPLAY_OFF]);
        steps.commands(self.power.down);
        steps.set_reset(true);
        steps.wait(DRAIN.into());
    }

    fn resynchronise(&self, steps: &mut dyn Steps) {
        self.regain_attention(steps);
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    #[inline]
    fn first_column(&self, mirrored: bool) -> u8 {
        self.orientation(mirrored).first_column
    }

    #[inline]
    fn address(&self, from: Pointer, to: Pointer) -> Commands {
        let (page_bytes, all_bytes) = if self.is_paged { (1, 3) } else { (3, 6) };
        let first = if from.page == to.page { page_bytes } else { 0 };
        let end = if from.column == to.column {
            page_bytes
        } else {
            all_bytes
        };
        self.whole_address(to, self.window_end).only(first..end)
    }

    #[inline]
    fn advance(&self, at: Pointer, count: usize) -> Pointer {
        let end = at.column.wrapping_add(count as u8);
        if self.is_paged || end != self.window_end {
            return Pointer::new(at.page, end);
        }
        // Only a whole row shows where the window starts. On glass that is off centre, it may
        // have been set before a flip. A column or page past the end matches no run.
        let is_whole_row = count == self.width.into() && self.is_centred();
        Pointer::new(
            at.page.wrapping_add(1),
            if is_whole_row { at.column } else { end },
        )
    }

    #[inline]
    fn pointer_after_start(&self) -> Pointer {
        // The clear's window is all of RAM, which suits only glass as wide.
        if !self.is_paged && self.width == self.columns {
            Pointer::new(0, 0)
        } else {
            Pointer::UNKNOWN
        }
    }
}
