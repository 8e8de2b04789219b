//! A board whose gates let one 6800 bus reach a module of any parallel kind.

use std::ops::Range;

use glcd_core::bus::Probe;
use glcd_core::driver::{Area, Block, Commands, Controller, Pointer, Protocol, Steps};
use glcd_core::{Capabilities, Changes, Geometry, Settings};

use crate::{Interface, Millivolts, Sim};

/// A controller whose `interface` is reached through the gates, and so looks like a 6800 bus.
struct BehindGates {
    controller: &'static dyn Controller,
    interface: Interface,
}

impl Sim {
    /// Fits the gates. A driver chosen at run time needs a `'static` controller, so a few bytes leak.
    pub(crate) fn behind_gates(
        &self,
        controller: &'static dyn Controller,
        interface: Interface,
    ) -> &'static dyn Controller {
        self.lcd().is_behind_gates = true;
        Box::leak(Box::new(BehindGates {
            controller,
            interface,
        }))
    }
}

macro_rules! forward {
    ($(fn $name:ident($($argument:ident: $type:ty),*) $(-> $answer:ty)?;)*) => {$(
        fn $name(&self, $($argument: $type),*) $(-> $answer)? {
            self.controller.$name($($argument),*)
        }
    )*};
}

#[warn(
    clippy::missing_trait_methods,
    reason = "a default would hide the family's own"
)]
impl Controller for BehindGates {
    fn offers(&self, interface: Interface) -> bool {
        interface == Interface::M6800 && self.controller.offers(self.interface)
    }

    fn protocol(&self, _: Interface) -> Protocol {
        self.controller.protocol(self.interface)
    }

    forward! {
        fn geometry() -> Geometry;
        fn capabilities() -> Capabilities;
        fn lcd_voltage(contrast: u8) -> Option<Millivolts>;
        fn area(chip: u8) -> Area;
        fn start(settings: &Settings, steps: &mut dyn Steps);
        fn configure(settings: &Settings, previous: Option<&Settings>, steps: &mut dyn Steps);
        fn power_off(steps: &mut dyn Steps);
        fn resynchronise(steps: &mut dyn Steps);
        fn sleep_again(steps: &mut dyn Steps);
        fn extra_commands() -> &[u8];
        fn first_column(mirrored: bool) -> u8;
        fn address(from: Pointer, to: Pointer) -> Commands;
        fn address_row(from: Pointer, to: Pointer) -> Commands;
        fn advance(at: Pointer, count: usize) -> Pointer;
        fn pointer_after_start() -> Pointer;
        fn next_block(progress: &mut [u8; 8], changes: &mut dyn Changes<'_>) -> Option<Block>;
        fn send_block(from: Pointer, block: &Block, steps: &mut dyn Steps);
        fn icon_columns() -> u8;
        fn has_icons() -> bool;
        fn icons(columns: Range<u8>, mirrored: bool, steps: &mut dyn Steps);
        fn before_probe(steps: &mut dyn Steps);
        fn probe(chip: u8) -> Option<Probe>;
    }
}
