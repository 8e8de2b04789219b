//! Arcs, ring segments and sectors: the part of a circle that lies between two rays.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Circle};
use glcd_core::{Axes, DrawMode, Surface};

use crate::angle::{Degrees, direction};
use crate::geometry::{first_passing, product};
use crate::round::{Ring, WALKED};
use crate::sheet::{Sheet, paint};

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
        let diameter = ring.bounds.size.width;
        // Each ray is the edge of a half plane. Up to half a turn, the wedge is where the two meet.
        // Past that, it is all but where their other sides meet.
        let reflex = self.sweep > 180;
        let mut edges = [self.start + 90, self.start + self.sweep + 270]
            .map(|inwards| Edge::new(direction(inwards), sheet.axes, reflex));
        let mut draw = |sheet: &mut Sheet<'_>, column: u32, runs: &[Range<u32>]| {
            let mut sides = [0..diameter, 0..diameter];
            for edge in &mut edges {
                edge.cut(&mut sides, diameter, column);
            }
            let ([left, right], far) = (&sides, diameter - 1 - column);
            for Range { start, end } in runs.iter().cloned() {
                let parts = |rows: &Range<u32>| match reflex {
                    false => [start.max(rows.start)..end.min(rows.end), 0..0],
                    true if rows.start.max(start) >= rows.end.min(end) => [start..end, 0..0],
                    true => [start..rows.start, rows.end..end],
                };
                let (left, right) = (parts(left), parts(right));
                if left == right || far == column {
                    sheet.two_columns(column, far, &left);
                } else {
                    sheet.two_columns(column, column, &left);
                    sheet.two_columns(far, far, &right);
                }
            }
        };
        ring.draw(sheet, (self.sweep < 360).then_some(&mut draw));
    }
}

/// A half plane whose edge passes through the middle of a circle.
struct Edge {
    /// At right angles to the edge, and into the half plane.
    inwards: Point,
    /// Whether to keep the dots that are outside it instead.
    outside: bool,
    /// How many rows from the top are further from the middle than the edge, in the last column.
    beyond: u32,
}

impl Edge {
    fn new(inwards: Point, axes: Axes, outside: bool) -> Self {
        Self {
            inwards: axes.point(inwards) - axes.point(Point::zero()),
            outside,
            beyond: 0,
        }
    }

    /// Narrows the rows of the two columns that are so far in from the sides. Columns must come
    /// from the outside in.
    fn cut(&mut self, sides: &mut [Range<u32>; 2], diameter: u32, column: u32) {
        let Point { x, y } = self.inwards;
        // In half dots from the middle.
        let distance = |dot: u32| (diameter - 1).wrapping_sub(2 * dot);
        let (across, slope) = (distance(column), (x.unsigned_abs(), y.unsigned_abs()));
        let on_edge = if diameter <= WALKED {
            let height = |row| distance(row) as i32 * slope.1 as i32 - (across * slope.0) as i32;
            while height(self.beyond) > 0 {
                self.beyond += 1;
            }
            height(self.beyond) == 0
        } else {
            let order = |row| product(distance(row), slope.1).cmp(&product(across, slope.0));
            self.beyond = first_passing(diameter / 2, |row| order(row).is_le());
            order(self.beyond).is_eq()
        };
        for (rows, facing) in sides.iter_mut().zip([x <= 0, x >= 0]) {
            // How many rows are inside, from the end of the column that the half plane holds.
            let mut count = match facing || across == 0 {
                true => diameter - self.beyond,
                false => self.beyond + u32::from(on_edge),
            };
            if self.outside {
                count = diameter - count;
            }
            if (y < 0) == self.outside {
                rows.start = rows.start.max(diameter - count);
            } else {
                rows.end = rows.end.min(count);
            }
        }
    }
}
