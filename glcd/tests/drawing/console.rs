//! The console against a list of lines.

use std::fmt::Write;

use embedded_graphics::{
    mono_font::{self as theirs, MonoFont, MonoTextStyle},
    text::{Baseline, Text},
};
use glcd::{
    prelude::*,
    text::{Console, ConsoleError, Font, fonts as ours},
};
use glcd_sim::Glass;
use proptest::{collection::vec, prelude::*};

use crate::{
    model::{View, blank},
    rig::{Exact, Marks, PAIR, ROTATIONS, SERIAL, any_module, check, flush_cost, start},
    shapes::view,
};

const FONTS: [(Font, MonoFont); 3] = [
    (ours::iso_8859_1::FONT_5X8, theirs::iso_8859_1::FONT_5X8),
    (ours::iso_8859_1::FONT_6X10, theirs::iso_8859_1::FONT_6X10),
    (ours::ascii::FONT_7X13, theirs::ascii::FONT_7X13),
];

/// Lays out everything that was ever written, and draws the last screenful.
fn model(text: &str, font: &MonoFont, size: Size) -> Glass {
    let columns = (size.width / font.character_size.width) as usize;
    let (mut lines, mut column) = (vec![Vec::new()], 0);
    let mut characters: Vec<char> = text.chars().rev().collect();
    while let Some(mut character) = characters.pop() {
        if character == '\n' || (column == columns && character != '\r') {
            lines.push(Vec::new());
            column = 0;
        }
        match character {
            '\n' | '\r' => {
                column = 0;
                continue;
            }
            '\t' => {
                if (column + 1) % 4 != 0 && column + 1 < columns {
                    characters.push('\t');
                }
                character = ' ';
            }
            _ => {}
        }
        let line = lines.last_mut().unwrap();
        line.splice(column..line.len().min(column + 1), [character]);
        column += 1;
    }
    if lines.last().unwrap().is_empty() {
        lines.pop();
    }

    let hidden = lines
        .len()
        .saturating_sub((size.height / font.character_size.height) as usize);
    let shown: Vec<String> = lines[hidden..].iter().map(String::from_iter).collect();
    let mut picture = blank(size);
    let style = MonoTextStyle::new(font, BinaryColor::On);
    Text::with_baseline(&shown.join("\n"), Point::zero(), style, Baseline::Top)
        .draw(&mut picture)
        .unwrap();
    picture
}

#[test]
fn three_screenfuls_in_each_rotation() {
    let (font, mono) = &FONTS[1];
    for (profile, rotation) in [PAIR, SERIAL]
        .into_iter()
        .flat_map(|profile| ROTATIONS.map(|turn| (profile, turn)))
    {
        let (sim, mut screen) = start(profile, Marks::new());
        screen.set_rotation(rotation);
        let mut console = Console::<128>::new(font, screen.size()).unwrap();
        let mut all = String::new();
        for number in 0..3 * screen.size().height as usize / 10 {
            let line = format!("{number}: {}\n", "é=".repeat(number * 5 % 13));
            console.write_str(&line).unwrap();
            all += &line;
            console.update(&mut screen);
            screen.flush().unwrap();
            sim.assert_shows(&View::turned(rotation).of(&model(&all, mono, screen.size())));
        }
        sim.assert_clean();
    }
}

fn writes() -> impl Strategy<Value = Vec<String>> {
    vec(
        prop_oneof![4 => "([a-z °€]{0,30}[\n\n\r\t]){0,3}[A-Z]{0,4}", 1 => "(.{0,3}\n){0,20}"],
        1..10,
    )
}

#[test]
fn updates_equal_the_model() {
    check(
        60,
        (any_module(), view(), 0..FONTS.len(), writes()),
        |(module, view, font, writes)| {
            let (sim, mut screen) = start(profiles::by_name(module).unwrap(), Exact::new());
            view.apply(&mut screen);
            let (font, mono) = &FONTS[font];
            let mut console = Console::<512>::new(font, screen.size()).unwrap();
            for (index, text) in writes.iter().enumerate() {
                console.write_str(text).unwrap();
                console.update(&mut screen);
                screen.flush().unwrap();
                sim.assert_shows(&view.of(&model(&writes[..=index].concat(), mono, screen.size())));
            }
            console.clear();
            console.write_str("again").unwrap();
            console.update(&mut screen);
            screen.flush().unwrap();
            sim.assert_shows(&view.of(&model("again", mono, screen.size())));
        },
    );
}

#[test]
fn it_draws_a_page_at_a_time() {
    check(
        20,
        (any_module(), view(), writes()),
        |(module, view, writes)| {
            let (sim, mut screen) =
                start(profiles::by_name(module).unwrap(), PageFrame::<256>::new());
            view.apply(&mut screen);
            let (font, mono) = &FONTS[1];
            let mut console = Console::<512>::new(font, screen.size()).unwrap();
            console.write_str(&writes.concat()).unwrap();
            screen
                .render(|canvas| {
                    console.draw(canvas);
                    Ok(())
                })
                .unwrap();
            sim.assert_shows(&view.of(&model(&writes.concat(), mono, screen.size())));
        },
    );
}

#[test]
fn a_new_line_costs_about_one_row() {
    for profile in [PAIR, SERIAL] {
        let (sim, mut screen) = start(profile, Marks::new());
        let mut console = Console::<200>::new(&FONTS[0].0, screen.size()).unwrap();
        for number in 0..30 {
            writeln!(console, "{number:#>25}").unwrap();
            console.update(&mut screen);
            let cost = flush_cost(&sim, &mut screen);
            assert!(
                number == 0 || (125..=125 + 6).contains(&cost),
                "line {number} took {cost} bytes"
            );
        }
    }
}

#[test]
fn a_console_that_does_not_fit_says_why() {
    let font = &FONTS[1].0;
    let too_few = ConsoleError::TooFewCells {
        needed: 126,
        given: 100,
    };
    assert_eq!(
        Console::<100>::new(font, Size::new(128, 64)).err(),
        Some(too_few)
    );
    assert_eq!(
        Console::<100>::new(font, Size::new(128, 9)).err(),
        Some(ConsoleError::NoRoom)
    );
}
