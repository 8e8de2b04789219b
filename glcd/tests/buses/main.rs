//! The buses, and what real boards do to them: exact bytes, errors and line levels,
//! blocking and async alike.
#![cfg(feature = "async")]

mod cold_start;
mod delays;
mod expanders;
mod i2c;
mod i2c_faults;
mod lines_low;
mod parallel;
mod proven_commands;
mod ram_only;
mod spi;
mod support;
mod three_wire;
