//! The settings that rest on what code leaves unsettled.
//!
//! Each condition that the text does not settle is tried the other way, and each unknown byte with
//! other values. A setting that changes then is marked, and the way that drives the glass least is kept.

use std::collections::{BTreeSet, HashSet, VecDeque};

use anyhow::{Result, ensure};
use glcd_sim::Register;

use super::run;
use super::verdict::{BARE_BYTES, Judge, Verdict};
use crate::code::{self, Program, Reading, Start, Step};

/// The most conditions that are tried, and the most other readings that are judged.
const MAX_CONDITIONS: usize = 400;
const MAX_TRIALS: usize = 160;
/// A reading that scores this much more has a part of the start-up that the other skips.
const WHOLE_PART: i32 = 8;

/// Tries the other readings of one start-up.
pub struct Inquiry<'a, 'j> {
    pub judge: &'j Judge<'a>,
    pub verdict: Verdict<'a>,
    /// Each setting that is in doubt, and why.
    pub marks: Vec<(String, String)>,
    /// What changes the bytes.
    pub unsettled: Vec<String>,
    pub trials: usize,
}

impl<'a> Inquiry<'a, '_> {
    /// Judges another reading, and marks the settings that it changes.
    fn try_reading(&mut self, reading: Reading, cause: &str, chips: &[usize]) -> Verdict<'a> {
        self.trials += 1;
        let trial = self.judge.judge(reading, chips);
        if trial.fits() == self.verdict.fits()
            || trial.best().chip.name == self.verdict.best().chip.name
                && trial.best().score + WHOLE_PART > self.verdict.best().score
        {
            self.marks.extend(
                self.verdict
                    .differences(&trial)
                    .into_iter()
                    .map(|setting| (setting, cause.into())),
            );
        }
        trial
    }

    fn note(&mut self, words: String) {
        if !self.unsettled.contains(&words) {
            self.unsettled.push(words);
        }
    }

    pub fn try_conditions(&mut self, program: &Program, start: &Start) -> Result<()> {
        let conditions = self.verdict.reading.conditions.iter();
        // Each with the flips that lead to it, besides those that have been kept.
        let mut queue: VecDeque<_> = conditions
            .map(|condition| (condition.clone(), BTreeSet::new()))
            .collect();
        let (mut kept, mut tried) = (BTreeSet::new(), HashSet::new());
        while let Some((condition, mut path)) = queue.pop_front() {
            if !tried.insert(condition.key.clone()) {
                continue;
            }
            ensure!(
                tried.len() <= MAX_CONDITIONS && self.trials < MAX_TRIALS && !program.is_spent(),
                "too much of the code rests on names that it does not define, such as `{}`: settle them with --define NAME=VALUE. The reading is at fault, not the chip.\n{BARE_BYTES}",
                condition.name
            );
            path.insert(condition.key.clone());
            let flipped = &kept | &path;
            let Ok(reading) = program.read(&start.way, &flipped) else {
                continue;
            };
            let is_new = |further: &&code::Condition| {
                !tried.contains(&further.key)
                    && self
                        .verdict
                        .reading
                        .conditions
                        .iter()
                        .all(|known| known.key != further.key)
            };
            queue.extend(
                reading
                    .conditions
                    .iter()
                    .filter(is_new)
                    .map(|further| (further.clone(), path.clone())),
            );
            if reading.bytes() == self.verdict.reading.bytes() || reading.bytes().is_empty() {
                continue;
            }
            let (name, words, line) = (
                &condition.name,
                &condition.quote.words,
                condition.quote.line,
            );
            self.note(format!("`{words}` (line {line})"));
            let cause = format!(
                "It rests on `{name}` in `{words}` (line {line}), which the text does not settle: give --define {name}=VALUE."
            );
            let mut trial = self.try_reading(reading, &cause, &self.judge.wanted);
            let gain = trial.best().score - self.verdict.best().score;
            let is_better = !self.verdict.fits()
                || gain >= WHOLE_PART
                || gain > -WHOLE_PART && trial.drives_less_than(&mut self.verdict);
            if trial.fits() && is_better && !condition.has_default {
                let changed = self.verdict.differences(&trial);
                self.marks
                    .extend(changed.into_iter().map(|setting| (setting, cause.clone())));
                (self.verdict, kept) = (trial, flipped);
            }
        }
        Ok(())
    }

    /// The present reading, with the command byte at `place` replaced, or with these bytes left out.
    fn edited(&self, places: std::ops::Range<usize>, byte: Option<u8>) -> Reading {
        let (mut reading, mut place) = (self.verdict.reading.clone(), 0);
        reading.steps.retain_mut(|step| {
            let Step::Command(sent) = step else {
                return true;
            };
            place += 1;
            if places.contains(&(place - 1)) {
                sent.byte = byte.unwrap_or(sent.byte);
            }
            !places.contains(&(place - 1)) || byte.is_some()
        });
        reading
    }

    /// The places among the bytes of the command that the byte at `place` belongs to, and whether the chip has it.
    fn command_at(&self, place: usize) -> Option<(std::ops::Range<usize>, &run::Taken)> {
        let mut first = 0;
        self.verdict.best().run.taken.iter().find_map(|taken| {
            let places = first..first + taken.command.bytes.len();
            first = places.end;
            places.contains(&place).then_some((places, taken))
        })
    }

    /// Goes from the last byte to the first, so that leaving one out moves none that is still to come.
    pub fn try_bytes(&mut self) {
        let sent: Vec<_> = self.verdict.reading.commands().cloned().collect();
        let chip = [self.verdict.drafts[0].0];
        for (place, sent) in sent.iter().enumerate().rev() {
            let Some((command, taken)) = self.command_at(place) else {
                continue;
            };
            let (is_opcode, is_address) = (
                command.start == place,
                !taken.address.is_empty() && taken.command.sets.is_empty(),
            );
            let is_foreign = taken.command.is_unknown;
            let next = self
                .command_at(command.end)
                .map(|next| command.start..next.0.end);
            let Some(unknown) = &sent.unknown else {
                if let Some(both) = next.filter(|_| is_foreign && self.trials < MAX_TRIALS) {
                    let cause = format!(
                        "The byte that sets it may be the argument of the unknown {:02X} (line {}).",
                        sent.byte, sent.line
                    );
                    self.try_reading(self.edited(both, None), &cause, &chip);
                }
                continue;
            };
            let (name, line) = (&unknown.name, unknown.line);
            self.note(format!("`{name}` (line {line})"));
            let cause = format!(
                "It rests on `{name}` (line {line}), which the text does not settle: give --define {name}=VALUE."
            );
            let is_too_many = self.trials > 2 * MAX_TRIALS;
            if is_too_many
                || is_opcode
                    && (sent.is_bare || !name.contains(char::is_lowercase) && sent.byte < 0x40)
            {
                self.marks.push(("start_up".into(), format!("Line {} sends a command that rests on `{name}`, so any setting may be wrong: give --define {name}=VALUE.", sent.line)));
                if is_too_many {
                    return;
                }
                if let Some(both) = next {
                    let mut trial = self.try_reading(self.edited(both, None), &cause, &chip);
                    if trial.fits() && trial.drives_less_than(&mut self.verdict) {
                        self.verdict = trial;
                        continue;
                    }
                }
            } else if is_address {
                continue;
            }
            let mut other = self.try_reading(
                self.edited(place..place + 1, Some(sent.byte ^ 1)),
                &cause,
                &chip,
            );
            let sets_voltage = other.drives_less_than(&mut self.verdict)
                || self.verdict.drives_less_than(&mut other);
            if unknown.is_side {
                continue;
            }
            // The chip's own default is taken, unless some value of the byte drives the glass less.
            let mut safest = self.try_reading(self.edited(command, None), &cause, &chip);
            for mask in [0xFF, 0xFC, 0xF8, 0xC0, 0x80, 0x00]
                .into_iter()
                .filter(|_| !sent.is_bare || !is_opcode)
            {
                let mut trial = self
                    .judge
                    .judge(self.edited(place..place + 1, Some(sent.byte & mask)), &chip);
                let is_same_command = trial.best().score + 1 >= self.verdict.best().score;
                let is_safer = if sets_voltage {
                    !safest.drives_less_than(&mut trial)
                } else {
                    trial.drives_less_than(&mut safest)
                };
                if is_same_command && (is_safer || trial.fits() && !safest.fits()) {
                    safest = trial;
                }
            }
            self.verdict = safest;
        }
    }

    /// Marks the settings that a function which is not in the text may change, going by its name.
    pub fn check_unseen(&mut self, reading: &Reading) {
        const SETTINGS: [(&[&str], &[&str]); 3] = [
            (
                &["contrast", "bright", "volume", "vop"],
                &["contrast", "brightness", "volume", "vop"],
            ),
            (
                &["flip", "rotat", "mirror", "orient"],
                &["segments", "commons", "mirror_x", "mirror_y"],
            ),
            (&["bias"], &["bias"]),
        ];
        let fields = self.verdict.best().notes.fields.to_string();
        for call in &reading.unseen {
            let name = call
                .words
                .split('(')
                .next()
                .unwrap_or_default()
                .to_lowercase();
            let named = SETTINGS
                .iter()
                .filter(|(parts, _)| parts.iter().any(|part| name.contains(part)));
            let settings = named
                .flat_map(|named| named.1)
                .filter(|setting| fields.contains(&format!("\"{setting}\"")));
            let cause = format!(
                "`{}` (line {}) may change it, and is not in the text: paste that function too.",
                call.words, call.line
            );
            self.marks
                .extend(settings.map(|&setting| (setting.into(), cause.clone())));
        }
    }

    /// Marks the orientation if the code does not draw its pages from the first to the last.
    pub fn check_page_order(&mut self) {
        let mut lcd = self.verdict.best().chip.model();
        for reading in &self.judge.drawing {
            let sent: Vec<_> = reading.commands().take(64).collect();
            let bytes: Vec<_> = sent.iter().map(|sent| sent.byte).collect();
            let pages = run::addresses(&mut lcd, &bytes, Register::Page);
            let order: Vec<_> = pages.iter().map(|page| page.1).take(3).collect();
            let Some(&(first, _)) = pages.first() else {
                continue;
            };
            let is_mapped = sent[first].table.is_some() && (first < 3 || !order.is_sorted());
            let is_backwards = order.len() == 3 && order[0] > order[1] && order[1] > order[2];
            if is_mapped || is_backwards || sent[first].unknown.is_some() && order[0] == 7 {
                let how = sent[first]
                    .table
                    .map_or(format!("on line {}", sent[first].line), |line| {
                        format!("by the table on line {line}")
                    });
                let cause = format!(
                    "The code reorders its pages {how}, so it may turn the picture itself. If the picture is upside down or its halves are swapped, change this."
                );
                self.marks.extend(
                    ["segments", "commons", "start_line"]
                        .map(|setting| (setting.into(), cause.clone())),
                );
                return;
            }
        }
    }
}
