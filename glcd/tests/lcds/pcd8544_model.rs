//! The PCD8544's model, driven with the data sheet's bytes.

use embedded_hal::delay::DelayNs;
use glcd::bus::{Bus, Register, Select, Spi, Strobe};
use glcd::units::Nanoseconds;
use glcd_rig::{dots_on, finding_names, meanings};
use glcd_sim::family::pcd8544::Pcd8544;
use glcd_sim::{Glass, Hertz, Kind, Module, SerialBus, Sim};

struct Host {
    sim: Sim,
    bus: SerialBus,
}

impl Host {
    fn at(clock: Hertz, reset_after_ms: u32) -> Self {
        let sim = Sim::new(Module::new(84, 48, Pcd8544::new()));
        let mut bus = Spi::new(sim.spi_device(clock), sim.spi_pins(), sim.delay());
        sim.delay().delay_ms(reset_after_ms);
        for held in [true, false] {
            bus.set_reset(held).unwrap();
            bus.wait(Nanoseconds(100)).unwrap();
        }
        Self { sim, bus }
    }

    /// Reset, with RAM cleared.
    fn new() -> Self {
        let mut host = Self::at(Hertz(4_000_000), 0);
        host.data(&[0; 504]);
        host
    }

    fn commands(&mut self, bytes: &[u8]) {
        (self
            .bus
            .write(Select(0), Register::Command, bytes, Strobe::NONE))
        .unwrap();
    }

    fn data(&mut self, bytes: &[u8]) {
        (self
            .bus
            .write(Select(0), Register::Data, bytes, Strobe::NONE))
        .unwrap();
    }
}

#[test]
fn the_sheets_programming_example_writes_ph() {
    let mut host = Host::new();
    host.commands(&[0x21, 0x90, 0x20, 0x0c]);
    host.data(&[0x1f, 0x05, 0x07, 0x00, 0x1f, 0x04, 0x1f]);
    let letters = "
        ###.#.#
        #.#.#.#
        ###.###
        #...#.#
        #...#.#";
    assert_eq!(host.sim.glass().crop(0, 0, 7, 5), Glass::from_art(letters));

    host.commands(&[0x0d, 0x80]);
    host.data(&[0]);
    assert!(host.sim.glass().dot(0, 0) && !host.sim.glass().dot(1, 0));
    host.sim.assert_clean();
}

#[test]
fn both_orders_of_counting_wrap_round_ram() {
    let mut host = Host::new();
    host.commands(&[0x21, 0xc0, 0x20, 0x0c, 0x45, 0xd3]);
    host.data(&[1, 1]);
    assert_eq!(dots_on(&host.sim), [(0, 0), (83, 40)]);

    host.commands(&[0x22, 0x44, 0x8a]);
    host.data(&[2, 2, 2]);
    assert_eq!(
        dots_on(&host.sim),
        [(0, 0), (11, 1), (10, 33), (83, 40), (10, 41)]
    );
}

#[test]
fn a_byte_means_one_thing_in_each_set() {
    let mut host = Host::new();
    let said = meanings(&host.sim.clone(), || {
        host.commands(&[0x21, 0xb0, 0x06, 0x14, 0x0c, 0x20, 0xb0, 0x06, 0x09, 0x43]);
    });
    assert_eq!(
        said,
        [
            "active, horizontal addressing, extended set",
            "Vop 48",
            "temperature coefficient 2",
            "bias 1/7",
            "reserved",
            "active, horizontal addressing, basic set",
            "column 48",
            "reserved",
            "all points on",
            "page 3",
        ]
    );
    assert_eq!(host.sim.report().count(Kind::UnknownCommand), 2);
}

#[test]
fn a_blank_glass_is_explained() {
    let mut host = Host::new();
    assert_eq!(finding_names(&host.sim), ["asleep"]);
    host.commands(&[0x20]);
    assert_eq!(
        finding_names(&host.sim),
        ["display off", "no drive voltage"]
    );
    host.commands(&[0x09]);
    assert!(host.sim.glass().is_blank());
}

#[test]
fn the_sheets_limits_are_reported() {
    let mut host = Host::new();
    host.commands(&[0x21, 0x80 + 90]);
    assert!(host.sim.report().is_clean());
    host.commands(&[0x80 + 91]);
    assert_eq!(host.sim.report().count(Kind::V0OverLimit), 1);

    host.commands(&[0x20, 0x46, 0x80]);
    host.data(&[1]);
    assert_eq!(host.sim.report().count(Kind::AddressOutOfRange), 1);

    let mut hasty = Host::at(Hertz(4_200_000), 31);
    hasty.commands(&[0x21, 0xc0, 0x20, 0x0c]);
    for kind in ["SPI clock period", "late reset", "junk was visible"] {
        assert!(finding_names(&hasty.sim).contains(&kind), "{kind}");
    }
}
