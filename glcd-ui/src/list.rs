//! Draws the rows of a menu or a choice.

use core::{cell::Cell, ops::Range};

use glcd_text::Alignment;

use crate::format::{Digits, Quantity, append, times};
use crate::label::title;
use crate::marks::{Mark, SCROLL_BAR};
use crate::theme::Line;
use crate::{Label, Pane};

/// The title goes if it would leave fewer rows than this.
const FEWEST_ROWS: usize = 3;
/// On glass too narrow for this many digits, a value goes below its label if there is the height.
const NARROW: i32 = 13;
/// The least of a label that is worth showing, in digits' widths.
const LABEL_START: i32 = 4;
const MARGIN: i32 = 2;

/// What a row shows after its label.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Nothing,
    Text(&'a str),
    Number(Quantity<'a>),
    Mark(Mark),
}

pub struct Entry<'a> {
    pub label: &'a str,
    pub value: Value<'a>,
    pub is_locked: bool,
}

/// Gives the entry of each row. A `dyn Fn` would do, but links a second copy of each closure.
pub trait Entries<'a> {
    fn get(&self, row: usize) -> Option<Entry<'a>>;
}

impl<'a, F: Fn(usize) -> Option<Entry<'a>>> Entries<'a> for F {
    fn get(&self, row: usize) -> Option<Entry<'a>> {
        self(row)
    }
}

pub struct List<'a> {
    pub title: &'a str,
    pub count: usize,
    pub selected: usize,
    /// The first row shown. Only drawing knows how many fit, so drawing scrolls it.
    pub first: &'a Cell<usize>,
    pub entries: &'a dyn Entries<'a>,
}

impl List<'_> {
    pub fn draw(&self, pane: &mut Pane<'_>) {
        let line = pane.theme().line();
        let is_stacked = pane.width < NARROW * line.digit && pane.height >= 5 * line.height;
        // A rule parts rows of two lines.
        let rule = i32::from(is_stacked);
        let row = (1 + rule) * line.height + rule;
        let needed = self.count.min(FEWEST_ROWS) as i32 * row;
        let top = title(pane, line, self.title, needed);

        let height = pane.height - top;
        let shown = (times(row, height) as usize).min(self.count);
        if shown == 0 {
            return;
        }
        let first = (self.first.get().min(self.selected))
            .max((self.selected + 1).saturating_sub(shown))
            .min(self.count - shown);
        self.first.set(first);

        let mut width = pane.width;
        if shown < self.count {
            pane.scroll_bar(
                top,
                height,
                first as i32..(first + shown) as i32,
                self.count as i32,
            );
            width -= SCROLL_BAR;
        }
        let pitch = times(shown as i32, height).min(row + 3);
        let mut y = top;
        for index in first..first + shown {
            let Some(entry) = self.entries.get(index) else {
                break;
            };
            let is_selected = index == self.selected;
            let place = Place {
                line,
                columns: MARGIN..width - MARGIN,
                baseline: line.baseline_in(y, pitch - rule),
                is_stacked,
                is_selected,
            };
            place.draw(pane, &entry);
            if is_selected {
                pane.highlight(0, y, width, pitch - rule);
            }
            y += pitch;
            if is_stacked && !is_selected && index + 1 != self.selected && index + 1 < first + shown
            {
                pane.fill(MARGIN, y - 1, width - 2 * MARGIN, 1);
            }
        }
    }
}

/// Where one row goes.
struct Place {
    line: Line,
    columns: Range<i32>,
    /// That of a single line in the middle of the row.
    baseline: i32,
    is_stacked: bool,
    is_selected: bool,
}

impl Place {
    fn draw(mut self, pane: &mut Pane<'_>, entry: &Entry<'_>) {
        let theme = pane.theme();
        let (label, mut label_baseline) = (theme.translate(entry.label), self.baseline);
        let (Range { start, mut end }, gap) = (self.columns.clone(), self.line.digit - 2);
        let is_stacked = self.is_stacked
            && match entry.value {
                Value::Nothing => false,
                Value::Mark(_) => theme.text.width(label) + gap + self.line.capital > end - start,
                _ => true,
            };
        if is_stacked {
            label_baseline -= self.line.height >> 1;
            self.baseline = label_baseline + self.line.height;
        }
        if entry.is_locked {
            self.mark(pane, Mark::Padlock);
        }
        let room = self.columns.end - start;
        let digits;
        let (value, most) = match entry.value {
            Value::Mark(mark) if !entry.is_locked || matches!(mark, Mark::Checkbox(_)) => {
                self.mark(pane, mark);
                ("", 0)
            }
            Value::Nothing | Value::Mark(_) => ("", 0),
            Value::Text(text) => {
                // It is cut only to keep the start of the label.
                let label = theme.text.width(label).min(LABEL_START * self.line.digit);
                (theme.translate(text), (room - gap - label).max(room >> 1))
            }
            Value::Number(number) => {
                digits = self.with_unit(pane, &number);
                (digits.as_str(), room)
            }
        };

        let mut columns = self.columns;
        if !is_stacked {
            end = columns.end;
            if !value.is_empty() {
                columns.start = end - theme.text.width(value).min(most);
                end = columns.start - gap;
            }
        }
        if !value.is_empty() {
            Label::new(value)
                .with_alignment(Alignment::Right)
                .sliding_if(self.is_selected)
                .write(pane, columns, self.baseline);
        }
        Label::new(label)
            .sliding_if(self.is_selected && end - start >= 2 * self.line.digit)
            .write(pane, start..end, label_baseline);
    }

    /// Draws a mark at the right, and takes its columns.
    fn mark(&mut self, pane: &mut Pane<'_>, mark: Mark) {
        let side = self.line.capital;
        pane.mark(mark, self.columns.end - side, self.baseline, side);
        self.columns.end -= side + 2;
    }

    /// The number, and its unit if that leaves room for the start of the label.
    fn with_unit(&self, pane: &Pane<'_>, number: &Quantity<'_>) -> Digits {
        let theme = pane.theme();
        let (mut digits, unit) = (number.digits(theme), theme.translate(number.format.unit));
        let label = if self.is_stacked { 0 } else { LABEL_START + 1 } * self.line.digit;
        let width = theme.text.width(&digits) + theme.text.width(unit);
        if width + label <= self.columns.end - self.columns.start {
            append(&mut digits, unit);
        }
        digits
    }
}
