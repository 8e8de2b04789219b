//! The second step: the direction, offset and length of the columns, and then of the rows.

use std::{collections::HashSet, rc::Rc};

use glcd_core::bus::Interface;
use serde_json::Value;

use super::{
    Clues, Probe, Weighted,
    candidate::{Candidate, Edits, Setting},
    dialogue::{Dialogue, Stop},
    edges::{Edges, Wiring},
    trace::trace,
};

/// The keys of the facts that say how the glass is wired, in any family that has them.
pub const OF_SEGMENTS: [&str; 2] = ["segments", "mirror_x"];
const FIRST_COLUMN: &str = "first_column";
const OF_COMMONS: [&str; 3] = ["commons", "mirror_y", "pads"];
const ROW_OFFSETS: [&str; 3] = ["start_line", "row_offset", "scroll_line"];

/// How much likelier an offset is if a listed module has it, or it centres the glass or ends it.
pub const USUAL: f64 = 4.0;

pub fn is_offset(key: &str) -> bool {
    key == FIRST_COLUMN || ROW_OFFSETS.contains(&key)
}

pub fn is_wiring(key: &str) -> bool {
    is_offset(key) || OF_SEGMENTS.contains(&key) || OF_COMMONS.contains(&key)
}

/// A driver, a lead, whether the axis is the vertical one, and its length if that is known.
pub type Key = (usize, usize, bool, Option<u16>);

impl Probe {
    /// The profile that agrees with the edges and the whole picture. `alike` is the leads that stripes
    /// could not tell apart, and `lead` the one of them that reaches the most RAM.
    pub(super) fn find_by_axes(
        &mut self,
        lead: &Rc<Candidate>,
        alike: &[Weighted],
        clues: &Clues,
        dialogue: &mut Dialogue,
    ) -> Result<Rc<Candidate>, Stop> {
        let settings = lead
            .settings()
            .into_iter()
            .filter(|setting| is_wiring(setting.key));
        let wiring: Edits = settings
            .filter_map(|Setting { pointer, .. }| {
                lead.file
                    .pointer(&pointer)
                    .cloned()
                    .map(|value| (pointer, value))
            })
            .collect();
        // With RAM of one size, the first chip stands for the others.
        let mut bases: Vec<Weighted> = Vec::new();
        for (base, weight) in alike
            .iter()
            .filter(|(base, _)| base.family() == lead.family())
        {
            if bases.iter().all(|(known, _)| known.size() != base.size()) {
                // Wired as the lead, so that each axis can be traced while the other is upright.
                let base = self.catalogue.edited(base, &wiring).unwrap_or(base.clone());
                bases.push((base, *weight));
            }
        }
        let bus = dialogue.bench.bus;
        let mut axes = [false, true].map(Edges::new);
        // For each axis, whether it has no more lengths to try.
        let mut is_exhausted = [clues.size.is_some(); 2];
        for (edges, is_exhausted) in axes.iter_mut().zip(&mut is_exhausted) {
            let length = clues.size.map(|size| edges.along(size));
            edges.add(self.wirings(lead, &bases, edges.vertical, length, bus));
            edges.narrow(lead, dialogue)?;
            if edges.left.is_empty() && !std::mem::replace(is_exhausted, true) {
                self.try_other_lengths(lead, &bases, edges, dialogue)?;
            }
            bases.retain(|(base, _)| edges.left.iter().any(|wiring| wiring.base == base.id));
        }

        let mut tried = Vec::new();
        loop {
            let mut finalists = self.combine(&bases, &axes);
            finalists.retain(|(finalist, _)| !tried.contains(&finalist.id));
            tried.extend(finalists.iter().map(|(finalist, _)| finalist.id));
            let outcome = self.find_by_picture(finalists, dialogue);
            // A listed length may have stood only because nobody was asked about its far edge.
            match (outcome, is_exhausted.iter().position(|&done| !done)) {
                (Err(Stop::NoneLeft(_)), Some(axis)) => {
                    is_exhausted[axis] = true;
                    self.try_other_lengths(lead, &bases, &mut axes[axis], dialogue)?;
                }
                (outcome, _) => return outcome,
            }
        }
    }

    /// These come second, since they would cost every listed size more questions.
    fn try_other_lengths(
        &mut self,
        lead: &Rc<Candidate>,
        bases: &[Weighted],
        edges: &mut Edges,
        dialogue: &mut Dialogue,
    ) -> Result<(), Stop> {
        let bus = dialogue.bench.bus;
        let transposed = is_transposed(lead, bus);
        let mut listed = self.wirings(lead, bases, edges.vertical, None, bus);
        // Of wirings that look the same, the one that scans the fewest lines is kept.
        listed.sort_by(|a, b| {
            (a.lines.len().cmp(&b.lines.len())).then(b.weight.total_cmp(&a.weight))
        });
        for (dots, weight) in self.catalogue.lengths(lead, edges) {
            if listed
                .iter()
                .any(|one| one.lines.len() == usize::from(dots))
            {
                continue;
            }
            let mut wirings: Vec<_> = if edges.vertical == transposed {
                let traced = self.wirings(lead, bases, edges.vertical, Some(dots), bus);
                traced.iter().map(|one| Wiring::clone(one)).collect()
            } else {
                // Commons have too many wirings to simulate at each length, and any offset is among the listed.
                let longer = listed
                    .iter()
                    .filter(|one| one.lines.len() > usize::from(dots));
                longer.map(|one| shortened(one, dots)).collect()
            };
            let mut seen = HashSet::new();
            wirings.retain(|one| seen.insert((one.base, one.lines.clone())));
            edges.add(wirings.into_iter().map(|mut one| {
                one.weight *= weight;
                Rc::new(one)
            }));
        }
        edges.narrow(lead, dialogue)
    }

    /// Each wiring of the columns with each of the rows.
    fn combine(&mut self, bases: &[Weighted], [columns, rows]: &[Edges; 2]) -> Vec<Weighted> {
        let mut finalists = Vec::new();
        for (base, weight) in bases {
            for (x, y) in columns
                .left
                .iter()
                .flat_map(|x| rows.left.iter().map(move |y| (x, y)))
            {
                if (x.base, y.base) == (base.id, base.id) {
                    let both = self
                        .catalogue
                        .edited(base, &[&x.edits[..], &y.edits].concat());
                    finalists.extend(both.map(|both| (both, weight * x.weight * y.weight)));
                }
            }
        }
        finalists
    }

    /// The ways to wire an axis of this length, or else of any listed one.
    fn wirings(
        &mut self,
        lead: &Candidate,
        bases: &[Weighted],
        vertical: bool,
        length: Option<u16>,
        bus: Interface,
    ) -> Vec<Rc<Wiring>> {
        let mut all = Vec::new();
        for (base, _) in bases {
            let key = (lead.id, base.id, vertical, length);
            if !self.wirings.contains_key(&key) {
                let wirings = self.list_wirings(lead, base, vertical, length, bus);
                self.wirings.insert(key, wirings);
            }
            all.extend(self.wirings[&key].iter().cloned());
        }
        all
    }

    fn list_wirings(
        &self,
        driver: &Candidate,
        lead: &Candidate,
        vertical: bool,
        length: Option<u16>,
        bus: Interface,
    ) -> Vec<Rc<Wiring>> {
        let transposed = is_transposed(lead, bus);
        let has_commons = vertical != transposed;
        let on_axis = |key: &str| match key {
            FIRST_COLUMN => !vertical,
            _ if OF_SEGMENTS.contains(&key) => !has_commons,
            _ => has_commons && is_wiring(key),
        };
        let along = |(width, height): (u16, u16)| if vertical { height } else { width };
        let mut wirings = Vec::new();
        for (dots, shape) in shapes(
            self.catalogue.scans(lead, transposed),
            &along,
            has_commons,
            length,
        ) {
            let spare = u64::from(along(lead.size()).saturating_sub(dots));
            let size = (
                if vertical { "/height" } else { "/width" }.into(),
                dots.into(),
            );
            // Each with its weight, and whether it has an unusual offset. Two of those are not tried.
            let mut choices = vec![([vec![size], shape].concat(), 1.0, false)];
            for setting in lead
                .settings()
                .into_iter()
                .filter(|setting| on_axis(setting.key))
            {
                let listed = self.catalogue.values(lead.family(), &setting.pointer);
                let values: Vec<Value> = match setting.key {
                    FIRST_COLUMN => (0..=spare).map(Into::into).collect(),
                    key if is_offset(key) => (0..along(lead.size())).map(Into::into).collect(),
                    _ => setting.choices(),
                };
                let mut longer = Vec::new();
                for ((edits, weight, is_odd), value) in choices
                    .iter()
                    .flat_map(|one| values.iter().map(move |value| (one, value)))
                {
                    let is_usual = listed.contains(value)
                        || value
                            .as_u64()
                            .is_some_and(|offset| [0, spare / 2, spare].contains(&offset));
                    let adds_odd = !is_usual && value.is_number();
                    if !(*is_odd && adds_odd) {
                        let edits =
                            [&edits[..], &[(setting.pointer.clone(), value.clone())]].concat();
                        longer.push((
                            edits,
                            weight * if is_usual { USUAL } else { 1.0 },
                            *is_odd || adds_odd,
                        ));
                    }
                }
                choices = longer;
            }
            wirings.extend(choices.into_iter().filter_map(|(edits, weight, _)| {
                let lines = trace(driver, lead.edited(&edits)?.entry(), vertical, bus)?;
                Some(Rc::new(Wiring {
                    base: lead.id,
                    lines,
                    edits,
                    weight,
                }))
            }));
        }
        wirings
    }
}

/// A wiring of commons, with only its first `dots` lines on the glass. It scans as many as before.
fn shortened(wiring: &Wiring, dots: u16) -> Wiring {
    let mut short = wiring.clone();
    short.lines.truncate(dots.into());
    for (pointer, value) in &mut short.edits {
        match pointer.rsplit('/').next() {
            Some("width" | "height") => *value = dots.into(),
            Some("scanned_rows") if value.is_null() => *value = wiring.lines.len().into(),
            _ => {}
        }
    }
    short
}

/// The lengths that an axis may have, each with how it is scanned.
fn shapes(
    listed: Vec<((u16, u16), Edits)>,
    along: &dyn Fn((u16, u16)) -> u16,
    has_commons: bool,
    known: Option<u16>,
) -> Vec<(u16, Edits)> {
    let is_listed = listed.iter().any(|(size, _)| Some(along(*size)) == known);
    let mut shapes: Vec<(u16, Edits)> = Vec::new();
    for (size, scan) in listed
        .into_iter()
        .filter(|(size, _)| !is_listed || Some(along(*size)) == known)
    {
        let shape = (
            known.unwrap_or(along(size)),
            if has_commons { scan } else { Vec::new() },
        );
        // The bias moves no dot, so the commonest stands for all.
        let moves_dots = |scan: &Edits| {
            scan.iter()
                .filter(|edit| edit.0 != "/bias")
                .cloned()
                .collect::<Edits>()
        };
        if !shapes
            .iter()
            .any(|other| other.0 == shape.0 && moves_dots(&other.1) == moves_dots(&shape.1))
        {
            shapes.push(shape);
        }
    }
    shapes
}

/// Whether the segments run down the glass, and the commons across it.
fn is_transposed(lead: &Candidate, bus: Interface) -> bool {
    let segments = lead
        .settings()
        .into_iter()
        .find(|setting| OF_SEGMENTS.contains(&setting.key));
    segments.is_some_and(|setting| {
        let columns = |direction| {
            trace(
                lead,
                lead.edited(&[(setting.pointer.clone(), direction)])?
                    .entry(),
                false,
                bus,
            )
        };
        let traces: Vec<_> = setting.choices().into_iter().map(columns).collect();
        !matches!(&traces[..], [Some(one), Some(other)] if one.iter().rev().eq(other))
    })
}
