//! A text that has been parsed, and can be run from any start.

use std::cell::Cell;
use std::collections::BTreeSet;

use anyhow::{Context, Result, bail, ensure};
use glcd_c::{Kind, Token};

use super::dialect::{self, Dialect};
use super::given::Given;
use super::machine::{self, Exit, Machine, Variables};
use super::preprocess::{self, Preprocessed};
use super::reading::{Reading, quoted};
use super::senders::{self, Item};
use super::tree::{Name, Tree};
use super::{framing, listing, names, parse};
use crate::Hints;

/// The steps that one run may take, and all runs together. They bound the time.
const FUEL: u64 = 1_000_000;
const ALL_FUEL: u64 = 12_000_000;
/// Enough to see a function address its first pages.
const GLIMPSE_FUEL: u64 = 20_000;

/// A function, as it can be found again when the preprocessor has gone another way.
#[derive(Clone)]
pub struct Named {
    path: String,
    /// How many of that path come before it.
    overload: usize,
}

impl Named {
    pub fn of(tree: &Tree, place: usize) -> Self {
        let (function, path) = (&tree.functions[place], tree.functions[place].path());
        let earlier = tree.named[&function.name]
            .iter()
            .take(64)
            .take_while(|&&other| other < place);
        Self {
            overload: earlier
                .filter(|&&other| tree.functions[other].class == function.class)
                .count(),
            path,
        }
    }

    pub fn find(&self, tree: &Tree) -> Option<usize> {
        let places = tree
            .named
            .get(self.path.rsplit('.').next()?)?
            .iter()
            .copied();
        places
            .filter(|&place| tree.functions[place].path() == self.path)
            .nth(self.overload)
    }
}

/// Where a run begins.
#[derive(Clone)]
pub enum Way {
    Function(Named),
    /// The statements outside any function, and then this one, until those others have returned.
    Through(Option<Named>, Vec<Named>),
    /// Only the first steps of it.
    Glimpse(Named),
    Table(Name),
    Routine(usize),
}

/// The text, with each of the preprocessor's conditions gone one way.
pub(super) struct Parsed {
    preprocessed: Preprocessed,
    pub tree: Tree,
    pub initial: Variables,
    /// If it is no code.
    pub routines: Vec<listing::Routine>,
}

pub struct Program {
    tokens: Vec<Token>,
    dialect: Dialect,
    given: Given,
    pub(super) parsed: Parsed,
    fuel: Cell<u64>,
}

impl Program {
    pub fn new(text: &str, hints: &Hints) -> Result<Self> {
        let dialect = Dialect::of(text);
        let mut given = Given {
            size: hints.size,
            is_python: dialect == Dialect::Python,
            is_rust: dialect == Dialect::Rust,
            ..Given::default()
        };
        let source = dialect.read(text);
        for line in text.lines() {
            let line = line
                .trim_start()
                .strip_prefix('#')
                .unwrap_or_default()
                .trim_start();
            given.includes_header |= line.starts_with("include") && line.contains('"');
            let (name, rest) = first_word(line.strip_prefix("define").unwrap_or_default());
            given
                .function_macros
                .extend(rest.starts_with('(').then(|| name.into()));
        }
        let defined = source
            .comments
            .iter()
            .flat_map(|comment| comment.text.split("define").skip(1));
        given.commented_out = defined.map(|rest| first_word(rest).0.into()).collect();
        let mut tokens = source.tokens;
        if dialect == Dialect::Python {
            let is_kept = |line: &&[Token]| line[0].kind != Kind::Directive;
            tokens = tokens
                .split_inclusive(|token| token.kind == Kind::LineEnd)
                .filter(is_kept)
                .flatten()
                .cloned()
                .collect();
        }

        // A value may be one of the text's own macros.
        let constants = preprocess::preprocess(&tokens, &given, &BTreeSet::new())?.constants;
        for (name, value) in &hints.define {
            ensure!(
                tokens.iter().any(|token| token.is(name)),
                "--define {name}: the text has no such name"
            );
            let mut words = Dialect::C.read(value).tokens;
            for word in &mut words {
                word.kind = constants
                    .iter()
                    .find(|constant| word.is(&constant.0))
                    .map_or(word.kind.clone(), |constant| Kind::Number(constant.1));
            }
            let node = parse::expression(&words, false)
                .filter(|_| words.iter().all(|word| !word.is(name)));
            given.defines.insert(
                name.clone(),
                node.with_context(|| {
                    format!("--define {name}={value}: the value is no number, such as 52 or 0x34")
                })?,
            );
        }
        let fuel = Cell::new(ALL_FUEL + 8 * tokens.len() as u64);
        let parsed = Parsed::new(&tokens, dialect, &given, &BTreeSet::new(), &fuel)?;
        let mut program = Self {
            tokens,
            dialect,
            given,
            parsed,
            fuel,
        };
        program.given.size_in_text = program.size().map(|size| size.0);
        Ok(program)
    }

    /// Whether so much has been run that no more can be.
    pub fn is_spent(&self) -> bool {
        self.fuel.get() < FUEL
    }

    /// The names for want of which the preprocessor left something out.
    pub fn undefined(&self) -> &[String] {
        &self.parsed.preprocessed.undefined
    }

    /// The size of the glass and the words that state it, if the text has one width and one height.
    pub fn size(&self) -> Option<((u32, u32), String)> {
        let macros = self
            .parsed
            .preprocessed
            .constants
            .iter()
            .map(|(name, value, line)| (name.as_str(), *value, *line));
        let variables = self
            .parsed
            .initial
            .iter()
            .filter_map(|(name, value)| Some((&**name, value.known()?, value.line)));
        let mut all: Vec<_> = macros
            .chain(variables)
            .filter(|(_, value, _)| (16..=640).contains(value))
            .collect();
        all.sort_by_key(|&(name, _, line)| (line, name));
        let [width, height] = [0, 1].map(|side| {
            let mut found = all
                .iter()
                .filter(|(name, ..)| names::side(name) == Some(side));
            found
                .next()
                .filter(|first| found.all(|other| other.1 == first.1))
        });
        let (width, height) = (width?, height?);
        let words = format!(
            "`{}` (line {}) and `{}` (line {})",
            width.0, width.2, height.0, height.2
        );
        Some(((width.1 as u32, height.1 as u32), words))
    }

    /// Runs a start-up. The conditions in `flipped` go the less likely way.
    pub fn read(&self, way: &Way, flipped: &BTreeSet<String>) -> Result<Reading> {
        if !flipped.iter().any(|key| key.starts_with('#')) {
            return self.run(&self.parsed, way, flipped);
        }
        self.fuel
            .set(self.fuel.get().saturating_sub(4 * self.tokens.len() as u64));
        let parsed = Parsed::new(&self.tokens, self.dialect, &self.given, flipped, &self.fuel)?;
        self.run(&parsed, way, flipped)
    }

    pub(super) fn run(
        &self,
        parsed: &Parsed,
        way: &Way,
        flipped: &BTreeSet<String>,
    ) -> Result<Reading> {
        let is_glimpse = matches!(way, Way::Glimpse(_));
        let allowed = self
            .fuel
            .get()
            .min(if is_glimpse { GLIMPSE_FUEL } else { FUEL });
        let fuel = Cell::new(allowed);
        let mut machine = Machine::new(&parsed.tree, &self.given, &parsed.initial, flipped, &fuel);
        let mut warnings = Vec::new();
        let find = |function: &Named| {
            function
                .find(&parsed.tree)
                .context("the start-up is left out")
        };
        let flow = match way {
            Way::Function(function) | Way::Glimpse(function) => {
                machine.enter(find(function)?).err()
            }
            Way::Through(caller, awaited) => {
                machine.awaited = awaited.iter().map(find).collect::<Result<_>>()?;
                match caller {
                    Some(caller) => machine
                        .script()
                        .and_then(|_| {
                            find(caller).map_or(Err(Exit::Done), |caller| machine.enter(caller))
                        })
                        .err(),
                    None => machine.script().err(),
                }
            }
            Way::Table(name) => {
                machine
                    .items
                    .extend(parsed.initial.get(name).cloned().map(Item::Listed));
                None
            }
            Way::Routine(place) => {
                let routine = parsed
                    .routines
                    .get(*place)
                    .context("the start-up is left out")?;
                (machine.items, warnings) = (routine.items.clone(), routine.warnings.clone());
                None
            }
        };
        self.fuel.set(self.fuel.get() - (allowed - fuel.get()));
        if matches!(flow, Some(Exit::Spent)) && !is_glimpse {
            bail!("the code runs for too long to follow");
        }
        let (steps, unseen) = senders::steps(&machine.items)?;
        if !unseen.is_empty() {
            warnings.push(format!("not taken for commands: {}. If one sends any, paste its function or its bytes too.", quoted(&unseen)));
        }
        let steps = framing::unwrap(steps)?;
        let conditions = [&machine.conditions[..], &parsed.preprocessed.conditions].concat();
        let reading = Reading {
            steps,
            conditions,
            warnings,
            unseen,
            entered: machine.entered,
        };
        ensure!(
            reading.commands().count() <= senders::MAX_BYTES,
            "it sends over {} commands, which is too many for a start-up",
            senders::MAX_BYTES
        );
        Ok(reading)
    }
}

impl Parsed {
    fn new(
        tokens: &[Token],
        dialect: Dialect,
        given: &Given,
        flipped: &BTreeSet<String>,
        fuel: &Cell<u64>,
    ) -> Result<Self> {
        let mut preprocessed = preprocess::preprocess(tokens, given, flipped)?;
        let tokens = std::mem::take(&mut preprocessed.tokens);
        let is_code = dialect != Dialect::C || dialect::is_code(&tokens);
        let is_bare_hex = listing::is_bare_hex(&tokens, is_code);
        let (tree, routines) = match is_code {
            true => (
                parse::tree(&dialect::braced(&tokens, dialect)?, dialect, is_bare_hex)?,
                Vec::new(),
            ),
            false => (
                Tree::default(),
                listing::routines(&tokens, given, is_bare_hex)?,
            ),
        };
        Ok(Self {
            initial: machine::initial(&tree, given, fuel),
            preprocessed,
            tree,
            routines,
        })
    }
}

/// The first word of `text`, and what follows it.
fn first_word(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    text.split_at(
        text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .unwrap_or(text.len()),
    )
}
