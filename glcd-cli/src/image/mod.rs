//! `glcd image`: a picture file to a page-format bitmap.

mod decode;
mod dither;
mod dots;
mod fit;
mod source;

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;

use crate::{catalogue, input, output};
use decode::Background;
use dither::Dither;
use dots::Dots;
use fit::{Fit, Size};

const AFTER_HELP: &str = "\
Dark parts of the picture become dots that are on. The bytes are pages from top to bottom, each
page a byte for every column from left to right, bit 0 at the top, with no header.

Limits: a file of 128 MiB; a picture of 16384 pixels a side and 64 million in all; a bitmap of
4096 dots a side.

Examples:
  glcd image logo.png --out src/logo.rs
  glcd image photo.jpg --profile GDM12864A --dither --preview --out photo.bin
  glcd image white-icon.png --background black --invert --size 16x16 --name ICON";

/// Convert a PNG, BMP, GIF, JPEG or PBM picture to a page-format bitmap
#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    /// The picture, or - for standard input
    file: PathBuf,
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,
    /// What to write [default: by the extension of --out, else rust]
    #[arg(long)]
    format: Option<Format>,
    /// The name of the Rust constant [default: made from the file's name]
    #[arg(long, value_parser = source::parse_name)]
    name: Option<String>,
    /// Fit the picture to this module's glass
    #[arg(short, long, value_name = "NAME", group = "frame")]
    profile: Option<String>,
    /// Fit the picture to this many dots, such as 32x32
    #[arg(long, value_name = "WxH", group = "frame")]
    size: Option<Size>,
    /// How to fit the picture
    #[arg(long, default_value = "shrink", requires = "frame")]
    fit: Fit,
    /// A pixel darker than this becomes a dot: 0 is black, 255 white
    #[arg(long, value_name = "LEVEL", default_value_t = 128)]
    threshold: u8,
    /// Show greys as patterns of dots [default method: floyd-steinberg]
    #[arg(long, value_name = "METHOD", num_args = 0..=1, require_equals = true, default_missing_value = "floyd-steinberg")]
    dither: Option<Dither>,
    /// Turn the light parts on, not the dark ones
    #[arg(long)]
    invert: bool,
    /// What shows through transparent pixels
    #[arg(long, value_name = "SHADE", default_value = "white")]
    background: Background,
    /// Also draw the result on standard error
    #[arg(long)]
    preview: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A `glcd::Bitmap` constant (.rs)
    Rust,
    /// The bytes alone (.bin, .raw)
    Raw,
    /// A picture of the result (.png)
    Png,
    /// A picture of the result, as text (.pbm)
    Pbm,
}

impl Format {
    fn of(path: &Path) -> Result<Self> {
        Ok(match output::extension(path).as_deref() {
            Some("rs") => Self::Rust,
            Some("bin" | "raw") => Self::Raw,
            Some("png") => Self::Png,
            Some("pbm") => Self::Pbm,
            _ => bail!(
                "cannot tell what to write to {}: end its name in .rs, .bin, .png or .pbm, or give --format",
                path.display()
            ),
        })
    }
}

/// Runs the command.
pub fn run(args: &Args) -> Result<()> {
    let out = args
        .out
        .as_deref()
        .filter(|path| !input::is_standard_stream(path));
    let format = match (args.format, out) {
        (Some(format), _) => format,
        (None, Some(path)) => Format::of(path)?,
        (None, None) => Format::Rust,
    };
    match out {
        Some(path) => output::check_destination(path, &args.file)?,
        None => ensure!(
            matches!(format, Format::Rust | Format::Pbm) || !io::stdout().is_terminal(),
            "binary output would garble the terminal: give --out FILE"
        ),
    }

    let frame = match &args.profile {
        Some(name) => {
            let module = catalogue::find(name)?.module();
            Some(Size {
                width: module.width.into(),
                height: module.height.into(),
            })
        }
        None => args.size,
    };

    let dots = convert(args, frame).with_context(|| input::name(&args.file))?;
    let bytes = match format {
        Format::Rust => source::rust(&dots, &args.file, args.name.as_deref()).into_bytes(),
        Format::Raw => dots.pages(),
        Format::Png => dots.png()?,
        Format::Pbm => dots.glass().to_pbm().into_bytes(),
    };
    match out {
        Some(path) => {
            output::write_file(path, &bytes)?;
            output::remark(format_args!(
                "wrote {}: {}x{} dots",
                path.display(),
                dots.width(),
                dots.height()
            ));
        }
        None => output::print(bytes)?,
    }
    if args.preview {
        output::remark(output::framed(&dots.glass()));
    }
    Ok(())
}

fn convert(args: &Args, frame: Option<Size>) -> Result<Dots> {
    let picture = decode::read(&args.file, args.background)?;
    let name = input::name(&args.file);
    if picture.animated {
        output::remark(format_args!(
            "note: {name} is animated; this is its first frame"
        ));
    }
    let grey = fit::fit(picture.grey, frame, args.fit)?;
    let mut dots = dither::to_dots(&grey, args.threshold, args.dither);
    if args.invert {
        dots.invert();
    }
    if let Some(on) = dots.uniform() {
        let state = if on { "on" } else { "off" };
        let remedy = match (picture.transparent, args.background) {
            (true, Background::White) => {
                "for a light shape on a transparent ground, give --background black --invert"
            }
            _ => "try another --threshold, or --dither",
        };
        output::remark(format_args!(
            "note: every dot of {name} is {state}; {remedy}"
        ));
    }
    Ok(dots)
}
