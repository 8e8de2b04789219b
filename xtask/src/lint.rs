//! `cargo xtask lint`: rustfmt and clippy on the packages outside the workspace, each for its own
//! target, and ESLint on the emulators' scripts.

use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::boards::Board;
use crate::cross::{Target, Toolchain};
use crate::outside::rp2040js;
use crate::{bench, bridge, shell};

const API_LISTING: &str = "xtask/api-listing";

pub fn run() -> Result<()> {
    lint(API_LISTING, &mut shell::cargo("clippy", API_LISTING))?;
    shell::run(&mut rp2040js::npm(&["run", "--silent", "lint"])?)?;
    for board in Board::value_variants() {
        check_format(&board.package())?;
        // `cargo clippy` would compile `core` and the HAL anew. This shares them with the board's image.
        let mut build = board.build_command()?;
        build.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
        shell::run(build.env("CLIPPY_ARGS", "-Dwarnings"))?;
    }
    check_format(bridge::PACKAGE)?;
    let mut build = bridge::build_command()?;
    build.env("RUSTC_WORKSPACE_WRAPPER", "clippy-driver");
    shell::run(build.env("CLIPPY_ARGS", "-Dwarnings"))?;
    for target in [Target::CortexM0, Target::Avr] {
        let mut clippy = Toolchain::find(target)?.cargo("clippy", bench::PACKAGE)?;
        let bins = bench::programs(target).flat_map(|bin| ["--bin", bin]);
        // In release, so that build scripts and macros are shared with the images' builds.
        let features = (target == Target::CortexM0).then_some("--all-features");
        lint(
            bench::PACKAGE,
            clippy.arg("--release").args(features).args(bins),
        )?;
    }
    Ok(())
}

fn check_format(package: &str) -> Result<()> {
    println!("Checking {package}");
    shell::run(shell::cargo("fmt", package).arg("--check"))
}

fn lint(package: &str, clippy: &mut Command) -> Result<()> {
    check_format(package)?;
    shell::run(clippy.args(["--", "-Dwarnings"]))
}
