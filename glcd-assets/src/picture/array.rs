//! Pictures as C arrays, in which a set bit is dark. An XBM is one whose names state its layout.

use image::{GrayImage, Luma};

use super::decode::check_size;
use super::layout::{Layout, Reading, likeliest};
use super::{Error, Note, Options};
use crate::c::{Array, File, listed, sizes_in};

/// How many constants on either side of an array may give its size.
const NEARBY_CONSTANTS: usize = 32;
/// How many sizes in its comments are tried.
const MAX_SIZES: usize = 16;

type Dimensions = (u32, u32);

/// An array, or one picture of several that image2cpp has put in one.
struct Candidate<'a> {
    array: &'a Array,
    name: &'a str,
    values: &'a [i32],
    /// From image2cpp's comment.
    captioned: Option<Dimensions>,
}

/// Reads the array called `name`, or else the first that has a size. `None` if there is no array.
pub fn read(
    file: &[u8],
    name: Option<&str>,
    options: &Options,
) -> Result<Option<(GrayImage, Vec<Note>)>, Error> {
    let file = File::read(file)
        .map_err(|cause| Error::TooLarge(format!("the file is too large: {cause}")))?;
    let lists = file
        .arrays
        .iter()
        .filter(|array| !array.is_string && !array.values.is_empty());
    let mut candidates = Vec::from_iter(lists.flat_map(Candidate::all_in));
    if candidates.is_empty() {
        return Ok(None);
    }
    if let Some(name) = name {
        let names = listed(candidates.iter().map(|candidate| candidate.name));
        candidates.retain(|candidate| candidate.name == name || candidate.array.name == name);
        if candidates.is_empty() {
            return Err(Error::Unsupported(format!(
                "it has no array called {name:?}. It has {names}"
            )));
        }
    }

    let mut sized = candidates
        .iter()
        .filter_map(|candidate| Some((candidate, candidate.readings(&file, options)?)));
    let Some((chosen, readings)) = sized.next() else {
        let longest = candidates
            .iter()
            .max_by_key(|candidate| candidate.values.len());
        return longest.map_or(Ok(None), |candidate| {
            Err(candidate.why_no_size(&file, options))
        });
    };
    let others = sized.count();
    let (reading, doubt) = chosen.choose(&file, &readings, options)?;
    let notes = (others > 0)
        .then_some(Note::SeveralArrays(others + 1))
        .into_iter()
        .chain(doubt);
    let shade = |x, y| Luma([if reading.dot(x, y) { 0 } else { 255 }]);
    Ok(Some((
        GrayImage::from_fn(reading.width, reading.height, shade),
        notes.collect(),
    )))
}

/// The name and the size in a comment of image2cpp's: `// 'logo', 24x16px`.
fn caption(comment: &str) -> Option<(&str, Dimensions)> {
    let (name, size) = comment.split_once('\'')?.1.rsplit_once("', ")?;
    Some((name, sizes_in(size).next().filter(|_| size.contains("px"))?))
}

impl<'a> Candidate<'a> {
    fn all_in(array: &'a Array) -> Vec<Self> {
        let above = array
            .heading
            .iter()
            .rev()
            .find_map(|comment| caption(comment));
        let inside = array
            .comments
            .iter()
            .filter_map(|(start, comment)| Some((*start, caption(comment)?)));
        let (mut all, mut end) = (Vec::new(), array.values.len());
        let mut add = |start: usize, caption: Option<(&'a str, Dimensions)>| {
            let values = array.values.get(start..end).unwrap_or_default();
            let is_whole = values.len() == array.values.len() && !array.name.is_empty();
            let name = caption
                .filter(|_| !is_whole)
                .map_or(array.name.as_str(), |(name, _)| name);
            all.extend((!values.is_empty()).then(|| Self {
                array,
                name,
                values,
                captioned: caption.map(|(_, size)| size),
            }));
            end = end.min(start);
        };
        inside
            .rev()
            .for_each(|(start, caption)| add(start, Some(caption)));
        add(0, above);
        all.reverse();
        all
    }

    fn is_xbm(&self) -> bool {
        self.name.ends_with("bits")
    }

    /// The sizes that pairs of constants give, and whether they are named after this array.
    fn constants(&self, file: &File) -> Vec<(Dimensions, bool)> {
        let (before, after) = file.constants.split_at(self.array.constants_before);
        let nearby = before
            .iter()
            .rev()
            .take(NEARBY_CONSTANTS)
            .chain(after.iter().take(NEARBY_CONSTANTS));
        let side = |endings: [&str; 2]| {
            let stem = |name: &str| {
                let name = name.to_ascii_lowercase();
                endings
                    .iter()
                    .find_map(|ending| Some(name.strip_suffix(ending)?.replace('_', "")))
            };
            Vec::from_iter(
                nearby
                    .clone()
                    .filter_map(|(name, value)| Some((stem(name)?, u32::try_from(*value).ok()?))),
            )
        };
        let (heights, own) = (
            side(["height", "_h"]),
            self.name.to_ascii_lowercase().replace('_', ""),
        );
        let pair = |(stem, width): (String, u32)| {
            let (_, height) = heights
                .iter()
                .find(|(other, _)| *other == stem)
                .or(heights.first())?;
            let likeness = if own.contains(&stem) { stem.len() } else { 0 };
            Some(((width, *height), likeness))
        };
        let mut sizes = Vec::from_iter(side(["width", "_w"]).into_iter().filter_map(pair));
        sizes.sort_by_key(|&(_, likeness)| std::cmp::Reverse(likeness));
        sizes
            .into_iter()
            .map(|(size, likeness)| (size, likeness > 0))
            .collect()
    }

    /// The sizes that it may have, the most trusted first.
    fn sizes(&self, file: &File, options: &Options) -> Vec<Dimensions> {
        let is_own = |&(_, is_named): &(_, bool)| is_named || self.is_xbm();
        let (own, others): (Vec<_>, Vec<_>) = self.constants(file).into_iter().partition(is_own);
        let first_inside = self
            .array
            .comments
            .iter()
            .take_while(|(start, _)| *start == 0);
        let comments = first_inside
            .map(|(_, comment)| comment)
            .chain(self.array.heading.iter().rev());
        let written =
            sizes_in(self.name).chain(comments.take(MAX_SIZES).flat_map(|text| sizes_in(text)));
        match self.captioned {
            Some(size) => vec![size],
            None => (own.into_iter().map(|(size, _)| size))
                .chain(written.take(MAX_SIZES))
                .chain(options.frame.map(|frame| (frame.width, frame.height)))
                .chain(others.into_iter().map(|(size, _)| size))
                .collect(),
        }
    }

    /// Each way to read `values` at this size, whether or not there are as many as that takes.
    fn ways(
        &self,
        values: &'a [i32],
        (width, height): Dimensions,
        options: &Options,
    ) -> impl Iterator<Item = Reading<'a>> {
        // The older XBMs have 16 bits in a `short`. To mikroC it is a byte.
        let is_wide = self.array.has_word("short") || self.array.has_word("uint16_t");
        let layouts = Layout::ALL
            .into_iter()
            .filter(|&layout| options.layout.is_none_or(|given| given == layout));
        layouts.flat_map(move |layout| {
            let widths = [8]
                .into_iter()
                .chain((is_wide && layout != Layout::Pages).then_some(16));
            widths.map(move |bits| Reading {
                values,
                bits,
                layout,
                width,
                height,
            })
        })
    }

    /// The ways to read it at the first size that suits its length.
    fn readings(&self, file: &File, options: &Options) -> Option<Vec<Reading<'a>>> {
        let stated = self
            .sizes(file, options)
            .into_iter()
            .map(|size| (self.values, size));
        // LCD Assistant and some libraries put the size before the dots.
        let first_two = self
            .values
            .split_first_chunk()
            .filter(|_| !self.is_xbm() && self.captioned.is_none())
            .map(|(&[width, height], dots)| (dots, (width as u32, height as u32)));
        stated
            .chain(first_two)
            .filter(|&(_, (width, height))| check_size(width, height).is_ok())
            .find_map(|(values, size)| {
                let readings = Vec::from_iter(
                    self.ways(values, size, options)
                        .filter(|reading| reading.length() == values.len()),
                );
                (!readings.is_empty()).then_some(readings)
            })
    }

    /// What messages call it.
    fn title(&self) -> String {
        match self.name {
            _ if self.is_xbm() => "the XBM".into(),
            "" => "the array".into(),
            name => format!("the array {}", listed([name].into_iter())),
        }
    }

    fn damaged(&self, cause: String) -> Error {
        Error::Damaged(format!("{} is damaged or cut short: {cause}", self.title()))
    }

    fn why_no_size(&self, file: &File, options: &Options) -> Error {
        let count = self.values.len();
        let Some(&(width, height)) = self.sizes(file, options).first() else {
            return match self.array.numbers() {
                Err(fault) => self.damaged(fault),
                Ok(_) => Error::Unsupported(format!(
                    "{} has {count} values, and nothing gives its size: give --size",
                    self.title()
                )),
            };
        };
        if let Err(refusal) = check_size(width, height) {
            return refusal;
        }
        let ways = self.ways(self.values, (width, height), options);
        let lengths =
            ways.filter(|way| way.bits == 8 && !(self.is_xbm() && way.layout == Layout::Pages));
        let mut lengths = Vec::from_iter(lengths.map(|way| way.length().to_string()));
        lengths.dedup();
        let fault = self
            .array
            .numbers()
            .err()
            .map(|fault| format!(", and {fault}"));
        Error::Damaged(format!(
            "{} has {count} values{}. At one bit each, {width}x{height} pixels take {} values",
            self.title(),
            fault.unwrap_or_default(),
            lengths.join(" or ")
        ))
    }

    /// The reading to use, and a note if that is not certain.
    fn choose(
        &self,
        file: &File,
        readings: &[Reading<'a>],
        options: &Options,
    ) -> Result<(Reading<'a>, Option<Note>), Error> {
        self.array.numbers().map_err(|fault| self.damaged(fault))?;
        let overflow = |way: &Reading| {
            way.values
                .iter()
                .position(|value| !(-1 << (way.bits - 1)..1 << way.bits).contains(value))
        };
        let sound = Vec::from_iter(
            readings
                .iter()
                .copied()
                .filter(|way| overflow(way).is_none()),
        );
        let Some(first) = sound.first() else {
            let (index, bits) = (overflow(&readings[0]).unwrap_or(0), readings[0].bits);
            return Err(self.damaged(format!(
                "value {} is not a number of {bits} bits",
                index + 1
            )));
        };
        if options.layout.is_some() {
            return Ok((*first, None));
        }

        let likely = likeliest(&sound);
        let with = |layout| sound.iter().copied().find(|way| way.layout == layout);
        if let Some(xbm) = with(Layout::RowsLsb).filter(|_| self.is_xbm()) {
            let doubt = (!likely.contains(&xbm.layout)).then_some(Note::UnlikeXbm(likely[0]));
            return Ok((xbm, doubt));
        }
        // Where the dots do not tell: XBMs are often renamed, but keep their constants and their hex.
        // Anything else is most likely for Adafruit GFX.
        let is_like_xbm =
            self.captioned.is_none() && !self.array.is_binary && !self.constants(file).is_empty();
        let usual = if is_like_xbm {
            Layout::RowsLsb
        } else {
            Layout::RowsMsb
        };
        let layout = if likely.contains(&usual) {
            usual
        } else {
            likely[0]
        };
        Ok((
            with(layout).unwrap_or(*first),
            Some(Note::LayoutGuessed(layout)),
        ))
    }
}
