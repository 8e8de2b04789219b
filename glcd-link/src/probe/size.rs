//! The sizes to try, and measuring glass that always begins where its chip's RAM does.

use std::rc::Rc;

use glcd_core::bus::Interface;

use super::{
    Clues, Probe, Weighted,
    axis::USUAL,
    candidate::{Candidate, Catalogue},
    dialogue::{Dialogue, Stop},
    edges::{Edges, Wiring},
    leads::LONGEST,
    whole::{NO_PICTURE, picture_for, predict},
};

/// Nearly all glass has sides that are multiples of this.
const STEP: usize = 8;
const SHORTEST: u16 = 16;
/// The clocks among which a chip's slowest is sought.
const CLOCKS_HZ: [u32; 5] = [100_000, 200_000, 300_000, 400_000, 500_000];

impl Catalogue {
    /// The lengths that `lead` can drive along an axis, each with how likely it is.
    pub fn lengths(&self, lead: &Candidate, axis: &Edges) -> Vec<(u16, f64)> {
        let listed: Vec<_> = self
            .family(lead.family())
            .map(|other| axis.along(other.size()))
            .collect();
        (SHORTEST..=axis.along(lead.size()))
            .filter_map(|dots| match listed.contains(&dots) {
                true => Some((dots, USUAL)),
                false => (usize::from(dots) % STEP == 0).then_some((dots, 1.0)),
            })
            .collect()
    }

    /// A one-chip lead on its largest glass. It waits for the slowest clock, which small glass may have.
    fn ruler(&mut self, lead: &Candidate) -> Option<Rc<Candidate>> {
        if lead.profile.description().chip_count() > 1 {
            return None;
        }
        let sides = || (SHORTEST..=LONGEST).rev().step_by(STEP);
        let largest = sides()
            .flat_map(|width| sides().map(move |height| (width, height)))
            .find_map(|size| self.sized(lead, size))?;
        let clock = format!("/{}/oscillator_hz", lead.family());
        let slowest = CLOCKS_HZ
            .into_iter()
            .find_map(|hz| self.edited(&largest, &[(clock.clone(), hz.into())]));
        slowest.or(Some(largest))
    }
}

impl Probe {
    /// The profile of a module whose family has no offsets or directions to find. `leads` is the
    /// family's, and `lead` lights the glass.
    pub(super) fn find_by_size(
        &mut self,
        lead: &Candidate,
        leads: &[Weighted],
        clues: &Clues,
        dialogue: &mut Dialogue,
    ) -> Result<Rc<Candidate>, Stop> {
        let bus = dialogue.bench.bus;
        let ruler = match clues.size {
            None => self.catalogue.ruler(lead),
            Some(_) => None,
        };
        // Either way is the other's fallback: a ruler misreads glass that is scanned in two halves.
        let mut ways = vec![None];
        if let Some(ruler) = &ruler {
            let is_first = tells_apart(ruler, leads, bus)?;
            ways.insert(usize::from(!is_first), Some(ruler));
        }
        let (mut outcome, mut tried) = (Err(Stop::NoneLeft(NO_PICTURE)), Vec::new());
        for way in ways {
            let mut clues = clues.clone();
            if let Some(ruler) = way {
                let Some(size) = self.measure(ruler, dialogue)? else {
                    continue;
                };
                clues.size = Some(size);
            }
            let mut finalists = self.catalogue.rewirings(leads, bus, &clues);
            finalists.retain(|(finalist, _)| !tried.contains(&finalist.id));
            tried.extend(finalists.iter().map(|(finalist, _)| finalist.id));
            outcome = self.find_by_picture(finalists, dialogue);
            if !matches!(outcome, Err(Stop::NoneLeft(_))) {
                break;
            }
        }
        outcome
    }

    /// How much of the ruler's frame the glass shows, or `None` if no size agrees with the answers.
    fn measure(
        &self,
        ruler: &Rc<Candidate>,
        dialogue: &mut Dialogue,
    ) -> Result<Option<(u16, u16)>, Stop> {
        let mut size = [0; 2];
        for (mut edges, side) in [false, true].map(Edges::new).into_iter().zip(&mut size) {
            let lengths = self.catalogue.lengths(ruler, &edges);
            edges.add(lengths.into_iter().map(|(dots, weight)| {
                Rc::new(Wiring {
                    base: ruler.id,
                    edits: Vec::new(),
                    weight,
                    lines: (0..=u8::MAX).take(dots.into()).map(Some).collect(),
                })
            }));
            edges.narrow(ruler, dialogue)?;
            let Some(wiring) = edges.left.first() else {
                return Ok(None);
            };
            *side = wiring.lines.len() as u16;
        }
        Ok(Some(size.into()))
    }
}

/// Whether the leads have several sizes, and each shows the top left corner of the ruler's frame.
fn tells_apart(ruler: &Rc<Candidate>, leads: &[Weighted], bus: Interface) -> Result<bool, Stop> {
    let picture = picture_for(ruler);
    for (lead, _) in leads {
        let (width, height) = lead.size();
        let corner = picture.crop(0, 0, width.into(), height.into());
        if predict(ruler, lead, &picture, bus)? != Some(corner) {
            return Ok(false);
        }
    }
    Ok(leads
        .windows(2)
        .any(|pair| pair[0].0.size() != pair[1].0.size()))
}
