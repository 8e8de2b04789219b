//! The `glcd` command: a workbench for page-oriented monochrome LCDs.

mod catalogue;
mod display;
mod font;
mod image;
mod input;
mod learn;
mod link;
mod output;
mod probe;
mod progress;
mod recording;
mod replay;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use catalogue::{list, show};

/// The status for input that cannot be used. clap gives the same for a bad command line.
const BAD_INPUT: u8 = 2;

const EXAMPLES: &str = "\
Examples:
  glcd list
  glcd show GDM12864A
  glcd display -p GDM12864A --to serial:/dev/ttyACM0
  glcd probe --to serial:/dev/ttyACM0
  glcd learn capture.vcd --out mine.json
  glcd replay capture.vcd --profile GDM12864A --out glass.png
  glcd image logo.png --out src/logo.rs
  glcd font --u8g2 helvR08_tr --preview Settings";

/// A workbench for monochrome graphic displays such as those with a KS0108, ST7565 or SSD1306
#[derive(Parser)]
#[command(name = "glcd", version, after_help = EXAMPLES)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    List(list::Args),
    Show(show::Args),
    Display(display::Args),
    Probe(probe::Args),
    Learn(learn::Args),
    Replay(replay::Args),
    Image(image::Args),
    Font(font::Args),
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Ok(cli) => cli,
        // The message quotes the user's words.
        Err(error) if error.use_stderr() => {
            output::remark(error.render().to_string().trim_end());
            return ExitCode::from(BAD_INPUT);
        }
        Err(help) => help.exit(),
    };
    let result = match cli.command {
        Command::List(args) => list::run(&args).map(|()| ExitCode::SUCCESS),
        Command::Show(args) => show::run(&args).map(|()| ExitCode::SUCCESS),
        Command::Display(args) => display::run(&args).map(|()| ExitCode::SUCCESS),
        Command::Probe(args) => probe::run(&args),
        Command::Learn(args) => learn::run(&args).map(|()| ExitCode::SUCCESS),
        Command::Replay(args) => replay::run(&args),
        Command::Font(args) => font::run(&args).map(|()| ExitCode::SUCCESS),
        Command::Image(args) => image::run(&args).map(|()| ExitCode::SUCCESS),
    };
    result.unwrap_or_else(|error| {
        output::remark(format_args!("error: {error:#}"));
        ExitCode::from(BAD_INPUT)
    })
}
