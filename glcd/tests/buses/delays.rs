//! The delay that counts cycles, and the tick-based one that it replaces.

use std::cell::Cell;

use embedded_hal::delay::DelayNs;
use embedded_hal_async::delay::DelayNs as AsyncDelay;
use glcd::bus::{CycleDelay, Parallel};
use glcd::prelude::*;
use glcd::profiles::GDM12864A;
use glcd_sim::hal::poll_at_most;
use glcd_sim::{Kind, Sim, Time};

use crate::support::*;

fn assert_accurate<const HZ: u32>() {
    let edges = [0, 1, 65_535, 65_536, 300_000_000, u32::MAX];
    for ns in edges.into_iter().chain((0..200_000).step_by(37)) {
        let mut cycles = 0;
        DelayNs::delay_ns(&mut CycleDelay::<HZ, _>::new(|spun| cycles = spun), ns);
        let least = (u64::from(ns) * u64::from(HZ)).div_ceil(1_000_000_000);
        let allowed = least..=least + least / 50 + 1;
        assert!(allowed.contains(&cycles.into()), "{ns} ns at {HZ} Hz");
    }
}

#[test]
fn counted_cycles_are_never_too_few_and_at_most_2_percent_too_many() {
    assert_accurate::<1_000_000>();
    assert_accurate::<16_000_000>();
    assert_accurate::<133_000_000>();
    assert_accurate::<1_000_000_000>();
}

#[test]
fn the_async_form_yields_every_256_microseconds() {
    let spun = Cell::new(0);
    let mut delay = CycleDelay::<1_000_000_000, _>::new(|cycles| spun.set(spun.get() + cycles));
    let mut wait = std::pin::pin!(AsyncDelay::delay_ns(&mut delay, 600_000));
    let polls = [(); 4].map(|()| (poll_at_most(1, wait.as_mut()).is_some(), spun.take()));
    assert_eq!(
        polls,
        [
            (false, 256_000),
            (false, 256_000),
            (false, 88_000),
            (true, 0)
        ]
    );
}

/// Lets an interrupt of up to a microsecond run between reading the clock and moving the next pin.
struct Interrupted<D>(D, Sim, u32);

impl<D: DelayNs> DelayNs for Interrupted<D> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.delay_ns(ns);
        self.2 = (self.2 + 143) % 1000;
        DelayNs::delay_ns(&mut self.1.delay(), self.2);
    }
}

#[test]
fn interrupts_make_ticks_cut_strobes_short_but_not_counted_cycles() {
    fn lcd<D: DelayNs>(sim: &Sim, delay: D) -> impl PageDisplay + glcd::AsyncPageDisplay + use<D> {
        let delay = Interrupted(delay, sim.clone(), 0);
        Ks0108::new(
            &GDM12864A,
            Parallel::write_only(sim.m6800_pins(sim.port()), delay),
        )
    }

    let sim = Sim::new(&GDM12864A);
    let ticks = sim.delay().with_tick(Time::from_us(1));
    Screen::new(lcd(&sim, ticks), PageFrame::<128>::new())
        .init()
        .unwrap();
    assert!(sim.report().count(Kind::StrobeWidth) > 0);

    for form in FORMS {
        let sim = Sim::new(&GDM12864A);
        let spin = |cycles| DelayNs::delay_ns(&mut sim.delay(), cycles * 8);
        form.assert_drives(lcd(&sim, CycleDelay::<125_000_000, _>::new(spin)), &sim);
    }
}
