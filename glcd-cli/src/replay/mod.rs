//! `glcd replay`: a logic analyser's recording, played into a simulated module.

mod play;
mod progress;
mod summary;
mod target;
mod wiring;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use glcd_sim::{Glass, Hertz, Time};

use crate::{catalogue, input, output, vcd};
use progress::Progress;
use target::{Bus, Target};
use wiring::Rule;

const LIMIT_BROKEN: u8 = 1;

const AFTER_HELP: &str = "\
Record from power-up or reset: the picture depends on the start-up commands. Signals are found by
name: DB0 to DB7, RS, RW, E, CS1 to CS4 and RST, or CS, SCL, SI, A0 and RST, and usual aliases
such as D/I, DC, SCK, MOSI, EN and RES. An absent RW counts as low, an absent RST as high.

Exit status: 0 if no limit was broken, 1 if one was (the picture is still written), 2 for bad input.

Limits: lines of 1 MiB; 256 MiB of declarations; 100 days. The file may be of any size.

Examples:
  glcd replay capture.vcd --profile GDM12864A --out glass.png
  glcd replay spi.vcd --profile EA-DOGM128 --map CS=D0,SCL=D1,SI=D2,A0=D3 --commands
  glcd replay testbench.vcd --profile ERM19264-1 --scope tb.lcd --map DB=port[15:8] --until 20ms";

/// Play a recording of a module's pins into the simulator, and show the glass and what went wrong
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The recording, a VCD file that may be gzipped, or - for standard input
    file: PathBuf,
    /// The module, as `glcd list` names it
    #[arg(short, long, value_name = "NAME")]
    profile: String,
    /// Write the glass to this .png or .pbm file, not to the terminal
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Say which signal is on a wire, or that the wire is tied: E=D3,CS=low
    #[arg(long, value_name = "WIRE=SIGNAL", value_delimiter = ',')]
    map: Vec<Rule>,
    /// Look for signals in this scope only, such as tb.lcd
    #[arg(long)]
    scope: Option<String>,
    /// The bus of an ST7565-family module [default: spi]
    #[arg(long)]
    bus: Option<Bus>,
    /// A KS0108 module's clock, such as 450kHz; a chip is busy for six cycles [default: the slowest]
    #[arg(long, value_name = "RATE", value_parser = parse_oscillator)]
    oscillator: Option<Hertz>,
    /// The analyser's sample rate, such as 24MHz [default: as the file states]
    #[arg(long = "sample-rate", value_name = "RATE", value_parser = parse_rate)]
    sample_period: Option<Time>,
    /// Stop at this time in the recording, such as 12.5ms
    #[arg(long, value_name = "TIME", value_parser = parse_time)]
    until: Option<Time>,
    /// List every bus cycle, decoded, before the report
    #[arg(long)]
    commands: bool,
    /// Print the report as JSON
    #[arg(long, conflicts_with = "commands")]
    json: bool,
}

fn parse_time(text: &str) -> Result<Time, &'static str> {
    vcd::duration(text).ok_or("expected a time above zero with its unit, such as 20us or 1.5ms")
}

fn parse_rate(text: &str) -> Result<Time, &'static str> {
    vcd::sample_period(text).ok_or("expected a sample rate such as 24MHz")
}

fn parse_oscillator(text: &str) -> Result<Hertz, &'static str> {
    let hertz = vcd::hertz(text).filter(|hertz| (1e4..=1e7).contains(hertz));
    Ok(Hertz(
        hertz.ok_or("expected a rate from 10kHz to 10MHz")?.round() as u32,
    ))
}

/// Runs the command.
pub fn run(args: &Args) -> Result<ExitCode> {
    let profile = catalogue::find(&args.profile)?;
    let target = Target::new(profile, args.bus, args.oscillator)?;
    let picture = match &args.out {
        Some(path) => {
            output::check_destination(path, &args.file)?;
            Some((path, encoder(path)?))
        }
        None => None,
    };

    let played = input::open(&args.file)
        .and_then(|file| play::play(Progress::new(file, args.commands), target, args))
        .with_context(|| input::name(&args.file))?;

    let glass = played.lcd.glass();
    match picture {
        Some((path, encode)) => output::write_file(path, &encode(&glass))?,
        None if args.json => {}
        None => output::print(output::framed(&glass) + "\n")?,
    }
    if args.json {
        output::print_json(&summary::json(&played, profile))?;
    } else {
        output::print(summary::text(&played, profile))?;
    }
    Ok(if played.lcd.report().is_clean() {
        ExitCode::SUCCESS
    } else {
        ExitCode::from(LIMIT_BROKEN)
    })
}

fn encoder(path: &Path) -> Result<fn(&Glass) -> Vec<u8>> {
    Ok(match output::extension(path).as_deref() {
        Some("png") => Glass::to_png,
        Some("pbm") => |glass| glass.to_pbm().into_bytes(),
        _ => bail!(
            "cannot tell what to write to {}: end its name in .png or .pbm",
            path.display()
        ),
    })
}
