//! What the chips make of one reading of some code.

use std::collections::BTreeSet;

use anyhow::{Result, anyhow, bail};
use glcd_sim::{Cycle, Interface, Time};
use serde_json::Value;

use super::chips::Chip;
use super::choose;
use super::draft::Draft;
use super::traffic::{Event, Hex, Traffic};
use crate::Hints;
use crate::code::{self, Reading, Sent, Start, Step};

pub const BARE_BYTES: &str = "To get round the reading, paste the bare bytes in hex, as in: glcd learn --bytes 'AE A8 3F 8D 14 AF'";

/// Judges readings of one text.
pub struct Judge<'a> {
    pub chips: &'a [Chip],
    pub wanted: Vec<usize>,
    pub hints: &'a Hints,
    pub size: Option<(u32, u32)>,
    pub mentioned: Vec<String>,
    pub drawing: Vec<Reading>,
}

/// A reading, and what each chip makes of it, best first.
pub struct Verdict<'a> {
    pub reading: Reading,
    pub traffic: Traffic,
    pub drafts: Vec<(usize, Draft<'a>)>,
}

impl<'a> Verdict<'a> {
    pub fn best(&self) -> &Draft<'a> {
        &self.drafts[0].1
    }

    pub fn fits(&self) -> bool {
        self.best().refusal.is_none()
    }

    pub fn drives_less_than(&mut self, other: &mut Self) -> bool {
        self.best().chip.name == other.best().chip.name
            && self.drafts[0].1.drive() < other.drafts[0].1.drive()
    }

    /// The settings in which two verdicts differ.
    pub fn differences(&self, other: &Self) -> BTreeSet<String> {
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
    pub fn judge(&self, reading: Reading, chips: &[usize]) -> Verdict<'a> {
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
    pub fn choose<'s>(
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
pub fn shown(reading: &Reading, most: usize) -> String {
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
