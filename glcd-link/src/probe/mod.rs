//! Finds a module's profile by asking what the glass shows.
//!
//! Every possibility is a profile, and the simulator says what each would show. An answer keeps the
//! possibilities that agree with it. The search has three steps:
//!
//! 1. **The chip.** Each chip's driver fills all of its RAM with stripes, which look the same however
//!    the glass is wired. A driver is tried only at voltages that harm no chip still in question.
//! 2. **Columns, then rows.** Stripes across one axis show its direction, offset and size, whatever
//!    the other's are.
//! 3. **The whole picture.** It settles what is left, such as chip selects, and confirms the result.
//!
//! No family is named here. The possibilities come from the catalogue and the families' facts.
//!
//! ```
//! use glcd_link::{ErrorKind, Link, probe::{Answer, Clues, Probe, Question}};
//!
//! let sim = glcd_sim::Sim::new(&glcd_profiles::SH1106_128X64);
//! let clues = Clues::parse("GND VCC SCL SDA oled");
//! let mut user = |question: &Question| {
//!     assert!(question.text.contains("GP26"), "the wiring comes first");
//!     Answer::Quit
//! };
//! let error = Probe::default().run(&Link::simulated(&sim), &clues, &mut user).unwrap_err();
//! assert_eq!((error.kind(), sim.counters().serial_bytes), (ErrorKind::Cancelled, 0));
//! ```

mod axis;
mod bench;
mod candidate;
mod chip;
mod clues;
mod dialogue;
mod edges;
mod finding;
mod ladder;
mod leads;
mod question;
mod size;
mod stripes;
mod trace;
mod whole;

use std::{cmp::Reverse, collections::HashMap, fmt, rc::Rc};

use glcd_core::bus::Interface;

use self::{
    candidate::{Candidate, Catalogue},
    dialogue::{Dialogue, Stop},
};
pub use self::{
    clues::Clues,
    finding::Finding,
    question::{Answer, Choice, Contrast, Question, Side, View},
};
use crate::{
    Link,
    error::{ErrorKind, Result},
    wiring::is_parallel,
};

/// The search. It remembers what it has simulated, so a second run is quicker.
#[derive(Default)]
pub struct Probe {
    catalogue: Catalogue,
    /// By driver and module.
    sightings: HashMap<(usize, usize), chip::Sighting>,
    ceilings: HashMap<(usize, usize), usize>,
    wirings: HashMap<axis::Key, Vec<Rc<edges::Wiring>>>,
    /// By driver, module and whether only one chip draws.
    pictures: HashMap<(usize, usize, bool), Option<glcd_sim::Glass>>,
}

/// A possibility, and how likely it is beside the others.
type Weighted = (Rc<Candidate>, f64);

impl Probe {
    /// Finds the profile of the module on `link`, and leaves the test picture on it. No pin moves
    /// until `user` has been shown the wiring.
    ///
    /// # Errors
    ///
    /// The link's, [`ErrorKind::Cancelled`], or [`ErrorKind::NotFound`] with the report. The module is
    /// then powered down.
    pub fn run(
        &mut self,
        link: &Link,
        clues: &Clues,
        user: &mut dyn FnMut(&Question) -> Answer,
    ) -> Result<Finding> {
        let mut dialogue = Dialogue::new(link, user);
        let error = loop {
            // Going back is searching again, with every answer but the last.
            match self.search(clues, &mut dialogue) {
                Ok(finding) => return Ok(finding),
                Err(Stop::Back) => {}
                Err(Stop::Failed(error)) => break error,
                Err(Stop::NoneLeft(advice)) => {
                    let report = dialogue.report(clues);
                    break ErrorKind::NotFound
                        .because(format_args!("no profile fits. {advice}\n\n{report}"));
                }
            }
        };
        // The first error is the one to report.
        if error.kind() != ErrorKind::Lost {
            _ = dialogue.bench.off();
        }
        Err(error)
    }

    fn search(&mut self, clues: &Clues, dialogue: &mut Dialogue) -> Result<Finding, Stop> {
        let bus = choose_bus(clues, dialogue)?;
        let kinds = [false, true]
            .into_iter()
            .filter(|&oled| self.catalogue.has_kind(bus, oled));
        let kinds: Vec<_> = kinds
            .filter(|&oled| clues.oled.is_none_or(|known| known == oled))
            .collect();
        let oled = dialogue.choose("What kind of module is it?", &kinds, Choice::Oled)?;
        dialogue.confirm(&notice(dialogue.link(), bus, clues))?;

        dialogue.bench.bus = bus;
        let addresses = match (bus, dialogue.link().options().address) {
            (Interface::I2c, Some(address)) => vec![address],
            (Interface::I2c, None) => self.catalogue.addresses(oled),
            _ => Vec::new(),
        };
        let address = dialogue.bench.find_address(&addresses)?;
        let mut leads = self.catalogue.leads(bus, oled, address, clues);
        leads.retain(|(lead, _)| dialogue.link().require(bus, lead.select_lines(bus)).is_ok());

        let alike = self.find_chip(leads.clone(), dialogue)?;
        let drivers = self.versatile(&alike, bus)?;
        // The first of those that reach the most RAM.
        let lead = drivers
            .iter()
            .map(|(lead, _)| lead)
            .min_by_key(|lead| Reverse(lead.area()))
            .unwrap_or(&alike[0].0)
            .clone();
        let rungs = self.safe_rungs(&lead, &alike, bus)?;
        dialogue.ceiling = lead.rungs()[rungs.saturating_sub(1)].strength();
        let found = if lead.has_axes() {
            self.find_by_axes(&lead, &[drivers, alike.clone()].concat(), clues, dialogue)?
        } else {
            leads.retain(|(other, _)| other.family() == lead.family());
            self.find_by_size(&lead, &leads, clues, dialogue)?
        };
        Ok(self.conclude(&found, &alike, clues, dialogue)?)
    }
}

impl fmt::Debug for Probe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Probe").finish_non_exhaustive()
    }
}

fn choose_bus(clues: &Clues, dialogue: &mut Dialogue) -> Result<Interface, Stop> {
    let link = dialogue.link();
    let mut buses = link.buses();
    // A bus that was named outright outranks the labels.
    if link.options().bus.is_none() && !clues.buses.is_empty() {
        buses.retain(|bus| clues.buses.contains(bus));
    }
    if buses.is_empty() {
        return Err(ErrorKind::Refused
            .because("this link cannot make the module's bus")
            .into());
    }
    let bus = dialogue.choose(
        "Which pins does the module have, besides power and reset?",
        &buses,
        Choice::Bus,
    )?;
    dialogue.link().require(bus, 0)?;
    Ok(bus)
}

fn notice(link: &Link, bus: Interface, clues: &Clues) -> String {
    let mut text = link.wiring(bus, None);
    if is_parallel(bus) || bus == Interface::ThreeWire {
        text += "Go by the labels, since look-alike modules differ in their pin numbers. Tie a PSB pin high for \
                 parallel and low for serial, unless the board has tied it already.\n";
    }
    if !clues.unknown.is_empty() {
        text += &format!(
            "Not understood, and so ignored: {}.\n",
            clues.unknown.join(" ")
        );
    }
    text + "No pin has been driven yet."
}

/// How much an answer is expected to tell, given each outcome's weight. Those past the choices that
/// fit in a question all count as "none of these".
fn information(weights: impl IntoIterator<Item = f64>) -> f64 {
    let mut weights: Vec<_> = weights.into_iter().filter(|&weight| weight > 0.0).collect();
    weights.sort_by(|a, b| b.total_cmp(a));
    let total: f64 = weights.iter().sum();
    let rest: f64 = weights
        .drain(question::MOST_CHOICES.min(weights.len())..)
        .sum();
    let shares = weights
        .into_iter()
        .chain([rest])
        .map(|weight| weight / total);
    shares
        .filter(|&share| share > 0.0)
        .map(|share| -share * share.log2())
        .sum()
}
