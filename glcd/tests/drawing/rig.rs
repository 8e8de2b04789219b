//! Simulated modules, and seeded property tests.

use glcd::{
    prelude::*,
    profiles::{AnyDisplay, BUILT_IN, Profile},
};
use glcd_sim::{ParallelBus, SerialBus, Sim};
use proptest::{
    prelude::*,
    sample::select,
    test_runner::{Config, RngAlgorithm, TestRng, TestRunner},
};

pub type Lcd = AnyDisplay<ParallelBus, SerialBus>;

/// Each holds every built-in module.
pub type Marks = FullFrame<256, 8>;
pub type Exact = ExactFrame<256, 8>;

pub const ROTATIONS: [Rotation; 4] = [
    Rotation::Deg0,
    Rotation::Deg90,
    Rotation::Deg180,
    Rotation::Deg270,
];

pub const PAIR: Profile = profile!("GDM12864A");
pub const SERIAL: Profile = profile!("XRDG-G12864B2FDTGWSNN-10");

pub fn connect(profile: Profile) -> (Sim, Lcd) {
    let sim = Sim::new(profile);
    let lcd = profile.connect(&mut sim.buses()).unwrap();
    (sim, lcd)
}

pub fn start<B: Buffer>(profile: Profile, buffer: B) -> (Sim, Screen<Lcd, B>) {
    let (sim, lcd) = connect(profile);
    let mut screen = Screen::new(lcd, buffer);
    screen.init().unwrap();
    (sim, screen)
}

/// The bytes that a flush puts on the bus.
pub fn flush_cost(sim: &Sim, screen: &mut Screen<Lcd, impl WholeFrame>) -> u64 {
    let before = sim.counters().bytes_written();
    screen.flush().unwrap();
    sim.counters().bytes_written() - before
}

/// By name, so that a failure prints one line for it.
pub fn any_module() -> impl Strategy<Value = &'static str> {
    select(
        BUILT_IN
            .iter()
            .map(|profile| profile.name())
            .collect::<Vec<_>>(),
    )
}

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
