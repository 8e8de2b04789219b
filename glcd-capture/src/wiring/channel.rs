//! A recording's signals as a person sees them: lone wires and buses.

use std::collections::HashMap;
use std::fmt;

use super::names::Name;
use crate::input::fold;
use crate::recording::{Bit, Signal};

/// No module has a bus this wide; the bound keeps a declared width from costing memory.
pub const MAX_LINES: usize = 64;

/// One recorded bit, under one of its names.
#[derive(Clone, PartialEq)]
pub struct Line {
    pub label: String,
    pub bit: Bit,
}

/// A wire, a vector, or a vector that was declared bit by bit.
pub struct Channel<'a> {
    /// Never empty; all have one scope and name.
    parts: Vec<&'a Signal>,
    pub name: Name,
}

impl<'a> Channel<'a> {
    /// The logic signals, in the order declared.
    pub fn all(signals: &'a [Signal]) -> Vec<Self> {
        let mut channels: Vec<Self> = Vec::new();
        let mut split_vectors = HashMap::new();
        for signal in signals.iter().filter(|signal| signal.is_logic) {
            let place = match signal.range {
                Some((left, right)) if left == right => *split_vectors
                    .entry((&signal.scope, &signal.name))
                    .or_insert(channels.len()),
                _ => channels.len(),
            };
            match channels.get_mut(place) {
                Some(channel) => channel.parts.push(signal),
                None => channels.push(Self {
                    parts: vec![signal],
                    name: Name::new(&signal.name),
                }),
            }
        }
        channels
    }

    /// Whether it is declared right in `scope`, of which the outer names may be left off.
    pub fn is_in(&self, scope: &str) -> bool {
        ends_with_names(&self.parts[0].scope, scope)
    }

    /// Whether `name` is its name to the letter, with any of its scopes.
    pub fn is_called(&self, name: &str) -> bool {
        ends_with_names(&self.parts[0].path(), name)
    }

    /// Whether `name` is its name but for case and punctuation.
    pub fn is_called_like(&self, name: &str) -> bool {
        [&self.parts[0].name, &self.parts[0].path()]
            .iter()
            .any(|own| fold(own) == fold(name))
    }

    /// The lowest and highest bit numbers.
    pub fn span(&self) -> (i32, i32) {
        let ends = self.parts.iter().map(|part| part.range.unwrap_or_default());
        ends.fold((i32::MAX, i32::MIN), |(low, high), (left, right)| {
            (low.min(left).min(right), high.max(left).max(right))
        })
    }

    pub fn width(&self) -> usize {
        let (low, high) = self.span();
        (low.abs_diff(high) as usize).saturating_add(1)
    }

    /// The bits from number `first` to number `last`, up or down; none if one is not there.
    pub fn lines(&self, (first, last): (i32, i32)) -> Option<Vec<Line>> {
        let line = |number| {
            let (part, bit) = self
                .parts
                .iter()
                .find_map(|part| Some((part, part.bit(number)?)))?;
            let label = if part.range.is_some() {
                format!("{}[{number}]", part.path())
            } else {
                part.path()
            };
            Some(Line { label, bit })
        };
        if first <= last {
            (first..=last).take(MAX_LINES).map(line).collect()
        } else {
            (last..=first).rev().take(MAX_LINES).map(line).collect()
        }
    }
}

impl fmt::Display for Channel<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.parts[0].path())?;
        match self.span() {
            (low, high) if low < high => write!(f, "[{high}:{low}]"),
            _ => Ok(()),
        }
    }
}

fn ends_with_names(path: &str, end: &str) -> bool {
    path.strip_suffix(end)
        .is_some_and(|start| start.is_empty() || start.ends_with('.'))
}
