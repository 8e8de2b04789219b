//! The firmware that shows the test picture on a module.

use glcd_core::bus::Interface;

use super::rust;
use crate::Described;

const DATA_PINS: &str = "let data = DataPins { db0, db1, db2, db3, db4, db5, db6, db7 };";
const PARALLEL: &str = "Parallel::write_only(pins, delay)";

/// Statements whose free names are the HAL's pins, bus and delay.
pub fn statements(profile: &Described) -> String {
    let entry = profile.entry();
    let name = rust::constant_name(entry.name());
    let (definition, reference) = if profile.is_built_in() {
        (String::new(), format!("&profiles::{name}"))
    } else {
        (profile.to_rust() + "\n", format!("&{name}"))
    };
    let (wiring, bus) = wiring(
        entry.usual_interface(),
        profile.description().select_lines(),
        entry
            .controller()
            .protocol(entry.usual_interface())
            .ready_flags
            != 0,
    );
    let driver = rust::fill(
        profile.family.rust_driver,
        &[("profile", reference), ("bus", bus.into())],
    );
    let (columns, pages) = (entry.module().width, entry.module().height.div_ceil(8));
    format!(
        "{definition}use glcd::prelude::*;\n\
         {wiring}\n\
         let lcd = {driver};\n\
         let mut screen = Screen::new(lcd, FullFrame::<{columns}, {pages}>::new());\n\
         screen.init()?;\n\
         glcd::TestPicture.draw(&mut screen)?;\n\
         screen.flush()?;\n"
    )
}

/// The lines that lead up to a bus, and the expression for it.
fn wiring(interface: Interface, select_lines: u8, must_poll: bool) -> (String, &'static str) {
    let serial = |types, bus| (format!("use glcd::bus::{types};\n\n{bus};"), "bus");
    match interface {
        Interface::Spi => serial(
            "{Spi, SpiPins}",
            "let bus = Spi::new(spi_device, SpiPins { a0, reset }, delay)",
        ),
        Interface::I2c => serial("I2cBus", "let bus = I2cBus::new(i2c, delay)"),
        Interface::ThreeWire => serial(
            "ThreeWire",
            "// The select is active high: give the SPI device its pin as glcd::bus::ActiveHigh(cs).\n\
             let bus = ThreeWire::new(spi_device, delay)",
        ),
        Interface::NineBit => serial(
            "NineBitSpi",
            "let bus = NineBitSpi::new(spi_device, delay).with_reset(reset)",
        ),
        Interface::TwinEnable => {
            let lines = format!(
                "use glcd::bus::{{DataPins, Parallel, TwinEnablePins}};\n\n{DATA_PINS}\n\
                 let pins = TwinEnablePins {{ data, a0, rw, e1, e2, reset }};"
            );
            (lines, PARALLEL)
        }
        Interface::M6800 => (m6800(select_lines), PARALLEL),
        Interface::I8080 if must_poll => {
            let lines = "use glcd::bus::{DataPins, I8080Pins, OpenDrain, Parallel};\n\n\
                 // The chip must be polled, so the data lines are open-drain pins with pull-ups.\n\
                 let data = OpenDrain(DataPins { db0, db1, db2, db3, db4, db5, db6, db7 });\n\
                 let pins = I8080Pins { data, a0, wr, rd, cs, reset };";
            (lines.into(), "Parallel::read_write(pins, delay)")
        }
        Interface::I8080 => {
            let lines = format!(
                "use glcd::bus::{{DataPins, I8080Pins, Parallel}};\n\n{DATA_PINS}\n\
                 let pins = I8080Pins {{ data, a0, wr, rd, cs, reset }};"
            );
            (lines, PARALLEL)
        }
        newer => (format!("\n// `bus` is your {newer} bus."), "bus"),
    }
}

fn m6800(select_lines: u8) -> String {
    let select = |line| {
        format!(
            "cs{line}{}",
            if line <= select_lines { "" } else { ": Absent" }
        )
    };
    let selects = [1, 2, 3, 4].map(select).join(", ");
    let absent = if select_lines < 4 { "Absent, " } else { "" };
    format!(
        "use glcd::bus::{{{absent}DataPins, M6800Pins, Parallel}};\n\n{DATA_PINS}\n\
         let pins = M6800Pins {{ data, rs, rw, e, {selects}, reset }};"
    )
}
