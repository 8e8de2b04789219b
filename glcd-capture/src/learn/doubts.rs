//! Learning from code, which may leave things unsettled.
//!
//! Each condition that the text does not settle is tried the other way, and each unknown byte with
//! other values. A setting that changes then is marked, and the way that drives the glass least is kept.

use std::collections::{BTreeSet, HashSet, VecDeque};

use anyhow::{Result, anyhow, bail, ensure};
use glcd_sim::{Cycle, Interface, Register, Time};
use serde_json::Value;

use super::chips::Chip;
use super::draft::Draft;
use super::report::Listed;
use super::traffic::{Event, Hex, Traffic};
use super::{Hints, Learnt, choose, explained, finish, insist, run, wanted};
use crate::Analyser;
use crate::code::{self, Program, Reading, Sent, Start, Step};
use crate::input::fold;

/// Room for a driver with its fonts.
const MAX_TEXT_BYTES: usize = 2 << 20;
/// The most conditions that are tried, and the most other readings that are judged.
const MAX_CONDITIONS: usize = 400;
const MAX_TRIALS: usize = 160;
/// A reading that scores this much more has a part of the start-up that the other skips.
const WHOLE_PART: i32 = 8;
const BARE_BYTES: &str = "To get round the reading, paste the bare bytes in hex, as in: glcd learn --bytes 'AE A8 3F 8D 14 AF'";

/// Judges readings of one text.
struct Judge<'a> {
    chips: &'a [Chip],
    wanted: Vec<usize>,
    hints: &'a Hints,
    size: Option<(u32, u32)>,
    mentioned: Vec<String>,
    drawing: Vec<Reading>,
}

/// A reading, and what each chip makes of it, best first.
struct Verdict<'a> {
    reading: Reading,
    traffic: Traffic,
    drafts: Vec<(usize, Draft<'a>)>,
}

impl<'a> Verdict<'a> {
    fn best(&self) -> &Draft<'a> {
        &self.drafts[0].1
    }

    fn fits(&self) -> bool {
        self.best().refusal.is_none()
    }

    fn drives_less_than(&mut self, other: &mut Self) -> bool {
        self.best().chip.name == other.best().chip.name
            && self.drafts[0].1.drive() < other.drafts[0].1.drive()
    }

    /// The settings in which two verdicts differ.
    fn differences(&self, other: &Self) -> BTreeSet<String> {
        let (ours, theirs, mut found) = (&self.best().notes, &other.best().notes, BTreeSet::new());
        differences("", &ours.fields, &theirs.fields, &mut found);
        for (one, other) in [(ours, theirs), (theirs, ours)] {
            let marked = one
                .inferred
                .iter()
                .filter(|(setting, _)| setting != "controller" && !other.is_inferred(setting));
            found.extend(marked.map(|(setting, _)| setting.clone()));
        }
        let extras = |verdict: &Self| -> Vec<u8> {
            let taken = verdict
                .best()
                .run
                .taken
                .iter()
                .filter(|taken| taken.is_inert() || taken.command.is_unknown);
            taken
                .flat_map(|taken| taken.command.bytes.clone())
                .collect()
        };
        found.extend((extras(self) != extras(other)).then(|| "extra_commands".into()));
        found
    }
}

fn differences(key: &str, ours: &Value, theirs: &Value, found: &mut BTreeSet<String>) {
    let members = [ours, theirs]
        .into_iter()
        .filter_map(Value::as_object)
        .flatten();
    members
        .clone()
        .for_each(|(key, _)| differences(key, &ours[key], &theirs[key], found));
    if members.count() == 0 && ours != theirs {
        found.insert(
            if matches!(key, "width" | "height") {
                "size"
            } else {
                key
            }
            .into(),
        );
    }
}

impl<'a> Judge<'a> {
    fn judge(&self, reading: Reading, chips: &[usize]) -> Verdict<'a> {
        let drawing = self
            .drawing
            .iter()
            .map(|reading| reading.bytes().into_iter().take(4).collect());
        let mut traffic = Traffic {
            bus: self.hints.bus,
            drawing: drawing.collect(),
            ..Traffic::default()
        };
        let mut now = Time::ZERO;
        for step in &reading.steps {
            match *step {
                Step::Command(Sent { byte, .. }) => traffic
                    .events
                    .push((now, Event::Cycle(0, Cycle::Command(byte)))),
                Step::Data(byte) => traffic
                    .events
                    .push((now, Event::Cycle(0, Cycle::Write(byte)))),
                Step::Wait(time) => now += time,
                Step::Transfer(address) => {
                    (traffic.bus, traffic.i2c_address) =
                        (traffic.bus.or(Some(Interface::I2c)), address)
                }
                Step::Stop => {}
            }
        }
        let draft = |&chip: &usize| {
            (
                chip,
                Draft::new(&self.chips[chip], &traffic, usize::MAX, self.size),
            )
        };
        let mut drafts: Vec<_> = chips.iter().map(draft).collect();
        choose::rank(&mut drafts, &self.mentioned);
        Verdict {
            reading,
            traffic,
            drafts,
        }
    }

    /// The one start-up that the text has for these chips.
    fn choose<'s>(
        &self,
        starts: &'s [Start],
        warnings: &mut Vec<String>,
    ) -> Result<(&'s Start, Verdict<'a>)> {
        let judge = |start: &'s Start| {
            Some((
                start,
                self.judge(start.reading.as_ref().ok()?.clone(), &self.wanted),
            ))
        };
        let (mut fitting, others): (Vec<_>, Vec<_>) = starts
            .iter()
            .take(24)
            .filter_map(judge)
            .partition(|(_, verdict)| verdict.fits());
        let title = |start: &Start| format!("`{}` (line {})", start.name, start.line);
        let failed = starts.iter().filter(|start| start.reading.is_err());
        if fitting.is_empty() {
            if let Some(error) = failed
                .clone()
                .find_map(|start| start.reading.as_ref().err())
            {
                bail!("{error}. The reading is at fault, not the chip.\n{BARE_BYTES}");
            }
            let likeliest = others.into_iter().rev().max_by_key(|(_, verdict)| {
                (verdict.reading.commands().count() > 3, verdict.best().score)
            });
            return likeliest.ok_or_else(|| anyhow!("no command bytes were found. Give them in hex, such as 'A2 A1 C0', or as code, such as 'WriteCommand(0xA2);'"));
        }
        if fitting
            .iter()
            .any(|(_, verdict)| verdict.best().notes.fields != fitting[0].1.best().notes.fields)
            || starts.len() > 24
        {
            let rows = fitting.iter().map(|(start, verdict)| {
                format!(
                    "\n  {}: {}, {}",
                    title(start),
                    verdict.best().chip.name,
                    shown(&verdict.reading, 16)
                )
            });
            let count = if fitting.len() == 2 {
                "two".into()
            } else {
                fitting.len().to_string()
            };
            bail!(
                "the text has {count} start-ups, and the reading cannot tell which is this module's:{}\nChoose one with --function NAME, or with --controller if their chips differ.\n{BARE_BYTES}",
                rows.collect::<String>()
            );
        }
        let unused: Vec<_> = others
            .iter()
            .filter(|(_, verdict)| {
                verdict.best().score > 0 && verdict.reading.commands().count() > 3
            })
            .map(|(start, _)| *start)
            .chain(failed)
            .map(title)
            .collect();
        if !unused.is_empty() {
            warnings.push(format!("not taken for the start-up: {}. If one is a part of it, paste them as one function.", code::listed(unused)));
        }
        Ok(fitting.remove(0))
    }
}

/// Up to `most` of the bytes, with `??` for those that are unknown.
fn shown(reading: &Reading, most: usize) -> String {
    let byte = |sent: &Sent| {
        sent.unknown
            .as_ref()
            .map_or(Hex(&[sent.byte]).to_string(), |_| "??".into())
    };
    let more = reading.commands().nth(most).map(|_| "...".into());
    reading
        .commands()
        .take(most)
        .map(byte)
        .chain(more)
        .collect::<Vec<_>>()
        .join(" ")
}

/// Tries the other readings of one start-up.
struct Inquiry<'a, 'j> {
    judge: &'j Judge<'a>,
    verdict: Verdict<'a>,
    /// Each setting that is in doubt, and why.
    marks: Vec<(String, String)>,
    /// What changes the bytes.
    unsettled: Vec<String>,
    trials: usize,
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

    fn try_conditions(&mut self, program: &Program, start: &Start) -> Result<()> {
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
            let Ok(reading) = program.read(start, &flipped) else {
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
    fn try_bytes(&mut self) {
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
                    self.try_reading(self.edited(both, None), &cause, &chip);
                }
            } else if is_address {
                continue;
            }
            self.try_reading(
                self.edited(place..place + 1, Some(sent.byte ^ 1)),
                &cause,
                &chip,
            );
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
                if is_same_command
                    && (trial.drives_less_than(&mut safest) || trial.fits() && !safest.fits())
                {
                    safest = trial;
                }
            }
            self.verdict = safest;
        }
    }

    /// Marks the settings that a function which is not in the text may change, going by its name.
    fn check_unseen(&mut self, reading: &Reading) {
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
            let name = call.words.to_lowercase();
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
    fn check_page_order(&mut self) {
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

fn listing(reading: &Reading, chip: &Chip) -> Vec<Listed> {
    let mut lcd = chip.model();
    lcd.start_log();
    let listed = |step: &Step| match step {
        Step::Command(sent) => {
            lcd.feed(0, Cycle::Command(sent.byte));
            let meaning = lcd
                .take_log()
                .pop()
                .filter(|_| sent.unknown.is_none())
                .map_or("unknown".into(), |access| access.meaning);
            Some(Listed {
                line: sent.line,
                byte: sent.byte,
                meaning,
                unknown: sent.unknown.as_ref().map(|unknown| unknown.name.clone()),
            })
        }
        Step::Data(byte) => {
            lcd.feed(0, Cycle::Write(*byte));
            None
        }
        _ => None,
    };
    reading.steps.iter().filter_map(listed).collect()
}

pub fn from_code(analyser: &Analyser, text: &str, hints: &Hints) -> Result<Learnt> {
    ensure!(
        text.len() <= MAX_TEXT_BYTES,
        "it is over 2 MB: give only the start-up code"
    );
    let chips = Chip::all(analyser);
    let wanted = wanted(&chips, hints, hints.bus)?;
    let program = Program::new(text, hints).map_err(|error| anyhow!("{error}.\n{BARE_BYTES}"))?;
    let starts = program.starts(hints.function.as_deref())?;
    let mut judge = Judge {
        chips: &chips,
        wanted,
        hints,
        size: hints.size,
        mentioned: choose::mentions(text),
        drawing: program.drawing(),
    };
    let mut foreign = judge.mentioned.clone();
    foreign.retain(|name| {
        chips
            .iter()
            .all(|chip| !fold(chip.name).starts_with(name.trim_end_matches(char::is_alphabetic)))
    });
    let left_out = (!program.undefined().is_empty()).then(|| {
        format!("parts of the text are left out, since it does not define {}. If one is needed, give --define NAME=1.", program.undefined().join(", "))
    });

    let mut warnings = Vec::new();
    let chosen = judge.choose(&starts, &mut warnings);
    let (start, mut verdict) =
        chosen.map_err(|error| explained(&error.to_string(), &[], left_out.as_slice()))?;
    let mut marks = Vec::new();
    if let Some((size, words)) = program.size().filter(|_| hints.size.is_none()) {
        judge.size = Some(size);
        let sized = judge.judge(verdict.reading.clone(), &judge.wanted);
        if sized.fits() && !sized.best().notes.is_inferred("scanned_rows") {
            verdict = sized;
            marks.push((
                "size".into(),
                format!("It is that of {words}. If it is another, give --size."),
            ));
        } else {
            judge.size = None;
            marks.push((
                "controller".into(),
                format!("It does not suit the size in {words}."),
            ));
        }
    }
    let mut inquiry = Inquiry {
        judge: &judge,
        verdict,
        marks,
        unsettled: Vec::new(),
        trials: 0,
    };
    inquiry.try_conditions(&program, start)?;

    let (reading, best) = (inquiry.verdict.reading.clone(), inquiry.verdict.best());
    let title = (!start.name.is_empty())
        .then(|| format!("start-up: `{}` (line {})", start.name, start.line));
    let summary: Vec<_> = title
        .into_iter()
        .chain([format!("read: {}", shown(&reading, 120))])
        .collect();
    warnings.extend(reading.warnings.iter().cloned());
    let mut missing: Vec<_> = reading
        .commands()
        .filter(|sent| sent.is_bare)
        .filter_map(|sent| sent.unknown.as_ref())
        .collect();
    missing.dedup();
    let is_fit = inquiry.verdict.fits() || hints.controller.is_some();
    if 3 * missing.len() > reading.commands().count() || !is_fit && !missing.is_empty() {
        let names = code::listed(
            missing
                .iter()
                .map(|unknown| format!("`{}` (line {})", unknown.name, unknown.line))
                .collect(),
        );
        let cause = format!(
            "too many commands have no value: {names}. Paste the definitions of these names too, or give --define NAME=VALUE. The reading is at fault, not the chip.\n{BARE_BYTES}"
        );
        return Err(explained(&cause, &summary, &warnings));
    }
    // Code for another chip is taken only if every command fits.
    let is_named = !foreign.is_empty() && foreign.first() == judge.mentioned.first();
    let is_foreign = (is_named || choose::likeness(&inquiry.verdict.traffic).is_some())
        && !best.unknown.is_empty()
        && hints.controller.is_none();
    if !is_fit || is_foreign {
        let refusal = choose::refusal(
            inquiry.verdict.drafts.iter().map(|draft| &draft.1),
            &inquiry.verdict.traffic,
            &foreign,
        );
        warnings.extend(left_out);
        return Err(explained(
            &format!(
                "{refusal}\nIf these are not the bytes that the code sends, the reading is at fault. {BARE_BYTES}"
            ),
            &summary,
            &warnings,
        ));
    }
    let equals = choose::equals(best, inquiry.verdict.drafts.iter().map(|draft| &draft.1));
    let listing = listing(&reading, best.chip);
    inquiry.try_bytes();
    inquiry.check_page_order();
    inquiry.check_unseen(&reading);

    let Inquiry {
        mut verdict,
        marks,
        unsettled,
        ..
    } = inquiry;
    let (_, mut best) = verdict.drafts.remove(0);
    let own = std::mem::take(&mut best.notes.inferred);
    for (setting, reason) in &marks {
        // Two causes say enough.
        if best
            .notes
            .inferred
            .iter()
            .all(|known| known.0 != *setting || known.1.matches("--define").count() < 2)
        {
            best.notes.infer(setting, reason);
        }
    }
    for (setting, reason) in own {
        let is_explained = best.notes.is_inferred(&setting);
        best.notes.infer(
            &setting,
            reason
                .strip_prefix("No command set it. ")
                .filter(|_| is_explained)
                .unwrap_or(&reason),
        );
    }
    match hints.controller {
        Some(_) => insist(&mut best),
        None => choose::mark(&mut best, &equals, &foreign),
    }
    if !unsettled.is_empty() {
        warnings.push(format!("the text does not settle {}. What rests on that takes the value that drives the glass least, or the chip's own.", code::listed(unsettled)));
    }
    best.notes.warnings.splice(..0, warnings.iter().cloned());
    let hints = Hints {
        size: judge.size,
        ..hints.clone()
    };
    let learnt = finish::finish(analyser, best, equals, &verdict.traffic, &hints);
    let learnt = learnt.map_err(|error| explained(&error.to_string(), &summary, &warnings))?;
    let known = reading.commands().filter(|sent| sent.unknown.is_none());
    Ok(Learnt {
        bytes: Some(known.map(|sent| sent.byte).collect()),
        summary,
        listing,
        ..learnt
    })
}
