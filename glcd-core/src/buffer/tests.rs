//! The paths that only AVR takes, which `EIGHT_BIT` turns on for these tests.

use core::{array, ops::Range};

use super::{Brush, ExactFrame, FullFrame, Memory, Tracking, paint::fill};

const COLUMNS: usize = 35;
const BYTES: usize = 2 * COLUMNS;

fn every_range() -> impl Iterator<Item = Range<usize>> {
    (0..BYTES).flat_map(|start| (start..=BYTES).map(move |end| start..end))
}

fn pattern() -> [u8; BYTES] {
    array::from_fn(|index| (37 * index + 11) as u8)
}

#[test]
fn painting_and_filling_touch_just_their_range() {
    for range in every_range() {
        for (keep, ink) in [(0xf0, 0x06), (0xff, 0x3c), (0, 0xff)] {
            let mut expected = pattern();
            for byte in &mut expected[range.clone()] {
                *byte = *byte & keep ^ ink;
            }
            let mut frame = FullFrame::<COLUMNS, 2>::new();
            frame.bytes_mut().copy_from_slice(&pattern());
            frame.paint(range.clone(), Brush { keep, ink });
            assert_eq!(frame.bytes(), expected, "{range:?}");
        }

        let (mut filled, mut expected) = (pattern(), pattern());
        fill(&mut filled[range.clone()], 0x5a);
        expected[range].fill(0x5a);
        assert_eq!(filled, expected);
    }
}

#[test]
fn the_exact_compare_finds_any_one_difference() {
    for range in every_range() {
        for changed in 0..BYTES {
            let mut frame = ExactFrame::<COLUMNS, 2>::new();
            frame.bytes_mut()[changed] = 1;
            let expected = if range.contains(&changed) {
                changed
            } else {
                range.end
            };
            assert_eq!(
                frame.changes().1(false, range.clone()),
                expected,
                "{range:?}"
            );
        }
    }
}

#[test]
fn one_unmarked_byte_is_not_all_changed() {
    const ALL: usize = 8 * COLUMNS;
    for unmarked in 1..ALL {
        let mut frame = FullFrame::<COLUMNS, 8>::new();
        frame.mark(0..unmarked);
        if unmarked + 1 < ALL {
            frame.mark(unmarked + 1..ALL);
        }
        assert!(!FullFrame::all_changed(&frame));
        frame.mark_one(unmarked);
        assert!(FullFrame::all_changed(&frame));
        frame.assume_sent();
        assert_eq!(frame.changes().1(false, 0..ALL), ALL, "a mark is left");
    }
}
