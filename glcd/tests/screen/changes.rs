//! What a driver is handed, however it goes through it.

use glcd::{Geometry, prelude::*};
use glcd_rig::*;

use crate::memory::*;

/// An odd width puts the ends of pages inside shared marks.
const ODD: Geometry = Geometry::new(37, 5);

fn takes_each_byte_once<B: Buffer + Default>() {
    for habit in HABITS {
        let mut screen = in_memory::<B>(ODD, habit);
        screen
            .render(|canvas| canvas.clear(BinaryColor::On))
            .unwrap();
        assert_eq!(screen.display().bytes_written, 37 * 5, "{habit:?}");
        assert_eq!(
            screen.display().glass(),
            glcd_sim::Glass::from_fn(37, 40, |_, _| true)
        );
    }
}

#[test]
fn every_buffer_gives_each_run_once() {
    takes_each_byte_once::<Exact>();
    takes_each_byte_once::<Full>();
    takes_each_byte_once::<SharedMarks>();
    takes_each_byte_once::<PageFrame<37>>();
    takes_each_byte_once::<PageFrame<37, 3>>();
}

fn slices_arrive<B: WholeFrame + Default>() {
    for (seed, habit) in (0..24).zip(HABITS.into_iter().cycle()) {
        let mut screen = in_memory::<B>(ODD, habit);
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(seed));
        for _ in 0..12 {
            for _ in 0..8 {
                model.scribble(&mut screen, &mut rng);
                screen.flush_slice(rng.below(40) as usize).unwrap();
            }
            assert!((0..200).any(|_| !screen.flush_slice(9).unwrap()));
            assert_eq!(
                screen.display().glass(),
                model.glass(),
                "{habit:?}, seed {seed}"
            );
        }
    }
}

#[test]
fn slices_reach_a_driver_that_knows_nothing_of_them() {
    slices_arrive::<Exact>();
    slices_arrive::<Full>();
    slices_arrive::<SharedMarks>();
}

#[test]
fn glass_wider_than_256_columns_is_sliced_too() {
    let mut screen = in_memory::<Exact>(Geometry::new(600, 2), Habit::Repeats);
    screen.clear(BinaryColor::On).unwrap();
    assert!((0..100).any(|_| !screen.flush_slice(64).unwrap()));
    assert_eq!(screen.display().bytes_written, 1200);
}

#[test]
fn a_borrowed_driver_is_a_driver() {
    let mut memory = Memory::new(ODD, Habit::Repeats);
    let mut screen = Screen::new(&mut memory, Full::new());
    screen.init().unwrap();
    screen
        .render(|canvas| Pixel(Point::new(36, 39), BinaryColor::On).draw(canvas))
        .unwrap();
    assert!(memory.glass().dot(36, 39));
}

fn slices_keep_to_blocks<B: WholeFrame + Default>() {
    for block in [3, 16] {
        let mut screen = in_memory::<B>(glcd::Geometry::new(48, 3), Habit::Repeats);
        screen.display_mut().block_columns = block;
        let (mut model, mut rng) = (Model::new(screen.size()), Rng::new(block.into()));
        for _ in 0..40 {
            model.scribble(&mut screen, &mut rng);
            screen.flush_slice(rng.below(60) as usize).unwrap();
        }
        assert!((0..200).any(|_| !screen.flush_slice(9).unwrap()));
        assert_eq!(screen.display().glass(), model.glass());
    }

    // Two changes in one block send it once.
    let mut screen = in_memory::<B>(glcd::Geometry::new(48, 3), Habit::Repeats);
    screen.display_mut().block_columns = 16;
    let dots = [18, 29].map(|x| Pixel(Point::new(x, 9), BinaryColor::On));
    screen.draw_iter(dots).unwrap();
    assert!((0..4).any(|_| !screen.flush_slice(1).unwrap()));
    assert_eq!(screen.display().bytes_written, 16);
}

#[test]
fn slices_take_whole_blocks_where_the_chip_does() {
    slices_keep_to_blocks::<Exact>();
    slices_keep_to_blocks::<Full>();
    slices_keep_to_blocks::<SharedMarks>();
}
