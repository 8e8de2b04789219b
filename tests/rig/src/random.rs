//! Repeatable choices, and seeded property tests.

use embedded_graphics::prelude::Point;
use glcd_core::module::Entry;
use glcd_profiles::ALL;
use proptest::prelude::{Just, Strategy, any, prop_oneof};
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::{ROTATIONS, View};

/// A xorshift generator, so that a seed names the same test for good.
pub struct Rng(u64);

impl Rng {
    /// The same seed gives the same choices.
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1)
    }

    /// From zero up to, but not including, `bound`.
    pub fn below(&mut self, bound: u32) -> u32 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 32) as u32 % bound
    }

    /// Any byte.
    pub fn byte(&mut self) -> u8 {
        self.below(256) as u8
    }

    /// True or false.
    pub fn flag(&mut self) -> bool {
        self.below(2) == 1
    }

    /// One of `choices`.
    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u32) as usize]
    }
}

/// Tries `property` on the same `cases` inputs in each run, and shrinks one that fails.
pub fn check<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases,
        failure_persistence: None,
        max_shrink_iters: 300,
        ..Config::default()
    };
    let seeded = TestRng::deterministic_rng(RngAlgorithm::XorShift);
    let outcome = TestRunner::new_with_rng(config, seeded).run(&inputs, |input| {
        property(input);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// A module of any family.
pub fn any_module() -> impl Strategy<Value = Entry> {
    select(Vec::from_iter(ALL.iter()))
}

/// Mostly near the screen, sometimes anywhere, and sometimes where arithmetic overflows.
pub fn any_coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![
        12 => -20..70,
        5 => -40..270,
        1 => any::<i32>(),
        1 => select(vec![i32::MIN, i32::MIN + 1, -65_536, 65_536, i32::MAX - 1, i32::MAX]),
    ]
}

/// Two of [`any_coordinate`].
pub fn any_point() -> impl Strategy<Value = Point> {
    (any_coordinate(), any_coordinate()).prop_map(Point::from)
}

/// Half of them plain, since that view has the most fast paths.
pub fn any_view() -> impl Strategy<Value = View> {
    let any_view = (select(ROTATIONS.to_vec()), any::<bool>(), any::<bool>()).prop_map(
        |(rotation, mirrored, inverted)| View {
            rotation,
            mirrored,
            inverted,
        },
    );
    prop_oneof![Just(View::default()), any_view]
}
