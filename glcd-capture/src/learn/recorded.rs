//! Learning from a recording.

use std::io::Read;

use anyhow::{Result, bail};

use super::chips::{Chip, wanted};
use super::choose::{self, explained, insist};
use super::draft::Draft;
use super::report::Learnt;
use super::traffic::Traffic;
use super::{finish, listen};
use crate::play::Played;
use crate::{Analyser, Hints, Options};

/// What it counts against a decoding that it is out of step with the bytes.
const OUT_OF_STEP: i32 = 12;
const MAX_NAMED: usize = 8;

pub fn from_recording(
    analyser: &Analyser,
    file: impl Read,
    options: &Options,
    hints: &Hints,
) -> Result<Learnt> {
    let chips = Chip::all(analyser);
    let (heard, played) =
        listen::listen(file, &chips, &wanted(&chips, hints, options.bus)?, options)?;
    let mut drafts = Vec::new();
    for (place, heard) in heard
        .iter()
        .enumerate()
        .filter(|(_, heard)| heard.commands > 0)
    {
        let draft = |&chip: &usize| {
            let mut draft = Draft::new(
                &chips[chip],
                &heard.traffic,
                heard.traffic.judged(),
                hints.size,
            );
            draft.score -= OUT_OF_STEP * i32::from(heard.is_out_of_step);
            (place, draft)
        };
        drafts.extend(heard.chips.iter().map(draft));
    }
    choose::rank(&mut drafts, &[]);

    // The decoding to speak of is the winner's, or else the one that heard most.
    let fitting = drafts.first().filter(|(place, best)| {
        let is_foreign =
            !best.unknown.is_empty() && choose::likeness(&heard[*place].traffic).is_some();
        best.refusal.is_none() && !is_foreign || hints.controller.is_some()
    });
    let busiest = heard
        .iter()
        .rev()
        .max_by_key(|heard| heard.commands + heard.data_writes);
    let Some(chosen) = fitting.map(|(place, _)| &heard[*place]).or(busiest) else {
        bail!("no controller that glcd drives has these wires");
    };
    let (summary, mut warnings) = (summary(chosen, &played), played.ending.warnings.clone());
    warnings.extend(chosen.warnings.iter().cloned());
    if !played.unwired.is_empty() {
        warnings.push(format!(
            "signals that change but are on no wire: {}. If one goes to the module, name it with --map WIRE=SIGNAL.",
            played.unwired[..played.unwired.len().min(MAX_NAMED)].join(", ")
        ));
    }
    let traffic = &chosen.traffic;
    if fitting.is_none() {
        let cause = match (drafts.is_empty(), chosen.data_writes) {
            (true, 0) => "no byte reached a module. If the bus or its wires are others, give --bus or --map".into(),
            (true, _) => "no command was sent. Record from power-up, and see that the register select is on its wire".into(),
            _ => choose::refusal(drafts.iter().map(|(_, draft)| draft), traffic, &[]),
        };
        return Err(explained(&cause, &summary, &warnings));
    }

    let (_, mut best) = drafts.remove(0);
    let equals = choose::equals(&best, drafts.iter().map(|(_, draft)| draft));
    if traffic.events.len() > traffic.judged() {
        best = Draft::new(best.chip, traffic, usize::MAX, hints.size);
    }
    match hints.controller {
        Some(_) => insist(&mut best),
        None => choose::mark(&mut best, &equals, None),
    }
    best.notes.warnings.splice(..0, warnings.iter().cloned());
    let learnt = finish::finish(analyser, best, equals, traffic, hints);
    let learnt = learnt.map_err(|error| explained(&error.to_string(), &summary, &warnings))?;
    Ok(Learnt { summary, ..learnt })
}

fn summary(heard: &listen::Heard, played: &Played) -> Vec<String> {
    let Traffic {
        bus, i2c_address, ..
    } = heard.traffic;
    let bus = bus.map_or(String::new(), |bus| format!(" on {bus}"));
    let address = i2c_address.map_or(String::new(), |address| {
        format!(" at address {address:#04X}")
    });
    let mut lines = vec![format!(
        "read: {} commands and {} data writes{bus}{address}",
        heard.commands, heard.data_writes
    )];
    let renamed = played.connections.iter().filter_map(|connection| {
        let source = connection.source.to_string();
        (source.rsplit('.').next() != Some(connection.wire.name()))
            .then(|| format!("{} = {source}", connection.wire))
    });
    let renamed = renamed.collect::<Vec<_>>().join(", ");
    lines.extend((!renamed.is_empty()).then(|| format!("wiring: {renamed}")));
    lines
}
