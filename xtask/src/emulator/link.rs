//! This end of the line protocol that `emulators/link.h` describes.

use std::io::{BufRead, BufReader, Lines, Write};
use std::process::{Child, ChildStdin, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, bail};

use super::Ticks;

#[derive(Debug, PartialEq)]
pub enum Message {
    Store {
        time: Ticks,
        address: u32,
        value: u32,
    },
    Load {
        time: Ticks,
        address: u32,
    },
    Cost {
        address: u32,
        cost: Ticks,
    },
    Stack {
        bytes: u64,
        deepest: u64,
    },
    Sleep {
        stack_bytes: u64,
    },
}

/// An emulated core in a child process, which ends with this value.
pub struct Link {
    child: Child,
    input: ChildStdin,
    lines: Lines<BufReader<ChildStdout>>,
}

impl Link {
    pub fn spawn(command: &mut Command) -> Result<Self> {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let pipes = child.stdin.take().zip(child.stdout.take());
        let (input, output) = pipes.context("no pipes to the emulator")?;
        Ok(Self {
            child,
            input,
            lines: BufReader::new(output).lines(),
        })
    }

    pub fn receive(&mut self) -> Result<Message> {
        parse(&self.read_line()?)
    }

    pub fn answer_load(&mut self, value: u32) -> Result<()> {
        self.send(format!("{value:x}\n"))
    }

    fn send(&mut self, line: String) -> Result<()> {
        self.input
            .write_all(line.as_bytes())
            .context("the emulator stopped early")
    }

    fn read_line(&mut self) -> Result<String> {
        match self.lines.next() {
            Some(line) => Ok(line?),
            None => bail!("the emulator stopped early ({})", self.child.wait()?),
        }
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        // Both fail only if it has already gone.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

fn parse(line: &str) -> Result<Message> {
    let mut words = line.split(' ');
    let kind = words.next();
    let numbers: Result<Vec<u64>, _> = words.map(|word| u64::from_str_radix(word, 16)).collect();
    Ok(match (kind, numbers.as_deref()) {
        (Some("w"), Ok(&[time, address, value])) => Message::Store {
            time,
            address: address.try_into()?,
            value: value.try_into()?,
        },
        (Some("r"), Ok(&[time, address])) => Message::Load {
            time,
            address: address.try_into()?,
        },
        (Some("p"), Ok(&[address, cost])) => Message::Cost {
            address: address.try_into()?,
            cost,
        },
        (Some("s"), Ok(&[bytes, deepest])) => Message::Stack { bytes, deepest },
        (Some("h"), Ok(&[stack_bytes])) => Message::Sleep { stack_bytes },
        _ => bail!("the emulator said {line:?}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_hexadecimal() {
        let store = Message::Store {
            time: 16,
            address: 0x4000_0004,
            value: 255,
        };
        assert_eq!(parse("w 10 40000004 ff").unwrap(), store);
    }

    #[test]
    fn stray_output_is_an_error() {
        for line in ["", "w 10 20", "r 1 100000000", "Loaded 12 .text"] {
            assert!(parse(line).is_err(), "{line:?}");
        }
    }
}
