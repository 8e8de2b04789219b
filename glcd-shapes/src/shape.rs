//! The primitives that can be drawn, and how each is.

use embedded_graphics::{
    prelude::*,
    primitives::{
        Circle, CornerRadii, Ellipse, Line, Polyline, Rectangle, RoundedRectangle, Triangle,
    },
};
use glcd_core::{DrawMode, Surface};

use crate::geometry::{Bounds, grown};
use crate::round::Ring;
use crate::sheet::paint;
use crate::{Arc, corners, line, polyline, triangle, wide_line};

/// What [`draw_shape`](crate::SurfaceExt::draw_shape) takes: a [`Line`], a [`Polyline`] or a
/// [`ClosedShape`].
///
/// The trait is sealed, and serves only as a bound.
#[diagnostic::on_unimplemented(
    note = "`draw_in_mode` takes styled primitives, and any other `Drawable`"
)]
pub trait Shape: Stroke {}

/// What [`fill_shape`](crate::SurfaceExt::fill_shape) takes: a [`Rectangle`], a
/// [`RoundedRectangle`], a [`Circle`], an [`Ellipse`], an [`Arc`] or a [`Triangle`].
///
/// The trait is sealed, and serves only as a bound.
#[diagnostic::on_unimplemented(
    note = "`draw_in_mode` takes styled primitives, and any other `Drawable`"
)]
pub trait ClosedShape: Shape + Fill {}

/// What [`stroke_shape`](crate::SurfaceExt::stroke_shape) takes: any [`Shape`] but a [`Polyline`]
/// or a [`Triangle`].
///
/// The trait is sealed, and serves only as a bound.
#[diagnostic::on_unimplemented(
    note = "`draw_in_mode` takes styled primitives, and any other `Drawable`"
)]
pub trait WideShape: Shape + Widen {}

/// Seals [`WideShape`]. The width is not 0.
pub trait Widen {
    fn widen(this: &Self, surface: &mut impl Surface, width: u8, mode: DrawMode);
}

/// Seals [`Shape`]. Its function takes no `self`, or it would be a method in users' generic code.
pub trait Stroke {
    fn stroke(this: &Self, surface: &mut impl Surface, mode: DrawMode);
}

/// Seals [`ClosedShape`].
pub trait Fill {
    fn fill(this: &Self, surface: &mut impl Surface, mode: DrawMode);
}

impl Shape for Line {}
impl Shape for Polyline<'_> {}
impl Shape for Rectangle {}
impl Shape for Triangle {}

impl ClosedShape for Rectangle {}
impl ClosedShape for Triangle {}

impl WideShape for Line {}
impl WideShape for Rectangle {}

impl Widen for Line {
    fn widen(this: &Self, surface: &mut impl Surface, width: u8, mode: DrawMode) {
        let ends = Bounds::EMPTY.with(this.start).with(this.end);
        paint(surface, &ends.grown(width / 2 + 1).area(), mode, &|sheet| {
            wide_line::draw(sheet, this, width);
        });
    }
}

impl Stroke for Line {
    fn stroke(&Self { start, end }: &Self, surface: &mut impl Surface, mode: DrawMode) {
        let upright_or_level = start.x == end.x || start.y == end.y;
        if !upright_or_level && mode != DrawMode::Xor {
            if let Some(dots) = line::short(start, end) {
                let colour = (mode != DrawMode::Clear).into();
                let Ok(()) = surface.draw_iter(dots.map(|dot| Pixel(dot, colour)));
                return;
            }
        }
        let bounds = Bounds::EMPTY.with(start).with(end).area();
        if upright_or_level {
            return surface.fill_area(&bounds, mode);
        }
        paint(surface, &bounds, mode, &|sheet| {
            line::draw(sheet, sheet.place(start), sheet.place(end));
        });
    }
}

impl Stroke for Polyline<'_> {
    fn stroke(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
        if this.vertices.len() > 1 {
            let bounds = Bounds::around(this.vertices).moved(this.translate).area();
            paint(surface, &bounds, mode, &|sheet| {
                polyline::draw(sheet, this, &bounds)
            });
        }
    }
}

impl Stroke for Rectangle {
    fn stroke(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
        Self::widen(this, surface, 1, mode);
    }
}

impl Widen for Rectangle {
    fn widen(this: &Self, surface: &mut impl Surface, stroke: u8, mode: DrawMode) {
        let (outer, stroke) = (grown(this, stroke / 2), u32::from(stroke));
        let (Point { x, y }, Size { width, height }) = (outer.top_left, outer.size);
        if width <= 2 * stroke || height <= 2 * stroke {
            return surface.fill_area(&outer, mode);
        }
        let (across, down) = (
            Size::new(width, stroke),
            Size::new(stroke, height - 2 * stroke),
        );
        let mut fill = |right, below, size| {
            // No surface reaches `i32::MAX`.
            let corner = Point::new(
                x.saturating_add_unsigned(right),
                y.saturating_add_unsigned(below),
            );
            surface.fill_area(&Self::new(corner, size), mode);
        };
        fill(0, 0, across);
        fill(0, height - stroke, across);
        fill(0, stroke, down);
        fill(width - stroke, stroke, down);
    }
}

impl Fill for Rectangle {
    fn fill(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
        surface.fill_area(this, mode);
    }
}

/// A shape whose fill and strokes have one painter.
trait Curved {
    fn paint(&self, surface: &mut impl Surface, stroke: Option<u8>, mode: DrawMode);
}

macro_rules! curved {
    ($($shape:ty),*) => {$(
        impl Shape for $shape {}
        impl ClosedShape for $shape {}
        impl WideShape for $shape {}

        impl Stroke for $shape {
            fn stroke(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
                this.paint(surface, Some(1), mode);
            }
        }

        impl Widen for $shape {
            fn widen(this: &Self, surface: &mut impl Surface, width: u8, mode: DrawMode) {
                this.paint(surface, Some(width), mode);
            }
        }

        impl Fill for $shape {
            fn fill(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
                this.paint(surface, None, mode);
            }
        }
    )*};
}

curved!(RoundedRectangle, Circle, Ellipse, Arc);

impl Curved for RoundedRectangle {
    #[inline]
    fn paint(&self, surface: &mut impl Surface, stroke: Option<u8>, mode: DrawMode) {
        let (bounds, radius) = (&self.rectangle, self.corners.top_left.width);
        let side = bounds.size.width.min(bounds.size.height);
        let inside = u32::from(stroke.unwrap_or(1).div_ceil(2));
        if side > 2 * inside && self.corners == CornerRadii::new(Size::new_equal(radius)) {
            let corner = Size::new_equal(2 * radius.min(side / 2));
            Ring::new(bounds, corner, stroke).paint(surface, mode);
        } else {
            corners::draw(surface, self, stroke, mode);
        }
    }
}

impl Curved for Circle {
    #[inline]
    fn paint(&self, surface: &mut impl Surface, stroke: Option<u8>, mode: DrawMode) {
        let bounds = self.bounding_box();
        Ring::new(&bounds, bounds.size, stroke).paint_circle(surface, mode);
    }
}

impl Curved for Ellipse {
    #[inline]
    fn paint(&self, surface: &mut impl Surface, stroke: Option<u8>, mode: DrawMode) {
        let ring = Ring::ellipse(&self.bounding_box(), stroke);
        match stroke {
            Some(_) => paint(surface, &ring.bounds, mode, &|sheet| ring.draw(sheet, None)),
            None => ring.paint(surface, mode),
        }
    }
}

impl Stroke for Triangle {
    fn stroke(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
        let bounds = Bounds::around(&this.vertices).area();
        paint(surface, &bounds, mode, &|sheet| {
            triangle::outline(sheet, this)
        });
    }
}

impl Fill for Triangle {
    fn fill(this: &Self, surface: &mut impl Surface, mode: DrawMode) {
        let [a, b, c] = this.vertices;
        let bounds = Bounds::EMPTY.with(a).with(b).with(c).area();
        paint(surface, &bounds, mode, &|sheet| triangle::fill(sheet, this));
    }
}
