//! The identifiers that stand for signals in the changes.

use std::collections::HashMap;

/// Numbers the codes. The one-byte codes of a logic analyser are their own numbers, to save hashing.
#[derive(Default)]
pub struct Codes {
    long: HashMap<Box<[u8]>, usize>,
    /// A place for every number, true where a code has it.
    declared: Vec<bool>,
}

impl Codes {
    /// The number of `code`, which may have been declared before.
    pub fn declare(&mut self, code: &[u8]) -> usize {
        let next = 256 + self.long.len();
        let number = match *code {
            [byte] => byte.into(),
            _ => *self.long.entry(code.into()).or_insert(next),
        };
        self.declared.resize(self.count().max(number + 1), false);
        self.declared[number] = true;
        number
    }

    /// None if `code` was not declared.
    pub fn number(&self, code: &[u8]) -> Option<usize> {
        match *code {
            [byte] => Some(byte.into()).filter(|&number| self.declared.get(number) == Some(&true)),
            _ => self.long.get(code).copied(),
        }
    }

    /// Every number is below this.
    pub fn count(&self) -> usize {
        self.declared.len()
    }
}
