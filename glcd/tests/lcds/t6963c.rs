//! The T6963C and the RA6963.

use glcd::bus::{Interface, Parallel};
use glcd::module::{Duty, ExtraCommands, Module as Facts};
use glcd::prelude::*;
use glcd::profiles::{T6963C_128X64, T6963C_240X64, T6963C_240X128};
use glcd::t6963c::{FontSelect, T6963cProfile, T6963cSpec, Variant};
use glcd::units::Hertz;
use glcd::{Error, TestPicture};
use glcd_rig::{copy, dots_on, finding_names, findings, flush_cost, written};
use glcd_sim::conformance::Suite;
use glcd_sim::{Cycle, Fault, Glass, Level, Models, Module, Sim, Wire};

/// A fast crystal keeps the polls few.
const fn small(width: u16, height: u16) -> T6963cSpec {
    T6963cSpec::new(Facts::new("SMALL", width, height), Variant::T6963c)
        .with_oscillator(Some(Hertz(16_000_000)))
}

fn started(
    module: &T6963cProfile,
    profile: &T6963cProfile,
) -> (Sim, Screen<impl PageDisplay + use<>, FullFrame<240, 16>>) {
    let sim = Sim::new(module);
    let mut screen = Screen::new(T6963c::new(profile, sim.i8080()), FullFrame::new());
    screen.init().unwrap();
    (sim, screen)
}

#[test]
fn conforms_when_polled() {
    const LCD: T6963cProfile = small(24, 16).checked();
    Suite::new(&LCD)
        .with_upsets(8)
        .run(|sim| T6963c::new(&LCD, sim.i8080()))
        .unwrap();
}

#[test]
fn conforms_with_six_dots_a_byte_dual_scan_and_no_reset_wire() {
    const LCD: T6963cProfile = small(20, 32)
        .with_font_select(FontSelect::High)
        .with_dual_scan(true)
        .checked();
    let suite = Suite::new(Module::from(&LCD).without_reset_wire()).with_upsets(8);
    suite.run(|sim| T6963c::new(&LCD, sim.i8080())).unwrap();
}

#[test]
fn timed_waits_show_the_picture_and_draw_the_sheets_warning() {
    let (sim, lcd) = Models::built_in().connect(&T6963C_128X64).unwrap();
    let mut screen = Screen::new(lcd, PageFrame::<128>::new());
    let mut picture = Glass::blank(128, 64);
    TestPicture.draw(&mut picture).unwrap();
    screen.init().unwrap();
    screen.render(|canvas| copy(canvas, &picture)).unwrap();
    assert_eq!(
        (sim.glass(), finding_names(&sim)),
        (picture, vec!["no status check"])
    );
}

#[test]
fn operands_come_first_and_rows_go_in_auto_mode() {
    use Cycle::{Command, Write};
    let (sim, mut screen) = started(&T6963C_240X128, &T6963C_240X128);
    Pixel(Point::new(17, 120), BinaryColor::On)
        .draw(&mut screen)
        .unwrap();
    let sent = written(&sim, || screen.flush().unwrap());
    // 120 * 30 + 2
    assert_eq!(
        sent[..6],
        [
            Write(0x12),
            Write(0x0e),
            Command(0x24),
            Command(0xb0),
            Write(0x40),
            Command(0xb2)
        ]
    );
    assert_eq!(
        (sent.len(), dots_on(&sim), findings(&sim)),
        (8 * 6, vec![(17, 120)], vec![])
    );
}

#[test]
fn a_whole_frame_takes_less_than_u8g2s_4480_bytes() {
    let (sim, mut screen) = started(&T6963C_240X128, &T6963C_240X128);
    screen.clear(BinaryColor::On).unwrap();
    assert_eq!(flush_cost(&sim, &mut screen), 3 + 128 * (2 + 30));
}

#[test]
fn rows_longer_than_a_block_keep_to_a_slices_limit() {
    const SIX: T6963cProfile = small(240, 16).with_font_select(FontSelect::High).checked();
    let (sim, mut screen) = started(&SIX, &SIX);
    for limit in [64, 200, 380] {
        let mut picture = Glass::blank(240, 16);
        let area = picture.bounding_box();
        glcd_rig::noise(&mut picture, area, limit).unwrap();
        copy(&mut screen, &picture).unwrap();
        loop {
            let (more, bytes) =
                glcd_rig::cost(&sim, || screen.flush_slice(limit as usize).unwrap());
            assert!(bytes <= limit, "{bytes} of {limit}");
            if !more {
                break;
            }
        }
        assert_eq!(sim.glass(), picture);
    }
}

#[test]
fn the_wrong_font_select_repeats_the_picture_from_column_180() {
    const TIED_HIGH: T6963cProfile = T6963C_240X64
        .spec()
        .with_font_select(FontSelect::High)
        .checked();
    let (sim, mut screen) = started(&TIED_HIGH, &T6963C_240X64);
    Pixel(Point::new(2, 1), BinaryColor::On)
        .draw(&mut screen)
        .unwrap();
    screen.flush().unwrap();
    assert_eq!(dots_on(&sim)[..2], [(180, 0), (0, 1)]);
}

#[test]
fn a_chip_that_is_never_ready_times_out() {
    let sim = Sim::new(&T6963C_128X64);
    sim.lcd().inject(Fault::Stuck(Wire::Db1, Level::Low));
    let bus = Parallel::read_write(sim.i8080_pins(sim.port()), sim.delay());
    let mut screen = Screen::new(T6963c::new(&T6963C_128X64, bus), PageFrame::<128>::new());
    assert!(matches!(screen.init(), Err(Error::Timeout { chip: 0, .. })));
}

#[test]
fn mistakes_name_their_field() {
    let spec = small(240, 128);
    for (field, mistaken) in [
        ("width", small(320, 64)),
        ("height", small(240, 60)),
        ("height", small(240, 160)),
        ("duty", spec.with_module(spec.module.with_duty(Duty(64)))),
        ("oscillator", spec.with_oscillator(Some(Hertz(0)))),
        ("interfaces", spec.with_interfaces(&[Interface::M6800])),
        (
            "extra_commands",
            spec.with_extra_commands(&ExtraCommands(&[0xb0])),
        ),
    ] {
        let message = mistaken.try_checked().unwrap_err().message();
        assert!(message.starts_with(&format!("{field}: ")), "{message}");
    }
}
