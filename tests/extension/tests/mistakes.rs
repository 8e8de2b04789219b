//! A mistaken profile fails the build, with a sentence that names the field.

use std::fs;
use std::path::Path;
use std::process::Command;

const PACKAGE: &str = env!("CARGO_MANIFEST_DIR");

const INIT_WITH_NO_BLOCKING_BUS: &str = "
    use glcd::prelude::*;
    fn start(bus: impl glcd::bus::BusInfo) {
        _ = Screen::new(St7565::new(&profiles::EA_DOGM128, bus), PageFrame::<128>::new()).init();
    }
    fn main() {}";

/// The snapshots show only the user's line, so they hold with or without `rust-src`.
/// They are in Rust 1.95's words. Renew them with `TRYBUILD=overwrite`.
#[rustversion::stable(1.95)]
#[test]
#[ignore = "builds the dependencies afresh; .ci/run's soak step runs it"]
fn the_whole_message_points_at_the_users_line() {
    trybuild::TestCases::new().compile_fail("tests/mistakes/*.rs");
}

/// Compilers frame a failed constant differently, but all quote its sentence.
#[test]
fn any_compiler_gives_the_sentence() {
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR")).join("mistakes");
    fs::create_dir_all(scratch.join("src")).unwrap();
    let manifest = format!(
        "[package]\nname = 'mistake'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nglcd.path = '{PACKAGE}/../../glcd'\n"
    );
    fs::write(scratch.join("Cargo.toml"), manifest).unwrap();
    fs::copy(
        format!("{PACKAGE}/../../Cargo.lock"),
        scratch.join("Cargo.lock"),
    )
    .unwrap();

    let files = fs::read_dir(format!("{PACKAGE}/tests/mistakes")).unwrap();
    let mut cases: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    cases.retain(|path| path.extension().is_some_and(|end| end == "rs"));
    assert!(!cases.is_empty());
    let check = |source: &str, sentence: &str| {
        fs::write(scratch.join("src/main.rs"), source).unwrap();
        let mut cargo = Command::new(env!("CARGO"));
        let build = cargo
            .current_dir(&scratch)
            .args(["check", "--quiet", "--target-dir=target"])
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&build.stderr);
        assert!(
            !build.status.success() && message.contains(sentence),
            "{source}\n{message}"
        );
    };
    for case in cases {
        let snapshot = fs::read_to_string(case.with_extension("stderr")).unwrap();
        let first_line = snapshot.lines().next().unwrap();
        let (_, sentence) = first_line.split_once("panicked: ").unwrap();
        check(&fs::read_to_string(&case).unwrap(), sentence);
    }
    check(INIT_WITH_NO_BLOCKING_BUS, "call `init_async`");
}
