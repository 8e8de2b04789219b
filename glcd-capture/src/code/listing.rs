//! Lines that are no code: bare bytes with or without words beside them, and assembler.

use anyhow::{Result, bail, ensure};
use glcd_c::{Kind, Token, after_group, inside, split};

use super::dialect;
use super::given::Given;
use super::machine::{self, Variables};
use super::names::{self, Instruction, Role};
use super::reading::{Step, quoted};
use super::senders::{Call, Item};
use super::tree::Quote;
use super::value::Value;

/// Room for a start-up and a cleared screen.
const MAX_LINE_TOKENS: usize = 4096;

/// Whether digits with nothing to mark their base are hex in this text.
pub fn is_bare_hex(tokens: &[Token], is_code: bool) -> bool {
    let count = |test: &dyn Fn(usize, &Token) -> bool| {
        tokens
            .iter()
            .enumerate()
            .filter(|(place, token)| test(*place, token))
            .count()
    };
    let before = |place: usize| tokens[place.saturating_sub(2)..place].iter();
    let is_wait = |place: usize| {
        before(place).any(|token| names::is_delay(&token.text))
            || tokens
                .get(place + 1)
                .is_some_and(|next| names::is_unit(&next.text))
    };
    let is_table = |place: usize| {
        names::instruction(&tokens[place].text).is_some()
            && tokens.get(place + 1).is_some_and(Token::is_number)
    };
    let pairs = count(&|place, token| {
        token.hex_pair().is_some() && token.decimal().is_none() && !is_table(place)
    });
    let marked = count(&|_, token| token.is_number());
    let decimals = count(&|place, token| {
        token
            .decimal()
            .is_some_and(|value| (100..=255).contains(&value))
            && !is_wait(place)
    });
    if is_code {
        // A pin may be called A0 or DC.
        return pairs > 2 && pairs > marked + decimals;
    }
    let is_list = tokens
        .iter()
        .any(|token| token.is(",") || names::is_instruction(&token.text));
    pairs > 0 && pairs >= decimals || decimals == 0 && (marked == 0 || !is_list)
}

/// All of a list, or the assembler up to a return.
#[derive(Default)]
pub struct Routine {
    /// Its first label.
    pub name: String,
    pub line: u32,
    pub items: Vec<Item>,
    pub warnings: Vec<String>,
}

pub fn routines(tokens: &[Token], given: &Given, is_bare_hex: bool) -> Result<Vec<Routine>> {
    let mut constants = Constants {
        given,
        is_bare_hex,
        values: Variables::new(),
    };
    let (mut routines, mut routine, mut lines) = (Vec::new(), Routine::default(), Lines::default());
    let has_instructions = tokens
        .iter()
        .any(|token| names::instruction(&token.text) == Some(Instruction::Load));
    for line in dialect::lines(tokens) {
        let words = || {
            line.iter()
                .filter(|token| token.kind != Kind::Mark)
                .take(2)
                .map(|token| token.text.to_ascii_lowercase())
        };
        let is_condition = words()
            .next()
            .is_some_and(|word| ["if", "ifdef", "ifndef", "else"].contains(&&*word));
        ensure!(
            !is_condition,
            "line {}: conditions in this language are not followed",
            line[0].line
        );
        if let ([label, mark, ..], true) = (line, routine.name.is_empty() && has_instructions) {
            if mark.is(":") {
                (routine.name, routine.line) = (label.text.clone(), label.line);
            }
        }
        lines.read(line, &mut constants, &mut routine.items)?;
        if has_instructions && words().any(|word| ["ret", "rts", "return"].contains(&&*word)) {
            routine.warnings = std::mem::take(&mut lines).finish(&mut routine.items);
            routines.push(std::mem::take(&mut routine));
        }
    }
    routine.warnings = lines.finish(&mut routine.items);
    routines.push(routine);
    Ok(routines)
}

/// What the words of a list stand for.
struct Constants<'a> {
    given: &'a Given,
    is_bare_hex: bool,
    values: Variables,
}

impl Constants<'_> {
    fn evaluate(&self, tokens: &[Token]) -> Option<Value> {
        machine::constant_with(tokens, self.given, self.is_bare_hex, &self.values)
    }

    fn value(&self, token: &Token) -> Option<i64> {
        // Zeros before a number in a list do not make it octal.
        let decimal = token.decimal().filter(|_| !self.is_bare_hex);
        decimal.or_else(|| self.evaluate(std::slice::from_ref(token))?.known())
    }

    fn define(&mut self, name: &Token, value: &[Token]) {
        let value = self.evaluate(value);
        self.values
            .extend(value.map(|value| (name.text.as_str().into(), value)));
    }

    fn has(&self, name: &Token) -> bool {
        self.values.contains_key(&*name.text) || self.given.defines.contains_key(&name.text)
    }
}

fn quote(tokens: &[Token]) -> Quote {
    let (line, words) = glcd_c::quote(tokens);
    Quote { line, words }
}

/// The length of a delay, which is decimal unless it says otherwise.
fn amount(token: &Token, constants: &Constants) -> f64 {
    let written = token
        .text
        .trim_end_matches(char::is_alphabetic)
        .parse()
        .ok();
    let written = written.filter(|_| token.kind == Kind::Word);
    written
        .or(constants.value(token).map(|value| value as f64))
        .unwrap_or(0.0)
}

/// What carries over from one line to the next.
#[derive(Default)]
struct Lines {
    /// The last value that assembler put in a register.
    loaded: Option<Value>,
    /// Lines with something like a byte in them that was not taken for one.
    doubtful: Vec<Quote>,
    /// Digits with no base, among numbers that state theirs.
    unmarked: Vec<Quote>,
}

impl Lines {
    fn read(
        &mut self,
        tokens: &[Token],
        constants: &mut Constants,
        items: &mut Vec<Item>,
    ) -> Result<()> {
        ensure!(
            tokens.len() <= MAX_LINE_TOKENS,
            "line {}: it is too long for a start-up",
            quote(tokens).line
        );
        let mut tokens = tokens;
        // A label, an offset in a dump, the number of a step, a bullet, or the dot of a directive.
        loop {
            tokens = match tokens {
                [label, mark, rest @ ..]
                    if mark.is(":")
                        && !label.is_number()
                        && (label.hex_pair().is_none() || rest.is_empty() && label.is_name()) =>
                {
                    rest
                }
                [number, mark, rest @ ..]
                    if number.decimal().is_some()
                        && (mark.is(".") || mark.is(")"))
                        && !rest.is_empty() =>
                {
                    rest
                }
                [mark, rest @ ..] if mark.kind == Kind::Mark && !mark.opens() => rest,
                _ => break,
            };
        }
        let is_bare_hex = constants.is_bare_hex;
        // `DB 40` is two bytes.
        let is_byte = |word: &Token, values: &[Token]| {
            is_bare_hex
                && word.hex_pair().is_some()
                && values.first().is_none_or(|next| !next.is_number())
        };
        let is_equ = |token: &Token| token.text.eq_ignore_ascii_case("equ");
        let kind = tokens
            .first()
            .and_then(|first| names::instruction(&first.text));
        match (kind, tokens) {
            (_, [name, word, value @ ..]) if is_equ(word) => constants.define(name, value),
            (_, [word, name, _, value @ ..]) if is_equ(word) => constants.define(name, value),
            (Some(Instruction::Load), [load, operands @ ..]) => {
                let operands = split(operands);
                // In `move.b #$A2,d0` the value comes first.
                let value = |operand: &Vec<Token>| {
                    constants.evaluate(
                        &operand[2 * usize::from(operand[0].is(".") && operand.len() > 2)..],
                    )
                };
                let values: Vec<_> = operands.iter().rev().filter_map(value).collect();
                let loaded = values
                    .iter()
                    .find(|value| !value.is_bare)
                    .or(values.first());
                let last = std::mem::replace(&mut self.loaded, loaded.cloned());
                // A store leaves the register as it was.
                match last.filter(|last| !last.is_bare) {
                    Some(last)
                        if loaded.is_none_or(|loaded| {
                            loaded.is_bare && operands.len() > 1 && operands[1][0].text.len() < 4
                        }) =>
                    {
                        self.loaded = Some(last)
                    }
                    last => items.extend(last.map(|value| call("", Role::Assigned, value))),
                }
                if load.text.eq_ignore_ascii_case("retlw") {
                    items.extend(
                        self.loaded
                            .take()
                            .map(|argument| call("", Role::Command, argument)),
                    );
                }
            }
            (Some(Instruction::Call), [_, name, rest @ ..])
                if rest.is_empty() || !rest[0].is("(") =>
            {
                match (names::role(&name.text), self.loaded.take()) {
                    (Role::Delay, loaded) => items.push(Item::Step(Step::Wait(names::duration(
                        &name.text,
                        loaded.map_or(0.0, |loaded| loaded.fraction()),
                    )))),
                    (role, loaded) => {
                        items.extend(loaded.map(|argument| call(&name.text, role, argument)))
                    }
                }
            }
            (Some(Instruction::Other), [word, ..])
                if word.text.to_ascii_lowercase().starts_with('d') =>
            {
                self.loaded = None
            }
            (Some(Instruction::Other), _) => {}
            (Some(Instruction::Table), [word, values @ ..])
                if !(is_byte(word, values) || word.is("data") || word.is("Data")) =>
            {
                let parts = split(values);
                match parts
                    .iter()
                    .map(|part| constants.evaluate(part))
                    .collect::<Option<Vec<_>>>()
                {
                    Some(values) => items.extend(values.into_iter().map(Item::Listed)),
                    None => self.words(values, constants, items)?,
                }
            }
            _ => self.words(tokens, constants, items)?,
        }
        Ok(())
    }

    /// Takes the first run of bytes on a line, and the delays. Words before it name it, and words after it explain it.
    fn words(
        &mut self,
        tokens: &[Token],
        constants: &Constants,
        items: &mut Vec<Item>,
    ) -> Result<()> {
        let (mut place, mut taken, mut has_prose) = (0, 0, false);
        // No byte has three hex digits, so these show that the line is decimal.
        let has_hundreds = tokens.iter().any(|token| token.decimal() >= Some(100));
        while let Some(token) = tokens.get(place) {
            let (rest, next) = (&tokens[place + 1..], tokens.get(place + 1));
            let unit = token
                .text
                .trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
            let is_amount = token.kind == Kind::Word && unit.len() < token.text.len();
            if is_amount
                && (names::is_unit(unit)
                    || unit.is_empty() && next.is_some_and(|next| names::is_unit(&next.text)))
            {
                let unit = next
                    .filter(|_| unit.is_empty())
                    .map_or(unit, |next| &next.text);
                items.push(Item::Step(Step::Wait(names::duration(
                    unit,
                    amount(token, constants),
                ))));
                place += 1 + usize::from(next.is_some_and(|next| next.is(unit)));
            } else if token.is_name() && names::is_delay(&token.text) {
                // Its amount is the next number, unless that has a unit and so speaks for itself.
                let is_figure = |token: &Token| {
                    token.is_number() || token.text.starts_with(|c: char| c.is_ascii_digit())
                };
                let figure = rest.iter().take(3).position(is_figure).filter(|&at| {
                    rest[..at].iter().all(|token| token.hex_pair().is_none())
                        && (rest[at].is_number() || rest[at].text.parse::<f64>().is_ok())
                });
                let has_unit = |at: &usize| {
                    rest.get(at + 1)
                        .is_some_and(|unit| names::is_unit(&unit.text))
                };
                place += 1;
                match figure {
                    Some(at) if has_unit(&at) => place += at,
                    Some(at) => {
                        items.push(Item::Step(Step::Wait(names::duration(
                            &token.text,
                            amount(&rest[at], constants),
                        ))));
                        place += at + 1;
                    }
                    None => {}
                }
            } else if token.is("(")
                && inside(tokens, place).iter().any(|token| {
                    token.is("/")
                        || token.kind == Kind::Word && bytes(token, constants).is_none()
                        || taken > 0
                })
            {
                place = after_group(tokens, place);
            } else if token.kind == Kind::Mark || token.kind == Kind::LineEnd {
                place += 1;
            } else if let Some(values) = bytes(token, constants)
                .filter(|_| is_byte_here(tokens, place, taken, has_prose, constants))
            {
                if !constants.is_bare_hex
                    && !has_hundreds
                    && token.decimal().is_some_and(|value| value > 9)
                {
                    self.unmarked.push(quote(&tokens[place..=place]));
                }
                for value in values {
                    ensure!(
                        value < 256,
                        "line {}: `{}` is no byte: a command is 0x00 to 0xFF",
                        token.line,
                        token.text
                    );
                    items.push(Item::Listed(Value::number(value, token.line)));
                }
                (place, taken) = (place + 1, taken + 1);
            } else {
                let is_like_byte = |token: &Token| {
                    token.is_number()
                        || constants.is_bare_hex
                            && token.hex_pair().is_some()
                            && token.text != token.text.to_ascii_lowercase()
                };
                let is_slip = token.kind == Kind::Word
                    && (token.text.to_ascii_lowercase().starts_with("0x")
                        || !has_prose
                            && token.text.len() <= 3
                            && bytes(token, constants).is_none()
                            && (taken > 0 || next.is_some_and(is_like_byte))
                            && rest.iter().all(|token| {
                                token.kind == Kind::Mark || bytes(token, constants).is_some()
                            })
                            && (token.text.contains(|c: char| c.is_ascii_digit())
                                || taken > 0 && rest.iter().any(is_like_byte)));
                if is_slip {
                    bail!(
                        "line {}: `{}` is no byte: write two hex digits, such as A2 or 0xA2",
                        token.line,
                        token.text
                    );
                }
                if taken > 0 {
                    if rest.iter().any(is_like_byte) {
                        self.doubtful.push(quote(&tokens[place..]));
                    }
                    // A delay may still follow.
                    match rest
                        .iter()
                        .position(|token| token.is_name() && names::is_delay(&token.text))
                        .filter(|&at| at < 2)
                    {
                        Some(at) => place += at + 1,
                        None => break,
                    }
                    continue;
                }
                if place == 0
                    && token.is_name()
                    && names::role(&token.text) == Role::Data
                    && tokens.len() <= 4
                {
                    items.push(Item::Step(Step::Data(
                        next.and_then(|next| constants.value(next)).unwrap_or(0) as u8,
                    )));
                    break;
                }
                (place, has_prose) = (place + 1, true);
            }
        }
        Ok(())
    }

    /// The warnings, once the last line has been read.
    fn finish(self, items: &mut Vec<Item>) -> Vec<String> {
        items.extend(
            self.loaded
                .map(|argument| call("", Role::Assigned, argument)),
        );
        let mut warnings = Vec::new();
        if !self.doubtful.is_empty() {
            warnings.push(format!("taken for comments: {}.", quoted(&self.doubtful)));
        }
        if !self.unmarked.is_empty() {
            warnings.push(format!(
                "taken as decimal: {}. Write 0x before any that is hex.",
                quoted(&self.unmarked)
            ));
        }
        warnings
    }
}

fn call(name: &str, role: Role, value: Value) -> Item {
    Item::Call(Call::plain(name, role, value))
}

/// The bytes that a word may stand for: one, or several as in `A2A1C0`.
fn bytes(token: &Token, constants: &Constants) -> Option<Vec<i64>> {
    let text = &token.text;
    let is_run = token.kind == Kind::Word
        && text.len() > 2
        && text.len() % 2 == 0
        && text.contains(|c: char| c.is_ascii_digit());
    if is_run && constants.is_bare_hex {
        return (0..text.len())
            .step_by(2)
            .map(|at| i64::from_str_radix(&text[at..at + 2], 16).ok())
            .collect();
    }
    let is_digit = constants.is_bare_hex
        && token.decimal().is_some_and(|value| value > 9)
        && token.hex_pair().is_none();
    constants
        .value(token)
        .filter(|_| !is_digit)
        .map(|value| vec![value])
}

/// Whether a word that could be a byte is one where it stands, and not part of a title or of `1/9`.
fn is_byte_here(
    tokens: &[Token],
    place: usize,
    taken: usize,
    has_prose: bool,
    constants: &Constants,
) -> bool {
    let (token, rest) = (&tokens[place], &tokens[place + 1..]);
    let is_fraction = rest.first().is_some_and(|mark| mark.is("/")) && token.text.len() == 1
        || place > 0 && tokens[place - 1].is("/") && token.text.len() == 1;
    if token.is_number() || constants.has(token) {
        return true;
    }
    let has_marked =
        rest.iter().any(Token::is_number) && taken == 0 && (has_prose || token.text.len() == 1);
    let is_all_bytes = rest
        .iter()
        .all(|token| token.kind == Kind::Mark || token.hex_pair().is_some());
    let follows_name = place > 0
        && (tokens[place - 1].kind == Kind::Mark
            || matches!(
                names::role(&tokens[place - 1].text),
                Role::Command | Role::Write
            ));
    let is_lettered = |token: &Token| token.hex_pair().is_some() && token.decimal().is_none();
    let is_named = token.hex_pair().is_some()
        && is_all_bytes
        && (follows_name || tokens[place..].iter().any(is_lettered));
    !is_fraction && !has_marked && (taken > 0 || !has_prose || is_named)
}
