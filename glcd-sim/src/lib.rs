//! KS0108 and ST7565R display modules, simulated at pin level on a virtual clock.
//!
//! The chips power up with junk in RAM and registers, go busy, drop writes and check every limit in
//! their datasheets. What comes out is the [`Glass`], as the module is wired, and a [`Report`].
//!
//! ```
//! use glcd::{TestPicture, prelude::*};
//! use glcd_sim::{Glass, Sim};
//!
//! let sim = Sim::new(&profiles::GDM12864A);
//! let lcd = Ks0108::new(&profiles::GDM12864A, sim.parallel());
//! let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
//! screen.init()?;
//! screen.render(|canvas| TestPicture.draw(canvas))?;
//!
//! let mut expected = Glass::blank(128, 64);
//! TestPicture.draw(&mut expected)?;
//! sim.assert_shows(&expected);
//! sim.assert_clean();
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | test firmware written against `embedded-hal` | [`Sim`] |
//! | replay a recording, or connect an emulator | [`Lcd`] |
//! | describe a module from its datasheet | [`Module`] |
//! | break things | [`Sim::fail_operation`], [`Lcd::inject`], [`Lcd::noise`] |
//!
//! The simulator is a reading of the datasheets, and has not been compared with real modules. It shares
//! no command encoder, timing constant or address arithmetic with the glcd drivers.

mod buses;
mod chip;
mod fault;
mod glass;
pub mod hal;
mod kind;
mod lcd;
mod module;
mod monitor;
mod photo;
mod profile;
mod recorder;
mod report;
mod rng;
mod sim;
mod time;
mod traffic;
mod wire;

pub use buses::{ParallelBus, SerialBus};
pub use fault::{Fault, Register};
pub use glass::Glass;
pub use glcd_core::bus::Interface;
pub use glcd_core::module::Look;
pub use glcd_core::units::{Hertz, Millivolts};
pub use kind::Kind;
pub use lcd::Lcd;
pub use module::{Module, Order, Oscillator, Supply, Variant};
pub use report::{Finding, Group, Quantity, Report, Severity};
pub use sim::Sim;
pub use time::Time;
pub use traffic::{Access, Counters, Cycle};
pub use wire::{Level, Wire};
