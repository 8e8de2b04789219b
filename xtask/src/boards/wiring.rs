//! Each board's wiring, as its README's table gives it.

use glcd::bus::Interface;
use glcd::profiles::Entry;
use glcd_sim::Wire::{self, *};

use crate::machine::atmega::{self, Port};
use crate::machine::stm32f103::{self, PORT_A, PORT_B};
use crate::outside::{linux, pins};

pub const PICO_BACKLIGHT: u32 = 16;
/// The oven's encoder and its switch: GP2 to GP4.
pub const PICO_KNOB: u64 = 0b11100;
pub const PICO_PROBE: u32 = 22;
pub const PICO_LED: u32 = 25;

pub fn raspberry_pi() -> Vec<pins::Connection> {
    vec![(Cs, linux::CE0), (A0, 6), (Rst, 5)]
}

/// Both Pico examples. R/W is on GP9 only where the bus is read.
pub fn pico(module: Entry, reads: bool) -> Vec<pins::Connection> {
    match module.usual_interface() {
        Interface::M6800 => pico_parallel(reads),
        _ => vec![(Cs, 17), (A0, 20), (Rst, 21)],
    }
}

fn pico_parallel(reads: bool) -> Vec<pins::Connection> {
    let control = [Rs, Rw, E, Cs1, Cs2, Cs3, Cs4, Rst];
    let wires = Wire::DATA.into_iter().chain(control);
    wires
        .zip(0..)
        .filter(|&(wire, _)| reads || wire != Rw)
        .collect()
}

pub fn stm32f103(module: Entry) -> Vec<stm32f103::Connection> {
    if module.usual_interface() == Interface::Spi {
        return vec![(Cs, PORT_A, 4), (A0, PORT_B, 0), (Rst, PORT_B, 1)];
    }
    let port_b = [Rs, E, Rst].into_iter().chain(Wire::DATA).zip(5..);
    let port_a = Wire::SELECTS.into_iter().zip(0..);
    port_b
        .map(|(wire, pin)| (wire, PORT_B, pin))
        .chain(port_a.map(|(wire, pin)| (wire, PORT_A, pin)))
        .collect()
}

pub fn uno() -> Vec<atmega::Connection> {
    atmega::in_order(Port::D, Wire::DATA)
        .chain(atmega::in_order(Port::B, [Rs, E, Cs1, Cs2, Rst]))
        .collect()
}
