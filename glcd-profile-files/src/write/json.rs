//! A profile for programs. Files are stored, so no key may change its name or its meaning.

use glcd_core::module::{InputHigh, TemperatureRange, VoltageRange, Words};
use serde_json::{Map, Value, json};

use super::facts::Facts;
use crate::{Described, FORMAT, Families, spelling};

/// Every field but `rust`.
pub fn fields(profile: &Described) -> Map<String, Value> {
    let module = profile.entry().module();
    let mut fields = object(json!({
        "name": module.name,
        "vendor": module.vendor,
        "source": module.source,
        "controller": profile.description().chip(),
        "width": module.width,
        "height": module.height,
        "buses": list(profile.entry().interfaces(), |interface| interface.word().into()),
        "duty": module.duty.map(|duty| duty.to_string()),
        "bias": module.bias.map(|bias| bias.to_string()),
        "supply": voltages(module.supply),
        "input_high": module.input_high.and_then(|level| match level {
            InputHigh::Fixed(level) => Some(json!({ "fixed_mv": level.0 })),
            InputHigh::OfSupply(share) => Some(json!({ "of_supply_percent": share.0 })),
            _ => None,
        }),
        "lcd_voltage": list(module.lcd_voltage, |row| json!({
            "temperature_c": row.temperature.0,
            "range": voltages(row.range),
        })),
        "temperature_coefficient_mv_per_c": module.temperature_coefficient.map(|slope| slope.0),
        "operating_temperature": module.operating_temperature.map(temperatures),
        "storage_temperature": module.storage_temperature.map(temperatures),
        "backlight": module.backlight.map(|led| json!({
            "colour": led.colour,
            "voltage": voltages(led.voltage),
            "max_current_ma": led.max_current.map(|current| current.0),
        })),
        "look": module.look.map(|look| look.word()),
        "pinout": list(module.pinout, |pin| json!({
            "connector": pin.connector,
            "number": pin.number,
            "label": pin.label,
            "signal": spelling::signal(pin.signal, &[]),
        })),
    }));
    for family in Families::built_in().0 {
        fields.insert(family.name.into(), Value::Null);
    }
    fields.insert(profile.family.name.into(), Facts::of(profile).json());
    fields.extend(object(json!({
        "extra_commands": module.extra_commands.0,
        "u8g2_names": module.u8g2_names,
        "sold_as": module.sold_as,
        "inferred": list(module.inferred, |inference| json!({
            "field": inference.field,
            "reason": inference.reason,
        })),
        "caveats": module.caveats,
        "format": FORMAT,
    })));
    fields
}

fn object(value: Value) -> Map<String, Value> {
    match value {
        Value::Object(fields) => fields,
        _ => Map::new(),
    }
}

fn list<T>(items: &[T], item: impl Fn(&T) -> Value) -> Value {
    items.iter().map(item).collect()
}

fn voltages(range: VoltageRange) -> Value {
    let [min, typical, max] = [range.min, range.typical, range.max].map(|voltage| Some(voltage?.0));
    json!({ "min_mv": min, "typical_mv": typical, "max_mv": max })
}

fn temperatures(range: TemperatureRange) -> Value {
    json!({ "min_c": range.min.0, "max_c": range.max.0 })
}
