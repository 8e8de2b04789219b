//! Runs one image to its end, measuring each span and checking each picture.

use anyhow::{Context, Result, bail, ensure};

use super::figures::Figures;
use super::image::Image;
use super::span::Span;
use crate::elf::Firmware;
use crate::emulator::{Emulator, Mark, Stop, Ticks};
use crate::panel::{check_limits, check_picture};

const BETWEEN_SPANS: u32 = 0;
/// Around the flush that follows a span which only draws.
const SHOW: u32 = 20;
const FAILED: u32 = 254;
const FINISHED: u32 = 255;

/// What each instruction of a span cost, by address.
pub type Costs = Vec<(u32, Ticks)>;

/// Adds the image's figures, and returns its spans' costs.
pub fn measure(
    image: &Image,
    firmware: &Firmware,
    figures: &mut Figures,
) -> Result<Vec<(Span, Costs)>> {
    let mut machine = image.machine();
    let emulator = &mut Emulator::start(firmware, machine.as_mut())?;
    let mut record = |what: &str, value| figures.insert(format!("{}.{what}", image.name), value);
    let mut costs = Vec::new();
    let mut remaining = image.spans.to_vec();

    loop {
        let start = next_mark(emulator)?;
        if start.value == FINISHED {
            break;
        }
        let index = remaining
            .iter()
            .position(|&span| span as u32 == start.value);
        let span = remaining
            .swap_remove(index.with_context(|| format!("unexpected marker {}", start.value))?);
        let name = span.name();
        let (end, bytes) = run_span(emulator, span).with_context(|| format!("in span {name}"))?;
        record(&name, end.time - start.time);
        record(&format!("{name}.stack"), end.stack_bytes);
        if bytes > 0 {
            record(&format!("{name}.bytes"), bytes);
        }
        costs.push((span, end.costs));
    }
    ensure!(remaining.is_empty(), "it never ran {remaining:?}");

    if image.spans.is_empty() {
        check_picture(emulator.panel().lcd(), &Span::Tick.picture_after())?;
        let ram = firmware
            .published_ram_bytes
            .context("it does not use `publish_ram!`")?;
        record("flash", firmware.flash.len() as u64);
        record("ram", ram.into());
    }
    // The peer's conduct is not ours to judge; its pictures still have to be right.
    if !image.is_peer() {
        check_limits(emulator.panel().lcd())?;
    }
    Ok(costs)
}

/// Fails if a size image can panic: the formatting code that comes with it would count as ours.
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

/// Returns the closing mark and the SPI bytes sent up to it.
fn run_span(emulator: &mut Emulator, span: Span) -> Result<(Mark, u64)> {
    check_picture(emulator.panel().lcd(), &span.picture_before()).context("before it starts")?;
    let bytes_before = emulator.panel().spi_bytes();
    let end = expect_mark(emulator, BETWEEN_SPANS)?;
    let bytes = emulator.panel().spi_bytes() - bytes_before;
    if span.only_draws() {
        expect_mark(emulator, SHOW)?;
        expect_mark(emulator, BETWEEN_SPANS)?;
    }
    check_picture(emulator.panel().lcd(), &span.picture_after())?;
    Ok((end, bytes))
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
