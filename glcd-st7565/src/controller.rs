//! Start-up, settings, addressing and power-off.

use core::ops::Range;

use glcd_core::{
    Capabilities, ContrastRange, Geometry, Settings,
    bus::{Interface, Probe, Select, Strobe},
    driver::{Commands, Controller, Pointer, Protocol, Steps},
    units::{Millivolts, Nanoseconds},
};

use crate::{
    St7565Spec, Variant,
    command::{COLUMNS, ICON_PAGE, LINES, STATUS_RESET, STATUS_ZEROS, address},
    config::{CIRCUITS_OFF, Config, I2C_PINS, INDICATOR_ON, RATIO},
    icons::Icons,
    registers::{BLANK, Registers, power_control, resynchronise, shut_down},
};

/// /CS is active low.
pub const SELECTED: Select = Select(0);

pub const STROBE: Strobe = match St7565Spec::PARALLEL_TIMING.strobe() {
    Some(strobe) => strobe,
    None => Strobe::NONE,
};

/// With both address pins low.
const I2C_ADDRESS: u8 = 0x3c;
/// How long a four-pin board may stay in its own reset.
const I2C_POWER_UP: Nanoseconds = Nanoseconds::from_ms(300);

impl<I: Icons> Controller for Config<I> {
    #[inline]
    fn geometry(&self) -> Geometry {
        self.glass()
    }

    #[inline]
    fn capabilities(&self) -> Capabilities {
        let levels = ContrastRange::new(self.volume(), self.max_volume);
        let mut capabilities = Capabilities::NONE;
        capabilities.contrast = self.uses_regulator().then_some(levels);
        capabilities.hardware_inversion = true;
        capabilities.hardware_mirroring = !self.ends_on_icon_row();
        // The start line wraps at 64 rows, whatever the height of the glass.
        capabilities.hardware_scroll = self.glass().rows() == LINES.into();
        capabilities.readable = true;
        capabilities.address_bytes = 3;
        capabilities
    }

    fn lcd_voltage(&self, contrast: u8) -> Option<Millivolts> {
        let v0 = self.variant().v0(self.get(RATIO), contrast);
        v0.filter(|_| self.uses_regulator())
    }

    #[inline]
    fn offers(&self, interface: Interface) -> bool {
        self.has_interface(interface)
    }

    #[inline]
    fn protocol(&self, interface: Interface) -> Protocol {
        let mut protocol = Protocol::SINGLE_CHIP;
        protocol.strobe = STROBE;
        protocol.i2c_address = Some(I2C_ADDRESS | self.get(I2C_PINS));
        if interface == Interface::I2c {
            protocol.power_up = I2C_POWER_UP;
        }
        // Setting the column takes two bytes, so sending up to two unchanged ones costs no more.
        protocol.bridge = 2;
        protocol.column_survives_page = true;
        protocol
    }

    #[inline]
    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        steps.commands(&BLANK);
        steps.commands(Registers::new(self, settings).before_power(self));
        let supply = 0b111 >> self.get(CIRCUITS_OFF);
        if self.stage.0 > 0 {
            for circuits in [supply & 0b100, supply & 0b110, supply] {
                if circuits != 0 {
                    steps.commands(&[power_control(circuits)]);
                    steps.wait(self.stage.into());
                }
            }
        }
        if self.stage.0 == 0 || supply == 0 {
            steps.commands(&[power_control(supply)]);
        }
        for page in 0..ICON_PAGE + 1 {
            // Taken apart, so that the compiler does not count pages in a 24-bit number.
            let [page, high, low] = address(page, 0);
            steps.commands(&[page, high, low]);
            steps.zeros(COLUMNS.into());
        }
    }

    // Inlined, its steps are direct calls, and no vtable is linked.
    #[inline(always)]
    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        let registers = Registers::new(self, settings);
        match previous {
            Some(old) => {
                if let Some(changed) = registers.since(&Registers::new(self, old)) {
                    steps.commands(changed);
                }
            }
            None => {
                steps.commands(registers.all());
                if self.get(INDICATOR_ON) == 1 {
                    // On a late ST7565R `AC` is sleep. `AD 00` is "indicator off" on an early one,
                    // and "awake" on a late one.
                    let late_safe = u8::from(self.is(Variant::St7565R));
                    steps.commands(&[0xac | late_safe, 0]);
                }
            }
        }
    }

    fn power_off(&self, steps: &mut dyn Steps) {
        steps.commands(&shut_down(self));
        steps.set_reset(true);
        steps.wait(self.variant().drain_time().into());
    }

    fn resynchronise(&self, steps: &mut dyn Steps) {
        steps.commands(&resynchronise(self));
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    #[inline]
    fn first_column(&self, mirrored: bool) -> u8 {
        self.left_column(mirrored)
    }

    #[inline]
    fn address(&self, from: Pointer, to: Pointer) -> Commands {
        let first = u8::from(from.page == to.page);
        let end = if from.column == to.column { 1 } else { 3 };
        self.address_row(from, to).only(first..end)
    }

    #[inline]
    fn address_row(&self, _: Pointer, to: Pointer) -> Commands {
        Commands::new(address(self.ram_page(to.page), to.column))
    }

    /// Past the last column it matches no run, so it does not matter if the chip wraps there.
    #[inline]
    fn advance(&self, at: Pointer, count: usize) -> Pointer {
        Pointer::new(at.page, at.column.wrapping_add(count as u8))
    }

    #[inline]
    fn icon_columns(&self) -> u8 {
        if I::KEPT { self.width } else { COLUMNS }
    }

    #[inline]
    fn has_icons(&self) -> bool {
        I::KEPT
    }

    #[inline]
    fn icons(&self, columns: Range<u8>, mirrored: bool, steps: &mut dyn Steps) {
        if self.ends_on_icon_row() {
            return;
        }
        let left = if I::KEPT {
            self.left_column(mirrored)
        } else {
            0
        };
        steps.commands(&address(ICON_PAGE, left.wrapping_add(columns.start)));
        self.icons
            .write(columns, mirrored.then_some(self.width), steps);
    }

    fn before_probe(&self, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        if !steps.has_reset() {
            steps.commands(&resynchronise(self));
            steps.commands(&address(0, 0));
        }
    }

    fn probe(&self, chip: u8) -> Option<Probe> {
        Some(Probe {
            chip,
            select: SELECTED,
            strobe: STROBE,
            busy: Nanoseconds(0),
            columns: COLUMNS.into(),
            status_reset: STATUS_RESET,
            status_zeros: STATUS_ZEROS,
        })
    }
}
