//! What the probe found.

use std::rc::Rc;

use glcd_bridge::Op;
use glcd_core::{PageDisplay, Panel, bus::Interface, module::Entry, units::Millivolts};
use glcd_profile_files::{Described, Families};
use serde_json::{Value, json};

use super::{
    Clues, Probe, Weighted,
    bench::Bench,
    candidate::{Candidate, edit},
    dialogue::Dialogue,
    whole::picture_for,
};
use crate::{
    error::{ErrorKind, Result},
    show::draw,
};

/// A built-in profile is near if its voltage is within one part in this many of the user's.
const VOLTAGE_PARTS: u16 = 10;

/// The module's profile.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// A profile with the user's contrast. It lists what the eye could not check as inferred.
    pub profile: Described,
    /// The built-in profiles that show the same picture at about that contrast, the nearest first.
    pub built_in: Vec<Entry>,
    /// The questions, the answers and the result, to paste into a bug report.
    pub report: String,
}

impl Probe {
    pub(super) fn conclude(
        &self,
        found: &Rc<Candidate>,
        alike: &[Weighted],
        clues: &Clues,
        dialogue: &mut Dialogue,
    ) -> Result<Finding> {
        let (bus, step) = (dialogue.bench.bus, dialogue.rung(found));
        let rung = &found.rungs()[step];
        let mut chips: Vec<_> = alike.iter().map(|(lead, _)| lead.chip()).collect();
        chips.sort_unstable();
        chips.dedup();

        let settings = edit(&found.file, &rung.edits);
        let mut file = settings.clone();
        file["name"] = if found.is_oled() { "MY-OLED" } else { "MY-LCD" }.into();
        file["source"] = "Found by eye, with glcd probe".into();
        file["inferred"] = inferences(found, &chips);
        let read = Families::built_in().read_value(&file);
        let profile = read
            .map_err(|mistake| ErrorKind::NotFound.because(mistake))?
            .profile;

        let mut report = dialogue.report(clues);
        let link = dialogue.link().clone();
        let mut lcd = link.connect(found.entry(), bus)?;
        if lcd.capabilities().readable {
            dialogue.bench.off()?;
            let outcome = lcd.self_test().map_or_else(
                |fault| crate::Error::from(fault).to_string(),
                |()| "passed".into(),
            );
            report += &format!("Self-test: {outcome}\n");
        }
        link.queue().push(Op::Keep(u32::MAX));
        dialogue.bench.show(found, step, &picture_for(found))?;

        let built_in = self.nearest(found, &chips, rung.voltage, clues, bus)?;
        let nearest = built_in.first().map_or("none", Entry::name);
        report += &format!(
            "Chip: {}\nNearest built-in: {nearest}\nProfile: {settings}\n",
            chips.join(" or ")
        );
        Ok(Finding {
            profile,
            built_in,
            report,
        })
    }

    fn nearest(
        &self,
        found: &Candidate,
        chips: &[&str],
        voltage: Option<Millivolts>,
        clues: &Clues,
        bus: Interface,
    ) -> Result<Vec<Entry>> {
        let (picture, mut near) = (picture_for(found), Vec::new());
        for profile in &self.catalogue.originals {
            let (entry, chip) = (profile.entry(), profile.description().chip());
            let (module, driver) = (entry.module(), entry.controller());
            let own = driver
                .capabilities()
                .contrast
                .and_then(|levels| driver.lcd_voltage(levels.default));
            let (own, wanted) = (own.unwrap_or_default().0, voltage.unwrap_or_default().0);
            let fits = chips.contains(&chip)
                && (module.width, module.height) == found.size()
                && driver.offers(bus);
            if !fits || (own.min(wanted) > 0 && own.abs_diff(wanted) > wanted / VOLTAGE_PARTS) {
                continue;
            }
            let lights = |module: Entry| -> Result<bool> {
                let (bench, sim) = Bench::simulating(module, bus)?;
                let mut screen = bench.screen(entry, None)?;
                Ok(screen.init().is_ok()
                    && draw(&mut screen, &picture).is_ok()
                    && sim.glass() == picture)
            };
            // It may be right only if the chip is its own, which the eye could not confirm.
            let is_sure = lights(found.entry())?;
            let with_its_chip = || found.edited(&[("/controller".into(), chip.into())]);
            if is_sure || with_its_chip().map_or(Ok(false), |module| lights(module.entry()))? {
                let rank = (
                    !clues.point_to(profile),
                    !is_sure,
                    own.abs_diff(wanted),
                    chip != found.chip(),
                );
                near.push((rank, entry));
            }
        }
        near.sort_by_key(|(rank, _)| *rank);
        Ok(near.into_iter().map(|(_, entry)| entry).collect())
    }
}

fn inferences(found: &Candidate, chips: &[&str]) -> Value {
    let mut all = vec![(
        "timing",
        "The slowest of the family's built-in profiles.".to_owned(),
    )];
    if chips.len() > 1 {
        all.push((
            "controller",
            format!("By eye it could be any of: {}.", chips.join(", ")),
        ));
    }
    if !found.file["bias"].is_null() {
        all.push((
            "bias",
            "The usual one for such glass. The contrast was set to suit it.".into(),
        ));
    }
    if !found.file[found.family()]["idle"].is_null() {
        all.push((
            "idle",
            "No picture shows whether these levels deselect every chip.".into(),
        ));
    }
    all.into_iter()
        .map(|(field, reason)| json!({ "field": field, "reason": reason }))
        .collect()
}
