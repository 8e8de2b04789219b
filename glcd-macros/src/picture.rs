//! The arguments of `picture!`.

use glcd_assets::picture::{
    self, Background, Dither, Fit, Layout, MAX_FILE_BYTES, Note, Options, Remedy, Size,
};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token, parenthesized};

use crate::arguments::{self, File, flag, number, string};
use crate::output::Asset;

const NAMES: &str = "size, fit, threshold, dither, keep_lines, invert, background, layout, array";

const FITS: &[(&str, Fit)] = &[
    ("shrink", Fit::Shrink),
    ("contain", Fit::Contain),
    ("cover", Fit::Cover),
    ("stretch", Fit::Stretch),
];
const DITHERS: &[(&str, Dither)] = &[
    ("floyd-steinberg", Dither::FloydSteinberg),
    ("atkinson", Dither::Atkinson),
    ("ordered", Dither::Ordered),
];
const BACKGROUNDS: &[(&str, Background)] =
    &[("white", Background::White), ("black", Background::Black)];
const LAYOUTS: &[(&str, Layout)] = &[
    ("pages", Layout::Pages),
    ("rows-msb", Layout::RowsMsb),
    ("rows-lsb", Layout::RowsLsb),
];

pub fn convert(input: ParseStream) -> Result<Asset> {
    let file = File::parse(input)?;
    let (mut options, mut array) = (Options::default(), None);
    let save = arguments::options(input, NAMES, |name| {
        match name {
            "size" => options.frame = Some(size(input)?),
            "fit" => options.fit = choice(input, FITS)?,
            "threshold" => options.threshold = number(input)?,
            "dither" => options.dither = Some(choice(input, DITHERS)?),
            "keep_lines" => options.keep_lines = flag(input)?,
            "invert" => options.invert = flag(input)?,
            "background" => options.background = choice(input, BACKGROUNDS)?,
            "layout" => options.layout = Some(choice(input, LAYOUTS)?),
            "array" => array = Some(string(input)?),
            _ => return Ok(false),
        }
        Ok(true)
    })?;

    let refuse = |cause: String| file.error(format!("{}: {cause}", file.literal.value()));
    let content = file.read(MAX_FILE_BYTES as u64)?;
    let converted = match array {
        Some(name) => picture::convert_array(&content, &name, &options),
        None => picture::convert(&content, &options),
    };
    let converted = converted.map_err(|cause| refuse(without_flags(cause)))?;
    let mut warnings = Vec::new();
    for note in converted.notes {
        match note {
            Note::Blank {
                remedy: Some(remedy),
                ..
            } => {
                return Err(refuse(format!(
                    "every dot comes out alike. Set `{}`",
                    as_options(remedy)
                )));
            }
            Note::LayoutGuessed(_) | Note::UnlikeXbm(_) | Note::SeveralArrays(_) => {
                warnings.push(LitStr::new(&without_flags(note), file.literal.span()));
            }
            // No option says that a loss is meant, so a warning of one could not be ended.
            _ => {}
        }
    }
    let (width, height) = (
        converted.dots.width() as u16,
        converted.dots.height() as u16,
    );
    Ok(Asset {
        bytes: converted.dots.pages(),
        value: quote!(::glcd::Bitmap::checked(#width, #height, &BYTES)),
        warnings,
        inputs: vec![file],
        save,
    })
}

/// The library's messages name the command's flags, which here are options.
fn without_flags(message: impl ToString) -> String {
    let options = ["size", "layout", "array"];
    options.iter().fold(message.to_string(), |text, name| {
        text.replace(&format!("--{name}"), &format!("`{name}`"))
    })
}

fn as_options(remedy: Remedy) -> String {
    match remedy {
        Remedy::KeepLines => "keep_lines = true".into(),
        Remedy::Threshold(level) => format!("threshold = {level}"),
        Remedy::Background {
            background,
            threshold,
        } => {
            let ground = match background {
                Background::Black => "background = \"black\", invert = true",
                _ => "background = \"white\"",
            };
            threshold.map_or(ground.into(), |level| {
                format!("{ground}, threshold = {level}")
            })
        }
        _ => "dither = \"floyd-steinberg\"".into(),
    }
}

fn size(input: ParseStream) -> Result<Size> {
    let pair;
    let span = parenthesized!(pair in input).span.join();
    let width: u32 = number(&pair)?;
    pair.parse::<Token![,]>()?;
    let height: u32 = number(&pair)?;
    format!("{width}x{height}")
        .parse()
        .map_err(|cause| Error::new(span, cause))
}

fn choice<T: Copy>(input: ParseStream, choices: &[(&str, T)]) -> Result<T> {
    let names: Vec<_> = choices
        .iter()
        .map(|(name, _)| format!("{name:?}"))
        .collect();
    let expected = input.error(format!("expected one of {}", names.join(", ")));
    let word = input
        .parse::<LitStr>()
        .map(|word| word.value())
        .unwrap_or_default();
    choices
        .iter()
        .find(|(name, _)| *name == word)
        .map(|&(_, value)| value)
        .ok_or(expected)
}
