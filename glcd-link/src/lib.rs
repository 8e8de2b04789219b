#![doc = include_str!("../README.md")]

mod bus;
mod display;
mod error;
mod link;
pub mod probe;
mod queue;
pub mod show;
mod target;
mod transport;
mod wiring;

pub use display::LinkDisplay;
pub use error::{Error, ErrorKind};
pub use link::Link;
pub use target::{Options, Target};
