//! The ST7567S and ST7567A on I2C.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::primitives::{Primitive, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use embedded_hal::i2c::I2c;
use glcd::module::ExtraCommands;
use glcd::prelude::*;
use glcd::profiles::{ENH_DG128064I, HEM6432, MB0286, ST7567S_128X64};
use glcd::st7565::St7565Profile;
use glcd_rig::findings;
use glcd_sim::{Cycle, Hertz, Module, Sim, conformance::Suite};

use crate::assert_turns;

fn conforms(profile: &St7565Profile) {
    let suite = Suite::new(profile).with_upsets(4);
    suite
        .run(|sim| St7565::new(profile, sim.i2c_bus()))
        .unwrap();
}

#[test]
fn a_module_with_commands_of_the_extension_set_keeps_the_whole_contract() {
    conforms(&MB0286.with_module(MB0286.module.with_size(6, 32)).checked());
}

#[test]
#[ignore = "soak"]
fn the_modules_keep_the_whole_contract_at_full_size() {
    [&ST7567S_128X64, &ENH_DG128064I, &HEM6432, &MB0286]
        .into_iter()
        .for_each(conforms);
}

#[test]
fn start_up_with_no_reset_wire_undoes_what_other_firmware_left() {
    let states: [&[u8]; 5] = [
        &[0x81],
        &[0x85],
        &[0xFF],
        // Another module's duty and bias.
        &[0xFF, 0x72, 0xFE, 0xD4, 0x90],
        &[0xFF, 0x72, 0xD5, 0x96],
    ];
    // A profile that needs no extension is sent none of its commands.
    for (profile, states) in [(&HEM6432, &states[..2]), (&MB0286, &states[..])] {
        for &state in states {
            let sim = Sim::new(Module::from(profile).without_reset_wire());
            for &byte in state {
                sim.lcd().noise(0, Cycle::Command(byte));
            }
            sim.lcd().clear_report();
            assert_turns(&sim, profile.entry());
            let mut findings = findings(&sim);
            // The first commands may arrive before the extension set is left.
            findings.retain(|&kind| kind != glcd_sim::Kind::UnknownCommand);
            assert_eq!(findings, [], "{state:02X?}");
        }
    }
}

#[test]
fn a_frame_and_a_tick_keep_to_their_bytes_on_the_bus() {
    let sim = Sim::new(&ST7567S_128X64);
    let lcd = St7565::new(&ST7567S_128X64, sim.i2c_bus());
    let mut screen = Screen::new(lcd, ExactFrame::<128, 8>::new());
    screen.init().unwrap();

    let before = sim.counters();
    screen.clear(BinaryColor::On).unwrap();
    screen.flush().unwrap();
    let frame = (sim.counters() - before).serial_bytes;
    assert!((1024..=1090).contains(&frame), "{frame}");

    let [_, tick] = ["12:34:56", "12:34:57"].map(|time| {
        let (before, on) = (sim.counters(), BinaryColor::On);
        let style = MonoTextStyle::new(&FONT_6X10, on);
        screen.clear(BinaryColor::Off).unwrap();
        let outline = screen
            .bounding_box()
            .into_styled(PrimitiveStyle::with_stroke(on, 1));
        outline.draw(&mut screen).unwrap();
        for (text, x, y) in [("Boiler 2    running", 4, 11), (time, 40, 33)] {
            Text::new(text, Point::new(x, y), style)
                .draw(&mut screen)
                .unwrap();
        }
        let bar = Rectangle::new(Point::new(4, 48), Size::new(80, 10));
        screen.fill_solid(&bar, on).unwrap();
        screen.flush().unwrap();
        (sim.counters() - before).serial_bytes
    });
    assert!((1..=32).contains(&tick), "{tick}");
    println!("frame {frame}, tick {tick}");
}

#[test]
fn the_reset_command_in_place_of_a_pulse_draws_a_warning() {
    let sim = Sim::new(&ST7567S_128X64);
    let warns = || sim.report().to_string().contains("no reset pulse");
    assert_turns(&sim, ST7567S_128X64.entry());
    assert!(!warns());
    sim.i2c(Hertz(400_000)).write(0x3F, &[0x00, 0xE2]).unwrap();
    assert!(warns());
}

#[test]
fn extra_commands_must_leave_the_extension_set() {
    let spec = HEM6432.with_extra_commands(&ExtraCommands(&[0xFF, 0x6B]));
    assert!(spec.try_checked().unwrap_err().message().contains("(FE)"));
}
