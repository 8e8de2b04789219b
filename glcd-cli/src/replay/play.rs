//! Feeding a recording to a simulated module.

use std::io::Read;

use anyhow::{Result, ensure};
use glcd_sim::{Lcd, Time, Wire};

use super::Args;
use super::target::Target;
use super::wiring::{self, Source};
use crate::{output, vcd};

/// How much decoded text is gathered for one write.
const LOG_BATCH_BYTES: usize = 32 << 10;

/// A module after a replay.
pub struct Played {
    pub lcd: Lcd,
    /// Each wire, and the signal or level that drove it.
    pub wiring: Vec<(Wire, Origin)>,
    pub sample_period: Time,
    /// If not, the period is one step of the file's timescale.
    pub period_is_stated: bool,
}

/// Where a wire's level came from.
pub enum Origin {
    Signal(String),
    /// `low` or `high`.
    Tied(String),
}

/// Plays all of `recording`, printing the decoded commands as they pass if asked to.
pub fn play(recording: impl Read, target: Target, args: &Args) -> Result<Played> {
    let (header, mut changes) = vcd::open(recording)?;
    let stated_period = args.sample_period.or(header.sample_period);
    let sample_period = stated_period.unwrap_or(header.timescale.step());
    let mut lcd = Lcd::recorded(target.module, sample_period);

    let mut wiring = Vec::new();
    for (wire, source) in wiring::connect(
        &target.terminals,
        &header.signals,
        &args.map,
        args.scope.as_deref(),
    )? {
        let origin = match &source {
            Source::Recorded(line) => {
                changes.watch(line.bit, wire);
                Origin::Signal(source.to_string())
            }
            Source::Tied(level) => {
                lcd.tie(wire, *level);
                Origin::Tied(source.to_string())
            }
        };
        wiring.push((wire, origin));
    }

    if args.commands {
        lcd.start_log();
    }
    let (mut levels, mut log, mut started) = (Vec::new(), String::new(), false);
    let outcome = loop {
        let time = match changes.next_instant(&mut levels) {
            Ok(Some(time)) => time,
            end => break end,
        };
        if let Some(until) = args.until.filter(|&until| time > until) {
            ensure!(started, "the recording has no values by {until}");
            lcd.apply(until, []);
            break Ok(None);
        }
        // The first levels are the state at the start, whenever that is.
        started |= !levels.is_empty();
        if started {
            lcd.apply(time, levels.iter().copied());
        }
        if args.commands {
            log.extend(lcd.take_log().iter().map(|access| format!("{access}\n")));
            if log.len() >= LOG_BATCH_BYTES {
                output::print(std::mem::take(&mut log))?;
            }
        }
    };
    // The commands before a damaged line are still worth seeing.
    output::print(log)?;
    outcome?;
    ensure!(
        started,
        "the module's signals are declared but have no values: the file is probably cut short"
    );
    Ok(Played {
        lcd,
        wiring,
        sample_period,
        period_is_stated: stated_period.is_some(),
    })
}
