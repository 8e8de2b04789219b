//! LCD and OLED modules by part number.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::profiles`.
//! There are two ways to pick a module:
//!
//! ```
//! use glcd::{prelude::*, profiles::Board};
//!
//! # let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
//! # let (spi, other_spi) = (sim.spi(), sim.spi());
//! // A constant, for its family's driver. Only what is used is linked.
//! let lcd = St7565::new(&profiles::EA_DOGM128, spi);
//!
//! // A name, given to a board's buses. One driver then serves every family.
//! let lcd = Board::new().with_spi(other_spi).connect(profiles::named("EA-DOGM128")?)?;
//! # Ok::<(), profiles::LookupError>(())
//! ```
//!
//! [`parts!`] makes a shorter list of names, or one with your own modules, and [`frame!`] sizes a
//! buffer for it. Programs on the host find every fact of every module in [`ALL`].
//!
//! # Features
//!
//! - `async`: [`BoardDisplay`] works over async buses.
//! - `defmt`: `defmt::Format` for errors.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]
#![allow(deprecated, reason = "the deprecated items are built from one another")]

mod any;
mod board;
mod board_display;
mod built_in;
mod buses;
mod catalogue;
mod dynamic;
mod listing;
mod name;
mod one_bus;
mod open;
mod part;
mod profile;
mod vendors;

pub use any::{AnyDisplay, AnyError};
pub use board::{Board, EntryDriver};
pub use board_display::{BoardDisplay, BoardError};
pub use built_in::{__EVERY_PROFILE, BUILT_IN};
pub use buses::{Buses, NoBus};
pub use catalogue::{Catalogue, by_name};
pub use dynamic::{DynDisplay, HalErrorText};
#[doc(hidden)]
pub use glcd_core as __core;
#[doc(no_inline)]
pub use glcd_core::module::{Entry, Family};
pub use open::{__count_of, __entries_of, ALL, OpenCatalogue};
pub use part::{Part, named};
pub use profile::{LookupError, Profile};
pub use vendors::*;
