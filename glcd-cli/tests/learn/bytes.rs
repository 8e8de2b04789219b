//! Profiles from start-up bytes. How the text may be spelt is tested beside its reader.

use std::fs::File;

use serde_json::json;

use super::rig::Learned;
use crate::common::{Desk, Run, assert_has, utf16};

const ST7565: &str = "A2 A1 C0 26 81 11 2F AF";
const SSD1306: &str = "AE D5 80 A8 1F D3 00 40 8D 14 20 00 A1 C8 DA 02 81 8F D9 F1 DB 40 A4 A6 AF";

fn run(bytes: &str, options: &str) -> Run {
    Run::of(
        Desk::new()
            .command(&format!("learn {options} --bytes"))
            .arg(bytes),
    )
}

fn learn(bytes: &str, options: &str) -> Learned {
    Learned::parse(&run(bytes, &format!("--json {options}")).ended(0))
}

#[test]
fn the_report_has_the_doubts_the_neighbours_and_the_const() {
    assert_has(
        &run(ST7565, "--size 128x64").ended(0),
        &[
            "read: A2 A1 C0 26 81 11 2F AF",
            "learned: ST7565, 128x64, V0 9.02 V",
            "first_column  Start-up bytes do not state it. If the picture is shifted sideways, or has noise at one edge, try 0 or 2.",
            "ST7565P, ST7565R, ST7567, ST7567S, ST7567A, UC1701",
            "NHD-C12864A1Z",
            "pub const MY_LCD: St7565Profile",
            "Orientation::new(Direction::Reversed, Direction::Normal, 4)",
        ],
    );
}

#[test]
fn each_family_is_told_by_its_bytes() {
    for (bytes, expected) in [
        (
            ST7565,
            json!({ "controller": "ST7565", "bias": "1/9", "st7565/ratio": 6, "st7565/volume": 17 }),
        ),
        (
            "40 A1 C0 A6 A2 2F F8 01 27 81 16 AC 00 AF",
            json!({ "controller": "ST7565R", "st7565/booster": "5x" }),
        ),
        (
            "40 A1 C0 A4 A6 A2 2B 27 81 10 FA 90 AF",
            json!({ "controller": "UC1701", "st7565/supply": "external-vout", "extra_commands": [0xFA, 0x90] }),
        ),
        (
            "E2 A3 A0 C8 22 81 30 2F FF 72 FE D6 95 9D AF",
            json!({ "controller": "ST7567A", "duty": "1/33", "height": 32 }),
        ),
        (
            "7E 00 A2 A0 C8 25 81 20 2F AF",
            json!({ "controller": "ST7567S", "buses": ["i2c"], "st7565/i2c_address": 0x3F }),
        ),
        (
            SSD1306,
            json!({ "controller": "SSD1306", "width": 128, "height": 32, "ssd1306/pads": "sequential", "ssd1306/brightness": 0x8F }),
        ),
        (
            "AE A8 3F AD 8B 33 A1 C8 DA 12 AF",
            json!({ "controller": "SH1106", "ssd1306/pump": "9v", "ssd1306/upright/first_column": 2 }),
        ),
        (
            "FD 12 AE D5 A0 A8 3F A1 C8 DB 34 AF",
            json!({ "controller": "SSD1309", "ssd1306/pump": "external" }),
        ),
        (
            "AE A8 3F 8D 95 AF",
            json!({ "controller": "SSD1315", "ssd1306/pump": "9v" }),
        ),
        (
            "AE DC 00 81 2F A0 C0 A8 7F D3 60 AF",
            json!({ "controller": "SH1107", "ssd1306/upright/row_offset": 0x60 }),
        ),
        (
            "AE A8 1F AD 8E D8 05 91 3F 3F 3F 3F AF",
            json!({ "controller": "SSD1305", "extra_commands": [0xD8, 0x05, 0x91, 0x3F, 0x3F, 0x3F, 0x3F] }),
        ),
        (
            "E2 EB 24 89 A0 C4 81 9F 2E AF",
            json!({ "controller": "UC1609", "uc1609/contrast": 0x9F }),
        ),
        (
            "E2 AE A4 A9 A0 EE C0 B8 00 AF",
            json!({ "controller": "SED1520" }),
        ),
        (
            "21 B1 04 14 20 0C",
            json!({ "controller": "PCD8544", "width": 84, "bias": "1/7", "pcd8544/vop": 49 }),
        ),
        (
            "30 30 0C 01 06 34 36",
            json!({ "controller": "ST7920", "width": 128, "height": 64 }),
        ),
        (
            "3F C0",
            json!({ "controller": "KS0108", "ks0108/chips/1/left": 64 }),
        ),
    ] {
        let learned = learn(bytes, "");
        learned.assert_has(expected);
        assert_eq!(learned.warnings(), "", "{bytes}");
    }
}

#[test]
fn the_options_settle_what_the_bytes_leave_open() {
    assert_eq!(
        learn(ST7565, "").inferred(),
        ["size", "first_column", "controller"]
    );
    let learned = learn(
        ST7565,
        "--size 132x32 --controller st7567 --bus 8080 --name GAUGE",
    );
    learned.assert_has(json!({ "name": "GAUGE", "controller": "ST7567", "width": 132, "duty": "1/33", "bias": "1/6", "buses": ["8080"] }));
    assert_eq!(learned.inferred(), ["duty"]);
    assert_eq!(learned.0["other_controllers"], json!([]));
    learn("3F C0", "--size 192x64")
        .assert_has(json!({ "ks0108/chips/2/select": ["high", "high", "low"] }));
}

#[test]
fn delays_give_the_power_staging_and_a_column_its_offset() {
    let code = "cmd(0xA2); cmd(0xA0); cmd(0x2C); delay_ms(5); cmd(0x2E); delay_ms(20); cmd(0x2F); cmd(0x10); cmd(0x01);";
    learn(code, "")
        .assert_has(json!({ "st7565/staged_power_ms": 20, "st7565/upright/first_column": 1 }));
}

#[test]
fn unknown_bytes_are_kept_with_a_warning() {
    for (bytes, extra) in [
        ("A2 A1 C0 E7 19 26 81 11 2F AF", json!([0xE7, 0x19])),
        ("21 B1 04 14 20 0C 30", json!([0x30])),
        ("21 B1 04 14 09 20 0C", json!([0x21, 0x09, 0x20])),
        ("AE A8 3F 8D 14 D7 05 A1 AF", json!([0xD7, 0x05])),
    ] {
        let learned = learn(bytes, "");
        assert_eq!(*learned.field("extra_commands"), extra);
        assert_has(&learned.warnings(), &["kept as extra start-up bytes"]);
    }
}

#[test]
fn a_voltage_over_the_chips_limit_is_lowered() {
    for (bytes, expected) in [
        ("A2 A0 C8 27 81 3F 2F AF", json!({ "st7565/volume": 43 })),
        ("21 FF 04 13 20 0C", json!({ "pcd8544/vop": 89 })),
        (
            "21 C8 07 13 20 0C",
            json!({ "pcd8544/vop": 72, "pcd8544/temperature_coefficient": "tc2" }),
        ),
    ] {
        let learned = learn(bytes, "");
        learned.assert_has(expected);
        assert_has(&learned.warnings(), &["lowered"]);
    }
}

#[test]
fn other_chips_are_refused_with_the_reason() {
    let none = "no controller that glcd drives fits";
    run("E7 D7 9F 3A 02 39 F3", "").refused(&[
        none,
        "KS0108: it has no command 02 39 3A",
        "--controller",
    ]);
    run("AE A8 9F D3 60 D5 51 AF", "").refused(&[none, "asked to scan 160 rows"]);
    run("38 0C 01 06", "").refused(&[none, "HD44780 character display"]);
    run(ST7565, "--size 192x64").refused(&[none, "132x65 dots at most"]);
    run(ST7565, "--controller ST7735").refused(&["no controller \"ST7735\"", "SH1106"]);
    run(ST7565, "--controller KS0108 --bus spi").refused(&["the KS0108 has no"]);
    assert_has(
        &learn("E2 EB 24 89 A0 C4 81 DF 2E AF", "--controller UC1701").warnings(),
        &["would not fit"],
    );
}

#[test]
fn the_options_settle_what_code_leaves_open() {
    let code = "void off() { cmd(0xAE); cmd(0xA5); }\nvoid wake(int level) { cmd(0xA2); cmd(0x2F); cmd(0x81); cmd(level); }";
    let learned = learn(code, "--function wake --define level=0x12");
    assert_eq!(learned.0["bytes"], json!([0xA2, 0x2F, 0x81, 0x12]));
    run(code, "--function start").refused(&["no such function", "off, wake"]);
}

#[test]
fn control_codes_in_names_are_shown_and_not_obeyed() {
    let desk = Desk::new();
    let name = "LCD\u{1b}[31m\r\u{9b}\u{202e}";
    let learnt = Run::of(
        desk.command(&format!("learn --out mine.json --bytes {ST7565} --name"))
            .arg(name),
    );
    assert_eq!(learnt.status, 0, "{learnt:?}");
    let shown = desk.run("show mine.json");
    assert_has(&shown.stdout, &["LCD\\u001b[31m\\u000d\\u009b\\u202e"]);
    let json = desk.run("show mine.json --json");
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&json.stdout).unwrap()["name"],
        name
    );
    let missing = Run::of(desk.command("learn").arg(name));
    let mistyped = Run::of(desk.command("learn --bus").arg(name));
    for run in [learnt, shown, json, missing, mistyped] {
        let text = run.stdout + &run.stderr;
        assert!(
            text.contains("LCD") && !text.contains(['\u{1b}', '\r', '\u{9b}', '\u{202e}']),
            "{text:?}"
        );
    }
}

#[test]
fn the_text_may_be_in_a_file_or_on_standard_input() {
    let desk = Desk::new();
    desk.write("init.c", utf16(&format!("{ST7565} // 25 °C\r\n")));
    let expected = run(ST7565, "").ended(0);
    for line in [
        "learn --bytes init.c",
        "learn --bytes @init.c",
        "learn --bytes -",
        "learn --bytes",
        &format!("learn --bytes {ST7565}"),
    ] {
        let input = File::open(desk.path("init.c")).unwrap();
        assert_eq!(
            Run::of(desk.command(line).stdin(input)).ended(0),
            expected,
            "{line}"
        );
    }
    desk.run("learn --bytes inti.c")
        .refused(&["inti.c: there is no such file"]);
    desk.run("learn init.c")
        .refused(&["glcd learn --bytes init.c"]);
}

#[test]
fn the_files_that_it_writes_are_the_profile_and_its_const() {
    let desk = Desk::new();
    let report = desk
        .run(&format!("learn --out mine.json --bytes {SSD1306}"))
        .ended(0);
    desk.run(&format!("learn --out mine.rs --bytes {SSD1306}"))
        .ended(0);
    let constant = desk.run("show mine.json --rust").ended(0);
    assert!(report.ends_with(&constant));
    assert_eq!(desk.read("mine.rs"), constant.as_bytes());

    desk.run(&format!("learn --out mine.png --bytes {SSD1306}"))
        .refused(&[".json or .rs"]);
    desk.run("learn --out other.json --bytes 12 34").ended(2);
    assert_eq!(desk.files(), ["mine.json", "mine.rs"]);
}
