//! Circles, ellipses, and rectangles whose corners are the quarters of one circle: filled, or
//! with a stroke of any width.
//!
//! They are symmetric, so they are drawn along the sheet's own axes, from both sides inwards. A
//! stroke's steep parts are drawn by columns and the rest by rows, which takes the fewest runs.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{Axes, Bitmap, DrawMode, Surface};

use crate::geometry::{divide, first_passing, grown, square};
use crate::pen::Pen;
use crate::sheet::{Run, Sheet, paint, run};

/// The largest circle whose edge is followed dot by dot. A larger one is searched for in each column.
pub const WALKED: u32 = 4096;
/// The same for an ellipse, whose sums are larger.
const WALKED_ELLIPSE: u32 = 512;

/// Gives how many dots lie above an ellipse of any size, in one of its columns.
type Search = fn(Size, u32) -> u32;

/// The top left quarter of an ellipse, a column at a time from the left.
///
/// A dot is inside if its centre is. Distances are in half dots, so that they are whole for any
/// size, and each axis is stretched by the other's length to make a circle. Their squares may wrap
/// round: only a difference is used, which is small near the edge.
struct Quarter {
    size: Size,
    column: u32,
    /// For one that is too large to follow, which uses none of the fields below.
    search: Option<Search>,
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

/// What the squared distance of a circle's dots is less than. The smallest circles are drawn
/// tighter, or they would be squares.
fn circle_limit(diameter: u32) -> u32 {
    diameter.wrapping_mul(diameter) - if diameter <= 4 { diameter / 2 } else { 0 }
}

impl Quarter {
    /// The quarter of an ellipse of this size, which must [`start`](Self::start) before it is used.
    #[inline]
    fn new(size: Size) -> Self {
        let step = Size::new_equal(2);
        Self {
            size,
            column: 0,
            search: None,
            across: 0,
            down: 0,
            step,
            limit: 0,
            inset: 0,
        }
    }

    /// Makes `column` the next.
    #[inline(never)]
    fn start(&mut self, column: u32, search: Search) {
        let Size { width, height } = self.size;
        (self.down, self.inset) = (!height & 1, height.div_ceil(2));
        if width == height && width <= WALKED {
            (self.across, self.limit) = (width.wrapping_sub(1 + 2 * column), circle_limit(width));
        } else if width.max(height) <= WALKED_ELLIPSE {
            (self.across, self.down) = (
                width.wrapping_sub(1).wrapping_mul(height),
                self.down * width,
            );
            self.step = Size::new(2 * height, 2 * width);
            self.limit = (width * height).wrapping_mul(width * height);
            for _ in 0..column {
                self.next();
            }
        } else {
            (self.column, self.search) = (column, Some(search));
        }
    }

    /// How many dots lie above it in the next column.
    #[inline(never)]
    fn next(&mut self) -> u32 {
        if let Some(search) = self.search {
            self.column += 1;
            return search(self.size, self.column - 1);
        }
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

fn search_circle(Size { width, .. }: Size, column: u32) -> u32 {
    let distance = |dot: u32| square((width - 1).saturating_sub(2 * dot.min(width / 2)));
    let room = square(width) - distance(column);
    first_passing(width / 2, |row| distance(row) < room)
}

/// Both axes are stretched to 32 bits, so it is right to a part in 2,000 million.
fn search_ellipse(size @ Size { width, height }: Size, column: u32) -> u32 {
    if width == height {
        return search_circle(size, column);
    }
    let distance =
        |dot: u32, length: u32| square(divide(length - 1 - 2 * dot, u32::MAX, 0, length).0);
    let room = square(u32::MAX) - distance(column, width);
    first_passing(height.div_ceil(2), |row| distance(row, height) < room)
}

/// Two opposite sides of a ring, named as if they were the left and the right.
pub struct Sides {
    pub pen: Pen,
    /// Whether they are really the top and the bottom.
    pub level: bool,
    pub right: u32,
    pub bottom: u32,
    corner: Size,
    search: Search,
    stroke: u32,
    /// How far in they reach, and how far short of the top and bottom they stop.
    depth: u32,
    margin: u32,
}

/// Draws one run or two in the two columns that are so far in from the sides.
pub type Cut<'a> = dyn FnMut(&mut Sheet<'_>, &Sides, u32, Run, Option<Run>) + 'a;

impl Sides {
    #[inline(never)]
    fn draw(&self, sheet: &mut Sheet<'_>, seen: Run, mut cut: Option<&mut Cut<'_>>) {
        let Self {
            right,
            bottom,
            corner,
            stroke,
            ..
        } = *self;
        let columns = depths(seen, right, self.depth);
        let start = columns.start.min(corner.width.div_ceil(2));
        let hole = corner.saturating_sub(Size::new_equal(stroke.wrapping_mul(2)));
        let (mut outer, mut inner) = (Quarter::new(corner), Quarter::new(hole));
        outer.start(start, self.search);
        inner.start(start.saturating_sub(stroke), self.search);
        for column in columns {
            let top = outer.next().max(self.margin);
            // Where the hole starts, which is past the middle if there is none.
            let gap = if column < stroke {
                u32::MAX
            } else {
                stroke + inner.next()
            };
            if gap <= self.margin {
                return;
            }
            let mut upper = run(top, bottom.saturating_sub(top));
            let mut lower = None;
            if gap <= bottom / 2 {
                (upper.last, lower) = (gap - 1, Some(run(bottom - gap + 1, upper.last)));
            }
            if upper.first > upper.last {
                continue;
            }
            if let Some(cut) = &mut cut {
                cut(sheet, self, column, upper, lower);
                continue;
            }
            self.pen.run(sheet, column, upper);
            if let Some(lower) = lower {
                self.pen.run(sheet, column, lower);
            }
            if right - column != column {
                self.pen.run(sheet, right - column, upper);
                if let Some(lower) = lower {
                    self.pen.run(sheet, right - column, lower);
                }
            }
        }
    }
}

/// How far in from either side the visible columns are, up to `depth`. `right` is the last column.
#[inline]
fn depths(seen: Run, right: u32, depth: u32) -> Range<u32> {
    seen.first.min(right - seen.last)..depth.min(seen.last.min(right - seen.first) + 1)
}

/// A rectangle that is rounded by an ellipse, less the same shape further in.
pub struct Ring {
    pub bounds: Rectangle,
    /// The ellipse fits in the bounds.
    corner: Size,
    search: Search,
    /// How much further in the hole is, if there is one.
    stroke: Option<u8>,
}

fn turned(Size { width, height }: Size) -> Size {
    Size::new(height, width)
}

/// The largest circle that is drawn as a bitmap, which is quicker to begin.
const SMALL: u32 = 16;

impl Ring {
    /// [`paint`](Self::paint), for a ring that is a circle.
    #[inline]
    pub fn paint_circle(&self, surface: &mut impl Surface, mode: DrawMode) {
        let Size { width, height } = self.bounds.size;
        if width > SMALL || height != width {
            return self.paint(surface, mode);
        }
        let mut bytes = [0; 2 * SMALL as usize];
        if let Some(bitmap) = small_circle(width as u8, self.stroke, &mut bytes) {
            let mode = if mode == DrawMode::Copy {
                DrawMode::Set
            } else {
                mode
            };
            surface.draw_bitmap(&bitmap, self.bounds.top_left, mode);
        }
    }

    /// [`new`](Self::new), for an ellipse that may not be a circle.
    #[inline]
    pub fn ellipse(bounds: &Rectangle, stroke: Option<u8>) -> Self {
        Self {
            search: search_ellipse,
            ..Self::new(bounds, bounds.size, stroke)
        }
    }

    /// A shape whose corners are a circle's. It is filled, or has a stroke that is centred on its outline.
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
            search: search_circle,
            stroke: stroke
                .filter(|&width| bounds.size.width.min(bounds.size.height) > 2 * u32::from(width)),
        }
    }

    #[inline]
    pub fn paint(&self, surface: &mut impl Surface, mode: DrawMode) {
        match self.stroke {
            Some(_) => paint(surface, &self.bounds, mode, &|sheet| self.draw(sheet, None)),
            None => paint(surface, &self.bounds, mode, &|sheet| self.fill(sheet)),
        }
    }

    fn corner_along(&self, axes: Axes) -> Size {
        if axes.swapped {
            turned(self.corner)
        } else {
            self.corner
        }
    }

    #[inline(never)]
    fn fill(&self, sheet: &mut Sheet<'_>) {
        let size = sheet.count_from(&self.bounds);
        let (right, bottom, corner) = (
            size.width - 1,
            size.height - 1,
            self.corner_along(sheet.axes),
        );
        let (pen, depth) = (
            Pen::down(sheet, run(0, right), run(0, bottom)),
            corner.width.div_ceil(2),
        );
        let (columns, mut quarter) = (depths(sheet.columns, right, depth), Quarter::new(corner));
        quarter.start(columns.start.min(depth), self.search);
        for column in columns {
            let top = quarter.next();
            if top <= bottom / 2 {
                pen.run(sheet, column, run(top, bottom - top));
                if right - column != column {
                    pen.run(sheet, right - column, run(top, bottom - top));
                }
            }
        }
        if depth <= right / 2 {
            sheet.block(run(depth, right - depth), run(0, bottom));
        }
    }

    /// Draws a stroke, or an ellipse that is filled.
    #[inline(never)]
    pub fn draw(&self, sheet: &mut Sheet<'_>, mut cut: Option<&mut Cut<'_>>) {
        let size = sheet.count_from(&self.bounds);
        let (columns, rows) = (run(0, size.width - 1), run(0, size.height - 1));
        let corner = self.corner_along(sheet.axes);
        let mut depth = corner.width.div_ceil(2);
        if let Some(stroke) = self.stroke {
            // A circle turns from steep to level about a sixth of the way in.
            depth = depth
                .min(corner.height / 8 + corner.height / 32)
                .max(stroke.into());
        }
        let mut sides = Sides {
            pen: Pen::down(sheet, columns, rows),
            level: false,
            right: columns.last,
            bottom: rows.last,
            corner,
            search: self.search,
            stroke: self.stroke.map_or(u32::MAX, u32::from),
            depth,
            margin: 0,
        };
        sides.draw(sheet, sheet.columns, cut.as_deref_mut());
        if self.stroke.is_some() {
            (sides.pen, sides.level) = (Pen::across(sheet, columns, rows), true);
            (sides.right, sides.bottom, sides.corner) = (rows.last, columns.last, turned(corner));
            (sides.depth, sides.margin) = (size.height.div_ceil(2), depth);
            sides.draw(sheet, sheet.rows, cut);
        }
    }
}

#[inline(never)]
fn small_circle(
    diameter: u8,
    stroke: Option<u8>,
    bytes: &mut [u8; 2 * SMALL as usize],
) -> Option<Bitmap<'_>> {
    let (size, stroke) = (usize::from(diameter), stroke.map_or(0, usize::from));
    let limit = |diameter: usize| circle_limit(diameter as u32) as usize;
    let limits = [
        limit(size),
        if stroke > 0 {
            limit(size - 2 * stroke)
        } else {
            0
        },
    ];
    // From the sides inwards, a column of the disc and of its hole grows by a dot at each end.
    let middle = 1 << (size / 2) | 1 << (size.checked_sub(1)? / 2);
    let grow = |(dots, down): &mut (usize, usize), across: usize, limit| {
        while *down * *down + across * across < limit {
            (*dots, *down) = (middle | *dots << 1 | *dots >> 1, *down + 2);
        }
        *dots
    };
    let [mut disc, mut hole] = [(0, 1 - size % 2); 2];
    let (mut left, mut right) = (0, size);
    while left < right {
        right -= 1;
        let dots =
            grow(&mut disc, right - left, limits[0]) ^ grow(&mut hole, right - left, limits[1]);
        *bytes.get_mut(right + size)? = (dots >> 8) as u8;
        *bytes.get_mut(left + size)? = (dots >> 8) as u8;
        (*bytes.get_mut(right)?, *bytes.get_mut(left)?) = (dots as u8, dots as u8);
        left += 1;
    }
    Bitmap::new(
        diameter.into(),
        diameter.into(),
        bytes.get(..size * size.div_ceil(8))?,
    )
    .ok()
}
