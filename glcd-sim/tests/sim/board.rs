use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal::pwm::SetDutyCycle;
use embedded_hal::spi::SpiDevice;
use embedded_hal_async::spi::SpiDevice as AsyncSpiDevice;
use glcd_core::bus::{ReadPort, WritePort};
use glcd_sim::Level::{High, Low};
use glcd_sim::hal::{Error, Strike, poll_at_most};
use glcd_sim::{Hertz, Kind, Percent, Register, Sim, Time, Variant, Wire};

use crate::broken;
use crate::ks0108::pair;
use crate::st7565::{cog, started};

fn strapped(rw: glcd_sim::Level) -> Sim {
    let sim = Sim::new(pair());
    for (wire, level) in [
        (Wire::Rst, Low),
        (Wire::Rst, High),
        (Wire::Cs1, High),
        (Wire::Cs2, Low),
        (Wire::Rs, Low),
        (Wire::Rw, rw),
    ] {
        sim.tie(wire, level);
    }
    sim
}

#[test]
fn slow_pins_hide_missing_delays_and_fast_ones_do_not() {
    let run = |gpio_time| {
        let sim = strapped(Low);
        sim.set_gpio_time(gpio_time);
        let mut bus = sim.data_pins();
        bus.write(0xFF).unwrap();
        sim.pin(Wire::E).set_high().unwrap();
        sim.pin(Wire::E).set_low().unwrap();
        bus.db0.set_low().unwrap();
        broken(&sim.report())
    };
    assert_eq!(run(Time::from_us(1)), []);
    assert_eq!(
        run(Time::ZERO),
        [Kind::DataSetup, Kind::DataHold, Kind::StrobeWidth]
    );
}

#[test]
fn open_drain_pins_read_the_chip_or_the_pull_ups() {
    let sim = strapped(High);
    let mut pins = sim.open_drain_pins();
    let mut read = || pins.read().unwrap();
    assert_eq!(read(), 0xFF);
    sim.pin(Wire::E).set_high().unwrap();
    sim.delay().delay_ns(319);
    read();
    assert_eq!(sim.report().count(Kind::ReadTooEarly), 8);
    sim.delay().delay_ns(1);
    assert_eq!(read(), 0x20);
    assert_eq!(sim.report().count(Kind::ReadTooEarly), 8);
}

#[test]
fn a_port_that_is_not_released_fights_the_chip() {
    for (release, expected) in [(true, &[][..]), (false, &[Kind::Contention])] {
        let sim = strapped(High);
        let mut port = sim.port();
        port.write(0x5A).unwrap();
        if release {
            port.release().unwrap();
        }
        sim.pin(Wire::E).set_high().unwrap();
        sim.delay().delay_ns(320);
        assert_eq!(port.read() == Ok(0x20), release);
        assert_eq!(broken(&sim.report()), expected);
    }
}

/// RST high, CS2 selected, RS low.
const RIGHT_CHIP: u8 = 0b1001_0000;
const STROBE: u8 = 0b100;

#[test]
fn the_shift_registers_latch_the_last_two_bytes() {
    let sim = Sim::new(pair());
    let mut spi = sim.spi_74hc595(Hertz(8_000_000));
    for control in [RIGHT_CHIP, RIGHT_CHIP | STROBE, RIGHT_CHIP] {
        SpiDevice::write(&mut spi, &[0xFF, 0xC0 + 17, control]).unwrap();
    }
    sim.assert_clean();
    assert_eq!(sim.lcd().register(1, Register::StartLine), Some(17));
}

#[test]
fn the_mcp23017_toggles_between_ports_in_byte_mode() {
    let sim = Sim::new(pair());
    let mut i2c = sim.i2c_mcp23017(Hertz(400_000), 0x21);
    assert_eq!(i2c.write(0x20, &[0]), Err(Error::NoAcknowledge(0x20)));

    // Sequential mode runs from OLATB round to the two direction registers.
    i2c.write(0x21, &[0x15, RIGHT_CHIP, 0x00, 0x00]).unwrap();
    i2c.write(0x21, &[0x0A, 0x20]).unwrap();
    i2c.write(0x21, &[0x12, 0xC9, RIGHT_CHIP | STROBE, 0xC9, RIGHT_CHIP])
        .unwrap();
    sim.assert_clean();
    assert_eq!(sim.lcd().register(1, Register::StartLine), Some(9));

    let mut latches = [0; 3];
    i2c.write_read(0x21, &[0x15], &mut latches).unwrap();
    assert_eq!(latches, [RIGHT_CHIP, 0xC9, RIGHT_CHIP]);
}

#[test]
fn a_failed_transfer_sends_as_much_as_its_strike_says() {
    for (strike, sent) in [
        (Strike::Before, 0),
        (Strike::AfterBytes(2), 2),
        (Strike::After, 3),
    ] {
        let sim = started(cog(Variant::St7565R));
        let (mut spi, before) = (sim.spi_device(Hertz(1_000_000)), sim.counters());
        sim.fail_operation(0, strike);
        assert_eq!(
            SpiDevice::write(&mut spi, &[0xE3; 3]),
            Err(Error::Injected(0))
        );
        assert_eq!((sim.counters() - before).commands, sent);
        assert_eq!(SpiDevice::write(&mut spi, &[0xE3]), Ok(()));
    }
}

#[test]
fn an_async_transfer_can_be_dropped_after_any_byte() {
    for polls in 1..=5 {
        let sim = started(cog(Variant::St7565R));
        let (mut spi, before) = (sim.spi_device(Hertz(1_000_000)), sim.counters());
        let finished = poll_at_most(polls, AsyncSpiDevice::write(&mut spi, &[0xE3; 3]));
        assert_eq!(finished.is_some(), polls == 5);
        assert_eq!(
            (sim.counters() - before).commands,
            (polls as u64 - 1).min(3)
        );
    }
}

#[test]
fn a_dropped_transfer_leaves_the_chip_selected_unless_told_otherwise() {
    for (release, overheard) in [(false, 1), (true, 0)] {
        let sim = started(cog(Variant::St7565R));
        let spi = sim.spi_device(Hertz(1_000_000));
        let mut spi = if release { spi.released_on_drop() } else { spi };
        poll_at_most(2, AsyncSpiDevice::write(&mut spi, &[0xE3; 3]));
        let before = sim.counters();
        embedded_hal::spi::SpiBus::write(&mut sim.spi_bus(Hertz(1_000_000)), &[0xE3]).unwrap();
        assert_eq!((sim.counters() - before).commands, overheard);
    }
}

#[test]
fn the_backlight_follows_its_pin_or_duty() {
    let sim = Sim::new(pair());
    let mut backlight = sim.backlight();
    assert_eq!(sim.lcd().backlight(), Percent(0));
    backlight.set_duty_cycle_percent(25).unwrap();
    assert_eq!(sim.lcd().backlight(), Percent(25));
    backlight.set_high().unwrap();
    assert_eq!(sim.lcd().backlight(), Percent(100));
}
