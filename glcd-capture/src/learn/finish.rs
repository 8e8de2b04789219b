//! From the chosen draft to a checked profile, its picture and its self-check.

use anyhow::{Result, anyhow};
use glcd_profile_files::Described;
use glcd_sim::{Cycle, Kind, Register};
use serde_json::{Value, json};

use super::draft::Draft;
use super::notes::Notes;
use super::report::Learnt;
use super::run::Run;
use super::traffic::{Hex, Traffic};
use super::{check, lines, nearest};
use crate::{Analyser, Hints};

const MAX_EXTRA_BYTES: usize = 64;

pub fn finish(
    analyser: &Analyser,
    mut draft: Draft,
    equals: Vec<&'static str>,
    traffic: &Traffic,
    hints: &Hints,
) -> Result<Learnt> {
    let routed = draft
        .chip
        .has_select_lines()
        .then(|| lines::place(&mut draft, traffic, hints.size));
    let events = routed
        .as_deref()
        .unwrap_or(&traffic.events[..draft.run.length]);
    let has_start_up = draft.run.has_start_up;
    if draft.notes.fields["width"].is_null() {
        let unlike = |profile: Described| {
            let Ok(module) = analyser.module(profile.entry()) else {
                return (true, usize::MAX);
            };
            let mismatches = check::compare(
                &check::play(&module, events, has_start_up),
                &module,
                profile.entry(),
            );
            (
                hints.size.is_some_and(|size| size != module.size()),
                mismatches.len(),
            )
        };
        copy_nearest(&mut draft, hints, unlike);
    }
    draft
        .notes
        .set("name", hints.name.as_deref().unwrap_or("MY-LCD"));
    let origin = if traffic.is_recording {
        "a recording"
    } else {
        "start-up bytes"
    };
    draft.notes.set("source", format!("Learned from {origin}"));
    if draft.run.lcd.register(0, Register::Inverted) == Some(1) {
        draft.notes.warnings.push(
            "the firmware inverts the display, which is no part of a profile: call set_inverted."
                .into(),
        );
    }

    let stated =
        serde_json::from_value(draft.notes.fields["extra_commands"].take()).unwrap_or_default();
    let plain = checked(analyser, &mut draft)?;
    let extras = extras(&mut draft, plain, stated);
    let profile = with_extras(analyser, &mut draft, extras).unwrap_or(plain);
    let module = analyser.module(profile.entry())?;
    let mut firmware = check::play(&module, events, has_start_up);
    let mismatches = has_start_up.then(|| check::compare(&firmware, &module, profile.entry()));
    let picture = traffic.is_recording.then(|| check::picture(&mut firmware));
    if picture.as_ref().is_some_and(|picture| picture.is_blank()) {
        draft.notes.warnings.push("the picture is blank. Record until the firmware has drawn a whole screen, or stop earlier with --until.".into());
    }
    Ok(Learnt {
        nearest: nearest::nearest(&draft, &equals, &profile),
        profile,
        picture,
        other_controllers: equals,
        warnings: draft.notes.warnings,
        bytes: None,
        summary: Vec::new(),
        listing: Vec::new(),
        mismatches,
    })
}

/// For a model that states no profile: takes the known one that `unlike` ranks lowest.
fn copy_nearest<K: Ord>(draft: &mut Draft, hints: &Hints, unlike: impl Fn(Described) -> K) {
    let (chip, notes) = (draft.chip, &mut draft.notes);
    let rank = |example: &&super::chips::Example| {
        (
            example.fields["controller"] != chip.name,
            unlike(example.profile),
        )
    };
    let Some(nearest) = chip.examples.iter().min_by_key(rank) else {
        return;
    };
    let own = std::mem::replace(
        &mut notes.fields[chip.family],
        nearest.fields[chip.family].clone(),
    );
    for (key, value) in own.as_object().into_iter().flatten() {
        notes.fields[chip.family][key] = value.clone();
    }
    for key in ["width", "height", "duty", "bias"] {
        if notes.fields[key].is_null() {
            notes.set(key, nearest.fields[key].clone());
        }
    }
    if let Some((width, height)) = hints.size {
        notes.set("width", width);
        notes.set("height", height);
    }
    let name = nearest.profile.entry().name();
    notes.infer("settings", format!("They are the {name}'s, since the chip's model does not state its own. The self-check shows what to change."));
}

/// The profile, checked as a `const` is. A number that asks for too high a voltage is lowered.
fn checked(analyser: &Analyser, draft: &mut Draft) -> Result<Described> {
    let read = |notes: &Notes| {
        let mut fields = notes.fields.clone();
        let inference = |(field, reason): &(_, _)| json!({ "field": field, "reason": reason });
        fields["inferred"] = notes.inferred.iter().map(inference).collect();
        analyser
            .families
            .read_value(&fields)
            .map(|file| file.profile)
    };
    let notes = &mut draft.notes;
    let mistake = match read(notes) {
        Ok(profile) => return Ok(profile),
        Err(mistake) => mistake.to_string(),
    };
    let field = mistake.split([':', ' ']).next().unwrap_or_default();
    let sent = notes
        .fields
        .pointer(&format!("/{}", field.replace('.', "/")))
        .and_then(Value::as_u64);
    let volume = draft.run.lcd.register(0, Register::Volume).map(u64::from);
    for lower in (0..sent.filter(|_| sent == volume).unwrap_or(0)).rev() {
        notes.set(field, lower);
        if let Ok(profile) = read(notes) {
            notes.warnings.push(format!(
                "{mistake}, so it is lowered from {} to {lower}.",
                volume.unwrap_or(0)
            ));
            return Ok(profile);
        }
    }
    let (chip, width, height) = (
        draft.chip.name,
        &notes.fields["width"],
        &notes.fields["height"],
    );
    Err(anyhow!(
        "the commands suit the {chip}, but make no valid profile of {width}x{height} dots: {mistake}"
    ))
}

/// A start-up command that no field stands for.
struct Extra {
    bytes: Vec<u8>,
    is_unknown: bool,
    /// The driver sends it too, at some time.
    is_drivers: bool,
}

/// The commands that the driver of `plain` does not send, after those that the model has `stated`.
fn extras(draft: &mut Draft, plain: Described, mut stated: Vec<u8>) -> Vec<Extra> {
    let own = Run::of(draft.chip, &check::start_up(plain.entry()), usize::MAX);
    let is_drivers = |bytes: &Vec<u8>| own.taken.iter().any(|taken| taken.command.bytes == *bytes);
    let start_up: Vec<_> = draft
        .run
        .taken
        .iter()
        .filter(|taken| taken.command.is_in_start_up)
        .collect();
    for bytes in own
        .taken
        .iter()
        .map(|taken| &taken.command.bytes)
        .filter(|bytes| bytes.len() > 1)
    {
        if let Some(place) = stated.windows(bytes.len()).position(|run| run == bytes) {
            stated.drain(place..place + bytes.len());
        }
    }
    // The meaning of such commands can depend on their order, so the driver's are left out all or none.
    let idle = own
        .taken
        .iter()
        .filter(|taken| taken.is_inert())
        .map(|taken| &taken.command.bytes);
    let mut theirs = start_up.iter();
    let has_all = idle
        .clone()
        .all(|bytes| theirs.any(|taken| taken.command.bytes == *bytes));
    let mut idle = idle.filter(|_| has_all).peekable();

    let mut extras = vec![Extra {
        bytes: stated.clone(),
        is_unknown: false,
        is_drivers: false,
    }];
    let (mut lcd, mut tests) = (draft.chip.model(), Vec::new());
    lcd.start_log();
    for (place, taken) in start_up.iter().enumerate() {
        let bytes = &taken.command.bytes;
        // A lone byte of an address, after an unknown command, is more likely its argument.
        let is_address = |place: usize| {
            start_up
                .get(place)
                .is_some_and(|taken| !taken.address.is_empty())
        };
        let is_argument = place > 0
            && start_up[place - 1].command.is_unknown
            && is_address(place)
            && !is_address(place + 1);
        let is_unknown = taken.command.is_unknown || is_argument;
        bytes
            .iter()
            .for_each(|&byte| drop(lcd.feed(0, Cycle::Command(byte))));
        let is_no_operation = lcd
            .take_log()
            .last()
            .is_some_and(|access| access.meaning == "no operation");
        if taken.findings.contains(&Kind::TestCommand) {
            tests.extend(bytes);
        } else if taken.command.is_unknown && stated.contains(&bytes[0]) {
            extras[0].is_unknown = true;
        } else if is_unknown
            || taken.is_inert() && idle.next_if(|&own| own == bytes).is_none() && !is_no_operation
        {
            extras.push(Extra {
                bytes: bytes.clone(),
                is_unknown,
                is_drivers: is_drivers(bytes),
            });
        }
    }
    if !tests.is_empty() {
        let chip = draft.chip.name;
        draft.notes.warnings.push(format!(
            "left out, since they are factory tests on the {chip}: {}.",
            Hex(&tests)
        ));
    }
    extras
}

/// The profile with as many of `extras` as its checks allow.
fn with_extras(analyser: &Analyser, draft: &mut Draft, extras: Vec<Extra>) -> Option<Described> {
    let bytes = |extras: &[&Extra]| -> Vec<u8> {
        extras
            .iter()
            .flat_map(|extra| extra.bytes.clone())
            .collect()
    };
    let mut attempt = |extras: &[&Extra]| {
        draft.notes.set("extra_commands", bytes(extras));
        checked(analyser, draft)
            .ok()
            .filter(|_| bytes(extras).len() <= MAX_EXTRA_BYTES)
    };
    let (mut kept, mut left_out): (Vec<_>, Vec<_>) = (extras.iter().collect(), Vec::new());
    if attempt(&kept).is_none() {
        for extra in std::mem::take(&mut kept) {
            kept.push(extra);
            if attempt(&kept).is_none() {
                left_out.extend(kept.pop().filter(|extra| !extra.is_drivers));
            }
        }
    }
    let profile = attempt(&kept);
    kept.retain(|extra| extra.is_unknown);
    let (chip, warnings) = (draft.chip.name, &mut draft.notes.warnings);
    if !kept.is_empty() {
        warnings.push(format!("unknown to the {chip}, and kept as extra start-up bytes: {}. Look them up in the chip's data sheet.", Hex(&bytes(&kept))));
    }
    if !left_out.is_empty() {
        warnings.push(format!(
            "left out, since a profile cannot hold them as extra start-up bytes: {}.",
            Hex(&bytes(&left_out))
        ));
    }
    profile
}
