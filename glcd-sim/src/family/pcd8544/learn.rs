//! The profile that other firmware's traffic implies.

use glcd_core::module::{Module, Words};
use glcd_pcd8544::Pcd8544Spec;
use glcd_pcd8544::TemperatureCoefficient::{Tc0, Tc1, Tc2, Tc3};

use crate::Register;
use crate::model::Lesson;

const EXTENDED: Register = Register::Own("extended set");
const TEMPERATURE: Register = Register::Own("temperature coefficient");
/// The bias code that the data sheet gives for 48 rows.
const USUAL_BIAS: u8 = 3;

pub(super) fn learn(lesson: &mut dyn Lesson) {
    let (width, height) = lesson.size().unwrap_or((84, 48));
    if width > 84 || height > 48 {
        lesson.object("it drives 84x48 dots at most");
    }
    lesson.put("width", width);
    lesson.put("height", height);
    if lesson.has_start_up() && lesson.history(EXTENDED).iter().all(|set| set.1 == 0) {
        lesson.object("its extended set, which has its voltage, is never entered");
    } else if !lesson.is_recording() && lesson.sent(EXTENDED) == Some(1) {
        lesson.object("its extended set is never left");
    }

    // Vop 0 stops the pump, as firmware does to sleep.
    let usual = Pcd8544Spec::new(Module::new("", 0, 0));
    let advice = "If the picture is faint, raise it; if the background is dark, lower it.";
    let last = lesson.sent_or("vop", Register::Volume, usual.vop, advice);
    let running = lesson
        .history(Register::Volume)
        .into_iter()
        .rfind(|set| set.1 > 0);
    let vop = running.map_or(last.max(1), |set| set.1);
    // A recording of a whole start-up shows that the reset value is the one that works.
    let is_whole = lesson.is_recording() && lesson.has_start_up() && running.is_some();
    let advice = "If the picture is too dark or too faint at any Vop, try 1/8 or 1/7.";
    let bias = lesson.sent_or(
        "bias",
        Register::Bias,
        if is_whole { 0 } else { USUAL_BIAS },
        advice,
    );
    let advice = "If the picture fades in the cold, raise it.";
    let sent = lesson.sent_or("temperature_coefficient", TEMPERATURE, 0, advice);

    // The chip raises the voltage in the cold, and its limit must hold there too.
    let coefficients = &[Tc0, Tc1, Tc2, Tc3][..=usize::from(sent)];
    let highest = |&coefficient: &_| usual.with_temperature_coefficient(coefficient).max_vop();
    let safe = vop.min(highest(&Tc0));
    let coefficient = coefficients
        .iter()
        .rfind(|coefficient| safe <= highest(coefficient))
        .unwrap_or(&Tc0);
    if safe < vop {
        lesson.warn(&format!(
            "Vop {vop} asks for more than the chip's 8.5 V, so it is lowered to {safe}."
        ));
    }
    if Some(coefficient) != coefficients.last() {
        let lower = coefficient.word();
        lesson.warn(&format!("at Vop {safe}, temperature coefficient {sent} passes the chip's 8.5 V in the cold, so it is lowered to {lower}."));
    }
    lesson.put("bias", format!("1/{}", 11 - bias));
    lesson.put("pcd8544.vop", safe);
    lesson.put("pcd8544.temperature_coefficient", coefficient.word());

    // The driver sends extra bytes in the basic set, so those of the other need its commands round them.
    let (mut entering, mut extras) = (None, Vec::new());
    for command in lesson
        .commands()
        .iter()
        .filter(|command| command.is_in_start_up)
    {
        match command.sets.iter().find(|set| set.0 == EXTENDED) {
            Some(set) => entering = (set.1 == 1).then_some(command.bytes[0]),
            None if command.is_unknown => extras.extend(
                entering
                    .map(|enter| [enter, command.bytes[0], enter - 1])
                    .into_iter()
                    .flatten(),
            ),
            None => {}
        }
    }
    lesson.put("extra_commands", extras);
}
