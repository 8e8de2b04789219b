//! What a refresh undoes on an ST7565, beyond what it does on any chip.

use glcd::prelude::*;
use glcd::profiles::{EA_DOGM128, Entry, PIMORONI_GFX_HAT};
use glcd_sim::hal::Strike;
use glcd_sim::{Cycle, Register, Sim};

use glcd_rig::{Step::*, *};

/// With a rotation, scroll and contrast of the user's own.
fn in_use<B: Frame>(profile: Entry) -> Rig<B> {
    let mut rig = Rig::usual(profile);
    if let Some(level) = rig.screen.contrast() {
        rig.screen.set_contrast(level - 3).unwrap();
    }
    rig.run([
        Rotate(Rotation::Deg180),
        Draw(Shape::Dots(1)),
        Scroll(21),
        Init,
        Refresh,
    ]);
    rig
}

fn registers(sim: &Sim) -> Vec<(usize, Register, u8)> {
    let lcd = sim.lcd();
    let all = (0..4).flat_map(|chip| Register::ALL.iter().map(move |&register| (chip, register)));
    all.filter_map(|(chip, register)| Some((chip, register, lcd.register(chip, register)?)))
        .collect()
}

fn refresh_after<B: Frame>(rig: &mut Rig<B>, what: String, noise: impl FnOnce(&mut glcd_sim::Lcd)) {
    let (sound, found) = (registers(&rig.sim), findings(&rig.sim));
    noise(&mut rig.sim.lcd());
    rig.screen
        .refresh()
        .and_then(|()| B::redraw(&mut rig.screen, &rig.model))
        .unwrap();
    rig.check(&what);
    assert_eq!(
        (registers(&rig.sim), findings(&rig.sim)),
        (sound, found),
        "{}, after {what}",
        rig.label
    );
}

#[test]
fn test_mode_is_ended_behind_a_half_sent_command() {
    refresh_after(
        &mut in_use::<Full>(XRDG.into()),
        "test mode, then 81".into(),
        |lcd| {
            lcd.noise(0, Cycle::Command(0xFC));
            lcd.noise(0, Cycle::Command(0x81));
        },
    );
}

#[test]
fn v0_stays_within_the_limit_while_ratio_and_volume_are_restored() {
    // The first has the highest ratio, and the second a volume that is unsafe with it.
    for profile in [&EA_DOGM128, &PIMORONI_GFX_HAT] {
        let mut rig = in_use::<Full>(profile.into());
        for (ratio, volume) in [(0, 63), (7, 0)] {
            refresh_after(&mut rig, format!("ratio {ratio}, volume {volume}"), |lcd| {
                lcd.corrupt_register(0, Register::Ratio, ratio);
                lcd.corrupt_register(0, Register::Volume, volume);
            });
        }
    }
}

#[test]
fn junk_in_the_icon_row_is_cleared() {
    let mut rig = in_use::<Exact>(COG.into());
    refresh_after(&mut rig, "icons".into(), |lcd| {
        (0..132).for_each(|column| lcd.corrupt_ram(0, 8, column, 1))
    });
    let glass = rig.sim.glass();
    assert!((0..128).all(|x| !glass.icon(x)));
}

#[test]
fn v0_is_steady_through_a_refresh() {
    // Cutting the refresh short after each byte of its settings shows V0 at that moment.
    let mut rig = in_use::<Full>(NARROW_COG.into());
    rig.screen.set_contrast(NARROW_COG.volume).unwrap();
    let steady = rig.sim.lcd().v0();
    for (operation, bytes) in
        (0..4).flat_map(|operation| (0..24).map(move |bytes| (operation, bytes)))
    {
        rig.sim.fail_operation(operation, Strike::AfterBytes(bytes));
        assert!(rig.attempt(Refresh).is_err());
        assert_eq!(rig.sim.lcd().v0(), steady, "{operation}, {bytes}");
        rig.run([Refresh]);
    }
}
