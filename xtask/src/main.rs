//! This repository's chores that need more than one cargo command.

mod api;
mod bench;
mod boards;
mod bridge;
mod cross;
mod elf;
mod emulator;
mod features;
mod lint;
mod machine;
mod outside;
mod panel;
mod shell;
mod tutorial;
mod workspace;

use std::process::ExitCode;

use clap::Parser;

/// Cross builds, emulator runs and benchmarks
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Measure glcd under emulators, check every picture, and fail on a regression of over 2%
    Bench(bench::Options),
    /// Link the board examples, and run them against the simulated display
    Boards(boards::Options),
    /// Build the .uf2 that makes a Raspberry Pi Pico a bridge
    Bridge(bridge::Options),
    /// Play the SSD1306 driver's traffic into simavr's model of the chip
    Oled,
    /// Follow the tutorial in an empty folder, as far as linking its firmware
    Tutorial,
    /// Check each library with each feature alone, the no_std ones for Cortex-M0
    Features,
    /// Run rustfmt and clippy on the packages outside the workspace
    Lint,
    /// Compare the public API of the published libraries with each release's, and with its snapshot
    Api(api::Options),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Bench(options) => bench::run(&options),
        Task::Boards(options) => boards::run(&options),
        Task::Bridge(options) => bridge::run(&options),
        Task::Oled => outside::simavr_oled::run(),
        Task::Tutorial => tutorial::run(),
        Task::Features => features::run(),
        Task::Lint => lint::run(),
        Task::Api(options) => api::run(&options),
    };
    if let Err(error) = result {
        eprintln!("error: {error:#}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}
