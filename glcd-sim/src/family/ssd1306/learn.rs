//! The profile that other firmware's traffic implies.

use super::Chip::{self, Sh1106, Sh1107, Ssd1305, Ssd1306, Ssd1309, Ssd1315};
use super::registers::Setting;
use super::state::State;
use crate::Register::{self, Own};
use crate::model::{Layout, Lesson};

const MULTIPLEX: Register = Own("multiplex");
const PADS: Register = Own("pads");
const PUMP: Register = Own("pump");
const REFERENCE: Register = Own("reference");
/// The least that Solomon's chips scan.
const FEWEST_ROWS: u32 = 16;
/// Firmware for one chip often sends another's commands too, so where it draws counts for more.
const DRAWN_FOR_IT: i32 = 16;

pub(super) fn learn(state: &State, lesson: &mut dyn Lesson) {
    let chip = state.oled.chip;
    recognise(chip, lesson);
    // Nearly all glass is wired so, and firmware that leaves the commands out has shown that its own is not.
    lesson.directions("ssd1306.upright", [chip != Sh1107; 2]);
    currents(state, lesson);
    scan(chip, lesson);
    supply(state, lesson);

    // These have no field.
    let plain = [(Own("fade"), 0), (Own("zoom"), 0), (Own("colour mode"), 0)];
    let is_extra = |&(register, value): &(Register, u8)| {
        register == Own("pulse width")
            || plain
                .iter()
                .any(|plain| plain.0 == register && plain.1 != value)
    };
    let commands = lesson
        .commands()
        .iter()
        .filter(|command| command.is_in_start_up && command.sets.iter().any(is_extra));
    let extras: Vec<_> = commands.flat_map(|command| command.bytes.clone()).collect();
    lesson.put("extra_commands", extras);
}

/// Says how likely the chip is. Among equals it is one that turns on no pump that the firmware did not.
fn recognise(chip: Chip, lesson: &mut dyn Lesson) {
    let own = [
        PUMP,
        MULTIPLEX,
        PADS,
        Own("clock"),
        Own("precharge"),
        Own("vcomh"),
        Own("lock"),
    ];
    if lesson.has_start_up() && own.iter().all(|&register| lesson.sent(register).is_none()) {
        if lesson.commands().iter().any(|command| command.is_unknown) {
            lesson.object("it lacks some of these commands, and none of its own settings is sent");
        }
        lesson.infer("controller", "It is a guess on too little evidence: none of the settings that only an OLED has is sent.");
    }
    if let Some(last) = lesson
        .argument(MULTIPLEX)
        .filter(|&last| last >= chip.commons())
    {
        lesson.object(&format!(
            "it is asked to scan {} rows, and has {}",
            u32::from(last) + 1,
            chip.commons()
        ));
    }
    if lesson
        .commands()
        .iter()
        .any(|command| command.is_in_start_up && command.sets.contains(&(Own("scrolling"), 1)))
    {
        lesson.weigh(-5);
    }

    let (frame, has_pump) = (lesson.frame(), lesson.sent(PUMP).is_some());
    let left = frame.map(|frame| frame.left);
    let is_wide = frame.is_some_and(|frame| frame.left + frame.width > 128)
        || lesson.size().is_some_and(|size| size.0 > 128);
    let is_centred = |columns| {
        frame.is_some_and(|frame| {
            frame.left > 0 && frame.height >= FEWEST_ROWS && 2 * frame.left + frame.width == columns
        })
    };
    let is_sh1106_glass = is_wide && left != Some(4)
        || is_centred(132)
        || !lesson.is_recording() && left == Some(2) && lesson.sent(Register::DisplayOn).is_some();
    // A chip of 132 columns takes that command for its converter's.
    let is_for_converter = lesson
        .argument(REFERENCE)
        .is_some_and(|argument| argument >= 0x80);
    let points = match chip {
        Ssd1306 | Ssd1315 if is_for_converter => -5,
        // Only OLED glass is narrow, tall and in the middle of 128 columns.
        Ssd1306 if is_centred(128) && left >= Some(16) => 2,
        Ssd1315 => lesson
            .sent(REFERENCE)
            .is_some_and(|reference| reference < 0x20)
            .into(),
        Ssd1309 => lesson.has_start_up().into(),
        Sh1106 if is_sh1106_glass && (lesson.has_start_up() || left == Some(2)) => DRAWN_FOR_IT,
        Ssd1305
            if lesson.has_start_up()
                && (is_wide && left == Some(4) || is_sh1106_glass && has_pump) =>
        {
            DRAWN_FOR_IT - 1
        }
        Sh1106 if has_pump => 1,
        Sh1106 | Sh1107 | Ssd1305 => -1,
        _ => 0,
    };
    lesson.weigh(points);
    if chip == Sh1106 && !has_pump && is_sh1106_glass && !lesson.is_recording() {
        lesson.infer(
            "controller",
            "It is taken from the column at which the code draws.",
        );
    }
}

fn scan(chip: Chip, lesson: &mut dyn Lesson) {
    let lines = u32::from(chip.commons());
    let sent = lesson.sent(MULTIPLEX).map(|last| u32::from(last) + 1);
    let scanned = sent.or(lesson.has_start_up().then_some(lines));
    let mut layout = Layout::new(chip.segments().into(), lines);
    // The SH1107's commons run across the picture.
    match chip {
        Sh1107 => layout.scanned_columns = scanned.filter(|&columns| columns < lines),
        _ => (layout.scanned_rows, layout.is_centred) = (scanned, true),
    }
    let glass = lesson.glass(layout);
    let (usual, needed) = match chip {
        Sh1107 => (glass.width, glass.left + glass.width),
        _ => (glass.height, glass.height),
    };
    if let Some(scanned) = scanned.filter(|&scanned| scanned < needed) {
        lesson.infer("scanned_rows", &format!("The firmware scans {scanned} lines and the size has {needed}, so the profile scans them all. If the size is another, give --size."));
    }
    let fewest = if chip.is_sino_wealth() {
        1
    } else {
        FEWEST_ROWS
    };
    let scanned = scanned.unwrap_or(0).max(needed).max(fewest);
    if scanned != usual {
        lesson.put("ssd1306.scanned_rows", scanned);
    }

    // A profile has no start line. While all lines are scanned, the row offset does the same.
    let shift = (u32::from(lesson.first_start_line()) + lines - glass.top) % lines;
    let mut offset = u32::from(lesson.sent(Own("row offset")).unwrap_or(0));
    if scanned == lines {
        offset = (offset + shift) % lines;
    } else if shift != 0 {
        lesson.infer("row_offset", &format!("The firmware starts at line {shift}, which a profile cannot state. If the picture is shifted, change this."));
    }
    lesson.put("ssd1306.upright.first_column", glass.left);
    lesson.put("ssd1306.upright.row_offset", offset);
    if chip != Sh1107 {
        // With no start-up to go by: wide, low glass has all its rows on one side.
        let is_low = !lesson.has_start_up() && glass.width >= 4 * glass.height;
        let advice =
            "If every other row is dark, or the rows are interleaved, take the other kind.";
        let pads = lesson.sent_or("pads", PADS, if is_low { 0x02 } else { 0x12 }, advice);
        let words = [
            "sequential",
            "alternating",
            "sequential-swapped",
            "alternating-swapped",
        ];
        lesson.put("ssd1306.pads", words[usize::from(pads >> 4)]);
    }
}

fn currents(state: &State, lesson: &mut dyn Lesson) {
    let chip = state.oled.chip;
    for (key, setting, register, advice) in [
        (
            "brightness",
            Setting::Brightness,
            Register::Volume,
            "If the picture is dim, raise it.",
        ),
        (
            "clock",
            Setting::Clock,
            Own("clock"),
            "If the picture flickers, raise its high digit.",
        ),
        (
            "precharge",
            Setting::Precharge,
            Own("precharge"),
            "If the picture is dim, try 0xF1.",
        ),
        (
            "vcomh",
            Setting::Vcomh,
            Own("vcomh"),
            "If the picture is dim, raise it.",
        ),
    ] {
        let held = lesson.sent_or(key, register, state.registers.get(setting), advice);
        // Makers' own code sets bits that the sheets lack, and so may a profile.
        let sent = lesson.argument(register).unwrap_or(held);
        let valid = match (setting, chip) {
            (Setting::Brightness, Ssd1315) => sent.max(1),
            (Setting::Precharge, _) => {
                (sent & 0xF0).max(0x10) | (sent & 0x0F).max((chip != Sh1107).into())
            }
            (Setting::Vcomh, Ssd1306 | Ssd1315) => sent & 0x70,
            (Setting::Vcomh, Ssd1305 | Ssd1309) => sent & 0x7C,
            _ => sent,
        };
        if valid != sent {
            lesson.warn(&format!("the {key} is sent as {sent:#04X}, which the {chip} does not have: the profile has {valid:#04X}."));
        }
        lesson.put(&format!("ssd1306.{key}"), valid);
    }
}

fn supply(state: &State, lesson: &mut dyn Lesson) {
    let chip = state.oled.chip;
    // Turning it off to sleep does not count.
    let enable = if chip.is_sino_wealth() { 1 } else { 4 };
    let history = lesson.history(PUMP);
    let sent = history
        .iter()
        .rfind(|set| set.1 & enable != 0)
        .or(history.last())
        .map(|set| set.1);
    let pump = match (chip, sent) {
        (Ssd1305 | Ssd1309, _) => "external",
        (_, Some(pump)) if pump & enable == 0 => "external",
        (Sh1107, _) => "converter",
        (Sh1106, _) => {
            ["6.4v", "7.4v", "8v", "9v"][usize::from(state.registers.get(Setting::PumpVoltage) & 3)]
        }
        (Ssd1315, Some(0x94)) => "8.5v",
        (Ssd1315, Some(0x95)) => "9v",
        (_, Some(_)) => "7.5v",
        (_, None) if lesson.has_start_up() => {
            lesson.infer("pump", "No command turned it on, so the board is taken to supply the panel. If it stays dark, try 7.5v.");
            "external"
        }
        (_, None) => {
            lesson.infer("pump", "No command set it. If the board supplies the panel's voltage, it must be external.");
            "7.5v"
        }
    };
    lesson.put("ssd1306.pump", pump);
    let reference = match lesson.sent(REFERENCE) {
        Some(0x10) => "19ua",
        Some(0x30) => "30ua",
        _ => "external",
    };
    lesson.put("ssd1306.reference", reference);
}
