//! Screen, frame buffers and buses for page-oriented monochrome LCDs.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one. Depend on `glcd-core`
//! directly to add a controller: implement [`driver::Controller`], and [`Screen`] supplies
//! drawing, rotation, change tracking and recovery from bus errors.
//!
//! A *page* is a strip eight dots high. Each byte is one column of a page, with bit 0 on top.
//!
//! # Features
//!
//! - `async`: `_async` methods, over `embedded-hal-async` SPI, I2C and delays.
//! - `defmt`: `defmt::Format` for errors, settings and units.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]
// Firmware executors run on one thread, so no `Send` bound is wanted on the futures.
#![allow(async_fn_in_trait)]

#[macro_use]
mod example;

mod backlight;
mod buffer;
pub mod bus;
mod display;
mod draw;
pub mod driver;
mod error;
pub mod module;
mod screen;
mod storage;
mod test_picture;
pub mod units;

pub use backlight::{Backlight, BacklightPin, BacklightPwm, Backlit, BacklitError};
pub use buffer::{Buffer, ExactFrame, FullFrame, PageFrame, SummedFrame, WholeFrame};
pub use display::*;
pub use draw::*;
pub use error::*;
pub use screen::*;
pub use storage::*;
pub use test_picture::TestPicture;
