//! One token.

use crate::number::without_type;

/// What a token is.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Kind {
    /// A name, or digits whose base depends on the rest of the text.
    Word,
    /// A number that states its base, such as `0xA2`, `0A2h` or `$A2`.
    Number(i64),
    /// A string in C source, with its escapes undone. The token's text is empty.
    Bytes(Vec<u8>),
    /// An operator or a bracket.
    Mark,
    /// A line for C's preprocessor begins. The text is its keyword.
    Directive,
    /// The end of a line, outside a block comment.
    LineEnd,
}

/// A word, number, string or mark.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// As it was written.
    pub text: String,
    /// Counted from 1.
    pub line: u32,
    /// The spaces at the start of its line.
    pub indent: usize,
}

impl Token {
    /// Whether it was written as `text`.
    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    /// Whether it is an opening bracket of any shape.
    pub fn opens(&self) -> bool {
        matches!(self.text.as_str(), "(" | "[" | "{")
    }

    /// Whether it is a closing bracket of any shape.
    pub fn closes(&self) -> bool {
        matches!(self.text.as_str(), ")" | "]" | "}")
    }

    /// Whether it is a word that begins with no digit.
    pub fn is_name(&self) -> bool {
        self.kind == Kind::Word && !self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    /// Whether it is a number that states its base.
    pub fn is_number(&self) -> bool {
        matches!(self.kind, Kind::Number(_))
    }

    /// Two hex digits with nothing to mark them, such as `2F`.
    pub fn hex_pair(&self) -> Option<u8> {
        (self.kind == Kind::Word && self.text.len() == 2)
            .then(|| u8::from_str_radix(&self.text, 16).ok())?
    }

    /// Decimal digits, with or without a type after them as in `17u8`.
    pub fn decimal(&self) -> Option<i64> {
        (self.kind == Kind::Word).then(|| without_type(&self.text).replace('_', "").parse().ok())?
    }

    /// Its value as a C compiler reads it, with octal and Arduino's `B101`.
    pub fn integer(&self) -> Option<i64> {
        match (&self.kind, self.text.split_at_checked(1)?) {
            (Kind::Number(value), _) => Some(*value),
            (Kind::Word, ("B", bits)) => i64::from_str_radix(bits, 2).ok(),
            (Kind::Word, ("0", _)) => i64::from_str_radix(without_type(&self.text), 8).ok(),
            _ => self.decimal(),
        }
    }
}
