//! Runs a tree, and notes what it sends.
//!
//! A name with no value gets a stand-in, and all that is worked out from it is unknown too. A
//! condition that rests on one is noted, so that the code can be run again the other way.

mod call;
mod control;

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};

use glcd_c::Token;

use super::given::Given;
use super::names::{self, Role};
use super::parse;
use super::reading::Condition;
use super::senders::{Call, Item};
use super::tree::{Name, Node, Tree};
use super::value::{Kind, Value};

/// It bounds the stack.
const MAX_DEPTH: usize = 250;
/// The size of glass that is tried where the text names it and gives no value.
const USUAL_SIZE: [u32; 2] = [128, 64];

/// Variables by name. The members of every object share those of the file.
pub type Variables = HashMap<Name, Value>;

/// Why a statement ends early.
pub enum Exit {
    Break,
    Continue,
    Return(Value),
    /// The start-up is over.
    Done,
    /// The code runs for too long, or calls too deeply, at this line.
    Spent,
}

type Flow = Result<Value, Exit>;

#[derive(Default)]
struct Frame {
    function: Option<usize>,
    /// The class of the object whose method this is.
    class: Option<Name>,
    locals: Variables,
}

pub struct Machine<'a> {
    tree: &'a Tree,
    given: &'a Given,
    /// The file's variables before any function has run.
    initial: &'a Variables,
    flipped: &'a BTreeSet<String>,
    pub globals: Variables,
    frames: Vec<Frame>,
    pub items: Vec<Item>,
    pub conditions: Vec<Condition>,
    /// The functions that have been entered.
    pub entered: BTreeSet<usize>,
    /// The run ends once all of these have returned.
    pub awaited: BTreeSet<usize>,
    /// Only variables are being set up: no function is entered, and both ways of a condition are taken.
    is_quiet: bool,
    /// While quiet, the unknown condition that the present statement is under.
    under: Option<Value>,
    fuel: &'a Cell<u64>,
    depth: usize,
}

/// The value of an expression that stands alone.
pub fn constant(tokens: &[Token], given: &Given, is_bare_hex: bool) -> Option<Value> {
    constant_with(tokens, given, is_bare_hex, &Variables::new())
}

pub fn constant_with(
    tokens: &[Token],
    given: &Given,
    is_bare_hex: bool,
    variables: &Variables,
) -> Option<Value> {
    let (tree, flipped, fuel) = (Tree::default(), BTreeSet::new(), Cell::new(10_000));
    let mut machine = Machine::new(&tree, given, variables, &flipped, &fuel);
    machine.is_quiet = true;
    machine.run(&parse::expression(tokens, is_bare_hex)?).ok()
}

/// The variables that the file and its classes set.
pub fn initial(tree: &Tree, given: &Given, fuel: &Cell<u64>) -> Variables {
    let (none, flipped) = (Variables::new(), BTreeSet::new());
    let mut machine = Machine::new(tree, given, &none, &flipped, fuel);
    machine.is_quiet = true;
    let members = || tree.classes.iter().flat_map(|(_, class)| &class.members);
    // Either may use the other's constants.
    for node in members().chain(&tree.script).chain(members()) {
        _ = machine.run(node);
    }
    machine.globals
}

impl<'a> Machine<'a> {
    pub fn new(
        tree: &'a Tree,
        given: &'a Given,
        initial: &'a Variables,
        flipped: &'a BTreeSet<String>,
        fuel: &'a Cell<u64>,
    ) -> Self {
        Self {
            tree,
            given,
            initial,
            flipped,
            globals: Variables::new(),
            frames: Vec::new(),
            items: Vec::new(),
            conditions: Vec::new(),
            entered: BTreeSet::new(),
            awaited: BTreeSet::new(),
            is_quiet: false,
            under: None,
            fuel,
            depth: 0,
        }
    }

    /// Runs the statements outside any function. A value that stands alone there is bytes to send.
    pub fn script(&mut self) -> Flow {
        for node in &self.tree.script {
            let value = self.run(node)?;
            if matches!(node, Node::Literal(_) | Node::List(..) | Node::Binary(..))
                && !value.is_bare
            {
                self.items.push(Item::Listed(value));
            }
        }
        Ok(Value::number(0, 0))
    }

    fn spend(&self, amount: usize) -> Result<(), Exit> {
        let left = self.fuel.get().checked_sub(amount as u64);
        self.fuel.set(left.unwrap_or(0));
        left.map(drop).ok_or(Exit::Spent)
    }

    pub fn run(&mut self, node: &Node) -> Flow {
        self.spend(1)?;
        if self.depth == MAX_DEPTH {
            return Err(Exit::Spent);
        }
        self.depth += 1;
        let flow = match node {
            Node::Literal(value) => Ok(value.clone()),
            Node::Name(name, line) => self.look_up(name, *line, true),
            Node::Field(object, name, line) => self.field(object, name, *line),
            Node::Index(list, index) => self.index(list, index),
            Node::List(items, line) => self.list(items, *line),
            Node::Unary(operator, operand) => self.unary(operator, operand),
            Node::Binary(operator, left, right) => self.binary(operator, left, right),
            Node::Assign(target, operator, value) => self.assignment(target, *operator, value),
            Node::After(operator, target) => self.step(operator, target),
            Node::Declare(name, value) => self.declare(name, value),
            Node::Call(call) => self.call(call),
            Node::Block(nodes) => nodes
                .iter()
                .try_fold(Value::unknown("nothing", 0), |_, node| self.run(node)),
            Node::If(branch) => self.branch(branch),
            Node::Switch(switch) => self.switch(switch),
            Node::Loop(repeat) => self.repeat(repeat),
            Node::Each(parts) => self.each(parts),
            Node::Return(value) => self
                .run(value.as_deref().unwrap_or(&Node::NOTHING))
                .and_then(|value| Err(Exit::Return(value))),
            Node::Break => Err(Exit::Break),
            Node::Continue => Err(Exit::Continue),
        };
        self.depth -= 1;
        flow
    }

    fn look_up(&mut self, name: &Name, line: u32, may_be_local: bool) -> Flow {
        if let Some(node) = self.given.defines.get(&**name) {
            return self.run(node).map(|value| Value { line, ..value });
        }
        let local = self
            .frames
            .last()
            .filter(|_| may_be_local)
            .and_then(|frame| frame.locals.get(name));
        if let Some(value) =
            local.filter(|value| !value.is_bare || value.label.as_ref() != Some(name))
        {
            return Ok(value.clone());
        }
        let is_local = local.is_some();
        if let (Some(value), false) = (
            self.initial.get(name),
            is_local || self.globals.contains_key(name),
        ) {
            // An array may be written to, and the next run must find it as it was.
            self.spend(value.length().unwrap_or(0) / 16)?;
            let copy = value
                .items()
                .map_or(value.clone(), |items| Value::list(items, value.line));
            self.globals.insert(name.clone(), copy);
        }
        let stored = self
            .globals
            .get(name)
            .filter(|value| !is_local && (!value.is_bare || value.label.as_ref() != Some(name)));
        let mut value = stored.cloned().unwrap_or_else(|| self.stand_in(name, line));
        if value.length().is_none() && name.starts_with(|c: char| !c.is_lowercase()) {
            (value.line, value.label) = (line, value.label.or(Some(name.clone())));
        }
        Ok(value)
    }

    /// The value of a name that has none. The size of the glass may have been stated.
    fn stand_in(&self, name: &str, line: u32) -> Value {
        match (names::side(name), self.given.size) {
            (Some(side), Some(size)) => Value::number(<[u32; 2]>::from(size)[side], line),
            (Some(side), None) => Value::unknown(name, line)
                .derive(self.given.size_in_text.map_or(USUAL_SIZE, Into::into)[side]),
            _ => Value::unknown(name, line),
        }
    }

    fn field(&mut self, object: &Node, name: &Name, line: u32) -> Flow {
        match self.run(object)? {
            list if list.length().is_some() && &**name == "length" => {
                Ok(list.derive(list.length().unwrap_or(0) as i64))
            }
            // A member of a record that was written as a list.
            list if list.length().is_some() => Ok(Value::unknown(name, line)),
            value if &**name == "value" && value.known().is_some() => Ok(value),
            _ => self.look_up(name, line, false),
        }
    }

    fn index(&mut self, list: &Node, index: &Node) -> Flow {
        let (list, index) = (self.run(list)?, self.run(index)?);
        Ok(item(&list, &index))
    }

    fn list(&mut self, nodes: &[Node], line: u32) -> Flow {
        let mut items = Vec::new();
        for node in nodes {
            items.push(match node {
                Node::Call(call) if self.is_table_entry(call) => self.table_entry(call)?,
                _ => self.run(node)?,
            });
        }
        Ok(Value::list(items, line))
    }

    fn unary(&mut self, operator: &str, operand: &Node) -> Flow {
        if let ("&", Node::Index(list, index)) = (operator, operand) {
            return self.binary("+", list, index);
        }
        let value = self.run(operand)?;
        Ok(match operator {
            "*" if value.length().is_some() && !self.given.is_python => {
                item(&value, &Value::number(0, value.line))
            }
            "!" if self.given.is_rust && value.guess() > 1 => value.derive(!value.guess()),
            "!" => value.derive(value.guess() == 0),
            "-" => value.derive(value.guess().wrapping_neg()),
            "~" => value.derive(!value.guess()),
            "u8" if value.length().is_none() => Value {
                kind: Kind::Number(value.guess() & 0xFF),
                ..value
            },
            _ => value,
        })
    }

    fn binary(&mut self, operator: &str, left: &Node, right: &Node) -> Flow {
        let left = self.run(left)?;
        if !matches!(operator, "&&" | "||") {
            let right = self.run(right)?;
            self.spend(
                left.length()
                    .zip(right.length())
                    .map_or(0, |(left, right)| left + right),
            )?;
            return Ok(left.binary(operator, &right));
        }
        let decides = |value: &Value| (value.guess() != 0) == (operator == "||");
        let outcome = |value: Value| {
            if self.given.is_python {
                value
            } else {
                value.derive(value.guess() != 0)
            }
        };
        if left.unknown.is_none() && decides(&left) {
            return Ok(outcome(left));
        }
        let is_python = self.given.is_python;
        let right = self.run(right)?;
        let value = match right.unknown.is_none() && decides(&right) && !is_python {
            true => right,
            false if decides(&left) => left,
            false => right.resting_on(&left),
        };
        Ok(if is_python {
            value
        } else {
            value.derive(value.guess() != 0)
        })
    }

    fn declare(&mut self, name: &Name, value: &Node) -> Flow {
        let value = self.run(value)?;
        match self.frames.last_mut() {
            Some(frame) => drop(frame.locals.insert(name.clone(), value.clone())),
            // A declaration with no value takes nothing from a definition.
            None if value.is_bare && self.globals.contains_key(name) => {}
            None => self.store(name, value.clone()),
        }
        Ok(value)
    }

    fn store(&mut self, name: &Name, value: Value) {
        let value = self.under.iter().fold(value, Value::resting_on);
        self.globals.insert(name.clone(), value);
    }

    fn assignment(&mut self, target: &Node, operator: Option<&str>, value: &Node) -> Flow {
        let value = match operator {
            Some(operator) => self.binary(operator, target, value)?,
            None => self.run(value)?,
        };
        self.assign(target, value.clone())?;
        Ok(value)
    }

    fn step(&mut self, operator: &str, target: &Node) -> Flow {
        let old = self.run(target)?;
        self.assign(target, old.binary(operator, &Value::number(1, old.line)))?;
        Ok(old)
    }

    fn assign(&mut self, target: &Node, value: Value) -> Result<(), Exit> {
        match target {
            Node::Name(name, _) => {
                self.note_store(name, &value);
                match self
                    .frames
                    .last_mut()
                    .filter(|frame| self.given.is_python || frame.locals.contains_key(name))
                {
                    Some(frame) => drop(frame.locals.insert(name.clone(), value)),
                    None => self.store(name, value),
                }
            }
            Node::Field(object, name, _) if !self.set_property(name, &value)? => {
                self.note_store(
                    object.name().filter(|_| &**name == "value").unwrap_or(name),
                    &value,
                );
                self.store(name, value);
            }
            Node::Index(list, index) => {
                let (name, list, index) = (list.name(), self.run(list)?, self.run(index)?);
                match (&list.kind, name) {
                    (Kind::List(items, from), _) => {
                        let mut items = items.borrow_mut();
                        let slot = items.get_mut(from.wrapping_add(index.guess() as usize));
                        slot.into_iter()
                            .for_each(|slot| *slot = value.clone().resting_on(&index));
                    }
                    (_, Some(name)) => self.note_store(name, &value),
                    _ => {}
                }
            }
            Node::Unary("*", pointer) => {
                if let Kind::List(items, from) = self.run(pointer)?.kind {
                    items
                        .borrow_mut()
                        .get_mut(from)
                        .into_iter()
                        .for_each(|slot| *slot = value.clone());
                }
            }
            Node::List(targets, line) => {
                for (place, target) in (0..).zip(targets) {
                    self.assign(target, item(&value, &Value::number(place, *line)))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// A store may drive the register select, or be how the code sends its bytes.
    fn note_store(&mut self, name: &Name, value: &Value) {
        if self.is_quiet
            || value.length().is_some()
            || self
                .frames
                .last()
                .is_some_and(|frame| frame.locals.contains_key(name))
        {
            return;
        }
        self.items.push(match value.known() {
            Some(level @ (0 | 1)) if names::is_register_select(name) => Item::Select(level == 1),
            _ => Item::Call(Call::plain(name, Role::Assigned, value.clone())),
        });
    }
}

/// `list[index]`.
fn item(list: &Value, index: &Value) -> Value {
    let Kind::List(items, from) = &list.kind else {
        return if list.unknown.is_some() {
            list.clone()
        } else {
            Value::unknown("an item", index.line)
        };
    };
    let found = items
        .borrow()
        .get(from.wrapping_add(index.guess() as usize))
        .cloned();
    let found =
        found.unwrap_or_else(|| Value::unknown("an item past the end of its table", index.line));
    Value {
        table: Some(list.line),
        ..found
    }
    .resting_on(index)
    .resting_on(list)
}
