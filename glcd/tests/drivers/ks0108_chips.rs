//! One to four KS0108s, and what a frame costs on them.

use glcd::bus::ParallelTiming;
use glcd::ks0108::{Chip, Ks0108Profile, Ks0108Spec};
use glcd::module::{Module as Facts, ResetTiming};
use glcd::prelude::PinState::{self, High, Low};
use glcd::profiles::{MBG06428B, PGM12864A_NSW_BBW_01};
use glcd::units::{Celsius, Hertz, Milliseconds, Millivolts, Nanoseconds};
use glcd_sim::{Kind, Level, Module, Oscillator, Time, Wire};

use glcd_rig::{Step::*, *};

type Selects = [&'static [PinState]; 4];

const ONE_HOT: Selects = [
    &[High, Low, Low, Low],
    &[Low, High, Low, Low],
    &[Low, Low, High, Low],
    &[Low, Low, Low, High],
];
const CODED: Selects = [&[Low, Low], &[High, Low], &[Low, High], &[High, High]];

fn in_a_row(selects: &[&'static [PinState]]) -> Ks0108Spec {
    let chips: Vec<_> = selects
        .iter()
        .zip(0..)
        .map(|(select, index)| Chip::new(select, 64 * index))
        .collect();
    Ks0108Spec::new(Facts::new("ROW", 64 * chips.len() as u16, 64), &chips)
        .with_slowest_oscillator(Hertz(315_000))
}

fn row_of(chips: usize, selects: Selects) -> &'static Ks0108Profile {
    leak(in_a_row(&selects[..chips]).checked())
}

/// Glass whose chips, from the left, answer to these numbers on CS1 and CS2.
fn decoded(numbers: &[u32]) -> Module {
    let glass = Module::ks0108(64 * numbers.len() as u32, 64);
    numbers
        .iter()
        .zip(0..)
        .fold(glass, |module, (number, place)| {
            let select = [
                (Wire::Cs1, Level::from(number & 1 != 0)),
                (Wire::Cs2, Level::from(number & 2 != 0)),
            ];
            module.with_chip(&select, (64 * place, 0), 64)
        })
}

#[test]
fn one_to_four_chips_work_on_their_own_lines_or_on_coded_ones() {
    for chips in 1..=4 {
        let own_lines = (0..chips).fold(Module::ks0108(64 * chips as u32, 64), |module, chip| {
            module.with_chip(
                &[(Wire::SELECTS[chip], Level::High)],
                (64 * chip as u32, 0),
                64,
            )
        });
        for (module, selects) in [
            (own_lines, ONE_HOT),
            (decoded(&[0, 1, 2, 3][..chips]), CODED),
        ] {
            for wiring in [
                Wiring::Port,
                Wiring::ReadablePort,
                Wiring::Hc595,
                Wiring::Mcp23017,
            ] {
                let mut rig =
                    Rig::<Full>::on(module.clone(), row_of(chips, selects), wiring).started();
                rig.run([Scroll(3), Flush]);
                assert_eq!(findings(&rig.sim), [], "{chips} chips, {}", rig.label);
            }
        }
    }
}

#[test]
fn a_single_chip_needs_no_select_line() {
    let module = Module::ks0108(64, 64).with_chip(&[], (0, 0), 64);
    Rig::<Full>::on(module, leak(in_a_row(&[&[]]).checked()), Wiring::FewestPins).started();
}

#[test]
fn swapping_the_halves_mends_a_module_that_is_wired_the_other_way_round() {
    for crossed in [&[1, 0][..], &[2, 1, 0]] {
        let spec = in_a_row(&CODED[..crossed.len()]);
        let mut rig = Rig::<Full>::on(decoded(crossed), leak(spec.checked()), Wiring::Port);
        rig.attempt(Draw(Shape::TestPicture))
            .and(rig.attempt(Init))
            .unwrap();
        assert!(rig.difference().is_some());

        Rig::<Full>::on(
            decoded(crossed),
            leak(spec.with_halves_swapped().checked()),
            Wiring::Port,
        )
        .started();
    }
}

#[test]
fn two_chips_cannot_have_the_same_select_levels() {
    let mistake = in_a_row(&[CODED[1], CODED[2], CODED[1]])
        .try_checked()
        .unwrap_err();
    assert_eq!(mistake.message(), "chips: two have the same select levels");
}

#[test]
fn idle_levels_leave_no_chip_selected_between_calls() {
    use embedded_hal::digital::OutputPin;

    let profile = leak(in_a_row(&CODED[..3]).with_idle(CODED[3]).checked());
    let rig = Rig::<Full>::on(decoded(&[0, 1, 2]), profile, Wiring::Port).started();
    rig.sim.pin(Wire::E).set_high().unwrap();
    assert_eq!(findings(&rig.sim), [Kind::NoChipSelected]);
}

#[test]
fn a_profile_can_slow_the_bus_and_lengthen_the_reset() {
    let timing = ParallelTiming {
        cycle: Nanoseconds(40_000),
        ..PAIR.timing
    };
    let reset = ResetTiming::new(Milliseconds(20), Milliseconds(30));
    let slow = leak(
        PAIR.named("SLOW")
            .with_timing(timing)
            .with_reset(reset)
            .checked(),
    );
    for (_, wiring) in Wiring::each([slow.entry()]) {
        let rig = Rig::<Full>::new(slow, wiring);
        rig.sim.lcd().start_log();
        let log = rig.started().sim.lcd().take_log();
        assert!(log[0].at >= Time::from_ms(50), "{wiring:?}");
        let shortest = log.windows(2).map(|pair| pair[1].at - pair[0].at).min();
        assert!(
            shortest >= Some(Time::from_us(40)),
            "{wiring:?}: {shortest:?}"
        );
    }
}

/// A frame's time on the virtual clock, over that of 521 operations on one chip.
fn frame_cost(chips: usize, wiring: Wiring, oscillator: Oscillator) -> f64 {
    let profile = row_of(chips, CODED);
    let module = Module::from(profile).with_oscillator(oscillator);
    let mut rig = Rig::<Full>::on(module, profile, wiring).started();
    let before = rig.sim.counters();
    rig.run([Draw(Shape::Dots(1)), Flush]);
    let cost = rig.sim.counters() - before;
    assert_eq!(cost.data_writes, 512 * chips as u64);
    let ratio = cost.elapsed.as_ps() as f64 / (oscillator.busy_time() * 521).as_ps() as f64;
    println!(
        "{chips} chips, {wiring:?}, {oscillator:?}: {}, {ratio:.3} of the limit",
        cost.elapsed
    );
    ratio
}

#[test]
fn a_write_only_frame_is_within_a_tenth_of_the_chips_limit() {
    for chips in 2..=4 {
        assert!(frame_cost(chips, Wiring::Port, Oscillator::Slowest) <= 1.10);
    }
}

#[test]
fn a_polled_frame_is_within_a_fifth_of_the_chips_limit() {
    for chips in 2..=4 {
        for oscillator in [Oscillator::Typical, Oscillator::Slowest] {
            assert!(frame_cost(chips, Wiring::ReadablePort, oscillator) <= 1.20);
        }
    }
}

#[test]
fn the_recommended_vo_is_interpolated_between_the_sheets_temperatures() {
    let vo = |profile: &Ks0108Profile, degrees| profile.module.lcd_voltage_at(Celsius(degrees));
    assert_eq!(vo(&MBG06428B, -20), Some(Millivolts(14_100)));
    assert_eq!(vo(&MBG06428B, 40), Some(Millivolts(12_500)));
    assert_eq!(vo(&MBG06428B, 71), None);
    assert_eq!(vo(&PGM12864A_NSW_BBW_01, 10), Some(Millivolts(8820)));
    assert_eq!(vo(PAIR, 25), None);
}
