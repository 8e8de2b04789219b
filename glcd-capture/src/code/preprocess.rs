//! C's preprocessor.

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, ensure};
use glcd_c::{Kind, Token, after_group, inside, quote, split};

use super::given::Given;
use super::names::{self, Role};
use super::reading::Condition;
use super::tree::Quote;
use super::{dialect, machine};

const MAX_DEPTH: usize = 24;
/// How many more tokens than the text has its macros may make.
const MAX_GROWTH: usize = 1 << 20;

struct Macro {
    parameters: Option<Vec<String>>,
    body: Vec<Token>,
}

pub struct Preprocessed {
    pub tokens: Vec<Token>,
    /// The conditions that a header which was not pasted could change.
    pub conditions: Vec<Condition>,
    /// The names of the conditions that left something out.
    pub undefined: Vec<String>,
    /// The macros that stand for a number, with their lines.
    pub constants: Vec<(String, i64, u32)>,
}

struct Preprocessor<'a> {
    given: &'a Given,
    macros: HashMap<String, Macro>,
    room: usize,
}

/// An `#if` that is open.
struct Open {
    is_active: bool,
    /// No later branch of it counts.
    is_settled: bool,
}

/// `flipped` has the conditions to take the other way.
pub fn preprocess(
    tokens: &[Token],
    given: &Given,
    flipped: &BTreeSet<String>,
) -> Result<Preprocessed> {
    let mut own = Preprocessor {
        given,
        macros: HashMap::new(),
        room: tokens.len() + MAX_GROWTH,
    };
    let mut done = Preprocessed {
        tokens: Vec::new(),
        conditions: Vec::new(),
        undefined: Vec::new(),
        constants: Vec::new(),
    };
    let (mut open, mut text, mut has_failed) = (Vec::<Open>::new(), Vec::new(), false);
    let mut lines = tokens
        .split_inclusive(|token| token.kind == Kind::LineEnd)
        .peekable();
    while let Some(line) = lines.next() {
        let is_active = open.last().is_none_or(|open| open.is_active);
        let [directive, rest @ ..] = line else {
            continue;
        };
        if directive.kind != Kind::Directive {
            text.extend_from_slice(if is_active { line } else { &[] });
            continue;
        }
        own.expand(
            &std::mem::take(&mut text),
            &mut Vec::new(),
            &mut done.tokens,
        )?;
        let rest = &rest[..rest
            .iter()
            .position(|token| token.kind == Kind::LineEnd)
            .unwrap_or(rest.len())];
        match (directive.text.as_str(), rest) {
            ("if" | "ifdef" | "ifndef" | "elif" | "else", _) => {
                if directive.text.starts_with("if") {
                    open.push(Open {
                        is_active: false,
                        is_settled: !is_active,
                    });
                }
                let Some(open) = open.last_mut() else {
                    continue;
                };
                // Such a pair gives a default, or guards a header.
                let is_default = matches!(lines.peek(), Some([define, name, ..]) if define.is("define") && rest.iter().any(|word| word.is(&name.text)));
                open.is_active = !open.is_settled
                    && (directive.is("else")
                        || own.test(directive, rest, is_default, flipped, &mut done)?);
                open.is_settled |= open.is_active;
            }
            ("endif", _) => drop(open.pop()),
            ("define", [name, body @ ..])
                if is_active && !given.defines.contains_key(&name.text) =>
            {
                own.define(name, body, &mut done.constants)?;
            }
            ("undef", [name, ..]) if is_active => drop(own.macros.remove(&name.text)),
            ("error", _) => has_failed |= is_active,
            _ => {}
        }
    }
    own.expand(&text, &mut Vec::new(), &mut done.tokens)?;
    // By the language's rule a name that is not defined is settled, unless it may be defined elsewhere.
    done.conditions
        .retain(|condition| !condition.has_default || has_failed || given.includes_header);
    Ok(done)
}

impl Preprocessor<'_> {
    fn is_defined(&self, name: &str) -> bool {
        self.macros.contains_key(name) || self.given.defines.contains_key(name)
    }

    fn define(
        &mut self,
        name: &Token,
        body: &[Token],
        constants: &mut Vec<(String, i64, u32)>,
    ) -> Result<()> {
        // The tokens do not show whether a space came before the bracket.
        let is_list = |token: &Token| token.is_name() || token.is(",") || token.is(".");
        let end = after_group(body, 0);
        let has_parameters = body.first().is_some_and(|first| first.is("("))
            && end < body.len()
            && inside(body, 0).iter().all(is_list)
            && self.given.function_macros.contains(&name.text);
        let parameters = has_parameters.then(|| {
            inside(body, 0)
                .iter()
                .filter(|token| token.is_name())
                .map(|token| token.text.clone())
                .collect()
        });
        let mut body = body[if has_parameters { end } else { 0 }..].to_vec();
        let is_statement = body
            .windows(2)
            .any(|pair| pair[0].is_name() && pair[1].is("("))
            || body
                .iter()
                .any(|token| [";", "=", ","].contains(&&*token.text));
        if has_parameters
            && is_statement
            && matches!(
                names::role(&name.text),
                Role::Command | Role::Data | Role::Delay
            )
            && !body.iter().any(|token| {
                token.is_name()
                    && token.text.len() > 3
                    && names::role(&token.text) == Role::Command
                    && body.iter().filter(|other| other.is(&token.text)).count() > 1
            })
        {
            // It is one of the functions that send a byte, whose calls are what is wanted.
            return Ok(());
        }
        if !has_parameters {
            let mut expanded = Vec::new();
            self.expand(&body, &mut Vec::new(), &mut expanded)?;
            let value = (!expanded.is_empty() && expanded.len() < 64)
                .then(|| machine::constant(&expanded, self.given, false)?.known())
                .flatten();
            constants.extend(value.map(|value| (name.text.clone(), value, name.line)));
            // A number keeps its name, which may say what kind of byte goes with it.
            if let (Some(value), true) = (value, after_group(&body, 0) == body.len()) {
                body = vec![name.clone()];
                body[0].kind = Kind::Number(value);
            }
        }
        self.macros
            .insert(name.text.clone(), Macro { parameters, body });
        Ok(())
    }

    fn test(
        &mut self,
        directive: &Token,
        words: &[Token],
        is_default: bool,
        flipped: &BTreeSet<String>,
        done: &mut Preprocessed,
    ) -> Result<bool> {
        let (mut plain, mut missing, mut place) = (Vec::new(), None, 0);
        while let Some(word) = words.get(place) {
            place += 1;
            if !(word.is("defined") || directive.text.ends_with("def")) {
                plain.push(word.clone());
                continue;
            }
            let name = words[place - 1..]
                .iter()
                .take(3)
                .find(|name| name.is_name() && !name.is("defined"))
                .unwrap_or(word);
            let is_defined = self.is_defined(&name.text);
            missing = missing.or(
                (!is_defined && !self.given.commented_out.contains(&name.text))
                    .then(|| name.text.clone()),
            );
            let mut answer = dialect::mark(word, "1");
            answer.kind = Kind::Number((is_defined != directive.is("ifndef")).into());
            plain.push(answer);
            place = if word.is("defined") {
                after_group(words, place)
            } else {
                words.len()
            };
        }
        let mut expanded = Vec::new();
        self.expand(&plain, &mut Vec::new(), &mut expanded)?;
        let value = machine::constant(&expanded, self.given, false);
        let unknown = value
            .as_ref()
            .and_then(|value| Some(value.unknown.as_ref()?.name.clone()));
        let unknown = unknown.filter(|name| !self.given.commented_out.contains(name));
        let holds = value.is_some_and(|value| value.guess() != 0);

        let has_default = unknown.is_none();
        let Some(name) = unknown
            .or(missing)
            .filter(|name| !is_default && !name.starts_with("__"))
        else {
            return Ok(holds);
        };
        let quote = Quote {
            line: directive.line,
            words: format!("#{} {}", directive.text, quote(words).1),
        };
        let holds = holds != flipped.contains(&quote.words);
        if !holds && !done.undefined.contains(&name) && done.undefined.len() < 8 {
            done.undefined.push(name.clone());
        }
        done.conditions.push(Condition {
            key: quote.words.clone(),
            quote,
            name,
            has_default,
        });
        Ok(holds)
    }

    /// `active` has the macros that are being expanded.
    fn expand(
        &mut self,
        tokens: &[Token],
        active: &mut Vec<String>,
        out: &mut Vec<Token>,
    ) -> Result<()> {
        let mut place = 0;
        while let Some(token) = tokens.get(place) {
            place += 1;
            ensure!(
                self.room > 0 && active.len() < MAX_DEPTH,
                "line {}: the macros grow too far",
                token.line
            );
            self.room -= 1;
            let found = self
                .macros
                .get(&token.text)
                .filter(|_| token.kind == Kind::Word && !active.contains(&token.text));
            let (body, arguments) = match found {
                Some(Macro {
                    parameters: None,
                    body,
                }) => (body.clone(), Vec::new()),
                Some(Macro {
                    parameters: Some(names),
                    body,
                }) if tokens.get(place).is_some_and(|next| next.is("(")) => {
                    let (end, arguments) =
                        (after_group(tokens, place), split(inside(tokens, place)));
                    self.room = self.room.saturating_sub(end - place);
                    place = end;
                    (
                        body.clone(),
                        names
                            .iter()
                            .cloned()
                            .map(Some)
                            .chain(std::iter::repeat(None))
                            .zip(arguments)
                            .collect(),
                    )
                }
                _ => {
                    out.push(token.clone());
                    continue;
                }
            };
            let mut values = HashMap::<_, Vec<_>>::new();
            for (name, argument) in arguments {
                let value = values
                    .entry(name.unwrap_or("__VA_ARGS__".into()))
                    .or_default();
                value.extend((!value.is_empty()).then(|| dialect::mark(token, ",")));
                active.push(String::new());
                self.expand(&argument, active, value)?;
                active.pop();
            }
            let mut replaced = Vec::new();
            for mut word in body {
                ensure!(
                    replaced.len() < self.room,
                    "line {}: the macros grow too far",
                    token.line
                );
                word.line = token.line;
                match values.get(&word.text) {
                    Some(value) => replaced.extend_from_slice(value),
                    None => replaced.push(word),
                }
            }
            active.push(token.text.clone());
            self.expand(&replaced, active, out)?;
            active.pop();
        }
        Ok(())
    }
}
