//! Triangles.
//!
//! A filled one is the dots of its three edges, each drawn downwards, and all that lie between
//! them. That is the same set by columns as by rows, so it is filled by the sheet's columns.

use core::cmp::Ordering;

use embedded_graphics::{prelude::*, primitives::Triangle};
use glcd_core::Axes;

use crate::geometry::{divide, product};
use crate::line::{self, Slope};
use crate::pen::Pen;
use crate::sheet::{Dot, Ink, Run, Sheet, run};

/// The edges run clockwise, which decides their ties.
pub fn outline(sheet: &mut Sheet<'_>, triangle: &Triangle) {
    let [a, b, c] = triangle.vertices;
    let [a, b, c] = match winding(a.into(), b.into(), c.into()) {
        Ordering::Greater => [a, b, c],
        Ordering::Less => [b, a, c],
        Ordering::Equal => downwards(triangle),
    };
    let edges = |sheet: &mut Sheet<'_>| {
        for (from, to) in [(a, b), (b, c), (c, a)] {
            line::draw(sheet, sheet.place(from), sheet.place(to));
        }
    };
    if sheet.ink == Ink::XOR {
        sheet.through_scratch(&edges);
    } else {
        edges(sheet);
    }
}

pub fn fill(sheet: &mut Sheet<'_>, triangle: &Triangle) {
    let [a, b, c] = triangle.vertices;
    let [left, middle, right] = sorted([sheet.place(a), sheet.place(b), sheet.place(c)], |a, b| {
        a.x > b.x
    });
    let rows = run(
        left.y.min(middle.y).min(right.y),
        left.y.max(middle.y).max(right.y),
    );
    let pen = Pen::down(sheet, sheet.columns, rows);
    let Some(Run { first, last }) = run(left.x, right.x).within(sheet.columns) else {
        return;
    };
    if left.x == right.x {
        return pen.run(sheet, first, rows);
    }

    // One side is the long edge, and the other is two short ones. Both of those have dots in the
    // middle corner's column, which goes to the one that reaches further out.
    let bent_upwards = winding(left, middle, right).is_gt();
    let comes_inwards = if bent_upwards {
        middle.y > left.y
    } else {
        middle.y < left.y
    };
    let second = middle.x.checked_add(u32::from(
        middle.x == right.x || middle.x > left.x && comes_inwards,
    ));
    let axes = sheet.axes;
    let border = |from, to, x, highest| Border::new([from, to], x, highest, axes, pen.origin.y);
    let mut long = border(left, right, first, !bent_upwards);
    let mut start = first;
    if second.is_none_or(|second| second > first) {
        let end = second.map_or(last, |second| last.min(second - 1));
        let short = &mut border(left, middle, first, bent_upwards);
        let (top, bottom) = if bent_upwards {
            (short, &mut long)
        } else {
            (&mut long, short)
        };
        fill_between(sheet, &pen, run(first, end), top, bottom);
        if end == last {
            return;
        }
        (start, long.first) = (end + 1, long.step.next());
    }
    let short = &mut border(middle, right, start, bent_upwards);
    let (top, bottom) = if bent_upwards {
        (short, &mut long)
    } else {
        (&mut long, short)
    };
    fill_between(sheet, &pen, run(start, last), top, bottom);
}

#[inline(never)]
fn fill_between(
    sheet: &mut Sheet<'_>,
    pen: &Pen,
    columns: Run,
    top: &mut Border,
    bottom: &mut Border,
) {
    let Pen { draw, origin } = *pen;
    let (mut upper, mut lower) = (top.step, bottom.step);
    let mut rows = run(top.first, bottom.first);
    let (mut x, last) = (
        columns.first.wrapping_sub(origin.x),
        columns.last.wrapping_sub(origin.x),
    );
    while x != last {
        draw(sheet, x, rows);
        (x, rows) = (x + 1, run(upper.next(), lower.next()));
    }
    (top.step, bottom.step) = (upper, lower);
    let stopped = |border: &Border, y| {
        border
            .stop
            .filter(|stop| stop.x == columns.last)
            .map_or(y, |stop| stop.y)
    };
    draw(
        sheet,
        x,
        run(stopped(top, rows.first), stopped(bottom, rows.last)),
    );
}

fn downwards(triangle: &Triangle) -> [Point; 3] {
    sorted(triangle.vertices, |a, b| {
        a.y > b.y || a.y == b.y && a.x > b.x
    })
}

#[inline(always)]
fn sorted<T: Copy>([a, b, c]: [T; 3], after: impl Fn(T, T) -> bool) -> [T; 3] {
    let order = |a, b| if after(a, b) { (b, a) } else { (a, b) };
    let (a, b) = order(a, b);
    let (b, c) = order(b, c);
    let (a, b) = order(a, b);
    [a, b, c]
}

/// Greater if the corners run clockwise, and equal if they are in line.
fn winding(a: Dot, b: Dot, c: Dot) -> Ordering {
    if b.x.abs_diff(a.x) | b.y.abs_diff(a.y) | c.x.abs_diff(a.x) | c.y.abs_diff(a.y) < 1 << 15 {
        let product = |x: u32, y: u32| x.wrapping_sub(a.x).wrapping_mul(y.wrapping_sub(a.y)) as i32;
        return product(b.x, c.y).cmp(&product(c.x, b.y));
    }
    // Each product takes 64 bits and a sign.
    let signed = |x: u32, y: u32| {
        let size = product(x.abs_diff(a.x), y.abs_diff(a.y));
        (size > 0 && (x < a.x) != (y < a.y), size)
    };
    match (signed(b.x, c.y), signed(c.x, b.y)) {
        ((false, first), (false, second)) => first.cmp(&second),
        ((true, first), (true, second)) => second.cmp(&first),
        ((true, _), (false, _)) => Ordering::Less,
        ((false, _), (true, _)) => Ordering::Greater,
    }
}

/// The highest or the lowest dot of an edge, in each column from the left.
///
/// A steep edge has half a run in the column of each end, so its steps would overshoot there.
struct Border {
    /// The row in the first column.
    first: u32,
    step: Step,
    /// The right end, if the step to its column would overshoot.
    stop: Option<Dot>,
}

/// A row that moves by one of two distances for each column.
#[derive(Clone, Copy)]
struct Step {
    y: u32,
    short: u32,
    /// One row up or down.
    extra: u32,
    /// Each step takes `cost` from this. When there is too little it is a long one, and gains `width`.
    credit: u32,
    cost: u32,
    width: u32,
}

impl Step {
    #[inline(always)]
    fn next(&mut self) -> u32 {
        let (credit, long) = self.credit.overflowing_sub(self.cost);
        let long = u32::from(long).wrapping_neg();
        self.credit = credit.wrapping_add(self.width & long);
        self.y = self
            .y
            .wrapping_add(self.short)
            .wrapping_add(self.extra & long);
        self.y
    }
}

impl Border {
    /// From column `x` on, of an edge whose right end is right of its left one. Its rows count from
    /// `origin`.
    #[inline(never)]
    fn new([from, to]: [Dot; 2], x: u32, highest: bool, axes: Axes, origin: u32) -> Self {
        let (width, height, rises) = (to.x - from.x, from.y.abs_diff(to.y), to.y < from.y);
        // An edge is drawn down the picture, which decides its ties.
        let backwards = if axes.swapped {
            axes.flip_x
        } else {
            rises != axes.flip_y
        };
        let slope = Slope::new(height, width, backwards);
        let (column, extra) = (x - from.x, if rises { u32::MAX } else { 1 });
        let (mut whole, mut cost, mut stop) = (0, height, None);
        let (moved, remainder) = if height <= width {
            let slope = Slope::new(width, height, backwards);
            if column == 0 {
                (0, slope.bias)
            } else {
                slope.moved_at(column)
            }
        } else if highest == rises {
            (whole, cost) = divide(0, 0, height, width);
            stop = Some(Dot {
                x: to.x,
                y: to.y.wrapping_sub(origin),
            });
            if column == width {
                (height, 0)
            } else {
                slope.last_step_at(column)
            }
        } else {
            // The dot nearer the left end comes just after the last of the column before.
            (whole, cost) = divide(0, 0, height, width);
            let (step, remainder) = slope.last_step_at(column.saturating_sub(1));
            match remainder.overflowing_sub(cost) {
                _ if column > 0 => (step + 1, remainder),
                (less, false) => ((step + 1).wrapping_sub(whole), less),
                (less, true) => (step.wrapping_sub(whole), less.wrapping_add(width)),
            }
        };
        let start = from.y.wrapping_sub(origin);
        let y = start.wrapping_add(moved.wrapping_mul(extra));
        Self {
            first: if column == 0 && stop.is_none() {
                start
            } else {
                y
            },
            step: Step {
                y,
                short: whole.wrapping_mul(extra),
                extra,
                credit: width - 1 - remainder,
                cost,
                width,
            },
            stop,
        }
    }
}
