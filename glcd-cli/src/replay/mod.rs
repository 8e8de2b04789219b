//! `glcd replay`: a logic analyser's recording, played into a simulated module.

mod film;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow, bail};
use glcd_capture::{Analyser, Instant, Rate};
use glcd_sim::{Glass, Hertz, Lcd};

use crate::progress::Progress;
use crate::{catalogue, input, output, recording};
use film::Film;

/// How much decoded text is gathered for one write.
const LOG_BATCH_BYTES: usize = 32 << 10;
const LIMIT_BROKEN: u8 = 1;

const AFTER_HELP: &str = "\
It reads VCD, Saleae's and sigrok's CSV, and sigrok's .sr sessions, gzipped or not, known by content.

Record from power-up or reset, since the picture depends on the start-up commands, or else give
--assume-started. Signals are found by name, and tell the bus: DB0 to DB7, RS, RW, E, CS1 to CS4 and
RST; or CS, SCL, SI, A0 and RST; or SCL and SDA; and usual aliases such as D/I, DC, CLK, MOSI, EN and
RES. An absent RW counts as low, an absent RST as high. An I2C address is taken from the traffic,
and so are SCL and SDA if they have no names.

Exit status: 0 if no limit was broken, 1 if one was (the picture is still written), 2 for bad input.

Limits: lines of 1 MiB; about 350,000 signals; 100 days. A VCD or CSV file may be of any size.

Examples:
  glcd replay digital.csv --profile GDM12864A --out glass.png
  glcd replay spi.sr --profile EA-DOGM128 --map CS=D0,SCL=D1,SI=D2,A0=D3 --commands
  glcd replay testbench.vcd --profile ERM19264-1 --scope tb.lcd --map DB=port[15:8] --until 20ms";

/// Play a recording of a module's pins into the simulator, and show the glass and what went wrong
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The recording, a VCD, CSV or .sr file, or - for standard input
    file: PathBuf,
    /// The module, as `glcd list` names it, or a profile file
    #[arg(short, long, value_name = "NAME")]
    profile: String,
    /// Write the glass to this .png or .pbm file, or each picture in turn to a .gif
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// The clock of a module with a busy time, such as 450kHz [default: the slowest]
    #[arg(long, value_name = "RATE", value_parser = parse_oscillator)]
    oscillator: Option<Hertz>,
    #[command(flatten)]
    recording: recording::Args,
    /// Take it that the profile's start-up and a clear came before the recording
    #[arg(long)]
    assume_started: bool,
    /// List every bus cycle, decoded, before the report
    #[arg(long)]
    commands: bool,
    /// Print the report as JSON
    #[arg(long, conflicts_with = "commands")]
    json: bool,
}

fn parse_oscillator(text: &str) -> Result<Hertz, &'static str> {
    let hertz = text
        .parse()
        .ok()
        .map(Rate::hertz)
        .filter(|hertz| (10_000..=10_000_000).contains(hertz));
    Ok(Hertz(
        hertz.ok_or("expected a rate from 10kHz to 10MHz")? as u32
    ))
}

/// Runs the command.
pub fn run(args: &Args) -> Result<ExitCode> {
    let profile = catalogue::look_up(&args.profile)?;
    let mut options = args.recording.options();
    (options.oscillator, options.assume_started) = (args.oscillator, args.assume_started);
    let (mut film, mut encode) = (None, None);
    if let Some(path) = &args.out {
        output::check_destination(path, &args.file)?;
        match output::extension(path).as_deref() {
            Some("gif") => film = Some(Film::new()),
            _ => encode = Some(encoder(path).map_err(|cause| anyhow!("{cause}, or in .gif"))?),
        }
    }

    let mut log = String::new();
    let apply = |lcd: &mut Lcd, Instant { at, levels, .. }: Instant| {
        if args.commands {
            lcd.start_log();
        }
        match &mut film {
            Some(film) => film
                .apply(lcd, at, levels.iter().copied())
                .map_err(io::Error::other)?,
            None => lcd.apply(at, levels.iter().copied()),
        }
        log.extend(lcd.take_log().iter().map(|access| format!("{access}\n")));
        if log.len() >= LOG_BATCH_BYTES {
            output::print(std::mem::take(&mut log)).map_err(io::Error::other)?;
        }
        Ok(())
    };
    let replay = input::open(&args.file).and_then(|file| {
        let file = Progress::new(file, args.commands);
        Ok(Analyser::built_in().replay_with(file, profile, &options, apply)?)
    });
    // The commands before a damaged line are still worth seeing.
    output::print(log)?;
    let replay = replay.with_context(|| input::name(&args.file))?;

    let glass = replay.lcd().glass();
    match (&args.out, film, encode) {
        (Some(path), Some(film), _) => output::write_file(path, &film.finish(replay.lcd())?)?,
        (Some(path), _, Some(encode)) => output::write_file(path, &encode(&glass))?,
        _ if args.json => {}
        _ => output::print(output::framed(&glass) + "\n")?,
    }
    output::print(if args.json {
        replay.to_json()
    } else {
        replay.to_string()
    })?;
    Ok(if replay.lcd().report().is_clean() {
        ExitCode::SUCCESS
    } else {
        ExitCode::from(LIMIT_BROKEN)
    })
}

/// What makes the picture file that `path` names.
pub fn encoder(path: &Path) -> Result<fn(&Glass) -> Vec<u8>> {
    Ok(match output::extension(path).as_deref() {
        Some("png") => Glass::to_png,
        Some("pbm") => |glass| glass.to_pbm().into_bytes(),
        _ => bail!(
            "cannot tell what to write to {}: end its name in .png or .pbm",
            path.display()
        ),
    })
}
