//! What regions refuse, and what they send.

use glcd::{
    prelude::*,
    shapes::{RegionError, SurfaceExt, bytes_to_save},
};
use glcd_rig::{Full, PAIR, ROTATIONS, View, XRDG, flush_cost, start};

use crate::model::{Dots, assert_same};

const AREA: Rectangle = Rectangle::new(Point::new(10, 9), Size::new(20, 5));

fn refusals(surface: &mut impl Surface) -> [Option<RegionError>; 3] {
    [
        surface.copy_area(&AREA, Point::new(11, 9)).err(),
        surface
            .shift_area(&AREA, Point::new(1, 0), BinaryColor::On)
            .err(),
        surface.save_area(&AREA, [0; 64]).err(),
    ]
}

#[test]
fn a_page_frame_refuses_on_every_pass_even_an_area_within_one_page() {
    let (sim, mut screen) = start::<PageFrame<128>>(PAIR);
    let refuse = |canvas: &mut glcd::Canvas<_>| {
        let all = canvas.bounding_box();
        assert_eq!(refusals(canvas), [Some(RegionError::Paged); 3]);
        assert_eq!(
            refusals(&mut canvas.viewport(&all)),
            [Some(RegionError::Paged); 3]
        );
        Ok(())
    };
    screen.render(refuse).unwrap();
    assert!(sim.glass().is_blank());
}

#[test]
fn a_surface_that_cannot_be_read_says_so() {
    let mut surface = Dots::blank(Size::new(40, 20));
    assert_eq!(refusals(&mut surface), [Some(RegionError::Unreadable); 3]);
    assert!(surface.glass().is_blank());
}

#[test]
fn the_same_buffer_is_just_enough_in_every_rotation() {
    let (_, mut screen) = start::<Full>(PAIR);
    let area = Rectangle::new(Point::new(3, 5), Size::new(17, 16));
    assert_eq!(bytes_to_save(area.size), 48);
    for rotation in ROTATIONS {
        screen.set_rotation(rotation);
        assert!(screen.save_area(&area, &mut [0; 48]).is_ok());
        let refusal = screen.save_area(&area, &mut [0; 47]).unwrap_err();
        assert_eq!(
            refusal,
            RegionError::BufferTooSmall {
                needed: 48,
                given: 47
            }
        );
        assert_eq!(
            refusal.to_string(),
            "saving that area takes 48 bytes, and the buffer has 47"
        );
    }
}

#[test]
fn a_saved_area_outlasts_a_scroll_a_turn_and_an_inversion() {
    let (sim, mut screen) = start::<Full>(PAIR);
    screen.set_rotation(Rotation::Deg90);
    let noise = Dots::noise(screen.size());
    noise.show_on(&mut screen);
    let saved = screen
        .save_area(&AREA, [0; bytes_to_save(AREA.size)])
        .unwrap();
    for rotation in [Rotation::Deg180, Rotation::Deg90, Rotation::Deg0] {
        screen.set_rotation(rotation);
        screen.set_inverted(true);
        screen.scroll(53);
        screen.restore_area(&saved);
        screen.flush().unwrap();

        let mut expected = Dots::blank(screen.size());
        for dot in AREA.points() {
            expected.put(dot, noise.get(dot).unwrap(), DrawMode::Copy);
        }
        let view = View {
            rotation,
            mirrored: false,
            inverted: true,
        };
        assert_same(&sim.glass(), &view.of(&expected.glass()));
    }
}

#[test]
fn saving_sends_nothing_and_a_copy_sends_only_its_target() {
    let (sim, mut screen) = start::<Full>(XRDG);
    let _saved = screen.save_area(&AREA, [0; 20]).unwrap();
    assert_eq!(flush_cost(&sim, &mut screen), 0);

    screen.invert_area(&Rectangle::new(Point::new(90, 9), AREA.size));
    let for_the_target = flush_cost(&sim, &mut screen);
    screen.copy_area(&AREA, Point::new(90, 9)).unwrap();
    assert!((20..=for_the_target).contains(&flush_cost(&sim, &mut screen)));
}
