//! Splitting a stream into words, with line numbers and a bound on memory.

use std::fmt::Display;
use std::io::{BufRead, BufReader, Read};

use anyhow::{Context, Error, Result, anyhow};

use crate::recording::{CutShort, MAX_LINE_MIB, quote};

/// The words of a text, one at a time.
pub struct Words<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    word: Vec<u8>,
    line: u64,
    column: usize,
    previous: u8,
    /// The line of the current word.
    word_line: u64,
    at_end: bool,
}

impl<'a> Words<'a> {
    pub fn new(reader: Box<dyn Read + 'a>) -> Self {
        let reader = BufReader::with_capacity(64 << 10, reader);
        Self {
            reader,
            word: Vec::new(),
            line: 1,
            column: 0,
            previous: 0,
            word_line: 1,
            at_end: false,
        }
    }

    /// Moves to the next word; false at the end of the text.
    pub fn advance(&mut self) -> Result<bool> {
        self.word.clear();
        loop {
            let buffer = self
                .reader
                .fill_buf()
                .with_context(|| format!("cannot read past line {}", self.line))?;
            self.at_end = buffer.is_empty();
            let mut used = 0;
            for &byte in buffer {
                if !byte.is_ascii_whitespace() {
                    self.word.push(byte);
                    self.word_line = self.line;
                } else if !self.word.is_empty() {
                    break;
                }
                used += 1;
                self.column += 1;
                if matches!(byte, b'\n' | b'\r') {
                    self.line += u64::from((self.previous, byte) != (b'\r', b'\n'));
                    self.column = 0;
                } else if self.column > MAX_LINE_MIB << 20 {
                    return Err(anyhow!(
                        "line {} is longer than the limit of {MAX_LINE_MIB} MiB",
                        self.line
                    ));
                }
                self.previous = byte;
            }
            let whole = self.at_end || used < buffer.len();
            self.reader.consume(used);
            if whole {
                return Ok(!self.word.is_empty());
            }
        }
    }

    /// The current word; never empty after `advance` gave true.
    pub fn word(&self) -> &[u8] {
        &self.word
    }

    /// The current word as text. Names in a legacy code page keep their ASCII letters.
    pub fn text(&self) -> String {
        String::from_utf8_lossy(&self.word).into()
    }

    /// The line of the current word, from 1.
    pub fn word_line(&self) -> u64 {
        self.word_line
    }

    /// Moves to the next word, which must be there to complete `what`.
    pub fn expect(&mut self, what: &str) -> Result<()> {
        if self.advance()? {
            Ok(())
        } else {
            Err(self.cut_short(what))
        }
    }

    /// Moves to the next word of the section `keyword`; false at its `$end`.
    pub fn advance_within(&mut self, keyword: &str) -> Result<bool> {
        self.expect(keyword)?;
        Ok(self.word != b"$end")
    }

    /// Passes over the rest of the section `keyword`.
    pub fn skip_section(&mut self, keyword: &str) -> Result<()> {
        while self.advance_within(keyword)? {}
        Ok(())
    }

    /// The error for a text that ends inside `what`.
    pub fn cut_short(&self, what: &str) -> Error {
        let line = self.word_line;
        CutShort(format!(
            "line {line}: the file is cut short: it ends inside {what}"
        ))
        .into()
    }

    /// An error at the current word.
    pub fn error(&self, cause: impl Display) -> Error {
        let cause = format!("line {}: {cause}", self.word_line);
        if self.at_end {
            CutShort(cause + "; the file ends here, so it is probably cut short").into()
        } else {
            anyhow!(cause)
        }
    }

    /// The start of the current word, quoted and safe for a terminal.
    pub fn quoted(&self) -> String {
        quote(&self.text())
    }
}
