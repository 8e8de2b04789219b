//! `glcd image`: a picture file to a page-format bitmap.

pub mod source;

use std::io::{self, Cursor, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use glcd_assets::picture::{
    self, Background, Dither, Dots, Fit, Layout, MAX_FILE_BYTES, Options, Size,
};
use glcd_sim::Glass;
use image::{GrayImage, ImageFormat, Luma};

use crate::{catalogue, input, output};

/// An option's values: the word, the meaning and the help.
type Choices<T> = &'static [(&'static str, T, &'static str)];

#[rustfmt::skip]
const FITS: Choices<Fit> = &[
    ("shrink", Fit::Shrink, "Scale down if it is too large, in proportion"),
    ("contain", Fit::Contain, "Scale up or down until it just fits, in proportion"),
    ("cover", Fit::Cover, "Fill the frame in proportion, and crop what sticks out"),
    ("stretch", Fit::Stretch, "Fill the frame, out of proportion"),
];
#[rustfmt::skip]
const DITHERS: Choices<Dither> = &[
    ("floyd-steinberg", Dither::FloydSteinberg, "Error diffusion: the most faithful, for photographs"),
    ("atkinson", Dither::Atkinson, "Error diffusion with more contrast, for small pictures"),
    ("ordered", Dither::Ordered, "A fixed 8x8 pattern, which does not crawl in animations"),
];
#[rustfmt::skip]
const LAYOUTS: Choices<Layout> = &[
    ("pages", Layout::Pages, "A byte is 8 dots of a column, bit 0 uppermost, as in the display"),
    ("rows-msb", Layout::RowsMsb, "A byte is 8 dots of a row, bit 7 leftmost, as for Adafruit GFX"),
    ("rows-lsb", Layout::RowsLsb, "A byte is 8 dots of a row, bit 0 leftmost, as in an XBM"),
];
const BACKGROUNDS: Choices<Background> = &[
    ("white", Background::White, "For a dark shape"),
    ("black", Background::Black, "For a light shape"),
];

const AFTER_HELP: &str = "\
Dark parts of the picture become dots that are on. The bytes are pages from top to bottom, each
page a byte for every column from left to right, bit 0 at the top, with no header.

Limits: a file of 128 MiB; a picture of 16384 pixels a side and 64 million in all, which decodes
in 384 MiB; a bitmap of 4096 dots a side.

Examples:
  glcd image logo.png --out src/logo.rs
  glcd image photo.jpg --profile GDM12864A --dither --preview --out photo.bin
  glcd image white-icon.png --background black --invert --size 16x16 --name ICON
  glcd image splash.h --size 128x64 --layout pages --preview";

/// Convert a PNG, BMP, GIF, JPEG, PBM or XBM picture, or a C array, to a page-format bitmap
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
    /// Fit the picture to this module's glass: a name or a profile file
    #[arg(short, long, value_name = "NAME", group = "frame")]
    profile: Option<String>,
    /// Fit the picture to this many dots, such as 32x32. Also the size of a C array that states none
    #[arg(long, value_name = "WxH", group = "frame")]
    size: Option<Size>,
    /// How to fit the picture
    #[arg(long, default_value = "shrink", requires = "frame", value_parser = one_of(FITS))]
    fit: Fit,
    /// A pixel darker than this becomes a dot: 0 is black, 255 white
    #[arg(long, value_name = "LEVEL", default_value_t = 128)]
    threshold: u8,
    /// Show greys as patterns of dots [default method: floyd-steinberg]
    #[arg(long, value_name = "METHOD", num_args = 0..=1, require_equals = true, default_missing_value = "floyd-steinberg", value_parser = one_of(DITHERS))]
    dither: Option<Dither>,
    /// Keep lines that shrinking makes thinner than a dot
    #[arg(long)]
    keep_lines: bool,
    /// Turn the light parts on, not the dark ones
    #[arg(long)]
    invert: bool,
    /// What shows through transparent pixels
    #[arg(long, value_name = "SHADE", default_value = "white", value_parser = one_of(BACKGROUNDS))]
    background: Background,
    /// How a C array holds its dots [default: the likeliest, with a note]
    #[arg(long, value_parser = one_of(LAYOUTS))]
    layout: Option<Layout>,
    /// Which picture of a C file that has several
    #[arg(long, value_name = "NAME")]
    array: Option<String>,
    /// Also draw the result on standard error
    #[arg(long)]
    preview: bool,
}

fn one_of<T: Copy + Send + Sync>(choices: Choices<T>) -> impl TypedValueParser<Value = T> {
    let words = choices
        .iter()
        .map(|&(word, _, help)| PossibleValue::new(word).help(help));
    PossibleValuesParser::new(words).try_map(move |typed| {
        let choice = choices.iter().find(|choice| choice.0 == typed);
        choice.map(|choice| choice.1).ok_or("not a possible value")
    })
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
            let module = catalogue::look_up(name)?.module();
            Size::new(module.width.into(), module.height.into())
        }
        None => args.size,
    };

    let dots = convert(args, frame).with_context(|| input::name(&args.file))?;
    let bytes = match format {
        Format::Rust => source::rust(&dots, &args.file, args.name.as_deref()).into_bytes(),
        Format::Raw => dots.pages(),
        Format::Png => png(&dots)?,
        Format::Pbm => glass(&dots).to_pbm().into_bytes(),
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
        output::remark(output::framed(&glass(&dots)));
    }
    Ok(())
}

fn convert(args: &Args, frame: Option<Size>) -> Result<Dots> {
    let mut options = Options::default();
    options.frame = frame;
    options.fit = args.fit;
    options.threshold = args.threshold;
    options.dither = args.dither;
    options.keep_lines = args.keep_lines;
    options.invert = args.invert;
    options.background = args.background;
    options.layout = args.layout;
    let file = load(&args.file)?;
    let converted = match &args.array {
        Some(name) => picture::convert_array(&file, name, &options)?,
        None => picture::convert(&file, &options)?,
    };
    for note in converted.notes {
        output::remark(format_args!("note: {}: {note}", input::name(&args.file)));
    }
    Ok(converted.dots)
}

/// The file, or enough of it to be refused as too large.
fn load(path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    // A PBM or XBM may be text, so an editor or a shell may have re-encoded it.
    input::plain(input::open(path)?.reader)
        .and_then(|plain| {
            plain
                .take(MAX_FILE_BYTES as u64 + 1)
                .read_to_end(&mut bytes)
        })
        .context("cannot read the file")?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// The same dots, for the simulator's PBM and terminal text.
fn glass(dots: &Dots) -> Glass {
    Glass::from_fn(dots.width() as u32, dots.height() as u32, |x, y| {
        dots.is_on(x as usize, y as usize)
    })
}

/// A PNG with a black pixel for each dot that is on.
fn png(dots: &Dots) -> Result<Vec<u8>> {
    let picture = GrayImage::from_fn(dots.width() as u32, dots.height() as u32, |x, y| {
        Luma([if dots.is_on(x as usize, y as usize) {
            0
        } else {
            255
        }])
    });
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png)?;
    Ok(bytes.into_inner())
}
