//! The chips' RAM and commands.

use crate::Variant;

/// Of every chip but the SH1107.
pub const PAGES: u8 = 8;
pub const LINES: u8 = 64;

// Each of these takes a number, or a 1 for "on" or "reversed", in its low bits.
pub const COLUMN_LOW: u8 = 0x00;
pub const COLUMN_HIGH: u8 = 0x10;
pub const START_LINE: u8 = 0x40;
pub const SEGMENTS: u8 = 0xa0;
pub const INVERTED: u8 = 0xa6;
pub const PAGE: u8 = 0xb0;

pub const SHOW_RAM: u8 = 0xa4;
pub const DISPLAY_OFF: u8 = 0xae;
pub const DISPLAY_ON: u8 = 0xaf;
pub const COMMONS_NORMAL: u8 = 0xc0;
pub const COMMONS_REVERSED: u8 = 0xc8;
pub const NOP: u8 = 0xe3;
pub const END_READ_MODIFY_WRITE: u8 = 0xee;

// One argument follows each of these.
pub const BRIGHTNESS: u8 = 0x81;
pub const MULTIPLEX: u8 = 0xa8;
pub const ROW_OFFSET: u8 = 0xd3;
pub const CLOCK: u8 = 0xd5;
pub const PRECHARGE: u8 = 0xd9;
pub const PADS: u8 = 0xda;
pub const VCOMH: u8 = 0xdb;

/// What only Solomon's chips have.
pub mod ssd {
    pub const MODE: u8 = 0x20;
    pub const HORIZONTAL: u8 = 0x00;
    pub const BY_PAGE: u8 = 0x02;
    pub const COLUMN_WINDOW: u8 = 0x21;
    pub const PAGE_WINDOW: u8 = 0x22;
    pub const FADE: u8 = 0x23;
    pub const STOP_SCROLL: u8 = 0x2e;
    pub const START_SCROLL: u8 = 0x2f;
    pub const PUMP: u8 = 0x8d;
    pub const PUMP_OFF: u8 = 0x10;
    pub const SCROLL_AREA: u8 = 0xa3;
    pub const REFERENCE: u8 = 0xad;
    pub const ZOOM: u8 = 0xd6;
    pub const GPIO: u8 = 0xdc;
    pub const LOCK: u8 = 0xfd;
    pub const UNLOCKED: u8 = 0x12;
}

/// What only the SSD1305 has.
pub mod ssd1305 {
    pub const COLOUR_BRIGHTNESS: u8 = 0x82;
    pub const PULSE_WIDTHS: u8 = 0x91;
    pub const DIM_SETTINGS: u8 = 0xab;
    pub const SUPPLY: u8 = 0xad;
    pub const EXTERNAL: u8 = 0x8e;
    pub const COLOUR_MODE: u8 = 0xd8;
}

/// What only Sino Wealth's chips have.
pub mod sh {
    pub const PUMP: u8 = 0xad;
    pub const PUMP_ON: u8 = 0x8b;
    pub const PUMP_OFF: u8 = 0x8a;

    // The SH1107's.
    pub const PAGE_MODE: u8 = 0x20;
    pub const VERTICAL_MODE: u8 = 0x21;
    pub const START_COLUMN: u8 = 0xdc;
    /// On, at the switching rate that it has after reset.
    pub const CONVERTER_ON: u8 = 0x81;
}

/// The most arguments that any command of the family takes.
pub const MOST_ARGUMENTS: usize = 7;

/// How many arguments follow `opcode`.
pub const fn arguments(variant: Variant, opcode: u8) -> usize {
    use Variant::{Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
    match (opcode, variant) {
        (PADS, Sh1107) => 0,
        (BRIGHTNESS | MULTIPLEX | ROW_OFFSET | CLOCK | PRECHARGE | PADS | VCOMH, _)
        | (sh::PUMP, Sh1106 | Sh1107)
        | (sh::START_COLUMN, Sh1107)
        | (ssd1305::COLOUR_BRIGHTNESS | ssd1305::SUPPLY | ssd1305::COLOUR_MODE, Ssd1305)
        | (ssd::FADE | ssd::PUMP | ssd::REFERENCE | ssd::ZOOM, Ssd1306 | Ssd1315)
        | (ssd::GPIO | ssd::LOCK, Ssd1309) => 1,
        (_, Sh1106 | Sh1107) => 0,
        (ssd::MODE, _) => 1,
        (ssd::COLUMN_WINDOW | ssd::PAGE_WINDOW | ssd::SCROLL_AREA, _) => 2,
        (ssd1305::DIM_SETTINGS, Ssd1305) => 3,
        // The pulse widths, and the colours of the first two pages.
        (ssd1305::PULSE_WIDTHS..=0x93, Ssd1305) => 4,
        // The scroll set-ups: sideways, diagonal and by one column.
        (0x26 | 0x27, Ssd1305) => 4,
        (0x29 | 0x2a, Ssd1305 | Ssd1306) => 5,
        (0x2c | 0x2d, Ssd1305) => 0,
        (0x26 | 0x27 | 0x2c | 0x2d, Ssd1306 | Ssd1315) => 6,
        (0x26 | 0x27 | 0x29 | 0x2a | 0x2c | 0x2d, _) => MOST_ARGUMENTS,
        _ => 0,
    }
}
