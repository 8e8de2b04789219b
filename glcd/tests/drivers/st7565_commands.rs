//! An ST7565's typed commands, and its status and RAM on the parallel buses.

use glcd::bus::{Bus, Parallel};
use glcd::prelude::*;
use glcd::st7565::{BiasSetting, Booster, Command, Direction, Indicator, St7565Profile};
use glcd::{Error, Feature, Quantity};
use glcd_sim::hal::Strike;
use glcd_sim::{Cycle, Fault, Glass, Interface, Level, Module, Register, Sim, Wire};

use glcd_rig::*;

fn showing<B: Bus>(profile: &St7565Profile, bus: B) -> Screen<St7565<B>, Exact> {
    let mut screen = Screen::new(St7565::new(profile, bus), Exact::new());
    Shape::TestPicture.draw(&mut screen).unwrap();
    screen.init().unwrap();
    screen
}

fn picture() -> Glass {
    Shape::TestPicture.upright(128, 64)
}

#[test]
fn each_command_reaches_its_register_and_a_refresh_undoes_it() {
    use Command::*;
    let power = |booster, regulator, follower| Power {
        booster,
        regulator,
        follower,
    };
    let sim = Sim::new(XRDG);
    let mut screen = showing(XRDG, sim.spi());
    for (commands, register, value) in [
        (&[DisplayOn(false)][..], Register::DisplayOn, 0),
        (&[StartLine(63)], Register::StartLine, 63),
        (&[Page(8)], Register::Page, 8),
        (&[Column(131)], Register::Column, 131),
        (
            &[Segments(Direction::Reversed)],
            Register::SegmentsReversed,
            1,
        ),
        (&[Commons(Direction::Normal)], Register::CommonsReversed, 0),
        (&[Inverted(true)], Register::Inverted, 1),
        (&[AllPointsOn(true)], Register::AllPointsOn, 1),
        (&[Bias(BiasSetting::Coarse)], Register::Bias, 1),
        (&[ReadModifyWrite], Register::ReadModifyWrite, 1),
        (
            &[Column(7), ReadModifyWrite, Column(9), End],
            Register::Column,
            7,
        ),
        (&[Reset, Nop], Register::Ratio, 4),
        (&[power(true, false, false)], Register::PowerControl, 0b100),
        (&[power(false, false, true)], Register::PowerControl, 0b001),
        (&[ResistorRatio(2)], Register::Ratio, 2),
        (&[Volume(55)], Register::Volume, 55),
        (&[Booster(self::Booster::Times5)], Register::Booster, 1),
        (&[Booster(self::Booster::Times6)], Register::Booster, 3),
        (&[SleepMode(true)], Register::SleepMode, 1),
        (&[SleepMode(true), SleepMode(false)], Register::SleepMode, 0),
    ] {
        for &command in commands {
            screen.display_mut().send(command).unwrap();
        }
        assert_eq!(sim.lcd().register(0, register), Some(value), "{commands:?}");
        screen.refresh().unwrap();
        sim.assert_shows(&picture());
        assert_eq!(findings(&sim), [], "{commands:?}");
    }
}

#[test]
fn a_flush_after_a_command_that_moves_the_address_lands_right() {
    let sim = Sim::new(&profiles::NHD_C12864A1Z);
    let mut screen = showing(&profiles::NHD_C12864A1Z, sim.spi());
    let mut expected = picture();
    let indicators =
        [Indicator::Off, Indicator::SlowBlink, Indicator::On].map(Command::StaticIndicator);
    for (command, x) in [Command::Page(5), Command::Column(99)]
        .into_iter()
        .chain(indicators)
        .zip(20..)
    {
        screen.display_mut().send(command).unwrap();
        let dot = Pixel(Point::new(x, 40), BinaryColor::On);
        dot.draw(&mut screen).and(dot.draw(&mut expected)).unwrap();
        screen.flush().unwrap();
        sim.assert_shows(&expected);
    }
    assert_eq!(findings(&sim), []);
}

#[test]
fn a_command_that_is_out_of_range_or_unsafe_is_refused() {
    let lacking = Err(Error::Unsupported(Feature::Command));
    for (profile, command, refusal) in [
        (
            XRDG,
            Command::StartLine(64),
            over(Quantity::StartLine, 64, 63),
        ),
        (XRDG, Command::Page(9), over(Quantity::Page, 9, 8)),
        (XRDG, Command::Column(132), over(Quantity::Column, 132, 131)),
        (XRDG, Command::Volume(56), over(Quantity::Contrast, 56, 55)),
        (
            XRDG,
            Command::ResistorRatio(7),
            over(Quantity::ResistorRatio, 7, 6),
        ),
        (
            &profiles::ADAFRUIT_250,
            Command::Booster(Booster::UpTo4),
            lacking,
        ),
        (
            &profiles::NHD_C12864A1Z,
            Command::Booster(Booster::UpTo4),
            lacking,
        ),
        (
            &profiles::JLX12864G_330,
            Command::Booster(Booster::Times6),
            lacking,
        ),
        (&profiles::JLX12864G_330, Command::SleepMode(true), lacking),
        (
            &profiles::JLX12864G_330,
            Command::StaticIndicator(Indicator::On),
            lacking,
        ),
    ] {
        let sim = Sim::new(profile);
        let mut screen = showing(profile, sim.spi());
        let before = sim.counters();
        assert_eq!(screen.display_mut().send(command), refusal, "{command:?}");
        assert_eq!(sim.counters(), before);
    }
}

#[test]
fn a_half_sent_command_of_the_users_own_does_not_spoil_the_next_flush() {
    let sim = Sim::new(XRDG);
    let mut screen = showing(XRDG, sim.spi());
    sim.fail_operation(1, Strike::AfterBytes(1));
    assert!(screen.display_mut().send(Command::Volume(10)).is_err());
    screen.render(|canvas| Shape::Dots(1).draw(canvas)).unwrap();
    sim.assert_shows(&Shape::Dots(1).upright(128, 64));
    assert_eq!(findings(&sim), []);
}

#[test]
fn a_failed_command_is_undone_though_another_has_succeeded_since() {
    let profile = &profiles::EA_DOGM128;
    let sim = Sim::new(profile);
    let mut screen = showing(profile, sim.spi());
    sim.fail_operation(1, Strike::After);
    assert!(screen.display_mut().send(Command::Volume(35)).is_err());
    screen.display_mut().send(Command::Nop).unwrap();
    assert_eq!(sim.lcd().register(0, Register::Volume), Some(35));
    screen.flush().unwrap();
    let volume = sim.lcd().register(0, Register::Volume);
    assert_eq!([volume, screen.contrast()], [Some(22); 2]);
}

#[test]
fn a_refresh_turns_the_static_indicator_off() {
    // On an ST7565R, `AC` may mean sleep.
    for (profile, off) in [(&profiles::NHD_C12864A1Z, [0xAC, 0]), (XRDG, [0xAD, 0])] {
        let sim = Sim::new(profile);
        let mut screen = showing(profile, sim.spi());
        screen
            .display_mut()
            .send(Command::StaticIndicator(Indicator::On))
            .unwrap();
        sim.lcd().start_log();
        screen.refresh().unwrap();
        let cycles: Vec<_> = sim
            .lcd()
            .take_log()
            .iter()
            .map(|access| access.cycle)
            .collect();
        assert!(
            cycles
                .windows(2)
                .any(|pair| pair == off.map(Cycle::Command))
        );
        sim.assert_shows(&picture());
        sim.assert_clean();
    }
}

#[test]
fn raw_bytes_reach_the_chip_and_the_next_flush_lands_right() {
    let sim = Sim::new(XRDG);
    let mut screen = showing(XRDG, sim.spi());
    screen
        .display_mut()
        .send_commands(&[0x81, 7, 0xB3, 0x12])
        .unwrap();
    assert_eq!(sim.lcd().register(0, Register::Volume), Some(7));
    screen.render(|canvas| Shape::Dots(1).draw(canvas)).unwrap();
    sim.assert_shows(&Shape::Dots(1).upright(128, 64));
}

#[test]
fn spi_cannot_read() {
    let sim = Sim::new(XRDG);
    let mut lcd = St7565::new(XRDG, sim.spi());
    let unsupported = Some(Error::Unsupported(Feature::Reading));
    assert_eq!(lcd.status().err(), unsupported);
    assert_eq!(lcd.read_ram(0, 0, &mut [0]).err(), unsupported);
    assert_eq!(lcd.modify_ram(0, 0, 1, |byte| byte).err(), unsupported);
}

fn read_and_modify<B: Bus<Error: PartialEq>>(interface: Interface, bus: impl Fn(&Sim) -> B) {
    let sim = Sim::new(Module::from(COG).with_interface(interface));
    let mut screen = showing(COG, bus(&sim));
    let lcd = screen.display_mut();

    lcd.write_ram(8, 129, &[1, 0, 1]).unwrap();
    lcd.write_ram(2, 40, &[0x12, 0x34, 0x56, 0x78]).unwrap();
    lcd.modify_ram(2, 41, 2, |byte| !byte).unwrap();
    let (mut icons, mut bytes) = ([9; 3], [0; 4]);
    lcd.read_ram(8, 129, &mut icons)
        .and(lcd.read_ram(2, 40, &mut bytes))
        .unwrap();
    assert_eq!((icons, bytes), ([1, 0, 1], [0x12, 0xCB, 0xA9, 0x78]));
    let written = Glass::from_fn(4, 8, |x, y| bytes[x as usize] >> y & 1 == 1);
    assert_eq!(sim.glass().crop(40, 16, 4, 8), written);

    assert_eq!(lcd.read_ram(9, 0, &mut bytes), over(Quantity::Page, 9, 8));
    assert_eq!(
        lcd.write_ram(0, 129, &bytes),
        over(Quantity::Column, 132, 131)
    );
    assert_eq!(
        lcd.modify_ram(0, 131, 2, |byte| byte),
        over(Quantity::Column, 132, 131)
    );

    screen.refresh().unwrap();
    sim.assert_shows(&picture());
    assert_eq!(findings(&sim), []);

    let mut status = || {
        screen
            .display_mut()
            .status()
            .map(|status| (status.busy, status.in_reset))
    };
    assert_eq!(status(), Ok((false, false)));
    sim.lcd().inject(Fault::Stuck(Wire::Rst, Level::Low));
    assert_eq!(status(), Ok((true, true)));
    sim.assert_clean();
}

#[test]
fn status_read_back_and_read_modify_write_work_on_the_6800_bus() {
    read_and_modify(Interface::M6800, Sim::readable_parallel);
}

#[test]
fn status_read_back_and_read_modify_write_work_on_the_8080_bus() {
    read_and_modify(Interface::I8080, |sim| {
        Parallel::read_write(sim.i8080_pins(sim.open_drain_pins()), sim.delay())
    });
}

#[test]
fn the_parallel_buses_keep_the_slower_limits_of_a_low_supply() {
    for wiring in [Wiring::ReadablePort, Wiring::I8080ReadablePort] {
        let mut rig = Rig::<Full>::on(
            Module::from(COG).with_vdd(glcd_sim::Millivolts(2700)),
            COG,
            wiring,
        );
        rig.screen.self_test().unwrap();
        rig.started();
    }
}
