//! The boards and workloads of the benchmark images. docs/benchmarks.md has the method.

#![no_std]
#![cfg_attr(target_arch = "avr", feature(asm_experimental_arch))]

#[cfg(feature = "apps")]
pub mod app;
#[cfg_attr(target_arch = "arm", path = "board/m0.rs")]
#[cfg_attr(target_arch = "avr", path = "board/avr.rs")]
pub mod board;
#[cfg(feature = "apps")]
pub mod buses;
#[cfg(target_arch = "avr")]
pub mod menu;
pub mod ours;
pub mod peer;
pub mod plain;
#[cfg(target_arch = "arm")]
pub mod screens;
pub mod span;
#[cfg(feature = "apps")]
pub mod spans;
pub mod spi;
pub mod workload;

/// Leaves the size of the given types, together, in the ELF file as the image's RAM figure.
#[macro_export]
macro_rules! publish_ram {
    ($($part:ty),+) => {
        #[used]
        #[unsafe(link_section = ".figures")]
        static RAM_BYTES: usize = 0 $(+ size_of::<$part>())+;
    };
}
