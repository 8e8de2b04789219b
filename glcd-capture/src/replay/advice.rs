//! What to make of a report: how the recording or its wiring may have misled, and what to try.

use glcd_sim::{Group, Kind, Quantity, Report, Severity, Time, Wire};

use super::Replay;
use crate::recording::Sampling;
use crate::wiring::Source;

/// Times that all fall on a grid this coarse are unlikely to be exact.
const COARSE_GRID: Time = Time::from_ns(500);
/// Writes that need a faster oscillator than this have another cause.
const FASTEST_LIKELY_KHZ: u32 = 2000;
/// How many unwired signals are named.
const MAX_NAMED: usize = 8;

/// Paragraphs for the user, likely causes first.
pub fn notes(replay: &Replay) -> Vec<String> {
    let report = replay.lcd.report();
    let mut notes = replay.played.ending.warnings.clone();
    notes.extend(unwired(replay));
    notes.extend(wrong_reset(replay, &report));
    notes.extend(oscillator(replay, &report));
    notes.extend(sampling(replay.played.ending.sampling, &report));
    notes.extend(blank(replay, &report));
    notes
}

/// A wire that was tied for want of a signal may be one that has a name we do not know.
fn unwired(replay: &Replay) -> Option<String> {
    let first = replay.played.unwired.first()?;
    let tied =
        replay.played.connections.iter().find(|connection| {
            !connection.mapped && matches!(connection.source, Source::Tied(_))
        })?;
    let (subject, signal) = match replay.played.unwired.len() {
        1 => (format!("{first} changes but is"), first.as_str()),
        count => {
            let more = if count > MAX_NAMED { " and others" } else { "" };
            (
                format!(
                    "{}{more} change but are",
                    replay.played.unwired[..count.min(MAX_NAMED)].join(", ")
                ),
                "SIGNAL",
            )
        }
    };
    let (wire, level) = (tied.wire, &tied.source);
    let quote = if signal.contains(|c: char| !c.is_alphanumeric() && !"._/".contains(c)) {
        "'"
    } else {
        ""
    };
    Some(format!(
        "{subject} on no wire, and {wire} was tied {level} for want of a signal. If {wire} was recorded, give --map {quote}{wire}={signal}{quote}."
    ))
}

fn wrong_reset(replay: &Replay, report: &Report) -> Option<String> {
    let reset = replay
        .played
        .connections
        .iter()
        .find(|connection| connection.wire == Wire::Rst && !connection.mapped)?;
    let nothing_taken = report.count(Kind::HeldInReset) > 0 && report.count(Kind::WriteInReset) > 0;
    nothing_taken.then(|| {
        format!(
            "RST was taken to be {} by its name, and that guess is the likely cause: it is low while bytes are sent, like a design's own active-high reset. If so, give --map RST=high, or name the module's reset with --map RST=SIGNAL.",
            reset.source
        )
    })
}

fn oscillator(replay: &Replay, report: &Report) -> Option<String> {
    let slowest = replay
        .lcd
        .slowest_oscillator()
        .filter(|_| report.count(Kind::WriteWhileBusy) > 0)?;
    let kilohertz = slowest.0.div_ceil(1000);
    (kilohertz <= FASTEST_LIKELY_KHZ).then(|| {
        format!("A module with a faster clock is busy for less time. Nothing is lost at {kilohertz} kHz or more: to see that picture, give --oscillator {kilohertz}kHz.")
    })
}

fn sampling(sampling: Sampling, report: &Report) -> Vec<String> {
    let has_timed = |severity| {
        let timed = |group: &Group| matches!(group.examples[0].measured, Some(Quantity::Time(_)));
        report
            .groups()
            .iter()
            .any(|group| group.severity == severity && timed(group))
    };
    let (period, mut notes) = (sampling.period(), Vec::new());
    if has_timed(Severity::Uncertain) {
        notes.push(format!("Uncertain means short by no more than one sample, {period}. Record faster to settle it."));
    }
    if let Sampling::Exact { fitting, .. } = sampling {
        if has_timed(Severity::Broken) || fitting.is_some_and(|rate| rate.period() >= COARSE_GRID) {
            let fit = fitting.map_or(String::new(), |rate| format!(": its times fit {rate}"));
            notes.push(format!("The file states no sample rate, so its times count as exact to {period}. If an analyser sampled it, give --sample-rate{fit}."));
        }
    } else if report.count(Kind::PartialByte) > 0 {
        notes.push(format!("An analyser that is too slow also gives partial bytes: it can miss any clock pulse shorter than one sample, {period}."));
    }
    notes
}

fn blank(replay: &Replay, report: &Report) -> Option<String> {
    if !replay.lcd.glass().is_blank() {
        return None;
    }
    let causes: Vec<_> = report.why_blank().map(|group| group.kind.name()).collect();
    let mut note = match &causes[..] {
        [] => {
            "The glass is blank, though the display is on: no dot was set in the RAM that it shows."
                .into()
        }
        _ => format!("The glass is blank: {}.", causes.join("; ")),
    };
    if report.count(Kind::DisplayOff) + report.count(Kind::PowerOff) > 0
        && report.count(Kind::HeldInReset) + report.count(Kind::WriteWhileBusy) == 0
    {
        note += "\nA recording that began after start-up looks like this too: record from power-up, or give --assume-started.";
    }
    Some(note)
}
