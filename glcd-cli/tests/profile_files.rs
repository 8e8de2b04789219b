//! Profiles in JSON files.

mod common;

use common::{Desk, assert_has};
use glcd_core::{FullFrame, Screen, units::Celsius};
use glcd_profile_files::Families;
use glcd_profiles::ALL;
use glcd_sim::Sim;
use glcd_st7565::{St7565, St7565Profile};
use serde_json::{Value, json};

/// Users keep such files, so these may never change.
const STORED: [&str; 2] = [
    include_str!("profile_files/format-1-ks0108.json"),
    include_str!("profile_files/format-1-st7565.json"),
];

/// A file of each family, as release 4f5deab wrote it.
const STORED_BY_4F5DEAB: [&str; 5] = [
    include_str!("profile_files/4f5deab-ks0108.json"),
    include_str!("profile_files/4f5deab-pcd8544.json"),
    include_str!("profile_files/4f5deab-ssd1306.json"),
    include_str!("profile_files/4f5deab-st7565.json"),
    include_str!("profile_files/4f5deab-st7920.json"),
];

fn least() -> Value {
    json!({ "controller": "ST7565R", "width": 128, "height": 64, "bias": "1/9" })
}

fn show(file: impl AsRef<[u8]>, options: &str) -> common::Run {
    let desk = Desk::new();
    desk.write("mine.json", file);
    desk.run(&format!("show mine.json {options}"))
}

fn shown(file: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&show(file, "--json").ended(0)).unwrap()
}

/// Later releases may add fields, but must keep these.
#[track_caller]
fn assert_keeps(shown: &Value, stored: &Value) {
    match stored.as_object() {
        Some(fields) => fields
            .iter()
            .for_each(|(key, value)| assert_keeps(&shown[key], value)),
        None => assert_eq!(shown, stored),
    }
}

#[test]
fn a_stored_file_opens_whole() {
    for text in STORED.into_iter().chain(STORED_BY_4F5DEAB) {
        let mut stored: Value = serde_json::from_str(text).unwrap();
        // The lines to start from are advice that is worked out afresh, and no fact of the module.
        stored.as_object_mut().unwrap().remove("rust");
        assert_keeps(&shown(text), &stored);
    }
}

#[test]
fn every_built_in_profile_comes_back_from_its_file() {
    let families = Families::built_in();
    for entry in ALL.iter() {
        let profile = families.describe(entry).expect("its family is registered");
        let file = families.read(&profile.to_json()).unwrap();
        assert_eq!(file.profile.to_value(), profile.to_value());
        assert_eq!(file.profile.to_rust(), profile.to_rust());
        assert_eq!(file.notes, [""; 0]);
    }
}

#[test]
fn a_file_of_any_family_needs_little_and_is_shown_with_its_const() {
    let chips = json!({ "chips": [{ "select": ["high"] }] });
    for (profile, file) in [
        (
            "Ks0108",
            json!({ "controller": "KS0108", "width": 64, "height": 64, "ks0108": chips }),
        ),
        (
            "Pcd8544",
            json!({ "controller": "PCD8544", "width": 84, "height": 48 }),
        ),
        (
            "Ssd1306",
            json!({ "controller": "SH1106", "width": 128, "height": 64 }),
        ),
        (
            "St7565",
            json!({ "controller": "ST7567", "width": 96, "height": 65, "bias": "1/9" }),
        ),
        (
            "St7920",
            json!({ "controller": "ST7920", "width": 128, "height": 64 }),
        ),
    ] {
        let constant = format!("pub const MY_LCD: {profile}Profile");
        assert_has(&show(file.to_string(), "").ended(0), &[&constant]);
    }
}

#[test]
fn contrast_follows_a_files_table_or_coefficient() {
    let v0_when_freezing = |key: &str, value: Value| {
        let mut file = least();
        file[key] = value;
        let entry = Families::built_in()
            .read_value(&file)
            .unwrap()
            .profile
            .entry();
        let profile: &St7565Profile = entry.profile().unwrap();
        let sim = Sim::new(profile);
        let mut screen = Screen::new(St7565::new(profile, sim.spi()), FullFrame::<128, 8>::new());
        screen.init().unwrap();
        screen.set_temperature(entry.module(), Celsius(0)).ok()?;
        let v0 = sim.lcd().v0();
        v0.map(|v0| (v0.0 + 50) / 100)
    };
    let point = |degrees, v0| json!({ "temperature_c": degrees, "range": { "typical_mv": v0 } });
    let table = json!([point(-25, 9500), point(25, 8500)]);
    assert_eq!(v0_when_freezing("lcd_voltage", table), Some(90));
    assert_eq!(
        v0_when_freezing("temperature_coefficient_mv_per_c", json!(-12)),
        Some(88)
    );
    assert_eq!(v0_when_freezing("lcd_voltage", json!([])), None);
}

#[test]
fn what_is_left_out_takes_its_default() {
    let cog = json!({ "name": "MY-LCD", "st7565": { "ratio": 4, "max_spi_clock_hz": 10_000_000 } });
    assert_keeps(&shown(least().to_string()), &cog);

    let chips = json!([{ "select": ["high", "low"] }, { "select": ["LOW", "High"] }]);
    let pair =
        json!({ "controller": "ks0108", "width": 128, "height": 64, "ks0108": { "chips": chips } });
    assert_eq!(shown(pair.to_string())["ks0108"]["chips"][1]["left"], 64);
}

#[test]
fn a_mistake_names_its_field() {
    let chip = json!({ "select": ["high"] });
    let pair = |settings| json!({ "controller": "KS0108", "ks0108": settings });
    for (change, complaint) in [
        (json!({ "width": null }), "width: it is missing"),
        (json!({ "width": 133 }), "width: the glass is wider"),
        (
            json!({ "height": -64 }),
            "height: expected a whole number from 0 to 65535, not -64",
        ),
        (json!({ "widht": 128 }), "widht: there is no such field"),
        (
            json!({ "controller": "HD44780" }),
            "controller: expected one of KS0108, ",
        ),
        (json!({ "bias": "1/5" }), "bias: a duty of 1/65 was assumed"),
        (json!({ "bias": 9 }), "bias: expected a ratio"),
        (
            json!({ "buses": ["spi", "usb"] }),
            "buses[1]: expected one of spi, ",
        ),
        (
            json!({ "buses": ["three-wire"] }),
            "buses (interfaces): the chip lacks",
        ),
        (
            json!({ "extra_commands": ["81"] }),
            "extra_commands[0]: expected a byte",
        ),
        (
            json!({ "pinout": [{ "number": 1, "signal": "x" }] }),
            "pinout[0].signal: expected",
        ),
        (json!({ "format": 2 }), "format: it is 2"),
        (
            json!({ "ks0108": {} }),
            "ks0108: the ST7565R's settings go in \"st7565\"",
        ),
        (
            json!({ "st7565": { "volume": 64 } }),
            "st7565.volume: it must be 0 to 63",
        ),
        (
            json!({ "st7565": { "volume": 256 } }),
            "st7565.volume: expected a whole number",
        ),
        (
            json!({ "st7565": { "volume": 1.5 } }),
            "st7565.volume: expected a whole number",
        ),
        (
            json!({ "st7565": { "contrast": 1 } }),
            "st7565.contrast: there is no such field",
        ),
        (
            json!({ "st7565": { "upright": { "first_column": 5 } } }),
            "st7565.upright (orientation): ",
        ),
        (
            json!({ "st7565": { "upright": { "commons": true } } }),
            "st7565.upright.commons: ",
        ),
        (
            json!({ "supply": { "min_mv": 3, "max_mv": 2 } }),
            ": supply: min, typical and max",
        ),
        (pair(json!({})), "ks0108.chips: there must be one to four"),
        (
            pair(json!({ "chips": vec![&chip; 9] })),
            "ks0108.chips: there must be one to four",
        ),
        (
            pair(json!({ "chips": [chip, { "select": [1] }] })),
            "ks0108.chips[1].select: ",
        ),
    ] {
        let mut file = least();
        file.as_object_mut()
            .unwrap()
            .extend(change.as_object().unwrap().clone());
        show(file.to_string(), "").refused(&["mine.json", complaint]);
    }
}

#[test]
fn what_is_no_profile_is_refused() {
    show("", "").refused(&["not valid JSON"]);
    show("{\n\"width\": 1,\n}", "").refused(&["not valid JSON", "line 3"]);
    show("[]", "").refused(&["one JSON object"]);
    show(r#"{ "width": 96, "width": 128 }"#, "").refused(&["width: it is given twice"]);
    show(b"{\n\"name\": \"25 \xb0C\" }", "").refused(&["line 2 is not UTF-8"]);
    show(" ".repeat(2 << 20), "").refused(&["over 1 MB"]);
    Desk::new()
        .run("show absent.json")
        .refused(&["cannot use the profile in absent.json"]);
}

#[test]
fn a_file_is_read_as_windows_saves_it() {
    let text = STORED[0].replace('\n', "\r\n");
    let expected = shown(STORED[0]);
    assert_eq!(shown(format!("\u{feff}{text}")), expected);
    assert_eq!(shown(common::utf16(&text)), expected);
}

#[test]
fn a_field_that_follows_from_others_is_ignored_with_a_note() {
    let mut file = least();
    file["st7565"] = json!({ "ratio": 6, "volume": "0x1E", "v0_mv": 9000 });
    let run = show(file.to_string(), "");
    assert_has(&run.stderr, &["st7565.v0_mv is ignored", "10033"]);
    assert_has(
        &run.ended(0),
        &[
            "pub const MY_LCD: St7565Profile",
            ".with_volume(30)",
            "(&MY_LCD, bus)",
        ],
    );
}

#[test]
fn an_unchanged_copy_of_a_built_in_profile_is_shown_with_its_const_too() {
    let text = Desk::new().run("show GDM12864A --json").ended(0);
    assert_eq!(show(&text, "--json").ended(0), text);
    assert_has(
        &show(&text, "").ended(0),
        &[&show(&text, "--rust").ended(0)],
    );
}

#[test]
fn other_commands_take_a_file_too() {
    let desk = Desk::new();
    desk.write("stored", STORED[1]);
    desk.write("dot.pbm", format!("P1 192 2 {}", "1 ".repeat(384)));
    assert_has(
        &desk.run("image dot.pbm --profile stored").ended(0),
        &["96x1 dots"],
    );
}

/// Whatever the numbers, a file is either refused or gives a profile that can be written out.
#[test]
fn no_number_makes_reading_or_writing_panic() {
    fn numbers(value: &Value, pointer: String) -> Vec<String> {
        let inside = |key: &dyn std::fmt::Display, item| numbers(item, format!("{pointer}/{key}"));
        match value {
            Value::Object(fields) => fields
                .iter()
                .flat_map(|(key, item)| inside(key, item))
                .collect(),
            Value::Array(items) => (0..)
                .zip(items)
                .flat_map(|(index, item)| inside(&index, item))
                .collect(),
            Value::Number(_) => vec![pointer],
            _ => Vec::new(),
        }
    }

    let families = Families::built_in();
    let mut profiles: Vec<_> = ALL
        .iter()
        .filter_map(|entry| families.describe(entry))
        .collect();
    profiles.sort_by_key(|profile| profile.entry().family());
    profiles.dedup_by_key(|profile| profile.entry().family());
    let stored = STORED.map(|text| families.read(text).unwrap().profile);
    for file in profiles
        .iter()
        .chain(&stored)
        .map(|profile| profile.to_value())
    {
        for pointer in numbers(&file, String::new()) {
            for extreme in [0, 1, 255, 65_535, u32::MAX] {
                let mut changed = file.clone();
                *changed.pointer_mut(&pointer).unwrap() = extreme.into();
                match families.read_value(&changed) {
                    Ok(read) => assert!(read.profile.to_sheet().contains("screen.init()")),
                    Err(error) => assert!(error.to_string().contains(": "), "{pointer}: {error}"),
                }
            }
        }
    }
}
