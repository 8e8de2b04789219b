//! Statements.

use super::Parser;
use crate::code::dialect::Dialect;
use crate::code::tree::{Branch, Loop, Node, Switch, Test};
use crate::code::value::Value;

impl Parser<'_> {
    pub(super) fn statements(&mut self) -> Vec<Node> {
        let mut nodes = Vec::new();
        while !self.is_done() {
            nodes.push(self.statement());
        }
        nodes.retain(|node| !matches!(node, Node::Block(nodes) if nodes.is_empty()));
        nodes
    }

    /// It always moves on.
    pub(super) fn statement(&mut self) -> Node {
        let from = self.place;
        let node = self.nested(Self::any_statement);
        self.place = self.place.max(self.after(from).min(from + 1));
        self.eat(";");
        node
    }

    fn any_statement(&mut self) -> Node {
        let (word, line) = (self.peek(0), self.line());
        if let Some(node) = self.definition() {
            return node;
        }
        let is_assigned = matches!(self.peek(1), "=" | "." | "->" | "[");
        match word {
            ";" | "," => Node::NOTHING,
            "{" if !self.is_table() => Node::Block(self.within(Self::statements)),
            "if" | "elif" => self.branch(),
            "switch" => self.switch(),
            "match" if !is_assigned && self.dialect != Dialect::C => self.switch(),
            "for" => self.for_loop(),
            "while" => {
                self.place += 1;
                let test = Some(self.condition());
                Node::Loop(
                    Loop {
                        test,
                        body: self.statement(),
                        step: Node::NOTHING,
                        tests_last: false,
                    }
                    .into(),
                )
            }
            "do" | "loop" if self.peek(1) == "{" => {
                self.place += 1;
                let body = self.statement();
                let test = (word == "do" && self.eat("while")).then(|| self.condition());
                Node::Loop(
                    Loop {
                        test,
                        body,
                        step: Node::NOTHING,
                        tests_last: true,
                    }
                    .into(),
                )
            }
            "return" if matches!(self.peek(1), ";" | "") => {
                self.place += 1;
                Node::Return(None)
            }
            "return" => {
                self.place += 1;
                Node::Return(Some(self.tuple().into()))
            }
            "raise" | "throw" | "goto" => {
                self.skip_to(&[";"]);
                Node::Return(Some(Node::Literal(Value::unknown(word, line)).into()))
            }
            "break" | "continue" => {
                self.place += 1;
                if word == "break" {
                    Node::Break
                } else {
                    Node::Continue
                }
            }
            "try" | "finally" | "with" | "unsafe" | "else" if !is_assigned => {
                self.skip_to(&["{", ";"]);
                self.statement()
            }
            "except" | "catch" => {
                self.skip_to(&["{", ";"]);
                self.place = self.after(self.place);
                Node::NOTHING
            }
            "import" | "from" | "use" | "using" | "package" | "global" | "assert"
                if !is_assigned && self.peek(1) != "(" =>
            {
                while self.line() == line && !self.is_done() {
                    self.place = self.after(self.place);
                }
                Node::NOTHING
            }
            // A label, or who may use the members of a class.
            _ if self.dialect == Dialect::C && self.is_name(self.place) && self.peek(1) == ":" => {
                self.place += 2;
                Node::NOTHING
            }
            _ => self.simple(),
        }
    }

    /// Whether the brace that is next opens a list of values.
    fn is_table(&self) -> bool {
        let first = (self.place..self.place + 4).find(|&place| self.text(place) != "{");
        let is_value = |place| {
            self.token(place)
                .is_some_and(|token| self.literal(token).is_some())
        };
        !self.is_in_function
            && first.is_some_and(|first| is_value(first) && self.text(first + 1) != "=")
    }

    pub(super) fn simple(&mut self) -> Node {
        if let Some(node) = self.declaration() {
            return node;
        }
        let first = self.tuple();
        match self.dialect != Dialect::C && self.eat("=") {
            true => Node::Assign(first.into(), None, self.tuple().into()),
            false => first,
        }
    }

    /// One expression, or in Python several with commas.
    fn tuple(&mut self) -> Node {
        let (line, first) = (self.line(), self.expression());
        if self.dialect != Dialect::Python || self.peek(0) != "," {
            return first;
        }
        let mut items = vec![first];
        while self.eat(",") && self.peek(0) != ";" {
            items.push(self.expression());
        }
        // `a, b = c, d` has been read as three items, of which one assigns.
        let Some(middle) = items
            .iter()
            .position(|item| matches!(item, Node::Assign(_, None, _)))
        else {
            return Node::List(items, line);
        };
        let mut values = items.split_off(middle);
        if let Node::Assign(target, _, value) = values.remove(0) {
            items.push(*target);
            values.insert(0, *value);
        }
        let side = |mut nodes: Vec<Node>| {
            if nodes.len() == 1 {
                nodes.remove(0)
            } else {
                Node::List(nodes, line)
            }
        };
        Node::Assign(side(items).into(), None, side(values).into())
    }

    fn condition(&mut self) -> Test {
        if self.dialect == Dialect::C && self.peek(0) == "(" {
            return self.within(|parser| parser.whole_test(&[]));
        }
        self.whole_test(&["{"])
    }

    /// A condition that goes on up to one of `ends`, or to the end of the group.
    fn whole_test(&mut self, ends: &[&str]) -> Test {
        let from = self.place;
        self.test(|parser| {
            let mut node = parser.simple();
            // Go puts a statement before it.
            if parser.dialect == Dialect::Rust && parser.eat(";") {
                node = Node::Block(vec![node, parser.expression()]);
            }
            if parser.is_done() || ends.contains(&parser.peek(0)) {
                return node;
            }
            parser.skip_to(ends);
            Node::Block(vec![node, parser.opaque(from)])
        })
    }

    fn branch(&mut self) -> Node {
        self.place += 1;
        self.eat("constexpr");
        let test = self.condition();
        let first_call = self.calls.len();
        let then = self.statement();
        let calls = self.calls[first_call..].iter().take(16).cloned().collect();
        let otherwise = (self.peek(0) == "elif" || self.eat("else")).then(|| self.statement());
        Node::If(
            Branch {
                test,
                then,
                otherwise,
                calls,
            }
            .into(),
        )
    }

    fn switch(&mut self) -> Node {
        let has_arrows = self.peek(0) == "match" && self.dialect == Dialect::Rust;
        self.place += 1;
        let subject = self.condition();
        let arms = self.within(|parser| {
            let mut arms = Vec::new();
            while !parser.is_done() {
                let is_default = parser.eat("default");
                if !(is_default || has_arrows || parser.eat("case")) {
                    parser.statement();
                    continue;
                }
                let ends = [":", "{", "=", "|", ","];
                let mut values = Vec::new();
                while !is_default && !parser.eat("_") {
                    values.push(parser.pattern(&ends));
                    if !(parser.eat("|") || parser.eat(",")) {
                        break;
                    }
                }
                for mark in [":", "=", ">"] {
                    parser.eat(mark);
                }
                let mut body = Vec::new();
                while !parser.is_done()
                    && !matches!(parser.peek(0), "case" | "default")
                    && (!has_arrows || body.is_empty())
                {
                    body.push(parser.statement());
                }
                parser.eat(",");
                arms.push((values, Node::Block(body)));
            }
            arms
        });
        Node::Switch(
            Switch {
                subject,
                arms,
                falls_through: self.dialect == Dialect::C,
            }
            .into(),
        )
    }

    fn pattern(&mut self, ends: &[&str]) -> Test {
        let (from, outer) = (self.place, self.end);
        self.skip_to(if self.dialect == Dialect::C {
            &ends[..1]
        } else {
            ends
        });
        let end = self.place.max(self.after(from));
        (self.place, self.end) = (from, end);
        let test = self.whole_test(&[]);
        (self.place, self.end) = (end, outer);
        test
    }

    fn for_loop(&mut self) -> Node {
        self.place += 1;
        let is_bracketed = self.dialect == Dialect::C && self.peek(0) == "(";
        let finish = match is_bracketed {
            true => self.within(Self::for_heading),
            false => self.for_heading(),
        };
        finish(self.statement())
    }

    /// Gives what makes the loop from its body.
    fn for_heading(&mut self) -> Box<dyn FnOnce(Node) -> Node> {
        let (from, line) = (self.place, self.line());
        self.skip_to(&["in", "of", "range", ":", ";", "{"]);
        if !matches!(self.peek(0), ";" | "{" | "")
            && (self.peek(1) != "=" || self.peek(2) == "range")
        {
            let words = self.tokens[from..self.place]
                .iter()
                .filter(|token| token.is_name());
            let mut names: Vec<_> = words
                .map(|name| Node::Name(name.text.as_str().into(), line))
                .collect();
            let target = match names.len() > 1 && self.dialect == Dialect::Python {
                true => Node::List(names, line),
                false => names.pop().unwrap_or(Node::NOTHING),
            };
            self.place += if self.peek(1) == "=" { 3 } else { 1 };
            let list = self.tuple();
            return Box::new(|body| Node::Each([target, list, body].into()));
        }
        self.place = from;
        let clause = |parser: &mut Self| {
            let mut nodes = Vec::new();
            while !matches!(parser.peek(0), ";" | "{" | "") && (nodes.is_empty() || parser.eat(","))
            {
                nodes.push(parser.simple());
            }
            parser.eat(";");
            Node::Block(nodes)
        };
        let first = clause(self);
        let test = (!matches!(self.peek(0), ";" | "{" | "")).then(|| self.test(Self::expression));
        self.eat(";");
        let step = clause(self);
        Box::new(|body| {
            Node::Block(vec![
                first,
                Node::Loop(
                    Loop {
                        test,
                        body,
                        step,
                        tests_last: false,
                    }
                    .into(),
                ),
            ])
        })
    }
}
