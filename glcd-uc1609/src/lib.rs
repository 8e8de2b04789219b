//! Driver for modules with a UC1609, ST7525, UC1604 or UC1601.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::uc1609`.
//! A [`Uc1609Spec`] describes a module, [`checked`](Uc1609Spec::checked) makes a
//! [`Uc1609Profile`] of it, and [`Uc1609`] drives it.
//!
//! # Features
//!
//! - `async`: the driver works over an `AsyncBus`.
//! - `defmt`: `defmt::Format` for the errors and units of glcd-core.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod controller;
mod description;
mod spec;

pub use spec::{Uc1609Spec, Variant};

glcd_core::family! {
    /// A module with a UC1609 or a relative, on SPI, 9-bit SPI or I2C.
    ///
    /// ```
    /// use glcd::prelude::*;
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::UC1609_192X64);
    /// # let bus = sim.spi();
    /// let lcd = Uc1609::new(&profiles::UC1609_192X64, bus);
    /// let mut screen = Screen::new(lcd, FullFrame::<192, 8>::new());
    /// screen.init()?;
    /// Pixel(Point::new(191, 63), BinaryColor::On).draw(&mut screen)?;
    /// screen.flush()?;
    /// assert!(sim.glass().dot(191, 63));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    driver: Uc1609,
    /// A [`Uc1609Spec`] that has passed its checks.
    ///
    /// ```compile_fail,E0080
    /// use glcd::{profiles::UC1609_192X64, uc1609::Uc1609Profile};
    ///
    /// const OVER_THE_LIMIT: Uc1609Profile = UC1609_192X64.named("MINE").with_contrast(250).checked();
    /// # let _ = OVER_THE_LIMIT;
    /// ```
    profile: Uc1609Profile,
    spec: Uc1609Spec,
    controller: controller::Config,
    chips: 1,
    max_spi_clock: Uc1609Spec::max_spi_clock,
    setters: {
        with_contrast(contrast: u8),
        with_temperature_compensation(temperature_compensation: u8),
        with_pump_current(pump_current: u8),
        with_frame_rate(frame_rate: u8),
        with_mirror_x(mirror_x: bool),
        with_mirror_y(mirror_y: bool),
        with_first_column(first_column: u8),
        with_scroll_line(scroll_line: u8),
        with_i2c_address(i2c_address: u8),
    },
}
