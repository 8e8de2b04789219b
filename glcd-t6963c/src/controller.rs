//! Start-up, settings, addressing and power-off.
//!
//! A command's operands go before it, as data. Between calls the chip is out of auto mode.

use glcd_core::{
    Capabilities, Changes, Geometry, Settings,
    bus::{Interface, Strobe},
    driver::{Block, Commands, Controller, Pointer, Protocol, Steps},
    module::{ExtraCommands, ResetTiming},
    units::Nanoseconds,
};

use crate::{T6963cSpec, rows};

const ADDRESS_POINTER: u8 = 0x24;
const GRAPHIC_HOME: u8 = 0x42;
const GRAPHIC_AREA: u8 = 0x43;
const OR_MODE: u8 = 0x80;
const DISPLAY_OFF: u8 = 0x90;
const GRAPHICS_ON: u8 = 0x98;
const AUTO_WRITE: u8 = 0xb0;
const AUTO_RESET: u8 = 0xb2;

/// STA0 and STA1, which must be read together.
const READY: u8 = 0b0011;
/// STA3. In auto mode the other two mean nothing.
const READY_IN_AUTO_WRITE: u8 = 0b1000;

const LOWER_SCREEN: u16 = 0x8000;

const USUAL_STROBE: Strobe = match T6963cSpec::TIMING.strobe() {
    Some(strobe) => strobe,
    None => Strobe::NONE,
};

/// What the driver keeps of a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Config {
    pub glass: Geometry,
    pub dots_per_byte: u8,
    pub row_bytes: u8,
    /// The rows that are scanned from address 0. With dual scan, the rest are the lower screen.
    pub upper_rows: u8,
    pub byte_time: Nanoseconds,
    pub strobe: Strobe,
    pub reset: ResetTiming,
    pub extra_commands: &'static ExtraCommands,
}

fn command(operand: u16, command: u8, steps: &mut dyn Steps) {
    steps.data(&operand.to_le_bytes());
    steps.commands(&[command]);
}

fn in_auto_write(steps: &mut dyn Steps, write: impl FnOnce(&mut dyn Steps)) {
    steps.commands(&[AUTO_WRITE]);
    steps.set_ready_flags(READY_IN_AUTO_WRITE);
    write(steps);
    steps.commands(&[AUTO_RESET]);
    steps.set_ready_flags(READY);
}

impl Config {
    fn point_at(&self, at: Pointer, steps: &mut dyn Steps) {
        let (base, row) = match at.page.checked_sub(self.upper_rows) {
            Some(row) => (LOWER_SCREEN, row),
            None => (0, at.page),
        };
        let address = base + u16::from(row) * u16::from(self.row_bytes) + u16::from(at.column);
        command(address, ADDRESS_POINTER, steps);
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
        // Each of eight lines takes an address, and auto mode on and off for each of its blocks.
        let blocks = self.row_bytes.div_ceil(Block::CAPACITY as u8);
        capabilities.address_bytes = 8 * (3 + 2 * blocks);
        (capabilities.block_columns, capabilities.block_bytes) = (self.dots_per_byte, 8);
        capabilities
    }

    #[inline]
    fn offers(&self, interface: Interface) -> bool {
        interface == Interface::I8080
    }

    #[inline]
    fn protocol(&self, _: Interface) -> Protocol {
        let mut protocol = Protocol::SINGLE_CHIP;
        (protocol.strobe, protocol.usual_strobe) = (self.strobe, USUAL_STROBE);
        protocol.command_high = true;
        (protocol.busy, protocol.ready_flags) = (self.byte_time, READY);
        protocol.sends_blocks = true;
        protocol
    }

    fn start(&self, settings: &Settings, steps: &mut dyn Steps) {
        steps.reset(self.reset);
        // Reset may not be connected.
        self.resynchronise(steps);
        steps.commands(&[DISPLAY_OFF]);
        self.configure(settings, None, steps);
        let screen_bytes = usize::from(self.upper_rows) * usize::from(self.row_bytes);
        for top in (0..self.glass.rows() as u8).step_by(self.upper_rows.max(1).into()) {
            self.point_at(Pointer::new(top, 0), steps);
            in_auto_write(steps, |steps| steps.zeros(screen_bytes));
        }
    }

    fn configure(&self, settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps) {
        if previous.is_none() {
            self.resynchronise(steps);
            command(0, GRAPHIC_HOME, steps);
            command(self.row_bytes.into(), GRAPHIC_AREA, steps);
            steps.commands(&[OR_MODE]);
        }
        if previous.is_none_or(|old| old.showing() != settings.showing()) {
            steps.commands(&[if settings.showing() {
                GRAPHICS_ON
            } else {
                DISPLAY_OFF
            }]);
        }
    }

    /// Reset is left high. It stops the scan, and the glass would get DC while VEE is there.
    fn power_off(&self, steps: &mut dyn Steps) {
        self.resynchronise(steps);
        steps.commands(&[DISPLAY_OFF]);
    }

    /// Unpolled, since which status bits are valid depends on the mode, which is not known.
    fn resynchronise(&self, steps: &mut dyn Steps) {
        steps.write_unpolled(&[AUTO_RESET]);
    }

    #[inline]
    fn extra_commands(&self) -> &[u8] {
        self.extra_commands.0
    }

    /// An address is not only commands, so [`send_block`](Self::send_block) sets it.
    fn address(&self, _: Pointer, _: Pointer) -> Commands {
        Commands::NONE
    }

    /// Rows lie end to end within a screen.
    fn advance(&self, at: Pointer, count: usize) -> Pointer {
        let (column, next_row) = (
            at.column.saturating_add(count as u8),
            at.page.saturating_add(1),
        );
        match column < self.row_bytes {
            true => Pointer::new(at.page, column),
            false if next_row == self.upper_rows => Pointer::UNKNOWN,
            false => Pointer::new(next_row, 0),
        }
    }

    fn next_block(&self, progress: &mut [u8; 8], changes: &mut dyn Changes<'_>) -> Option<Block> {
        rows::next_block(self.dots_per_byte, progress, changes)
    }

    fn send_block(&self, from: Pointer, block: &Block, steps: &mut dyn Steps) {
        if from != block.at() {
            self.point_at(block.at(), steps);
        }
        in_auto_write(steps, |steps| steps.data(block.bytes()));
    }
}
