//! The Rust that the command writes, built and run as a user's crate.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{Desk, Run};

const WORKSPACE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
/// Alike under no turn or flip, and not a whole number of pages high.
const ART: &str = "###.# #.... #.... ##... #.... #.... #.... #.... #...# ..#..";

/// Gives the lines of `glcd show` every name that they may use, and checks the glass after them.
const SHOW: &str = "
mod module_NUMBER {
    use glcd_sim::{Hertz, Sim, Wire};

    #[allow(unused_variables)]
    pub fn run() -> Result<(), Box<dyn std::error::Error>> {
        let sim = Sim::new(glcd_sim::Models::built_in().module(glcd::profiles::entry!(NAME).as_any()).unwrap());
        let glcd::bus::DataPins { db0, db1, db2, db3, db4, db5, db6, db7 } = sim.DATA_PINS;
        let glcd::bus::M6800Pins { rs, rw, e, cs1, cs2, cs3, cs4, reset, .. } = sim.m6800_pins(());
        let [a0, wr, rd, cs, e1, e2] = [Wire::A0, Wire::Wr, Wire::Rd, Wire::Cs, Wire::E1, Wire::E2].map(|wire| sim.pin(wire));
        let (spi_device, i2c, delay) = (sim.spi_device(sim.spi_clock())SELECT, sim.i2c(Hertz(400_000)), sim.delay());
        LINES
        let mut expected = glcd_sim::Glass::blank(SIZE);
        glcd::TestPicture.draw(&mut expected)?;
        sim.assert_shows(&expected);
        sim.assert_clean();
        println!(NAME);
        Ok(())
    }
}";

const DRAW: &str = "
fn draw(bitmap: &glcd::Bitmap) {
    use glcd::prelude::*;
    let sim = glcd_sim::Sim::new(&profiles::EA_DOGM128);
    let mut screen = Screen::new(St7565::new(&profiles::EA_DOGM128, sim.spi()), FullFrame::<128, 8>::new());
    screen.init().unwrap();
    screen.draw_bitmap(bitmap, Point::new(20, 3), DrawMode::Copy);
    screen.flush().unwrap();
    print!(\"{:?}\", sim.glass().crop(20, 3, bitmap.width().into(), bitmap.height().into()));
}";

/// What a program with `source` as its `main.rs` prints. A warning fails it.
fn build_and_run(name: &str, source: &str) -> String {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("generated-code");
    let package = scratch.join(name);
    fs::create_dir_all(package.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = '{name}'\nedition = '2024'\n[workspace]\n[profile.dev]\ndebug = false\n\
         [dependencies]\nglcd.path = '{WORKSPACE}/glcd'\nglcd-sim.path = '{WORKSPACE}/glcd-sim'\n\
         glcd-profile-files.path = '{WORKSPACE}/glcd-profile-files'\n"
    );
    fs::write(package.join("Cargo.toml"), manifest).unwrap();
    fs::write(
        package.join("src/main.rs"),
        format!("#![deny(warnings)]\n{source}"),
    )
    .unwrap();
    // The workspace's versions are downloaded already.
    fs::copy(
        format!("{WORKSPACE}/Cargo.lock"),
        package.join("Cargo.lock"),
    )
    .unwrap();
    let mut cargo = Command::new(env!("CARGO"));
    cargo
        .current_dir(package)
        .args(["run", "--quiet", "--target-dir"])
        .arg(scratch.join("target"));
    Run::of(&mut cargo).ended(0)
}

#[test]
fn the_lines_that_show_prints_draw_the_test_picture_on_every_module() {
    let (mut modules, mut calls, mut names) = (String::new(), String::new(), String::new());
    for (number, profile) in common::profiles().iter().enumerate() {
        let lines = profile["rust"].as_str().unwrap();
        let data_pins = if lines.contains("OpenDrain") {
            "open_drain_pins().0"
        } else {
            "data_pins()"
        };
        modules += &SHOW
            .replace("DATA_PINS", data_pins)
            .replace("NUMBER", &number.to_string())
            .replace("NAME", &profile["name"].to_string())
            .replace(
                "SIZE",
                &format!("{}, {}", profile["width"], profile["height"]),
            )
            .replace(
                "SELECT,",
                if profile["buses"][0] == "three-wire" {
                    ".with_active_high_select(),"
                } else {
                    ","
                },
            )
            .replace("LINES", lines);
        calls += &format!("module_{number}::run().unwrap();\n");
        names += &format!("{}\n", profile["name"].as_str().unwrap());
    }
    assert_eq!(
        build_and_run("show", &format!("{modules}\nfn main() {{ {calls} }}")),
        names
    );
}

#[test]
fn the_const_that_show_prints_is_the_profile_again() {
    let desk = Desk::new();
    let stored = ["ks0108", "st7565"].map(|family| {
        let path = format!("{WORKSPACE}/glcd-cli/tests/profile_files/format-1-{family}.json");
        serde_json::from_str(&Run::of(desk.command("show --json").arg(path)).ended(0)).unwrap()
    });
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), String::new());
    for (number, profile) in common::profiles().iter().chain(&stored).enumerate() {
        desk.write("file.json", profile.to_string());
        let source = desk.run("show file.json --rust").ended(0);
        let name = source
            .split("pub const ")
            .nth(1)
            .unwrap()
            .split(':')
            .next()
            .unwrap();
        modules += &format!("mod module_{number} {{\n{source}}}\n");
        calls +=
            &format!("println!(\"{{}}\", Described::of(&module_{number}::{name}).to_value());\n");
        expected += &format!("{profile}\n");
    }
    let source = format!("use glcd_profile_files::Described;\n{modules}\nfn main() {{ {calls} }}");
    assert_eq!(build_and_run("constants", &source), expected);
}

#[test]
fn the_const_that_learn_prints_is_the_profile_that_it_learned() {
    let (mut modules, mut calls, mut expected) = (String::new(), String::new(), String::new());
    let start_ups = [
        "A2 A1 C0 E7 26 81 11 2C 2E 2F F8 00 AF",
        "7E 00 A3 A0 C8 22 81 30 2F FF 72 FE D6 95 9D AF",
        "AE A8 2F AD 30 8D 14 A1 C8 D3 04 DA 12 AF --size 64x32",
        "AE A8 3F AD 8B 33 A1 C8 AF --bus i2c",
        "21 B1 06 14 20 0C",
        "30 0C 01 34 36 --size 192x32 --bus 3-wire",
        "3F C0 --size 240x64",
    ];
    for (number, bytes) in start_ups.into_iter().enumerate() {
        let run = |options| {
            Desk::new()
                .run(&format!("learn {options} --bytes {bytes}"))
                .ended(0)
        };
        let report = run("");
        let source = &report[report.find("\nuse glcd::").unwrap()..];
        modules += &format!("mod module_{number} {{{source}}}\n");
        calls +=
            &format!("println!(\"{{}}\", Described::of(&module_{number}::MY_LCD).to_value());\n");
        let learned: serde_json::Value = serde_json::from_str(&run("--json")).unwrap();
        expected += &format!("{}\n", learned["profile"]);
    }
    let source = format!("use glcd_profile_files::Described;\n{modules}\nfn main() {{ {calls} }}");
    assert_eq!(build_and_run("learned", &source), expected);
}

#[test]
fn a_converted_picture_is_drawn_as_it_was_whatever_its_file_is_called() {
    let files = [
        ("logo.pbm", "LOGO"),
        ("2 `up` (fn).pbm", "IMAGE_2_UP_FN"),
        ("\u{202e}лого.pbm", "IMAGE"),
        #[cfg(unix)]
        ("a\n\"b\" *\\.pbm", "A_B"),
    ];
    let desk = Desk::new();
    let (mut constants, mut calls) = (String::new(), String::new());
    for (file, constant) in files {
        desk.write(
            file,
            format!("P1 5 10 {}", ART.replace('#', "1").replace('.', "0")),
        );
        constants += &Run::of(desk.command("image").arg(file)).ended(0);
        calls += &format!("draw(&{constant});\n");
    }
    let drawn = build_and_run(
        "image",
        &format!("{constants}{DRAW}\nfn main() {{ {calls} }}"),
    );
    assert_eq!(
        drawn.split_whitespace().collect::<Vec<_>>().join(" "),
        vec![ART; files.len()].join(" ")
    );
}
