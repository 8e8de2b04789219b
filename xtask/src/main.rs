//! This repository's chores that need more than one cargo command.

mod api;
mod bench;
mod cross;
mod elf;
mod emulator;
mod features;
mod machine;
mod panel;
mod shell;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// Cross builds, emulator runs and benchmarks
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure glcd under emulators, check every picture, and fail on a regression of over 5%
    Bench(bench::Options),
    /// Check each library with each feature alone, the no_std ones for Cortex-M0
    Features,
    /// Compare the public API of the published libraries with its snapshot
    Api(api::Options),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Features => features::run(),
        Task::Api(options) => api::run(&options),
    };
    if let Err(error) = result {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
