//! From tokens to arrays, in one pass.

use std::mem::take;

use glcd_c::{Item, Kind, Token};

use super::directives::Macros;
use super::{Array, File};

/// More than any declaration, element or directive that can be understood has.
const MAX_TOKENS: usize = 48;
const MAX_NAME_CHARS: usize = 128;
/// Room for all of U8g2's fonts in one file.
const MAX_KEPT_BYTES: usize = 96 << 20;
/// What a name, a comment or an array is reckoned to take beside its text.
const OVERHEAD_BYTES: usize = 256;

pub fn parse(mut items: impl Iterator<Item = Item>) -> Result<File, String> {
    let mut parser = Parser::default();
    while let Some(item) = items.next() {
        match item {
            Item::Token(token) if token.kind == Kind::Directive => {
                let line = items.by_ref().filter_map(|item| match item {
                    Item::Token(token) => Some(token),
                    Item::Comment(_) => None,
                });
                let mut line = line.take_while(|token| token.kind != Kind::LineEnd).fuse();
                let start = Vec::from_iter(line.by_ref().take(MAX_TOKENS));
                line.for_each(drop);
                parser.directive(&token, &start);
            }
            _ if parser.macros.is_skipping() => {}
            Item::Token(token) if token.kind == Kind::LineEnd => {}
            Item::Token(token) => parser.token(token),
            Item::Comment(text) => parser.comment(text),
        }
        if parser.kept_bytes > MAX_KEPT_BYTES {
            return Err(format!(
                "its arrays and comments take over {} MiB",
                MAX_KEPT_BYTES >> 20
            ));
        }
    }
    if parser.depth > 0 {
        parser.fail("it has no closing brace".into());
    }
    parser.close();
    Ok(File {
        arrays: parser.arrays,
        constants: parser.macros.constants,
        ..File::default()
    })
}

#[derive(Default)]
struct Parser {
    macros: Macros,
    arrays: Vec<Array>,
    /// The array that is being read, and how many of its braces are open.
    open: Option<Array>,
    depth: usize,
    /// The statement so far or, in an array, the element.
    tokens: Vec<Token>,
    heading: Vec<String>,
    kept_bytes: usize,
}

impl Parser {
    fn directive(&mut self, keyword: &Token, line: &[Token]) {
        self.kept_bytes += OVERHEAD_BYTES;
        if !self.macros.obey(&keyword.text, line, self.depth > 0) && self.depth > 0 {
            self.fail(format!(
                "its content depends on the #{} in line {}",
                keyword.text, keyword.line
            ));
        }
    }

    fn comment(&mut self, text: String) {
        self.kept_bytes += OVERHEAD_BYTES + text.len();
        match &mut self.open {
            Some(array) => {
                // The last element has no comma to end it before its comment.
                let place = array.values.len() + usize::from(!self.tokens.is_empty());
                array.comments.push((place, text));
            }
            None => self.heading.push(text),
        }
    }

    fn token(&mut self, token: Token) {
        let Some(array) = &mut self.open else {
            return self.outside(token);
        };
        match (&token.kind, token.text.as_str()) {
            (Kind::Bytes(bytes), _) => {
                self.kept_bytes += size_of::<i32>() * bytes.len();
                array.is_string = true;
                array.values.extend(bytes.iter().copied().map(i32::from));
            }
            (_, "{") => self.depth += 1,
            (_, "}") if self.depth > 1 => {
                self.end_element();
                self.depth -= 1;
            }
            (_, ";") if self.depth > 0 => {
                self.fail(format!(
                    "it has no closing brace before line {}",
                    token.line
                ));
                self.close();
            }
            (_, "}" | ";") => self.close(),
            (_, ",") => self.end_element(),
            _ => self.push(token),
        }
    }

    fn outside(&mut self, token: Token) {
        let follows_equals = self.tokens.last().is_some_and(|last| last.is("="));
        let is_value = token.is("{") || matches!(token.kind, Kind::Bytes(_));
        // Converters also give bytes alone, for pasting between braces.
        if follows_equals && is_value || self.tokens.is_empty() && token.is_number() {
            let (name, words) = declared(&take(&mut self.tokens));
            self.kept_bytes += OVERHEAD_BYTES * (1 + words.len());
            self.open = Some(Array {
                name,
                words,
                heading: take(&mut self.heading),
                constants_before: self.macros.constants.len(),
                ..Array::default()
            });
            self.token(token);
        } else if matches!(token.text.as_str(), ";" | "{" | "}") {
            let statement = take(&mut self.tokens);
            if let Some(equals) = statement.iter().position(|token| token.is("=")) {
                self.kept_bytes += OVERHEAD_BYTES;
                let value = self.macros.value(&statement[equals + 1..]);
                self.macros.define(declared(&statement[..equals]).0, value);
            }
        } else {
            self.push(token);
        }
    }

    fn push(&mut self, token: Token) {
        if self.tokens.len() == MAX_TOKENS {
            self.tokens.drain(..MAX_TOKENS / 2);
        }
        self.tokens.push(token);
    }

    fn end_element(&mut self) {
        let (Some(array), Some(last)) = (&mut self.open, self.tokens.last()) else {
            return;
        };
        if let Some(value) = self.macros.value(&self.tokens) {
            self.kept_bytes += size_of::<i32>();
            array.values.push(value);
            array.is_binary |= last.text.starts_with("0b") || last.text.starts_with('B');
        } else if last.is_name() {
            self.kept_bytes += OVERHEAD_BYTES;
            array
                .pointers
                .push(last.text.chars().take(MAX_NAME_CHARS).collect());
        } else if array.fault.is_none() {
            let (line, text) = glcd_c::quote(&self.tokens);
            array.fault = Some(format!(
                "`{}` in line {line} is not a number",
                text.escape_debug()
            ));
        }
        self.tokens.clear();
    }

    fn fail(&mut self, fault: String) {
        if let Some(array) = &mut self.open {
            array.fault.get_or_insert(fault);
        }
    }

    fn close(&mut self) {
        self.end_element();
        self.depth = 0;
        self.arrays.extend(self.open.take());
    }
}

/// The name that a declaration declares, and its other words.
fn declared(tokens: &[Token]) -> (String, Vec<String>) {
    let bracket = tokens.iter().position(|token| token.is("["));
    let mut names = tokens[..bracket.unwrap_or(tokens.len())].iter().rev();
    let name = names.find(|token| token.is_name() && !token.is("PROGMEM"));
    let words = tokens
        .iter()
        .filter(|token| token.is_name() && Some(*token) != name);
    (
        name.map(|name| name.text.chars().take(MAX_NAME_CHARS).collect())
            .unwrap_or_default(),
        words.map(|token| token.text.clone()).collect(),
    )
}
