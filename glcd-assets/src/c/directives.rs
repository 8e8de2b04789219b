//! As much of the preprocessor as a font or a picture needs: constants, and simple conditions.

use std::collections::HashMap;

use glcd_c::Token;

/// Whether the lines under an `#if` count.
#[derive(Clone, Copy, PartialEq)]
enum Branch {
    Taken,
    Skipped,
    /// An earlier branch was taken, or the whole `#if` is skipped.
    Over,
    /// It depends on another file. Every branch is read, since each may declare something.
    Unknown,
}

#[derive(Default)]
pub struct Macros {
    values: HashMap<String, Option<i32>>,
    /// In order.
    pub constants: Vec<(String, i32)>,
    branches: Vec<Branch>,
}

impl Macros {
    pub fn is_skipping(&self) -> bool {
        matches!(self.branches.last(), Some(Branch::Skipped | Branch::Over))
    }

    pub fn define(&mut self, name: String, value: Option<i32>) {
        self.constants
            .extend(value.map(|value| (name.clone(), value)));
        self.values.insert(name, value);
    }

    /// The value of a number or a constant, with or without a sign, a cast and brackets.
    pub fn value(&self, tokens: &[Token]) -> Option<i32> {
        let is_type = |token: &&Token| {
            token.text.ends_with("_t")
                || ["unsigned", "char", "byte", "int"].contains(&&*token.text)
        };
        let mut plain = tokens
            .iter()
            .filter(|token| !token.opens() && !token.closes() && !is_type(token));
        let one = |token: &Token| match token.integer() {
            Some(number) => number.try_into().ok(),
            None => *self.values.get(&token.text)?,
        };
        match (plain.next()?, plain.next(), plain.next()) {
            (token, None, _) => one(token),
            (sign, Some(token), None) if sign.is("-") => one(token)?.checked_neg(),
            (sign, Some(token), None) if sign.is("+") => one(token),
            _ => None,
        }
    }

    /// The outcome of a condition on one name or number. `is_alone` takes a name that this file does not
    /// define as undefined.
    fn condition(&self, keyword: &str, line: &[Token], is_alone: bool) -> Option<bool> {
        let has = |word| line.iter().any(|token| token.is(word));
        let is_operand =
            |token: &&Token| !["(", ")", "!", "defined"].contains(&token.text.as_str());
        let [operand] = Vec::from_iter(line.iter().filter(is_operand))[..] else {
            return None;
        };
        let holds = if operand.is_name() && !self.values.contains_key(&operand.text) {
            is_alone.then_some(false)?
        } else {
            keyword.ends_with("def")
                || has("defined")
                || self.value(std::slice::from_ref(operand))? != 0
        };
        Some(holds != (keyword == "ifndef" || has("!")))
    }

    /// Obeys a line for the preprocessor. Gives `false` for a condition that cannot be settled.
    pub fn obey(&mut self, keyword: &str, line: &[Token], is_in_array: bool) -> bool {
        let is_skipping = self.is_skipping();
        let condition = match keyword {
            "else" => Some(true),
            // An array cannot have both branches.
            _ => self.condition(keyword, line, is_in_array),
        };
        let branch = condition.map_or(Branch::Unknown, |holds| {
            if holds {
                Branch::Taken
            } else {
                Branch::Skipped
            }
        });
        match (keyword, self.branches.last_mut()) {
            ("if" | "ifdef" | "ifndef", _) => {
                self.branches
                    .push(if is_skipping { Branch::Over } else { branch })
            }
            ("elif" | "else", Some(last @ Branch::Skipped)) => *last = branch,
            ("elif" | "else", Some(last @ Branch::Taken)) => *last = Branch::Over,
            ("endif", _) => _ = self.branches.pop(),
            ("define", _) if !is_skipping => self.define_line(line),
            _ => {}
        }
        !keyword.contains("if")
            || keyword == "endif"
            || self.branches.last() != Some(&Branch::Unknown)
    }

    fn define_line(&mut self, line: &[Token]) {
        // An XBM's names are made from its file's, so they may hold dashes and dots.
        let last_word = line
            .iter()
            .rposition(|token| token.text.ends_with("width") || token.text.ends_with("height"));
        let name_end = last_word.filter(|&at| at + 1 < line.len()).unwrap_or(0);
        if let Some((name, value)) = line.get(name_end..).and_then(<[_]>::split_first) {
            self.define(name.text.clone(), self.value(value));
        }
    }
}
