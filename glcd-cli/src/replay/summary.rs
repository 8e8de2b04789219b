//! What a replay found, for people and for programs.

use glcd_profiles::Profile;
use glcd_sim::{Finding, Group, Kind, Millivolts, Quantity, Severity};
use serde_json::{Value, json};

use super::play::{Origin, Played};

const WIRES_A_LINE: usize = 5;

/// The report as text.
pub fn text(played: &Played, profile: Profile) -> String {
    let (lcd, report, counters) = (&played.lcd, played.lcd.report(), played.lcd.counters());
    let mut lines = vec![format!(
        "{}, {}: {} commands, {} data writes, {} data reads, {} status reads",
        profile.name(),
        counters.elapsed,
        counters.commands,
        counters.data_writes,
        counters.data_reads,
        counters.status_reads
    )];
    lines.extend(wiring(played));
    lines.extend(lcd.v0().map(|v0| drive_voltage(v0, profile)));
    lines.push(format!("\n{}", report.to_string().trim_end()));

    let timed = |group: &&Group| matches!(group.examples[0].measured, Some(Quantity::Time(_)));
    let has_timed = |severity| {
        report
            .groups()
            .iter()
            .filter(timed)
            .any(|group| group.severity == severity)
    };
    let period = played.sample_period;
    if has_timed(Severity::Uncertain) {
        lines.push(format!("\nUncertain means short by no more than one sample, {period}. Record faster to settle it."));
    }
    if report.count(Kind::PartialByte) > 0 && played.period_is_stated {
        lines.push(format!("\nAn analyser that is too slow also gives partial bytes: it can miss any clock pulse shorter than one sample, {period}."));
    }
    if has_timed(Severity::Broken) && !played.period_is_stated {
        lines.push(format!("\nThe file states no sample rate, so its times count as exact to {period}. If an analyser sampled it, give --sample-rate."));
    }
    if lcd.glass().is_blank() {
        let causes: Vec<_> = report.why_blank().map(|group| group.kind.name()).collect();
        lines.push(match &causes[..] {
            [] => "\nThe glass is blank, though the display is on: no dot was set in the RAM that it shows.".into(),
            _ => format!("\nThe glass is blank: {}.", causes.join("; ")),
        });
        if report.count(Kind::DisplayOff) > 0 {
            lines.push(
                "A recording that began after start-up looks like this too: record from power-up."
                    .into(),
            );
        }
    }
    lines.join("\n") + "\n"
}

/// The wires whose signals have other names, so that a wrong guess shows.
fn wiring(played: &Played) -> Option<String> {
    let unobvious = played
        .wiring
        .iter()
        .filter_map(|(wire, origin)| match origin {
            Origin::Signal(name) if name.rsplit('.').next() == Some(wire.name()) => None,
            Origin::Signal(name) => Some(format!("{wire} = {name}")),
            Origin::Tied(level) => Some(format!("{wire} tied {level}")),
        });
    let unobvious: Vec<_> = unobvious.collect();
    let rows: Vec<_> = unobvious
        .chunks(WIRES_A_LINE)
        .map(|row| row.join(", "))
        .collect();
    (!rows.is_empty()).then(|| format!("wiring: {}", rows.join(",\n        ")))
}

/// Most modules state no range for V0, so the profile's own setting is the only yardstick.
fn drive_voltage(v0: Millivolts, profile: Profile) -> String {
    let line = format!("V0: {}", Quantity::Voltage(v0));
    let usual = match profile {
        Profile::St7565(profile) => profile.v0().filter(|usual| usual.0.abs_diff(v0.0) >= 10),
        _ => None,
    };
    let Some(usual) = usual else { return line };
    let outlook = match v0 {
        _ if v0.0.abs_diff(usual.0) < usual.0 / 10 => "",
        _ if v0 < usual => ": expect a faint or invisible picture",
        _ => ": expect a dark background",
    };
    format!(
        "{line}, where the profile sets {}{outlook}",
        Quantity::Voltage(usual)
    )
}

/// The report as JSON.
pub fn json(played: &Played, profile: Profile) -> Value {
    let (lcd, report, counters) = (&played.lcd, played.lcd.report(), played.lcd.counters());
    let wiring = played.wiring.iter().map(|(wire, origin)| match origin {
        Origin::Signal(name) => json!({ "wire": wire.name(), "signal": name, "tied": null }),
        Origin::Tied(level) => json!({ "wire": wire.name(), "signal": null, "tied": level }),
    });
    let findings = report.groups().iter().map(|group| {
        json!({
            "severity": group.severity.to_string(),
            "kind": group.kind.name(),
            "count": group.count,
            "advice": group.kind.advice(),
            "examples": group.examples.iter().map(finding).collect::<Value>(),
        })
    });
    json!({
        "profile": profile.name(),
        "clean": report.is_clean(),
        "blank": lcd.glass().is_blank(),
        "duration_ps": counters.elapsed.as_ps(),
        "sample_period_ps": played.sample_period.as_ps(),
        "v0_mv": lcd.v0().map(|v0| v0.0),
        "commands": counters.commands,
        "data_writes": counters.data_writes,
        "data_reads": counters.data_reads,
        "status_reads": counters.status_reads,
        "wiring": wiring.collect::<Value>(),
        "findings": findings.collect::<Value>(),
    })
}

fn finding(finding: &Finding) -> Value {
    let quantity = |quantity| match quantity {
        Some(Quantity::Time(time)) => json!({ "ps": time.as_ps() }),
        Some(Quantity::Voltage(voltage)) => json!({ "mv": voltage.0 }),
        _ => Value::Null,
    };
    json!({
        "at_ps": finding.at.as_ps(),
        "chip": finding.chip,
        "wire": finding.wire.map(|wire| wire.name()),
        "command": finding.command,
        "measured": quantity(finding.measured),
        "required": quantity(finding.required),
    })
}
