//! Links and the probe, against the simulator.

mod links;
mod probe;
mod user;
mod wirings;
