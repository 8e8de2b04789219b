//! The ST7920's model, driven with the data sheet's bytes.

use glcd::bus::{Bus, Register, Select, Strobe};
use glcd::st7920::St7920Spec;
use glcd::units::Nanoseconds;
use glcd_rig::{dots_on, finding_names, meanings};
use glcd_sim::family::st7920::St7920;
use glcd_sim::{Glass, Interface, Kind, Module, Oscillator, Sim};

const STROBE: Strobe = St7920Spec::PARALLEL_TIMING.strobe().unwrap();

fn module() -> Module {
    Module::new(128, 64, St7920).with_oscillator(Oscillator::Typical)
}

struct Host<B> {
    sim: Sim,
    bus: B,
}

/// On the parallel bus, just out of reset.
fn reset() -> Host<impl Bus> {
    let sim = Sim::new(module());
    Host::new(sim.readable_parallel(), sim)
}

/// In the basic set, with the display on and the text clear.
fn started() -> Host<impl Bus> {
    let mut host = reset();
    host.commands(&[0x30, 0x30, 0x08]);
    host.clear();
    host.commands(&[0x06, 0x0c]);
    host
}

impl<B: Bus> Host<B> {
    fn new(bus: B, sim: Sim) -> Self {
        let mut host = Self { sim, bus };
        host.bus.open(Select(0), STROBE).unwrap();
        for held in [true, false] {
            host.bus.set_reset(held).unwrap();
            host.wait_us(21_000);
        }
        host
    }

    fn wait_us(&mut self, time: u32) {
        self.bus.wait(Nanoseconds(1000 * time)).unwrap();
    }

    fn send(&mut self, register: Register, bytes: &[u8], wait_us: u32) {
        for &byte in bytes {
            self.bus
                .write(Select(0), register, &[byte], STROBE)
                .unwrap();
            self.wait_us(wait_us);
        }
    }

    fn commands(&mut self, bytes: &[u8]) {
        self.send(Register::Command, bytes, 100);
    }

    fn data(&mut self, bytes: &[u8]) {
        self.send(Register::Data, bytes, 100);
    }

    fn clear(&mut self) {
        self.send(Register::Command, &[0x01], 10_000);
    }

    fn in_nibbles(&mut self, register: Register, bytes: &[u8], wait_us: u32) {
        for &byte in bytes {
            self.send(register, &[byte | 0x0f], 0);
            self.send(register, &[byte << 4 | 0x0f], wait_us);
        }
    }

    fn read(&mut self, register: Register) -> u8 {
        self.bus.read(Select(0), register, STROBE).unwrap().unwrap()
    }

    /// Clears all of the graphics RAM, and shows it.
    fn show_graphics(&mut self) {
        self.commands(&[0x34]);
        for row in 0x80..0xc0 {
            self.commands(&[row, 0x80]);
            self.data(&[0; 32]);
        }
        self.commands(&[0x36]);
    }

    /// Makes character 0002 a single dot, at the top left of its cell.
    fn define_dot(&mut self) {
        self.commands(&[0x50]);
        self.data(&[0x80]);
        self.data(&[0; 31]);
    }
}

#[test]
fn graphics_fold_wrap_within_the_row_and_scroll() {
    let mut host = started();
    host.show_graphics();
    host.commands(&[0x83, 0x8f]);
    host.data(&[0x00, 0x01, 0x80, 0x00]);
    assert_eq!(dots_on(&host.sim), [(0, 3), (127, 35)]);

    // Data follows the address, even in the basic set.
    host.commands(&[0x80 + 33, 0x81, 0x30]);
    host.data(&[0x40, 0x00]);
    host.commands(&[0x36, 0x03, 0x42]);
    assert_eq!(dots_on(&host.sim), [(0, 1), (17, 31), (127, 33)]);
    assert!(finding_names(&host.sim).is_empty(), "{}", host.sim.report());
}

#[test]
fn text_lines_fold_and_own_characters_are_exact() {
    let mut host = started();
    host.define_dot();
    for address in [0x81, 0x92, 0x8b, 0x9c] {
        host.commands(&[address]);
        host.data(&[0x00, 0x02]);
    }
    assert_eq!(dots_on(&host.sim), [(16, 0), (32, 16), (48, 32), (64, 48)]);
    assert!(finding_names(&host.sim).is_empty(), "{}", host.sim.report());

    host.commands(&[0x18]);
    assert_eq!(dots_on(&host.sim), [(0, 0), (16, 16), (32, 32), (48, 48)]);
    host.commands(&[0x02]);
    assert_eq!(dots_on(&host.sim)[0], (16, 0));

    // Where both layers have a dot, it is off.
    host.show_graphics();
    host.commands(&[0x80, 0x81]);
    host.data(&[0xc0, 0x00]);
    assert_eq!(dots_on(&host.sim)[..2], [(17, 0), (32, 16)]);
}

#[test]
fn counting_down_the_cursor_and_a_reversed_line() {
    let mut host = started();
    host.define_dot();
    host.commands(&[0x04, 0x83]);
    host.data(&[0x00, 0x02, 0x00, 0x02]);
    assert_eq!(dots_on(&host.sim), [(32, 0), (48, 0)]);

    host.clear();
    host.commands(&[0x0e, 0x14]);
    assert_eq!(
        dots_on(&host.sim),
        Vec::from_iter((16..32).map(|x| (x, 15)))
    );

    host.commands(&[0x0c, 0x34, 0x05]);
    host.sim
        .assert_shows(&Glass::from_fn(128, 64, |_, y| y / 16 % 2 == 1));
    host.commands(&[0x05]);
    assert!(host.sim.glass().is_blank());
}

#[test]
fn rom_characters_are_stand_ins_and_the_report_says_so() {
    let mut host = started();
    host.data(b" L\xb0\xa1");
    let glass = host.sim.glass();
    let rows = (0..16).filter(|&y| (8..16).any(|x| glass.dot(x, y)));
    assert!(rows.count() > 7 && glass.crop(0, 0, 8, 16).is_blank());
    assert!(glass.dot(17, 1) && glass.dot(30, 14) && !glass.dot(24, 8));
    assert_eq!(finding_names(&host.sim), ["text in a stand-in font"]);
}

#[test]
fn the_4_bit_bus_starts_as_the_sheet_says_or_as_an_hd44780_does() {
    let by_the_sheet = |host: &mut Host<_>| host.in_nibbles(Register::Command, &[0x20, 0x20], 100);
    let as_hd44780 = |host: &mut Host<_>| {
        host.commands(&[0x30, 0x30, 0x30, 0x20]);
        host.in_nibbles(Register::Command, &[0x28], 100);
    };
    for start in [&by_the_sheet as &dyn Fn(&mut _), &as_hd44780] {
        let mut host = reset();
        start(&mut host);
        host.in_nibbles(Register::Command, &[0x01], 10_000);
        host.in_nibbles(Register::Command, &[0x0c, 0x06, 0x40], 100);
        host.in_nibbles(Register::Data, &[0x12; 32], 100);
        host.in_nibbles(Register::Command, &[0x94], 100);
        host.in_nibbles(Register::Data, &[0, 0], 100);
        assert_eq!(
            dots_on(&host.sim)[..4],
            [(67, 16), (70, 16), (75, 16), (78, 16)]
        );

        let status = [(); 2].map(|()| host.read(Register::Command) >> 4);
        assert_eq!(status, [1, 5]);
        assert!(finding_names(&host.sim).is_empty(), "{}", host.sim.report());
    }
}

#[test]
fn status_has_the_busy_flag_and_ram_is_read_after_a_dummy() {
    let mut host = started();
    host.send(Register::Command, &[0x93], 60);
    assert_eq!(host.read(Register::Command), 0x93);
    host.wait_us(12);
    assert_eq!(host.read(Register::Command), 0x13);

    host.commands(&[0x34, 0x85, 0x82]);
    host.data(&[1, 2, 3, 4]);
    host.commands(&[0x85, 0x82]);
    let bytes = [(); 5].map(|()| {
        let byte = host.read(Register::Data);
        host.wait_us(72);
        byte
    });
    assert_eq!(bytes[1..], [1, 2, 3, 4]);
    host.sim.assert_clean();
}

#[test]
fn an_early_byte_breaks_the_limit_and_a_very_early_one_is_lost() {
    for (wait_us, finding, stored) in [
        (71, None, 0xff),
        (16, Some("write within the busy time"), 0xff),
        (10, Some("write while busy"), 0),
    ] {
        let mut host = started();
        host.show_graphics();
        host.commands(&[0x80, 0x80]);
        host.send(Register::Data, &[0xff, 0xff], wait_us);
        assert_eq!(finding_names(&host.sim), Vec::from_iter(finding));
        assert_eq!(host.sim.report().is_clean(), finding.is_none());
        assert_eq!(host.sim.lcd().ram(0, 0, 1), Some(stored));
    }

    // A burst is lost until the chip is ready, not only for the first 16 µs.
    let mut host = started();
    host.send(Register::Data, b"      ", 10);
    assert_eq!(host.sim.report().count(Kind::WriteWhileBusy), 5);

    let mut host = started();
    host.send(Register::Command, &[0x01, 0x0c], 1500);
    assert_eq!(host.sim.report().count(Kind::WriteWhileBusy), 1);
}

#[test]
fn a_start_up_that_strays_from_the_sheet_draws_only_warnings() {
    let sim = Sim::new(module().with_interface(Interface::ThreeWire));
    let mut host = Host::new(sim.three_wire(), sim);
    // Serial ignores the bit that asks for the 4-bit bus.
    host.commands(&[0x28, 0x08]);
    host.send(Register::Command, &[0x01], 2000);
    host.commands(&[0x2e, 0x0c, 0x80, 0x80]);
    host.data(&[0xff, 0xff]);
    assert!(host.sim.glass().dot(15, 0));
    host.sim.assert_clean();
    assert_eq!(
        finding_names(&host.sim),
        [
            "junk was visible",
            "display control in the extended set",
            "function set changes two things",
            "one function set at start-up",
            "start-up wait",
        ]
    );
}

#[test]
fn any_instruction_ends_standby_and_each_is_decoded() {
    let mut host = started();
    assert_eq!(finding_names(&host.sim), ["graphics off"]);
    let said = meanings(&host.sim.clone(), || {
        host.commands(&[0x34, 0x41, 0x03, 0x41, 0x10, 0x85, 0x89]);
        host.data(&[0, 0]);
        host.commands(&[0x01]);
    });
    assert_eq!(
        said,
        [
            "8-bit, extended set, graphics off",
            "icon address, unused",
            "select scrolling",
            "scroll 1",
            "unknown",
            "row 5",
            "word 9",
            "row 5, word 9, high byte",
            "row 5, word 9, low byte",
            "standby",
        ]
    );
    assert!(host.sim.lcd().is_asleep());
    host.commands(&[0x02]);
    assert!(!host.sim.lcd().is_asleep());
}
