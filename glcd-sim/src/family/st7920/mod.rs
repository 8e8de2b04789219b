//! The ST7920, from Sitronix's data sheet V4.0: graphics and text, on all three buses.
//!
//! The character ROMs are not modelled. ASCII is drawn in a stand-in font, any other character as a
//! box, and the report says so. Characters from CGRAM are exact. Blinking is not shown.
//!
//! Where the sheet is silent, the model takes it that:
//!
//! - text and graphics combine by exclusive or, and display off hides both;
//! - data goes to the RAM that was addressed last, whichever set is selected, and a lone byte is stored;
//! - a function set that selects the basic set leaves the graphics as they are;
//! - display control works in the extended set too, as Marlin's start-up needs;
//! - any other instruction drops half a graphics address;
//! - clear and home undo a display shift;
//! - serial ignores the bus width.
//!
//! A byte that comes within the busy time breaks the limit. It is lost if it comes sooner than
//! U8g2 sends one, which is after 16 µs of the 72, and is otherwise taken, as most chips take it.

mod decode;
mod font;
mod learn;
mod model;
mod nibbles;
mod scan;
mod start_up;
mod state;

use glcd_core::module::Signal;
use glcd_st7920::St7920Profile;

use crate::model::{
    Connection, Controller, Model, ParallelLimits, ParallelWiring, Rng, Selects, SpiLimits,
};
use crate::{Hertz, Interface, Millivolts, Module, Oscillator, Time, Wire};

/// The sheet's times are for this clock.
const TYPICAL_CLOCK: Hertz = Hertz(540_000);
const SLOWEST_CLOCK: Hertz = Hertz(470_000);
const INSTRUCTION_TIME: Time = Time::from_us(72);

/// An ST7920. Glass of more than 32 rows is folded, with its lower half from segment 128.
///
/// [`Lcd::ram`](crate::Lcd::ram) gives the graphics RAM, as 64 rows of 32 bytes.
///
/// ```
/// use glcd_sim::family::st7920::St7920;
/// use glcd_sim::{Interface, Module, Wire};
///
/// let module = Module::new(128, 64, St7920).with_interface(Interface::ThreeWire);
/// assert_eq!(module.wires(), [Wire::Cs, Wire::Scl, Wire::Si, Wire::Rst]);
/// ```
#[derive(Clone, Copy, Debug)]
pub struct St7920;

impl Controller for St7920 {
    fn interfaces(&self) -> Vec<Interface> {
        vec![Interface::M6800, Interface::ThreeWire]
    }

    fn connection(&self, module: &Module) -> Connection {
        let ns = Time::from_ns;
        // With the supply unknown, only what is too fast at any supply counts.
        let is_low = module.vdd().is_some_and(|vdd| vdd < Millivolts(4500));
        let by_supply = |high, low| ns(if is_low { low } else { high });
        if module.interface() == Interface::ThreeWire {
            return Connection::ThreeWire(SpiLimits {
                period: by_supply(400, 600),
                high: by_supply(200, 300),
                low: by_supply(200, 300),
                data_setup: ns(40),
                data_hold: ns(40),
                select_setup: ns(60),
                select_hold: ns(60),
                ..SpiLimits::NONE
            });
        }
        let limits = ParallelLimits {
            cycle: by_supply(1200, 1800),
            write_width: by_supply(140, 160),
            read_width: by_supply(140, 320),
            address_setup: ns(10),
            address_hold: ns(20),
            data_setup: ns(40),
            data_hold: ns(20),
            access: by_supply(100, 260),
            release: ns(20),
            ..ParallelLimits::NONE
        };
        let wiring = ParallelWiring {
            register_select: Wire::Rs,
            selects: Selects::None,
        };
        Connection::M6800(limits, wiring)
    }

    fn reset_pulse(&self, _: &Module) -> Time {
        Time::from_us(10)
    }

    fn power_up(&self, module: &Module, rng: &mut Rng) -> Box<dyn Model> {
        Box::new(model::Chip::new(module, rng))
    }

    fn oscillator(&self) -> Option<(Hertz, Hertz)> {
        Some((SLOWEST_CLOCK, TYPICAL_CLOCK))
    }
}

/// Strapped for the profile's first bus, with the clock that its byte time stands for.
impl From<&St7920Profile> for Module {
    fn from(profile: &St7920Profile) -> Self {
        let facts = &profile.module;
        let cycles = u64::from(TYPICAL_CLOCK.0) * INSTRUCTION_TIME.as_ns();
        let clock = Hertz(cycles.div_ceil(profile.byte_time.0.into()) as u32);
        let mut module = Self::new(facts.width.into(), facts.height.into(), St7920)
            .with_facts(facts)
            .with_oscillator(Oscillator::At(clock));
        if let [usual, ..] = profile.interfaces {
            module = module.with_interface(*usual);
        }
        let has_reset = facts.pinout.iter().any(|pin| pin.signal == Signal::Reset);
        if !has_reset && !facts.pinout.is_empty() {
            module = module.without_reset_wire();
        }
        module
    }
}
