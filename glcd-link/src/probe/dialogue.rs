//! Asking, with a record of the answers so that the last can be taken back.

use std::{collections::HashMap, rc::Rc};

use glcd_core::bus::Interface;
use glcd_sim::Glass;

use super::{
    Answer, Choice, Clues, Contrast, Question, Side, View, bench::Bench, candidate::Candidate,
};
use crate::{Error, ErrorKind, Link};

/// Why a search ended early.
pub enum Stop {
    Back,
    /// With what to try next.
    NoneLeft(&'static str),
    Failed(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

struct Record {
    pick: Option<usize>,
    /// The user gave it, and not the bus.
    was_asked: bool,
    /// Its line in the report.
    line: String,
}

pub struct Dialogue<'a> {
    pub bench: Bench,
    /// The greatest [strength](super::ladder::Rung::strength) that is safe for every chip still in question.
    pub ceiling: u16,
    user: &'a mut dyn FnMut(&Question) -> Answer,
    records: Vec<Record>,
    /// How many of the records this search has used.
    used: usize,
    /// The contrast that the user chose, by [`scale`].
    strengths: HashMap<(&'static str, bool), u16>,
}

impl<'a> Dialogue<'a> {
    pub fn new(link: &Link, user: &'a mut dyn FnMut(&Question) -> Answer) -> Self {
        let bench = Bench::new(link, Interface::Spi);
        Self {
            bench,
            ceiling: 0,
            user,
            records: Vec::new(),
            used: 0,
            strengths: HashMap::new(),
        }
    }

    pub fn link(&self) -> &Link {
        &self.bench.link
    }

    /// One of `options`. The user is asked only if there are several.
    pub fn choose<T: Copy>(
        &mut self,
        text: &str,
        options: &[T],
        choice: fn(T) -> Choice,
    ) -> Result<T, Stop> {
        let pick = match options.len() {
            0 => None,
            1 => Some(0),
            _ => self.ask_in_words(text, options.iter().copied().map(choice).collect())?,
        };
        Ok(options[pick.ok_or(Stop::NoneLeft("glcd knows no such module."))?])
    }

    pub fn confirm(&mut self, text: &str) -> Result<(), Stop> {
        self.ask_in_words(text, vec![Choice::Ready]).map(drop)
    }

    fn ask_in_words(&mut self, text: &str, choices: Vec<Choice>) -> Result<Option<usize>, Stop> {
        if let Some(pick) = self.recall() {
            return Ok(pick);
        }
        // The user may be about to rewire it.
        self.bench.off()?;
        let question = Question {
            text: text.into(),
            choices,
            view: None,
            contrast: None,
        };
        loop {
            if let Answer::Pick(pick) = self.listen(&question)? {
                return Ok(self.record(Some(pick), true, question.choices[pick].to_string()));
            }
        }
    }

    /// Shows `picture` through `driver`, and gives the index of the one of `seen` that the user sees.
    pub fn ask(
        &mut self,
        driver: &Rc<Candidate>,
        picture: &Glass,
        view: View,
        seen: Vec<Glass>,
    ) -> Result<Option<usize>, Stop> {
        if let Some(pick) = self.recall() {
            return Ok(pick);
        }
        let ((width, height), rungs) = (driver.size(), driver.rungs());
        let trial = format!("as {} {width}x{height}, {}", driver.chip(), place(view));
        let mut step = self.rung(driver);
        let is_trial = matches!(view, View::Anywhere | View::Everywhere);
        match self.bench.show(driver, step, picture) {
            Err(error) if is_trial && error.kind() == ErrorKind::NoAnswer => {
                return Ok(self.record(None, false, format!("{trial}: no acknowledge")));
            }
            outcome => outcome?,
        }
        let choices = seen.into_iter().map(Choice::Picture).collect();
        let mut question = Question {
            text: wording(view, driver),
            choices,
            view: Some(view),
            contrast: None,
        };
        let last_step = self.last_rung(driver);
        let pick = loop {
            let voltage = rungs[step].voltage;
            question.contrast = (rungs.len() > 1).then_some(Contrast {
                step,
                last_step,
                voltage,
            });
            step = match self.listen(&question)? {
                Answer::Pick(pick) => break Some(pick),
                Answer::Raise => (step + 1).min(last_step),
                Answer::Lower => step.saturating_sub(1),
                _ => break None,
            };
            self.bench.light(driver, step)?;
        };
        // Someone who saw no stripes went up in vain, and the next chip must start low again.
        if pick.is_some() || !is_trial {
            self.strengths.insert(scale(driver), rungs[step].strength());
        }
        let count = question.choices.len();
        let answer = pick.map_or(format!("none of {count}"), |pick| {
            format!("{} of {count}", pick + 1)
        });
        let voltage = rungs[step]
            .voltage
            .map(|voltage| format!(" at {}", voltage.in_volts()));
        Ok(self.record(
            pick,
            true,
            format!("{trial}{}: {answer}", voltage.unwrap_or_default()),
        ))
    }

    fn last_rung(&self, driver: &Candidate) -> usize {
        driver
            .rungs()
            .iter()
            .rposition(|rung| rung.strength() <= self.ceiling)
            .unwrap_or(0)
    }

    /// The rung of a driver's ladder that is nearest to the user's contrast.
    pub fn rung(&self, driver: &Candidate) -> usize {
        let wanted = self
            .strengths
            .get(&scale(driver))
            .copied()
            .unwrap_or(driver.first_strength());
        let miss = |&index: &usize| driver.rungs()[index].strength().abs_diff(wanted);
        (0..=self.last_rung(driver)).min_by_key(miss).unwrap_or(0)
    }

    fn listen(&mut self, question: &Question) -> Result<Answer, Stop> {
        loop {
            return match (self.user)(question) {
                Answer::Quit => Err(ErrorKind::Cancelled.because("the probe was stopped").into()),
                Answer::Pick(pick) if pick >= question.choices.len() => continue,
                Answer::Back => {
                    let last = self.records.iter().rposition(|record| record.was_asked);
                    self.records.truncate(last.unwrap_or(0));
                    self.used = 0;
                    Err(Stop::Back)
                }
                answer => Ok(answer),
            };
        }
    }

    fn recall(&mut self) -> Option<Option<usize>> {
        let pick = self.records.get(self.used)?.pick;
        self.used += 1;
        Some(pick)
    }

    fn record(&mut self, pick: Option<usize>, was_asked: bool, line: String) -> Option<usize> {
        self.records.push(Record {
            pick,
            was_asked,
            line,
        });
        self.used += 1;
        pick
    }

    pub fn report(&self, clues: &Clues) -> String {
        let link = self.link().queue().transport.name();
        let mut report = format!(
            "glcd {} probe, on {}, link: {link}\n",
            env!("CARGO_PKG_VERSION"),
            std::env::consts::OS
        );
        if !clues.words.is_empty() {
            report += &format!("Known: {}\n", clues.words);
        }
        for (number, record) in (1..).zip(&self.records) {
            report += &format!("{number:2}. {}\n", record.line);
        }
        report
    }
}

/// Drivers with the same one have strengths that can be compared.
fn scale(driver: &Candidate) -> (&'static str, bool) {
    (driver.family(), driver.rungs()[0].voltage.is_some())
}

fn place(view: View) -> &'static str {
    match view {
        View::Anywhere | View::Everywhere => "stripes",
        View::Whole => "whole glass",
        View::Edge(Side::Left) => "left edge",
        View::Edge(Side::Right) => "right edge",
        View::Edge(Side::Top) => "top edge",
        View::Edge(Side::Bottom) => "bottom edge",
    }
}

fn wording(view: View, driver: &Candidate) -> String {
    let lowest = &driver.rungs()[0];
    match view {
        View::Anywhere | View::Everywhere => {
            let hint = match (lowest.level, lowest.voltage) {
                (None, _) => " Turn the contrast trimmer from end to end.",
                (_, Some(_)) => " Raise the contrast until they show, or it stops.",
                _ if driver.is_oled() => "",
                _ => " Raise the contrast slowly: no sheet gives this chip's limit.",
            };
            let extent = match view {
                View::Anywhere => "on some part, at least this tall",
                _ => "from top to bottom, with no random dots anywhere",
            };
            format!(
                "Trying the {}. Does the glass show stripes like these, {extent}?{hint}",
                driver.chip()
            )
        }
        View::Edge(_) => format!(
            "Hold the module the way up that you want it. Counting dots inwards from the outermost lit line, \
             how do the stripes begin at the {}?",
            place(view)
        ),
        View::Whole => {
            "Set the contrast as you like it. Which picture does the glass show, out to its edges?"
                .into()
        }
    }
}
