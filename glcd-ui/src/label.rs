//! One line of text, which never shows part of a letter.

use core::ops::Range;

use embedded_graphics::prelude::*;
use glcd_text::Alignment;

use crate::letters::Letters;
use crate::pane::{sides, size};
use crate::theme::Line;
use crate::{Millis, Pane, Theme, Widget};

/// It moves a whole character at a time, as liquid crystal smears anything faster.
const SLIDE_STEP: Millis = Millis(200);

/// A line of text. If it is too long, it ends with an ellipsis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label<'a> {
    text: &'a str,
    alignment: Alignment,
    slides: bool,
}

impl<'a> Label<'a> {
    /// A label that starts at the left.
    pub const fn new(text: &'a str) -> Self {
        Self {
            text,
            alignment: Alignment::Left,
            slides: false,
        }
    }

    /// Sets it to the left, in the centre or to the right.
    #[must_use]
    pub const fn with_alignment(mut self, alignment: Alignment) -> Self {
        self.alignment = alignment;
        self
    }

    /// Makes it slide to its end, over and over, if it is too long.
    #[must_use]
    pub const fn sliding(self) -> Self {
        self.sliding_if(true)
    }

    pub(crate) const fn sliding_if(mut self, slides: bool) -> Self {
        self.slides = slides;
        self
    }

    pub(crate) const fn centred(text: &'a str) -> Self {
        Self::new(text).with_alignment(Alignment::Center)
    }

    /// Draws text that is already translated, within `columns`.
    pub(crate) fn write(self, pane: &mut Pane<'_>, columns: Range<i32>, baseline: i32) {
        let (font, room) = (pane.theme().text, columns.end - columns.start);
        let mut excess = font.width(self.text) - room;
        if excess <= 0 {
            let x = columns.start + indent(self.alignment, -excess);
            return font.write(pane, self.text, Point::new(x, baseline));
        }
        let mut rest = Letters(self.text);
        if self.slides {
            let (mut steps, mut hidden) = (0, 0);
            for letter in rest.clone() {
                if hidden >= excess {
                    break;
                }
                (steps, hidden) = (steps + 1, hidden + font.width(letter));
            }
            for _ in 0..pane.slide(steps, SLIDE_STEP) {
                excess -= font.width(rest.next().unwrap_or_default());
            }
        }
        if excess <= 0 {
            return font.write(pane, rest.0, Point::new(columns.start, baseline));
        }
        write_cut(pane, rest.0, columns, baseline);
    }
}

/// The columns before something that leaves `slack` of them unused.
pub fn indent(alignment: Alignment, slack: i32) -> i32 {
    match alignment {
        Alignment::Left => 0,
        Alignment::Center => slack >> 1,
        Alignment::Right => slack,
    }
}

/// Draws the start of some text and an ellipsis. A font's own three stops would take three letters' room.
pub fn write_cut(pane: &mut Pane<'_>, text: &str, columns: Range<i32>, baseline: i32) {
    let font = pane.theme().text;
    let dot = font.dot();
    let last = columns.end - 6 * dot;
    let (mut pen, mut end, mut x) = (columns.start, 0, columns.start);
    let mut length = 0;
    for letter in Letters(text) {
        (pen, length) = (pen + font.width(letter), length + letter.len());
        if pen > last {
            break;
        }
        if !matches!(letter.as_bytes(), b" ") {
            (end, x) = (length, pen);
        }
    }
    if x <= last {
        let start = text.get(..end).unwrap_or_default();
        font.write(pane, start, Point::new(columns.start, baseline));
        for place in 0..3 {
            pane.fill(x + (2 * place + 1) * dot, baseline + 1 - dot, dot, dot);
        }
    }
}

/// Draws a title and a rule across the top, if that leaves `needed` rows. Gives the first free row.
pub fn title(pane: &mut Pane<'_>, line: Line, text: &str, needed: i32) -> i32 {
    let (text, height) = (pane.theme().translate(text), line.height + 2);
    if text.is_empty() || pane.height - height < needed {
        return 0;
    }
    Label::centred(text).write(pane, 0..pane.width, line.baseline);
    pane.fill(0, line.height, pane.width, 1);
    height
}

impl Widget for Label<'_> {
    fn draw(&self, pane: &mut Pane<'_>) {
        let (line, text) = (pane.theme().line(), pane.theme().translate(self.text));
        if pane.height >= line.height {
            let baseline = line.baseline_in(0, pane.height);
            Label { text, ..*self }.write(pane, 0..pane.width, baseline);
        }
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        let (line, width) = (theme.line(), theme.text.width(theme.translate(self.text)));
        size(width.min(sides(room).0.max(4 * line.digit)), line.height)
    }
}
