//! A number in a range.

use core::ops::RangeInclusive;

use super::editor::{Draft, Edit};
use super::{Binding, Editor, Field, Pressed};
use crate::format::{Quantity, Span};
use crate::instrument::{Figure, draw_bar};
use crate::label::title;
use crate::list::Value;
use crate::marks::Mark;
use crate::{Event, Format, Integer, Pane, Response};

/// However fast the knob spins, it takes this many clicks to cross the range.
const FEWEST_CLICKS: u32 = 20;

/// An integer field, with a range, a step, decimals and a unit.
///
/// The editor stops at the ends of the range. A stored value outside the range is shown as it is,
/// and is brought inside only if the user accepts an edit.
///
/// ```
/// use glcd_ui::{Format, Item, Number, field};
///
/// struct Sensor {
///     tenths: i16,
/// }
///
/// // From -5.0°C to 5.0°C, by halves.
/// const OFFSET: Item<Sensor> = Item::new(
///     "Offset",
///     &Number::new(field!(Sensor, tenths), -50..=50).with_step(5).with_format(Format::new(1, "°C")),
/// );
/// ```
pub struct Number<'a, S, T> {
    field: Field<S, T>,
    range: RangeInclusive<T>,
    step: u32,
    format: Format<'a>,
    is_live: bool,
}

impl<'a, S, T: Integer> Number<'a, S, T> {
    /// A whole number with no unit, which moves in steps of 1.
    pub const fn new(field: Field<S, T>, range: RangeInclusive<T>) -> Self {
        Self {
            field,
            range,
            step: 1,
            format: Format::PLAIN,
            is_live: false,
        }
    }

    /// Sets how much one click adds to the field. It is at least 1.
    #[must_use]
    pub const fn with_step(mut self, step: u32) -> Self {
        self.step = if step == 0 { 1 } else { step };
        self
    }

    /// Sets the decimals and the unit.
    #[must_use]
    pub const fn with_format(mut self, format: Format<'a>) -> Self {
        self.format = format;
        self
    }

    /// Writes the field at each step, and gives [`Response::Previewed`]. Cancelling restores it.
    #[must_use]
    pub const fn live(mut self) -> Self {
        self.is_live = true;
        self
    }

    /// Opens its editor, for use outside a menu.
    pub fn edit<'e>(&'e self, title: &'e str, settings: &S) -> Editor<'e, S> {
        Editor::new(title, self, self.rules().span.clamp(self.read(settings)))
    }

    fn rules(&self) -> Rules {
        Rules {
            span: Span::new(&self.range),
            step: self.step,
            is_live: self.is_live,
        }
    }

    fn read(&self, settings: &S) -> u32 {
        (self.field.get)(settings).rank()
    }

    fn write(&self, rank: u32, settings: &mut S) {
        *(self.field.get_mut)(settings) = T::from_rank(rank);
    }
}

/// How a number may change, in ranks, so that its logic is compiled once for all types.
struct Rules {
    span: Span,
    step: u32,
    is_live: bool,
}

impl Rules {
    /// The rank that lies `rise` steps from `rank`.
    #[inline(never)]
    fn stepped(&self, rank: u32, rise: i32) -> u32 {
        let most = (self.span.high - self.span.low) / FEWEST_CLICKS;
        let steps = most.checked_div(self.step).unwrap_or(0).max(1);
        let distance = steps.min(rise.unsigned_abs()) * self.step;
        self.span.clamp(if rise < 0 {
            rank.saturating_sub(distance)
        } else {
            rank.saturating_add(distance)
        })
    }

    /// Acts on an event. `field` is the rank of the application's field.
    #[inline(never)]
    fn handle(&self, draft: &mut Draft, event: Event, field: &mut u32) -> Response {
        match event {
            Event::Select => {
                *field = draft.value;
                Response::Changed
            }
            Event::Back => {
                *field = draft.original.unwrap_or(*field);
                Response::Closed
            }
            _ => {
                let next = self.stepped(draft.value, event.rise());
                let moves = core::mem::replace(&mut draft.value, next) != next;
                if !(moves && self.is_live) {
                    return Response::moved_if(moves);
                }
                draft
                    .original
                    .get_or_insert(core::mem::replace(field, next));
                Response::Previewed
            }
        }
    }
}

impl<S, T: Integer> Binding<S> for Number<'_, S, T> {
    fn value<'a>(&'a self, settings: &'a S) -> Value<'a> {
        Value::Number(Quantity::new(*(self.field.get)(settings), self.format))
    }

    fn press<'a>(&'a self, title: &'a str, settings: &mut S) -> Pressed<'a, S> {
        Pressed::Opened(self.edit(title, settings))
    }

    fn nudge(&self, rise: i32, settings: &mut S) -> bool {
        let old = self.read(settings);
        let new = self.rules().stepped(old, rise);
        self.write(new, settings);
        new != old
    }
}

impl<S, T: Integer> Edit<S> for Number<'_, S, T> {
    fn handle(&self, draft: &mut Draft, event: Event, settings: &mut S) -> Response {
        let mut rank = self.read(settings);
        let response = self.rules().handle(draft, event, &mut rank);
        self.write(rank, settings);
        response
    }

    fn draw(&self, draft: &Draft, title: &str, pane: &mut Pane<'_>) {
        let number = Quantity::new(T::from_rank(draft.value), self.format);
        draw_editor(pane, title, number, self.rules().span);
    }
}

/// The title, the number between two arrows, and a bar for its place in the range.
fn draw_editor(pane: &mut Pane<'_>, text: &str, number: Quantity<'_>, span: Span) {
    let (theme, line) = (pane.theme(), pane.theme().line());
    let top = title(pane, line, text, line.height);
    let mut height = pane.height - top;
    let bar = if height > 4 * line.height { 7 } else { 5 };
    if height > line.height + bar {
        let margin = (height >> 4).min(3) - 1;
        height -= bar + margin.max(0) + 1;
        let filled = span.place(number.rank, pane.width - 4);
        draw_bar(pane, top + height + 1, bar, filled);
    }

    // The longer end of the range chooses the font, so that it stays the same as the number changes.
    let (low, high) = (number.at(span.low), number.at(span.high));
    let is_low_longer = low.digits(theme).len() > high.digits(theme).len();
    let (longest, rows) = (
        if is_low_longer { low } else { high },
        height - (height >> 4),
    );
    let widest = Figure::largest(theme, longest, pane.width, rows);
    let figure = (widest.restated(theme, number))
        .filter(|figure| figure.width <= pane.width && figure.height <= height)
        .unwrap_or_else(|| Figure::largest(theme, number, pane.width, rows));
    let x = (pane.width - figure.width) >> 1;
    figure.draw(pane, x, top + ((height - figure.height) >> 1));

    let side = line.capital.max(widest.height >> 1) | 1;
    if widest.width.max(figure.width) + side + 5 <= pane.width && side <= height {
        let baseline = top + ((height + side) >> 1) - 1;
        if number.rank > span.low {
            pane.mark(Mark::Backward, 0, baseline, side);
        }
        if number.rank < span.high {
            pane.mark(Mark::Forward, pane.width - side, baseline, side);
        }
    }
}
