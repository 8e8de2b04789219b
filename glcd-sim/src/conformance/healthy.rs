//! What must hold while nothing goes wrong.

use glcd_core::Rotation;

use super::Verdict;
use super::rig::{Rig, Setup, View};
use super::screen::{Frame, Step};
use crate::{Cycle, Kind, Severity};

pub(super) fn start_up(setup: &Setup<'_>) -> Verdict {
    // The RAM pointer ends where the buffer's first flush leaves it.
    let mut first_states = Frame::ALL.map(|_| None);
    for seed in 0..10 {
        let form = setup.forms[seed % setup.forms.len()];
        let mut rig = setup.rig(Frame::ALL[seed % Frame::ALL.len()], form, seed as u64);
        rig.note(format_args!("power-up with seed {seed}"));
        rig.take(Step::Init)?;
        rig.require_picture()?;
        rig.require_registers(
            first_states[seed % Frame::ALL.len()].get_or_insert_with(|| rig.registers()),
        )?;
        rig.draw_all();
        rig.take_and_show(Step::Init)?;
        rig.require_no(Severity::Warning)?;
    }

    // Firmware can restart in the middle of a command, on a board with no reset wire.
    let mut rig = setup.started(Frame::Full, setup.forms[0])?;
    for byte in setup.suite.stray_commands() {
        rig.sim.lcd().noise(0, Cycle::Command(byte));
        if rig.sim.report().count(Kind::HalfSentCommand) > 0 {
            rig.note(format_args!("stray command {byte:02X}"));
            rig.restart();
            rig.take_and_show(Step::Init)?;
        }
    }
    Ok(())
}

pub(super) fn drawing(setup: &Setup<'_>) -> Verdict {
    use Rotation::{Deg0, Deg90, Deg180, Deg270};
    setup.each(&Frame::ALL, |rig| {
        for (index, rotation) in [Deg0, Deg90, Deg180, Deg270]
            .repeat(2)
            .into_iter()
            .enumerate()
        {
            rig.set_view(View {
                rotation,
                mirrored: index >= 4,
                inverted: index % 3 == 1,
            });
            rig.show()?;
            for rows in [0, 3, -8] {
                if rig.is_whole() {
                    rig.scroll(rows);
                    rig.draw_somewhere();
                    rig.show()?;
                }
            }
        }
        rig.require_no(Severity::Warning)
    })
}

pub(super) fn traffic(setup: &Setup<'_>) -> Verdict {
    let mut first = None;
    for &form in setup.forms {
        let mut rig = setup.rig(Frame::Exact, form, 0);
        rig.sim.lcd().start_log();
        for step in [
            Step::Init,
            Step::Flush,
            Step::Sleep,
            Step::Wake,
            Step::Refresh,
            Step::Flush,
        ] {
            rig.draw_somewhere();
            rig.take(step)?;
        }
        let log = rig.sim.lcd().take_log();
        // Chips may be taken in another order, and only one form may be able to poll.
        let mut written: Vec<_> = log
            .iter()
            .map(|access| (access.chip, access.cycle))
            .collect();
        written.retain(|(_, cycle)| matches!(cycle, Cycle::Command(_) | Cycle::Write(_)));
        written.sort_by_key(|&(chip, _)| chip);
        rig.require(
            *first.get_or_insert_with(|| written.clone()) == written,
            "the two forms wrote different bytes",
        )?;

        let before = rig.sim.counters();
        rig.take(Step::Flush)?;
        let cost = rig.sim.counters() - before;
        rig.require(
            cost.hal_operations == 0,
            format_args!("a flush with no change cost {cost:?}"),
        )?;
    }
    Ok(())
}

pub(super) fn contrast(setup: &Setup<'_>) -> Verdict {
    setup.each(&[Frame::Full], |rig| {
        let Some(range) = rig.capabilities().contrast else {
            return Ok(());
        };
        // A model need not know what a level does to the glass.
        let effect = |rig: &Rig<'_>| (rig.registers(), rig.sim.lcd().drive_level());
        let usual = effect(rig);
        let mut drives = Vec::new();
        for level in [0, range.max, range.default] {
            rig.take(Step::Contrast(level))?;
            drives.push(effect(rig));
        }
        rig.require(
            range.max == 0 || drives[0] != drives[1],
            "the contrast had no effect",
        )?;
        rig.require(
            drives[2] == usual,
            "the default level is not that of start-up",
        )?;
        rig.require_picture()
    })
}

fn require_blank(rig: &Rig<'_>) -> Verdict {
    rig.require(rig.sim.glass().is_blank(), "the glass is not blank")
}

pub(super) fn sleep(setup: &Setup<'_>) -> Verdict {
    setup.each(&Frame::ALL, |rig| {
        for (hide, show) in [
            (Step::Sleep, Step::Wake),
            (Step::DisplayOn(false), Step::DisplayOn(true)),
        ] {
            for meanwhile in [&[][..], &[Step::Flush], &[Step::Refresh, Step::Flush]] {
                rig.take(hide)?;
                for &step in meanwhile {
                    rig.draw_somewhere();
                    rig.take(step)?;
                }
                require_blank(rig)?;
                let at_rest = rig.sim.lcd().is_asleep() && !rig.sim.lcd().is_pump_running();
                rig.require(hide != Step::Sleep || at_rest, "the module is not asleep")?;
                rig.take(show)?;
                rig.require_picture()?;
            }
        }
        Ok(())
    })
}

/// Cuts the supply after a power-off, and starts again.
pub(super) fn cycle_power(rig: &mut Rig<'_>) -> Verdict {
    require_blank(rig)?;
    rig.note("a power cut");
    rig.sim.lcd().power_cycle();
    rig.take_and_show(Step::Init)
}

pub(super) fn power_off(setup: &Setup<'_>) -> Verdict {
    setup.each(&[Frame::Full, Frame::Page], |rig| {
        rig.take(Step::PowerOff)?;
        cycle_power(rig)?;

        // Before start-up too, since the module may be running from before a restart.
        rig.restart();
        rig.take(Step::PowerOff)?;
        cycle_power(rig)
    })
}

pub(super) fn resume(setup: &Setup<'_>) -> Verdict {
    setup.each(&Frame::ALL, |rig| {
        rig.restart();
        let last_reset = rig.sim.lcd().monitor.reset_began_at();
        rig.take_steadily(Step::Resume)?;
        let undisturbed = rig.sim.lcd().monitor.reset_began_at() == last_reset;
        rig.require(undisturbed, "reset was pulsed")?;
        rig.require_picture()?;
        rig.draw_all();
        rig.show()
    })
}
