//! A profile for people: a short data sheet.

use std::fmt::Display;

use glcd_core::bus::Interface;
use glcd_core::module::{
    Entry, InputHigh, Led, Module, Sheet, Signal, TemperatureRange, VoltageRange, Words,
};
use glcd_core::units::Millivolts;

use super::{facts::Facts, table::table};
use crate::{Described, spelling};

const INDENT: &str = "  ";

pub fn text(profile: &Described) -> String {
    let entry = profile.entry();
    let module = entry.module();
    let [size, controller] = profile.outline();
    let mut sections = vec![
        format!(
            "{}: {size} dots on {controller}\n{}",
            module.name,
            general(entry, profile.family.lcd_voltage.is_some())
        ),
        wiring(entry),
    ];
    sections.extend(
        profile
            .family
            .lcd_voltage
            .map(|title| lcd_voltage(title, module)),
    );
    sections.extend(family_sections(profile));

    let commands = module
        .extra_commands
        .0
        .iter()
        .map(|byte| format!(" {byte:02X}"));
    let commands = commands.collect::<Vec<_>>().concat();
    if !commands.is_empty() {
        sections.push(format!("Extra start-up commands\n {commands}\n"));
    }
    let inferred = module
        .inferred
        .iter()
        .map(|inference| format!("{}: {}", inference.field, inference.reason));
    sections.extend(bullets("Inferred", inferred));
    sections.extend(bullets(
        "Caveats",
        module.caveats.iter().map(|&caveat| caveat.into()),
    ));
    sections.push(format!(
        "Rust, with your HAL's output pins and delay\n\n{}",
        profile.to_example()
    ));
    sections.join("\n")
}

/// The sections that a family writes: each title, with its rows.
#[derive(Default)]
struct Sections(Vec<(String, Vec<[String; 2]>)>);

impl Sheet for Sections {
    fn section(&mut self, title: &str) {
        self.0.push((title.into(), Vec::new()));
    }

    fn row(&mut self, label: &dyn Display, value: &dyn Display) {
        let row = [label.to_string(), value.to_string()];
        match self.0.last_mut() {
            Some((_, rows)) => rows.push(row),
            None => self.0.push(("Settings".into(), vec![row])),
        }
    }
}

fn family_sections(profile: &Described) -> impl Iterator<Item = String> {
    let mut sections = Sections::default();
    profile.description().sheet(&mut sections);
    if sections.0.is_empty() {
        for one in Facts::of(profile).0 {
            sections.row(&one.fact.key, &one.text);
        }
    }
    sections
        .0
        .into_iter()
        .map(|(title, rows)| format!("{title}\n{}", table(INDENT, rows)))
}

fn general(entry: Entry, is_lcd: bool) -> String {
    let module = entry.module();
    let buses: Vec<_> = entry
        .interfaces()
        .iter()
        .map(Interface::to_string)
        .collect();
    let temperatures = |range: TemperatureRange| format!("{} to {}", range.min, range.max);
    let aliases = [("Sold as", module.sold_as), ("In U8g2", module.u8g2_names)]
        .into_iter()
        .filter(|(_, names)| !names.is_empty())
        .map(|(label, names)| (label, Some(names.join(", "))));
    let rows = [
        ("Vendor", module.vendor.map(Into::into)),
        ("Source", module.source.map(Into::into)),
        ("Bus", joined(buses)),
        ("Duty", module.duty.map(|duty| duty.to_string())),
        ("Bias", module.bias.map(|bias| bias.to_string())),
        ("Supply", voltages(module.supply)),
        ("Input high", module.input_high.map(input_high)),
        ("Operating", module.operating_temperature.map(temperatures)),
        ("Storage", module.storage_temperature.map(temperatures)),
        ("Glass", module.look.map(|look| look.word().into())),
        ("Backlight", module.backlight.and_then(backlight)),
    ];
    let applies = |(label, value): &(&str, Option<String>)| {
        is_lcd || value.is_some() || !["Duty", "Bias", "Backlight"].contains(label)
    };
    let warning = logic_warning(module).map(|warning| ("Warning", Some(warning)));
    facts(
        rows.into_iter()
            .filter(applies)
            .chain(aliases)
            .chain(warning),
    )
}

fn input_high(level: InputHigh) -> String {
    match level {
        InputHigh::OfSupply(share) => format!("from {share} of the supply"),
        _ => format!("from {}", level.at(Millivolts(0)).in_volts()),
    }
}

/// Whether the outputs of a 3.3 V MCU can drive the module.
fn logic_warning(module: &Module) -> Option<String> {
    const CURE: &str = "use a level shifter, such as a 74HCT245";
    const FIVE_VOLTS: Millivolts = Millivolts(5000);
    let range = module.supply;
    // A range with no typical value may cover both 3.3 V and 5 V boards.
    let supply = range.typical.or(range.max.map(|max| max.min(FIVE_VOLTS)));
    let Some(level) = module.input_high else {
        let is_high = supply? >= Millivolts(4500);
        return is_high.then(|| format!("3.3 V logic may be too low: if in doubt, {CURE}"));
    };
    let supply = supply.unwrap_or(FIVE_VOLTS);
    let needed = level.at(supply);
    (needed > Millivolts(3300)).then(|| {
        let (supply, needed) = (supply.in_volts(), needed.in_volts());
        format!(
            "3.3 V logic is too low: on a supply of {supply} the inputs need {needed}, so {CURE}"
        )
    })
}

fn backlight(led: Led) -> Option<String> {
    let current = led.max_current.map(|current| format!("at most {current}"));
    joined(
        [led.colour.map(Into::into), voltages(led.voltage), current]
            .into_iter()
            .flatten()
            .collect(),
    )
}

fn wiring(entry: Entry) -> String {
    let pinout = entry.module().pinout;
    if pinout.is_empty() {
        return format!("Wiring\n{INDENT}unknown: see the module's data sheet\n");
    }
    let has = |signal| pinout.iter().any(|pin| pin.signal == signal);
    let special = match entry.usual_interface() {
        Interface::I2c => spelling::I2C_SIGNALS,
        Interface::TwinEnable => spelling::TWIN_ENABLE_SIGNALS,
        _ if has(Signal::Clock) => spelling::SERIAL_SIGNALS,
        _ => &[],
    };
    let rows = pinout.iter().map(|pin| {
        let place = pin
            .connector
            .map_or(String::new(), |name| format!("{name} "));
        let role = spelling::signal(pin.signal, special);
        [format!("{place}{}", pin.number), pin.label.into(), role]
    });
    let heading = ["Pin", "Label", "Use"].map(String::from);
    format!(
        "Wiring\n{}",
        table(INDENT, [heading].into_iter().chain(rows))
    )
}

fn lcd_voltage(title: &str, module: &Module) -> String {
    let rows = module
        .lcd_voltage
        .iter()
        .map(|row| [row.temperature.to_string(), or_unknown(voltages(row.range))]);
    let slope = module
        .temperature_coefficient
        .map(|slope| ["Coefficient".into(), slope.to_string()]);
    match table(INDENT, rows.chain(slope)) {
        rows if rows.is_empty() => format!("{title} by temperature\n{INDENT}unknown\n"),
        rows => format!("{title} by temperature\n{rows}"),
    }
}

fn voltages(range: VoltageRange) -> Option<String> {
    let parts = [
        ("min", range.min),
        ("typical", range.typical),
        ("max", range.max),
    ];
    let stated = parts
        .into_iter()
        .filter_map(|(name, voltage)| Some(format!("{name} {}", voltage?.in_volts())));
    joined(stated.collect())
}

fn facts(facts: impl IntoIterator<Item = (&'static str, Option<String>)>) -> String {
    table(
        INDENT,
        facts
            .into_iter()
            .map(|(name, value)| [name.into(), or_unknown(value)]),
    )
}

fn bullets(title: &str, items: impl Iterator<Item = String>) -> Option<String> {
    let lines: Vec<_> = items.map(|item| format!("{INDENT}- {item}\n")).collect();
    (!lines.is_empty()).then(|| format!("{title}\n{}", lines.concat()))
}

fn joined(parts: Vec<String>) -> Option<String> {
    (!parts.is_empty()).then(|| parts.join(", "))
}

fn or_unknown(value: Option<String>) -> String {
    value.unwrap_or_else(|| "unknown".into())
}

#[cfg(test)]
mod tests {
    use glcd_core::units::Percent;

    use super::*;

    #[test]
    fn only_inputs_that_may_need_over_3v3_draw_a_warning() {
        let typical = |millivolts| VoltageRange::typical(Millivolts(millivolts));
        let either = VoltageRange {
            max: Some(Millivolts(5500)),
            ..VoltageRange::UNKNOWN
        };
        let (cmos, ttl) = (
            InputHigh::OfSupply(Percent(70)),
            InputHigh::Fixed(Millivolts(2000)),
        );
        let too_low = Some("is too low: on a supply of 5.00 V the inputs need 3.50 V");
        for (supply, input_high, expected) in [
            (typical(5000), Some(cmos), too_low),
            (either, Some(cmos), too_low),
            (typical(5000), None, Some("may be too low")),
            (typical(5000), Some(ttl), None),
            (typical(3300), Some(cmos), None),
            (VoltageRange::UNKNOWN, None, None),
        ] {
            let mut module = Module::new("MINE", 128, 64).with_supply(supply);
            module.input_high = input_high;
            match (logic_warning(&module), expected) {
                (Some(warning), Some(words)) => assert!(warning.contains(words), "{warning}"),
                (warning, _) => assert_eq!(warning.as_deref(), expected),
            }
        }
    }
}
