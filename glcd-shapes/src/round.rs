//! Circles, ellipses, and rectangles whose corners are the quarters of one circle: filled, or
//! with a stroke of any width.
//!
//! They are symmetric, so they are drawn along the sheet's own axes, from both sides inwards. A
//! stroke's steep parts are drawn by columns and the rest by rows, which takes the fewest runs.

use core::ops::Range;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use glcd_core::{Axes, DrawMode, Surface};

use crate::geometry::grown;
use crate::pen::Pen;
use crate::quarter::{Quarter, Search, search_circle, search_ellipse};
use crate::sheet::{Run, Sheet, paint, run};
use crate::small_circle::{SMALL, small_circle};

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

impl Ring {
    /// A shape whose corners are a circle's. It is filled, or has a stroke that is centred on its
    /// outline.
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

    /// [`new`](Self::new), for an ellipse that may not be a circle.
    #[inline]
    pub fn ellipse(bounds: &Rectangle, stroke: Option<u8>) -> Self {
        Self {
            search: search_ellipse,
            ..Self::new(bounds, bounds.size, stroke)
        }
    }

    #[inline]
    pub fn paint(&self, surface: &mut impl Surface, mode: DrawMode) {
        match self.stroke {
            Some(_) => paint(surface, &self.bounds, mode, &|sheet| self.draw(sheet, None)),
            None => paint(surface, &self.bounds, mode, &|sheet| self.fill(sheet)),
        }
    }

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
