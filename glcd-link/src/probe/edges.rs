//! Telling the wirings of one axis apart, by how stripes begin at the edges of the glass.

use std::rc::Rc;

use glcd_sim::Glass;

use super::{
    Side, View,
    candidate::{Candidate, Edits},
    dialogue::{Dialogue, Stop},
    question::MOST_CHOICES,
    stripes::{Stripes, edge},
};

/// One way to wire one axis.
#[derive(Clone)]
pub struct Wiring {
    /// The lead that `edits` change.
    pub base: usize,
    pub edits: Edits,
    pub weight: f64,
    /// For each line of the glass, the line of the lead's frame that it shows.
    pub lines: Vec<Option<u8>>,
}

/// What is known of one axis.
pub struct Edges {
    pub vertical: bool,
    /// The wirings that agree with every answer.
    pub left: Vec<Rc<Wiring>>,
    answers: Vec<Seen>,
}

/// A question, with the close-ups that it offered, and its answer.
struct Seen {
    stripes: Stripes,
    shown: Vec<usize>,
    pick: Option<usize>,
}

impl Seen {
    fn allows(&self, wiring: &Wiring) -> bool {
        let stripes = &self.stripes;
        let seen = edge(
            &wiring.lines,
            &stripes.pattern,
            stripes.from_end,
            stripes.depth,
        );
        self.shown.iter().position(|&shown| shown == seen) == self.pick
    }
}

impl Edges {
    pub fn new(vertical: bool) -> Self {
        Self {
            vertical,
            left: Vec::new(),
            answers: Vec::new(),
        }
    }

    pub fn along(&self, (width, height): (u16, u16)) -> u16 {
        if self.vertical { height } else { width }
    }

    /// Adds those of `wirings` that agree with the answers so far.
    pub fn add(&mut self, wirings: impl IntoIterator<Item = Rc<Wiring>>) {
        let agrees = |wiring: &Rc<Wiring>| self.answers.iter().all(|seen| seen.allows(wiring));
        self.left.extend(wirings.into_iter().filter(agrees));
    }

    /// Asks until no pattern tells the remaining wirings apart, or none remains.
    pub fn narrow(&mut self, lead: &Rc<Candidate>, dialogue: &mut Dialogue) -> Result<(), Stop> {
        loop {
            let glasses: Vec<_> = self
                .left
                .iter()
                .map(|wiring| (&wiring.lines[..], wiring.weight))
                .collect();
            let Some(stripes) = Stripes::best(&glasses) else {
                return Ok(());
            };
            let seen = self.ask(lead, stripes, dialogue)?;
            self.left.retain(|wiring| seen.allows(wiring));
            self.answers.push(seen);
        }
    }

    fn ask(
        &self,
        lead: &Rc<Candidate>,
        stripes: Stripes,
        dialogue: &mut Dialogue,
    ) -> Result<Seen, Stop> {
        let (weights, from_end, depth) = (&stripes.weights, stripes.from_end, stripes.depth);
        let mut shown: Vec<_> = (0..weights.len())
            .filter(|&edge| weights[edge] > 0.0)
            .collect();
        shown.sort_by(|&a, &b| weights[b].total_cmp(&weights[a]));
        shown.truncate(MOST_CHOICES);

        let side = [[Side::Left, Side::Right], [Side::Top, Side::Bottom]]
            [usize::from(self.vertical)][usize::from(from_end)];
        let line = |x: u32, y: u32| (if self.vertical { y } else { x }) as usize;
        let (width, height) = lead.size();
        let picture = Glass::from_fn(width.into(), height.into(), |x, y| {
            stripes.pattern[line(x, y)]
        });
        let close_up = |&edge: &usize| {
            Glass::from_fn(depth as u32, depth as u32, |x, y| {
                let line = line(x, y);
                edge >> if from_end { depth - 1 - line } else { line } & 1 == 1
            })
        };
        let close_ups = shown.iter().map(close_up).collect();
        let pick = dialogue.ask(lead, &picture, View::Edge(side), close_ups)?;
        Ok(Seen {
            stripes,
            shown,
            pick,
        })
    }
}
