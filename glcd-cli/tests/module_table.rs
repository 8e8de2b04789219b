//! The table in docs/modules.md is made from `glcd list --json`.

mod common;

use std::{env, fs};

use serde_json::Value;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/modules.md");
const START: &str =
    "<!-- Generated: GLCD_UPDATE=1 cargo test -p glcd-cli --test module_table -->\n";
const END: &str = "<!-- End of the generated table -->";

fn row(profile: &Value) -> String {
    let text = |key: &str| profile[key].as_str().unwrap_or_default();
    let items = |key: &str| profile[key].as_array().unwrap();
    let chips = profile["ks0108"]["chips"]
        .as_array()
        .map_or(String::new(), |chips| format!("{} x ", chips.len()));
    let inferred: Vec<_> = items("inferred")
        .iter()
        .map(|inference| inference["field"].as_str().unwrap())
        .collect();
    let cells: [&str; 7] = [
        &format!("`{}`", text("name")),
        text("vendor"),
        &format!("{}x{}", profile["width"], profile["height"]),
        &format!("{chips}{}", text("controller")),
        if items("pinout").is_empty() {
            "unknown"
        } else {
            "yes"
        },
        text("source"),
        &inferred.join(", "),
    ];
    format!("| {} |\n", cells.join(" | "))
}

#[test]
fn the_table_is_current() {
    let rows: String = common::profiles().iter().map(row).collect();
    let table = format!(
        "\n| Name | Vendor | Dots | Controller | Pinout | Source | Inferred |\n|---|---|---|---|---|---|---|\n{rows}\n"
    );
    let page = fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    let (before, rest) = page.split_once(START).unwrap();
    let (written, after) = rest.split_once(END).unwrap();
    if env::var_os("GLCD_UPDATE").is_some() {
        fs::write(PAGE, [before, START, &table, END, after].concat()).unwrap();
    } else {
        assert!(
            written == table,
            "docs/modules.md is out of date; see its line\n{START}"
        );
    }
}
