//! The facts that every module has.

use glcd_core::module::{
    ExtraCommands, Inference, InputHigh, LcdVoltage, Led, Module, Pin, TemperatureRange,
    VoltageRange,
};
use glcd_core::units::{Celsius, Milliamps, Millivolts, MillivoltsPerCelsius, Percent};

use super::fields::Fields;
use super::values::{self, number, text};

/// For a file that gives no name.
const NAME: &str = "MY-LCD";

/// After a mistake, which `fields` notes, the result is only a stand-in.
pub fn read(fields: &mut Fields) -> Module {
    let mut module = Module::new(
        fields.get("name", text).unwrap_or(NAME),
        fields.require("width", number).unwrap_or_default(),
        fields.require("height", number).unwrap_or_default(),
    );
    module.vendor = fields.get("vendor", text);
    module.source = fields.get("source", text);
    module.duty = fields.get("duty", values::duty);
    module.bias = fields.get("bias", values::bias);
    module.supply = fields.within("supply", voltages);
    module.input_high = fields.within_given("input_high", input_high);
    module.lcd_voltage = fields.each_within("lcd_voltage", lcd_voltage);
    module.temperature_coefficient = fields
        .get("temperature_coefficient_mv_per_c", number)
        .map(MillivoltsPerCelsius);
    module.operating_temperature = fields.within_given("operating_temperature", temperatures);
    module.storage_temperature = fields.within_given("storage_temperature", temperatures);
    module.backlight = fields.within_given("backlight", |fields| Some(backlight(fields)));
    module.look = fields.get("look", values::word);
    module.pinout = fields.each_within("pinout", pin);
    let commands = fields.each("extra_commands", values::command);
    module.extra_commands = Box::leak(Box::new(ExtraCommands(commands)));
    module.u8g2_names = fields.each("u8g2_names", text);
    module.sold_as = fields.each("sold_as", text);
    module.inferred = fields.each_within("inferred", inference);
    module.caveats = fields.each("caveats", text);
    module
}

fn voltages(fields: &mut Fields) -> VoltageRange {
    let [min, typical, max] =
        ["min_mv", "typical_mv", "max_mv"].map(|key| fields.get(key, number).map(Millivolts));
    VoltageRange { min, typical, max }
}

fn input_high(fields: &mut Fields) -> Option<InputHigh> {
    let share = fields.get("of_supply_percent", number).map(Percent);
    let fixed = fields.get("fixed_mv", |value| match share {
        None => number(value).map(Millivolts),
        Some(_) => Err("give either this or of_supply_percent, not both".into()),
    });
    share
        .map(InputHigh::OfSupply)
        .or(fixed.map(InputHigh::Fixed))
}

fn lcd_voltage(fields: &mut Fields) -> Option<LcdVoltage> {
    let range = fields.within("range", voltages);
    let temperature = fields.require("temperature_c", number)?;
    Some(LcdVoltage::new(Celsius(temperature), range))
}

fn temperatures(fields: &mut Fields) -> Option<TemperatureRange> {
    let [min, max] = ["min_c", "max_c"].map(|key| fields.require(key, number).map(Celsius));
    Some(TemperatureRange::new(min?, max?))
}

fn backlight(fields: &mut Fields) -> Led {
    let mut led = Led::UNKNOWN.with_voltage(fields.within("voltage", voltages));
    led.colour = fields.get("colour", text);
    led.max_current = fields.get("max_current_ma", number).map(Milliamps);
    led
}

fn pin(fields: &mut Fields) -> Option<Pin> {
    let [connector, label] = ["connector", "label"].map(|key| fields.get(key, text));
    let (place, signal) = (
        fields.require("number", number),
        fields.require("signal", values::signal),
    );
    let mut pin = Pin::new(place?, label.unwrap_or_default(), signal?);
    pin.connector = connector;
    Some(pin)
}

fn inference(fields: &mut Fields) -> Option<Inference> {
    let [field, reason] = ["field", "reason"].map(|key| fields.require(key, text));
    Some(Inference::new(field?, reason?))
}
