//! Calls that fail or are dropped part-way, after which a retry must mend the glass.

use std::collections::BTreeSet;

use super::Verdict;
use super::healthy::cycle_power;
use super::rig::{Rig, Setup};
use super::screen::{Form, Frame, Step};
use crate::Wire;
use crate::hal::Strike;

const STEPS: [Step; 9] = [
    Step::Flush,
    Step::Slice(24),
    Step::Contrast(0),
    Step::Sleep,
    Step::Wake,
    Step::Refresh,
    Step::Resume,
    Step::PowerOff,
    Step::Init,
];

/// A pin either moves or does not. A transfer can also stop inside a command or a strobe.
const STRIKES: [Strike; 7] = [
    Strike::Before,
    Strike::After,
    Strike::AfterBytes(1),
    Strike::AfterBytes(2),
    Strike::AfterBytes(3),
    Strike::AfterBytes(5),
    Strike::AfterBytes(8),
];

/// Gives `step` work to do, and makes the same work each time.
fn prepare(rig: &mut Rig<'_>, step: Step) -> Verdict {
    match step {
        Step::Flush | Step::Slice(_) => {
            if rig.capabilities().hardware_scroll {
                rig.scroll(8);
            }
            rig.draw_middle();
        }
        Step::Resume => rig.restart(),
        Step::Wake => _ = rig.take(Step::Sleep)?,
        _ => {}
    }
    Ok(())
}

/// Takes `step` to its end, checks its effect, and brings the picture back.
fn complete(rig: &mut Rig<'_>, step: Step) -> Verdict {
    rig.take(step)?;
    match step {
        Step::PowerOff => return cycle_power(rig),
        Step::Sleep => {
            let asleep = rig.sim.lcd().is_asleep();
            rig.require(asleep, "the module is not asleep")?;
            rig.take(Step::Wake)?;
        }
        Step::Contrast(_) => {
            let usual = rig.capabilities().contrast.map_or(0, |range| range.default);
            rig.take(Step::Contrast(usual))?;
        }
        Step::Flush | Step::Init | Step::Refresh if rig.is_whole() => return rig.require_picture(),
        _ => {}
    }
    rig.show()
}

/// Mends the glass after an upset: by taking `step` again or, where that will do, by going on.
fn recover(rig: &mut Rig<'_>, step: Step) -> Verdict {
    match step {
        Step::Slice(_) | Step::Wake | Step::Refresh if rig.rng.bit() => rig.show(),
        Step::Sleep if rig.rng.bit() => complete(rig, Step::Wake),
        _ => complete(rig, step),
    }
}

/// At most `most` of `count` cases: the first, the last, and some between.
fn choose(rig: &mut Rig<'_>, count: usize, most: usize) -> BTreeSet<usize> {
    if count <= most {
        return (0..count).collect();
    }
    let mut chosen: BTreeSet<_> = (0..most / 4).chain(count - most / 8..count).collect();
    while chosen.len() < most {
        let random = u32::from_le_bytes([(); 4].map(|()| rig.rng.byte())) as usize;
        // Settings come first and RAM after, so half of the rest go to the beginning.
        let span = if chosen.len() % 2 == 0 {
            count
        } else {
            count.min(most * 8)
        };
        chosen.insert(random % span);
    }
    chosen
}

/// Upsets each step in each of its cases. `count` takes the step and says how many it has.
fn sweep(
    setup: &Setup<'_>,
    form: Form,
    count: impl Fn(&mut Rig<'_>, Step) -> Verdict<usize>,
    upset: impl Fn(&mut Rig<'_>, Step, usize) -> Verdict,
) -> Verdict {
    for (index, step) in STEPS.into_iter().enumerate() {
        // A driver meets the buffer in a flush. For the other steps, the buffers take turns.
        let frames = match step {
            Step::Flush => &Frame::ALL[..],
            Step::Slice(_) => &[Frame::Exact],
            _ => &Frame::ALL[(index + form as usize) % Frame::ALL.len()..][..1],
        };
        for &frame in frames {
            let rig = &mut setup.started(frame, form)?;
            if matches!(step, Step::Contrast(_)) && rig.capabilities().contrast.is_none() {
                continue;
            }
            prepare(rig, step)?;
            let cases = count(rig, step)?;
            complete(rig, step)?;

            let chosen = choose(rig, cases, setup.suite.upsets);
            let mut coverage = setup.coverage.get();
            coverage.upsets_possible += cases;
            coverage.upsets_tried += chosen.len();
            setup.coverage.set(coverage);
            for case in chosen {
                prepare(rig, step)?;
                upset(rig, step, case)?;
                if setup.suite.bus_garbles {
                    // The junk is latched as the bus is next used.
                    rig.finish(step)?.ok();
                    rig.sim.lcd().clear_report();
                }
                recover(rig, step)?;
            }
        }
    }
    Ok(())
}

pub(super) fn failures(setup: &Setup<'_>) -> Verdict {
    let has_transfers = setup
        .started(Frame::Full, Form::Blocking)?
        .sim
        .counters()
        .transfers
        > 0;
    let strikes = &STRIKES[..if has_transfers { STRIKES.len() } else { 2 }];
    let count = |rig: &mut Rig<'_>, step| {
        let before = rig.sim.counters();
        rig.take(step)?;
        Ok((rig.sim.counters() - before).hal_operations as usize * strikes.len())
    };
    let fail = |rig: &mut Rig<'_>, step, case: usize| {
        let (index, strike) = ((case / strikes.len()) as u64, strikes[case % strikes.len()]);
        rig.note(format_args!("operation {index} set to fail {strike:?}"));
        let before = rig.sim.counters();
        rig.sim.fail_operation(index, strike);
        let outcome = rig.finish(step)?;
        rig.sim.fail_operation(u64::MAX, strike);
        let failed = (rig.sim.counters() - before).hal_operations > index;
        rig.require(
            outcome.is_err() == failed,
            format_args!("the call returned {outcome:?}"),
        )?;
        let can_reset = rig.sim.lcd().is_controlled(Wire::Rst);
        if step == Step::PowerOff && can_reset {
            let stopped = !rig.sim.lcd().is_pump_running();
            rig.require(stopped, "the pump was left running")?;
        }
        // On a serial bus, a chip that stays selected takes other devices' bytes.
        let is_serial = rig.sim.lcd().has(Wire::Scl);
        if is_serial {
            rig.require_deselected()
        } else {
            Ok(())
        }
    };
    setup
        .forms
        .iter()
        .try_for_each(|&form| sweep(setup, form, count, fail))
}

/// Takes a step, and returns how often it yielded.
fn count_yields(rig: &mut Rig<'_>, step: Step) -> Verdict<usize> {
    rig.take(step)?;
    Ok(rig.polls - 1)
}

pub(super) fn cancellation(setup: &Setup<'_>) -> Verdict {
    if !setup.forms.contains(&Form::Async) {
        return Ok(());
    }
    sweep(setup, Form::Async, count_yields, |rig, step, case| {
        rig.note(format_args!("a drop set for await {case}"));
        rig.attempt(step, case + 1);
        Ok(())
    })
}

pub(super) fn transfers_running_on(setup: &Setup<'_>) -> Verdict {
    if !setup.forms.contains(&Form::Async) {
        return Ok(());
    }
    let rig = &mut setup.started(Frame::Exact, Form::Async)?;
    if !rig.sim.lcd().has(Wire::Scl) {
        return Ok(());
    }
    rig.sim.let_transfers_run_on();
    let polls = rig.polls;
    let drive = rig.sim.lcd().drive_level();
    for case in choose(rig, polls, setup.suite.upsets) {
        rig.draw_all();
        rig.note(format_args!("a drop set for await {case}"));
        rig.attempt(Step::Flush, case + 1);
        rig.form = setup.forms[case % setup.forms.len()];
        rig.show()?;
        let kept = rig.sim.lcd().drive_level() == drive;
        rig.require(kept, "the contrast changed")?;
        rig.form = Form::Async;
    }
    Ok(())
}

pub(super) fn timeouts(setup: &Setup<'_>) -> Verdict {
    const ATTEMPTS: usize = 20;
    /// Enough for a few runs of bytes on the slowest bus.
    const LEAST_POLLS: usize = 300;
    setup.each(&[Frame::Full, Frame::Exact, Frame::Summed], |rig| {
        if rig.form != Form::Async || !rig.capabilities().cancel_safe {
            return Ok(());
        }
        rig.draw_all();
        let polls = LEAST_POLLS.max(count_yields(rig, Step::Flush)? / 3);
        rig.draw_all();
        let finished = (0..ATTEMPTS).any(|_| rig.attempt(Step::Flush, polls).is_some());
        rig.require(
            finished,
            format_args!("{ATTEMPTS} flushes of {polls} polls did not finish"),
        )?;
        rig.require_picture()?;
        rig.show()
    })
}
