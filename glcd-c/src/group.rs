//! Runs of tokens: brackets, lists and quotations.

use crate::{Kind, Token};

const MAX_QUOTED_CHARS: usize = 40;

/// The place just after the bracket that closes the one at `open`, or the end.
pub fn after_group(tokens: &[Token], open: usize) -> usize {
    let mut depth = 0;
    for (place, token) in tokens.iter().enumerate().skip(open) {
        depth += i32::from(token.opens()) - i32::from(token.closes());
        if depth <= 0 {
            return place + 1;
        }
    }
    tokens.len()
}

/// What stands between the bracket at `open` and its partner.
pub fn inside(tokens: &[Token], open: usize) -> &[Token] {
    let group = tokens
        .get(open + 1..after_group(tokens, open))
        .unwrap_or_default();
    group
        .split_last()
        .filter(|(last, _)| last.closes())
        .map_or(group, |(_, rest)| rest)
}

/// The first place outside all brackets at which `test` holds.
pub fn find_outer(tokens: &[Token], test: impl Fn(&Token) -> bool) -> Option<usize> {
    let mut place = 0;
    while let Some(token) = tokens.get(place) {
        if test(token) {
            return Some(place);
        }
        place = if token.opens() {
            after_group(tokens, place)
        } else {
            place + 1
        };
    }
    None
}

/// The parts between the outer commas, without line ends or empty ones.
pub fn split(mut tokens: &[Token]) -> Vec<Vec<Token>> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let end = find_outer(tokens, |token| token.is(",")).unwrap_or(tokens.len());
        let part: Vec<_> = tokens[..end]
            .iter()
            .filter(|token| token.kind != Kind::LineEnd)
            .cloned()
            .collect();
        parts.extend((!part.is_empty()).then_some(part));
        tokens = tokens.get(end + 1..).unwrap_or_default();
    }
    parts
}

/// Tokens as a message quotes them, with their line.
pub fn quote(tokens: &[Token]) -> (u32, String) {
    let mut text = String::new();
    for (place, token) in tokens.iter().enumerate().take(MAX_QUOTED_CHARS) {
        let is_apart =
            place > 0 && token.kind != Kind::Mark && tokens[place - 1].kind != Kind::Mark;
        text += if is_apart { " " } else { "" };
        text += &token.text;
    }
    (
        tokens.first().map_or(1, |token| token.line),
        text.chars().take(MAX_QUOTED_CHARS).collect(),
    )
}
