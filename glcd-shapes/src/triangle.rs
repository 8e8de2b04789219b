//! Triangles.
//!
//! A filled one is the dots of its three edges, each drawn downwards, and all that lie between
//! them. That is the same set by columns as by rows, so it is filled by the sheet's columns.

use core::cmp::Ordering;

use embedded_graphics::{prelude::*, primitives::Triangle};

use crate::geometry::divide;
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
    let [a, b, c] = downwards(triangle);
    let corners = [
        (sheet.place(a), 0),
        (sheet.place(b), 1),
        (sheet.place(c), 2),
    ];
    let [left, middle, right] = sorted(corners, |a, b| a.0.x > b.0.x);
    let edge = |from: (Dot, u8), to: (Dot, u8)| Edge::new(from.0, to.0, from.1 > to.1);
    let edges = [edge(left, right), edge(left, middle), edge(middle, right)];
    let [long, short @ ..] = &edges;

    let ys = sorted([left.0.y, middle.0.y, right.0.y], |a, b| a > b);
    let pen = Pen::down(sheet, sheet.columns, run(ys[0], ys[2]));

    // Edges end in the corners' columns, so those are worked out one by one.
    let mut done = None;
    for x in [left.0.x, middle.0.x, right.0.x] {
        if done.replace(x) != Some(x) && sheet.columns.holds(x) {
            let mut rows = run(u32::MAX, 0);
            for part in edges.iter().filter_map(|edge| edge.rows_at(x)) {
                rows = run(rows.first.min(part.first), rows.last.max(part.last));
            }
            pen.run(sheet, x, rows);
        }
    }

    let long_is_below = winding(left.0, middle.0, right.0).is_gt();
    for short in short {
        let between = run(short.from.x.saturating_add(1), short.to.x.saturating_sub(1));
        if let Some(columns) = between.within(sheet.columns) {
            let (upper, lower) = if long_is_below {
                (short, long)
            } else {
                (long, short)
            };
            let (top, bottom) = (
                upper.border(columns.first, true),
                lower.border(columns.first, false),
            );
            fill_between(sheet, pen, columns, [top, bottom]);
        }
    }
}

#[inline(never)]
fn fill_between(sheet: &mut Sheet<'_>, pen: Pen, columns: Run, [mut top, mut bottom]: [Border; 2]) {
    let Pen { draw, origin } = pen;
    (top.y, bottom.y) = (
        top.y.wrapping_sub(origin.y),
        bottom.y.wrapping_sub(origin.y),
    );
    let first = columns.first.wrapping_sub(origin.x);
    for x in first..first + (columns.last - columns.first) + 1 {
        draw(sheet, x, run(top.y, bottom.y));
        top.step();
        bottom.step();
    }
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
    // Each product takes 64 bits and a sign.
    let product = |x: u32, y: u32| {
        let size = u64::from(x.abs_diff(a.x)) * u64::from(y.abs_diff(a.y));
        (size > 0 && (x < a.x) != (y < a.y), size)
    };
    match (product(b.x, c.y), product(c.x, b.y)) {
        ((false, first), (false, second)) => first.cmp(&second),
        ((true, first), (true, second)) => second.cmp(&first),
        ((true, _), (false, _)) => Ordering::Less,
        ((false, _), (true, _)) => Ordering::Greater,
    }
}

/// An edge, from left to right.
struct Edge {
    from: Dot,
    to: Dot,
    steep: bool,
    slope: Slope,
}

impl Edge {
    fn new(from: Dot, to: Dot, backwards: bool) -> Self {
        let (width, height) = (to.x - from.x, from.y.abs_diff(to.y));
        Self {
            from,
            to,
            steep: height > width,
            slope: Slope::new(width.max(height), width.min(height), backwards),
        }
    }

    fn rises(&self) -> bool {
        self.to.y < self.from.y
    }

    /// The row that is so far from the left end.
    fn row(&self, distance: u32) -> u32 {
        if self.rises() {
            self.from.y - distance
        } else {
            self.from.y + distance
        }
    }

    /// The edge's dots in a column, if it has any.
    fn rows_at(&self, x: u32) -> Option<Run> {
        let column = x.checked_sub(self.from.x).filter(|_| x <= self.to.x)?;
        let slope = self.slope;
        if !self.steep {
            let y = match x {
                _ if x == self.to.x => self.to.y,
                _ => self.row(slope.moved_at(column).0),
            };
            return Some(run(y, y));
        }
        let near = match column {
            0 => self.from.y,
            _ => self.row(slope.last_step_at(column - 1).0 + 1),
        };
        let far = match x {
            _ if x == self.to.x => self.to.y,
            _ => self.row(slope.last_step_at(column).0),
        };
        Some(run(near.min(far), near.max(far)))
    }

    /// The edge's highest or lowest dot in each column from `x`, which is between its ends.
    fn border(&self, x: u32, highest: bool) -> Border {
        let (column, width) = (x - self.from.x, self.to.x - self.from.x);
        let slope = self.slope;
        let ((distance, remainder), (whole, fraction)) = if self.steep {
            let near = u32::from(highest != self.rises());
            let (step, remainder) = slope.last_step_at(column - near);
            ((step + near, remainder), divide(0, 0, slope.major, width))
        } else {
            (slope.moved_at(column), (0, slope.minor))
        };
        let signed = |rows: u32| {
            if self.rises() {
                rows.wrapping_neg()
            } else {
                rows
            }
        };
        Border {
            y: self.row(distance),
            short_step: signed(whole),
            long_step: signed(whole.wrapping_add(1)),
            credit: width - 1 - remainder,
            cost: fraction,
            gain: width - fraction,
        }
    }
}

/// A row that moves by one of two distances for each column.
struct Border {
    y: u32,
    short_step: u32,
    long_step: u32,
    /// A short step takes `cost` from this. When there is too little, a long one adds `gain`.
    credit: u32,
    cost: u32,
    gain: u32,
}

impl Border {
    #[inline(always)]
    fn step(&mut self) {
        if self.credit < self.cost {
            self.credit += self.gain;
            self.y = self.y.wrapping_add(self.long_step);
        } else {
            self.credit -= self.cost;
            self.y = self.y.wrapping_add(self.short_step);
        }
    }
}
