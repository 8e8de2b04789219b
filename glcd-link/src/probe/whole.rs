//! The last step: which profile puts the whole test picture right.

use std::{collections::hash_map::Entry, rc::Rc};

use embedded_graphics_core::prelude::Size;
use glcd_core::bus::Interface;
use glcd_sim::{Glass, Kind};

use super::{
    Probe, View, Weighted,
    bench::Bench,
    candidate::Candidate,
    dialogue::{Dialogue, Stop},
    information,
    question::MOST_CHOICES,
};
use crate::{error::Result, show::test_picture};

/// What is left of a possibility's weight when the user sees a picture that it might not have shown.
const UNCONFIRMED: f64 = 1e-3;
pub const NO_PICTURE: &str = "The chip answers, but no wiring that was tried shows the right picture. Check each wire, and give the size, such as 128x64.";

/// What a driver draws, and what each possibility would then show.
struct Trial {
    picture: Glass,
    predictions: Vec<Option<Glass>>,
    /// The different pictures with their weights, the driver's own first.
    outcomes: Vec<(Glass, f64)>,
}

impl Probe {
    pub(super) fn find_by_picture(
        &mut self,
        mut left: Vec<Weighted>,
        dialogue: &mut Dialogue,
    ) -> Result<Rc<Candidate>, Stop> {
        let bus = dialogue.bench.bus;
        left.retain(|(one, _)| dialogue.link().require(bus, one.select_lines(bus)).is_ok());
        loop {
            left.sort_by(|a, b| b.1.total_cmp(&a.1));
            let driver = left.first().ok_or(Stop::NoneLeft(NO_PICTURE))?.0.clone();
            let mut trial = self.trial(&driver, &left, false, bus)?;
            let mut is_whole = true;
            // Four chips have too many orders for one question, so one chip is placed first.
            if trial.outcomes.len() > MOST_CHOICES {
                let part = self.trial(&driver, &left, true, bus)?;
                let worth =
                    |trial: &Trial| information(trial.outcomes.iter().map(|outcome| outcome.1));
                if worth(&part) > worth(&trial) {
                    (trial, is_whole) = (part, false);
                }
            }
            let shown: Vec<_> = trial
                .outcomes
                .into_iter()
                .take(MOST_CHOICES)
                .map(|outcome| outcome.0)
                .collect();
            let pick = dialogue.ask(&driver, &trial.picture, View::Whole, shown.clone())?;
            if is_whole && pick.is_some_and(|pick| shown[pick] == trial.picture) {
                return Ok(driver);
            }
            let survivor =
                |((module, weight), predicted): (Weighted, Option<Glass>)| match predicted {
                    _ if is_whole && module.id == driver.id => None,
                    Some(glass) => (shown.iter().position(|one| *one == glass) == pick)
                        .then_some((module, weight)),
                    None => Some((module, weight * pick.map_or(1.0, |_| UNCONFIRMED))),
                };
            left = left
                .into_iter()
                .zip(trial.predictions)
                .filter_map(survivor)
                .collect();
        }
    }

    fn trial(
        &mut self,
        driver: &Rc<Candidate>,
        modules: &[Weighted],
        one_chip: bool,
        bus: Interface,
    ) -> Result<Trial> {
        let (whole, area) = (picture_for(driver), driver.entry().controller().area(0));
        let picture = Glass::from_fn(whole.width(), whole.height(), |x, y| {
            let is_on_chip =
                area.columns.contains(&(x as usize)) && area.pages.contains(&((y / 8) as u8));
            whole.dot(x, y) && (is_on_chip || !one_chip)
        });
        let (mut predictions, mut outcomes) = (Vec::new(), vec![(picture.clone(), 0.0)]);
        for (module, weight) in modules {
            let key = (driver.id, module.id, one_chip);
            if let Entry::Vacant(place) = self.pictures.entry(key) {
                place.insert(predict(driver, module, &picture, bus)?);
            }
            let predicted = self.pictures[&key].clone();
            if let Some(glass) = &predicted {
                match outcomes.iter_mut().find(|(known, _)| known == glass) {
                    Some((_, total)) => *total += weight,
                    None => outcomes.push((glass.clone(), *weight)),
                }
            }
            predictions.push(predicted);
        }
        outcomes[1..].sort_by(|a, b| b.1.total_cmp(&a.1));
        Ok(Trial {
            picture,
            predictions,
            outcomes,
        })
    }
}

pub fn picture_for(driver: &Candidate) -> Glass {
    let (width, height) = driver.size();
    test_picture(Size::new(width.into(), height.into()))
}

/// `None` if chance has a part in it: RAM that was never written, or bytes that came too soon.
pub fn predict(
    driver: &Rc<Candidate>,
    module: &Candidate,
    picture: &Glass,
    bus: Interface,
) -> Result<Option<Glass>> {
    let (mut bench, sim) = Bench::simulating(module.entry(), bus)?;
    bench.show(driver, 0, picture)?;
    let report = sim.report();
    Ok(
        (report.count(Kind::JunkVisible) + report.count(Kind::WriteWhileBusy) == 0)
            .then(|| sim.glass()),
    )
}
