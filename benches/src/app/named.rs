//! The module that the emulator names, on a board with four buses.

use glcd::AsyncPageDisplay;
use glcd::bus::{AsyncBus, Bus};
use glcd::prelude::*;

use super::MODULE;
use crate::buses;
use crate::span::must;

/// Room for the largest module.
pub type Frame = profiles::frame!(ExactFrame for each of profiles::Part::ALL);

/// Under an emulator that supplies no name, this is [`MODULE`].
#[inline(always)]
pub fn display(parallel: impl Bus + AsyncBus) -> impl PageDisplay + AsyncPageDisplay {
    let mut letters = [0; 40];
    let name = match buses::module_name(&mut letters) {
        "" => const { MODULE.entry().name() },
        name => name,
    };
    let mut board = profiles::Board::new()
        .with_spi(buses::spi())
        .with_i2c(buses::i2c())
        .with_parallel(parallel)
        .with_three_wire(buses::three_wire());
    must(board.connect(must(profiles::named(name))))
}
