//! Learning from code.

use anyhow::{Result, anyhow, ensure};
use glcd_sim::Cycle;

use super::chips::{Chip, wanted};
use super::choose::{self, explained, insist};
use super::doubts::Inquiry;
use super::finish;
use super::report::{Learnt, Listed};
use super::verdict::{BARE_BYTES, Judge, shown};
use crate::code::{self, Program, Reading, Step};
use crate::input::fold;
use crate::{Analyser, Hints};

/// Room for a driver with its fonts.
const MAX_TEXT_BYTES: usize = 2 << 20;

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
        None => {
            let is_other = |name: &&String| {
                !equals
                    .iter()
                    .chain([&best.chip.name])
                    .any(|chip| fold(chip).starts_with(name.trim_end_matches(char::is_alphabetic)))
            };
            let named = judge.mentioned.first().filter(is_other);
            choose::mark(&mut best, &equals, named.map(String::as_str));
        }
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
