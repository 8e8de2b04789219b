//! Random use against the plain model.

use glcd::prelude::*;
use glcd::profiles::{ALL, Entry};
use glcd_sim::{Cycle, hal::Strike};

use glcd_rig::{Step::*, *};

fn point(rng: &mut Rng, size: Size) -> Point {
    let mut near = |side| rng.below(side + 16) as i32 - 8;
    Point::new(near(size.width), near(size.height))
}

fn step(rng: &mut Rng, size: Size) -> Step {
    match rng.below(24) {
        0..4 => Draw(Shape::Line(
            point(rng, size),
            point(rng, size),
            rng.flag().into(),
        )),
        4..8 => {
            let area = Rectangle::new(point(rng, size), Size::new(rng.below(40), rng.below(24)));
            Draw(Shape::Fill(area, rng.flag().into()))
        }
        8 => Draw(Shape::Dots(rng.byte().into())),
        9 => Rotate(rng.pick(&ROTATIONS)),
        10 => Mirror(rng.flag()),
        11 => Invert(rng.flag()),
        12 | 13 => Scroll(rng.below(300) as i32 - 150),
        14 => On(rng.below(4) > 0),
        15 => Sleep,
        16 | 17 => Wake,
        _ => Flush,
    }
}

/// Noise that no refresh undoes cleanly. On an ST7920 these toggle the inversion of a line of text.
/// On a PCD8544 they power down, and a refresh that does not flicker must power up one byte before
/// it can set Vop, which other noise may have raised.
fn is_irreversible(profile: Entry, cycle: Cycle) -> bool {
    matches!(
        (profile.family(), cycle),
        ("st7920", Cycle::Command(0x04..=0x07)) | ("pcd8544", Cycle::Command(0x24..=0x27))
    )
}

fn interfere<B: Frame>(profile: Entry, rig: &Rig<B>, rng: &mut Rng) {
    let mut lcd = rig.sim.lcd();
    for _ in 0..12 {
        let chip = rng.below(lcd.module().chips() as u32) as usize;
        let cycles = [Cycle::Command(rng.byte()), Cycle::Write(rng.byte())];
        let cycle = rng.pick(&cycles);
        if !is_irreversible(profile, cycle) {
            lcd.noise(chip, cycle);
        }
    }
}

fn wander<B: Frame>(profile: Entry, wiring: Wiring, seed: u64) {
    let mut rig = Rig::<B>::on(simulated(profile).with_seed(seed), profile, wiring);
    rig.label += &format!(", seed {seed}");
    let (mut rig, mut rng) = (rig.started(), Rng::new(seed));
    for _ in 0..60 {
        let next = step(&mut rng, rig.screen.size());
        match rng.below(30) {
            0 | 1 => {
                interfere(profile, &rig, &mut rng);
                rig.run([Refresh]);
            }
            2 | 3 => {
                let strike = rng.pick(&[Strike::Before, Strike::AfterBytes(1), Strike::After]);
                rig.sim.fail_operation(rng.below(12).into(), strike);
                _ = rig.attempt(next);
                rig.sim.fail_operation(u64::MAX, strike);
                rig.attempt(Flush).unwrap();
                if wiring.garbles(strike) {
                    rig.sim.lcd().clear_report();
                }
                rig.check((next, strike));
            }
            4 => rig.run([PowerOff, next_edit(next), Init]),
            _ => rig.run([next]),
        }
    }
    rig.run([Wake, On(true), Flush]);
}

/// A step that a stopped screen takes too.
fn next_edit(step: Step) -> Step {
    match step {
        Flush | On(_) | Sleep | Wake => Scroll(1),
        edit => edit,
    }
}

fn wander_with_each_buffer(cases: impl Iterator<Item = (Entry, Wiring)>, rounds: u64) {
    for ((profile, wiring), case) in cases.zip(0..) {
        for seed in (0..rounds).map(|round| case + 1001 * round) {
            match seed % 5 {
                0 => wander::<Full>(profile, wiring, seed),
                1 => wander::<Exact>(profile, wiring, seed),
                2 => wander::<Summed>(profile, wiring, seed),
                3 => wander::<SummedPage>(profile, wiring, seed),
                _ => wander::<Paged>(profile, wiring, seed),
            }
        }
    }
}

fn each_module() -> impl Iterator<Item = (Entry, Wiring)> {
    ALL.iter().map(|profile| (profile, Wiring::usual(profile)))
}

#[test]
fn on_every_module() {
    wander_with_each_buffer(each_module(), 1);
}

#[test]
fn on_every_bus() {
    wander_with_each_buffer(Wiring::each(BOTH), 1);
}

#[test]
#[ignore = "slow: run it with --release"]
fn with_many_more_seeds() {
    wander_with_each_buffer(each_module().chain(Wiring::each(BOTH)), 10);
}
