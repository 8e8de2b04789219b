//! The profile that other firmware's traffic implies.

use glcd_st7565::St7565Profile;

use super::Variant;
use super::state::State;
use crate::model::{Layout, Lesson};
use crate::{Register, Time};

/// What the board can strap. Each counts the icon row.
const DUTIES: [u32; 5] = [33, 49, 53, 55, 65];
const ALL_CIRCUITS: u8 = 0b111;
const FOLLOWER: u8 = 0b001;
/// The longest wait between power stages that vendors' code has.
const LONGEST_STAGE_MS: u8 = 50;
/// What the UC1701 needs between reset and the first command.
const UC1701_SETTLE_MS: u8 = 5;

pub(super) fn learn(state: &State, lesson: &mut dyn Lesson) {
    // It is sent no command that could harm the others.
    lesson.weigh((state.built.variant == Variant::St7565).into());
    // With no start-up to go by, the first column tells the two commonest wirings apart.
    let is_offset = lesson.frame().is_some_and(|frame| frame.left > 0);
    lesson.directions("st7565.upright", [is_offset, !is_offset]);
    let regulator = regulator(state, lesson);

    let mut layout = Layout::new(132, 65);
    layout.scanned_rows = state.extension.rows;
    let glass = lesson.glass(layout);
    let start_line = (u32::from(lesson.first_start_line()) + 64 - glass.top) % 64;
    lesson.put("st7565.upright.first_column", glass.left);
    lesson.put("st7565.upright.start_line", start_line);

    // Glass of 33 rows ends on the icon row at a duty of 1/33, and within a page at any other.
    let has_dots = |row: u32| {
        (0..132).any(|x| !state.ram.is_junk(row as usize / 8, x) && state.ram.dot(x, row as usize))
    };
    let ends_in_icons =
        DUTIES.contains(&glass.height) && (has_dots(64) || !has_dots(glass.height - 1));
    let least = glass.height + u32::from(!ends_in_icons);
    let duty = match state.extension.rows.map(|rows| rows + 1) {
        Some(duty) if duty >= least && DUTIES.contains(&duty) => duty,
        _ if least > 55 => 65,
        _ => {
            lesson.infer("duty", "The board straps it. If the picture leaves the glass once it is turned by 180°, state the data sheet's duty, and the bias that goes with it.");
            let is_alike = |profile: &&St7565Profile| {
                (
                    u32::from(profile.module.height),
                    (profile.ratio, profile.volume),
                    u32::from(profile.orientation.start_line),
                ) == (glass.height, regulator, start_line)
            };
            let peer = glcd_profiles::ALL
                .iter()
                .filter_map(|entry| entry.profile())
                .find(is_alike);
            let lowest = DUTIES
                .into_iter()
                .find(|&duty| duty >= least && start_line == 0);
            peer.and_then(|peer| Some(peer.module.duty?.0.into()))
                .or(lowest)
                .unwrap_or(65)
        }
    };
    let steps = match duty {
        65 => [9, 7],
        33 => [6, 5],
        _ => [8, 6],
    };
    let bias = state
        .extension
        .bias
        .filter(|bias| steps.contains(bias))
        .unwrap_or_else(|| {
            let advice = "If the picture is too dark or too faint at any volume, take the other.";
            steps[usize::from(lesson.sent_or("bias", Register::Bias, 0, advice))]
        });
    lesson.put("duty", format!("1/{duty}"));
    lesson.put("bias", format!("1/{bias}"));
    power(state, lesson);
}

/// Every power circuit that has been on, since firmware turns them off to sleep.
fn circuits(lesson: &dyn Lesson) -> Option<u8> {
    let history = lesson.history(Register::PowerControl);
    history
        .iter()
        .map(|set| set.1)
        .reduce(|all, some| all | some)
}

/// States and returns the ratio and the volume.
fn regulator(state: &State, lesson: &mut dyn Lesson) -> (u8, u8) {
    let settings = [
        (
            "ratio",
            Register::Ratio,
            "If the picture is faint at the highest volume, raise it.",
        ),
        (
            "volume",
            Register::Volume,
            "If the picture is faint, raise it; if the background is dark, lower it.",
        ),
    ];
    let [ratio, volume] = settings.map(|(key, register, advice)| {
        let reset = if register == Register::Ratio { 4 } else { 32 };
        let value = match circuits(lesson).is_none_or(|circuits| circuits > FOLLOWER) {
            true => lesson.sent_or(key, register, reset, advice),
            false => state.get(register),
        };
        lesson.put(&format!("st7565.{key}"), value);
        value
    });
    if let Some(sent @ 64..) = lesson.argument(Register::Volume) {
        lesson.weigh(-4);
        lesson.warn(&format!(
            "the volume is sent as {sent:#04X}, of which the chip takes six bits: {volume}."
        ));
    }
    (ratio, volume)
}

fn power(state: &State, lesson: &mut dyn Lesson) {
    let has_voltage = [Register::Ratio, Register::Volume, Register::Bias]
        .iter()
        .any(|&register| lesson.sent(register).is_some());
    match circuits(lesson) {
        _ if !lesson.has_start_up() => {}
        None => lesson.object("its power circuits are never turned on"),
        Some(0b010 | 0b100 | 0b110) => lesson.weigh(-5),
        Some(_) if !has_voltage => lesson.object("nothing sets up its LCD voltage"),
        Some(_) => {}
    }
    lesson.sent_or(
        "supply",
        Register::PowerControl,
        0,
        "If the board feeds the LCD's voltages, state which.",
    );
    let supply = match circuits(lesson).unwrap_or(ALL_CIRCUITS) {
        0b000 => "external",
        0b001 => "external-v0",
        0b011 => "external-vout",
        ALL_CIRCUITS => "internal",
        _ => {
            lesson.infer("supply", "The power control is no usual setting, so all circuits are turned on. If the board feeds the LCD's voltages, state which.");
            "internal"
        }
    };
    lesson.put("st7565.supply", supply);
    match lesson.sent(Register::Booster) {
        Some(3) if state.built.variant == Variant::St7565R => lesson.put("st7565.booster", "6x"),
        Some(code) => lesson.put("st7565.booster", if code & 1 == 1 { "5x" } else { "2x-4x" }),
        None => {}
    }

    // The longest wait between turning on one circuit and the next.
    let (mut on, mut since, mut stage) = (0, Time::ZERO, None);
    for (at, circuits) in lesson.history(Register::PowerControl) {
        if circuits & !on != 0 {
            stage = stage.max((on != 0).then(|| at - since));
            (on, since) = (on | circuits, at);
        }
    }
    let milliseconds = |time: Time| ((time.as_ns() + 500_000) / 1_000_000).min(255) as u8;
    match stage {
        Some(Time::ZERO) if !lesson.is_recording() => {
            lesson.infer(
                "staged_power_ms",
                "The circuits go on one by one, with no wait stated. A shorter wait may do.",
            );
            lesson.put("st7565.staged_power_ms", LONGEST_STAGE_MS);
        }
        Some(stage) => lesson.put("st7565.staged_power_ms", milliseconds(stage).max(1)),
        None => {}
    }
    // The chip may well be one.
    if milliseconds(lesson.reset().1) >= UC1701_SETTLE_MS {
        lesson.put("st7565.reset.settle_ms", UC1701_SETTLE_MS);
    }
}
