//! The arrays and constants of a C file, which is how programmers keep fonts and pictures.

mod directives;
mod parser;

use crate::text::plain_text;

/// What a file declares. It is not compiled, so headers and function-like macros mean nothing.
#[derive(Default)]
pub struct File {
    pub arrays: Vec<Array>,
    /// Macros and variables that have a whole number for a value, in order.
    pub constants: Vec<(String, i32)>,
    /// The text was not UTF-8, so each of its bytes was taken as one character.
    pub is_in_code_page: bool,
}

/// An array, a structure or a string, with its inner braces left out.
#[derive(Default)]
pub struct Array {
    /// Empty for a list that has no declaration.
    pub name: String,
    /// The other words of its declaration, such as its type.
    pub words: Vec<String>,
    pub values: Vec<i32>,
    /// The elements that are names with no known value.
    pub pointers: Vec<String>,
    pub is_string: bool,
    /// Some of its numbers are written in binary.
    pub is_binary: bool,
    /// The comments between the array before and this one.
    pub heading: Vec<String>,
    /// Each comment inside, and how many values precede it.
    pub comments: Vec<(usize, String)>,
    /// How many of the file's constants precede it.
    pub constants_before: usize,
    /// The first reason why `values` cannot be trusted.
    pub fault: Option<String>,
}

impl File {
    /// Anything that is not C has no arrays. The error says that it is too large.
    pub fn read(file: &[u8]) -> Result<Self, String> {
        let bytes = plain_text(file);
        if bytes.iter().take(32).any(|&byte| byte == 0) {
            return Ok(Self::default());
        }
        let (items, is_in_code_page) = match std::str::from_utf8(&bytes) {
            Ok(text) => (glcd_c::items(text), false),
            Err(_) => {
                let text: String = bytes.iter().copied().map(char::from).collect();
                (glcd_c::items(&text), true)
            }
        };
        Ok(Self {
            is_in_code_page,
            ..parser::parse(items)?
        })
    }
}

impl Array {
    pub fn has_word(&self, word: &str) -> bool {
        self.words.iter().any(|own| own == word)
    }

    /// Its values, if it is whole and they are all numbers.
    pub fn numbers(&self) -> Result<&[i32], String> {
        match (&self.fault, self.pointers.first()) {
            (Some(fault), _) => Err(fault.clone()),
            (_, Some(name)) => Err(format!("the value of `{name}` is not in this file")),
            _ => Ok(&self.values),
        }
    }

    /// Its values as bytes. A negative one is a signed `char`.
    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        let byte = |(index, &value): (usize, &i32)| match value {
            -128..=255 => Ok(value as u8),
            _ => Err(format!("value {} is not a number of 8 bits", index + 1)),
        };
        self.numbers()?.iter().enumerate().map(byte).collect()
    }
}

/// The first few of `names`, for a message.
pub fn listed<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    const LISTED: usize = 8;
    let more = match names.len().saturating_sub(LISTED) {
        0 => String::new(),
        more => format!(" and {more} more"),
    };
    let shown = names
        .take(LISTED)
        .map(|name| format!("{:.64}", name.escape_debug().to_string()));
    Vec::from_iter(shown).join(", ") + &more
}

/// Each size in `text` that is written as `128x64` or `128 x 64`.
pub fn sizes_in(text: &str) -> impl Iterator<Item = (u32, u32)> {
    const NOT_DIGIT: fn(char) -> bool = |found| !found.is_ascii_digit();
    text.match_indices(['x', 'X', '×'])
        .filter_map(|(at, cross)| {
            let width = text[..at].trim_end().rsplit(NOT_DIGIT).next()?;
            let height = text[at + cross.len()..]
                .trim_start()
                .split(NOT_DIGIT)
                .next()?;
            Some((width.parse().ok()?, height.parse().ok()?))
                .filter(|size| !matches!(size, (0, _) | (_, 0)))
        })
}
