//! The steps of contrast, from a low voltage up to the chip's limit.

use std::collections::BTreeMap;

use glcd_core::{
    module::{Entry, FactKind},
    units::Millivolts,
};

use super::candidate::{Candidate, Edits};

const STEP: Millivolts = Millivolts(100);
/// No listed glass shows anything below this.
const LOWEST: Millivolts = Millivolts(4500);
/// The step in levels, where no voltage is known.
const LEVEL_STEP: usize = 8;
/// More than any chip has voltage ranges.
const RANGES: u8 = 16;

/// One step of contrast.
pub struct Rung {
    /// The profile for this voltage range.
    pub entry: Entry,
    pub range: u8,
    /// `None` where a trimmer sets the contrast.
    pub level: Option<u8>,
    pub voltage: Option<Millivolts>,
    /// What makes a profile start on this rung.
    pub edits: Edits,
}

impl Rung {
    /// What to carry over to another profile of the family.
    pub fn strength(&self) -> u16 {
        self.voltage
            .map_or(self.level.unwrap_or(0).into(), |voltage| voltage.0)
    }
}

impl Candidate {
    /// At least one rung, the weakest first.
    pub fn rungs(&self) -> &[Rung] {
        self.ladder.get_or_init(|| {
            let fixed = Rung {
                entry: self.entry(),
                range: 0,
                level: None,
                voltage: None,
                edits: Vec::new(),
            };
            self.build_ladder()
                .filter(|rungs| !rungs.is_empty())
                .unwrap_or(vec![fixed])
        })
    }

    /// An LCD starts at the bottom, and an OLED at its usual brightness.
    pub fn first_strength(&self) -> u16 {
        let contrast = self.entry().controller().capabilities().contrast;
        contrast
            .filter(|_| self.is_oled())
            .map_or(0, |contrast| contrast.default.into())
    }

    fn build_ladder(&self) -> Option<Vec<Rung>> {
        let levels = |entry: Entry| entry.controller().capabilities().contrast;
        let level_at = self.setting_behind(|entry| levels(entry).map(|levels| levels.default))?;
        let range_at = self.setting_behind(|entry| entry.controller().lcd_voltage(1));

        let mut steps = BTreeMap::new();
        for range in 0..if range_at.is_some() { RANGES } else { 1 } {
            let edits = |level: u8| -> Edits {
                let range = range_at
                    .iter()
                    .map(|pointer| (pointer.clone(), range.into()));
                range.chain([(level_at.clone(), level.into())]).collect()
            };
            let Some(entry) = self.edited(&edits(1)).map(|profile| profile.entry()) else {
                continue;
            };
            let top = levels(entry)?.max;
            for level in 1..=top {
                let voltage = entry.controller().lcd_voltage(level);
                let (step, cost) = match voltage {
                    Some(voltage) if voltage < LOWEST => continue,
                    // The middle of a range leaves firmware room to adjust either way.
                    Some(voltage) => (usize::from(voltage.0 / STEP.0), level.abs_diff(top / 2)),
                    None => (usize::from(level) / LEVEL_STEP, !level),
                };
                if steps.get(&step).is_none_or(|&(least, _)| cost < least) {
                    steps.insert(
                        step,
                        (
                            cost,
                            Rung {
                                entry,
                                range,
                                level: Some(level),
                                voltage,
                                edits: edits(level),
                            },
                        ),
                    );
                }
            }
        }
        Some(steps.into_values().map(|(_, rung)| rung).collect())
    }

    /// The pointer of the number on which `effect` depends.
    fn setting_behind<T: PartialEq>(&self, effect: impl Fn(Entry) -> T) -> Option<String> {
        let numbers = self
            .settings()
            .into_iter()
            .filter(|setting| matches!(setting.kind, FactKind::Number { .. }));
        numbers.map(|setting| setting.pointer).find(|pointer| {
            let nudged = self
                .file
                .pointer(pointer)
                .and_then(|value| value.as_u64())
                .map(|value| value.abs_diff(1));
            let changed = nudged.and_then(|value| self.edited(&[(pointer.clone(), value.into())]));
            changed.is_some_and(|profile| effect(profile.entry()) != effect(self.entry()))
        })
    }
}
