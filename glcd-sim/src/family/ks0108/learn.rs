//! The profile that other firmware's traffic implies. Its select levels are the caller's to learn.

use crate::model::Lesson;

/// A longer reset than this is the firmware's caution, not the module's need.
const LONGEST_RESET_MS: u64 = 10;

pub(super) fn learn(lesson: &mut dyn Lesson) {
    if lesson
        .size()
        .is_some_and(|(width, height)| width.div_ceil(64) * height.div_ceil(64) > 4)
    {
        lesson.object("four chips do not cover that size");
    }
    let usual = glcd_ks0108::Ks0108Spec::new(glcd_core::module::Module::new("", 0, 0), &[]).reset;
    let (low, settle) = lesson.reset();
    let [low, settle] = [low, settle]
        .map(|time| ((time.as_ns() + 500_000) / 1_000_000).min(LONGEST_RESET_MS) as u8);
    if low > usual.low.0 || settle > usual.settle.0 {
        lesson.put("ks0108.reset.low_ms", low.max(usual.low.0));
        lesson.put("ks0108.reset.settle_ms", settle.max(usual.settle.0));
    }
}
