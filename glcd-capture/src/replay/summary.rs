//! What a replay found, for people and for programs.

use glcd_sim::{Finding, Millivolts, Quantity};
use serde_json::{Value, json};

use super::Replay;
use super::advice;
use crate::recording::Sampling;
use crate::wiring::{Connection, Source};

const WIRES_A_LINE: usize = 5;

/// The report as text.
pub fn text(replay: &Replay) -> String {
    let (lcd, report, counters) = (&replay.lcd, replay.lcd.report(), replay.lcd.counters());
    let mut lines = vec![format!(
        "{}, {}: {} commands, {} data writes, {} data reads, {} status reads",
        replay.name,
        counters.elapsed,
        counters.commands,
        counters.data_writes,
        counters.data_reads,
        counters.status_reads
    )];
    lines.extend(bus(replay));
    lines.extend(wiring(replay));
    if let Sampling::Inferred(rate) = replay.played.ending.sampling {
        lines.push(format!("sample rate: {rate}, inferred from the times; if the analyser ran faster, give --sample-rate"));
    }
    lines.extend(
        lcd.v0()
            .map(|v0| drive_voltage(v0, lcd.module().nominal_v0())),
    );
    lines.push(format!("\n{}", report.to_string().trim_end()));
    lines.extend(advice::notes(replay).iter().map(|note| format!("\n{note}")));
    lines.join("\n") + "\n"
}

/// The bus, where the module has a choice of buses or addresses.
fn bus(replay: &Replay) -> Option<String> {
    let interface = replay.lcd.module().interface();
    match replay.lcd.i2c_address() {
        Some(address) => Some(format!("bus: {interface}, address {address:#04X}")),
        None => replay.bus_was_chosen.then(|| format!("bus: {interface}")),
    }
}

/// The wires whose signals have other names, so that a wrong guess shows.
fn wiring(replay: &Replay) -> Option<String> {
    let unobvious = replay.played.connections.iter().filter_map(
        |Connection { wire, source, .. }| match source {
            Source::Recorded(line) if line.label.rsplit('.').next() == Some(wire.name()) => None,
            Source::Recorded(_) => Some(format!("{wire} = {source}")),
            Source::Tied(_) => Some(format!("{wire} tied {source}")),
        },
    );
    let unobvious: Vec<_> = unobvious.collect();
    let rows: Vec<_> = unobvious
        .chunks(WIRES_A_LINE)
        .map(|row| row.join(", "))
        .collect();
    (!rows.is_empty()).then(|| format!("wiring: {}", rows.join(",\n        ")))
}

/// Most modules state no range for V0, so the profile's own setting is the only yardstick.
fn drive_voltage(v0: Millivolts, usual: Option<Millivolts>) -> String {
    let line = format!("V0: {}", Quantity::Voltage(v0));
    let usual = usual.filter(|usual| usual.0.abs_diff(v0.0) >= 10);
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
pub fn json(replay: &Replay) -> Value {
    let (lcd, report, counters) = (&replay.lcd, replay.lcd.report(), replay.lcd.counters());
    let wiring =
        replay
            .played
            .connections
            .iter()
            .map(|Connection { wire, source, .. }| match source {
                Source::Recorded(line) => {
                    json!({ "wire": wire.name(), "signal": line.label, "tied": null })
                }
                Source::Tied(_) => {
                    json!({ "wire": wire.name(), "signal": null, "tied": source.to_string() })
                }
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
        "profile": replay.name,
        "clean": report.is_clean(),
        "blank": lcd.glass().is_blank(),
        "duration_ps": counters.elapsed.as_ps(),
        "sample_period_ps": replay.played.ending.sampling.period().as_ps(),
        "sample_period_inferred": matches!(replay.played.ending.sampling, Sampling::Inferred(_)),
        "v0_mv": lcd.v0().map(|v0| v0.0),
        "commands": counters.commands,
        "data_writes": counters.data_writes,
        "data_reads": counters.data_reads,
        "status_reads": counters.status_reads,
        "bus": lcd.module().interface().to_string(),
        "i2c_address": lcd.i2c_address(),
        "wiring": wiring.collect::<Value>(),
        "findings": findings.collect::<Value>(),
        "notes": advice::notes(replay),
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
        "i2c_address": finding.address,
        "measured": quantity(finding.measured),
        "required": quantity(finding.required),
    })
}
