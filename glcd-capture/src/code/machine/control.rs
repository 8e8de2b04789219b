//! Conditions and loops.

use super::{Condition, Exit, Flow, Machine};
use crate::code::names::{self, Role};
use crate::code::senders::Item;
use crate::code::tree::{Branch, Loop, Name, Node, Quote, Switch};
use crate::code::value::Value;

/// A loop that has gone round so often and sent no command is waiting, drawing or filling a buffer.
const MOST_IDLE_TURNS: usize = 40;
/// One that has sent commands all the while is the program's main loop.
const MOST_TURNS: usize = 1100;

impl Machine<'_> {
    /// Which way to go. If the text does not settle it, it is the `usual` way unless that was flipped.
    fn decide(&mut self, value: &Value, quote: &Quote, usual: bool) -> bool {
        let Some(unknown) = &value.unknown else {
            return value.guess() != 0;
        };
        let key = format!("{} {}", unknown.name, quote.words);
        let is_flipped = self.flipped.contains(&key);
        if self
            .conditions
            .iter()
            .rev()
            .take(64)
            .all(|known| known.key != key)
        {
            self.conditions.push(Condition {
                key,
                quote: quote.clone(),
                name: unknown.name.clone(),
                has_default: false,
            });
        }
        usual != is_flipped
    }

    fn may_send(&self, calls: &[Name]) -> bool {
        let may_send = |name: &Name| {
            matches!(names::role(name), Role::Command | Role::Write)
                || self.tree.named.contains_key(name) && names::role(name) != Role::Unrelated
        };
        calls.iter().take(64).any(may_send)
    }

    /// Whether the branch only gives up after an error, which the start-up is taken not to have.
    fn is_guard(&self, branch: &Branch) -> bool {
        let mut last = &branch.then;
        while let Node::Block(nodes) = last {
            let Some(next) = nodes.last() else {
                return false;
            };
            last = next;
        }
        let function = self
            .frames
            .last()
            .and_then(|frame| frame.function)
            .map(|place| &self.tree.functions[place]);
        let is_start_up = function.is_none_or(|function| names::is_start_up(&function.name));
        matches!(last, Node::Return(value) if value.is_some() || is_start_up)
            && !self.may_send(&branch.calls)
            && function.is_none_or(|function| self.may_send(&function.calls))
    }

    pub(super) fn branch(&mut self, branch: &Branch) -> Flow {
        let test = self.run(&branch.test.node)?;
        let nothing = Node::NOTHING;
        let otherwise = branch.otherwise.as_ref().unwrap_or(&nothing);
        if test.unknown.is_some() && self.is_quiet {
            let outer = self.under.replace(test.clone());
            let [then, otherwise] = [&branch.then, otherwise].map(|node| self.run(node));
            self.under = outer;
            return Ok(if test.guess() != 0 { then? } else { otherwise? }.resting_on(&test));
        }
        let is_guard = test.unknown.is_some() && self.is_guard(branch);
        let holds = !is_guard && self.decide(&test, &branch.test.quote, test.guess() != 0);
        self.run(if holds { &branch.then } else { otherwise })
    }

    pub(super) fn switch(&mut self, switch: &Switch) -> Flow {
        let subject = self.run(&switch.subject.node)?;
        let mut taken = None;
        'arms: for (place, (patterns, _)) in switch.arms.iter().enumerate() {
            for pattern in patterns {
                let value = self.run(&pattern.node)?;
                let is_equal =
                    subject.binary(if value.length().is_some() { "in" } else { "==" }, &value);
                let words = format!("{}=={}", switch.subject.quote.words, pattern.quote.words);
                if self.decide(
                    &is_equal,
                    &Quote {
                        words,
                        ..pattern.quote
                    },
                    is_equal.guess() != 0,
                ) {
                    taken = Some(place);
                    break 'arms;
                }
            }
        }
        // Rust's arms cover every value.
        let last = switch
            .arms
            .len()
            .saturating_sub((self.given.is_rust && subject.unknown.is_some()).into());
        let first = taken
            .or(switch.arms.iter().position(|arm| arm.0.is_empty()))
            .unwrap_or(last);
        let count = if switch.falls_through { usize::MAX } else { 1 };
        let mut arms = switch.arms[first..].iter().take(count);
        match arms.try_fold(subject.clone(), |_, arm| self.run(&arm.1)) {
            Err(Exit::Break) => Ok(subject),
            Ok(value) if self.is_quiet => Ok(value.resting_on(&subject)),
            flow => flow,
        }
    }

    /// Runs the body once. Returns whether to go on.
    fn turn(&mut self, body: &Node, idle: &mut usize) -> Result<bool, Exit> {
        let sent = self.items.len();
        match self.run(body) {
            Err(Exit::Break) => return Ok(false),
            Ok(_) | Err(Exit::Continue) => {}
            Err(exit) => return Err(exit),
        }
        self.spend((self.items.len() - sent) / 8)?;
        *idle = if self.items[sent..].iter().any(Item::may_be_command) {
            0
        } else {
            *idle + 1
        };
        Ok(*idle < MOST_IDLE_TURNS)
    }

    pub(super) fn repeat(&mut self, repeat: &Loop) -> Flow {
        let function = self.frames.last().and_then(|frame| frame.function);
        let is_outermost =
            function.is_none_or(|place| self.tree.functions[place].name.ends_with("main"));
        if is_outermost
            && !repeat.tests_last
            && repeat
                .test
                .as_ref()
                .is_none_or(|test| matches!(&test.node, Node::Literal(value) if value.guess() != 0))
        {
            return Err(Exit::Done);
        }
        let mut idle = 0;
        for turn in 0..MOST_TURNS {
            if let Some(test) = repeat
                .test
                .as_ref()
                .filter(|_| turn > 0 || !repeat.tests_last)
            {
                let value = self.run(&test.node)?;
                if value.unknown.is_some() && turn > 0 || !self.decide(&value, &test.quote, false) {
                    return Ok(value);
                }
            }
            if !self.turn(&repeat.body, &mut idle)? {
                return Ok(Value::number(0, 0));
            }
            self.run(&repeat.step)?;
        }
        Err(Exit::Done)
    }

    pub(super) fn each(&mut self, [target, list, body]: &[Node; 3]) -> Flow {
        let (list, mut idle) = (self.run(list)?, 0);
        self.spend(list.length().unwrap_or(0))?;
        if let (Node::Name(name, _), Some(frame)) = (target, self.frames.last_mut()) {
            frame.locals.insert(name.clone(), list.clone());
        }
        for item in list.items().unwrap_or_else(|| vec![list.clone()]) {
            self.assign(target, item)?;
            if !self.turn(body, &mut idle)? {
                break;
            }
        }
        Ok(list)
    }
}
