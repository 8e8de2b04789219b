//! The second step: the direction, offset and length of the columns, and then of the rows.

use std::rc::Rc;

use glcd_core::bus::Interface;
use glcd_sim::Glass;
use serde_json::Value;

use super::{
    Clues, Probe, Side, View, Weighted,
    candidate::{Candidate, Edits, Setting},
    dialogue::{Dialogue, Stop},
    question::MOST_CHOICES,
    stripes::{Stripes, edge},
    trace::trace,
};

/// The keys of the facts that say how the glass is wired, in any family that has them.
pub const OF_SEGMENTS: [&str; 2] = ["segments", "mirror_x"];
const FIRST_COLUMN: &str = "first_column";
const OF_COMMONS: [&str; 3] = ["commons", "mirror_y", "pads"];
const ROW_OFFSETS: [&str; 3] = ["start_line", "row_offset", "scroll_line"];

/// How much likelier an offset is if a listed module has it, or it centres the glass or ends it.
const USUAL: f64 = 4.0;
const NO_WIRING: &str = "The chip answers, but its glass is wired in a way that was not tried. Give its size, such as 128x64.";

pub fn is_offset(key: &str) -> bool {
    key == FIRST_COLUMN || ROW_OFFSETS.contains(&key)
}

pub fn is_wiring(key: &str) -> bool {
    is_offset(key) || OF_SEGMENTS.contains(&key) || OF_COMMONS.contains(&key)
}

/// A driver, a lead, whether the axis is the vertical one, and its length if that is known.
pub type Key = (usize, usize, bool, Option<u16>);

/// One way to wire one axis.
pub struct Wiring {
    /// The lead that `edits` change.
    base: usize,
    edits: Edits,
    weight: f64,
    /// For each line of the glass, the line of the lead's frame that it shows.
    lines: Vec<Option<u8>>,
}

impl Probe {
    /// The profiles that agree with what the edges show. `alike` is the leads that stripes could not
    /// tell apart, and `lead` the one of them that reaches the most RAM.
    pub(super) fn find_axes(
        &mut self,
        lead: &Rc<Candidate>,
        alike: &[Weighted],
        clues: &Clues,
        dialogue: &mut Dialogue,
    ) -> Result<Vec<Weighted>, Stop> {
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
        let mut axis = |vertical: bool, bases: &[Weighted]| {
            let length = clues
                .size
                .map(|(width, height)| if vertical { height } else { width });
            let mut all = Vec::new();
            for (base, _) in bases {
                let key = (lead.id, base.id, vertical, length);
                if !self.wirings.contains_key(&key) {
                    let wirings =
                        self.list_wirings(lead, base, vertical, length, dialogue.bench.bus);
                    self.wirings.insert(key, wirings);
                }
                all.extend(self.wirings[&key].iter().cloned());
            }
            narrow(lead, all, vertical, dialogue)
        };
        let columns = axis(false, &bases)?;
        bases.retain(|(base, _)| columns.iter().any(|wiring| wiring.base == base.id));
        let rows = axis(true, &bases)?;

        let mut finalists = Vec::new();
        for (base, weight) in bases {
            for (x, y) in columns
                .iter()
                .flat_map(|x| rows.iter().map(move |y| (x, y)))
            {
                if (x.base, y.base) == (base.id, base.id) {
                    let both = self
                        .catalogue
                        .edited(&base, &[&x.edits[..], &y.edits].concat());
                    finalists.extend(both.map(|both| (both, weight * x.weight * y.weight)));
                }
            }
        }
        Ok(finalists)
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

/// Asks about the edges until no pattern tells the remaining wirings apart.
fn narrow(
    lead: &Rc<Candidate>,
    mut left: Vec<Rc<Wiring>>,
    vertical: bool,
    dialogue: &mut Dialogue,
) -> Result<Vec<Rc<Wiring>>, Stop> {
    loop {
        if left.is_empty() {
            return Err(Stop::NoneLeft(NO_WIRING));
        }
        let glasses: Vec<_> = left
            .iter()
            .map(|wiring| (&wiring.lines[..], wiring.weight))
            .collect();
        let Some(Stripes {
            pattern,
            from_end,
            depth,
            weights,
            ..
        }) = Stripes::best(&glasses)
        else {
            return Ok(left);
        };
        let mut edges: Vec<_> = (0..weights.len())
            .filter(|&edge| weights[edge] > 0.0)
            .collect();
        edges.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        edges.truncate(MOST_CHOICES);

        let side = [[Side::Left, Side::Right], [Side::Top, Side::Bottom]][usize::from(vertical)]
            [usize::from(from_end)];
        let (width, height) = lead.size();
        let picture = Glass::from_fn(width.into(), height.into(), |x, y| {
            pattern[if vertical { y } else { x } as usize]
        });
        let close_up = |&edge: &usize| {
            Glass::from_fn(depth as u32, depth as u32, |x, y| {
                let line = if vertical { y } else { x } as usize;
                edge >> if from_end { depth - 1 - line } else { line } & 1 == 1
            })
        };
        let pick = dialogue.ask(
            lead,
            &picture,
            View::Edge(side),
            edges.iter().map(close_up).collect(),
        )?;
        left.retain(|wiring| {
            let seen = edge(&wiring.lines, &pattern, from_end, depth);
            edges.iter().position(|&shown| shown == seen) == pick
        });
    }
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
