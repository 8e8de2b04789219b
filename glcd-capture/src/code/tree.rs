//! Code as a tree, the same for every language.

use std::collections::HashMap;
use std::rc::Rc;

use super::value::Value;

pub type Name = Rc<str>;

pub enum Node {
    Literal(Value),
    Name(Name, u32),
    /// `a.b`, `a->b` or `a::b`.
    Field(Box<Node>, Name, u32),
    Index(Box<Node>, Box<Node>),
    List(Vec<Node>, u32),
    Unary(&'static str, Box<Node>),
    Binary(&'static str, Box<Node>, Box<Node>),
    /// With the operator of one such as `|=`.
    Assign(Box<Node>, Option<&'static str>, Box<Node>),
    /// `a++` or `a--`, whose value is the old one.
    After(&'static str, Box<Node>),
    Declare(Name, Box<Node>),
    Call(Box<Call>),
    Block(Vec<Node>),
    If(Box<Branch>),
    Switch(Box<Switch>),
    Loop(Box<Loop>),
    /// `for a in b { c }`.
    Each(Box<[Node; 3]>),
    Return(Option<Box<Node>>),
    Break,
    Continue,
}

impl Node {
    pub const NOTHING: Self = Self::Block(Vec::new());

    /// The last word of a name or a path.
    pub fn name(&self) -> Option<&Name> {
        match self {
            Self::Name(name, _) | Self::Field(_, name, _) => Some(name),
            _ => None,
        }
    }
}

/// Some words of the text, to quote.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Quote {
    pub line: u32,
    pub words: String,
}

pub struct Call {
    pub callee: Node,
    /// Each with its keyword, if it has one.
    pub arguments: Vec<(Option<Name>, Node)>,
    pub quote: Rc<Quote>,
}

pub struct Test {
    pub node: Node,
    pub quote: Quote,
}

pub struct Branch {
    pub test: Test,
    pub then: Node,
    pub otherwise: Option<Node>,
    /// The functions that `then` calls.
    pub calls: Vec<Name>,
}

pub struct Switch {
    pub subject: Test,
    /// Each body with the values that lead to it. One that has none is the default.
    pub arms: Vec<(Vec<Test>, Node)>,
    pub falls_through: bool,
}

pub struct Loop {
    pub test: Option<Test>,
    pub body: Node,
    pub step: Node,
    pub tests_last: bool,
}

pub struct Function {
    pub class: Option<Name>,
    pub name: Name,
    pub line: u32,
    /// Each with its default.
    pub parameters: Vec<(Name, Option<Rc<Node>>)>,
    /// What a method calls its own object, if not `self` or `this`.
    pub receiver: Option<Name>,
    pub body: Node,
    /// The functions that it calls.
    pub calls: Vec<Name>,
}

impl Function {
    /// Such as `Oled.init`.
    pub fn path(&self) -> String {
        self.class.as_ref().map_or(self.name.to_string(), |class| {
            format!("{class}.{}", self.name)
        })
    }

    pub fn is_constructor(&self) -> bool {
        self.class.as_ref().is_some_and(|class| {
            *class == self.name || ["__init__", "constructor"].contains(&&*self.name)
        })
    }
}

#[derive(Default)]
pub struct Class {
    pub bases: Vec<Name>,
    /// Its constants and the initial values of its members.
    pub members: Vec<Node>,
}

/// All of a text.
#[derive(Default)]
pub struct Tree {
    pub functions: Vec<Function>,
    /// The places of the functions of each name.
    pub named: HashMap<Name, Vec<usize>>,
    pub classes: Vec<(Name, Class)>,
    /// The statements outside any function.
    pub script: Vec<Node>,
}

impl Tree {
    pub fn class(&self, name: &str) -> Option<&Class> {
        self.classes
            .iter()
            .find(|class| &*class.0 == name)
            .map(|class| &class.1)
    }

    /// A class and those that it derives from, nearest first.
    pub fn lineage(&self, class: Option<&Name>) -> Vec<Name> {
        let (mut line, mut place): (Vec<_>, _) = (class.into_iter().cloned().collect(), 0);
        while let Some(next) = line.get(place).filter(|_| line.len() < 16) {
            let bases = self.class(next).map_or(&[][..], |class| &class.bases);
            line.extend(bases.iter().cloned());
            place += 1;
        }
        line
    }
}
