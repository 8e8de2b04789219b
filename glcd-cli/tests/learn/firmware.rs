//! Recordings of firmware with other habits than glcd's drivers, written edge by edge.

use std::fmt::Write;
use std::fs::File;

use glcd_sim::Glass;
use serde_json::json;

use super::rig::Learned;
use crate::common::{Desk, Run, assert_has};

const SPI: &str = "CS SCL SI A0";
const PARALLEL: &str = "DB0 DB1 DB2 DB3 DB4 DB5 DB6 DB7 RS E";
const ST7565_START_UP: &[u8] = &[0xE2, 0xA2, 0xA0, 0xC8, 0x25, 0x81, 0x18, 0x2F, 0xAF];

/// A recording in the making. Every wire starts low.
struct Wires {
    names: Vec<String>,
    levels: Vec<bool>,
    changes: String,
    microseconds: u64,
}

impl Wires {
    fn new(names: &str) -> Self {
        let names: Vec<_> = names.split(' ').map(String::from).collect();
        Self {
            levels: vec![false; names.len()],
            names,
            changes: String::new(),
            microseconds: 0,
        }
    }

    fn set(&mut self, name: &str, level: bool) {
        let place = self.names.iter().position(|known| known == name).unwrap();
        if std::mem::replace(&mut self.levels[place], level) != level {
            self.microseconds += 1;
            writeln!(
                self.changes,
                "#{}\n{}w{place}",
                self.microseconds,
                u8::from(level)
            )
            .unwrap();
        }
    }

    fn bits(&mut self, byte: u8, count: u8) {
        for bit in (0..count).rev() {
            self.set("SI", byte >> bit & 1 == 1);
            self.set("SCL", true);
            self.set("SCL", false);
        }
    }

    /// Over whichever bus the wires make.
    fn send(&mut self, is_data: bool, bytes: &[u8]) {
        let has = |wires: &Self, name: &str| wires.names.iter().any(|known| known == name);
        for &byte in bytes {
            if has(self, "E") {
                self.set("RS", is_data);
                (0..8).for_each(|bit| self.set(&format!("DB{bit}"), byte >> bit & 1 == 1));
                self.set("E", true);
                self.set("E", false);
            } else if has(self, "A0") {
                self.set("A0", is_data);
                self.bits(byte, 8);
            } else {
                [0xF8 | u8::from(is_data) << 1, byte & 0xF0, byte << 4]
                    .into_iter()
                    .for_each(|part| self.bits(part, 8));
            }
        }
    }

    /// Writes `picture` page by page, from `left`.
    fn pages(&mut self, picture: &Glass, left: u8) {
        for page in 0..picture.height() / 8 {
            self.send(false, &[0xB0 + page as u8, 0x10 | left >> 4, left & 0xF]);
            self.send(true, &columns(picture, page, 0..picture.width()));
        }
    }

    fn select(&mut self, levels: &str) {
        (1..)
            .zip(levels.chars())
            .for_each(|(line, level): (u8, _)| self.set(&format!("CS{line}"), level == 'H'));
    }

    /// Writes 64 columns of `picture` to a KS0108.
    fn chip(&mut self, picture: &Glass, left: u32) {
        for page in 0..8 {
            self.send(false, &[0xB8 + page as u8, 0x40]);
            self.send(true, &columns(picture, page, left..left + 64));
        }
    }

    fn save(&self) -> Desk {
        let wires = self.names.iter().enumerate();
        let declared: String = wires
            .clone()
            .map(|(place, name)| format!("$var wire 1 w{place} {name} $end\n"))
            .collect();
        let start: String = wires.map(|(place, _)| format!("0w{place}\n")).collect();
        let desk = Desk::new();
        desk.write(
            "in.vcd",
            format!(
                "$timescale 1us $end\n{declared}$enddefinitions $end\n#0\n{start}{}",
                self.changes
            ),
        );
        desk
    }

    #[track_caller]
    fn learn(&self, picture: &Glass) -> Learned {
        let learned = Learned::from_recording(&self.save(), "");
        assert_eq!(learned.picture().diff(picture), None);
        learned
    }
}

fn columns(picture: &Glass, page: u32, columns: std::ops::Range<u32>) -> Vec<u8> {
    columns
        .map(|x| {
            (0..8).fold(0, |byte, bit| {
                byte | u8::from(picture.dot(x, 8 * page + bit)) << bit
            })
        })
        .collect()
}

/// Dashes that keep off the edges, and are alike in no two places.
fn dashes(width: u32, height: u32) -> Glass {
    Glass::from_fn(width, height, |x, y| {
        (5..width - 5).contains(&x) && y > 1 && (x + y * y) % 23 < 9 && y % 2 == 0
    })
}

#[test]
fn the_frames_give_the_size_and_the_offset_after_a_clear_of_all_ram() {
    for (width, height, left) in [(128, 64, 4), (128, 32, 0), (102, 64, 30), (100, 48, 1)] {
        let (mut wires, picture) = (Wires::new(SPI), dashes(width, height));
        wires.send(false, ST7565_START_UP);
        wires.pages(&Glass::blank(132, 64), 0);
        wires.pages(&picture, left);
        let learned = wires.learn(&picture);
        learned.assert_has(json!({ "st7565/upright/first_column": left, "st7565/volume": 0x18 }));
        assert!(!learned.inferred().contains(&"size"));
    }
}

#[test]
fn settings_count_as_they_were_under_the_picture() {
    let (mut wires, picture) = (Wires::new(SPI), dashes(128, 64));
    wires.send(false, ST7565_START_UP);
    wires.pages(&picture, 0);
    // It turns the picture, changes the contrast, and at last powers down.
    wires.send(false, &[0xA1, 0xC0, 0x81, 0x20]);
    wires.pages(&picture, 4);
    wires.send(false, &[0xAE, 0xA5, 0x81, 0x00, 0x28]);
    wires.learn(&picture).assert_has(json!({
        "st7565/upright": { "segments": "reversed", "commons": "normal", "first_column": 4, "start_line": 0 },
        "st7565/volume": 0x20,
        "st7565/supply": "internal",
    }));
}

#[test]
fn a_recording_that_begins_within_a_byte_gives_the_picture_and_marks_the_rest() {
    for (left, width, height, chip) in [
        (0, 128, 64, "ST7565"),
        (2, 128, 64, "SH1106"),
        (32, 64, 48, "SSD1306"),
    ] {
        let (mut wires, picture) = (Wires::new(SPI), dashes(width, height));
        wires.bits(0b101, 3);
        wires.pages(&picture, left);
        let learned = wires.learn(&picture);
        learned.assert_has(json!({ "controller": chip }));
        assert!(learned.inferred().contains(&"segments"));
        assert_has(&learned.warnings(), &["holds no start-up"]);
    }
}

#[test]
fn an_oled_that_is_drawn_through_a_window_or_by_columns() {
    let (mut wires, picture) = (Wires::new(SPI), dashes(64, 48));
    wires.send(
        false,
        &[
            0xAE, 0xA8, 47, 0x8D, 0x14, 0x20, 0x01, 0xA1, 0xC8, 0xAF, 0x21, 32, 95, 0x22, 0, 5,
        ],
    );
    (0..64)
        .for_each(|x| (0..6).for_each(|page| wires.send(true, &columns(&picture, page, x..x + 1))));
    wires
        .learn(&picture)
        .assert_has(json!({ "controller": "SSD1306", "ssd1306/upright/first_column": 32 }));

    let (mut wires, picture) = (Wires::new(SPI), dashes(128, 32));
    wires.send(false, &[0x22, 0, 0xFF, 0x21, 0, 127]);
    (0..4).for_each(|page| wires.send(true, &columns(&picture, page, 0..128)));
    wires
        .learn(&picture)
        .assert_has(json!({ "controller": "SSD1306", "ssd1306/pads": "sequential" }));
}

#[test]
fn selects_that_reach_both_chips_are_no_third_chip() {
    for (both, left, right, idle) in [("HH", "HL", "LH", "low"), ("LL", "LH", "HL", "high")] {
        let (mut wires, picture) = (Wires::new(&format!("{PARALLEL} CS1 CS2")), dashes(128, 64));
        wires.select(both);
        wires.send(false, &[0x3F, 0xC0]);
        wires.chip(&Glass::blank(64, 64), 0);
        for (select, x) in [(right, 64), (left, 0)] {
            wires.select(select);
            wires.chip(&picture, x);
        }
        wires
            .learn(&picture)
            .assert_has(json!({ "ks0108/idle": [idle, idle], "ks0108/chips/0/select/1": idle }));
    }
}

#[test]
fn the_picture_orders_chips_that_are_drawn_out_of_turn() {
    let (mut wires, picture) = (Wires::new(&format!("{PARALLEL} CS1 CS2")), dashes(192, 64));
    for (select, x) in [("LH", 64), ("HL", 128), ("LL", 0)] {
        wires.select(select);
        wires.send(false, &[0x3F, 0xC0]);
        wires.chip(&picture, x);
    }
    wires.learn(&picture).assert_has(json!({ "ks0108/chips/0/select": ["low", "low"], "ks0108/chips/1/select": ["low", "high"] }));
}

#[test]
fn a_clock_and_a_data_wire_that_carry_no_i2c() {
    let (mut wires, picture) = (Wires::new("SCL SI"), dashes(160, 32));
    wires.send(false, &[0x30, 0x0C, 0x34, 0x36]);
    for y in 0..32 {
        wires.send(false, &[0x80 + y as u8, 0x80]);
        let byte =
            |left: u32| (0..8).fold(0, |byte, x| byte << 1 | u8::from(picture.dot(left + x, y)));
        wires.send(true, &(0..160).step_by(8).map(byte).collect::<Vec<_>>());
    }
    wires
        .learn(&picture)
        .assert_has(json!({ "controller": "ST7920", "buses": ["three-wire"] }));
}

#[test]
fn signals_are_mapped_as_for_replay_and_may_come_on_standard_input() {
    let (mut wires, picture) = (Wires::new(SPI), dashes(128, 32));
    wires.send(false, ST7565_START_UP);
    wires.pages(&picture, 0);
    wires.names = ["D0", "D1", "D2", "D3"].map(String::from).into();
    let desk = wires.save();
    let mut command = desk.command("learn - --map CS=low,SCL=D1,SI=D2,A0=D3 --picture seen.pbm");
    let report = Run::of(command.stdin(File::open(desk.path("in.vcd")).unwrap())).ended(0);
    assert_has(
        &report,
        &["SCL = D1", "learned: ST7565, 128x32, 4-wire SPI"],
    );
    assert_eq!(desk.read("seen.pbm"), picture.to_pbm().as_bytes());

    desk.run("learn in.vcd")
        .refused(&["in.vcd: no signal for", "Signals found: D0, D1, D2, D3"]);
    desk.run("learn in.vcd --map CS=high,SCL=D1,SI=D2,A0=D3")
        .refused(&["no byte reached a module"]);
}

#[test]
fn glass_wider_than_any_chip_is_refused() {
    let mut wires = Wires::new(SPI);
    wires.send(false, ST7565_START_UP);
    wires.pages(&dashes(240, 32), 0);
    wires
        .save()
        .run("learn in.vcd")
        .refused(&["ST7565: the picture is drawn past the end of its RAM"]);
}
