//! Profiles that several tests use.

use embedded_hal::digital::PinState::{High, Low};
use glcd_core::module::{Bias, Entry, Module};
use glcd_core::units::Hertz;
use glcd_ks0108::{Chip, Ks0108Profile, Ks0108Spec};
use glcd_profiles::{EA_DOGM128, GDM12864A, XRDG_G12864B2FDTGWSNN_10};
use glcd_sim::Models;
use glcd_st7565::{Direction, Orientation, St7565Profile, St7565Spec, Variant};

/// Two KS0108s.
pub const PAIR: &Ks0108Profile = &GDM12864A;
/// An ST7565R on SPI, whose glass begins at its last column.
pub const SERIAL: &St7565Profile = &EA_DOGM128;
/// An ST7565R on SPI, whose glass begins at its first column.
pub const XRDG: &St7565Profile = &XRDG_G12864B2FDTGWSNN_10;

/// The XRDG's glass with every bus brought out.
pub const COG: &St7565Profile = &XRDG
    .named("COG")
    .with_module(XRDG.spec().module.with_name("COG").with_pinout(&[]))
    .with_interfaces(&[])
    .checked();

/// A module with several chips on a parallel bus, and one with a single chip on SPI.
pub const BOTH: [Entry; 2] = [PAIR.entry(), COG.entry()];

/// Narrow glass keeps a test quick when it repeats a flush for each bus operation in it. It is tall
/// enough to scroll in hardware.
pub const NARROW_PAIR: &Ks0108Profile = &Ks0108Spec::new(
    Module::new("NARROW-PAIR", 6, 64),
    &[
        Chip::new(&[High, Low], 0).with_width(3),
        Chip::new(&[Low, High], 3).with_width(3),
    ],
)
.with_idle(&[Low, Low])
.with_slowest_oscillator(Hertz(1_000_000))
.checked();

/// The same glass on an ST7565R.
pub const NARROW_COG: &St7565Profile =
    &St7565Spec::new(Module::new("NARROW-COG", 6, 64), Variant::St7565R)
        .with_orientation(Orientation::new(Direction::Normal, Direction::Reversed, 13))
        .with_bias(Bias::NINTH)
        .checked();

/// Gives a profile that a test made the lifetime that an `Entry` needs.
pub fn leak<T>(profile: T) -> &'static T {
    Box::leak(Box::new(profile))
}

/// The module that a profile describes, strapped for its usual bus.
pub fn simulated(module: impl Into<Entry>) -> glcd_sim::Module {
    let entry = module.into();
    let model = Models::built_in().module(entry.as_any());
    model
        .expect("its family has a model")
        .with_interface(entry.usual_interface())
}
