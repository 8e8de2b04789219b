//! A flush or a refresh in pieces, and an async one that lets other tasks run.

use std::cell::Cell;
use std::rc::Rc;

use glcd_core::Rotation;

use super::Verdict;
use super::rig::{Rig, Setup, View};
use super::screen::{Form, Frame, Step};
use crate::Glass;

/// Enough for a frame of 4 KiB, at a few bytes of picture each.
const MOST_SLICES: usize = 2000;
const MOST_BYTES_IN_A_POLL: u64 = 128;

/// Takes a slice that must keep to its limit.
fn slice(rig: &mut Rig<'_>) -> Verdict<bool> {
    let (mut limit, before) = (rig.setup.suite.slice_bytes, rig.sim.counters());
    if matches!(rig.frame, Frame::Summed | Frame::SummedPages) {
        // Its least piece of picture is wider.
        limit *= 2;
    }
    let more = rig.take(Step::Slice(limit))?;
    let sent = (rig.sim.counters() - before).bytes_written();
    rig.require(
        sent <= limit as u64,
        format_args!("the slice sent {sent} bytes"),
    )?;
    Ok(more)
}

fn slice_until(rig: &mut Rig<'_>, mut done: impl FnMut(&mut Rig<'_>, bool) -> bool) -> Verdict {
    for _ in 0..MOST_SLICES {
        let more = slice(rig)?;
        if done(rig, more) {
            return Ok(());
        }
    }
    rig.require(false, "the slices never got to the end")
}

fn sliced_flush(rig: &mut Rig<'_>) -> Verdict {
    let below_top = |glass: Glass| glass.crop(0, 8, glass.width(), glass.height());
    rig.draw_all();
    let rest = below_top(rig.expected());
    slice_until(rig, |rig, _| {
        rig.draw_top();
        below_top(rig.sim.glass()) == rest
    })?;
    for _ in 0..8 {
        rig.draw_somewhere();
        slice(rig)?;
    }
    slice_until(rig, |_, more| !more)?;
    rig.require_picture()
}

fn sliced_refresh(rig: &mut Rig<'_>) -> Verdict {
    for (chip, register, value) in rig.registers() {
        rig.sim.lcd().corrupt_register(chip, register, value ^ 1);
    }
    rig.sim.lcd().scramble_ram();
    rig.begin_refresh();
    // The first sends every setting, however many there are.
    let (limit, before) = (rig.setup.suite.slice_bytes, rig.sim.counters());
    rig.take(Step::Slice(limit))?;
    let sent = (rig.sim.counters() - before).data_writes;
    rig.require(
        sent <= limit as u64,
        format_args!("the slice sent {sent} bytes of data"),
    )?;
    slice(rig)?;
    rig.draw_somewhere();
    slice_until(rig, |_, more| !more)?;
    rig.require_picture()
}

pub(super) fn slices(setup: &Setup<'_>) -> Verdict {
    setup.each(&[Frame::Full, Frame::Exact, Frame::Summed], |rig| {
        sliced_flush(rig)?;
        sliced_refresh(rig)
    })?;
    setup.each(&[Frame::Exact, Frame::Page, Frame::SummedPages], |rig| {
        // Gaps on either side of what an address costs.
        for step in [2, 4, 7, 9] {
            rig.draw_scattered(step);
            slice_until(rig, |_, more| !more)?;
            rig.require_picture()?;
        }
        rig.set_view(View {
            rotation: Rotation::Deg180,
            mirrored: false,
            inverted: true,
        });
        slice_until(rig, |_, more| !more)?;
        rig.require_picture()
    })
}

pub(super) fn yielding(setup: &Setup<'_>) -> Verdict {
    if !setup.forms.contains(&Form::Async) {
        return Ok(());
    }
    let rig = &mut setup.rig(Frame::Full, Form::Async, 0);
    let (most, mut seen) = (Rc::new(Cell::new(0)), 0);
    let noted = most.clone();
    rig.after_poll = Box::new(move |sim| {
        let total = sim.counters().bytes_written();
        noted.set(noted.get().max(total - seen));
        seen = total;
    });
    for step in [Step::Init, Step::Flush, Step::Refresh] {
        rig.draw_all();
        rig.take(step)?;
        let most = most.get();
        rig.require(
            most <= MOST_BYTES_IN_A_POLL,
            format_args!("{most} bytes were written with no yield"),
        )?;
    }
    Ok(())
}
