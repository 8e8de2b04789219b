//! The benchmark's Cortex-M0: a marker, an SPI port and three pins, each one word.

use core::arch::{asm, global_asm};
use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{ErrorType, OutputPin, PinState};

const MARKER: usize = 0x4000_0000;
const SPI_DATA: usize = 0x4000_0004;

pub type A0 = Pin<0x4000_0008>;
pub type Cs = Pin<0x4000_000c>;
pub type SpiReset = Pin<0x4000_0010>;

global_asm!(
    ".section .text._start, \"ax\"",
    ".global _start",
    ".thumb_func",
    "_start:",
    "ldr r0, =_stack_top",
    "mov sp, r0",
    "bl main",
    ".ltorg",
);

#[inline(always)]
pub(crate) fn store(address: usize, value: u32) {
    // SAFETY: every caller passes one of this board's registers.
    unsafe { (address as *mut u32).write_volatile(value) }
}

#[inline(always)]
pub fn mark(value: u8) {
    // SAFETY: empty; it only keeps memory accesses on their side of the marker.
    unsafe { asm!("", options(nostack, preserves_flags)) };
    store(MARKER, value.into());
    // SAFETY: as above.
    unsafe { asm!("", options(nostack, preserves_flags)) };
}

/// This port needs no set-up.
#[inline(always)]
pub fn start_spi() {}

#[inline(always)]
pub fn spi_send(bytes: &[u8]) {
    for &byte in bytes {
        store(SPI_DATA, byte.into());
    }
}

pub const fn a0() -> A0 {
    Pin
}

pub const fn cs() -> Cs {
    Pin
}

pub const fn spi_reset() -> SpiReset {
    Pin
}

pub struct Pin<const ADDRESS: usize>;

impl<const ADDRESS: usize> ErrorType for Pin<ADDRESS> {
    type Error = Infallible;
}

impl<const ADDRESS: usize> OutputPin for Pin<ADDRESS> {
    #[inline(always)]
    fn set_low(&mut self) -> Result<(), Infallible> {
        store(ADDRESS, 0);
        Ok(())
    }

    #[inline(always)]
    fn set_high(&mut self) -> Result<(), Infallible> {
        store(ADDRESS, 1);
        Ok(())
    }

    #[inline(always)]
    fn set_state(&mut self, state: PinState) -> Result<(), Infallible> {
        store(ADDRESS, bool::from(state).into());
        Ok(())
    }
}

/// A counted loop, for a core that takes 64 ns an instruction.
pub struct Delay;

impl DelayNs for Delay {
    #[inline(always)]
    fn delay_ns(&mut self, ns: u32) {
        // SAFETY: counts a scratch register down.
        unsafe {
            asm!("2: subs {0}, #1", "bcs 2b", inout(reg) ns / 128 => _, options(nomem, nostack));
        }
    }
}
