//! Whole degrees, against floats.

use embedded_graphics::primitives::Circle;
use glcd::prelude::*;
use glcd::shapes::{Arc, Degrees, SurfaceExt, point_at};
use glcd_sim::Glass;

#[test]
fn the_point_at_an_angle_is_the_nearest_dot() {
    for degrees in (-360..720).chain([i32::MIN, i32::MAX]) {
        let (sine, cosine) = f64::from(degrees % 360).to_radians().sin_cos();
        for radius in [0, 1, 31, 500, 40_000] {
            let tip = point_at(Point::new(7, -9), radius, Degrees(degrees));
            let near = |at: i32, share: f64| {
                (f64::from(at) - f64::from(radius) * share).abs()
                    <= 0.5 + f64::from(radius) / 65536.0
            };
            assert!(
                near(tip.x - 7, cosine) && near(tip.y + 9, sine),
                "{radius} at {degrees}"
            );
        }
    }
    assert_eq!(
        point_at(Point::zero(), u32::MAX, Degrees(180)),
        Point::new(i32::MIN, 0)
    );
}

#[test]
fn a_sector_runs_clockwise_from_three_o_clock() {
    let mut glass = Glass::blank(7, 7);
    glass.fill_shape(
        &Arc::new(Circle::new(Point::zero(), 7), Degrees(0), Degrees(135)),
        DrawMode::Set,
    );
    let expected = ".......\n.......\n.......\n...####\n..#####\n.#####.\n..###..";
    assert_eq!(glass, Glass::from_art(expected));
}
