//! A profile for people: a short data sheet.

use glcd_core::bus::{Interface, ParallelTiming};
use glcd_core::module::{Led, Module, ResetTiming, Signal, TemperatureRange, VoltageRange};
use glcd_ks0108::Ks0108Spec;
use glcd_profiles::Profile;
use glcd_sim::Quantity;
use glcd_st7565::{BiasSetting, Direction, Orientation, St7565Spec};

use super::{interfaces, outline, snippet, table::table, words};

const INDENT: &str = "  ";

/// The sheet. A figure that is unknown says so.
pub fn text(profile: Profile) -> String {
    let module = profile.module();
    let [size, controller] = outline(profile);
    let mut sections = vec![
        format!(
            "{}: {size} dots on {controller}\n{}",
            module.name,
            general(profile)
        ),
        wiring(profile),
    ];
    match profile {
        Profile::Ks0108(spec) => sections.extend([
            lcd_voltage("Vdd - Vo", module),
            selects(spec),
            ks0108_timing(spec),
        ]),
        Profile::St7565(spec) => sections.extend([
            lcd_voltage("V0", module),
            settings(spec),
            st7565_timing(spec),
        ]),
        _ => {}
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
        snippet::rust(profile)
    ));
    sections.join("\n")
}

fn general(profile: Profile) -> String {
    let module = profile.module();
    let buses: Vec<_> = interfaces(profile)
        .iter()
        .map(Interface::to_string)
        .collect();
    let temperatures = |range: TemperatureRange| format!("{} to {}", range.min, range.max);
    facts([
        ("Vendor", module.vendor.map(Into::into)),
        ("Source", module.source.map(Into::into)),
        ("Bus", joined(buses)),
        ("Duty", module.duty.map(|duty| duty.to_string())),
        ("Bias", module.bias.map(|bias| bias.to_string())),
        ("Supply", voltages(module.supply)),
        ("Operating", module.operating_temperature.map(temperatures)),
        ("Storage", module.storage_temperature.map(temperatures)),
        ("Glass", module.look.map(|look| words::look(look).into())),
        ("Backlight", module.backlight.and_then(backlight)),
    ])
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

fn wiring(profile: Profile) -> String {
    let pinout = profile.module().pinout;
    if pinout.is_empty() {
        return format!("Wiring\n{INDENT}unknown: see the module's data sheet\n");
    }
    let serial = pinout.iter().any(|pin| pin.signal == Signal::Clock);
    let rows = pinout.iter().map(|pin| {
        let place = pin
            .connector
            .map_or(String::new(), |name| format!("{name} "));
        let role = match pin.signal {
            Signal::RegisterSelect if serial => "a0".into(),
            Signal::Select(_) if serial => "cs".into(),
            signal => words::signal(signal),
        };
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
    match table(INDENT, rows) {
        rows if rows.is_empty() => format!("{title} by temperature\n{INDENT}unknown\n"),
        rows => format!("{title} by temperature\n{rows}"),
    }
}

fn selects(spec: &Ks0108Spec) -> String {
    let row = |part: String, levels| {
        let levels = words::levels(levels).into_iter().zip(1..);
        [part]
            .into_iter()
            .chain(levels.map(|(level, line)| format!("cs{line} {level}")))
            .collect::<Vec<_>>()
    };
    let chips = spec.chips().iter().map(|chip| {
        let right = chip.left + u16::from(chip.width) - 1;
        row(
            format!("Columns {} to {right}, from row {}", chip.left, chip.top),
            chip.select,
        )
    });
    let idle = spec.idle.map(|levels| row("No chip".into(), levels));
    format!("Chip selects\n{}", table(INDENT, chips.chain(idle)))
}

fn settings(spec: &St7565Spec) -> String {
    let bias = spec.bias_setting().map(|bias| {
        if bias == BiasSetting::Fine {
            "A2"
        } else {
            "A3"
        }
    });
    let v0 = spec.v0().map_or(String::new(), |v0| {
        format!(", which make {}", Quantity::Voltage(v0))
    });
    let stages = spec.staged_power.map_or(String::new(), |wait| {
        format!(", switched on in stages {wait} apart")
    });
    let rows = facts([
        ("Upright", Some(orientation(spec.orientation))),
        ("Turned", Some(orientation(spec.turned()))),
        ("Bias command", bias.map(Into::into)),
        (
            "Regulator",
            Some(format!(
                "ratio {} and volume {}{v0}",
                spec.ratio, spec.volume
            )),
        ),
        (
            "Booster",
            Some(spec.booster.map_or("as after reset", words::booster).into()),
        ),
        (
            "LCD supply",
            Some(format!("{}{stages}", words::supply(spec.supply))),
        ),
    ]);
    format!("Orientation and power\n{rows}")
}

fn orientation(orientation: Orientation) -> String {
    let setting = |direction, normal, reversed| {
        let command = if direction == Direction::Normal {
            normal
        } else {
            reversed
        };
        format!("{} ({command})", words::direction(direction))
    };
    format!(
        "ADC {}, COM {}, first column {}, start line {}",
        setting(orientation.segments, "A0", "A1"),
        setting(orientation.commons, "C0", "C8"),
        orientation.first_column,
        orientation.start_line
    )
}

fn ks0108_timing(spec: &Ks0108Spec) -> String {
    let oscillator = spec
        .slowest_oscillator
        .map(|rate| format!("{} kHz at the slowest", rate.0 / 1000));
    let busy = format!(
        "{} µs after each write, if the bus cannot read",
        spec.busy_wait().0 / 1000
    );
    let rest = [
        ("Oscillator", oscillator),
        ("Busy wait", Some(busy)),
        reset(spec.reset),
    ];
    format!(
        "Timing\n{}",
        facts(parallel(spec.timing).into_iter().chain(rest))
    )
}

fn st7565_timing(spec: &St7565Spec) -> String {
    let clock = spec
        .max_spi_clock
        .map(|rate| format!("at most {} MHz", f64::from(rate.0) / 1e6));
    let mut rows = vec![
        ("SPI mode", Some("0 or 3, high bit first".into())),
        ("SPI clock", clock),
        reset(spec.reset),
    ];
    if spec.interfaces != [Interface::Spi] {
        rows.extend(parallel(St7565Spec::PARALLEL_TIMING));
    }
    format!("Timing\n{}", facts(rows))
}

type Fact = (&'static str, Option<String>);

fn parallel(timing: ParallelTiming) -> [Fact; 3] {
    let ParallelTiming {
        cycle,
        active,
        inactive,
        edge,
        address_setup,
        data_setup,
        hold,
        access,
    } = timing;
    [
        (
            "Parallel strobe",
            format!("cycle {cycle}, active {active}, inactive {inactive}, edges within {edge}"),
        ),
        (
            "Parallel set-up",
            format!("address {address_setup}, data {data_setup}, then hold {hold}"),
        ),
        ("Parallel read", format!("valid after {access}")),
    ]
    .map(|(name, value)| (name, Some(value)))
}

fn reset(reset: ResetTiming) -> Fact {
    (
        "Reset",
        Some(format!("low for {}, then wait {}", reset.low, reset.settle)),
    )
}

fn voltages(range: VoltageRange) -> Option<String> {
    let parts = [
        ("min", range.min),
        ("typical", range.typical),
        ("max", range.max),
    ];
    let stated = parts
        .into_iter()
        .filter_map(|(name, voltage)| Some(format!("{name} {}", Quantity::Voltage(voltage?))));
    joined(stated.collect())
}

fn facts(facts: impl IntoIterator<Item = Fact>) -> String {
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
