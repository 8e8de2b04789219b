//! Which functions or tables of a text may be its start-up, and which may draw.

use std::collections::BTreeSet;

use anyhow::{Result, bail};

use super::names;
use super::program::{Named, Program, Way};
use super::reading::{Reading, listed};

/// Fewer commands than this are a setting or a reset.
const LEAST_COMMANDS: usize = 2;
const MAX_DRAWING: usize = 12;

/// A possible start-up.
pub struct Start {
    /// As `--function` takes it. It is empty for the text as a whole.
    pub name: String,
    pub line: u32,
    pub way: Way,
    pub reading: Result<Reading>,
}

impl Start {
    fn sends(&self) -> bool {
        // A reading that fails has something to say.
        let known = |reading: &Reading| reading.commands().filter(|sent| !sent.is_bare).count();
        self.reading
            .as_ref()
            .map_or(true, |reading| known(reading) >= LEAST_COMMANDS)
    }

    fn has_entered(&self, place: usize) -> bool {
        self.reading
            .as_ref()
            .is_ok_and(|reading| reading.entered.contains(&place))
    }
}

impl Program {
    fn start(&self, name: &str, line: u32, way: Way) -> Start {
        Start {
            name: name.into(),
            line,
            reading: self.run(&self.parsed, &way, &BTreeSet::new()),
            way,
        }
    }

    fn function(&self, place: usize) -> Start {
        let (tree, function) = (&self.parsed.tree, &self.parsed.tree.functions[place]);
        self.start(
            &function.path(),
            function.line,
            Way::Function(Named::of(tree, place)),
        )
    }

    /// The functions that pass `test`, send commands, and are not called by another that does.
    fn outermost(&self, test: impl Fn(&super::tree::Function) -> bool) -> Vec<(usize, Start)> {
        let places = (0..self.parsed.tree.functions.len())
            .filter(|&place| test(&self.parsed.tree.functions[place]));
        let mut starts: Vec<_> = places
            .take(256)
            .map(|place| (place, self.function(place)))
            .collect();
        starts.retain(|(_, start)| start.sends());
        let is_inner = |&(place, _): &(usize, Start)| {
            starts
                .iter()
                .any(|(other, start)| *other != place && start.has_entered(place))
        };
        let inner: Vec<_> = starts
            .iter()
            .filter(|start| is_inner(start))
            .map(|start| start.0)
            .collect();
        starts.retain(|(place, _)| !inner.contains(place));
        starts
    }

    /// The tables and the routines of assembler whose names pass `test`.
    fn lists(&self, test: impl Fn(&str) -> bool) -> Vec<Start> {
        let tables = self.parsed.initial.iter().filter(|(name, value)| {
            value.length().is_some_and(|length| length < 512)
                && !names::is_picture(name)
                && test(name)
        });
        let mut tables: Vec<_> = tables.collect();
        tables.sort_by_key(|(name, value)| (value.line, *name));
        let tables = tables
            .into_iter()
            .map(|(name, value)| self.start(name, value.line, Way::Table(name.clone())));
        let routines = self
            .parsed
            .routines
            .iter()
            .enumerate()
            .filter(|(_, routine)| test(&routine.name));
        let routines = routines
            .map(|(place, routine)| self.start(&routine.name, routine.line, Way::Routine(place)));
        tables.chain(routines).take(256).collect()
    }

    /// The likeliest start-ups, or those that are `wanted` by name. What the names say goes first.
    pub fn starts(&self, wanted: Option<&str>) -> Result<Vec<Start>> {
        let tree = &self.parsed.tree;
        if let Some(wanted) = wanted.map(|name| name.replace("::", ".")) {
            let is_wanted = |&place: &usize| {
                let function = &tree.functions[place];
                function.path() == wanted || *function.name == *wanted
            };
            let mut starts: Vec<_> = (0..tree.functions.len())
                .filter(is_wanted)
                .take(64)
                .map(|place| self.function(place))
                .collect();
            starts.extend(self.lists(|name| name == wanted));
            if starts.is_empty() {
                starts.extend(
                    self.outermost(|function| {
                        function.class.as_deref() == Some(&wanted)
                            && names::is_start_up(&function.name)
                    })
                    .into_iter()
                    .map(|start| start.1),
                );
            }
            if starts.is_empty() {
                let known = self
                    .outermost(|_| true)
                    .into_iter()
                    .map(|start| start.1.name)
                    .collect();
                bail!(
                    "--function {wanted}: the text has no such function or table. Those that send commands: {}",
                    listed(known)
                );
            }
            return Ok(starts);
        }

        let named = self
            .outermost(|function| names::is_start_up(&function.name) || function.is_constructor());
        let script = self.start("", 1, Way::Through(None, Vec::new()));
        // A program that calls the start-up settles its arguments.
        let main = tree
            .named
            .get("main")
            .or(tree.named.get("app_main"))
            .map(|places| places[0]);
        let callers = [(None, &script)].into_iter();
        let whole = main.map(|main| self.function(main));
        for (caller, start) in callers.chain(whole.iter().map(|whole| (main, whole))) {
            let called = named.iter().filter(|(place, _)| start.has_entered(*place));
            let (awaited, titles): (Vec<_>, Vec<_>) = called
                .map(|(place, start)| (Named::of(tree, *place), start))
                .unzip();
            if let Some(last) = titles.last() {
                return Ok(vec![self.start(
                    &last.name,
                    last.line,
                    Way::Through(caller.map(|main| Named::of(tree, main)), awaited),
                )]);
            }
        }
        let tiers: [&dyn Fn() -> Vec<Start>; 3] = [
            &|| self.lists(names::is_start_up),
            &|| {
                self.outermost(|_| true)
                    .into_iter()
                    .map(|start| start.1)
                    .collect()
            },
            &|| self.lists(|_| true),
        ];
        let mut starts: Vec<_> = named.into_iter().map(|start| start.1).collect();
        let is_partial = script
            .reading
            .as_ref()
            .is_ok_and(|reading| !reading.bytes().is_empty());
        if starts.is_empty() && script.sends() {
            return Ok(vec![script]);
        }
        for tier in tiers {
            if starts.is_empty() {
                starts = tier();
                starts.retain(Start::sends);
            }
        }
        if starts.is_empty() {
            // What little there is explains the refusal.
            let functions = (0..tree.functions.len())
                .filter(|&place| names::is_start_up(&tree.functions[place].name));
            starts.extend(is_partial.then_some(script));
            starts.extend(
                functions
                    .take(8)
                    .map(|place| self.function(place))
                    .chain(self.lists(|_| true)),
            );
            starts.retain(|start| {
                start
                    .reading
                    .as_ref()
                    .is_ok_and(|reading| !reading.bytes().is_empty())
            });
        }
        Ok(starts)
    }

    /// What the other functions send, of those that call no further one. Their commands show how the
    /// glass is addressed.
    pub fn drawing(&self) -> Vec<Reading> {
        let functions = self.parsed.tree.functions.iter().enumerate();
        let senders = functions.filter(|(_, function)| {
            !names::is_start_up(&function.name)
                && function.calls.iter().any(|name| {
                    matches!(names::role(name), names::Role::Command | names::Role::Write)
                })
        });
        let readings = senders.take(64).filter_map(|(place, _)| {
            let way = Way::Glimpse(Named::of(&self.parsed.tree, place));
            self.run(&self.parsed, &way, &BTreeSet::new()).ok()
        });
        let is_addressing =
            |reading: &Reading| reading.commands().count() >= 3 && reading.entered.len() <= 2;
        readings.filter(is_addressing).take(MAX_DRAWING).collect()
    }
}
