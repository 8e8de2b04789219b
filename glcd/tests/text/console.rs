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
use glcd_rig::{
    Exact, Full, PAIR, ROTATIONS, View, XRDG, any_module, blank, check, flush_cost, start,
};
use glcd_sim::Glass;
use proptest::{collection::vec, prelude::*};

use crate::inputs::{lay_stripes, nearby, over_stripes, picture, view, within};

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
        if character == '\x08' {
            column -= usize::from(column > 0);
            continue;
        }
        if character == '\x0c' {
            (lines, column) = (vec![Vec::new()], 0);
            continue;
        }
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
    for (profile, rotation) in [PAIR.entry(), XRDG.entry()]
        .into_iter()
        .flat_map(|profile| ROTATIONS.map(|turn| (profile, turn)))
    {
        let (sim, mut screen) = start::<Full>(profile);
        screen.set_rotation(rotation);
        let mut console = Console::<128>::new(font, screen.size()).unwrap();
        let mut all = String::new();
        for number in 0..3 * screen.size().height as usize / 10 {
            let line = format!("{number}: {}\n", "é=".repeat(number * 5 % 13));
            console.write_str(&line).unwrap();
            all += &line;
            console.update(&mut screen);
            screen.flush().unwrap();
            let view = View {
                rotation,
                ..View::default()
            };
            sim.assert_shows(&view.of(&model(&all, mono, screen.size())));
        }
        sim.assert_clean();
    }
}

fn writes() -> impl Strategy<Value = Vec<String>> {
    vec(
        prop_oneof![4 => "([a-z °€]{0,30}[\n\n\r\t]){0,3}[A-Z]{0,4}", 1 => "(\\PC{0,3}\n){0,20}", 1 => "[a-c\x08\x08\r]{0,9}\x0c?"],
        1..10,
    )
}

#[test]
fn updates_equal_the_model() {
    check(
        60,
        (any_module(), view(), 0..FONTS.len(), writes()),
        |(module, view, font, writes)| {
            let (sim, mut screen) = start::<Exact>(module);
            view.apply(&mut screen);
            let (font, mono) = &FONTS[font];
            let mut console = Console::<1536>::new(font, screen.size()).unwrap();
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
            let (sim, mut screen) = start::<PageFrame<256>>(module);
            view.apply(&mut screen);
            let (font, mono) = &FONTS[1];
            let mut console = Console::<1536>::new(font, screen.size()).unwrap();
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
    for profile in [PAIR.entry(), XRDG.entry()] {
        let (sim, mut screen) = start::<Full>(profile);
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

#[test]
fn a_console_in_an_area_touches_nothing_else() {
    let inputs = (
        view(),
        nearby(),
        (7..100u32, 13..50u32),
        0..FONTS.len(),
        writes(),
    );
    check(30, inputs, |(view, corner, size, font, writes)| {
        let (sim, mut screen) = start::<Full>(PAIR);
        view.apply(&mut screen);
        lay_stripes(&mut screen);
        let (area, (font, mono)) = (Rectangle::new(corner, size.into()), &FONTS[font]);
        let mut console = Console::<128>::in_area(font, area).unwrap();
        for (index, text) in writes.iter().enumerate() {
            console.write_str(text).unwrap();
            console.update(&mut screen);
            screen.flush().unwrap();
            let (text, inside) = (
                model(&writes[..=index].concat(), mono, area.size),
                within(area),
            );
            let expected = over_stripes(screen.size(), DrawMode::Copy, &inside, |x, y| {
                inside(x, y) && text.dot((x as i32 - corner.x) as u32, (y as i32 - corner.y) as u32)
            });
            sim.assert_shows(&view.of(&expected));
        }
    });
}

/// What a console of 25 by 8 shows, with an update after each character.
fn shown(text: &str) -> Glass {
    picture(|screen| {
        let mut console = Console::<200>::new(&FONTS[0].0, screen.size()).unwrap();
        for character in text.chars() {
            console.write_char(character).unwrap();
            console.update(screen);
        }
    })
}

#[test]
fn control_codes_vanish_even_when_split() {
    for (text, plain) in [
        ("a\x07b\0c\x01", "abc"),
        (
            "\x1b[1;31mERROR\x1b[0m: \x1b[38;2;1;2;3mhot\x1b[m",
            "ERROR: hot",
        ),
        ("\x1b[?25la\x1b(Bb\x1b7c", "abc"),
        ("\x1b]0;title\x07a\x1b]8;;link\x1b\\b", "ab"),
        ("\x1b[3\x1b[0ma", "a"),
        ("a\x1b[3\nb\x1b]lost\nc\x1bé", "a\nb\ncé"),
    ] {
        assert_eq!(
            shown(text),
            model(plain, &FONTS[0].1, Size::new(128, 64)),
            "{text:?}"
        );
    }
}

#[test]
fn writes_at_the_cursor_equal_a_grid() {
    let places = vec((0..25usize, 0..8usize, "[a-z]{0,3}", any::<bool>()), 1..20);
    check(30, places, |places| {
        let mut grid = vec![' '; 200];
        let drawn = picture(|screen| {
            let mut console = Console::<200>::new(&FONTS[0].0, screen.size()).unwrap();
            console.update(screen);
            for (column, line, text, update) in &places {
                let text = &text[..text.len().min(25 - column)];
                console.set_cursor(*column, *line).unwrap();
                console.write_str(text).unwrap();
                assert_eq!(console.cursor(), (column + text.len(), *line));
                grid.splice(
                    line * 25 + column..line * 25 + column + text.len(),
                    text.chars(),
                );
                if *update {
                    console.update(screen);
                }
            }
            // Then the top line, holes and all, scrolls away.
            console.update(screen);
            console.set_cursor(0, 7).unwrap();
            console.write_str("\nz").unwrap();
            console.update(screen);
        });
        let text = String::from_iter(&grid) + "z";
        assert_eq!(drawn, model(&text, &FONTS[0].1, Size::new(128, 64)));
    });
}

#[test]
fn rewriting_one_character_sends_one_character() {
    let (sim, mut screen) = start::<Full>(XRDG);
    let mut console = Console::<200>::new(&FONTS[0].0, screen.size()).unwrap();
    console.write_str(&"Temperature 21 C\n".repeat(8)).unwrap();
    let mut cost = |writes: &[(usize, usize, &str)]| {
        for &(column, line, text) in writes {
            console.set_cursor(column, line).unwrap();
            console.write_str(text).unwrap();
        }
        console.update(&mut screen);
        flush_cost(&sim, &mut screen)
    };
    cost(&[]);
    // Five columns, and up to three bytes to address them.
    assert!((5..=8).contains(&cost(&[(13, 2, "2")])));
    assert!((5..=8).contains(&cost(&[(5, 2, "\rTemperature 23 C")])));
    assert_eq!(cost(&[(14, 2, "\x083")]), 0);
    assert!((10..=16).contains(&cost(&[(13, 0, "9"), (13, 7, "9")])));
}

#[test]
fn the_cursor_cannot_leave_the_console() {
    let mut console = Console::<200>::new(&FONTS[0].0, Size::new(128, 64)).unwrap();
    console.set_cursor(24, 7).unwrap();
    for (column, line) in [(25, 0), (0, 8), (usize::MAX, usize::MAX), (0, usize::MAX)] {
        assert_eq!(
            console.set_cursor(column, line),
            Err(ConsoleError::NoSuchCell)
        );
    }
    assert_eq!(console.cursor(), (24, 7));
}
