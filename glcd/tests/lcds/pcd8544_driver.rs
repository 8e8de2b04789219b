//! The PCD8544's driver.

use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::digital::{Mock as PinMock, State, Transaction as Level};
use embedded_hal_mock::eh1::spi::{Mock as SpiMock, Transaction};
use glcd::bus::{Spi, SpiPins};
use glcd::module::Bias;
use glcd::pcd8544::{Pcd8544, TemperatureCoefficient::*};
use glcd::prelude::*;
use glcd::profiles::PCD8544_84X48;
use glcd::{Error, Quantity};
use glcd_rig::{Shape, copy, dots_on, finding_names, written};
use glcd_sim::Cycle::{Command, Write};
use glcd_sim::family::pcd8544::Pcd8544 as Chip;
use glcd_sim::{Millivolts, Module, Register, SerialBus, Sim};

use crate::render;

/// The module is stated here, not taken from the profile.
fn started<B: Buffer>(buffer: B) -> (Sim, Screen<Pcd8544<SerialBus>, B>) {
    let sim = Sim::new(Module::new(84, 48, Chip::new()));
    let mut screen = Screen::new(Pcd8544::new(&PCD8544_84X48, sim.spi()), buffer);
    screen.init().unwrap();
    (sim, screen)
}

#[test]
fn the_exact_bytes_of_start_up_a_dot_and_each_setting() {
    let command = |bytes: &[u8]| (State::Low, bytes.to_vec());
    let mut writes = vec![
        command(&[0x21, 0xc0, 0x06, 0x13, 0x20]),
        command(&[0x08]),
        command(&[0x40, 0x80]),
    ];
    writes.extend(
        [0; 504]
            .chunks(32)
            .map(|zeros| (State::High, zeros.to_vec())),
    );
    writes.extend([
        command(&[0x0c]),
        // The dot.
        command(&[0x45, 0xd3]),
        (State::High, vec![0x80]),
        // Contrast, sleep and waking.
        command(&[0x21, 0xb2, 0x20]),
        command(&[0x24]),
        command(&[0x08]),
        command(&[0x20]),
        command(&[0x0c]),
    ]);
    let transfers = writes.iter().flat_map(|(_, bytes)| {
        [
            Transaction::transaction_start(),
            Transaction::write_vec(bytes.clone()),
            Transaction::transaction_end(),
        ]
    });
    let levels = [State::Low]
        .into_iter()
        .chain(writes.iter().map(|&(level, _)| level));
    let mut spi = SpiMock::new(&transfers.collect::<Vec<_>>());
    let mut a0 = PinMock::new(&levels.map(Level::set).collect::<Vec<_>>());
    let mut reset = PinMock::new(&[Level::set(State::Low), Level::set(State::High)]);

    let pins = SpiPins {
        a0: a0.clone(),
        reset: reset.clone(),
    };
    let lcd = Pcd8544::new(&PCD8544_84X48, Spi::new(spi.clone(), pins, NoopDelay));
    let mut screen = Screen::new(lcd, FullFrame::<84, 6>::new());
    screen.init().unwrap();
    let Ok(()) = Pixel(Point::new(83, 47), BinaryColor::On).draw(&mut screen);
    screen.flush().unwrap();
    screen.set_contrast(50).unwrap();
    screen.sleep().unwrap();
    screen.wake().unwrap();

    spi.done();
    a0.done();
    reset.done();
}

#[test]
fn a_frame_takes_at_most_506_bytes_with_every_buffer() {
    fn check<B: Buffer>(buffer: impl Fn() -> B) {
        let picture = Shape::Dots(1).upright(84, 48);
        for is_async in [false, true] {
            let (sim, mut screen) = started(buffer());
            // This leaves the pointer in the middle of RAM.
            let dot = Pixel(Point::new(9, 9), BinaryColor::On);
            screen.render(|canvas| dot.draw(canvas)).unwrap();
            let bytes = written(&sim, || render(&mut screen, &picture, is_async));
            assert!(bytes.len() <= 506, "{} bytes", bytes.len());
            sim.assert_shows(&picture);
            sim.assert_clean();
        }
    }
    check(FullFrame::<84, 6>::new);
    check(ExactFrame::<84, 6>::new);
    check(PageFrame::<84>::new);
}

#[test]
fn only_the_part_of_the_address_that_changes_is_sent() {
    let (sim, mut screen) = started(FullFrame::<84, 6>::new());
    for (x, y) in [(5, 0), (7, 0), (8, 16), (83, 16), (0, 24)] {
        let Ok(()) = Pixel(Point::new(x, y), BinaryColor::On).draw(&mut screen);
    }
    assert_eq!(
        written(&sim, || screen.flush().unwrap()),
        [
            [Command(0x85), Write(1), Write(0), Write(1)].as_slice(),
            &[Command(0x42), Write(1)],
            &[Command(0xd3), Write(1), Write(1)],
        ]
        .concat()
    );
}

#[test]
fn the_highest_contrast_is_the_last_that_is_safe_in_the_cold() {
    const TOO_COLD: &str = "VLCD over the limit when cold";
    for (coefficient, max) in [(Tc0, 89), (Tc1, 83), (Tc2, 76), (Tc3, 70)] {
        let spec = PCD8544_84X48.with_temperature_coefficient(coefficient);
        let sim = Sim::new(Module::new(84, 48, Chip::new()));
        let lcd = Pcd8544::new(&spec.checked(), sim.spi());
        let mut screen = Screen::new(lcd, PageFrame::<84>::new());
        screen.init().unwrap();
        screen.set_contrast(max).unwrap();
        assert!(finding_names(&sim).is_empty(), "{}", sim.report());
        assert!(matches!(
            screen.set_contrast(max + 1),
            Err(Error::OutOfRange {
                quantity: Quantity::Contrast,
                ..
            })
        ));

        let lcd = screen.display_mut();
        lcd.send_commands(&[0x21, 0x80 + max + 1, 0x20]).unwrap();
        assert_eq!(finding_names(&sim), [TOO_COLD]);
    }
}

#[test]
fn a_voltage_is_set_to_the_nearest_step() {
    let (sim, mut screen) = started(PageFrame::<84>::new());
    assert_eq!(sim.lcd().v0(), Some(Millivolts(6900)));
    screen.set_lcd_voltage(Millivolts(6520)).unwrap();
    assert_eq!(sim.lcd().v0(), Some(Millivolts(6540)));
}

#[test]
fn each_bias_has_its_code() {
    for (tenths, code) in [(110, 0), (80, 3), (70, 4), (40, 7)] {
        let profile = PCD8544_84X48.with_bias(Bias::from_tenths(tenths)).checked();
        let sim = Sim::new(&profile);
        let lcd = Pcd8544::new(&profile, sim.spi());
        Screen::new(lcd, PageFrame::<84>::new()).init().unwrap();
        assert_eq!(sim.lcd().register(0, Register::Bias), Some(code));
    }
}

#[test]
fn inversion_is_one_byte_and_contrast_does_not_wake_the_chip() {
    let (sim, mut screen) = started(FullFrame::<84, 6>::new());
    screen.set_inverted(true);
    assert_eq!(written(&sim, || screen.flush().unwrap()), [Command(0x0d)]);
    assert_eq!(dots_on(&sim).len(), 84 * 48);

    screen.sleep().unwrap();
    screen.set_contrast(50).unwrap();
    assert!(sim.lcd().is_asleep());
    screen.wake().unwrap();
    assert_eq!(sim.lcd().v0(), Some(Millivolts(6060)));
}

#[test]
fn power_off_leaves_the_zeros_that_the_rated_current_needs() {
    let (sim, mut screen) = started(FullFrame::<84, 6>::new());
    copy(&mut screen, &Shape::Dots(1).upright(84, 48)).unwrap();
    screen.flush().unwrap();
    screen.power_off().unwrap();
    let lcd = sim.lcd();
    assert!(lcd.is_asleep());
    assert!((0..6).all(|page| (0..84).all(|column| lcd.ram(0, page, column) == Some(0))));
}
