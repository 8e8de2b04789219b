//! embedded-graphics' primitives, drawn fast on page memory, and calls that work on areas.
//!
//! [`SurfaceExt`] gives them to every [`Surface`](glcd_core::Surface).
//!
//! ```
//! use embedded_graphics::primitives::{Circle, Triangle};
//! use glcd::{prelude::*, shapes::SurfaceExt};
//!
//! fn play_button(surface: &mut impl Surface) {
//!     surface.fill_shape(&Circle::new(Point::zero(), 31), DrawMode::Set);
//!     let arrow = Triangle::new(Point::new(10, 7), Point::new(10, 23), Point::new(24, 15));
//!     surface.fill_shape(&arrow, DrawMode::Clear);
//! }
//!
//! let mut glass = glcd_sim::Glass::blank(128, 64);
//! play_button(&mut glass.viewport(&Rectangle::new(Point::new(48, 16), Size::new(31, 31))));
//! assert!(glass.dot(50, 31) && !glass.dot(63, 31));
//! ```
//!
//! # Features
//!
//! - `defmt`: `defmt::Format` for [`RegionError`], [`Degrees`] and [`Pattern`].
#![no_std]
#![deny(
    clippy::float_arithmetic,
    clippy::indexing_slicing,
    clippy::panic,
    clippy::unwrap_used,
    clippy::expect_used
)]

mod angle;
mod arc;
mod corners;
mod drawable;
mod ext;
mod geometry;
mod line;
mod pattern;
mod pen;
mod polyline;
mod quarter;
mod region;
mod round;
mod scaled;
mod scratch;
mod shape;
mod sheet;
mod small_circle;
mod triangle;
mod turned;
mod viewport;
mod wide_line;

pub use angle::{Degrees, point_at};
pub use arc::Arc;
pub use ext::SurfaceExt;
pub use pattern::{Pattern, Patterned};
pub use region::{RegionError, SavedArea, bytes_to_save};
pub use scaled::Scaled;
pub use shape::{ClosedShape, Shape, WideShape};
pub use turned::Turned;
pub use viewport::Viewport;
