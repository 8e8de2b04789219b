//! Arcs, ring segments and sectors: the part of a circle that lies between two rays.

use embedded_graphics::{prelude::*, primitives::Circle};
use glcd_core::{Axes, DrawMode, Surface};

use crate::angle::{Degrees, direction};
use crate::geometry::{first_passing, product};
use crate::pen::Pen;
use crate::quarter::WALKED;
use crate::round::{Ring, Sides};
use crate::sheet::{Run, Sheet, paint, run};

/// Part of a circle, in whole degrees. Unlike embedded-graphics' `Arc`, it needs no floats.
///
/// It has those of the circle's dots whose centres lie between its two rays, or on one.
/// [`draw_shape`](crate::SurfaceExt::draw_shape) gives an arc,
/// [`stroke_shape`](crate::SurfaceExt::stroke_shape) a ring segment, and
/// [`fill_shape`](crate::SurfaceExt::fill_shape) a sector.
///
/// ```
/// use embedded_graphics::primitives::Circle;
/// use glcd::{prelude::*, shapes::{Arc, Degrees, SurfaceExt}};
/// # let mut screen = glcd_sim::Glass::blank(128, 64);
///
/// let scale = Arc::new(Circle::with_center(Point::new(64, 32), 57), Degrees(135), Degrees(270));
/// screen.draw_shape(&scale, DrawMode::Set);
/// assert!(screen.dot(64, 4) && !screen.dot(64, 60));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arc {
    circle: Circle,
    /// Less than a turn, and at most a turn clockwise from there.
    start: u16,
    sweep: u16,
}

impl Arc {
    /// The part from `start` through `sweep`, which goes anticlockwise if it is negative. A sweep of
    /// 0 has no dots, and one of 360 or more is the whole circle.
    ///
    /// ```
    /// # use embedded_graphics::primitives::Circle;
    /// # use glcd::{prelude::*, shapes::{Arc, Degrees}};
    /// let rim = Circle::new(Point::zero(), 31);
    /// assert_eq!(Arc::new(rim, Degrees(0), Degrees(-90)), Arc::new(rim, Degrees(270), Degrees(90)));
    /// ```
    #[inline]
    pub const fn new(circle: Circle, start: Degrees, sweep: Degrees) -> Self {
        let (mut start, size) = (start.within_turn(), sweep.0.unsigned_abs());
        let size = if size < 360 { size as u16 } else { 360 };
        if sweep.0 < 0 {
            start = if start < size {
                start + 360 - size
            } else {
                start - size
            };
        }
        Self {
            circle,
            start,
            sweep: size,
        }
    }

    pub(crate) fn paint(&self, surface: &mut impl Surface, stroke: Option<u8>, mode: DrawMode) {
        let bounds = self.circle.bounding_box();
        let ring = Ring::new(&bounds, bounds.size, stroke);
        if self.sweep > 0 {
            paint(surface, &ring.bounds, mode, &|sheet| {
                self.draw(sheet, &ring)
            });
        }
    }

    fn draw(&self, sheet: &mut Sheet<'_>, ring: &Ring) {
        // Each ray is the edge of a half plane. Up to half a turn, the wedge is where the two meet.
        // Past that, it is all but where their other sides meet.
        let (reflex, diameter) = (self.sweep > 180, ring.bounds.size.width);
        let (mut edges, mut level) = (<[Edge; 2]>::default(), None);
        let mut cut =
            |sheet: &mut Sheet<'_>, sides: &Sides, column: u32, upper: Run, lower: Option<Run>| {
                let [first, second] = &mut edges;
                if level.replace(sides.level) != Some(sides.level) {
                    first.aim(self.start + 90, sheet.axes, sides, reflex);
                    second.aim(self.start + self.sweep + 270, sheet.axes, sides, reflex);
                }
                let part = |x| Part {
                    pen: &sides.pen,
                    x,
                    first: 0,
                    end: diameter,
                    outside: reflex,
                };
                let mut parts = [part(column), part(sides.right - column)];
                first.cut(&mut parts, column);
                second.cut(&mut parts, column);
                let [left, right] = &parts;
                left.draw(sheet, upper);
                if let Some(lower) = lower {
                    left.draw(sheet, lower);
                }
                if right.x != column {
                    right.draw(sheet, upper);
                    if let Some(lower) = lower {
                        right.draw(sheet, lower);
                    }
                }
            };
        ring.draw(
            sheet,
            if self.sweep < 360 {
                Some(&mut cut)
            } else {
                None
            },
        );
    }
}

/// The rows `first..end` of a column, or else all but those.
struct Part<'a> {
    pen: &'a Pen,
    x: u32,
    first: u32,
    end: u32,
    outside: bool,
}

impl Part<'_> {
    /// Draws what it holds of a run.
    #[inline(never)]
    fn draw(&self, sheet: &mut Sheet<'_>, mut rows: Run) {
        let (first, end) = (self.first.max(rows.first), self.end.min(rows.last + 1));
        if first >= end {
            if !self.outside {
                return;
            }
        } else if !self.outside {
            rows = run(first, end - 1);
        } else {
            if first > rows.first {
                self.pen.run(sheet, self.x, run(rows.first, first - 1));
            }
            if end > rows.last {
                return;
            }
            rows.first = end;
        }
        self.pen.run(sheet, self.x, rows);
    }
}

/// A half plane whose edge passes through the middle of a circle.
#[derive(Default)]
struct Edge {
    diameter: u32,
    /// The edge falls or rises by `rise` in `run`.
    run: u32,
    rise: u32,
    /// How many rows from the top are further from the middle than the edge, in the last column.
    beyond: u32,
    /// Whether the half plane holds the left end of the middle row, and its right end.
    holds: [bool; 2],
    /// Whether to keep the dots that are outside it instead, and whether those kept are the lower.
    outside: bool,
    lower: bool,
}

impl Edge {
    /// Makes it the half plane that lies at an angle from the middle, for drawing these sides.
    #[inline(never)]
    fn aim(&mut self, inwards: u16, axes: Axes, sides: &Sides, outside: bool) {
        let Point { x, y } = axes.point(direction(inwards)) - axes.point(Point::zero());
        let (x, y) = if sides.level { (y, x) } else { (x, y) };
        *self = Self {
            diameter: sides.right + 1,
            run: y.unsigned_abs(),
            rise: x.unsigned_abs(),
            beyond: 0,
            holds: [x <= 0, x >= 0],
            outside,
            lower: (y < 0) == outside,
        };
    }

    /// Moves to a column, and says whether the edge passes through the middle of one of its dots.
    #[inline]
    fn follow(&mut self, across: u32) -> bool {
        // In half dots from the middle.
        let distance = |row: u32| (self.diameter - 1).wrapping_sub(2 * row);
        if self.diameter > WALKED {
            let order = |row| product(distance(row), self.run).cmp(&product(across, self.rise));
            self.beyond = first_passing(self.diameter / 2, |row| order(row).is_le());
            return order(self.beyond).is_eq();
        }
        let mut height =
            distance(self.beyond) as i32 * self.run as i32 - (across * self.rise) as i32;
        while height > 0 {
            (self.beyond, height) = (self.beyond + 1, height - 2 * self.run as i32);
        }
        height == 0
    }

    /// Narrows the rows of the two columns that are so far in from the sides. Columns must come
    /// from the outside in.
    #[inline(never)]
    fn cut(&mut self, parts: &mut [Part<'_>; 2], column: u32) {
        let across = self.diameter - 1 - 2 * column;
        let on_edge = self.follow(across);
        // How many rows are kept where the half plane holds the middle row, and where it does not.
        let (mut holding, mut lacking) = (
            self.diameter - self.beyond,
            self.beyond + u32::from(on_edge),
        );
        if self.outside {
            (holding, lacking) = (self.beyond, self.diameter - lacking);
        }
        if across == 0 {
            lacking = holding;
        }
        let count = |holds| if holds { holding } else { lacking };
        let ([left, right], counts) = (parts, (count(self.holds[0]), count(self.holds[1])));
        if self.lower {
            left.first = left.first.max(self.diameter - counts.0);
            right.first = right.first.max(self.diameter - counts.1);
        } else {
            (left.end, right.end) = (left.end.min(counts.0), right.end.min(counts.1));
        }
    }
}
