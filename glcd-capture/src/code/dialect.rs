//! Text of any language, brought to tokens in which braces make blocks.

use anyhow::{Result, bail};
use glcd_c::{Kind, Source, Token};

use super::names;

/// Where languages that share a syntax differ.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    /// Also C++, Java, JavaScript and single calls in any language.
    C,
    Python,
    /// Also Go: a condition needs no brackets, and a case does not fall through.
    Rust,
}

impl Dialect {
    pub fn of(text: &str) -> Self {
        let has_line = |test: &dyn Fn(&str) -> bool| text.lines().any(|line| test(line.trim()));
        let begins = |line: &str, words: &[&str]| words.iter().any(|word| line.starts_with(word));
        if has_line(&|line| {
            begins(
                line,
                &["def ", "async def ", "class ", "for ", "if ", "while "],
            ) && line.ends_with(':')
                && !line.contains(';')
                || line.starts_with("def ") && line.contains('(')
                || line.starts_with("from ") && line.contains(" import ")
        }) {
            Self::Python
        } else if has_line(&|line| {
            begins(
                line,
                &[
                    "fn ",
                    "pub fn ",
                    "pub async fn ",
                    "async fn ",
                    "pub(crate) fn ",
                    "func ",
                    "let mut ",
                ],
            )
        }) {
            Self::Rust
        } else {
            Self::C
        }
    }

    pub fn read(self, text: &str) -> Source {
        let text = match self {
            // To the tokeniser, a division would begin a comment, and so would a lifetime.
            Self::Python => text.replace("//", "/ "),
            Self::Rust => text
                .replace("<'", "< ")
                .replace("&'", "& ")
                .replace(", 'b", ",  b"),
            Self::C => text.into(),
        };
        let mut source = Source::pasted(&text, &|word| {
            self == Self::C && names::is_instruction(word)
        });
        // Empty lines count for nothing, so no later pass need step over many.
        source
            .tokens
            .dedup_by(|next, last| next.kind == Kind::LineEnd && last.kind == Kind::LineEnd);
        source
    }
}

pub fn lines(tokens: &[Token]) -> impl Iterator<Item = &[Token]> + Clone {
    tokens
        .split(|token| token.kind == Kind::LineEnd)
        .filter(|line| !line.is_empty())
}

/// Whether the text is mostly statements. If not, it is a list of bytes, or assembler.
pub fn is_code(tokens: &[Token]) -> bool {
    let (mut depth, mut votes) = (0, 0);
    let is_byte = |token: &Token| {
        token.is_number() || token.hex_pair().is_some() || token.decimal().is_some()
    };
    for line in lines(tokens) {
        let words = without_number(line);
        let is_call = |pair: &[Token]| {
            pair[0].is_name() && pair[1].is("(") && !names::is_delay(&pair[0].text)
        };
        let mark = words
            .iter()
            .position(|token| token.opens() || token.is("="));
        let before = &words[..mark.unwrap_or(words.len())];
        let is_pin =
            mark == Some(1) && words[1].is("=") && words.last().is_some_and(|last| last.is(";"));
        let is_assembler = words
            .iter()
            .take(3)
            .any(|word| names::is_instruction(&word.text))
            && !words.windows(2).any(is_call);
        let is_prose = words
            .windows(2)
            .any(|pair| pair[0].is(")") && pair[1].is(":"))
            && words.last().is_some_and(is_byte);
        let is_statement = words
            .last()
            .is_some_and(|last| last.is(";") || last.is("{"));
        if depth == 0
            && !is_pin
            && (!is_statement && (is_assembler || before.iter().any(is_byte)) || is_prose)
        {
            votes -= 1;
        } else if depth > 0
            || words.windows(2).any(is_call)
            || words
                .iter()
                .any(|token| ["=", "{", "["].contains(&&*token.text))
        {
            votes += 1;
        }
        depth = line.iter().fold(depth, |depth, token| {
            (depth + i32::from(token.opens()) - i32::from(token.closes())).max(0)
        });
    }
    votes > 0
}

/// A line without the number that a listing puts before it.
fn without_number(line: &[Token]) -> &[Token] {
    match line {
        [number, next, ..]
            if number.decimal().is_some()
                && (next.is_name() && next.hex_pair().is_none()
                    || next.is("{")
                    || next.is("}")) =>
        {
            &line[1..]
        }
        _ => line,
    }
}

/// A mark in the place of `token`.
pub fn mark(token: &Token, text: &str) -> Token {
    let mut mark = token.clone();
    (mark.kind, mark.text) = (Kind::Mark, text.into());
    mark
}

/// The tokens without line ends. Python's indentation becomes braces, and its line ends semicolons.
pub fn braced(tokens: &[Token], dialect: Dialect) -> Result<Vec<Token>> {
    const BLOCKS: &[&str] = &[
        "def", "async", "class", "if", "elif", "else", "for", "while", "try", "except", "finally",
        "with", "match", "case",
    ];
    let mut braced = Vec::new();
    if dialect != Dialect::Python {
        let numbered = lines(tokens).filter(|line| without_number(line).len() < line.len());
        let is_numbered = 2 * numbered.count() > lines(tokens).count();
        for line in lines(tokens) {
            let is_word = |place: usize, word: &str| line[place].text.eq_ignore_ascii_case(word);
            if line.len() > 1
                && (is_word(0, "if") && (1..line.len()).any(|place| is_word(place, "then"))
                    || is_word(0, "select") && is_word(1, "case"))
            {
                bail!(
                    "line {}: conditions in this language are not followed",
                    line[0].line
                );
            }
            braced.extend_from_slice(if is_numbered {
                without_number(line)
            } else {
                line
            });
        }
        return Ok(braced);
    }
    // The indentation of each open block's heading.
    let (mut open, mut depth, mut first, mut has_colon) = (Vec::new(), 0, None::<&Token>, false);
    for token in tokens {
        if token.kind == Kind::LineEnd {
            if depth == 0 && first.take().is_some() {
                braced.push(mark(token, ";"));
            }
            continue;
        }
        let heading = *first.get_or_insert_with(|| {
            while open.last().is_some_and(|&indent| indent >= token.indent) {
                open.pop();
                braced.push(mark(token, "}"));
            }
            has_colon = false;
            token
        });
        if token.is(":")
            && depth == 0
            && BLOCKS.contains(&&*heading.text)
            && !std::mem::replace(&mut has_colon, true)
        {
            open.push(heading.indent);
            braced.push(mark(token, "{"));
        } else {
            depth = (depth + i32::from(token.opens()) - i32::from(token.closes())).max(0);
            braced.push(token.clone());
        }
    }
    Ok(braced)
}
