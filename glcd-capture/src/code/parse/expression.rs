//! Expressions.

use std::rc::Rc;

use glcd_c::{Kind, Token};

use super::Parser;
use crate::code::dialect::Dialect;
use crate::code::tree::{Branch, Call, Name, Node, Test};
use crate::code::value::{self, Value};

/// The binary operators, loosest first. Python, Rust and Go compare after the bitwise ones.
const C_LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const OTHER_LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &[],
    &["==", "!=", "<", "<=", ">", ">=", "in"],
    &["|"],
    &["^"],
    &["&"],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];
const ASSIGNING: [&str; 10] = ["|", "&", "^", "+", "-", "*", "/", "%", "<<", ">>"];

pub fn is_type(word: &str) -> bool {
    word.ends_with("_t")
        || is_byte_type(word)
        || [
            "const", "unsigned", "int", "long", "short", "void", "bool", "u16", "u32", "usize",
        ]
        .contains(&word)
}

fn is_byte_type(word: &str) -> bool {
    ["uint8_t", "uint8", "u8", "char", "uchar", "byte"].contains(&word)
}

fn binary(operator: &'static str, left: Node, right: Node) -> Node {
    Node::Binary(operator, left.into(), right.into())
}

impl Parser<'_> {
    pub(super) fn expression(&mut self) -> Node {
        self.nested(|parser| {
            let target = parser.conditional();
            let (first, second) = (parser.peek(0), parser.peek(1));
            let joined = ASSIGNING
                .into_iter()
                .find(|&operator| first.strip_suffix('=') == Some(operator));
            let apart = ASSIGNING
                .into_iter()
                .find(|&operator| first == operator && second == "=");
            let length = match (first, second) {
                ("=", ">") => return target,
                (":", "=") => 2,
                ("=", _) => 1,
                _ if joined.is_some() => 1,
                _ if apart.is_some() => 2,
                _ => return target,
            };
            parser.place += length;
            Node::Assign(target.into(), joined.or(apart), parser.expression().into())
        })
    }

    pub(super) fn test(&mut self, read: impl FnOnce(&mut Self) -> Node) -> Test {
        let from = self.place;
        Test {
            node: read(self),
            quote: self.quote(from),
        }
    }

    fn conditional(&mut self) -> Node {
        let first = self.test(|parser| parser.operation(0));
        let dialect = self.dialect;
        let (test, then, mark) = match dialect {
            Dialect::C if self.eat("?") => (first, self.expression(), ":"),
            Dialect::Python if self.eat("if") => {
                (self.test(|parser| parser.operation(0)), first.node, "else")
            }
            _ if self.peek(0) == "." && self.peek(1) == "." => {
                self.place += 2;
                let last = Node::Literal(Value::number(self.eat("="), self.line()));
                let end = binary("+", self.operation(0), last);
                return self.built_in("range", vec![first.node, end]);
            }
            _ => return first.node,
        };
        self.eat(mark);
        let otherwise = Some(self.nested(Self::conditional));
        Node::If(
            Branch {
                test,
                then,
                otherwise,
                calls: Vec::new(),
            }
            .into(),
        )
    }

    pub(super) fn built_in(&self, name: &str, arguments: Vec<Node>) -> Node {
        let arguments = arguments.into_iter().map(|node| (None, node)).collect();
        let quote = Rc::new(self.quote(self.place.saturating_sub(1)));
        Node::Call(
            Call {
                callee: Node::Name(name.into(), self.line()),
                arguments,
                quote,
            }
            .into(),
        )
    }

    /// Reads operands and the operators of level `least` or tighter.
    fn operation(&mut self, least: usize) -> Node {
        let levels = if self.dialect == Dialect::C {
            C_LEVELS
        } else {
            OTHER_LEVELS
        };
        let depth = self.depth;
        let mut left = match self.dialect == Dialect::Python && self.eat("not") {
            true => Node::Unary("!", self.nested(|parser| parser.operation(3)).into()),
            false => self.unary(),
        };
        loop {
            let (word, length, is_negated) = match (self.peek(0), self.peek(1)) {
                ("is", "not") => ("!=", 2, false),
                ("not", "in") => ("in", 2, true),
                ("==" | "!=", "=") => (self.peek(0), 2, false),
                ("is", _) => ("==", 1, false),
                ("and", _) => ("&&", 1, false),
                ("or", _) => ("||", 1, false),
                (_, "=") => break,
                (word, _) => (word, 1, false),
            };
            let level =
                |level: usize| Some((level, *levels[level].iter().find(|&&own| own == word)?));
            let Some((level, operator)) = (least..levels.len())
                .find_map(level)
                .filter(|_| self.deeper())
            else {
                break;
            };
            self.place += length;
            left = binary(operator, left, self.operation(level + 1));
            if is_negated {
                left = Node::Unary("!", left.into());
            }
        }
        self.depth = depth;
        left
    }

    fn unary(&mut self) -> Node {
        let (first, line) = (self.peek(0), self.line());
        let operator = ["-", "+", "!", "~", "*", "&"]
            .into_iter()
            .find(|&operator| operator == first);
        let is_twice = matches!(first, "+" | "-") && self.peek(1) == first;
        if operator.is_some()
            || ["mut", "await", "new"].contains(&first) && self.is_name(self.place + 1)
        {
            self.place += 1 + usize::from(is_twice);
            self.eat("mut");
            let operand = self.nested(Self::unary);
            return match operator {
                Some(_) if is_twice => Node::Assign(
                    operand.into(),
                    operator,
                    Node::Literal(Value::number(1, line)).into(),
                ),
                Some(operator) => Node::Unary(operator, operand.into()),
                None => operand,
            };
        }
        if first == "sizeof" && self.peek(1) != "(" {
            self.place += 1;
            let operand = self.nested(Self::unary);
            return self.built_in("sizeof", vec![operand]);
        }
        if let Some(is_byte) = self.cast() {
            self.place = self.after(self.place);
            let operand = self.nested(Self::unary);
            return if is_byte {
                Node::Unary("u8", operand.into())
            } else {
                operand
            };
        }
        self.postfix()
    }

    /// If a cast is next, whether it is to a byte.
    fn cast(&self) -> Option<bool> {
        let end = self.after(self.place);
        if self.dialect != Dialect::C
            || self.peek(0) != "("
            || !(3..9).contains(&(end - self.place))
        {
            return None;
        }
        let words = &self.tokens[self.place + 1..end - 1];
        let is_pointer = words
            .last()
            .is_some_and(|last| last.is("*") || last.is("]"));
        let is_path = words
            .iter()
            .all(|word| word.is_name() || is_pointer && word.kind == Kind::Mark);
        let has_operand = self
            .token(end)
            .is_some_and(|next| next.kind != Kind::Mark && next.line == words[0].line);
        let is_cast =
            is_path && (is_pointer || has_operand || words.iter().all(|word| is_type(&word.text)));
        is_cast.then(|| !is_pointer && words.iter().any(|word| is_byte_type(&word.text)))
    }

    fn postfix(&mut self) -> Node {
        let (from, depth) = (self.place, self.depth);
        let mut node = self.primary();
        loop {
            let (first, second, line) = (self.peek(0), self.peek(1), self.line());
            let is_on_line = self.place > 0 && self.tokens[self.place - 1].line == line;
            node = match (first, second) {
                ("(", _)
                    if node.name().is_some() || is_on_line && matches!(node, Node::Index(..)) =>
                {
                    self.calls.extend(node.name().cloned());
                    let arguments = self.within(Self::arguments);
                    Node::Call(
                        Call {
                            callee: node,
                            arguments,
                            quote: self.quote(from).into(),
                        }
                        .into(),
                    )
                }
                ("[", _) if is_on_line => self.within(|parser| parser.index(node)),
                ("." | "->" | "::", _) if self.is_name(self.place + 1) => {
                    self.place += 2;
                    Node::Field(node.into(), second.into(), line)
                }
                ("+", "+") | ("-", "-")
                    if !self.is_name(self.place + 2) || self.tokens[self.place + 2].line > line =>
                {
                    self.place += 2;
                    Node::After(if first == "+" { "+" } else { "-" }, node.into())
                }
                ("as", _) if self.dialect == Dialect::Rust => {
                    self.place = self.after(self.place + 1);
                    if is_byte_type(second) {
                        Node::Unary("u8", node.into())
                    } else {
                        node
                    }
                }
                // Rust's `?`, which a fragment has before its semicolon, and its macros.
                ("?", _) if self.dialect == Dialect::Rust || matches!(second, ";" | "." | "") => {
                    self.place += 1;
                    node
                }
                ("!", "(" | "[") if node.name().is_some() => {
                    self.place += 1;
                    if second == "[" { self.primary() } else { node }
                }
                ("<", _) if node.name().is_some_and(|name| name.ends_with("_cast")) => {
                    self.skip_to(&["("]);
                    self.primary()
                }
                _ => break,
            };
            if !self.deeper() {
                break;
            }
        }
        self.depth = depth;
        node
    }

    /// The inside of `[i]`, or of a slice.
    fn index(&mut self, list: Node) -> Node {
        let line = self.line();
        let is_open = |parser: &Self| parser.is_done() || matches!(parser.peek(0), ":" | ".");
        let first = if is_open(self) {
            Node::Literal(Value::number(0, line))
        } else {
            self.operation(0)
        };
        if self.is_done() {
            return Node::Index(list.into(), first.into());
        }
        let from = self.place;
        while self.eat(":") || self.eat(".") {}
        let mut arguments = vec![list, first];
        arguments.extend((!self.is_done()).then(|| self.operation(0)));
        if self.is_done() {
            self.built_in("slice", arguments)
        } else {
            self.opaque(from)
        }
    }

    fn primary(&mut self) -> Node {
        let (from, line) = (self.place, self.line());
        let Some(token) = self.token(from) else {
            return self.opaque(from);
        };
        match token.text.as_str() {
            "(" => self.within(|parser| {
                let mut items = parser.items();
                match items.len() == 1 && parser.text(parser.end - 1) != "," {
                    true => items.remove(0),
                    false => Node::List(items, line),
                }
            }),
            "[" | "{" => Node::List(self.within(Self::items), line),
            "if" | "match" if self.dialect == Dialect::Rust => self.statement(),
            _ if token.kind == Kind::Mark => self.opaque(from),
            word => {
                self.place += 1;
                match self.literal(token) {
                    Some(value) => Node::Literal(value),
                    None if token.is_name() => Node::Name(word.into(), line),
                    None => self.opaque(from),
                }
            }
        }
    }

    pub(super) fn literal(&self, token: &Token) -> Option<Value> {
        let kind = match (token.text.as_str(), &token.kind) {
            (_, &Kind::Number(number)) => {
                let is_name = token.text.starts_with(char::is_alphabetic);
                let label = is_name.then(|| token.text.as_str().into());
                return Some(Value {
                    label,
                    ..Value::number(number, token.line)
                });
            }
            ("true" | "True" | "TRUE" | "HIGH", _) => value::Kind::Number(1),
            ("false" | "False" | "FALSE" | "LOW" | "NULL" | "nullptr" | "nil", _) => {
                value::Kind::Number(0)
            }
            ("None", _) => value::Kind::None,
            _ => match token.hex_pair().filter(|_| self.is_bare_hex) {
                Some(byte) => value::Kind::Number(byte.into()),
                None if token.is_name() && token.text.len() < 5 => return None,
                None => match token.integer().or(token.decimal()) {
                    Some(number) => value::Kind::Number(number),
                    None if token.is_name() => return None,
                    None => value::Kind::Fraction(token.text.trim_end_matches('f').parse().ok()?),
                },
            },
        };
        Some(Value::new(kind, token.line))
    }

    fn items(&mut self) -> Vec<Node> {
        let arguments = self.arguments().into_iter();
        // A keyword here is an assignment, as in `while ((c = *p++))`.
        let item = |(keyword, node): (Option<Name>, Node)| match keyword {
            Some(name) => Node::Assign(Node::Name(name, self.line()).into(), None, node.into()),
            None => node,
        };
        arguments.map(item).collect()
    }

    /// All of a group, as a list with commas.
    pub(super) fn arguments(&mut self) -> Vec<(Option<Name>, Node)> {
        let mut arguments = Vec::new();
        while !self.is_done() {
            let from = self.place;
            // Go's `[]byte{..}`.
            self.place += if self.peek(0) == "[" && self.peek(1) == "]" && self.peek(3) == "{" {
                3
            } else {
                0
            };
            self.eat(".");
            let keyword =
                (self.is_name(self.place) && self.peek(1) == "=").then(|| self.peek(0).into());
            self.place += 2 * usize::from(keyword.is_some());
            let mut node = self.expression();
            let is_literal =
                |node: &Node| matches!(node, Node::Literal(value) if value.unknown.is_none());
            let is_spaced = is_literal(&node)
                && self
                    .token(self.place)
                    .is_some_and(|next| self.literal(next).is_some());
            if !self.is_done() && !is_spaced && self.peek(0) != "," {
                self.skip_to(&[","]);
                node = self.opaque(from);
            }
            self.eat(",");
            arguments.push((keyword, node));
        }
        arguments
    }
}
