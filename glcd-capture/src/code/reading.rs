//! What a text was read to send.

use std::collections::BTreeSet;
use std::rc::Rc;

use glcd_sim::Time;

use super::tree::Quote;
use super::value::Unknown;

const MAX_QUOTED: usize = 5;

/// A condition that the text does not settle.
#[derive(Clone, Debug)]
pub struct Condition {
    /// The same for those that must go the same way.
    pub key: String,
    pub quote: Quote,
    /// The name that would settle it.
    pub name: String,
    /// The language has a rule for it, which holds unless a header says otherwise.
    pub has_default: bool,
}

/// A command byte.
#[derive(Clone, Debug, PartialEq)]
pub struct Sent {
    /// If it is unknown, this is only one that it might be.
    pub byte: u8,
    pub line: u32,
    pub unknown: Option<Rc<Unknown>>,
    /// Not one of its bits is known.
    pub is_bare: bool,
    /// The line of the table that it was looked up in.
    pub table: Option<u32>,
}

/// One step of the start-up.
#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    Command(Sent),
    Data(u8),
    Wait(Time),
    /// An I2C transfer begins, to this address if that is known.
    Transfer(Option<u8>),
    Stop,
}

/// What the code sends, when each unsettled condition goes one way.
#[derive(Clone, Default)]
pub struct Reading {
    pub steps: Vec<Step>,
    pub conditions: Vec<Condition>,
    pub warnings: Vec<String>,
    /// The calls of functions that are not in the text, and may send commands.
    pub unseen: Vec<Quote>,
    /// The functions that were entered.
    pub(super) entered: BTreeSet<usize>,
}

impl Reading {
    pub fn commands(&self) -> impl Iterator<Item = &Sent> + Clone {
        self.steps.iter().filter_map(|step| match step {
            Step::Command(sent) => Some(sent),
            _ => None,
        })
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.commands().map(|sent| sent.byte).collect()
    }
}

/// The first few of some places in the text.
pub fn quoted(places: &[Quote]) -> String {
    listed(
        places
            .iter()
            .map(|Quote { line, words }| format!("`{words}` (line {line})"))
            .collect(),
    )
}

/// The first few of some things.
pub fn listed(mut things: Vec<String>) -> String {
    match things.len().saturating_sub(MAX_QUOTED) {
        0 => things.join(", "),
        more => format!(
            "{} and {more} more",
            things.drain(..MAX_QUOTED).collect::<Vec<_>>().join(", ")
        ),
    }
}
