//! Start-up bytes as people paste them: bare hex, assembler, and lines or whole files of code.
//!
//! Code is preprocessed, parsed and run ([`machine`]). A list or assembler is read line by line
//! ([`listing`]). [`senders`] keeps the calls that send commands, and [`framing`] unwraps I2C transfers.

mod dialect;
mod framing;
mod given;
mod listing;
mod machine;
mod names;
mod parse;
mod preprocess;
mod program;
mod reading;
mod senders;
mod starts;
#[cfg(test)]
mod tests;
mod tree;
mod value;

pub use program::Program;
pub use reading::{Condition, Reading, Sent, Step, listed};
pub use starts::Start;
