//! Tokens to a tree, in one pass. What is not understood becomes an unknown value, never a guess.

mod definition;
mod expression;
mod statement;

use std::rc::Rc;

use anyhow::{Result, bail};
use glcd_c::{Token, quote};

use super::dialect::Dialect;
use super::tree::{Name, Node, Quote, Tree};
use super::value::Value;

/// It bounds the stack, here and where the tree is run.
const MAX_DEPTH: usize = 100;

struct Parser<'a> {
    tokens: &'a [Token],
    /// For each opening bracket, the place of its partner or the end.
    partners: Vec<usize>,
    place: usize,
    /// The end of the group that is being read.
    end: usize,
    dialect: Dialect,
    /// Digits with nothing to mark their base are hex.
    is_bare_hex: bool,
    depth: usize,
    too_deep_at: Option<u32>,
    tree: Tree,
    class: Option<Name>,
    is_in_function: bool,
    /// Every function that has been called so far.
    calls: Vec<Name>,
    /// The declarations that give defaults: the function, and one for each parameter.
    defaults: Vec<(Name, Vec<Option<Rc<Node>>>)>,
}

pub fn tree(tokens: &[Token], dialect: Dialect, is_bare_hex: bool) -> Result<Tree> {
    let mut parser = Parser::new(tokens, dialect, is_bare_hex);
    let script = parser.statements();
    if let Some(line) = parser.too_deep_at {
        bail!("line {line}: the code is nested too deeply");
    }
    let mut tree = Tree {
        script,
        ..parser.tree
    };
    for (place, function) in tree.functions.iter().enumerate() {
        tree.named
            .entry(function.name.clone())
            .or_default()
            .push(place);
    }
    for (name, defaults) in parser.defaults {
        for &place in tree.named.get(&name).into_iter().flatten().take(8) {
            let parameters = &mut tree.functions[place].parameters;
            if parameters.len() == defaults.len() {
                parameters
                    .iter_mut()
                    .zip(&defaults)
                    .for_each(|(own, given)| own.1 = own.1.take().or(given.clone()));
            }
        }
    }
    Ok(tree)
}

/// `None` unless all of `tokens` is one expression.
pub fn expression(tokens: &[Token], is_bare_hex: bool) -> Option<Node> {
    let mut parser = Parser::new(tokens, Dialect::C, is_bare_hex);
    let node = parser.expression();
    (!tokens.is_empty() && parser.place == tokens.len() && parser.too_deep_at.is_none())
        .then_some(node)
}

impl<'a> Parser<'a> {
    fn new(tokens: &'a [Token], dialect: Dialect, is_bare_hex: bool) -> Self {
        let (mut partners, mut open) = (vec![tokens.len(); tokens.len()], Vec::new());
        for (place, token) in tokens.iter().enumerate() {
            if token.opens() {
                open.push(place);
            } else if let Some(opening) = token.closes().then(|| open.pop()).flatten() {
                partners[opening] = place;
            }
        }
        Self {
            tokens,
            partners,
            place: 0,
            end: tokens.len(),
            dialect,
            is_bare_hex,
            depth: 0,
            too_deep_at: None,
            tree: Tree::default(),
            class: None,
            is_in_function: false,
            calls: Vec::new(),
            defaults: Vec::new(),
        }
    }

    fn token(&self, place: usize) -> Option<&'a Token> {
        self.tokens[..self.end].get(place)
    }

    /// The text at a place, which is empty past the end.
    fn text(&self, place: usize) -> &'a str {
        self.token(place).map_or("", |token| &token.text)
    }

    fn peek(&self, ahead: usize) -> &'a str {
        self.text(self.place + ahead)
    }

    fn is_name(&self, place: usize) -> bool {
        self.token(place).is_some_and(Token::is_name)
    }

    fn is_done(&self) -> bool {
        self.place >= self.end
    }

    fn line(&self) -> u32 {
        self.tokens
            .get(self.place)
            .or(self.tokens.last())
            .map_or(1, |token| token.line)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.peek(0) == text;
        self.place += usize::from(is_there);
        is_there
    }

    /// The place after the token or the group at `place`.
    fn after(&self, place: usize) -> usize {
        let is_group = self.token(place).is_some_and(Token::opens);
        (if is_group {
            self.partners[place]
        } else {
            place
        } + 1)
            .min(self.end)
    }

    /// Goes on to the first of `marks` outside brackets.
    fn skip_to(&mut self, marks: &[&str]) {
        while !self.is_done() && !marks.contains(&self.peek(0)) {
            self.place = self.after(self.place);
        }
    }

    /// Reads the inside of the group that opens here, and goes on after it.
    fn within<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let (outer, next) = (self.end, self.after(self.place));
        self.end = self
            .partners
            .get(self.place)
            .map_or(outer, |&end| end.min(outer));
        self.place = (self.place + 1).min(self.end);
        let result = read(self);
        (self.end, self.place) = (outer, next);
        result
    }

    /// Goes one level down the tree, or gives up on the rest of the group.
    fn deeper(&mut self) -> bool {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            self.too_deep_at = self.too_deep_at.or(Some(self.line()));
            self.place = self.end;
        }
        self.depth <= MAX_DEPTH
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Node) -> Node {
        let depth = self.depth;
        let node = if self.deeper() {
            read(self)
        } else {
            Node::NOTHING
        };
        self.depth = depth;
        node
    }

    fn quote(&self, from: usize) -> Quote {
        let (line, words) = quote(&self.tokens[from.min(self.place)..self.place]);
        Quote { line, words }
    }

    /// A value for the tokens from `from` up to here, which were not understood.
    fn opaque(&self, from: usize) -> Node {
        let words = self.quote(from).words;
        let line = self
            .tokens
            .get(from)
            .map_or(self.line(), |token| token.line);
        Node::Literal(Value::unknown(
            if words.is_empty() { "a string" } else { &words },
            line,
        ))
    }
}
