//! Resets, the crystal, the PLLs and the clock multiplexers. All of them settle at once.

use crate::machine::clock::Hertz;
use crate::machine::registers::Registers;

pub const CRYSTAL: Hertz = 12_000_000;

pub const RESETS_RESET: u32 = 0x4000_c000;
const RESETS_DONE: u32 = 0x4000_c008;
const CLK_REF_CTRL: u32 = 0x4000_8030;
const CLK_REF_SELECTED: u32 = 0x4000_8038;
pub const CLK_SYS_CTRL: u32 = 0x4000_803c;
const CLK_SYS_SELECTED: u32 = 0x4000_8044;
const XOSC_STATUS: u32 = 0x4002_4004;
const PLL_SYS_CS: u32 = 0x4002_8000;
const PLL_SYS_FBDIV: u32 = 0x4002_8008;
const PLL_SYS_PRIM: u32 = 0x4002_800c;
const PLL_USB_CS: u32 = 0x4002_c000;
/// XOSC's STABLE and a PLL's LOCK.
const READY: u32 = 1 << 31;

/// What a status register here reads as, or `None` if `address` is not one.
pub fn status(registers: &Registers, address: u32) -> Option<u32> {
    Some(match address {
        RESETS_DONE => !registers.get(RESETS_RESET),
        XOSC_STATUS | PLL_SYS_CS | PLL_USB_CS => registers.get(address) | READY,
        CLK_REF_SELECTED => 1 << (registers.get(CLK_REF_CTRL) & 3),
        CLK_SYS_SELECTED => 1 << (registers.get(CLK_SYS_CTRL) & 1),
        _ => return None,
    })
}

pub fn system_clock(registers: &Registers) -> Hertz {
    if !registers.bit(CLK_SYS_CTRL, 0) {
        return CRYSTAL;
    }
    let post = registers.get(PLL_SYS_PRIM);
    let divider = (registers.get(PLL_SYS_CS) & 0x3f) * (post >> 16 & 7) * (post >> 12 & 7);
    CRYSTAL * Hertz::from(registers.get(PLL_SYS_FBDIV)) / Hertz::from(divider.max(1))
}
