//! What went over the bus, and what came of it.

use glcd_core::{Error, PageDisplay, Quantity, Screen, WholeFrame};
use glcd_sim::{Access, Cycle, Kind, Sim};

use crate::Outcome;

/// What `work` gives, and the bytes that it puts on the bus.
pub fn cost<T>(sim: &Sim, work: impl FnOnce() -> T) -> (T, u64) {
    let before = sim.counters().bytes_written();
    (work(), sim.counters().bytes_written() - before)
}

/// The bytes that a flush puts on the bus.
pub fn flush_cost(sim: &Sim, screen: &mut Screen<impl PageDisplay, impl WholeFrame>) -> u64 {
    cost(sim, || screen.flush().unwrap()).1
}

fn log(sim: &Sim, work: impl FnOnce()) -> impl Iterator<Item = Access> {
    sim.lcd().start_log();
    sim.lcd().take_log();
    work();
    sim.lcd().take_log().into_iter()
}

/// The bytes that reach the chips during `work`.
pub fn written(sim: &Sim, work: impl FnOnce()) -> Vec<Cycle> {
    let cycles = log(sim, work).map(|access| access.cycle);
    cycles
        .filter(|cycle| matches!(cycle, Cycle::Command(_) | Cycle::Write(_)))
        .collect()
}

/// What the model made of each cycle of `work`.
pub fn meanings(sim: &Sim, work: impl FnOnce()) -> Vec<String> {
    log(sim, work).map(|access| access.meaning).collect()
}

/// Every kind of broken limit and warning so far.
pub fn findings(sim: &Sim) -> Vec<Kind> {
    let report = sim.report();
    report.groups().iter().map(|group| group.kind).collect()
}

/// The names of the [`findings`].
pub fn finding_names(sim: &Sim) -> Vec<&'static str> {
    findings(sim).into_iter().map(Kind::name).collect()
}

/// The column and row of each dark dot, row by row.
pub fn dots_on(sim: &Sim) -> Vec<(u32, u32)> {
    let glass = sim.glass();
    let all = (0..glass.height()).flat_map(|y| (0..glass.width()).map(move |x| (x, y)));
    all.filter(|&(x, y)| glass.dot(x, y)).collect()
}

/// Which of [`Sim::fail_operation`]'s failures ended a call, whatever the bus wrapped it in.
pub fn injected(outcome: Outcome) -> Option<u64> {
    let Err(Error::Hal(cause)) = outcome else {
        return None;
    };
    let (_, index) = cause.as_str().split_once("Injected(")?;
    index.trim_end_matches(')').parse().ok()
}

/// The refusal of a value whose range starts at zero.
pub fn over<T, E>(quantity: Quantity, value: u16, max: u16) -> Result<T, Error<E>> {
    Err(Error::OutOfRange {
        quantity,
        value,
        min: 0,
        max,
    })
}
