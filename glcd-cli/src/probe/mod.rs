//! `glcd probe`: the profile of an unknown module, from what the user sees on it.

mod page;
mod prompt;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::Result;
use glcd_link::ErrorKind;
use glcd_link::probe::{Answer, Clues, Finding, Probe, Question};

use self::prompt::Prompt;
use crate::{link, output};

const NOT_FOUND: u8 = 1;
const MOST_NAMES: usize = 4;

const EXAMPLES: &str = "\
It shows the wiring before it drives a pin. Then it tries the drivers that are safe for every chip that
the module may have, and asks which of the simulator's pictures the glass shows. If standard input is no
terminal, it reads one answer from each line: a digit, n (none of these), b (back), + or - (contrast).

The status is 0 if a profile was found, 1 if none fits or you stopped, and 2 for an error.

Examples:
  glcd probe --to serial:/dev/ttyACM0
  glcd probe --to i2c:1 oled 128x64
  glcd probe --to serial:COM3 CS RST A0 SCL SI lcd 12864 --out mine.json
  glcd probe --to sim:SH1106-128X64";

/// Find the profile of an unknown module, by asking what its glass shows
#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", link::LINKS))]
pub struct Args {
    /// What you know, if anything: its pin labels, its size, lcd or oled, and any marking
    #[arg(value_name = "CLUE")]
    clues: Vec<String>,

    /// Where to save the profile (.json), or a simulated module's glass at each question (.png or .pbm)
    /// [default: my-lcd.json, if no built-in profile fits]
    #[arg(short, long, value_name = "FILE")]
    out: Vec<PathBuf>,

    #[command(flatten)]
    link: link::Args,
}

pub fn run(args: &Args) -> Result<ExitCode> {
    let is_json = |path: &&PathBuf| output::extension(path).as_deref() == Some("json");
    let (files, pictures): (Vec<_>, Vec<_>) = args.out.iter().partition(is_json);
    files
        .iter()
        .try_for_each(|path| output::check_destination(path, Path::new("")))?;
    pictures
        .iter()
        .try_for_each(|path| args.link.check_glass_file(path, Path::new("")))?;
    let link = args.link.open(None)?;
    let save_glass = || {
        let mut saves = link
            .sim()
            .into_iter()
            .flat_map(|sim| pictures.iter().map(move |path| (sim, path)));
        saves.try_for_each(|(sim, path)| link::save_glass(&sim.glass(), path))
    };

    let (mut prompt, mut failure) = (Prompt::new(link.sim())?, None);
    let mut user = |question: &Question| {
        save_glass()
            .and_then(|()| prompt.ask(question))
            .unwrap_or_else(|error| {
                failure = Some(error);
                Answer::Quit
            })
    };
    let outcome = Probe::default().run(&link, &Clues::parse(&args.clues.join(" ")), &mut user);
    drop(prompt);
    failure.map_or(Ok(()), Err)?;
    match outcome {
        Ok(finding) => save_glass()
            .and_then(|()| conclude(&finding, &files))
            .map(|()| ExitCode::SUCCESS),
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::Cancelled) => {
            output::remark(error);
            Ok(ExitCode::from(NOT_FOUND))
        }
        Err(error) => Err(error.into()),
    }
}

fn conclude(finding: &Finding, files: &[&PathBuf]) -> Result<()> {
    let names: Vec<_> = finding
        .built_in
        .iter()
        .take(MOST_NAMES)
        .map(|entry| entry.name())
        .collect();
    let mut text = match &names[..] {
        [] => "No built-in profile fits.\n".to_owned(),
        [only] => format!("The nearest built-in profile is {only}.\n"),
        [first, others @ ..] => format!(
            "The nearest built-in profile is {first}. These fit too: {}.\n",
            others.join(", ")
        ),
    };
    let spare = unused_name(&finding.profile.entry().name().to_lowercase());
    let files = if files.is_empty() && names.is_empty() {
        &[&spare]
    } else {
        files
    };
    if !files.is_empty() {
        text += &format!(
            "This one has your wiring and contrast:\n\n{}\n",
            finding.profile.to_rust().trim_end()
        );
    }
    // First, so that a file that cannot be written loses nothing.
    output::print(format!(
        "{text}\nPlease send us this report, whether it worked or not:\n\n{}",
        finding.report
    ))?;
    for path in files {
        output::write_file(path, finding.profile.to_json().as_bytes())?;
        output::remark(format_args!(
            "\nwrote {0}: use it as `glcd display -p {0}`",
            path.display()
        ));
    }
    Ok(())
}

fn unused_name(stem: &str) -> PathBuf {
    let numbered = (2..u32::MAX).map(|number| format!("{stem}-{number}"));
    let mut paths = std::iter::once(stem.to_owned())
        .chain(numbered)
        .map(|stem| PathBuf::from(stem + ".json"));
    paths.find(|path| !path.exists()).unwrap_or_default()
}
