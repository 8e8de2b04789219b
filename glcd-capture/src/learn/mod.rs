//! A profile from a recording of working firmware, or from start-up code.
//!
//! [`listen`] or [`crate::code`] turns the input into [`traffic`]. That is played into the model of
//! every chip ([`run`]), which states a [`draft`]. The best is chosen, finished and checked.

mod check;
mod chips;
mod choose;
mod doubts;
mod draft;
mod finish;
mod glass;
mod lines;
mod listen;
mod memory;
mod nearest;
mod notes;
mod pasted;
mod recorded;
mod report;
mod run;
mod search;
mod tap;
mod traffic;
mod verdict;

use std::io::Read;

use crate::{Analyser, Error, Hints, Options};
pub use report::Learnt;

impl Analyser {
    /// Learns from a recording that runs from power-up until a whole screen has been drawn.
    /// The firmware is taken to draw upright.
    ///
    /// # Errors
    ///
    /// If the file is no recording or lacks a signal, or if no controller fits.
    pub fn learn_recording(
        &self,
        file: impl Read,
        options: &Options,
        hints: &Hints,
    ) -> Result<Learnt, Error> {
        recorded::from_recording(self, file, options, hints).map_err(Error::of)
    }

    /// Learns from start-up bytes: bare hex, assembler, or a driver in C, C++, Python or Rust.
    ///
    /// A setting that rests on something that the text does not settle is marked as inferred, and
    /// takes the value that drives the glass least.
    ///
    /// # Errors
    ///
    /// If it is unclear what the text sends, or if no controller fits.
    pub fn learn_code(&self, text: &str, hints: &Hints) -> Result<Learnt, Error> {
        pasted::from_code(self, text, hints).map_err(Error::of)
    }
}
