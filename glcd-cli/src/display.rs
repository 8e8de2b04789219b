//! `glcd display`: a picture or text on a real module.

use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result};
use glcd_assets::font::{self, Source};
use glcd_assets::picture::{self, Dither};
use glcd_core::Rotation;
use glcd_link::show::{self, Console, Setup, Viewer};
use glcd_sim::Glass;
use glcd_text::ProportionalFont;

use crate::{catalogue, input, link, output};

const EXAMPLES: &str = "\
It shows the test picture, or standard input as a scrolling console if that is piped. The picture stays
up when it ends, and a second run takes the module over without a blink.

Examples:
  glcd display -p GDM12864A --to sim
  glcd display -p SSD1306-128X64 --to serial:/dev/ttyACM0 --picture spinner.gif --repeat 0
  glcd display -p EA-DOGM128 --to spi:0.0 --pins a0=6,reset=5 --text \"$(date)\" --font helvR12_tr
  journalctl -f | glcd display -p SH1106-128X64 --to i2c:1";

/// Show the test picture, a picture or text on a real module, with no firmware
#[derive(clap::Args)]
#[command(after_help = format!("{}\n\n{EXAMPLES}", link::LINKS))]
pub struct Args {
    /// The module: a name from `glcd list`, or a profile file
    #[arg(short, long, value_name = "MODULE")]
    profile: String,

    /// A picture file, shrunk to fit. An animated GIF plays
    #[arg(long, value_name = "FILE", group = "content")]
    picture: Option<PathBuf>,

    /// Text, wrapped to fit
    #[arg(long, group = "content", allow_hyphen_values = true)]
    text: Option<String>,

    /// The test picture, even if standard input is piped
    #[arg(long, group = "content")]
    test: bool,

    /// Power the module down, in its data sheet's order
    #[arg(long, group = "content")]
    off: bool,

    /// Only print where each pin goes
    #[arg(long, group = "content")]
    wiring: bool,

    /// How many times a GIF plays; 0 is for ever
    #[arg(long, value_name = "TIMES", default_value_t = 1, requires = "picture")]
    repeat: u32,

    /// Render a picture's greys as patterns of dots
    #[arg(long, requires = "picture")]
    dither: bool,

    /// A font file, or a name from `glcd font --list`
    #[arg(long, default_value = "iso_8859_1::FONT_6X10")]
    font: String,

    /// The size of a TrueType or OpenType font
    #[arg(long, value_name = "DOTS")]
    font_size: Option<u32>,

    /// The contrast level, or an OLED's brightness [default: the profile's]
    #[arg(long, value_name = "LEVEL")]
    contrast: Option<u8>,

    /// Turn the picture clockwise: 0, 90, 180 or 270
    #[arg(long, visible_alias = "rotate", value_name = "DEGREES", default_value = "0", value_parser = rotation)]
    rotation: Rotation,

    /// Swap lit and dark dots
    #[arg(long)]
    invert: bool,

    /// Reset the module first, as is needed if it alone has lost power since the last run
    #[arg(long)]
    reset: bool,

    /// Save a simulated module's glass, as .png or .pbm
    #[arg(short, long, value_name = "FILE")]
    out: Option<PathBuf>,

    #[command(flatten)]
    link: link::Args,
}

fn rotation(typed: &str) -> Result<Rotation, &'static str> {
    Ok(match typed {
        "0" => Rotation::Deg0,
        "90" => Rotation::Deg90,
        "180" => Rotation::Deg180,
        "270" => Rotation::Deg270,
        _ => return Err("it must be 0, 90, 180 or 270"),
    })
}

pub fn run(args: &Args) -> Result<()> {
    let module = catalogue::look_up(&args.profile)?;
    if let Some(path) = &args.out {
        args.link
            .check_glass_file(path, args.picture.as_deref().unwrap_or(Path::new("")))?;
    }
    let link = args.link.open(Some(module))?;
    if args.wiring {
        let wiring = link.wiring(link.bus_for(module)?, Some(module));
        return output::print(format!(
            "{wiring}`glcd show {}` has its pin numbers and traps.\n",
            args.profile
        ));
    }
    if args.off {
        show::power_off(&link, module)?;
    } else {
        let mut setup = Setup::default();
        setup.contrast = args.contrast;
        setup.rotation = args.rotation;
        setup.inverted = args.invert;
        setup.restart = args.reset;
        present(args, &mut Viewer::new(&link, module, &setup)?)?;
    }

    let Some(sim) = link.sim() else { return Ok(()) };
    if !sim.report().is_clean() {
        output::remark(sim.report().to_string().trim_end());
    }
    match &args.out {
        Some(path) => link::save_glass(&sim.glass(), path),
        None => output::print(output::framed(&sim.glass()) + "\n"),
    }
}

fn present(args: &Args, viewer: &mut Viewer) -> Result<()> {
    let size = viewer.size();
    if let Some(path) = &args.picture {
        let frames = frames(args, path, picture::Size::new(size.width, size.height));
        return Ok(viewer.play(&frames.with_context(|| input::name(path))?, args.repeat)?);
    }
    if args.test || (args.text.is_none() && io::stdin().is_terminal()) {
        return Ok(viewer.show(&show::test_picture(size))?);
    }
    let bytes = font_bytes(args)?;
    let font = ProportionalFont::new(&bytes)?;
    if let Some(text) = &args.text {
        let (picture, rest) = show::text(&font, size, text);
        if !rest.trim().is_empty() {
            output::remark(format_args!(
                "note: the last {} characters do not fit",
                rest.chars().count()
            ));
        }
        if let Some(missing) = text.chars().find(|&c| !c.is_control() && !font.contains(c)) {
            output::remark(format_args!("note: the font has no {missing:?}"));
        }
        return Ok(viewer.show(&picture)?);
    }

    let (mut console, mut chunk, mut is_empty) = (Console::default(), vec![0; 1 << 16], true);
    while let count @ 1.. = io::stdin()
        .read(&mut chunk)
        .context("cannot read standard input")?
    {
        console.push(&chunk[..count]);
        viewer.show(&console.picture(&font, size))?;
        is_empty = false;
    }
    // As under cron, where standard input is no terminal and has nothing on it.
    if is_empty {
        viewer.show(&show::test_picture(size))?;
    }
    Ok(())
}

fn frames(
    args: &Args,
    path: &Path,
    frame: Option<picture::Size>,
) -> Result<Vec<(Glass, Duration)>> {
    let mut options = picture::Options::default();
    options.frame = frame;
    options.dither = args.dither.then_some(Dither::Ordered);
    let mut bytes = Vec::new();
    let reader = input::plain(input::open(path)?.reader)?;
    reader
        .take(picture::MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    let (frames, notes) = show::frames(&bytes, &options)?;
    if !notes.is_empty() {
        let name = input::name(path);
        output::remark(format_args!(
            "note: {name}: detail was lost. Try --dither, or convert it with `glcd image`"
        ));
    }
    Ok(frames)
}

fn font_bytes(args: &Args) -> Result<Vec<u8>> {
    let name = &args.font;
    let source = if name.contains(['.', '/', '\\']) {
        Source::file(name)
    } else if name.to_uppercase().contains("FONT_") && !name.starts_with("u8g2_") {
        Source::mono_named(name)
    } else {
        Source::u8g2(name)
    };
    let mut options = font::Options::default();
    options.size = args.font_size;
    if let Some(text) = &args.text {
        options.subset.add_text(&format!("{text} ?"));
        options.skip_missing = true;
    }
    let with_flag =
        |error: font::Error| anyhow::Error::msg(error.to_string().replace("`size`", "--font-size"));
    Ok(source.read(&options).map_err(with_flag)?.encode()?)
}
