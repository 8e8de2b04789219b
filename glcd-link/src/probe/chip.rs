//! The first step: which chip's driver lights the glass.

use std::{collections::hash_map::Entry, rc::Rc};

use glcd_core::bus::Interface;
use glcd_sim::{Glass, Kind, Sim};

use super::{
    Probe, View, Weighted,
    bench::Bench,
    candidate::Candidate,
    dialogue::{Dialogue, Stop},
    information,
    leads::UNLISTED,
};
use crate::error::Result;

/// As tall as the lowest glass, and taller than the one page that a wrong driver may reach.
const PATCH: u32 = 16;
/// The most columns by which the RAM of close relatives differs.
const SPARE_COLUMNS: usize = 4;
const NOTHING_SEEN: &str = "No driver lit the glass. Check the supply, the wiring, the bus that the module is strapped for, and the contrast.";

/// What one driver does to one module, at the lowest contrast.
#[derive(Clone, Copy)]
pub struct Sighting {
    /// `None` if it depends on the glass, so that neither answer rules the module out.
    shows_stripes: Option<bool>,
    is_safe: bool,
    /// The module takes a byte for a factory test, which only a reset undoes.
    enters_test: bool,
}

impl Probe {
    /// The leads that the eye cannot tell apart, the likeliest first.
    pub(super) fn find_chip(
        &mut self,
        mut leads: Vec<Weighted>,
        dialogue: &mut Dialogue,
    ) -> Result<Vec<Weighted>, Stop> {
        let (bus, mut has_shown) = (dialogue.bench.bus, false);
        // A strap on the board may make a listed chip need a driver of its own.
        for (lead, _) in leads
            .clone()
            .into_iter()
            .filter(|(lead, _)| !lead.has_axes())
        {
            for variant in self.catalogue.variants(&lead) {
                if self.sight(&lead, &variant, bus)?.shows_stripes == Some(false) {
                    leads.push((variant, UNLISTED));
                }
            }
        }
        loop {
            let first = leads.first().ok_or(Stop::NoneLeft(NOTHING_SEEN))?.0.clone();
            // Such a family's modules are told apart by their whole picture.
            let is_settled = has_shown
                && !first.has_axes()
                && leads
                    .iter()
                    .all(|(lead, _)| lead.family() == first.family());
            let mut trials = Vec::new();
            for (driver, _) in leads.iter().filter(|_| !is_settled) {
                let (mut weights, mut is_rough, mut is_rough_on_kin) = ([0.0; 2], false, false);
                for (module, weight) in &leads {
                    let sighting = self.sight(driver, module, bus)?;
                    if let Some(shows) = sighting.shows_stripes {
                        weights[usize::from(shows)] += weight;
                    }
                    is_rough |= sighting.enters_test;
                    is_rough_on_kin |= sighting.enters_test && module.family() == driver.family();
                }
                // A rough driver is the last resort, and never serves just to tell relatives apart.
                if weights[1] > 0.0 && (!has_shown || (weights[0] > 0.0 && !is_rough_on_kin)) {
                    trials.push((
                        driver.clone(),
                        information(weights) - f64::from(u8::from(is_rough)),
                    ));
                }
            }
            trials.sort_by(|a, b| b.1.total_cmp(&a.1));

            let Some((driver, rungs)) = self.safest(&trials, &leads, bus)? else {
                if !has_shown {
                    return Err(Stop::NoneLeft(
                        "No driver is safe for every chip that it may have. Give a marking.",
                    ));
                }
                return Ok(leads);
            };
            dialogue.ceiling = driver.rungs()[rungs - 1].strength();
            let (picture, patch) = (stripes(&driver), stripes(&driver).crop(0, 0, PATCH, PATCH));
            let shows = dialogue
                .ask(&driver, &picture, view(&driver), vec![patch])?
                .is_some();
            leads.retain(|(module, _)| {
                self.sightings[&(driver.id, module.id)].shows_stripes != Some(!shows)
            });
            has_shown |= shows;
        }
    }

    /// Those of `alike` whose drivers light them all, or all of them if there are none.
    pub(super) fn versatile(
        &mut self,
        alike: &[Weighted],
        bus: Interface,
    ) -> Result<Vec<Weighted>> {
        let mut drivers = Vec::new();
        for (driver, weight) in alike {
            let sightings: Result<Vec<_>> = alike
                .iter()
                .map(|(module, _)| self.sight(driver, module, bus))
                .collect();
            if sightings?
                .iter()
                .all(|sighting| sighting.shows_stripes == Some(true) && !sighting.enters_test)
            {
                drivers.push((driver.clone(), *weight));
            }
        }
        Ok(if drivers.is_empty() {
            alike.to_vec()
        } else {
            drivers
        })
    }

    /// The first driver whose whole ladder harms no other family, or else the first with any safe rung.
    /// With how many of its rungs are safe.
    fn safest(
        &mut self,
        trials: &[Weighted],
        leads: &[Weighted],
        bus: Interface,
    ) -> Result<Option<(Rc<Candidate>, usize)>> {
        let mut cramped = None;
        for (driver, _) in trials {
            let mut kin = leads.to_vec();
            kin.retain(|(lead, _)| lead.family() == driver.family());
            match self.safe_rungs(driver, leads, bus)? {
                0 => {}
                rungs if rungs == self.safe_rungs(driver, &kin, bus)? => {
                    return Ok(Some((driver.clone(), rungs)));
                }
                rungs => _ = cramped.get_or_insert((driver.clone(), rungs)),
            }
        }
        Ok(cramped)
    }

    /// How many rungs of a driver's ladder keep every one of `modules` within its chip's limit.
    pub(super) fn safe_rungs(
        &mut self,
        driver: &Rc<Candidate>,
        modules: &[Weighted],
        bus: Interface,
    ) -> Result<usize> {
        let mut least = driver.rungs().len();
        for (module, _) in modules {
            if !self.sight(driver, module, bus)?.is_safe {
                return Ok(0);
            }
        }
        for (module, _) in modules {
            let key = (driver.id, module.id);
            if let Entry::Vacant(place) = self.ceilings.entry(key) {
                let (mut bench, sim) = Bench::simulating(module.entry(), bus)?;
                let is_safe = |&rung: &usize| {
                    // A module that does not acknowledge comes to no harm.
                    _ = bench.light(driver, rung);
                    !is_harmed(&sim)
                };
                place.insert((0..driver.rungs().len()).take_while(is_safe).count());
            }
            least = least.min(self.ceilings[&key]);
        }
        Ok(least)
    }

    fn sight(
        &mut self,
        driver: &Rc<Candidate>,
        module: &Candidate,
        bus: Interface,
    ) -> Result<Sighting> {
        if let Some(known) = self.sightings.get(&(driver.id, module.id)) {
            return Ok(*known);
        }
        let (mut bench, sim) = Bench::simulating(module.entry(), bus)?;
        let glass = bench
            .show(driver, 0, &stripes(driver))
            .ok()
            .map(|()| sim.glass());
        let shows_stripes = match glass.filter(has_stripes) {
            None => Some(false),
            Some(_) if view(driver) == View::Anywhere => Some(true),
            Some(glass) => match broken_columns(&glass) {
                // Another family's contrast may not reach what the glass needs.
                0 => (driver.family() == module.family()).then_some(true),
                // Narrower glass may leave those columns out.
                1..=SPARE_COLUMNS => None,
                _ => Some(false),
            },
        };
        _ = bench.off();
        let sighting = Sighting {
            shows_stripes,
            is_safe: !is_harmed(&sim),
            enters_test: sim.report().count(Kind::TestCommand) > 0,
        };
        self.sightings.insert((driver.id, module.id), sighting);
        Ok(sighting)
    }
}

/// With the wrong selects, only some of a module's chips show the stripes.
fn view(driver: &Candidate) -> View {
    if driver.has_axes() {
        View::Everywhere
    } else {
        View::Anywhere
    }
}

/// How many columns are not the same from top to bottom.
fn broken_columns(glass: &Glass) -> usize {
    let is_broken = |&x: &u32| (0..glass.height()).any(|y| glass.dot(x, y) != glass.dot(x, 0));
    (0..glass.width()).filter(is_broken).count()
}

fn is_harmed(sim: &Sim) -> bool {
    sim.report().count(Kind::V0OverLimit) > 0
}

fn is_stripe(x: u32) -> bool {
    x % 8 < 4
}

fn stripes(driver: &Candidate) -> Glass {
    let (width, height) = driver.size();
    Glass::from_fn(width.into(), height.into(), |x, _| is_stripe(x))
}

fn has_stripes(glass: &Glass) -> bool {
    let is_at = |left, top| {
        (0..PATCH).all(|y| (0..PATCH).all(|x| glass.dot(left + x, top + y) == is_stripe(x)))
    };
    (0..glass.height())
        .step_by(8)
        .any(|top| (0..glass.width()).any(|left| is_at(left, top)))
}
