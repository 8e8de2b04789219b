//! Text to tokens and comments.

use crate::number::{is_bytes, number, unescape};
use crate::{Kind, Token};

const MARKS: &[&str] = &[
    "<<", ">>", "==", "!=", "<=", ">=", "&&", "||", "::", "->", "|=", "&=", "+=", "-=", "^=", "(",
    ")", "[", "]", "{", "}", ",", ";", ":", "=", "|", "&", "^", "~", "!", "+", "-", "*", "/", "%",
    "<", ">", "?", ".",
];
const DIRECTIVES: &[&str] = &[
    "define", "undef", "if", "ifdef", "ifndef", "elif", "else", "endif", "include", "pragma",
    "error",
];
/// No assembler has a longer instruction. The bound keeps a long word from being tested again and again.
const MAX_INSTRUCTION_BYTES: usize = 16;

/// A comment.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comment {
    /// With the marks that open and close it.
    pub text: String,
    /// The line on which it begins, counted from 1.
    pub line: u32,
    /// How many tokens come before it.
    pub place: usize,
}

/// A text that has been read. Characters that belong to no token are left out.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Source {
    /// In order.
    pub tokens: Vec<Token>,
    /// In order.
    pub comments: Vec<Comment>,
}

impl Source {
    /// Reads a fragment in any language, which may have been through a word processor or a spreadsheet.
    ///
    /// A string of `\x` escapes becomes a list of numbers, and other strings are left out.
    /// `is_instruction` knows an assembler's words, after which `#` and `;` have other meanings.
    pub fn pasted(text: &str, is_instruction: &dyn Fn(&str) -> bool) -> Self {
        let text = text.replace("\r\n", "\n");
        let text: String = text.chars().filter_map(plain).collect();
        let mut reader = Reader::new(is_instruction);
        reader.ends_statements = [");", "};", "];"].iter().any(|end| text.contains(end));
        reader.read(&text);
        Self {
            tokens: reader.tokens,
            comments: reader.comments,
        }
    }
}

/// A piece of a C file.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// Code. A string is a [`Kind::Bytes`], and a character a [`Kind::Number`].
    Token(Token),
    /// A comment, with the marks that open and close it.
    Comment(String),
}

/// Reads a C or C++ file a piece at a time, so that a large one takes no more memory than its text.
pub fn items(text: &str) -> impl Iterator<Item = Item> + use<> {
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let (mut reader, mut place) = (Reader::new(&|_| false), 0);
    reader.is_c = true;
    std::iter::from_fn(move || {
        loop {
            // In C, a step gives at most one piece.
            place += reader.step(&text, place)?;
            reader.line_start = 0;
            let token = reader.tokens.pop().map(Item::Token);
            let item = token.or_else(|| Some(Item::Comment(reader.comments.pop()?.text)));
            if item.is_some() {
                return item;
            }
        }
    })
}

/// The ASCII for what word processors and Chinese keyboards put in its place.
fn plain(c: char) -> Option<char> {
    match c {
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}' => None,
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => Some('\n'),
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0),
        '“' | '”' | '„' => Some('"'),
        '‘' | '’' => Some('\''),
        '、' => Some(','),
        '×' => Some('x'),
        c => Some(c),
    }
}

struct Reader<'a> {
    is_c: bool,
    is_instruction: &'a dyn Fn(&str) -> bool,
    comments: Vec<Comment>,
    /// A semicolon ends a statement, as in C. If not, it begins a comment, as in assembler.
    ends_statements: bool,
    tokens: Vec<Token>,
    line: u32,
    /// The first token of the present line.
    line_start: usize,
    indent: usize,
}

impl<'a> Reader<'a> {
    fn new(is_instruction: &'a dyn Fn(&str) -> bool) -> Self {
        Self {
            is_c: false,
            is_instruction,
            comments: Vec::new(),
            ends_statements: true,
            tokens: Vec::new(),
            line: 1,
            line_start: 0,
            indent: 0,
        }
    }

    fn is_instruction(&self, token: &Token) -> bool {
        token.text.len() <= MAX_INSTRUCTION_BYTES && (self.is_instruction)(&token.text)
    }

    /// Keeps a comment, and returns its length.
    fn comment(&mut self, text: &str) -> usize {
        self.comments.push(Comment {
            text: text.into(),
            line: self.line,
            place: self.tokens.len(),
        });
        text.len()
    }

    fn push(&mut self, kind: Kind, text: &str) {
        self.tokens.push(Token {
            kind,
            text: text.into(),
            line: self.line,
            indent: self.indent,
        });
    }

    fn read(&mut self, text: &str) {
        let mut place = 0;
        while let Some(length) = self.step(text, place) {
            place += length;
        }
    }

    /// Takes what stands at `place`, if anything, and returns its length.
    fn step(&mut self, text: &str, place: usize) -> Option<usize> {
        let rest = &text[place..];
        let follows_space = text[..place].ends_with(char::is_whitespace);
        let length = self.next(rest.chars().next()?, rest, follows_space);
        self.line += rest[..length].matches('\n').count() as u32;
        Some(length)
    }

    /// Takes what `rest` begins with, and returns its length.
    fn next(&mut self, c: char, rest: &str, follows_space: bool) -> usize {
        let line = || &rest[..rest.find('\n').unwrap_or(rest.len())];
        let through = |start: usize, end: &str| {
            rest[start..]
                .find(end)
                .map_or(rest.len(), |at| start + at + end.len())
        };
        match c {
            '\n' => {
                self.push(Kind::LineEnd, "");
                let indent = rest[1..].len() - rest[1..].trim_start_matches([' ', '\t']).len();
                (self.line_start, self.indent) = (self.tokens.len(), indent);
                1
            }
            '\\' if rest.starts_with("\\\n") => 2,
            '/' if rest.starts_with("//") => self.comment(line()),
            '/' if rest.starts_with("/*") => self.comment(&rest[..through(2, "*/")]),
            '-' if !self.ends_statements && rest.starts_with("--") => self.comment(line()),
            '"' | '\'' if self.is_c => {
                let (bytes, length) = unescape(&rest.as_bytes()[1..], c as u8);
                match bytes[..] {
                    [byte] if c == '\'' => self.push(Kind::Number(byte.into()), &rest[..=length]),
                    _ => self.push(Kind::Bytes(bytes), ""),
                }
                1 + length
            }
            '"' | '\'' if rest.starts_with("\"\"\"") || rest.starts_with("'''") => {
                through(3, &rest[..3])
            }
            '"' | '\'' => self.string(c, rest),
            ';' if !self.ends_statements => {
                // A spreadsheet puts semicolons between cells.
                let cell = rest[1..].split([';', '\n']).next().unwrap_or_default();
                let has_comments = self
                    .tokens
                    .get(self.line_start)
                    .is_some_and(|first| self.is_instruction(first));
                if !follows_space && !has_comments && is_bytes(cell) {
                    self.push(Kind::Mark, ",");
                    return 1;
                }
                self.comment(line())
            }
            '#' => self.hash(rest),
            _ => {
                let (kind, length) = self.word(rest);
                if let Some(kind) = kind {
                    self.push(kind, &rest[..length]);
                }
                length
            }
        }
    }

    /// A directive, the sign of a value in assembler, or a comment.
    fn hash(&mut self, rest: &str) -> usize {
        let after = rest[1..].trim_start_matches([' ', '\t']);
        let (word, so_far) = (leading_word(after), &self.tokens[self.line_start..]);
        let is_tight = after.len() + 1 == rest.len();
        if so_far.is_empty() && DIRECTIVES.contains(&word) && (is_tight || self.ends_statements) {
            self.push(Kind::Directive, word);
            return rest.len() - after.len() + word.len();
        }
        let is_operand = so_far
            .iter()
            .take(3)
            .any(|token| self.is_instruction(token));
        let is_hex = after.starts_with('$') || word.ends_with(['h', 'H']) && number(word).is_some();
        if is_tight && (is_operand || is_hex) {
            return 1;
        }
        self.comment(&rest[..rest.find('\n').unwrap_or(rest.len())])
    }

    /// A string of bytes counts, and any other does not. An apostrophe alone begins a comment in BASIC.
    fn string(&mut self, quote: char, rest: &str) -> usize {
        let end = rest[1..]
            .find([quote, '\n'])
            .map_or(rest.len(), |at| at + 1);
        let (text, is_closed) = (&rest[1..end], rest[end..].starts_with(quote));
        if text.contains("\\x") {
            if self.tokens.last().is_some_and(|prefix| prefix.is("b")) {
                self.tokens.pop();
            }
            self.push(Kind::Mark, "[");
            let mut chars = text;
            while let Some(c) = chars.chars().next() {
                let escape = chars
                    .strip_prefix("\\x")
                    .and_then(|hex| u8::from_str_radix(hex.get(..2)?, 16).ok());
                let (value, length) =
                    escape.map_or((c as i64, c.len_utf8()), |byte| (byte.into(), 4));
                self.push(Kind::Number(value), &format!("{value:#04X}"));
                self.push(Kind::Mark, ",");
                chars = &chars[length..];
            }
            self.push(Kind::Mark, "]");
        } else if is_closed
            && !self.ends_statements
            && is_bytes(
                text.split("//")
                    .next()
                    .unwrap_or_default()
                    .split(';')
                    .next()
                    .unwrap_or_default(),
            )
        {
            self.read(text);
        } else if is_closed
            && quote == '"'
            && !self.ends_statements
            && self.tokens.len() == self.line_start
        {
            // A spreadsheet quotes a line of code that has a comma in it.
            self.read(text);
        } else if !is_closed && quote == '\'' {
            self.comment(&rest[..end]);
        }
        end + usize::from(is_closed)
    }

    fn word(&self, rest: &str) -> (Option<Kind>, usize) {
        let upper = rest.get(..2).unwrap_or_default().to_ascii_uppercase();
        let prefixed = |start: usize, base: u32, digits: std::ops::RangeInclusive<usize>| {
            let word = leading_word(rest.get(start..)?);
            let value = i64::from_str_radix(word, base)
                .ok()
                .filter(|_| digits.contains(&word.len()))?;
            Some((Some(Kind::Number(value)), start + word.len()))
        };
        let word = leading_word(rest);
        let after = rest[word.len()..]
            .get(..2)
            .unwrap_or_default()
            .to_ascii_uppercase();
        let closed = |(kind, length): (_, usize)| {
            rest[length..]
                .starts_with(['\'', '"'])
                .then_some((kind, length + 1))
        };
        let marked = match upper.as_str() {
            "&H" | "\\X" => prefixed(2, 16, 1..=2),
            "&B" => prefixed(2, 2, 1..=8),
            "H'" | "X\"" | "X'" => prefixed(2, 16, 2..=2).and_then(closed),
            "B'" => prefixed(2, 2, 8..=8).and_then(closed),
            _ if rest.starts_with('$') => prefixed(1, 16, 1..=4),
            _ if rest.starts_with('%') => prefixed(1, 2, 8..=8),
            // Verilog's.
            _ if word.parse::<u8>().is_ok() && after == "'H" => prefixed(word.len() + 2, 16, 1..=3),
            _ => None,
        };
        if let Some(marked) = marked {
            return marked;
        }
        if word.is_empty() {
            let mark = MARKS.iter().find(|mark| rest.starts_with(**mark));
            return mark.map_or(
                (None, rest.chars().next().map_or(1, char::len_utf8)),
                |mark| (Some(Kind::Mark), mark.len()),
            );
        }
        // A fraction, as in a delay, is one word.
        let fraction = rest[word.len()..]
            .strip_prefix('.')
            .map(leading_word)
            .unwrap_or_default();
        if word.parse::<u32>().is_ok() && fraction.starts_with(|c: char| c.is_ascii_digit()) {
            return (Some(Kind::Word), word.len() + 1 + fraction.len());
        }
        (
            Some(number(word).map_or(Kind::Word, Kind::Number)),
            word.len(),
        )
    }
}

fn leading_word(text: &str) -> &str {
    &text[..text
        .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .unwrap_or(text.len())]
}
