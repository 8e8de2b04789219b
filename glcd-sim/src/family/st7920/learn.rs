//! The profile that other firmware's traffic implies. The chip has no settings, so that is its size.

use super::state::State;
use crate::Register;
use crate::model::Lesson;

/// The chip scans 32 rows of 256 dots. Glass of 128x64 has the right half of them below the left.
const SCANNED: (u32, u32) = (256, 32);
const FOLDED: (u32, u32) = (128, 64);

const EXTENDED: Register = Register::Own("extended set");

pub(super) fn learn(state: &State, lesson: &mut dyn Lesson) {
    let sets = lesson.history(EXTENDED);
    let has_graphics = sets.iter().any(|set| set.1 == 1) || !state.graphics.is_junk(0, 0);
    // To a character display, a bit of the function set that this chip ignores means two lines.
    let is_function_set =
        |command: &&crate::model::Command| command.sets.iter().any(|set| set.0 == EXTENDED);
    let has_two_lines = lesson
        .commands()
        .iter()
        .filter(is_function_set)
        .any(|command| command.bytes[0] & 0xE8 == 0x28);
    if has_two_lines && !has_graphics && lesson.size().is_none() {
        lesson.object("these are the commands of a character display, with none for graphics");
    } else if lesson.has_start_up()
        && (sets.is_empty() || lesson.sent(Register::DisplayOn).is_none() && !has_graphics)
    {
        lesson.object("it lacks a function set or a display control");
    }
    // That is how a KS0108 is turned on, and this chip has no use for the lowest bit.
    if lesson
        .commands()
        .iter()
        .filter(is_function_set)
        .any(|command| command.bytes == [0x3F])
    {
        lesson.weigh(-4);
    }
    let holds = |(width, height)| {
        lesson
            .size()
            .is_none_or(|size| size.0 <= width && size.1 <= height)
    };
    if !holds(SCANNED) && !holds(FOLDED) {
        lesson.object("it drives 128x64 or 256x32 dots at most");
    }

    let ((width, height), is_sure) = lesson
        .size()
        .map_or_else(|| drawn_size(state), |size| (size, true));
    lesson.put("width", width);
    lesson.put("height", height);
    if !is_sure {
        lesson.infer("size", "The chip is started alike for any glass. If it is a strip such as 192x32 or 256x32, or the picture's halves lie side by side, give --size.");
    }
    let is_written =
        |line, place| !state.text.is_junk(line, place) && state.text.get(line, place) > Some(b' ');
    if (0..4).any(|line| (0..32).any(|place| is_written(line, place))) {
        lesson.warn("the firmware uses the chip's own characters, which the picture has in a stand-in font.");
    }
    if state.registers.four_bit == 1 && lesson.is_recording() {
        lesson.warn("the firmware uses four data lines: glcd needs all eight, or the serial bus.");
    }
}

/// The size, and whether what was drawn leaves no doubt of it.
fn drawn_size(state: &State) -> ((u32, u32), bool) {
    let byte = |x: u32, y: u32| {
        let (row, place) = (y as usize, x as usize / 8);
        state
            .graphics
            .get(row, place)
            .filter(|_| !state.graphics.is_junk(row, place))
    };
    let dot = |x: u32, y: u32| byte(x, y).is_some_and(|byte| byte << (x % 8) & 0x80 != 0);
    let width = (0..SCANNED.0).take_while(|&x| byte(x, 0).is_some()).count() as u32;
    let is_even =
        (0..SCANNED.1).all(|y| (0..SCANNED.0).all(|x| byte(x, y).is_some() == (x < width)));
    let is_line = |x: u32| (0..SCANNED.1).all(|y| dot(x, y));
    let is_framed = |width: u32| {
        is_line(0) && is_line(width - 1) && (0..width).all(|x| dot(x, 0) && dot(x, SCANNED.1 - 1))
    };
    let last_dot = (0..SCANNED.0).rfind(|&x| (0..SCANNED.1).any(|y| dot(x, y)));
    let framed = last_dot.map(|x| x + 1).filter(|&width| {
        width % 16 == 0 && width > FOLDED.0 && is_framed(width) && !is_line(FOLDED.0)
    });
    match framed {
        Some(width) => ((width, SCANNED.1), true),
        None if is_even && width % 16 == 0 && (FOLDED.0 / 2..SCANNED.0).contains(&width) => {
            ((width, SCANNED.1), width > FOLDED.0)
        }
        None => (FOLDED, is_even && width == SCANNED.0 && is_line(FOLDED.0)),
    }
}
