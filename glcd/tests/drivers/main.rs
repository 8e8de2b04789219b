//! The drivers at the pins of simulated modules, judged by the picture on the glass.
//!
//! Pins change in no time and a KS0108 runs on its slowest oscillator, unless a test says otherwise.

#[cfg(feature = "async")]
mod async_calls;
mod backlight;
mod buses;
mod catalogue;
#[cfg(feature = "async")]
mod conformance;
mod ks0108_chips;
mod ks0108_reads;
mod mistakes;
mod random;
mod screen;
mod self_test;
mod st7565_commands;
mod st7565_glass;
mod st7565_noise;
mod st7565_power;
mod st7565_spi;
