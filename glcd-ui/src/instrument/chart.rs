//! A strip chart, and the samples that it shows.

use core::ops::RangeInclusive;

use embedded_graphics::prelude::*;

use crate::format::{Quantity, Ranked, Span, share};
use crate::pane::size;
use crate::{Format, Pane, Theme, Widget};

const NARROWEST: i32 = 24;
const TICK: i32 = 2;

/// The latest `N` samples of a value, for a [`Chart`].
#[derive(Clone, Debug)]
pub struct History<const N: usize> {
    samples: [i32; N],
    count: usize,
    /// Where the next sample goes.
    next: usize,
}

impl<const N: usize> Default for History<N> {
    fn default() -> Self {
        Self::new()
    }
}

impl<const N: usize> History<N> {
    /// A history with no samples.
    pub const fn new() -> Self {
        Self {
            samples: [0; N],
            count: 0,
            next: 0,
        }
    }

    /// Adds a sample. If there are already `N`, the oldest is dropped.
    pub fn push(&mut self, sample: i32) {
        if let Some(place) = self.samples.get_mut(self.next) {
            *place = sample;
            self.count = self.count.max(self.next + 1);
            self.next = if self.next + 1 < N { self.next + 1 } else { 0 };
        }
    }
}

/// A line through a [`History`], with axes. The history's whole length spans the width, so every
/// glass shows the same stretch of time. It fills from the left.
///
/// ```
/// use glcd_ui::{Chart, Format, History};
///
/// let mut history = History::<60>::new();
/// history.push(2168);
/// let chart = Chart::new(&history, Format::new(1, "°C")).with_target(2200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chart<'a> {
    /// A ring, of which `oldest` is the start.
    samples: &'a [i32],
    oldest: usize,
    capacity: usize,
    format: Format<'a>,
    span: Option<Span>,
    target: Option<i32>,
}

impl<'a> Chart<'a> {
    /// A chart whose scale runs between round numbers that hold every sample.
    pub fn new<const N: usize>(history: &'a History<N>, format: Format<'a>) -> Self {
        Self {
            samples: history.samples.get(..history.count).unwrap_or_default(),
            oldest: history.next,
            capacity: N,
            format,
            span: None,
            target: None,
        }
    }

    /// Fixes the scale. A sample outside it is drawn at the edge.
    #[must_use]
    pub fn with_range(mut self, range: RangeInclusive<i32>) -> Self {
        self.span = Some(Span::new(&range));
        self
    }

    /// Adds a dotted line at a set point or a limit. An automatic scale includes it.
    #[must_use]
    pub const fn with_target(mut self, value: i32) -> Self {
        self.target = Some(value);
        self
    }

    /// Widens the samples' range to multiples of 1, 2 or 5 times a power of ten.
    fn automatic_span(&self) -> Span {
        let first = self.target.or(self.samples.first().copied()).unwrap_or(0);
        let (mut low, mut high) = (first, first);
        for &sample in self.samples {
            (low, high) = (low.min(sample), high.max(sample));
        }
        let (mut step, mut power) = (1, 1);
        while step < high.abs_diff(low) / 5 {
            if step == 5 * power {
                power *= 10;
            }
            step = if step == 2 * power {
                5 * power
            } else {
                2 * step
            };
        }
        // How far a value is above the multiple below it, if `sign` is 1.
        let excess = |value: i32, sign: i32| match value.unsigned_abs().checked_rem(step) {
            Some(rest @ 1..) if value.signum() != sign => step - rest,
            rest => rest.unwrap_or(0),
        };
        let margin = u32::from(low == high);
        Span {
            low: low.rank().saturating_sub(excess(low, 1) + margin),
            high: high.rank().saturating_add(excess(high, -1) + margin),
        }
    }

    /// Numbers the ends of the scale if there is room, and gives the columns that this takes.
    fn draw_scale(&self, pane: &mut Pane<'_>, span: Span) -> i32 {
        let (theme, font) = (pane.theme(), pane.theme().small);
        let digits = |end| Quantity::new(0, self.format).at(end).scale_digits(theme);
        let (low, high) = (digits(span.low), digits(span.high));
        let (width, height) = (font.width(&low).max(font.width(&high)), font.digit_height());
        if 2 * width > pane.width - 8 || 2 * height >= pane.height {
            return 0;
        }
        let ink = font.ink(&low);
        let lowest = pane.height - (ink.top_left.y + ink.size.height as i32);
        font.write(
            pane,
            &high,
            Point::new(width - font.width(&high), height - 1),
        );
        font.write(pane, &low, Point::new(width - font.width(&low), lowest));
        width + 1
    }
}

impl Widget for Chart<'_> {
    fn draw(&self, pane: &mut Pane<'_>) {
        let span = self.span.unwrap_or_else(|| self.automatic_span());
        let axis = self.draw_scale(pane, span) + TICK - 1;
        // The last column and row of the plot, counted from the axes.
        let (across, bottom) = (pane.width - 1 - axis, pane.height - TICK);
        pane.fill(axis, 0, 1, bottom);
        pane.fill(axis, bottom, across + 1, 1);
        for quarter in 0..5 {
            pane.fill(axis + share(quarter, 4, across), bottom, 1, TICK);
            pane.fill(axis + 1 - TICK, share(quarter / 2, 2, bottom), TICK, 1);
        }

        let row = |value: i32| bottom - span.place(value.rank(), bottom);
        if let Some(target) = self.target.filter(|at| span.clamp(at.rank()) == at.rank()) {
            let (mut x, y) = (axis + 3, row(target));
            while x < pane.width {
                pane.fill(x, y, 1, 1);
                x += 3;
            }
        }

        let (mut place, mut last) = (self.oldest, None);
        let steps = self.capacity.saturating_sub(1) as u32;
        for index in 0..self.samples.len() as u32 {
            place = if place < self.samples.len() { place } else { 0 };
            let sample = self.samples.get(place).copied().unwrap_or(0);
            let point = Point::new(axis + share(index, steps, across), row(sample));
            join(pane, last.unwrap_or(point), point);
            (place, last) = (place + 1, Some(point));
        }
    }

    fn size_in(&self, theme: &Theme<'_>, room: Size) -> Size {
        room.component_max(size(NARROWEST, 2 * theme.small.digit_height() + 3))
    }
}

/// Continues a trace rightwards, a column at a time. A general line would link 3 kB more.
fn join(pane: &mut Pane<'_>, from: Point, to: Point) {
    let (run, rise) = (to.x - from.x, to.y - from.y);
    let (columns, sign, mut done) = (run.max(1), rise.signum(), 0);
    for column in 0..columns {
        let reached = share(column as u32 + 1, columns as u32, rise.abs());
        let (y, height) = (from.y + sign * reached, (reached - done).max(1));
        let top = if rise > 0 { y + 1 - height } else { y };
        pane.fill(to.x + 1 + column - columns, top, 1, height);
        done = reached;
    }
}
