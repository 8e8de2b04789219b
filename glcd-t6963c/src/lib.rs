//! Driver for modules with a T6963C or an RA6963.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::t6963c`.
//! A [`T6963cSpec`] describes a module, [`checked`](T6963cSpec::checked) makes a
//! [`T6963cProfile`] of it, and [`T6963c`] drives it.
//!
//! The chip's RAM is in rows. The driver turns each changed part of the frame into rows as it sends
//! it, so it needs no frame buffer of its own. It does not use the chip's text layer.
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
mod rows;
mod spec;

pub use spec::{FontSelect, T6963cSpec, Variant};

glcd_core::family! {
    /// A module with a T6963C, on an 8080 bus. Wire C/D as `a0`: the driver sets it high for commands.
    ///
    /// On a bus that reads, it checks the status before every byte, as the data sheet demands. On a
    /// write-only bus it waits a machine cycle instead. **The data sheet does not promise that this
    /// works**: it warns that a byte may be lost whatever the delay.
    ///
    /// ```
    /// use glcd::bus::Parallel;
    /// use glcd::prelude::*;
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::T6963C_240X64);
    /// # let (pins, delay) = (sim.i8080_pins(sim.port()), sim.delay());
    /// let lcd = T6963c::new(&profiles::T6963C_240X64, Parallel::read_write(pins, delay));
    /// Screen::new(lcd, PageFrame::<240>::new()).init()?;
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    driver: T6963c,
    /// A [`T6963cSpec`] that has passed its checks.
    profile: T6963cProfile,
    spec: T6963cSpec,
    controller: controller::Config,
    chips: 1,
    setters: {
        with_font_select(font_select: FontSelect),
        with_dual_scan(dual_scan: bool),
        with_oscillator(oscillator: Option<glcd_core::units::Hertz>),
        with_timing(timing: glcd_core::bus::ParallelTiming),
    },
}
