//! Calls: into the text's own functions, to the language's, and to those that send a byte.

use std::rc::Rc;

use super::{Exit, Flow, Frame, Machine, item};
use crate::code::names::{self, Role};
use crate::code::senders::{self, Item, MAX_BYTES};
use crate::code::tree::{Call, Function, Name, Node};
use crate::code::value::{Kind, Value};

/// Functions and methods whose result is their argument, or their object.
const UNCHANGED: &[&str] = &[
    "const",
    "int",
    "bytes",
    "bytearray",
    "tuple",
    "list",
    "memoryview",
    "uint8_t",
    "uint8",
    "byte",
    "char",
    "from",
    "Ok",
    "Some",
    "U8",
    "unwrap",
    "expect",
    "ok",
    "map_err",
    "iter",
    "into",
    "into_iter",
    "copied",
    "cloned",
    "clone",
    "data",
    "as_ref",
];

type Arguments = Vec<(Option<Name>, Value)>;

impl Machine<'_> {
    /// Runs a function as the start-up, after whatever sets up its object.
    pub fn enter(&mut self, place: usize) -> Flow {
        let (tree, function) = (self.tree, &self.tree.functions[place]);
        let lineage = tree.lineage(function.class.as_ref());
        self.is_quiet = true;
        for node in lineage
            .iter()
            .rev()
            .filter_map(|class| tree.class(class))
            .flat_map(|class| &class.members)
        {
            _ = self.run(node);
        }
        self.is_quiet = false;
        if let Some(constructor) = self
            .constructor(&lineage, None)
            .filter(|_| !function.is_constructor())
        {
            self.invoke(constructor, function.class.clone(), Vec::new())?;
            self.items.clear();
            self.entered.clear();
        }
        self.invoke(place, function.class.clone(), Vec::new())
    }

    fn constructor(&self, lineage: &[Name], count: Option<usize>) -> Option<usize> {
        let names = |class: &Name| [class.clone(), "__init__".into(), "constructor".into()];
        lineage.iter().find_map(|class| {
            names(class)
                .iter()
                .find_map(|name| self.method(name, Some(class), count))
        })
    }

    /// The function of this name and class. Of several, it is one that takes `count` arguments.
    fn method(&self, name: &Name, class: Option<&Name>, count: Option<usize>) -> Option<usize> {
        let places = self.tree.named.get(name)?.iter().copied().take(64);
        let mut own = places.filter(|&place| self.tree.functions[place].class.as_ref() == class);
        let takes = |&place: &usize| {
            let parameters = &self.tree.functions[place].parameters;
            let needed = parameters
                .iter()
                .filter(|parameter| parameter.1.is_none())
                .count();
            let is_running = self
                .frames
                .iter()
                .any(|frame| frame.function == Some(place));
            !is_running && count.is_none_or(|count| (needed..=parameters.len()).contains(&count))
        };
        own.clone().find(takes).or(own.next())
    }

    /// The function that a call means, and the class of its object.
    fn resolve(
        &self,
        callee: &Node,
        object: Option<&Value>,
        count: usize,
    ) -> Option<(usize, Option<Name>)> {
        let (name, frame) = (callee.name()?, self.frames.last());
        let function = frame
            .and_then(|frame| frame.function)
            .map(|place| &self.tree.functions[place]);
        let own = frame.and_then(|frame| frame.class.clone());
        let find = |classes: &[Name]| {
            classes
                .iter()
                .find_map(|class| self.method(name, Some(class), Some(count)))
        };
        let Node::Field(receiver, ..) = callee else {
            let is_class = self.tree.class(name).is_some();
            let method = find(&self.tree.lineage(own.as_ref()))
                .filter(|_| !self.given.is_python && !is_class);
            return method
                .map(|place| (place, own))
                .or_else(|| Some((self.method(name, None, Some(count))?, None)));
        };
        let is_own = |word: &Name| {
            ["self", "this", "Self", "cls"].contains(&&**word)
                || function.is_some_and(|function| function.receiver.as_ref() == Some(word))
        };
        match (&**receiver, object.map(|object| &object.kind)) {
            (Node::Name(word, _), _) if is_own(word) => {
                Some((find(&self.tree.lineage(own.as_ref()))?, own))
            }
            (_, Some(Kind::Object(class))) => {
                Some((find(&self.tree.lineage(Some(class)))?, Some(class.clone())))
            }
            (Node::Name(class, _), _) => Some((
                find(&self.tree.lineage(Some(class)))?,
                own.or(Some(class.clone())),
            )),
            (Node::Call(call), _) if call.callee.name().is_some_and(|word| &**word == "super") => {
                Some((
                    find(self.tree.lineage(function?.class.as_ref()).get(1..)?)?,
                    own,
                ))
            }
            _ => None,
        }
    }

    /// Whether it is a function that puts its argument on the bus, and so is not looked into.
    fn is_sender(&self, function: &Function) -> bool {
        let commands = function
            .calls
            .iter()
            .filter(|name| names::role(name) == Role::Command)
            .count();
        match (names::role(&function.name), function.parameters.len()) {
            (Role::Delay, _) => commands == 0,
            (_, 0) => false,
            (Role::Command, 1) => commands < 2,
            (Role::Command | Role::Write | Role::Data, _) => commands == 0,
            _ => false,
        }
    }

    pub(super) fn call(&mut self, call: &Call) -> Flow {
        let (line, name) = (
            call.quote.line,
            call.callee.name().cloned().unwrap_or_default(),
        );
        let object = match &call.callee {
            Node::Field(object, ..) => Some(self.run(object)?),
            _ => None,
        };
        let mut arguments = Vec::new();
        for (keyword, node) in &call.arguments {
            if !matches!(node, Node::Name(name, _) if &**name == "self" && object.is_some()) {
                arguments.push((keyword.clone(), self.run(node)?));
            }
        }
        let found = self.resolve(&call.callee, object.as_ref(), arguments.len());
        if found.is_none() && self.tree.class(&name).is_some() {
            let constructor =
                self.constructor(&self.tree.lineage(Some(&name)), Some(arguments.len()));
            if let Some(constructor) = constructor.filter(|_| !self.is_quiet) {
                self.invoke(constructor, Some(name.clone()), arguments)?;
            }
            return Ok(Value::new(Kind::Object(name), line));
        }
        let mut values: Vec<_> = arguments
            .iter()
            .map(|argument| argument.1.clone())
            .collect();
        let mut is_shifted_by_hand = false;
        if let Some(value) = found
            .is_none()
            .then(|| built_in(&name, object.as_ref(), &values, line))
            .flatten()
        {
            self.spend(value.length().unwrap_or(0) / 16)?;
            return Ok(value);
        }
        let unknown = Value::unknown(&name, line);
        if self.is_quiet {
            return Ok(unknown);
        }

        let mut parameters: Vec<_> = arguments
            .iter()
            .map(|argument| argument.0.clone())
            .collect();
        if let Some((place, class)) = found.clone() {
            let function = &self.tree.functions[place];
            for (keyword, parameter) in parameters.iter_mut().zip(&function.parameters) {
                keyword.get_or_insert(parameter.0.clone());
            }
            if !self.is_sender(function) {
                let sent = self.items.len();
                let result = self.invoke(place, class, arguments)?;
                // One that calls nothing and takes a byte may be shifting it out by hand.
                let is_leaf = !self.items[sent..].iter().any(Item::may_be_command);
                if !(is_leaf
                    && names::role(&name) == Role::Unknown
                    && !values.is_empty()
                    && result.is_bare)
                {
                    return Ok(result);
                }
                self.items.truncate(sent);
            } else if names::role(&name) == Role::Command
                && values.len() > 1
                && values.iter().all(|value| value.length().is_none())
            {
                // Its arguments may be a command and its argument, or the parts of one byte.
                let written = self.written_by(place, class, arguments)?;
                if let [byte] = &written[..] {
                    (values, parameters) = (vec![byte.clone()], vec![None]);
                }
                is_shifted_by_hand = function
                    .calls
                    .iter()
                    .all(|name| !matches!(names::role(name), Role::Write | Role::Data));
            }
        }
        let is_understood = found.is_some() && names::role(&name) == Role::Unknown
            || matches!(&*name, "slice" | "array");
        self.note_call(call, values, parameters)?;
        if let Some(Item::Call(noted)) = self.items.last_mut().filter(
            |item| matches!(item, Item::Call(noted) if Rc::ptr_eq(&noted.quote, &call.quote)),
        ) {
            (noted.is_understood, noted.is_shifted_by_hand) = (is_understood, is_shifted_by_hand);
        }
        Ok(unknown)
    }

    /// What a function hands to those that write, if each takes one value.
    fn written_by(
        &mut self,
        place: usize,
        class: Option<Name>,
        arguments: Arguments,
    ) -> Result<Vec<Value>, Exit> {
        let sent = self.items.len();
        self.invoke(place, class, arguments)?;
        let writes = self.items.drain(sent..).filter_map(|item| match item {
            Item::Call(call) if matches!(call.role, Role::Write | Role::Data) => {
                Some(call.arguments)
            }
            _ => None,
        });
        let written: Vec<_> = writes.flatten().collect();
        Ok(if written.iter().all(|value| value.length().is_none()) {
            written
        } else {
            Vec::new()
        })
    }

    fn note_call(
        &mut self,
        call: &Call,
        values: Vec<Value>,
        parameters: Vec<Option<Name>>,
    ) -> Result<(), Exit> {
        let name = call.callee.name().cloned().unwrap_or_default();
        let object = match &call.callee {
            Node::Field(object, ..) => object.name().cloned().unwrap_or_default(),
            _ => Name::default(),
        };
        // ST's library turns its peripherals on with calls such as `SPI_Cmd(SPI2, ENABLE)`.
        let is_switch = values
            .last()
            .is_some_and(|last| matches!(last.label.as_deref(), Some("ENABLE" | "DISABLE")));
        let role = if is_switch || names::is_peripheral(&object) {
            Role::Unrelated
        } else {
            names::role(&name)
        };
        let labels = values
            .iter()
            .take(2)
            .filter_map(|value| value.label.as_deref())
            .filter(|_| role != Role::Command && names::is_pin_call(&name));
        if [&*name, &*object]
            .into_iter()
            .chain(labels)
            .any(names::is_register_select)
            && role != Role::Command
        {
            let last = values.last();
            let level = last
                .and_then(Value::known)
                .filter(|level| *level < 2)
                .map(|level| level == 1);
            let level = level
                .or(last.and_then(|value| names::level(value.label.as_deref()?)))
                .or(names::level(&name));
            self.items.extend(level.map(Item::Select));
            return Ok(());
        }
        for (_, node) in call
            .arguments
            .iter()
            .filter(|_| !matches!(role, Role::Command | Role::Write | Role::Data))
        {
            // A function that is not in the text may set a variable through its address.
            if let Node::Unary("&", target) = node {
                if let Node::Name(variable, line) = &**target {
                    self.assign(target, Value::unknown(variable, *line))?;
                }
            }
        }
        self.spend(
            values
                .iter()
                .filter_map(Value::length)
                .sum::<usize>()
                .min(MAX_BYTES)
                / 16,
        )?;
        // An array may be filled again before the calls are looked at.
        let most = if role == Role::Data { 2 } else { MAX_BYTES };
        let copy = |value: Value| {
            value
                .length()
                .map_or(value.clone(), |_| Value::list(value.flat(most), value.line))
        };
        let arguments = values.into_iter().map(copy).collect();
        let is_i2c = names::is_i2c(&name) || names::is_i2c(&object);
        self.items.push(Item::Call(senders::Call {
            name,
            role,
            is_i2c,
            is_understood: false,
            is_shifted_by_hand: false,
            arguments,
            parameters,
            quote: call.quote.clone(),
        }));
        Ok(())
    }

    fn invoke(&mut self, place: usize, class: Option<Name>, arguments: Arguments) -> Flow {
        let function = &self.tree.functions[place];
        if self
            .frames
            .iter()
            .any(|frame| frame.function == Some(place))
        {
            return Ok(Value::unknown(&function.name, function.line));
        }
        let mut frame = Frame {
            function: Some(place),
            class,
            ..Frame::default()
        };
        let mut positional = arguments
            .iter()
            .filter(|argument| argument.0.is_none())
            .map(|argument| argument.1.clone());
        for (name, default) in &function.parameters {
            let named = arguments
                .iter()
                .find(|argument| argument.0.as_ref() == Some(name));
            let (name, value) = match (name.strip_prefix('*'), default) {
                (Some(name), _) => (
                    name.into(),
                    Value::list(positional.by_ref().collect(), function.line),
                ),
                (None, default) => match (
                    positional.next().or(named.map(|named| named.1.clone())),
                    default,
                ) {
                    (Some(value), _) => (name.clone(), value),
                    // A stated size goes before a default one.
                    (None, Some(default)) if names::side(name).and(self.given.size).is_none() => {
                        (name.clone(), self.run(default)?)
                    }
                    (None, _) => (name.clone(), Value::unknown(name, function.line)),
                },
            };
            frame.locals.insert(name, value);
        }
        self.entered.insert(place);
        self.frames.push(frame);
        let flow = self.run(&function.body);
        self.frames.pop();
        if self.awaited.remove(&place)
            && self.awaited.is_empty()
            && !matches!(flow, Err(Exit::Spent))
        {
            return Err(Exit::Done);
        }
        match flow {
            Err(Exit::Return(value)) => Ok(value),
            Ok(value) if self.given.is_rust => Ok(value),
            Ok(_) | Err(Exit::Break | Exit::Continue) => {
                Ok(Value::unknown(&function.name, function.line))
            }
            exit => exit,
        }
    }

    /// Calls a property's setter, and returns whether it has one.
    pub(super) fn set_property(&mut self, name: &str, value: &Value) -> Result<bool, Exit> {
        let setter = self
            .tree
            .named
            .get(&*format!("set {name}"))
            .filter(|_| !self.is_quiet);
        let Some(&place) = setter.and_then(|places| places.first()) else {
            return Ok(false);
        };
        let class = self.frames.last().and_then(|frame| frame.class.clone());
        self.invoke(place, class, vec![(None, value.clone())])
            .map(|_| true)
    }

    /// Whether a call in a table is a macro such as `SEQ_CA(0x81, 17)` or `SEQ_END()`.
    pub(super) fn is_table_entry(&self, call: &Call) -> bool {
        let is_macro = |name: &&Name| {
            !self.tree.named.contains_key(*name) && !name.contains(char::is_lowercase)
        };
        let role = call
            .callee
            .name()
            .filter(is_macro)
            .map(|name| names::role(name));
        role.is_some_and(|role| {
            matches!(role, Role::Command | Role::Delay | Role::Data) || call.arguments.is_empty()
        })
    }

    /// The commands that such a macro stands for.
    pub(super) fn table_entry(&mut self, call: &Call) -> Flow {
        let is_command = call
            .callee
            .name()
            .is_some_and(|name| names::role(name) == Role::Command);
        let arguments = call
            .arguments
            .iter()
            .filter(|_| is_command)
            .map(|(_, node)| self.run(node));
        Ok(Value::list(
            arguments.collect::<Result<_, _>>()?,
            call.quote.line,
        ))
    }
}

/// The result of one of the languages' own functions.
fn built_in(name: &str, object: Option<&Value>, arguments: &[Value], line: u32) -> Option<Value> {
    let count = |length: usize| Value {
        label: Some("length".into()),
        ..Value::number(length as i64, line)
    };
    let clamp = |value: &Value| usize::try_from(value.guess()).unwrap_or(0).min(MAX_BYTES);
    let object =
        object.filter(|object| !object.is_bare || arguments.is_empty() || name == "map_err");
    let all: Vec<_> = object.into_iter().chain(arguments).collect();
    let from_all = |number: i64| {
        all.iter()
            .fold(Value::number(number, line), |value, other| {
                value.resting_on(other)
            })
    };
    Some(match (name, &all[..]) {
        ("bytearray" | "bytes", [length]) if length.known().is_some() => {
            Value::list(vec![Value::number(0, line); clamp(length)], line)
        }
        ("array", [length, fill]) if length.known().is_some() => {
            Value::list(vec![(*fill).clone(); clamp(length)], line)
        }
        (_, [first, ..]) if UNCHANGED.contains(&name) => (*first).clone(),
        (_, [pointer]) if name.starts_with("pgm_read") => pointer
            .length()
            .map_or((*pointer).clone(), |_| item(pointer, &count(0))),
        ("sizeof", [value])
            if !value.is_bare
                || value
                    .label
                    .as_deref()
                    .is_some_and(|name| name.ends_with("8_t") || name == "char") =>
        {
            count(value.flat(MAX_BYTES).len())
        }
        ("len" | "size" | "ARRAY_SIZE" | "count_of", [list]) => count(list.length()?),
        ("_BV" | "BIT" | "bit", [place]) => Value::number(1, line).binary("<<", place),
        ("bool", [value]) => value.derive(value.guess() != 0),
        ("min" | "MIN", [a, b]) => from_all(a.guess().min(b.guess())),
        ("max" | "MAX", [a, b]) => from_all(a.guess().max(b.guess())),
        ("constrain" | "clamp", [value, low, high]) => {
            from_all(value.guess().min(high.guess()).max(low.guess()))
        }
        ("range", [_] | [_, _]) => {
            let first = if all.len() == 2 { all[0].guess() } else { 0 };
            Value::list(
                (first..all[all.len() - 1].guess())
                    .take(MAX_BYTES)
                    .map(from_all)
                    .collect(),
                line,
            )
        }
        ("slice", [list, from, rest @ ..]) => {
            let items = list
                .items()?
                .into_iter()
                .take(rest.first().map_or(usize::MAX, |to| clamp(to)));
            let list = Value::list(items.skip(clamp(from)).collect(), list.line);
            all[1..]
                .iter()
                .fold(list, |list, bound| list.resting_on(bound))
        }
        (
            "append" | "push" | "push_back" | "extend",
            [
                Value {
                    kind: Kind::List(items, _),
                    ..
                },
                more,
            ],
        ) => {
            let more = more.flat(MAX_BYTES);
            let room = MAX_BYTES.saturating_sub(items.borrow().len());
            items.borrow_mut().extend(more.into_iter().take(room));
            count(0)
        }
        _ => return None,
    })
}
