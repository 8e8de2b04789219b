//! Driver for modules with two SED1520s or SBN1661s, as most of 122x32 dots have.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::sed1520`.
//! An [`Sed1520Spec`] describes a module, [`checked`](Sed1520Spec::checked) makes an
//! [`Sed1520Profile`] of it, and [`Sed1520`] drives it.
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

pub use spec::{Sed1520Spec, Variant};

glcd_core::family! {
    /// A module with two SED1520s, on a parallel bus with E1 and E2, or with E and two selects.
    ///
    /// ```
    /// use glcd::bus::{Grounded, Parallel, TwinEnablePins};
    /// use glcd::prelude::*;
    ///
    /// # let sim = glcd_sim::Sim::new(&profiles::SED1520_122X32);
    /// # sim.tie(glcd_sim::Wire::Rw, glcd_sim::Level::Low);
    /// # let TwinEnablePins { data, a0, e1, e2, reset, .. } = sim.twin_enable_pins(sim.data_pins());
    /// # let delay = sim.delay();
    /// let pins = TwinEnablePins { data, a0, rw: Grounded, e1, e2, reset };
    /// let lcd = Sed1520::new(&profiles::SED1520_122X32, Parallel::write_only(pins, delay));
    /// Screen::new(lcd, FullFrame::<122, 4>::new()).init()?;
    /// # sim.assert_clean();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    driver: Sed1520,
    /// An [`Sed1520Spec`] that has passed its checks.
    profile: Sed1520Profile,
    spec: Sed1520Spec,
    controller: controller::Config,
    chips: 2,
    setters: {
        with_selects_active_high(selects_active_high: bool),
        with_halves_swapped(halves_swapped: bool),
        with_segments_reversed(segments_reversed: bool),
        with_timing(timing: glcd_core::bus::ParallelTiming),
    },
}
