//! The ST7920's driver.

use embedded_graphics::primitives::PrimitiveStyle;
use embedded_hal_mock::eh1::delay::NoopDelay;
use embedded_hal_mock::eh1::spi::{Mock, Transaction};
use glcd::bus::{Bus, Interface, ThreeWire};
use glcd::module::Module as Facts;
use glcd::prelude::*;
use glcd::profiles::{REPRAPDISCOUNT_FULL_GRAPHIC, ST7920_128X64};
use glcd::st7920::{St7920, St7920Profile, St7920Spec};
use glcd::text::fonts::ascii::FONT_6X10;
use glcd::units::Nanoseconds;
use glcd::{Error, TestPicture};
use glcd_rig::{Shape, copy, finding_names, written};
use glcd_sim::Cycle::{Command, Write};
use glcd_sim::family::st7920::St7920 as Chip;
use glcd_sim::{Fault, Glass, Level, Millivolts, Module, Oscillator, ParallelBus, Sim, Time, Wire};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::render;

/// The module is stated here, not taken from the profile: on the sheet's slower tables.
fn module(width: u32, height: u32) -> Module {
    Module::new(width, height, Chip)
        .with_vdd(Millivolts(2700))
        .with_oscillator(Oscillator::Typical)
}

fn started<B: Buffer>(buffer: B) -> (Sim, Screen<St7920<ParallelBus>, B>) {
    let sim = Sim::new(module(128, 64));
    let mut screen = Screen::new(St7920::new(&ST7920_128X64, sim.parallel()), buffer);
    screen.init().unwrap();
    (sim, screen)
}

/// How long a frame of noise takes.
fn frame_time(sim: &Sim, profile: &St7920Profile, bus: impl Bus) -> Time {
    let mut screen = Screen::new(St7920::new(profile, bus), FullFrame::<128, 8>::new());
    screen.init().unwrap();
    copy(&mut screen, &Shape::Dots(1).upright(128, 64)).unwrap();
    let before = sim.counters();
    screen.flush().unwrap();
    (sim.counters() - before).elapsed
}

#[test]
fn the_exact_serial_bytes_of_start_up_a_dot_and_sleep() {
    let mut cycles = [0x30, 0x30, 0x30, 0x30, 0x08, 0x01, 0x06, 0x34, 0x34]
        .map(Command)
        .to_vec();
    for row in 0x80..0xa0 {
        cycles.extend([Command(row), Command(0x80)]);
        cycles.extend([Write(0); 32]);
    }
    cycles.extend([0x30, 0x30, 0x30, 0x30, 0x01, 0x06, 0x0c].map(Command));
    cycles.extend([0x34, 0x34, 0x03, 0x40, 0x02, 0x36].map(Command));
    // The dot at (17, 41) is in row 9, word 9.
    for row in 8..16 {
        let high = if row == 9 { 0x40 } else { 0 };
        cycles.extend([Command(0x80 + row), Command(0x89), Write(high), Write(0)]);
    }
    cycles.extend([0x34, 0x01, 0x36].map(Command));
    let transfers = cycles.iter().flat_map(|cycle| {
        let (sync, byte) = match *cycle {
            Command(byte) => (0xf8, byte),
            Write(byte) => (0xfa, byte),
            _ => unreachable!(),
        };
        [
            Transaction::transaction_start(),
            Transaction::write_vec(vec![sync, byte / 16 * 16, byte % 16 * 16]),
            Transaction::transaction_end(),
        ]
    });

    let mut spi = Mock::new(&transfers.collect::<Vec<_>>());
    let lcd = St7920::new(&ST7920_128X64, ThreeWire::new(spi.clone(), NoopDelay));
    let mut screen = Screen::new(lcd, FullFrame::<128, 8>::new());
    screen.init().unwrap();
    let Ok(()) = Pixel(Point::new(17, 41), BinaryColor::On).draw(&mut screen);
    screen.flush().unwrap();
    screen.sleep().unwrap();
    screen.wake().unwrap();
    spi.done();
}

#[test]
fn a_frame_takes_one_address_for_each_row_that_the_buffer_holds() {
    fn check<B: Buffer>(buffer: impl Fn() -> B, expected: usize) {
        let picture = Shape::Dots(1).upright(128, 64);
        for is_async in [false, true] {
            let (sim, mut screen) = started(buffer());
            let bytes = written(&sim, || render(&mut screen, &picture, is_async));
            assert_eq!(bytes.len(), expected);
            sim.assert_shows(&picture);
            assert!(finding_names(&sim).is_empty(), "{}", sim.report());
        }
    }
    check(FullFrame::<128, 8>::new, 1088);
    check(ExactFrame::<128, 8>::new, 1088);
    // It never holds both halves of a row.
    check(PageFrame::<128>::new, 1152);
    check(PageFrame::<128, 5>::new, 1136);
}

#[test]
fn the_benchmarks_tick_takes_64_bytes() {
    let (sim, mut screen) = started(ExactFrame::<128, 8>::new());
    let mut tick = |clock| {
        let Ok(()) = screen.clear(BinaryColor::Off);
        let outline = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
        let edge = embedded_graphics::primitives::Primitive::into_styled;
        let Ok(()) = edge(screen.bounding_box(), outline).draw(&mut screen);
        FONT_6X10.draw(
            &mut screen,
            "Boiler 2    running",
            Point::new(4, 11),
            DrawMode::Set,
        );
        FONT_6X10.draw(&mut screen, clock, Point::new(40, 33), DrawMode::Set);
        let bar = Rectangle::new(Point::new(4, 48), Size::new(80, 10));
        let Ok(()) = screen.fill_solid(&bar, BinaryColor::On);
        written(&sim, || screen.flush().unwrap()).len()
    };
    tick("12:34:56");
    assert_eq!(tick("12:34:57"), 64);
}

#[test]
fn any_changes_arrive_on_any_glass_in_no_more_than_their_blocks() {
    let config = Config {
        cases: 24,
        failure_persistence: None,
        ..Config::default()
    };
    let sizes = prop::sample::select(vec![(128, 64), (256, 32), (144, 32), (48, 48), (16, 8)]);
    let dots = prop::collection::vec((any::<u32>(), any::<u32>()), 1..24);
    let rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let outcome = TestRunner::new_with_rng(config, rng).run(&(sizes, dots), |(size, dots)| {
        let (width, height) = size;
        let profile = St7920Spec::new(Facts::new("ANY", width as u16, height as u16)).checked();
        let sim = Sim::new(module(width, height));
        let lcd = St7920::new(&profile, sim.parallel());
        let mut screen = Screen::new(lcd, ExactFrame::<256, 8>::new());
        screen.init().unwrap();

        let dots: Vec<_> = dots.iter().map(|(x, y)| (x % width, y % height)).collect();
        let picture = Glass::from_fn(width, height, |x, y| dots.contains(&(x, y)));
        copy(&mut screen, &picture).unwrap();
        let bytes = written(&sim, || screen.flush().unwrap());
        let blocks: std::collections::HashSet<_> =
            dots.iter().map(|(x, y)| (x / 16, y / 8)).collect();
        let data = bytes.iter().filter(|cycle| matches!(cycle, Write(_)));
        prop_assert_eq!(data.count(), 16 * blocks.len());
        prop_assert_eq!(sim.glass().diff(&picture), None);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn slices_keep_their_limit_and_send_each_block_once() {
    for limit in [16, 64, 100, 300] {
        let (sim, mut screen) = started(FullFrame::<128, 8>::new());
        copy(&mut screen, &Shape::Dots(1).upright(128, 64)).unwrap();
        let (mut more, mut data) = (true, 0);
        while more {
            let bytes = written(&sim, || more = screen.flush_slice(limit).unwrap());
            assert!(bytes.len() <= limit.max(64), "{} for {limit}", bytes.len());
            data += bytes
                .iter()
                .filter(|cycle| matches!(cycle, Write(_)))
                .count();
        }
        assert_eq!(data, 1024);
        sim.assert_shows(&Shape::Dots(1).upright(128, 64));
    }
}

#[test]
fn it_waits_72_us_a_byte_unless_it_can_poll_or_the_profile_is_faster() {
    let fast_part = ST7920_128X64.with_byte_time(Nanoseconds(24_000)).checked();
    let assert_pace = |sim: Sim, time: Time, microseconds: u64| {
        let pace = time.as_ns() / 1088 / 1000;
        assert!(
            (microseconds..microseconds + 4).contains(&pace),
            "{pace} µs"
        );
        sim.assert_shows(&Shape::Dots(1).upright(128, 64));
        sim.assert_clean();
    };

    let sim = Sim::new(&fast_part);
    let time = frame_time(&sim, &ST7920_128X64, sim.parallel());
    assert_pace(sim, time, 72);

    let sim = Sim::new(&fast_part);
    let time = frame_time(&sim, &ST7920_128X64, sim.readable_parallel());
    assert_pace(sim, time, 24);

    let sim = Sim::new(&fast_part);
    let time = frame_time(&sim, &fast_part, sim.parallel());
    assert_pace(sim, time, 24);

    let sim = Sim::new(&ST7920_128X64);
    frame_time(&sim, &fast_part, sim.parallel());
    assert_eq!(finding_names(&sim), ["write within the busy time"]);
}

#[test]
fn the_slowest_clock_is_kept_by_serial_by_polling_and_by_83_us() {
    let slow = || module(128, 64).with_oscillator(Oscillator::Slowest);
    let serial = Sim::new(slow().with_interface(Interface::ThreeWire));
    frame_time(&serial, &ST7920_128X64, serial.three_wire());
    let polled = Sim::new(slow());
    frame_time(&polled, &ST7920_128X64, polled.readable_parallel());
    let timed = Sim::new(slow());
    let patient = ST7920_128X64.with_byte_time(Nanoseconds(83_000)).checked();
    frame_time(&timed, &patient, timed.parallel());
    for sim in [serial, polled, timed] {
        sim.assert_shows(&Shape::Dots(1).upright(128, 64));
        sim.assert_clean();
    }
}

#[test]
fn a_chip_that_is_always_busy_times_out() {
    let sim = Sim::new(&ST7920_128X64);
    sim.lcd().inject(Fault::Stuck(Wire::Db7, Level::High));
    let lcd = St7920::new(&ST7920_128X64, sim.readable_parallel());
    let outcome = Screen::new(lcd, PageFrame::<128>::new()).init();
    assert!(matches!(outcome, Err(Error::Timeout { chip: 0, .. })));
}

#[test]
fn the_printer_panel_runs_on_two_wires_and_refuses_other_buses() {
    let panel = &REPRAPDISCOUNT_FULL_GRAPHIC;
    let module = module(128, 64).with_interface(Interface::ThreeWire);
    let sim = Sim::new(module.without_reset_wire());
    sim.tie(Wire::Cs, Level::High);
    let device = embedded_hal_bus::spi::ExclusiveDevice::new(
        sim.spi_bus(sim.spi_clock()),
        sim.pin(Wire::Cs4),
        sim.delay(),
    );
    let lcd = St7920::new(panel, ThreeWire::new(device.unwrap(), sim.delay()));
    let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    screen.init().unwrap();
    screen.render(|canvas| TestPicture.draw(canvas)).unwrap();
    let mut expected = Glass::blank(128, 64);
    let Ok(()) = TestPicture.draw(&mut expected);
    sim.assert_shows(&expected);
    assert!(finding_names(&sim).is_empty(), "{}", sim.report());

    let outcome = Screen::new(St7920::new(panel, sim.spi()), PageFrame::<128>::new()).init();
    assert_eq!(outcome, Err(Error::WrongInterface(Interface::Spi)));
}
