//! Rectangles with any corners, each a quarter of its own ellipse.
//!
//! embedded-graphics settles corners that overlap, or that are too thin to have a dot in every row,
//! a row at a time. So these are drawn by rows, with equal neighbours joined.

use core::ops::Range;

use embedded_graphics::{
    prelude::*,
    primitives::{CornerRadii, Rectangle, RoundedRectangle},
};
use glcd_core::{DrawMode, Surface};

use crate::geometry::{divide, first_passing, grown, overlap, wrapping_sub};

/// Fills a shape, or gives it a stroke that is centred on its outline.
pub fn draw(
    surface: &mut impl Surface,
    shape: &RoundedRectangle,
    stroke: Option<u8>,
    mode: DrawMode,
) {
    let bounds = grown(&shape.rectangle, stroke.unwrap_or(0) / 2);
    let seen = overlap(&bounds, &surface.clip_area());
    each_block(&bounds, &shape.corners, &seen, stroke, &mut |area| {
        surface.fill_area(area, mode)
    });
}

fn each_block(
    &Rectangle { top_left, size }: &Rectangle,
    corners: &CornerRadii,
    seen: &Rectangle,
    stroke: Option<u8>,
    fill: &mut dyn FnMut(&Rectangle),
) {
    let outside = u32::from(stroke.unwrap_or(0) / 2);
    let outer = Outline::new(size, corners, outside, 0);
    let inner = stroke.map(|width| Outline::new(size, corners, outside, width.into()));
    let hidden = wrapping_sub(seen.top_left, top_left);
    let (left, top) = (hidden.x as u32, hidden.y as u32);

    let runs_in = |row: u32| {
        let whole = outer.row(top + row);
        let hole = inner
            .as_ref()
            .and_then(|inner| inner.hole(top + row, &whole));
        let hole = hole.unwrap_or(whole.end..whole.end);
        [whole.start..hole.start, hole.end..whole.end]
    };
    let height = if seen.is_zero_sized() {
        0
    } else {
        seen.size.height
    };
    let (mut runs, mut since) = ([0..0, 0..0], 0);
    for row in 0..height + 1 {
        let next = if row < height {
            runs_in(row)
        } else {
            [0..0, 0..0]
        };
        if next == runs {
            continue;
        }
        for columns in &runs {
            let shown = |x: u32| x.saturating_sub(left).min(seen.size.width);
            let (start, end) = (shown(columns.start), shown(columns.end));
            if start < end {
                let corner = seen.top_left + Point::new(start as i32, since as i32);
                fill(&Rectangle::new(corner, Size::new(end - start, row - since)));
            }
        }
        (runs, since) = (next, row);
    }
}

/// A shape whose corners have been scaled to fit. Places count from its top left.
struct Outline {
    size: Size,
    /// Top left, top right, bottom left and bottom right.
    radii: [Size; 4],
    /// How far it lies inside the stroke's outer edge.
    margin: u32,
}

impl Outline {
    /// The shape that lies `margin` dots inside one of this size, whose radii are `outside` more
    /// than these.
    fn new(size: Size, corners: &CornerRadii, outside: u32, margin: u32) -> Self {
        let size = size.saturating_sub(Size::new_equal(2 * margin));
        let mut radii = [
            corners.top_left,
            corners.top_right,
            corners.bottom_left,
            corners.bottom_right,
        ];
        for radius in &mut radii {
            // Any two must have a sum.
            let most = Size::new_equal(u32::MAX / 2);
            *radius = radius
                .saturating_add(Size::new_equal(outside))
                .component_min(most)
                .saturating_sub(Size::new_equal(margin));
        }
        let [top_left, top_right, bottom_left, bottom_right] = radii;
        // The side that its corners overrun by the most dots sets the scale of them all.
        let (mut room, mut wanted) = (0, 0);
        for (side, both) in [
            (size.width, top_left.width + top_right.width),
            (size.height, top_right.height + bottom_right.height),
            (size.width, bottom_left.width + bottom_right.width),
            (size.height, top_left.height + bottom_left.height),
        ] {
            if both.saturating_sub(side) > wanted - room {
                (room, wanted) = (side, both);
            }
        }
        if wanted > 0 {
            let scale = |length| divide(length, room, 0, wanted).0;
            for radius in &mut radii {
                *radius = Size::new(scale(radius.width), scale(radius.height));
            }
        }
        Self {
            size,
            radii,
            margin,
        }
    }

    /// The width of each corner that reaches a row, and how many of those dots it cuts off.
    fn corners_in(&self, row: u32) -> [Option<(u32, u32)>; 4] {
        let cut = |radius: Size, depth| {
            (depth < radius.height).then(|| (radius.width, inset(radius, depth)))
        };
        let ([a, b, c, d], from_bottom) = (self.radii, self.size.height - 1 - row);
        let pair = |left, right, depth| {
            let first = cut(left, depth);
            (
                first,
                if right == left {
                    first
                } else {
                    cut(right, depth)
                },
            )
        };
        let ((a, b), (c, d)) = (pair(a, b, row), pair(c, d, from_bottom));
        [a, b, c, d]
    }

    /// The columns that are filled. A corner that would leave none of its own dots cuts nothing.
    fn row(&self, row: u32) -> Range<u32> {
        let [top_left, top_right, bottom_left, bottom_right] = self.corners_in(row);
        let cut = |corner: Option<(u32, u32)>| match corner {
            Some((width, inset)) if inset < width.min(self.size.width) => inset,
            _ => 0,
        };
        cut(top_left.or(bottom_left))..self.size.width - cut(top_right.or(bottom_right))
    }

    /// What this shape, lying inside another, takes from a row of that one: from the first
    /// dot that they share to the last, or the whole row if they share none.
    fn hole(&self, row: u32, whole: &Range<u32>) -> Option<Range<u32>> {
        let row = row
            .checked_sub(self.margin)
            .filter(|&row| row < self.size.height)?;
        let (mut start, mut end) = (u32::MAX, 0);
        let mut take = |from: u32, to: u32| {
            let (from, to) = (
                from.saturating_add(self.margin),
                to.saturating_add(self.margin),
            );
            let (from, to) = (from.max(whole.start), to.min(whole.end));
            if from < to {
                (start, end) = (start.min(from), end.max(to));
            }
        };
        // Where corners overlap, the first one decides.
        let mut free = 0..self.size.width;
        for (number, corner) in self.corners_in(row).into_iter().enumerate() {
            let Some((width, inset)) = corner else {
                continue;
            };
            if number % 2 == 0 {
                take(inset.max(free.start), width.min(free.end));
                free.start = free.start.max(width);
            } else {
                let from_right = |dots| self.size.width.saturating_sub(dots);
                take(
                    from_right(width).max(free.start),
                    from_right(inset).min(free.end),
                );
                free.end = free.end.min(from_right(width));
            }
        }
        take(free.start, free.end);
        Some(if start < end {
            start..end
        } else {
            whole.clone()
        })
    }
}

/// How many dots of a corner's row have their centres outside its ellipse.
#[inline(never)]
fn inset(radius: Size, depth: u32) -> u32 {
    // In half dots, with each axis stretched by the other's length to make a circle.
    let (width, height) = (2 * radius.width, 2 * radius.height);
    let (across, down) = (|column: u32| width - 1 - 2 * column, height - 1 - 2 * depth);
    if width | height < 256 {
        let square = |a: u32, b: u32| (a * b) * (a * b);
        let room = square(width, height) - square(width, down);
        first_passing(radius.width, |column| square(across(column), height) < room)
    } else {
        let room = wide_square(width, height) - wide_square(width, down);
        first_passing(radius.width, |column| {
            wide_square(across(column), height) < room
        })
    }
}

#[inline(never)]
fn wide_square(a: u32, b: u32) -> u128 {
    let product = u128::from(u64::from(a) * u64::from(b));
    product * product
}
