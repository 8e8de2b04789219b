//! Invented modules, from scratch and from built-in ones, and a catalogue that has them.

use glcd::ks0108::{Chip, Ks0108Profile, Ks0108Spec};
use glcd::module::{Bias, Duty, Module};
use glcd::prelude::PinState::{High, Low};
use glcd::profiles::{self, ALL, OpenCatalogue};
use glcd::st7565::{Direction, Orientation, St7565Profile, St7565Spec, Variant};

/// Four KS0108s on two coded select lines, numbered from the right.
pub const WIDE: Ks0108Profile = Ks0108Spec::new(
    Module::new("ACME-25664", 256, 64),
    &[
        Chip::new(&[High, High], 0),
        Chip::new(&[Low, High], 64),
        Chip::new(&[High, Low], 128),
        Chip::new(&[Low, Low], 192),
    ],
)
.checked();

/// Small glass in the middle of an ST7567's outputs.
pub const SMALL: St7565Profile = St7565Spec::new(
    Module::new("ACME-9648", 96, 48)
        .with_duty(Duty(49))
        .with_bias(Bias::EIGHTH),
    Variant::St7567,
)
.with_orientation(Orientation::new(Direction::Reversed, Direction::Normal, 10))
.with_ratio(4)
.with_volume(20)
.checked();

/// A GDM12864A on a board that crosses its selects.
pub const CROSSED: Ks0108Profile = profiles::GDM12864A
    .named("ACME-CROSSED")
    .with_halves_swapped()
    .checked();

/// A darker MINI12864, which takes the place of the built-in one.
pub const DARKER: St7565Profile = profiles::MINI12864.spec().with_volume(63).checked();

/// The built-in modules and these.
pub const CATALOGUE: OpenCatalogue =
    ALL.with(&[WIDE.entry(), SMALL.entry(), CROSSED.entry(), DARKER.entry()]);
