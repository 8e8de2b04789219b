use embedded_hal::spi::{MODE_0, MODE_1, MODE_3, SpiDevice};
use glcd_sim::Level::{High, Low};
use glcd_sim::Wire::{A0, Cs, E, Rd, Rst, Rw, Scl, Si, Wr};
use glcd_sim::{
    Hertz, Interface, Kind, Lcd, Level, Millivolts, Register, Sim, Time, Variant, Wire,
};

use crate::st7565::cog;
use crate::{broken, data, released};

fn after(lcd: &mut Lcd, ns: u64, changes: impl IntoIterator<Item = (Wire, Level)>) {
    lcd.apply(lcd.now() + Time::from_ns(ns), changes);
}

#[test]
fn the_spi_clock_limit_depends_on_the_supply() {
    for (vdd, clock, mode, clean) in [
        (3300, 20_000_000, MODE_0, true),
        (3300, 20_000_000, MODE_3, true),
        (3300, 21_000_000, MODE_0, false),
        (2700, 10_000_000, MODE_0, true),
        (2700, 11_000_000, MODE_3, false),
        (3300, 1_000_000, MODE_1, false),
    ] {
        let sim = Sim::new(cog(Variant::St7565R).with_vdd(Millivolts(vdd)));
        sim.tie(Rst, High);
        sim.tie(A0, Low);
        sim.spi_device(Hertz(clock))
            .with_mode(mode)
            .write(&[0x40 + 0x15])
            .unwrap();
        assert_eq!(
            sim.report().is_clean(),
            clean,
            "{vdd} mV, {clock} Hz, {mode:?}"
        );
        if mode != MODE_1 {
            assert_eq!(sim.lcd().register(0, Register::StartLine), Some(0x15));
        }
    }
}

fn serial() -> Lcd {
    let mut lcd = Lcd::new(cog(Variant::St7565R));
    after(
        &mut lcd,
        0,
        [(Rst, Low), (Cs, High), (Scl, Low), (Si, Low), (A0, High)],
    );
    after(&mut lcd, 1000, [(Rst, High)]);
    after(&mut lcd, 1000, [(Cs, Low)]);
    lcd
}

/// Ends on the last rising edge.
fn clock(lcd: &mut Lcd, bits: &[u8]) {
    for &bit in bits {
        after(lcd, 50, [(Scl, Low), (Si, Level::from(bit == 1))]);
        after(lcd, 50, [(Scl, High)]);
    }
}

#[test]
fn a0_counts_at_the_eighth_bit_and_cs_restarts_the_byte() {
    let mut lcd = serial();
    clock(&mut lcd, &[1, 1, 1]);
    after(&mut lcd, 50, [(Cs, High)]);
    after(&mut lcd, 50, [(Cs, Low)]);
    clock(&mut lcd, &[0, 1, 0, 0, 0, 0, 1]);
    after(&mut lcd, 0, [(A0, Low)]);
    clock(&mut lcd, &[1]);
    assert_eq!(lcd.register(0, Register::StartLine), Some(3));
    assert_eq!(broken(&lcd.report()), []);
    assert_eq!(lcd.report().count(Kind::PartialByte), 1);
}

#[test]
fn each_serial_limit_passes_at_its_value_and_breaks_a_nanosecond_under() {
    // Each case: the bits already sent, then two changes with the limit between them.
    for (bits, first, second, limit, kind) in [
        (8, None, (Si, High), 10, Kind::DataHold),
        (8, None, (A0, Low), 10, Kind::AddressHold),
        (8, None, (Cs, High), 40, Kind::SelectHold),
        (8, None, (Scl, Low), 25, Kind::ClockHigh),
        (7, Some((Si, High)), (Scl, High), 20, Kind::DataSetup),
        (7, Some((A0, Low)), (Scl, High), 20, Kind::AddressSetup),
        (7, Some((Scl, Low)), (Scl, High), 25, Kind::ClockLow),
        (0, None, (Scl, High), 20, Kind::SelectSetup),
    ] {
        for (wait, expected) in [(limit, vec![]), (limit - 1, vec![kind])] {
            let mut lcd = serial();
            clock(&mut lcd, &vec![0; bits]);
            if let Some(first) = first {
                after(
                    &mut lcd,
                    100,
                    [(Scl, Low)].into_iter().filter(|_| first.0 != Scl),
                );
                after(&mut lcd, 100, [first]);
            }
            after(&mut lcd, wait, [second]);
            assert_eq!(broken(&lcd.report()), expected, "{kind} after {wait} ns");
        }
    }
}

struct Parallel {
    lcd: Lcd,
    is_6800: bool,
}

impl Parallel {
    fn both() -> [Self; 2] {
        [Interface::I8080, Interface::M6800].map(|interface| {
            let mut lcd = Lcd::new(cog(Variant::St7565R).with_interface(interface));
            after(
                &mut lcd,
                0,
                [
                    (Rst, Low),
                    (Cs, Low),
                    (Wr, High),
                    (Rd, High),
                    (E, Low),
                    (Rw, Low),
                ],
            );
            after(&mut lcd, 1000, [(Rst, High)]);
            after(&mut lcd, 1000, []);
            Self {
                lcd,
                is_6800: interface == Interface::M6800,
            }
        })
    }

    fn strobe(&mut self, wire_8080: Wire, wait: u64, active: bool) {
        let change = if self.is_6800 {
            (E, active.into())
        } else {
            (wire_8080, (!active).into())
        };
        after(&mut self.lcd, wait, [change]);
    }

    fn write_timed(&mut self, a0: Level, byte: u8, gap: u64, width: u64) {
        after(
            &mut self.lcd,
            gap,
            data(byte).into_iter().chain([(A0, a0), (Rw, Low)]),
        );
        self.strobe(Wr, 0, true);
        self.strobe(Wr, width, false);
    }

    fn write(&mut self, a0: Level, bytes: &[u8]) {
        bytes
            .iter()
            .for_each(|&byte| self.write_timed(a0, byte, 160, 80));
    }

    fn read(&mut self, a0: Level) -> u8 {
        after(
            &mut self.lcd,
            160,
            released().into_iter().chain([(A0, a0), (Rw, High)]),
        );
        self.strobe(Rd, 0, true);
        let byte = self.lcd.output(self.lcd.now() + Time::from_ns(70));
        self.strobe(Rd, 70, false);
        byte.unwrap()
    }
}

#[test]
fn ram_reads_back_after_a_dummy_read() {
    for mut bus in Parallel::both() {
        bus.write(High, &[0x12, 0x34, 0x56]);
        bus.write(Low, &[0x10, 0x00]);
        assert_eq!([(); 3].map(|()| bus.read(High)), [0x56, 0x12, 0x34]);
        assert_eq!(broken(&bus.lcd.report()), []);
    }
}

#[test]
fn read_modify_write_advances_on_writes_and_returns_at_the_end() {
    for mut bus in Parallel::both() {
        bus.write(High, &[1, 2, 3]);
        bus.write(Low, &[0x10, 0x01, 0xE0]);
        for _ in 0..2 {
            bus.read(High);
            let old = bus.read(High);
            bus.write(High, &[old | 0x80]);
        }
        bus.write(Low, &[0xEE]);
        assert_eq!(
            [0, 1, 2].map(|column| bus.lcd.ram(0, 0, column).unwrap()),
            [1, 0x82, 0x83]
        );
        assert_eq!(bus.lcd.register(0, Register::Column), Some(1));
    }
}

#[test]
fn the_status_shows_busy_and_reset_during_a_reset() {
    for mut bus in Parallel::both() {
        assert_eq!(bus.read(Low) & 0x9F, 0x00);
        bus.write(Low, &[0xE2]);
        assert_eq!(bus.read(Low) & 0x9F, 0x90);
        after(&mut bus.lcd, 1000, []);
        assert_eq!(bus.read(Low) & 0x9F, 0x00);
    }
}

#[test]
fn parallel_timing_is_checked() {
    for (gap, width, kind) in [
        (200, 79, Kind::StrobeWidth),
        (159, 80, Kind::CycleTime),
        (79, 200, Kind::StrobeGap),
    ] {
        for mut bus in Parallel::both() {
            bus.write_timed(High, 1, gap, width);
            bus.write_timed(High, 2, gap, width);
            assert_eq!(broken(&bus.lcd.report()), [kind]);
        }
    }
}

#[test]
fn a_deselected_chip_ignores_the_strobes() {
    for mut bus in Parallel::both() {
        after(&mut bus.lcd, 0, [(Cs, High)]);
        bus.write_timed(Low, 0x45, 1, 1);
        assert_eq!(bus.lcd.register(0, Register::StartLine), Some(0));
        assert_eq!(broken(&bus.lcd.report()), []);
    }
}
