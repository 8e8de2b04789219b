use std::fs::File;

use embedded_graphics_core::prelude::Size;
use glcd_link::show::test_picture;
use glcd_profile_files::Described;
use glcd_sim::Glass;

use super::pty::Pty;
use crate::common::{Desk, Run, assert_has};

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const RIGHT: &str = "\x1b[C";
const KEYS: &str = "q quit";

#[test]
fn keys_find_a_module_whose_halves_and_selects_are_unlike_any_listed() {
    let desk = Desk::new();
    let mut file = Described::of(&glcd_profiles::ERM19264_1).to_value();
    let chips = &mut file["ks0108"]["chips"];
    (chips[0]["select"], chips[1]["select"]) =
        (chips[1]["select"].clone(), chips[0]["select"].clone());
    desk.write("mine.json", file.to_string());

    let mut pty = Pty::run(
        &desk,
        "probe --to sim:mine.json --out glass.pbm CS3 192x64 KS0108",
    );
    assert_has(
        &pty.press("", KEYS),
        &["Which pins", "3. 6800 parallel: DB0 to DB7, RS, R/W and E"],
    );
    assert_has(&pty.press("2", KEYS), &["What kind of module"]);
    pty.press("b", "Which pins");
    assert_has(
        &pty.press("3", "No pin has been driven yet"),
        &["GP15", "Supply", "Levels"],
    );
    assert_has(
        &pty.press("\r", "none of these"),
        &["Trying the KS0108", "trimmer", "████    ████"],
    );

    // Browse until the picture on the screen is the glass's, as a person would.
    let frame = |screen: &str| {
        screen
            .lines()
            .filter(|line| line.starts_with('│'))
            .collect::<String>()
    };
    let mut screen = pty.press("1", "none of these");
    loop {
        assert_has(&screen, &["Which picture", "[1] of"]);
        let count = screen.split("[1] of ").nth(1).unwrap()[..1]
            .parse()
            .unwrap();
        let glass = frame(&pty.press("g", KEYS));
        screen = pty.press("g", KEYS);
        let is_found = (0..count).any(|_| {
            frame(&screen) == glass || {
                screen = pty.press(RIGHT, KEYS);
                false
            }
        });
        let is_last = is_found
            && Glass::load(desk.path("glass.pbm")).unwrap() == test_picture(Size::new(192, 64));
        screen = pty.press(
            if is_found { "\r" } else { "n" },
            if is_last { "wrote my-lcd.json" } else { KEYS },
        );
        if is_last {
            break;
        }
    }
    assert_eq!(pty.finish(), 0);

    desk.run("display -p my-lcd.json --to sim:mine.json --out check.pbm")
        .ended(0);
    assert_eq!(
        Glass::load(desk.path("check.pbm")).unwrap(),
        test_picture(Size::new(192, 64))
    );
}

#[test]
fn the_arrows_raise_the_contrast_from_low_to_the_limit_and_no_further() {
    let desk = Desk::new();
    let mut pty = Pty::run(
        &desk,
        "probe --to sim:PCD8544-84X48 CLK DIN DC CE lcd PCD8544",
    );
    pty.press("", KEYS);
    let screen = pty.press("\r", "none of these");
    assert_has(
        &screen,
        &["Trying the PCD8544", "Contrast 0 of", "4.5", "↑↓ contrast"],
    );
    let last: usize = screen
        .split("Contrast 0 of ")
        .nth(1)
        .unwrap()
        .split(',')
        .next()
        .unwrap()
        .parse()
        .unwrap();
    let top = pty.press(&UP.repeat(last + 5), "the limit");
    assert_has(&top, &[&format!("Contrast {last} of {last}, 7.62 V")]);
    pty.press(DOWN, &format!("Contrast {} of", last - 1));
    pty.press("\x03", "the probe was stopped");
    assert_eq!(pty.finish(), 1);
}

#[test]
fn piped_answers_end_with_a_name_a_const_a_file_and_a_report() {
    let desk = Desk::new();
    desk.write("answers", "1\nwhat\n1\n1\n");
    let mut command = desk.command(
        "probe --to sim:REPRAPDISCOUNT-FULL-GRAPHIC --bus three-wire 128x64 --out mine.json",
    );
    let report = Run::of(command.stdin(File::open(desk.path("answers")).unwrap())).ended(0);
    assert_has(
        &report,
        &[
            "REPRAPDISCOUNT-FULL-GRAPHIC",
            "pub const MY_LCD: St7920Profile",
            "link: simulated",
            "whole glass: 1 of",
        ],
    );
    assert_has(
        &desk.run("show mine.json").ended(0),
        &["ST7920", "Found by eye"],
    );

    desk.run("probe --to sim").refused(&["sim:MODULE"]);
}
