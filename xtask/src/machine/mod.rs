//! The peripherals of each emulated board, from the chips' datasheets.

pub mod atmega;
pub mod bench_m0;
mod clock;
mod registers;
mod spi_master;
pub mod stm32f103;
