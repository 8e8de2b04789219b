//! Where lines break.

/// The start of some text, and what follows it.
#[derive(Clone, Copy)]
pub struct Line<'t> {
    /// It has no spaces at its end.
    pub text: &'t str,
    /// The sum of its advances.
    pub advance: u32,
    pub rest: &'t str,
}

/// Splits off the text before the first `\n` or `\r\n`.
pub fn paragraph(text: &str) -> (&str, &str) {
    let end = text.bytes().position(|byte| byte == b'\n');
    let Some((line, rest)) = end.and_then(|end| text.split_at_checked(end)) else {
        return (text, "");
    };
    (
        line.strip_suffix('\r').unwrap_or(line),
        rest.get(1..).unwrap_or_default(),
    )
}

/// Splits text into its first line and the rest, by the rules of a [`TextBox`](crate::TextBox), for
/// layout of your own. `advance` gives each character's width.
///
/// The line has no spaces at its end. It has at least one character, even if that is too wide,
/// unless it is blank.
///
/// ```
/// assert_eq!(glcd::text::break_line("Close the door", 60, |_| 6), ("Close the", "door"));
/// ```
pub fn break_line(text: &str, width: u32, advance: impl Fn(char) -> u32) -> (&str, &str) {
    let (line, _) = first_line(advance, text, width, true);
    if line.rest.len() < text.len() {
        return (line.text, line.rest);
    }
    let first = text.chars().next().map_or(0, char::len_utf8);
    text.split_at_checked(first).unwrap_or((text, ""))
}

/// The first line of `text` whose advances add up to at most `room`.
///
/// It ends at a line break, or between words if `whole_words` asks for that, or failing those
/// after the last character that fits, which may be none. Spaces at its end take no room.
pub fn first_line<'t>(
    advance_of: impl Fn(char) -> u32,
    text: &'t str,
    room: u32,
    whole_words: bool,
) -> (Line<'t>, End) {
    // The end of the last character that is not a space, and the advance up to there.
    let mut inked = (0, 0);
    let (mut advance, mut last_break) = (0u32, None);
    let (mut earlier, mut previous) = (' ', ' ');
    let mut characters = text.char_indices();
    let ((end, advance), rest, why) = loop {
        let Some((index, character)) = characters.next() else {
            break (inked, text.len(), End::Paragraph);
        };
        match character {
            '\n' => break (inked, index + 1, End::Paragraph),
            '\r' if text.as_bytes().get(index + 1) == Some(&b'\n') => continue,
            _ => advance = advance.saturating_add(advance_of(character)),
        }
        if character != ' ' {
            if whole_words && inked.0 > 0 && may_break(earlier, previous, character) {
                last_break = Some((inked, index));
            }
            if advance > room {
                let (end, rest) = last_break.unwrap_or((inked, index));
                break (end, rest, End::Full);
            }
            inked = (characters.offset(), advance);
        }
        (earlier, previous) = (previous, character);
    };
    let line = Line {
        text: text.get(..end).unwrap_or_default(),
        advance,
        rest: text.get(rest..).unwrap_or_default(),
    };
    (line, why)
}

/// Why a line ended.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// At a line break, or the end of the text.
    Paragraph,
    Full,
}

/// Whether a line may end between `previous` and `next`: after a space, after a hyphen in a word,
/// and on either side of a Chinese or Japanese character unless that would strand punctuation.
#[inline]
fn may_break(earlier: char, previous: char, next: char) -> bool {
    match previous {
        ' ' => true,
        // A minus sign stays with its number.
        '-' => next != '-' && !matches!(earlier, ' ' | '(' | '=' | ':') && !is_wide(earlier),
        _ if previous.max(next) < '\u{2e80}' => false,
        _ => {
            (is_wide(previous) || is_wide(next))
                && !holds(OPENING, previous)
                && !holds(CLOSING, next)
        }
    }
}

/// Scripts that put no spaces between words. Korean does put them.
fn is_wide(character: char) -> bool {
    matches!(character,
        '\u{2e80}'..='\u{312f}'
        | '\u{3190}'..='\u{9fff}'
        | '\u{f900}'..='\u{faff}'
        | '\u{ff00}'..='\u{ff9f}'
        | '\u{20000}'..='\u{3ffff}')
}

/// Characters that must not end a line.
const OPENING: &str = "([{‘“〈《「『【〔〖（［｛\u{a0}";
/// Characters that must not start one.
const CLOSING: &str =
    "!%),.:;?]}’”…、。々〉》」』】〕〗・ーっゃゅょッャュョ！％），．：；？］｝\u{a0}";

/// Not inlined, as each copy would decode UTF-8 again.
#[inline(never)]
fn holds(set: &str, character: char) -> bool {
    set.chars().any(|each| each == character)
}
