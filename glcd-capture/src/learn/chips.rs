//! The chips that can be learnt, each with a module whose model answers for it.

use std::cmp::Reverse;
use std::rc::Rc;

use anyhow::{Context, Result, ensure};
use glcd_core::module::Entry;
use glcd_profile_files::Described;
use glcd_sim::{Interface, Lcd, Module, Time};
use serde_json::Value;

use crate::input::fold;
use crate::{Analyser, Hints};

/// A known profile.
pub struct Example {
    pub profile: Described,
    /// As a profile file has it.
    pub fields: Value,
}

pub struct Chip {
    pub name: &'static str,
    /// The key of its family's settings.
    pub family: &'static str,
    pub module: Module,
    /// Its family's profiles.
    pub examples: Rc<[Example]>,
}

impl Chip {
    /// Every chip of the analyser's families. Commoner families come first, and so win ties.
    pub fn all(analyser: &Analyser) -> Vec<Self> {
        let mut names: Vec<_> = analyser.profiles.iter().map(Entry::family).collect();
        names.sort_unstable();
        names.dedup();
        let mut families: Vec<Rc<[Example]>> =
            names.iter().map(|name| examples(analyser, name)).collect();
        families.sort_by_key(|examples| Reverse(examples.len()));

        let mut chips = Vec::new();
        for examples in families {
            for name in analyser.families.chips() {
                let is_elsewhere = |entry: &Entry| {
                    let described = analyser.families.describe(*entry);
                    described.is_some_and(|profile| profile.description().chip() == name)
                };
                let own = examples.iter().map(|example| example.profile);
                let mut own: Vec<_> = own
                    .filter(|profile| profile.description().chip() == name)
                    .collect();
                if own.is_empty() && !analyser.profiles.iter().any(is_elsewhere) {
                    own.extend(
                        examples
                            .iter()
                            .find_map(|example| refitted(analyser, example, name)),
                    );
                }
                let modules = own
                    .iter()
                    .filter_map(|profile| analyser.module(profile.entry()).ok());
                chips.extend(modules.max_by_key(richness).map(|module| Self {
                    name,
                    family: own[0].entry().family(),
                    module,
                    examples: examples.clone(),
                }));
            }
        }
        chips
    }

    /// The chip as a reset leaves it.
    pub fn model(&self) -> Lcd {
        Lcd::recorded(self.module.clone(), Time::ZERO)
    }

    /// Whether its profiles say which levels select each chip, so that those are to be learnt.
    pub fn has_select_lines(&self) -> bool {
        self.examples[0].fields[self.family]["chips"][0]["select"].is_array()
    }
}

fn examples(analyser: &Analyser, family: &str) -> Rc<[Example]> {
    let entries = analyser
        .profiles
        .iter()
        .filter(|entry| entry.family() == family);
    let mut profiles: Vec<_> = entries
        .filter_map(|&entry| analyser.families.describe(entry))
        .collect();
    profiles.sort_by_key(|profile| profile.entry().name());
    let example = |profile: Described| Example {
        profile,
        fields: profile.to_value(),
    };
    profiles.into_iter().map(example).collect()
}

/// A relative's profile with this chip in its place, for a chip that no known module has.
fn refitted(analyser: &Analyser, example: &Example, chip: &str) -> Option<Described> {
    let mut fields = example.fields.clone();
    fields["controller"] = chip.into();
    Some(analyser.families.read_value(&fields).ok()?.profile)
}

/// A module may leave some of its chip unused. The best one to ask leaves the least.
fn richness(module: &Module) -> (usize, bool, (u32, u32)) {
    let mut lcd = Lcd::recorded(module.clone(), Time::ZERO);
    lcd.assume_started();
    (lcd.registers().len(), lcd.is_pump_running(), module.size())
}

/// The places of the chips that the hints allow.
pub fn wanted(chips: &[Chip], hints: &Hints, bus: Option<Interface>) -> Result<Vec<usize>> {
    ensure!(
        hints
            .size
            .is_none_or(|(width, height)| width > 0 && height > 0),
        "--size: the glass must have dots"
    );
    ensure!(
        hints
            .size
            .is_none_or(|(width, height)| width.max(height) <= u16::MAX.into()),
        "--size: no glass is that large"
    );
    let Some(typed) = &hints.controller else {
        return Ok((0..chips.len()).collect());
    };
    let place = chips
        .iter()
        .position(|chip| fold(chip.name) == fold(typed))
        .with_context(|| {
            let names: Vec<_> = chips.iter().map(|chip| chip.name).collect();
            format!(
                "there is no controller {typed:?}: it is one of {}",
                names.join(", ")
            )
        })?;
    if let Some(bus) = bus.filter(|bus| !matches!(bus, Interface::M6800 | Interface::I8080)) {
        let chip = &chips[place];
        ensure!(
            chip.module.interfaces().contains(&bus),
            "the {} has no {bus} bus",
            chip.name
        );
    }
    Ok(vec![place])
}
