//! Each shape has exactly embedded-graphics' dots.

use embedded_graphics::primitives::{
    Circle, CornerRadii, Ellipse, Line, RoundedRectangle, Triangle,
};
use embedded_graphics::transform::Transform;
use glcd::prelude::*;
use glcd_rig::check;
use proptest::prelude::*;

use crate::{
    figure::Figure,
    inputs::{self, area, figure, huge_figure},
    model::{Dots, assert_same},
};

const SIZE: Size = Size::new(56, 44);

fn drawn(figure: &Figure, size: Size, mode: DrawMode) -> Dots {
    let mut dots = Dots::blank(size);
    figure.draw(&mut dots, mode);
    dots
}

#[track_caller]
fn assert_as_embedded_graphics(figure: &Figure, size: Size) {
    let mut expected = Dots::blank(size);
    figure.draw_plainly(&mut expected);
    let (actual, expected) = (drawn(figure, size, DrawMode::Xor).glass(), expected.glass());
    assert!(actual == expected, "{figure:?}\n{actual}\n{expected}");
}

fn grid(width: i32, height: i32) -> impl Iterator<Item = Point> + Clone {
    (0..width * height).map(move |dot| Point::new(dot % width, dot / width))
}

#[test]
fn any_shape_has_the_dots_of_embedded_graphics() {
    check(1200, figure(), |figure| {
        assert_as_embedded_graphics(&figure, SIZE)
    });
}

#[test]
fn any_corners_have_the_dots_of_embedded_graphics() {
    check(
        400,
        (inputs::rounded(24), any::<bool>()),
        |(mut shape, filled)| {
            shape.rectangle.top_left = Point::zero();
            shape.rectangle.size = Size::new(
                shape.rectangle.size.width % 30,
                shape.rectangle.size.height % 30,
            );
            assert_as_embedded_graphics(&Figure::Rounded(shape, filled), Size::new(30, 30));
        },
    );
}

#[test]
fn so_has_every_short_line_however_it_is_cut() {
    for from in grid(7, 7) {
        for to in grid(7, 7) {
            let line = Line::new(from, to).translate(Point::new(-2, -2));
            assert_as_embedded_graphics(&Figure::Line(line), Size::new(3, 3));
        }
    }
}

#[test]
fn so_has_every_small_triangle() {
    for b in grid(5, 7) {
        for c in grid(7, 5) {
            for filled in [false, true] {
                let triangle = Triangle::new(Point::new(2, 0), b, c);
                assert_as_embedded_graphics(&Figure::Triangle(triangle, filled), Size::new(7, 7));
            }
        }
    }
}

#[test]
fn so_has_every_small_circle_and_box() {
    for filled in [false, true] {
        for diameter in 0..40 {
            let circle = Circle::new(Point::new(1, 1), diameter);
            assert_as_embedded_graphics(
                &Figure::Circle(circle, filled),
                Size::new_equal(diameter + 2),
            );
        }
        for Point { x, y } in grid(9, 9) {
            let area = Rectangle::new(Point::new(1, 1), Size::new(x as u32, y as u32));
            assert_as_embedded_graphics(&Figure::Rectangle(area, filled), Size::new(10, 10));
            for radius in 0..6 {
                let shape = RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
                assert_as_embedded_graphics(&Figure::Rounded(shape, filled), Size::new(10, 10));
            }
        }
    }
}

#[test]
fn so_has_every_short_wide_line() {
    for (to, width) in grid(13, 13).flat_map(|to| (1..8).map(move |width| (to, width))) {
        let line = Figure::Line(Line::new(Point::new(6, 6), to).translate(Point::new(4, 4)));
        assert_as_embedded_graphics(&Figure::Wide(Box::new(line), width), Size::new(21, 21));
    }
}

#[test]
fn so_has_every_small_ellipse_and_wide_box() {
    for (Point { x, y }, width) in
        grid(10, 10).flat_map(|size| (1..6).map(move |width| (size, width)))
    {
        let area = Rectangle::new(Point::new(3, 3), Size::new(x as u32, y as u32));
        let rounded = |radius| RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
        for figure in [
            Figure::Ellipse(Ellipse::new(area.top_left, area.size), false),
            Figure::Rectangle(area, false),
            Figure::Rounded(rounded(0), false),
            Figure::Rounded(rounded(1), false),
            Figure::Rounded(rounded(3), false),
        ] {
            assert_as_embedded_graphics(&Figure::Wide(Box::new(figure), width), Size::new(15, 15));
        }
    }
}

#[test]
fn an_ellipse_of_any_size_has_the_dots_whose_centres_are_inside() {
    let length = || prop_oneof![200..520u32, 1..5000u32, 1..2_000_000u32];
    check(
        80,
        (length(), length(), 0..48, any::<bool>()),
        |(width, height, hour, filled)| {
            // Its rim passes the middle of the screen.
            let (sine, cosine) = (f64::from(hour) * std::f64::consts::PI / 24.0).sin_cos();
            let start =
                |length: u32, part: f64| 24 - (f64::from(length) / 2.0 * (1.0 + part)) as i32;
            let corner = Point::new(start(width, cosine), start(height, sine));
            let inside = |dot: Point, less: i128| {
                let [x, y] = [(dot.x - corner.x, width), (dot.y - corner.y, height)]
                    .map(|(at, length)| 2 * i128::from(at) + 1 - i128::from(length));
                let [width, height] =
                    [width, height].map(|length| (i128::from(length) - less).max(0));
                (x * height).pow(2) + (y * width).pow(2) < (width * height).pow(2)
            };
            let mut expected = Dots::blank(SIZE);
            for dot in expected.bounding_box().points() {
                expected.put(
                    dot,
                    inside(dot, 0) && (filled || !inside(dot, 2)),
                    DrawMode::Set,
                );
            }
            let figure = Figure::Ellipse(Ellipse::new(corner, Size::new(width, height)), filled);
            assert_same(
                &drawn(&figure, SIZE, DrawMode::Xor).glass(),
                &expected.glass(),
            );
        },
    );
}

#[test]
fn a_wide_stroke_on_a_huge_shape_flips_each_dot_once() {
    check(
        100,
        (huge_figure(), prop_oneof![2..9u8, any::<u8>()]),
        |(figure, width)| {
            if !matches!(figure, Figure::Polyline(..) | Figure::Triangle(..)) {
                let figure = Figure::Wide(Box::new(figure), width);
                let [set, flipped] =
                    [DrawMode::Set, DrawMode::Xor].map(|mode| drawn(&figure, SIZE, mode).glass());
                assert_same(&flipped, &set);
            }
        },
    );
}

#[test]
fn a_huge_wide_line_is_as_wide_as_a_short_one() {
    let line = |reach: i32| {
        let (middle, reach) = (Point::new(20, 20), Point::new(2 * reach, reach));
        let line = Figure::Line(Line::new(middle - reach, middle + reach));
        drawn(&Figure::Wide(Box::new(line), 9), SIZE, DrawMode::Set).glass()
    };
    assert!(line(100).dot(20, 24));
    assert_same(&line(1_000_000_000), &line(100));
}

fn by_formula(figure: &Figure, size: Size) -> Dots {
    let mut dots = Dots::blank(size);
    for dot in dots.bounding_box().points() {
        dots.put(dot, figure.has(dot), DrawMode::Set);
    }
    dots
}

/// The formulas judge the shapes that are too big for embedded-graphics.
#[test]
fn the_formulas_agree_with_embedded_graphics() {
    let fits = |figure: &Figure| match figure {
        Figure::Rounded(shape, _) => {
            let (size, radius) = (shape.rectangle.size, shape.corners.top_left.width);
            shape.corners == CornerRadii::new(Size::new_equal(radius))
                && (2 * radius).max(3) <= size.width.min(size.height)
        }
        Figure::Polyline(points, _) => points.len() < 8,
        Figure::Ellipse(..) | Figure::Wide(..) => false,
        _ => true,
    };
    check(100, figure().prop_filter("no formula", fits), |figure| {
        let mut expected = Dots::blank(SIZE);
        figure.draw_plainly(&mut expected);
        assert_same(&by_formula(&figure, SIZE).glass(), &expected.glass());
    });
}

#[test]
fn huge_shapes_are_exact_too() {
    check(300, huge_figure(), |figure| {
        assert_same(
            &drawn(&figure, SIZE, DrawMode::Xor).glass(),
            &by_formula(&figure, SIZE).glass(),
        );
    });
}

#[test]
fn a_huge_corner_is_the_same_whatever_the_others_are() {
    for (radius, filled) in [
        (200, true),
        (200, false),
        (70_000, false),
        (2_000_000_000, true),
    ] {
        // Its middle is on the screen.
        let start = 20 - (f64::from(radius) * (1.0 - 0.5f64.sqrt())) as i32;
        let area = Rectangle::new(Point::new_equal(start), Size::new_equal(u32::MAX));
        let mut shape = RoundedRectangle::with_equal_corners(area, Size::new_equal(radius));
        let expected = by_formula(&Figure::Rounded(shape, filled), SIZE).glass();
        shape.corners.bottom_right = Size::new(1, 2);
        assert!(!expected.is_blank());
        assert_same(
            &drawn(&Figure::Rounded(shape, filled), SIZE, DrawMode::Xor).glass(),
            &expected,
        );
    }
}

#[test]
fn corners_of_any_size_stay_in_their_rectangle_and_flip_once() {
    let radius = || prop_oneof![0..9u32, any::<u32>(), Just(u32::MAX)];
    let radii = proptest::array::uniform4((radius(), radius()).prop_map(Size::from));
    check(
        100,
        (area(), radii, any::<bool>()),
        |(area, radii, filled)| {
            let [top_left, top_right, bottom_right, bottom_left] = radii;
            let corners = CornerRadii {
                top_left,
                top_right,
                bottom_right,
                bottom_left,
            };
            let figure = Figure::Rounded(RoundedRectangle::new(area, corners), filled);
            let mut dots = drawn(&figure, SIZE, DrawMode::Set);
            assert_same(&drawn(&figure, SIZE, DrawMode::Xor).glass(), &dots.glass());
            dots.fill_area(&area, DrawMode::Clear);
            assert!(dots.glass().is_blank());
        },
    );
}
