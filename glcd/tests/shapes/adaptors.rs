//! Any call on a turned, scaled or patterned surface gives the picture that it would on plain dots,
//! turned, scaled or patterned.

use glcd::prelude::*;
use glcd::shapes::{Pattern, SurfaceExt};
use glcd_rig::{Full, Paged, ROTATIONS, check, start};
use proptest::{prelude::*, sample::select};

use crate::{
    inputs::{area, near},
    model::{Dots, assert_same},
    scenes::{MODULES, scroll, setting},
    step::{Call, drawing},
};

#[derive(Clone, Copy, Debug)]
enum Adaptor {
    Turned(Rectangle, Rotation),
    Scaled(Rectangle, u8),
    Patterned(Pattern),
}

fn adaptor(area: BoxedStrategy<Rectangle>) -> impl Strategy<Value = Adaptor> {
    let factor = prop_oneof![8 => 0..5u8, 1 => any::<u8>()];
    prop_oneof![
        (area.clone(), select(&ROTATIONS[..])).prop_map(|(area, turn)| Adaptor::Turned(area, turn)),
        (area, factor).prop_map(|(area, factor)| Adaptor::Scaled(area, factor)),
        any::<[u8; 8]>().prop_map(|columns| Adaptor::Patterned(Pattern(columns))),
    ]
}

fn roomy() -> impl Strategy<Value = Adaptor> {
    let area = (near(), 20..100u32, 20..100u32);
    adaptor(
        area.prop_map(|(at, width, height)| Rectangle::new(at / 2, Size::new(width, height)))
            .boxed(),
    )
}

impl Adaptor {
    fn make(self, call: &Call, surface: &mut impl Surface) {
        match self {
            Self::Turned(area, rotation) => call.make(&mut surface.turned(&area, rotation)),
            Self::Scaled(area, factor) => call.make(&mut surface.scaled(&area, factor)),
            Self::Patterned(pattern) => call.make(&mut surface.patterned(pattern)),
        }
    }

    /// The adaptor's dot that decides a dot of the picture, if any does.
    fn source(self, dot: Point) -> Option<Point> {
        let within = |area: Rectangle| area.contains(dot).then(|| dot - area.top_left);
        match self {
            Self::Turned(area, rotation) => within(area).map(|Point { x, y }| {
                let (right, bottom) = (area.size.width as i32 - 1, area.size.height as i32 - 1);
                match rotation {
                    Rotation::Deg0 => Point::new(x, y),
                    Rotation::Deg90 => Point::new(y, right - x),
                    Rotation::Deg180 => Point::new(right - x, bottom - y),
                    Rotation::Deg270 => Point::new(bottom - y, x),
                }
            }),
            Self::Scaled(area, factor) => within(area)
                .filter(|_| factor > 0)
                .map(|at| at / factor.into()),
            Self::Patterned(Pattern(columns)) => {
                (columns[dot.x as usize % 8] >> (dot.y % 8) & 1 == 1).then_some(dot)
            }
        }
    }

    fn model(self, call: &Call, picture: &mut Dots) {
        let size = picture.size().component_max(Size::new_equal(100));
        let results = [BinaryColor::Off, BinaryColor::On].map(|before| {
            let mut plain = Dots::blank(size);
            let Ok(()) = plain.clear(before);
            call.make(&mut plain);
            plain
        });
        for dot in picture.bounding_box().points() {
            if let Some(source) = self.source(dot) {
                let result = &results[usize::from(picture.get(dot) == Some(true))];
                picture.put(dot, result.get(source) == Some(true), DrawMode::Copy);
            }
        }
    }
}

#[test]
fn on_a_whole_frame() {
    check(
        150,
        (setting(), scroll(), roomy(), drawing()),
        |((module, view), scroll, adaptor, call)| {
            let (sim, mut screen) = start::<Full>(MODULES[module]);
            view.apply(&mut screen);
            screen.scroll(scroll);
            let mut picture = Dots::noise(screen.size());
            picture.show_on(&mut screen);
            screen.flush().unwrap();
            adaptor.make(&call, &mut screen);
            screen.flush().unwrap();
            adaptor.model(&call, &mut picture);
            assert_same(&sim.glass(), &view.of(&picture.glass()));
        },
    );
}

#[test]
fn a_page_at_a_time() {
    check(
        60,
        (setting(), roomy(), drawing()),
        |((module, view), adaptor, call)| {
            let (sim, mut screen) = start::<Paged>(MODULES[module]);
            view.apply(&mut screen);
            let draw = |canvas: &mut glcd::Canvas<_>| {
                adaptor.make(&call, canvas);
                Ok(())
            };
            screen.render(draw).unwrap();
            let mut picture = Dots::blank(screen.size());
            adaptor.model(&call, &mut picture);
            assert_same(&sim.glass(), &view.of(&picture.glass()));
        },
    );
}

#[test]
fn on_a_surface_that_lends_nothing() {
    check(100, (roomy(), drawing()), |(adaptor, call)| {
        let mut surface = Dots::noise(Size::new(70, 50));
        let mut picture = surface.clone();
        adaptor.make(&call, &mut surface);
        adaptor.model(&call, &mut picture);
        assert_same(&surface.glass(), &picture.glass());
    });
}

#[test]
fn an_area_of_any_size_keeps_the_drawing_inside() {
    let (_, screen) = start::<Full>(MODULES[0]);
    let screen = std::cell::RefCell::new(screen);
    check(
        300,
        (adaptor(area().boxed()), drawing()),
        |(adaptor, call)| {
            if let Adaptor::Turned(area, _) | Adaptor::Scaled(area, _) = adaptor {
                let screen = &mut *screen.borrow_mut();
                adaptor.make(&call, screen);
                screen.fill_area(&area, DrawMode::Clear);
                assert!(screen.screenshot().all(|byte| byte == 0));
            }
        },
    );
}

#[test]
fn a_dot_reads_back_where_it_was_drawn() {
    fn only_that_dot(surface: &mut impl Surface) {
        let Ok(()) = surface.clear(BinaryColor::Off);
        let Ok(()) = Pixel(Point::new(5, 3), BinaryColor::On).draw(surface);
        let on = |dot: &Point| surface.read_dot(*dot) == Some(BinaryColor::On);
        assert!(
            surface
                .visible_area()
                .points()
                .filter(on)
                .eq([Point::new(5, 3)])
        );
    }
    let mut glass = glcd_sim::Glass::blank(40, 40);
    let area = Rectangle::new(Point::new(-2, 1), Size::new(30, 20));
    only_that_dot(&mut glass.scaled(&area, 3));
    for rotation in ROTATIONS {
        only_that_dot(&mut glass.turned(&area, rotation));
    }
}
