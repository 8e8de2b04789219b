//! Which line carries which signal. A line's number is that of its GPIO on the bridge.

use glcd_core::bus::Interface;

pub const DATA: [u8; 8] = [0, 1, 2, 3, 4, 5, 6, 7];
pub const RS: u8 = 8;
/// /WR on an 8080 bus.
pub const RW: u8 = 9;
/// /RD on an 8080 bus, or E1.
pub const E: u8 = 10;
/// The first is also E2.
pub const SELECTS: [u8; 4] = [11, 12, 13, 14];
pub const RESET: u8 = 15;
pub const SPI_SELECT: u8 = 17;
pub const SPI_CLOCK: u8 = 18;
pub const SPI_DATA: u8 = 19;
pub const SERIAL_A0: u8 = 20;
pub const SERIAL_RESET: u8 = 21;
pub const SDA: u8 = 26;
pub const SCL: u8 = 27;

/// Every bus that a link can make, in the order in which they are offered.
pub const BUSES: [Interface; 7] = {
    use Interface::*;
    [Spi, I2c, M6800, I8080, ThreeWire, TwinEnable, NineBit]
};

/// The names of each single line, in the options of a Linux link and among the simulator's wires.
#[rustfmt::skip]
pub const NAMES: [(u8, &[&str]); 18] = [
    (0, &["db0", "d0"]), (1, &["db1", "d1"]), (2, &["db2", "d2"]), (3, &["db3", "d3"]),
    (4, &["db4", "d4"]), (5, &["db5", "d5"]), (6, &["db6", "d6"]), (7, &["db7", "d7"]),
    (RS, &["rs", "a0", "dc"]),
    (RW, &["rw", "wr"]),
    (E, &["e", "rd", "e1"]),
    (SELECTS[0], &["cs1", "cs", "e2"]), (SELECTS[1], &["cs2"]), (SELECTS[2], &["cs3"]), (SELECTS[3], &["cs4"]),
    (RESET, &["reset", "rst"]),
    (SERIAL_A0, &["a0", "rs", "dc"]),
    (SERIAL_RESET, &["reset", "rst"]),
];

pub fn is_parallel(bus: Interface) -> bool {
    matches!(
        bus,
        Interface::M6800 | Interface::I8080 | Interface::TwinEnable
    )
}

pub fn reset_line(bus: Interface) -> u8 {
    if is_parallel(bus) {
        RESET
    } else {
        SERIAL_RESET
    }
}

/// One of a bus's wires.
pub struct Signal {
    pub line: u8,
    /// As modules print it.
    pub label: String,
    /// Its name in the options of a Linux link, where the bus cannot do without it.
    pub required_as: Option<String>,
}

/// The wires of a bus to a module that has so many chip selects.
pub fn signals(bus: Interface, selects: u8, reads: bool) -> Vec<Signal> {
    let mut all = Vec::new();
    let mut add = |line, label: &str, required_as: Option<&str>| {
        all.push(Signal {
            line,
            label: label.into(),
            required_as: required_as.map(Into::into),
        });
    };
    if is_parallel(bus) {
        for line in DATA {
            add(line, &format!("DB{line}"), Some(&format!("db{line}")));
        }
        add(RS, "RS (D/I, A0, C/D)", Some("rs"));
    }
    match bus {
        Interface::M6800 => {
            add(RW, "R/W", reads.then_some("rw"));
            add(E, "E", Some("e"));
            for (line, number) in SELECTS.into_iter().zip(1..=selects.max(1)) {
                let name = format!("cs{number}");
                add(
                    line,
                    &name.to_uppercase(),
                    (number <= selects).then_some(&name),
                );
            }
        }
        Interface::TwinEnable => {
            add(RW, "R/W", reads.then_some("rw"));
            add(E, "E1", Some("e1"));
            add(SELECTS[0], "E2", Some("e2"));
        }
        Interface::I8080 => {
            add(RW, "/WR", Some("wr"));
            add(E, "/RD", reads.then_some("rd"));
            add(SELECTS[0], "/CS (/CE)", None);
        }
        Interface::I2c => {
            add(SDA, "SDA", None);
            add(SCL, "SCL", None);
        }
        Interface::ThreeWire => {
            add(SPI_SELECT, "CS (RS)", None);
            add(SPI_CLOCK, "SCLK (E)", None);
            add(SPI_DATA, "SID (R/W)", None);
        }
        _ => {
            add(SPI_SELECT, "/CS (CE)", None);
            add(SPI_CLOCK, "SCL (CLK, D0)", None);
            add(SPI_DATA, "SI (DIN, SDA, D1)", None);
            if bus == Interface::Spi {
                add(SERIAL_A0, "A0 (D/C, RS)", Some("a0"));
            }
        }
    }
    add(reset_line(bus), "/RST, if it has one", None);
    all
}
