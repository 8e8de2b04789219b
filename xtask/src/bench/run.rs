//! Runs one image to its end, measuring each span and checking each picture.

use anyhow::{Context, Result, bail, ensure};
use embedded_graphics::prelude::OriginDimensions;
use glcd::profiles::ALL;
use glcd_sim::{Glass, Interface};

use super::applications;
use super::figures::Figures;
use super::image::{Image, Kind};
use super::span::Span;
use super::work::Work;
use crate::elf::Firmware;
use crate::emulator::{Emulator, Machine, Mark, Stop, Ticks};
use crate::machine::bench_m0::BenchM0;
use crate::panel::{check_limits, check_picture, model};

const BETWEEN_SPANS: u32 = 0;
const FAILED: u32 = 254;
const FINISHED: u32 = 255;

/// What each instruction of a span cost, by address.
pub type Costs = Vec<(u32, Ticks)>;

/// Adds the image's figures, and returns the costs of each of `works`.
pub fn measure(
    image: &Image,
    firmware: &Firmware,
    works: &[Work],
    figures: &mut Figures,
) -> Result<Vec<Costs>> {
    let mut record = |what: &str, value| figures.insert(format!("{}.{what}", image.name), value);
    if !matches!(image.kind, Kind::Spans(_) | Kind::Numbered(_)) {
        record("flash", firmware.flash.len() as u64);
    }
    let mut machine = image.machine();
    // The peer's conduct is not ours to judge; its pictures still have to be right.
    let (spans, end) = run(firmware, machine.as_mut(), works, !image.is_peer())?;
    for (work, span) in works.iter().zip(&spans) {
        record(&work.name, span.time);
        record(&format!("{}.stack", work.name), span.stack_bytes);
        record(&format!("{}.bytes", work.name), span.bus_bytes);
    }
    if let Kind::Tick = image.kind {
        check_picture(machine.panel().lcd(), &Span::Tick.picture_after())?;
        let ram = firmware.published_ram_bytes;
        record("ram", ram.context("it does not use `publish_ram!`")?.into());
    } else {
        record("ram", firmware.static_bytes + end.deepest_stack_bytes);
    }
    Ok(spans.into_iter().map(|span| span.costs).collect())
}

/// Runs the printer application on a module of each family and bus, which it is given by name.
pub fn on_each_family(firmware: &Firmware, buses: &[Interface]) -> Result<()> {
    let mut seen = Vec::new();
    for module in ALL.iter() {
        let kind = (module.family(), module.usual_interface());
        if seen.contains(&kind) || !buses.contains(&kind.1) {
            continue;
        }
        seen.push(kind);
        let mut machine = BenchM0::new(model(module)?, module.name());
        let size = machine.panel().lcd().glass().size();
        let mut frames = applications::printer_app();
        for frame in &mut frames {
            frame.after = Glass::from_fn(size.width, size.height, |x, y| {
                x < frame.after.width() && y < frame.after.height() && frame.after.dot(x, y)
            });
        }
        run(firmware, &mut machine, &frames, true)
            .with_context(|| format!("on {}", module.name()))?;
        eprintln!("  {}: the right picture", module.name());
    }
    Ok(())
}

struct Measured {
    time: Ticks,
    stack_bytes: u64,
    bus_bytes: u64,
    costs: Costs,
}

/// Gives what each of `works` took, and the mark that ends the run.
fn run(
    firmware: &Firmware,
    machine: &mut dyn Machine,
    works: &[Work],
    within_limits: bool,
) -> Result<(Vec<Measured>, Mark)> {
    let emulator = &mut Emulator::start(firmware, machine)?;
    let judge = |emulator: &mut Emulator| match within_limits {
        true => check_limits(emulator.panel().lcd()),
        false => Ok(()),
    };
    let mut fitted = None;
    let mut spans = Vec::new();
    for work in works {
        if let Some(module) = work.module.filter(|module| fitted != Some(module.name())) {
            emulator.fit(model(module)?);
            fitted = Some(module.name());
        }
        let span = run_span(emulator, work).and_then(|span| judge(emulator).and(Ok(span)));
        spans.push(span.with_context(|| format!("in span {}", work.name))?);
    }
    let end = expect_mark(emulator, FINISHED)?;
    judge(emulator)?;
    Ok((spans, end))
}

/// Fails if the image can panic: the formatting code that comes with it would count as ours.
pub fn refuse_panics(firmware: &Firmware) -> Result<()> {
    let names = firmware
        .functions
        .iter()
        .map(|function| function.name.as_str());
    let found: Vec<_> = names.filter(|name| is_panic_machinery(name)).collect();
    ensure!(
        found.is_empty(),
        "panic machinery is linked in: {}",
        found.join(", ")
    );
    Ok(())
}

fn is_panic_machinery(function: &str) -> bool {
    ["panic", "rust_begin_unwind", "core::fmt"]
        .iter()
        .any(|part| function.contains(part))
        || function.starts_with("core::") && function.contains("_fail")
}

fn run_span(emulator: &mut Emulator, work: &Work) -> Result<Measured> {
    let start = expect_mark(emulator, work.marker)?;
    if let Some(before) = &work.before {
        check_picture(emulator.panel().lcd(), before).context("before it starts")?;
    }
    let bytes_before = emulator.panel().serial_bytes();
    let end = expect_mark(emulator, BETWEEN_SPANS)?;
    let bus_bytes = emulator.panel().serial_bytes() - bytes_before;
    if let Some(flush) = work.shown_by {
        expect_mark(emulator, flush)?;
        expect_mark(emulator, BETWEEN_SPANS)?;
    }
    work.check_after(emulator.panel().lcd())?;
    Ok(Measured {
        time: end.time - start.time,
        stack_bytes: end.stack_bytes,
        bus_bytes,
        costs: end.costs,
    })
}

fn expect_mark(emulator: &mut Emulator, value: u32) -> Result<Mark> {
    let mark = next_mark(emulator)?;
    ensure!(
        mark.value == value,
        "marker {} where {value} was due",
        mark.value
    );
    Ok(mark)
}

fn next_mark(emulator: &mut Emulator) -> Result<Mark> {
    let Stop::Mark(mark) = emulator.run()? else {
        bail!("it went to sleep");
    };
    if mark.value == FAILED {
        check_limits(emulator.panel().lcd())?;
        bail!("it panicked, or a call returned an error");
    }
    Ok(mark)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn panic_machinery_is_told_from_other_functions() {
        assert!(is_panic_machinery("core::panicking::panic_bounds_check"));
        assert!(is_panic_machinery("core::slice::index::slice_index_fail"));
        assert!(is_panic_machinery("core::option::unwrap_failed"));
        assert!(!is_panic_machinery(
            "core::str::validations::next_code_point"
        ));
        assert!(!is_panic_machinery("glcd_core::bus::note_failure"));
    }
}
