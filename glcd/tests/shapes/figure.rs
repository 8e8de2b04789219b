//! A shape of any kind, and two accounts of its dots: embedded-graphics', and one that holds for
//! coordinates at which that overflows.

use std::convert::Infallible;

use embedded_graphics::primitives::{
    Circle, ContainsPoint, Ellipse, Line, OffsetOutline, Polyline, Primitive, PrimitiveStyle,
    RoundedRectangle, StyledDrawable, Triangle,
};
use embedded_graphics::transform::Transform;
use glcd::{
    prelude::*,
    shapes::{Arc, Degrees, SurfaceExt},
};

/// The flag says whether it is filled.
#[derive(Clone, Debug)]
pub enum Figure {
    Line(Line),
    Polyline(Vec<Point>, Point),
    Rectangle(Rectangle, bool),
    Rounded(RoundedRectangle, bool),
    Circle(Circle, bool),
    Triangle(Triangle, bool),
    Ellipse(Ellipse, bool),
    /// A start and a sweep.
    Arc(Circle, i32, i32, bool),
    /// An outline with a stroke of this width.
    Wide(Box<Self>, u8),
}

impl Figure {
    pub fn draw(&self, surface: &mut impl Surface, mode: DrawMode) {
        match self {
            Self::Line(line) => surface.draw_shape(line, mode),
            Self::Polyline(points, by) => {
                surface.draw_shape(&Polyline::new(points).translate(*by), mode)
            }
            Self::Rectangle(shape, true) => surface.fill_shape(shape, mode),
            Self::Rectangle(shape, false) => surface.draw_shape(shape, mode),
            Self::Rounded(shape, true) => surface.fill_shape(shape, mode),
            Self::Rounded(shape, false) => surface.draw_shape(shape, mode),
            Self::Circle(shape, true) => surface.fill_shape(shape, mode),
            Self::Circle(shape, false) => surface.draw_shape(shape, mode),
            Self::Triangle(shape, true) => surface.fill_shape(shape, mode),
            Self::Triangle(shape, false) => surface.draw_shape(shape, mode),
            Self::Ellipse(shape, true) => surface.fill_shape(shape, mode),
            Self::Ellipse(shape, false) => surface.draw_shape(shape, mode),
            &Self::Arc(circle, start, sweep, filled) => {
                let arc = Arc::new(circle, Degrees(start), Degrees(sweep));
                if filled {
                    surface.fill_shape(&arc, mode)
                } else {
                    surface.draw_shape(&arc, mode)
                }
            }
            &Self::Wide(ref figure, width) => match **figure {
                Self::Line(shape) => surface.stroke_shape(&shape, width, mode),
                Self::Rectangle(shape, _) => surface.stroke_shape(&shape, width, mode),
                Self::Rounded(shape, _) => surface.stroke_shape(&shape, width, mode),
                Self::Circle(shape, _) => surface.stroke_shape(&shape, width, mode),
                Self::Ellipse(shape, _) => surface.stroke_shape(&shape, width, mode),
                Self::Arc(circle, start, sweep, _) => {
                    surface.stroke_shape(
                        &Arc::new(circle, Degrees(start), Degrees(sweep)),
                        width,
                        mode,
                    );
                }
                _ => unreachable!(),
            },
        }
    }

    /// Has embedded-graphics draw it.
    pub fn draw_plainly(
        &self,
        target: &mut impl DrawTarget<Color = BinaryColor, Error = Infallible>,
    ) {
        let (figure, width) = match self {
            Self::Wide(figure, width) => (&**figure, Some(u32::from(*width))),
            _ => (self, None),
        };
        let style = |&filled: &bool| match filled && width.is_none() {
            true => PrimitiveStyle::with_fill(BinaryColor::On),
            false => PrimitiveStyle::with_stroke(BinaryColor::On, width.unwrap_or(1)),
        };
        let Ok(()) = match figure {
            Self::Line(line) => line.draw_styled(&style(&false), target),
            Self::Polyline(points, by) => Polyline::new(points)
                .translate(*by)
                .draw_styled(&style(&false), target),
            Self::Rectangle(shape, filled) => shape.draw_styled(&style(filled), target),
            Self::Rounded(shape, filled) => shape.draw_styled(&style(filled), target),
            Self::Circle(shape, filled) => shape.draw_styled(&style(filled), target),
            Self::Triangle(shape, filled) => shape.draw_styled(&style(filled), target),
            Self::Ellipse(shape, filled) => {
                let style = style(filled);
                let outer = shape.offset(style.stroke_width as i32 / 2);
                let inner = shape.offset(-(style.stroke_width.div_ceil(2) as i32));
                if outer.points().next().is_some() {
                    shape.draw_styled(&style, target)
                } else {
                    // It draws nothing of an ellipse that is too thin to reach its top row.
                    let has = |&dot: &Point| {
                        outer.contains(dot) && (style.fill_color.is_some() || !inner.contains(dot))
                    };
                    target.draw_iter(
                        outer
                            .bounding_box()
                            .points()
                            .filter(has)
                            .map(|dot| Pixel(dot, BinaryColor::On)),
                    )
                }
            }
            Self::Arc(circle, start, sweep, filled) => {
                let dots = circle.into_styled(style(filled)).pixels();
                target.draw_iter(dots.filter(|dot| in_wedge(circle, *start, *sweep, wide(dot.0))))
            }
            Self::Wide(..) => unreachable!(),
        };
    }

    /// Whether it has a dot. A rounded rectangle must have round corners that fit.
    pub fn has(&self, dot: Point) -> bool {
        let dot = wide(dot);
        match *self {
            Self::Line(line) => on_line(wide(line.start), wide(line.end), dot),
            Self::Polyline(ref points, by) => {
                let at = |number: usize| wide(points[number] + by);
                (1..points.len()).any(|end| on_line(at(end - 1), at(end), dot))
            }
            Self::Rectangle(area, filled) => in_ring(area, 0, filled, dot),
            Self::Rounded(shape, filled) => in_ring(
                shape.rectangle,
                2 * i128::from(shape.corners.top_left.width),
                filled,
                dot,
            ),
            Self::Circle(circle, filled) => {
                in_ring(circle.bounding_box(), circle.diameter.into(), filled, dot)
            }
            Self::Arc(circle, start, sweep, filled) => {
                in_ring(circle.bounding_box(), circle.diameter.into(), filled, dot)
                    && in_wedge(&circle, start, sweep, dot)
            }
            Self::Ellipse(..) | Self::Wide(..) => unreachable!("no formula"),
            Self::Triangle(triangle, filled) => {
                let mut corners = triangle.vertices.map(wide);
                corners.sort_by_key(|&(x, y)| (y, x));
                let [a, b, c] = corners;
                let edges = match (filled, side(a, b, c) < 0) {
                    (true, _) => [(a, b), (b, c), (a, c)],
                    (false, false) => [(a, b), (b, c), (c, a)],
                    (false, true) => [(b, a), (c, b), (a, c)],
                };
                let sides = [side(a, b, dot), side(b, c, dot), side(c, a, dot)];
                filled && (sides == [1; 3] || sides == [-1; 3])
                    || edges.iter().any(|&(from, to)| on_line(from, to, dot))
            }
        }
    }
}

type Wide = (i128, i128);

fn wide(point: Point) -> Wide {
    (point.x.into(), point.y.into())
}

fn side(a: Wide, b: Wide, dot: Wide) -> i128 {
    ((b.0 - a.0) * (dot.1 - a.1) - (b.1 - a.1) * (dot.0 - a.0)).signum()
}

/// Whether a dot's centre is between two rays or on one. Their sines have 15 bits.
fn in_wedge(circle: &Circle, start: i32, sweep: i32, dot: Wide) -> bool {
    let (corner, last) = (
        wide(circle.top_left),
        i128::from(circle.diameter.abs_diff(1)),
    );
    let dot = (2 * (dot.0 - corner.0) - last, 2 * (dot.1 - corner.1) - last);
    let ray = |degrees: i64| {
        let (sine, cosine) = ((degrees % 360) as f64).to_radians().sin_cos();
        (
            (cosine * 32768.0).round() as i128,
            (sine * 32768.0).round() as i128,
        )
    };
    let ends = (i64::from(start), i64::from(start) + i64::from(sweep));
    let after = side((0, 0), ray(ends.0.min(ends.1)), dot) >= 0;
    let before = side((0, 0), ray(ends.0.max(ends.1)), dot) <= 0;
    match sweep.unsigned_abs() {
        0 => false,
        1..=180 => after && before,
        181..360 => after || before,
        _ => true,
    }
}

/// Within half a dot of the true line, with a tie going to the side of its start.
fn on_line(from: Wide, to: Wide, dot: Wide) -> bool {
    let axis = |from: i128, to: i128, dot: i128| {
        (
            (to - from).abs(),
            if to < from { from - dot } else { dot - from },
        )
    };
    let (x, y) = (axis(from.0, to.0, dot.0), axis(from.1, to.1, dot.1));
    let ((major, step), (minor, moved)) = if x.0 > y.0 { (x, y) } else { (y, x) };
    let behind = 2 * (step * minor - moved * major);
    dot == from || (1..=major).contains(&step) && -major < behind && behind <= major
}

fn in_ring(area: Rectangle, diameter: i128, filled: bool, dot: Wide) -> bool {
    let corner = wide(area.top_left);
    let inside = |margin: i128| {
        let depth = |at: i128, length: u32| at.min(i128::from(length) - 1 - at) - margin;
        let x = depth(dot.0 - corner.0, area.size.width);
        let y = depth(dot.1 - corner.1, area.size.height);
        let diameter = (diameter - 2 * margin).max(0);
        let (dx, dy) = (diameter - 1 - 2 * x, diameter - 1 - 2 * y);
        let limit = diameter * diameter - if diameter <= 4 { diameter / 2 } else { 0 };
        x >= 0 && y >= 0 && (dx < 0 || dy < 0 || dx * dx + dy * dy < limit)
    };
    inside(0) && (filled || !inside(1))
}
