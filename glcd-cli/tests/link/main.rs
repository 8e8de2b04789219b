//! `glcd display` and `glcd probe`, on the simulator and on pseudo-terminals.

#[path = "../common/mod.rs"]
mod common;
mod display;
#[cfg(unix)]
mod probe;
#[cfg(unix)]
mod pty;
