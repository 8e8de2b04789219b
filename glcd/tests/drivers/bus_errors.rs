//! Each bus operation fails in turn: the error keeps its cause, and a retry mends the glass.
//!
//! Start-up clears all of RAM in thousands of like bus cycles, and each failure costs a whole
//! start-up more. So the quick tests sample the middle of it, and the ignored ones leave nothing out.

use glcd::Error;
use glcd::prelude::*;
use glcd::profiles::Profile;
use glcd_sim::hal::{self, Strike};
use glcd_sim::{Hertz, Module, Oscillator};

use crate::support::{Step::*, *};

type OnePage = PageFrame<6>;

/// Every bus, and glass that scrolls in hardware on the usual ones.
fn cases() -> impl Iterator<Item = (Profile, Wiring)> {
    let narrow = [
        (NARROW_PAIR.into(), Wiring::Port),
        (NARROW_COG.into(), Wiring::Spi),
    ];
    Wiring::each([TINY_PAIR.into(), TINY_COG.into()]).chain(narrow)
}

/// A pin either moves or does not. A transfer can also stop inside a command or a strobe.
fn strikes(wiring: Wiring) -> Vec<Strike> {
    let partial: &[usize] = match wiring {
        Wiring::Spi | Wiring::SpiWithoutReset | Wiring::SharedSpi => &[1, 2, 8, 11],
        Wiring::Mcp23017 => &[1, 2, 3, 4, 5, 6, 7, 64],
        Wiring::Hc595 => &[1],
        _ => &[],
    };
    let partial = partial.iter().map(|&bytes| Strike::AfterBytes(bytes));
    [Strike::Before, Strike::After]
        .into_iter()
        .chain(partial)
        .collect()
}

fn operations_in<B: Frame>(rig: &mut Rig<B>, step: Step) -> u64 {
    let before = rig.sim.counters();
    rig.run([step]);
    let operations = (rig.sim.counters() - before).hal_operations;
    assert!(operations > 0);
    operations
}

fn fail_and_retry<B: Frame>(
    rig: &mut Rig<B>,
    wiring: Wiring,
    step: Step,
    index: u64,
    strike: Strike,
) {
    let case = (step, index, strike);
    rig.sim.fail_operation(index, strike);
    assert_eq!(
        rig.attempt(step),
        Err(Error::Hal(hal::Error::Injected(index))),
        "{}: {case:?}",
        rig.label
    );
    assert_eq!(rig.attempt(step), Ok(()), "{}: {case:?}", rig.label);
    if wiring.garbles(strike) {
        rig.sim.lcd().clear_report();
    }
    rig.check(case);
}

/// `before` and `after` bring the screen back to where `step` makes the same operations again.
fn sweep<B: Frame>(profile: Profile, wiring: Wiring, before: &[Step], step: Step, after: &[Step]) {
    let mut rig = Rig::<B>::new(profile, wiring).started();
    let round = |rig: &mut Rig<B>, middle: &mut dyn FnMut(&mut Rig<B>)| {
        rig.run(before.iter().copied());
        middle(rig);
        rig.run(after.iter().copied());
    };
    let mut operations = 0;
    for _ in 0..2 {
        round(&mut rig, &mut |rig| operations = operations_in(rig, step));
    }
    for strike in strikes(wiring) {
        for index in 0..operations {
            round(&mut rig, &mut |rig| {
                fail_and_retry(rig, wiring, step, index, strike)
            });
        }
    }
}

fn sweep_everywhere(before: &[Step], step: Step, after: &[Step]) {
    for (profile, wiring) in cases() {
        sweep::<Full>(profile, wiring, before, step, after);
        sweep::<Exact>(profile, wiring, before, step, after);
        sweep::<OnePage>(profile, wiring, before, step, after);
    }
}

#[test]
fn during_a_flush() {
    let bar = |colour| {
        Draw(Shape::Fill(
            Rectangle::new(Point::new(1, 6), Size::new(4, 4)),
            colour,
        ))
    };
    sweep_everywhere(
        &[Scroll(8), bar(BinaryColor::On)],
        Flush,
        &[bar(BinaryColor::Off), Scroll(-8), Flush],
    );
}

#[test]
fn during_a_refresh() {
    sweep_everywhere(&[], Refresh, &[]);
}

#[test]
fn during_sleep_and_wake() {
    sweep_everywhere(&[], Sleep, &[Wake, Flush]);
    sweep_everywhere(&[Sleep], Wake, &[Flush]);
}

#[test]
fn during_power_off() {
    for (profile, wiring) in cases() {
        sweep::<Full>(profile, wiring, &[], PowerOff, &[Init]);
    }
}

/// Says whether to fail an operation, given its index and how many there are.
type Choice = fn(u64, u64) -> bool;

fn sweep_start_up<B: Frame>(profile: Profile, wiring: Wiring, chosen: Choice) {
    // Chips that are ready at the first poll shorten start-up. The other sweeps cover longer polling.
    let module = Module::from(profile).with_oscillator(Oscillator::At(Hertz(8_000_000)));
    let cold = || {
        let mut rig = Rig::<B>::on(module.clone(), profile, wiring);
        rig.run([Draw(Shape::Dots(1))]);
        rig
    };
    let operations = operations_in(&mut cold(), Init);
    for strike in strikes(wiring) {
        for index in (0..operations).filter(|&index| chosen(index, operations)) {
            fail_and_retry(&mut cold(), wiring, Init, index, strike);
        }
    }
}

fn sweep_start_up_everywhere(profile: Profile, chosen: Choice) {
    for &wiring in Wiring::all(profile) {
        sweep_start_up::<Full>(profile, wiring, chosen);
        sweep_start_up::<Exact>(profile, wiring, chosen);
        sweep_start_up::<OnePage>(profile, wiring, chosen);
    }
}

const SAMPLE: Choice =
    |index, count| index < 40 || count - index <= 10 || index % ((count / 20) | 1) == 0;

#[test]
fn during_a_ks0108s_start_up() {
    sweep_start_up_everywhere(TINY_PAIR.into(), SAMPLE);
}

#[test]
fn during_an_st7565s_start_up() {
    sweep_start_up_everywhere(TINY_COG.into(), SAMPLE);
}

#[test]
#[ignore = "slow: run it with --release"]
fn during_all_of_a_ks0108s_start_up() {
    sweep_start_up_everywhere(TINY_SINGLE.into(), |_, _| true);
}

#[test]
#[ignore = "slow: run it with --release"]
fn during_all_of_an_st7565s_start_up() {
    sweep_start_up_everywhere(TINY_COG.into(), |_, _| true);
}
