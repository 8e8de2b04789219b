//! Circles, ellipses, and rectangles whose corners are the quarters of one circle: filled, or
//! with a stroke of any width.
//!
//! They are symmetric, so they are drawn along the sheet's own axes, from both sides inwards.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{DrawMode, Surface};

use crate::geometry::{divide, first_passing, grown, square};
use crate::sheet::{Sheet, paint, run};

/// The largest circle whose edge is followed dot by dot. A larger one is searched for in each column.
pub const WALKED: u32 = 4096;
/// The same for an ellipse, whose sums are larger.
const WALKED_ELLIPSE: u32 = 512;

/// The top left quarter of an ellipse, a column at a time from the left.
///
/// A dot is inside if its centre is. Distances are in half dots, so that they are whole for any
/// size, and each axis is stretched by the other's length to make a circle. Their squares may wrap
/// round: only a difference is used, which is small near the edge.
struct Quarter {
    /// From the middle to the next column, and to the nearest row that was outside.
    across: u32,
    down: u32,
    /// A dot along each axis.
    step: Size,
    /// What a squared distance must be less than.
    limit: u32,
    /// How many dots lay above it in the last column.
    inset: u32,
}

impl Quarter {
    /// The quarter from `column` on, if it is small enough to follow.
    #[inline]
    fn new(Size { width, height }: Size, column: u32) -> Option<Self> {
        let mut quarter = Self {
            across: width.wrapping_sub(1),
            down: !height & 1,
            step: Size::new_equal(2),
            limit: width.wrapping_mul(height),
            inset: height.div_ceil(2),
        };
        if width == height {
            // The smallest circles are drawn tighter, or they would be squares.
            quarter.limit -= if width <= 4 { width / 2 } else { 0 };
            quarter.across = quarter.across.wrapping_sub(column.wrapping_mul(2));
            return (width <= WALKED).then_some(quarter);
        }
        if width.max(height) > WALKED_ELLIPSE {
            return None;
        }
        quarter.across = quarter.across.wrapping_mul(height);
        quarter.down *= width;
        quarter.step = Size::new(2 * height, 2 * width);
        quarter.limit = quarter.limit.wrapping_mul(quarter.limit);
        for _ in 0..column {
            quarter.next();
        }
        Some(quarter)
    }

    /// How many dots lie above it in the next column.
    #[inline]
    fn next(&mut self) -> u32 {
        let room = self
            .limit
            .wrapping_sub(self.across.wrapping_mul(self.across));
        self.across = self.across.wrapping_sub(self.step.width);
        while room.wrapping_sub(self.down.wrapping_mul(self.down)) as i32 > 0 {
            self.down += self.step.height;
            self.inset -= 1;
        }
        self.inset
    }
}

/// [`Quarter::next`] for any size. It is exact for a circle, and right to 31 bits otherwise.
#[cold]
fn search(Size { width, height }: Size, column: u32) -> u32 {
    if column >= width.div_ceil(2) {
        return 0;
    }
    let mut diameter = width.max(height);
    while width != height && diameter >> 31 == 0 {
        diameter <<= 1;
    }
    let stretched = |dot: u32, length: u32| {
        let distance = length - 1 - 2 * dot;
        square(if length == diameter {
            distance
        } else {
            divide(distance, diameter, 0, length).0
        })
    };
    let room = square(diameter) - stretched(column, width);
    first_passing(height.div_ceil(2), |row| stretched(row, height) < room)
}

/// Draws the runs of the two columns that are so far in from the sides.
pub type Columns<'a> = &'a mut dyn FnMut(&mut Sheet<'_>, u32, &[Range<u32>]);

/// A rectangle that is rounded by an ellipse, less the same shape further in.
pub struct Ring {
    pub bounds: Rectangle,
    /// The ellipse fits in the bounds.
    corner: Size,
    /// How much further in the hole is, if there is one.
    stroke: Option<u8>,
}

impl Ring {
    /// A shape that is filled, or has a stroke that is centred on its outline.
    #[inline]
    pub fn new(bounds: &Rectangle, corner: Size, stroke: Option<u8>) -> Self {
        let outside = stroke.unwrap_or(0) / 2;
        let bounds = grown(bounds, outside);
        let corner = corner.saturating_add(Size::new_equal(2 * u32::from(outside)));
        Self {
            bounds,
            corner: if outside > 0 {
                corner.component_min(bounds.size)
            } else {
                corner
            },
            stroke,
        }
    }

    #[inline]
    pub fn paint(&self, surface: &mut impl Surface, mode: DrawMode) {
        paint(surface, &self.bounds, mode, &|sheet| self.draw(sheet, None));
    }

    /// Draws it, or has `instead` draw its curved part.
    #[inline(never)]
    pub fn draw(&self, sheet: &mut Sheet<'_>, mut instead: Option<Columns<'_>>) {
        let Size { width, height } = sheet.count_from(&self.bounds);
        let mut corner = self.corner;
        if sheet.axes.swapped {
            corner = Size::new(corner.height, corner.width);
        }
        let stroke = u32::from(self.stroke.unwrap_or(0));
        let hollow = self.stroke.is_some() && width.min(height) > 2 * stroke;
        let (mut curved, mut solid) = (corner.width.div_ceil(2), u32::MAX);
        if hollow {
            (curved, solid) = (curved.max(stroke), stroke);
        }
        let hole = corner.saturating_sub(Size::new_equal(2 * stroke));

        let (seen, right) = (sheet.columns, width - 1);
        let first = seen.first.min(right - seen.last);
        let end = curved.min(seen.last.min(right - seen.first) + 1);
        let mut outer = Quarter::new(corner, first.min(curved));
        let mut inner = Quarter::new(hole, first.min(curved).saturating_sub(stroke));
        for column in first..end {
            let top = outer
                .as_mut()
                .map_or_else(|| search(corner, column), Quarter::next);
            let (mut runs, mut count) = ([top..height - top, 0..0], 1);
            if column >= solid {
                let inset = inner
                    .as_mut()
                    .map_or_else(|| search(hole, column - stroke), Quarter::next);
                let gap = stroke + inset;
                if gap < height - gap {
                    (runs, count) = ([top..gap, height - gap..height - top], 2);
                }
            }
            let runs = runs.get(..count).unwrap_or_default();
            match &mut instead {
                Some(draw) => draw(sheet, column, runs),
                None => _ = sheet.two_columns(column, right - column, runs),
            }
        }

        if curved < width - curved {
            let straight = run(curved, right - curved);
            if hollow {
                sheet.block(straight, run(0, stroke - 1));
            }
            sheet.block(straight, run(height.saturating_sub(solid), height - 1));
        }
    }
}
