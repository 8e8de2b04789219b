//! LCD modules by part number.
//!
//! Firmware depends on the `glcd` crate, which re-exports this one as `glcd::profiles`.
//! There are three ways to pick a module:
//!
//! ```
//! use glcd_profiles::{self as profiles, Profile, profile};
//!
//! // As a constant, for `Ks0108::new` or `St7565::new`. Only what is used is linked.
//! let constant = &profiles::NHD_12864AZ_FL_YBW;
//!
//! // By name at compile time, such as `env!("GLCD_PROFILE")`. A typo fails the build.
//! let compiled: Profile = profile!("NHD-12864AZ-FL-YBW");
//!
//! // By name at run time, which links the whole catalogue.
//! let found: Profile = profiles::by_name("nhd 12864az fl ybw")?;
//!
//! assert_eq!(compiled, Profile::Ks0108(constant));
//! assert_eq!(found, compiled);
//! # Ok::<(), profiles::LookupError>(())
//! ```
//!
//! [`Profile::connect`] then gives one driver type for either controller.
//!
//! # Features
//!
//! - `async`: [`AnyDisplay`] works over async buses.
//! - `defmt`: `defmt::Format` for errors.
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod any;
mod buses;
mod catalogue;
mod profile;
mod vendors;

pub use any::{AnyDisplay, AnyError};
pub use buses::{Buses, NoBus};
pub use catalogue::{BUILT_IN, Catalogue, by_name};
pub use profile::{LookupError, Profile};
pub use vendors::*;
