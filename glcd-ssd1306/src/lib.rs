//! Driver for OLEDs with an SSD1305, SSD1306, SSD1309, SSD1315, SH1106 or SH1107, on I2C or SPI.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::ssd1306`.
//! An [`Ssd1306Spec`] describes a module, [`checked`](Ssd1306Spec::checked) makes an
//! [`Ssd1306Profile`] of it, and [`Ssd1306`] drives it.
//!
//! # Features
//!
//! - `async`: the driver works over an `AsyncBus`.
//! - `defmt`: `defmt::Format` for [`Variant`].
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod command;
mod config;
mod controller;
mod driver;
mod profile;
mod registers;
mod variant;

pub use driver::Ssd1306;
pub use profile::{Direction, Orientation, Pads, Pump, Reference, Ssd1306Profile, Ssd1306Spec};
pub use variant::Variant;
