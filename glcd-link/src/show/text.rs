//! Text as pictures.

use embedded_graphics_core::{prelude::*, primitives::Rectangle};
use glcd_core::DrawMode;
use glcd_sim::Glass;
use glcd_text::{ProportionalFont, TextBox};

/// More than fits on any glass.
const KEPT_BYTES: usize = 8192;
const ESCAPE: u8 = 0x1b;

/// Text wrapped from the top left of a picture, and the end of it that did not fit.
pub fn text<'t>(font: &ProportionalFont<&[u8]>, size: Size, text: &'t str) -> (Glass, &'t str) {
    let mut glass = Glass::blank(size.width, size.height);
    let area = Rectangle::new(Point::zero(), size);
    let rest = TextBox::new(font, area).draw(&mut glass, text, DrawMode::Set);
    (glass, rest)
}

/// The end of a stream of UTF-8, in any font. A carriage return starts its line again, a form feed
/// clears it, and escape sequences such as colours are skipped.
#[derive(Clone, Debug, Default)]
pub struct Console {
    tail: Vec<u8>,
    state: State,
    /// The next character replaces the last line.
    has_returned: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum State {
    #[default]
    Text,
    Escape,
    /// After `ESC [`, until a letter.
    Sequence,
}

impl Console {
    /// Adds bytes, which may end in the middle of a character or a sequence.
    pub fn push(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.state = match (self.state, byte) {
                (State::Escape, b'[') | (State::Sequence, ..0x40) => State::Sequence,
                (State::Escape, 0x20..0x30) | (_, ESCAPE) => State::Escape,
                (State::Escape | State::Sequence, _) => State::Text,
                (State::Text, byte) => {
                    self.put(byte);
                    State::Text
                }
            };
        }
        self.tail
            .drain(..self.tail.len().saturating_sub(KEPT_BYTES));
    }

    fn put(&mut self, byte: u8) {
        let has_returned = std::mem::replace(&mut self.has_returned, byte == b'\r');
        if has_returned && !matches!(byte, b'\n' | b'\r') {
            let line = self.tail.iter().rposition(|&byte| byte == b'\n');
            self.tail.truncate(line.map_or(0, |end| end + 1));
        }
        match byte {
            0x0c => self.tail.clear(),
            b'\t' => self.tail.extend(b"  "),
            _ if byte == b'\n' || !byte.is_ascii_control() => self.tail.push(byte),
            _ => {}
        }
    }

    /// As many of the last lines as fit.
    pub fn picture(&self, font: &ProportionalFont<&[u8]>, size: Size) -> Glass {
        let tail = String::from_utf8_lossy(&self.tail);
        let layout = TextBox::new(font, Rectangle::new(Point::zero(), size));
        let lines: Vec<_> = layout.lines(&tail).collect();
        let room = (size.height / font.line_height().max(1)).max(1) as usize;
        text(
            font,
            size,
            &lines[lines.len().saturating_sub(room)..].join("\n"),
        )
        .0
    }
}
