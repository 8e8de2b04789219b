//! What the tests share.

mod driver;
mod model;
mod modules;
mod rig;
mod rng;
#[path = "../../common/view.rs"]
mod view;
mod wiring;

pub use driver::{Cause, Driver, Outcome};
pub use model::{Model, Shape};
pub use modules::*;
pub use rig::{Exact, Frame, Full, Paged, Rig, Step};
pub use rng::Rng;
pub use wiring::Wiring;

use glcd::{Error, Quantity, Rotation};
use glcd_sim::{Kind, Sim};

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

/// Every kind of broken limit and warning so far.
pub fn findings(sim: &Sim) -> Vec<Kind> {
    sim.report()
        .groups()
        .iter()
        .map(|group| group.kind)
        .collect()
}

/// The refusal of a value whose range starts at zero.
pub fn over<T, E>(quantity: Quantity, value: u16, max: u16) -> Result<T, Error<E>> {
    Err(Error::OutOfRange {
        quantity,
        value,
        min: 0,
        max,
    })
}
