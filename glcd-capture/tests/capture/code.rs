//! Profiles from code that leaves something unsettled. How text may be spelt is tested beside its reader.

use glcd_capture::{Hints, Learnt};
use serde_json::{Value, json};

use crate::{analyser, assert_has};

const LCD: &str = "cmd(0xA2); cmd(0x2F); cmd(0x26); cmd(0x81); cmd(0x11); cmd(0xAF);";

fn try_learn(text: &str, change: impl FnOnce(&mut Hints)) -> Result<Learnt, String> {
    let mut hints = Hints::default();
    change(&mut hints);
    analyser()
        .learn_code(text, &hints)
        .map_err(|error| error.to_string())
}

#[track_caller]
fn learn(text: &str) -> Learnt {
    try_learn(text, |_| ()).unwrap_or_else(|error| panic!("{error}"))
}

fn field(learnt: &Learnt, path: &str) -> Value {
    learnt.profile.to_value().pointer(path).cloned().unwrap()
}

/// Why a setting is marked, which is nothing if it is not.
fn doubt(learnt: &Learnt, setting: &str) -> &'static str {
    let mut inferred = learnt.profile.entry().module().inferred.iter();
    inferred
        .find(|inference| inference.field == setting)
        .map_or("", |inference| inference.reason)
}

#[test]
fn a_range_check_is_not_the_value() {
    let text = "void init(int level) {\nif (level > 127) level = 127;\ncmd(0x21); cmd(0x14); cmd(0x04); cmd(0x80 | level); cmd(0x20); cmd(0x0C); }";
    let learnt = learn(text);
    assert_eq!(field(&learnt, "/pcd8544/vop"), 1);
    assert_has(
        doubt(&learnt, "vop"),
        &["`level`", "line 2", "--define level="],
    );
    assert_eq!(doubt(&learnt, "bias"), "");

    let settled = try_learn(text, |hints| {
        hints.define = vec![("level".into(), "0x34".into())]
    })
    .unwrap();
    assert_eq!(
        (field(&settled, "/pcd8544/vop"), doubt(&settled, "vop")),
        (json!(52), "")
    );
    let mistyped = try_learn(text, |hints| {
        hints.define = vec![("lvl".into(), "1".into())]
    });
    assert_has(&mistyped.unwrap_err(), &["--define lvl", "no such name"]);
}

#[test]
fn an_unsettled_condition_marks_what_it_changes_and_takes_the_lower_voltage() {
    for choice in ["bright ? 0x26 : 0x24", "bright ? 0x24 : 0x26"] {
        let learnt = learn(&format!(
            "cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd({choice}); cmd(0x81); cmd(0x11); cmd(0x2F); cmd(0xAF);"
        ));
        assert_eq!(field(&learnt, "/st7565/ratio"), 4);
        assert_has(doubt(&learnt, "ratio"), &["`bright`", "line 1"]);
        assert_eq!(doubt(&learnt, "volume"), "");
    }
    let learnt = learn(
        "cmd(0xAE); cmd(0xA8); cmd(0x3F); cmd(0x8D); cmd(vcc != EXTERNAL ? 0x10 : 0x14); cmd(0xAF);",
    );
    assert_eq!(field(&learnt, "/ssd1306/pump"), "external");
    assert_has(doubt(&learnt, "pump"), &["`vcc`"]);
}

#[test]
fn every_way_of_hiding_a_setting_marks_it() {
    for hidden in [
        "if (a) { if (b) cmd(0xA1); }",
        "if (a && b) cmd(0xA1);",
        "switch (turn) { case 0: break; case 2: cmd(0xA1); }",
        "int way = 0xA0; if (a) way++; cmd(way);",
        "cmd(0xA0 | (flags >> 4));",
        "static const int ways[] = { 0xA0, 0xA1 }; cmd(ways[turn]);",
        "int flip = 0; load(&flip); cmd(0xA0 + flip);",
        "for (int i = 0; i < count; i++) cmd(0xA1);",
        "\n#if TURN == 2\ncmd(0xA1);\n#endif\n",
        "\n#include \"board.h\"\n#ifdef TURNED\ncmd(0xA1);\n#endif\n",
    ] {
        let learnt = learn(&format!(
            "void init(void) {{ cmd(0xA0); cmd(0xC8); {hidden} {LCD} }}"
        ));
        assert_has(doubt(&learnt, "segments"), &["--define"]);
        assert_eq!(doubt(&learnt, "commons"), "", "{hidden}");
    }
}

#[test]
fn a_command_with_no_value_may_take_the_next_byte() {
    let learnt = learn(
        "cmd(0xA2); cmd(0xA0); cmd(0xC8); cmd(0x2F); cmd(0x25); cmd(SET_VOLUME); cmd(0x27); cmd(0xAF);",
    );
    assert_has(doubt(&learnt, "ratio"), &["`SET_VOLUME`"]);
    assert_has(doubt(&learnt, "start_up"), &["any setting may be wrong"]);
    assert_eq!(field(&learnt, "/st7565/ratio"), 5);
    let refusal = try_learn("cmd(CMD_BIAS);\ncmd(CMD_ON);", |_| ()).unwrap_err();
    assert_has(
        &refusal,
        &["`CMD_ON` (line 2)", "reading is at fault", "bare bytes"],
    );
}

#[test]
fn the_size_comes_from_the_code_or_the_user() {
    let text = "void init() { cmd(0xAE); cmd(0xA8); cmd(HEIGHT - 1); cmd(0x8D); cmd(0x14);\n\
                int pins = 0x02; if (HEIGHT == 64) pins = 0x12; cmd(0xDA); cmd(pins); cmd(0xAF); }";
    let learnt = learn(text);
    assert_eq!(field(&learnt, "/ssd1306/pads"), "alternating");
    assert_has(doubt(&learnt, "size"), &["`HEIGHT`", "--size"]);
    let stated = try_learn(text, |hints| hints.size = Some((128, 32))).unwrap();
    assert_eq!(
        (field(&stated, "/ssd1306/pads"), doubt(&stated, "pads")),
        (json!("sequential"), "")
    );
    let strip = learn(
        "#define LCD_WIDTH 192\n#define LCD_HEIGHT 32\ncmd(0x30); cmd(0x0C); cmd(0x34); cmd(0x36);",
    );
    assert_eq!(strip.profile.outline(), ["192x32", "ST7920"]);
}

#[test]
fn of_two_start_ups_one_must_be_chosen() {
    let text = format!(
        "void lcd_init() {{ {LCD} }}\nvoid oled_init() {{ cmd(0xAE); cmd(0xA8); cmd(0x3F); cmd(0x8D); cmd(0x14); cmd(0xAF); }}"
    );
    let refusal = try_learn(&text, |_| ()).unwrap_err();
    assert_has(
        &refusal,
        &[
            "two start-ups",
            "`lcd_init` (line 1)",
            "`oled_init` (line 2)",
            "--function",
        ],
    );
    let by_chip = try_learn(&text, |hints| hints.controller = Some("st7565".into())).unwrap();
    let by_name = try_learn(&text, |hints| hints.function = Some("oled_init".into())).unwrap();
    assert_eq!(
        [by_chip.bytes.unwrap()[0], by_name.bytes.unwrap()[0]],
        [0xA2, 0xAE]
    );
}

#[test]
fn code_that_reorders_its_pages_leaves_the_orientation_in_doubt() {
    let text = |page: &str| {
        format!(
            "const char map[] = {{ 3, 2, 1, 0, 7, 6, 5, 4 }};\nvoid init() {{ cmd(0xA0); cmd(0xC0); {LCD} }}\n\
                 void show() {{ for (int p = 0; p < 8; p++) {{ cmd(0xB0 | {page}); cmd(0x10); cmd(0x01); }} }}"
        )
    };
    assert_has(
        doubt(&learn(&text("map[p]")), "start_line"),
        &["table on line 1"],
    );
    assert_has(doubt(&learn(&text("(7 - p)")), "commons"), &["line 3"]);
    let plain = learn(&text("p"));
    assert_eq!(
        (
            doubt(&plain, "commons"),
            field(&plain, "/st7565/upright/first_column")
        ),
        ("", json!(1))
    );
}

#[test]
fn the_report_lists_each_byte_and_each_register_that_differs() {
    let learnt = learn("A2 A1 C0\n26 81 11 A7\n2F AF");
    assert_has(
        &learnt.to_string(),
        &["line 2  11  volume 17", "inverted  firmware 1, profile 0"],
    );
    let report: Value = serde_json::from_str(&learnt.to_json()).unwrap();
    assert_eq!(
        report["self_check"],
        json!([{ "register": "inverted", "firmware": 1, "profile": 0 }])
    );
    assert_has(
        &learn("A2 A1 C0 26 81 11 2F AF").to_string(),
        &["leaves every register as the firmware does"],
    );
}

#[test]
fn a_chip_is_named_only_on_evidence() {
    assert_has(
        doubt(&learn("AE 20 00 A6 A4 A0 C0 40"), "controller"),
        &["too little evidence"],
    );
    for (text, name) in [
        (
            "FD 12 AE B3 91 CA 3F A2 00 A1 00 A0 14 11 AB 01 B4 A0 FD C1 9F C7 0F AF",
            "SSD1322",
        ),
        (
            "void st7735_init() { cmd(0x01); cmd(0xB1); cmd(0xC5); cmd(0x13); }",
            "ST7735",
        ),
    ] {
        assert_has(
            &try_learn(text, |_| ()).unwrap_err(),
            &["no controller that glcd drives fits", name],
        );
    }
}
