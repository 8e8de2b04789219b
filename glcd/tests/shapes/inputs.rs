//! Places, sizes and shapes: ordinary ones, and ones at the ends of their types.

use embedded_graphics::primitives::{
    Circle, CornerRadii, Ellipse, Line, RoundedRectangle, Triangle,
};
use glcd::prelude::*;
use proptest::{collection::vec, prelude::*, sample::select};

use crate::figure::Figure;

pub const MODES: [DrawMode; 4] = [
    DrawMode::Copy,
    DrawMode::Set,
    DrawMode::Clear,
    DrawMode::Xor,
];

pub fn mode() -> impl Strategy<Value = DrawMode> {
    select(&MODES[..])
}

/// On or near a screen.
pub fn near() -> impl Strategy<Value = Point> + Clone {
    prop_oneof![(-20..90, -20..70), (0..30, 0..30)].prop_map(Point::from)
}

fn far() -> impl Strategy<Value = Point> + Clone {
    let ends = select(vec![
        i32::MIN,
        i32::MIN + 1,
        -65_536,
        -1,
        9,
        65_536,
        i32::MAX - 1,
        i32::MAX,
    ]);
    let coordinate = prop_oneof![ends, any::<i32>(), -70_000..70_000];
    (coordinate.clone(), coordinate).prop_map(Point::from)
}

pub fn point() -> impl Strategy<Value = Point> {
    prop_oneof![9 => near(), 1 => far()].boxed()
}

fn size(most: u32) -> impl Strategy<Value = Size> + Clone {
    let length = prop_oneof![1 => 0..6u32, 3 => 0..most];
    (length.clone(), length).prop_map(Size::from)
}

fn near_area() -> impl Strategy<Value = Rectangle> {
    (near(), size(110)).prop_map(|(corner, size)| Rectangle::new(corner, size))
}

/// Starts anywhere, and ends near the screen or as far away as it can.
fn huge_area() -> impl Strategy<Value = Rectangle> {
    let reaching = (far(), near(), any::<[bool; 2]>()).prop_map(|(corner, end, endless)| {
        let length = |from: i32, to, endless| if endless { u32::MAX } else { from.abs_diff(to) };
        let size = Size::new(
            length(corner.x, end.x, endless[0]),
            length(corner.y, end.y, endless[1]),
        );
        Rectangle::new(corner, size)
    });
    let leaving = (near(), any::<(u32, u32)>())
        .prop_map(|(corner, size)| Rectangle::new(corner, size.into()));
    prop_oneof![reaching, leaving]
}

pub fn area() -> impl Strategy<Value = Rectangle> {
    prop_oneof![6 => near_area(), 1 => huge_area()].boxed()
}

/// Mostly a column at a time, as charts go.
fn chart() -> impl Strategy<Value = Vec<Point>> {
    let steps = prop_oneof![
        vec((Just(1), -12..12), 0..40),
        vec((select(vec![-1, -1, 0, 1, 1, 1, 1, 5]), -9..9), 0..40)
    ];
    (near(), steps).prop_map(|(mut at, steps)| {
        let step = |step| {
            at += Point::from(step);
            at
        };
        steps.into_iter().map(step).collect()
    })
}

pub fn rounded(most: u32) -> impl Strategy<Value = RoundedRectangle> {
    let corners = prop_oneof![
        (0..most).prop_map(|radius| CornerRadii::new(Size::new_equal(radius))),
        size(most).prop_map(CornerRadii::new),
        proptest::array::uniform4(size(most)).prop_map(
            |[top_left, top_right, bottom_right, bottom_left]| {
                CornerRadii {
                    top_left,
                    top_right,
                    bottom_right,
                    bottom_left,
                }
            }
        ),
    ];
    (near_area(), corners).prop_map(|(area, corners)| RoundedRectangle::new(area, corners))
}

fn degrees() -> impl Strategy<Value = i32> {
    prop_oneof![8 => -400..400, 4 => (-8..9).prop_map(|eighths| 45 * eighths), 1 => any::<i32>()]
}

/// Small enough for embedded-graphics.
pub fn figure() -> impl Strategy<Value = Figure> {
    let widened = |(figure, width)| match figure {
        Figure::Polyline(..) | Figure::Triangle(..) => figure,
        _ => Figure::Wide(Box::new(figure), width),
    };
    prop_oneof![3 => thin_figure(), 2 => (thin_figure(), 0..14u8).prop_map(widened)].boxed()
}

fn thin_figure() -> impl Strategy<Value = Figure> {
    let corner = || prop_oneof![5 => near(), 1 => (-90..150, -90..150).prop_map(Point::from)];
    let filled = any::<bool>;
    prop_oneof![
        2 => (corner(), corner()).prop_map(|(from, to)| Figure::Line(Line::new(from, to))),
        2 => (prop_oneof![vec(corner(), 0..7), chart()], (-3..4, -3..4))
            .prop_map(|(points, by)| Figure::Polyline(points, by.into())),
        1 => (near_area(), filled()).prop_map(|(area, filled)| Figure::Rectangle(area, filled)),
        3 => (rounded(45), filled()).prop_map(|(shape, filled)| Figure::Rounded(shape, filled)),
        2 => (near(), 0..130u32, filled())
            .prop_map(|(centre, diameter, filled)| Figure::Circle(Circle::with_center(centre, diameter), filled)),
        2 => (near_area(), filled()).prop_map(|(area, filled)| Figure::Ellipse(Ellipse::new(area.top_left, area.size), filled)),
        3 => (near(), 0..130u32, degrees(), degrees(), filled())
            .prop_map(|(centre, diameter, start, sweep, filled)| Figure::Arc(Circle::with_center(centre, diameter), start, sweep, filled)),
        3 => ([corner(), corner(), corner()], filled())
            .prop_map(|(vertices, filled)| Figure::Triangle(Triangle { vertices }, filled)),
    ].boxed()
}

/// Of any size, and mostly with an edge that crosses the screen.
pub fn huge_figure() -> impl Strategy<Value = Figure> {
    let through = || {
        (far(), near()).prop_map(|(from, via)| {
            let beyond = |from: i32, via: i32| (2 * via).saturating_sub(from);
            [
                from,
                Point::new(beyond(from.x, via.x), beyond(from.y, via.y)),
            ]
        })
    };
    let anywhere = || prop_oneof![near(), far()];
    let filled = any::<bool>;
    // The rim passes a point near the screen, at any angle.
    let circle = (near(), prop_oneof![100..9000u32, any::<u32>()], 0..24).prop_map(
        |(rim, diameter, hour)| {
            let (sine, cosine) = (f64::from(hour) * std::f64::consts::PI / 12.0).sin_cos();
            let start = |rim: i32, part: f64| {
                (f64::from(rim) - f64::from(diameter) / 2.0 * (1.0 + part)) as i32
            };
            Circle::new(
                Point::new(start(rim.x, cosine), start(rim.y, sine)),
                diameter,
            )
        },
    );
    let rounded = (huge_area(), prop_oneof![0..60u32, any::<u32>()]).prop_map(|(area, radius)| {
        let area = Rectangle::new(area.top_left, area.size.component_max(Size::new_equal(3)));
        let radius = radius.min(area.size.width.min(area.size.height) / 2);
        RoundedRectangle::with_equal_corners(area, Size::new_equal(radius))
    });
    prop_oneof![
        2 => through().prop_map(|[from, to]| Figure::Line(Line::new(from, to))),
        1 => vec(anywhere(), 2..5).prop_map(|points| Figure::Polyline(points, Point::zero())),
        1 => (huge_area(), filled()).prop_map(|(area, filled)| Figure::Rectangle(area, filled)),
        1 => (rounded, filled()).prop_map(|(shape, filled)| Figure::Rounded(shape, filled)),
        1 => (prop_oneof![circle.clone(), (near(), 0..u32::MAX / 2).prop_map(|(at, size)| Circle::with_center(at, size))], degrees(), degrees(), filled())
            .prop_map(|(circle, start, sweep, filled)| Figure::Arc(circle, start, sweep, filled)),
        2 => (circle, filled()).prop_map(|(circle, filled)| Figure::Circle(circle, filled)),
        3 => (prop_oneof![through(), [anywhere(), anywhere()]], anywhere(), filled())
            .prop_map(|([a, b], c, filled)| Figure::Triangle(Triangle::new(a, b, c), filled)),
    ]
    .boxed()
}
