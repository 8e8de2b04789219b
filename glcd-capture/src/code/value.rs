//! Values, each of which is known or is not.

use std::cell::RefCell;
use std::rc::Rc;

/// A name that the text gives no value, and where it is used.
#[derive(Debug, PartialEq)]
pub struct Unknown {
    pub name: String,
    pub line: u32,
    /// It is the width or the height of the glass, for which a usual one stands in.
    pub is_side: bool,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// If the value is unknown, the number is only one that it might be.
    Number(i64),
    /// Only a delay has use for one.
    Fraction(f64),
    /// An array, or a pointer to the item at this place in one.
    List(Rc<RefCell<Vec<Value>>>, usize),
    /// An instance of this class.
    Object(Rc<str>),
    /// Python's `None`, which is unlike 0.
    None,
}

#[derive(Clone, Debug)]
pub struct Value {
    pub kind: Kind,
    /// Where it is written.
    pub line: u32,
    /// What it rests on, if it is not known.
    pub unknown: Option<Rc<Unknown>>,
    /// It is that unknown name and no more, so not one of its bits is known.
    pub is_bare: bool,
    /// The constant that it was written as, such as `OLED_CMD`.
    pub label: Option<Rc<str>>,
    /// The line of the table that it was looked up in.
    pub table: Option<u32>,
}

impl Value {
    pub fn new(kind: Kind, line: u32) -> Self {
        Self {
            kind,
            line,
            unknown: None,
            is_bare: false,
            label: None,
            table: None,
        }
    }

    pub fn number(number: impl Into<i64>, line: u32) -> Self {
        Self::new(Kind::Number(number.into()), line)
    }

    pub fn list(items: Vec<Self>, line: u32) -> Self {
        Self::new(Kind::List(Rc::new(items.into()), 0), line)
    }

    pub fn unknown(name: &str, line: u32) -> Self {
        let unknown = Some(Rc::new(Unknown {
            name: name.into(),
            line,
            is_side: super::names::side(name).is_some(),
        }));
        Self {
            unknown,
            is_bare: true,
            label: Some(name.into()),
            ..Self::number(0, line)
        }
    }

    /// The number that it is, or might be. An array or an object is not null.
    pub fn guess(&self) -> i64 {
        match self.kind {
            Kind::Number(number) => number,
            Kind::Fraction(fraction) => fraction as i64,
            Kind::List(..) | Kind::Object(_) => 1,
            Kind::None => 0,
        }
    }

    pub fn known(&self) -> Option<i64> {
        (self.unknown.is_none() && matches!(self.kind, Kind::Number(_))).then(|| self.guess())
    }

    pub fn fraction(&self) -> f64 {
        match self.kind {
            Kind::Fraction(fraction) => fraction,
            _ => self.guess() as f64,
        }
    }

    /// How many items an array has from here on.
    pub fn length(&self) -> Option<usize> {
        let Kind::List(items, from) = &self.kind else {
            return None;
        };
        Some(items.borrow().len().saturating_sub(*from))
    }

    pub fn items(&self) -> Option<Vec<Self>> {
        let Kind::List(items, from) = &self.kind else {
            return None;
        };
        let items = items.borrow();
        Some(
            items
                .iter()
                .skip(*from)
                .map(|item| item.clone().resting_on(self))
                .collect(),
        )
    }

    /// The numbers in it, however they are nested, up to `most`.
    pub fn flat(&self, most: usize) -> Vec<Self> {
        let (mut flat, mut open) = (Vec::new(), vec![self.clone()]);
        // An array may hold itself.
        for _ in 0..4 * most {
            match open.pop().map(|value| (value.items(), value)) {
                Some((Some(items), _)) => open.extend(items.into_iter().take(most).rev()),
                Some((None, value)) if flat.len() < most => flat.push(value),
                _ => break,
            }
        }
        flat
    }

    /// The same, but unknown if `other` is.
    pub fn resting_on(mut self, other: &Self) -> Self {
        self.unknown = self.unknown.or_else(|| other.unknown.clone());
        self
    }

    /// A number that was worked out from this one.
    pub fn derive(&self, number: impl Into<i64>) -> Self {
        Self {
            kind: Kind::Number(number.into()),
            is_bare: false,
            label: None,
            ..self.clone()
        }
    }

    pub fn binary(&self, operator: &str, other: &Self) -> Self {
        let (a, b) = (self.guess(), other.guess());
        let is_none = |value: &Self| matches!(value.kind, Kind::None);
        let kind = match (operator, &self.kind, &other.kind) {
            ("+", Kind::List(..), Kind::List(..)) => {
                let items = [self, other].map(|list| list.items().unwrap_or_default());
                return Self::list(items.concat(), self.line);
            }
            ("+" | "-", Kind::List(items, from), _) => {
                let by = if operator == "+" { b } else { b.wrapping_neg() };
                Kind::List(items.clone(), from.saturating_add_signed(by as isize))
            }
            ("in", _, Kind::List(..)) => {
                let items = other.items().unwrap_or_default();
                let found = self.derive(items.iter().any(|item| item.guess() == a));
                return items.iter().fold(found, Self::resting_on);
            }
            ("==" | "!=", ..) if is_none(self) != is_none(other) => {
                Kind::Number((operator == "!=").into())
            }
            ("*", Kind::Fraction(_), _) | ("*", _, Kind::Fraction(_)) => {
                Kind::Fraction(self.fraction() * other.fraction())
            }
            (_, Kind::List(one, a), Kind::List(another, b)) if Rc::ptr_eq(one, another) => {
                Kind::Number(arithmetic(operator, *a as i64, *b as i64).unwrap_or(0))
            }
            ("==" | "!=", ..) | (_, Kind::Number(_) | Kind::Fraction(_), _) => {
                match arithmetic(operator, a, b) {
                    Some(number) => Kind::Number(number),
                    None => return Self::unknown(operator, self.line).resting_first_on(other),
                }
            }
            _ => return Self::unknown(operator, self.line).resting_first_on(self),
        };
        let table = self.table.or(other.table);
        Self {
            kind,
            table,
            ..self.derive(0)
        }
        .resting_on(other)
    }

    fn resting_first_on(self, other: &Self) -> Self {
        Self {
            unknown: other.unknown.clone().or(self.unknown),
            ..self
        }
    }
}

fn arithmetic(operator: &str, a: i64, b: i64) -> Option<i64> {
    Some(match operator {
        "+" => a.wrapping_add(b),
        "-" => a.wrapping_sub(b),
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b)?,
        "%" => a.checked_rem(b)?,
        "<<" => a.checked_shl(b.try_into().ok()?)?,
        ">>" => a.checked_shr(b.try_into().ok()?)?,
        "&" => a & b,
        "|" => a | b,
        "^" => a ^ b,
        "==" => (a == b).into(),
        "!=" => (a != b).into(),
        "<" => (a < b).into(),
        "<=" => (a <= b).into(),
        ">" => (a > b).into(),
        ">=" => (a >= b).into(),
        _ => return None,
    })
}
