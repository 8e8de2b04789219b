//! Progress through a long recording, on standard error.

use std::io::{self, IsTerminal, Read, Write};

use crate::input::Input;

/// A reader that tells how far it has come. A short file passes in silence.
pub struct Progress {
    input: Input,
    bytes_read: u64,
    /// A terminal gets one line, rewritten often; a log gets a few lines.
    in_place: bool,
    shown: bool,
}

impl Progress {
    /// `share_terminal` says that other output is going to the terminal meanwhile.
    pub fn new(input: Input, share_terminal: bool) -> Self {
        Self {
            input,
            bytes_read: 0,
            in_place: io::stderr().is_terminal() && !share_terminal,
            shown: false,
        }
    }

    fn show(&mut self) {
        let megabytes = self.bytes_read / 1_000_000;
        let share = self.input.bytes.map_or(String::new(), |all| {
            format!(" ({}%)", self.bytes_read * 100 / all.max(1))
        });
        let end = if self.in_place { '\r' } else { '\n' };
        let _ = write!(io::stderr(), "replayed {megabytes} MB{share}{end}");
        self.shown = true;
    }
}

impl Read for Progress {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.reader.read(buffer)?;
        let step = if self.in_place { 4_000_000 } else { 20_000_000 };
        let steps_before = self.bytes_read / step;
        self.bytes_read += count as u64;
        if self.bytes_read / step > steps_before {
            self.show();
        }
        Ok(count)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.shown && self.in_place {
            let _ = write!(io::stderr(), "{:40}\r", "");
        }
    }
}
