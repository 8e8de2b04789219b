//! Any calls give the model's picture on simulated glass: in every buffer, turned, inverted, after a
//! scroll and through viewports.

use glcd::{module::Entry, prelude::*};
use glcd_rig::{Exact, Full, PAIR, ROTATIONS, View, XRDG, check, start};
use proptest::{prelude::*, sample::select};

use crate::{
    model::{Dots, assert_same},
    step::{Step, drawing, moving, steps},
};

/// The KS0108 turns and inverts in software, and the ST7565 flips and inverts in hardware. The last
/// has no start line to scroll by.
pub const MODULES: [Entry; 4] = [
    PAIR.entry(),
    PAIR.entry(),
    XRDG.entry(),
    profiles::EA_DOGM132.entry(),
];

pub fn setting() -> impl Strategy<Value = (usize, View)> {
    let view = (select(&ROTATIONS[..]), any::<[bool; 3]>()).prop_map(
        |(rotation, [upright, mirrored, inverted])| View {
            rotation: if upright && !mirrored {
                Rotation::Deg0
            } else {
                rotation
            },
            mirrored,
            inverted,
        },
    );
    (0..MODULES.len(), view)
}

/// The noise is flushed first, so that only what the steps mark as changed is sent after it.
fn on_whole_frame<B: WholeFrame + Default>(
    (module, view): (usize, View),
    scroll: i32,
    steps: &[Step],
) {
    let (sim, mut screen) = start::<B>(MODULES[module]);
    view.apply(&mut screen);
    screen.scroll(scroll);
    let mut picture = Dots::noise(screen.size());
    picture.show_on(&mut screen);
    screen.flush().unwrap();
    for step in steps {
        step.take(&mut screen);
        step.model(&mut picture);
        screen.flush().unwrap();
    }
    assert_same(&sim.glass(), &view.of(&picture.glass()));
}

pub fn scroll() -> impl Strategy<Value = i32> {
    prop_oneof![1 => Just(0), 2 => 1..64]
}

#[test]
fn drawing_reaches_the_glass_through_change_marks() {
    check(
        60,
        (setting(), scroll(), steps(drawing())),
        |(setting, scroll, steps)| {
            on_whole_frame::<Full>(setting, scroll, &steps);
        },
    );
}

#[test]
fn moved_areas_reach_the_glass_through_change_marks() {
    check(
        60,
        (setting(), scroll(), steps(moving())),
        |(setting, scroll, steps)| {
            on_whole_frame::<Full>(setting, scroll, &steps);
        },
    );
}

#[test]
fn an_exact_frame_shows_the_same() {
    let steps = steps(prop_oneof![drawing(), moving()]);
    check(
        15,
        (setting(), scroll(), steps),
        |(setting, scroll, steps)| {
            on_whole_frame::<Exact>(setting, scroll, &steps);
        },
    );
}

#[test]
fn a_page_frame_shows_the_same() {
    check(
        30,
        (setting(), steps(drawing())),
        |((module, view), steps)| {
            let (sim, mut screen) = start::<PageFrame<132>>(MODULES[module]);
            view.apply(&mut screen);
            let draw = |canvas: &mut glcd::Canvas<_>| {
                steps.iter().for_each(|step| step.take(canvas));
                Ok(())
            };
            screen.render(draw).unwrap();
            let mut picture = Dots::blank(screen.size());
            steps.iter().for_each(|step| step.model(&mut picture));
            assert_same(&sim.glass(), &view.of(&picture.glass()));
        },
    );
}

#[test]
fn a_surface_with_only_the_released_methods_shows_the_same() {
    check(80, steps(drawing()), |steps| {
        let mut surface = Dots::noise(Size::new(50, 70));
        let mut picture = surface.clone();
        for step in steps {
            step.take(&mut surface);
            step.model(&mut picture);
        }
        assert_same(&surface.glass(), &picture.glass());
    });
}

#[test]
fn areas_move_on_a_surface_that_can_only_be_read_by_the_dot() {
    check(40, steps(moving()), |steps| {
        let mut picture = Dots::noise(Size::new(70, 50));
        let mut glass = picture.glass();
        for step in steps {
            step.take(&mut glass);
            step.model(&mut picture);
        }
        assert_same(&glass, &picture.glass());
    });
}
