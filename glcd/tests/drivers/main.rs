//! The drivers at the pins of simulated modules, judged by the picture on the glass.
//!
//! Pins change in no time and a KS0108 runs on its slowest oscillator, unless a test says otherwise.

#[cfg(feature = "async")]
mod async_traffic;
#[cfg(feature = "async")]
mod async_upsets;
mod backlight;
mod bus_errors;
mod buses;
mod catalogue;
mod ks0108_chips;
mod ks0108_reads;
mod mistakes;
mod noise;
mod random;
mod screen;
mod self_test;
mod st7565_commands;
mod st7565_glass;
mod st7565_power;
mod st7565_spi;
mod support;
