#![doc = include_str!("../README.md")]
//!
//! | To | Use |
//! |---|---|
//! | test firmware written against `embedded-hal` | [`Sim`] |
//! | replay a recording, or connect an emulator | [`Lcd`] |
//! | describe a module from its datasheet | [`Module`] |
//! | simulate another family of controllers | [`model`] |
//! | check a driver against the whole contract | [`conformance`] |
//! | compare the glass with a file, or film it | [`Sim::assert_golden`], [`Animation`] |
//! | watch an application in the terminal | `preview`, with the feature of that name |
//! | break things | [`Sim::fail_operation`], [`Lcd::inject`], [`Lcd::noise`] |

mod animation;
mod any_module;
mod buses;
pub mod conformance;
mod decoder;
pub mod family;
mod fault;
mod gates;
mod glass;
pub mod hal;
mod kind;
mod lcd;
pub mod model;
mod module;
mod photo;
#[cfg(feature = "preview")]
pub mod preview;
mod report;
mod sim;
mod surface;
mod time;
mod traffic;
mod wire;

pub use animation::Animation;
pub use any_module::SimDisplay;
pub use buses::{ParallelBus, SerialBus};
pub use family::Models;
pub use family::st7565::{Order, Supply, Variant};
pub use fault::{Fault, Register};
pub use glass::Glass;
pub use glcd_core::bus::Interface;
pub use glcd_core::module::Look;
pub use glcd_core::units::{Hertz, Millivolts, Percent};
pub use kind::Kind;
pub use lcd::{Lcd, Pictures};
pub use module::{Module, Oscillator};
pub use report::{Finding, Group, Quantity, Report, Severity};
pub use sim::Sim;
pub use time::Time;
pub use traffic::{Access, Counters, Cycle};
pub use wire::{Level, Wire};
