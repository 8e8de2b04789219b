//! A profile as a `const`.

use std::collections::{BTreeMap, BTreeSet};

use glcd_core::bus::Interface;
use glcd_core::module::{Bias, Led, Module, Pin, TemperatureRange, VoltageRange, Word, Words};

use super::facts::Facts;
use crate::Described;

/// Where the names live that any profile may use. All others are the family's own.
const HOMES: &[(&str, &str)] = &[
    ("glcd::bus", "Interface ParallelTiming"),
    (
        "glcd::module",
        "Bias Duty ExtraCommands Inference InputHigh LcdVoltage Led Look Module Pin ResetTiming \
         Signal TemperatureRange VoltageRange",
    ),
    ("glcd::prelude::PinState", "High Low"),
    (
        "glcd::units",
        "Celsius Hertz Milliamps Milliseconds Millivolts MillivoltsPerCelsius Nanoseconds Percent",
    ),
];

pub fn constant(profile: &Described) -> String {
    let (family, entry) = (profile.family, profile.entry());
    let (home, profile_type) = family
        .rust_profile
        .rsplit_once("::")
        .unwrap_or(("crate", family.rust_profile));
    let facts = Facts::of(profile);
    let mut arguments = facts.arguments();
    arguments.push(("module", module(entry.module())));
    arguments.push((
        "chip",
        word(family.chips, profile.description().chip()).into(),
    ));

    let interfaces = entry
        .interfaces()
        .iter()
        .map(|interface| word(Interface::WORDS, interface.word()));
    let interfaces = interfaces.collect::<Vec<_>>().join(", ");
    let interfaces = family
        .rust_interfaces
        .filter(|_| !interfaces.is_empty())
        .map(|setter| setter.replace("{}", &format!("&[{interfaces}]")));

    let calls = facts
        .setters()
        .chain(interfaces)
        .chain(["checked()".into()]);
    let value = calls.fold(fill(family.rust_spec, &arguments), |code, call| {
        code + "\n." + &call
    });
    format!(
        "{}\npub const {}: {profile_type} = {value};\n",
        imports(&format!("{profile_type} {value}"), home),
        constant_name(entry.name()),
    )
}

/// The name in capitals, with an underscore for whatever Rust does not allow.
pub fn constant_name(name: &str) -> String {
    let words = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty());
    let name = words.collect::<Vec<_>>().join("_").to_ascii_uppercase();
    match name.chars().next() {
        None => "LCD".into(),
        Some('0'..='9') => format!("LCD_{name}"),
        Some(_) => name,
    }
}

/// Puts each argument in place of its `{key}`, indented as that line is.
pub fn fill(template: &str, arguments: &[(&str, String)]) -> String {
    let mut code = String::new();
    for line in template.split_inclusive('\n') {
        let new_line = format!(
            "\n{}",
            &line[..line.len() - line.trim_start_matches(' ').len()]
        );
        let mut pieces = line.split('{');
        code.extend(pieces.next());
        for piece in pieces {
            let filled = piece.split_once('}').and_then(|(key, rest)| {
                let (_, value) = arguments.iter().find(|argument| argument.0 == key)?;
                Some(value.replace('\n', &new_line) + rest)
            });
            code += &filled.unwrap_or_else(|| format!("{{{piece}"));
        }
    }
    code
}

pub fn word(words: &[Word], text: &str) -> &'static str {
    let found = words.iter().find(|word| word.text == text);
    found.map_or("", |word| word.rust)
}

/// With its thousands marked, from five digits up.
pub fn number(number: u32) -> String {
    let mut digits = number.to_string();
    if number >= 10_000 {
        for place in (1..=digits.len() - 3).rev().step_by(3) {
            digits.insert(place, '_');
        }
    }
    digits
}

/// An item to a line.
pub fn slice<T>(items: &[T], item: impl Fn(&T) -> String) -> String {
    let lines: Vec<_> = items
        .iter()
        .map(|each| format!("    {},\n", item(each)))
        .collect();
    format!("&[\n{}]", lines.concat())
}

/// The `use` lines for every type that `code` names.
fn imports(code: &str, family_home: &str) -> String {
    let code = without_strings(code);
    let paths = code.split(|c: char| !(c.is_alphanumeric() || "_:.".contains(c)));
    let heads = paths.filter_map(|path| path.split([':', '.']).next());
    let types = heads
        .filter(|head| head.starts_with(char::is_uppercase) && !["Some", "None"].contains(head));

    let mut homes = BTreeMap::<_, BTreeSet<_>>::new();
    for name in types {
        let shared = HOMES
            .iter()
            .find(|home| home.1.split(' ').any(|known| known == name));
        homes
            .entry(shared.map_or(family_home, |home| home.0))
            .or_default()
            .insert(name);
    }
    let line = |(home, names): (_, BTreeSet<_>)| match &Vec::from_iter(names)[..] {
        [name] => format!("use {home}::{name};\n"),
        names => format!("use {home}::{{{}}};\n", names.join(", ")),
    };
    homes.into_iter().map(line).collect()
}

fn without_strings(code: &str) -> String {
    let code = code.replace("\\\\", "").replace("\\\"", "");
    code.split('"').step_by(2).collect()
}

fn module(module: &Module) -> String {
    fn filled<T>(items: &[T], item: impl Fn(&T) -> String) -> Option<String> {
        (!items.is_empty()).then(|| slice(items, item))
    }

    let commands = module
        .extra_commands
        .0
        .iter()
        .map(|byte| format!("{byte:#04X}"));
    let commands = commands.collect::<Vec<_>>().join(", ");
    let calls = [
        ("vendor", module.vendor.map(quoted)),
        ("source", module.source.map(quoted)),
        ("duty", module.duty.map(debug)),
        ("bias", module.bias.map(bias)),
        ("supply", voltages(module.supply)),
        (
            "input_high",
            module
                .input_high
                .map(|level| format!("InputHigh::{level:?}")),
        ),
        (
            "lcd_voltage",
            filled(module.lcd_voltage, |row| {
                let range = voltages(row.range).unwrap_or_else(|| "VoltageRange::UNKNOWN".into());
                format!("LcdVoltage::new({:?}, {range})", row.temperature)
            }),
        ),
        (
            "temperature_coefficient",
            module.temperature_coefficient.map(debug),
        ),
        (
            "operating_temperature",
            module.operating_temperature.map(temperatures),
        ),
        (
            "storage_temperature",
            module.storage_temperature.map(temperatures),
        ),
        ("backlight", module.backlight.map(led)),
        ("look", module.look.map(|look| format!("Look::{look:?}"))),
        ("pinout", filled(module.pinout, pin)),
        (
            "extra_commands",
            (!commands.is_empty()).then(|| format!("&ExtraCommands(&[{commands}])")),
        ),
        ("u8g2_names", filled(module.u8g2_names, |name| quoted(name))),
        ("sold_as", filled(module.sold_as, |name| quoted(name))),
        (
            "inferred",
            filled(module.inferred, |inference| {
                format!(
                    "Inference::new({:?}, {:?})",
                    inference.field, inference.reason
                )
            }),
        ),
        ("caveats", filled(module.caveats, |caveat| quoted(caveat))),
    ];
    let start = format!(
        "Module::new({:?}, {}, {})",
        module.name, module.width, module.height
    );
    with(start, "\n", calls).replace('\n', "\n    ")
}

/// `start`, and a `with_` call for each field that has a value.
fn with<const N: usize>(start: String, gap: &str, calls: [(&str, Option<String>); N]) -> String {
    let stated = calls
        .into_iter()
        .filter_map(|(field, value)| Some(format!("{gap}.with_{field}({})", value?)));
    stated.fold(start, |code, call| code + &call)
}

fn quoted(text: &str) -> String {
    format!("{text:?}")
}

/// A unit's `Debug` form is its constructor.
fn debug(value: impl std::fmt::Debug) -> String {
    format!("{value:?}")
}

fn bias(bias: Bias) -> String {
    match bias {
        Bias::FIFTH => "Bias::FIFTH".into(),
        Bias::SIXTH => "Bias::SIXTH".into(),
        Bias::SEVENTH => "Bias::SEVENTH".into(),
        Bias::EIGHTH => "Bias::EIGHTH".into(),
        Bias::NINTH => "Bias::NINTH".into(),
        other => format!("Bias::from_tenths({})", other.tenths()),
    }
}

fn voltages(range: VoltageRange) -> Option<String> {
    Some(match (range.min, range.typical, range.max) {
        (None, None, None) => return None,
        (None, Some(typical), None) => format!("VoltageRange::typical({typical:?})"),
        (Some(min), Some(typical), Some(max)) => {
            format!("VoltageRange::new({min:?}, {typical:?}, {max:?})")
        }
        _ => debug(range),
    })
}

fn temperatures(TemperatureRange { min, max }: TemperatureRange) -> String {
    format!("TemperatureRange::new({min:?}, {max:?})")
}

fn led(led: Led) -> String {
    let calls = [
        ("colour", led.colour.map(quoted)),
        ("voltage", voltages(led.voltage)),
        ("max_current", led.max_current.map(debug)),
    ];
    with("Led::UNKNOWN".into(), "", calls)
}

fn pin(pin: &Pin) -> String {
    let connector = pin
        .connector
        .map_or(String::new(), |name| format!(".on({name:?})"));
    format!(
        "Pin::new({}, {:?}, Signal::{:?}){connector}",
        pin.number, pin.label, pin.signal
    )
}
