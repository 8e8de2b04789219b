//! Glass whose last page is only partly there.

use glcd::{Geometry, prelude::*};
use glcd_rig::*;

use crate::memory::*;

const GLASSES: [Geometry; 4] = [
    Geometry::with_rows(96, 65),
    Geometry::with_rows(128, 33),
    Geometry::with_rows(20, 23),
    Geometry::with_rows(9, 5),
];

#[test]
fn every_row_works_in_every_rotation_and_after_scrolling() {
    for (seed, glass) in (0..).zip(GLASSES) {
        let mut screen = in_memory::<Exact>(glass, Habit::Repeats);
        assert_eq!(
            screen.size(),
            Size::new(glass.columns.into(), glass.rows().into())
        );
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(seed));
        for rotation in ROTATIONS {
            model.edit(&mut screen, Step::Rotate(rotation));
            for rows in [1, -1, 8, 13, 64, -30] {
                (0..4).for_each(|_| model.scribble(&mut screen, &mut rng));
                model.edit(&mut screen, Step::Scroll(rows));
                screen.flush().unwrap();
                assert_eq!(
                    screen.display().glass(),
                    model.glass(),
                    "{glass:?}, {rotation:?}"
                );
            }
        }
    }
}

#[test]
fn a_page_frame_draws_the_same() {
    for glass in GLASSES {
        for rotation in ROTATIONS {
            let mut whole = in_memory::<Exact>(glass, Habit::Repeats);
            let mut paged = in_memory::<PageFrame<128>>(glass, Habit::Repeats);
            whole.set_rotation(rotation);
            paged.set_rotation(rotation);
            let area = whole.bounding_box().offset(2);
            whole.render(|canvas| noise(canvas, area, 1)).unwrap();
            paged.render(|canvas| noise(canvas, area, 1)).unwrap();
            assert_eq!(paged.display().glass(), whole.display().glass());
        }
    }
}

#[test]
fn rows_that_the_glass_lacks_are_off_the_screen() {
    let mut screen = in_memory::<Full>(Geometry::with_rows(2, 9), Habit::Repeats);
    screen.clear(BinaryColor::On).unwrap();
    assert_eq!(screen.read_dot(Point::new(0, 9)), None);
    assert_eq!(Vec::from_iter(screen.screenshot()), [0xff, 0xff, 1, 1]);
}
