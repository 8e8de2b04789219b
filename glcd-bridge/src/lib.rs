#![doc = include_str!("../README.md")]
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod frame;
mod op;
mod pins;

pub use frame::{Fault, MAX_OPS_BYTES, Reply, Server, VERSION, request};
pub use op::{I2cWrite, Op, SpiWrite};
pub use pins::{Pins, execute};
