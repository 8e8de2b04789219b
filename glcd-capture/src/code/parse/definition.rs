//! Functions, classes, enums and variables.

use std::rc::Rc;

use super::Parser;
use super::expression::is_type;
use crate::code::dialect::Dialect;
use crate::code::tree::{Class, Function, Name, Node};
use crate::code::value::Value;

/// No heading has more words. The bound keeps the look ahead from making a long line slow.
const MAX_HEADING: usize = 24;
const KEYWORDS: &[&str] = &[
    "if", "elif", "else", "for", "while", "switch", "match", "return", "catch", "except", "with",
    "do", "case", "not", "await", "new", "sizeof", "assert", "raise",
];
const MAX_CLASSES: usize = 256;

type Parameters = Vec<(Name, Option<Rc<Node>>)>;

impl Parser<'_> {
    /// Reads a function, a class or an enum, if one is next.
    pub(super) fn definition(&mut self) -> Option<Node> {
        let (from, mut place) = (self.place, self.place);
        while place < from + MAX_HEADING && !KEYWORDS.contains(&self.text(place)) {
            match self.text(place) {
                "class" | "struct" | "impl" | "trait" | "enum" | "namespace" | "mod" | "extern" => {
                    let body = (place..place + 4 * MAX_HEADING).find(|&at| {
                        matches!(self.text(at), "{" | ";" | "=" | "")
                            || self.text(at) == "(" && self.dialect == Dialect::C
                    });
                    if let Some(body) = body.filter(|&body| self.text(body) == "{") {
                        return Some(self.group(place, body));
                    }
                }
                "(" if place > from && matches!(self.text(place - 1), "func" | "pub") => {
                    place = self.after(place) - 1
                }
                "(" if place > from => return self.function(from, place),
                "::" | "*" | "&" | "<" | ">" | "~" => {}
                "," | ":" if self.tokens[from..place].iter().any(|token| token.is("<")) => {}
                _ if self.is_name(place) => {}
                _ => break,
            }
            place += 1;
        }
        None
    }

    /// A class or the like, whose keyword and brace are at these places.
    fn group(&mut self, keyword: usize, body: usize) -> Node {
        let (kind, mut depth, mut names) = (self.text(keyword), 0, Vec::<Name>::new());
        for token in &self.tokens[keyword + 1..body] {
            depth +=
                token.text.matches('<').count() as i32 - token.text.matches('>').count() as i32;
            match token.text.as_str() {
                "for" => names.clear(),
                "where" => break,
                "public" | "private" | "protected" | "virtual" | "final" | "extends" | "class" => {}
                name if token.is_name() && depth == 0 => names.push(name.into()),
                _ => {}
            }
        }
        self.place = body;
        if kind == "enum" {
            return Node::Block(self.within(Self::variants));
        }
        let is_class = !matches!(kind, "namespace" | "mod" | "extern")
            && self.tree.classes.len() < MAX_CLASSES;
        let Some((name, bases)) = names.split_first().filter(|_| is_class) else {
            return Node::Block(self.within(Self::statements));
        };
        let outer = self.class.replace(name.clone());
        let members = self.within(Self::statements);
        self.class = outer;
        self.tree.classes.push((
            name.clone(),
            Class {
                bases: bases.into(),
                members,
            },
        ));
        Node::NOTHING
    }

    fn variants(&mut self) -> Vec<Node> {
        let (mut nodes, mut last) = (Vec::new(), None::<Name>);
        while !self.is_done() {
            let (name, line) = (Name::from(self.peek(0)), self.line());
            self.place = self.after(self.place);
            let one = |number: u8| Box::new(Node::Literal(Value::number(number, line)));
            let value = match last.replace(name.clone()) {
                _ if self.eat("=") => self.expression().into(),
                Some(last) => Node::Binary("+", Node::Name(last, line).into(), one(1)).into(),
                None => one(0),
            };
            nodes.push(Node::Declare(name, value));
            self.skip_to(&[","]);
            self.eat(",");
        }
        nodes
    }

    /// `open` is the place of the bracket after the name.
    fn function(&mut self, from: usize, open: usize) -> Option<Node> {
        let heading = &self.tokens[from..open];
        let keyword = heading
            .iter()
            .position(|token| ["def", "fn", "func", "function"].contains(&&*token.text));
        let named = match keyword.map(|at| from + at + 1) {
            Some(at) if self.text(at) == "(" => self.after(at),
            Some(at) => at,
            None if self.dialect == Dialect::C && !self.is_in_function => open - 1,
            None => return None,
        };
        let (close, line) = (self.after(open), self.tokens[open].line);
        let mut body = close;
        let may_go_on = keyword.is_some()
            || self.text(close) == ":"
            || ["const", "override", "noexcept", "small", "reentrant"].contains(&self.text(close));
        for _ in 0..4 * MAX_HEADING * usize::from(may_go_on) {
            let is_initialiser =
                self.text(close) == ":" && self.is_name(body - 1) && self.dialect == Dialect::C;
            if matches!(self.text(body), ";" | "") || self.text(body) == "{" && !is_initialiser {
                break;
            }
            body = self.after(body);
        }
        let has_type = named > from && self.tokens[named - 1].line == line;
        let is_declared = has_type
            && (self.class.is_some() || heading.iter().any(|word| is_type(&word.text)))
            || self.class.as_deref() == Some(self.text(named));
        if !self.is_name(named) || self.text(body) != "{" && !is_declared {
            return None;
        }

        let mut name = Name::from(self.text(named));
        self.place = open;
        let mut parameters = self.within(Self::parameters);
        parameters.retain(|(name, _)| !["self", "cls", "void"].contains(&&**name));
        if self.text(body) != "{" {
            self.defaults.push((
                name,
                parameters
                    .into_iter()
                    .map(|parameter| parameter.1)
                    .collect(),
            ));
            self.place = body;
            return Some(Node::NOTHING);
        }
        if from >= 2 && self.text(from - 2) == "setter" {
            name = format!("set {name}").into();
        }
        let (mut class, mut receiver) = (self.class.clone(), None);
        if named >= from + 2 && matches!(self.text(named - 1), "::" | ")") {
            class = self.tokens[from..named]
                .iter()
                .rfind(|token| token.is_name())
                .map(|token| token.text.as_str().into());
            receiver = (self.text(named - 1) == ")").then(|| self.text(from + 2).into());
        }
        let (first_call, was_in_function) = (
            self.calls.len(),
            std::mem::replace(&mut self.is_in_function, true),
        );
        let mut nodes = self.initialisers(body);
        self.place = body;
        nodes.extend(self.within(Self::statements));
        self.is_in_function = was_in_function;
        let calls = self.calls.split_off(first_call);
        self.tree.functions.push(Function {
            class,
            name,
            line,
            parameters,
            receiver,
            body: Node::Block(nodes),
            calls,
        });
        Some(Node::NOTHING)
    }

    /// C++'s `: a(1), b(2)`.
    fn initialisers(&mut self, body: usize) -> Vec<Node> {
        let mut nodes = Vec::new();
        while self.dialect == Dialect::C && self.place < body && (self.eat(":") || self.eat(",")) {
            let (name, line) = (self.peek(0), self.line());
            self.place += 1;
            if let Some((_, value)) = self.within(Self::arguments).pop() {
                let member = Node::Field(Node::NOTHING.into(), name.into(), line);
                nodes.push(Node::Assign(member.into(), None, value.into()));
            }
        }
        nodes
    }

    fn parameters(&mut self) -> Parameters {
        let mut parameters = Vec::new();
        while !self.is_done() {
            let from = self.place;
            self.skip_to(&[",", "=", ":", "["]);
            let mut names = self.tokens[from..self.place]
                .iter()
                .filter(|token| token.is_name() && !token.is("mut"));
            let name = if self.dialect == Dialect::C {
                names.next_back()
            } else {
                names.next()
            };
            let is_rest = self.text(from) == "*"
                && self.text(from + 1) != "*"
                && self.dialect == Dialect::Python;
            self.skip_to(&[",", "="]);
            let default = self.eat("=").then(|| self.expression().into());
            let star = if is_rest { "*" } else { "" };
            parameters.extend(
                name.filter(|_| self.text(from + 1) != "*" || self.dialect != Dialect::Python)
                    .map(|name| (format!("{star}{}", name.text).into(), default)),
            );
            self.skip_to(&[","]);
            self.eat(",");
        }
        parameters
    }

    /// Reads a declaration of variables, if one is next. Other words before a statement are dropped.
    pub(super) fn declaration(&mut self) -> Option<Node> {
        let (from, line) = (self.place, self.line());
        let mut last_type = None;
        while self.is_name(self.place)
            && self.dialect != Dialect::Python
            && !KEYWORDS.contains(&self.peek(0))
        {
            let mut next = self.place + 1;
            while self.text(next) == "::" && next < self.place + MAX_HEADING {
                next += 2;
            }
            if self.text(next) == "<" {
                let ends = |&at: &usize| matches!(self.text(at), ">" | ";" | "(" | ")" | "{");
                next = (next..next + 12)
                    .find(ends)
                    .filter(|&at| self.text(at) == ">")
                    .map_or(next, |at| at + 1);
            }
            let marks = (next..next + 3)
                .take_while(|&at| matches!(self.text(at), "*" | "&"))
                .count();
            let is_pointer = marks == 0
                || matches!(self.text(next + marks + 1), "=" | ";" | "[" | ",")
                    && self.dialect == Dialect::C;
            let is_attribute = ["PROGMEM", "as"].contains(&self.text(next))
                && !self.is_name(next + 1)
                || self.text(next) == "as";
            if !(self.is_name(next + marks)
                && is_pointer
                && !is_attribute
                && self.tokens[next + marks].line == line)
            {
                break;
            }
            (last_type, self.place) = (Some(self.peek(0)), next + marks);
        }
        let is_annotated =
            self.dialect == Dialect::Python && self.is_name(from) && self.peek(1) == ":";
        let is_call = matches!(self.peek(1), "." | "->")
            || self.peek(1) == "(" && last_type.is_none_or(|name| self.tree.class(name).is_none());
        if (last_type.is_none() || is_call) && !is_annotated {
            return None;
        }
        let mut nodes = Vec::new();
        while self.is_name(self.place) {
            nodes.push(self.variable(last_type.unwrap_or_default()));
            if !self.eat(",") {
                break;
            }
            while self.eat("*") {}
        }
        Some(Node::Block(nodes))
    }

    fn variable(&mut self, class: &str) -> Node {
        let (name, line) = (self.peek(0), self.line());
        self.place += 1;
        let mut value = Node::Literal(Value::unknown(name, line));
        if self.tree.class(class).is_some() && self.peek(0) != "=" {
            let arguments = if self.peek(0) == "(" {
                self.within(Self::arguments)
            } else {
                Vec::new()
            };
            value = self.built_in(
                class,
                arguments.into_iter().map(|argument| argument.1).collect(),
            );
        } else if self.peek(0) == "[" && self.peek(1) != "]" {
            let length = self.within(Self::expression);
            value = self.built_in("array", vec![length, value]);
        }
        // Its sizes, its type and its attributes.
        let is_typed = self.peek(0) == ":";
        while !matches!(self.peek(0), "=" | ";" | "{" | "")
            && (is_typed || self.peek(0) != ",")
            && self.line() == line
        {
            self.place = self.after(self.place);
        }
        if self.eat("=") || self.peek(0) == "{" {
            value = self.expression();
        }
        Node::Declare(name.into(), value.into())
    }
}
