//! `glcd list` and `glcd show`.

mod common;

use common::{Desk, Run, assert_has};
use glcd_profiles::ALL;
use serde_json::{Value, json};

fn run(line: &str) -> String {
    Desk::new().run(line).ended(0)
}

fn show(name: &str) -> Value {
    serde_json::from_str(&run(&format!("show {name} --json"))).unwrap()
}

/// The names that `glcd list` gives with these filters.
fn listed(filters: &str) -> Vec<String> {
    let list = run(&format!("list {filters}"));
    let mut names: Vec<_> = list
        .lines()
        .map(|line| line.split(' ').next().unwrap().to_owned())
        .collect();
    names.sort();
    names
}

/// The sheet with its columns closed up.
fn sheet(name: &str) -> String {
    run(&format!("show {name}"))
        .split(' ')
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_list_has_a_line_for_each_profile_with_its_name_first() {
    let list = run("list");
    let mut expected: Vec<_> = ALL.iter().map(|entry| entry.name()).collect();
    expected.sort_unstable();
    assert_eq!(listed(""), expected);
    assert!(expected.len() >= 60);
    let line = list
        .lines()
        .find(|line| line.starts_with("LM19264A"))
        .unwrap();
    assert_has(line, &["192x64", "3 x KS0108", "Topway"]);
}

#[test]
fn each_listed_name_finds_its_own_profile_which_has_a_source() {
    for profile in common::profiles() {
        assert_eq!(show(profile["name"].as_str().unwrap()), profile);
        assert!(profile["source"].is_string(), "{profile}");
    }
}

#[test]
fn a_ks0108_sheet() {
    assert_has(
        &sheet("pgm12864a_nsw_bbw_01"),
        &[
            "128x64 dots on 2 x KS0108",
            "Duty 1/64",
            "Bias unknown",
            "min 4.50 V, typical 5.00 V, max 5.50 V",
            "4 D/I rs",
            "0 °C typical 8.90 V, max 9.50 V",
            "Columns 64 to 127, from row 0 cs1 low cs2 high",
            "active 450 ns",
            "Busy wait 23 µs",
            "chips: The sheet names IC2",
            "- The sheet states no bias.",
            "&profiles::PGM12864A_NSW_BBW_01",
        ],
    );
    assert_has(
        &sheet("HJ19264A"),
        &["Wiring\n unknown", "by temperature\n unknown"],
    );
}

#[test]
fn an_st7565_sheet() {
    assert_has(
        &sheet("adafruit250"),
        &[
            "Upright ADC normal (A0), COM reversed (C8), first column 1, start line 32",
            "Turned ADC reversed (A1), COM normal (C0), first column 3",
            "Bias command A3",
            "ratio 6 and volume 24, which make 9.57 V",
            "in stages 50 ms apart",
            "SPI clock at most 8 MHz",
            "Lowest supply 2.70 V",
        ],
    );
    assert_has(&sheet("MINI12864"), &["EXP1 4 A0 a0", "EXP2 6 MOSI mosi"]);
}

#[test]
fn an_oleds_sheet_has_no_rows_that_only_an_lcd_has() {
    let oled = sheet("SSD1306-72X40");
    assert_has(&oled, &["72x40 dots on SSD1306", "Storage"]);
    assert!(
        !oled.contains("Bias") && !oled.contains("Backlight"),
        "{oled}"
    );
}

#[test]
fn a_mistyped_name_gets_the_nearest() {
    let desk = Desk::new();
    for (typed, nearest) in [
        ("GDM12846A", "GDM12864A"),
        ("U8G2_ST7567_ENH_DG128064_F_HW_I2C", "ENH-DG128064I"),
        ("NHD-C12864A1Z-FSW-FBW-HTT", "NHD-C12864A1Z"),
    ] {
        desk.run(&format!("show {typed}"))
            .refused(&[typed, &format!("The nearest: {nearest}")]);
    }
    desk.run("show toaster --json")
        .refused(&["\"toaster\". `glcd list`"]);
}

#[test]
fn the_list_can_be_filtered() {
    for (filters, has, lacks) in [
        ("newhaven", "NHD-C12832A1Z", "GDM12864A"),
        ("dog 132x32", "EA-DOGM132", "EA-DOGM128"),
        ("lm6059", "ADAFRUIT-250", "LM19264A"),
        ("--controller st7565", "MINI12864", "GDM12864A"),
        ("--controller ST7565R", "EA-DOGM128", "NHD-C12864A1Z"),
        ("--controller uc1701", "MINI12864", "EA-DOGM128"),
        ("--bus spi", "ADAFRUIT-250", "GDM12864A"),
        ("--bus parallel", "GDM12864A", "EA-DOGM128"),
        ("--bus i2c", "HEM6432", "EA-DOGM128"),
        ("--bus i2c --controller ssd1306", "SH1106-128X64", "HEM6432"),
        ("--bus three-wire", "ST7920-128X64", "PCD8544-84X48"),
        ("--size 96x65", "TM9665ACC", "EA-DOGM128"),
        ("ender", "MKS-MINI12864", "MINI12864"),
        ("--bus 6800 --size 192X64", "LM19264A", "GDM12864A"),
    ] {
        let names = listed(filters);
        let is_listed = |wanted| names.iter().any(|name| name == wanted);
        assert!(is_listed(has) && !is_listed(lacks), "{filters}: {names:?}");
    }
    assert_eq!(run("list toaster"), "");
    assert_eq!(run("list toaster --json"), "[]\n");
    let desk = Desk::new();
    desk.run("list --controller hd44780")
        .refused(&["hd44780", "KS0108, "]);
    desk.run("list --bus usb").refused(&["usb", "spi, "]);
    desk.run("list --size 128").refused(&["such as 128x64"]);
}

#[test]
fn a_module_is_found_by_a_unique_part_of_its_name_or_by_its_u8g2_constructor() {
    for (typed, name) in [
        ("xrdg", "XRDG-G12864B2FDTGWSNN-10"),
        ("dogm132", "EA-DOGM132"),
        ("mini12864", "MINI12864"),
        ("U8G2_ST7565_EA_DOGM128_F_4W_HW_SPI", "EA-DOGM128"),
        ("gm12864-59", "ST7567S-128X64"),
        ("U8G2_ST7565_ERC12864_F_4W_HW_SPI", "ERC12864-1"),
        ("u8g2_Setup_st7565_erc12864_f", "ERC12864-1"),
        ("u8g2_Setup_st7567_i2c_hem6432_1", "HEM6432"),
        ("U8G2_SSD1306_128X64_NONAME_F_HW_I2C", "SSD1306-128X64"),
        ("U8G2_PCD8544_84X48_2_4W_SW_SPI", "PCD8544-84X48"),
        ("U8G2_ST7920_128X64_F_8080", "ST7920-128X64"),
        ("U8G2_KS0108_ERM19264_1", "ERM19264-1"),
        ("U8X8_ST7565_LM6059_8080", "ADAFRUIT-250"),
        ("u8g2_Setup_uc1701_ea_dogs102_2", "EA-DOGS102"),
        (
            "//U8G2_ST7565_NHD_C12832_1_4W_SW_SPI u8g2(U8G2_R0, /* clock=*/ 13);",
            "NHD-C12832A1Z",
        ),
    ] {
        let desk = Desk::new();
        let sheet = Run::of(desk.command("show").arg(typed)).ended(0);
        assert!(sheet.starts_with(&format!("{name}: ")), "{typed}: {sheet}");
    }
    Desk::new()
        .run("show dogm")
        .refused(&["EA-DOGM128", "EA-DOGM132"]);
}

#[test]
fn an_i2c_constructor_of_a_module_with_no_i2c_gets_a_note() {
    let notes = |constructor| Desk::new().run(&format!("show {constructor}")).stderr;
    assert_has(&notes("U8G2_ST7567_JLX12864_F_HW_I2C"), &["has no I2C"]);
    assert_eq!(notes("U8G2_ST7567_JLX12864_F_4W_HW_SPI"), "");
    assert_eq!(notes("U8G2_ST7567_HEM6432_F_HW_I2C"), "");
}

#[test]
fn a_marking_that_several_controllers_are_sold_under_names_them_all() {
    Desk::new().run("show 12864B").refused(&[
        "modules:\n  ST7920-128X64",
        "WG12864B",
        "2 x KS0108",
        "before you apply power",
    ]);
}

#[test]
fn the_json_keeps_its_fields() {
    let timing = |[cycle, active, inactive, edge, address, data, hold, access]: [u32; 8]| {
        json!({
            "cycle_ns": cycle, "active_ns": active, "inactive_ns": inactive, "edge_ns": edge,
            "address_setup_ns": address, "data_setup_ns": data, "hold_ns": hold, "access_ns": access,
        })
    };
    let volts = |min: Option<u16>, typical: u16, max: Option<u16>| json!({ "min_mv": min, "typical_mv": typical, "max_mv": max });
    let pair = show("NHD-12864AZ-FL-YBW");
    let expected = json!({
        "name": "NHD-12864AZ-FL-YBW", "vendor": "Newhaven Display", "controller": "KS0108",
        "width": 128, "height": 64, "buses": ["6800"], "duty": "1/64", "bias": "1/9",
        "supply": volts(Some(4750), 5000, Some(5250)),
        "lcd_voltage": [{ "temperature_c": 25, "range": volts(None, 9500, None) }],
        "operating_temperature": { "min_c": -20, "max_c": 70 },
        "storage_temperature": { "min_c": -30, "max_c": 80 },
        "backlight": { "colour": "yellow-green", "voltage": volts(None, 4200, None), "max_current_ma": null },
        "look": "yellow-green",
        "ks0108": {
            "chips": [
                { "select": ["low", "high"], "left": 0, "top": 0, "width": 64 },
                { "select": ["high", "low"], "left": 64, "top": 0, "width": 64 },
            ],
            "idle": ["high", "high"], "slowest_oscillator_hz": 315_000, "busy_wait_ns": 20_000,
            "parallel_timing": timing([1000, 450, 450, 25, 140, 200, 20, 320]),
            "reset": { "low_ms": 5, "settle_ms": 6 },
        },
        "st7565": null,
    });
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(pair.get(key), Some(value), "{key}");
    }
    assert_eq!(
        pair["pinout"][14],
        json!({ "connector": null, "number": 15, "label": "CS2", "signal": "cs2" })
    );
    assert_eq!(pair["inferred"][0]["field"], "pinout");
    for text in [
        &pair["inferred"][0]["reason"],
        &pair["caveats"][0],
        &pair["rust"],
    ] {
        assert_has(&run("show NHD-12864AZ-FL-YBW"), &[text.as_str().unwrap()]);
    }

    let expected = json!({
        "upright": { "segments": "normal", "commons": "reversed", "first_column": 0, "start_line": 0 },
        "turned": { "segments": "reversed", "commons": "normal", "first_column": 4, "start_line": 0 },
        "ratio": 6, "volume": 30, "v0_mv": 10_033, "booster": "2x-4x", "supply": "internal",
        "staged_power_ms": null, "max_spi_clock_hz": 20_000_000, "i2c_address": null,
        "parallel_timing": timing([400, 220, 220, 15, 0, 40, 100, 140]),
        "reset": { "low_ms": 1, "settle_ms": 1 },
    });
    assert_eq!(show("XRDG-G12864B2FDTGWSNN-10")["st7565"], expected);
}

#[test]
fn every_help_page_has_examples() {
    for command in ["", "list", "show", "replay", "image"] {
        assert_has(
            &run(&format!("{command} --help")),
            &[&format!("Examples:\n  glcd {command}")],
        );
    }
}

#[test]
fn equivalent_chips_go_by_their_own_names() {
    for (own, others) in [
        (
            "ks0108",
            &["NT7108", "nt7108c", "S6B0108", "AIP31108", "HD61202"][..],
        ),
        ("st7565", &["SED1565", "NT7534", "SPLC501"]),
    ] {
        for other in others {
            let modules = listed(other);
            assert!(!modules.is_empty());
            assert_eq!(listed(&format!("--controller {other}")), modules);
            let family = |name: &String| ALL.by_name(name).unwrap().family();
            assert!(
                modules.iter().all(|name| family(name) == own),
                "{modules:?}"
            );

            let Run { stderr, .. } = Desk::new().run(&format!("show {other}"));
            assert_has(
                &stderr,
                &[
                    &format!("takes the {}'s commands", own.to_uppercase()),
                    &modules[0],
                ],
            );
        }
    }
}

#[test]
fn the_list_tells_oleds_from_lcds() {
    let (oleds, lcds) = (listed("oled"), listed("lcd"));
    assert_eq!(oleds, listed("--controller ssd1306"));
    assert_eq!(oleds.len() + lcds.len(), ALL.iter().count());
    assert!(lcds.contains(&"GDM12864A".into()));
}
