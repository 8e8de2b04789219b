//! One refresh undoes whatever interference did.

use glcd::prelude::*;
use glcd::profiles::{
    ADAFRUIT_250, EA_DOGM128, JLX12864G_330, MINI12864, NHD_C12864A1Z, PIMORONI_GFX_HAT, Profile,
};
use glcd_sim::{Cycle, Register, Sim};

use crate::support::{Step::*, *};

/// A module of each chip, and one whose ratio is the highest.
const CHIPS: [Profile; 7] = [
    Profile::Ks0108(PAIR),
    Profile::St7565(XRDG),
    Profile::St7565(&EA_DOGM128),
    Profile::St7565(&NHD_C12864A1Z),
    Profile::St7565(&ADAFRUIT_250),
    Profile::St7565(&JLX12864G_330),
    Profile::St7565(&MINI12864),
];

/// With a rotation, scroll and contrast of the user's own.
fn in_use<B: Frame>(profile: Profile) -> Rig<B> {
    let mut rig = Rig::new(profile, Wiring::usual(profile));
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
fn each_register_is_restored() {
    fn corrupt_each<B: Frame>(profile: Profile) {
        let mut rig = in_use::<B>(profile);
        for (chip, register, value) in registers(&rig.sim) {
            refresh_after(&mut rig, format!("{register:?} of chip {chip}"), |lcd| {
                lcd.corrupt_register(chip, register, !value);
            });
        }
    }
    CHIPS.into_iter().for_each(corrupt_each::<Exact>);
    BOTH.into_iter().for_each(corrupt_each::<Paged>);
}

#[test]
fn any_stray_command_is_undone_even_the_first_half_of_two() {
    for profile in CHIPS {
        let mut rig = in_use::<Full>(profile);
        // The bytes below are addresses, ratios and start lines, which the registers' test covers.
        for byte in 0x80..=0xFF {
            refresh_after(&mut rig, format!("command {byte:02X}"), |lcd| {
                lcd.noise(0, Cycle::Command(byte))
            });
        }
    }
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
fn all_of_ram_is_restored_with_the_icon_row() {
    for profile in BOTH {
        let mut rig = in_use::<Exact>(profile);
        refresh_after(&mut rig, "RAM".into(), |lcd| {
            for (chip, page) in (0..2).flat_map(|chip| (0..9).map(move |page| (chip, page))) {
                for column in 0..132 {
                    if let Some(byte) = lcd.ram(chip, page, column) {
                        lcd.corrupt_ram(chip, page, column, !byte);
                    }
                }
            }
        });
        let glass = rig.sim.glass();
        assert!((0..128).all(|x| !glass.icon(x)));
    }
}

#[test]
fn a_refresh_of_a_sound_module_never_changes_the_glass() {
    // Cutting the refresh short after each operation shows the glass at that moment.
    for profile in [Profile::from(NARROW_PAIR), NARROW_COG.into()] {
        let mut rig = in_use::<Full>(profile);
        let (steady, v0) = (rig.sim.glass(), rig.sim.lcd().v0());
        for index in 0.. {
            rig.sim.fail_operation(
                index,
                glcd_sim::hal::Strike::AfterBytes(index as usize % 16),
            );
            let outcome = rig.attempt(Refresh);
            assert_eq!(
                (rig.sim.glass(), rig.sim.lcd().v0()),
                (steady.clone(), v0),
                "{index}"
            );
            if outcome.is_ok() {
                assert!(index > 16);
                break;
            }
            rig.run([Refresh]);
        }
    }
}
