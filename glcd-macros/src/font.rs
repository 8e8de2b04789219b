//! The arguments of `font!`.

use std::ops::RangeInclusive;

use glcd_assets::font::{MAX_FILE_BYTES, Options, Source, Subset};
use quote::quote;
use syn::parse::ParseStream;
use syn::{Error, Ident, Lit, LitStr, Result, Token, bracketed};

use crate::arguments::{self, FILE, File, flag, number, string};
use crate::output::Asset;

const NAMES: &str =
    "ranges, text, text_file, skip_missing, size, face, encoding, array, u8g2, mono";

/// One source, and the options that follow it.
struct Part {
    /// `u8g2`, `mono` or [`FILE`].
    kind: String,
    name: LitStr,
    content: Vec<u8>,
    size: Option<u32>,
    face: u32,
    encoding: Option<String>,
    array: Option<String>,
}

impl Part {
    fn parse(kind: &str, input: ParseStream, inputs: &mut Vec<File>) -> Result<Self> {
        let (name, content) = if kind == FILE {
            let file = File::parse(input)?;
            let found = (file.literal.clone(), file.read(MAX_FILE_BYTES)?);
            inputs.push(file);
            found
        } else {
            (input.parse()?, Vec::new())
        };
        Ok(Self {
            kind: kind.into(),
            name,
            content,
            size: None,
            face: 0,
            encoding: None,
            array: None,
        })
    }

    fn source(&self) -> Source<'_> {
        let name = self.name.value();
        let source = match self.kind.as_str() {
            "u8g2" => Source::u8g2(&name),
            "mono" => Source::mono_named(&name),
            _ => Source::bytes(&name, &self.content),
        };
        let source = self
            .size
            .into_iter()
            .fold(source.with_face(self.face), Source::with_size);
        let source = self
            .encoding
            .as_deref()
            .into_iter()
            .fold(source, Source::with_encoding);
        self.array
            .as_deref()
            .into_iter()
            .fold(source, Source::with_array)
    }
}

pub fn convert(input: ParseStream) -> Result<Asset> {
    let (mut inputs, mut options) = (Vec::new(), Options::default());
    let mut last = Part::parse(&first_kind(input)?, input, &mut inputs)?;
    let (span, mut parts) = (last.name.span(), Vec::new());
    let save = arguments::options(input, NAMES, |name| {
        match name {
            FILE | "u8g2" | "mono" => {
                let next = Part::parse(name, input, &mut inputs)?;
                parts.push(std::mem::replace(&mut last, next));
            }
            "ranges" => ranges(input, &mut options.subset)?,
            "text" => options.subset.add_text(&string(input)?),
            "text_file" => {
                let file = File::parse(input)?;
                options.subset.add_text(&read_text(&file)?);
                inputs.push(file);
            }
            "skip_missing" => options.skip_missing = flag(input)?,
            "size" => last.size = Some(number(input)?),
            "face" => last.face = number(input)?,
            "encoding" => last.encoding = Some(string(input)?),
            "array" => last.array = Some(string(input)?),
            _ => return Ok(false),
        }
        Ok(true)
    })?;
    parts.push(last);
    // A size that is given once is for every source that needs one.
    if parts.iter().filter(|part| part.size.is_some()).count() == 1 {
        options.size = parts.iter_mut().find_map(|part| part.size.take());
    }

    let source = parts[1..]
        .iter()
        .map(Part::source)
        .fold(parts[0].source(), Source::or);
    let refuse = |cause| Error::new(span, cause);
    let typeface = source.read(&options).map_err(refuse)?;
    Ok(Asset {
        bytes: typeface.encode().map_err(refuse)?,
        value: quote!(::glcd::text::ProportionalFont::checked(&BYTES)),
        warnings: typeface
            .doubts()
            .iter()
            .map(|doubt| LitStr::new(doubt, span))
            .collect(),
        inputs,
        save,
    })
}

/// Reads up to the first source's name.
fn first_kind(input: ParseStream) -> Result<String> {
    let expected =
        input.error("expected a font first: \"FILE\", u8g2 = \"NAME\" or mono = \"NAME\"");
    if input.peek(LitStr) {
        return Ok(FILE.into());
    }
    let library = input
        .parse::<Ident>()
        .ok()
        .filter(|library| library == "u8g2" || library == "mono");
    let library = library.ok_or(expected)?;
    input.parse::<Token![=]>()?;
    Ok(library.to_string())
}

fn read_text(file: &File) -> Result<String> {
    let bytes = file.read(MAX_FILE_BYTES)?;
    let whole =
        Some(bytes).filter(|bytes| bytes.len() as u64 <= MAX_FILE_BYTES && !bytes.contains(&0));
    whole
        .and_then(|bytes| String::from_utf8(bytes).ok())
        .ok_or_else(|| {
            file.error(format!(
                "{} must be UTF-8 text of at most {} MiB",
                file.literal.value(),
                MAX_FILE_BYTES >> 20
            ))
        })
}

fn ranges(input: ParseStream, subset: &mut Subset) -> Result<()> {
    let list;
    bracketed!(list in input);
    loop {
        subset.add_range(range(&list)?);
        if !list.is_empty() {
            list.parse::<Token![,]>()?;
        }
        if list.is_empty() {
            return Ok(());
        }
    }
}

fn range(input: ParseStream) -> Result<RangeInclusive<char>> {
    let span = input.span();
    let first = character(input)?;
    if !input.peek(Token![..]) {
        return Ok(first..=first);
    }
    input.parse::<Token![..=]>()?;
    let last = character(input)?;
    if last < first {
        return Err(Error::new(
            span,
            format!("this range runs backwards: write {last:?}..={first:?}"),
        ));
    }
    Ok(first..=last)
}

fn character(input: ParseStream) -> Result<char> {
    let expected =
        input.error("expected a character, such as 'A', or its Unicode number, such as 0x41");
    match input.parse() {
        Ok(Lit::Char(character)) => Some(character.value()),
        Ok(Lit::Int(code)) => code.base10_parse().ok().and_then(char::from_u32),
        _ => None,
    }
    .ok_or(expected)
}
