//! What the Pico's two programs share.

#![no_std]

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use glcd::bus::CycleDelay;

pub const CRYSTAL_HZ: u32 = 12_000_000;
/// `asm::delay` counts rounds of three cycles on this core, which the HAL runs at 125 MHz.
const ROUNDS_HZ: u32 = 125_000_000_u32.div_ceil(3);

/// The HAL's timer can return a microsecond early, and cortex-m's `Delay` divides on every call.
pub fn delay() -> impl DelayNs + Copy {
    CycleDelay::<ROUNDS_HZ, _>::new(cortex_m::asm::delay)
}

/// Calls `attempt` until it succeeds, and blinks `led` after each failure.
pub fn retry<E>(led: &mut impl OutputPin, mut attempt: impl FnMut() -> Result<(), E>) {
    while attempt().is_err() {
        for is_lit in [true, false] {
            // If the LED fails too, there is nothing left to tell.
            let _ = led.set_state(is_lit.into());
            delay().delay_ms(250);
        }
    }
}
