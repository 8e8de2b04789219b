//! The `glcd` command: a workbench for page-oriented monochrome LCDs.

mod image;
mod input;
mod output;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// The status for input that cannot be used. clap gives the same for a bad command line.
const BAD_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  glcd image logo.png --out src/logo.rs";

/// A workbench for KS0108 and ST7565 graphic LCDs
#[derive(Parser)]
#[command(name = "glcd", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Image(image::Args),
}

fn main() -> ExitCode {
    let result = match Cli::parse().command {
        Command::Image(args) => image::run(&args).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(|error| {
        output::remark(format_args!("error: {error:#}"));
        ExitCode::from(BAD_INPUT)
    })
}
