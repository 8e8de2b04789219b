//! `glcd font`: a font to the bytes of a `ProportionalFont`.

mod range;
mod report;
mod source;
mod sources;

use std::io::{self, IsTerminal, Read};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use glcd_assets::font::{MAX_FILE_BYTES, Options, Source};

use crate::image::source::parse_name;
use crate::{input, output};

use sources::Sources;

const AFTER_HELP: &str = "\
With no --out or --format, it reports the font's size in bytes and shows a sample. With no --range,
--text or --text-file, it takes every character. `glcd::font!` does the same as firmware is built.
Give several fonts, and each character comes from the first that has it. --size, --face, --encoding
and --array belong to the font that they follow, but a single --size serves all that need one.
Every font has its own licence, which binds the firmware that holds it.

Limits: a file of 64 MiB, unpacked; 65534 glyphs of up to 255x255 dots.

Examples:
  glcd font --u8g2 helvR08_tr --preview 'Fan speed'
  glcd font DejaVuSans.ttf --size 24 --range 0-9 --text '.°C' --out src/digits.rs
  glcd font --u8g2 6x12_t_cyrillic --u8g2 6x12_tf --text 'Жар 20°C' --out src/labels.rs
  glcd font unifont.pcf.gz --range U+20-U+7E --text-file strings.txt --out font.bin";

/// Convert a BDF, PCF, TrueType, OpenType, C, U8g2 or embedded-graphics font to page format
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    sources: Sources,
    /// Take these characters, such as A-Z, U+410-U+44F or 0x20-0x7e,0xb0
    #[arg(long, visible_alias = "ranges", value_name = "RANGES", value_parser = range::parse, allow_hyphen_values = true)]
    range: Vec<Ranges>,
    /// Take the characters of this text
    #[arg(long, allow_hyphen_values = true)]
    text: Vec<String>,
    /// Take the characters of this UTF-8 or UTF-16 file
    #[arg(long, value_name = "FILE")]
    text_file: Vec<PathBuf>,
    /// Leave out characters that the font lacks, and do not fail
    #[arg(long)]
    skip_missing: bool,
    /// Draw this text in the converted font
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    preview: Option<String>,
    /// Write the font to this file, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// What to write [default: by the extension of --out]
    #[arg(long)]
    format: Option<Format>,
    /// The name of the Rust constant [default: made from the font's name]
    #[arg(long, value_parser = parse_name)]
    name: Option<String>,
}

type Ranges = Vec<RangeInclusive<char>>;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A `glcd::text::ProportionalFont` constant (.rs)
    Rust,
    /// The bytes alone, for `include_bytes!` or an external chip (.bin, .raw)
    Raw,
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    if args.sources.list {
        let u8g2 = Source::u8g2_names().map(|name| format!("--u8g2 {name}\n"));
        let mono = Source::mono_names().map(|name| format!("--mono {name}\n"));
        return output::print(u8g2.chain(mono).collect::<String>());
    }
    let out = args
        .out
        .as_deref()
        .filter(|path| !input::is_standard_stream(path));
    let format = choose_format(args, out)?;

    let (names, typeface) = args.sources.read(options(args)?)?;
    let name = names.join(" + ");
    let bytes = typeface.encode()?;
    for note in &typeface.notes {
        // With several sources, a note names its own.
        let about = if names.len() == 1 {
            format!("{name}: ")
        } else {
            String::new()
        };
        output::remark(format_args!("note: {about}{}", with_flags(note)));
    }
    let mut report = report::summary(&name, &typeface, &bytes);
    if format.is_none() || args.preview.is_some() {
        report += &report::preview(&typeface, &bytes, args.preview.as_deref())?;
    }

    let content = match format {
        None => return output::print(report),
        Some(Format::Raw) => bytes,
        Some(Format::Rust) => {
            source::rust(&names, args.name.as_deref(), &typeface, &bytes).into_bytes()
        }
    };
    match out {
        Some(path) => output::write_file(path, &content)?,
        None => output::print(content)?,
    }
    output::remark(report.trim_end());
    Ok(())
}

/// What to write, if anything, once it is known that it can be written.
fn choose_format(args: &Args, out: Option<&Path>) -> Result<Option<Format>> {
    let Some(path) = out else {
        ensure!(
            args.format != Some(Format::Raw) || !io::stdout().is_terminal(),
            "raw bytes would garble the terminal: give --out FILE"
        );
        return Ok(args.format.or(args.out.as_ref().map(|_| Format::Rust)));
    };
    let inputs = args
        .sources
        .files()
        .chain(args.text_file.iter().map(PathBuf::as_path));
    // The empty path stands in for a font that is no file.
    for input in inputs.chain([Path::new("")]) {
        output::check_destination(path, input)?;
    }
    Ok(Some(
        match (args.format, output::extension(path).as_deref()) {
            (Some(format), _) => format,
            (None, Some("rs")) => Format::Rust,
            (None, Some("bin" | "raw")) => Format::Raw,
            _ => bail!(
                "cannot tell what to write to {}: end its name in .rs or .bin, or give --format",
                path.display()
            ),
        },
    ))
}

fn options(args: &Args) -> Result<Options> {
    let mut options = Options::default();
    for range in args.range.iter().flatten() {
        options.subset.add_range(range.clone());
    }
    for text in &args.text {
        options.subset.add_text(text);
    }
    for path in &args.text_file {
        options
            .subset
            .add_text(&read_text(path).with_context(|| input::name(path))?);
    }
    options.skip_missing = args.skip_missing;
    Ok(options)
}

fn read_text(path: &Path) -> Result<String> {
    let bytes = read_limited(input::plain(input::open(path)?.reader)?)?;
    String::from_utf8(bytes).context("this is not UTF-8 or UTF-16 text")
}

fn read_limited(reader: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
    ensure!(
        bytes.len() as u64 <= MAX_FILE_BYTES,
        "the file is too large: it is over {} MiB",
        MAX_FILE_BYTES >> 20
    );
    Ok(bytes)
}

/// The library's messages name its options, which here are flags.
fn with_flags(message: impl ToString) -> String {
    let options = ["skip_missing", "size", "face", "encoding", "array"];
    options.iter().fold(message.to_string(), |message, option| {
        message.replace(
            &format!("`{option}`"),
            &format!("--{}", option.replace('_', "-")),
        )
    })
}
