//! What the tests share: any module on any bus of the simulator, and a plain model of its picture.
//!
//! | To | Use |
//! |---|---|
//! | get a started screen on a simulated module | [`start`] |
//! | take steps, with the glass and the limits checked after each | [`Rig`] |
//! | choose the bus | [`Wiring`] |
//! | work out what the glass should show | [`Model`], [`View`], [`paint`] |
//! | see what went over the bus | [`cost`], [`written`], [`findings`] |
//! | try seeded inputs | [`check`], [`Rng`] |
//!
//! A module is anything that converts to an `Entry`, so a new family needs no change here. Each bus's
//! driver is compiled once, in this crate, and tests see them all as one [`Lcd`].

mod model;
mod modules;
mod random;
mod rig;
mod watch;
mod wiring;

pub use model::{Model, ROTATIONS, Shape, Step, View, blank, copy, noise, paint, scrolled};
pub use modules::{BOTH, COG, NARROW_COG, NARROW_PAIR, PAIR, SERIAL, XRDG, leak, simulated};
pub use random::{Rng, any_coordinate, any_module, any_point, any_view, check};
pub use rig::{
    Exact, Frame, Full, Paged, Rig, SharedMarks, Summed, SummedPage, start, start_async,
};
pub use watch::{
    cost, dots_on, finding_names, findings, flush_cost, injected, meanings, over, written,
};
pub use wiring::{Lcd, Outcome, Wiring, connect, connect_async, erase};
