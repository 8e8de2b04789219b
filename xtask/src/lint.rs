//! `cargo xtask lint`: rustfmt and clippy on the packages outside the workspace, each for its own
//! target.

use std::process::Command;

use anyhow::Result;
use clap::ValueEnum;

use crate::boards::Board;
use crate::cross::{Target, Toolchain};
use crate::{bench, shell};

const API_LISTING: &str = "xtask/api-listing";

pub fn run() -> Result<()> {
    lint(API_LISTING, &mut shell::cargo("clippy", API_LISTING))?;
    for board in Board::value_variants() {
        lint(&board.package(), &mut board.cargo("clippy")?)?;
    }
    for target in [Target::CortexM0, Target::Avr] {
        let mut clippy = Toolchain::find(target)?.cargo("clippy", bench::PACKAGE)?;
        let bins = bench::programs(target).flat_map(|bin| ["--bin", bin]);
        lint(bench::PACKAGE, clippy.args(bins))?;
    }
    Ok(())
}

fn lint(package: &str, clippy: &mut Command) -> Result<()> {
    println!("Checking {package}");
    shell::run(shell::cargo("fmt", package).arg("--check"))?;
    // In release, so that build scripts and macros are shared with the images' builds.
    shell::run(clippy.args(["--release", "--", "-Dwarnings"]))
}
