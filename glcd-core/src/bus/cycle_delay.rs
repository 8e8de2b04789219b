//! A delay that counts CPU cycles.

use core::fmt;

use embedded_hal::delay::DelayNs;

/// A delay that counts the cycles of a CPU clocked at `HZ`. It never returns early, and never divides.
///
/// `spin` must take at least as many cycles as it is given, as `cortex_m::asm::delay` and
/// `avr_device::asm::delay_cycles` do. `HZ` must be the CPU's fastest clock, up to 1 GHz. A slower
/// clock or an interrupt only makes a wait longer.
///
/// If `spin` is known to take several cycles for each one that it is given, divide `HZ` by that many
/// and round up. cortex-m 0.7.10's takes three on a Cortex-M0+, but this differs by core and version.
///
/// The async form spins too, and lets other tasks run every 256 µs and at the end of each wait.
///
/// ```
/// use embedded_hal::delay::DelayNs;
/// use glcd_core::bus::CycleDelay;
///
/// // On a Pico: `CycleDelay::<125_000_000, _>::new(cortex_m::asm::delay)`.
/// let mut spun = 0;
/// CycleDelay::<125_000_000, _>::new(|cycles| spun += cycles).delay_ns(450);
/// assert_eq!(spun, 57);
/// ```
#[derive(Clone, Copy)]
pub struct CycleDelay<const HZ: u32, F> {
    spin: F,
}

impl<const HZ: u32, F: FnMut(u32)> CycleDelay<HZ, F> {
    /// Cycles in 65,536 ns, rounded up.
    const RATE: u32 = {
        assert!(
            HZ > 0 && HZ <= 1_000_000_000,
            "the CPU clock must be from 1 Hz to 1 GHz"
        );
        ((HZ as u64) << 16).div_ceil(1_000_000_000) as u32
    };

    /// A delay that waits by calling `spin` with a number of cycles.
    pub const fn new(spin: F) -> Self {
        Self { spin }
    }
}

impl<const HZ: u32, F: FnMut(u32)> DelayNs for CycleDelay<HZ, F> {
    #[inline]
    fn delay_ns(&mut self, ns: u32) {
        // In two halves, so that neither product needs 64 bits.
        let (high, low) = (ns >> 16, ns & 0xffff);
        (self.spin)(high * Self::RATE + ((low * Self::RATE + 0xffff) >> 16));
    }
}

#[cfg(feature = "async")]
impl<const HZ: u32, F: FnMut(u32)> embedded_hal_async::delay::DelayNs for CycleDelay<HZ, F> {
    async fn delay_ns(&mut self, mut ns: u32) {
        use super::parallel_async::{TIME_SLICE, yield_now};

        while ns > 0 {
            let part = ns.min(TIME_SLICE.0);
            DelayNs::delay_ns(self, part);
            ns -= part;
            yield_now().await;
        }
    }
}

impl<const HZ: u32, F> fmt::Debug for CycleDelay<HZ, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("CycleDelay").field(&HZ).finish()
    }
}
