//! `glcd learn`: a profile from a recording of working firmware, or from a vendor's start-up bytes.

mod source;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use glcd_capture::{Analyser, Hints, Learnt};

use crate::catalogue::list;
use crate::progress::Progress;
use crate::{input, output, recording, replay};
use source::Source;

const AFTER_HELP: &str = "\
It reads the recordings that `glcd replay` reads, and finds their signals in the same way. Record from
power-up until the firmware has drawn a whole screen. The firmware is taken to draw upright.

--bytes takes hex bytes, assembler, or a driver in C, C++, Python or Rust. Each byte that was read is
printed with its line and its meaning.

What the input does not settle is marked as inferred, with what to try if the picture is wrong.

Exit status: 0 if a profile was made, 2 if no controller fits or the input is bad.

Examples:
  glcd learn capture.sr --out mine.json
  glcd learn digital.csv --map CS=D0,SCL=D1,SI=D2,A0=D3 --controller ST7567
  glcd learn --bytes 'A2 A1 C0 26 81 11 2F AF' --size 128x64
  glcd learn --bytes vendor/lcd.c --size 128x32 --name MY-12832 --out src/lcd.rs
  glcd learn --bytes oled.py --function Oled.init --define external_vcc=0";

/// Work out a module's profile from a recording of working firmware, or from its start-up bytes
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The recording, a VCD, CSV or .sr file, or - for standard input
    #[arg(required_unless_present = "bytes")]
    file: Option<PathBuf>,
    /// Start-up bytes or code, or a file that holds them, or - for standard input
    #[arg(long, value_name = "TEXT", num_args = 0.., conflicts_with_all = ["file", "map", "scope", "until", "picture", "sample_rate", "timescale"])]
    bytes: Option<Vec<String>>,
    /// The glass's dots, such as 128x64 [default: as the frames show, or the likeliest]
    #[arg(long, value_name = "WxH", value_parser = list::size)]
    size: Option<(u16, u16)>,
    /// The chip, such as ST7567 [default: the safest that fits]
    #[arg(long, value_name = "NAME")]
    controller: Option<String>,
    /// Give a value to a name that the code does not settle
    #[arg(short = 'D', long, value_name = "NAME=VALUE", requires = "bytes", conflicts_with = "file", value_parser = definition)]
    define: Vec<(String, String)>,
    /// The function or table of the code that is the start-up [default: as their names say]
    #[arg(long, value_name = "NAME", requires = "bytes", conflicts_with = "file")]
    function: Option<String>,
    /// The profile's name
    #[arg(long, default_value = "MY-LCD")]
    name: String,
    /// Write the profile to this .json profile file, or its const to this .rs file
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// Write the picture to this .png or .pbm file, not to the terminal
    #[arg(long, value_name = "FILE")]
    picture: Option<PathBuf>,
    #[command(flatten)]
    recording: recording::Args,
    /// Accepted as `glcd replay` does. A recording that began late is noticed without it
    #[arg(long, hide = true)]
    assume_started: bool,
    /// Print the report as JSON
    #[arg(long)]
    json: bool,
}

/// A name alone is 1, as it is to a C compiler.
fn definition(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').unwrap_or((text, "1")) {
        ("", _) => Err("expected NAME=VALUE, such as contrast=0x20"),
        (name, value) => Ok((name.trim().into(), value.into())),
    }
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    let pasted = args.bytes.as_deref().map(Source::of).transpose()?;
    let source = args
        .file
        .as_deref()
        .or(pasted.as_ref().and_then(Source::path));
    for path in args.out.iter().chain(&args.picture) {
        output::check_destination(path, source.unwrap_or(Path::new("")))?;
    }
    let out = args
        .out
        .as_deref()
        .map(|path| Ok::<_, anyhow::Error>((path, writer(path)?)))
        .transpose()?;
    let picture = args
        .picture
        .as_deref()
        .map(|path| replay::encoder(path).map(|encode| (path, encode)))
        .transpose()?;

    let learnt = learn(args, pasted.as_ref())?;
    if let Some((path, write)) = out {
        output::write_file(path, write(&learnt.profile).as_bytes())?;
    }
    match (picture, &learnt.picture) {
        (Some((path, encode)), Some(glass)) => output::write_file(path, &encode(glass))?,
        (None, Some(glass)) if !args.json => output::print(output::framed(glass) + "\n\n")?,
        _ => {}
    }
    output::print(if args.json {
        learnt.to_json()
    } else {
        learnt.to_string()
    })
}

fn learn(args: &Args, pasted: Option<&Source>) -> Result<Learnt> {
    let (analyser, options, mut hints) = (
        Analyser::built_in(),
        args.recording.options(),
        Hints::default(),
    );
    hints.size = args
        .size
        .map(|(width, height)| (width.into(), height.into()));
    (hints.name, hints.controller) = (Some(args.name.clone()), args.controller.clone());
    (hints.bus, hints.define, hints.function) =
        (options.bus, args.define.clone(), args.function.clone());
    let from_code =
        |source: &Source| Ok::<_, anyhow::Error>(analyser.learn_code(&source.text()?, &hints)?);
    let from_recording = |path: &Path| {
        let file = Progress::new(input::open(path)?, false);
        analyser
            .learn_recording(file, &options, &hints)
            .map_err(|error| {
                match path.is_file() && from_code(&Source::File(path.into())).is_ok() {
                    true => anyhow!(
                        "{error}\nFor start-up bytes or code, write: glcd learn --bytes {}",
                        path.display()
                    ),
                    false => error.into(),
                }
            })
    };
    match (pasted, &args.file) {
        (Some(source), _) => from_code(source).with_context(|| source.name()),
        (_, Some(path)) => from_recording(path).with_context(|| input::name(path)),
        _ => bail!("give a recording, or --bytes"),
    }
}

fn writer(path: &Path) -> Result<fn(&glcd_profile_files::Described) -> String> {
    Ok(match output::extension(path).as_deref() {
        Some("json") => |profile| profile.to_json(),
        Some("rs") => |profile| profile.to_rust(),
        _ => bail!(
            "cannot tell what to write to {}: end its name in .json or .rs. A picture goes to --picture",
            path.display()
        ),
    })
}
