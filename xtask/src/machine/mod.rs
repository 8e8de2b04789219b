//! The peripherals of each emulated board, from the chips' datasheets.

pub mod atmega;
pub mod bench_m0;
